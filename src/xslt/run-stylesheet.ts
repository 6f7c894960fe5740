import { ProblemError } from '../base/problem.js';
import { confineEngine, engine } from './engine.js';
import type { ParsedDocument } from './run/document-types.js';
import { type LoadedProgram, loadPrograms } from './run/load-programs.js';
import { type ProgramOutput, runProgram } from './run/run-program.js';
import { RunReader } from './run/run-reader.js';
import { isBlank, parseResult } from './serialize/parse-result.js';
import { SerializationError } from './serialize/serialization-error.js';
import { serialize } from './serialize/serialize.js';
import type { ResultDocument, RunRequest, RunResult, Serialized } from './stylesheet.js';

let reader: RunReader;

engine.setLogLevel(0);
confineEngine({ read: (uri) => reader.read(uri), parse: (text) => reader.parse(text) });

/**
 * Runs a stylesheet and gives its results; it writes nothing. Meant for a child process that is started with
 * `--disallow-code-generation-from-strings`, and that is killed when a run takes too long.
 */
export function runStylesheet(request: RunRequest): RunResult {
  const programs = loadPrograms(request.stylesheet);
  const documents = new Map<string, ResultDocument>();
  let principal: Serialized | undefined;

  const run = (program: LoadedProgram, input: ParsedDocument, into?: ProgramOutput): void => {
    reader = new RunReader(request, program.facts);
    for (const made of runProgram(
      program,
      reader.source(input),
      into ? { ...request, params: {}, start: undefined } : request,
      reader,
    )) {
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
