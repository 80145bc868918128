// The official examples that are invalid by their own release's definitions. `at` has the paths, without indexes.

const each = (names, at, reason) => names.map((name) => [name, { at: [at].flat(), reason }]);
const one = (name, at, reason) => each([name], at, reason);

const searchParametersOn = (type) =>
  ['author', 'effective', 'end', 'keyword', 'workflow'].map(
    (code) => `SearchParameter-${type.toLowerCase()}-extensions-${type}-${code}`,
  );
const withoutBase = (...others) =>
  each(
    [...searchParametersOn('CodeSystem'), ...searchParametersOn('ValueSet'), ...others],
    'SearchParameter.base',
    'base is 1..*, and it has none.',
  );

const guideStub = (name) =>
  one(
    name,
    ['ImplementationGuide.name', 'ImplementationGuide.status'],
    'name and status are 1..1, and it has neither.',
  );
const itemsWithoutLinkId = one(
  'Questionnaire-qs1',
  'Questionnaire.item.linkId',
  'linkId is 1..1, and many nested items have none.',
);
const longId = one(
  'SearchParameter-questionnaireresponse-extensions-QuestionnaireResponse-item-subject',
  'SearchParameter.id',
  'An id has at most 64 characters, and its own has 67.',
);
const metricOfDefinition = one(
  'DeviceMetric-example',
  'DeviceMetric.parent',
  'parent must be a Device, and is DeviceDefinition/dc102.',
);
const encounterAsPerformer = one(
  'Observation-clinical-gender',
  'Observation.performer',
  'A performer is a person or an organisation, and its own is Encounter/example.',
);

export const EXCEPTIONS = {
  STU3: [
    one(
      'Claim-960151',
      'Claim.accident.type',
      'SPT stands under v3/ActIncidentCode, which is the value set. The system is v3/ActCode.',
    ),
    one(
      'DataElement-Identifier.system',
      'DataElement.element.example.valueUri',
      'Its example of a uri is a sentence, with spaces.',
    ),
    one(
      'DeviceRequest-example',
      'DeviceRequest.intent',
      'The binding is required, and its coding has no system.',
    ),
    one(
      'DeviceRequest-insulinpump',
      'DeviceRequest.intent',
      'The binding is required, and it has only text.',
    ),
    each(
      [1, 2, 3, 4].map((number) => `PlanDefinition-exclusive-breastfeeding-intervention-0${number}`),
      'PlanDefinition.action.type',
      'The binding is required, and its coding has no system.',
    ),
    each(
      ['Definition', 'Event', 'Request'].map((id) => `StructureDefinition-${id}`),
      'StructureDefinition.type',
      'type is 1..1, and it has none.',
    ),
    one(
      'ig-r4',
      ['name', 'status', 'packageId', 'license', 'manifest'].map((name) => `ImplementationGuide.${name}`),
      'It is an R4 resource that describes the package, and lacks name and status.',
    ),
    guideStub('ImplementationGuide-fhir'),
    itemsWithoutLinkId,
    withoutBase(
      'SearchParameter-location-extensions-Location-alias',
      'SearchParameter-organization-extensions-Organization-alias',
    ),
  ],
  R4: [
    one(
      'DeviceUseStatement-example',
      'DeviceUseStatement.reasonReference',
      'Procedure is not among its targets, and it has Procedure/example.',
    ),
    one(
      'MedicationRequest-medrx0301',
      'MedicationRequest.dispenseRequest.performer',
      'It must be an Organization, and is Practitioner/f001.',
    ),
    metricOfDefinition,
    encounterAsPerformer,
    guideStub('ImplementationGuide-fhir'),
    guideStub('ig-r4'),
    itemsWithoutLinkId,
    withoutBase(),
    longId,
  ],
  R4B: [
    one('CodeSystem-catalogType', 'CodeSystem.status', 'status is 1..1, and it has none.'),
    one('ValueSet-catalogType', 'ValueSet.status', 'status is 1..1, and it has none.'),
    one(
      'Bundle-valuesets',
      'Bundle.entry.resource.status',
      'It holds the two catalogType resources, which have no status.',
    ),
    one(
      'EvidenceVariable-example-Wardlaw2014Analysis1.16.3EvidenceSet',
      'EvidenceVariable.characteristic.definitionReference',
      'It must be a Group or an EvidenceVariable, and its type says Evidence.',
    ),
    metricOfDefinition,
    encounterAsPerformer,
    withoutBase(),
    longId,
  ],
  R5: [
    each(
      ['BiologicallyDerivedProduct-allogeneicHCT', 'BiologicallyDerivedProduct-autologousHCT'],
      'BiologicallyDerivedProduct.request',
      'It must be a ServiceRequest, and its URL names a BiologicallyDerivedProduct.',
    ),
    one(
      'DocumentReference-xray',
      'DocumentReference.context',
      'It must be an Appointment, Encounter or EpisodeOfCare, and one is a DocumentReference.',
    ),
    one('Encounter-example', 'Encounter.careTeam', 'It must be a CareTeam, and is Encounter/example.'),
    one(
      'ImagingStudy-example-xr',
      'ImagingStudy.procedure.reference',
      'It must be a PlanDefinition or an ActivityDefinition, and is Procedure/example.',
    ),
    one(
      'Transport-simpledelivery',
      ['Transport.requestedLocation', 'Transport.currentLocation'],
      'Both must be Locations, and their URLs name a Transport.',
    ),
  ],
};

export const exceptionsOf = (release) => new Map(EXCEPTIONS[release].flat());
