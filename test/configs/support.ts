// Sets up a project for any kind of config. marks.ts explains their marks.
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'vitest';
import { toolbox } from '../../scripts/installs';
import { rsbuildKind } from '../../server/src/bundlers/rsbuild/kind';
import { rspackKind } from '../../server/src/bundlers/rspack/kind';
import { viteKind } from '../../server/src/bundlers/vite/kind';
import { webpackKind } from '../../server/src/bundlers/webpack/kind';
import { babelKind } from '../../server/src/configs/kinds/babel/kind';
import { browserslistKind } from '../../server/src/configs/kinds/browserslist/kind';
import { postcssKind } from '../../server/src/configs/kinds/postcss/kind';
import { swcKind } from '../../server/src/configs/kinds/swc/kind';
import { Project } from '../support/project';
import { expectMarks, modelled } from './marks';

const row = (kind, tools, build, reader) => ({ kind, tools, build, reader });
const KINDS = {
  babel: row(babelKind, 'transpilers', 'babel src -d dist -x .js,.jsx,.ts,.tsx', '@babel/cli'),
  postcss: row(postcssKind, 'transpilers', 'postcss src/a.css -d dist', 'postcss-cli'),
  swc: row(swcKind, 'transpilers', 'swc src -d dist', '@swc/cli'),
  browserslist: row(browserslistKind, 'transpilers', 'postcss src/a.css -d dist', 'postcss-cli'),
  webpack: row(webpackKind, 'webpack5', 'webpack', 'webpack-cli'),
  vite: row(viteKind, 'bundlers', 'vite build', 'vite'),
  rspack: row(rspackKind, 'bundlers', 'rspack build', '@rspack/cli'),
  rsbuild: row(rsbuildKind, 'bundlers', 'rsbuild build', '@rsbuild/core'),
};

/** `reader` is the package that runs the tool. A file whose text is `null` is left out. */
export function setUp(source, files, options = {}) {
  const {
    kind,
    tools,
    build,
    reader,
    manifest = {},
    trusted = true,
    without = '',
  } = { ...KINDS[source], ...options };
  const installed = JSON.parse(
    fs.readFileSync(path.join(toolbox(tools), '../package.json'), 'utf8'),
  );
  const devDependencies = {
    ...(tools === 'bundlers' ? {} : installed.devDependencies),
    react: '*',
    [reader]: '*',
  };
  const all = {
    'package.json': { scripts: { build }, devDependencies, ...manifest },
    'src/index.js': '',
    ...files,
  };
  const project = new Project(
    Object.fromEntries(Object.entries(all).filter(([file]) => file !== without)),
  );
  project.borrow(tools);
  return modelled(project, kind, { trusted });
}

export function check(source, code, files, options = {}) {
  expectMarks(code, files, options, (plain) => setUp(source, plain, options));
}

/** `rule(code)(title, files)` and `valid(title, files)`, for one kind. */
export function testsOf(source, shared = {}) {
  return {
    rule:
      (code) =>
      (title, files, options = {}) =>
        test(`${source} ${code}: ${title}`, () =>
          check(source, code, files, { ...shared, ...options })),
    valid: (title, files, options = {}) =>
      test(`${source} valid: ${title}`, () =>
        check(source, undefined, files, { ...shared, ...options })),
  };
}

/** Asks for completion, hover or a definition at the `‸` in one of the files. */
export function ask(source, question, files) {
  const file = Object.keys(files).find((name) => files[name].includes('‸'))!;
  const text = files[file].replace('‸', '');
  const { project, model, kind } = setUp(source, { ...files, [file]: text });
  return { text, answer: kind[question](project.path(file), files[file].indexOf('‸'), model) };
}
