export interface Undo {
  /** How many resources the job created. */
  total: number;
  deleted: number;
  /** Those that were gone before the undo began. */
  absent: number;
  left: number;
  /** How many the job updated or overwrote. They stay as they are. */
  updated: number;
  /** The user relies on the target to refuse deleting what is referred to. */
  trustsTarget?: boolean;
}

/** What an undo has done to one resource, or found done. */
export interface UndoStep {
  node: number;
  status: 'deleted' | 'absent' | 'opened';
}
