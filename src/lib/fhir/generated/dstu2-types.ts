// Made by `npm run generate` from the definitions of FHIR 1.0.2 (HL7, CC0). Do not edit.
export type FhirBase64Binary = string;
export type FhirBoolean = boolean;
export type FhirCode = string;
export type FhirDate = string;
export type FhirDateTime = string;
export type FhirDecimal = number;
export type FhirId = string;
export type FhirInstant = string;
export type FhirInteger = number;
export type FhirMarkdown = string;
export type FhirOid = string;
export type FhirPositiveInt = number;
export type FhirString = string;
export type FhirTime = string;
export type FhirUnsignedInt = number;
export type FhirUri = string;
export type FhirUuid = string;
export type FhirXhtml = string;

/** http://hl7.org/fhir/ValueSet/actionlist */
export type ActionListCode = "cancel" | "poll" | "reprocess" | "status";

/** http://hl7.org/fhir/ValueSet/address-type */
export type AddressTypeCode = "postal" | "physical" | "both";

/** http://hl7.org/fhir/ValueSet/address-use */
export type AddressUseCode = "home" | "work" | "temp" | "old";

/** http://hl7.org/fhir/ValueSet/adjudication-error */
export type AdjudicationErrorCode = "A001" | "A002";

/** http://hl7.org/fhir/ValueSet/administrative-gender */
export type AdministrativeGenderCode = "male" | "female" | "other" | "unknown";

/** http://hl7.org/fhir/ValueSet/allergy-intolerance-category */
export type AllergyIntoleranceCategoryCode = "food" | "medication" | "environment" | "other";

/** http://hl7.org/fhir/ValueSet/allergy-intolerance-criticality */
export type AllergyIntoleranceCriticalityCode = "CRITL" | "CRITH" | "CRITU";

/** http://hl7.org/fhir/ValueSet/allergy-intolerance-status */
export type AllergyIntoleranceStatusCode = "active" | "unconfirmed" | "confirmed" | "inactive" | "resolved" | "refuted" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/allergy-intolerance-type */
export type AllergyIntoleranceTypeCode = "allergy" | "intolerance";

/** http://hl7.org/fhir/ValueSet/answer-format */
export type AnswerFormatCode = "boolean" | "decimal" | "integer" | "date" | "dateTime" | "instant" | "time" | "string" | "text" | "url" | "choice" | "open-choice" | "attachment" | "reference" | "quantity";

/** http://hl7.org/fhir/ValueSet/appointmentstatus */
export type AppointmentStatusCode = "proposed" | "pending" | "booked" | "arrived" | "fulfilled" | "cancelled" | "noshow";

/** http://hl7.org/fhir/ValueSet/assert-direction-codes */
export type AssertionDirectionTypeCode = "response" | "request";

/** http://hl7.org/fhir/ValueSet/assert-operator-codes */
export type AssertionOperatorTypeCode = "equals" | "notEquals" | "in" | "notIn" | "greaterThan" | "lessThan" | "empty" | "notEmpty" | "contains" | "notContains";

/** http://hl7.org/fhir/ValueSet/assert-response-code-types */
export type AssertionResponseTypesCode = "okay" | "created" | "noContent" | "notModified" | "bad" | "forbidden" | "notFound" | "methodNotAllowed" | "conflict" | "gone" | "preconditionFailed" | "unprocessable";

/** http://hl7.org/fhir/ValueSet/audit-event-action */
export type AuditEventActionCode = "C" | "R" | "U" | "D" | "E";

/** http://hl7.org/fhir/ValueSet/audit-event-outcome */
export type AuditEventOutcomeCode = "0" | "4" | "8" | "12";

/** http://hl7.org/fhir/ValueSet/binding-strength */
export type BindingStrengthCode = "required" | "extensible" | "preferred" | "example";

/** http://hl7.org/fhir/ValueSet/bundle-type */
export type BundleTypeCode = "document" | "message" | "transaction" | "transaction-response" | "batch" | "batch-response" | "history" | "searchset" | "collection";

/** http://hl7.org/fhir/ValueSet/care-plan-activity-status */
export type CarePlanActivityStatusCode = "not-started" | "scheduled" | "in-progress" | "on-hold" | "completed" | "cancelled";

/** http://hl7.org/fhir/ValueSet/care-plan-relationship */
export type CarePlanRelationshipCode = "includes" | "replaces" | "fulfills";

/** http://hl7.org/fhir/ValueSet/care-plan-status */
export type CarePlanStatusCode = "proposed" | "draft" | "active" | "completed" | "cancelled";

/** http://hl7.org/fhir/ValueSet/claim-type-link */
export type ClaimTypeCode = "institutional" | "oral" | "pharmacy" | "professional" | "vision";

/** http://hl7.org/fhir/ValueSet/claim-use-link */
export type UseCode = "complete" | "proposed" | "exploratory" | "other";

/** http://hl7.org/fhir/ValueSet/clinical-impression-status */
export type ClinicalImpressionStatusCode = "in-progress" | "completed" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/communication-request-status */
export type CommunicationRequestStatusCode = "proposed" | "planned" | "requested" | "received" | "accepted" | "in-progress" | "completed" | "suspended" | "rejected" | "failed";

/** http://hl7.org/fhir/ValueSet/communication-status */
export type CommunicationStatusCode = "in-progress" | "completed" | "suspended" | "rejected" | "failed";

/** http://hl7.org/fhir/ValueSet/composition-attestation-mode */
export type CompositionAttestationModeCode = "personal" | "professional" | "legal" | "official";

/** http://hl7.org/fhir/ValueSet/composition-status */
export type CompositionStatusCode = "preliminary" | "final" | "amended" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/concept-map-equivalence */
export type ConceptMapEquivalenceCode = "equivalent" | "equal" | "wider" | "subsumes" | "narrower" | "specializes" | "inexact" | "unmatched" | "disjoint";

/** http://hl7.org/fhir/ValueSet/condition-ver-status */
export type ConditionVerificationStatusCode = "provisional" | "differential" | "confirmed" | "refuted" | "entered-in-error" | "unknown";

/** http://hl7.org/fhir/ValueSet/conditional-delete-status */
export type ConditionalDeleteStatusCode = "not-supported" | "single" | "multiple";

/** http://hl7.org/fhir/ValueSet/conformance-resource-status */
export type ConformanceResourceStatusCode = "draft" | "active" | "retired";

/** http://hl7.org/fhir/ValueSet/conformance-statement-kind */
export type ConformanceStatementKindCode = "instance" | "capability" | "requirements";

/** http://hl7.org/fhir/ValueSet/constraint-severity */
export type ConstraintSeverityCode = "error" | "warning";

/** http://hl7.org/fhir/ValueSet/contact-point-system */
export type ContactPointSystemCode = "phone" | "fax" | "email" | "pager" | "other";

/** http://hl7.org/fhir/ValueSet/contact-point-use */
export type ContactPointUseCode = "home" | "work" | "temp" | "old" | "mobile";

/** http://hl7.org/fhir/ValueSet/content-type */
export type ContentTypeCode = "xml" | "json";

/** http://hl7.org/fhir/ValueSet/dataelement-stringency */
export type DataElementStringencyCode = "comparable" | "fully-specified" | "equivalent" | "convertable" | "scaleable" | "flexible";

/** http://hl7.org/fhir/ValueSet/days-of-week */
export type DaysOfWeekCode = "mon" | "tue" | "wed" | "thu" | "fri" | "sat" | "sun";

/** http://hl7.org/fhir/ValueSet/defined-types */
export type FHIRDefinedTypeCode = "Address" | "Age" | "Annotation" | "Attachment" | "BackboneElement" | "CodeableConcept" | "Coding" | "ContactPoint" | "Count" | "Distance" | "Duration" | "Element" | "ElementDefinition" | "Extension" | "HumanName" | "Identifier" | "Meta" | "Money" | "Narrative" | "Period" | "Quantity" | "Range" | "Ratio" | "Reference" | "SampledData" | "Signature" | "SimpleQuantity" | "Timing" | "base64Binary" | "boolean" | "code" | "date" | "dateTime" | "decimal" | "id" | "instant" | "integer" | "markdown" | "oid" | "positiveInt" | "string" | "time" | "unsignedInt" | "uri" | "uuid" | "xhtml" | "Account" | "AllergyIntolerance" | "Appointment" | "AppointmentResponse" | "AuditEvent" | "Basic" | "Binary" | "BodySite" | "Bundle" | "CarePlan" | "Claim" | "ClaimResponse" | "ClinicalImpression" | "Communication" | "CommunicationRequest" | "Composition" | "ConceptMap" | "Condition" | "Conformance" | "Contract" | "Coverage" | "DataElement" | "DetectedIssue" | "Device" | "DeviceComponent" | "DeviceMetric" | "DeviceUseRequest" | "DeviceUseStatement" | "DiagnosticOrder" | "DiagnosticReport" | "DocumentManifest" | "DocumentReference" | "DomainResource" | "EligibilityRequest" | "EligibilityResponse" | "Encounter" | "EnrollmentRequest" | "EnrollmentResponse" | "EpisodeOfCare" | "ExplanationOfBenefit" | "FamilyMemberHistory" | "Flag" | "Goal" | "Group" | "HealthcareService" | "ImagingObjectSelection" | "ImagingStudy" | "Immunization" | "ImmunizationRecommendation" | "ImplementationGuide" | "List" | "Location" | "Media" | "Medication" | "MedicationAdministration" | "MedicationDispense" | "MedicationOrder" | "MedicationStatement" | "MessageHeader" | "NamingSystem" | "NutritionOrder" | "Observation" | "OperationDefinition" | "OperationOutcome" | "Order" | "OrderResponse" | "Organization" | "Parameters" | "Patient" | "PaymentNotice" | "PaymentReconciliation" | "Person" | "Practitioner" | "Procedure" | "ProcedureRequest" | "ProcessRequest" | "ProcessResponse" | "Provenance" | "Questionnaire" | "QuestionnaireResponse" | "ReferralRequest" | "RelatedPerson" | "Resource" | "RiskAssessment" | "Schedule" | "SearchParameter" | "Slot" | "Specimen" | "StructureDefinition" | "Subscription" | "Substance" | "SupplyDelivery" | "SupplyRequest" | "TestScript" | "ValueSet" | "VisionPrescription";

/** http://hl7.org/fhir/ValueSet/detectedissue-severity */
export type DetectedIssueSeverityCode = "high" | "moderate" | "low";

/** http://hl7.org/fhir/ValueSet/device-action */
export type ProcedureDeviceActionCode = "implanted" | "explanted" | "manipulated";

/** http://hl7.org/fhir/ValueSet/device-use-request-priority */
export type DeviceUseRequestPriorityCode = "routine" | "urgent" | "stat" | "asap";

/** http://hl7.org/fhir/ValueSet/device-use-request-status */
export type DeviceUseRequestStatusCode = "proposed" | "planned" | "requested" | "received" | "accepted" | "in-progress" | "completed" | "suspended" | "rejected" | "aborted";

/** http://hl7.org/fhir/ValueSet/devicestatus */
export type DeviceStatusCode = "available" | "not-available" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/diagnostic-order-priority */
export type DiagnosticOrderPriorityCode = "routine" | "urgent" | "stat" | "asap";

/** http://hl7.org/fhir/ValueSet/diagnostic-order-status */
export type DiagnosticOrderStatusCode = "proposed" | "draft" | "planned" | "requested" | "received" | "accepted" | "in-progress" | "review" | "completed" | "cancelled" | "suspended" | "rejected" | "failed";

/** http://hl7.org/fhir/ValueSet/diagnostic-report-status */
export type DiagnosticReportStatusCode = "registered" | "partial" | "final" | "corrected" | "appended" | "cancelled" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/digital-media-type */
export type DigitalMediaTypeCode = "photo" | "video" | "audio";

/** http://hl7.org/fhir/ValueSet/document-mode */
export type DocumentModeCode = "producer" | "consumer";

/** http://hl7.org/fhir/ValueSet/document-reference-status */
export type DocumentReferenceStatusCode = "current" | "superseded" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/document-relationship-type */
export type DocumentRelationshipTypeCode = "replaces" | "transforms" | "signs" | "appends";

/** http://hl7.org/fhir/ValueSet/encounter-class */
export type EncounterClassCode = "inpatient" | "outpatient" | "ambulatory" | "emergency" | "home" | "field" | "daytime" | "virtual" | "other";

/** http://hl7.org/fhir/ValueSet/encounter-location-status */
export type EncounterLocationStatusCode = "planned" | "active" | "reserved" | "completed";

/** http://hl7.org/fhir/ValueSet/encounter-state */
export type EncounterStateCode = "planned" | "arrived" | "in-progress" | "onleave" | "finished" | "cancelled";

/** http://hl7.org/fhir/ValueSet/episode-of-care-status */
export type EpisodeOfCareStatusCode = "planned" | "waitlist" | "active" | "onhold" | "finished" | "cancelled";

/** http://hl7.org/fhir/ValueSet/event-timing */
export type EventTimingCode = "HS" | "WAKE" | "C" | "CM" | "CD" | "CV" | "AC" | "ACM" | "ACD" | "ACV" | "PC" | "PCM" | "PCD" | "PCV";

/** http://hl7.org/fhir/ValueSet/extension-context */
export type ExtensionContextCode = "resource" | "datatype" | "mapping" | "extension";

/** http://hl7.org/fhir/ValueSet/filter-operator */
export type FilterOperatorCode = "=" | "is-a" | "is-not-a" | "regex" | "in" | "not-in";

/** http://hl7.org/fhir/ValueSet/flag-status */
export type FlagStatusCode = "active" | "inactive" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/forms */
export type FormCode = "1" | "2";

/** http://hl7.org/fhir/ValueSet/goal-status */
export type GoalStatusCode = "proposed" | "planned" | "accepted" | "rejected" | "in-progress" | "achieved" | "sustaining" | "on-hold" | "cancelled";

/** http://hl7.org/fhir/ValueSet/group-type */
export type GroupTypeCode = "person" | "animal" | "practitioner" | "device" | "medication" | "substance";

/** http://hl7.org/fhir/ValueSet/guide-dependency-type */
export type GuideDependencyTypeCode = "reference" | "inclusion";

/** http://hl7.org/fhir/ValueSet/guide-page-kind */
export type GuidePageKindCode = "page" | "example" | "list" | "include" | "directory" | "dictionary" | "toc" | "resource";

/** http://hl7.org/fhir/ValueSet/guide-resource-purpose */
export type GuideResourcePurposeCode = "example" | "terminology" | "profile" | "extension" | "dictionary" | "logical";

/** http://hl7.org/fhir/ValueSet/history-status */
export type FamilyHistoryStatusCode = "partial" | "completed" | "entered-in-error" | "health-unknown";

/** http://hl7.org/fhir/ValueSet/http-verb */
export type HTTPVerbCode = "GET" | "POST" | "PUT" | "DELETE";

/** http://hl7.org/fhir/ValueSet/identifier-use */
export type IdentifierUseCode = "usual" | "official" | "temp" | "secondary";

/** http://hl7.org/fhir/ValueSet/identity-assuranceLevel */
export type IdentityAssuranceLevelCode = "level1" | "level2" | "level3" | "level4";

/** http://hl7.org/fhir/ValueSet/instance-availability */
export type InstanceAvailabilityCode = "ONLINE" | "OFFLINE" | "NEARLINE" | "UNAVAILABLE";

/** http://hl7.org/fhir/ValueSet/issue-severity */
export type IssueSeverityCode = "fatal" | "error" | "warning" | "information";

/** http://hl7.org/fhir/ValueSet/issue-type */
export type IssueTypeCode = "invalid" | "structure" | "required" | "value" | "invariant" | "security" | "login" | "unknown" | "expired" | "forbidden" | "suppressed" | "processing" | "not-supported" | "duplicate" | "not-found" | "too-long" | "code-invalid" | "extension" | "too-costly" | "business-rule" | "conflict" | "incomplete" | "transient" | "lock-error" | "no-store" | "exception" | "timeout" | "throttled" | "informational";

/** http://hl7.org/fhir/ValueSet/kos-title */
export type KOStitleCode = "113000" | "113001" | "113002" | "113003" | "113004" | "113005" | "113006" | "113007" | "113008" | "113009" | "113010" | "113013" | "113018" | "113020" | "113021" | "113030" | "113031" | "113032" | "113033" | "113034" | "113035" | "113036" | "113037" | "113038" | "113039";

/** http://hl7.org/fhir/ValueSet/link-type */
export type LinkTypeCode = "replace" | "refer" | "seealso";

/** http://hl7.org/fhir/ValueSet/list-mode */
export type ListModeCode = "working" | "snapshot" | "changes";

/** http://hl7.org/fhir/ValueSet/list-status */
export type ListStatusCode = "current" | "retired" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/location-mode */
export type LocationModeCode = "instance" | "kind";

/** http://hl7.org/fhir/ValueSet/location-status */
export type LocationStatusCode = "active" | "suspended" | "inactive";

/** http://hl7.org/fhir/ValueSet/marital-status */
export type MaritalStatusCode = "U" | "A" | "D" | "I" | "L" | "M" | "P" | "S" | "T" | "W" | "UNK";

/** http://hl7.org/fhir/ValueSet/measurement-principle */
export type MeasmntPrincipleCode = "other" | "chemical" | "electrical" | "impedance" | "nuclear" | "optical" | "thermal" | "biological" | "mechanical" | "acoustical" | "manual";

/** http://hl7.org/fhir/ValueSet/medication-admin-status */
export type MedicationAdministrationStatusCode = "in-progress" | "on-hold" | "completed" | "entered-in-error" | "stopped";

/** http://hl7.org/fhir/ValueSet/medication-dispense-status */
export type MedicationDispenseStatusCode = "in-progress" | "on-hold" | "completed" | "entered-in-error" | "stopped";

/** http://hl7.org/fhir/ValueSet/medication-order-status */
export type MedicationOrderStatusCode = "active" | "on-hold" | "completed" | "entered-in-error" | "stopped" | "draft";

/** http://hl7.org/fhir/ValueSet/medication-statement-status */
export type MedicationStatementStatusCode = "active" | "completed" | "entered-in-error" | "intended";

/** http://hl7.org/fhir/ValueSet/message-conformance-event-mode */
export type ConformanceEventModeCode = "sender" | "receiver";

/** http://hl7.org/fhir/ValueSet/message-significance-category */
export type MessageSignificanceCategoryCode = "Consequence" | "Currency" | "Notification";

/** http://hl7.org/fhir/ValueSet/metric-calibration-state */
export type DeviceMetricCalibrationStateCode = "not-calibrated" | "calibration-required" | "calibrated" | "unspecified";

/** http://hl7.org/fhir/ValueSet/metric-calibration-type */
export type DeviceMetricCalibrationTypeCode = "unspecified" | "offset" | "gain" | "two-point";

/** http://hl7.org/fhir/ValueSet/metric-category */
export type DeviceMetricCategoryCode = "measurement" | "setting" | "calculation" | "unspecified";

/** http://hl7.org/fhir/ValueSet/metric-color */
export type DeviceMetricColorCode = "black" | "red" | "green" | "yellow" | "blue" | "magenta" | "cyan" | "white";

/** http://hl7.org/fhir/ValueSet/metric-operational-status */
export type DeviceMetricOperationalStatusCode = "on" | "off" | "standby";

/** http://hl7.org/fhir/ValueSet/name-use */
export type NameUseCode = "usual" | "official" | "temp" | "nickname" | "anonymous" | "old" | "maiden";

/** http://hl7.org/fhir/ValueSet/namingsystem-identifier-type */
export type NamingSystemIdentifierTypeCode = "oid" | "uuid" | "uri" | "other";

/** http://hl7.org/fhir/ValueSet/namingsystem-type */
export type NamingSystemTypeCode = "codesystem" | "identifier" | "root";

/** http://hl7.org/fhir/ValueSet/narrative-status */
export type NarrativeStatusCode = "generated" | "extensions" | "additional" | "empty";

/** http://hl7.org/fhir/ValueSet/network-type */
export type AuditEventParticipantNetworkTypeCode = "1" | "2" | "3" | "4" | "5";

/** http://hl7.org/fhir/ValueSet/note-type */
export type NoteTypeCode = "display" | "print" | "printoper";

/** http://hl7.org/fhir/ValueSet/nutrition-order-status */
export type NutritionOrderStatusCode = "proposed" | "draft" | "planned" | "requested" | "active" | "on-hold" | "completed" | "cancelled";

/** http://hl7.org/fhir/ValueSet/observation-relationshiptypes */
export type ObservationRelationshipTypeCode = "has-member" | "derived-from" | "sequel-to" | "replaces" | "qualified-by" | "interfered-by";

/** http://hl7.org/fhir/ValueSet/observation-status */
export type ObservationStatusCode = "registered" | "preliminary" | "final" | "amended" | "cancelled" | "entered-in-error" | "unknown";

/** http://hl7.org/fhir/ValueSet/operation-kind */
export type OperationKindCode = "operation" | "query";

/** http://hl7.org/fhir/ValueSet/operation-parameter-type */
export type ParameterTypesUsedInOperationDefinitionsCode = "number" | "date" | "string" | "token" | "reference" | "composite" | "quantity" | "uri" | "Address" | "Age" | "Annotation" | "Attachment" | "BackboneElement" | "CodeableConcept" | "Coding" | "ContactPoint" | "Count" | "Distance" | "Duration" | "Element" | "ElementDefinition" | "Extension" | "HumanName" | "Identifier" | "Meta" | "Money" | "Narrative" | "Period" | "Quantity" | "Range" | "Ratio" | "Reference" | "SampledData" | "Signature" | "SimpleQuantity" | "Timing" | "base64Binary" | "boolean" | "code" | "dateTime" | "decimal" | "id" | "instant" | "integer" | "markdown" | "oid" | "positiveInt" | "time" | "unsignedInt" | "uuid" | "xhtml" | "Account" | "AllergyIntolerance" | "Appointment" | "AppointmentResponse" | "AuditEvent" | "Basic" | "Binary" | "BodySite" | "Bundle" | "CarePlan" | "Claim" | "ClaimResponse" | "ClinicalImpression" | "Communication" | "CommunicationRequest" | "Composition" | "ConceptMap" | "Condition" | "Conformance" | "Contract" | "Coverage" | "DataElement" | "DetectedIssue" | "Device" | "DeviceComponent" | "DeviceMetric" | "DeviceUseRequest" | "DeviceUseStatement" | "DiagnosticOrder" | "DiagnosticReport" | "DocumentManifest" | "DocumentReference" | "DomainResource" | "EligibilityRequest" | "EligibilityResponse" | "Encounter" | "EnrollmentRequest" | "EnrollmentResponse" | "EpisodeOfCare" | "ExplanationOfBenefit" | "FamilyMemberHistory" | "Flag" | "Goal" | "Group" | "HealthcareService" | "ImagingObjectSelection" | "ImagingStudy" | "Immunization" | "ImmunizationRecommendation" | "ImplementationGuide" | "List" | "Location" | "Media" | "Medication" | "MedicationAdministration" | "MedicationDispense" | "MedicationOrder" | "MedicationStatement" | "MessageHeader" | "NamingSystem" | "NutritionOrder" | "Observation" | "OperationDefinition" | "OperationOutcome" | "Order" | "OrderResponse" | "Organization" | "Parameters" | "Patient" | "PaymentNotice" | "PaymentReconciliation" | "Person" | "Practitioner" | "Procedure" | "ProcedureRequest" | "ProcessRequest" | "ProcessResponse" | "Provenance" | "Questionnaire" | "QuestionnaireResponse" | "ReferralRequest" | "RelatedPerson" | "Resource" | "RiskAssessment" | "Schedule" | "SearchParameter" | "Slot" | "Specimen" | "StructureDefinition" | "Subscription" | "Substance" | "SupplyDelivery" | "SupplyRequest" | "TestScript" | "ValueSet" | "VisionPrescription";

/** http://hl7.org/fhir/ValueSet/operation-parameter-use */
export type OperationParameterUseCode = "in" | "out";

/** http://hl7.org/fhir/ValueSet/order-status */
export type OrderStatusCode = "pending" | "review" | "rejected" | "error" | "accepted" | "cancelled" | "replaced" | "aborted" | "completed";

/** http://hl7.org/fhir/ValueSet/participantrequired */
export type ParticipantRequiredCode = "required" | "optional" | "information-only";

/** http://hl7.org/fhir/ValueSet/participantstatus */
export type ParticipantStatusCode = "accepted" | "declined" | "tentative" | "in-process" | "completed" | "needs-action";

/** http://hl7.org/fhir/ValueSet/participationstatus */
export type ParticipationStatusCode = "accepted" | "declined" | "tentative" | "needs-action";

/** http://hl7.org/fhir/ValueSet/procedure-request-priority */
export type ProcedureRequestPriorityCode = "routine" | "urgent" | "stat" | "asap";

/** http://hl7.org/fhir/ValueSet/procedure-request-status */
export type ProcedureRequestStatusCode = "proposed" | "draft" | "requested" | "received" | "accepted" | "in-progress" | "completed" | "suspended" | "rejected" | "aborted";

/** http://hl7.org/fhir/ValueSet/procedure-status */
export type ProcedureStatusCode = "in-progress" | "aborted" | "completed" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/property-representation */
export type PropertyRepresentationCode = "xmlAttr";

/** http://hl7.org/fhir/ValueSet/provenance-entity-role */
export type ProvenanceEntityRoleCode = "derivation" | "revision" | "quotation" | "source";

/** http://hl7.org/fhir/ValueSet/quantity-comparator */
export type QuantityComparatorCode = "<" | "<=" | ">=" | ">";

/** http://hl7.org/fhir/ValueSet/questionnaire-answers-status */
export type QuestionnaireResponseStatusCode = "in-progress" | "completed" | "amended";

/** http://hl7.org/fhir/ValueSet/questionnaire-status */
export type QuestionnaireStatusCode = "draft" | "published" | "retired";

/** http://hl7.org/fhir/ValueSet/reaction-event-certainty */
export type AllergyIntoleranceCertaintyCode = "unlikely" | "likely" | "confirmed";

/** http://hl7.org/fhir/ValueSet/reaction-event-severity */
export type AllergyIntoleranceSeverityCode = "mild" | "moderate" | "severe";

/** http://hl7.org/fhir/ValueSet/referralstatus */
export type ReferralStatusCode = "draft" | "requested" | "active" | "cancelled" | "accepted" | "rejected" | "completed";

/** http://hl7.org/fhir/ValueSet/remittance-outcome */
export type RemittanceOutcomeCode = "complete" | "error";

/** http://hl7.org/fhir/ValueSet/resource-aggregation-mode */
export type AggregationModeCode = "contained" | "referenced" | "bundled";

/** http://hl7.org/fhir/ValueSet/resource-slicing-rules */
export type SlicingRulesCode = "closed" | "open" | "openAtEnd";

