import { bookOfParent, CATCHWORD_NS } from '../../base/names.js';
import { BATCH_NS, BATCH_NUMBER_END } from '../dialects/signals.js';
import { type Destination, type EngineDocument, type EngineElement, engine, type Resources } from '../engine.js';
import type { RunRequest } from '../stylesheet.js';
import { libraryUri } from '../uris.js';
import { toEngineParams } from './engine-params.js';
import type { LoadedProgram } from './load-programs.js';
import { resolveOutputHref } from './output-path.js';
import { parseResultUrl } from './result-format.js';
import { readResultTree } from './result-tree.js';
import type { ProgramOutput } from './run-program.js';
import type { RunReader } from './run-reader.js';

export interface BatchedRun {
  request: RunRequest;
  reader: RunReader;
  source: EngineDocument;
}

const NUMBERED = new RegExp(`\\?(\\d+)${BATCH_NUMBER_END}(.*)`);

/**
 * One call of the engine for runs that differ only in their source and `file`; see rewrite/for-batches.ts. It stops at
 * anything that could let one run affect another, or that only a run on its own can report.
 */
export class Batch implements Resources {
  readonly #program: LoadedProgram;
  readonly #runs: BatchedRun[];
  readonly #finished: (ProgramOutput[] | undefined)[] = [];
  readonly #parsedUrls = new Map<string, ReturnType<typeof parseResultUrl>>();
  readonly #turn = newElement({ number: '', prefix: '', file: '' });
  #outputs: ProgramOutput[] = [];
  #hasRead = false;
  #mustRunAlone = false;

  constructor(program: LoadedProgram, runs: BatchedRun[]) {
    this.#program = program;
    this.#runs = runs;
  }

  /** Gives the outputs of the first so many runs, one at least, with undefined for each that must be made on its own. */
  run(): (ProgramOutput[] | undefined)[] {
    const { params, source, file } = this.#current.request;
    this.#beginTurn();
    try {
      engine.transform(
        {
          stylesheetInternal: this.#program.exported,
          initialTemplate: `Q{${BATCH_NS}}all`,
          stylesheetParams: {
            ...toEngineParams(params, source),
            [`Q{${BATCH_NS}}turn`]: this.#turn.element,
            [`Q{${BATCH_NS}}sources`]: this.#runs.map(({ source }) => source),
            [`Q{${BATCH_NS}}marks`]: this.#runs.map(() => newElement({}).element),
          },
          baseOutputURI: libraryUri(file),
          destination: 'serialized',
          deliverMessage: () => {
            this.#mustRunAlone = true;
          },
          deliverResultDocument: (url) => this.#open(String(url)),
        },
        'sync',
      );
      return this.#finished.length > 0 ? this.#finished : [undefined];
    } catch {
      return [...this.#finished, undefined].slice(0, this.#runs.length);
    }
  }

  read(url: URL): string {
    const { reader, source } = this.#current;
    this.#hasRead = true;
    // On its own, a run that asks for its source gets that very tree.
    if (url.href === source._saxonDocUri) this.#mustRunAlone = true;
    return reader.read(url);
  }

  parse(text: string): EngineDocument | undefined {
    return this.#current.reader.parse(text);
  }

  get #current(): BatchedRun {
    return this.#runs[this.#finished.length] as BatchedRun;
  }

  /** A parent document and the principal result, which is a `cw:copy`, are only read, so they are taken as trees. */
  #open(url: string): { destination: Destination; save(url: URL, result: unknown): void } {
    const { request, reader } = this.#current;
    const [, number, unnumbered = ''] = NUMBERED.exec(url) ?? [];
    const { href, properties } =
      this.#parsedUrls.get(unnumbered) ?? parseResultUrl(`?${unnumbered}`, this.#program, reader);
    this.#parsedUrls.set(unnumbered, { href, properties });
    const path = href === '' ? undefined : resolveOutputHref(href, request.file, request);
    const destination = path === undefined || bookOfParent(path) !== undefined ? 'raw' : 'serialized';
    const save = (_: URL, result: unknown): void => {
      if (Number(number) !== this.#finished.length + 1) throw new Error('a result came out of turn');
      const document = destination === 'raw' ? readResultTree(result) : undefined;
      const content = destination === 'raw' ? document?.text : (result as string);
      if (content === undefined || (path === undefined && document?.root.uri !== CATCHWORD_NS))
        this.#mustRunAlone = true;
      else this.#outputs.push({ path, content, document, properties, dialect: 'standard', mode: 'once' });
      if (path === undefined) this.#endTurn();
    };
    return { destination, save };
  }

  #endTurn(): void {
    this.#finished.push(this.#mustRunAlone || this.#current.reader.hostError ? undefined : this.#outputs);
    this.#outputs = [];
    this.#mustRunAlone = false;
    this.#beginTurn();
  }

  /** The engine keeps what it has read until the call ends, so a later run would not be seen to depend on it. */
  #beginTurn(): void {
    const isOver = this.#hasRead || this.#finished.length === this.#runs.length;
    const { number, prefix, file } = this.#turn.attributes;
    number.value = isOver ? '0' : String(this.#finished.length + 1);
    prefix.value = number.value + BATCH_NUMBER_END;
    file.value = isOver ? '' : this.#current.request.file;
  }
}

/** The root of a tree of its own. */
function newElement<Name extends string>(
  values: Record<Name, string>,
): { element: EngineElement; attributes: Record<Name, { value: string }> } {
  const document = engine.getPlatform().createDocument();
  const element = document.createElementNS('', 'batch');
  document.appendChild(element);
  const attributes = {} as Record<Name, { value: string }>;
  for (const name in values) {
    attributes[name] = Object.assign(document.createAttributeNS('', name), { value: values[name] });
    element.setAttributeNode(attributes[name]);
  }
  return { element, attributes };
}
