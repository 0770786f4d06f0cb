// Lists of browserslist queries, wherever they are written.
import path from 'node:path';
import { fix, isWrittenOut, replace } from '../edits/patch';
import { spanOf, textOf, type Span } from '../evaluate/source';
import { isText, listOf, type Value } from '../evaluate/values';
import { packageNameOf } from '../packages/packages';
import { missingPackage, seesPackages } from '../rules/missing-package';
import { changeTo, type Finding, type Findings } from '../rules/rule';
import type { Home, ProjectFiles } from '../sources/project-files';
import { closest, didYouMean, quoted } from '../spelling';
import { browsersFor, embeddedBrowsers, type Browsers } from './browsers';
import { declares, namedPackage } from './project';
import type { ReaderOptions } from '../packages/setup';

export interface QueryList {
  /** Each line or string, without its quotes. */
  entries: Span[];
  /** It holds more than `entries`. */
  open?: boolean;
}

export interface QueryHome extends Home {
  project: ProjectFiles & { options: ReaderOptions };
}

/** Words of the query language. They are only for suggestions: browserslist says what is valid. */
const WORDS = (
  'last version versions major years since defaults dead not unreleased supports fully partially ' +
  'cover in my esr all tp on with maintained current baseline widely newly available extends'
).split(' ');
/** These bring along a browserslist, or a port of it, with data of its own. */
const OWN_DATA = /^(next|@(rspack|rsbuild|swc)\/.*|lightningcss.*)$/;
const USERS = /^(autoprefixer|postcss-preset-env|@babel\/preset-env)$/;

/** The queries in a string or an array of strings. */
export function queriesIn(value: Value | undefined): QueryList {
  const items = listOf(value);
  const entries = items
    .filter(
      (item) => isText(item) && isWrittenOut(item) && textOf(item.site).slice(1, -1) === item.value,
    )
    .map(({ site }) => spanOf(site))
    .map(({ source, start, end }) => ({ source, start: start + 1, end: end - 1 }));
  return { entries, open: entries.length < items.length };
}

/** The single queries of an entry, which commas, `and` and `or` join. */
export function clausesOf(entry: Span): Span[] {
  const blanked = textOf(entry).replace(/,|(?<=\s)(and|or)(?=\s|$)/gi, (word) =>
    ','.repeat(word.length),
  );
  return [...blanked.matchAll(/[^,\s](?:[^,]*[^,\s])?/g)].map(({ index, 0: text }) => ({
    source: entry.source,
    start: entry.start + index,
    end: entry.start + index + text.length,
  }));
}

export function* queryProblems({ entries, open }: QueryList, home: QueryHome): Findings {
  const clauses = entries.flatMap(clausesOf);
  const [first] = clauses;
  const browsers = first && browsersFor(home.folder, home.project.options, home.project.packages);
  if (!first || !browsers) return;
  const faults = clauses.flatMap((clause) => faultIn(clause, browsers, home) ?? []);
  yield* faults;
  if (faults.length > 0 || open) return;

  if (/^not\s/i.test(textOf(first))) {
    const message =
      "The first query can't start with 'not', because there are no browsers to exclude yet. Put one such as 'defaults' before it.";
    const change = replace({ ...first, end: first.start }, 'defaults, ');
    yield {
      code: 'invalid-query',
      at: first,
      message,
      fixes: [fix("Start from 'defaults'", change)],
    };
    return;
  }
  const all = browsers.ask(entries.map(textOf));
  // A version that is newer than the data selects nothing, and is no mistake.
  const isEmptied = clauses.every((clause) => selected(textOf(clause), browsers)?.length);
  if (all && 'browsers' in all && all.browsers.length === 0 && isEmptied) {
    const message =
      'These queries match no browser. Use a comma for "or": \'and\' keeps only the browsers that match both sides.';
    yield { code: 'invalid-query', severity: 'warning', at: entries.at(-1) ?? first, message };
  }
}

/** What one query selects, or with `not` takes away. */
export function selected(query: string, browsers: Browsers): string[] | undefined {
  const answer = browsers.ask([query.replace(/^not\s+/i, '')]);
  return answer && 'browsers' in answer ? answer.browsers : undefined;
}

function refusal(query: string, browsers: Browsers): string | undefined {
  const queries = [query.replace(/^not\s+/i, '')];
  // Babel lets mobile browsers have the versions of their desktop ones.
  const [strict, lenient] = [{}, { mobileToDesktop: true }].map((how) =>
    browsers.ask(queries, how),
  );
  return strict && 'error' in strict && lenient && 'error' in lenient ? strict.error : undefined;
}

function faultIn(at: Span, browsers: Browsers, home: QueryHome): Finding | undefined {
  const query = textOf(at);
  const shared = /^extends\s+(\S+)$/i.exec(query)?.[1];
  if (shared) return missingBase(shared, at, home);
  const error = refusal(query, browsers);
  if (!error) return undefined;

  const { options, packages } = home.project;
  const newest = embeddedBrowsers(options.embedded, packages);
  const isVersion = error.startsWith('Unknown version');
  const isTooNew = browsers.isOwn && newest && !refusal(query, newest);
  const better = isTooNew ? undefined : corrected(query, browsers);
  const isUnsure =
    (isVersion || isTooNew) &&
    (!browsers.isOwn || (declares(OWN_DATA, home) && !declares(USERS, home)));
  const message = isTooNew
    ? `The installed browserslist does not know ${quoted(query)} yet. Update browserslist and caniuse-lite.`
    : `${error.replace(/(?<=`)\. Maybe.*|\.$/s, '').replaceAll('`', "'")}.${didYouMean(better)}`;
  return {
    code: 'invalid-query',
    severity: isUnsure ? 'info' : undefined,
    at,
    message,
    fixes: better ? [changeTo(better, replace(at, better))] : [],
  };
}

function missingBase(request: string, at: Span, home: QueryHome): Finding | undefined {
  const name = packageNameOf(request);
  const isThere = name && namedPackage(name, path.dirname(at.source.file), home.project);
  const isSelf = name === home.project.disk.manifest(home.folder)?.name;
  return name && !isThere && !isSelf && seesPackages(home)
    ? missingPackage(name, at, home)
    : undefined;
}

/** The first small change that makes browserslist take the query. */
function corrected(query: string, browsers: Browsers): string | undefined {
  const known = [...WORDS, ...browsers.names];
  const bare = query.replace(/^[\s'"[]+|[\s'";\]]+$/g, '');
  const respelt = bare
    .replace(/internet explorer/i, 'ie')
    .replace(/[a-z_]{2,}/gi, (word) =>
      known.includes(word.toLowerCase())
        ? word
        : (closest(word, known, word.length < 5 ? 1 : 2) ?? word),
    );
  return [
    bare,
    respelt,
    respelt
      .replace(/=([<>])/, '$1=')
      .replace(/(?<![<>])=+\s*/, '')
      .replace(/\s+%/, '%'),
    respelt.replace(/^((?:not )?\w+?) ?([\d.]+)\+$/, '$1 >= $2'),
    respelt.replace(/^((?:not )?[a-z_]+)(\d)/i, '$1 $2'),
    respelt.replace(/^last (?!\d)/i, 'last 1 '),
    respelt.replace(/^(last \d+) (versions?) (?:of )?(\w+)$/i, '$1 $3 $2'),
    respelt.replace(/^(\w+) (last \d+) (versions?)$/i, '$2 $1 $3'),
    `${respelt}%`,
    `${respelt} versions`,
    `${respelt} all`,
  ].find((each) => each !== query && selected(each, browsers));
}
