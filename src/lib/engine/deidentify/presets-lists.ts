// The closed lists that the presets go by.
import { DATA_ABSENT_REASON } from '../../fhir/masking';
import { MASKED_MODIFIER, OVER_89 } from './presets-pass';

const setOf = (words: string, separator: RegExp = /\s+/): Set<string> =>
  new Set(words.trim().split(separator));

/** These types go whole. The last are the parts of definitions that mean nothing without their text. */
export const DROPPED_TYPES = setOf(`
  HumanName ContactPoint ContactDetail Contributor Annotation Attachment Narrative Signature VirtualServiceDetail
  LocationPosition BundleLink BundleEntryRequest
  Expression ElementDefinition DataRequirement ValueSetCompose CodeSystemConceptDefinition ConceptMapGroup ConceptMapSourceElement
  CapabilityStatementRestResourceSearchParam TestScriptSetup TestScriptTest TestScriptTeardown ExampleScenarioActor
  ExampleScenarioInstance ExampleScenarioProcess`);

/** Elements that go, though their type would let them stay. */
export const DROPPED_ELEMENTS = setOf(`
  Meta.lastUpdated Meta.profile Bundle.total BundleEntryResponse.lastModified
  AppointmentRecurrenceTemplateMonthlyTemplate.dayOfMonth`);

/** Invariants ask for one element of each of these groups. Where the last of one goes, it gets a data-absent-reason. */
export const NEEDED_ELEMENTS = [
  ...setOf(`
    Organization.name|identifier InsurancePlan.name|identifier PatientContact.name|telecom|address|organization
    AllergyIntolerance.clinicalStatus Appointment.start Appointment.end AppointmentParticipant.actor|type
    AppointmentResponse.actor|participantType Condition.clinicalStatus ConditionEvidence.code|detail
    ConditionStage.summary|assessment Consent.policyRule|policy EncounterParticipant.actor|type GoalTarget.measure
    CoverageEligibilityResponseItems.category|productOrService ImmunizationEducation.documentType|reference
    ImmunizationRecommendationRecommendation.vaccineCode|targetDisease MeasureReportStratifierGroup.value[x]|value|component
    MedicationAdministrationDosage.dose|quantity|rate[x]|text ObservationReferenceRange.text|low|high
    RequestGroupAction.resource|action RequestOrchestrationAction.resource|action ServiceRequest.code Task.code Task.focus
    SubscriptionStatus.notificationEvent SampledData.offsets Ratio.numerator Ratio.denominator RatioRange.denominator
    SequenceReferenceSeq.genomeBuild SequenceReferenceSeq.referenceSeqId|referenceSeqPointer|referenceSeqString
    MolecularSequenceReferenceSeq.genomeBuild MolecularSequenceReferenceSeq.referenceSeqId|referenceSeqPointer|referenceSeqString
    MolecularSequenceRelativeStartingSequence.sequence[x] Expression.expression|reference
    TriggerDefinition.name TriggerDefinition.data MeasureGroupStratifier.criteria|code|description|component
    CapabilityStatement.description CapabilityStatement.software CapabilityStatement.implementation
    TerminologyCapabilities.description TerminologyCapabilities.software TerminologyCapabilities.implementation
    StructureDefinition.baseDefinition ValueSet.expansion|compose ValueSetConceptSet.system|valueSet`),
].map((group) => group.split(/[.|]/));

const CORE = 'http://hl7.org/fhir/StructureDefinition/';
const US_CORE = 'http://hl7.org/fhir/us/core/StructureDefinition/';
const CODED = ['valueCoding', 'valueCodeableConcept'];
const SEX = setOf('F M UNK ASKU OTH 248152002 248153007 184115007 asked-declined');

/** The values that an extension may have, the codes that its `valueCode` may be, and its own extensions. */
export interface ExtensionRule {
  values?: string[];
  codes?: Set<string>;
  parts?: Map<string, ExtensionRule>;
}

const CATEGORIES: ExtensionRule = {
  values: CODED,
  // US Core requires `text`, so it stays with its value masked.
  parts: new Map([
    ['ombCategory', { values: CODED }],
    ['detailed', { values: CODED }],
    ['text', {}],
  ]),
};