/** http://hl7.org/fhir/ValueSet/resource-types */
export type ResourceTypeCode = "Account" | "AllergyIntolerance" | "Appointment" | "AppointmentResponse" | "AuditEvent" | "Basic" | "Binary" | "BodySite" | "Bundle" | "CarePlan" | "Claim" | "ClaimResponse" | "ClinicalImpression" | "Communication" | "CommunicationRequest" | "Composition" | "ConceptMap" | "Condition" | "Conformance" | "Contract" | "Coverage" | "DataElement" | "DetectedIssue" | "Device" | "DeviceComponent" | "DeviceMetric" | "DeviceUseRequest" | "DeviceUseStatement" | "DiagnosticOrder" | "DiagnosticReport" | "DocumentManifest" | "DocumentReference" | "DomainResource" | "EligibilityRequest" | "EligibilityResponse" | "Encounter" | "EnrollmentRequest" | "EnrollmentResponse" | "EpisodeOfCare" | "ExplanationOfBenefit" | "FamilyMemberHistory" | "Flag" | "Goal" | "Group" | "HealthcareService" | "ImagingObjectSelection" | "ImagingStudy" | "Immunization" | "ImmunizationRecommendation" | "ImplementationGuide" | "List" | "Location" | "Media" | "Medication" | "MedicationAdministration" | "MedicationDispense" | "MedicationOrder" | "MedicationStatement" | "MessageHeader" | "NamingSystem" | "NutritionOrder" | "Observation" | "OperationDefinition" | "OperationOutcome" | "Order" | "OrderResponse" | "Organization" | "Parameters" | "Patient" | "PaymentNotice" | "PaymentReconciliation" | "Person" | "Practitioner" | "Procedure" | "ProcedureRequest" | "ProcessRequest" | "ProcessResponse" | "Provenance" | "Questionnaire" | "QuestionnaireResponse" | "ReferralRequest" | "RelatedPerson" | "Resource" | "RiskAssessment" | "Schedule" | "SearchParameter" | "Slot" | "Specimen" | "StructureDefinition" | "Subscription" | "Substance" | "SupplyDelivery" | "SupplyRequest" | "TestScript" | "ValueSet" | "VisionPrescription";

/** http://hl7.org/fhir/ValueSet/response-code */
export type ResponseTypeCode = "ok" | "transient-error" | "fatal-error";

/** http://hl7.org/fhir/ValueSet/restful-conformance-mode */
export type RestfulConformanceModeCode = "client" | "server";

/** http://hl7.org/fhir/ValueSet/search-entry-mode */
export type SearchEntryModeCode = "match" | "include" | "outcome";

/** http://hl7.org/fhir/ValueSet/search-modifier-code */
export type SearchModifierCode = "missing" | "exact" | "contains" | "not" | "text" | "in" | "not-in" | "below" | "above" | "type";

/** http://hl7.org/fhir/ValueSet/search-param-type */
export type SearchParamTypeCode = "number" | "date" | "string" | "token" | "reference" | "composite" | "quantity" | "uri";

/** http://hl7.org/fhir/ValueSet/search-xpath-usage */
export type XPathUsageTypeCode = "normal" | "phonetic" | "nearby" | "distance" | "other";

/** http://hl7.org/fhir/ValueSet/slotstatus */
export type SlotStatusCode = "busy" | "free" | "busy-unavailable" | "busy-tentative";

/** http://hl7.org/fhir/ValueSet/specimen-status */
export type SpecimenStatusCode = "available" | "unavailable" | "unsatisfactory" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/structure-definition-kind */
export type StructureDefinitionKindCode = "datatype" | "resource" | "logical";

/** http://hl7.org/fhir/ValueSet/subscription-channel-type */
export type SubscriptionChannelTypeCode = "rest-hook" | "websocket" | "email" | "sms" | "message";

/** http://hl7.org/fhir/ValueSet/subscription-status */
export type SubscriptionStatusCode = "requested" | "active" | "error" | "off";

/** http://hl7.org/fhir/ValueSet/supplydelivery-status */
export type SupplyDeliveryStatusCode = "in-progress" | "completed" | "abandoned";

/** http://hl7.org/fhir/ValueSet/supplydelivery-type */
export type SupplyItemTypeCode = "medication" | "device";

/** http://hl7.org/fhir/ValueSet/supplyrequest-kind */
export type SupplyTypeCode = "central" | "nonstock";

/** http://hl7.org/fhir/ValueSet/supplyrequest-status */
export type SupplyRequestStatusCode = "requested" | "completed" | "failed" | "cancelled";

/** http://hl7.org/fhir/ValueSet/system-restful-interaction */
export type SystemRestfulInteractionCode = "transaction" | "search-system" | "history-system";

/** http://hl7.org/fhir/ValueSet/transaction-mode */
export type TransactionModeCode = "not-supported" | "batch" | "transaction" | "both";

/** http://hl7.org/fhir/ValueSet/type-restful-interaction */
export type TypeRestfulInteractionCode = "read" | "vread" | "update" | "delete" | "history-instance" | "validate" | "history-type" | "create" | "search-type";

/** http://hl7.org/fhir/ValueSet/units-of-time */
export type UnitsOfTimeCode = "s" | "min" | "h" | "d" | "wk" | "mo" | "a";

/** http://hl7.org/fhir/ValueSet/unknown-content-code */
export type UnknownContentCode = "no" | "extensions" | "elements" | "both";

/** http://hl7.org/fhir/ValueSet/v3-Confidentiality */
export type V3CodeSystemConfidentialityCode = "_Confidentiality" | "L" | "M" | "N" | "R" | "U" | "V" | "B" | "D" | "I" | "ETH" | "HIV" | "PSY" | "SDV" | "C" | "S" | "T";

/** http://hl7.org/fhir/ValueSet/versioning-policy */
export type ResourceVersionPolicyCode = "no-version" | "versioned" | "versioned-update";

/** http://hl7.org/fhir/ValueSet/vision-base-codes */
export type VisionBaseCode = "up" | "down" | "in" | "out";

/** http://hl7.org/fhir/ValueSet/vision-eye-codes */
export type VisionEyesCode = "right" | "left";

export interface Resource {
  resourceType: ResourceType;
  id?: FhirId;
  _id?: Element;
  meta?: Meta;
  implicitRules?: FhirUri;
  _implicitRules?: Element;
  language?: FhirCode;
  _language?: Element;
}

export interface DomainResource extends Resource {
  text?: Narrative;
  contained?: AnyResource[];
  extension?: Extension[];
  modifierExtension?: Extension[];
}

export interface Account extends DomainResource {
  resourceType: "Account";
  identifier?: Identifier[];
  name?: FhirString;
  _name?: Element;
  type?: CodeableConcept;
  status?: FhirCode;
  _status?: Element;
  activePeriod?: Period;
  currency?: Coding;
  balance?: Quantity;
  coveragePeriod?: Period;
  /** Refers to Patient, Device, Practitioner, Location, HealthcareService, Organization. */
  subject?: Reference;
  /** Refers to Organization. */
  owner?: Reference;
  description?: FhirString;
  _description?: Element;
}

export interface Element {
  id?: FhirString;
  extension?: Extension[];
}

export interface Address extends Element {
  use?: AddressUseCode;
  _use?: Element;
  type?: AddressTypeCode;
  _type?: Element;
  text?: FhirString;
  _text?: Element;
  line?: Array<FhirString | null>;
  _line?: Array<Element | null>;
  city?: FhirString;
  _city?: Element;
  district?: FhirString;
  _district?: Element;
  state?: FhirString;
  _state?: Element;
  postalCode?: FhirString;
  _postalCode?: Element;
  country?: FhirString;
  _country?: Element;
  period?: Period;
}

export interface Quantity extends Element {
  value?: FhirDecimal;
  _value?: Element;
  comparator?: QuantityComparatorCode;
  _comparator?: Element;
  unit?: FhirString;
  _unit?: Element;
  system?: FhirUri;
  _system?: Element;
  code?: FhirCode;
  _code?: Element;
}

export interface Age extends Quantity {}

export interface AllergyIntolerance extends DomainResource {
  resourceType: "AllergyIntolerance";
  identifier?: Identifier[];
  onset?: FhirDateTime;
  _onset?: Element;
  recordedDate?: FhirDateTime;
  _recordedDate?: Element;
  /** Refers to Practitioner, Patient. */
  recorder?: Reference;
  /** Refers to Patient. */
  patient: Reference;
  /** Refers to Patient, RelatedPerson, Practitioner. */
  reporter?: Reference;
  substance: CodeableConcept;
  status?: AllergyIntoleranceStatusCode;
  _status?: Element;
  criticality?: AllergyIntoleranceCriticalityCode;
  _criticality?: Element;
  type?: AllergyIntoleranceTypeCode;
  _type?: Element;
  category?: AllergyIntoleranceCategoryCode;
  _category?: Element;
  lastOccurence?: FhirDateTime;
  _lastOccurence?: Element;
  note?: Annotation;
  reaction?: AllergyIntoleranceReaction[];
}

export interface BackboneElement extends Element {
  modifierExtension?: Extension[];
}

/** AllergyIntolerance.reaction */
export interface AllergyIntoleranceReaction extends BackboneElement {
  substance?: CodeableConcept;
  certainty?: AllergyIntoleranceCertaintyCode;
  _certainty?: Element;
  manifestation: CodeableConcept[];
  description?: FhirString;
  _description?: Element;
  onset?: FhirDateTime;
  _onset?: Element;
  severity?: AllergyIntoleranceSeverityCode;
  _severity?: Element;
  exposureRoute?: CodeableConcept;
  note?: Annotation;
}

export interface Annotation extends Element {
  /** Refers to Practitioner, Patient, RelatedPerson. */
  authorReference?: Reference;
  authorString?: FhirString;
  _authorString?: Element;
  time?: FhirDateTime;
  _time?: Element;
  text: FhirString;
  _text?: Element;
}

export interface Appointment extends DomainResource {
  resourceType: "Appointment";
  identifier?: Identifier[];
  status: AppointmentStatusCode;
  _status?: Element;
  type?: CodeableConcept;
  reason?: CodeableConcept;
  priority?: FhirUnsignedInt;
  _priority?: Element;
  description?: FhirString;
  _description?: Element;
  start?: FhirInstant;
  _start?: Element;
  end?: FhirInstant;
  _end?: Element;
  minutesDuration?: FhirPositiveInt;
  _minutesDuration?: Element;
  /** Refers to Slot. */
  slot?: Reference[];
  comment?: FhirString;
  _comment?: Element;
  participant: AppointmentParticipant[];
}

/** Appointment.participant */
export interface AppointmentParticipant extends BackboneElement {
  type?: CodeableConcept[];
  /** Refers to Patient, Practitioner, RelatedPerson, Device, HealthcareService, Location. */
  actor?: Reference;
  required?: ParticipantRequiredCode;
  _required?: Element;
  status: ParticipationStatusCode;
  _status?: Element;
}

export interface AppointmentResponse extends DomainResource {
  resourceType: "AppointmentResponse";
  identifier?: Identifier[];
  /** Refers to Appointment. */
  appointment: Reference;
  start?: FhirInstant;
  _start?: Element;
  end?: FhirInstant;
  _end?: Element;
  participantType?: CodeableConcept[];
  /** Refers to Patient, Practitioner, RelatedPerson, Device, HealthcareService, Location. */
  actor?: Reference;
  participantStatus: ParticipantStatusCode;
  _participantStatus?: Element;
  comment?: FhirString;
  _comment?: Element;
}

export interface Attachment extends Element {
  contentType?: FhirCode;
  _contentType?: Element;
  language?: FhirCode;
  _language?: Element;
  data?: FhirBase64Binary;
  _data?: Element;
  url?: FhirUri;
  _url?: Element;
  size?: FhirUnsignedInt;
  _size?: Element;
  hash?: FhirBase64Binary;
  _hash?: Element;
  title?: FhirString;
  _title?: Element;
  creation?: FhirDateTime;
  _creation?: Element;
}

export interface AuditEvent extends DomainResource {
  resourceType: "AuditEvent";
  event: AuditEventEvent;
  participant: AuditEventParticipant[];
  source: AuditEventSource;
  object?: AuditEventObject[];
}

/** AuditEvent.event */
export interface AuditEventEvent extends BackboneElement {
  type: Coding;
  subtype?: Coding[];
  action?: AuditEventActionCode;
  _action?: Element;
  dateTime: FhirInstant;
  _dateTime?: Element;
  outcome?: AuditEventOutcomeCode;
  _outcome?: Element;
  outcomeDesc?: FhirString;
  _outcomeDesc?: Element;
  purposeOfEvent?: Coding[];
}

/** AuditEvent.participant */
export interface AuditEventParticipant extends BackboneElement {
  role?: CodeableConcept[];
  /** Refers to Practitioner, Organization, Device, Patient, RelatedPerson. */
  reference?: Reference;
  userId?: Identifier;
  altId?: FhirString;
  _altId?: Element;
  name?: FhirString;
  _name?: Element;
  requestor: FhirBoolean;
  _requestor?: Element;
  /** Refers to Location. */
  location?: Reference;
  policy?: Array<FhirUri | null>;
  _policy?: Array<Element | null>;
  media?: Coding;
  network?: AuditEventParticipantNetwork;
  purposeOfUse?: Coding[];
}

/** AuditEvent.participant.network */
export interface AuditEventParticipantNetwork extends BackboneElement {
  address?: FhirString;
  _address?: Element;
  type?: AuditEventParticipantNetworkTypeCode;
  _type?: Element;
}

/** AuditEvent.source */
export interface AuditEventSource extends BackboneElement {
  site?: FhirString;
  _site?: Element;
  identifier: Identifier;
  type?: Coding[];
}

/** AuditEvent.object */
export interface AuditEventObject extends BackboneElement {
  identifier?: Identifier;
  reference?: Reference;
  type?: Coding;
  role?: Coding;
  lifecycle?: Coding;
  securityLabel?: Coding[];
  name?: FhirString;
  _name?: Element;
  description?: FhirString;
  _description?: Element;
  query?: FhirBase64Binary;
  _query?: Element;
  detail?: AuditEventObjectDetail[];
}

/** AuditEvent.object.detail */
export interface AuditEventObjectDetail extends BackboneElement {
  type: FhirString;
  _type?: Element;
  value: FhirBase64Binary;
  _value?: Element;
}

export interface Basic extends DomainResource {
  resourceType: "Basic";
  identifier?: Identifier[];
  code: CodeableConcept;
  subject?: Reference;
  /** Refers to Practitioner, Patient, RelatedPerson. */
  author?: Reference;
  created?: FhirDate;
  _created?: Element;
}

export interface Binary extends Resource {
  resourceType: "Binary";
  contentType: FhirCode;
  _contentType?: Element;
  content: FhirBase64Binary;
  _content?: Element;
}

export interface BodySite extends DomainResource {
  resourceType: "BodySite";
  /** Refers to Patient. */
  patient: Reference;
  identifier?: Identifier[];
  code?: CodeableConcept;
  modifier?: CodeableConcept[];
  description?: FhirString;
  _description?: Element;
  image?: Attachment[];
}

export interface Bundle extends Resource {
  resourceType: "Bundle";
  type: BundleTypeCode;
  _type?: Element;
  total?: FhirUnsignedInt;
  _total?: Element;
  link?: BundleLink[];
  entry?: BundleEntry[];
  signature?: Signature;
}

/** Bundle.link */
export interface BundleLink extends BackboneElement {
  relation: FhirString;
  _relation?: Element;
  url: FhirUri;
  _url?: Element;
}

/** Bundle.entry */
export interface BundleEntry extends BackboneElement {
  link?: BundleLink[];
  fullUrl?: FhirUri;
  _fullUrl?: Element;
  resource?: AnyResource;
  search?: BundleEntrySearch;
  request?: BundleEntryRequest;
  response?: BundleEntryResponse;
}

/** Bundle.entry.search */
export interface BundleEntrySearch extends BackboneElement {
  mode?: SearchEntryModeCode;
  _mode?: Element;
  score?: FhirDecimal;
  _score?: Element;
}

/** Bundle.entry.request */
export interface BundleEntryRequest extends BackboneElement {
  method: HTTPVerbCode;
  _method?: Element;
  url: FhirUri;
  _url?: Element;
  ifNoneMatch?: FhirString;
  _ifNoneMatch?: Element;
  ifModifiedSince?: FhirInstant;
  _ifModifiedSince?: Element;
  ifMatch?: FhirString;
  _ifMatch?: Element;
  ifNoneExist?: FhirString;
  _ifNoneExist?: Element;
}

/** Bundle.entry.response */
export interface BundleEntryResponse extends BackboneElement {
  status: FhirString;
  _status?: Element;
  location?: FhirUri;
  _location?: Element;
  etag?: FhirString;
  _etag?: Element;
  lastModified?: FhirInstant;
  _lastModified?: Element;
}

export interface CarePlan extends DomainResource {
  resourceType: "CarePlan";
  identifier?: Identifier[];
  /** Refers to Patient, Group. */
  subject?: Reference;
  status: CarePlanStatusCode;
  _status?: Element;
  /** Refers to Encounter, EpisodeOfCare. */
  context?: Reference;
  period?: Period;
  /** Refers to Patient, Practitioner, RelatedPerson, Organization. */
  author?: Reference[];
  modified?: FhirDateTime;
  _modified?: Element;
  category?: CodeableConcept[];
  description?: FhirString;
  _description?: Element;
  /** Refers to Condition. */
  addresses?: Reference[];
  support?: Reference[];
  relatedPlan?: CarePlanRelatedPlan[];
  participant?: CarePlanParticipant[];
  /** Refers to Goal. */
  goal?: Reference[];
  activity?: CarePlanActivity[];
  note?: Annotation;
}

/** CarePlan.relatedPlan */
export interface CarePlanRelatedPlan extends BackboneElement {
  code?: CarePlanRelationshipCode;
  _code?: Element;
  /** Refers to CarePlan. */
  plan: Reference;
}

/** CarePlan.participant */
export interface CarePlanParticipant extends BackboneElement {
  role?: CodeableConcept;
  /** Refers to Practitioner, RelatedPerson, Patient, Organization. */
  member?: Reference;
}

/** CarePlan.activity */
export interface CarePlanActivity extends BackboneElement {
  actionResulting?: Reference[];
  progress?: Annotation[];
  /** Refers to Appointment, CommunicationRequest, DeviceUseRequest, DiagnosticOrder, MedicationOrder, NutritionOrder, Order, ProcedureRequest, ProcessRequest, ReferralRequest, SupplyRequest, VisionPrescription. */
  reference?: Reference;
  detail?: CarePlanActivityDetail;
}

/** CarePlan.activity.detail */
export interface CarePlanActivityDetail extends BackboneElement {
  category?: CodeableConcept;
  code?: CodeableConcept;
  reasonCode?: CodeableConcept[];
  /** Refers to Condition. */
  reasonReference?: Reference[];
  /** Refers to Goal. */
  goal?: Reference[];
  status?: CarePlanActivityStatusCode;
  _status?: Element;
  statusReason?: CodeableConcept;
  prohibited: FhirBoolean;
  _prohibited?: Element;
  scheduledTiming?: Timing;
  scheduledPeriod?: Period;
  scheduledString?: FhirString;
  _scheduledString?: Element;
  /** Refers to Location. */
  location?: Reference;
  /** Refers to Practitioner, Organization, RelatedPerson, Patient. */
  performer?: Reference[];
  productCodeableConcept?: CodeableConcept;
  /** Refers to Medication, Substance. */
  productReference?: Reference;
  dailyAmount?: Quantity;
  quantity?: Quantity;
  description?: FhirString;
  _description?: Element;
}

export interface Claim extends DomainResource {
  resourceType: "Claim";
  type: ClaimTypeCode;
  _type?: Element;
  identifier?: Identifier[];
  ruleset?: Coding;
  originalRuleset?: Coding;
  created?: FhirDateTime;
  _created?: Element;
  /** Refers to Organization. */
  target?: Reference;
  /** Refers to Practitioner. */
  provider?: Reference;
  /** Refers to Organization. */
  organization?: Reference;
  use?: UseCode;
  _use?: Element;
  priority?: Coding;
  fundsReserve?: Coding;
  /** Refers to Practitioner. */
  enterer?: Reference;
  /** Refers to Location. */
  facility?: Reference;
  /** Refers to MedicationOrder, VisionPrescription. */
  prescription?: Reference;
  /** Refers to MedicationOrder. */
  originalPrescription?: Reference;
  payee?: ClaimPayee;
  /** Refers to ReferralRequest. */
  referral?: Reference;
  diagnosis?: ClaimDiagnosis[];
  condition?: Coding[];
  /** Refers to Patient. */
  patient: Reference;
  coverage?: ClaimCoverage[];
  exception?: Coding[];
  school?: FhirString;
  _school?: Element;
  accident?: FhirDate;
  _accident?: Element;
  accidentType?: Coding;
  interventionException?: Coding[];
  item?: ClaimItems[];
  additionalMaterials?: Coding[];
  missingTeeth?: ClaimMissingTeeth[];
}

/** Claim.payee */
export interface ClaimPayee extends BackboneElement {
  type?: Coding;
  /** Refers to Practitioner. */
  provider?: Reference;
  /** Refers to Organization. */
  organization?: Reference;
  /** Refers to Patient. */
  person?: Reference;
}

/** Claim.diagnosis */
export interface ClaimDiagnosis extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  diagnosis: Coding;
}

/** Claim.coverage */
export interface ClaimCoverage extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  focal: FhirBoolean;
  _focal?: Element;
  /** Refers to Coverage. */
  coverage: Reference;
  businessArrangement?: FhirString;
  _businessArrangement?: Element;
  relationship: Coding;
  preAuthRef?: Array<FhirString | null>;
  _preAuthRef?: Array<Element | null>;
  /** Refers to ClaimResponse. */
  claimResponse?: Reference;
  originalRuleset?: Coding;
}

/** Claim.item */
export interface ClaimItems extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  type: Coding;
  /** Refers to Practitioner. */
  provider?: Reference;
  diagnosisLinkId?: Array<FhirPositiveInt | null>;
  _diagnosisLinkId?: Array<Element | null>;
  service: Coding;
  serviceDate?: FhirDate;
  _serviceDate?: Element;
  quantity?: Quantity;
  unitPrice?: Quantity;
  factor?: FhirDecimal;
  _factor?: Element;
  points?: FhirDecimal;
  _points?: Element;
  net?: Quantity;
  udi?: Coding;
  bodySite?: Coding;
  subSite?: Coding[];
  modifier?: Coding[];
  detail?: ClaimDetail[];
  prosthesis?: ClaimProsthesis;
}

/** Claim.item.detail */
export interface ClaimDetail extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  type: Coding;
  service: Coding;
  quantity?: Quantity;
  unitPrice?: Quantity;
  factor?: FhirDecimal;
  _factor?: Element;
  points?: FhirDecimal;
  _points?: Element;
  net?: Quantity;
  udi?: Coding;
  subDetail?: ClaimSubDetail[];
}

/** Claim.item.detail.subDetail */
export interface ClaimSubDetail extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  type: Coding;
  service: Coding;
  quantity?: Quantity;
  unitPrice?: Quantity;
  factor?: FhirDecimal;
  _factor?: Element;
  points?: FhirDecimal;
  _points?: Element;
  net?: Quantity;
  udi?: Coding;
}

/** Claim.item.prosthesis */
export interface ClaimProsthesis extends BackboneElement {
  initial?: FhirBoolean;
  _initial?: Element;
  priorDate?: FhirDate;
  _priorDate?: Element;
  priorMaterial?: Coding;
}

/** Claim.missingTeeth */
export interface ClaimMissingTeeth extends BackboneElement {
  tooth: Coding;
  reason?: Coding;
  extractionDate?: FhirDate;
  _extractionDate?: Element;
}

export interface ClaimResponse extends DomainResource {
  resourceType: "ClaimResponse";
  identifier?: Identifier[];
  /** Refers to Claim. */
  request?: Reference;
  ruleset?: Coding;
  originalRuleset?: Coding;
  created?: FhirDateTime;
  _created?: Element;
  /** Refers to Organization. */
  organization?: Reference;
  /** Refers to Practitioner. */
  requestProvider?: Reference;
  /** Refers to Organization. */
  requestOrganization?: Reference;
  outcome?: RemittanceOutcomeCode;
  _outcome?: Element;
  disposition?: FhirString;
  _disposition?: Element;
  payeeType?: Coding;
  item?: ClaimResponseItems[];
  addItem?: ClaimResponseAddedItem[];
  error?: ClaimResponseErrors[];
  totalCost?: Quantity;
  unallocDeductable?: Quantity;
  totalBenefit?: Quantity;
  paymentAdjustment?: Quantity;
  paymentAdjustmentReason?: Coding;
  paymentDate?: FhirDate;
  _paymentDate?: Element;
  paymentAmount?: Quantity;
  paymentRef?: Identifier;
  reserved?: Coding;
  form?: Coding;
  note?: ClaimResponseNotes[];
  coverage?: ClaimResponseCoverage[];
}

/** ClaimResponse.item */
export interface ClaimResponseItems extends BackboneElement {
  sequenceLinkId: FhirPositiveInt;
  _sequenceLinkId?: Element;
  noteNumber?: Array<FhirPositiveInt | null>;
  _noteNumber?: Array<Element | null>;
  adjudication?: ClaimResponseItemAdjudication[];
  detail?: ClaimResponseItemDetail[];
}

/** ClaimResponse.item.adjudication */
export interface ClaimResponseItemAdjudication extends BackboneElement {
  code: Coding;
  amount?: Quantity;
  value?: FhirDecimal;
  _value?: Element;
}

/** ClaimResponse.item.detail */
export interface ClaimResponseItemDetail extends BackboneElement {
  sequenceLinkId: FhirPositiveInt;
  _sequenceLinkId?: Element;
  adjudication?: ClaimResponseDetailAdjudication[];
  subDetail?: ClaimResponseSubDetail[];
}

/** ClaimResponse.item.detail.adjudication */
export interface ClaimResponseDetailAdjudication extends BackboneElement {
  code: Coding;
  amount?: Quantity;
  value?: FhirDecimal;
  _value?: Element;
}

/** ClaimResponse.item.detail.subDetail */
export interface ClaimResponseSubDetail extends BackboneElement {
  sequenceLinkId: FhirPositiveInt;
  _sequenceLinkId?: Element;
  adjudication?: ClaimResponseSubdetailAdjudication[];
}

/** ClaimResponse.item.detail.subDetail.adjudication */
export interface ClaimResponseSubdetailAdjudication extends BackboneElement {
  code: Coding;
  amount?: Quantity;
  value?: FhirDecimal;
  _value?: Element;
}

