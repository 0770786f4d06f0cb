// Runners that start several scripts or commands of one package: npm-run-all, concurrently and `sh -c`.
import { parseScript, type Word } from '../../../formats/shell';
import { scriptsAround } from '../manifest';
import { Arguments, namePattern, type Runner, type Step } from './runner';

const RUN_ALL = {
  switches: `-s --serial --sequential -p --parallel -c --continue-on-error -l --print-label -n
    --print-name -r --race --silent --aggregate-output -ln -nl -cl -lc -sl`,
  valued: '--max-parallel',
};
const CONCURRENTLY = {
  switches: `-k --kill-others --kill-others-on-fail -r --raw -g --group --no-color --timings --pad-prefix`,
  valued: `-n --names --name-separator -c --prefix-colors -p --prefix -l --prefix-length -m
    --max-processes -s --success --hide -t --timestamp-format --kill-signal`,
};

/** `run-s lint:* "build -- {@}" -- --flag`. */
export const runAll: Runner = (words, { cwd, disk, manager }) => {
  const args = new Arguments(words, RUN_ALL);
  const filled = (word: Word): Word[] => {
    const [, key] = /^\{(@|\d+)\}$/.exec(word.text) ?? [];
    if (key === '@') return args.passedOn;
    if (key) return args.passedOn.slice(Number(key) - 1, Number(key));
    return [{ ...word, isDynamic: word.isDynamic === true || /\{[@*%\d][^,]*\}/.test(word.text) }];
  };
  const tasks = args.operands.flatMap(({ text }) => {
    const [, pattern = '', tail = ''] = /^\s*(\S*)(.*)$/s.exec(text) ?? [];
    const [command] = parseScript(`task ${tail}`).commands;
    const more = command && 'words' in command ? command.words.slice(1).flatMap(filled) : [];
    const names = pattern.includes('*')
      ? Object.keys(scriptsAround(cwd, disk)).filter((name) =>
          namePattern(pattern, '[^:]*').test(name),
        )
      : [pattern];
    return names.map((name) => ({ name, pattern, more }));
  });
  // A script that two different patterns match runs once.
  const distinct = tasks.filter(
    (task, index) =>
      !tasks
        .slice(0, index)
        .some(
          ({ name, pattern, more }) =>
            name === task.name && pattern !== task.pattern && more.length + task.more.length === 0,
        ),
  );
  const steps = distinct.map(({ name, more }) => ({
    cwd,
    words: [{ text: manager }, { text: 'run' }, { text: name }, ...more],
  }));
  return [...args.doubts, ...steps];
};

/** `concurrently "npm:lint:*(!fix)" "tsc -b"`. */
export const concurrently: Runner = (words, { cwd, disk }) => {
  const args = new Arguments(words, CONCURRENTLY);
  const steps = [...args.operands, ...args.passedOn].flatMap(({ text: written }): Step[] => {
    const text = written
      .replace(/^(npm|yarn|pnpm|bun):/, '$1 run ')
      .replace(/^node:/, 'node --run ');
    const [, runner, name = '', tail = ''] = /^(\w+ (?:--)?run) (\S*\*\S*)(.*)$/s.exec(text) ?? [];
    if (runner === undefined) return [{ cwd, text }];
    const omitted = /\(!([^)]+)\)/.exec(name)?.[1];
    const pattern = namePattern(name.replace(/\(![^)]+\)/, ''), '.*');
    return Object.keys(scriptsAround(cwd, disk))
      .filter(
        (each) => pattern.test(each) && !omitted?.split('|').some((part) => each.includes(part)),
      )
      .map((each) => ({ cwd, text: `${runner} ${each}${tail}` }));
  });
  return [...args.doubts, ...steps];
};

/** `sh -c "cd src && tsc"`. A script file is a program of the project's own. */
export const shell: Runner = ([flag, script, ...parameters], { cwd }) => {
  if (!flag || !/^-[eux]*c$/.test(flag.text))
    return flag && [{ cwd, words: [flag, script ?? [], ...parameters].flat() }];
  return script && [{ cwd, text: script.text }];
};

export const crossEnvShell: Runner = (words, { cwd }) => {
  const first = words.findIndex(({ text }) => !/^\w+=/.test(text));
  const variables = words
    .slice(0, first)
    .map(({ text }) => /^(\w+)=(.*)/s.exec(text)?.slice(1) ?? []);
  const text = words
    .slice(first)
    .map((word) => word.text)
    .join(' ');
  return [{ cwd, text, variables: Object.fromEntries(variables) as Record<string, string> }];
};
