/** What a resource can turn out to be when it is read back. */
export type Comparison = 'same' | 'different' | 'missing' | 'unreadable';

export interface Verification {
  startedAt: number;
  /** How many resources the job wrote. */
  total: number;
  counts: Record<Comparison, number>;
  /** How many resources that these refer to could not be found. */
  dangling: number;
  /** Absent until it has ended. */
  result?: 'match' | 'mismatch';
  /** Why it stopped short. */
  error?: string;
  needsSignIn?: boolean;
}
