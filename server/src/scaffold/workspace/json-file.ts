// Edits to JSON with comments. jsonc-parser's own `modify` lays out the lines that it touches anew,
// and takes a comment at the end of a line along to the property that it adds.
import { parseTree, stripComments, type Node } from 'jsonc-parser';
import { UserError } from '../../core/errors';
import { lineEndOf } from '../../core/text';
import { parseObject } from '../extend';

export type Json = Record<string, unknown>;

export class JsonFile {
  private readonly lineEnd: string;
  private readonly step: string;

  /** @param name For the message, if `text` does not parse. */
  constructor(
    public text: string,
    name: string,
  ) {
    if (!parseObject(text))
      throw new UserError(`${name} is not a valid JSON object. Fix it first.`);
    this.lineEnd = lineEndOf(text);
    this.step = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  }

  get value(): Json {
    return parseObject(this.text) ?? {};
  }

  /** Makes the objects on the way, in place of whatever else is there. */
  set(keys: string[], value: unknown): void {
    const { node, rest } = this.follow(keys);
    const nested = (from: number): unknown =>
      rest.slice(from).reduceRight((inner, key) => ({ [key]: inner }), value);
    if (rest.length > 0 && node.type === 'object') this.add(node, nested(1), rest[0]);
    else this.splice(node.offset, endOf(node), this.print(nested(0), this.indentAt(node.offset)));
  }

  /** Adds to the end of a list, which it makes if there is none. */
  push(keys: string[], item: unknown): void {
    const { node, rest } = this.follow(keys);
    if (rest.length === 0 && node.type === 'array') this.add(node, item);
    else this.set(keys, [item]);
  }

  /** As far as `keys` lead. Of two equal keys the last counts, as it does for VS Code. */
  private follow(keys: string[]): { node: Node; rest: string[] } {
    const { text, lineEnd } = this;
    let node = parseTree(text);
    if (!node) {
      this.text += `${/(^|\n)$/.test(text) ? '' : lineEnd}{}${lineEnd}`;
      return this.follow(keys);
    }
    for (const [index, key] of keys.entries()) {
      const properties: Node[] = node.type === 'object' ? (node.children ?? []) : [];
      const inner = properties.findLast(({ children }) => children?.[0]?.value === key);
      if (!inner?.children?.[1]) return { node, rest: keys.slice(index) };
      node = inner.children[1];
    }
    return { node, rest: [] };
  }

  /** Goes after the last member and after the comments that follow it. */
  private add(container: Node, value: unknown, key?: string): void {
    const { text, lineEnd } = this;
    const label = key === undefined ? '' : `${JSON.stringify(key)}: `;
    const last = container.children?.at(-1);
    const [start, end] = [last ? endOf(last) : container.offset + 1, endOf(container) - 1];
    const tail = text.slice(start, end);
    const spansLines = tail.includes('\n');
    if (!spansLines && (last || container.type === 'array')) {
      this.splice(start, start, `${last ? ', ' : ''}${label}${this.print(value)}`);
      return;
    }
    const outer = this.indentAt(container.offset);
    const isOnOwnLine = last && text.slice(container.offset, last.offset).includes('\n');
    const indent = isOnOwnLine ? this.indentAt(last.offset) : outer + this.step;
    const hasComma = stripComments(tail).includes(',');
    const comments = tail.replace(spansLines ? /\r?\n\s*$/ : /\s*$/, '');
    const pieces = [
      last && !hasComma ? ',' : '',
      comments,
      lineEnd + indent + label + this.print(value, indent),
      hasComma ? ',' : '',
      spansLines ? tail.slice(comments.length) : lineEnd + outer,
    ];
    this.splice(start, end, pieces.join(''));
  }

  /** A list is one line, as Prettier has it. So is an object that is given no indentation. */
  private print(value: unknown, indent?: string): string {
    if (typeof value !== 'object' || value === null) return JSON.stringify(value);
    if (Array.isArray(value)) return `[${value.map((item) => this.print(item)).join(', ')}]`;
    const inner = indent === undefined ? undefined : indent + this.step;
    const gap = (to?: string): string => (to === undefined ? ' ' : this.lineEnd + to);
    const members = Object.entries(value).map(
      ([key, member]) => `${gap(inner)}${JSON.stringify(key)}: ${this.print(member, inner)}`,
    );
    return `{${members.join()}${gap(indent)}}`;
  }

  private indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.text.slice(this.text.lastIndexOf('\n', offset) + 1))?.[0] ?? '';
  }

  private splice(start: number, end: number, text: string): void {
    this.text = this.text.slice(0, start) + text + this.text.slice(end);
  }
}

function endOf({ offset, length }: Node): number {
  return offset + length;
}
