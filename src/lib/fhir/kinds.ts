// Plain words for kinds of data, such as "Lab results", and the resources that each stands for in any release.
import { objectsIn, textIn } from './json';
import type { Resource } from './resource';

export interface Kind {
  /** As a heading or beside a tick box. */
  label: string;
  /** After the number 1. */
  one: string;
  /** After any other number. */
  many: string;
  /** Of all releases, so a server may know only some of them. */
  types: string[];
  /** Narrows it to the Observations of one category: https://hl7.org/fhir/R4/valueset-observation-category.html */
  category?: string;
}

function kind(label: string, one: string, types: string, category?: string): Kind {
  return { label, one, many: label.toLowerCase(), types: types.split(' '), category };
}

/** In the order in which they are shown. */
export const KINDS: Kind[] = [
  kind(
    'Medications',
    'medication',
    'MedicationRequest MedicationOrder MedicationStatement MedicationAdministration MedicationDispense',
  ),
  kind('Allergies', 'allergy', 'AllergyIntolerance'),
  kind('Conditions', 'condition', 'Condition'),
  kind('Lab results', 'lab result', 'Observation', 'laboratory'),
  kind('Vital signs', 'vital sign', 'Observation', 'vital-signs'),
  kind('Social history entries', 'social history entry', 'Observation', 'social-history'),
  kind('Assessments', 'assessment', 'Observation', 'survey'),
  kind('Observations', 'observation', 'Observation'),
  kind('Immunizations', 'immunization', 'Immunization'),
  kind('Procedures', 'procedure', 'Procedure'),
  kind('Visits', 'visit', 'Encounter'),
  kind('Reports', 'report', 'DiagnosticReport'),
  kind('Documents', 'document', 'DocumentReference Composition DocumentManifest'),
  kind('Imaging studies', 'imaging study', 'ImagingStudy'),
  kind('Care plans', 'care plan', 'CarePlan'),
  kind('Care teams', 'care team', 'CareTeam'),
  kind('Goals', 'goal', 'Goal'),
  kind('Orders', 'order', 'ServiceRequest ProcedureRequest DiagnosticOrder ReferralRequest'),
  kind('Appointments', 'appointment', 'Appointment'),
  kind('Family history entries', 'family history entry', 'FamilyMemberHistory'),
  kind('Devices', 'device', 'Device'),
  kind('Insurance records', 'insurance record', 'Coverage Claim ClaimResponse ExplanationOfBenefit'),
  kind('Contacts', 'contact', 'RelatedPerson'),
  kind('Attachments', 'attachment', 'Binary Media'),
  kind('Records of origin', 'record of origin', 'Provenance'),
  // Not counted as medications, since a prescription and its drug would make two.
  kind('Drug descriptions', 'drug description', 'Medication'),
  kind('Clinicians', 'clinician', 'Practitioner'),
  kind('Patients', 'patient', 'Patient'),
];

/** The categories that have a kind of their own. */
export const CATEGORIES = KINDS.flatMap(({ category }) => category ?? []);

/** One of `CATEGORIES`, if the resource is such an Observation. */
export function categoryOf(resource: Resource): string | undefined {
  if (resource.resourceType !== 'Observation') return undefined;
  for (const { coding } of objectsIn(resource.category))
    for (const { code } of objectsIn(coding))
      if (CATEGORIES.includes(textIn(code) ?? '')) return textIn(code);
  return undefined;
}

/** A type that the table lacks is spelled out, as in "nutrition orders". */
export function kindOf(type: string, category?: string): Kind {
  const known = KINDS.find((one) => one.types.includes(type) && one.category === category);
  if (known) return known;
  const one = type.replace(/(?<=[a-z])(?=[A-Z])/g, ' ').toLowerCase();
  const many = one.replace(/(?<![aeiou])y$/, 'ie').replace(/(?<=[sx])$/, 'e') + 's';
  return { label: many.charAt(0).toUpperCase() + many.slice(1), one, many, types: [type] };
}

/** By the table's order, and other kinds last. */
function compareKinds(a: Kind, b: Kind): number {
  const placeOf = ({ label }: Kind): number => KINDS.findIndex((one) => one.label === label) + 1 || 1000;
  return placeOf(a) - placeOf(b) || a.label.localeCompare(b.label, 'en');
}

type Typed = { type: string; category?: string };

export function groupByKind<Item extends Typed>(items: Item[]): Array<[Kind, Item[]]> {
  const [byType, byLabel] = [new Map<string, Item[]>(), new Map<string, [Kind, Item[]]>()];
  for (const item of items) {
    const key = `${item.type} ${item.category}`;
    if (!byType.has(key)) {
      const kind = kindOf(item.type, item.category);
      const group = byLabel.get(kind.label) ?? [kind, []];
      byLabel.set(kind.label, group);
      byType.set(key, group[1]);
    }
    byType.get(key)?.push(item);
  }
  return [...byLabel.values()].sort(([a], [b]) => compareKinds(a, b));
}

/** For what is about patients, such as `3 medications` and `personal details`. */
export function describeKinds(items: Typed[]): string[] {
  return groupByKind(items).map(([kind, some]) =>
    kind.types.includes('Patient') ? 'personal details' : countKind(kind, some.length),
  );
}

/** Such as `3 medications`. */
export function countKind({ one, many }: Kind, count: number): string {
  return `${count.toLocaleString('en')} ${count === 1 ? one : many}`;
}