/** ClaimResponse.addItem */
export interface ClaimResponseAddedItem extends BackboneElement {
  sequenceLinkId?: Array<FhirPositiveInt | null>;
  _sequenceLinkId?: Array<Element | null>;
  service: Coding;
  fee?: Quantity;
  noteNumberLinkId?: Array<FhirPositiveInt | null>;
  _noteNumberLinkId?: Array<Element | null>;
  adjudication?: ClaimResponseAddedItemAdjudication[];
  detail?: ClaimResponseAddedItemsDetail[];
}

/** ClaimResponse.addItem.adjudication */
export interface ClaimResponseAddedItemAdjudication extends BackboneElement {
  code: Coding;
  amount?: Quantity;
  value?: FhirDecimal;
  _value?: Element;
}

/** ClaimResponse.addItem.detail */
export interface ClaimResponseAddedItemsDetail extends BackboneElement {
  service: Coding;
  fee?: Quantity;
  adjudication?: ClaimResponseAddedItemDetailAdjudication[];
}

/** ClaimResponse.addItem.detail.adjudication */
export interface ClaimResponseAddedItemDetailAdjudication extends BackboneElement {
  code: Coding;
  amount?: Quantity;
  value?: FhirDecimal;
  _value?: Element;
}

/** ClaimResponse.error */
export interface ClaimResponseErrors extends BackboneElement {
  sequenceLinkId?: FhirPositiveInt;
  _sequenceLinkId?: Element;
  detailSequenceLinkId?: FhirPositiveInt;
  _detailSequenceLinkId?: Element;
  subdetailSequenceLinkId?: FhirPositiveInt;
  _subdetailSequenceLinkId?: Element;
  code: Coding;
}

/** ClaimResponse.note */
export interface ClaimResponseNotes extends BackboneElement {
  number?: FhirPositiveInt;
  _number?: Element;
  type?: Coding;
  text?: FhirString;
  _text?: Element;
}

/** ClaimResponse.coverage */
export interface ClaimResponseCoverage extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  focal: FhirBoolean;
  _focal?: Element;
  /** Refers to Coverage. */
  coverage: Reference;
  businessArrangement?: FhirString;
  _businessArrangement?: Element;
  relationship: Coding;
  preAuthRef?: Array<FhirString | null>;
  _preAuthRef?: Array<Element | null>;
  /** Refers to ClaimResponse. */
  claimResponse?: Reference;
  originalRuleset?: Coding;
}

export interface ClinicalImpression extends DomainResource {
  resourceType: "ClinicalImpression";
  /** Refers to Patient. */
  patient: Reference;
  /** Refers to Practitioner. */
  assessor?: Reference;
  status: ClinicalImpressionStatusCode;
  _status?: Element;
  date?: FhirDateTime;
  _date?: Element;
  description?: FhirString;
  _description?: Element;
  /** Refers to ClinicalImpression. */
  previous?: Reference;
  /** Refers to Condition, AllergyIntolerance. */
  problem?: Reference[];
  triggerCodeableConcept?: CodeableConcept;
  triggerReference?: Reference;
  investigations?: ClinicalImpressionInvestigations[];
  protocol?: FhirUri;
  _protocol?: Element;
  summary?: FhirString;
  _summary?: Element;
  finding?: ClinicalImpressionFinding[];
  resolved?: CodeableConcept[];
  ruledOut?: ClinicalImpressionRuledOut[];
  prognosis?: FhirString;
  _prognosis?: Element;
  /** Refers to CarePlan, Appointment, CommunicationRequest, DeviceUseRequest, DiagnosticOrder, MedicationOrder, NutritionOrder, Order, ProcedureRequest, ProcessRequest, ReferralRequest, SupplyRequest, VisionPrescription. */
  plan?: Reference[];
  /** Refers to ReferralRequest, ProcedureRequest, Procedure, MedicationOrder, DiagnosticOrder, NutritionOrder, SupplyRequest, Appointment. */
  action?: Reference[];
}

/** ClinicalImpression.investigations */
export interface ClinicalImpressionInvestigations extends BackboneElement {
  code: CodeableConcept;
  /** Refers to Observation, QuestionnaireResponse, FamilyMemberHistory, DiagnosticReport. */
  item?: Reference[];
}

/** ClinicalImpression.finding */
export interface ClinicalImpressionFinding extends BackboneElement {
  item: CodeableConcept;
  cause?: FhirString;
  _cause?: Element;
}

/** ClinicalImpression.ruledOut */
export interface ClinicalImpressionRuledOut extends BackboneElement {
  item: CodeableConcept;
  reason?: FhirString;
  _reason?: Element;
}

export interface CodeableConcept extends Element {
  coding?: Coding[];
  text?: FhirString;
  _text?: Element;
}

export interface Coding extends Element {
  system?: FhirUri;
  _system?: Element;
  version?: FhirString;
  _version?: Element;
  code?: FhirCode;
  _code?: Element;
  display?: FhirString;
  _display?: Element;
  userSelected?: FhirBoolean;
  _userSelected?: Element;
}

export interface Communication extends DomainResource {
  resourceType: "Communication";
  identifier?: Identifier[];
  category?: CodeableConcept;
  /** Refers to Device, Organization, Patient, Practitioner, RelatedPerson. */
  sender?: Reference;
  /** Refers to Device, Organization, Patient, Practitioner, RelatedPerson, Group. */
  recipient?: Reference[];
  payload?: CommunicationPayload[];
  medium?: CodeableConcept[];
  status?: CommunicationStatusCode;
  _status?: Element;
  /** Refers to Encounter. */
  encounter?: Reference;
  sent?: FhirDateTime;
  _sent?: Element;
  received?: FhirDateTime;
  _received?: Element;
  reason?: CodeableConcept[];
  /** Refers to Patient. */
  subject?: Reference;
  /** Refers to CommunicationRequest. */
  requestDetail?: Reference;
}

/** Communication.payload */
export interface CommunicationPayload extends BackboneElement {
  contentString?: FhirString;
  _contentString?: Element;
  contentAttachment?: Attachment;
  contentReference?: Reference;
}

export interface CommunicationRequest extends DomainResource {
  resourceType: "CommunicationRequest";
  identifier?: Identifier[];
  category?: CodeableConcept;
  /** Refers to Device, Organization, Patient, Practitioner, RelatedPerson. */
  sender?: Reference;
  /** Refers to Device, Organization, Patient, Practitioner, RelatedPerson. */
  recipient?: Reference[];
  payload?: CommunicationRequestPayload[];
  medium?: CodeableConcept[];
  /** Refers to Practitioner, Patient, RelatedPerson. */
  requester?: Reference;
  status?: CommunicationRequestStatusCode;
  _status?: Element;
  /** Refers to Encounter. */
  encounter?: Reference;
  scheduledDateTime?: FhirDateTime;
  _scheduledDateTime?: Element;
  scheduledPeriod?: Period;
  reason?: CodeableConcept[];
  requestedOn?: FhirDateTime;
  _requestedOn?: Element;
  /** Refers to Patient. */
  subject?: Reference;
  priority?: CodeableConcept;
}

/** CommunicationRequest.payload */
export interface CommunicationRequestPayload extends BackboneElement {
  contentString?: FhirString;
  _contentString?: Element;
  contentAttachment?: Attachment;
  contentReference?: Reference;
}

export interface Composition extends DomainResource {
  resourceType: "Composition";
  identifier?: Identifier;
  date: FhirDateTime;
  _date?: Element;
  type: CodeableConcept;
  class?: CodeableConcept;
  title: FhirString;
  _title?: Element;
  status: CompositionStatusCode;
  _status?: Element;
  confidentiality?: V3CodeSystemConfidentialityCode;
  _confidentiality?: Element;
  subject: Reference;
  /** Refers to Practitioner, Device, Patient, RelatedPerson. */
  author: Reference[];
  attester?: CompositionAttester[];
  /** Refers to Organization. */
  custodian?: Reference;
  event?: CompositionEvent[];
  /** Refers to Encounter. */
  encounter?: Reference;
  section?: CompositionSection[];
}

/** Composition.attester */
export interface CompositionAttester extends BackboneElement {
  mode: Array<CompositionAttestationModeCode | null>;
  _mode?: Array<Element | null>;
  time?: FhirDateTime;
  _time?: Element;
  /** Refers to Patient, Practitioner, Organization. */
  party?: Reference;
}

/** Composition.event */
export interface CompositionEvent extends BackboneElement {
  code?: CodeableConcept[];
  period?: Period;
  detail?: Reference[];
}

/** Composition.section */
export interface CompositionSection extends BackboneElement {
  title?: FhirString;
  _title?: Element;
  code?: CodeableConcept;
  text?: Narrative;
  mode?: ListModeCode;
  _mode?: Element;
  orderedBy?: CodeableConcept;
  entry?: Reference[];
  emptyReason?: CodeableConcept;
  section?: CompositionSection[];
}

export interface ConceptMap extends DomainResource {
  resourceType: "ConceptMap";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier;
  version?: FhirString;
  _version?: Element;
  name?: FhirString;
  _name?: Element;
  status: ConformanceResourceStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  publisher?: FhirString;
  _publisher?: Element;
  contact?: ConceptMapContact[];
  date?: FhirDateTime;
  _date?: Element;
  description?: FhirString;
  _description?: Element;
  useContext?: CodeableConcept[];
  requirements?: FhirString;
  _requirements?: Element;
  copyright?: FhirString;
  _copyright?: Element;
  sourceUri?: FhirUri;
  _sourceUri?: Element;
  /** Refers to ValueSet, StructureDefinition. */
  sourceReference?: Reference;
  targetUri?: FhirUri;
  _targetUri?: Element;
  /** Refers to ValueSet, StructureDefinition. */
  targetReference?: Reference;
  element?: ConceptMapSourceElement[];
}

/** ConceptMap.contact */
export interface ConceptMapContact extends BackboneElement {
  name?: FhirString;
  _name?: Element;
  telecom?: ContactPoint[];
}

/** ConceptMap.element */
export interface ConceptMapSourceElement extends BackboneElement {
  codeSystem?: FhirUri;
  _codeSystem?: Element;
  code?: FhirCode;
  _code?: Element;
  target?: ConceptMapTargetElement[];
}

/** ConceptMap.element.target */
export interface ConceptMapTargetElement extends BackboneElement {
  codeSystem?: FhirUri;
  _codeSystem?: Element;
  code?: FhirCode;
  _code?: Element;
  equivalence: ConceptMapEquivalenceCode;
  _equivalence?: Element;
  comments?: FhirString;
  _comments?: Element;
  dependsOn?: ConceptMapOtherElement[];
  product?: ConceptMapOtherElement[];
}

/** ConceptMap.element.target.dependsOn */
export interface ConceptMapOtherElement extends BackboneElement {
  element: FhirUri;
  _element?: Element;
  codeSystem: FhirUri;
  _codeSystem?: Element;
  code: FhirString;
  _code?: Element;
}

export interface Condition extends DomainResource {
  resourceType: "Condition";
  identifier?: Identifier[];
  /** Refers to Patient. */
  patient: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  /** Refers to Practitioner, Patient. */
  asserter?: Reference;
  dateRecorded?: FhirDate;
  _dateRecorded?: Element;
  code: CodeableConcept;
  category?: CodeableConcept;
  clinicalStatus?: FhirCode;
  _clinicalStatus?: Element;
  verificationStatus: ConditionVerificationStatusCode;
  _verificationStatus?: Element;
  severity?: CodeableConcept;
  onsetDateTime?: FhirDateTime;
  _onsetDateTime?: Element;
  onsetQuantity?: Quantity;
  onsetPeriod?: Period;
  onsetRange?: Range;
  onsetString?: FhirString;
  _onsetString?: Element;
  abatementDateTime?: FhirDateTime;
  _abatementDateTime?: Element;
  abatementQuantity?: Quantity;
  abatementBoolean?: FhirBoolean;
  _abatementBoolean?: Element;
  abatementPeriod?: Period;
  abatementRange?: Range;
  abatementString?: FhirString;
  _abatementString?: Element;
  stage?: ConditionStage;
  evidence?: ConditionEvidence[];
  bodySite?: CodeableConcept[];
  notes?: FhirString;
  _notes?: Element;
}

/** Condition.stage */
export interface ConditionStage extends BackboneElement {
  summary?: CodeableConcept;
  /** Refers to ClinicalImpression, DiagnosticReport, Observation. */
  assessment?: Reference[];
}

/** Condition.evidence */
export interface ConditionEvidence extends BackboneElement {
  code?: CodeableConcept;
  detail?: Reference[];
}

export interface Conformance extends DomainResource {
  resourceType: "Conformance";
  url?: FhirUri;
  _url?: Element;
  version?: FhirString;
  _version?: Element;
  name?: FhirString;
  _name?: Element;
  status?: ConformanceResourceStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  publisher?: FhirString;
  _publisher?: Element;
  contact?: ConformanceContact[];
  date: FhirDateTime;
  _date?: Element;
  description?: FhirString;
  _description?: Element;
  requirements?: FhirString;
  _requirements?: Element;
  copyright?: FhirString;
  _copyright?: Element;
  kind: ConformanceStatementKindCode;
  _kind?: Element;
  software?: ConformanceSoftware;
  implementation?: ConformanceImplementation;
  fhirVersion: FhirId;
  _fhirVersion?: Element;
  acceptUnknown: UnknownContentCode;
  _acceptUnknown?: Element;
  format: Array<FhirCode | null>;
  _format?: Array<Element | null>;
  /** Refers to StructureDefinition. */
  profile?: Reference[];
  rest?: ConformanceRest[];
  messaging?: ConformanceMessaging[];
  document?: ConformanceDocument[];
}

/** Conformance.contact */
export interface ConformanceContact extends BackboneElement {
  name?: FhirString;
  _name?: Element;
  telecom?: ContactPoint[];
}

/** Conformance.software */
export interface ConformanceSoftware extends BackboneElement {
  name: FhirString;
  _name?: Element;
  version?: FhirString;
  _version?: Element;
  releaseDate?: FhirDateTime;
  _releaseDate?: Element;
}

/** Conformance.implementation */
export interface ConformanceImplementation extends BackboneElement {
  description: FhirString;
  _description?: Element;
  url?: FhirUri;
  _url?: Element;
}

/** Conformance.rest */
export interface ConformanceRest extends BackboneElement {
  mode: RestfulConformanceModeCode;
  _mode?: Element;
  documentation?: FhirString;
  _documentation?: Element;
  security?: ConformanceRestSecurity;
  resource: ConformanceRestResource[];
  interaction?: ConformanceSystemInteraction[];
  transactionMode?: TransactionModeCode;
  _transactionMode?: Element;
  searchParam?: ConformanceRestResourceSearchParam[];
  operation?: ConformanceRestOperation[];
  compartment?: Array<FhirUri | null>;
  _compartment?: Array<Element | null>;
}

/** Conformance.rest.security */
export interface ConformanceRestSecurity extends BackboneElement {
  cors?: FhirBoolean;
  _cors?: Element;
  service?: CodeableConcept[];
  description?: FhirString;
  _description?: Element;
  certificate?: ConformanceRestSecurityCertificate[];
}

/** Conformance.rest.security.certificate */
export interface ConformanceRestSecurityCertificate extends BackboneElement {
  type?: FhirCode;
  _type?: Element;
  blob?: FhirBase64Binary;
  _blob?: Element;
}

/** Conformance.rest.resource */
export interface ConformanceRestResource extends BackboneElement {
  type: ResourceTypeCode;
  _type?: Element;
  /** Refers to StructureDefinition. */
  profile?: Reference;
  interaction: ConformanceResourceInteraction[];
  versioning?: ResourceVersionPolicyCode;
  _versioning?: Element;
  readHistory?: FhirBoolean;
  _readHistory?: Element;
  updateCreate?: FhirBoolean;
  _updateCreate?: Element;
  conditionalCreate?: FhirBoolean;
  _conditionalCreate?: Element;
  conditionalUpdate?: FhirBoolean;
  _conditionalUpdate?: Element;
  conditionalDelete?: ConditionalDeleteStatusCode;
  _conditionalDelete?: Element;
  searchInclude?: Array<FhirString | null>;
  _searchInclude?: Array<Element | null>;
  searchRevInclude?: Array<FhirString | null>;
  _searchRevInclude?: Array<Element | null>;
  searchParam?: ConformanceRestResourceSearchParam[];
}

/** Conformance.rest.resource.interaction */
export interface ConformanceResourceInteraction extends BackboneElement {
  code: TypeRestfulInteractionCode;
  _code?: Element;
  documentation?: FhirString;
  _documentation?: Element;
}

/** Conformance.rest.resource.searchParam */
export interface ConformanceRestResourceSearchParam extends BackboneElement {
  name: FhirString;
  _name?: Element;
  definition?: FhirUri;
  _definition?: Element;
  type: SearchParamTypeCode;
  _type?: Element;
  documentation?: FhirString;
  _documentation?: Element;
  target?: Array<ResourceTypeCode | null>;
  _target?: Array<Element | null>;
  modifier?: Array<SearchModifierCode | null>;
  _modifier?: Array<Element | null>;
  chain?: Array<FhirString | null>;
  _chain?: Array<Element | null>;
}

/** Conformance.rest.interaction */
export interface ConformanceSystemInteraction extends BackboneElement {
  code: SystemRestfulInteractionCode;
  _code?: Element;
  documentation?: FhirString;
  _documentation?: Element;
}

/** Conformance.rest.operation */
export interface ConformanceRestOperation extends BackboneElement {
  name: FhirString;
  _name?: Element;
  /** Refers to OperationDefinition. */
  definition: Reference;
}

/** Conformance.messaging */
export interface ConformanceMessaging extends BackboneElement {
  endpoint?: ConformanceMessagingEndpoint[];
  reliableCache?: FhirUnsignedInt;
  _reliableCache?: Element;
  documentation?: FhirString;
  _documentation?: Element;
  event: ConformanceMessagingEvent[];
}

/** Conformance.messaging.endpoint */
export interface ConformanceMessagingEndpoint extends BackboneElement {
  protocol: Coding;
  address: FhirUri;
  _address?: Element;
}

/** Conformance.messaging.event */
export interface ConformanceMessagingEvent extends BackboneElement {
  code: Coding;
  category?: MessageSignificanceCategoryCode;
  _category?: Element;
  mode: ConformanceEventModeCode;
  _mode?: Element;
  focus: ResourceTypeCode;
  _focus?: Element;
  /** Refers to StructureDefinition. */
  request: Reference;
  /** Refers to StructureDefinition. */
  response: Reference;
  documentation?: FhirString;
  _documentation?: Element;
}

/** Conformance.document */
export interface ConformanceDocument extends BackboneElement {
  mode: DocumentModeCode;
  _mode?: Element;
  documentation?: FhirString;
  _documentation?: Element;
  /** Refers to StructureDefinition. */
  profile: Reference;
}

export interface ContactPoint extends Element {
  system?: ContactPointSystemCode;
  _system?: Element;
  value?: FhirString;
  _value?: Element;
  use?: ContactPointUseCode;
  _use?: Element;
  rank?: FhirPositiveInt;
  _rank?: Element;
  period?: Period;
}

export interface Contract extends DomainResource {
  resourceType: "Contract";
  identifier?: Identifier;
  issued?: FhirDateTime;
  _issued?: Element;
  applies?: Period;
  subject?: Reference[];
  /** Refers to Organization. */
  authority?: Reference[];
  /** Refers to Location. */
  domain?: Reference[];
  type?: CodeableConcept;
  subType?: CodeableConcept[];
  action?: CodeableConcept[];
  actionReason?: CodeableConcept[];
  actor?: ContractActor[];
  valuedItem?: ContractValuedItem[];
  signer?: ContractSignatory[];
  term?: ContractTerm[];
  bindingAttachment?: Attachment;
  /** Refers to Composition, DocumentReference, QuestionnaireResponse. */
  bindingReference?: Reference;
  friendly?: ContractFriendlyLanguage[];
  legal?: ContractLegalLanguage[];
  rule?: ContractComputableLanguage[];
}

/** Contract.actor */
export interface ContractActor extends BackboneElement {
  /** Refers to Contract, Device, Group, Location, Organization, Patient, Practitioner, RelatedPerson, Substance. */
  entity: Reference;
  role?: CodeableConcept[];
}

/** Contract.valuedItem */
export interface ContractValuedItem extends BackboneElement {
  entityCodeableConcept?: CodeableConcept;
  entityReference?: Reference;
  identifier?: Identifier;
  effectiveTime?: FhirDateTime;
  _effectiveTime?: Element;
  quantity?: Quantity;
  unitPrice?: Quantity;
  factor?: FhirDecimal;
  _factor?: Element;
  points?: FhirDecimal;
  _points?: Element;
  net?: Quantity;
}

/** Contract.signer */
export interface ContractSignatory extends BackboneElement {
  type: Coding;
  /** Refers to Organization, Patient, Practitioner, RelatedPerson. */
  party: Reference;
  signature: FhirString;
  _signature?: Element;
}

/** Contract.term */
export interface ContractTerm extends BackboneElement {
  identifier?: Identifier;
  issued?: FhirDateTime;
  _issued?: Element;
  applies?: Period;
  type?: CodeableConcept;
  subType?: CodeableConcept;
  subject?: Reference;
  action?: CodeableConcept[];
  actionReason?: CodeableConcept[];
  actor?: ContractTermActor[];
  text?: FhirString;
  _text?: Element;
  valuedItem?: ContractTermValuedItem[];
  group?: ContractTerm[];
}

/** Contract.term.actor */
export interface ContractTermActor extends BackboneElement {
  /** Refers to Contract, Device, Group, Location, Organization, Patient, Practitioner, RelatedPerson, Substance. */
  entity: Reference;
  role?: CodeableConcept[];
}

/** Contract.term.valuedItem */
export interface ContractTermValuedItem extends BackboneElement {
  entityCodeableConcept?: CodeableConcept;
  entityReference?: Reference;
  identifier?: Identifier;
  effectiveTime?: FhirDateTime;
  _effectiveTime?: Element;
  quantity?: Quantity;
  unitPrice?: Quantity;
  factor?: FhirDecimal;
  _factor?: Element;
  points?: FhirDecimal;
  _points?: Element;
  net?: Quantity;
}

/** Contract.friendly */
export interface ContractFriendlyLanguage extends BackboneElement {
  contentAttachment?: Attachment;
  /** Refers to Composition, DocumentReference, QuestionnaireResponse. */
  contentReference?: Reference;
}

/** Contract.legal */
export interface ContractLegalLanguage extends BackboneElement {
  contentAttachment?: Attachment;
  /** Refers to Composition, DocumentReference, QuestionnaireResponse. */
  contentReference?: Reference;
}

/** Contract.rule */
export interface ContractComputableLanguage extends BackboneElement {
  contentAttachment?: Attachment;
  /** Refers to DocumentReference. */
  contentReference?: Reference;
}

export interface Count extends Quantity {}

export interface Coverage extends DomainResource {
  resourceType: "Coverage";
  /** Refers to Organization. */
  issuer?: Reference;
  bin?: Identifier;
  period?: Period;
  type?: Coding;
  subscriberId?: Identifier;
  identifier?: Identifier[];
  group?: FhirString;
  _group?: Element;
  plan?: FhirString;
  _plan?: Element;
  subPlan?: FhirString;
  _subPlan?: Element;
  dependent?: FhirPositiveInt;
  _dependent?: Element;
  sequence?: FhirPositiveInt;
  _sequence?: Element;
  /** Refers to Patient. */
  subscriber?: Reference;
  network?: Identifier;
  /** Refers to Contract. */
  contract?: Reference[];
}

export interface DataElement extends DomainResource {
  resourceType: "DataElement";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  name?: FhirString;
  _name?: Element;
  status: ConformanceResourceStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  publisher?: FhirString;
  _publisher?: Element;
  contact?: DataElementContact[];
  date?: FhirDateTime;
  _date?: Element;
  useContext?: CodeableConcept[];
  copyright?: FhirString;
  _copyright?: Element;
  stringency?: DataElementStringencyCode;
  _stringency?: Element;
  mapping?: DataElementMapping[];
  element: ElementDefinition[];
}

/** DataElement.contact */
export interface DataElementContact extends BackboneElement {
  name?: FhirString;
  _name?: Element;
  telecom?: ContactPoint[];
}

/** DataElement.mapping */
export interface DataElementMapping extends BackboneElement {
  identity: FhirId;
  _identity?: Element;
  uri?: FhirUri;
  _uri?: Element;
  name?: FhirString;
  _name?: Element;
  comments?: FhirString;
  _comments?: Element;
}

export interface DetectedIssue extends DomainResource {
  resourceType: "DetectedIssue";
  /** Refers to Patient. */
  patient?: Reference;
  category?: CodeableConcept;
  severity?: DetectedIssueSeverityCode;
  _severity?: Element;
  implicated?: Reference[];
  detail?: FhirString;
  _detail?: Element;
  date?: FhirDateTime;
  _date?: Element;
  /** Refers to Practitioner, Device. */
  author?: Reference;
  identifier?: Identifier;
  reference?: FhirUri;
  _reference?: Element;
  mitigation?: DetectedIssueMitigation[];
}

/** DetectedIssue.mitigation */
export interface DetectedIssueMitigation extends BackboneElement {
  action: CodeableConcept;
  date?: FhirDateTime;
  _date?: Element;
  /** Refers to Practitioner. */
  author?: Reference;
}

export interface Device extends DomainResource {
  resourceType: "Device";
  identifier?: Identifier[];
  type: CodeableConcept;
  note?: Annotation[];
  status?: DeviceStatusCode;
  _status?: Element;
  manufacturer?: FhirString;
  _manufacturer?: Element;
  model?: FhirString;
  _model?: Element;
  version?: FhirString;
  _version?: Element;
  manufactureDate?: FhirDateTime;
  _manufactureDate?: Element;
  expiry?: FhirDateTime;
  _expiry?: Element;
  udi?: FhirString;
  _udi?: Element;
  lotNumber?: FhirString;
  _lotNumber?: Element;
  /** Refers to Organization. */
  owner?: Reference;
  /** Refers to Location. */
  location?: Reference;
  /** Refers to Patient. */
  patient?: Reference;
  contact?: ContactPoint[];
  url?: FhirUri;
  _url?: Element;
}

export interface DeviceComponent extends DomainResource {
  resourceType: "DeviceComponent";
  type: CodeableConcept;
  identifier: Identifier;
  lastSystemChange: FhirInstant;
  _lastSystemChange?: Element;
  /** Refers to Device. */
  source?: Reference;
  /** Refers to DeviceComponent. */
  parent?: Reference;
  operationalStatus?: CodeableConcept[];
  parameterGroup?: CodeableConcept;
  measurementPrinciple?: MeasmntPrincipleCode;
  _measurementPrinciple?: Element;
  productionSpecification?: DeviceComponentProductionSpecification[];
  languageCode?: CodeableConcept;
}

