// Runs in Node, where there is no `window` and no `document`.
import type { ComponentType } from 'react';
import { prerender } from 'react-dom/static';
import { About } from './pages/About'; // @if multi
import { Home } from './pages/Home';

const pages: Record<string, ComponentType> = {
  '/': Home,
  '/about/': About, // @if multi
};

export const urls = Object.keys(pages); // @if server

/** Waits for lazy components and data, so that the HTML is complete. */
export async function render(url: string): Promise<string> {
  const Page = pages[url];
  if (!Page) throw new Error(`src/render.$component$ lists no page for ${url}.`);
  const { prelude } = await prerender(<Page />);
  return new Response(prelude).text();
}
