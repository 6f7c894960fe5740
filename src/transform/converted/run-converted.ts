import { recognizeFormat } from '../../formats/formats.js';
import type { ReadResult } from '../../xml/read-options.js';
import { builtInStylesheet } from '../../xslt/built-ins.js';
import { unknownFormat } from '../checks/check-foreign.js';
import type { TransformJob, TransformResult, WorkerConfig } from '../job.js';
import { nameDropsAsListed } from '../name-drops.js';
import { stageOutputs } from '../outputs/stage-outputs.js';
import { runDrop } from '../run-drop.js';
import type { Sources } from '../sources.js';
import { finishSteps } from '../steps.js';

/** A drop that is not XML, with the XML that it is read as. */
interface Converted {
  bytes: Buffer;
  digest: string;
  document: ReadResult;
}

/** Runs the built-in stylesheet on that XML, and publishes the drop as it came. */
export function runConverted(
  job: TransformJob,
  { bytes, digest, document }: Converted,
  config: WorkerConfig,
  sources: Sources,
  result: TransformResult,
): void {
  const format = recognizeFormat(document.peek);
  if (!format) throw unknownFormat(job, document, sources);
  const drop = { document, stylesheet: builtInStylesheet(format.stylesheet), digest };
  const { files, ...record } = finishSteps(runDrop(job, drop, config, sources, result.messages));
  nameDropsAsListed(job.file, record, sources);
  const unchanged = files.map((output) => ({ ...output, bytes }));
  const { outputs, locations } = stageOutputs(job.file, unchanged, config);
  result.dependencies = [];
  result.success = { digest, record: { outputs, ...record }, locations };
}