/** DeviceComponent.productionSpecification */
export interface DeviceComponentProductionSpecification extends BackboneElement {
  specType?: CodeableConcept;
  componentId?: Identifier;
  productionSpec?: FhirString;
  _productionSpec?: Element;
}

export interface DeviceMetric extends DomainResource {
  resourceType: "DeviceMetric";
  type: CodeableConcept;
  identifier: Identifier;
  unit?: CodeableConcept;
  /** Refers to Device. */
  source?: Reference;
  /** Refers to DeviceComponent. */
  parent?: Reference;
  operationalStatus?: DeviceMetricOperationalStatusCode;
  _operationalStatus?: Element;
  color?: DeviceMetricColorCode;
  _color?: Element;
  category: DeviceMetricCategoryCode;
  _category?: Element;
  measurementPeriod?: Timing;
  calibration?: DeviceMetricCalibration[];
}

/** DeviceMetric.calibration */
export interface DeviceMetricCalibration extends BackboneElement {
  type?: DeviceMetricCalibrationTypeCode;
  _type?: Element;
  state?: DeviceMetricCalibrationStateCode;
  _state?: Element;
  time?: FhirInstant;
  _time?: Element;
}

export interface DeviceUseRequest extends DomainResource {
  resourceType: "DeviceUseRequest";
  bodySiteCodeableConcept?: CodeableConcept;
  /** Refers to BodySite. */
  bodySiteReference?: Reference;
  status?: DeviceUseRequestStatusCode;
  _status?: Element;
  /** Refers to Device. */
  device: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  identifier?: Identifier[];
  indication?: CodeableConcept[];
  notes?: Array<FhirString | null>;
  _notes?: Array<Element | null>;
  prnReason?: CodeableConcept[];
  orderedOn?: FhirDateTime;
  _orderedOn?: Element;
  recordedOn?: FhirDateTime;
  _recordedOn?: Element;
  /** Refers to Patient. */
  subject: Reference;
  timingTiming?: Timing;
  timingPeriod?: Period;
  timingDateTime?: FhirDateTime;
  _timingDateTime?: Element;
  priority?: DeviceUseRequestPriorityCode;
  _priority?: Element;
}

export interface DeviceUseStatement extends DomainResource {
  resourceType: "DeviceUseStatement";
  bodySiteCodeableConcept?: CodeableConcept;
  /** Refers to BodySite. */
  bodySiteReference?: Reference;
  whenUsed?: Period;
  /** Refers to Device. */
  device: Reference;
  identifier?: Identifier[];
  indication?: CodeableConcept[];
  notes?: Array<FhirString | null>;
  _notes?: Array<Element | null>;
  recordedOn?: FhirDateTime;
  _recordedOn?: Element;
  /** Refers to Patient. */
  subject: Reference;
  timingTiming?: Timing;
  timingPeriod?: Period;
  timingDateTime?: FhirDateTime;
  _timingDateTime?: Element;
}

export interface DiagnosticOrder extends DomainResource {
  resourceType: "DiagnosticOrder";
  /** Refers to Patient, Group, Location, Device. */
  subject: Reference;
  /** Refers to Practitioner. */
  orderer?: Reference;
  identifier?: Identifier[];
  /** Refers to Encounter. */
  encounter?: Reference;
  reason?: CodeableConcept[];
  /** Refers to Observation, Condition, DocumentReference. */
  supportingInformation?: Reference[];
  /** Refers to Specimen. */
  specimen?: Reference[];
  status?: DiagnosticOrderStatusCode;
  _status?: Element;
  priority?: DiagnosticOrderPriorityCode;
  _priority?: Element;
  event?: DiagnosticOrderEvent[];
  item?: DiagnosticOrderItem[];
  note?: Annotation[];
}

/** DiagnosticOrder.event */
export interface DiagnosticOrderEvent extends BackboneElement {
  status: DiagnosticOrderStatusCode;
  _status?: Element;
  description?: CodeableConcept;
  dateTime: FhirDateTime;
  _dateTime?: Element;
  /** Refers to Practitioner, Device. */
  actor?: Reference;
}

/** DiagnosticOrder.item */
export interface DiagnosticOrderItem extends BackboneElement {
  code: CodeableConcept;
  /** Refers to Specimen. */
  specimen?: Reference[];
  bodySite?: CodeableConcept;
  status?: DiagnosticOrderStatusCode;
  _status?: Element;
  event?: DiagnosticOrderEvent[];
}

export interface DiagnosticReport extends DomainResource {
  resourceType: "DiagnosticReport";
  identifier?: Identifier[];
  status: DiagnosticReportStatusCode;
  _status?: Element;
  category?: CodeableConcept;
  code: CodeableConcept;
  /** Refers to Patient, Group, Device, Location. */
  subject: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  effectiveDateTime?: FhirDateTime;
  _effectiveDateTime?: Element;
  effectivePeriod?: Period;
  issued: FhirInstant;
  _issued?: Element;
  /** Refers to Practitioner, Organization. */
  performer: Reference;
  /** Refers to DiagnosticOrder, ProcedureRequest, ReferralRequest. */
  request?: Reference[];
  /** Refers to Specimen. */
  specimen?: Reference[];
  /** Refers to Observation. */
  result?: Reference[];
  /** Refers to ImagingStudy, ImagingObjectSelection. */
  imagingStudy?: Reference[];
  image?: DiagnosticReportImage[];
  conclusion?: FhirString;
  _conclusion?: Element;
  codedDiagnosis?: CodeableConcept[];
  presentedForm?: Attachment[];
}

/** DiagnosticReport.image */
export interface DiagnosticReportImage extends BackboneElement {
  comment?: FhirString;
  _comment?: Element;
  /** Refers to Media. */
  link: Reference;
}

export interface Distance extends Quantity {}

export interface DocumentManifest extends DomainResource {
  resourceType: "DocumentManifest";
  masterIdentifier?: Identifier;
  identifier?: Identifier[];
  /** Refers to Patient, Practitioner, Group, Device. */
  subject?: Reference;
  /** Refers to Patient, Practitioner, RelatedPerson, Organization. */
  recipient?: Reference[];
  type?: CodeableConcept;
  /** Refers to Practitioner, Organization, Device, Patient, RelatedPerson. */
  author?: Reference[];
  created?: FhirDateTime;
  _created?: Element;
  source?: FhirUri;
  _source?: Element;
  status: DocumentReferenceStatusCode;
  _status?: Element;
  description?: FhirString;
  _description?: Element;
  content: DocumentManifestContent[];
  related?: DocumentManifestRelated[];
}

/** DocumentManifest.content */
export interface DocumentManifestContent extends BackboneElement {
  pAttachment?: Attachment;
  pReference?: Reference;
}

/** DocumentManifest.related */
export interface DocumentManifestRelated extends BackboneElement {
  identifier?: Identifier;
  ref?: Reference;
}

export interface DocumentReference extends DomainResource {
  resourceType: "DocumentReference";
  masterIdentifier?: Identifier;
  identifier?: Identifier[];
  /** Refers to Patient, Practitioner, Group, Device. */
  subject?: Reference;
  type: CodeableConcept;
  class?: CodeableConcept;
  /** Refers to Practitioner, Organization, Device, Patient, RelatedPerson. */
  author?: Reference[];
  /** Refers to Organization. */
  custodian?: Reference;
  /** Refers to Practitioner, Organization. */
  authenticator?: Reference;
  created?: FhirDateTime;
  _created?: Element;
  indexed: FhirInstant;
  _indexed?: Element;
  status: DocumentReferenceStatusCode;
  _status?: Element;
  docStatus?: CodeableConcept;
  relatesTo?: DocumentReferenceRelatesTo[];
  description?: FhirString;
  _description?: Element;
  securityLabel?: CodeableConcept[];
  content: DocumentReferenceContent[];
  context?: DocumentReferenceContext;
}

/** DocumentReference.relatesTo */
export interface DocumentReferenceRelatesTo extends BackboneElement {
  code: DocumentRelationshipTypeCode;
  _code?: Element;
  /** Refers to DocumentReference. */
  target: Reference;
}

/** DocumentReference.content */
export interface DocumentReferenceContent extends BackboneElement {
  attachment: Attachment;
  format?: Coding[];
}

/** DocumentReference.context */
export interface DocumentReferenceContext extends BackboneElement {
  /** Refers to Encounter. */
  encounter?: Reference;
  event?: CodeableConcept[];
  period?: Period;
  facilityType?: CodeableConcept;
  practiceSetting?: CodeableConcept;
  /** Refers to Patient. */
  sourcePatientInfo?: Reference;
  related?: DocumentReferenceContextRelated[];
}

/** DocumentReference.context.related */
export interface DocumentReferenceContextRelated extends BackboneElement {
  identifier?: Identifier;
  ref?: Reference;
}

export interface Duration extends Quantity {}

export interface ElementDefinition extends Element {
  path: FhirString;
  _path?: Element;
  representation?: Array<PropertyRepresentationCode | null>;
  _representation?: Array<Element | null>;
  name?: FhirString;
  _name?: Element;
  label?: FhirString;
  _label?: Element;
  code?: Coding[];
  slicing?: ElementDefinitionSlicing;
  short?: FhirString;
  _short?: Element;
  definition?: FhirMarkdown;
  _definition?: Element;
  comments?: FhirMarkdown;
  _comments?: Element;
  requirements?: FhirMarkdown;
  _requirements?: Element;
  alias?: Array<FhirString | null>;
  _alias?: Array<Element | null>;
  min?: FhirInteger;
  _min?: Element;
  max?: FhirString;
  _max?: Element;
  base?: ElementDefinitionBase;
  type?: ElementDefinitionTypeRef[];
  nameReference?: FhirString;
  _nameReference?: Element;
  defaultValueBoolean?: FhirBoolean;
  _defaultValueBoolean?: Element;
  defaultValueInteger?: FhirInteger;
  _defaultValueInteger?: Element;
  defaultValueDecimal?: FhirDecimal;
  _defaultValueDecimal?: Element;
  defaultValueBase64Binary?: FhirBase64Binary;
  _defaultValueBase64Binary?: Element;
  defaultValueInstant?: FhirInstant;
  _defaultValueInstant?: Element;
  defaultValueString?: FhirString;
  _defaultValueString?: Element;
  defaultValueUri?: FhirUri;
  _defaultValueUri?: Element;
  defaultValueDate?: FhirDate;
  _defaultValueDate?: Element;
  defaultValueDateTime?: FhirDateTime;
  _defaultValueDateTime?: Element;
  defaultValueTime?: FhirTime;
  _defaultValueTime?: Element;
  defaultValueCode?: FhirCode;
  _defaultValueCode?: Element;
  defaultValueOid?: FhirOid;
  _defaultValueOid?: Element;
  defaultValueId?: FhirId;
  _defaultValueId?: Element;
  defaultValueUnsignedInt?: FhirUnsignedInt;
  _defaultValueUnsignedInt?: Element;
  defaultValuePositiveInt?: FhirPositiveInt;
  _defaultValuePositiveInt?: Element;
  defaultValueMarkdown?: FhirMarkdown;
  _defaultValueMarkdown?: Element;
  defaultValueAnnotation?: Annotation;
  defaultValueAttachment?: Attachment;
  defaultValueIdentifier?: Identifier;
  defaultValueCodeableConcept?: CodeableConcept;
  defaultValueCoding?: Coding;
  defaultValueQuantity?: Quantity;
  defaultValueRange?: Range;
  defaultValuePeriod?: Period;
  defaultValueRatio?: Ratio;
  defaultValueSampledData?: SampledData;
  defaultValueSignature?: Signature;
  defaultValueHumanName?: HumanName;
  defaultValueAddress?: Address;
  defaultValueContactPoint?: ContactPoint;
  defaultValueTiming?: Timing;
  defaultValueReference?: Reference;
  defaultValueMeta?: Meta;
  meaningWhenMissing?: FhirMarkdown;
  _meaningWhenMissing?: Element;
  fixedBoolean?: FhirBoolean;
  _fixedBoolean?: Element;
  fixedInteger?: FhirInteger;
  _fixedInteger?: Element;
  fixedDecimal?: FhirDecimal;
  _fixedDecimal?: Element;
  fixedBase64Binary?: FhirBase64Binary;
  _fixedBase64Binary?: Element;
  fixedInstant?: FhirInstant;
  _fixedInstant?: Element;
  fixedString?: FhirString;
  _fixedString?: Element;
  fixedUri?: FhirUri;
  _fixedUri?: Element;
  fixedDate?: FhirDate;
  _fixedDate?: Element;
  fixedDateTime?: FhirDateTime;
  _fixedDateTime?: Element;
  fixedTime?: FhirTime;
  _fixedTime?: Element;
  fixedCode?: FhirCode;
  _fixedCode?: Element;
  fixedOid?: FhirOid;
  _fixedOid?: Element;
  fixedId?: FhirId;
  _fixedId?: Element;
  fixedUnsignedInt?: FhirUnsignedInt;
  _fixedUnsignedInt?: Element;
  fixedPositiveInt?: FhirPositiveInt;
  _fixedPositiveInt?: Element;
  fixedMarkdown?: FhirMarkdown;
  _fixedMarkdown?: Element;
  fixedAnnotation?: Annotation;
  fixedAttachment?: Attachment;
  fixedIdentifier?: Identifier;
  fixedCodeableConcept?: CodeableConcept;
  fixedCoding?: Coding;
  fixedQuantity?: Quantity;
  fixedRange?: Range;
  fixedPeriod?: Period;
  fixedRatio?: Ratio;
  fixedSampledData?: SampledData;
  fixedSignature?: Signature;
  fixedHumanName?: HumanName;
  fixedAddress?: Address;
  fixedContactPoint?: ContactPoint;
  fixedTiming?: Timing;
  fixedReference?: Reference;
  fixedMeta?: Meta;
  patternBoolean?: FhirBoolean;
  _patternBoolean?: Element;
  patternInteger?: FhirInteger;
  _patternInteger?: Element;
  patternDecimal?: FhirDecimal;
  _patternDecimal?: Element;
  patternBase64Binary?: FhirBase64Binary;
  _patternBase64Binary?: Element;
  patternInstant?: FhirInstant;
  _patternInstant?: Element;
  patternString?: FhirString;
  _patternString?: Element;
  patternUri?: FhirUri;
  _patternUri?: Element;
  patternDate?: FhirDate;
  _patternDate?: Element;
  patternDateTime?: FhirDateTime;
  _patternDateTime?: Element;
  patternTime?: FhirTime;
  _patternTime?: Element;
  patternCode?: FhirCode;
  _patternCode?: Element;
  patternOid?: FhirOid;
  _patternOid?: Element;
  patternId?: FhirId;
  _patternId?: Element;
  patternUnsignedInt?: FhirUnsignedInt;
  _patternUnsignedInt?: Element;
  patternPositiveInt?: FhirPositiveInt;
  _patternPositiveInt?: Element;
  patternMarkdown?: FhirMarkdown;
  _patternMarkdown?: Element;
  patternAnnotation?: Annotation;
  patternAttachment?: Attachment;
  patternIdentifier?: Identifier;
  patternCodeableConcept?: CodeableConcept;
  patternCoding?: Coding;
  patternQuantity?: Quantity;
  patternRange?: Range;
  patternPeriod?: Period;
  patternRatio?: Ratio;
  patternSampledData?: SampledData;
  patternSignature?: Signature;
  patternHumanName?: HumanName;
  patternAddress?: Address;
  patternContactPoint?: ContactPoint;
  patternTiming?: Timing;
  patternReference?: Reference;
  patternMeta?: Meta;
  exampleBoolean?: FhirBoolean;
  _exampleBoolean?: Element;
  exampleInteger?: FhirInteger;
  _exampleInteger?: Element;
  exampleDecimal?: FhirDecimal;
  _exampleDecimal?: Element;
  exampleBase64Binary?: FhirBase64Binary;
  _exampleBase64Binary?: Element;
  exampleInstant?: FhirInstant;
  _exampleInstant?: Element;
  exampleString?: FhirString;
  _exampleString?: Element;
  exampleUri?: FhirUri;
  _exampleUri?: Element;
  exampleDate?: FhirDate;
  _exampleDate?: Element;
  exampleDateTime?: FhirDateTime;
  _exampleDateTime?: Element;
  exampleTime?: FhirTime;
  _exampleTime?: Element;
  exampleCode?: FhirCode;
  _exampleCode?: Element;
  exampleOid?: FhirOid;
  _exampleOid?: Element;
  exampleId?: FhirId;
  _exampleId?: Element;
  exampleUnsignedInt?: FhirUnsignedInt;
  _exampleUnsignedInt?: Element;
  examplePositiveInt?: FhirPositiveInt;
  _examplePositiveInt?: Element;
  exampleMarkdown?: FhirMarkdown;
  _exampleMarkdown?: Element;
  exampleAnnotation?: Annotation;
  exampleAttachment?: Attachment;
  exampleIdentifier?: Identifier;
  exampleCodeableConcept?: CodeableConcept;
  exampleCoding?: Coding;
  exampleQuantity?: Quantity;
  exampleRange?: Range;
  examplePeriod?: Period;
  exampleRatio?: Ratio;
  exampleSampledData?: SampledData;
  exampleSignature?: Signature;
  exampleHumanName?: HumanName;
  exampleAddress?: Address;
  exampleContactPoint?: ContactPoint;
  exampleTiming?: Timing;
  exampleReference?: Reference;
  exampleMeta?: Meta;
  minValueBoolean?: FhirBoolean;
  _minValueBoolean?: Element;
  minValueInteger?: FhirInteger;
  _minValueInteger?: Element;
  minValueDecimal?: FhirDecimal;
  _minValueDecimal?: Element;
  minValueBase64Binary?: FhirBase64Binary;
  _minValueBase64Binary?: Element;
  minValueInstant?: FhirInstant;
  _minValueInstant?: Element;
  minValueString?: FhirString;
  _minValueString?: Element;
  minValueUri?: FhirUri;
  _minValueUri?: Element;
  minValueDate?: FhirDate;
  _minValueDate?: Element;
  minValueDateTime?: FhirDateTime;
  _minValueDateTime?: Element;
  minValueTime?: FhirTime;
  _minValueTime?: Element;
  minValueCode?: FhirCode;
  _minValueCode?: Element;
  minValueOid?: FhirOid;
  _minValueOid?: Element;
  minValueId?: FhirId;
  _minValueId?: Element;
  minValueUnsignedInt?: FhirUnsignedInt;
  _minValueUnsignedInt?: Element;
  minValuePositiveInt?: FhirPositiveInt;
  _minValuePositiveInt?: Element;
  minValueMarkdown?: FhirMarkdown;
  _minValueMarkdown?: Element;
  minValueAnnotation?: Annotation;
  minValueAttachment?: Attachment;
  minValueIdentifier?: Identifier;
  minValueCodeableConcept?: CodeableConcept;
  minValueCoding?: Coding;
  minValueQuantity?: Quantity;
  minValueRange?: Range;
  minValuePeriod?: Period;
  minValueRatio?: Ratio;
  minValueSampledData?: SampledData;
  minValueSignature?: Signature;
  minValueHumanName?: HumanName;
  minValueAddress?: Address;
  minValueContactPoint?: ContactPoint;
  minValueTiming?: Timing;
  minValueReference?: Reference;
  minValueMeta?: Meta;
  maxValueBoolean?: FhirBoolean;
  _maxValueBoolean?: Element;
  maxValueInteger?: FhirInteger;
  _maxValueInteger?: Element;
  maxValueDecimal?: FhirDecimal;
  _maxValueDecimal?: Element;
  maxValueBase64Binary?: FhirBase64Binary;
  _maxValueBase64Binary?: Element;
  maxValueInstant?: FhirInstant;
  _maxValueInstant?: Element;
  maxValueString?: FhirString;
  _maxValueString?: Element;
  maxValueUri?: FhirUri;
  _maxValueUri?: Element;
  maxValueDate?: FhirDate;
  _maxValueDate?: Element;
  maxValueDateTime?: FhirDateTime;
  _maxValueDateTime?: Element;
  maxValueTime?: FhirTime;
  _maxValueTime?: Element;
  maxValueCode?: FhirCode;
  _maxValueCode?: Element;
  maxValueOid?: FhirOid;
  _maxValueOid?: Element;
  maxValueId?: FhirId;
  _maxValueId?: Element;
  maxValueUnsignedInt?: FhirUnsignedInt;
  _maxValueUnsignedInt?: Element;
  maxValuePositiveInt?: FhirPositiveInt;
  _maxValuePositiveInt?: Element;
  maxValueMarkdown?: FhirMarkdown;
  _maxValueMarkdown?: Element;
  maxValueAnnotation?: Annotation;
  maxValueAttachment?: Attachment;
  maxValueIdentifier?: Identifier;
  maxValueCodeableConcept?: CodeableConcept;
  maxValueCoding?: Coding;
  maxValueQuantity?: Quantity;
  maxValueRange?: Range;
  maxValuePeriod?: Period;
  maxValueRatio?: Ratio;
  maxValueSampledData?: SampledData;
  maxValueSignature?: Signature;
  maxValueHumanName?: HumanName;
  maxValueAddress?: Address;
  maxValueContactPoint?: ContactPoint;
  maxValueTiming?: Timing;
  maxValueReference?: Reference;
  maxValueMeta?: Meta;
  maxLength?: FhirInteger;
  _maxLength?: Element;
  condition?: Array<FhirId | null>;
  _condition?: Array<Element | null>;
  constraint?: ElementDefinitionConstraint[];
  mustSupport?: FhirBoolean;
  _mustSupport?: Element;
  isModifier?: FhirBoolean;
  _isModifier?: Element;
  isSummary?: FhirBoolean;
  _isSummary?: Element;
  binding?: ElementDefinitionBinding;
  mapping?: ElementDefinitionMapping[];
}

/** ElementDefinition.slicing */
export interface ElementDefinitionSlicing extends Element {
  discriminator?: Array<FhirString | null>;
  _discriminator?: Array<Element | null>;
  description?: FhirString;
  _description?: Element;
  ordered?: FhirBoolean;
  _ordered?: Element;
  rules: SlicingRulesCode;
  _rules?: Element;
}

/** ElementDefinition.base */
export interface ElementDefinitionBase extends Element {
  path: FhirString;
  _path?: Element;
  min: FhirInteger;
  _min?: Element;
  max: FhirString;
  _max?: Element;
}

/** ElementDefinition.type */
export interface ElementDefinitionTypeRef extends Element {
  code: FHIRDefinedTypeCode;
  _code?: Element;
  profile?: Array<FhirUri | null>;
  _profile?: Array<Element | null>;
  aggregation?: Array<AggregationModeCode | null>;
  _aggregation?: Array<Element | null>;
}

/** ElementDefinition.constraint */
export interface ElementDefinitionConstraint extends Element {
  key: FhirId;
  _key?: Element;
  requirements?: FhirString;
  _requirements?: Element;
  severity: ConstraintSeverityCode;
  _severity?: Element;
  human: FhirString;
  _human?: Element;
  xpath: FhirString;
  _xpath?: Element;
}

/** ElementDefinition.binding */
export interface ElementDefinitionBinding extends Element {
  strength: BindingStrengthCode;
  _strength?: Element;
  description?: FhirString;
  _description?: Element;
  valueSetUri?: FhirUri;
  _valueSetUri?: Element;
  /** Refers to ValueSet. */
  valueSetReference?: Reference;
}

/** ElementDefinition.mapping */
export interface ElementDefinitionMapping extends Element {
  identity: FhirId;
  _identity?: Element;
  language?: FhirCode;
  _language?: Element;
  map: FhirString;
  _map?: Element;
}

export interface EligibilityRequest extends DomainResource {
  resourceType: "EligibilityRequest";
  identifier?: Identifier[];
  ruleset?: Coding;
  originalRuleset?: Coding;
  created?: FhirDateTime;
  _created?: Element;
  /** Refers to Organization. */
  target?: Reference;
  /** Refers to Practitioner. */
  provider?: Reference;
  /** Refers to Organization. */
  organization?: Reference;
}

export interface EligibilityResponse extends DomainResource {
  resourceType: "EligibilityResponse";
  identifier?: Identifier[];
  /** Refers to EligibilityRequest. */
  request?: Reference;
  outcome?: RemittanceOutcomeCode;
  _outcome?: Element;
  disposition?: FhirString;
  _disposition?: Element;
  ruleset?: Coding;
  originalRuleset?: Coding;
  created?: FhirDateTime;
  _created?: Element;
  /** Refers to Organization. */
  organization?: Reference;
  /** Refers to Practitioner. */
  requestProvider?: Reference;
  /** Refers to Organization. */
  requestOrganization?: Reference;
}

export interface Encounter extends DomainResource {
  resourceType: "Encounter";
  identifier?: Identifier[];
  status: EncounterStateCode;
  _status?: Element;
  statusHistory?: EncounterStatusHistory[];
  class?: EncounterClassCode;
  _class?: Element;
  type?: CodeableConcept[];
  priority?: CodeableConcept;
  /** Refers to Patient. */
  patient?: Reference;
  /** Refers to EpisodeOfCare. */
  episodeOfCare?: Reference[];
  /** Refers to ReferralRequest. */
  incomingReferral?: Reference[];
  participant?: EncounterParticipant[];
  /** Refers to Appointment. */
  appointment?: Reference;
  period?: Period;
  length?: Quantity;
  reason?: CodeableConcept[];
  /** Refers to Condition, Procedure. */
  indication?: Reference[];
  hospitalization?: EncounterHospitalization;
  location?: EncounterLocation[];
  /** Refers to Organization. */
  serviceProvider?: Reference;
  /** Refers to Encounter. */
  partOf?: Reference;
}

/** Encounter.statusHistory */
export interface EncounterStatusHistory extends BackboneElement {
  status: EncounterStateCode;
  _status?: Element;
  period: Period;
}

/** Encounter.participant */
export interface EncounterParticipant extends BackboneElement {
  type?: CodeableConcept[];
  period?: Period;
  /** Refers to Practitioner, RelatedPerson. */
  individual?: Reference;
}

/** Encounter.hospitalization */
export interface EncounterHospitalization extends BackboneElement {
  preAdmissionIdentifier?: Identifier;
  /** Refers to Location. */
  origin?: Reference;
  admitSource?: CodeableConcept;
  /** Refers to Condition. */
  admittingDiagnosis?: Reference[];
  reAdmission?: CodeableConcept;
  dietPreference?: CodeableConcept[];
  specialCourtesy?: CodeableConcept[];
  specialArrangement?: CodeableConcept[];
  /** Refers to Location. */
  destination?: Reference;
  dischargeDisposition?: CodeableConcept;
  /** Refers to Condition. */
  dischargeDiagnosis?: Reference[];
}

/** Encounter.location */
export interface EncounterLocation extends BackboneElement {
  /** Refers to Location. */
  location: Reference;
  status?: EncounterLocationStatusCode;
  _status?: Element;
  period?: Period;
}

