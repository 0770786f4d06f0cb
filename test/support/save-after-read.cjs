// Preloaded into TypeScript's worker. SAVE is `[file, text]`, to write once that file has been read.
const fs = require('node:fs');
const process = require('node:process');

const [file, text] = JSON.parse(process.env.SAVE);
const { readFileSync } = fs;
if (process.argv[1]?.endsWith('typescript.worker.js')) {
  fs.readFileSync = (target, ...rest) => {
    const content = readFileSync(target, ...rest);
    if (target === file && String(content) !== text) fs.writeFileSync(file, text);
    return content;
  };
}
