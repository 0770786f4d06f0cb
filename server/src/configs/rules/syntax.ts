// The parts of a config that could not be read: `syntax` and `limit-exceeded`.
import { LIMITS } from '../evaluate/limits';
import type { Place, SourceFile } from '../evaluate/source';
import type { EvaluatedFile } from '../sources/project-files';
import type { Finding } from './rule';

export function* unreadable({ file, sources, readings }: EvaluatedFile): Generator<Finding> {
  const topOf = (source: SourceFile): Place => ({
    source,
    start: 0,
    end: Math.min(source.lines.line(0).length, 80),
  });
  for (const source of sources.values()) {
    if (!source || source.root) continue;
    const { error, text } = source;
    if (error) {
      yield {
        code: 'syntax',
        at: { source, start: error.offset, end: Math.min(error.offset + 1, text.length) },
        message: error.message,
      };
    } else if (source.file === file) {
      const cause =
        text.length > LIMITS.fileSize
          ? `has more than ${LIMITS.fileSize.toLocaleString('en')} characters`
          : 'is nested too deeply';
      yield {
        code: 'limit-exceeded',
        at: topOf(source),
        message: `This config ${cause}, so it is not checked.`,
      };
    }
  }
  const source = sources.get(file);
  if (source && readings.some(({ pass }) => pass.exhausted)) {
    const message = `This config takes more than ${LIMITS.steps.toLocaleString('en')} steps to evaluate, so only part of it is checked.`;
    yield { code: 'limit-exceeded', at: topOf(source), message, severity: 'info' };
  }
}