export interface EnrollmentRequest extends DomainResource {
  resourceType: "EnrollmentRequest";
  identifier?: Identifier[];
  ruleset?: Coding;
  originalRuleset?: Coding;
  created?: FhirDateTime;
  _created?: Element;
  /** Refers to Organization. */
  target?: Reference;
  /** Refers to Practitioner. */
  provider?: Reference;
  /** Refers to Organization. */
  organization?: Reference;
  /** Refers to Patient. */
  subject: Reference;
  /** Refers to Coverage. */
  coverage: Reference;
  relationship: Coding;
}

export interface EnrollmentResponse extends DomainResource {
  resourceType: "EnrollmentResponse";
  identifier?: Identifier[];
  /** Refers to EnrollmentRequest. */
  request?: Reference;
  outcome?: RemittanceOutcomeCode;
  _outcome?: Element;
  disposition?: FhirString;
  _disposition?: Element;
  ruleset?: Coding;
  originalRuleset?: Coding;
  created?: FhirDateTime;
  _created?: Element;
  /** Refers to Organization. */
  organization?: Reference;
  /** Refers to Practitioner. */
  requestProvider?: Reference;
  /** Refers to Organization. */
  requestOrganization?: Reference;
}

export interface EpisodeOfCare extends DomainResource {
  resourceType: "EpisodeOfCare";
  identifier?: Identifier[];
  status: EpisodeOfCareStatusCode;
  _status?: Element;
  statusHistory?: EpisodeOfCareStatusHistory[];
  type?: CodeableConcept[];
  /** Refers to Condition. */
  condition?: Reference[];
  /** Refers to Patient. */
  patient: Reference;
  /** Refers to Organization. */
  managingOrganization?: Reference;
  period?: Period;
  /** Refers to ReferralRequest. */
  referralRequest?: Reference[];
  /** Refers to Practitioner. */
  careManager?: Reference;
  careTeam?: EpisodeOfCareCareTeam[];
}

/** EpisodeOfCare.statusHistory */
export interface EpisodeOfCareStatusHistory extends BackboneElement {
  status: EpisodeOfCareStatusCode;
  _status?: Element;
  period: Period;
}

/** EpisodeOfCare.careTeam */
export interface EpisodeOfCareCareTeam extends BackboneElement {
  role?: CodeableConcept[];
  period?: Period;
  /** Refers to Practitioner, Organization. */
  member?: Reference;
}

export interface ExplanationOfBenefit extends DomainResource {
  resourceType: "ExplanationOfBenefit";
  identifier?: Identifier[];
  /** Refers to Claim. */
  request?: Reference;
  outcome?: RemittanceOutcomeCode;
  _outcome?: Element;
  disposition?: FhirString;
  _disposition?: Element;
  ruleset?: Coding;
  originalRuleset?: Coding;
  created?: FhirDateTime;
  _created?: Element;
  /** Refers to Organization. */
  organization?: Reference;
  /** Refers to Practitioner. */
  requestProvider?: Reference;
  /** Refers to Organization. */
  requestOrganization?: Reference;
}

export interface Extension extends Element {
  url: FhirUri;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueInteger?: FhirInteger;
  _valueInteger?: Element;
  valueDecimal?: FhirDecimal;
  _valueDecimal?: Element;
  valueBase64Binary?: FhirBase64Binary;
  _valueBase64Binary?: Element;
  valueInstant?: FhirInstant;
  _valueInstant?: Element;
  valueString?: FhirString;
  _valueString?: Element;
  valueUri?: FhirUri;
  _valueUri?: Element;
  valueDate?: FhirDate;
  _valueDate?: Element;
  valueDateTime?: FhirDateTime;
  _valueDateTime?: Element;
  valueTime?: FhirTime;
  _valueTime?: Element;
  valueCode?: FhirCode;
  _valueCode?: Element;
  valueOid?: FhirOid;
  _valueOid?: Element;
  valueId?: FhirId;
  _valueId?: Element;
  valueUnsignedInt?: FhirUnsignedInt;
  _valueUnsignedInt?: Element;
  valuePositiveInt?: FhirPositiveInt;
  _valuePositiveInt?: Element;
  valueMarkdown?: FhirMarkdown;
  _valueMarkdown?: Element;
  valueAnnotation?: Annotation;
  valueAttachment?: Attachment;
  valueIdentifier?: Identifier;
  valueCodeableConcept?: CodeableConcept;
  valueCoding?: Coding;
  valueQuantity?: Quantity;
  valueRange?: Range;
  valuePeriod?: Period;
  valueRatio?: Ratio;
  valueSampledData?: SampledData;
  valueSignature?: Signature;
  valueHumanName?: HumanName;
  valueAddress?: Address;
  valueContactPoint?: ContactPoint;
  valueTiming?: Timing;
  valueReference?: Reference;
  valueMeta?: Meta;
}

export interface FamilyMemberHistory extends DomainResource {
  resourceType: "FamilyMemberHistory";
  identifier?: Identifier[];
  /** Refers to Patient. */
  patient: Reference;
  date?: FhirDateTime;
  _date?: Element;
  status: FamilyHistoryStatusCode;
  _status?: Element;
  name?: FhirString;
  _name?: Element;
  relationship: CodeableConcept;
  gender?: AdministrativeGenderCode;
  _gender?: Element;
  bornPeriod?: Period;
  bornDate?: FhirDate;
  _bornDate?: Element;
  bornString?: FhirString;
  _bornString?: Element;
  ageQuantity?: Quantity;
  ageRange?: Range;
  ageString?: FhirString;
  _ageString?: Element;
  deceasedBoolean?: FhirBoolean;
  _deceasedBoolean?: Element;
  deceasedQuantity?: Quantity;
  deceasedRange?: Range;
  deceasedDate?: FhirDate;
  _deceasedDate?: Element;
  deceasedString?: FhirString;
  _deceasedString?: Element;
  note?: Annotation;
  condition?: FamilyMemberHistoryCondition[];
}

/** FamilyMemberHistory.condition */
export interface FamilyMemberHistoryCondition extends BackboneElement {
  code: CodeableConcept;
  outcome?: CodeableConcept;
  onsetQuantity?: Quantity;
  onsetRange?: Range;
  onsetPeriod?: Period;
  onsetString?: FhirString;
  _onsetString?: Element;
  note?: Annotation;
}

export interface Flag extends DomainResource {
  resourceType: "Flag";
  identifier?: Identifier[];
  category?: CodeableConcept;
  status: FlagStatusCode;
  _status?: Element;
  period?: Period;
  /** Refers to Patient, Location, Group, Organization, Practitioner. */
  subject: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  /** Refers to Device, Organization, Patient, Practitioner. */
  author?: Reference;
  code: CodeableConcept;
}

export interface Goal extends DomainResource {
  resourceType: "Goal";
  identifier?: Identifier[];
  /** Refers to Patient, Group, Organization. */
  subject?: Reference;
  startDate?: FhirDate;
  _startDate?: Element;
  startCodeableConcept?: CodeableConcept;
  targetDate?: FhirDate;
  _targetDate?: Element;
  targetQuantity?: Quantity;
  category?: CodeableConcept[];
  description: FhirString;
  _description?: Element;
  status: GoalStatusCode;
  _status?: Element;
  statusDate?: FhirDate;
  _statusDate?: Element;
  statusReason?: CodeableConcept;
  /** Refers to Patient, Practitioner, RelatedPerson. */
  author?: Reference;
  priority?: CodeableConcept;
  /** Refers to Condition, Observation, MedicationStatement, NutritionOrder, ProcedureRequest, RiskAssessment. */
  addresses?: Reference[];
  note?: Annotation[];
  outcome?: GoalOutcome[];
}

/** Goal.outcome */
export interface GoalOutcome extends BackboneElement {
  resultCodeableConcept?: CodeableConcept;
  /** Refers to Observation. */
  resultReference?: Reference;
}

export interface Group extends DomainResource {
  resourceType: "Group";
  identifier?: Identifier[];
  type: GroupTypeCode;
  _type?: Element;
  actual: FhirBoolean;
  _actual?: Element;
  code?: CodeableConcept;
  name?: FhirString;
  _name?: Element;
  quantity?: FhirUnsignedInt;
  _quantity?: Element;
  characteristic?: GroupCharacteristic[];
  member?: GroupMember[];
}

/** Group.characteristic */
export interface GroupCharacteristic extends BackboneElement {
  code: CodeableConcept;
  valueCodeableConcept?: CodeableConcept;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueQuantity?: Quantity;
  valueRange?: Range;
  exclude: FhirBoolean;
  _exclude?: Element;
  period?: Period;
}

/** Group.member */
export interface GroupMember extends BackboneElement {
  /** Refers to Patient, Practitioner, Device, Medication, Substance. */
  entity: Reference;
  period?: Period;
  inactive?: FhirBoolean;
  _inactive?: Element;
}

export interface HealthcareService extends DomainResource {
  resourceType: "HealthcareService";
  identifier?: Identifier[];
  /** Refers to Organization. */
  providedBy?: Reference;
  serviceCategory?: CodeableConcept;
  serviceType?: HealthcareServiceServiceType[];
  /** Refers to Location. */
  location: Reference;
  serviceName?: FhirString;
  _serviceName?: Element;
  comment?: FhirString;
  _comment?: Element;
  extraDetails?: FhirString;
  _extraDetails?: Element;
  photo?: Attachment;
  telecom?: ContactPoint[];
  /** Refers to Location. */
  coverageArea?: Reference[];
  serviceProvisionCode?: CodeableConcept[];
  eligibility?: CodeableConcept;
  eligibilityNote?: FhirString;
  _eligibilityNote?: Element;
  programName?: Array<FhirString | null>;
  _programName?: Array<Element | null>;
  characteristic?: CodeableConcept[];
  referralMethod?: CodeableConcept[];
  publicKey?: FhirString;
  _publicKey?: Element;
  appointmentRequired?: FhirBoolean;
  _appointmentRequired?: Element;
  availableTime?: HealthcareServiceAvailableTime[];
  notAvailable?: HealthcareServiceNotAvailable[];
  availabilityExceptions?: FhirString;
  _availabilityExceptions?: Element;
}

/** HealthcareService.serviceType */
export interface HealthcareServiceServiceType extends BackboneElement {
  type: CodeableConcept;
  specialty?: CodeableConcept[];
}

/** HealthcareService.availableTime */
export interface HealthcareServiceAvailableTime extends BackboneElement {
  daysOfWeek?: Array<DaysOfWeekCode | null>;
  _daysOfWeek?: Array<Element | null>;
  allDay?: FhirBoolean;
  _allDay?: Element;
  availableStartTime?: FhirTime;
  _availableStartTime?: Element;
  availableEndTime?: FhirTime;
  _availableEndTime?: Element;
}

/** HealthcareService.notAvailable */
export interface HealthcareServiceNotAvailable extends BackboneElement {
  description: FhirString;
  _description?: Element;
  during?: Period;
}

export interface HumanName extends Element {
  use?: NameUseCode;
  _use?: Element;
  text?: FhirString;
  _text?: Element;
  family?: Array<FhirString | null>;
  _family?: Array<Element | null>;
  given?: Array<FhirString | null>;
  _given?: Array<Element | null>;
  prefix?: Array<FhirString | null>;
  _prefix?: Array<Element | null>;
  suffix?: Array<FhirString | null>;
  _suffix?: Array<Element | null>;
  period?: Period;
}

export interface Identifier extends Element {
  use?: IdentifierUseCode;
  _use?: Element;
  type?: CodeableConcept;
  system?: FhirUri;
  _system?: Element;
  value?: FhirString;
  _value?: Element;
  period?: Period;
  /** Refers to Organization. */
  assigner?: Reference;
}

export interface ImagingObjectSelection extends DomainResource {
  resourceType: "ImagingObjectSelection";
  uid: FhirOid;
  _uid?: Element;
  /** Refers to Patient. */
  patient: Reference;
  title: CodeableConcept;
  description?: FhirString;
  _description?: Element;
  /** Refers to Practitioner, Device, Organization, Patient, RelatedPerson. */
  author?: Reference;
  authoringTime?: FhirDateTime;
  _authoringTime?: Element;
  study: ImagingObjectSelectionStudy[];
}

/** ImagingObjectSelection.study */
export interface ImagingObjectSelectionStudy extends BackboneElement {
  uid: FhirOid;
  _uid?: Element;
  url?: FhirUri;
  _url?: Element;
  /** Refers to ImagingStudy. */
  imagingStudy?: Reference;
  series: ImagingObjectSelectionSeries[];
}

/** ImagingObjectSelection.study.series */
export interface ImagingObjectSelectionSeries extends BackboneElement {
  uid?: FhirOid;
  _uid?: Element;
  url?: FhirUri;
  _url?: Element;
  instance: ImagingObjectSelectionInstance[];
}

/** ImagingObjectSelection.study.series.instance */
export interface ImagingObjectSelectionInstance extends BackboneElement {
  sopClass: FhirOid;
  _sopClass?: Element;
  uid: FhirOid;
  _uid?: Element;
  url: FhirUri;
  _url?: Element;
  frames?: ImagingObjectSelectionFrames[];
}

/** ImagingObjectSelection.study.series.instance.frames */
export interface ImagingObjectSelectionFrames extends BackboneElement {
  frameNumbers: Array<FhirUnsignedInt | null>;
  _frameNumbers?: Array<Element | null>;
  url: FhirUri;
  _url?: Element;
}

export interface ImagingStudy extends DomainResource {
  resourceType: "ImagingStudy";
  started?: FhirDateTime;
  _started?: Element;
  /** Refers to Patient. */
  patient: Reference;
  uid: FhirOid;
  _uid?: Element;
  accession?: Identifier;
  identifier?: Identifier[];
  /** Refers to DiagnosticOrder. */
  order?: Reference[];
  modalityList?: Coding[];
  /** Refers to Practitioner. */
  referrer?: Reference;
  availability?: InstanceAvailabilityCode;
  _availability?: Element;
  url?: FhirUri;
  _url?: Element;
  numberOfSeries: FhirUnsignedInt;
  _numberOfSeries?: Element;
  numberOfInstances: FhirUnsignedInt;
  _numberOfInstances?: Element;
  /** Refers to Procedure. */
  procedure?: Reference[];
  /** Refers to Practitioner. */
  interpreter?: Reference;
  description?: FhirString;
  _description?: Element;
  series?: ImagingStudySeries[];
}

/** ImagingStudy.series */
export interface ImagingStudySeries extends BackboneElement {
  number?: FhirUnsignedInt;
  _number?: Element;
  modality: Coding;
  uid: FhirOid;
  _uid?: Element;
  description?: FhirString;
  _description?: Element;
  numberOfInstances: FhirUnsignedInt;
  _numberOfInstances?: Element;
  availability?: InstanceAvailabilityCode;
  _availability?: Element;
  url?: FhirUri;
  _url?: Element;
  bodySite?: Coding;
  laterality?: Coding;
  started?: FhirDateTime;
  _started?: Element;
  instance?: ImagingStudySeriesInstance[];
}

/** ImagingStudy.series.instance */
export interface ImagingStudySeriesInstance extends BackboneElement {
  number?: FhirUnsignedInt;
  _number?: Element;
  uid: FhirOid;
  _uid?: Element;
  sopClass: FhirOid;
  _sopClass?: Element;
  type?: FhirString;
  _type?: Element;
  title?: FhirString;
  _title?: Element;
  content?: Attachment[];
}

export interface Immunization extends DomainResource {
  resourceType: "Immunization";
  identifier?: Identifier[];
  status: MedicationAdministrationStatusCode;
  _status?: Element;
  date?: FhirDateTime;
  _date?: Element;
  vaccineCode: CodeableConcept;
  /** Refers to Patient. */
  patient: Reference;
  wasNotGiven: FhirBoolean;
  _wasNotGiven?: Element;
  reported: FhirBoolean;
  _reported?: Element;
  /** Refers to Practitioner. */
  performer?: Reference;
  /** Refers to Practitioner. */
  requester?: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  /** Refers to Organization. */
  manufacturer?: Reference;
  /** Refers to Location. */
  location?: Reference;
  lotNumber?: FhirString;
  _lotNumber?: Element;
  expirationDate?: FhirDate;
  _expirationDate?: Element;
  site?: CodeableConcept;
  route?: CodeableConcept;
  doseQuantity?: Quantity;
  note?: Annotation[];
  explanation?: ImmunizationExplanation;
  reaction?: ImmunizationReaction[];
  vaccinationProtocol?: ImmunizationVaccinationProtocol[];
}

/** Immunization.explanation */
export interface ImmunizationExplanation extends BackboneElement {
  reason?: CodeableConcept[];
  reasonNotGiven?: CodeableConcept[];
}

/** Immunization.reaction */
export interface ImmunizationReaction extends BackboneElement {
  date?: FhirDateTime;
  _date?: Element;
  /** Refers to Observation. */
  detail?: Reference;
  reported?: FhirBoolean;
  _reported?: Element;
}

/** Immunization.vaccinationProtocol */
export interface ImmunizationVaccinationProtocol extends BackboneElement {
  doseSequence: FhirPositiveInt;
  _doseSequence?: Element;
  description?: FhirString;
  _description?: Element;
  /** Refers to Organization. */
  authority?: Reference;
  series?: FhirString;
  _series?: Element;
  seriesDoses?: FhirPositiveInt;
  _seriesDoses?: Element;
  targetDisease: CodeableConcept[];
  doseStatus: CodeableConcept;
  doseStatusReason?: CodeableConcept;
}

export interface ImmunizationRecommendation extends DomainResource {
  resourceType: "ImmunizationRecommendation";
  identifier?: Identifier[];
  /** Refers to Patient. */
  patient: Reference;
  recommendation: ImmunizationRecommendationRecommendation[];
}

/** ImmunizationRecommendation.recommendation */
export interface ImmunizationRecommendationRecommendation extends BackboneElement {
  date: FhirDateTime;
  _date?: Element;
  vaccineCode: CodeableConcept;
  doseNumber?: FhirPositiveInt;
  _doseNumber?: Element;
  forecastStatus: CodeableConcept;
  dateCriterion?: ImmunizationRecommendationRecommendationDateCriterion[];
  protocol?: ImmunizationRecommendationRecommendationProtocol;
  /** Refers to Immunization. */
  supportingImmunization?: Reference[];
  /** Refers to Observation, AllergyIntolerance. */
  supportingPatientInformation?: Reference[];
}

/** ImmunizationRecommendation.recommendation.dateCriterion */
export interface ImmunizationRecommendationRecommendationDateCriterion extends BackboneElement {
  code: CodeableConcept;
  value: FhirDateTime;
  _value?: Element;
}

/** ImmunizationRecommendation.recommendation.protocol */
export interface ImmunizationRecommendationRecommendationProtocol extends BackboneElement {
  doseSequence?: FhirInteger;
  _doseSequence?: Element;
  description?: FhirString;
  _description?: Element;
  /** Refers to Organization. */
  authority?: Reference;
  series?: FhirString;
  _series?: Element;
}

export interface ImplementationGuide extends DomainResource {
  resourceType: "ImplementationGuide";
  url: FhirUri;
  _url?: Element;
  version?: FhirString;
  _version?: Element;
  name: FhirString;
  _name?: Element;
  status: ConformanceResourceStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  publisher?: FhirString;
  _publisher?: Element;
  contact?: ImplementationGuideContact[];
  date?: FhirDateTime;
  _date?: Element;
  description?: FhirString;
  _description?: Element;
  useContext?: CodeableConcept[];
  copyright?: FhirString;
  _copyright?: Element;
  fhirVersion?: FhirId;
  _fhirVersion?: Element;
  dependency?: ImplementationGuideDependency[];
  package: ImplementationGuidePackage[];
  global?: ImplementationGuideGlobal[];
  binary?: Array<FhirUri | null>;
  _binary?: Array<Element | null>;
  page: ImplementationGuidePage;
}

/** ImplementationGuide.contact */
export interface ImplementationGuideContact extends BackboneElement {
  name?: FhirString;
  _name?: Element;
  telecom?: ContactPoint[];
}

/** ImplementationGuide.dependency */
export interface ImplementationGuideDependency extends BackboneElement {
  type: GuideDependencyTypeCode;
  _type?: Element;
  uri: FhirUri;
  _uri?: Element;
}

/** ImplementationGuide.package */
export interface ImplementationGuidePackage extends BackboneElement {
  name: FhirString;
  _name?: Element;
  description?: FhirString;
  _description?: Element;
  resource: ImplementationGuidePackageResource[];
}

/** ImplementationGuide.package.resource */
export interface ImplementationGuidePackageResource extends BackboneElement {
  purpose: GuideResourcePurposeCode;
  _purpose?: Element;
  name?: FhirString;
  _name?: Element;
  description?: FhirString;
  _description?: Element;
  acronym?: FhirString;
  _acronym?: Element;
  sourceUri?: FhirUri;
  _sourceUri?: Element;
  sourceReference?: Reference;
  /** Refers to StructureDefinition. */
  exampleFor?: Reference;
}

/** ImplementationGuide.global */
export interface ImplementationGuideGlobal extends BackboneElement {
  type: ResourceTypeCode;
  _type?: Element;
  /** Refers to StructureDefinition. */
  profile: Reference;
}

/** ImplementationGuide.page */
export interface ImplementationGuidePage extends BackboneElement {
  source: FhirUri;
  _source?: Element;
  name: FhirString;
  _name?: Element;
  kind: GuidePageKindCode;
  _kind?: Element;
  type?: Array<ResourceTypeCode | null>;
  _type?: Array<Element | null>;
  package?: Array<FhirString | null>;
  _package?: Array<Element | null>;
  format?: FhirCode;
  _format?: Element;
  page?: ImplementationGuidePage[];
}

export interface List extends DomainResource {
  resourceType: "List";
  identifier?: Identifier[];
  title?: FhirString;
  _title?: Element;
  code?: CodeableConcept;
  /** Refers to Patient, Group, Device, Location. */
  subject?: Reference;
  /** Refers to Practitioner, Patient, Device. */
  source?: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  status: ListStatusCode;
  _status?: Element;
  date?: FhirDateTime;
  _date?: Element;
  orderedBy?: CodeableConcept;
  mode: ListModeCode;
  _mode?: Element;
  note?: FhirString;
  _note?: Element;
  entry?: ListEntry[];
  emptyReason?: CodeableConcept;
}

/** List.entry */
export interface ListEntry extends BackboneElement {
  flag?: CodeableConcept;
  deleted?: FhirBoolean;
  _deleted?: Element;
  date?: FhirDateTime;
  _date?: Element;
  item: Reference;
}

export interface Location extends DomainResource {
  resourceType: "Location";
  identifier?: Identifier[];
  status?: LocationStatusCode;
  _status?: Element;
  name?: FhirString;
  _name?: Element;
  description?: FhirString;
  _description?: Element;
  mode?: LocationModeCode;
  _mode?: Element;
  type?: CodeableConcept;
  telecom?: ContactPoint[];
  address?: Address;
  physicalType?: CodeableConcept;
  position?: LocationPosition;
  /** Refers to Organization. */
  managingOrganization?: Reference;
  /** Refers to Location. */
  partOf?: Reference;
}

/** Location.position */
export interface LocationPosition extends BackboneElement {
  longitude: FhirDecimal;
  _longitude?: Element;
  latitude: FhirDecimal;
  _latitude?: Element;
  altitude?: FhirDecimal;
  _altitude?: Element;
}

export interface Media extends DomainResource {
  resourceType: "Media";
  type: DigitalMediaTypeCode;
  _type?: Element;
  subtype?: CodeableConcept;
  identifier?: Identifier[];
  /** Refers to Patient, Practitioner, Group, Device, Specimen. */
  subject?: Reference;
  /** Refers to Practitioner. */
  operator?: Reference;
  view?: CodeableConcept;
  deviceName?: FhirString;
  _deviceName?: Element;
  height?: FhirPositiveInt;
  _height?: Element;
  width?: FhirPositiveInt;
  _width?: Element;
  frames?: FhirPositiveInt;
  _frames?: Element;
  duration?: FhirUnsignedInt;
  _duration?: Element;
  content: Attachment;
}

export interface Medication extends DomainResource {
  resourceType: "Medication";
  code?: CodeableConcept;
  isBrand?: FhirBoolean;
  _isBrand?: Element;
  /** Refers to Organization. */
  manufacturer?: Reference;
  product?: MedicationProduct;
  package?: MedicationPackage;
}

/** Medication.product */
export interface MedicationProduct extends BackboneElement {
  form?: CodeableConcept;
  ingredient?: MedicationProductIngredient[];
  batch?: MedicationProductBatch[];
}

/** Medication.product.ingredient */
export interface MedicationProductIngredient extends BackboneElement {
  /** Refers to Substance, Medication. */
  item: Reference;
  amount?: Ratio;
}

/** Medication.product.batch */
export interface MedicationProductBatch extends BackboneElement {
  lotNumber?: FhirString;
  _lotNumber?: Element;
  expirationDate?: FhirDateTime;
  _expirationDate?: Element;
}

/** Medication.package */
export interface MedicationPackage extends BackboneElement {
  container?: CodeableConcept;
  content?: MedicationPackageContent[];
}

/** Medication.package.content */
export interface MedicationPackageContent extends BackboneElement {
  /** Refers to Medication. */
  item: Reference;
  amount?: Quantity;
}

export interface MedicationAdministration extends DomainResource {
  resourceType: "MedicationAdministration";
  identifier?: Identifier[];
  status: MedicationAdministrationStatusCode;
  _status?: Element;
  /** Refers to Patient. */
  patient: Reference;
  /** Refers to Practitioner, Patient, RelatedPerson. */
  practitioner?: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  /** Refers to MedicationOrder. */
  prescription?: Reference;
  wasNotGiven?: FhirBoolean;
  _wasNotGiven?: Element;
  reasonNotGiven?: CodeableConcept[];
  reasonGiven?: CodeableConcept[];
  effectiveTimeDateTime?: FhirDateTime;
  _effectiveTimeDateTime?: Element;
  effectiveTimePeriod?: Period;
  medicationCodeableConcept?: CodeableConcept;
  /** Refers to Medication. */
  medicationReference?: Reference;
  /** Refers to Device. */
  device?: Reference[];
  note?: FhirString;
  _note?: Element;
  dosage?: MedicationAdministrationDosage;
}

/** MedicationAdministration.dosage */
export interface MedicationAdministrationDosage extends BackboneElement {
  text?: FhirString;
  _text?: Element;
  siteCodeableConcept?: CodeableConcept;
  /** Refers to BodySite. */
  siteReference?: Reference;
  route?: CodeableConcept;
  method?: CodeableConcept;
  quantity?: Quantity;
  rateRatio?: Ratio;
  rateRange?: Range;
}

