// Sets up a project for any kind of config. marks.ts explains their marks.
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'vitest';
import { toolbox } from '../../scripts/installs';
import { CONFIG_KINDS } from '../../server/src/configs/kinds';
import { babelKind } from '../../server/src/configs/kinds/babel/kind';
import { browserslistKind } from '../../server/src/configs/kinds/browserslist/kind';
import { postcssKind } from '../../server/src/configs/kinds/postcss/kind';
import { rsbuildKind } from '../../server/src/configs/kinds/rsbuild/kind';
import { RsbuildProject } from '../../server/src/configs/kinds/rsbuild/project';
import { swcKind } from '../../server/src/configs/kinds/swc/kind';
import { rspackKind } from '../../server/src/configs/kinds/webpack/rspack/kind';
import { RspackProject } from '../../server/src/configs/kinds/webpack/rspack/project';
import { ViteProject } from '../../server/src/configs/kinds/vite/model/project';
import { findingsFor as viteFindings } from '../../server/src/configs/kinds/vite/rules/check';
import { WebpackProject } from '../../server/src/configs/kinds/webpack/model/project';
import { findingsFor as webpackFindings } from '../../server/src/configs/kinds/webpack/rules/check';
import { Packages } from '../../server/src/configs/packages/packages';
import { TranspilerProject } from '../../server/src/configs/transpilers/project';
import { Disk } from '../../server/src/project/disk';
import { CHECKOUT, Project } from '../support/project';
import { expectMarks, modelled } from './marks';

const transpiler = (kind, build, reader) => ({
  kind,
  Model: TranspilerProject,
  tools: 'transpilers',
  build,
  reader,
});
const bundler = (kind, Model, build) => ({
  kind,
  Model,
  tools: 'bundlers',
  build,
  reader: '@rspack/cli',
});
const KINDS = {
  babel: transpiler(babelKind, 'babel src -d dist -x .js,.jsx,.ts,.tsx', '@babel/cli'),
  postcss: transpiler(postcssKind, 'postcss src/a.css -d dist', 'postcss-cli'),
  swc: transpiler(swcKind, 'swc src -d dist', '@swc/cli'),
  browserslist: transpiler(browserslistKind, 'postcss src/a.css -d dist', 'postcss-cli'),
  webpack: {
    ...bundler(
      { findings: webpackFindings },
      class extends WebpackProject {
        constructor(root, texts, _, p) {
          super(root, texts, CHECKOUT, p);
        }
      },
      'webpack',
    ),
    tools: 'webpack5',
    reader: 'webpack-cli',
  },
  vite: bundler(
    { findings: viteFindings },
    class extends ViteProject {
      constructor(root, texts, _, p) {
        super(root, texts, p);
      }
    },
    'vite build',
  ),
  rspack: bundler(rspackKind, RspackProject, 'rspack build'),
  rsbuild: bundler(rsbuildKind, RsbuildProject, 'rsbuild build'),
};

/** What is installed is the same for all tests, and reading it once keeps them quick. */
const packages = new Packages();

/** `reader` is the package that runs the tool. A file whose text is `null` is left out. */
export function setUp(source, files, options = {}) {
  const {
    kind,
    Model,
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
  const tool = CONFIG_KINDS.find((each) => each.source === source)!;
  const workspace = { root: project.root, disk: new Disk(), trusted } as never;
  const open = (texts) => new Model(project.root, texts, { embedded: CHECKOUT, trusted }, packages);
  const findingsFor = (file, model) =>
    tool.locate(file, workspace)?.kind === 'ready' ? kind.findings(file, model) : [];
  return { ...modelled(project, { source, config: '', open, findingsFor }), kind };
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
