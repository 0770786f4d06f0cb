import { EventEmitter, Uri, workspace, type Disposable } from 'vscode';

export const SCHEME = 'packwright';

/** Read-only documents that exist only in the editor. */
export class VirtualFiles implements Disposable {
  private readonly texts = new Map<string, string>();
  private readonly changed = new EventEmitter<Uri>();
  private readonly provider = workspace.registerTextDocumentContentProvider(SCHEME, {
    onDidChange: this.changed.event,
    provideTextDocumentContent: (uri) =>
      this.texts.get(uri.toString()) ??
      'This output is no longer available. Run the command again.',
  });

  /** The last part of `name` is the tab's title, and decides the language. */
  put(name: string, text: string): Uri {
    const uri = Uri.from({ scheme: SCHEME, path: `/${name.replace(/^[./]+/, '')}` });
    this.texts.set(uri.toString(), text);
    this.changed.fire(uri);
    return uri;
  }

  dispose(): void {
    this.provider.dispose();
    this.changed.dispose();
  }
}
