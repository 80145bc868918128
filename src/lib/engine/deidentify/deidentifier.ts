// De-identification of one resource, by a preset or by rules. A job and `deidentify()` both come through here.
import type { JsonObject } from '../../fhir/json';
import type { Definitions } from '../../fhir/model/definitions';
import type { Resource } from '../../fhir/resource';
import type { Deidentification } from '../recipe/recipe';
import { presetDeidentifier } from './presets';

/** What is the same for all the resources of a job. */
export interface Setting {
  definitions: Definitions;
  /** Keyed by the user's own key, so that pseudonyms and shifts are the same in every run. */
  hash: (text: string) => string;
  /** Ages are counted up to this time. */
  now: number;
  /**
   * A job gives the resource its id, and its links their destinations. So its links outside stored Bundles
   * have to stay as the source has them, or go.
   */
  isInJob: boolean;
}

/** What de-identification needs to know about a resource, beyond its content. */
export interface Context {
  /** The source's id, which a job has taken out of the resource. */
  id?: string;
  /** The path of the file that the resource came from. */
  file?: string;
  /**
   * The patient's own number of days, for the given resource or for one of its entries if it is a Bundle. Undefined
   * for what is about several patients, or none.
   */
  daysOf(resource: Resource): number | undefined;
  /** A preset notes here which given object each of its own stands for, so that rules can be laid over its result. */
  origins?: Map<JsonObject, JsonObject>;
  /** Told the path in the result of each date that a rule has decided, which must not move with the patient. */
  onRuledDate?(path: string): void;
  /** Told of each rule for this resource that was written for another release. */
  onWarning?(text: string): void;
}

/**
 * Gives a new resource that shares no object with the given one, and leaves that as it is. In a job it gives none if
 * nothing of it may leave. If a rule fails, it throws a FerryError that quotes no value. In a job, the
 * result is the same in every run, or a second run would update every copy.
 */
export type Deidentifier = (given: Resource, context: Context) => Resource | undefined;

export async function loadDeidentifier(how: Deidentification, setting: Setting): Promise<Deidentifier> {
  if (typeof how === 'string') return presetDeidentifier(how, setting);
  // FHIRPath is large, and only rules need it.
  return (await import('./rules')).rulesDeidentifier(how, setting);
}

/** Throws what is wrong with rules, as far as that shows before the data's release is known. */
export async function checkDeidentification(how: Deidentification | undefined): Promise<void> {
  if (typeof how === 'object') await (await import('./rules')).checkRules(how);
}
