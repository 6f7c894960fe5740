import { ProblemError } from '../base/problem.js';
import { confineEngine, engine, type Resources } from './engine.js';
import type { ParsedDocument } from './run/document-types.js';
import { type LoadedProgram, loadPrograms } from './run/load-programs.js';
import { Batch, type BatchedRun } from './run/run-batch.js';
import { type ProgramOutput, runProgram } from './run/run-program.js';
import { RunReader } from './run/run-reader.js';
import { isBlank, parseResult } from './serialize/parse-result.js';
import { SerializationError } from './serialize/serialization-error.js';
import { serialize } from './serialize/serialize.js';
import type { ResultDocument, RunRequest, RunResult, Serialized } from './stylesheet.js';
import { BUILT_IN } from './uris.js';

let resources: Required<Resources>;

engine.setLogLevel(0);
confineEngine({ read: (uri) => resources.read(uri), parse: (text) => resources.parse(text) });

/**
 * Runs a stylesheet and gives its results; it writes nothing. Meant for a child process that is started with
 * `--disallow-code-generation-from-strings`, and that is killed when a run takes too long.
 */
export function runStylesheet(request: RunRequest): RunResult {
  return resultOf(request);
}

/**
 * The same results for those requests that can share a call of the engine. The others are left out, as are any that
 * fail: each is for `runStylesheet`, which reports what is wrong.
 */
export function runStylesheets(requests: RunRequest[]): Map<RunRequest, RunResult> {
  const alike = new Map<string, RunRequest[]>();
  for (const request of requests) {
    if (!request.stylesheet.name.startsWith(BUILT_IN)) continue;
    const key = request.stylesheet.id + JSON.stringify({ ...request.params, file: undefined });
    alike.get(key)?.push(request) ?? alike.set(key, [request]);
  }
  const results = new Map<RunRequest, RunResult>();
  for (const group of alike.values()) {
    try {
      if (group.length > 1) runTogether(group, results);
    } catch {
      // Each of those that are left will meet this again.
    }
  }
  return results;
}

function runTogether(requests: RunRequest[], results: Map<RunRequest, RunResult>): void {
  const program = loadPrograms((requests[0] as RunRequest).stylesheet)[0] as LoadedProgram;
  if (!program.facts.batches) return;
  const runs = requests.map((request): BatchedRun => {
    const reader = new RunReader(request, program.facts);
    return { request, reader, source: reader.source(request.source) };
  });
  while (runs.length > 1) {
    const batch = new Batch(program, runs);
    resources = batch;
    const finished = batch.run();
    for (const [index, { request }] of runs.splice(0, finished.length).entries()) {
      const outputs = finished[index];
      if (outputs) results.set(request, resultOf(request, outputs));
    }
  }
}

/** `batched` are the outputs of the first program, where it has run already. */
function resultOf(request: RunRequest, batched?: ProgramOutput[]): RunResult {
  const programs = loadPrograms(request.stylesheet);
  const documents = new Map<string, ResultDocument>();
  let principal: Serialized | undefined;

  const outputsOf = (program: LoadedProgram, input: ParsedDocument, isChained: boolean): ProgramOutput[] => {
    if (batched && !isChained) return batched;
    const reader = new RunReader(request, program.facts);
    resources = reader;
    const own = isChained ? { ...request, params: {}, start: undefined } : request;
    return runProgram(program, reader.source(input), own, reader);
  };
  const run = (program: LoadedProgram, input: ParsedDocument, into?: ProgramOutput): void => {
    for (const made of outputsOf(program, input, into !== undefined)) {
      const output =
        into && made.path === undefined ? { ...made, path: into.path, mode: into.mode, dialect: into.dialect } : made;
      const next = programs.find(({ facts }) => facts.name === output.properties['next-in-chain']);
      if (next) run(next, { children: nodesOf(output) }, output);
      else if (output.path !== undefined)
        add(documents, output.path, output, finish(output, program, request), request);
      else if (!isBlank(output.content) || (output.isExplicit && request.keepsEmpty && !principal)) {
        if (principal) throw writtenTwice('the principal result', request);
        principal = finish(output, program, request);
      }
    }
  };

  run(programs[0] as LoadedProgram, request.source);
  return { principal, documents: [...documents.values()] };
}

function nodesOf({ content }: ProgramOutput): ParsedDocument['children'] {
  return typeof content === 'string' ? parseResult(content) : content;
}

function finish(
  output: ProgramOutput,
  { characterMaps, facts }: LoadedProgram,
  { file, plainXml }: RunRequest,
): Serialized {
  const { document } = output;
  if (document) return { bytes: Buffer.from(document.text), method: 'xml', xml: document.text, document };
  const properties = plainXml ? { method: 'xml' } : output.properties;
  try {
    return serialize(output.content, { ...output, properties, characterMaps, version: facts.version });
  } catch (error) {
    if (!(error instanceof SerializationError)) throw error;
    const message = `cannot write ${output.path ?? 'the principal result'}: ${error.message} (${error.code} in ${facts.name})`;
    throw new ProblemError('transform-error', message, { file }, { cause: error });
  }
}

function add(
  documents: Map<string, ResultDocument>,
  path: string,
  { mode }: ProgramOutput,
  made: Serialized,
  request: RunRequest,
): void {
  const earlier = documents.get(path);
  if (earlier && mode === 'once') throw writtenTwice(`/${path}`, request);
  if (earlier && mode === 'append')
    documents.set(path, { ...earlier, bytes: Buffer.concat([earlier.bytes, made.bytes]), xml: undefined });
  else documents.set(path, { path, ...made, append: mode === 'append' });
}

function writtenTwice(what: string, { file, stylesheet }: RunRequest): ProblemError {
  const message = `${what} is written twice; give each xsl:result-document its own href (XTDE1490 in ${stylesheet.name})`;
  return new ProblemError('transform-error', message, { file });
}
