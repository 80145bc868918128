import type { Capabilities } from '../../client/server';
import type { Resource } from '../../fhir/resource';
import type { Ending } from '../job/job';
import type { TargetFeatures } from '../recipe/parse';
import type { Run } from './run';

/** What the engine needs of a kind of target. Verify and undo read and delete on any that `connect` finds a server for. */
export interface Target {
  features: TargetFeatures;
  /** Gives what the server can do, or nothing where the target is no server. */
  connect(run: Run): Promise<Capabilities | undefined>;
  /** For a target that cannot hold every resource. The preview must know, so that nothing is left referring to one. */
  formatCheck?(run: Run): Promise<FormatCheck | undefined>;
  /** Matches what is staged with what the target has, and stores a plan. Writes nothing to the target. */
  plan(run: Run): Promise<void>;
  /** Writes what is left of the plan. Gives how the job ends, or nothing while it has to wait for the user. */
  write(run: Run): Promise<Ending | undefined>;
  /** Gives up writing that has been handed to others, before an undo or the job's end. May give a warning. */
  abandon?(run: Run): Promise<string | undefined>;
  /** Clears up before the job ends, and gives the ending, which the clearing up may have changed. */
  close(run: Run, asked: Ending): Promise<Ending>;
}

/** Says why a resource cannot be written, if it cannot. */
export type FormatCheck = (resource: Resource) => string | undefined;
