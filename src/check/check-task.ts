import type { Place } from '../base/problem.js';
import type { RenderJob, SourceInBook, Unresolved } from '../site/render/render-task.js';
import type { WorkerConfig } from '../transform/job.js';

// What passes between the check and the processes that read chapters for it. It is all plain data.

export interface CheckSetup extends WorkerConfig {
  /** Drops come first, so the process takes a low priority. */
  background: boolean;
}

export type ReferenceTarget =
  | { kind: 'link'; href: string }
  | { kind: 'image'; src: string; base?: string }
  | ({ kind: 'unresolved' } & Pick<Unresolved, 'missing' | 'target'>);

/** A reference that a chapter cannot satisfy by itself, with where it was written. */
export type PlacedReference = ReferenceTarget & { place: Place };

/** What a chapter offers and asks for in one book. It holds until the chapter, or a file that it draws on, changes. */
export interface ChapterReading {
  references: PlacedReference[];
  /** Those of its source. */
  ids: string[];
  /** Those that only its page has, which a link must name together with the file. */
  anchors: string[];
  /** It is not XML, so that its ids are not known. */
  isOpaque?: boolean;
  imageFolders?: string[];
  /** Why its references are not known. */
  failure?: string;
}

export interface CheckTasks {
  /** `reads` are the inbox and library paths that the result depends on. */
  chapter: { input: RenderJob & { isDrop: boolean }; output: { reading: ChapterReading; reads: string[] } };
  sourceIds: { input: SourceInBook; output: { ids: string[]; reads: string[] } };
}

export type CheckTask = {
  [Kind in keyof CheckTasks]: { kind: Kind; input: CheckTasks[Kind]['input'] };
}[keyof CheckTasks];

export type PerformCheckTask = <Kind extends keyof CheckTasks>(
  kind: Kind,
  input: CheckTasks[Kind]['input'],
  file: string,
) => Promise<CheckTasks[Kind]['output']>;
