// The patients who are kept out of a target, by keyed hashes alone.

export interface Withdrawal {
  /** Of the target and the patient's identity. */
  hash: string;
  target: string;
  /** When the patient was withdrawn. */
  at: number;
  /** Of each name by which a later job may meet the patient. */
  hashes: string[];
}