export interface MedicationDispense extends DomainResource {
  resourceType: "MedicationDispense";
  identifier?: Identifier;
  status?: MedicationDispenseStatusCode;
  _status?: Element;
  /** Refers to Patient. */
  patient?: Reference;
  /** Refers to Practitioner. */
  dispenser?: Reference;
  /** Refers to MedicationOrder. */
  authorizingPrescription?: Reference[];
  type?: CodeableConcept;
  quantity?: Quantity;
  daysSupply?: Quantity;
  medicationCodeableConcept?: CodeableConcept;
  /** Refers to Medication. */
  medicationReference?: Reference;
  whenPrepared?: FhirDateTime;
  _whenPrepared?: Element;
  whenHandedOver?: FhirDateTime;
  _whenHandedOver?: Element;
  /** Refers to Location. */
  destination?: Reference;
  /** Refers to Patient, Practitioner. */
  receiver?: Reference[];
  note?: FhirString;
  _note?: Element;
  dosageInstruction?: MedicationDispenseDosageInstruction[];
  substitution?: MedicationDispenseSubstitution;
}

/** MedicationDispense.dosageInstruction */
export interface MedicationDispenseDosageInstruction extends BackboneElement {
  text?: FhirString;
  _text?: Element;
  additionalInstructions?: CodeableConcept;
  timing?: Timing;
  asNeededBoolean?: FhirBoolean;
  _asNeededBoolean?: Element;
  asNeededCodeableConcept?: CodeableConcept;
  siteCodeableConcept?: CodeableConcept;
  /** Refers to BodySite. */
  siteReference?: Reference;
  route?: CodeableConcept;
  method?: CodeableConcept;
  doseRange?: Range;
  doseQuantity?: Quantity;
  rateRatio?: Ratio;
  rateRange?: Range;
  maxDosePerPeriod?: Ratio;
}

/** MedicationDispense.substitution */
export interface MedicationDispenseSubstitution extends BackboneElement {
  type: CodeableConcept;
  reason?: CodeableConcept[];
  /** Refers to Practitioner. */
  responsibleParty?: Reference[];
}

export interface MedicationOrder extends DomainResource {
  resourceType: "MedicationOrder";
  identifier?: Identifier[];
  dateWritten?: FhirDateTime;
  _dateWritten?: Element;
  status?: MedicationOrderStatusCode;
  _status?: Element;
  dateEnded?: FhirDateTime;
  _dateEnded?: Element;
  reasonEnded?: CodeableConcept;
  /** Refers to Patient. */
  patient?: Reference;
  /** Refers to Practitioner. */
  prescriber?: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  reasonCodeableConcept?: CodeableConcept;
  /** Refers to Condition. */
  reasonReference?: Reference;
  note?: FhirString;
  _note?: Element;
  medicationCodeableConcept?: CodeableConcept;
  /** Refers to Medication. */
  medicationReference?: Reference;
  dosageInstruction?: MedicationOrderDosageInstruction[];
  dispenseRequest?: MedicationOrderDispenseRequest;
  substitution?: MedicationOrderSubstitution;
  /** Refers to MedicationOrder. */
  priorPrescription?: Reference;
}

/** MedicationOrder.dosageInstruction */
export interface MedicationOrderDosageInstruction extends BackboneElement {
  text?: FhirString;
  _text?: Element;
  additionalInstructions?: CodeableConcept;
  timing?: Timing;
  asNeededBoolean?: FhirBoolean;
  _asNeededBoolean?: Element;
  asNeededCodeableConcept?: CodeableConcept;
  siteCodeableConcept?: CodeableConcept;
  /** Refers to BodySite. */
  siteReference?: Reference;
  route?: CodeableConcept;
  method?: CodeableConcept;
  doseRange?: Range;
  doseQuantity?: Quantity;
  rateRatio?: Ratio;
  rateRange?: Range;
  maxDosePerPeriod?: Ratio;
}

/** MedicationOrder.dispenseRequest */
export interface MedicationOrderDispenseRequest extends BackboneElement {
  medicationCodeableConcept?: CodeableConcept;
  /** Refers to Medication. */
  medicationReference?: Reference;
  validityPeriod?: Period;
  numberOfRepeatsAllowed?: FhirPositiveInt;
  _numberOfRepeatsAllowed?: Element;
  quantity?: Quantity;
  expectedSupplyDuration?: Quantity;
}

/** MedicationOrder.substitution */
export interface MedicationOrderSubstitution extends BackboneElement {
  type: CodeableConcept;
  reason?: CodeableConcept;
}

export interface MedicationStatement extends DomainResource {
  resourceType: "MedicationStatement";
  identifier?: Identifier[];
  /** Refers to Patient. */
  patient: Reference;
  /** Refers to Patient, Practitioner, RelatedPerson. */
  informationSource?: Reference;
  dateAsserted?: FhirDateTime;
  _dateAsserted?: Element;
  status: MedicationStatementStatusCode;
  _status?: Element;
  wasNotTaken?: FhirBoolean;
  _wasNotTaken?: Element;
  reasonNotTaken?: CodeableConcept[];
  reasonForUseCodeableConcept?: CodeableConcept;
  /** Refers to Condition. */
  reasonForUseReference?: Reference;
  effectiveDateTime?: FhirDateTime;
  _effectiveDateTime?: Element;
  effectivePeriod?: Period;
  note?: FhirString;
  _note?: Element;
  supportingInformation?: Reference[];
  medicationCodeableConcept?: CodeableConcept;
  /** Refers to Medication. */
  medicationReference?: Reference;
  dosage?: MedicationStatementDosage[];
}

/** MedicationStatement.dosage */
export interface MedicationStatementDosage extends BackboneElement {
  text?: FhirString;
  _text?: Element;
  timing?: Timing;
  asNeededBoolean?: FhirBoolean;
  _asNeededBoolean?: Element;
  asNeededCodeableConcept?: CodeableConcept;
  siteCodeableConcept?: CodeableConcept;
  /** Refers to BodySite. */
  siteReference?: Reference;
  route?: CodeableConcept;
  method?: CodeableConcept;
  quantityQuantity?: Quantity;
  quantityRange?: Range;
  rateRatio?: Ratio;
  rateRange?: Range;
  maxDosePerPeriod?: Ratio;
}

export interface MessageHeader extends DomainResource {
  resourceType: "MessageHeader";
  timestamp: FhirInstant;
  _timestamp?: Element;
  event: Coding;
  response?: MessageHeaderResponse;
  source: MessageHeaderMessageSource;
  destination?: MessageHeaderMessageDestination[];
  /** Refers to Practitioner. */
  enterer?: Reference;
  /** Refers to Practitioner. */
  author?: Reference;
  /** Refers to Practitioner, Organization. */
  receiver?: Reference;
  /** Refers to Practitioner, Organization. */
  responsible?: Reference;
  reason?: CodeableConcept;
  data?: Reference[];
}

/** MessageHeader.response */
export interface MessageHeaderResponse extends BackboneElement {
  identifier: FhirId;
  _identifier?: Element;
  code: ResponseTypeCode;
  _code?: Element;
  /** Refers to OperationOutcome. */
  details?: Reference;
}

/** MessageHeader.source */
export interface MessageHeaderMessageSource extends BackboneElement {
  name?: FhirString;
  _name?: Element;
  software?: FhirString;
  _software?: Element;
  version?: FhirString;
  _version?: Element;
  contact?: ContactPoint;
  endpoint: FhirUri;
  _endpoint?: Element;
}

/** MessageHeader.destination */
export interface MessageHeaderMessageDestination extends BackboneElement {
  name?: FhirString;
  _name?: Element;
  /** Refers to Device. */
  target?: Reference;
  endpoint: FhirUri;
  _endpoint?: Element;
}

export interface Meta extends Element {
  versionId?: FhirId;
  _versionId?: Element;
  lastUpdated?: FhirInstant;
  _lastUpdated?: Element;
  profile?: Array<FhirUri | null>;
  _profile?: Array<Element | null>;
  security?: Coding[];
  tag?: Coding[];
}

export interface Money extends Quantity {}

export interface NamingSystem extends DomainResource {
  resourceType: "NamingSystem";
  name: FhirString;
  _name?: Element;
  status: ConformanceResourceStatusCode;
  _status?: Element;
  kind: NamingSystemTypeCode;
  _kind?: Element;
  publisher?: FhirString;
  _publisher?: Element;
  contact?: NamingSystemContact[];
  responsible?: FhirString;
  _responsible?: Element;
  date: FhirDateTime;
  _date?: Element;
  type?: CodeableConcept;
  description?: FhirString;
  _description?: Element;
  useContext?: CodeableConcept[];
  usage?: FhirString;
  _usage?: Element;
  uniqueId: NamingSystemUniqueId[];
  /** Refers to NamingSystem. */
  replacedBy?: Reference;
}

/** NamingSystem.contact */
export interface NamingSystemContact extends BackboneElement {
  name?: FhirString;
  _name?: Element;
  telecom?: ContactPoint[];
}

/** NamingSystem.uniqueId */
export interface NamingSystemUniqueId extends BackboneElement {
  type: NamingSystemIdentifierTypeCode;
  _type?: Element;
  value: FhirString;
  _value?: Element;
  preferred?: FhirBoolean;
  _preferred?: Element;
  period?: Period;
}

export interface Narrative extends Element {
  status: NarrativeStatusCode;
  _status?: Element;
  div: FhirXhtml;
  _div?: Element;
}

export interface NutritionOrder extends DomainResource {
  resourceType: "NutritionOrder";
  /** Refers to Patient. */
  patient: Reference;
  /** Refers to Practitioner. */
  orderer?: Reference;
  identifier?: Identifier[];
  /** Refers to Encounter. */
  encounter?: Reference;
  dateTime: FhirDateTime;
  _dateTime?: Element;
  status?: NutritionOrderStatusCode;
  _status?: Element;
  /** Refers to AllergyIntolerance. */
  allergyIntolerance?: Reference[];
  foodPreferenceModifier?: CodeableConcept[];
  excludeFoodModifier?: CodeableConcept[];
  oralDiet?: NutritionOrderOralDiet;
  supplement?: NutritionOrderSupplement[];
  enteralFormula?: NutritionOrderEnteralFormula;
}

/** NutritionOrder.oralDiet */
export interface NutritionOrderOralDiet extends BackboneElement {
  type?: CodeableConcept[];
  schedule?: Timing[];
  nutrient?: NutritionOrderOralDietNutrient[];
  texture?: NutritionOrderOralDietTexture[];
  fluidConsistencyType?: CodeableConcept[];
  instruction?: FhirString;
  _instruction?: Element;
}

/** NutritionOrder.oralDiet.nutrient */
export interface NutritionOrderOralDietNutrient extends BackboneElement {
  modifier?: CodeableConcept;
  amount?: Quantity;
}

/** NutritionOrder.oralDiet.texture */
export interface NutritionOrderOralDietTexture extends BackboneElement {
  modifier?: CodeableConcept;
  foodType?: CodeableConcept;
}

/** NutritionOrder.supplement */
export interface NutritionOrderSupplement extends BackboneElement {
  type?: CodeableConcept;
  productName?: FhirString;
  _productName?: Element;
  schedule?: Timing[];
  quantity?: Quantity;
  instruction?: FhirString;
  _instruction?: Element;
}

/** NutritionOrder.enteralFormula */
export interface NutritionOrderEnteralFormula extends BackboneElement {
  baseFormulaType?: CodeableConcept;
  baseFormulaProductName?: FhirString;
  _baseFormulaProductName?: Element;
  additiveType?: CodeableConcept;
  additiveProductName?: FhirString;
  _additiveProductName?: Element;
  caloricDensity?: Quantity;
  routeofAdministration?: CodeableConcept;
  administration?: NutritionOrderEnteralFormulaAdministration[];
  maxVolumeToDeliver?: Quantity;
  administrationInstruction?: FhirString;
  _administrationInstruction?: Element;
}

/** NutritionOrder.enteralFormula.administration */
export interface NutritionOrderEnteralFormulaAdministration extends BackboneElement {
  schedule?: Timing;
  quantity?: Quantity;
  rateQuantity?: Quantity;
  rateRatio?: Ratio;
}

export interface Observation extends DomainResource {
  resourceType: "Observation";
  identifier?: Identifier[];
  status: ObservationStatusCode;
  _status?: Element;
  category?: CodeableConcept;
  code: CodeableConcept;
  /** Refers to Patient, Group, Device, Location. */
  subject?: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  effectiveDateTime?: FhirDateTime;
  _effectiveDateTime?: Element;
  effectivePeriod?: Period;
  issued?: FhirInstant;
  _issued?: Element;
  /** Refers to Practitioner, Organization, Patient, RelatedPerson. */
  performer?: Reference[];
  valueQuantity?: Quantity;
  valueCodeableConcept?: CodeableConcept;
  valueString?: FhirString;
  _valueString?: Element;
  valueRange?: Range;
  valueRatio?: Ratio;
  valueSampledData?: SampledData;
  valueAttachment?: Attachment;
  valueTime?: FhirTime;
  _valueTime?: Element;
  valueDateTime?: FhirDateTime;
  _valueDateTime?: Element;
  valuePeriod?: Period;
  dataAbsentReason?: CodeableConcept;
  interpretation?: CodeableConcept;
  comments?: FhirString;
  _comments?: Element;
  bodySite?: CodeableConcept;
  method?: CodeableConcept;
  /** Refers to Specimen. */
  specimen?: Reference;
  /** Refers to Device, DeviceMetric. */
  device?: Reference;
  referenceRange?: ObservationReferenceRange[];
  related?: ObservationRelated[];
  component?: ObservationComponent[];
}

/** Observation.referenceRange */
export interface ObservationReferenceRange extends BackboneElement {
  low?: Quantity;
  high?: Quantity;
  meaning?: CodeableConcept;
  age?: Range;
  text?: FhirString;
  _text?: Element;
}

/** Observation.related */
export interface ObservationRelated extends BackboneElement {
  type?: ObservationRelationshipTypeCode;
  _type?: Element;
  /** Refers to Observation, QuestionnaireResponse. */
  target: Reference;
}

/** Observation.component */
export interface ObservationComponent extends BackboneElement {
  code: CodeableConcept;
  valueQuantity?: Quantity;
  valueCodeableConcept?: CodeableConcept;
  valueString?: FhirString;
  _valueString?: Element;
  valueRange?: Range;
  valueRatio?: Ratio;
  valueSampledData?: SampledData;
  valueAttachment?: Attachment;
  valueTime?: FhirTime;
  _valueTime?: Element;
  valueDateTime?: FhirDateTime;
  _valueDateTime?: Element;
  valuePeriod?: Period;
  dataAbsentReason?: CodeableConcept;
  referenceRange?: ObservationReferenceRange[];
}

export interface OperationDefinition extends DomainResource {
  resourceType: "OperationDefinition";
  url?: FhirUri;
  _url?: Element;
  version?: FhirString;
  _version?: Element;
  name: FhirString;
  _name?: Element;
  status: ConformanceResourceStatusCode;
  _status?: Element;
  kind: OperationKindCode;
  _kind?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  publisher?: FhirString;
  _publisher?: Element;
  contact?: OperationDefinitionContact[];
  date?: FhirDateTime;
  _date?: Element;
  description?: FhirString;
  _description?: Element;
  requirements?: FhirString;
  _requirements?: Element;
  idempotent?: FhirBoolean;
  _idempotent?: Element;
  code: FhirCode;
  _code?: Element;
  notes?: FhirString;
  _notes?: Element;
  /** Refers to OperationDefinition. */
  base?: Reference;
  system: FhirBoolean;
  _system?: Element;
  type?: Array<ResourceTypeCode | null>;
  _type?: Array<Element | null>;
  instance: FhirBoolean;
  _instance?: Element;
  parameter?: OperationDefinitionParameter[];
}

/** OperationDefinition.contact */
export interface OperationDefinitionContact extends BackboneElement {
  name?: FhirString;
  _name?: Element;
  telecom?: ContactPoint[];
}

/** OperationDefinition.parameter */
export interface OperationDefinitionParameter extends BackboneElement {
  name: FhirCode;
  _name?: Element;
  use: OperationParameterUseCode;
  _use?: Element;
  min: FhirInteger;
  _min?: Element;
  max: FhirString;
  _max?: Element;
  documentation?: FhirString;
  _documentation?: Element;
  type?: ParameterTypesUsedInOperationDefinitionsCode;
  _type?: Element;
  /** Refers to StructureDefinition. */
  profile?: Reference;
  binding?: OperationDefinitionParameterBinding;
  part?: OperationDefinitionParameter[];
}

/** OperationDefinition.parameter.binding */
export interface OperationDefinitionParameterBinding extends BackboneElement {
  strength: BindingStrengthCode;
  _strength?: Element;
  valueSetUri?: FhirUri;
  _valueSetUri?: Element;
  /** Refers to ValueSet. */
  valueSetReference?: Reference;
}

export interface OperationOutcome extends DomainResource {
  resourceType: "OperationOutcome";
  issue: OperationOutcomeIssue[];
}

/** OperationOutcome.issue */
export interface OperationOutcomeIssue extends BackboneElement {
  severity: IssueSeverityCode;
  _severity?: Element;
  code: IssueTypeCode;
  _code?: Element;
  details?: CodeableConcept;
  diagnostics?: FhirString;
  _diagnostics?: Element;
  location?: Array<FhirString | null>;
  _location?: Array<Element | null>;
}

export interface Order extends DomainResource {
  resourceType: "Order";
  identifier?: Identifier[];
  date?: FhirDateTime;
  _date?: Element;
  /** Refers to Patient, Group, Device, Substance. */
  subject?: Reference;
  /** Refers to Practitioner, Organization. */
  source?: Reference;
  /** Refers to Organization, Device, Practitioner. */
  target?: Reference;
  reasonCodeableConcept?: CodeableConcept;
  reasonReference?: Reference;
  when?: OrderWhen;
  detail: Reference[];
}

/** Order.when */
export interface OrderWhen extends BackboneElement {
  code?: CodeableConcept;
  schedule?: Timing;
}

export interface OrderResponse extends DomainResource {
  resourceType: "OrderResponse";
  identifier?: Identifier[];
  /** Refers to Order. */
  request: Reference;
  date?: FhirDateTime;
  _date?: Element;
  /** Refers to Practitioner, Organization, Device. */
  who?: Reference;
  orderStatus: OrderStatusCode;
  _orderStatus?: Element;
  description?: FhirString;
  _description?: Element;
  fulfillment?: Reference[];
}

export interface Organization extends DomainResource {
  resourceType: "Organization";
  identifier?: Identifier[];
  active?: FhirBoolean;
  _active?: Element;
  type?: CodeableConcept;
  name?: FhirString;
  _name?: Element;
  telecom?: ContactPoint[];
  address?: Address[];
  /** Refers to Organization. */
  partOf?: Reference;
  contact?: OrganizationContact[];
}

/** Organization.contact */
export interface OrganizationContact extends BackboneElement {
  purpose?: CodeableConcept;
  name?: HumanName;
  telecom?: ContactPoint[];
  address?: Address;
}

export interface Parameters extends Resource {
  resourceType: "Parameters";
  parameter?: ParametersParameter[];
}

/** Parameters.parameter */
export interface ParametersParameter extends BackboneElement {
  name: FhirString;
  _name?: Element;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueInteger?: FhirInteger;
  _valueInteger?: Element;
  valueDecimal?: FhirDecimal;
  _valueDecimal?: Element;
  valueBase64Binary?: FhirBase64Binary;
  _valueBase64Binary?: Element;
  valueInstant?: FhirInstant;
  _valueInstant?: Element;
  valueString?: FhirString;
  _valueString?: Element;
  valueUri?: FhirUri;
  _valueUri?: Element;
  valueDate?: FhirDate;
  _valueDate?: Element;
  valueDateTime?: FhirDateTime;
  _valueDateTime?: Element;
  valueTime?: FhirTime;
  _valueTime?: Element;
  valueCode?: FhirCode;
  _valueCode?: Element;
  valueOid?: FhirOid;
  _valueOid?: Element;
  valueId?: FhirId;
  _valueId?: Element;
  valueUnsignedInt?: FhirUnsignedInt;
  _valueUnsignedInt?: Element;
  valuePositiveInt?: FhirPositiveInt;
  _valuePositiveInt?: Element;
  valueMarkdown?: FhirMarkdown;
  _valueMarkdown?: Element;
  valueAnnotation?: Annotation;
  valueAttachment?: Attachment;
  valueIdentifier?: Identifier;
  valueCodeableConcept?: CodeableConcept;
  valueCoding?: Coding;
  valueQuantity?: Quantity;
  valueRange?: Range;
  valuePeriod?: Period;
  valueRatio?: Ratio;
  valueSampledData?: SampledData;
  valueSignature?: Signature;
  valueHumanName?: HumanName;
  valueAddress?: Address;
  valueContactPoint?: ContactPoint;
  valueTiming?: Timing;
  valueReference?: Reference;
  valueMeta?: Meta;
  resource?: AnyResource;
  part?: ParametersParameter[];
}

export interface Patient extends DomainResource {
  resourceType: "Patient";
  identifier?: Identifier[];
  active?: FhirBoolean;
  _active?: Element;
  name?: HumanName[];
  telecom?: ContactPoint[];
  gender?: AdministrativeGenderCode;
  _gender?: Element;
  birthDate?: FhirDate;
  _birthDate?: Element;
  deceasedBoolean?: FhirBoolean;
  _deceasedBoolean?: Element;
  deceasedDateTime?: FhirDateTime;
  _deceasedDateTime?: Element;
  address?: Address[];
  maritalStatus?: CodeableConcept;
  multipleBirthBoolean?: FhirBoolean;
  _multipleBirthBoolean?: Element;
  multipleBirthInteger?: FhirInteger;
  _multipleBirthInteger?: Element;
  photo?: Attachment[];
  contact?: PatientContact[];
  animal?: PatientAnimal;
  communication?: PatientCommunication[];
  /** Refers to Organization, Practitioner. */
  careProvider?: Reference[];
  /** Refers to Organization. */
  managingOrganization?: Reference;
  link?: PatientLink[];
}

/** Patient.contact */
export interface PatientContact extends BackboneElement {
  relationship?: CodeableConcept[];
  name?: HumanName;
  telecom?: ContactPoint[];
  address?: Address;
  gender?: AdministrativeGenderCode;
  _gender?: Element;
  /** Refers to Organization. */
  organization?: Reference;
  period?: Period;
}

/** Patient.animal */
export interface PatientAnimal extends BackboneElement {
  species: CodeableConcept;
  breed?: CodeableConcept;
  genderStatus?: CodeableConcept;
}

/** Patient.communication */
export interface PatientCommunication extends BackboneElement {
  language: CodeableConcept;
  preferred?: FhirBoolean;
  _preferred?: Element;
}

/** Patient.link */
export interface PatientLink extends BackboneElement {
  /** Refers to Patient. */
  other: Reference;
  type: LinkTypeCode;
  _type?: Element;
}

export interface PaymentNotice extends DomainResource {
  resourceType: "PaymentNotice";
  identifier?: Identifier[];
  ruleset?: Coding;
  originalRuleset?: Coding;
  created?: FhirDateTime;
  _created?: Element;
  /** Refers to Organization. */
  target?: Reference;
  /** Refers to Practitioner. */
  provider?: Reference;
  /** Refers to Organization. */
  organization?: Reference;
  request?: Reference;
  response?: Reference;
  paymentStatus: Coding;
}

export interface PaymentReconciliation extends DomainResource {
  resourceType: "PaymentReconciliation";
  identifier?: Identifier[];
  /** Refers to ProcessRequest. */
  request?: Reference;
  outcome?: RemittanceOutcomeCode;
  _outcome?: Element;
  disposition?: FhirString;
  _disposition?: Element;
  ruleset?: Coding;
  originalRuleset?: Coding;
  created?: FhirDateTime;
  _created?: Element;
  period?: Period;
  /** Refers to Organization. */
  organization?: Reference;
  /** Refers to Practitioner. */
  requestProvider?: Reference;
  /** Refers to Organization. */
  requestOrganization?: Reference;
  detail?: PaymentReconciliationDetails[];
  form?: Coding;
  total: Quantity;
  note?: PaymentReconciliationNotes[];
}

/** PaymentReconciliation.detail */
export interface PaymentReconciliationDetails extends BackboneElement {
  type: Coding;
  request?: Reference;
  responce?: Reference;
  /** Refers to Organization. */
  submitter?: Reference;
  /** Refers to Organization. */
  payee?: Reference;
  date?: FhirDate;
  _date?: Element;
  amount?: Quantity;
}

/** PaymentReconciliation.note */
export interface PaymentReconciliationNotes extends BackboneElement {
  type?: Coding;
  text?: FhirString;
  _text?: Element;
}

export interface Period extends Element {
  start?: FhirDateTime;
  _start?: Element;
  end?: FhirDateTime;
  _end?: Element;
}

export interface Person extends DomainResource {
  resourceType: "Person";
  identifier?: Identifier[];
  name?: HumanName[];
  telecom?: ContactPoint[];
  gender?: AdministrativeGenderCode;
  _gender?: Element;
  birthDate?: FhirDate;
  _birthDate?: Element;
  address?: Address[];
  photo?: Attachment;
  /** Refers to Organization. */
  managingOrganization?: Reference;
  active?: FhirBoolean;
  _active?: Element;
  link?: PersonLink[];
}

/** Person.link */
export interface PersonLink extends BackboneElement {
  /** Refers to Patient, Practitioner, RelatedPerson, Person. */
  target: Reference;
  assurance?: IdentityAssuranceLevelCode;
  _assurance?: Element;
}

export interface Practitioner extends DomainResource {
  resourceType: "Practitioner";
  identifier?: Identifier[];
  active?: FhirBoolean;
  _active?: Element;
  name?: HumanName;
  telecom?: ContactPoint[];
  address?: Address[];
  gender?: AdministrativeGenderCode;
  _gender?: Element;
  birthDate?: FhirDate;
  _birthDate?: Element;
  photo?: Attachment[];
  practitionerRole?: PractitionerPractitionerRole[];
  qualification?: PractitionerQualification[];
  communication?: CodeableConcept[];
}

/** Practitioner.practitionerRole */
export interface PractitionerPractitionerRole extends BackboneElement {
  /** Refers to Organization. */
  managingOrganization?: Reference;
  role?: CodeableConcept;
  specialty?: CodeableConcept[];
  period?: Period;
  /** Refers to Location. */
  location?: Reference[];
  /** Refers to HealthcareService. */
  healthcareService?: Reference[];
}

/** Practitioner.qualification */
export interface PractitionerQualification extends BackboneElement {
  identifier?: Identifier[];
  code: CodeableConcept;
  period?: Period;
  /** Refers to Organization. */
  issuer?: Reference;
}

