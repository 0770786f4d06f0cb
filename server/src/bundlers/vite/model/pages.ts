// What an HTML page gives Vite to bundle.
import { embeddedScript, importsOfScript } from '../../../configs/sources/imports';
import type { Import, Imports } from '../../../configs/sources/imports';
import { isModuleScript, tagsIn } from '../../../formats/html';

export function isPage(file: string): boolean {
  return file.endsWith('.html');
}

/** A URL that names a file of the project, with nothing in it left to fill in. */
export function isLocalUrl(url: string): boolean {
  return !/^([a-z][\w+.-]*:|\/\/|#|\s*$)|[%{<]/i.test(url);
}

export function pageImports(file: string, text: string): Imports {
  const tags = tagsIn({ file, text }).filter(({ attributes }) => !attributes.has('vite-ignore'));
  const list = tags.flatMap((tag): Import[] => {
    const isSheet = tag.name === 'link' && tag.attributes.get('rel')?.value === 'stylesheet';
    const url = tag.attributes.get(isSheet ? 'href' : 'src');
    if (!url || !isLocalUrl(url.value) || !(isSheet || isModuleScript(tag))) return [];
    const { value: request, start, end } = url;
    return [{ request, start, end, kind: isSheet ? 'style' : 'static', bare: true, inTag: true }];
  });
  return { list: [...list, ...importsOfScript(embeddedScript(file, text)).list] };
}
