import { atlasAsXml } from '../../formats/atlas.js';
import { readXml } from '../../xml/read-xml.js';
import type { TransformJob, TransformResult, WorkerConfig } from '../job.js';
import type { Sources } from '../sources.js';
import { runConverted } from './run-converted.js';

/** An `atlas.json`. False where it is not an HTMLBook project's, and so is an asset. */
export function transformAtlas(
  job: TransformJob,
  path: string,
  config: WorkerConfig,
  sources: Sources,
  result: TransformResult,
): boolean {
  const { file } = job;
  const { bytes, hash: digest } = sources.readDrop(path);
  result.hash = digest;
  if (digest === job.digest) return true;

  // Should it not parse, it may be half-written.
  result.parsedAsOf = sources.changedAt;
  const xml = atlasAsXml(bytes, file, () => sources.askHistory(file).lastGood?.isChapter === true);
  result.parsedAsOf = undefined;
  if (!xml) return false;
  runConverted(
    job,
    { bytes, digest, document: readXml(xml, { file, limits: config.limits }) },
    config,
    sources,
    result,
  );
  return true;
}
