// collection() and uri-collection(), as Saxon has them: a folder with a query, or a file that lists documents.
import type { Listed } from '../../base/fs/listing.js';
import { ProblemError } from '../../base/problem.js';
import { attributeOf, elementsOf, type XmlDocument } from '../../xml/tree/tree.js';
import { decodePath, withPlainPaths } from '../uris.js';

export interface CollectionHost {
  /** The drop, for problems. */
  file: string;
  /** Undefined where it is no folder. A subfolder that may not be read is empty, and reported. */
  list(url: URL, isSubfolder: boolean): Listed[] | undefined;
  /** Undefined where it is missing. */
  readIfThere(url: URL): XmlDocument | undefined;
}

interface Member {
  uri: string;
  /** As the user knows it. */
  name: string;
  type: 'xml' | 'json' | 'text' | 'unknown';
}

const TEXT_NAME = /\.(txt|text|md|csv|tsv|css|js|tex|properties)$/i;
const KNOWN = new Set(['select', 'match', 'recurse', 'on-error', 'content-type', 'unparsed']);
/** Saxon's other keywords, with the values that ask for nothing. */
const IDLE = /^(stable=.*|validation=(strip|preserve|skip)|(strip-space|xinclude|metadata)=(no|false))$/;

/** Whether stylesheets/dialects/collections.xsl asks for a listing by this URL. */
export function asksForCollection({ protocol, host }: URL): boolean {
  return protocol === 'catchword:' && host === 'collection';
}

/** The answer, as JSON. */
export function listCollection({ searchParams }: URL, host: CollectionHost): string {
  const fail = (message: string): ProblemError => new ProblemError('transform-error', message, { file: host.file });
  const [path = '', query = ''] = (searchParams.get('uri') ?? '').split(/\?(.*)/s);
  const base = searchParams.get('base') ?? undefined;
  if (path + query === '') throw fail('there is no default collection; give collection() a folder');
  if (!URL.canParse(path || '.', base)) throw fail(`the collection "${path}" is no URI`);
  const url = new URL(path || '.', base);
  const options = readQuery(query, fail);
  const folder = new URL(url.pathname.endsWith('/') ? url : `${url.href}/`);
  const entries = host.list(folder, false);
  const isWanted = nameTest(options, fail);
  const recurses = /^(yes|true)$/.test(options.get('recurse') ?? '');

  const walk = (at: URL, listed: Listed[]): URL[] =>
    listed.flatMap(({ name, kind }) => {
      const step = `./${encodeURIComponent(name)}`;
      if (kind === 'file') return isWanted(name) ? new URL(step, at) : [];
      const below = new URL(`${step}/`, at);
      return recurses && kind === 'folder' ? walk(below, host.list(below, true) ?? []) : [];
    });
  const urls = entries ? walk(folder, entries) : documentsListedIn(url, host);
  if (!urls)
    throw fail(`the collection ${withPlainPaths(url.href)} does not exist, as a folder or as a list of documents`);
  const members = urls.map(
    ({ href }): Member => ({ uri: href, name: withPlainPaths(href), type: typeOf(href, options) }),
  );
  return JSON.stringify({ members, onError: options.get('on-error') ?? 'fail' });
}

function readQuery(query: string, fail: (message: string) => Error): Map<string, string> {
  const options = new Map<string, string>();
  for (const pair of query.split(/[;&]/).filter((each) => each !== '' && !IDLE.test(each))) {
    const [keyword = '', value = ''] = pair.split(/=(.*)/s);
    if (!KNOWN.has(keyword)) throw fail(`a collection cannot have "${pair}"; it takes ${[...KNOWN].join(', ')}`);
    options.set(keyword, decodePath(value));
  }
  return options;
}

/** `select` is a glob, in which a regular expression's brackets and bars work too. */
function nameTest(options: Map<string, string>, fail: (message: string) => Error): (name: string) => boolean {
  const glob = options.get('select')?.replace(/[.*?]/g, (sign) => (sign === '.' ? '\\.' : `.${sign}`));
  try {
    const patterns = [glob, options.get('match')].flatMap((each) => (each ? new RegExp(`^(?:${each})$`, 's') : []));
    return (name) => patterns.every((pattern) => pattern.test(name));
  } catch (error) {
    throw fail(`a collection's select or match is malformed: ${(error as Error).message}`);
  }
}

function documentsListedIn(url: URL, host: CollectionHost): URL[] | undefined {
  const root = host.readIfThere(url)?.root;
  if (root?.name !== 'collection') return undefined;
  return elementsOf(root).map((doc) => new URL(attributeOf(doc, 'href') ?? '', url));
}

function typeOf(uri: string, options: Map<string, string>): Member['type'] {
  const given = options.get('content-type');
  if (/^(yes|true)$/.test(options.get('unparsed') ?? '')) return 'text';
  if (given) return /xml/.test(given) ? 'xml' : /json/.test(given) ? 'json' : 'text';
  if (/\.xml$/i.test(uri)) return 'xml';
  return /\.json$/i.test(uri) ? 'json' : TEXT_NAME.test(uri) ? 'text' : 'unknown';
}
