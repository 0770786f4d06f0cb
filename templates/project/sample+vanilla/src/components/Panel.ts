/** Two chunks use this, so the build moves it to the common chunk. */
export function panel(title: string, content: string): string {
  return `<section><h2>${title}</h2>${content}</section>`;
}
