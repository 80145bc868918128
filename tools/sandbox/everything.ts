import { isPermitted } from './access';
import { compartmentsOf, withReferred } from './compartment';
import type { Context } from './interaction';
import { hasQuirk } from './quirks';
import { firstPage } from './search';
import { isSelected, parseSelection, type Selection } from './selection';
import type { LiveVersion } from './store';

const PARAMETERS = ['_count', '_type', '_since'];

/** They lead to other patients, so HAPI leaves them out. */
const LEFT_OUT = ['Group', 'List'];

/** https://hl7.org/fhir/R4/operation-patient-everything.html */
export function everything(context: Context, patient: LiveVersion, parameters: URLSearchParams): object {
  const selection = parseSelection(parameters);
  const matches = findRecord(context, patient, selection).filter((version) => isPermitted(context, version));
  const known = context.behaviour.paging === 'offset' ? [...PARAMETERS, '_offset'] : PARAMETERS;
  const applied = new URLSearchParams([...parameters].filter(([name]) => known.includes(name)));
  return firstPage(context, `${patient.key}/$everything`, applied, { matches, includes: [] });
}

function findRecord(context: Context, patient: LiveVersion, selection: Selection): LiveVersion[] {
  const compartment = compartmentsOf(context, [patient]).filter(
    ({ resource }) => !LEFT_OUT.includes(resource.resourceType),
  );
  if (!hasQuirk(context, 'loose-everything'))
    return withReferred(context, compartment).filter((version) => isSelected(selection, version));
  const isOfType = (version: LiveVersion): boolean => isSelected({ ...selection, since: -Infinity }, version);
  return [...new Set([patient, ...withReferred(context, compartment.filter(isOfType))])];
}
