// The files that a job makes, as a stream of text, and where a host puts them.
import type { Job } from '../job/job';

/** Text is handed on in pieces of about this length. */
export const PIECE_LENGTH = 256_000;

/** The next text of the file `name`. Each file ends with a piece that `isLast`. */
export interface Piece {
  name: string;
  text: string;
  isLast: boolean;
  /** For the file's entry in a zip. */
  comment?: string;
}

export interface Output {
  /** Made as they are asked for. Several files may be open at once. */
  pieces: AsyncIterable<Piece>;
  /** The length of all content, as it was staged. */
  stagedBytes: number;
  /** The number of files, if each ends before the next begins. */
  filesInTurn?: number;
}

/** A host's own place for the files of jobs. */
export interface Outputs {
  /** No file appears before the pieces have ended, and none at all if they throw. */
  save(job: Job, output: Output): Promise<void>;
  /** Removes what an interrupted `save` has left, for a job that is given up. */
  discard(job: Job): Promise<void>;
}
