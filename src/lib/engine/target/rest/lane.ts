import type { RequestError } from '../../../client/errors';
import type { Retries } from '../../../client/pacer';
import type { JsonObject } from '../../../fhir/json';
import type { Intent, Outcome } from '../../job/journal';

/** A transaction ready to send, but for its receipt. */
export interface Draft {
  /** The lane gives it its id. */
  intent: Omit<Intent, 'id'>;
  entries: JsonObject[];
  /** Those of the entries whose id the target assigns, in order. */
  placeholders: string[];
}

/** Entries without an outcome are safe to send again. */
export interface Commit {
  outcomes: Outcome[];
  /** Why they are not worth sending again as they are. */
  failure?: RequestError;
}

/** Sends drafts one after another, and stores each one's intent before and its outcomes after. */
export interface Lane {
  commit(draft: Draft, retries: Retries): Promise<Commit>;
}
