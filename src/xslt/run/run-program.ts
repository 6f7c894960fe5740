import { ProblemError } from '../../base/problem.js';
import { attributeOf, textOf, type XmlDocument, type XmlElement, type XmlNode } from '../../xml/tree/tree.js';
import { DEFAULT_FORMAT, type Signal, SUPPORT_NS } from '../dialects/signals.js';
import { type Destination, type EngineDocument, type EngineError, type EngineNode, engine } from '../engine.js';
import { isYes } from '../is-yes.js';
import type { Dialect, Properties } from '../program.js';
import { parseResult } from '../serialize/parse-result.js';
import type { RunRequest } from '../stylesheet.js';
import { decodePath, libraryUri } from '../uris.js';
import { replayWrites, type Write } from './dialect-outputs.js';
import { expandGivenName, idParams, toEngineParams } from './engine-params.js';
import { type ErrorContext, explainError } from './explain-error.js';
import type { LoadedProgram } from './load-programs.js';
import { resolveOutputHref } from './output-path.js';
import { withParameterDocument } from './parameter-document.js';
import { raisedProblems } from './raised-problems.js';
import { parseResultUrl } from './result-format.js';
import type { RunReader } from './run-reader.js';

/** A result that is yet to be serialized. */
export interface ProgramOutput {
  /** Undefined for the principal result. */
  path: string | undefined;
  /** Plain XML as the engine wrote it, or nodes. With the methods `json` and `adaptive`, the finished text. */
  content: string | XmlNode[];
  /** The same as a tree, for a result that is read and never published. */
  document?: XmlDocument;
  properties: Properties;
  dialect: Dialect;
  /** What a second write to the path does. */
  mode: 'once' | 'replace' | 'append';
  /** An `xsl:result-document` asked for it. */
  isExplicit?: boolean;
}

const SIGNAL = `Q{${SUPPORT_NS}}`;
const AS_PLAIN_XML = { method: 'xml', 'omit-xml-declaration': true };

/** Runs one stylesheet, and gives its outputs in the order that they were finished. */
export function runProgram(
  program: LoadedProgram,
  source: EngineDocument,
  request: RunRequest,
  reader: RunReader,
): ProgramOutput[] {
  const { facts } = program;
  const defaults = withParameterDocument(program.formats.get(DEFAULT_FORMAT) ?? {}, reader);
  const outputs: ProgramOutput[] = [];
  const writes: Write[] = [];
  const unfinished: Write[] = [];
  let lastMessage: ErrorContext['lastMessage'];
  let refusal: ProblemError | undefined;

  // The engine rewords what a callback throws, and goes on after a failed message.
  const refusing = <Result>(action: () => Result): Result => {
    try {
      return action();
    } catch (error) {
      if (error instanceof ProblemError) refusal ??= error;
      throw error;
    }
  };
  const deliverMessage = (message: EngineNode, code: string): void => {
    const xml = engine.serialize(message, AS_PLAIN_XML);
    if (code.startsWith(SIGNAL)) {
      refusing(() => record(code.slice(SIGNAL.length) as Signal, parseResult(xml), writes, unfinished, request));
      return;
    }
    const nodes = parseResult(xml);
    const raised = raisedProblems(nodes, request.file);
    for (const problem of raised) {
      if (problem.severity === 'error') refusal ??= new ProblemError(problem.code, problem.message, problem);
      else request.onWarning?.(problem);
    }
    lastMessage = { text: raised[0]?.message ?? messageText(xml, nodes), code };
    if (raised.length === 0) request.onMessage(lastMessage.text);
  };
  const deliverResultDocument = (
    url: URL | string,
  ): { destination: Destination; save(url: URL, result: unknown): void } => {
    const { href, properties } = refusing(() => parseResultUrl(url, program, reader));
    const path = href === '' ? undefined : refusing(() => resolveOutputHref(href, request.file, request));
    const save = (_: URL, result: unknown): void => {
      outputs.push({
        path,
        content: contentOf(result, properties),
        properties,
        dialect: 'standard',
        mode: 'once',
        isExplicit: true,
      });
    };
    return { destination: destinationFor(properties), save };
  };

  const { template, mode, withoutSource } = request.start ?? {};
  try {
    const { principalResult } = engine.transform(
      {
        stylesheetInternal: program.exported,
        ...(!withoutSource && { sourceNode: source }),
        ...(template && { initialTemplate: expandGivenName(template, facts) }),
        ...(mode && { initialMode: expandGivenName(mode, facts) }),
        stylesheetParams: {
          ...toEngineParams(request.params, request.source),
          ...(facts.generatesIds && idParams(source)),
        },
        baseOutputURI: libraryUri(request.file),
        destination: destinationFor(defaults),
        deliverMessage,
        deliverResultDocument,
      },
      'sync',
    );
    if (refusal) throw refusal;
    if (reader.hostError) throw reader.hostError;
    for (const warning of reader.refusedReads) request.onWarning?.(warning);
    const content = contentOf(principalResult, defaults);
    outputs.push({ path: undefined, content, properties: defaults, dialect: facts.dialect, mode: 'once' });
  } catch (error) {
    if (reader.hostError) throw reader.hostError;
    if (refusal) throw refusal;
    throw explainError(error as EngineError, { file: request.file, facts, refusal: reader.refusal, lastMessage });
  }

  for (const { path, nodes, dialect, properties } of writes.length > 0 ? replayWrites(writes) : []) {
    const mode = /^(yes|true)$/.test(properties.append ?? '') ? 'append' : 'replace';
    outputs.push({ path, content: nodes, properties: inherit(dialect, properties, defaults), dialect, mode });
  }
  return outputs;
}

