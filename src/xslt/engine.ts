// The part of saxon-js that Catchword uses. The hooks on its platform object are not documented, so its version is
// pinned.
import { createRequire, Module } from 'node:module';

export interface EngineNode {
  childNodes: EngineNode[];
  attributes?: ArrayLike<EngineNode> | null;
  ownerDocument: EngineDocument;
  parentNode: EngineNode | null;
  firstChild: EngineNode | null;
  nextSibling: EngineNode | null;
  appendChild(child: EngineNode): void;
  insertBefore(child: EngineNode, following: EngineNode | null): void;
  removeChild(child: EngineNode): void;
}

export interface EngineElement extends EngineNode {
  setAttributeNode(attribute: { value: string }): void;
}

export interface EngineDocument extends EngineNode {
  _saxonBaseUri?: string;
  _saxonDocUri?: string;
  createElementNS(uri: string, name: string): EngineElement;
  createAttributeNS(uri: string, name: string): { value: string };
  createTextNode(text: string): EngineNode;
  createComment(text: string): EngineNode;
  createProcessingInstruction(target: string, text: string): EngineNode;
}

/** A node of a `raw` result, as the DOM has it. */
export interface ResultNode {
  nodeType: number;
  nodeName: string;
  localName: string;
  namespaceURI: string | null;
  nodeValue: string;
  value: string;
  attributes: ArrayLike<ResultNode>;
  firstChild: ResultNode | null;
  nextSibling: ResultNode | null;
}

/** A node of the engine's compiled form, the stylesheet export file. */
export interface ExportNode {
  N: string;
  C?: ExportNode[];
  name?: string;
  value?: string;
  /** In a character map: a code point, and the string that stands for it. */
  c?: string;
  s?: string;
}

export interface EngineError extends Error {
  code?: string;
  xsltModule?: string;
  xsltLineNr?: string;
}

/** `serialized` gives a string; `raw` gives the engine's own items. */
export type Destination = 'serialized' | 'raw';

interface TransformOptions {
  stylesheetInternal: ExportNode;
  sourceNode?: EngineDocument;
  initialTemplate?: string;
  initialMode?: string;
  stylesheetParams: Record<string, unknown>;
  baseOutputURI: string;
  destination: Destination;
  deliverMessage(message: EngineNode, code: string): void;
  deliverResultDocument(uri: URL | string): { destination: Destination; save(uri: URL, result: unknown): void };
}

interface Platform {
  createDocument(): EngineDocument;
  readFile(uri: URL | string): string;
  parseXmlFromString(text: string, ...rest: unknown[]): EngineDocument;
  resourcePromise(options: { file?: string; location?: string }): Promise<unknown>;
  makeHttpRequest(): unknown;
  writeFileSync(): unknown;
  globalObject(): unknown;
}

interface Engine {
  transform(options: TransformOptions, execution: 'sync'): { principalResult: unknown };
  serialize(value: unknown, options: Record<string, unknown>): string;
  XPath: { evaluate(xpath: string, context: EngineNode, options: Record<string, unknown>): unknown[] };
  getPlatform(): Platform;
  setLogLevel(level: number): void;
  XError: new (message: string, code: string) => EngineError;
  XS: { untypedAtomic: { fromString(text: string): unknown } };
}

export const engine: Engine = loadEngine();

/** It gets an empty module for its HTTP client, which it must never use, and which takes a third of its time to load. */
function loadEngine(): Engine {
  const require = createRequire(import.meta.url);
  const client = createRequire(require.resolve('saxon-js')).resolve('axios');
  require.cache[client] = Object.assign(new Module(client), { loaded: true });
  return require('saxon-js');
}

/** Whatever the engine reads. It asks for a document's text first, and at once has that text parsed. */
export interface Resources {
  read(uri: URL): string;
  /** Undefined for a text that `read` has not just given, as the argument of `parse-xml()`. */
  parse?(text: string): EngineDocument | undefined;
}

/** Cuts the engine off from files, the network and JavaScript's globals, for the life of the process. */
export function confineEngine(resources: Resources): void {
  const platform = engine.getPlatform();
  const parseXml = platform.parseXmlFromString.bind(platform);
  const refuse = (what: string) => (): never => {
    throw new engine.XError(`a stylesheet cannot ${what}`, 'FODC0002');
  };
  platform.readFile = (uri) => resources.read(new URL(uri));
  platform.parseXmlFromString = (text, ...rest) => resources.parse?.(text) ?? parseXml(text, ...rest);
  platform.resourcePromise = async () => refuse('read in the background')();
  platform.makeHttpRequest = refuse('reach the network');
  platform.writeFileSync = refuse('write a file by itself');
  platform.globalObject = refuse('reach JavaScript');
}
