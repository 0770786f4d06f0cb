// Runs in Node, where there is no `window` and no `document`.
import * as about from './pages/About'; // @if multi
import * as home from './pages/Home';

const pages: Record<string, { render(): string }> = {
  '/': home,
  '/about/': about, // @if multi
};

export const urls = Object.keys(pages); // @if server

export function render(url: string): string {
  const page = pages[url];
  if (!page) throw new Error(`src/render.$component$ lists no page for ${url}.`);
  return page.render();
}
