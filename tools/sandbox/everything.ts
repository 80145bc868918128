import { isPermitted } from './access';
import { compartmentsOf, withReferred } from './compartment';
import type { Context } from './interaction';
import { firstPage } from './search';
import { isSelected, parseSelection } from './selection';
import type { LiveVersion } from './store';

const PARAMETERS = ['_count', '_type', '_since'];

/** https://hl7.org/fhir/R4/operation-patient-everything.html */
export function everything(context: Context, patient: LiveVersion, parameters: URLSearchParams): object {
  const selection = parseSelection(parameters);
  const matches = withReferred(context, compartmentsOf(context, [patient])).filter(
    (version) => isSelected(selection, version) && isPermitted(context, version),
  );
  const known = context.behaviour.paging === 'offset' ? [...PARAMETERS, '_offset'] : PARAMETERS;
  const applied = new URLSearchParams([...parameters].filter(([name]) => known.includes(name)));
  return firstPage(context, `${patient.key}/$everything`, applied, { matches, includes: [] });
}
