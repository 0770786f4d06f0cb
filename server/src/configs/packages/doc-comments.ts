// What a doc comment says of a member of a type.
import type { Node } from '@babel/types';
import type { SourceFile } from '../evaluate/source';
import type { Schema } from '../options/schema';

function commentOn(member: Node, { comments, text }: SourceFile): string | undefined {
  const comment = comments.findLast(({ end = 0 }) => end <= (member.start ?? 0));
  if (!comment || text.slice(comment.end, member.start ?? 0).trim() !== '') return undefined;
  return comment.value.replace(/^\s*\*+ ?/gm, '').trim();
}

/** The description with the default, and any deprecation. Examples are left to the editor's own hover. */
export function notesOn(member: Node, source: SourceFile): Schema {
  const comment = (commentOn(member, source) ?? '')
    .replace(/\{@link\w* ([^\s|}]+)[ |]*([^}]*)\}/g, (_, to: string, text: string) => text || to)
    .replace(/\[([^\]]+)\]\(http[^)]+\)/g, '$1');
  const [text = '', ...tags] = comment.split(/^\s*@(?=\w)/m);
  const tag = (name: RegExp): string | undefined =>
    tags
      .find((each) => name.test(each))
      ?.replace(/^\w+/, '')
      .replace(/\s+/g, ' ')
      .trim();
  const usual = tag(/^default/)?.replace(/`+(\w+ )?/g, '');
  const deprecation = tag(/^deprecated\b/);
  const description = [text.split(/```|^#+ /m)[0]?.trim(), usual && `Default: \`${usual.trim()}\`.`]
    .filter(Boolean)
    .join(' ');
  return {
    description: description || undefined,
    deprecated: deprecation === undefined ? undefined : true,
    deprecation: deprecation === '' ? undefined : deprecation,
  };
}
