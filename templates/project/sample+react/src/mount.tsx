import { StrictMode, type ReactNode } from 'react';
import {
  createRoot,
  hydrateRoot, // @if renderer
} from 'react-dom/client';
import './global.$style$';

export function mount(page: ReactNode): void {
  const root = document.getElementById('root');
  if (!root) throw new Error('The page has no element with the id "root".');
  const app = <StrictMode>{page}</StrictMode>;
  // @if renderer
  // Markup that came with the page is kept, and brought to life.
  if (root.hasChildNodes()) hydrateRoot(root, app);
  else createRoot(root).render(app);
  // @end
  createRoot(root).render(app); // @if !renderer
}
