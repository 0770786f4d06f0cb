// Says why a build could not run, and marks the cause in the config if it can be found there.
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { Problem, Source } from '../core/problem';
import { START_OF_FILE } from '../core/text';
import { explainConfigError } from '../tools/config-error';
import { findOption } from '../bundlers/observing/find-option';
import type { Failure } from '../bundlers/observing/refusal';

export interface Explanation {
  message: string;
  problems: Problem[];
}

/** @param inputs The configs, then the files that they read. */
export function explainFailure(failure: Failure, inputs: string[], source: Source): Explanation {
  const message = stripVTControlCharacters(failure.message).trim();
  const [config] = inputs;
  if (config === undefined) return { message, problems: [] };

  const problem = (text: string, option: string[] = []): Problem => ({
    ...(findOption(inputs, option) ?? { file: config, range: START_OF_FILE }),
    severity: 'error',
    source,
    code: 'config',
    message: text,
  });
  if (failure.kind === 'refusal') return { message, problems: [problem(message, failure.option)] };

  const violations = failure.kind === 'invalid' ? schemaViolations(message) : [];
  if (violations.length > 0) {
    return {
      message: `${path.basename(config)} is not valid. ${violations[0]?.text ?? ''}`,
      problems: violations.map(({ text, option }) => problem(text, option)),
    };
  }
  const error = Object.assign(new Error(message), { stack: failure.stack });
  const thrown = explainConfigError(source, error, inputs);
  const remedy = /^Cannot find (module|package) '[^./\\]/.test(thrown.message)
    ? " Install it, or the project's dependencies."
    : '';
  return {
    message: `${path.basename(thrown.file)} failed: ${thrown.message}${remedy}`,
    problems: [thrown],
  };
}

/** Each item of a schema error, without the lines that spell out the whole schema. */
function schemaViolations(message: string): { text: string; option: string[] }[] {
  return message
    .split(/\n - /)
    .slice(1)
    .map((item) => {
      // Among the alternatives that the schema allows, the deepest path names the mistake.
      const paths = [
        ...item.matchAll(/(?:^|\* )((?:configuration|options)\S*) (.*)(?:\n\s*(.*))?/g),
      ];
      const [deepest] = paths.sort((a, b) => (b[1]?.length ?? 0) - (a[1]?.length ?? 0));
      const [, where = '', complaint = item, next = ''] = deepest ?? [];
      const unknown = /unknown property '([^']+)'/.exec(complaint)?.[1];
      const rest = unknown ? complaint.replace(/ These properties.*/, '') : complaint;
      const allowed = rest.endsWith(':') ? ` ${next.slice(0, 200)}` : '';
      const keys = where.split(/[.[\]]+/).filter((key) => key && !/^\d+$/.test(key));
      return {
        text: `${where} ${rest}${allowed}`.trim(),
        option: [...keys.slice(1), ...(unknown ? [unknown] : [])],
      };
    });
}
