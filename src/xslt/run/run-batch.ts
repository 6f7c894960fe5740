import { BATCH_NS, BATCH_NUMBER_END } from '../dialects/signals.js';
import { type EngineDocument, type EngineElement, engine, type Resources } from '../engine.js';
import type { RunRequest } from '../stylesheet.js';
import { libraryUri } from '../uris.js';
import { toEngineParams } from './engine-params.js';
import type { LoadedProgram } from './load-programs.js';
import { resolveOutputHref } from './output-path.js';
import { parseResultUrl } from './result-format.js';
import type { ProgramOutput } from './run-program.js';
import type { RunReader } from './run-reader.js';

export interface BatchedRun {
  request: RunRequest;
  reader: RunReader;
  source: EngineDocument;
}

const NUMBERED = new RegExp(`\\?(\\d+)${BATCH_NUMBER_END}`);

/**
 * One call of the engine for runs that differ only in their source and `file`; see rewrite/for-batches.ts. It stops at
 * anything that could let one run affect another, or that only a run on its own can report.
 */
export class Batch implements Resources {
  readonly #program: LoadedProgram;
  readonly #runs: BatchedRun[];
  readonly #finished: ProgramOutput[][] = [];
  readonly #turn = newElement({ number: '', prefix: '', file: '' });
  #outputs: ProgramOutput[] = [];
  #hasRead = false;
  #mustRunAlone = false;

  constructor(program: LoadedProgram, runs: BatchedRun[]) {
    this.#program = program;
    this.#runs = runs;
  }

  /** Gives the outputs of the first so many runs. With `failed`, the next one must run on its own. */
  run(): { finished: ProgramOutput[][]; failed: boolean } {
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
          deliverResultDocument: () => ({
            destination: 'serialized',
            save: (url, xml) => this.#save(url, xml as string),
          }),
        },
        'sync',
      );
      return { finished: this.#finished, failed: this.#finished.length === 0 };
    } catch {
      return { finished: this.#finished, failed: true };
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

  #save(url: URL, content: string): void {
    const { request, reader } = this.#current;
    const [numbered = '', number] = NUMBERED.exec(url.href) ?? [];
    if (Number(number) !== this.#finished.length + 1) throw new Error('a result came out of turn');
    const { href, properties } = parseResultUrl(url.href.replace(numbered, '?'), this.#program, reader);
    const path = href === '' ? undefined : resolveOutputHref(href, request.file, request);
    this.#outputs.push({ path, content, properties, dialect: 'standard', mode: 'once' });
    if (path !== undefined) return;
    if (this.#mustRunAlone || reader.hostError) throw new Error('this run must be made on its own');
    this.#finished.push(this.#outputs);
    this.#outputs = [];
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
