// What differs between the editor's webview and a browser.
import type { OpenMessage, Sizes } from '../model';

/** What the user has chosen. The editor keeps it while a new build replaces the page. */
export interface ViewState {
  metric: keyof Sizes;
  tab: string;
  query: string;
  /** The labels from the top of the tree to the box that fills the map. */
  zoom: string[];
}

const editor = typeof acquireVsCodeApi === 'function' ? acquireVsCodeApi<ViewState>() : undefined;

export const inEditor = editor !== undefined;

export function restoreChoices(): ViewState {
  return editor?.getState() ?? { metric: 'minified', tab: 'Details', query: '', zoom: [] };
}

export function saveChoices(choices: ViewState): void {
  editor?.setState(choices);
}

export function openFile(message: OpenMessage): void {
  if (editor) editor.postMessage(message);
  else location.href = editorLink(message.file);
}

/** A browser asks for permission before it opens this link. */
export function editorLink(file: string): string {
  const segments = file.split(/[\\/]/).filter(Boolean).map(encodeURIComponent);
  return `vscode://file/${segments.join('/').replace(/^(\w)%3A/, '$1:')}`;
}