function record(signal: Signal, nodes: XmlNode[], writes: Write[], unfinished: Write[], request: RunRequest): void {
  const outer = unfinished.at(-1);
  if (signal === 'content') {
    if (outer) outer.content = nodes;
    unfinished.pop();
    return;
  }
  const element = nodes[0] as XmlElement;
  const properties: Properties = Object.fromEntries(element.attributes.map(({ name, value }) => [name, value]));
  const dialect = attributeOf(element, 'dialect') as Dialect;
  const href = properties.select || properties.href || properties.file || '';
  // EXSLT places a document relative to the one that holds its instruction.
  const base = dialect === 'libxslt' && outer ? outer.path : request.file;
  const path = resolveOutputHref(dialect === 'xalan' ? href : decodePath(href), base, request);
  const kind = signal === 'begin' ? 'write' : signal;
  // Saxon 6 starts from the format of the output that is being written.
  if (dialect === 'saxon6' && outer?.dialect === dialect) {
    for (const name in outer.properties) if (name !== 'next-in-chain') properties[name] ??= outer.properties[name];
  }
  const write: Write = { kind, dialect, path, properties, content: [], inner: [] };
  (outer?.inner ?? writes).push(write);
  if (kind === 'write') unfinished.push(write);
}

function inherit(dialect: Dialect, own: Properties, defaults: Properties): Properties {
  const inherited = { ...defaults, 'next-in-chain': undefined };
  if (dialect === 'xalan') return inherited;
  return dialect === 'saxon6' ? { ...inherited, ...own } : own;
}

function destinationFor({ method }: Properties): Destination {
  return method === 'json' || method === 'adaptive' ? 'raw' : 'serialized';
}

function contentOf(result: unknown, properties: Properties): string {
  if (result === null || result === undefined) return '';
  if (destinationFor(properties) === 'serialized') return result as string;
  const flag = (name: string): boolean => isYes(properties[name]);
  const options = {
    method: properties.method,
    indent: flag('indent'),
    'allow-duplicate-names': flag('allow-duplicate-names'),
    'json-node-output-method': properties['json-node-output-method']?.trim() ?? 'xml',
    'item-separator': properties['item-separator']?.replace(/^#absent$/, '\n') ?? '\n',
  };
  return engine.serialize(result, options);
}

/** Text as it reads, and markup as it is written. */
function messageText(xml: string, nodes: XmlNode[]): string {
  return nodes.some(({ type }) => type === 'element') ? xml : nodes.map(textOf).join('');
}
