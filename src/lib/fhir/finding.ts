import type { ProblemKind } from './model/problem';

export type FindingKind =
  /** Input that was asked for and could not be read. */
  | 'unreadable'
  /** A file that is not FHIR data and does not pass for it. */
  | 'skipped'
  /** The input may not be what the user meant. */
  | 'warning'
  | 'held-back'
  /** The job failed before its turn came. */
  | 'unsent'
  | 'conflict'
  /** It takes the place of something on the target that is not its earlier copy. */
  | 'overwrite'
  | 'missing'
  | 'unlinked'
  /** Someone whom the job does not name, and whom its resources lead to. */
  | 'other-patient'
  /** The user changed it after the target had refused it. */
  | 'corrected'
  | `invalid-${ProblemKind}`
  | 'attached'
  | 'pulled-in'
  | 'cycle'
  | 'copies'
  | 'notice'
  /** These name resources on the target. */
  | `verify-${'different' | 'missing' | 'unreadable' | 'dangling'}`
  | 'undo-left';

/** Something that the user should know about a resource, a file or a search. */
export interface Finding {
  kind: FindingKind;
  subject: string;
  detail: string;
  /** `Type/id` on the target, if it is about something there. */
  reference?: string;
}
