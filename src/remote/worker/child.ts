// A worker's confined child. It transforms a drop with the code that a service's child does.
import { join } from 'node:path';
import { serveTasks } from '../../pool/serve-tasks.js';
import type { TransformResult } from '../../transform/job.js';
import { transformDrop } from '../../transform/transform-drop.js';
import type { RemoteTask } from '../protocol.js';
import { RemoteSources } from './remote-sources.js';

export interface ChildTask extends RemoteTask {
  /** Stands for the data folder, in which outputs are staged. It is this job's alone. */
  folder: string;
}

serveTasks<Pick<RemoteTask, 'timeZone'>, ChildTask, TransformResult>(({ timeZone }) => {
  process.env.TZ = timeZone;
  return (task, ask) => {
    const { job, limits, stylesheet: compiled, folder } = task;
    if (job.options.stylesheet && compiled) job.options.stylesheet.compiled = compiled;
    // Neither of these exists, so every output is staged.
    const [inbox, library] = [join(folder, 'inbox'), join(folder, 'library')];
    const sources = new RemoteSources(task, ask);
    const result = transformDrop(job, { inbox, library, data: folder, staging: '.', limits }, ask, sources);
    if (sources.fault) throw sources.fault;
    return result;
  };
});
