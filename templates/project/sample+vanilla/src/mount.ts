import './global.$style$';

interface Page {
  render(): string;
  attach(root: HTMLElement): void;
}

/** A page's `render` gives its HTML, and `attach` adds the behaviour. */
export function mount(page: Page): void {
  const root = document.getElementById('root');
  if (!root) throw new Error('The page has no element with the id "root".');
  // @if renderer
  // Markup that came with the page is kept, unless an edit has outdated it.
  if (!root.hasChildNodes() || import.meta.webpackHot) root.innerHTML = page.render();
  // @end
  root.innerHTML = page.render(); // @if !renderer
  page.attach(root);
}
