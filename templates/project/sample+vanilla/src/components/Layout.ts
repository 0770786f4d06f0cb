import logo from '../images/logo.svg';

/** Both arguments are HTML: escape whatever comes from users. */
export function layout(title: string, content: string): string {
  const header = [
    `<img src="${logo}" alt="" width="40" height="40">`,
    `<h1>${title}</h1>`,
    '<a href="/">Home</a>', // @if multi
    '<a href="/about/">About</a>', // @if multi
  ];
  return `<main><header>${header.join('')}</header>${content}</main>`;
}
