import { proseSyntaxOf } from '../../formats/extensions.js';
import { asXml } from '../../formats/prose/as-xml.js';
import { readXml } from '../../xml/read-xml.js';
import { checkForReply } from '../checks/check-foreign.js';
import type { TransformJob, TransformResult, WorkerConfig } from '../job.js';
import type { Sources } from '../sources.js';
import { runConverted } from './run-converted.js';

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
  if (proseSyntaxOf(file) === 'html' && sources.askHistory(file).lastGood?.isChapter)
    checkForReply(job, document, sources);
  runConverted(job, { document, bytes, digest }, config, sources, result);
  if (result.success) result.success.record.onlyListed = true;
}
