import { isObject, type Resource } from './json';

export interface SearchParameter {
  name: string;
  kind: 'token' | 'string' | 'date' | 'reference';
  /** The elements that it searches, as dotted paths. */
  paths: string[];
  /** The types that a reference parameter leads to. */
  targets: string[];
}

/** The types that have a parameter, by the paths that it has in them. Both are lists of words. */
type Uses = Record<string, string>;

const ORDERS = 'DiagnosticOrder MedicationOrder MedicationRequest ProcedureRequest ServiceRequest';

const WITH_SUBJECT = `${ORDERS} Basic CarePlan CareTeam Communication Composition Condition DiagnosticReport
  DocumentReference Encounter Goal ImagingStudy List Media MedicationAdministration MedicationDispense
  MedicationStatement Observation Procedure QuestionnaireResponse Specimen`;

const WITH_PATIENT = `AllergyIntolerance Claim Consent Device EpisodeOfCare ExplanationOfBenefit FamilyMemberHistory
  Immunization RelatedPerson SupplyDelivery`;

const PEOPLE = 'Patient Person Practitioner RelatedPerson';

/** Stands for the types that this table does not name. */
const OTHER = '*';

/** R4's names, in every release. */
const TABLE: Array<[name: string, kind: SearchParameter['kind'], uses: Uses, targets?: string]> = [
  [
    'code',
    'token',
    {
      code: `AllergyIntolerance Basic Condition DiagnosticReport Group List Medication Observation Procedure
      ProcedureRequest Questionnaire ServiceRequest Task ${OTHER}`,
    },
  ],
  ['url', 'token', { url: 'ImplementationGuide OperationDefinition StructureDefinition ValueSet' }],
  ['gender', 'token', { gender: PEOPLE }],
  [
    'status',
    'token',
    {
      status: `${ORDERS} Appointment CarePlan CareTeam Claim Composition Coverage Device DiagnosticReport
      DocumentReference Encounter Immunization MedicationAdministration MedicationDispense MedicationStatement
      Observation Procedure Task`,
    },
  ],
  [
    'category',
    'token',
    {
      category: `AllergyIntolerance CarePlan CareTeam Condition DiagnosticReport DocumentReference Goal
      MedicationRequest Observation Procedure ServiceRequest`,
    },
  ],
  [
    'name',
    'string',
    {
      'name.text name.family name.given name.prefix name.suffix': PEOPLE,
      'name alias': 'Location Organization',
    },
  ],
  ['family', 'string', { 'name.family': 'Patient Practitioner' }],
  ['birthdate', 'date', { birthDate: 'Patient Person RelatedPerson' }],
  [
    'date',
    'date',
    {
      'effectiveDateTime effectiveInstant effectivePeriod': 'DiagnosticReport Observation',
      'performedDateTime performedPeriod': 'Procedure',
      occurrenceDateTime: 'Immunization',
      period: 'CarePlan Encounter EpisodeOfCare',
      date: 'Composition DocumentReference List',
    },
  ],
  ['onset-date', 'date', { 'onsetDateTime onsetPeriod': 'Condition' }],
  ['recorded-date', 'date', { recordedDate: 'Condition' }],
  [
    'patient',
    'reference',
    {
      'patient subject': `${WITH_SUBJECT} ${WITH_PATIENT} ${OTHER}`,
      'participant.actor': 'Appointment',
      beneficiary: 'Coverage',
      'link.target': 'Person',
      target: 'Provenance',
      for: 'Task',
    },
    'Patient',
  ],
  ['subject', 'reference', { subject: `${WITH_SUBJECT} ${OTHER}`, for: 'Task' }, 'Group Patient'],
  [
    'encounter',
    'reference',
    {
      encounter: `${ORDERS} CarePlan Composition Condition DiagnosticReport Observation Procedure`,
      'context.encounter': 'DocumentReference',
    },
    'Encounter',
  ],
  ['general-practitioner', 'reference', { generalPractitioner: 'Patient' }, 'Organization Practitioner'],
  ['organization', 'reference', { managingOrganization: 'Location Patient' }, 'Organization'],
  ['member', 'reference', { 'member.entity': 'Group' }, 'Patient Practitioner'],
];

const ON_EVERY_TYPE = [
  define('_id', 'token', 'id'),
  define('_lastUpdated', 'date', 'meta.lastUpdated'),
  define('identifier', 'token', 'identifier'),
];

const BY_TYPE = new Map<string, SearchParameter[]>(
  words('Binary Bundle Endpoint NamingSystem PractitionerRole').map((type) => [type, ON_EVERY_TYPE]),
);
for (const [name, kind, uses, targets] of TABLE) {
  for (const [paths, types] of Object.entries(uses)) {
    const parameter = define(name, kind, paths, targets);
    for (const type of words(types)) BY_TYPE.set(type, [...(BY_TYPE.get(type) ?? ON_EVERY_TYPE), parameter]);
  }
}

export function parametersOf(type: string): SearchParameter[] {
  return BY_TYPE.get(type) ?? BY_TYPE.get(OTHER) ?? [];
}

export function findParameter(type: string, name: string): SearchParameter | undefined {
  return parametersOf(type).find((parameter) => parameter.name === name);
}

export function valuesOf(resource: Resource, { paths }: Pick<SearchParameter, 'paths'>): unknown[] {
  const descend = (values: unknown[], name: string): unknown[] =>
    values.filter(isObject).flatMap((value) => value[name] ?? []);
  return paths.flatMap((path) => path.split('.').reduce(descend, [resource]));
}

function define(name: string, kind: SearchParameter['kind'], paths: string, targets = ''): SearchParameter {
  return { name, kind, paths: words(paths), targets: words(targets) };
}

function words(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}