export const EXTENSIONS = new Map<string, ExtensionRule>([
  [
    DATA_ABSENT_REASON,
    {
      codes:
        setOf(`unknown asked-unknown temp-unknown not-asked asked-declined masked not-applicable unsupported
        as-text error not-a-number negative-infinity positive-infinity not-performed not-permitted asked temp astext NaN`),
    },
  ],
  [
    `${CORE}iso21090-nullFlavor`,
    { codes: setOf('NI INV DER OTH NINF PINF UNC MSK NA UNK ASKU NAV NASK NAVU QS TRC NP') },
  ],
  [`${US_CORE}us-core-race`, CATEGORIES],
  [`${US_CORE}us-core-ethnicity`, CATEGORIES],
  [`${CORE}us-core-race`, CATEGORIES],
  [`${CORE}us-core-ethnicity`, CATEGORIES],
  [`${US_CORE}us-core-birthsex`, { codes: SEX }],
  [`${US_CORE}us-core-sex`, { codes: SEX }],
  [`${US_CORE}us-core-genderIdentity`, { values: CODED }],
  [`${CORE}patient-genderIdentity`, { values: CODED }],
  [`${CORE}patient-interpreterRequired`, { values: ['valueBoolean'] }],
  [`${CORE}ordinalValue`, { values: ['valueDecimal'] }],
  [`${CORE}itemWeight`, { values: ['valueDecimal'] }],
  [OVER_89, { values: ['valueBoolean'] }],
  [MASKED_MODIFIER, { values: ['valueBoolean'] }],
]);

/** By element name, the codes that stay where the model lists no value set. */
export const UNLISTED_CODES = new Map([
  ['language', /^[a-z]{2}(-[A-Z][a-z]{3})?(-[A-Z]{2})?$/],
  ['currency', /^[A-Z]{3}$/],
  ['clinicalStatus', /^(active|relapse|remission|resolved)$/],
  ['status', /^(active|inactive)$/],
  ['type', /^(aa|dna|rna)$/i],
  ['intervalUnit', /^([mun]?s|min|h|d|wk|mo|a)$/],
]);

export const LABEL_SYSTEM =
  /^http:\/\/(hl7\.org\/fhir\/v3\/|terminology\.hl7\.org\/CodeSystem\/v3-)(Confidentiality|ActCode|ActReason|ObservationValue)$/;

/** Labels of confidentiality, sensitivity and handling, which a receiver has to heed. */
export const LABELS = setOf(`
  U L M N R V ETH ETHUD OPIOIDUD SUD GDIS HIV MST PREGNANT SCA SDV SEX SPI BH COGN DVD EMOTDIS MH PSY PSYTHPN STD TBOO
  SICKLE ADOL DEMO DIA DRGIS EMP PDS PRS 42CFRPart2 NOAUTH NOCOLLECT NODSCLCD NODSCLCDS NOINTEGRATE NOLIST NOMOU
  NOORGPOL NOPAT NOPERSISTP NORDSCLCD NORDSCLCDS NORDSLCD NORDSCLW NORELINK NOREUSE NOVIP DELAU ENCRYPT HTEST HRESCH
  SUBSETTED`);

export const UNITED_STATES = /^(US|USA|U\.S\.(A\.)?|United States( of America)?|840)$/i;

/** The states and territories of the US, in upper case. Safe Harbor keeps no smaller place. */
export const STATES = new Set([
  ...setOf(`AL AK AZ AR CA CO CT DE DC FL GA HI ID IL IN IA KS KY LA ME MD MA MI MN MS MO MT NE NV NH NJ NM NY NC ND OH
    OK OR PA RI SC SD TN TX UT VT VA WA WV WI WY AS GU MP PR VI`),
  ...setOf(
    `ALABAMA, ALASKA, ARIZONA, ARKANSAS, CALIFORNIA, COLORADO, CONNECTICUT, DELAWARE, DISTRICT OF COLUMBIA, FLORIDA,
    GEORGIA, HAWAII, IDAHO, ILLINOIS, INDIANA, IOWA, KANSAS, KENTUCKY, LOUISIANA, MAINE, MARYLAND, MASSACHUSETTS,
    MICHIGAN, MINNESOTA, MISSISSIPPI, MISSOURI, MONTANA, NEBRASKA, NEVADA, NEW HAMPSHIRE, NEW JERSEY, NEW MEXICO,
    NEW YORK, NORTH CAROLINA, NORTH DAKOTA, OHIO, OKLAHOMA, OREGON, PENNSYLVANIA, PUERTO RICO, RHODE ISLAND,
    SOUTH CAROLINA, SOUTH DAKOTA, TENNESSEE, TEXAS, UTAH, VERMONT, VIRGINIA, WASHINGTON, WEST VIRGINIA, WISCONSIN, WYOMING`,
    /,\s+/,
  ),
]);

/** Three-digit ZIP areas of 20,000 people or fewer: HHS's list from the census of 2000, and those of 2010. */
export const RESTRICTED_ZIP3 = setOf(`
  036 059 063 102 203 556 692 790 821 823 830 831 878 879 884 890 893
  202 204 205 369 753 772`);