export interface Procedure extends DomainResource {
  resourceType: "Procedure";
  identifier?: Identifier[];
  /** Refers to Patient, Group. */
  subject: Reference;
  status: ProcedureStatusCode;
  _status?: Element;
  category?: CodeableConcept;
  code: CodeableConcept;
  notPerformed?: FhirBoolean;
  _notPerformed?: Element;
  reasonNotPerformed?: CodeableConcept[];
  bodySite?: CodeableConcept[];
  reasonCodeableConcept?: CodeableConcept;
  /** Refers to Condition. */
  reasonReference?: Reference;
  performer?: ProcedurePerformer[];
  performedDateTime?: FhirDateTime;
  _performedDateTime?: Element;
  performedPeriod?: Period;
  /** Refers to Encounter. */
  encounter?: Reference;
  /** Refers to Location. */
  location?: Reference;
  outcome?: CodeableConcept;
  /** Refers to DiagnosticReport. */
  report?: Reference[];
  complication?: CodeableConcept[];
  followUp?: CodeableConcept[];
  /** Refers to CarePlan, DiagnosticOrder, ProcedureRequest, ReferralRequest. */
  request?: Reference;
  notes?: Annotation[];
  focalDevice?: ProcedureFocalDevice[];
  /** Refers to Device, Medication, Substance. */
  used?: Reference[];
}

/** Procedure.performer */
export interface ProcedurePerformer extends BackboneElement {
  /** Refers to Practitioner, Organization, Patient, RelatedPerson. */
  actor?: Reference;
  role?: CodeableConcept;
}

/** Procedure.focalDevice */
export interface ProcedureFocalDevice extends BackboneElement {
  action?: CodeableConcept;
  /** Refers to Device. */
  manipulated: Reference;
}

export interface ProcedureRequest extends DomainResource {
  resourceType: "ProcedureRequest";
  identifier?: Identifier[];
  /** Refers to Patient, Group. */
  subject: Reference;
  code: CodeableConcept;
  bodySite?: CodeableConcept[];
  reasonCodeableConcept?: CodeableConcept;
  /** Refers to Condition. */
  reasonReference?: Reference;
  scheduledDateTime?: FhirDateTime;
  _scheduledDateTime?: Element;
  scheduledPeriod?: Period;
  scheduledTiming?: Timing;
  /** Refers to Encounter. */
  encounter?: Reference;
  /** Refers to Practitioner, Organization, Patient, RelatedPerson. */
  performer?: Reference;
  status?: ProcedureRequestStatusCode;
  _status?: Element;
  notes?: Annotation[];
  asNeededBoolean?: FhirBoolean;
  _asNeededBoolean?: Element;
  asNeededCodeableConcept?: CodeableConcept;
  orderedOn?: FhirDateTime;
  _orderedOn?: Element;
  /** Refers to Practitioner, Patient, RelatedPerson, Device. */
  orderer?: Reference;
  priority?: ProcedureRequestPriorityCode;
  _priority?: Element;
}

export interface ProcessRequest extends DomainResource {
  resourceType: "ProcessRequest";
  action: ActionListCode;
  _action?: Element;
  identifier?: Identifier[];
  ruleset?: Coding;
  originalRuleset?: Coding;
  created?: FhirDateTime;
  _created?: Element;
  /** Refers to Organization. */
  target?: Reference;
  /** Refers to Practitioner. */
  provider?: Reference;
  /** Refers to Organization. */
  organization?: Reference;
  request?: Reference;
  response?: Reference;
  nullify?: FhirBoolean;
  _nullify?: Element;
  reference?: FhirString;
  _reference?: Element;
  item?: ProcessRequestItems[];
  include?: Array<FhirString | null>;
  _include?: Array<Element | null>;
  exclude?: Array<FhirString | null>;
  _exclude?: Array<Element | null>;
  period?: Period;
}

/** ProcessRequest.item */
export interface ProcessRequestItems extends BackboneElement {
  sequenceLinkId: FhirInteger;
  _sequenceLinkId?: Element;
}

export interface ProcessResponse extends DomainResource {
  resourceType: "ProcessResponse";
  identifier?: Identifier[];
  request?: Reference;
  outcome?: Coding;
  disposition?: FhirString;
  _disposition?: Element;
  ruleset?: Coding;
  originalRuleset?: Coding;
  created?: FhirDateTime;
  _created?: Element;
  /** Refers to Organization. */
  organization?: Reference;
  /** Refers to Practitioner. */
  requestProvider?: Reference;
  /** Refers to Organization. */
  requestOrganization?: Reference;
  form?: Coding;
  notes?: ProcessResponseNotes[];
  error?: Coding[];
}

/** ProcessResponse.notes */
export interface ProcessResponseNotes extends BackboneElement {
  type?: Coding;
  text?: FhirString;
  _text?: Element;
}

export interface Provenance extends DomainResource {
  resourceType: "Provenance";
  target: Reference[];
  period?: Period;
  recorded: FhirInstant;
  _recorded?: Element;
  reason?: CodeableConcept[];
  activity?: CodeableConcept;
  /** Refers to Location. */
  location?: Reference;
  policy?: Array<FhirUri | null>;
  _policy?: Array<Element | null>;
  agent?: ProvenanceAgent[];
  entity?: ProvenanceEntity[];
  signature?: Signature[];
}

/** Provenance.agent */
export interface ProvenanceAgent extends BackboneElement {
  role: Coding;
  /** Refers to Practitioner, RelatedPerson, Patient, Device, Organization. */
  actor?: Reference;
  userId?: Identifier;
  relatedAgent?: ProvenanceAgentRelatedAgent[];
}

/** Provenance.agent.relatedAgent */
export interface ProvenanceAgentRelatedAgent extends BackboneElement {
  type: CodeableConcept;
  target: FhirUri;
  _target?: Element;
}

/** Provenance.entity */
export interface ProvenanceEntity extends BackboneElement {
  role: ProvenanceEntityRoleCode;
  _role?: Element;
  type: Coding;
  reference: FhirUri;
  _reference?: Element;
  display?: FhirString;
  _display?: Element;
  agent?: ProvenanceAgent;
}

export interface Questionnaire extends DomainResource {
  resourceType: "Questionnaire";
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  status: QuestionnaireStatusCode;
  _status?: Element;
  date?: FhirDateTime;
  _date?: Element;
  publisher?: FhirString;
  _publisher?: Element;
  telecom?: ContactPoint[];
  subjectType?: Array<ResourceTypeCode | null>;
  _subjectType?: Array<Element | null>;
  group: QuestionnaireGroup;
}

/** Questionnaire.group */
export interface QuestionnaireGroup extends BackboneElement {
  linkId?: FhirString;
  _linkId?: Element;
  title?: FhirString;
  _title?: Element;
  concept?: Coding[];
  text?: FhirString;
  _text?: Element;
  required?: FhirBoolean;
  _required?: Element;
  repeats?: FhirBoolean;
  _repeats?: Element;
  group?: QuestionnaireGroup[];
  question?: QuestionnaireQuestion[];
}

/** Questionnaire.group.question */
export interface QuestionnaireQuestion extends BackboneElement {
  linkId?: FhirString;
  _linkId?: Element;
  concept?: Coding[];
  text?: FhirString;
  _text?: Element;
  type?: AnswerFormatCode;
  _type?: Element;
  required?: FhirBoolean;
  _required?: Element;
  repeats?: FhirBoolean;
  _repeats?: Element;
  /** Refers to ValueSet. */
  options?: Reference;
  option?: Coding[];
  group?: QuestionnaireGroup[];
}

export interface QuestionnaireResponse extends DomainResource {
  resourceType: "QuestionnaireResponse";
  identifier?: Identifier;
  /** Refers to Questionnaire. */
  questionnaire?: Reference;
  status: QuestionnaireResponseStatusCode;
  _status?: Element;
  subject?: Reference;
  /** Refers to Device, Practitioner, Patient, RelatedPerson. */
  author?: Reference;
  authored?: FhirDateTime;
  _authored?: Element;
  /** Refers to Patient, Practitioner, RelatedPerson. */
  source?: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  group?: QuestionnaireResponseGroup;
}

/** QuestionnaireResponse.group */
export interface QuestionnaireResponseGroup extends BackboneElement {
  linkId?: FhirString;
  _linkId?: Element;
  title?: FhirString;
  _title?: Element;
  text?: FhirString;
  _text?: Element;
  subject?: Reference;
  group?: QuestionnaireResponseGroup[];
  question?: QuestionnaireResponseQuestion[];
}

/** QuestionnaireResponse.group.question */
export interface QuestionnaireResponseQuestion extends BackboneElement {
  linkId?: FhirString;
  _linkId?: Element;
  text?: FhirString;
  _text?: Element;
  answer?: QuestionnaireResponseGroupQuestionAnswer[];
}

/** QuestionnaireResponse.group.question.answer */
export interface QuestionnaireResponseGroupQuestionAnswer extends BackboneElement {
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueDecimal?: FhirDecimal;
  _valueDecimal?: Element;
  valueInteger?: FhirInteger;
  _valueInteger?: Element;
  valueDate?: FhirDate;
  _valueDate?: Element;
  valueDateTime?: FhirDateTime;
  _valueDateTime?: Element;
  valueInstant?: FhirInstant;
  _valueInstant?: Element;
  valueTime?: FhirTime;
  _valueTime?: Element;
  valueString?: FhirString;
  _valueString?: Element;
  valueUri?: FhirUri;
  _valueUri?: Element;
  valueAttachment?: Attachment;
  valueCoding?: Coding;
  valueQuantity?: Quantity;
  valueReference?: Reference;
  group?: QuestionnaireResponseGroup[];
}

export interface Range extends Element {
  low?: Quantity;
  high?: Quantity;
}

export interface Ratio extends Element {
  numerator?: Quantity;
  denominator?: Quantity;
}

export interface Reference extends Element {
  reference?: FhirString;
  _reference?: Element;
  display?: FhirString;
  _display?: Element;
}

export interface ReferralRequest extends DomainResource {
  resourceType: "ReferralRequest";
  status: ReferralStatusCode;
  _status?: Element;
  identifier?: Identifier[];
  date?: FhirDateTime;
  _date?: Element;
  type?: CodeableConcept;
  specialty?: CodeableConcept;
  priority?: CodeableConcept;
  /** Refers to Patient. */
  patient?: Reference;
  /** Refers to Practitioner, Organization, Patient. */
  requester?: Reference;
  /** Refers to Practitioner, Organization. */
  recipient?: Reference[];
  /** Refers to Encounter. */
  encounter?: Reference;
  dateSent?: FhirDateTime;
  _dateSent?: Element;
  reason?: CodeableConcept;
  description?: FhirString;
  _description?: Element;
  serviceRequested?: CodeableConcept[];
  supportingInformation?: Reference[];
  fulfillmentTime?: Period;
}

export interface RelatedPerson extends DomainResource {
  resourceType: "RelatedPerson";
  identifier?: Identifier[];
  /** Refers to Patient. */
  patient: Reference;
  relationship?: CodeableConcept;
  name?: HumanName;
  telecom?: ContactPoint[];
  gender?: AdministrativeGenderCode;
  _gender?: Element;
  birthDate?: FhirDate;
  _birthDate?: Element;
  address?: Address[];
  photo?: Attachment[];
  period?: Period;
}

export interface RiskAssessment extends DomainResource {
  resourceType: "RiskAssessment";
  /** Refers to Patient, Group. */
  subject?: Reference;
  date?: FhirDateTime;
  _date?: Element;
  /** Refers to Condition. */
  condition?: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  /** Refers to Practitioner, Device. */
  performer?: Reference;
  identifier?: Identifier;
  method?: CodeableConcept;
  basis?: Reference[];
  prediction?: RiskAssessmentPrediction[];
  mitigation?: FhirString;
  _mitigation?: Element;
}

/** RiskAssessment.prediction */
export interface RiskAssessmentPrediction extends BackboneElement {
  outcome: CodeableConcept;
  probabilityDecimal?: FhirDecimal;
  _probabilityDecimal?: Element;
  probabilityRange?: Range;
  probabilityCodeableConcept?: CodeableConcept;
  relativeRisk?: FhirDecimal;
  _relativeRisk?: Element;
  whenPeriod?: Period;
  whenRange?: Range;
  rationale?: FhirString;
  _rationale?: Element;
}

export interface SampledData extends Element {
  origin: Quantity;
  period: FhirDecimal;
  _period?: Element;
  factor?: FhirDecimal;
  _factor?: Element;
  lowerLimit?: FhirDecimal;
  _lowerLimit?: Element;
  upperLimit?: FhirDecimal;
  _upperLimit?: Element;
  dimensions: FhirPositiveInt;
  _dimensions?: Element;
  data: FhirString;
  _data?: Element;
}

export interface Schedule extends DomainResource {
  resourceType: "Schedule";
  identifier?: Identifier[];
  type?: CodeableConcept[];
  /** Refers to Patient, Practitioner, RelatedPerson, Device, HealthcareService, Location. */
  actor: Reference;
  planningHorizon?: Period;
  comment?: FhirString;
  _comment?: Element;
}

export interface SearchParameter extends DomainResource {
  resourceType: "SearchParameter";
  url: FhirUri;
  _url?: Element;
  name: FhirString;
  _name?: Element;
  status?: ConformanceResourceStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  publisher?: FhirString;
  _publisher?: Element;
  contact?: SearchParameterContact[];
  date?: FhirDateTime;
  _date?: Element;
  requirements?: FhirString;
  _requirements?: Element;
  code: FhirCode;
  _code?: Element;
  base: ResourceTypeCode;
  _base?: Element;
  type: SearchParamTypeCode;
  _type?: Element;
  description: FhirString;
  _description?: Element;
  xpath?: FhirString;
  _xpath?: Element;
  xpathUsage?: XPathUsageTypeCode;
  _xpathUsage?: Element;
  target?: Array<ResourceTypeCode | null>;
  _target?: Array<Element | null>;
}

/** SearchParameter.contact */
export interface SearchParameterContact extends BackboneElement {
  name?: FhirString;
  _name?: Element;
  telecom?: ContactPoint[];
}

export interface Signature extends Element {
  type: Coding[];
  when: FhirInstant;
  _when?: Element;
  whoUri?: FhirUri;
  _whoUri?: Element;
  /** Refers to Practitioner, RelatedPerson, Patient, Device, Organization. */
  whoReference?: Reference;
  contentType: FhirCode;
  _contentType?: Element;
  blob: FhirBase64Binary;
  _blob?: Element;
}

export interface Slot extends DomainResource {
  resourceType: "Slot";
  identifier?: Identifier[];
  type?: CodeableConcept;
  /** Refers to Schedule. */
  schedule: Reference;
  freeBusyType: SlotStatusCode;
  _freeBusyType?: Element;
  start: FhirInstant;
  _start?: Element;
  end: FhirInstant;
  _end?: Element;
  overbooked?: FhirBoolean;
  _overbooked?: Element;
  comment?: FhirString;
  _comment?: Element;
}

export interface Specimen extends DomainResource {
  resourceType: "Specimen";
  identifier?: Identifier[];
  status?: SpecimenStatusCode;
  _status?: Element;
  type?: CodeableConcept;
  /** Refers to Specimen. */
  parent?: Reference[];
  /** Refers to Patient, Group, Device, Substance. */
  subject: Reference;
  accessionIdentifier?: Identifier;
  receivedTime?: FhirDateTime;
  _receivedTime?: Element;
  collection?: SpecimenCollection;
  treatment?: SpecimenTreatment[];
  container?: SpecimenContainer[];
}

/** Specimen.collection */
export interface SpecimenCollection extends BackboneElement {
  /** Refers to Practitioner. */
  collector?: Reference;
  comment?: Array<FhirString | null>;
  _comment?: Array<Element | null>;
  collectedDateTime?: FhirDateTime;
  _collectedDateTime?: Element;
  collectedPeriod?: Period;
  quantity?: Quantity;
  method?: CodeableConcept;
  bodySite?: CodeableConcept;
}

/** Specimen.treatment */
export interface SpecimenTreatment extends BackboneElement {
  description?: FhirString;
  _description?: Element;
  procedure?: CodeableConcept;
  /** Refers to Substance. */
  additive?: Reference[];
}

/** Specimen.container */
export interface SpecimenContainer extends BackboneElement {
  identifier?: Identifier[];
  description?: FhirString;
  _description?: Element;
  type?: CodeableConcept;
  capacity?: Quantity;
  specimenQuantity?: Quantity;
  additiveCodeableConcept?: CodeableConcept;
  /** Refers to Substance. */
  additiveReference?: Reference;
}

export interface StructureDefinition extends DomainResource {
  resourceType: "StructureDefinition";
  url: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  name: FhirString;
  _name?: Element;
  display?: FhirString;
  _display?: Element;
  status: ConformanceResourceStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  publisher?: FhirString;
  _publisher?: Element;
  contact?: StructureDefinitionContact[];
  date?: FhirDateTime;
  _date?: Element;
  description?: FhirString;
  _description?: Element;
  useContext?: CodeableConcept[];
  requirements?: FhirString;
  _requirements?: Element;
  copyright?: FhirString;
  _copyright?: Element;
  code?: Coding[];
  fhirVersion?: FhirId;
  _fhirVersion?: Element;
  mapping?: StructureDefinitionMapping[];
  kind: StructureDefinitionKindCode;
  _kind?: Element;
  constrainedType?: FHIRDefinedTypeCode;
  _constrainedType?: Element;
  abstract: FhirBoolean;
  _abstract?: Element;
  contextType?: ExtensionContextCode;
  _contextType?: Element;
  context?: Array<FhirString | null>;
  _context?: Array<Element | null>;
  base?: FhirUri;
  _base?: Element;
  snapshot?: StructureDefinitionSnapshot;
  differential?: StructureDefinitionDifferential;
}

/** StructureDefinition.contact */
export interface StructureDefinitionContact extends BackboneElement {
  name?: FhirString;
  _name?: Element;
  telecom?: ContactPoint[];
}

/** StructureDefinition.mapping */
export interface StructureDefinitionMapping extends BackboneElement {
  identity: FhirId;
  _identity?: Element;
  uri?: FhirUri;
  _uri?: Element;
  name?: FhirString;
  _name?: Element;
  comments?: FhirString;
  _comments?: Element;
}

/** StructureDefinition.snapshot */
export interface StructureDefinitionSnapshot extends BackboneElement {
  element: ElementDefinition[];
}

/** StructureDefinition.differential */
export interface StructureDefinitionDifferential extends BackboneElement {
  element: ElementDefinition[];
}

export interface Subscription extends DomainResource {
  resourceType: "Subscription";
  criteria: FhirString;
  _criteria?: Element;
  contact?: ContactPoint[];
  reason: FhirString;
  _reason?: Element;
  status: SubscriptionStatusCode;
  _status?: Element;
  error?: FhirString;
  _error?: Element;
  channel: SubscriptionChannel;
  end?: FhirInstant;
  _end?: Element;
  tag?: Coding[];
}

/** Subscription.channel */
export interface SubscriptionChannel extends BackboneElement {
  type: SubscriptionChannelTypeCode;
  _type?: Element;
  endpoint?: FhirUri;
  _endpoint?: Element;
  payload: FhirString;
  _payload?: Element;
  header?: FhirString;
  _header?: Element;
}

export interface Substance extends DomainResource {
  resourceType: "Substance";
  identifier?: Identifier[];
  category?: CodeableConcept[];
  code: CodeableConcept;
  description?: FhirString;
  _description?: Element;
  instance?: SubstanceInstance[];
  ingredient?: SubstanceIngredient[];
}

/** Substance.instance */
export interface SubstanceInstance extends BackboneElement {
  identifier?: Identifier;
  expiry?: FhirDateTime;
  _expiry?: Element;
  quantity?: Quantity;
}

/** Substance.ingredient */
export interface SubstanceIngredient extends BackboneElement {
  quantity?: Ratio;
  /** Refers to Substance. */
  substance: Reference;
}

export interface SupplyDelivery extends DomainResource {
  resourceType: "SupplyDelivery";
  identifier?: Identifier;
  status?: SupplyDeliveryStatusCode;
  _status?: Element;
  /** Refers to Patient. */
  patient?: Reference;
  type?: CodeableConcept;
  quantity?: Quantity;
  /** Refers to Medication, Substance, Device. */
  suppliedItem?: Reference;
  /** Refers to Practitioner. */
  supplier?: Reference;
  whenPrepared?: Period;
  time?: FhirDateTime;
  _time?: Element;
  /** Refers to Location. */
  destination?: Reference;
  /** Refers to Practitioner. */
  receiver?: Reference[];
}

export interface SupplyRequest extends DomainResource {
  resourceType: "SupplyRequest";
  /** Refers to Patient. */
  patient?: Reference;
  /** Refers to Practitioner, Organization, Patient. */
  source?: Reference;
  date?: FhirDateTime;
  _date?: Element;
  identifier?: Identifier;
  status?: SupplyRequestStatusCode;
  _status?: Element;
  kind?: CodeableConcept;
  /** Refers to Medication, Substance, Device. */
  orderedItem?: Reference;
  /** Refers to Organization. */
  supplier?: Reference[];
  reasonCodeableConcept?: CodeableConcept;
  reasonReference?: Reference;
  when?: SupplyRequestWhen;
}

/** SupplyRequest.when */
export interface SupplyRequestWhen extends BackboneElement {
  code?: CodeableConcept;
  schedule?: Timing;
}

export interface TestScript extends DomainResource {
  resourceType: "TestScript";
  url: FhirUri;
  _url?: Element;
  version?: FhirString;
  _version?: Element;
  name: FhirString;
  _name?: Element;
  status: ConformanceResourceStatusCode;
  _status?: Element;
  identifier?: Identifier;
  experimental?: FhirBoolean;
  _experimental?: Element;
  publisher?: FhirString;
  _publisher?: Element;
  contact?: TestScriptContact[];
  date?: FhirDateTime;
  _date?: Element;
  description?: FhirString;
  _description?: Element;
  useContext?: CodeableConcept[];
  requirements?: FhirString;
  _requirements?: Element;
  copyright?: FhirString;
  _copyright?: Element;
  metadata?: TestScriptMetadata;
  multiserver?: FhirBoolean;
  _multiserver?: Element;
  fixture?: TestScriptFixture[];
  profile?: Reference[];
  variable?: TestScriptVariable[];
  setup?: TestScriptSetup;
  test?: TestScriptTest[];
  teardown?: TestScriptTeardown;
}

/** TestScript.contact */
export interface TestScriptContact extends BackboneElement {
  name?: FhirString;
  _name?: Element;
  telecom?: ContactPoint[];
}

/** TestScript.metadata */
export interface TestScriptMetadata extends BackboneElement {
  link?: TestScriptMetadataLink[];
  capability: TestScriptMetadataCapability[];
}

/** TestScript.metadata.link */
export interface TestScriptMetadataLink extends BackboneElement {
  url: FhirUri;
  _url?: Element;
  description?: FhirString;
  _description?: Element;
}

/** TestScript.metadata.capability */
export interface TestScriptMetadataCapability extends BackboneElement {
  required?: FhirBoolean;
  _required?: Element;
  validated?: FhirBoolean;
  _validated?: Element;
  description?: FhirString;
  _description?: Element;
  destination?: FhirInteger;
  _destination?: Element;
  link?: Array<FhirUri | null>;
  _link?: Array<Element | null>;
  /** Refers to Conformance. */
  conformance: Reference;
}

/** TestScript.fixture */
export interface TestScriptFixture extends BackboneElement {
  autocreate?: FhirBoolean;
  _autocreate?: Element;
  autodelete?: FhirBoolean;
  _autodelete?: Element;
  resource?: Reference;
}

/** TestScript.variable */
export interface TestScriptVariable extends BackboneElement {
  name: FhirString;
  _name?: Element;
  headerField?: FhirString;
  _headerField?: Element;
  path?: FhirString;
  _path?: Element;
  sourceId?: FhirId;
  _sourceId?: Element;
}

/** TestScript.setup */
export interface TestScriptSetup extends BackboneElement {
  metadata?: TestScriptMetadata;
  action: TestScriptSetupAction[];
}

/** TestScript.setup.action */
export interface TestScriptSetupAction extends BackboneElement {
  operation?: TestScriptSetupActionOperation;
  assert?: TestScriptSetupActionAssert;
}

/** TestScript.setup.action.operation */
export interface TestScriptSetupActionOperation extends BackboneElement {
  type?: Coding;
  resource?: FHIRDefinedTypeCode;
  _resource?: Element;
  label?: FhirString;
  _label?: Element;
  description?: FhirString;
  _description?: Element;
  accept?: ContentTypeCode;
  _accept?: Element;
  contentType?: ContentTypeCode;
  _contentType?: Element;
  destination?: FhirInteger;
  _destination?: Element;
  encodeRequestUrl?: FhirBoolean;
  _encodeRequestUrl?: Element;
  params?: FhirString;
  _params?: Element;
  requestHeader?: TestScriptSetupActionOperationRequestHeader[];
  responseId?: FhirId;
  _responseId?: Element;
  sourceId?: FhirId;
  _sourceId?: Element;
  targetId?: FhirId;
  _targetId?: Element;
  url?: FhirString;
  _url?: Element;
}

/** TestScript.setup.action.operation.requestHeader */
export interface TestScriptSetupActionOperationRequestHeader extends BackboneElement {
  field: FhirString;
  _field?: Element;
  value: FhirString;
  _value?: Element;
}

/** TestScript.setup.action.assert */
export interface TestScriptSetupActionAssert extends BackboneElement {
  label?: FhirString;
  _label?: Element;
  description?: FhirString;
  _description?: Element;
  direction?: AssertionDirectionTypeCode;
  _direction?: Element;
  compareToSourceId?: FhirString;
  _compareToSourceId?: Element;
  compareToSourcePath?: FhirString;
  _compareToSourcePath?: Element;
  contentType?: ContentTypeCode;
  _contentType?: Element;
  headerField?: FhirString;
  _headerField?: Element;
  minimumId?: FhirString;
  _minimumId?: Element;
  navigationLinks?: FhirBoolean;
  _navigationLinks?: Element;
  operator?: AssertionOperatorTypeCode;
  _operator?: Element;
  path?: FhirString;
  _path?: Element;
  resource?: FHIRDefinedTypeCode;
  _resource?: Element;
  response?: AssertionResponseTypesCode;
  _response?: Element;
  responseCode?: FhirString;
  _responseCode?: Element;
  sourceId?: FhirId;
  _sourceId?: Element;
  validateProfileId?: FhirId;
  _validateProfileId?: Element;
  value?: FhirString;
  _value?: Element;
  warningOnly?: FhirBoolean;
  _warningOnly?: Element;
}

/** TestScript.test */
export interface TestScriptTest extends BackboneElement {
  name?: FhirString;
  _name?: Element;
  description?: FhirString;
  _description?: Element;
  metadata?: TestScriptMetadata;
  action: TestScriptTestAction[];
}

