// Sets up webpack's rule tests. configs/marks.ts explains their marks.
import { expect, test } from 'vitest';
import { webpackKind } from '../../../../server/src/bundlers/webpack/kind';
import { Project } from '../../../support/project';
import { applyFixes, expectMarks, modelled } from '../../../configs/marks';

export const CONFIG = 'webpack.config.js';

const IMPORTS = {
  'path.': "const path = require('path');",
  'webpack.': "const webpack = require('webpack');",
  Html: "const Html = require('html-webpack-plugin');",
  Extract: "const Extract = require('mini-css-extract-plugin');",
  Copy: "const Copy = require('copy-webpack-plugin');",
  Terser: "const Terser = require('terser-webpack-plugin');",
  CssMinimizer: "const CssMinimizer = require('css-minimizer-webpack-plugin');",
};

/** A config file with these options, and the imports that they need. */
export function config(options) {
  const imports = Object.entries(IMPORTS).filter(([name]) =>
    new RegExp(`(?<![\\w/'.-])${name.replace('.', '\\.')}`).test(options),
  );
  return [...imports.map(([, line]) => line), `module.exports = { ${options} };`].join('\n');
}

export const rules = (list, more = '') => config(`${more}module: { rules: [${list}] }`);

/** `files` may also be just the text of the config. */
export function setUp(
  files,
  { webpack = 5, tools = `webpack${webpack}`, script = 'webpack', manifest = {} } = {},
) {
  const project = new Project({
    'package.json': { name: 'app', scripts: { build: script }, ...manifest },
    'src/index.js': '',
    ...(typeof files === 'string' ? { [CONFIG]: files } : files),
  });
  if (webpack) project.borrow(tools);
  return modelled(project, webpackKind, { config: CONFIG });
}

function check(code, marked, options) {
  const files = typeof marked === 'string' ? { [CONFIG]: marked } : marked;
  expectMarks(code, files, options, setUp, ['src/index.js']);
}

/** The tests of one rule. `code` may be several, with spaces between them. */
export function rule(code) {
  return (title, files, options = {}) =>
    test(`${code}: ${title}`, () => check(code, files, options));
}

export function valid(title, files, options = {}) {
  test(`valid: ${title}`, () => check(undefined, files, options));
}

/** `outcome` is the code of the alarm, and then the word `fixed` if the fixes leave none. */
export function reported(title, outcome, written, options = {}) {
  test(`${outcome}: ${title}`, () => {
    const files = typeof written === 'string' ? { [CONFIG]: written } : written;
    const made = setUp(files, options);
    const names = [...new Set([...Object.keys(files), 'src/index.js'])];
    const alarms = () =>
      made.problems(names).filter(({ severity }) => /error|warning/.test(severity));
    const found = alarms();
    applyFixes(alarms, made);
    const fixed = found.length > 0 && alarms().length === 0;
    const codes = new Set([...found.map(({ code }) => code), ...(fixed ? ['fixed'] : [])]);
    expect([...codes].join(' '), found.map(({ message }) => message).join(' ')).toBe(outcome);
  });
}
