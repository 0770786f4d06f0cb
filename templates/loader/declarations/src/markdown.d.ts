// What loaders/$file$.mjs makes of a Markdown file.
declare module '*.md' {
  const html: string;
  export default html;
}
