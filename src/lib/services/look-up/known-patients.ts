// The patients of a source whom Ferry knows without a listing, which a sign-in for one patient and many EHRs refuse.
import { dataScopesIn } from '../../client/scopes';
import type { FhirServer } from '../../client/server';
import type { Job } from '../../engine/job/job';
import { SUBJECT_ELEMENTS } from '../../engine/sources/server/compartment';
import { loadDefinitions } from '../../fhir/model/definitions';
import { idInUrl } from '../../fhir/reference';
import { escapeSearchValue } from '../../fhir/search';

export interface KnownPatients {
  /** Each as `Patient/id`: the sign-in's own, and those whom jobs have asked this source for. */
  addresses: string[];
  /** Present if the sign-in reaches no other patient than its own. The message says so, and what to do. */
  scopeLimit?: string;
}

export async function findKnownPatients(source: FhirServer, jobs: Job[]): Promise<KnownPatients> {
  const grant = await source.network.access.use(source, async (granted) => granted, false);
  const own = grant?.patient === undefined ? [] : [`Patient/${grant.patient}`];
  // https://hl7.org/fhir/smart-app-launch/scopes-and-launch-context.html#patient-specific-scopes
  if (own.length > 0 && dataScopesIn(grant?.scopes ?? [])?.every(({ context }) => context === 'patient')) {
    const scopeLimit = `The sign-in to the source reaches only ${own.join()}. For anyone else, sign out, and sign in for that patient or for all that you may see.`;
    return { addresses: own, scopeLimit };
  }
  const named = jobs.filter(({ recipe }) => recipe.source.url === source.base).flatMap(patientsNamedBy);
  return { addresses: [...new Set([...own, ...named])] };
}

function patientsNamedBy({ patient, recipe: { source } }: Job): string[] {
  const lines = source.files ? [] : [...source.search, ...(source.cohort ?? [])];
  const named = lines.flatMap((line) => line.match(/\bPatient\/[\w.-]+/g) ?? []);
  return patient === undefined ? named : [`Patient/${patient}`, ...named];
}

/** A search of one type for each patient. Undefined for a type that is about nobody, such as Organization. */
export async function searchesByPatient(
  { offers, capabilities }: FhirServer,
  type: string,
  patients: string[],
): Promise<string[] | undefined> {
  const listed = offers.types.find((offer) => offer.type === type)?.parameters ?? [];
  const elements = (await loadDefinitions(capabilities.release)).type(type)?.elements ?? [];
  if (
    !listed.some(({ name }) => name === 'patient') &&
    !elements.some(({ name }) => SUBJECT_ELEMENTS.includes(name))
  )
    return undefined;
  return patients.map((patient) => `${type}?patient=${escapeSearchValue(idInUrl(patient))}`);
}
