import type { Problem } from '../../base/problem.js';
import type { DropRow, Redo } from '../../catalog/tables/drops.js';
import type { Collation } from '../../toc/collation.js';
import type { Dependency, TransformSuccess } from '../../toc/record.js';

/** The result of transforming a drop. With neither `success` nor `failure`, its stored record still holds. */
export interface DropUpdate extends Pick<DropRow, 'file' | 'stamp' | 'inode' | 'hash' | 'optionsId' | 'seen'> {
  /** The local name of its root element. */
  root: string;
  /** The one that its rules give. It holds for a last good version too. */
  collation: Collation;
  /** Counts as an arrival even where its content is the same as before. */
  arrives?: boolean;
  redo?: Redo;
  /** Undefined where it was not parsed, so that the stored ones hold. */
  dependencies?: Dependency[];
  entitySources?: string[];
  success?: TransformSuccess;
  failure?: Problem;
  pieces?: string[];
  /** The drop whose file this is, under a new name. */
  renamedFrom?: string;
  provisional?: boolean;
}
