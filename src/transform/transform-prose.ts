import { proseSyntaxOf } from '../formats/extensions.js';
import { recognizeFormat } from '../formats/formats.js';
import { asXml } from '../formats/prose/as-xml.js';
import { readXml } from '../xml/read-xml.js';
import { builtInStylesheet } from '../xslt/built-ins.js';
import { checkForReply, unknownFormat } from './checks/check-foreign.js';
import type { TransformJob, TransformResult, WorkerConfig } from './job.js';
import { stageOutputs } from './outputs/stage-outputs.js';
import { runDrop } from './run-drop.js';
import type { Sources } from './sources.js';

/** A Markdown or HTML file that a master lists. Its entry is made from its XHTML, and it is published as it came. */
export function transformProse(
  job: TransformJob,
  path: string,
  config: WorkerConfig,
  sources: Sources,
  result: TransformResult,
): void {
  const { file } = job;
  const { bytes, hash: digest } = sources.readDrop(path);
  result.hash = digest;
  if (digest === job.digest) return;

  const document = readXml(asXml({ path: file, file }, bytes), { file, limits: config.limits });
  const format = recognizeFormat(document.peek);
  if (!format) throw unknownFormat(job, document, sources);
  if (proseSyntaxOf(file) === 'html' && sources.askHistory(file).lastGood?.isChapter)
    checkForReply(job, document, sources);
  const drop = { document, stylesheet: builtInStylesheet(format.stylesheet), digest };
  const { files, ...record } = runDrop(job, drop, config, sources, result.messages);
  const unchanged = files.map((output) => ({ ...output, bytes }));
  const { outputs, locations } = stageOutputs(file, unchanged, config);
  result.dependencies = [];
  result.success = { digest, record: { outputs, ...record, onlyListed: true }, locations };
}
