import type { Context } from './interaction';
import { hasQuirk } from './quirks';
import { RELEASES, type Release } from './releases';
import { parametersOf } from './search-parameters';

const TYPES_IN_EVERY_RELEASE =
  `AllergyIntolerance Appointment Basic Binary Bundle CarePlan Claim Communication
  Composition Condition Coverage Device DiagnosticReport DocumentReference Encounter EpisodeOfCare
  ExplanationOfBenefit FamilyMemberHistory Goal Group ImagingStudy Immunization List Location Medication
  MedicationAdministration MedicationDispense MedicationStatement Observation Organization Patient Person
  Practitioner Procedure Provenance Questionnaire QuestionnaireResponse RelatedPerson Specimen SupplyDelivery
  ImplementationGuide NamingSystem OperationDefinition StructureDefinition ValueSet`.split(/\s+/);

const SINCE_STU3 = ['CareTeam', 'Consent', 'Endpoint', 'MedicationRequest', 'PractitionerRole', 'Task'];

const OTHER_TYPES: Record<Release, string[]> = {
  DSTU2: ['DiagnosticOrder', 'Media', 'MedicationOrder', 'ProcedureRequest'],
  STU3: [...SINCE_STU3, 'Media', 'ProcedureRequest'],
  R4: [...SINCE_STU3, 'Media', 'ServiceRequest'],
  R4B: [...SINCE_STU3, 'Media', 'ServiceRequest'],
  R5: [...SINCE_STU3, 'ServiceRequest'],
};

const INTERACTIONS = ['read', 'vread', 'update', 'delete', 'history-instance', 'create', 'search-type'];

const BULK_DATA = 'http://hl7.org/fhir/uv/bulkdata';

/** Each with the behaviour that turns it on. One with no type is on the whole system. */
const OPERATIONS = [
  {
    on: 'everything',
    type: 'Patient',
    name: 'everything',
    url: 'http://hl7.org/fhir/OperationDefinition/Patient-everything',
  },
  { on: 'bulkExport', type: undefined, name: 'export', url: `${BULK_DATA}/OperationDefinition/export` },
  {
    on: 'bulkExport',
    type: 'Patient',
    name: 'export',
    url: `${BULK_DATA}/OperationDefinition/patient-export`,
  },
  { on: 'bulkExport', type: 'Group', name: 'export', url: `${BULK_DATA}/OperationDefinition/group-export` },
] as const;

export function describeCapabilities(context: Context): object {
  const { behaviour, release, base } = context;
  const isTerse = hasQuirk(context, 'terse-metadata');
  const { software: name, basic, transactions, batch } = behaviour;
  const types = typesOf(release).filter((type) => basic || type !== 'Basic');
  const links = types.sort().flatMap(linksFrom);
  const codes = [
    ...(transactions === 'none' ? [] : ['transaction']),
    ...(batch && !isTerse ? ['batch'] : []),
    ...(behaviour.history === 'system' ? ['history-system'] : []),
  ];
  const { fhirVersion, mediaType } = RELEASES[release];
  return {
    resourceType: release === 'DSTU2' ? 'Conformance' : 'CapabilityStatement',
    status: 'active',
    date: new Date().toISOString(),
    kind: 'instance',
    software: { name },
    implementation: { description: name, url: base },
    fhirVersion,
    acceptUnknown: release === 'DSTU2' || release === 'STU3' ? 'both' : undefined,
    format: [mediaType, 'json'],
    rest: [
      {
        mode: 'server',
        resource: types.map((type) => ({
          ...describeType(context, type, isTerse),
          ...describeSearch(type, links),
        })),
        interaction: codes.length > 0 ? codes.map((code) => ({ code })) : undefined,
        operation: describeOperations(context),
      },
    ],
  };
}

/** Before R4 a type has no operations of its own, so the system lists them all, and names each by a Reference. */
function describeOperations({ behaviour, release }: Context, type?: string): object[] | undefined {
  const isEarly = release === 'DSTU2' || release === 'STU3';
  const operations = OPERATIONS.filter(
    (operation) => behaviour[operation.on] && (isEarly ? undefined : operation.type) === type,
  ).map(({ name, url }) => ({ name, definition: isEarly ? { reference: url } : url }));
  return operations.length > 0 ? operations : undefined;
}

function describeType(context: Context, type: string, isTerse: boolean): object {
  const { versioning, clientIds, history } = context.behaviour;
  return {
    type,
    interaction: [...INTERACTIONS, ...(history === 'instance' ? [] : ['history-type'])].map((code) => ({
      code,
    })),
    versioning,
    readHistory: true,
    updateCreate: isTerse ? undefined : clientIds !== 'none',
    conditionalCreate: true,
    conditionalUpdate: true,
    conditionalDelete: 'single',
    operation: describeOperations(context, type),
  };
}

/** A reference parameter, with its name as an include. */
interface Link {
  name: string;
  source: string;
  targets: string[];
}

function linksFrom(source: string): Link[] {
  return parametersOf(source)
    .filter(({ kind }) => kind === 'reference')
    .map(({ name, targets }) => ({ name: `${source}:${name}`, source, targets }));
}

function describeSearch(type: string, links: Link[]): object {
  return {
    searchInclude: ['*', ...links.filter(({ source }) => source === type).map(({ name }) => name)],
    searchRevInclude: ['*', ...links.filter(({ targets }) => targets.includes(type)).map(({ name }) => name)],
    searchParam: parametersOf(type).map(({ name, kind }) => ({ name, type: kind })),
  };
}

export function typesOf(release: Release): string[] {
  return [...TYPES_IN_EVERY_RELEASE, ...OTHER_TYPES[release]];
}
