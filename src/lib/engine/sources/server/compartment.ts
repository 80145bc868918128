// Which types make up a patient's record, and how each is tied to the patient.
import type { Offers } from '../../../client/connect';
import { matchKeysOf, type Subject } from '../../../fhir/identify';
import { objectsIn, textIn } from '../../../fhir/json';
import { findLinks } from '../../../fhir/links';
import { walk, type Definitions, type ElementInfo } from '../../../fhir/model/definitions';
import { parseRestReference } from '../../../fhir/reference';
import { addressOf, isResource, type Resource } from '../../../fhir/resource';
import type { Intake } from './intake';

/** These can refer to a patient, and are no part of one's record. */
const OUTSIDE = ['Patient', 'Group', 'Binary', 'Bundle', 'Parameters'];

/** From https://hl7.org/fhir/R4/compartmentdefinition-patient.html, for servers that lack `patient` or `subject` there. */
const OTHER_PARAMETERS = new Map([
  ['Appointment', 'actor'],
  ['AppointmentResponse', 'actor'],
  ['Coverage', 'beneficiary'],
  ['Provenance', 'target'],
  ['ResearchSubject', 'individual'],
  ['Schedule', 'actor'],
]);

/** The elements that say whom a resource is about. */
const ABOUT = ['patient', 'subject', 'beneficiary', 'individual', 'for'];

export interface CompartmentType {
  type: string;
  /** Absent if the server has the type, and no way to search it by patient. */
  parameter?: string;
  hasLastUpdated: boolean;
}

export function compartmentTypes(definitions: Definitions, offers: Offers): CompartmentType[] {
  const types = offers.types.length > 0 ? offers.types.map(({ type }) => type) : definitions.resourceTypes();
  return [...new Set(types)].flatMap((type): CompartmentType[] => {
    if (OUTSIDE.includes(type) || !mayReferToPatient(definitions, type)) return [];
    const { parameters = [], interactions = [] } = offers.types.find((offer) => offer.type === type) ?? {};
    const other = OTHER_PARAMETERS.get(type);
    const isAboutPatients =
      other !== undefined ||
      definitions
        .type(type)
        ?.elements.some((element) => ABOUT.includes(element.name) && admitsPatient(element));
    const listed = ['patient', 'subject', other].find((one) => parameters.some(({ name }) => name === one));
    // An empty list says nothing either way.
    const parameter = parameters.length === 0 && isAboutPatients ? (other ?? 'patient') : listed;
    const isSearchable = interactions.length === 0 || interactions.includes('search-type');
    const hasLastUpdated = [...parameters, ...offers.parameters].some(({ name }) => name === '_lastUpdated');
    if (parameter !== undefined && isSearchable) return [{ type, parameter, hasLastUpdated }];
    return isAboutPatients ? [{ type, hasLastUpdated }] : [];
  });
}

/** A type that the model does not know may. */
function mayReferToPatient(definitions: Definitions, type: string): boolean {
  if (!definitions.isResourceType(type)) return true;
  const types = new Set([type]);
  for (const name of types) {
    for (const element of definitions.type(name)?.elements ?? []) {
      if (admitsPatient(element)) return true;
      for (const inner of element.types) if (definitions.type(inner)?.kind === 'backbone') types.add(inner);
    }
  }
  return false;
}

function admitsPatient({ types, targets }: ElementInfo): boolean {
  return types.includes('Reference') && (targets?.includes('Patient') ?? true);
}

/** What is about someone else stays out, also where it names this patient, say as its author. */
export function belongsTo(intake: Intake, resource: Resource, patient: string): boolean {
  const about = subjectsOf(resource);
  const links =
    about.length > 0 ? about : findLinks(walk(intake.definitions, resource)).map(({ text }) => text);
  return links.some((link) => intake.ownAddress(link) === patient);
}

/** Unlike `belongsTo`, it lets pass what is about nobody, such as a Practitioner. */
export function isAboutAnother(resource: Resource, patient: string): boolean {
  if (resource.resourceType === 'Patient') return addressOf(resource) !== patient;
  const about = subjectsOf(resource);
  return about.length > 0 && !about.some((link) => parseRestReference(link)?.address === patient);
}

/** Its links to the patients whom it is about. */
export function subjectsOf(resource: Resource): string[] {
  return ABOUT.flatMap((key) => objectsIn(resource[key]))
    .flatMap(({ reference }) => textIn(reference)?.trim() ?? [])
    .filter((link) => /(^|\/)Patient\//.test(link));
}

/** Patients in a stored Bundle, and a subject who is contained, on another server than `bases`, or only described. */
export function unlinkedSubjectsOf(resource: Resource, bases: string[]): Subject[] {
  if (resource.resourceType === 'Bundle') {
    return objectsIn(resource.entry).flatMap(({ resource: held }): Subject[] => {
      if (isResource(held, 'Patient')) return [{ matchKeys: [...matchKeysOf(held), addressOf(held) ?? ''] }];
      const links = isResource(held) ? subjectsOf(held) : [];
      return links.map((link) => ({ matchKeys: [parseRestReference(link)?.address ?? link] }));
    });
  }
  return ABOUT.flatMap((key) => objectsIn(resource[key])).flatMap(
    ({ reference, identifier, display, type }) => {
      const link = textIn(reference)?.trim();
      const subject = {
        name: textIn(display),
        matchKeys: matchKeysOf({ resourceType: 'Patient', identifier }),
      };
      if (link === undefined)
        return (identifier ?? display) && (type ?? 'Patient') === 'Patient' ? [subject] : [];
      const held = objectsIn(resource.contained).find(({ id }) => `#${textIn(id)}` === link);
      if (isResource(held, 'Patient')) return [{ ...subject, matchKeys: matchKeysOf(held) }];
      const { base, type: named } = parseRestReference(link) ?? {};
      return named === 'Patient' && base !== undefined && !bases.includes(base) ? [subject] : [];
    },
  );
}
