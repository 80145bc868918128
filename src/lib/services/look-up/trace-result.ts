// What tracing back is given, and what it finds.
import { FerryError, messageOf, SignInError } from '../../client/errors';
import type { Network } from '../../client/network';
import type { Role } from '../../client/request';
import type { Job } from '../../engine/job/job';
import type { InputFile } from '../../engine/sources/source';
import type { Store } from '../../engine/store/store';

/** Where to look for the source's patients, if not where their jobs read them. */
export interface SourceHints {
  source?: string;
  /** Finds the patients, on a source that will not list them all. */
  search?: string;
  files?: InputFile[];
}

/** One tracing under way. `jobs` are those that have begun to write, the latest first. */
export interface Tracing extends SourceHints {
  store: Store;
  network: Network;
  jobs: Job[];
  tell: (activity: string) => unknown;
}

/** A person as the source has them. */
export interface RealPatient {
  /** The Patient's URL, or its place in a file. */
  source: string;
  names: string[];
  birthDate: string | null;
  gender: string | null;
  identifiers: Array<{ system: string; value: string }>;
}

/** What would take a tracing further. Each host words that for its users. */
export type Need =
  | { kind: 'sign-in'; role: Role; base: string }
  /** `source` asks for the source's URL or its files, and `retry` for patience with a server that is away. */
  | { kind: 'source' | 'files' | 'search' | 'retry' }
  | { kind: 'record'; jobId: string }
  | { kind: 'choice'; choices: Array<{ id: string; jobId?: string; label: string }> };

export interface Trace {
  /** Only where Ferry is sure of them. */
  patient: RealPatient | null;
  /** Why there is no patient, or what to know about the one shown. */
  notes: string[];
  need: Need | null;
}

export function untraced(note: string, need?: Need): Trace {
  return { patient: null, notes: [note], need: need ?? null };
}

/** For a server that could not be asked. Throws what is no such failure. */
export function failedOn(role: Role, base: string, error: unknown, otherwise: Need): Trace {
  if (!(error instanceof FerryError) || error.code === 'bad-input') throw error;
  const isShutOut = error instanceof SignInError || ('isDenied' in error && error.isDenied === true);
  return untraced(messageOf(error), isShutOut ? { kind: 'sign-in', role, base } : otherwise);
}