/** TestScript.test.action */
export interface TestScriptTestAction extends BackboneElement {
  operation?: TestScriptSetupActionOperation;
  assert?: TestScriptSetupActionAssert;
}

/** TestScript.teardown */
export interface TestScriptTeardown extends BackboneElement {
  action: TestScriptTeardownAction[];
}

/** TestScript.teardown.action */
export interface TestScriptTeardownAction extends BackboneElement {
  operation?: TestScriptSetupActionOperation;
}

export interface Timing extends Element {
  event?: Array<FhirDateTime | null>;
  _event?: Array<Element | null>;
  repeat?: TimingRepeat;
  code?: CodeableConcept;
}

/** Timing.repeat */
export interface TimingRepeat extends Element {
  boundsQuantity?: Quantity;
  boundsRange?: Range;
  boundsPeriod?: Period;
  count?: FhirInteger;
  _count?: Element;
  duration?: FhirDecimal;
  _duration?: Element;
  durationMax?: FhirDecimal;
  _durationMax?: Element;
  durationUnits?: UnitsOfTimeCode;
  _durationUnits?: Element;
  frequency?: FhirInteger;
  _frequency?: Element;
  frequencyMax?: FhirInteger;
  _frequencyMax?: Element;
  period?: FhirDecimal;
  _period?: Element;
  periodMax?: FhirDecimal;
  _periodMax?: Element;
  periodUnits?: UnitsOfTimeCode;
  _periodUnits?: Element;
  when?: EventTimingCode;
  _when?: Element;
}

export interface ValueSet extends DomainResource {
  resourceType: "ValueSet";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier;
  version?: FhirString;
  _version?: Element;
  name?: FhirString;
  _name?: Element;
  status: ConformanceResourceStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  publisher?: FhirString;
  _publisher?: Element;
  contact?: ValueSetContact[];
  date?: FhirDateTime;
  _date?: Element;
  lockedDate?: FhirDate;
  _lockedDate?: Element;
  description?: FhirString;
  _description?: Element;
  useContext?: CodeableConcept[];
  immutable?: FhirBoolean;
  _immutable?: Element;
  requirements?: FhirString;
  _requirements?: Element;
  copyright?: FhirString;
  _copyright?: Element;
  extensible?: FhirBoolean;
  _extensible?: Element;
  codeSystem?: ValueSetCodeSystem;
  compose?: ValueSetCompose;
  expansion?: ValueSetExpansion;
}

/** ValueSet.contact */
export interface ValueSetContact extends BackboneElement {
  name?: FhirString;
  _name?: Element;
  telecom?: ContactPoint[];
}

/** ValueSet.codeSystem */
export interface ValueSetCodeSystem extends BackboneElement {
  system: FhirUri;
  _system?: Element;
  version?: FhirString;
  _version?: Element;
  caseSensitive?: FhirBoolean;
  _caseSensitive?: Element;
  concept: ValueSetConceptDefinition[];
}

/** ValueSet.codeSystem.concept */
export interface ValueSetConceptDefinition extends BackboneElement {
  code: FhirCode;
  _code?: Element;
  abstract?: FhirBoolean;
  _abstract?: Element;
  display?: FhirString;
  _display?: Element;
  definition?: FhirString;
  _definition?: Element;
  designation?: ValueSetCodeSystemConceptDesignation[];
  concept?: ValueSetConceptDefinition[];
}

/** ValueSet.codeSystem.concept.designation */
export interface ValueSetCodeSystemConceptDesignation extends BackboneElement {
  language?: FhirCode;
  _language?: Element;
  use?: Coding;
  value: FhirString;
  _value?: Element;
}

/** ValueSet.compose */
export interface ValueSetCompose extends BackboneElement {
  import?: Array<FhirUri | null>;
  _import?: Array<Element | null>;
  include?: ValueSetConceptSet[];
  exclude?: ValueSetConceptSet[];
}

/** ValueSet.compose.include */
export interface ValueSetConceptSet extends BackboneElement {
  system: FhirUri;
  _system?: Element;
  version?: FhirString;
  _version?: Element;
  concept?: ValueSetConceptReference[];
  filter?: ValueSetComposeIncludeFilter[];
}

/** ValueSet.compose.include.concept */
export interface ValueSetConceptReference extends BackboneElement {
  code: FhirCode;
  _code?: Element;
  display?: FhirString;
  _display?: Element;
  designation?: ValueSetCodeSystemConceptDesignation[];
}

/** ValueSet.compose.include.filter */
export interface ValueSetComposeIncludeFilter extends BackboneElement {
  property: FhirCode;
  _property?: Element;
  op: FilterOperatorCode;
  _op?: Element;
  value: FhirCode;
  _value?: Element;
}

/** ValueSet.expansion */
export interface ValueSetExpansion extends BackboneElement {
  identifier: FhirUri;
  _identifier?: Element;
  timestamp: FhirDateTime;
  _timestamp?: Element;
  total?: FhirInteger;
  _total?: Element;
  offset?: FhirInteger;
  _offset?: Element;
  parameter?: ValueSetExpansionParameter[];
  contains?: ValueSetExpansionContains[];
}

/** ValueSet.expansion.parameter */
export interface ValueSetExpansionParameter extends BackboneElement {
  name: FhirString;
  _name?: Element;
  valueString?: FhirString;
  _valueString?: Element;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueInteger?: FhirInteger;
  _valueInteger?: Element;
  valueDecimal?: FhirDecimal;
  _valueDecimal?: Element;
  valueUri?: FhirUri;
  _valueUri?: Element;
  valueCode?: FhirCode;
  _valueCode?: Element;
}

/** ValueSet.expansion.contains */
export interface ValueSetExpansionContains extends BackboneElement {
  system?: FhirUri;
  _system?: Element;
  abstract?: FhirBoolean;
  _abstract?: Element;
  version?: FhirString;
  _version?: Element;
  code?: FhirCode;
  _code?: Element;
  display?: FhirString;
  _display?: Element;
  contains?: ValueSetExpansionContains[];
}

export interface VisionPrescription extends DomainResource {
  resourceType: "VisionPrescription";
  identifier?: Identifier[];
  dateWritten?: FhirDateTime;
  _dateWritten?: Element;
  /** Refers to Patient. */
  patient?: Reference;
  /** Refers to Practitioner. */
  prescriber?: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  reasonCodeableConcept?: CodeableConcept;
  /** Refers to Condition. */
  reasonReference?: Reference;
  dispense?: VisionPrescriptionDispense[];
}

/** VisionPrescription.dispense */
export interface VisionPrescriptionDispense extends BackboneElement {
  product: Coding;
  eye?: VisionEyesCode;
  _eye?: Element;
  sphere?: FhirDecimal;
  _sphere?: Element;
  cylinder?: FhirDecimal;
  _cylinder?: Element;
  axis?: FhirInteger;
  _axis?: Element;
  prism?: FhirDecimal;
  _prism?: Element;
  base?: VisionBaseCode;
  _base?: Element;
  add?: FhirDecimal;
  _add?: Element;
  power?: FhirDecimal;
  _power?: Element;
  backCurve?: FhirDecimal;
  _backCurve?: Element;
  diameter?: FhirDecimal;
  _diameter?: Element;
  duration?: Quantity;
  color?: FhirString;
  _color?: Element;
  brand?: FhirString;
  _brand?: Element;
  notes?: FhirString;
  _notes?: Element;
}

export type AnyResource = Account | AllergyIntolerance | Appointment | AppointmentResponse | AuditEvent | Basic | Binary | BodySite | Bundle | CarePlan | Claim | ClaimResponse | ClinicalImpression | Communication | CommunicationRequest | Composition | ConceptMap | Condition | Conformance | Contract | Coverage | DataElement | DetectedIssue | Device | DeviceComponent | DeviceMetric | DeviceUseRequest | DeviceUseStatement | DiagnosticOrder | DiagnosticReport | DocumentManifest | DocumentReference | EligibilityRequest | EligibilityResponse | Encounter | EnrollmentRequest | EnrollmentResponse | EpisodeOfCare | ExplanationOfBenefit | FamilyMemberHistory | Flag | Goal | Group | HealthcareService | ImagingObjectSelection | ImagingStudy | Immunization | ImmunizationRecommendation | ImplementationGuide | List | Location | Media | Medication | MedicationAdministration | MedicationDispense | MedicationOrder | MedicationStatement | MessageHeader | NamingSystem | NutritionOrder | Observation | OperationDefinition | OperationOutcome | Order | OrderResponse | Organization | Parameters | Patient | PaymentNotice | PaymentReconciliation | Person | Practitioner | Procedure | ProcedureRequest | ProcessRequest | ProcessResponse | Provenance | Questionnaire | QuestionnaireResponse | ReferralRequest | RelatedPerson | RiskAssessment | Schedule | SearchParameter | Slot | Specimen | StructureDefinition | Subscription | Substance | SupplyDelivery | SupplyRequest | TestScript | ValueSet | VisionPrescription;

export type ResourceType = AnyResource['resourceType'];

/** All that can be created, by name. */
export interface Types {
  Account: Account;
  Address: Address;
  Quantity: Quantity;
  Age: Age;
  AllergyIntolerance: AllergyIntolerance;
  BackboneElement: BackboneElement;
  AllergyIntoleranceReaction: AllergyIntoleranceReaction;
  Annotation: Annotation;
  Appointment: Appointment;
  AppointmentParticipant: AppointmentParticipant;
  AppointmentResponse: AppointmentResponse;
  Attachment: Attachment;
  AuditEvent: AuditEvent;
  AuditEventEvent: AuditEventEvent;
  AuditEventParticipant: AuditEventParticipant;
  AuditEventParticipantNetwork: AuditEventParticipantNetwork;
  AuditEventSource: AuditEventSource;
  AuditEventObject: AuditEventObject;
  AuditEventObjectDetail: AuditEventObjectDetail;
  Basic: Basic;
  Binary: Binary;
  BodySite: BodySite;
  Bundle: Bundle;
  BundleLink: BundleLink;
  BundleEntry: BundleEntry;
  BundleEntrySearch: BundleEntrySearch;
  BundleEntryRequest: BundleEntryRequest;
  BundleEntryResponse: BundleEntryResponse;
  CarePlan: CarePlan;
  CarePlanRelatedPlan: CarePlanRelatedPlan;
  CarePlanParticipant: CarePlanParticipant;
  CarePlanActivity: CarePlanActivity;
  CarePlanActivityDetail: CarePlanActivityDetail;
  Claim: Claim;
  ClaimPayee: ClaimPayee;
  ClaimDiagnosis: ClaimDiagnosis;
  ClaimCoverage: ClaimCoverage;
  ClaimItems: ClaimItems;
  ClaimDetail: ClaimDetail;
  ClaimSubDetail: ClaimSubDetail;
  ClaimProsthesis: ClaimProsthesis;
  ClaimMissingTeeth: ClaimMissingTeeth;
  ClaimResponse: ClaimResponse;
  ClaimResponseItems: ClaimResponseItems;
  ClaimResponseItemAdjudication: ClaimResponseItemAdjudication;
  ClaimResponseItemDetail: ClaimResponseItemDetail;
  ClaimResponseDetailAdjudication: ClaimResponseDetailAdjudication;
  ClaimResponseSubDetail: ClaimResponseSubDetail;
  ClaimResponseSubdetailAdjudication: ClaimResponseSubdetailAdjudication;
  ClaimResponseAddedItem: ClaimResponseAddedItem;
  ClaimResponseAddedItemAdjudication: ClaimResponseAddedItemAdjudication;
  ClaimResponseAddedItemsDetail: ClaimResponseAddedItemsDetail;
  ClaimResponseAddedItemDetailAdjudication: ClaimResponseAddedItemDetailAdjudication;
  ClaimResponseErrors: ClaimResponseErrors;
  ClaimResponseNotes: ClaimResponseNotes;
  ClaimResponseCoverage: ClaimResponseCoverage;
  ClinicalImpression: ClinicalImpression;
  ClinicalImpressionInvestigations: ClinicalImpressionInvestigations;
  ClinicalImpressionFinding: ClinicalImpressionFinding;
  ClinicalImpressionRuledOut: ClinicalImpressionRuledOut;
  CodeableConcept: CodeableConcept;
  Coding: Coding;
  Communication: Communication;
  CommunicationPayload: CommunicationPayload;
  CommunicationRequest: CommunicationRequest;
  CommunicationRequestPayload: CommunicationRequestPayload;
  Composition: Composition;
  CompositionAttester: CompositionAttester;
  CompositionEvent: CompositionEvent;
  CompositionSection: CompositionSection;
  ConceptMap: ConceptMap;
  ConceptMapContact: ConceptMapContact;
  ConceptMapSourceElement: ConceptMapSourceElement;
  ConceptMapTargetElement: ConceptMapTargetElement;
  ConceptMapOtherElement: ConceptMapOtherElement;
  Condition: Condition;
  ConditionStage: ConditionStage;
  ConditionEvidence: ConditionEvidence;
  Conformance: Conformance;
  ConformanceContact: ConformanceContact;
  ConformanceSoftware: ConformanceSoftware;
  ConformanceImplementation: ConformanceImplementation;
  ConformanceRest: ConformanceRest;
  ConformanceRestSecurity: ConformanceRestSecurity;
  ConformanceRestSecurityCertificate: ConformanceRestSecurityCertificate;
  ConformanceRestResource: ConformanceRestResource;
  ConformanceResourceInteraction: ConformanceResourceInteraction;
  ConformanceRestResourceSearchParam: ConformanceRestResourceSearchParam;
  ConformanceSystemInteraction: ConformanceSystemInteraction;
  ConformanceRestOperation: ConformanceRestOperation;
  ConformanceMessaging: ConformanceMessaging;
  ConformanceMessagingEndpoint: ConformanceMessagingEndpoint;
  ConformanceMessagingEvent: ConformanceMessagingEvent;
  ConformanceDocument: ConformanceDocument;
  ContactPoint: ContactPoint;
  Contract: Contract;
  ContractActor: ContractActor;
  ContractValuedItem: ContractValuedItem;
  ContractSignatory: ContractSignatory;
  ContractTerm: ContractTerm;
  ContractTermActor: ContractTermActor;
  ContractTermValuedItem: ContractTermValuedItem;
  ContractFriendlyLanguage: ContractFriendlyLanguage;
  ContractLegalLanguage: ContractLegalLanguage;
  ContractComputableLanguage: ContractComputableLanguage;
  Count: Count;
  Coverage: Coverage;
  DataElement: DataElement;
  DataElementContact: DataElementContact;
  DataElementMapping: DataElementMapping;
  DetectedIssue: DetectedIssue;
  DetectedIssueMitigation: DetectedIssueMitigation;
  Device: Device;
  DeviceComponent: DeviceComponent;
  DeviceComponentProductionSpecification: DeviceComponentProductionSpecification;
  DeviceMetric: DeviceMetric;
  DeviceMetricCalibration: DeviceMetricCalibration;
  DeviceUseRequest: DeviceUseRequest;
  DeviceUseStatement: DeviceUseStatement;
  DiagnosticOrder: DiagnosticOrder;
  DiagnosticOrderEvent: DiagnosticOrderEvent;
  DiagnosticOrderItem: DiagnosticOrderItem;
  DiagnosticReport: DiagnosticReport;
  DiagnosticReportImage: DiagnosticReportImage;
  Distance: Distance;
  DocumentManifest: DocumentManifest;
  DocumentManifestContent: DocumentManifestContent;
  DocumentManifestRelated: DocumentManifestRelated;
  DocumentReference: DocumentReference;
  DocumentReferenceRelatesTo: DocumentReferenceRelatesTo;
  DocumentReferenceContent: DocumentReferenceContent;
  DocumentReferenceContext: DocumentReferenceContext;
  DocumentReferenceContextRelated: DocumentReferenceContextRelated;
  Duration: Duration;
  ElementDefinition: ElementDefinition;
  ElementDefinitionSlicing: ElementDefinitionSlicing;
  ElementDefinitionBase: ElementDefinitionBase;
  ElementDefinitionTypeRef: ElementDefinitionTypeRef;
  ElementDefinitionConstraint: ElementDefinitionConstraint;
  ElementDefinitionBinding: ElementDefinitionBinding;
  ElementDefinitionMapping: ElementDefinitionMapping;
  EligibilityRequest: EligibilityRequest;
  EligibilityResponse: EligibilityResponse;
  Encounter: Encounter;
  EncounterStatusHistory: EncounterStatusHistory;
  EncounterParticipant: EncounterParticipant;
  EncounterHospitalization: EncounterHospitalization;
  EncounterLocation: EncounterLocation;
  EnrollmentRequest: EnrollmentRequest;
  EnrollmentResponse: EnrollmentResponse;
  EpisodeOfCare: EpisodeOfCare;
  EpisodeOfCareStatusHistory: EpisodeOfCareStatusHistory;
  EpisodeOfCareCareTeam: EpisodeOfCareCareTeam;
  ExplanationOfBenefit: ExplanationOfBenefit;
  Extension: Extension;
  FamilyMemberHistory: FamilyMemberHistory;
  FamilyMemberHistoryCondition: FamilyMemberHistoryCondition;
  Flag: Flag;
  Goal: Goal;
  GoalOutcome: GoalOutcome;
  Group: Group;
  GroupCharacteristic: GroupCharacteristic;
  GroupMember: GroupMember;
  HealthcareService: HealthcareService;
  HealthcareServiceServiceType: HealthcareServiceServiceType;
  HealthcareServiceAvailableTime: HealthcareServiceAvailableTime;
  HealthcareServiceNotAvailable: HealthcareServiceNotAvailable;
  HumanName: HumanName;
  Identifier: Identifier;
  ImagingObjectSelection: ImagingObjectSelection;
  ImagingObjectSelectionStudy: ImagingObjectSelectionStudy;
  ImagingObjectSelectionSeries: ImagingObjectSelectionSeries;
  ImagingObjectSelectionInstance: ImagingObjectSelectionInstance;
  ImagingObjectSelectionFrames: ImagingObjectSelectionFrames;
  ImagingStudy: ImagingStudy;
  ImagingStudySeries: ImagingStudySeries;
  ImagingStudySeriesInstance: ImagingStudySeriesInstance;
  Immunization: Immunization;
  ImmunizationExplanation: ImmunizationExplanation;
  ImmunizationReaction: ImmunizationReaction;
  ImmunizationVaccinationProtocol: ImmunizationVaccinationProtocol;
  ImmunizationRecommendation: ImmunizationRecommendation;
  ImmunizationRecommendationRecommendation: ImmunizationRecommendationRecommendation;
  ImmunizationRecommendationRecommendationDateCriterion: ImmunizationRecommendationRecommendationDateCriterion;
  ImmunizationRecommendationRecommendationProtocol: ImmunizationRecommendationRecommendationProtocol;
  ImplementationGuide: ImplementationGuide;
  ImplementationGuideContact: ImplementationGuideContact;
  ImplementationGuideDependency: ImplementationGuideDependency;
  ImplementationGuidePackage: ImplementationGuidePackage;
  ImplementationGuidePackageResource: ImplementationGuidePackageResource;
  ImplementationGuideGlobal: ImplementationGuideGlobal;
  ImplementationGuidePage: ImplementationGuidePage;
  List: List;
  ListEntry: ListEntry;
  Location: Location;
  LocationPosition: LocationPosition;
  Media: Media;
  Medication: Medication;
  MedicationProduct: MedicationProduct;
  MedicationProductIngredient: MedicationProductIngredient;
  MedicationProductBatch: MedicationProductBatch;
  MedicationPackage: MedicationPackage;
  MedicationPackageContent: MedicationPackageContent;
  MedicationAdministration: MedicationAdministration;
  MedicationAdministrationDosage: MedicationAdministrationDosage;
  MedicationDispense: MedicationDispense;
  MedicationDispenseDosageInstruction: MedicationDispenseDosageInstruction;
  MedicationDispenseSubstitution: MedicationDispenseSubstitution;
  MedicationOrder: MedicationOrder;
  MedicationOrderDosageInstruction: MedicationOrderDosageInstruction;
  MedicationOrderDispenseRequest: MedicationOrderDispenseRequest;
  MedicationOrderSubstitution: MedicationOrderSubstitution;
  MedicationStatement: MedicationStatement;
  MedicationStatementDosage: MedicationStatementDosage;
  MessageHeader: MessageHeader;
  MessageHeaderResponse: MessageHeaderResponse;
  MessageHeaderMessageSource: MessageHeaderMessageSource;
  MessageHeaderMessageDestination: MessageHeaderMessageDestination;
  Meta: Meta;
  Money: Money;
  NamingSystem: NamingSystem;
  NamingSystemContact: NamingSystemContact;
  NamingSystemUniqueId: NamingSystemUniqueId;
  Narrative: Narrative;
  NutritionOrder: NutritionOrder;
  NutritionOrderOralDiet: NutritionOrderOralDiet;
  NutritionOrderOralDietNutrient: NutritionOrderOralDietNutrient;
  NutritionOrderOralDietTexture: NutritionOrderOralDietTexture;
  NutritionOrderSupplement: NutritionOrderSupplement;
  NutritionOrderEnteralFormula: NutritionOrderEnteralFormula;
  NutritionOrderEnteralFormulaAdministration: NutritionOrderEnteralFormulaAdministration;
  Observation: Observation;
  ObservationReferenceRange: ObservationReferenceRange;
  ObservationRelated: ObservationRelated;
  ObservationComponent: ObservationComponent;
  OperationDefinition: OperationDefinition;
  OperationDefinitionContact: OperationDefinitionContact;
  OperationDefinitionParameter: OperationDefinitionParameter;
  OperationDefinitionParameterBinding: OperationDefinitionParameterBinding;
  OperationOutcome: OperationOutcome;
  OperationOutcomeIssue: OperationOutcomeIssue;
  Order: Order;
  OrderWhen: OrderWhen;
  OrderResponse: OrderResponse;
  Organization: Organization;
  OrganizationContact: OrganizationContact;
  Parameters: Parameters;
  ParametersParameter: ParametersParameter;
  Patient: Patient;
  PatientContact: PatientContact;
  PatientAnimal: PatientAnimal;
  PatientCommunication: PatientCommunication;
  PatientLink: PatientLink;
  PaymentNotice: PaymentNotice;
  PaymentReconciliation: PaymentReconciliation;
  PaymentReconciliationDetails: PaymentReconciliationDetails;
  PaymentReconciliationNotes: PaymentReconciliationNotes;
  Period: Period;
  Person: Person;
  PersonLink: PersonLink;
  Practitioner: Practitioner;
  PractitionerPractitionerRole: PractitionerPractitionerRole;
  PractitionerQualification: PractitionerQualification;
  Procedure: Procedure;
  ProcedurePerformer: ProcedurePerformer;
  ProcedureFocalDevice: ProcedureFocalDevice;
  ProcedureRequest: ProcedureRequest;
  ProcessRequest: ProcessRequest;
  ProcessRequestItems: ProcessRequestItems;
  ProcessResponse: ProcessResponse;
  ProcessResponseNotes: ProcessResponseNotes;
  Provenance: Provenance;
  ProvenanceAgent: ProvenanceAgent;
  ProvenanceAgentRelatedAgent: ProvenanceAgentRelatedAgent;
  ProvenanceEntity: ProvenanceEntity;
  Questionnaire: Questionnaire;
  QuestionnaireGroup: QuestionnaireGroup;
  QuestionnaireQuestion: QuestionnaireQuestion;
  QuestionnaireResponse: QuestionnaireResponse;
  QuestionnaireResponseGroup: QuestionnaireResponseGroup;
  QuestionnaireResponseQuestion: QuestionnaireResponseQuestion;
  QuestionnaireResponseGroupQuestionAnswer: QuestionnaireResponseGroupQuestionAnswer;
  Range: Range;
  Ratio: Ratio;
  Reference: Reference;
  ReferralRequest: ReferralRequest;
  RelatedPerson: RelatedPerson;
  RiskAssessment: RiskAssessment;
  RiskAssessmentPrediction: RiskAssessmentPrediction;
  SampledData: SampledData;
  Schedule: Schedule;
  SearchParameter: SearchParameter;
  SearchParameterContact: SearchParameterContact;
  Signature: Signature;
  Slot: Slot;
  Specimen: Specimen;
  SpecimenCollection: SpecimenCollection;
  SpecimenTreatment: SpecimenTreatment;
  SpecimenContainer: SpecimenContainer;
  StructureDefinition: StructureDefinition;
  StructureDefinitionContact: StructureDefinitionContact;
  StructureDefinitionMapping: StructureDefinitionMapping;
  StructureDefinitionSnapshot: StructureDefinitionSnapshot;
  StructureDefinitionDifferential: StructureDefinitionDifferential;
  Subscription: Subscription;
  SubscriptionChannel: SubscriptionChannel;
  Substance: Substance;
  SubstanceInstance: SubstanceInstance;
  SubstanceIngredient: SubstanceIngredient;
  SupplyDelivery: SupplyDelivery;
  SupplyRequest: SupplyRequest;
  SupplyRequestWhen: SupplyRequestWhen;
  TestScript: TestScript;
  TestScriptContact: TestScriptContact;
  TestScriptMetadata: TestScriptMetadata;
  TestScriptMetadataLink: TestScriptMetadataLink;
  TestScriptMetadataCapability: TestScriptMetadataCapability;
  TestScriptFixture: TestScriptFixture;
  TestScriptVariable: TestScriptVariable;
  TestScriptSetup: TestScriptSetup;
  TestScriptSetupAction: TestScriptSetupAction;
  TestScriptSetupActionOperation: TestScriptSetupActionOperation;
  TestScriptSetupActionOperationRequestHeader: TestScriptSetupActionOperationRequestHeader;
  TestScriptSetupActionAssert: TestScriptSetupActionAssert;
  TestScriptTest: TestScriptTest;
  TestScriptTestAction: TestScriptTestAction;
  TestScriptTeardown: TestScriptTeardown;
  TestScriptTeardownAction: TestScriptTeardownAction;
  Timing: Timing;
  TimingRepeat: TimingRepeat;
  ValueSet: ValueSet;
  ValueSetContact: ValueSetContact;
  ValueSetCodeSystem: ValueSetCodeSystem;
  ValueSetConceptDefinition: ValueSetConceptDefinition;
  ValueSetCodeSystemConceptDesignation: ValueSetCodeSystemConceptDesignation;
  ValueSetCompose: ValueSetCompose;
  ValueSetConceptSet: ValueSetConceptSet;
  ValueSetConceptReference: ValueSetConceptReference;
  ValueSetComposeIncludeFilter: ValueSetComposeIncludeFilter;
  ValueSetExpansion: ValueSetExpansion;
  ValueSetExpansionParameter: ValueSetExpansionParameter;
  ValueSetExpansionContains: ValueSetExpansionContains;
  VisionPrescription: VisionPrescription;
  VisionPrescriptionDispense: VisionPrescriptionDispense;
}
