import { patientInContext } from '$lib/auth/keyring.svelte';
import { lastLaunch } from '$lib/auth/sign-in';
import { recordLine } from '$lib/fhir/search';
import { tabChoice } from './deidentify.svelte';
import { BLANK_FORM, type FormValues } from './values';

/** A link may fill in the form, and does no more than that. Without one, the EHR that launched the tab does. */
export function formFromLink(link: URLSearchParams): FormValues {
  const fields = ['source', 'query', 'target'].filter((name) => link.has(name));
  const launch = fields.length === 0 ? lastLaunch.load() : undefined;
  const given = launch ? [[launch.role, launch.base]] : fields.map((name) => [name, link.get(name)]);
  const patient = launch?.role === 'source' && patientInContext(launch.base);
  const query = patient ? recordLine(patient) : '';
  return {
    ...BLANK_FORM,
    query,
    ...Object.fromEntries(given),
    excludedTypes: link.get('exclude') ?? '',
    files: [],
    deidentify: tabChoice.forLink(link),
  };
}
