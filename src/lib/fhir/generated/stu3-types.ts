// Made by `npm run generate` from the definitions of FHIR 3.0.2 (HL7, CC0). Do not edit.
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

/** http://hl7.org/fhir/ValueSet/account-status */
export type AccountStatusCode = "active" | "inactive" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/action-cardinality-behavior */
export type ActionCardinalityBehaviorCode = "single" | "multiple";

/** http://hl7.org/fhir/ValueSet/action-condition-kind */
export type ActionConditionKindCode = "applicability" | "start" | "stop";

/** http://hl7.org/fhir/ValueSet/action-grouping-behavior */
export type ActionGroupingBehaviorCode = "visual-group" | "logical-group" | "sentence-group";

/** http://hl7.org/fhir/ValueSet/action-participant-type */
export type ActionParticipantTypeCode = "patient" | "practitioner" | "related-person";

/** http://hl7.org/fhir/ValueSet/action-precheck-behavior */
export type ActionPrecheckBehaviorCode = "yes" | "no";

/** http://hl7.org/fhir/ValueSet/action-relationship-type */
export type ActionRelationshipTypeCode = "before-start" | "before" | "before-end" | "concurrent-with-start" | "concurrent" | "concurrent-with-end" | "after-start" | "after" | "after-end";

/** http://hl7.org/fhir/ValueSet/action-required-behavior */
export type ActionRequiredBehaviorCode = "must" | "could" | "must-unless-documented";

/** http://hl7.org/fhir/ValueSet/action-selection-behavior */
export type ActionSelectionBehaviorCode = "any" | "all" | "all-or-none" | "exactly-one" | "at-most-one" | "one-or-more";

/** http://hl7.org/fhir/ValueSet/action-type */
export type ActionTypeCode = "create" | "update" | "remove" | "fire-event";

/** http://hl7.org/fhir/ValueSet/actionlist */
export type ActionListCode = "cancel" | "poll" | "reprocess" | "status";

/** http://hl7.org/fhir/ValueSet/address-type */
export type AddressTypeCode = "postal" | "physical" | "both";

/** http://hl7.org/fhir/ValueSet/address-use */
export type AddressUseCode = "home" | "work" | "temp" | "old";

/** http://hl7.org/fhir/ValueSet/administrative-gender */
export type AdministrativeGenderCode = "male" | "female" | "other" | "unknown";

/** http://hl7.org/fhir/ValueSet/adverse-event-category */
export type AdverseEventCategoryCode = "AE" | "PAE";

/** http://hl7.org/fhir/ValueSet/adverse-event-causality */
export type AdverseEventCausalityCode = "causality1" | "causality2";

/** http://hl7.org/fhir/ValueSet/adverse-event-outcome */
export type AdverseEventOutcomeCode = "resolved" | "recovering" | "ongoing" | "resolvedWithSequelae" | "fatal" | "unknown";

/** http://hl7.org/fhir/ValueSet/all-types */
export type FHIRAllTypesCode = "Address" | "Age" | "Annotation" | "Attachment" | "BackboneElement" | "CodeableConcept" | "Coding" | "ContactDetail" | "ContactPoint" | "Contributor" | "Count" | "DataRequirement" | "Distance" | "Dosage" | "Duration" | "Element" | "ElementDefinition" | "Extension" | "HumanName" | "Identifier" | "Meta" | "Money" | "Narrative" | "ParameterDefinition" | "Period" | "Quantity" | "Range" | "Ratio" | "Reference" | "RelatedArtifact" | "SampledData" | "Signature" | "SimpleQuantity" | "Timing" | "TriggerDefinition" | "UsageContext" | "base64Binary" | "boolean" | "code" | "date" | "dateTime" | "decimal" | "id" | "instant" | "integer" | "markdown" | "oid" | "positiveInt" | "string" | "time" | "unsignedInt" | "uri" | "uuid" | "xhtml" | "Account" | "ActivityDefinition" | "AdverseEvent" | "AllergyIntolerance" | "Appointment" | "AppointmentResponse" | "AuditEvent" | "Basic" | "Binary" | "BodySite" | "Bundle" | "CapabilityStatement" | "CarePlan" | "CareTeam" | "ChargeItem" | "Claim" | "ClaimResponse" | "ClinicalImpression" | "CodeSystem" | "Communication" | "CommunicationRequest" | "CompartmentDefinition" | "Composition" | "ConceptMap" | "Condition" | "Consent" | "Contract" | "Coverage" | "DataElement" | "DetectedIssue" | "Device" | "DeviceComponent" | "DeviceMetric" | "DeviceRequest" | "DeviceUseStatement" | "DiagnosticReport" | "DocumentManifest" | "DocumentReference" | "DomainResource" | "EligibilityRequest" | "EligibilityResponse" | "Encounter" | "Endpoint" | "EnrollmentRequest" | "EnrollmentResponse" | "EpisodeOfCare" | "ExpansionProfile" | "ExplanationOfBenefit" | "FamilyMemberHistory" | "Flag" | "Goal" | "GraphDefinition" | "Group" | "GuidanceResponse" | "HealthcareService" | "ImagingManifest" | "ImagingStudy" | "Immunization" | "ImmunizationRecommendation" | "ImplementationGuide" | "Library" | "Linkage" | "List" | "Location" | "Measure" | "MeasureReport" | "Media" | "Medication" | "MedicationAdministration" | "MedicationDispense" | "MedicationRequest" | "MedicationStatement" | "MessageDefinition" | "MessageHeader" | "NamingSystem" | "NutritionOrder" | "Observation" | "OperationDefinition" | "OperationOutcome" | "Organization" | "Parameters" | "Patient" | "PaymentNotice" | "PaymentReconciliation" | "Person" | "PlanDefinition" | "Practitioner" | "PractitionerRole" | "Procedure" | "ProcedureRequest" | "ProcessRequest" | "ProcessResponse" | "Provenance" | "Questionnaire" | "QuestionnaireResponse" | "ReferralRequest" | "RelatedPerson" | "RequestGroup" | "ResearchStudy" | "ResearchSubject" | "Resource" | "RiskAssessment" | "Schedule" | "SearchParameter" | "Sequence" | "ServiceDefinition" | "Slot" | "Specimen" | "StructureDefinition" | "StructureMap" | "Subscription" | "Substance" | "SupplyDelivery" | "SupplyRequest" | "Task" | "TestReport" | "TestScript" | "ValueSet" | "VisionPrescription" | "Type" | "Any";

/** http://hl7.org/fhir/ValueSet/allergy-clinical-status */
export type AllergyIntoleranceClinicalStatusCode = "active" | "inactive" | "resolved";

/** http://hl7.org/fhir/ValueSet/allergy-intolerance-category */
export type AllergyIntoleranceCategoryCode = "food" | "medication" | "environment" | "biologic";

/** http://hl7.org/fhir/ValueSet/allergy-intolerance-criticality */
export type AllergyIntoleranceCriticalityCode = "low" | "high" | "unable-to-assess";

/** http://hl7.org/fhir/ValueSet/allergy-intolerance-type */
export type AllergyIntoleranceTypeCode = "allergy" | "intolerance";

/** http://hl7.org/fhir/ValueSet/allergy-verification-status */
export type AllergyIntoleranceVerificationStatusCode = "unconfirmed" | "confirmed" | "refuted" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/appointmentstatus */
export type AppointmentStatusCode = "proposed" | "pending" | "booked" | "arrived" | "fulfilled" | "cancelled" | "noshow" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/assert-direction-codes */
export type AssertionDirectionTypeCode = "response" | "request";

/** http://hl7.org/fhir/ValueSet/assert-operator-codes */
export type AssertionOperatorTypeCode = "equals" | "notEquals" | "in" | "notIn" | "greaterThan" | "lessThan" | "empty" | "notEmpty" | "contains" | "notContains" | "eval";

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

/** http://hl7.org/fhir/ValueSet/capability-statement-kind */
export type CapabilityStatementKindCode = "instance" | "capability" | "requirements";

/** http://hl7.org/fhir/ValueSet/care-plan-activity-status */
export type CarePlanActivityStatusCode = "not-started" | "scheduled" | "in-progress" | "on-hold" | "completed" | "cancelled" | "unknown";

/** http://hl7.org/fhir/ValueSet/care-plan-intent */
export type CarePlanIntentCode = "proposal" | "plan" | "order" | "option";

/** http://hl7.org/fhir/ValueSet/care-plan-status */
export type CarePlanStatusCode = "draft" | "active" | "suspended" | "completed" | "entered-in-error" | "cancelled" | "unknown";

/** http://hl7.org/fhir/ValueSet/care-team-status */
export type CareTeamStatusCode = "proposed" | "active" | "suspended" | "inactive" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/chargeitem-status */
export type ChargeItemStatusCode = "planned" | "billable" | "not-billable" | "aborted" | "billed" | "entered-in-error" | "unknown";

/** http://hl7.org/fhir/ValueSet/claim-type */
export type ExampleClaimTypeCode = "institutional" | "oral" | "pharmacy" | "professional" | "vision";

/** http://hl7.org/fhir/ValueSet/claim-use */
export type UseCode = "complete" | "proposed" | "exploratory" | "other";

/** http://hl7.org/fhir/ValueSet/clinical-impression-status */
export type ClinicalImpressionStatusCode = "draft" | "completed" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/codesystem-content-mode */
export type CodeSystemContentModeCode = "not-present" | "example" | "fragment" | "complete";

/** http://hl7.org/fhir/ValueSet/codesystem-hierarchy-meaning */
export type CodeSystemHierarchyMeaningCode = "grouped-by" | "is-a" | "part-of" | "classified-with";

/** http://hl7.org/fhir/ValueSet/compartment-type */
export type CompartmentTypeCode = "Patient" | "Encounter" | "RelatedPerson" | "Practitioner" | "Device";

/** http://hl7.org/fhir/ValueSet/composition-attestation-mode */
export type CompositionAttestationModeCode = "personal" | "professional" | "legal" | "official";

/** http://hl7.org/fhir/ValueSet/composition-status */
export type CompositionStatusCode = "preliminary" | "final" | "amended" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/concept-map-equivalence */
export type ConceptMapEquivalenceCode = "relatedto" | "equivalent" | "equal" | "wider" | "subsumes" | "narrower" | "specializes" | "inexact" | "unmatched" | "disjoint";

/** http://hl7.org/fhir/ValueSet/concept-property-type */
export type PropertyTypeCode = "code" | "Coding" | "string" | "integer" | "boolean" | "dateTime";

/** http://hl7.org/fhir/ValueSet/conceptmap-unmapped-mode */
export type ConceptMapGroupUnmappedModeCode = "provided" | "fixed" | "other-map";

/** http://hl7.org/fhir/ValueSet/condition-clinical */
export type ConditionClinicalStatusCode = "active" | "recurrence" | "inactive" | "remission" | "resolved";

/** http://hl7.org/fhir/ValueSet/condition-ver-status */
export type ConditionVerificationStatusCode = "provisional" | "differential" | "confirmed" | "refuted" | "entered-in-error" | "unknown";

/** http://hl7.org/fhir/ValueSet/conditional-delete-status */
export type ConditionalDeleteStatusCode = "not-supported" | "single" | "multiple";

/** http://hl7.org/fhir/ValueSet/conditional-read-status */
export type ConditionalReadStatusCode = "not-supported" | "modified-since" | "not-match" | "full-support";

/** http://hl7.org/fhir/ValueSet/consent-data-meaning */
export type ConsentDataMeaningCode = "instance" | "related" | "dependents" | "authoredby";

/** http://hl7.org/fhir/ValueSet/consent-except-type */
export type ConsentExceptTypeCode = "deny" | "permit";

/** http://hl7.org/fhir/ValueSet/consent-state-codes */
export type ConsentStateCode = "draft" | "proposed" | "active" | "rejected" | "inactive" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/constraint-severity */
export type ConstraintSeverityCode = "error" | "warning";

/** http://hl7.org/fhir/ValueSet/contact-point-system */
export type ContactPointSystemCode = "phone" | "fax" | "email" | "pager" | "url" | "sms" | "other";

/** http://hl7.org/fhir/ValueSet/contact-point-use */
export type ContactPointUseCode = "home" | "work" | "temp" | "old" | "mobile";

/** http://hl7.org/fhir/ValueSet/content-type */
export type ContentTypeCode = "xml" | "json" | "ttl" | "none";

/** http://hl7.org/fhir/ValueSet/contract-status */
export type ContractResourceStatusCode = "amended" | "appended" | "cancelled" | "disputed" | "entered-in-error" | "executable" | "executed" | "negotiable" | "offered" | "policy" | "rejected" | "renewed" | "revoked" | "resolved" | "terminated";

/** http://hl7.org/fhir/ValueSet/contributor-type */
export type ContributorTypeCode = "author" | "editor" | "reviewer" | "endorser";

/** http://hl7.org/fhir/ValueSet/dataelement-stringency */
export type DataElementStringencyCode = "comparable" | "fully-specified" | "equivalent" | "convertable" | "scaleable" | "flexible";

/** http://hl7.org/fhir/ValueSet/days-of-week */
export type DaysOfWeekCode = "mon" | "tue" | "wed" | "thu" | "fri" | "sat" | "sun";

/** http://hl7.org/fhir/ValueSet/defined-types */
export type FHIRDefinedTypeCode = "Address" | "Age" | "Annotation" | "Attachment" | "BackboneElement" | "CodeableConcept" | "Coding" | "ContactDetail" | "ContactPoint" | "Contributor" | "Count" | "DataRequirement" | "Distance" | "Dosage" | "Duration" | "Element" | "ElementDefinition" | "Extension" | "HumanName" | "Identifier" | "Meta" | "Money" | "Narrative" | "ParameterDefinition" | "Period" | "Quantity" | "Range" | "Ratio" | "Reference" | "RelatedArtifact" | "SampledData" | "Signature" | "SimpleQuantity" | "Timing" | "TriggerDefinition" | "UsageContext" | "base64Binary" | "boolean" | "code" | "date" | "dateTime" | "decimal" | "id" | "instant" | "integer" | "markdown" | "oid" | "positiveInt" | "string" | "time" | "unsignedInt" | "uri" | "uuid" | "xhtml" | "Account" | "ActivityDefinition" | "AdverseEvent" | "AllergyIntolerance" | "Appointment" | "AppointmentResponse" | "AuditEvent" | "Basic" | "Binary" | "BodySite" | "Bundle" | "CapabilityStatement" | "CarePlan" | "CareTeam" | "ChargeItem" | "Claim" | "ClaimResponse" | "ClinicalImpression" | "CodeSystem" | "Communication" | "CommunicationRequest" | "CompartmentDefinition" | "Composition" | "ConceptMap" | "Condition" | "Consent" | "Contract" | "Coverage" | "DataElement" | "DetectedIssue" | "Device" | "DeviceComponent" | "DeviceMetric" | "DeviceRequest" | "DeviceUseStatement" | "DiagnosticReport" | "DocumentManifest" | "DocumentReference" | "DomainResource" | "EligibilityRequest" | "EligibilityResponse" | "Encounter" | "Endpoint" | "EnrollmentRequest" | "EnrollmentResponse" | "EpisodeOfCare" | "ExpansionProfile" | "ExplanationOfBenefit" | "FamilyMemberHistory" | "Flag" | "Goal" | "GraphDefinition" | "Group" | "GuidanceResponse" | "HealthcareService" | "ImagingManifest" | "ImagingStudy" | "Immunization" | "ImmunizationRecommendation" | "ImplementationGuide" | "Library" | "Linkage" | "List" | "Location" | "Measure" | "MeasureReport" | "Media" | "Medication" | "MedicationAdministration" | "MedicationDispense" | "MedicationRequest" | "MedicationStatement" | "MessageDefinition" | "MessageHeader" | "NamingSystem" | "NutritionOrder" | "Observation" | "OperationDefinition" | "OperationOutcome" | "Organization" | "Parameters" | "Patient" | "PaymentNotice" | "PaymentReconciliation" | "Person" | "PlanDefinition" | "Practitioner" | "PractitionerRole" | "Procedure" | "ProcedureRequest" | "ProcessRequest" | "ProcessResponse" | "Provenance" | "Questionnaire" | "QuestionnaireResponse" | "ReferralRequest" | "RelatedPerson" | "RequestGroup" | "ResearchStudy" | "ResearchSubject" | "Resource" | "RiskAssessment" | "Schedule" | "SearchParameter" | "Sequence" | "ServiceDefinition" | "Slot" | "Specimen" | "StructureDefinition" | "StructureMap" | "Subscription" | "Substance" | "SupplyDelivery" | "SupplyRequest" | "Task" | "TestReport" | "TestScript" | "ValueSet" | "VisionPrescription";

/** http://hl7.org/fhir/ValueSet/detectedissue-severity */
export type DetectedIssueSeverityCode = "high" | "moderate" | "low";

/** http://hl7.org/fhir/ValueSet/device-statement-status */
export type DeviceUseStatementStatusCode = "active" | "completed" | "entered-in-error" | "intended" | "stopped" | "on-hold";

/** http://hl7.org/fhir/ValueSet/device-status */
export type FHIRDeviceStatusCode = "active" | "inactive" | "entered-in-error" | "unknown";

/** http://hl7.org/fhir/ValueSet/diagnostic-report-status */
export type DiagnosticReportStatusCode = "registered" | "partial" | "preliminary" | "final" | "amended" | "corrected" | "appended" | "cancelled" | "entered-in-error" | "unknown";

/** http://hl7.org/fhir/ValueSet/digital-media-type */
export type DigitalMediaTypeCode = "photo" | "video" | "audio";

/** http://hl7.org/fhir/ValueSet/discriminator-type */
export type DiscriminatorTypeCode = "value" | "exists" | "pattern" | "type" | "profile";

/** http://hl7.org/fhir/ValueSet/document-mode */
export type DocumentModeCode = "producer" | "consumer";

/** http://hl7.org/fhir/ValueSet/document-reference-status */
export type DocumentReferenceStatusCode = "current" | "superseded" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/document-relationship-type */
export type DocumentRelationshipTypeCode = "replaces" | "transforms" | "signs" | "appends";

/** http://hl7.org/fhir/ValueSet/encounter-location-status */
export type EncounterLocationStatusCode = "planned" | "active" | "reserved" | "completed";

/** http://hl7.org/fhir/ValueSet/encounter-status */
export type EncounterStatusCode = "planned" | "arrived" | "triaged" | "in-progress" | "onleave" | "finished" | "cancelled" | "entered-in-error" | "unknown";

/** http://hl7.org/fhir/ValueSet/endpoint-status */
export type EndpointStatusCode = "active" | "suspended" | "error" | "off" | "entered-in-error" | "test";

/** http://hl7.org/fhir/ValueSet/episode-of-care-status */
export type EpisodeOfCareStatusCode = "planned" | "waitlist" | "active" | "onhold" | "finished" | "cancelled" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/event-capability-mode */
export type EventCapabilityModeCode = "sender" | "receiver";

/** http://hl7.org/fhir/ValueSet/event-status */
export type EventStatusCode = "preparation" | "in-progress" | "suspended" | "aborted" | "completed" | "entered-in-error" | "unknown";

/** http://hl7.org/fhir/ValueSet/event-timing */
export type EventTimingCode = "MORN" | "AFT" | "EVE" | "NIGHT" | "PHS" | "HS" | "WAKE" | "C" | "CM" | "CD" | "CV" | "AC" | "ACM" | "ACD" | "ACV" | "PC" | "PCM" | "PCD" | "PCV";

/** http://hl7.org/fhir/ValueSet/explanationofbenefit-status */
export type ExplanationOfBenefitStatusCode = "active" | "cancelled" | "draft" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/extension-context */
export type ExtensionContextCode = "resource" | "datatype" | "extension";

/** http://hl7.org/fhir/ValueSet/filter-operator */
export type FilterOperatorCode = "=" | "is-a" | "descendent-of" | "is-not-a" | "regex" | "in" | "not-in" | "generalizes" | "exists";

/** http://hl7.org/fhir/ValueSet/flag-status */
export type FlagStatusCode = "active" | "inactive" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/fm-status */
export type FinancialResourceStatusCode = "active" | "cancelled" | "draft" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/goal-status */
export type GoalStatusCode = "proposed" | "accepted" | "planned" | "in-progress" | "on-target" | "ahead-of-target" | "behind-target" | "sustaining" | "achieved" | "on-hold" | "cancelled" | "entered-in-error" | "rejected";

/** http://hl7.org/fhir/ValueSet/graph-compartment-rule */
export type GraphCompartmentRuleCode = "identical" | "matching" | "different" | "custom";

/** http://hl7.org/fhir/ValueSet/group-type */
export type GroupTypeCode = "person" | "animal" | "practitioner" | "device" | "medication" | "substance";

/** http://hl7.org/fhir/ValueSet/guidance-response-status */
export type GuidanceResponseStatusCode = "success" | "data-requested" | "data-required" | "in-progress" | "failure" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/guide-dependency-type */
export type GuideDependencyTypeCode = "reference" | "inclusion";

/** http://hl7.org/fhir/ValueSet/guide-page-kind */
export type GuidePageKindCode = "page" | "example" | "list" | "include" | "directory" | "dictionary" | "toc" | "resource";

/** http://hl7.org/fhir/ValueSet/history-status */
export type FamilyHistoryStatusCode = "partial" | "completed" | "entered-in-error" | "health-unknown";

/** http://hl7.org/fhir/ValueSet/http-operations */
export type TestScriptRequestMethodCode = "delete" | "get" | "options" | "patch" | "post" | "put";

/** http://hl7.org/fhir/ValueSet/http-verb */
export type HTTPVerbCode = "GET" | "POST" | "PUT" | "DELETE";

/** http://hl7.org/fhir/ValueSet/identifier-use */
export type IdentifierUseCode = "usual" | "official" | "temp" | "secondary";

/** http://hl7.org/fhir/ValueSet/identity-assuranceLevel */
export type IdentityAssuranceLevelCode = "level1" | "level2" | "level3" | "level4";

/** http://hl7.org/fhir/ValueSet/immunization-status */
export type ImmunizationStatusCode = "completed" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/instance-availability */
export type InstanceAvailabilityCode = "ONLINE" | "OFFLINE" | "NEARLINE" | "UNAVAILABLE";

/** http://hl7.org/fhir/ValueSet/issue-severity */
export type IssueSeverityCode = "fatal" | "error" | "warning" | "information";

/** http://hl7.org/fhir/ValueSet/issue-type */
export type IssueTypeCode = "invalid" | "structure" | "required" | "value" | "invariant" | "security" | "login" | "unknown" | "expired" | "forbidden" | "suppressed" | "processing" | "not-supported" | "duplicate" | "not-found" | "too-long" | "code-invalid" | "extension" | "too-costly" | "business-rule" | "conflict" | "incomplete" | "transient" | "lock-error" | "no-store" | "exception" | "timeout" | "throttled" | "informational";

/** http://hl7.org/fhir/ValueSet/item-type */
export type QuestionnaireItemTypeCode = "group" | "display" | "boolean" | "decimal" | "integer" | "date" | "dateTime" | "time" | "string" | "text" | "url" | "choice" | "open-choice" | "attachment" | "reference" | "quantity";

/** http://hl7.org/fhir/ValueSet/link-type */
export type LinkTypeCode = "replaced-by" | "replaces" | "refer" | "seealso";

/** http://hl7.org/fhir/ValueSet/linkage-type */
export type LinkageTypeCode = "source" | "alternate" | "historical";

/** http://hl7.org/fhir/ValueSet/list-mode */
export type ListModeCode = "working" | "snapshot" | "changes";

/** http://hl7.org/fhir/ValueSet/list-status */
export type ListStatusCode = "current" | "retired" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/location-mode */
export type LocationModeCode = "instance" | "kind";

/** http://hl7.org/fhir/ValueSet/location-status */
export type LocationStatusCode = "active" | "suspended" | "inactive";

/** http://hl7.org/fhir/ValueSet/map-context-type */
export type StructureMapContextTypeCode = "type" | "variable";

/** http://hl7.org/fhir/ValueSet/map-group-type-mode */
export type StructureMapGroupTypeModeCode = "none" | "types" | "type-and-types";

/** http://hl7.org/fhir/ValueSet/map-input-mode */
export type StructureMapInputModeCode = "source" | "target";

/** http://hl7.org/fhir/ValueSet/map-model-mode */
export type StructureMapModelModeCode = "source" | "queried" | "target" | "produced";

/** http://hl7.org/fhir/ValueSet/map-source-list-mode */
export type StructureMapSourceListModeCode = "first" | "not_first" | "last" | "not_last" | "only_one";

/** http://hl7.org/fhir/ValueSet/map-target-list-mode */
export type StructureMapTargetListModeCode = "first" | "share" | "last" | "collate";

/** http://hl7.org/fhir/ValueSet/map-transform */
export type StructureMapTransformCode = "create" | "copy" | "truncate" | "escape" | "cast" | "append" | "translate" | "reference" | "dateOp" | "uuid" | "pointer" | "evaluate" | "cc" | "c" | "qty" | "id" | "cp";

/** http://hl7.org/fhir/ValueSet/measure-report-status */
export type MeasureReportStatusCode = "complete" | "pending" | "error";

/** http://hl7.org/fhir/ValueSet/measure-report-type */
export type MeasureReportTypeCode = "individual" | "patient-list" | "summary";

/** http://hl7.org/fhir/ValueSet/measurement-principle */
export type MeasmntPrincipleCode = "other" | "chemical" | "electrical" | "impedance" | "nuclear" | "optical" | "thermal" | "biological" | "mechanical" | "acoustical" | "manual";

/** http://hl7.org/fhir/ValueSet/medication-admin-status */
export type MedicationAdministrationStatusCode = "in-progress" | "on-hold" | "completed" | "entered-in-error" | "stopped" | "unknown";

/** http://hl7.org/fhir/ValueSet/medication-dispense-status */
export type MedicationDispenseStatusCode = "preparation" | "in-progress" | "on-hold" | "completed" | "entered-in-error" | "stopped";

/** http://hl7.org/fhir/ValueSet/medication-request-intent */
export type MedicationRequestIntentCode = "proposal" | "plan" | "order" | "instance-order";

/** http://hl7.org/fhir/ValueSet/medication-request-priority */
export type MedicationRequestPriorityCode = "routine" | "urgent" | "stat" | "asap";

/** http://hl7.org/fhir/ValueSet/medication-request-status */
export type MedicationRequestStatusCode = "active" | "on-hold" | "cancelled" | "completed" | "entered-in-error" | "stopped" | "draft" | "unknown";

/** http://hl7.org/fhir/ValueSet/medication-statement-status */
export type MedicationStatementStatusCode = "active" | "completed" | "entered-in-error" | "intended" | "stopped" | "on-hold";

/** http://hl7.org/fhir/ValueSet/medication-statement-taken */
export type MedicationStatementTakenCode = "y" | "n" | "unk" | "na";

/** http://hl7.org/fhir/ValueSet/medication-status */
export type MedicationStatusCode = "active" | "inactive" | "entered-in-error";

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
export type DeviceMetricOperationalStatusCode = "on" | "off" | "standby" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/name-use */
export type NameUseCode = "usual" | "official" | "temp" | "nickname" | "anonymous" | "old" | "maiden";

/** http://hl7.org/fhir/ValueSet/namingsystem-identifier-type */
export type NamingSystemIdentifierTypeCode = "oid" | "uuid" | "uri" | "other";

/** http://hl7.org/fhir/ValueSet/namingsystem-type */
export type NamingSystemTypeCode = "codesystem" | "identifier" | "root";

/** http://hl7.org/fhir/ValueSet/narrative-status */
export type NarrativeStatusCode = "generated" | "extensions" | "additional" | "empty";

/** http://hl7.org/fhir/ValueSet/network-type */
export type AuditEventAgentNetworkTypeCode = "1" | "2" | "3" | "4" | "5";

/** http://hl7.org/fhir/ValueSet/note-type */
export type NoteTypeCode = "display" | "print" | "printoper";

/** http://hl7.org/fhir/ValueSet/nutrition-request-status */
export type NutritionOrderStatusCode = "proposed" | "draft" | "planned" | "requested" | "active" | "on-hold" | "completed" | "cancelled" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/observation-relationshiptypes */
export type ObservationRelationshipTypeCode = "has-member" | "derived-from" | "sequel-to" | "replaces" | "qualified-by" | "interfered-by";

/** http://hl7.org/fhir/ValueSet/observation-status */
export type ObservationStatusCode = "registered" | "preliminary" | "final" | "amended" | "corrected" | "cancelled" | "entered-in-error" | "unknown";

/** http://hl7.org/fhir/ValueSet/operation-kind */
export type OperationKindCode = "operation" | "query";

/** http://hl7.org/fhir/ValueSet/operation-parameter-use */
export type OperationParameterUseCode = "in" | "out";

/** http://hl7.org/fhir/ValueSet/participantrequired */
export type ParticipantRequiredCode = "required" | "optional" | "information-only";

/** http://hl7.org/fhir/ValueSet/participationstatus */
export type ParticipationStatusCode = "accepted" | "declined" | "tentative" | "needs-action";

/** http://hl7.org/fhir/ValueSet/property-representation */
export type PropertyRepresentationCode = "xmlAttr" | "xmlText" | "typeAttr" | "cdaText" | "xhtml";

/** http://hl7.org/fhir/ValueSet/provenance-entity-role */
export type ProvenanceEntityRoleCode = "derivation" | "revision" | "quotation" | "source" | "removal";

/** http://hl7.org/fhir/ValueSet/publication-status */
export type PublicationStatusCode = "draft" | "active" | "retired" | "unknown";

/** http://hl7.org/fhir/ValueSet/quality-type */
export type QualityTypeCode = "indel" | "snp" | "unknown";

/** http://hl7.org/fhir/ValueSet/quantity-comparator */
export type QuantityComparatorCode = "<" | "<=" | ">=" | ">";

/** http://hl7.org/fhir/ValueSet/questionnaire-answers-status */
export type QuestionnaireResponseStatusCode = "in-progress" | "completed" | "amended" | "entered-in-error" | "stopped";

/** http://hl7.org/fhir/ValueSet/reaction-event-severity */
export type AllergyIntoleranceSeverityCode = "mild" | "moderate" | "severe";

/** http://hl7.org/fhir/ValueSet/reference-handling-policy */
export type ReferenceHandlingPolicyCode = "literal" | "logical" | "resolves" | "enforced" | "local";

/** http://hl7.org/fhir/ValueSet/reference-version-rules */
export type ReferenceVersionRulesCode = "either" | "independent" | "specific";

/** http://hl7.org/fhir/ValueSet/related-artifact-type */
export type RelatedArtifactTypeCode = "documentation" | "justification" | "citation" | "predecessor" | "successor" | "derived-from" | "depends-on" | "composed-of";

/** http://hl7.org/fhir/ValueSet/remittance-outcome */
export type ClaimProcessingCode = "complete" | "error" | "partial";

/** http://hl7.org/fhir/ValueSet/report-action-result-codes */
export type TestReportActionResultCode = "pass" | "skip" | "fail" | "warning" | "error";

/** http://hl7.org/fhir/ValueSet/report-participant-type */
export type TestReportParticipantTypeCode = "test-engine" | "client" | "server";

/** http://hl7.org/fhir/ValueSet/report-result-codes */
export type TestReportResultCode = "pass" | "fail" | "pending";

/** http://hl7.org/fhir/ValueSet/report-status-codes */
export type TestReportStatusCode = "completed" | "in-progress" | "waiting" | "stopped" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/repository-type */
export type RepositoryTypeCode = "directlink" | "openapi" | "login" | "oauth" | "other";

/** http://hl7.org/fhir/ValueSet/request-intent */
export type RequestIntentCode = "proposal" | "plan" | "order" | "original-order" | "reflex-order" | "filler-order" | "instance-order" | "option";

/** http://hl7.org/fhir/ValueSet/request-priority */
export type RequestPriorityCode = "routine" | "urgent" | "asap" | "stat";

/** http://hl7.org/fhir/ValueSet/request-status */
export type RequestStatusCode = "draft" | "active" | "suspended" | "cancelled" | "completed" | "entered-in-error" | "unknown";

/** http://hl7.org/fhir/ValueSet/research-study-status */
export type ResearchStudyStatusCode = "draft" | "in-progress" | "suspended" | "stopped" | "completed" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/research-subject-status */
export type ResearchSubjectStatusCode = "candidate" | "enrolled" | "active" | "suspended" | "withdrawn" | "completed";

/** http://hl7.org/fhir/ValueSet/resource-aggregation-mode */
export type AggregationModeCode = "contained" | "referenced" | "bundled";

/** http://hl7.org/fhir/ValueSet/resource-slicing-rules */
export type SlicingRulesCode = "closed" | "open" | "openAtEnd";

/** http://hl7.org/fhir/ValueSet/resource-type-link */
export type PayeeResourceTypeCode = "organization" | "patient" | "practitioner" | "relatedperson";

/** http://hl7.org/fhir/ValueSet/resource-types */
export type ResourceTypeCode = "Account" | "ActivityDefinition" | "AdverseEvent" | "AllergyIntolerance" | "Appointment" | "AppointmentResponse" | "AuditEvent" | "Basic" | "Binary" | "BodySite" | "Bundle" | "CapabilityStatement" | "CarePlan" | "CareTeam" | "ChargeItem" | "Claim" | "ClaimResponse" | "ClinicalImpression" | "CodeSystem" | "Communication" | "CommunicationRequest" | "CompartmentDefinition" | "Composition" | "ConceptMap" | "Condition" | "Consent" | "Contract" | "Coverage" | "DataElement" | "DetectedIssue" | "Device" | "DeviceComponent" | "DeviceMetric" | "DeviceRequest" | "DeviceUseStatement" | "DiagnosticReport" | "DocumentManifest" | "DocumentReference" | "DomainResource" | "EligibilityRequest" | "EligibilityResponse" | "Encounter" | "Endpoint" | "EnrollmentRequest" | "EnrollmentResponse" | "EpisodeOfCare" | "ExpansionProfile" | "ExplanationOfBenefit" | "FamilyMemberHistory" | "Flag" | "Goal" | "GraphDefinition" | "Group" | "GuidanceResponse" | "HealthcareService" | "ImagingManifest" | "ImagingStudy" | "Immunization" | "ImmunizationRecommendation" | "ImplementationGuide" | "Library" | "Linkage" | "List" | "Location" | "Measure" | "MeasureReport" | "Media" | "Medication" | "MedicationAdministration" | "MedicationDispense" | "MedicationRequest" | "MedicationStatement" | "MessageDefinition" | "MessageHeader" | "NamingSystem" | "NutritionOrder" | "Observation" | "OperationDefinition" | "OperationOutcome" | "Organization" | "Parameters" | "Patient" | "PaymentNotice" | "PaymentReconciliation" | "Person" | "PlanDefinition" | "Practitioner" | "PractitionerRole" | "Procedure" | "ProcedureRequest" | "ProcessRequest" | "ProcessResponse" | "Provenance" | "Questionnaire" | "QuestionnaireResponse" | "ReferralRequest" | "RelatedPerson" | "RequestGroup" | "ResearchStudy" | "ResearchSubject" | "Resource" | "RiskAssessment" | "Schedule" | "SearchParameter" | "Sequence" | "ServiceDefinition" | "Slot" | "Specimen" | "StructureDefinition" | "StructureMap" | "Subscription" | "Substance" | "SupplyDelivery" | "SupplyRequest" | "Task" | "TestReport" | "TestScript" | "ValueSet" | "VisionPrescription";

/** http://hl7.org/fhir/ValueSet/response-code */
export type ResponseTypeCode = "ok" | "transient-error" | "fatal-error";

/** http://hl7.org/fhir/ValueSet/restful-capability-mode */
export type RestfulCapabilityModeCode = "client" | "server";

/** http://hl7.org/fhir/ValueSet/search-comparator */
export type SearchComparatorCode = "eq" | "ne" | "gt" | "lt" | "ge" | "le" | "sa" | "eb" | "ap";

/** http://hl7.org/fhir/ValueSet/search-entry-mode */
export type SearchEntryModeCode = "match" | "include" | "outcome";

/** http://hl7.org/fhir/ValueSet/search-modifier-code */
export type SearchModifierCode = "missing" | "exact" | "contains" | "not" | "text" | "in" | "not-in" | "below" | "above" | "type";

/** http://hl7.org/fhir/ValueSet/search-param-type */
export type SearchParamTypeCode = "number" | "date" | "string" | "token" | "reference" | "composite" | "quantity" | "uri";

/** http://hl7.org/fhir/ValueSet/search-xpath-usage */
export type XPathUsageTypeCode = "normal" | "phonetic" | "nearby" | "distance" | "other";

/** http://hl7.org/fhir/ValueSet/slotstatus */
export type SlotStatusCode = "busy" | "free" | "busy-unavailable" | "busy-tentative" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/specimen-status */
export type SpecimenStatusCode = "available" | "unavailable" | "unsatisfactory" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/structure-definition-kind */
export type StructureDefinitionKindCode = "primitive-type" | "complex-type" | "resource" | "logical";

/** http://hl7.org/fhir/ValueSet/subscription-channel-type */
export type SubscriptionChannelTypeCode = "rest-hook" | "websocket" | "email" | "sms" | "message";

/** http://hl7.org/fhir/ValueSet/subscription-status */
export type SubscriptionStatusCode = "requested" | "active" | "error" | "off";

/** http://hl7.org/fhir/ValueSet/substance-status */
export type FHIRSubstanceStatusCode = "active" | "inactive" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/supplydelivery-status */
export type SupplyDeliveryStatusCode = "in-progress" | "completed" | "abandoned" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/supplydelivery-type */
export type SupplyItemTypeCode = "medication" | "device";

/** http://hl7.org/fhir/ValueSet/supplyrequest-status */
export type SupplyRequestStatusCode = "draft" | "active" | "suspended" | "cancelled" | "completed" | "entered-in-error" | "unknown";

/** http://hl7.org/fhir/ValueSet/system-restful-interaction */
export type SystemRestfulInteractionCode = "transaction" | "batch" | "search-system" | "history-system";

/** http://hl7.org/fhir/ValueSet/system-version-processing-mode */
export type SystemVersionProcessingModeCode = "default" | "check" | "override";

/** http://hl7.org/fhir/ValueSet/task-status */
export type TaskStatusCode = "draft" | "requested" | "received" | "accepted" | "rejected" | "ready" | "cancelled" | "in-progress" | "on-hold" | "failed" | "completed" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/trigger-type */
export type TriggerTypeCode = "named-event" | "periodic" | "data-added" | "data-modified" | "data-removed" | "data-accessed" | "data-access-ended";

/** http://hl7.org/fhir/ValueSet/type-derivation-rule */
export type TypeDerivationRuleCode = "specialization" | "constraint";

/** http://hl7.org/fhir/ValueSet/type-restful-interaction */
export type TypeRestfulInteractionCode = "read" | "vread" | "update" | "patch" | "delete" | "history-instance" | "history-type" | "create" | "search-type";

/** http://hl7.org/fhir/ValueSet/udi-entry-type */
export type UDIEntryTypeCode = "barcode" | "rfid" | "manual" | "card" | "self-reported" | "unknown";

/** http://hl7.org/fhir/ValueSet/units-of-time */
export type UnitsOfTimeCode = "s" | "min" | "h" | "d" | "wk" | "mo" | "a";

/** http://hl7.org/fhir/ValueSet/unknown-content-code */
export type UnknownContentCode = "no" | "extensions" | "elements" | "both";

/** http://hl7.org/fhir/ValueSet/v3-ActIncidentCode */
export type ActIncidentCode = "MVA" | "SCHOOL" | "SPT" | "WPA";

/** http://hl7.org/fhir/ValueSet/v3-ActInvoiceGroupCode */
export type ActInvoiceGroupCode = "CPNDDRGING" | "CPNDINDING" | "CPNDSUPING" | "DRUGING" | "FRAMEING" | "LENSING" | "PRDING" | "CPINV" | "CSINV" | "CSPINV" | "FININV" | "OHSINV" | "PAINV" | "RXCINV" | "RXDINV" | "SBFINV" | "VRXINV";

/** http://hl7.org/fhir/ValueSet/v3-ConfidentialityClassification */
export type ConfidentialityClassificationCode = "U" | "L" | "M" | "N" | "R" | "V";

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
  status?: AccountStatusCode;
  _status?: Element;
  type?: CodeableConcept;
  name?: FhirString;
  _name?: Element;
  /** Refers to Patient, Device, Practitioner, Location, HealthcareService, Organization. */
  subject?: Reference;
  period?: Period;
  active?: Period;
  balance?: Money;
  coverage?: AccountCoverage[];
  /** Refers to Organization. */
  owner?: Reference;
  description?: FhirString;
  _description?: Element;
  guarantor?: AccountGuarantor[];
}

export interface Element {
  id?: FhirString;
  extension?: Extension[];
}

export interface BackboneElement extends Element {
  modifierExtension?: Extension[];
}

/** Account.coverage */
export interface AccountCoverage extends BackboneElement {
  /** Refers to Coverage. */
  coverage: Reference;
  priority?: FhirPositiveInt;
  _priority?: Element;
}

/** Account.guarantor */
export interface AccountGuarantor extends BackboneElement {
  /** Refers to Patient, RelatedPerson, Organization. */
  party: Reference;
  onHold?: FhirBoolean;
  _onHold?: Element;
  period?: Period;
}

export interface ActivityDefinition extends DomainResource {
  resourceType: "ActivityDefinition";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  name?: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
  status: PublicationStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  date?: FhirDateTime;
  _date?: Element;
  publisher?: FhirString;
  _publisher?: Element;
  description?: FhirMarkdown;
  _description?: Element;
  purpose?: FhirMarkdown;
  _purpose?: Element;
  usage?: FhirString;
  _usage?: Element;
  approvalDate?: FhirDate;
  _approvalDate?: Element;
  lastReviewDate?: FhirDate;
  _lastReviewDate?: Element;
  effectivePeriod?: Period;
  useContext?: UsageContext[];
  jurisdiction?: CodeableConcept[];
  topic?: CodeableConcept[];
  contributor?: Contributor[];
  contact?: ContactDetail[];
  copyright?: FhirMarkdown;
  _copyright?: Element;
  relatedArtifact?: RelatedArtifact[];
  /** Refers to Library. */
  library?: Reference[];
  kind?: ResourceTypeCode;
  _kind?: Element;
  code?: CodeableConcept;
  timingTiming?: Timing;
  timingDateTime?: FhirDateTime;
  _timingDateTime?: Element;
  timingPeriod?: Period;
  timingRange?: Range;
  /** Refers to Location. */
  location?: Reference;
  participant?: ActivityDefinitionParticipant[];
  /** Refers to Medication, Substance. */
  productReference?: Reference;
  productCodeableConcept?: CodeableConcept;
  quantity?: Quantity;
  dosage?: Dosage[];
  bodySite?: CodeableConcept[];
  /** Refers to StructureMap. */
  transform?: Reference;
  dynamicValue?: ActivityDefinitionDynamicValue[];
}

/** ActivityDefinition.participant */
export interface ActivityDefinitionParticipant extends BackboneElement {
  type: ActionParticipantTypeCode;
  _type?: Element;
  role?: CodeableConcept;
}

/** ActivityDefinition.dynamicValue */
export interface ActivityDefinitionDynamicValue extends BackboneElement {
  description?: FhirString;
  _description?: Element;
  path?: FhirString;
  _path?: Element;
  language?: FhirString;
  _language?: Element;
  expression?: FhirString;
  _expression?: Element;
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

export interface AdverseEvent extends DomainResource {
  resourceType: "AdverseEvent";
  identifier?: Identifier;
  category?: AdverseEventCategoryCode;
  _category?: Element;
  type?: CodeableConcept;
  /** Refers to Patient, ResearchSubject, Medication, Device. */
  subject?: Reference;
  date?: FhirDateTime;
  _date?: Element;
  /** Refers to Condition. */
  reaction?: Reference[];
  /** Refers to Location. */
  location?: Reference;
  seriousness?: CodeableConcept;
  outcome?: CodeableConcept;
  /** Refers to Patient, Practitioner, RelatedPerson. */
  recorder?: Reference;
  /** Refers to Practitioner, Device. */
  eventParticipant?: Reference;
  description?: FhirString;
  _description?: Element;
  suspectEntity?: AdverseEventSuspectEntity[];
  /** Refers to Condition, Observation, AllergyIntolerance, FamilyMemberHistory, Immunization, Procedure. */
  subjectMedicalHistory?: Reference[];
  /** Refers to DocumentReference. */
  referenceDocument?: Reference[];
  /** Refers to ResearchStudy. */
  study?: Reference[];
}

/** AdverseEvent.suspectEntity */
export interface AdverseEventSuspectEntity extends BackboneElement {
  /** Refers to Substance, Medication, MedicationAdministration, MedicationStatement, Device. */
  instance: Reference;
  causality?: AdverseEventCausalityCode;
  _causality?: Element;
  causalityAssessment?: CodeableConcept;
  causalityProductRelatedness?: FhirString;
  _causalityProductRelatedness?: Element;
  causalityMethod?: CodeableConcept;
  /** Refers to Practitioner, PractitionerRole. */
  causalityAuthor?: Reference;
  causalityResult?: CodeableConcept;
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
  clinicalStatus?: AllergyIntoleranceClinicalStatusCode;
  _clinicalStatus?: Element;
  verificationStatus: AllergyIntoleranceVerificationStatusCode;
  _verificationStatus?: Element;
  type?: AllergyIntoleranceTypeCode;
  _type?: Element;
  category?: Array<AllergyIntoleranceCategoryCode | null>;
  _category?: Array<Element | null>;
  criticality?: AllergyIntoleranceCriticalityCode;
  _criticality?: Element;
  code?: CodeableConcept;
  /** Refers to Patient. */
  patient: Reference;
  onsetDateTime?: FhirDateTime;
  _onsetDateTime?: Element;
  onsetAge?: Age;
  onsetPeriod?: Period;
  onsetRange?: Range;
  onsetString?: FhirString;
  _onsetString?: Element;
  assertedDate?: FhirDateTime;
  _assertedDate?: Element;
  /** Refers to Practitioner, Patient. */
  recorder?: Reference;
  /** Refers to Patient, RelatedPerson, Practitioner. */
  asserter?: Reference;
  lastOccurrence?: FhirDateTime;
  _lastOccurrence?: Element;
  note?: Annotation[];
  reaction?: AllergyIntoleranceReaction[];
}

/** AllergyIntolerance.reaction */
export interface AllergyIntoleranceReaction extends BackboneElement {
  substance?: CodeableConcept;
  manifestation: CodeableConcept[];
  description?: FhirString;
  _description?: Element;
  onset?: FhirDateTime;
  _onset?: Element;
  severity?: AllergyIntoleranceSeverityCode;
  _severity?: Element;
  exposureRoute?: CodeableConcept;
  note?: Annotation[];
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
  serviceCategory?: CodeableConcept;
  serviceType?: CodeableConcept[];
  specialty?: CodeableConcept[];
  appointmentType?: CodeableConcept;
  reason?: CodeableConcept[];
  /** Refers to Condition, Procedure. */
  indication?: Reference[];
  priority?: FhirUnsignedInt;
  _priority?: Element;
  description?: FhirString;
  _description?: Element;
  supportingInformation?: Reference[];
  start?: FhirInstant;
  _start?: Element;
  end?: FhirInstant;
  _end?: Element;
  minutesDuration?: FhirPositiveInt;
  _minutesDuration?: Element;
  /** Refers to Slot. */
  slot?: Reference[];
  created?: FhirDateTime;
  _created?: Element;
  comment?: FhirString;
  _comment?: Element;
  /** Refers to ReferralRequest. */
  incomingReferral?: Reference[];
  participant: AppointmentParticipant[];
  requestedPeriod?: Period[];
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
  participantStatus: ParticipationStatusCode;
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
  type: Coding;
  subtype?: Coding[];
  action?: AuditEventActionCode;
  _action?: Element;
  recorded: FhirInstant;
  _recorded?: Element;
  outcome?: AuditEventOutcomeCode;
  _outcome?: Element;
  outcomeDesc?: FhirString;
  _outcomeDesc?: Element;
  purposeOfEvent?: CodeableConcept[];
  agent: AuditEventAgent[];
  source: AuditEventSource;
  entity?: AuditEventEntity[];
}

/** AuditEvent.agent */
export interface AuditEventAgent extends BackboneElement {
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
  network?: AuditEventAgentNetwork;
  purposeOfUse?: CodeableConcept[];
}

/** AuditEvent.agent.network */
export interface AuditEventAgentNetwork extends BackboneElement {
  address?: FhirString;
  _address?: Element;
  type?: AuditEventAgentNetworkTypeCode;
  _type?: Element;
}

/** AuditEvent.source */
export interface AuditEventSource extends BackboneElement {
  site?: FhirString;
  _site?: Element;
  identifier: Identifier;
  type?: Coding[];
}

/** AuditEvent.entity */
export interface AuditEventEntity extends BackboneElement {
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
  detail?: AuditEventEntityDetail[];
}

/** AuditEvent.entity.detail */
export interface AuditEventEntityDetail extends BackboneElement {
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
  created?: FhirDate;
  _created?: Element;
  /** Refers to Practitioner, Patient, RelatedPerson. */
  author?: Reference;
}

export interface Binary extends Resource {
  resourceType: "Binary";
  contentType: FhirCode;
  _contentType?: Element;
  securityContext?: Reference;
  content: FhirBase64Binary;
  _content?: Element;
}

export interface BodySite extends DomainResource {
  resourceType: "BodySite";
  identifier?: Identifier[];
  active?: FhirBoolean;
  _active?: Element;
  code?: CodeableConcept;
  qualifier?: CodeableConcept[];
  description?: FhirString;
  _description?: Element;
  image?: Attachment[];
  /** Refers to Patient. */
  patient: Reference;
}

export interface Bundle extends Resource {
  resourceType: "Bundle";
  identifier?: Identifier;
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
  outcome?: AnyResource;
}

export interface CapabilityStatement extends DomainResource {
  resourceType: "CapabilityStatement";
  url?: FhirUri;
  _url?: Element;
  version?: FhirString;
  _version?: Element;
  name?: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
  status: PublicationStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  date: FhirDateTime;
  _date?: Element;
  publisher?: FhirString;
  _publisher?: Element;
  contact?: ContactDetail[];
  description?: FhirMarkdown;
  _description?: Element;
  useContext?: UsageContext[];
  jurisdiction?: CodeableConcept[];
  purpose?: FhirMarkdown;
  _purpose?: Element;
  copyright?: FhirMarkdown;
  _copyright?: Element;
  kind: CapabilityStatementKindCode;
  _kind?: Element;
  instantiates?: Array<FhirUri | null>;
  _instantiates?: Array<Element | null>;
  software?: CapabilityStatementSoftware;
  implementation?: CapabilityStatementImplementation;
  fhirVersion: FhirId;
  _fhirVersion?: Element;
  acceptUnknown: UnknownContentCode;
  _acceptUnknown?: Element;
  format: Array<FhirCode | null>;
  _format?: Array<Element | null>;
  patchFormat?: Array<FhirCode | null>;
  _patchFormat?: Array<Element | null>;
  implementationGuide?: Array<FhirUri | null>;
  _implementationGuide?: Array<Element | null>;
  /** Refers to StructureDefinition. */
  profile?: Reference[];
  rest?: CapabilityStatementRest[];
  messaging?: CapabilityStatementMessaging[];
  document?: CapabilityStatementDocument[];
}

/** CapabilityStatement.software */
export interface CapabilityStatementSoftware extends BackboneElement {
  name: FhirString;
  _name?: Element;
  version?: FhirString;
  _version?: Element;
  releaseDate?: FhirDateTime;
  _releaseDate?: Element;
}

/** CapabilityStatement.implementation */
export interface CapabilityStatementImplementation extends BackboneElement {
  description: FhirString;
  _description?: Element;
  url?: FhirUri;
  _url?: Element;
}

/** CapabilityStatement.rest */
export interface CapabilityStatementRest extends BackboneElement {
  mode: RestfulCapabilityModeCode;
  _mode?: Element;
  documentation?: FhirString;
  _documentation?: Element;
  security?: CapabilityStatementRestSecurity;
  resource?: CapabilityStatementRestResource[];
  interaction?: CapabilityStatementSystemInteraction[];
  searchParam?: CapabilityStatementRestResourceSearchParam[];
  operation?: CapabilityStatementRestOperation[];
  compartment?: Array<FhirUri | null>;
  _compartment?: Array<Element | null>;
}

/** CapabilityStatement.rest.security */
export interface CapabilityStatementRestSecurity extends BackboneElement {
  cors?: FhirBoolean;
  _cors?: Element;
  service?: CodeableConcept[];
  description?: FhirString;
  _description?: Element;
  certificate?: CapabilityStatementRestSecurityCertificate[];
}

/** CapabilityStatement.rest.security.certificate */
export interface CapabilityStatementRestSecurityCertificate extends BackboneElement {
  type?: FhirCode;
  _type?: Element;
  blob?: FhirBase64Binary;
  _blob?: Element;
}

/** CapabilityStatement.rest.resource */
export interface CapabilityStatementRestResource extends BackboneElement {
  type: ResourceTypeCode;
  _type?: Element;
  /** Refers to StructureDefinition. */
  profile?: Reference;
  documentation?: FhirMarkdown;
  _documentation?: Element;
  interaction: CapabilityStatementResourceInteraction[];
  versioning?: ResourceVersionPolicyCode;
  _versioning?: Element;
  readHistory?: FhirBoolean;
  _readHistory?: Element;
  updateCreate?: FhirBoolean;
  _updateCreate?: Element;
  conditionalCreate?: FhirBoolean;
  _conditionalCreate?: Element;
  conditionalRead?: ConditionalReadStatusCode;
  _conditionalRead?: Element;
  conditionalUpdate?: FhirBoolean;
  _conditionalUpdate?: Element;
  conditionalDelete?: ConditionalDeleteStatusCode;
  _conditionalDelete?: Element;
  referencePolicy?: Array<ReferenceHandlingPolicyCode | null>;
  _referencePolicy?: Array<Element | null>;
  searchInclude?: Array<FhirString | null>;
  _searchInclude?: Array<Element | null>;
  searchRevInclude?: Array<FhirString | null>;
  _searchRevInclude?: Array<Element | null>;
  searchParam?: CapabilityStatementRestResourceSearchParam[];
}

/** CapabilityStatement.rest.resource.interaction */
export interface CapabilityStatementResourceInteraction extends BackboneElement {
  code: TypeRestfulInteractionCode;
  _code?: Element;
  documentation?: FhirString;
  _documentation?: Element;
}

/** CapabilityStatement.rest.resource.searchParam */
export interface CapabilityStatementRestResourceSearchParam extends BackboneElement {
  name: FhirString;
  _name?: Element;
  definition?: FhirUri;
  _definition?: Element;
  type: SearchParamTypeCode;
  _type?: Element;
  documentation?: FhirString;
  _documentation?: Element;
}

/** CapabilityStatement.rest.interaction */
export interface CapabilityStatementSystemInteraction extends BackboneElement {
  code: SystemRestfulInteractionCode;
  _code?: Element;
  documentation?: FhirString;
  _documentation?: Element;
}

/** CapabilityStatement.rest.operation */
export interface CapabilityStatementRestOperation extends BackboneElement {
  name: FhirString;
  _name?: Element;
  /** Refers to OperationDefinition. */
  definition: Reference;
}

/** CapabilityStatement.messaging */
export interface CapabilityStatementMessaging extends BackboneElement {
  endpoint?: CapabilityStatementMessagingEndpoint[];
  reliableCache?: FhirUnsignedInt;
  _reliableCache?: Element;
  documentation?: FhirString;
  _documentation?: Element;
  supportedMessage?: CapabilityStatementMessagingSupportedMessage[];
  event?: CapabilityStatementMessagingEvent[];
}

/** CapabilityStatement.messaging.endpoint */
export interface CapabilityStatementMessagingEndpoint extends BackboneElement {
  protocol: Coding;
  address: FhirUri;
  _address?: Element;
}

/** CapabilityStatement.messaging.supportedMessage */
export interface CapabilityStatementMessagingSupportedMessage extends BackboneElement {
  mode: EventCapabilityModeCode;
  _mode?: Element;
  /** Refers to MessageDefinition. */
  definition: Reference;
}

/** CapabilityStatement.messaging.event */
export interface CapabilityStatementMessagingEvent extends BackboneElement {
  code: Coding;
  category?: MessageSignificanceCategoryCode;
  _category?: Element;
  mode: EventCapabilityModeCode;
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

/** CapabilityStatement.document */
export interface CapabilityStatementDocument extends BackboneElement {
  mode: DocumentModeCode;
  _mode?: Element;
  documentation?: FhirString;
  _documentation?: Element;
  /** Refers to StructureDefinition. */
  profile: Reference;
}

export interface CarePlan extends DomainResource {
  resourceType: "CarePlan";
  identifier?: Identifier[];
  /** Refers to PlanDefinition, Questionnaire. */
  definition?: Reference[];
  /** Refers to CarePlan. */
  basedOn?: Reference[];
  /** Refers to CarePlan. */
  replaces?: Reference[];
  /** Refers to CarePlan. */
  partOf?: Reference[];
  status: CarePlanStatusCode;
  _status?: Element;
  intent: CarePlanIntentCode;
  _intent?: Element;
  category?: CodeableConcept[];
  title?: FhirString;
  _title?: Element;
  description?: FhirString;
  _description?: Element;
  /** Refers to Patient, Group. */
  subject: Reference;
  /** Refers to Encounter, EpisodeOfCare. */
  context?: Reference;
  period?: Period;
  /** Refers to Patient, Practitioner, RelatedPerson, Organization, CareTeam. */
  author?: Reference[];
  /** Refers to CareTeam. */
  careTeam?: Reference[];
  /** Refers to Condition. */
  addresses?: Reference[];
  supportingInfo?: Reference[];
  /** Refers to Goal. */
  goal?: Reference[];
  activity?: CarePlanActivity[];
  note?: Annotation[];
}

/** CarePlan.activity */
export interface CarePlanActivity extends BackboneElement {
  outcomeCodeableConcept?: CodeableConcept[];
  outcomeReference?: Reference[];
  progress?: Annotation[];
  /** Refers to Appointment, CommunicationRequest, DeviceRequest, MedicationRequest, NutritionOrder, Task, ProcedureRequest, ReferralRequest, VisionPrescription, RequestGroup. */
  reference?: Reference;
  detail?: CarePlanActivityDetail;
}

/** CarePlan.activity.detail */
export interface CarePlanActivityDetail extends BackboneElement {
  category?: CodeableConcept;
  /** Refers to PlanDefinition, ActivityDefinition, Questionnaire. */
  definition?: Reference;
  code?: CodeableConcept;
  reasonCode?: CodeableConcept[];
  /** Refers to Condition. */
  reasonReference?: Reference[];
  /** Refers to Goal. */
  goal?: Reference[];
  status: CarePlanActivityStatusCode;
  _status?: Element;
  statusReason?: FhirString;
  _statusReason?: Element;
  prohibited?: FhirBoolean;
  _prohibited?: Element;
  scheduledTiming?: Timing;
  scheduledPeriod?: Period;
  scheduledString?: FhirString;
  _scheduledString?: Element;
  /** Refers to Location. */
  location?: Reference;
  /** Refers to Practitioner, Organization, RelatedPerson, Patient, CareTeam. */
  performer?: Reference[];
  productCodeableConcept?: CodeableConcept;
  /** Refers to Medication, Substance. */
  productReference?: Reference;
  dailyAmount?: Quantity;
  quantity?: Quantity;
  description?: FhirString;
  _description?: Element;
}

export interface CareTeam extends DomainResource {
  resourceType: "CareTeam";
  identifier?: Identifier[];
  status?: CareTeamStatusCode;
  _status?: Element;
  category?: CodeableConcept[];
  name?: FhirString;
  _name?: Element;
  /** Refers to Patient, Group. */
  subject?: Reference;
  /** Refers to Encounter, EpisodeOfCare. */
  context?: Reference;
  period?: Period;
  participant?: CareTeamParticipant[];
  reasonCode?: CodeableConcept[];
  /** Refers to Condition. */
  reasonReference?: Reference[];
  /** Refers to Organization. */
  managingOrganization?: Reference[];
  note?: Annotation[];
}

/** CareTeam.participant */
export interface CareTeamParticipant extends BackboneElement {
  role?: CodeableConcept;
  /** Refers to Practitioner, RelatedPerson, Patient, Organization, CareTeam. */
  member?: Reference;
  /** Refers to Organization. */
  onBehalfOf?: Reference;
  period?: Period;
}

export interface ChargeItem extends DomainResource {
  resourceType: "ChargeItem";
  identifier?: Identifier;
  definition?: Array<FhirUri | null>;
  _definition?: Array<Element | null>;
  status: ChargeItemStatusCode;
  _status?: Element;
  /** Refers to ChargeItem. */
  partOf?: Reference[];
  code: CodeableConcept;
  /** Refers to Patient, Group. */
  subject: Reference;
  /** Refers to Encounter, EpisodeOfCare. */
  context?: Reference;
  occurrenceDateTime?: FhirDateTime;
  _occurrenceDateTime?: Element;
  occurrencePeriod?: Period;
  occurrenceTiming?: Timing;
  participant?: ChargeItemParticipant[];
  /** Refers to Organization. */
  performingOrganization?: Reference;
  /** Refers to Organization. */
  requestingOrganization?: Reference;
  quantity?: Quantity;
  bodysite?: CodeableConcept[];
  factorOverride?: FhirDecimal;
  _factorOverride?: Element;
  priceOverride?: Money;
  overrideReason?: FhirString;
  _overrideReason?: Element;
  /** Refers to Practitioner, Organization, Patient, Device, RelatedPerson. */
  enterer?: Reference;
  enteredDate?: FhirDateTime;
  _enteredDate?: Element;
  reason?: CodeableConcept[];
  /** Refers to DiagnosticReport, ImagingStudy, Immunization, MedicationAdministration, MedicationDispense, Observation, Procedure, SupplyDelivery. */
  service?: Reference[];
  /** Refers to Account. */
  account?: Reference[];
  note?: Annotation[];
  supportingInformation?: Reference[];
}

/** ChargeItem.participant */
export interface ChargeItemParticipant extends BackboneElement {
  role?: CodeableConcept;
  /** Refers to Practitioner, Organization, Patient, Device, RelatedPerson. */
  actor: Reference;
}

export interface Claim extends DomainResource {
  resourceType: "Claim";
  identifier?: Identifier[];
  status?: FinancialResourceStatusCode;
  _status?: Element;
  type?: CodeableConcept;
  subType?: CodeableConcept[];
  use?: UseCode;
  _use?: Element;
  /** Refers to Patient. */
  patient?: Reference;
  billablePeriod?: Period;
  created?: FhirDateTime;
  _created?: Element;
  /** Refers to Practitioner. */
  enterer?: Reference;
  /** Refers to Organization. */
  insurer?: Reference;
  /** Refers to Practitioner. */
  provider?: Reference;
  /** Refers to Organization. */
  organization?: Reference;
  priority?: CodeableConcept;
  fundsReserve?: CodeableConcept;
  related?: ClaimRelatedClaim[];
  /** Refers to MedicationRequest, VisionPrescription. */
  prescription?: Reference;
  /** Refers to MedicationRequest. */
  originalPrescription?: Reference;
  payee?: ClaimPayee;
  /** Refers to ReferralRequest. */
  referral?: Reference;
  /** Refers to Location. */
  facility?: Reference;
  careTeam?: ClaimCareTeam[];
  information?: ClaimSpecialCondition[];
  diagnosis?: ClaimDiagnosis[];
  procedure?: ClaimProcedure[];
  insurance?: ClaimInsurance[];
  accident?: ClaimAccident;
  employmentImpacted?: Period;
  hospitalization?: Period;
  item?: ClaimItem[];
  total?: Money;
}

/** Claim.related */
export interface ClaimRelatedClaim extends BackboneElement {
  /** Refers to Claim. */
  claim?: Reference;
  relationship?: CodeableConcept;
  reference?: Identifier;
}

/** Claim.payee */
export interface ClaimPayee extends BackboneElement {
  type: CodeableConcept;
  resourceType?: Coding;
  /** Refers to Practitioner, Organization, Patient, RelatedPerson. */
  party?: Reference;
}

/** Claim.careTeam */
export interface ClaimCareTeam extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  /** Refers to Practitioner, Organization. */
  provider: Reference;
  responsible?: FhirBoolean;
  _responsible?: Element;
  role?: CodeableConcept;
  qualification?: CodeableConcept;
}

/** Claim.information */
export interface ClaimSpecialCondition extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  category: CodeableConcept;
  code?: CodeableConcept;
  timingDate?: FhirDate;
  _timingDate?: Element;
  timingPeriod?: Period;
  valueString?: FhirString;
  _valueString?: Element;
  valueQuantity?: Quantity;
  valueAttachment?: Attachment;
  valueReference?: Reference;
  reason?: CodeableConcept;
}

/** Claim.diagnosis */
export interface ClaimDiagnosis extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  diagnosisCodeableConcept?: CodeableConcept;
  /** Refers to Condition. */
  diagnosisReference?: Reference;
  type?: CodeableConcept[];
  packageCode?: CodeableConcept;
}

/** Claim.procedure */
export interface ClaimProcedure extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  date?: FhirDateTime;
  _date?: Element;
  procedureCodeableConcept?: CodeableConcept;
  /** Refers to Procedure. */
  procedureReference?: Reference;
}

/** Claim.insurance */
export interface ClaimInsurance extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  focal: FhirBoolean;
  _focal?: Element;
  /** Refers to Coverage. */
  coverage: Reference;
  businessArrangement?: FhirString;
  _businessArrangement?: Element;
  preAuthRef?: Array<FhirString | null>;
  _preAuthRef?: Array<Element | null>;
  /** Refers to ClaimResponse. */
  claimResponse?: Reference;
}

/** Claim.accident */
export interface ClaimAccident extends BackboneElement {
  date: FhirDate;
  _date?: Element;
  type?: CodeableConcept;
  locationAddress?: Address;
  /** Refers to Location. */
  locationReference?: Reference;
}

/** Claim.item */
export interface ClaimItem extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  careTeamLinkId?: Array<FhirPositiveInt | null>;
  _careTeamLinkId?: Array<Element | null>;
  diagnosisLinkId?: Array<FhirPositiveInt | null>;
  _diagnosisLinkId?: Array<Element | null>;
  procedureLinkId?: Array<FhirPositiveInt | null>;
  _procedureLinkId?: Array<Element | null>;
  informationLinkId?: Array<FhirPositiveInt | null>;
  _informationLinkId?: Array<Element | null>;
  revenue?: CodeableConcept;
  category?: CodeableConcept;
  service?: CodeableConcept;
  modifier?: CodeableConcept[];
  programCode?: CodeableConcept[];
  servicedDate?: FhirDate;
  _servicedDate?: Element;
  servicedPeriod?: Period;
  locationCodeableConcept?: CodeableConcept;
  locationAddress?: Address;
  /** Refers to Location. */
  locationReference?: Reference;
  quantity?: Quantity;
  unitPrice?: Money;
  factor?: FhirDecimal;
  _factor?: Element;
  net?: Money;
  /** Refers to Device. */
  udi?: Reference[];
  bodySite?: CodeableConcept;
  subSite?: CodeableConcept[];
  /** Refers to Encounter. */
  encounter?: Reference[];
  detail?: ClaimDetail[];
}

/** Claim.item.detail */
export interface ClaimDetail extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  revenue?: CodeableConcept;
  category?: CodeableConcept;
  service?: CodeableConcept;
  modifier?: CodeableConcept[];
  programCode?: CodeableConcept[];
  quantity?: Quantity;
  unitPrice?: Money;
  factor?: FhirDecimal;
  _factor?: Element;
  net?: Money;
  /** Refers to Device. */
  udi?: Reference[];
  subDetail?: ClaimSubDetail[];
}

/** Claim.item.detail.subDetail */
export interface ClaimSubDetail extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  revenue?: CodeableConcept;
  category?: CodeableConcept;
  service?: CodeableConcept;
  modifier?: CodeableConcept[];
  programCode?: CodeableConcept[];
  quantity?: Quantity;
  unitPrice?: Money;
  factor?: FhirDecimal;
  _factor?: Element;
  net?: Money;
  /** Refers to Device. */
  udi?: Reference[];
}

export interface ClaimResponse extends DomainResource {
  resourceType: "ClaimResponse";
  identifier?: Identifier[];
  status?: FinancialResourceStatusCode;
  _status?: Element;
  /** Refers to Patient. */
  patient?: Reference;
  created?: FhirDateTime;
  _created?: Element;
  /** Refers to Organization. */
  insurer?: Reference;
  /** Refers to Practitioner. */
  requestProvider?: Reference;
  /** Refers to Organization. */
  requestOrganization?: Reference;
  /** Refers to Claim. */
  request?: Reference;
  outcome?: CodeableConcept;
  disposition?: FhirString;
  _disposition?: Element;
  payeeType?: CodeableConcept;
  item?: ClaimResponseItem[];
  addItem?: ClaimResponseAddedItem[];
  error?: ClaimResponseError[];
  totalCost?: Money;
  unallocDeductable?: Money;
  totalBenefit?: Money;
  payment?: ClaimResponsePayment;
  reserved?: Coding;
  form?: CodeableConcept;
  processNote?: ClaimResponseNote[];
  /** Refers to CommunicationRequest. */
  communicationRequest?: Reference[];
  insurance?: ClaimResponseInsurance[];
}

/** ClaimResponse.item */
export interface ClaimResponseItem extends BackboneElement {
  sequenceLinkId: FhirPositiveInt;
  _sequenceLinkId?: Element;
  noteNumber?: Array<FhirPositiveInt | null>;
  _noteNumber?: Array<Element | null>;
  adjudication?: ClaimResponseAdjudication[];
  detail?: ClaimResponseItemDetail[];
}

/** ClaimResponse.item.adjudication */
export interface ClaimResponseAdjudication extends BackboneElement {
  category: CodeableConcept;
  reason?: CodeableConcept;
  amount?: Money;
  value?: FhirDecimal;
  _value?: Element;
}

/** ClaimResponse.item.detail */
export interface ClaimResponseItemDetail extends BackboneElement {
  sequenceLinkId: FhirPositiveInt;
  _sequenceLinkId?: Element;
  noteNumber?: Array<FhirPositiveInt | null>;
  _noteNumber?: Array<Element | null>;
  adjudication?: ClaimResponseAdjudication[];
  subDetail?: ClaimResponseSubDetail[];
}

/** ClaimResponse.item.detail.subDetail */
export interface ClaimResponseSubDetail extends BackboneElement {
  sequenceLinkId: FhirPositiveInt;
  _sequenceLinkId?: Element;
  noteNumber?: Array<FhirPositiveInt | null>;
  _noteNumber?: Array<Element | null>;
  adjudication?: ClaimResponseAdjudication[];
}

/** ClaimResponse.addItem */
export interface ClaimResponseAddedItem extends BackboneElement {
  sequenceLinkId?: Array<FhirPositiveInt | null>;
  _sequenceLinkId?: Array<Element | null>;
  revenue?: CodeableConcept;
  category?: CodeableConcept;
  service?: CodeableConcept;
  modifier?: CodeableConcept[];
  fee?: Money;
  noteNumber?: Array<FhirPositiveInt | null>;
  _noteNumber?: Array<Element | null>;
  adjudication?: ClaimResponseAdjudication[];
  detail?: ClaimResponseAddedItemsDetail[];
}

/** ClaimResponse.addItem.detail */
export interface ClaimResponseAddedItemsDetail extends BackboneElement {
  revenue?: CodeableConcept;
  category?: CodeableConcept;
  service?: CodeableConcept;
  modifier?: CodeableConcept[];
  fee?: Money;
  noteNumber?: Array<FhirPositiveInt | null>;
  _noteNumber?: Array<Element | null>;
  adjudication?: ClaimResponseAdjudication[];
}

/** ClaimResponse.error */
export interface ClaimResponseError extends BackboneElement {
  sequenceLinkId?: FhirPositiveInt;
  _sequenceLinkId?: Element;
  detailSequenceLinkId?: FhirPositiveInt;
  _detailSequenceLinkId?: Element;
  subdetailSequenceLinkId?: FhirPositiveInt;
  _subdetailSequenceLinkId?: Element;
  code: CodeableConcept;
}

/** ClaimResponse.payment */
export interface ClaimResponsePayment extends BackboneElement {
  type?: CodeableConcept;
  adjustment?: Money;
  adjustmentReason?: CodeableConcept;
  date?: FhirDate;
  _date?: Element;
  amount?: Money;
  identifier?: Identifier;
}

/** ClaimResponse.processNote */
export interface ClaimResponseNote extends BackboneElement {
  number?: FhirPositiveInt;
  _number?: Element;
  type?: CodeableConcept;
  text?: FhirString;
  _text?: Element;
  language?: CodeableConcept;
}

/** ClaimResponse.insurance */
export interface ClaimResponseInsurance extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  focal: FhirBoolean;
  _focal?: Element;
  /** Refers to Coverage. */
  coverage: Reference;
  businessArrangement?: FhirString;
  _businessArrangement?: Element;
  preAuthRef?: Array<FhirString | null>;
  _preAuthRef?: Array<Element | null>;
  /** Refers to ClaimResponse. */
  claimResponse?: Reference;
}

export interface ClinicalImpression extends DomainResource {
  resourceType: "ClinicalImpression";
  identifier?: Identifier[];
  status: ClinicalImpressionStatusCode;
  _status?: Element;
  code?: CodeableConcept;
  description?: FhirString;
  _description?: Element;
  /** Refers to Patient, Group. */
  subject: Reference;
  /** Refers to Encounter, EpisodeOfCare. */
  context?: Reference;
  effectiveDateTime?: FhirDateTime;
  _effectiveDateTime?: Element;
  effectivePeriod?: Period;
  date?: FhirDateTime;
  _date?: Element;
  /** Refers to Practitioner. */
  assessor?: Reference;
  /** Refers to ClinicalImpression. */
  previous?: Reference;
  /** Refers to Condition, AllergyIntolerance. */
  problem?: Reference[];
  investigation?: ClinicalImpressionInvestigation[];
  protocol?: Array<FhirUri | null>;
  _protocol?: Array<Element | null>;
  summary?: FhirString;
  _summary?: Element;
  finding?: ClinicalImpressionFinding[];
  prognosisCodeableConcept?: CodeableConcept[];
  /** Refers to RiskAssessment. */
  prognosisReference?: Reference[];
  /** Refers to ReferralRequest, ProcedureRequest, Procedure, MedicationRequest, Appointment. */
  action?: Reference[];
  note?: Annotation[];
}

/** ClinicalImpression.investigation */
export interface ClinicalImpressionInvestigation extends BackboneElement {
  code: CodeableConcept;
  /** Refers to Observation, QuestionnaireResponse, FamilyMemberHistory, DiagnosticReport, RiskAssessment, ImagingStudy. */
  item?: Reference[];
}

/** ClinicalImpression.finding */
export interface ClinicalImpressionFinding extends BackboneElement {
  itemCodeableConcept?: CodeableConcept;
  /** Refers to Condition, Observation. */
  itemReference?: Reference;
  basis?: FhirString;
  _basis?: Element;
}

export interface CodeSystem extends DomainResource {
  resourceType: "CodeSystem";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier;
  version?: FhirString;
  _version?: Element;
  name?: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
  status: PublicationStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  date?: FhirDateTime;
  _date?: Element;
  publisher?: FhirString;
  _publisher?: Element;
  contact?: ContactDetail[];
  description?: FhirMarkdown;
  _description?: Element;
  useContext?: UsageContext[];
  jurisdiction?: CodeableConcept[];
  purpose?: FhirMarkdown;
  _purpose?: Element;
  copyright?: FhirMarkdown;
  _copyright?: Element;
  caseSensitive?: FhirBoolean;
  _caseSensitive?: Element;
  valueSet?: FhirUri;
  _valueSet?: Element;
  hierarchyMeaning?: CodeSystemHierarchyMeaningCode;
  _hierarchyMeaning?: Element;
  compositional?: FhirBoolean;
  _compositional?: Element;
  versionNeeded?: FhirBoolean;
  _versionNeeded?: Element;
  content: CodeSystemContentModeCode;
  _content?: Element;
  count?: FhirUnsignedInt;
  _count?: Element;
  filter?: CodeSystemFilter[];
  property?: CodeSystemProperty[];
  concept?: CodeSystemConceptDefinition[];
}

/** CodeSystem.filter */
export interface CodeSystemFilter extends BackboneElement {
  code: FhirCode;
  _code?: Element;
  description?: FhirString;
  _description?: Element;
  operator: Array<FilterOperatorCode | null>;
  _operator?: Array<Element | null>;
  value: FhirString;
  _value?: Element;
}

/** CodeSystem.property */
export interface CodeSystemProperty extends BackboneElement {
  code: FhirCode;
  _code?: Element;
  uri?: FhirUri;
  _uri?: Element;
  description?: FhirString;
  _description?: Element;
  type: PropertyTypeCode;
  _type?: Element;
}

/** CodeSystem.concept */
export interface CodeSystemConceptDefinition extends BackboneElement {
  code: FhirCode;
  _code?: Element;
  display?: FhirString;
  _display?: Element;
  definition?: FhirString;
  _definition?: Element;
  designation?: CodeSystemConceptDesignation[];
  property?: CodeSystemConceptProperty[];
  concept?: CodeSystemConceptDefinition[];
}

/** CodeSystem.concept.designation */
export interface CodeSystemConceptDesignation extends BackboneElement {
  language?: FhirCode;
  _language?: Element;
  use?: Coding;
  value: FhirString;
  _value?: Element;
}

/** CodeSystem.concept.property */
export interface CodeSystemConceptProperty extends BackboneElement {
  code: FhirCode;
  _code?: Element;
  valueCode?: FhirCode;
  _valueCode?: Element;
  valueCoding?: Coding;
  valueString?: FhirString;
  _valueString?: Element;
  valueInteger?: FhirInteger;
  _valueInteger?: Element;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueDateTime?: FhirDateTime;
  _valueDateTime?: Element;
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
  /** Refers to PlanDefinition, ActivityDefinition. */
  definition?: Reference[];
  basedOn?: Reference[];
  partOf?: Reference[];
  status: EventStatusCode;
  _status?: Element;
  notDone?: FhirBoolean;
  _notDone?: Element;
  notDoneReason?: CodeableConcept;
  category?: CodeableConcept[];
  medium?: CodeableConcept[];
  /** Refers to Patient, Group. */
  subject?: Reference;
  /** Refers to Device, Organization, Patient, Practitioner, RelatedPerson, Group. */
  recipient?: Reference[];
  topic?: Reference[];
  /** Refers to Encounter, EpisodeOfCare. */
  context?: Reference;
  sent?: FhirDateTime;
  _sent?: Element;
  received?: FhirDateTime;
  _received?: Element;
  /** Refers to Device, Organization, Patient, Practitioner, RelatedPerson. */
  sender?: Reference;
  reasonCode?: CodeableConcept[];
  /** Refers to Condition, Observation. */
  reasonReference?: Reference[];
  payload?: CommunicationPayload[];
  note?: Annotation[];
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
  basedOn?: Reference[];
  /** Refers to CommunicationRequest. */
  replaces?: Reference[];
  groupIdentifier?: Identifier;
  status: RequestStatusCode;
  _status?: Element;
  category?: CodeableConcept[];
  priority?: RequestPriorityCode;
  _priority?: Element;
  medium?: CodeableConcept[];
  /** Refers to Patient, Group. */
  subject?: Reference;
  /** Refers to Device, Organization, Patient, Practitioner, RelatedPerson, Group, CareTeam. */
  recipient?: Reference[];
  topic?: Reference[];
  /** Refers to Encounter, EpisodeOfCare. */
  context?: Reference;
  payload?: CommunicationRequestPayload[];
  occurrenceDateTime?: FhirDateTime;
  _occurrenceDateTime?: Element;
  occurrencePeriod?: Period;
  authoredOn?: FhirDateTime;
  _authoredOn?: Element;
  /** Refers to Device, Organization, Patient, Practitioner, RelatedPerson. */
  sender?: Reference;
  requester?: CommunicationRequestRequester;
  reasonCode?: CodeableConcept[];
  /** Refers to Condition, Observation. */
  reasonReference?: Reference[];
  note?: Annotation[];
}

/** CommunicationRequest.payload */
export interface CommunicationRequestPayload extends BackboneElement {
  contentString?: FhirString;
  _contentString?: Element;
  contentAttachment?: Attachment;
  contentReference?: Reference;
}

/** CommunicationRequest.requester */
export interface CommunicationRequestRequester extends BackboneElement {
  /** Refers to Practitioner, Organization, Patient, RelatedPerson, Device. */
  agent: Reference;
  /** Refers to Organization. */
  onBehalfOf?: Reference;
}

export interface CompartmentDefinition extends DomainResource {
  resourceType: "CompartmentDefinition";
  url: FhirUri;
  _url?: Element;
  name: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
  status: PublicationStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  date?: FhirDateTime;
  _date?: Element;
  publisher?: FhirString;
  _publisher?: Element;
  contact?: ContactDetail[];
  description?: FhirMarkdown;
  _description?: Element;
  purpose?: FhirMarkdown;
  _purpose?: Element;
  useContext?: UsageContext[];
  jurisdiction?: CodeableConcept[];
  code: CompartmentTypeCode;
  _code?: Element;
  search: FhirBoolean;
  _search?: Element;
  resource?: CompartmentDefinitionResource[];
}

/** CompartmentDefinition.resource */
export interface CompartmentDefinitionResource extends BackboneElement {
  code: ResourceTypeCode;
  _code?: Element;
  param?: Array<FhirString | null>;
  _param?: Array<Element | null>;
  documentation?: FhirString;
  _documentation?: Element;
}

export interface Composition extends DomainResource {
  resourceType: "Composition";
  identifier?: Identifier;
  status: CompositionStatusCode;
  _status?: Element;
  type: CodeableConcept;
  class?: CodeableConcept;
  subject: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  date: FhirDateTime;
  _date?: Element;
  /** Refers to Practitioner, Device, Patient, RelatedPerson. */
  author: Reference[];
  title: FhirString;
  _title?: Element;
  confidentiality?: ConfidentialityClassificationCode;
  _confidentiality?: Element;
  attester?: CompositionAttester[];
  /** Refers to Organization. */
  custodian?: Reference;
  relatesTo?: CompositionRelatesTo[];
  event?: CompositionEvent[];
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

/** Composition.relatesTo */
export interface CompositionRelatesTo extends BackboneElement {
  code: DocumentRelationshipTypeCode;
  _code?: Element;
  targetIdentifier?: Identifier;
  /** Refers to Composition. */
  targetReference?: Reference;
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
  title?: FhirString;
  _title?: Element;
  status: PublicationStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  date?: FhirDateTime;
  _date?: Element;
  publisher?: FhirString;
  _publisher?: Element;
  contact?: ContactDetail[];
  description?: FhirMarkdown;
  _description?: Element;
  useContext?: UsageContext[];
  jurisdiction?: CodeableConcept[];
  purpose?: FhirMarkdown;
  _purpose?: Element;
  copyright?: FhirMarkdown;
  _copyright?: Element;
  sourceUri?: FhirUri;
  _sourceUri?: Element;
  /** Refers to ValueSet. */
  sourceReference?: Reference;
  targetUri?: FhirUri;
  _targetUri?: Element;
  /** Refers to ValueSet. */
  targetReference?: Reference;
  group?: ConceptMapGroup[];
}

/** ConceptMap.group */
export interface ConceptMapGroup extends BackboneElement {
  source?: FhirUri;
  _source?: Element;
  sourceVersion?: FhirString;
  _sourceVersion?: Element;
  target?: FhirUri;
  _target?: Element;
  targetVersion?: FhirString;
  _targetVersion?: Element;
  element: ConceptMapSourceElement[];
  unmapped?: ConceptMapGroupUnmapped;
}

/** ConceptMap.group.element */
export interface ConceptMapSourceElement extends BackboneElement {
  code?: FhirCode;
  _code?: Element;
  display?: FhirString;
  _display?: Element;
  target?: ConceptMapTargetElement[];
}

/** ConceptMap.group.element.target */
export interface ConceptMapTargetElement extends BackboneElement {
  code?: FhirCode;
  _code?: Element;
  display?: FhirString;
  _display?: Element;
  equivalence?: ConceptMapEquivalenceCode;
  _equivalence?: Element;
  comment?: FhirString;
  _comment?: Element;
  dependsOn?: ConceptMapOtherElement[];
  product?: ConceptMapOtherElement[];
}

/** ConceptMap.group.element.target.dependsOn */
export interface ConceptMapOtherElement extends BackboneElement {
  property: FhirUri;
  _property?: Element;
  system?: FhirUri;
  _system?: Element;
  code: FhirString;
  _code?: Element;
  display?: FhirString;
  _display?: Element;
}

/** ConceptMap.group.unmapped */
export interface ConceptMapGroupUnmapped extends BackboneElement {
  mode: ConceptMapGroupUnmappedModeCode;
  _mode?: Element;
  code?: FhirCode;
  _code?: Element;
  display?: FhirString;
  _display?: Element;
  url?: FhirUri;
  _url?: Element;
}

export interface Condition extends DomainResource {
  resourceType: "Condition";
  identifier?: Identifier[];
  clinicalStatus?: ConditionClinicalStatusCode;
  _clinicalStatus?: Element;
  verificationStatus?: ConditionVerificationStatusCode;
  _verificationStatus?: Element;
  category?: CodeableConcept[];
  severity?: CodeableConcept;
  code?: CodeableConcept;
  bodySite?: CodeableConcept[];
  /** Refers to Patient, Group. */
  subject: Reference;
  /** Refers to Encounter, EpisodeOfCare. */
  context?: Reference;
  onsetDateTime?: FhirDateTime;
  _onsetDateTime?: Element;
  onsetAge?: Age;
  onsetPeriod?: Period;
  onsetRange?: Range;
  onsetString?: FhirString;
  _onsetString?: Element;
  abatementDateTime?: FhirDateTime;
  _abatementDateTime?: Element;
  abatementAge?: Age;
  abatementBoolean?: FhirBoolean;
  _abatementBoolean?: Element;
  abatementPeriod?: Period;
  abatementRange?: Range;
  abatementString?: FhirString;
  _abatementString?: Element;
  assertedDate?: FhirDateTime;
  _assertedDate?: Element;
  /** Refers to Practitioner, Patient, RelatedPerson. */
  asserter?: Reference;
  stage?: ConditionStage;
  evidence?: ConditionEvidence[];
  note?: Annotation[];
}

/** Condition.stage */
export interface ConditionStage extends BackboneElement {
  summary?: CodeableConcept;
  /** Refers to ClinicalImpression, DiagnosticReport, Observation. */
  assessment?: Reference[];
}

/** Condition.evidence */
export interface ConditionEvidence extends BackboneElement {
  code?: CodeableConcept[];
  detail?: Reference[];
}

export interface Consent extends DomainResource {
  resourceType: "Consent";
  identifier?: Identifier;
  status: ConsentStateCode;
  _status?: Element;
  category?: CodeableConcept[];
  /** Refers to Patient. */
  patient: Reference;
  period?: Period;
  dateTime?: FhirDateTime;
  _dateTime?: Element;
  /** Refers to Organization, Patient, Practitioner, RelatedPerson. */
  consentingParty?: Reference[];
  actor?: ConsentActor[];
  action?: CodeableConcept[];
  /** Refers to Organization. */
  organization?: Reference[];
  sourceAttachment?: Attachment;
  sourceIdentifier?: Identifier;
  /** Refers to Consent, DocumentReference, Contract, QuestionnaireResponse. */
  sourceReference?: Reference;
  policy?: ConsentPolicy[];
  policyRule?: FhirUri;
  _policyRule?: Element;
  securityLabel?: Coding[];
  purpose?: Coding[];
  dataPeriod?: Period;
  data?: ConsentData[];
  except?: ConsentExcept[];
}

/** Consent.actor */
export interface ConsentActor extends BackboneElement {
  role: CodeableConcept;
  /** Refers to Device, Group, CareTeam, Organization, Patient, Practitioner, RelatedPerson. */
  reference: Reference;
}

/** Consent.policy */
export interface ConsentPolicy extends BackboneElement {
  authority?: FhirUri;
  _authority?: Element;
  uri?: FhirUri;
  _uri?: Element;
}

/** Consent.data */
export interface ConsentData extends BackboneElement {
  meaning: ConsentDataMeaningCode;
  _meaning?: Element;
  reference: Reference;
}

/** Consent.except */
export interface ConsentExcept extends BackboneElement {
  type: ConsentExceptTypeCode;
  _type?: Element;
  period?: Period;
  actor?: ConsentExceptActor[];
  action?: CodeableConcept[];
  securityLabel?: Coding[];
  purpose?: Coding[];
  class?: Coding[];
  code?: Coding[];
  dataPeriod?: Period;
  data?: ConsentExceptData[];
}

/** Consent.except.actor */
export interface ConsentExceptActor extends BackboneElement {
  role: CodeableConcept;
  /** Refers to Device, Group, CareTeam, Organization, Patient, Practitioner, RelatedPerson. */
  reference: Reference;
}

/** Consent.except.data */
export interface ConsentExceptData extends BackboneElement {
  meaning: ConsentDataMeaningCode;
  _meaning?: Element;
  reference: Reference;
}

export interface ContactDetail extends Element {
  name?: FhirString;
  _name?: Element;
  telecom?: ContactPoint[];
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
  status?: ContractResourceStatusCode;
  _status?: Element;
  issued?: FhirDateTime;
  _issued?: Element;
  applies?: Period;
  subject?: Reference[];
  topic?: Reference[];
  /** Refers to Organization. */
  authority?: Reference[];
  /** Refers to Location. */
  domain?: Reference[];
  type?: CodeableConcept;
  subType?: CodeableConcept[];
  action?: CodeableConcept[];
  actionReason?: CodeableConcept[];
  decisionType?: CodeableConcept;
  contentDerivative?: CodeableConcept;
  securityLabel?: Coding[];
  agent?: ContractAgent[];
  signer?: ContractSignatory[];
  valuedItem?: ContractValuedItem[];
  term?: ContractTerm[];
  bindingAttachment?: Attachment;
  /** Refers to Composition, DocumentReference, QuestionnaireResponse. */
  bindingReference?: Reference;
  friendly?: ContractFriendlyLanguage[];
  legal?: ContractLegalLanguage[];
  rule?: ContractComputableLanguage[];
}

/** Contract.agent */
export interface ContractAgent extends BackboneElement {
  /** Refers to Contract, Device, Group, Location, Organization, Patient, Practitioner, RelatedPerson, Substance. */
  actor: Reference;
  role?: CodeableConcept[];
}

/** Contract.signer */
export interface ContractSignatory extends BackboneElement {
  type: Coding;
  /** Refers to Organization, Patient, Practitioner, RelatedPerson. */
  party: Reference;
  signature: Signature[];
}

/** Contract.valuedItem */
export interface ContractValuedItem extends BackboneElement {
  entityCodeableConcept?: CodeableConcept;
  entityReference?: Reference;
  identifier?: Identifier;
  effectiveTime?: FhirDateTime;
  _effectiveTime?: Element;
  quantity?: Quantity;
  unitPrice?: Money;
  factor?: FhirDecimal;
  _factor?: Element;
  points?: FhirDecimal;
  _points?: Element;
  net?: Money;
}

/** Contract.term */
export interface ContractTerm extends BackboneElement {
  identifier?: Identifier;
  issued?: FhirDateTime;
  _issued?: Element;
  applies?: Period;
  type?: CodeableConcept;
  subType?: CodeableConcept;
  topic?: Reference[];
  action?: CodeableConcept[];
  actionReason?: CodeableConcept[];
  securityLabel?: Coding[];
  agent?: ContractTermAgent[];
  text?: FhirString;
  _text?: Element;
  valuedItem?: ContractTermValuedItem[];
  group?: ContractTerm[];
}

/** Contract.term.agent */
export interface ContractTermAgent extends BackboneElement {
  /** Refers to Contract, Device, Group, Location, Organization, Patient, Practitioner, RelatedPerson, Substance. */
  actor: Reference;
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
  unitPrice?: Money;
  factor?: FhirDecimal;
  _factor?: Element;
  points?: FhirDecimal;
  _points?: Element;
  net?: Money;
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

export interface Contributor extends Element {
  type: ContributorTypeCode;
  _type?: Element;
  name: FhirString;
  _name?: Element;
  contact?: ContactDetail[];
}

export interface Count extends Quantity {}

export interface Coverage extends DomainResource {
  resourceType: "Coverage";
  identifier?: Identifier[];
  status?: FinancialResourceStatusCode;
  _status?: Element;
  type?: CodeableConcept;
  /** Refers to Patient, RelatedPerson, Organization. */
  policyHolder?: Reference;
  /** Refers to Patient, RelatedPerson. */
  subscriber?: Reference;
  subscriberId?: FhirString;
  _subscriberId?: Element;
  /** Refers to Patient. */
  beneficiary?: Reference;
  relationship?: CodeableConcept;
  period?: Period;
  /** Refers to Organization, Patient, RelatedPerson. */
  payor?: Reference[];
  grouping?: CoverageGroup;
  dependent?: FhirString;
  _dependent?: Element;
  sequence?: FhirString;
  _sequence?: Element;
  order?: FhirPositiveInt;
  _order?: Element;
  network?: FhirString;
  _network?: Element;
  /** Refers to Contract. */
  contract?: Reference[];
}

/** Coverage.grouping */
export interface CoverageGroup extends BackboneElement {
  group?: FhirString;
  _group?: Element;
  groupDisplay?: FhirString;
  _groupDisplay?: Element;
  subGroup?: FhirString;
  _subGroup?: Element;
  subGroupDisplay?: FhirString;
  _subGroupDisplay?: Element;
  plan?: FhirString;
  _plan?: Element;
  planDisplay?: FhirString;
  _planDisplay?: Element;
  subPlan?: FhirString;
  _subPlan?: Element;
  subPlanDisplay?: FhirString;
  _subPlanDisplay?: Element;
  class?: FhirString;
  _class?: Element;
  classDisplay?: FhirString;
  _classDisplay?: Element;
  subClass?: FhirString;
  _subClass?: Element;
  subClassDisplay?: FhirString;
  _subClassDisplay?: Element;
}

export interface DataElement extends DomainResource {
  resourceType: "DataElement";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  status: PublicationStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  date?: FhirDateTime;
  _date?: Element;
  publisher?: FhirString;
  _publisher?: Element;
  name?: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
  contact?: ContactDetail[];
  useContext?: UsageContext[];
  jurisdiction?: CodeableConcept[];
  copyright?: FhirMarkdown;
  _copyright?: Element;
  stringency?: DataElementStringencyCode;
  _stringency?: Element;
  mapping?: DataElementMapping[];
  element: ElementDefinition[];
}

/** DataElement.mapping */
export interface DataElementMapping extends BackboneElement {
  identity: FhirId;
  _identity?: Element;
  uri?: FhirUri;
  _uri?: Element;
  name?: FhirString;
  _name?: Element;
  comment?: FhirString;
  _comment?: Element;
}

export interface DataRequirement extends Element {
  type: FHIRAllTypesCode;
  _type?: Element;
  profile?: Array<FhirUri | null>;
  _profile?: Array<Element | null>;
  mustSupport?: Array<FhirString | null>;
  _mustSupport?: Array<Element | null>;
  codeFilter?: DataRequirementCodeFilter[];
  dateFilter?: DataRequirementDateFilter[];
}

/** DataRequirement.codeFilter */
export interface DataRequirementCodeFilter extends Element {
  path: FhirString;
  _path?: Element;
  valueSetString?: FhirString;
  _valueSetString?: Element;
  /** Refers to ValueSet. */
  valueSetReference?: Reference;
  valueCode?: Array<FhirCode | null>;
  _valueCode?: Array<Element | null>;
  valueCoding?: Coding[];
  valueCodeableConcept?: CodeableConcept[];
}

/** DataRequirement.dateFilter */
export interface DataRequirementDateFilter extends Element {
  path: FhirString;
  _path?: Element;
  valueDateTime?: FhirDateTime;
  _valueDateTime?: Element;
  valuePeriod?: Period;
  valueDuration?: Duration;
}

export interface DetectedIssue extends DomainResource {
  resourceType: "DetectedIssue";
  identifier?: Identifier;
  status: ObservationStatusCode;
  _status?: Element;
  category?: CodeableConcept;
  severity?: DetectedIssueSeverityCode;
  _severity?: Element;
  /** Refers to Patient. */
  patient?: Reference;
  date?: FhirDateTime;
  _date?: Element;
  /** Refers to Practitioner, Device. */
  author?: Reference;
  implicated?: Reference[];
  detail?: FhirString;
  _detail?: Element;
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
  udi?: DeviceUdi;
  status?: FHIRDeviceStatusCode;
  _status?: Element;
  type?: CodeableConcept;
  lotNumber?: FhirString;
  _lotNumber?: Element;
  manufacturer?: FhirString;
  _manufacturer?: Element;
  manufactureDate?: FhirDateTime;
  _manufactureDate?: Element;
  expirationDate?: FhirDateTime;
  _expirationDate?: Element;
  model?: FhirString;
  _model?: Element;
  version?: FhirString;
  _version?: Element;
  /** Refers to Patient. */
  patient?: Reference;
  /** Refers to Organization. */
  owner?: Reference;
  contact?: ContactPoint[];
  /** Refers to Location. */
  location?: Reference;
  url?: FhirUri;
  _url?: Element;
  note?: Annotation[];
  safety?: CodeableConcept[];
}

/** Device.udi */
export interface DeviceUdi extends BackboneElement {
  deviceIdentifier?: FhirString;
  _deviceIdentifier?: Element;
  name?: FhirString;
  _name?: Element;
  jurisdiction?: FhirUri;
  _jurisdiction?: Element;
  carrierHRF?: FhirString;
  _carrierHRF?: Element;
  carrierAIDC?: FhirBase64Binary;
  _carrierAIDC?: Element;
  issuer?: FhirUri;
  _issuer?: Element;
  entryType?: UDIEntryTypeCode;
  _entryType?: Element;
}

export interface DeviceComponent extends DomainResource {
  resourceType: "DeviceComponent";
  identifier: Identifier;
  type: CodeableConcept;
  lastSystemChange?: FhirInstant;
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
  identifier: Identifier;
  type: CodeableConcept;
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

export interface DeviceRequest extends DomainResource {
  resourceType: "DeviceRequest";
  identifier?: Identifier[];
  /** Refers to ActivityDefinition, PlanDefinition. */
  definition?: Reference[];
  basedOn?: Reference[];
  priorRequest?: Reference[];
  groupIdentifier?: Identifier;
  status?: RequestStatusCode;
  _status?: Element;
  intent: CodeableConcept;
  priority?: RequestPriorityCode;
  _priority?: Element;
  /** Refers to Device. */
  codeReference?: Reference;
  codeCodeableConcept?: CodeableConcept;
  /** Refers to Patient, Group, Location, Device. */
  subject: Reference;
  /** Refers to Encounter, EpisodeOfCare. */
  context?: Reference;
  occurrenceDateTime?: FhirDateTime;
  _occurrenceDateTime?: Element;
  occurrencePeriod?: Period;
  occurrenceTiming?: Timing;
  authoredOn?: FhirDateTime;
  _authoredOn?: Element;
  requester?: DeviceRequestRequester;
  performerType?: CodeableConcept;
  /** Refers to Practitioner, Organization, Patient, Device, RelatedPerson, HealthcareService. */
  performer?: Reference;
  reasonCode?: CodeableConcept[];
  reasonReference?: Reference[];
  supportingInfo?: Reference[];
  note?: Annotation[];
  /** Refers to Provenance. */
  relevantHistory?: Reference[];
}

/** DeviceRequest.requester */
export interface DeviceRequestRequester extends BackboneElement {
  /** Refers to Device, Practitioner, Organization. */
  agent: Reference;
  /** Refers to Organization. */
  onBehalfOf?: Reference;
}

export interface DeviceUseStatement extends DomainResource {
  resourceType: "DeviceUseStatement";
  identifier?: Identifier[];
  status: DeviceUseStatementStatusCode;
  _status?: Element;
  /** Refers to Patient, Group. */
  subject: Reference;
  whenUsed?: Period;
  timingTiming?: Timing;
  timingPeriod?: Period;
  timingDateTime?: FhirDateTime;
  _timingDateTime?: Element;
  recordedOn?: FhirDateTime;
  _recordedOn?: Element;
  /** Refers to Patient, Practitioner, RelatedPerson. */
  source?: Reference;
  /** Refers to Device. */
  device: Reference;
  indication?: CodeableConcept[];
  bodySite?: CodeableConcept;
  note?: Annotation[];
}

export interface DiagnosticReport extends DomainResource {
  resourceType: "DiagnosticReport";
  identifier?: Identifier[];
  /** Refers to CarePlan, ImmunizationRecommendation, MedicationRequest, NutritionOrder, ProcedureRequest, ReferralRequest. */
  basedOn?: Reference[];
  status: DiagnosticReportStatusCode;
  _status?: Element;
  category?: CodeableConcept;
  code: CodeableConcept;
  /** Refers to Patient, Group, Device, Location. */
  subject?: Reference;
  /** Refers to Encounter, EpisodeOfCare. */
  context?: Reference;
  effectiveDateTime?: FhirDateTime;
  _effectiveDateTime?: Element;
  effectivePeriod?: Period;
  issued?: FhirInstant;
  _issued?: Element;
  performer?: DiagnosticReportPerformer[];
  /** Refers to Specimen. */
  specimen?: Reference[];
  /** Refers to Observation. */
  result?: Reference[];
  /** Refers to ImagingStudy, ImagingManifest. */
  imagingStudy?: Reference[];
  image?: DiagnosticReportImage[];
  conclusion?: FhirString;
  _conclusion?: Element;
  codedDiagnosis?: CodeableConcept[];
  presentedForm?: Attachment[];
}

/** DiagnosticReport.performer */
export interface DiagnosticReportPerformer extends BackboneElement {
  role?: CodeableConcept;
  /** Refers to Practitioner, Organization. */
  actor: Reference;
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
  status: DocumentReferenceStatusCode;
  _status?: Element;
  type?: CodeableConcept;
  /** Refers to Patient, Practitioner, Group, Device. */
  subject?: Reference;
  created?: FhirDateTime;
  _created?: Element;
  /** Refers to Practitioner, Organization, Device, Patient, RelatedPerson. */
  author?: Reference[];
  /** Refers to Patient, Practitioner, RelatedPerson, Organization. */
  recipient?: Reference[];
  source?: FhirUri;
  _source?: Element;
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
  status: DocumentReferenceStatusCode;
  _status?: Element;
  docStatus?: CompositionStatusCode;
  _docStatus?: Element;
  type: CodeableConcept;
  class?: CodeableConcept;
  /** Refers to Patient, Practitioner, Group, Device. */
  subject?: Reference;
  created?: FhirDateTime;
  _created?: Element;
  indexed: FhirInstant;
  _indexed?: Element;
  /** Refers to Practitioner, Organization, Device, Patient, RelatedPerson. */
  author?: Reference[];
  /** Refers to Practitioner, Organization. */
  authenticator?: Reference;
  /** Refers to Organization. */
  custodian?: Reference;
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
  format?: Coding;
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

export interface Dosage extends Element {
  sequence?: FhirInteger;
  _sequence?: Element;
  text?: FhirString;
  _text?: Element;
  additionalInstruction?: CodeableConcept[];
  patientInstruction?: FhirString;
  _patientInstruction?: Element;
  timing?: Timing;
  asNeededBoolean?: FhirBoolean;
  _asNeededBoolean?: Element;
  asNeededCodeableConcept?: CodeableConcept;
  site?: CodeableConcept;
  route?: CodeableConcept;
  method?: CodeableConcept;
  doseRange?: Range;
  doseQuantity?: Quantity;
  maxDosePerPeriod?: Ratio;
  maxDosePerAdministration?: Quantity;
  maxDosePerLifetime?: Quantity;
  rateRatio?: Ratio;
  rateRange?: Range;
  rateQuantity?: Quantity;
}

export interface Duration extends Quantity {}

export interface ElementDefinition extends Element {
  path: FhirString;
  _path?: Element;
  representation?: Array<PropertyRepresentationCode | null>;
  _representation?: Array<Element | null>;
  sliceName?: FhirString;
  _sliceName?: Element;
  label?: FhirString;
  _label?: Element;
  code?: Coding[];
  slicing?: ElementDefinitionSlicing;
  short?: FhirString;
  _short?: Element;
  definition?: FhirMarkdown;
  _definition?: Element;
  comment?: FhirMarkdown;
  _comment?: Element;
  requirements?: FhirMarkdown;
  _requirements?: Element;
  alias?: Array<FhirString | null>;
  _alias?: Array<Element | null>;
  min?: FhirUnsignedInt;
  _min?: Element;
  max?: FhirString;
  _max?: Element;
  base?: ElementDefinitionBase;
  contentReference?: FhirUri;
  _contentReference?: Element;
  type?: ElementDefinitionTypeRef[];
  defaultValueBase64Binary?: FhirBase64Binary;
  _defaultValueBase64Binary?: Element;
  defaultValueBoolean?: FhirBoolean;
  _defaultValueBoolean?: Element;
  defaultValueCode?: FhirCode;
  _defaultValueCode?: Element;
  defaultValueDate?: FhirDate;
  _defaultValueDate?: Element;
  defaultValueDateTime?: FhirDateTime;
  _defaultValueDateTime?: Element;
  defaultValueDecimal?: FhirDecimal;
  _defaultValueDecimal?: Element;
  defaultValueId?: FhirId;
  _defaultValueId?: Element;
  defaultValueInstant?: FhirInstant;
  _defaultValueInstant?: Element;
  defaultValueInteger?: FhirInteger;
  _defaultValueInteger?: Element;
  defaultValueMarkdown?: FhirMarkdown;
  _defaultValueMarkdown?: Element;
  defaultValueOid?: FhirOid;
  _defaultValueOid?: Element;
  defaultValuePositiveInt?: FhirPositiveInt;
  _defaultValuePositiveInt?: Element;
  defaultValueString?: FhirString;
  _defaultValueString?: Element;
  defaultValueTime?: FhirTime;
  _defaultValueTime?: Element;
  defaultValueUnsignedInt?: FhirUnsignedInt;
  _defaultValueUnsignedInt?: Element;
  defaultValueUri?: FhirUri;
  _defaultValueUri?: Element;
  defaultValueAddress?: Address;
  defaultValueAge?: Age;
  defaultValueAnnotation?: Annotation;
  defaultValueAttachment?: Attachment;
  defaultValueCodeableConcept?: CodeableConcept;
  defaultValueCoding?: Coding;
  defaultValueContactPoint?: ContactPoint;
  defaultValueCount?: Count;
  defaultValueDistance?: Distance;
  defaultValueDuration?: Duration;
  defaultValueHumanName?: HumanName;
  defaultValueIdentifier?: Identifier;
  defaultValueMoney?: Money;
  defaultValuePeriod?: Period;
  defaultValueQuantity?: Quantity;
  defaultValueRange?: Range;
  defaultValueRatio?: Ratio;
  defaultValueReference?: Reference;
  defaultValueSampledData?: SampledData;
  defaultValueSignature?: Signature;
  defaultValueTiming?: Timing;
  defaultValueMeta?: Meta;
  meaningWhenMissing?: FhirMarkdown;
  _meaningWhenMissing?: Element;
  orderMeaning?: FhirString;
  _orderMeaning?: Element;
  fixedBase64Binary?: FhirBase64Binary;
  _fixedBase64Binary?: Element;
  fixedBoolean?: FhirBoolean;
  _fixedBoolean?: Element;
  fixedCode?: FhirCode;
  _fixedCode?: Element;
  fixedDate?: FhirDate;
  _fixedDate?: Element;
  fixedDateTime?: FhirDateTime;
  _fixedDateTime?: Element;
  fixedDecimal?: FhirDecimal;
  _fixedDecimal?: Element;
  fixedId?: FhirId;
  _fixedId?: Element;
  fixedInstant?: FhirInstant;
  _fixedInstant?: Element;
  fixedInteger?: FhirInteger;
  _fixedInteger?: Element;
  fixedMarkdown?: FhirMarkdown;
  _fixedMarkdown?: Element;
  fixedOid?: FhirOid;
  _fixedOid?: Element;
  fixedPositiveInt?: FhirPositiveInt;
  _fixedPositiveInt?: Element;
  fixedString?: FhirString;
  _fixedString?: Element;
  fixedTime?: FhirTime;
  _fixedTime?: Element;
  fixedUnsignedInt?: FhirUnsignedInt;
  _fixedUnsignedInt?: Element;
  fixedUri?: FhirUri;
  _fixedUri?: Element;
  fixedAddress?: Address;
  fixedAge?: Age;
  fixedAnnotation?: Annotation;
  fixedAttachment?: Attachment;
  fixedCodeableConcept?: CodeableConcept;
  fixedCoding?: Coding;
  fixedContactPoint?: ContactPoint;
  fixedCount?: Count;
  fixedDistance?: Distance;
  fixedDuration?: Duration;
  fixedHumanName?: HumanName;
  fixedIdentifier?: Identifier;
  fixedMoney?: Money;
  fixedPeriod?: Period;
  fixedQuantity?: Quantity;
  fixedRange?: Range;
  fixedRatio?: Ratio;
  fixedReference?: Reference;
  fixedSampledData?: SampledData;
  fixedSignature?: Signature;
  fixedTiming?: Timing;
  fixedMeta?: Meta;
  patternBase64Binary?: FhirBase64Binary;
  _patternBase64Binary?: Element;
  patternBoolean?: FhirBoolean;
  _patternBoolean?: Element;
  patternCode?: FhirCode;
  _patternCode?: Element;
  patternDate?: FhirDate;
  _patternDate?: Element;
  patternDateTime?: FhirDateTime;
  _patternDateTime?: Element;
  patternDecimal?: FhirDecimal;
  _patternDecimal?: Element;
  patternId?: FhirId;
  _patternId?: Element;
  patternInstant?: FhirInstant;
  _patternInstant?: Element;
  patternInteger?: FhirInteger;
  _patternInteger?: Element;
  patternMarkdown?: FhirMarkdown;
  _patternMarkdown?: Element;
  patternOid?: FhirOid;
  _patternOid?: Element;
  patternPositiveInt?: FhirPositiveInt;
  _patternPositiveInt?: Element;
  patternString?: FhirString;
  _patternString?: Element;
  patternTime?: FhirTime;
  _patternTime?: Element;
  patternUnsignedInt?: FhirUnsignedInt;
  _patternUnsignedInt?: Element;
  patternUri?: FhirUri;
  _patternUri?: Element;
  patternAddress?: Address;
  patternAge?: Age;
  patternAnnotation?: Annotation;
  patternAttachment?: Attachment;
  patternCodeableConcept?: CodeableConcept;
  patternCoding?: Coding;
  patternContactPoint?: ContactPoint;
  patternCount?: Count;
  patternDistance?: Distance;
  patternDuration?: Duration;
  patternHumanName?: HumanName;
  patternIdentifier?: Identifier;
  patternMoney?: Money;
  patternPeriod?: Period;
  patternQuantity?: Quantity;
  patternRange?: Range;
  patternRatio?: Ratio;
  patternReference?: Reference;
  patternSampledData?: SampledData;
  patternSignature?: Signature;
  patternTiming?: Timing;
  patternMeta?: Meta;
  example?: ElementDefinitionExample[];
  minValueDate?: FhirDate;
  _minValueDate?: Element;
  minValueDateTime?: FhirDateTime;
  _minValueDateTime?: Element;
  minValueInstant?: FhirInstant;
  _minValueInstant?: Element;
  minValueTime?: FhirTime;
  _minValueTime?: Element;
  minValueDecimal?: FhirDecimal;
  _minValueDecimal?: Element;
  minValueInteger?: FhirInteger;
  _minValueInteger?: Element;
  minValuePositiveInt?: FhirPositiveInt;
  _minValuePositiveInt?: Element;
  minValueUnsignedInt?: FhirUnsignedInt;
  _minValueUnsignedInt?: Element;
  minValueQuantity?: Quantity;
  maxValueDate?: FhirDate;
  _maxValueDate?: Element;
  maxValueDateTime?: FhirDateTime;
  _maxValueDateTime?: Element;
  maxValueInstant?: FhirInstant;
  _maxValueInstant?: Element;
  maxValueTime?: FhirTime;
  _maxValueTime?: Element;
  maxValueDecimal?: FhirDecimal;
  _maxValueDecimal?: Element;
  maxValueInteger?: FhirInteger;
  _maxValueInteger?: Element;
  maxValuePositiveInt?: FhirPositiveInt;
  _maxValuePositiveInt?: Element;
  maxValueUnsignedInt?: FhirUnsignedInt;
  _maxValueUnsignedInt?: Element;
  maxValueQuantity?: Quantity;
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
  discriminator?: ElementDefinitionSlicingDiscriminator[];
  description?: FhirString;
  _description?: Element;
  ordered?: FhirBoolean;
  _ordered?: Element;
  rules: SlicingRulesCode;
  _rules?: Element;
}

/** ElementDefinition.slicing.discriminator */
export interface ElementDefinitionSlicingDiscriminator extends Element {
  type: DiscriminatorTypeCode;
  _type?: Element;
  path: FhirString;
  _path?: Element;
}

/** ElementDefinition.base */
export interface ElementDefinitionBase extends Element {
  path: FhirString;
  _path?: Element;
  min: FhirUnsignedInt;
  _min?: Element;
  max: FhirString;
  _max?: Element;
}

/** ElementDefinition.type */
export interface ElementDefinitionTypeRef extends Element {
  code: FhirUri;
  _code?: Element;
  profile?: FhirUri;
  _profile?: Element;
  targetProfile?: FhirUri;
  _targetProfile?: Element;
  aggregation?: Array<AggregationModeCode | null>;
  _aggregation?: Array<Element | null>;
  versioning?: ReferenceVersionRulesCode;
  _versioning?: Element;
}

/** ElementDefinition.example */
export interface ElementDefinitionExample extends Element {
  label: FhirString;
  _label?: Element;
  valueBase64Binary?: FhirBase64Binary;
  _valueBase64Binary?: Element;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueCode?: FhirCode;
  _valueCode?: Element;
  valueDate?: FhirDate;
  _valueDate?: Element;
  valueDateTime?: FhirDateTime;
  _valueDateTime?: Element;
  valueDecimal?: FhirDecimal;
  _valueDecimal?: Element;
  valueId?: FhirId;
  _valueId?: Element;
  valueInstant?: FhirInstant;
  _valueInstant?: Element;
  valueInteger?: FhirInteger;
  _valueInteger?: Element;
  valueMarkdown?: FhirMarkdown;
  _valueMarkdown?: Element;
  valueOid?: FhirOid;
  _valueOid?: Element;
  valuePositiveInt?: FhirPositiveInt;
  _valuePositiveInt?: Element;
  valueString?: FhirString;
  _valueString?: Element;
  valueTime?: FhirTime;
  _valueTime?: Element;
  valueUnsignedInt?: FhirUnsignedInt;
  _valueUnsignedInt?: Element;
  valueUri?: FhirUri;
  _valueUri?: Element;
  valueAddress?: Address;
  valueAge?: Age;
  valueAnnotation?: Annotation;
  valueAttachment?: Attachment;
  valueCodeableConcept?: CodeableConcept;
  valueCoding?: Coding;
  valueContactPoint?: ContactPoint;
  valueCount?: Count;
  valueDistance?: Distance;
  valueDuration?: Duration;
  valueHumanName?: HumanName;
  valueIdentifier?: Identifier;
  valueMoney?: Money;
  valuePeriod?: Period;
  valueQuantity?: Quantity;
  valueRange?: Range;
  valueRatio?: Ratio;
  valueReference?: Reference;
  valueSampledData?: SampledData;
  valueSignature?: Signature;
  valueTiming?: Timing;
  valueMeta?: Meta;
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
  expression: FhirString;
  _expression?: Element;
  xpath?: FhirString;
  _xpath?: Element;
  source?: FhirUri;
  _source?: Element;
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
  comment?: FhirString;
  _comment?: Element;
}

export interface EligibilityRequest extends DomainResource {
  resourceType: "EligibilityRequest";
  identifier?: Identifier[];
  status?: FinancialResourceStatusCode;
  _status?: Element;
  priority?: CodeableConcept;
  /** Refers to Patient. */
  patient?: Reference;
  servicedDate?: FhirDate;
  _servicedDate?: Element;
  servicedPeriod?: Period;
  created?: FhirDateTime;
  _created?: Element;
  /** Refers to Practitioner. */
  enterer?: Reference;
  /** Refers to Practitioner. */
  provider?: Reference;
  /** Refers to Organization. */
  organization?: Reference;
  /** Refers to Organization. */
  insurer?: Reference;
  /** Refers to Location. */
  facility?: Reference;
  /** Refers to Coverage. */
  coverage?: Reference;
  businessArrangement?: FhirString;
  _businessArrangement?: Element;
  benefitCategory?: CodeableConcept;
  benefitSubCategory?: CodeableConcept;
}

export interface EligibilityResponse extends DomainResource {
  resourceType: "EligibilityResponse";
  identifier?: Identifier[];
  status?: FinancialResourceStatusCode;
  _status?: Element;
  created?: FhirDateTime;
  _created?: Element;
  /** Refers to Practitioner. */
  requestProvider?: Reference;
  /** Refers to Organization. */
  requestOrganization?: Reference;
  /** Refers to EligibilityRequest. */
  request?: Reference;
  outcome?: CodeableConcept;
  disposition?: FhirString;
  _disposition?: Element;
  /** Refers to Organization. */
  insurer?: Reference;
  inforce?: FhirBoolean;
  _inforce?: Element;
  insurance?: EligibilityResponseInsurance[];
  form?: CodeableConcept;
  error?: EligibilityResponseErrors[];
}

/** EligibilityResponse.insurance */
export interface EligibilityResponseInsurance extends BackboneElement {
  /** Refers to Coverage. */
  coverage?: Reference;
  /** Refers to Contract. */
  contract?: Reference;
  benefitBalance?: EligibilityResponseBenefits[];
}

/** EligibilityResponse.insurance.benefitBalance */
export interface EligibilityResponseBenefits extends BackboneElement {
  category: CodeableConcept;
  subCategory?: CodeableConcept;
  excluded?: FhirBoolean;
  _excluded?: Element;
  name?: FhirString;
  _name?: Element;
  description?: FhirString;
  _description?: Element;
  network?: CodeableConcept;
  unit?: CodeableConcept;
  term?: CodeableConcept;
  financial?: EligibilityResponseBenefit[];
}

/** EligibilityResponse.insurance.benefitBalance.financial */
export interface EligibilityResponseBenefit extends BackboneElement {
  type: CodeableConcept;
  allowedUnsignedInt?: FhirUnsignedInt;
  _allowedUnsignedInt?: Element;
  allowedString?: FhirString;
  _allowedString?: Element;
  allowedMoney?: Money;
  usedUnsignedInt?: FhirUnsignedInt;
  _usedUnsignedInt?: Element;
  usedMoney?: Money;
}

/** EligibilityResponse.error */
export interface EligibilityResponseErrors extends BackboneElement {
  code: CodeableConcept;
}

export interface Encounter extends DomainResource {
  resourceType: "Encounter";
  identifier?: Identifier[];
  status: EncounterStatusCode;
  _status?: Element;
  statusHistory?: EncounterStatusHistory[];
  class?: Coding;
  classHistory?: EncounterClassHistory[];
  type?: CodeableConcept[];
  priority?: CodeableConcept;
  /** Refers to Patient, Group. */
  subject?: Reference;
  /** Refers to EpisodeOfCare. */
  episodeOfCare?: Reference[];
  /** Refers to ReferralRequest. */
  incomingReferral?: Reference[];
  participant?: EncounterParticipant[];
  /** Refers to Appointment. */
  appointment?: Reference;
  period?: Period;
  length?: Duration;
  reason?: CodeableConcept[];
  diagnosis?: EncounterDiagnosis[];
  /** Refers to Account. */
  account?: Reference[];
  hospitalization?: EncounterHospitalization;
  location?: EncounterLocation[];
  /** Refers to Organization. */
  serviceProvider?: Reference;
  /** Refers to Encounter. */
  partOf?: Reference;
}

/** Encounter.statusHistory */
export interface EncounterStatusHistory extends BackboneElement {
  status: EncounterStatusCode;
  _status?: Element;
  period: Period;
}

/** Encounter.classHistory */
export interface EncounterClassHistory extends BackboneElement {
  class: Coding;
  period: Period;
}

/** Encounter.participant */
export interface EncounterParticipant extends BackboneElement {
  type?: CodeableConcept[];
  period?: Period;
  /** Refers to Practitioner, RelatedPerson. */
  individual?: Reference;
}

/** Encounter.diagnosis */
export interface EncounterDiagnosis extends BackboneElement {
  /** Refers to Condition, Procedure. */
  condition: Reference;
  role?: CodeableConcept;
  rank?: FhirPositiveInt;
  _rank?: Element;
}

/** Encounter.hospitalization */
export interface EncounterHospitalization extends BackboneElement {
  preAdmissionIdentifier?: Identifier;
  /** Refers to Location. */
  origin?: Reference;
  admitSource?: CodeableConcept;
  reAdmission?: CodeableConcept;
  dietPreference?: CodeableConcept[];
  specialCourtesy?: CodeableConcept[];
  specialArrangement?: CodeableConcept[];
  /** Refers to Location. */
  destination?: Reference;
  dischargeDisposition?: CodeableConcept;
}

/** Encounter.location */
export interface EncounterLocation extends BackboneElement {
  /** Refers to Location. */
  location: Reference;
  status?: EncounterLocationStatusCode;
  _status?: Element;
  period?: Period;
}

export interface Endpoint extends DomainResource {
  resourceType: "Endpoint";
  identifier?: Identifier[];
  status: EndpointStatusCode;
  _status?: Element;
  connectionType: Coding;
  name?: FhirString;
  _name?: Element;
  /** Refers to Organization. */
  managingOrganization?: Reference;
  contact?: ContactPoint[];
  period?: Period;
  payloadType: CodeableConcept[];
  payloadMimeType?: Array<FhirCode | null>;
  _payloadMimeType?: Array<Element | null>;
  address: FhirUri;
  _address?: Element;
  header?: Array<FhirString | null>;
  _header?: Array<Element | null>;
}

export interface EnrollmentRequest extends DomainResource {
  resourceType: "EnrollmentRequest";
  identifier?: Identifier[];
  status?: FinancialResourceStatusCode;
  _status?: Element;
  created?: FhirDateTime;
  _created?: Element;
  /** Refers to Organization. */
  insurer?: Reference;
  /** Refers to Practitioner. */
  provider?: Reference;
  /** Refers to Organization. */
  organization?: Reference;
  /** Refers to Patient. */
  subject?: Reference;
  /** Refers to Coverage. */
  coverage?: Reference;
}

export interface EnrollmentResponse extends DomainResource {
  resourceType: "EnrollmentResponse";
  identifier?: Identifier[];
  status?: FinancialResourceStatusCode;
  _status?: Element;
  /** Refers to EnrollmentRequest. */
  request?: Reference;
  outcome?: CodeableConcept;
  disposition?: FhirString;
  _disposition?: Element;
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
  diagnosis?: EpisodeOfCareDiagnosis[];
  /** Refers to Patient. */
  patient: Reference;
  /** Refers to Organization. */
  managingOrganization?: Reference;
  period?: Period;
  /** Refers to ReferralRequest. */
  referralRequest?: Reference[];
  /** Refers to Practitioner. */
  careManager?: Reference;
  /** Refers to CareTeam. */
  team?: Reference[];
  /** Refers to Account. */
  account?: Reference[];
}

/** EpisodeOfCare.statusHistory */
export interface EpisodeOfCareStatusHistory extends BackboneElement {
  status: EpisodeOfCareStatusCode;
  _status?: Element;
  period: Period;
}

/** EpisodeOfCare.diagnosis */
export interface EpisodeOfCareDiagnosis extends BackboneElement {
  /** Refers to Condition. */
  condition: Reference;
  role?: CodeableConcept;
  rank?: FhirPositiveInt;
  _rank?: Element;
}

export interface ExpansionProfile extends DomainResource {
  resourceType: "ExpansionProfile";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier;
  version?: FhirString;
  _version?: Element;
  name?: FhirString;
  _name?: Element;
  status: PublicationStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  date?: FhirDateTime;
  _date?: Element;
  publisher?: FhirString;
  _publisher?: Element;
  contact?: ContactDetail[];
  description?: FhirMarkdown;
  _description?: Element;
  useContext?: UsageContext[];
  jurisdiction?: CodeableConcept[];
  fixedVersion?: ExpansionProfileFixedVersion[];
  excludedSystem?: ExpansionProfileExcludedSystem;
  includeDesignations?: FhirBoolean;
  _includeDesignations?: Element;
  designation?: ExpansionProfileDesignation;
  includeDefinition?: FhirBoolean;
  _includeDefinition?: Element;
  activeOnly?: FhirBoolean;
  _activeOnly?: Element;
  excludeNested?: FhirBoolean;
  _excludeNested?: Element;
  excludeNotForUI?: FhirBoolean;
  _excludeNotForUI?: Element;
  excludePostCoordinated?: FhirBoolean;
  _excludePostCoordinated?: Element;
  displayLanguage?: FhirCode;
  _displayLanguage?: Element;
  limitedExpansion?: FhirBoolean;
  _limitedExpansion?: Element;
}

/** ExpansionProfile.fixedVersion */
export interface ExpansionProfileFixedVersion extends BackboneElement {
  system: FhirUri;
  _system?: Element;
  version: FhirString;
  _version?: Element;
  mode: SystemVersionProcessingModeCode;
  _mode?: Element;
}

/** ExpansionProfile.excludedSystem */
export interface ExpansionProfileExcludedSystem extends BackboneElement {
  system: FhirUri;
  _system?: Element;
  version?: FhirString;
  _version?: Element;
}

/** ExpansionProfile.designation */
export interface ExpansionProfileDesignation extends BackboneElement {
  include?: ExpansionProfileDesignationInclude;
  exclude?: ExpansionProfileDesignationExclude;
}

/** ExpansionProfile.designation.include */
export interface ExpansionProfileDesignationInclude extends BackboneElement {
  designation?: ExpansionProfileDesignationIncludeDesignation[];
}

/** ExpansionProfile.designation.include.designation */
export interface ExpansionProfileDesignationIncludeDesignation extends BackboneElement {
  language?: FhirCode;
  _language?: Element;
  use?: Coding;
}

/** ExpansionProfile.designation.exclude */
export interface ExpansionProfileDesignationExclude extends BackboneElement {
  designation?: ExpansionProfileDesignationExcludeDesignation[];
}

/** ExpansionProfile.designation.exclude.designation */
export interface ExpansionProfileDesignationExcludeDesignation extends BackboneElement {
  language?: FhirCode;
  _language?: Element;
  use?: Coding;
}

export interface ExplanationOfBenefit extends DomainResource {
  resourceType: "ExplanationOfBenefit";
  identifier?: Identifier[];
  status?: ExplanationOfBenefitStatusCode;
  _status?: Element;
  type?: CodeableConcept;
  subType?: CodeableConcept[];
  /** Refers to Patient. */
  patient?: Reference;
  billablePeriod?: Period;
  created?: FhirDateTime;
  _created?: Element;
  /** Refers to Practitioner. */
  enterer?: Reference;
  /** Refers to Organization. */
  insurer?: Reference;
  /** Refers to Practitioner. */
  provider?: Reference;
  /** Refers to Organization. */
  organization?: Reference;
  /** Refers to ReferralRequest. */
  referral?: Reference;
  /** Refers to Location. */
  facility?: Reference;
  /** Refers to Claim. */
  claim?: Reference;
  /** Refers to ClaimResponse. */
  claimResponse?: Reference;
  outcome?: CodeableConcept;
  disposition?: FhirString;
  _disposition?: Element;
  related?: ExplanationOfBenefitRelatedClaim[];
  /** Refers to MedicationRequest, VisionPrescription. */
  prescription?: Reference;
  /** Refers to MedicationRequest. */
  originalPrescription?: Reference;
  payee?: ExplanationOfBenefitPayee;
  information?: ExplanationOfBenefitSupportingInformation[];
  careTeam?: ExplanationOfBenefitCareTeam[];
  diagnosis?: ExplanationOfBenefitDiagnosis[];
  procedure?: ExplanationOfBenefitProcedure[];
  precedence?: FhirPositiveInt;
  _precedence?: Element;
  insurance?: ExplanationOfBenefitInsurance;
  accident?: ExplanationOfBenefitAccident;
  employmentImpacted?: Period;
  hospitalization?: Period;
  item?: ExplanationOfBenefitItem[];
  addItem?: ExplanationOfBenefitAddedItem[];
  totalCost?: Money;
  unallocDeductable?: Money;
  totalBenefit?: Money;
  payment?: ExplanationOfBenefitPayment;
  form?: CodeableConcept;
  processNote?: ExplanationOfBenefitNote[];
  benefitBalance?: ExplanationOfBenefitBenefitBalance[];
}

/** ExplanationOfBenefit.related */
export interface ExplanationOfBenefitRelatedClaim extends BackboneElement {
  /** Refers to Claim. */
  claim?: Reference;
  relationship?: CodeableConcept;
  reference?: Identifier;
}

/** ExplanationOfBenefit.payee */
export interface ExplanationOfBenefitPayee extends BackboneElement {
  type?: CodeableConcept;
  resourceType?: CodeableConcept;
  /** Refers to Practitioner, Organization, Patient, RelatedPerson. */
  party?: Reference;
}

/** ExplanationOfBenefit.information */
export interface ExplanationOfBenefitSupportingInformation extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  category: CodeableConcept;
  code?: CodeableConcept;
  timingDate?: FhirDate;
  _timingDate?: Element;
  timingPeriod?: Period;
  valueString?: FhirString;
  _valueString?: Element;
  valueQuantity?: Quantity;
  valueAttachment?: Attachment;
  valueReference?: Reference;
  reason?: Coding;
}

/** ExplanationOfBenefit.careTeam */
export interface ExplanationOfBenefitCareTeam extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  /** Refers to Practitioner, Organization. */
  provider: Reference;
  responsible?: FhirBoolean;
  _responsible?: Element;
  role?: CodeableConcept;
  qualification?: CodeableConcept;
}

/** ExplanationOfBenefit.diagnosis */
export interface ExplanationOfBenefitDiagnosis extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  diagnosisCodeableConcept?: CodeableConcept;
  /** Refers to Condition. */
  diagnosisReference?: Reference;
  type?: CodeableConcept[];
  packageCode?: CodeableConcept;
}

/** ExplanationOfBenefit.procedure */
export interface ExplanationOfBenefitProcedure extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  date?: FhirDateTime;
  _date?: Element;
  procedureCodeableConcept?: CodeableConcept;
  /** Refers to Procedure. */
  procedureReference?: Reference;
}

/** ExplanationOfBenefit.insurance */
export interface ExplanationOfBenefitInsurance extends BackboneElement {
  /** Refers to Coverage. */
  coverage?: Reference;
  preAuthRef?: Array<FhirString | null>;
  _preAuthRef?: Array<Element | null>;
}

/** ExplanationOfBenefit.accident */
export interface ExplanationOfBenefitAccident extends BackboneElement {
  date?: FhirDate;
  _date?: Element;
  type?: CodeableConcept;
  locationAddress?: Address;
  /** Refers to Location. */
  locationReference?: Reference;
}

/** ExplanationOfBenefit.item */
export interface ExplanationOfBenefitItem extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  careTeamLinkId?: Array<FhirPositiveInt | null>;
  _careTeamLinkId?: Array<Element | null>;
  diagnosisLinkId?: Array<FhirPositiveInt | null>;
  _diagnosisLinkId?: Array<Element | null>;
  procedureLinkId?: Array<FhirPositiveInt | null>;
  _procedureLinkId?: Array<Element | null>;
  informationLinkId?: Array<FhirPositiveInt | null>;
  _informationLinkId?: Array<Element | null>;
  revenue?: CodeableConcept;
  category?: CodeableConcept;
  service?: CodeableConcept;
  modifier?: CodeableConcept[];
  programCode?: CodeableConcept[];
  servicedDate?: FhirDate;
  _servicedDate?: Element;
  servicedPeriod?: Period;
  locationCodeableConcept?: CodeableConcept;
  locationAddress?: Address;
  /** Refers to Location. */
  locationReference?: Reference;
  quantity?: Quantity;
  unitPrice?: Money;
  factor?: FhirDecimal;
  _factor?: Element;
  net?: Money;
  /** Refers to Device. */
  udi?: Reference[];
  bodySite?: CodeableConcept;
  subSite?: CodeableConcept[];
  /** Refers to Encounter. */
  encounter?: Reference[];
  noteNumber?: Array<FhirPositiveInt | null>;
  _noteNumber?: Array<Element | null>;
  adjudication?: ExplanationOfBenefitAdjudication[];
  detail?: ExplanationOfBenefitDetail[];
}

/** ExplanationOfBenefit.item.adjudication */
export interface ExplanationOfBenefitAdjudication extends BackboneElement {
  category: CodeableConcept;
  reason?: CodeableConcept;
  amount?: Money;
  value?: FhirDecimal;
  _value?: Element;
}

/** ExplanationOfBenefit.item.detail */
export interface ExplanationOfBenefitDetail extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  type: CodeableConcept;
  revenue?: CodeableConcept;
  category?: CodeableConcept;
  service?: CodeableConcept;
  modifier?: CodeableConcept[];
  programCode?: CodeableConcept[];
  quantity?: Quantity;
  unitPrice?: Money;
  factor?: FhirDecimal;
  _factor?: Element;
  net?: Money;
  /** Refers to Device. */
  udi?: Reference[];
  noteNumber?: Array<FhirPositiveInt | null>;
  _noteNumber?: Array<Element | null>;
  adjudication?: ExplanationOfBenefitAdjudication[];
  subDetail?: ExplanationOfBenefitSubDetail[];
}

/** ExplanationOfBenefit.item.detail.subDetail */
export interface ExplanationOfBenefitSubDetail extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  type: CodeableConcept;
  revenue?: CodeableConcept;
  category?: CodeableConcept;
  service?: CodeableConcept;
  modifier?: CodeableConcept[];
  programCode?: CodeableConcept[];
  quantity?: Quantity;
  unitPrice?: Money;
  factor?: FhirDecimal;
  _factor?: Element;
  net?: Money;
  /** Refers to Device. */
  udi?: Reference[];
  noteNumber?: Array<FhirPositiveInt | null>;
  _noteNumber?: Array<Element | null>;
  adjudication?: ExplanationOfBenefitAdjudication[];
}

/** ExplanationOfBenefit.addItem */
export interface ExplanationOfBenefitAddedItem extends BackboneElement {
  sequenceLinkId?: Array<FhirPositiveInt | null>;
  _sequenceLinkId?: Array<Element | null>;
  revenue?: CodeableConcept;
  category?: CodeableConcept;
  service?: CodeableConcept;
  modifier?: CodeableConcept[];
  fee?: Money;
  noteNumber?: Array<FhirPositiveInt | null>;
  _noteNumber?: Array<Element | null>;
  adjudication?: ExplanationOfBenefitAdjudication[];
  detail?: ExplanationOfBenefitAddedItemsDetail[];
}

/** ExplanationOfBenefit.addItem.detail */
export interface ExplanationOfBenefitAddedItemsDetail extends BackboneElement {
  revenue?: CodeableConcept;
  category?: CodeableConcept;
  service?: CodeableConcept;
  modifier?: CodeableConcept[];
  fee?: Money;
  noteNumber?: Array<FhirPositiveInt | null>;
  _noteNumber?: Array<Element | null>;
  adjudication?: ExplanationOfBenefitAdjudication[];
}

/** ExplanationOfBenefit.payment */
export interface ExplanationOfBenefitPayment extends BackboneElement {
  type?: CodeableConcept;
  adjustment?: Money;
  adjustmentReason?: CodeableConcept;
  date?: FhirDate;
  _date?: Element;
  amount?: Money;
  identifier?: Identifier;
}

/** ExplanationOfBenefit.processNote */
export interface ExplanationOfBenefitNote extends BackboneElement {
  number?: FhirPositiveInt;
  _number?: Element;
  type?: CodeableConcept;
  text?: FhirString;
  _text?: Element;
  language?: CodeableConcept;
}

/** ExplanationOfBenefit.benefitBalance */
export interface ExplanationOfBenefitBenefitBalance extends BackboneElement {
  category: CodeableConcept;
  subCategory?: CodeableConcept;
  excluded?: FhirBoolean;
  _excluded?: Element;
  name?: FhirString;
  _name?: Element;
  description?: FhirString;
  _description?: Element;
  network?: CodeableConcept;
  unit?: CodeableConcept;
  term?: CodeableConcept;
  financial?: ExplanationOfBenefitBenefit[];
}

/** ExplanationOfBenefit.benefitBalance.financial */
export interface ExplanationOfBenefitBenefit extends BackboneElement {
  type: CodeableConcept;
  allowedUnsignedInt?: FhirUnsignedInt;
  _allowedUnsignedInt?: Element;
  allowedString?: FhirString;
  _allowedString?: Element;
  allowedMoney?: Money;
  usedUnsignedInt?: FhirUnsignedInt;
  _usedUnsignedInt?: Element;
  usedMoney?: Money;
}

export interface Extension extends Element {
  url: FhirUri;
  valueBase64Binary?: FhirBase64Binary;
  _valueBase64Binary?: Element;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueCode?: FhirCode;
  _valueCode?: Element;
  valueDate?: FhirDate;
  _valueDate?: Element;
  valueDateTime?: FhirDateTime;
  _valueDateTime?: Element;
  valueDecimal?: FhirDecimal;
  _valueDecimal?: Element;
  valueId?: FhirId;
  _valueId?: Element;
  valueInstant?: FhirInstant;
  _valueInstant?: Element;
  valueInteger?: FhirInteger;
  _valueInteger?: Element;
  valueMarkdown?: FhirMarkdown;
  _valueMarkdown?: Element;
  valueOid?: FhirOid;
  _valueOid?: Element;
  valuePositiveInt?: FhirPositiveInt;
  _valuePositiveInt?: Element;
  valueString?: FhirString;
  _valueString?: Element;
  valueTime?: FhirTime;
  _valueTime?: Element;
  valueUnsignedInt?: FhirUnsignedInt;
  _valueUnsignedInt?: Element;
  valueUri?: FhirUri;
  _valueUri?: Element;
  valueAddress?: Address;
  valueAge?: Age;
  valueAnnotation?: Annotation;
  valueAttachment?: Attachment;
  valueCodeableConcept?: CodeableConcept;
  valueCoding?: Coding;
  valueContactPoint?: ContactPoint;
  valueCount?: Count;
  valueDistance?: Distance;
  valueDuration?: Duration;
  valueHumanName?: HumanName;
  valueIdentifier?: Identifier;
  valueMoney?: Money;
  valuePeriod?: Period;
  valueQuantity?: Quantity;
  valueRange?: Range;
  valueRatio?: Ratio;
  valueReference?: Reference;
  valueSampledData?: SampledData;
  valueSignature?: Signature;
  valueTiming?: Timing;
  valueMeta?: Meta;
}

export interface FamilyMemberHistory extends DomainResource {
  resourceType: "FamilyMemberHistory";
  identifier?: Identifier[];
  /** Refers to PlanDefinition, Questionnaire. */
  definition?: Reference[];
  status: FamilyHistoryStatusCode;
  _status?: Element;
  notDone?: FhirBoolean;
  _notDone?: Element;
  notDoneReason?: CodeableConcept;
  /** Refers to Patient. */
  patient: Reference;
  date?: FhirDateTime;
  _date?: Element;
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
  ageAge?: Age;
  ageRange?: Range;
  ageString?: FhirString;
  _ageString?: Element;
  estimatedAge?: FhirBoolean;
  _estimatedAge?: Element;
  deceasedBoolean?: FhirBoolean;
  _deceasedBoolean?: Element;
  deceasedAge?: Age;
  deceasedRange?: Range;
  deceasedDate?: FhirDate;
  _deceasedDate?: Element;
  deceasedString?: FhirString;
  _deceasedString?: Element;
  reasonCode?: CodeableConcept[];
  /** Refers to Condition, Observation, AllergyIntolerance, QuestionnaireResponse. */
  reasonReference?: Reference[];
  note?: Annotation[];
  condition?: FamilyMemberHistoryCondition[];
}

/** FamilyMemberHistory.condition */
export interface FamilyMemberHistoryCondition extends BackboneElement {
  code: CodeableConcept;
  outcome?: CodeableConcept;
  onsetAge?: Age;
  onsetRange?: Range;
  onsetPeriod?: Period;
  onsetString?: FhirString;
  _onsetString?: Element;
  note?: Annotation[];
}

export interface Flag extends DomainResource {
  resourceType: "Flag";
  identifier?: Identifier[];
  status: FlagStatusCode;
  _status?: Element;
  category?: CodeableConcept;
  code: CodeableConcept;
  /** Refers to Patient, Location, Group, Organization, Practitioner, PlanDefinition, Medication, Procedure. */
  subject: Reference;
  period?: Period;
  /** Refers to Encounter. */
  encounter?: Reference;
  /** Refers to Device, Organization, Patient, Practitioner. */
  author?: Reference;
}

export interface Goal extends DomainResource {
  resourceType: "Goal";
  identifier?: Identifier[];
  status: GoalStatusCode;
  _status?: Element;
  category?: CodeableConcept[];
  priority?: CodeableConcept;
  description: CodeableConcept;
  /** Refers to Patient, Group, Organization. */
  subject?: Reference;
  startDate?: FhirDate;
  _startDate?: Element;
  startCodeableConcept?: CodeableConcept;
  target?: GoalTarget;
  statusDate?: FhirDate;
  _statusDate?: Element;
  statusReason?: FhirString;
  _statusReason?: Element;
  /** Refers to Patient, Practitioner, RelatedPerson. */
  expressedBy?: Reference;
  /** Refers to Condition, Observation, MedicationStatement, NutritionOrder, ProcedureRequest, RiskAssessment. */
  addresses?: Reference[];
  note?: Annotation[];
  outcomeCode?: CodeableConcept[];
  /** Refers to Observation. */
  outcomeReference?: Reference[];
}

/** Goal.target */
export interface GoalTarget extends BackboneElement {
  measure?: CodeableConcept;
  detailQuantity?: Quantity;
  detailRange?: Range;
  detailCodeableConcept?: CodeableConcept;
  dueDate?: FhirDate;
  _dueDate?: Element;
  dueDuration?: Duration;
}

export interface GraphDefinition extends DomainResource {
  resourceType: "GraphDefinition";
  url?: FhirUri;
  _url?: Element;
  version?: FhirString;
  _version?: Element;
  name: FhirString;
  _name?: Element;
  status: PublicationStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  date?: FhirDateTime;
  _date?: Element;
  publisher?: FhirString;
  _publisher?: Element;
  contact?: ContactDetail[];
  description?: FhirMarkdown;
  _description?: Element;
  useContext?: UsageContext[];
  jurisdiction?: CodeableConcept[];
  purpose?: FhirMarkdown;
  _purpose?: Element;
  start: ResourceTypeCode;
  _start?: Element;
  profile?: FhirUri;
  _profile?: Element;
  link?: GraphDefinitionLink[];
}

/** GraphDefinition.link */
export interface GraphDefinitionLink extends BackboneElement {
  path: FhirString;
  _path?: Element;
  sliceName?: FhirString;
  _sliceName?: Element;
  min?: FhirInteger;
  _min?: Element;
  max?: FhirString;
  _max?: Element;
  description?: FhirString;
  _description?: Element;
  target: GraphDefinitionLinkTarget[];
}

/** GraphDefinition.link.target */
export interface GraphDefinitionLinkTarget extends BackboneElement {
  type: ResourceTypeCode;
  _type?: Element;
  profile?: FhirUri;
  _profile?: Element;
  compartment?: GraphDefinitionLinkTargetCompartment[];
  link?: GraphDefinitionLink[];
}

/** GraphDefinition.link.target.compartment */
export interface GraphDefinitionLinkTargetCompartment extends BackboneElement {
  code: CompartmentTypeCode;
  _code?: Element;
  rule: GraphCompartmentRuleCode;
  _rule?: Element;
  expression?: FhirString;
  _expression?: Element;
  description?: FhirString;
  _description?: Element;
}

export interface Group extends DomainResource {
  resourceType: "Group";
  identifier?: Identifier[];
  active?: FhirBoolean;
  _active?: Element;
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

export interface GuidanceResponse extends DomainResource {
  resourceType: "GuidanceResponse";
  requestId?: FhirId;
  _requestId?: Element;
  identifier?: Identifier;
  /** Refers to ServiceDefinition. */
  module: Reference;
  status: GuidanceResponseStatusCode;
  _status?: Element;
  /** Refers to Patient, Group. */
  subject?: Reference;
  /** Refers to Encounter, EpisodeOfCare. */
  context?: Reference;
  occurrenceDateTime?: FhirDateTime;
  _occurrenceDateTime?: Element;
  /** Refers to Device. */
  performer?: Reference;
  reasonCodeableConcept?: CodeableConcept;
  reasonReference?: Reference;
  note?: Annotation[];
  /** Refers to OperationOutcome. */
  evaluationMessage?: Reference[];
  /** Refers to Parameters. */
  outputParameters?: Reference;
  /** Refers to CarePlan, RequestGroup. */
  result?: Reference;
  dataRequirement?: DataRequirement[];
}

export interface HealthcareService extends DomainResource {
  resourceType: "HealthcareService";
  identifier?: Identifier[];
  active?: FhirBoolean;
  _active?: Element;
  /** Refers to Organization. */
  providedBy?: Reference;
  category?: CodeableConcept;
  type?: CodeableConcept[];
  specialty?: CodeableConcept[];
  /** Refers to Location. */
  location?: Reference[];
  name?: FhirString;
  _name?: Element;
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
  appointmentRequired?: FhirBoolean;
  _appointmentRequired?: Element;
  availableTime?: HealthcareServiceAvailableTime[];
  notAvailable?: HealthcareServiceNotAvailable[];
  availabilityExceptions?: FhirString;
  _availabilityExceptions?: Element;
  /** Refers to Endpoint. */
  endpoint?: Reference[];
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
  family?: FhirString;
  _family?: Element;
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

export interface ImagingManifest extends DomainResource {
  resourceType: "ImagingManifest";
  identifier?: Identifier;
  /** Refers to Patient. */
  patient: Reference;
  authoringTime?: FhirDateTime;
  _authoringTime?: Element;
  /** Refers to Practitioner, Device, Organization, Patient, RelatedPerson. */
  author?: Reference;
  description?: FhirString;
  _description?: Element;
  study: ImagingManifestStudy[];
}

/** ImagingManifest.study */
export interface ImagingManifestStudy extends BackboneElement {
  uid: FhirOid;
  _uid?: Element;
  /** Refers to ImagingStudy. */
  imagingStudy?: Reference;
  /** Refers to Endpoint. */
  endpoint?: Reference[];
  series: ImagingManifestSeries[];
}

/** ImagingManifest.study.series */
export interface ImagingManifestSeries extends BackboneElement {
  uid: FhirOid;
  _uid?: Element;
  /** Refers to Endpoint. */
  endpoint?: Reference[];
  instance: ImagingManifestInstance[];
}

/** ImagingManifest.study.series.instance */
export interface ImagingManifestInstance extends BackboneElement {
  sopClass: FhirOid;
  _sopClass?: Element;
  uid: FhirOid;
  _uid?: Element;
}

export interface ImagingStudy extends DomainResource {
  resourceType: "ImagingStudy";
  uid: FhirOid;
  _uid?: Element;
  accession?: Identifier;
  identifier?: Identifier[];
  availability?: InstanceAvailabilityCode;
  _availability?: Element;
  modalityList?: Coding[];
  /** Refers to Patient. */
  patient: Reference;
  /** Refers to Encounter, EpisodeOfCare. */
  context?: Reference;
  started?: FhirDateTime;
  _started?: Element;
  /** Refers to ReferralRequest, CarePlan, ProcedureRequest. */
  basedOn?: Reference[];
  /** Refers to Practitioner. */
  referrer?: Reference;
  /** Refers to Practitioner. */
  interpreter?: Reference[];
  /** Refers to Endpoint. */
  endpoint?: Reference[];
  numberOfSeries?: FhirUnsignedInt;
  _numberOfSeries?: Element;
  numberOfInstances?: FhirUnsignedInt;
  _numberOfInstances?: Element;
  /** Refers to Procedure. */
  procedureReference?: Reference[];
  procedureCode?: CodeableConcept[];
  reason?: CodeableConcept;
  description?: FhirString;
  _description?: Element;
  series?: ImagingStudySeries[];
}

/** ImagingStudy.series */
export interface ImagingStudySeries extends BackboneElement {
  uid: FhirOid;
  _uid?: Element;
  number?: FhirUnsignedInt;
  _number?: Element;
  modality: Coding;
  description?: FhirString;
  _description?: Element;
  numberOfInstances?: FhirUnsignedInt;
  _numberOfInstances?: Element;
  availability?: InstanceAvailabilityCode;
  _availability?: Element;
  /** Refers to Endpoint. */
  endpoint?: Reference[];
  bodySite?: Coding;
  laterality?: Coding;
  started?: FhirDateTime;
  _started?: Element;
  /** Refers to Practitioner. */
  performer?: Reference[];
  instance?: ImagingStudySeriesInstance[];
}

/** ImagingStudy.series.instance */
export interface ImagingStudySeriesInstance extends BackboneElement {
  uid: FhirOid;
  _uid?: Element;
  number?: FhirUnsignedInt;
  _number?: Element;
  sopClass: FhirOid;
  _sopClass?: Element;
  title?: FhirString;
  _title?: Element;
}

export interface Immunization extends DomainResource {
  resourceType: "Immunization";
  identifier?: Identifier[];
  status: ImmunizationStatusCode;
  _status?: Element;
  notGiven: FhirBoolean;
  _notGiven?: Element;
  vaccineCode: CodeableConcept;
  /** Refers to Patient. */
  patient: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  date?: FhirDateTime;
  _date?: Element;
  primarySource: FhirBoolean;
  _primarySource?: Element;
  reportOrigin?: CodeableConcept;
  /** Refers to Location. */
  location?: Reference;
  /** Refers to Organization. */
  manufacturer?: Reference;
  lotNumber?: FhirString;
  _lotNumber?: Element;
  expirationDate?: FhirDate;
  _expirationDate?: Element;
  site?: CodeableConcept;
  route?: CodeableConcept;
  doseQuantity?: Quantity;
  practitioner?: ImmunizationPractitioner[];
  note?: Annotation[];
  explanation?: ImmunizationExplanation;
  reaction?: ImmunizationReaction[];
  vaccinationProtocol?: ImmunizationVaccinationProtocol[];
}

/** Immunization.practitioner */
export interface ImmunizationPractitioner extends BackboneElement {
  role?: CodeableConcept;
  /** Refers to Practitioner. */
  actor: Reference;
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
  doseSequence?: FhirPositiveInt;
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
  vaccineCode?: CodeableConcept;
  targetDisease?: CodeableConcept;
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
  doseSequence?: FhirPositiveInt;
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
  status: PublicationStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  date?: FhirDateTime;
  _date?: Element;
  publisher?: FhirString;
  _publisher?: Element;
  contact?: ContactDetail[];
  description?: FhirMarkdown;
  _description?: Element;
  useContext?: UsageContext[];
  jurisdiction?: CodeableConcept[];
  copyright?: FhirMarkdown;
  _copyright?: Element;
  fhirVersion?: FhirId;
  _fhirVersion?: Element;
  dependency?: ImplementationGuideDependency[];
  package?: ImplementationGuidePackage[];
  global?: ImplementationGuideGlobal[];
  binary?: Array<FhirUri | null>;
  _binary?: Array<Element | null>;
  page?: ImplementationGuidePage;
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
  example: FhirBoolean;
  _example?: Element;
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
  title: FhirString;
  _title?: Element;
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

export interface Library extends DomainResource {
  resourceType: "Library";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  name?: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
  status: PublicationStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  type: CodeableConcept;
  date?: FhirDateTime;
  _date?: Element;
  publisher?: FhirString;
  _publisher?: Element;
  description?: FhirMarkdown;
  _description?: Element;
  purpose?: FhirMarkdown;
  _purpose?: Element;
  usage?: FhirString;
  _usage?: Element;
  approvalDate?: FhirDate;
  _approvalDate?: Element;
  lastReviewDate?: FhirDate;
  _lastReviewDate?: Element;
  effectivePeriod?: Period;
  useContext?: UsageContext[];
  jurisdiction?: CodeableConcept[];
  topic?: CodeableConcept[];
  contributor?: Contributor[];
  contact?: ContactDetail[];
  copyright?: FhirMarkdown;
  _copyright?: Element;
  relatedArtifact?: RelatedArtifact[];
  parameter?: ParameterDefinition[];
  dataRequirement?: DataRequirement[];
  content?: Attachment[];
}

export interface Linkage extends DomainResource {
  resourceType: "Linkage";
  active?: FhirBoolean;
  _active?: Element;
  /** Refers to Practitioner, Organization. */
  author?: Reference;
  item: LinkageItem[];
}

/** Linkage.item */
export interface LinkageItem extends BackboneElement {
  type: LinkageTypeCode;
  _type?: Element;
  resource: Reference;
}

export interface List extends DomainResource {
  resourceType: "List";
  identifier?: Identifier[];
  status: ListStatusCode;
  _status?: Element;
  mode: ListModeCode;
  _mode?: Element;
  title?: FhirString;
  _title?: Element;
  code?: CodeableConcept;
  /** Refers to Patient, Group, Device, Location. */
  subject?: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  date?: FhirDateTime;
  _date?: Element;
  /** Refers to Practitioner, Patient, Device. */
  source?: Reference;
  orderedBy?: CodeableConcept;
  note?: Annotation[];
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
  operationalStatus?: Coding;
  name?: FhirString;
  _name?: Element;
  alias?: Array<FhirString | null>;
  _alias?: Array<Element | null>;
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
  /** Refers to Endpoint. */
  endpoint?: Reference[];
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

export interface Measure extends DomainResource {
  resourceType: "Measure";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  name?: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
  status: PublicationStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  date?: FhirDateTime;
  _date?: Element;
  publisher?: FhirString;
  _publisher?: Element;
  description?: FhirMarkdown;
  _description?: Element;
  purpose?: FhirMarkdown;
  _purpose?: Element;
  usage?: FhirString;
  _usage?: Element;
  approvalDate?: FhirDate;
  _approvalDate?: Element;
  lastReviewDate?: FhirDate;
  _lastReviewDate?: Element;
  effectivePeriod?: Period;
  useContext?: UsageContext[];
  jurisdiction?: CodeableConcept[];
  topic?: CodeableConcept[];
  contributor?: Contributor[];
  contact?: ContactDetail[];
  copyright?: FhirMarkdown;
  _copyright?: Element;
  relatedArtifact?: RelatedArtifact[];
  /** Refers to Library. */
  library?: Reference[];
  disclaimer?: FhirMarkdown;
  _disclaimer?: Element;
  scoring?: CodeableConcept;
  compositeScoring?: CodeableConcept;
  type?: CodeableConcept[];
  riskAdjustment?: FhirString;
  _riskAdjustment?: Element;
  rateAggregation?: FhirString;
  _rateAggregation?: Element;
  rationale?: FhirMarkdown;
  _rationale?: Element;
  clinicalRecommendationStatement?: FhirMarkdown;
  _clinicalRecommendationStatement?: Element;
  improvementNotation?: FhirString;
  _improvementNotation?: Element;
  definition?: Array<FhirMarkdown | null>;
  _definition?: Array<Element | null>;
  guidance?: FhirMarkdown;
  _guidance?: Element;
  set?: FhirString;
  _set?: Element;
  group?: MeasureGroup[];
  supplementalData?: MeasureSupplementalData[];
}

/** Measure.group */
export interface MeasureGroup extends BackboneElement {
  identifier: Identifier;
  name?: FhirString;
  _name?: Element;
  description?: FhirString;
  _description?: Element;
  population?: MeasureGroupPopulation[];
  stratifier?: MeasureGroupStratifier[];
}

/** Measure.group.population */
export interface MeasureGroupPopulation extends BackboneElement {
  identifier?: Identifier;
  code?: CodeableConcept;
  name?: FhirString;
  _name?: Element;
  description?: FhirString;
  _description?: Element;
  criteria: FhirString;
  _criteria?: Element;
}

/** Measure.group.stratifier */
export interface MeasureGroupStratifier extends BackboneElement {
  identifier?: Identifier;
  criteria?: FhirString;
  _criteria?: Element;
  path?: FhirString;
  _path?: Element;
}

/** Measure.supplementalData */
export interface MeasureSupplementalData extends BackboneElement {
  identifier?: Identifier;
  usage?: CodeableConcept[];
  criteria?: FhirString;
  _criteria?: Element;
  path?: FhirString;
  _path?: Element;
}

export interface MeasureReport extends DomainResource {
  resourceType: "MeasureReport";
  identifier?: Identifier;
  status: MeasureReportStatusCode;
  _status?: Element;
  type: MeasureReportTypeCode;
  _type?: Element;
  /** Refers to Measure. */
  measure: Reference;
  /** Refers to Patient. */
  patient?: Reference;
  date?: FhirDateTime;
  _date?: Element;
  /** Refers to Organization. */
  reportingOrganization?: Reference;
  period: Period;
  group?: MeasureReportGroup[];
  /** Refers to Bundle. */
  evaluatedResources?: Reference;
}

/** MeasureReport.group */
export interface MeasureReportGroup extends BackboneElement {
  identifier: Identifier;
  population?: MeasureReportGroupPopulation[];
  measureScore?: FhirDecimal;
  _measureScore?: Element;
  stratifier?: MeasureReportGroupStratifier[];
}

/** MeasureReport.group.population */
export interface MeasureReportGroupPopulation extends BackboneElement {
  identifier?: Identifier;
  code?: CodeableConcept;
  count?: FhirInteger;
  _count?: Element;
  /** Refers to List. */
  patients?: Reference;
}

/** MeasureReport.group.stratifier */
export interface MeasureReportGroupStratifier extends BackboneElement {
  identifier?: Identifier;
  stratum?: MeasureReportStratifierGroup[];
}

/** MeasureReport.group.stratifier.stratum */
export interface MeasureReportStratifierGroup extends BackboneElement {
  value: FhirString;
  _value?: Element;
  population?: MeasureReportStratifierGroupPopulation[];
  measureScore?: FhirDecimal;
  _measureScore?: Element;
}

/** MeasureReport.group.stratifier.stratum.population */
export interface MeasureReportStratifierGroupPopulation extends BackboneElement {
  identifier?: Identifier;
  code?: CodeableConcept;
  count?: FhirInteger;
  _count?: Element;
  /** Refers to List. */
  patients?: Reference;
}

export interface Media extends DomainResource {
  resourceType: "Media";
  identifier?: Identifier[];
  /** Refers to ProcedureRequest. */
  basedOn?: Reference[];
  type: DigitalMediaTypeCode;
  _type?: Element;
  subtype?: CodeableConcept;
  view?: CodeableConcept;
  /** Refers to Patient, Practitioner, Group, Device, Specimen. */
  subject?: Reference;
  /** Refers to Encounter, EpisodeOfCare. */
  context?: Reference;
  occurrenceDateTime?: FhirDateTime;
  _occurrenceDateTime?: Element;
  occurrencePeriod?: Period;
  /** Refers to Practitioner. */
  operator?: Reference;
  reasonCode?: CodeableConcept[];
  bodySite?: CodeableConcept;
  /** Refers to Device, DeviceMetric. */
  device?: Reference;
  height?: FhirPositiveInt;
  _height?: Element;
  width?: FhirPositiveInt;
  _width?: Element;
  frames?: FhirPositiveInt;
  _frames?: Element;
  duration?: FhirUnsignedInt;
  _duration?: Element;
  content: Attachment;
  note?: Annotation[];
}

export interface Medication extends DomainResource {
  resourceType: "Medication";
  code?: CodeableConcept;
  status?: MedicationStatusCode;
  _status?: Element;
  isBrand?: FhirBoolean;
  _isBrand?: Element;
  isOverTheCounter?: FhirBoolean;
  _isOverTheCounter?: Element;
  /** Refers to Organization. */
  manufacturer?: Reference;
  form?: CodeableConcept;
  ingredient?: MedicationIngredient[];
  package?: MedicationPackage;
  image?: Attachment[];
}

/** Medication.ingredient */
export interface MedicationIngredient extends BackboneElement {
  itemCodeableConcept?: CodeableConcept;
  /** Refers to Substance, Medication. */
  itemReference?: Reference;
  isActive?: FhirBoolean;
  _isActive?: Element;
  amount?: Ratio;
}

/** Medication.package */
export interface MedicationPackage extends BackboneElement {
  container?: CodeableConcept;
  content?: MedicationPackageContent[];
  batch?: MedicationPackageBatch[];
}

/** Medication.package.content */
export interface MedicationPackageContent extends BackboneElement {
  itemCodeableConcept?: CodeableConcept;
  /** Refers to Medication. */
  itemReference?: Reference;
  amount?: Quantity;
}

/** Medication.package.batch */
export interface MedicationPackageBatch extends BackboneElement {
  lotNumber?: FhirString;
  _lotNumber?: Element;
  expirationDate?: FhirDateTime;
  _expirationDate?: Element;
}

export interface MedicationAdministration extends DomainResource {
  resourceType: "MedicationAdministration";
  identifier?: Identifier[];
  /** Refers to PlanDefinition, ActivityDefinition. */
  definition?: Reference[];
  /** Refers to MedicationAdministration, Procedure. */
  partOf?: Reference[];
  status: MedicationAdministrationStatusCode;
  _status?: Element;
  category?: CodeableConcept;
  medicationCodeableConcept?: CodeableConcept;
  /** Refers to Medication. */
  medicationReference?: Reference;
  /** Refers to Patient, Group. */
  subject: Reference;
  /** Refers to Encounter, EpisodeOfCare. */
  context?: Reference;
  supportingInformation?: Reference[];
  effectiveDateTime?: FhirDateTime;
  _effectiveDateTime?: Element;
  effectivePeriod?: Period;
  performer?: MedicationAdministrationPerformer[];
  notGiven?: FhirBoolean;
  _notGiven?: Element;
  reasonNotGiven?: CodeableConcept[];
  reasonCode?: CodeableConcept[];
  /** Refers to Condition, Observation. */
  reasonReference?: Reference[];
  /** Refers to MedicationRequest. */
  prescription?: Reference;
  /** Refers to Device. */
  device?: Reference[];
  note?: Annotation[];
  dosage?: MedicationAdministrationDosage;
  /** Refers to Provenance. */
  eventHistory?: Reference[];
}

/** MedicationAdministration.performer */
export interface MedicationAdministrationPerformer extends BackboneElement {
  /** Refers to Practitioner, Patient, RelatedPerson, Device. */
  actor: Reference;
  /** Refers to Organization. */
  onBehalfOf?: Reference;
}

/** MedicationAdministration.dosage */
export interface MedicationAdministrationDosage extends BackboneElement {
  text?: FhirString;
  _text?: Element;
  site?: CodeableConcept;
  route?: CodeableConcept;
  method?: CodeableConcept;
  dose?: Quantity;
  rateRatio?: Ratio;
  rateQuantity?: Quantity;
}

export interface MedicationDispense extends DomainResource {
  resourceType: "MedicationDispense";
  identifier?: Identifier[];
  /** Refers to Procedure. */
  partOf?: Reference[];
  status?: MedicationDispenseStatusCode;
  _status?: Element;
  category?: CodeableConcept;
  medicationCodeableConcept?: CodeableConcept;
  /** Refers to Medication. */
  medicationReference?: Reference;
  /** Refers to Patient, Group. */
  subject?: Reference;
  /** Refers to Encounter, EpisodeOfCare. */
  context?: Reference;
  supportingInformation?: Reference[];
  performer?: MedicationDispensePerformer[];
  /** Refers to MedicationRequest. */
  authorizingPrescription?: Reference[];
  type?: CodeableConcept;
  quantity?: Quantity;
  daysSupply?: Quantity;
  whenPrepared?: FhirDateTime;
  _whenPrepared?: Element;
  whenHandedOver?: FhirDateTime;
  _whenHandedOver?: Element;
  /** Refers to Location. */
  destination?: Reference;
  /** Refers to Patient, Practitioner. */
  receiver?: Reference[];
  note?: Annotation[];
  dosageInstruction?: Dosage[];
  substitution?: MedicationDispenseSubstitution;
  /** Refers to DetectedIssue. */
  detectedIssue?: Reference[];
  notDone?: FhirBoolean;
  _notDone?: Element;
  notDoneReasonCodeableConcept?: CodeableConcept;
  /** Refers to DetectedIssue. */
  notDoneReasonReference?: Reference;
  /** Refers to Provenance. */
  eventHistory?: Reference[];
}

/** MedicationDispense.performer */
export interface MedicationDispensePerformer extends BackboneElement {
  /** Refers to Practitioner, Organization, Patient, Device, RelatedPerson. */
  actor: Reference;
  /** Refers to Organization. */
  onBehalfOf?: Reference;
}

/** MedicationDispense.substitution */
export interface MedicationDispenseSubstitution extends BackboneElement {
  wasSubstituted: FhirBoolean;
  _wasSubstituted?: Element;
  type?: CodeableConcept;
  reason?: CodeableConcept[];
  /** Refers to Practitioner. */
  responsibleParty?: Reference[];
}

export interface MedicationRequest extends DomainResource {
  resourceType: "MedicationRequest";
  identifier?: Identifier[];
  /** Refers to ActivityDefinition, PlanDefinition. */
  definition?: Reference[];
  /** Refers to CarePlan, MedicationRequest, ProcedureRequest, ReferralRequest. */
  basedOn?: Reference[];
  groupIdentifier?: Identifier;
  status?: MedicationRequestStatusCode;
  _status?: Element;
  intent: MedicationRequestIntentCode;
  _intent?: Element;
  category?: CodeableConcept;
  priority?: MedicationRequestPriorityCode;
  _priority?: Element;
  medicationCodeableConcept?: CodeableConcept;
  /** Refers to Medication. */
  medicationReference?: Reference;
  /** Refers to Patient, Group. */
  subject: Reference;
  /** Refers to Encounter, EpisodeOfCare. */
  context?: Reference;
  supportingInformation?: Reference[];
  authoredOn?: FhirDateTime;
  _authoredOn?: Element;
  requester?: MedicationRequestRequester;
  /** Refers to Practitioner. */
  recorder?: Reference;
  reasonCode?: CodeableConcept[];
  /** Refers to Condition, Observation. */
  reasonReference?: Reference[];
  note?: Annotation[];
  dosageInstruction?: Dosage[];
  dispenseRequest?: MedicationRequestDispenseRequest;
  substitution?: MedicationRequestSubstitution;
  /** Refers to MedicationRequest. */
  priorPrescription?: Reference;
  /** Refers to DetectedIssue. */
  detectedIssue?: Reference[];
  /** Refers to Provenance. */
  eventHistory?: Reference[];
}

/** MedicationRequest.requester */
export interface MedicationRequestRequester extends BackboneElement {
  /** Refers to Practitioner, Organization, Patient, RelatedPerson, Device. */
  agent: Reference;
  /** Refers to Organization. */
  onBehalfOf?: Reference;
}

/** MedicationRequest.dispenseRequest */
export interface MedicationRequestDispenseRequest extends BackboneElement {
  validityPeriod?: Period;
  numberOfRepeatsAllowed?: FhirPositiveInt;
  _numberOfRepeatsAllowed?: Element;
  quantity?: Quantity;
  expectedSupplyDuration?: Duration;
  /** Refers to Organization. */
  performer?: Reference;
}

/** MedicationRequest.substitution */
export interface MedicationRequestSubstitution extends BackboneElement {
  allowed: FhirBoolean;
  _allowed?: Element;
  reason?: CodeableConcept;
}

export interface MedicationStatement extends DomainResource {
  resourceType: "MedicationStatement";
  identifier?: Identifier[];
  /** Refers to MedicationRequest, CarePlan, ProcedureRequest, ReferralRequest. */
  basedOn?: Reference[];
  /** Refers to MedicationAdministration, MedicationDispense, MedicationStatement, Procedure, Observation. */
  partOf?: Reference[];
  /** Refers to Encounter, EpisodeOfCare. */
  context?: Reference;
  status: MedicationStatementStatusCode;
  _status?: Element;
  category?: CodeableConcept;
  medicationCodeableConcept?: CodeableConcept;
  /** Refers to Medication. */
  medicationReference?: Reference;
  effectiveDateTime?: FhirDateTime;
  _effectiveDateTime?: Element;
  effectivePeriod?: Period;
  dateAsserted?: FhirDateTime;
  _dateAsserted?: Element;
  /** Refers to Patient, Practitioner, RelatedPerson, Organization. */
  informationSource?: Reference;
  /** Refers to Patient, Group. */
  subject: Reference;
  derivedFrom?: Reference[];
  taken: MedicationStatementTakenCode;
  _taken?: Element;
  reasonNotTaken?: CodeableConcept[];
  reasonCode?: CodeableConcept[];
  /** Refers to Condition, Observation. */
  reasonReference?: Reference[];
  note?: Annotation[];
  dosage?: Dosage[];
}

export interface MessageDefinition extends DomainResource {
  resourceType: "MessageDefinition";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier;
  version?: FhirString;
  _version?: Element;
  name?: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
  status: PublicationStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  date: FhirDateTime;
  _date?: Element;
  publisher?: FhirString;
  _publisher?: Element;
  contact?: ContactDetail[];
  description?: FhirMarkdown;
  _description?: Element;
  useContext?: UsageContext[];
  jurisdiction?: CodeableConcept[];
  purpose?: FhirMarkdown;
  _purpose?: Element;
  copyright?: FhirMarkdown;
  _copyright?: Element;
  /** Refers to MessageDefinition. */
  base?: Reference;
  /** Refers to ActivityDefinition, PlanDefinition. */
  parent?: Reference[];
  /** Refers to MessageDefinition. */
  replaces?: Reference[];
  event: Coding;
  category?: MessageSignificanceCategoryCode;
  _category?: Element;
  focus?: MessageDefinitionFocus[];
  responseRequired?: FhirBoolean;
  _responseRequired?: Element;
  allowedResponse?: MessageDefinitionAllowedResponse[];
}

/** MessageDefinition.focus */
export interface MessageDefinitionFocus extends BackboneElement {
  code: ResourceTypeCode;
  _code?: Element;
  /** Refers to StructureDefinition. */
  profile?: Reference;
  min?: FhirUnsignedInt;
  _min?: Element;
  max?: FhirString;
  _max?: Element;
}

/** MessageDefinition.allowedResponse */
export interface MessageDefinitionAllowedResponse extends BackboneElement {
  /** Refers to MessageDefinition. */
  message: Reference;
  situation?: FhirMarkdown;
  _situation?: Element;
}

export interface MessageHeader extends DomainResource {
  resourceType: "MessageHeader";
  event: Coding;
  destination?: MessageHeaderMessageDestination[];
  /** Refers to Practitioner, Organization. */
  receiver?: Reference;
  /** Refers to Practitioner, Organization. */
  sender?: Reference;
  timestamp: FhirInstant;
  _timestamp?: Element;
  /** Refers to Practitioner. */
  enterer?: Reference;
  /** Refers to Practitioner. */
  author?: Reference;
  source: MessageHeaderMessageSource;
  /** Refers to Practitioner, Organization. */
  responsible?: Reference;
  reason?: CodeableConcept;
  response?: MessageHeaderResponse;
  focus?: Reference[];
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

/** MessageHeader.response */
export interface MessageHeaderResponse extends BackboneElement {
  identifier: FhirId;
  _identifier?: Element;
  code: ResponseTypeCode;
  _code?: Element;
  /** Refers to OperationOutcome. */
  details?: Reference;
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
  status: PublicationStatusCode;
  _status?: Element;
  kind: NamingSystemTypeCode;
  _kind?: Element;
  date: FhirDateTime;
  _date?: Element;
  publisher?: FhirString;
  _publisher?: Element;
  contact?: ContactDetail[];
  responsible?: FhirString;
  _responsible?: Element;
  type?: CodeableConcept;
  description?: FhirMarkdown;
  _description?: Element;
  useContext?: UsageContext[];
  jurisdiction?: CodeableConcept[];
  usage?: FhirString;
  _usage?: Element;
  uniqueId: NamingSystemUniqueId[];
  /** Refers to NamingSystem. */
  replacedBy?: Reference;
}

/** NamingSystem.uniqueId */
export interface NamingSystemUniqueId extends BackboneElement {
  type: NamingSystemIdentifierTypeCode;
  _type?: Element;
  value: FhirString;
  _value?: Element;
  preferred?: FhirBoolean;
  _preferred?: Element;
  comment?: FhirString;
  _comment?: Element;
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
  identifier?: Identifier[];
  status?: NutritionOrderStatusCode;
  _status?: Element;
  /** Refers to Patient. */
  patient: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  dateTime: FhirDateTime;
  _dateTime?: Element;
  /** Refers to Practitioner. */
  orderer?: Reference;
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
  /** Refers to CarePlan, DeviceRequest, ImmunizationRecommendation, MedicationRequest, NutritionOrder, ProcedureRequest, ReferralRequest. */
  basedOn?: Reference[];
  status: ObservationStatusCode;
  _status?: Element;
  category?: CodeableConcept[];
  code: CodeableConcept;
  /** Refers to Patient, Group, Device, Location. */
  subject?: Reference;
  /** Refers to Encounter, EpisodeOfCare. */
  context?: Reference;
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
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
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
  comment?: FhirString;
  _comment?: Element;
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
  type?: CodeableConcept;
  appliesTo?: CodeableConcept[];
  age?: Range;
  text?: FhirString;
  _text?: Element;
}

/** Observation.related */
export interface ObservationRelated extends BackboneElement {
  type?: ObservationRelationshipTypeCode;
  _type?: Element;
  /** Refers to Observation, QuestionnaireResponse, Sequence. */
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
  interpretation?: CodeableConcept;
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
  status: PublicationStatusCode;
  _status?: Element;
  kind: OperationKindCode;
  _kind?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  date?: FhirDateTime;
  _date?: Element;
  publisher?: FhirString;
  _publisher?: Element;
  contact?: ContactDetail[];
  description?: FhirMarkdown;
  _description?: Element;
  useContext?: UsageContext[];
  jurisdiction?: CodeableConcept[];
  purpose?: FhirMarkdown;
  _purpose?: Element;
  idempotent?: FhirBoolean;
  _idempotent?: Element;
  code: FhirCode;
  _code?: Element;
  comment?: FhirString;
  _comment?: Element;
  /** Refers to OperationDefinition. */
  base?: Reference;
  resource?: Array<ResourceTypeCode | null>;
  _resource?: Array<Element | null>;
  system: FhirBoolean;
  _system?: Element;
  type: FhirBoolean;
  _type?: Element;
  instance: FhirBoolean;
  _instance?: Element;
  parameter?: OperationDefinitionParameter[];
  overload?: OperationDefinitionOverload[];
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
  type?: FHIRAllTypesCode;
  _type?: Element;
  searchType?: SearchParamTypeCode;
  _searchType?: Element;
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

/** OperationDefinition.overload */
export interface OperationDefinitionOverload extends BackboneElement {
  parameterName?: Array<FhirString | null>;
  _parameterName?: Array<Element | null>;
  comment?: FhirString;
  _comment?: Element;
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
  expression?: Array<FhirString | null>;
  _expression?: Array<Element | null>;
}

export interface Organization extends DomainResource {
  resourceType: "Organization";
  identifier?: Identifier[];
  active?: FhirBoolean;
  _active?: Element;
  type?: CodeableConcept[];
  name?: FhirString;
  _name?: Element;
  alias?: Array<FhirString | null>;
  _alias?: Array<Element | null>;
  telecom?: ContactPoint[];
  address?: Address[];
  /** Refers to Organization. */
  partOf?: Reference;
  contact?: OrganizationContact[];
  /** Refers to Endpoint. */
  endpoint?: Reference[];
}

/** Organization.contact */
export interface OrganizationContact extends BackboneElement {
  purpose?: CodeableConcept;
  name?: HumanName;
  telecom?: ContactPoint[];
  address?: Address;
}

export interface ParameterDefinition extends Element {
  name?: FhirCode;
  _name?: Element;
  use: OperationParameterUseCode;
  _use?: Element;
  min?: FhirInteger;
  _min?: Element;
  max?: FhirString;
  _max?: Element;
  documentation?: FhirString;
  _documentation?: Element;
  type: FHIRAllTypesCode;
  _type?: Element;
  /** Refers to StructureDefinition. */
  profile?: Reference;
}

export interface Parameters extends Resource {
  resourceType: "Parameters";
  parameter?: ParametersParameter[];
}

/** Parameters.parameter */
export interface ParametersParameter extends BackboneElement {
  name: FhirString;
  _name?: Element;
  valueBase64Binary?: FhirBase64Binary;
  _valueBase64Binary?: Element;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueCode?: FhirCode;
  _valueCode?: Element;
  valueDate?: FhirDate;
  _valueDate?: Element;
  valueDateTime?: FhirDateTime;
  _valueDateTime?: Element;
  valueDecimal?: FhirDecimal;
  _valueDecimal?: Element;
  valueId?: FhirId;
  _valueId?: Element;
  valueInstant?: FhirInstant;
  _valueInstant?: Element;
  valueInteger?: FhirInteger;
  _valueInteger?: Element;
  valueMarkdown?: FhirMarkdown;
  _valueMarkdown?: Element;
  valueOid?: FhirOid;
  _valueOid?: Element;
  valuePositiveInt?: FhirPositiveInt;
  _valuePositiveInt?: Element;
  valueString?: FhirString;
  _valueString?: Element;
  valueTime?: FhirTime;
  _valueTime?: Element;
  valueUnsignedInt?: FhirUnsignedInt;
  _valueUnsignedInt?: Element;
  valueUri?: FhirUri;
  _valueUri?: Element;
  valueAddress?: Address;
  valueAge?: Age;
  valueAnnotation?: Annotation;
  valueAttachment?: Attachment;
  valueCodeableConcept?: CodeableConcept;
  valueCoding?: Coding;
  valueContactPoint?: ContactPoint;
  valueCount?: Count;
  valueDistance?: Distance;
  valueDuration?: Duration;
  valueHumanName?: HumanName;
  valueIdentifier?: Identifier;
  valueMoney?: Money;
  valuePeriod?: Period;
  valueQuantity?: Quantity;
  valueRange?: Range;
  valueRatio?: Ratio;
  valueReference?: Reference;
  valueSampledData?: SampledData;
  valueSignature?: Signature;
  valueTiming?: Timing;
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
  generalPractitioner?: Reference[];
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
  /** Refers to Patient, RelatedPerson. */
  other: Reference;
  type: LinkTypeCode;
  _type?: Element;
}

export interface PaymentNotice extends DomainResource {
  resourceType: "PaymentNotice";
  identifier?: Identifier[];
  status?: FinancialResourceStatusCode;
  _status?: Element;
  request?: Reference;
  response?: Reference;
  statusDate?: FhirDate;
  _statusDate?: Element;
  created?: FhirDateTime;
  _created?: Element;
  /** Refers to Organization. */
  target?: Reference;
  /** Refers to Practitioner. */
  provider?: Reference;
  /** Refers to Organization. */
  organization?: Reference;
  paymentStatus?: CodeableConcept;
}

export interface PaymentReconciliation extends DomainResource {
  resourceType: "PaymentReconciliation";
  identifier?: Identifier[];
  status?: FinancialResourceStatusCode;
  _status?: Element;
  period?: Period;
  created?: FhirDateTime;
  _created?: Element;
  /** Refers to Organization. */
  organization?: Reference;
  /** Refers to ProcessRequest. */
  request?: Reference;
  outcome?: CodeableConcept;
  disposition?: FhirString;
  _disposition?: Element;
  /** Refers to Practitioner. */
  requestProvider?: Reference;
  /** Refers to Organization. */
  requestOrganization?: Reference;
  detail?: PaymentReconciliationDetails[];
  form?: CodeableConcept;
  total?: Money;
  processNote?: PaymentReconciliationNotes[];
}

/** PaymentReconciliation.detail */
export interface PaymentReconciliationDetails extends BackboneElement {
  type: CodeableConcept;
  request?: Reference;
  response?: Reference;
  /** Refers to Organization. */
  submitter?: Reference;
  /** Refers to Organization. */
  payee?: Reference;
  date?: FhirDate;
  _date?: Element;
  amount?: Money;
}

/** PaymentReconciliation.processNote */
export interface PaymentReconciliationNotes extends BackboneElement {
  type?: CodeableConcept;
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

export interface PlanDefinition extends DomainResource {
  resourceType: "PlanDefinition";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  name?: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
  type?: CodeableConcept;
  status: PublicationStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  date?: FhirDateTime;
  _date?: Element;
  publisher?: FhirString;
  _publisher?: Element;
  description?: FhirMarkdown;
  _description?: Element;
  purpose?: FhirMarkdown;
  _purpose?: Element;
  usage?: FhirString;
  _usage?: Element;
  approvalDate?: FhirDate;
  _approvalDate?: Element;
  lastReviewDate?: FhirDate;
  _lastReviewDate?: Element;
  effectivePeriod?: Period;
  useContext?: UsageContext[];
  jurisdiction?: CodeableConcept[];
  topic?: CodeableConcept[];
  contributor?: Contributor[];
  contact?: ContactDetail[];
  copyright?: FhirMarkdown;
  _copyright?: Element;
  relatedArtifact?: RelatedArtifact[];
  /** Refers to Library. */
  library?: Reference[];
  goal?: PlanDefinitionGoal[];
  action?: PlanDefinitionAction[];
}

/** PlanDefinition.goal */
export interface PlanDefinitionGoal extends BackboneElement {
  category?: CodeableConcept;
  description: CodeableConcept;
  priority?: CodeableConcept;
  start?: CodeableConcept;
  addresses?: CodeableConcept[];
  documentation?: RelatedArtifact[];
  target?: PlanDefinitionGoalTarget[];
}

/** PlanDefinition.goal.target */
export interface PlanDefinitionGoalTarget extends BackboneElement {
  measure?: CodeableConcept;
  detailQuantity?: Quantity;
  detailRange?: Range;
  detailCodeableConcept?: CodeableConcept;
  due?: Duration;
}

/** PlanDefinition.action */
export interface PlanDefinitionAction extends BackboneElement {
  label?: FhirString;
  _label?: Element;
  title?: FhirString;
  _title?: Element;
  description?: FhirString;
  _description?: Element;
  textEquivalent?: FhirString;
  _textEquivalent?: Element;
  code?: CodeableConcept[];
  reason?: CodeableConcept[];
  documentation?: RelatedArtifact[];
  goalId?: Array<FhirId | null>;
  _goalId?: Array<Element | null>;
  triggerDefinition?: TriggerDefinition[];
  condition?: PlanDefinitionActionCondition[];
  input?: DataRequirement[];
  output?: DataRequirement[];
  relatedAction?: PlanDefinitionActionRelatedAction[];
  timingDateTime?: FhirDateTime;
  _timingDateTime?: Element;
  timingPeriod?: Period;
  timingDuration?: Duration;
  timingRange?: Range;
  timingTiming?: Timing;
  participant?: PlanDefinitionActionParticipant[];
  type?: Coding;
  groupingBehavior?: ActionGroupingBehaviorCode;
  _groupingBehavior?: Element;
  selectionBehavior?: ActionSelectionBehaviorCode;
  _selectionBehavior?: Element;
  requiredBehavior?: ActionRequiredBehaviorCode;
  _requiredBehavior?: Element;
  precheckBehavior?: ActionPrecheckBehaviorCode;
  _precheckBehavior?: Element;
  cardinalityBehavior?: ActionCardinalityBehaviorCode;
  _cardinalityBehavior?: Element;
  /** Refers to ActivityDefinition, PlanDefinition. */
  definition?: Reference;
  /** Refers to StructureMap. */
  transform?: Reference;
  dynamicValue?: PlanDefinitionActionDynamicValue[];
  action?: PlanDefinitionAction[];
}

/** PlanDefinition.action.condition */
export interface PlanDefinitionActionCondition extends BackboneElement {
  kind: ActionConditionKindCode;
  _kind?: Element;
  description?: FhirString;
  _description?: Element;
  language?: FhirString;
  _language?: Element;
  expression?: FhirString;
  _expression?: Element;
}

/** PlanDefinition.action.relatedAction */
export interface PlanDefinitionActionRelatedAction extends BackboneElement {
  actionId: FhirId;
  _actionId?: Element;
  relationship: ActionRelationshipTypeCode;
  _relationship?: Element;
  offsetDuration?: Duration;
  offsetRange?: Range;
}

/** PlanDefinition.action.participant */
export interface PlanDefinitionActionParticipant extends BackboneElement {
  type: ActionParticipantTypeCode;
  _type?: Element;
  role?: CodeableConcept;
}

/** PlanDefinition.action.dynamicValue */
export interface PlanDefinitionActionDynamicValue extends BackboneElement {
  description?: FhirString;
  _description?: Element;
  path?: FhirString;
  _path?: Element;
  language?: FhirString;
  _language?: Element;
  expression?: FhirString;
  _expression?: Element;
}

export interface Practitioner extends DomainResource {
  resourceType: "Practitioner";
  identifier?: Identifier[];
  active?: FhirBoolean;
  _active?: Element;
  name?: HumanName[];
  telecom?: ContactPoint[];
  address?: Address[];
  gender?: AdministrativeGenderCode;
  _gender?: Element;
  birthDate?: FhirDate;
  _birthDate?: Element;
  photo?: Attachment[];
  qualification?: PractitionerQualification[];
  communication?: CodeableConcept[];
}

/** Practitioner.qualification */
export interface PractitionerQualification extends BackboneElement {
  identifier?: Identifier[];
  code: CodeableConcept;
  period?: Period;
  /** Refers to Organization. */
  issuer?: Reference;
}

export interface PractitionerRole extends DomainResource {
  resourceType: "PractitionerRole";
  identifier?: Identifier[];
  active?: FhirBoolean;
  _active?: Element;
  period?: Period;
  /** Refers to Practitioner. */
  practitioner?: Reference;
  /** Refers to Organization. */
  organization?: Reference;
  code?: CodeableConcept[];
  specialty?: CodeableConcept[];
  /** Refers to Location. */
  location?: Reference[];
  /** Refers to HealthcareService. */
  healthcareService?: Reference[];
  telecom?: ContactPoint[];
  availableTime?: PractitionerRoleAvailableTime[];
  notAvailable?: PractitionerRoleNotAvailable[];
  availabilityExceptions?: FhirString;
  _availabilityExceptions?: Element;
  /** Refers to Endpoint. */
  endpoint?: Reference[];
}

/** PractitionerRole.availableTime */
export interface PractitionerRoleAvailableTime extends BackboneElement {
  daysOfWeek?: Array<DaysOfWeekCode | null>;
  _daysOfWeek?: Array<Element | null>;
  allDay?: FhirBoolean;
  _allDay?: Element;
  availableStartTime?: FhirTime;
  _availableStartTime?: Element;
  availableEndTime?: FhirTime;
  _availableEndTime?: Element;
}

/** PractitionerRole.notAvailable */
export interface PractitionerRoleNotAvailable extends BackboneElement {
  description: FhirString;
  _description?: Element;
  during?: Period;
}

export interface Procedure extends DomainResource {
  resourceType: "Procedure";
  identifier?: Identifier[];
  /** Refers to PlanDefinition, ActivityDefinition, HealthcareService. */
  definition?: Reference[];
  /** Refers to CarePlan, ProcedureRequest, ReferralRequest. */
  basedOn?: Reference[];
  /** Refers to Procedure, Observation, MedicationAdministration. */
  partOf?: Reference[];
  status: EventStatusCode;
  _status?: Element;
  notDone?: FhirBoolean;
  _notDone?: Element;
  notDoneReason?: CodeableConcept;
  category?: CodeableConcept;
  code?: CodeableConcept;
  /** Refers to Patient, Group. */
  subject: Reference;
  /** Refers to Encounter, EpisodeOfCare. */
  context?: Reference;
  performedDateTime?: FhirDateTime;
  _performedDateTime?: Element;
  performedPeriod?: Period;
  performer?: ProcedurePerformer[];
  /** Refers to Location. */
  location?: Reference;
  reasonCode?: CodeableConcept[];
  /** Refers to Condition, Observation. */
  reasonReference?: Reference[];
  bodySite?: CodeableConcept[];
  outcome?: CodeableConcept;
  /** Refers to DiagnosticReport. */
  report?: Reference[];
  complication?: CodeableConcept[];
  /** Refers to Condition. */
  complicationDetail?: Reference[];
  followUp?: CodeableConcept[];
  note?: Annotation[];
  focalDevice?: ProcedureFocalDevice[];
  /** Refers to Device, Medication, Substance. */
  usedReference?: Reference[];
  usedCode?: CodeableConcept[];
}

/** Procedure.performer */
export interface ProcedurePerformer extends BackboneElement {
  role?: CodeableConcept;
  /** Refers to Practitioner, Organization, Patient, RelatedPerson, Device. */
  actor: Reference;
  /** Refers to Organization. */
  onBehalfOf?: Reference;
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
  /** Refers to ActivityDefinition, PlanDefinition. */
  definition?: Reference[];
  basedOn?: Reference[];
  replaces?: Reference[];
  requisition?: Identifier;
  status: RequestStatusCode;
  _status?: Element;
  intent: RequestIntentCode;
  _intent?: Element;
  priority?: RequestPriorityCode;
  _priority?: Element;
  doNotPerform?: FhirBoolean;
  _doNotPerform?: Element;
  category?: CodeableConcept[];
  code: CodeableConcept;
  /** Refers to Patient, Group, Location, Device. */
  subject: Reference;
  /** Refers to Encounter, EpisodeOfCare. */
  context?: Reference;
  occurrenceDateTime?: FhirDateTime;
  _occurrenceDateTime?: Element;
  occurrencePeriod?: Period;
  occurrenceTiming?: Timing;
  asNeededBoolean?: FhirBoolean;
  _asNeededBoolean?: Element;
  asNeededCodeableConcept?: CodeableConcept;
  authoredOn?: FhirDateTime;
  _authoredOn?: Element;
  requester?: ProcedureRequestRequester;
  performerType?: CodeableConcept;
  /** Refers to Practitioner, Organization, Patient, Device, RelatedPerson, HealthcareService. */
  performer?: Reference;
  reasonCode?: CodeableConcept[];
  /** Refers to Condition, Observation. */
  reasonReference?: Reference[];
  supportingInfo?: Reference[];
  /** Refers to Specimen. */
  specimen?: Reference[];
  bodySite?: CodeableConcept[];
  note?: Annotation[];
  /** Refers to Provenance. */
  relevantHistory?: Reference[];
}

/** ProcedureRequest.requester */
export interface ProcedureRequestRequester extends BackboneElement {
  /** Refers to Device, Practitioner, Organization. */
  agent: Reference;
  /** Refers to Organization. */
  onBehalfOf?: Reference;
}

export interface ProcessRequest extends DomainResource {
  resourceType: "ProcessRequest";
  identifier?: Identifier[];
  status?: FinancialResourceStatusCode;
  _status?: Element;
  action?: ActionListCode;
  _action?: Element;
  /** Refers to Organization. */
  target?: Reference;
  created?: FhirDateTime;
  _created?: Element;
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
  status?: FinancialResourceStatusCode;
  _status?: Element;
  created?: FhirDateTime;
  _created?: Element;
  /** Refers to Organization. */
  organization?: Reference;
  request?: Reference;
  outcome?: CodeableConcept;
  disposition?: FhirString;
  _disposition?: Element;
  /** Refers to Practitioner. */
  requestProvider?: Reference;
  /** Refers to Organization. */
  requestOrganization?: Reference;
  form?: CodeableConcept;
  processNote?: ProcessResponseProcessNote[];
  error?: CodeableConcept[];
  /** Refers to CommunicationRequest. */
  communicationRequest?: Reference[];
}

/** ProcessResponse.processNote */
export interface ProcessResponseProcessNote extends BackboneElement {
  type?: CodeableConcept;
  text?: FhirString;
  _text?: Element;
}

export interface Provenance extends DomainResource {
  resourceType: "Provenance";
  target: Reference[];
  period?: Period;
  recorded: FhirInstant;
  _recorded?: Element;
  policy?: Array<FhirUri | null>;
  _policy?: Array<Element | null>;
  /** Refers to Location. */
  location?: Reference;
  reason?: Coding[];
  activity?: Coding;
  agent: ProvenanceAgent[];
  entity?: ProvenanceEntity[];
  signature?: Signature[];
}

/** Provenance.agent */
export interface ProvenanceAgent extends BackboneElement {
  role?: CodeableConcept[];
  whoUri?: FhirUri;
  _whoUri?: Element;
  /** Refers to Practitioner, RelatedPerson, Patient, Device, Organization. */
  whoReference?: Reference;
  onBehalfOfUri?: FhirUri;
  _onBehalfOfUri?: Element;
  /** Refers to Practitioner, RelatedPerson, Patient, Device, Organization. */
  onBehalfOfReference?: Reference;
  relatedAgentType?: CodeableConcept;
}

/** Provenance.entity */
export interface ProvenanceEntity extends BackboneElement {
  role: ProvenanceEntityRoleCode;
  _role?: Element;
  whatUri?: FhirUri;
  _whatUri?: Element;
  whatReference?: Reference;
  whatIdentifier?: Identifier;
  agent?: ProvenanceAgent[];
}

export interface Questionnaire extends DomainResource {
  resourceType: "Questionnaire";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  name?: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
  status: PublicationStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  date?: FhirDateTime;
  _date?: Element;
  publisher?: FhirString;
  _publisher?: Element;
  description?: FhirMarkdown;
  _description?: Element;
  purpose?: FhirMarkdown;
  _purpose?: Element;
  approvalDate?: FhirDate;
  _approvalDate?: Element;
  lastReviewDate?: FhirDate;
  _lastReviewDate?: Element;
  effectivePeriod?: Period;
  useContext?: UsageContext[];
  jurisdiction?: CodeableConcept[];
  contact?: ContactDetail[];
  copyright?: FhirMarkdown;
  _copyright?: Element;
  code?: Coding[];
  subjectType?: Array<ResourceTypeCode | null>;
  _subjectType?: Array<Element | null>;
  item?: QuestionnaireItem[];
}

/** Questionnaire.item */
export interface QuestionnaireItem extends BackboneElement {
  linkId: FhirString;
  _linkId?: Element;
  definition?: FhirUri;
  _definition?: Element;
  code?: Coding[];
  prefix?: FhirString;
  _prefix?: Element;
  text?: FhirString;
  _text?: Element;
  type: QuestionnaireItemTypeCode;
  _type?: Element;
  enableWhen?: QuestionnaireItemEnableWhen[];
  required?: FhirBoolean;
  _required?: Element;
  repeats?: FhirBoolean;
  _repeats?: Element;
  readOnly?: FhirBoolean;
  _readOnly?: Element;
  maxLength?: FhirInteger;
  _maxLength?: Element;
  /** Refers to ValueSet. */
  options?: Reference;
  option?: QuestionnaireItemOption[];
  initialBoolean?: FhirBoolean;
  _initialBoolean?: Element;
  initialDecimal?: FhirDecimal;
  _initialDecimal?: Element;
  initialInteger?: FhirInteger;
  _initialInteger?: Element;
  initialDate?: FhirDate;
  _initialDate?: Element;
  initialDateTime?: FhirDateTime;
  _initialDateTime?: Element;
  initialTime?: FhirTime;
  _initialTime?: Element;
  initialString?: FhirString;
  _initialString?: Element;
  initialUri?: FhirUri;
  _initialUri?: Element;
  initialAttachment?: Attachment;
  initialCoding?: Coding;
  initialQuantity?: Quantity;
  initialReference?: Reference;
  item?: QuestionnaireItem[];
}

/** Questionnaire.item.enableWhen */
export interface QuestionnaireItemEnableWhen extends BackboneElement {
  question: FhirString;
  _question?: Element;
  hasAnswer?: FhirBoolean;
  _hasAnswer?: Element;
  answerBoolean?: FhirBoolean;
  _answerBoolean?: Element;
  answerDecimal?: FhirDecimal;
  _answerDecimal?: Element;
  answerInteger?: FhirInteger;
  _answerInteger?: Element;
  answerDate?: FhirDate;
  _answerDate?: Element;
  answerDateTime?: FhirDateTime;
  _answerDateTime?: Element;
  answerTime?: FhirTime;
  _answerTime?: Element;
  answerString?: FhirString;
  _answerString?: Element;
  answerUri?: FhirUri;
  _answerUri?: Element;
  answerAttachment?: Attachment;
  answerCoding?: Coding;
  answerQuantity?: Quantity;
  answerReference?: Reference;
}

/** Questionnaire.item.option */
export interface QuestionnaireItemOption extends BackboneElement {
  valueInteger?: FhirInteger;
  _valueInteger?: Element;
  valueDate?: FhirDate;
  _valueDate?: Element;
  valueTime?: FhirTime;
  _valueTime?: Element;
  valueString?: FhirString;
  _valueString?: Element;
  valueCoding?: Coding;
}

export interface QuestionnaireResponse extends DomainResource {
  resourceType: "QuestionnaireResponse";
  identifier?: Identifier;
  /** Refers to ReferralRequest, CarePlan, ProcedureRequest. */
  basedOn?: Reference[];
  /** Refers to Observation, Procedure. */
  parent?: Reference[];
  /** Refers to Questionnaire. */
  questionnaire?: Reference;
  status: QuestionnaireResponseStatusCode;
  _status?: Element;
  subject?: Reference;
  /** Refers to Encounter, EpisodeOfCare. */
  context?: Reference;
  authored?: FhirDateTime;
  _authored?: Element;
  /** Refers to Device, Practitioner, Patient, RelatedPerson. */
  author?: Reference;
  /** Refers to Patient, Practitioner, RelatedPerson. */
  source?: Reference;
  item?: QuestionnaireResponseItem[];
}

/** QuestionnaireResponse.item */
export interface QuestionnaireResponseItem extends BackboneElement {
  linkId: FhirString;
  _linkId?: Element;
  definition?: FhirUri;
  _definition?: Element;
  text?: FhirString;
  _text?: Element;
  subject?: Reference;
  answer?: QuestionnaireResponseItemAnswer[];
  item?: QuestionnaireResponseItem[];
}

/** QuestionnaireResponse.item.answer */
export interface QuestionnaireResponseItemAnswer extends BackboneElement {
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
  item?: QuestionnaireResponseItem[];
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
  identifier?: Identifier;
  display?: FhirString;
  _display?: Element;
}

export interface ReferralRequest extends DomainResource {
  resourceType: "ReferralRequest";
  identifier?: Identifier[];
  /** Refers to ActivityDefinition, PlanDefinition. */
  definition?: Reference[];
  /** Refers to ReferralRequest, CarePlan, ProcedureRequest. */
  basedOn?: Reference[];
  /** Refers to ReferralRequest. */
  replaces?: Reference[];
  groupIdentifier?: Identifier;
  status: RequestStatusCode;
  _status?: Element;
  intent: RequestIntentCode;
  _intent?: Element;
  type?: CodeableConcept;
  priority?: RequestPriorityCode;
  _priority?: Element;
  serviceRequested?: CodeableConcept[];
  /** Refers to Patient, Group. */
  subject: Reference;
  /** Refers to Encounter, EpisodeOfCare. */
  context?: Reference;
  occurrenceDateTime?: FhirDateTime;
  _occurrenceDateTime?: Element;
  occurrencePeriod?: Period;
  authoredOn?: FhirDateTime;
  _authoredOn?: Element;
  requester?: ReferralRequestRequester;
  specialty?: CodeableConcept;
  /** Refers to Practitioner, Organization, HealthcareService. */
  recipient?: Reference[];
  reasonCode?: CodeableConcept[];
  /** Refers to Condition, Observation. */
  reasonReference?: Reference[];
  description?: FhirString;
  _description?: Element;
  supportingInfo?: Reference[];
  note?: Annotation[];
  /** Refers to Provenance. */
  relevantHistory?: Reference[];
}

/** ReferralRequest.requester */
export interface ReferralRequestRequester extends BackboneElement {
  /** Refers to Practitioner, Organization, Patient, RelatedPerson, Device. */
  agent: Reference;
  /** Refers to Organization. */
  onBehalfOf?: Reference;
}

export interface RelatedArtifact extends Element {
  type: RelatedArtifactTypeCode;
  _type?: Element;
  display?: FhirString;
  _display?: Element;
  citation?: FhirString;
  _citation?: Element;
  url?: FhirUri;
  _url?: Element;
  document?: Attachment;
  resource?: Reference;
}

export interface RelatedPerson extends DomainResource {
  resourceType: "RelatedPerson";
  identifier?: Identifier[];
  active?: FhirBoolean;
  _active?: Element;
  /** Refers to Patient. */
  patient: Reference;
  relationship?: CodeableConcept;
  name?: HumanName[];
  telecom?: ContactPoint[];
  gender?: AdministrativeGenderCode;
  _gender?: Element;
  birthDate?: FhirDate;
  _birthDate?: Element;
  address?: Address[];
  photo?: Attachment[];
  period?: Period;
}

export interface RequestGroup extends DomainResource {
  resourceType: "RequestGroup";
  identifier?: Identifier[];
  definition?: Reference[];
  basedOn?: Reference[];
  replaces?: Reference[];
  groupIdentifier?: Identifier;
  status: RequestStatusCode;
  _status?: Element;
  intent: RequestIntentCode;
  _intent?: Element;
  priority?: RequestPriorityCode;
  _priority?: Element;
  /** Refers to Patient, Group. */
  subject?: Reference;
  /** Refers to Encounter, EpisodeOfCare. */
  context?: Reference;
  authoredOn?: FhirDateTime;
  _authoredOn?: Element;
  /** Refers to Device, Practitioner. */
  author?: Reference;
  reasonCodeableConcept?: CodeableConcept;
  reasonReference?: Reference;
  note?: Annotation[];
  action?: RequestGroupAction[];
}

/** RequestGroup.action */
export interface RequestGroupAction extends BackboneElement {
  label?: FhirString;
  _label?: Element;
  title?: FhirString;
  _title?: Element;
  description?: FhirString;
  _description?: Element;
  textEquivalent?: FhirString;
  _textEquivalent?: Element;
  code?: CodeableConcept[];
  documentation?: RelatedArtifact[];
  condition?: RequestGroupActionCondition[];
  relatedAction?: RequestGroupActionRelatedAction[];
  timingDateTime?: FhirDateTime;
  _timingDateTime?: Element;
  timingPeriod?: Period;
  timingDuration?: Duration;
  timingRange?: Range;
  timingTiming?: Timing;
  /** Refers to Patient, Person, Practitioner, RelatedPerson. */
  participant?: Reference[];
  type?: Coding;
  groupingBehavior?: ActionGroupingBehaviorCode;
  _groupingBehavior?: Element;
  selectionBehavior?: ActionSelectionBehaviorCode;
  _selectionBehavior?: Element;
  requiredBehavior?: ActionRequiredBehaviorCode;
  _requiredBehavior?: Element;
  precheckBehavior?: ActionPrecheckBehaviorCode;
  _precheckBehavior?: Element;
  cardinalityBehavior?: ActionCardinalityBehaviorCode;
  _cardinalityBehavior?: Element;
  resource?: Reference;
  action?: RequestGroupAction[];
}

/** RequestGroup.action.condition */
export interface RequestGroupActionCondition extends BackboneElement {
  kind: ActionConditionKindCode;
  _kind?: Element;
  description?: FhirString;
  _description?: Element;
  language?: FhirString;
  _language?: Element;
  expression?: FhirString;
  _expression?: Element;
}

/** RequestGroup.action.relatedAction */
export interface RequestGroupActionRelatedAction extends BackboneElement {
  actionId: FhirId;
  _actionId?: Element;
  relationship: ActionRelationshipTypeCode;
  _relationship?: Element;
  offsetDuration?: Duration;
  offsetRange?: Range;
}

export interface ResearchStudy extends DomainResource {
  resourceType: "ResearchStudy";
  identifier?: Identifier[];
  title?: FhirString;
  _title?: Element;
  /** Refers to PlanDefinition. */
  protocol?: Reference[];
  /** Refers to ResearchStudy. */
  partOf?: Reference[];
  status: ResearchStudyStatusCode;
  _status?: Element;
  category?: CodeableConcept[];
  focus?: CodeableConcept[];
  contact?: ContactDetail[];
  relatedArtifact?: RelatedArtifact[];
  keyword?: CodeableConcept[];
  jurisdiction?: CodeableConcept[];
  description?: FhirMarkdown;
  _description?: Element;
  /** Refers to Group. */
  enrollment?: Reference[];
  period?: Period;
  /** Refers to Organization. */
  sponsor?: Reference;
  /** Refers to Practitioner. */
  principalInvestigator?: Reference;
  /** Refers to Location. */
  site?: Reference[];
  reasonStopped?: CodeableConcept;
  note?: Annotation[];
  arm?: ResearchStudyArm[];
}

/** ResearchStudy.arm */
export interface ResearchStudyArm extends BackboneElement {
  name: FhirString;
  _name?: Element;
  code?: CodeableConcept;
  description?: FhirString;
  _description?: Element;
}

export interface ResearchSubject extends DomainResource {
  resourceType: "ResearchSubject";
  identifier?: Identifier;
  status: ResearchSubjectStatusCode;
  _status?: Element;
  period?: Period;
  /** Refers to ResearchStudy. */
  study: Reference;
  /** Refers to Patient. */
  individual: Reference;
  assignedArm?: FhirString;
  _assignedArm?: Element;
  actualArm?: FhirString;
  _actualArm?: Element;
  /** Refers to Consent. */
  consent?: Reference;
}

export interface RiskAssessment extends DomainResource {
  resourceType: "RiskAssessment";
  identifier?: Identifier;
  basedOn?: Reference;
  parent?: Reference;
  status: ObservationStatusCode;
  _status?: Element;
  method?: CodeableConcept;
  code?: CodeableConcept;
  /** Refers to Patient, Group. */
  subject?: Reference;
  /** Refers to Encounter, EpisodeOfCare. */
  context?: Reference;
  occurrenceDateTime?: FhirDateTime;
  _occurrenceDateTime?: Element;
  occurrencePeriod?: Period;
  /** Refers to Condition. */
  condition?: Reference;
  /** Refers to Practitioner, Device. */
  performer?: Reference;
  reasonCodeableConcept?: CodeableConcept;
  reasonReference?: Reference;
  basis?: Reference[];
  prediction?: RiskAssessmentPrediction[];
  mitigation?: FhirString;
  _mitigation?: Element;
  comment?: FhirString;
  _comment?: Element;
}

/** RiskAssessment.prediction */
export interface RiskAssessmentPrediction extends BackboneElement {
  outcome: CodeableConcept;
  probabilityDecimal?: FhirDecimal;
  _probabilityDecimal?: Element;
  probabilityRange?: Range;
  qualitativeRisk?: CodeableConcept;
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
  active?: FhirBoolean;
  _active?: Element;
  serviceCategory?: CodeableConcept;
  serviceType?: CodeableConcept[];
  specialty?: CodeableConcept[];
  /** Refers to Patient, Practitioner, PractitionerRole, RelatedPerson, Device, HealthcareService, Location. */
  actor: Reference[];
  planningHorizon?: Period;
  comment?: FhirString;
  _comment?: Element;
}

export interface SearchParameter extends DomainResource {
  resourceType: "SearchParameter";
  url: FhirUri;
  _url?: Element;
  version?: FhirString;
  _version?: Element;
  name: FhirString;
  _name?: Element;
  status: PublicationStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  date?: FhirDateTime;
  _date?: Element;
  publisher?: FhirString;
  _publisher?: Element;
  contact?: ContactDetail[];
  useContext?: UsageContext[];
  jurisdiction?: CodeableConcept[];
  purpose?: FhirMarkdown;
  _purpose?: Element;
  code: FhirCode;
  _code?: Element;
  base: Array<ResourceTypeCode | null>;
  _base?: Array<Element | null>;
  type: SearchParamTypeCode;
  _type?: Element;
  derivedFrom?: FhirUri;
  _derivedFrom?: Element;
  description: FhirMarkdown;
  _description?: Element;
  expression?: FhirString;
  _expression?: Element;
  xpath?: FhirString;
  _xpath?: Element;
  xpathUsage?: XPathUsageTypeCode;
  _xpathUsage?: Element;
  target?: Array<ResourceTypeCode | null>;
  _target?: Array<Element | null>;
  comparator?: Array<SearchComparatorCode | null>;
  _comparator?: Array<Element | null>;
  modifier?: Array<SearchModifierCode | null>;
  _modifier?: Array<Element | null>;
  chain?: Array<FhirString | null>;
  _chain?: Array<Element | null>;
  component?: SearchParameterComponent[];
}

/** SearchParameter.component */
export interface SearchParameterComponent extends BackboneElement {
  /** Refers to SearchParameter. */
  definition: Reference;
  expression: FhirString;
  _expression?: Element;
}

export interface Sequence extends DomainResource {
  resourceType: "Sequence";
  identifier?: Identifier[];
  type?: FhirCode;
  _type?: Element;
  coordinateSystem: FhirInteger;
  _coordinateSystem?: Element;
  /** Refers to Patient. */
  patient?: Reference;
  /** Refers to Specimen. */
  specimen?: Reference;
  /** Refers to Device. */
  device?: Reference;
  /** Refers to Organization. */
  performer?: Reference;
  quantity?: Quantity;
  referenceSeq?: SequenceReferenceSeq;
  variant?: SequenceVariant[];
  observedSeq?: FhirString;
  _observedSeq?: Element;
  quality?: SequenceQuality[];
  readCoverage?: FhirInteger;
  _readCoverage?: Element;
  repository?: SequenceRepository[];
  /** Refers to Sequence. */
  pointer?: Reference[];
}

/** Sequence.referenceSeq */
export interface SequenceReferenceSeq extends BackboneElement {
  chromosome?: CodeableConcept;
  genomeBuild?: FhirString;
  _genomeBuild?: Element;
  referenceSeqId?: CodeableConcept;
  /** Refers to Sequence. */
  referenceSeqPointer?: Reference;
  referenceSeqString?: FhirString;
  _referenceSeqString?: Element;
  strand?: FhirInteger;
  _strand?: Element;
  windowStart: FhirInteger;
  _windowStart?: Element;
  windowEnd: FhirInteger;
  _windowEnd?: Element;
}

/** Sequence.variant */
export interface SequenceVariant extends BackboneElement {
  start?: FhirInteger;
  _start?: Element;
  end?: FhirInteger;
  _end?: Element;
  observedAllele?: FhirString;
  _observedAllele?: Element;
  referenceAllele?: FhirString;
  _referenceAllele?: Element;
  cigar?: FhirString;
  _cigar?: Element;
  /** Refers to Observation. */
  variantPointer?: Reference;
}

/** Sequence.quality */
export interface SequenceQuality extends BackboneElement {
  type: QualityTypeCode;
  _type?: Element;
  standardSequence?: CodeableConcept;
  start?: FhirInteger;
  _start?: Element;
  end?: FhirInteger;
  _end?: Element;
  score?: Quantity;
  method?: CodeableConcept;
  truthTP?: FhirDecimal;
  _truthTP?: Element;
  queryTP?: FhirDecimal;
  _queryTP?: Element;
  truthFN?: FhirDecimal;
  _truthFN?: Element;
  queryFP?: FhirDecimal;
  _queryFP?: Element;
  gtFP?: FhirDecimal;
  _gtFP?: Element;
  precision?: FhirDecimal;
  _precision?: Element;
  recall?: FhirDecimal;
  _recall?: Element;
  fScore?: FhirDecimal;
  _fScore?: Element;
}

/** Sequence.repository */
export interface SequenceRepository extends BackboneElement {
  type: RepositoryTypeCode;
  _type?: Element;
  url?: FhirUri;
  _url?: Element;
  name?: FhirString;
  _name?: Element;
  datasetId?: FhirString;
  _datasetId?: Element;
  variantsetId?: FhirString;
  _variantsetId?: Element;
  readsetId?: FhirString;
  _readsetId?: Element;
}

export interface ServiceDefinition extends DomainResource {
  resourceType: "ServiceDefinition";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  name?: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
  status: PublicationStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  date?: FhirDateTime;
  _date?: Element;
  publisher?: FhirString;
  _publisher?: Element;
  description?: FhirMarkdown;
  _description?: Element;
  purpose?: FhirMarkdown;
  _purpose?: Element;
  usage?: FhirString;
  _usage?: Element;
  approvalDate?: FhirDate;
  _approvalDate?: Element;
  lastReviewDate?: FhirDate;
  _lastReviewDate?: Element;
  effectivePeriod?: Period;
  useContext?: UsageContext[];
  jurisdiction?: CodeableConcept[];
  topic?: CodeableConcept[];
  contributor?: Contributor[];
  contact?: ContactDetail[];
  copyright?: FhirMarkdown;
  _copyright?: Element;
  relatedArtifact?: RelatedArtifact[];
  trigger?: TriggerDefinition[];
  dataRequirement?: DataRequirement[];
  /** Refers to OperationDefinition. */
  operationDefinition?: Reference;
}

export interface Signature extends Element {
  type: Coding[];
  when: FhirInstant;
  _when?: Element;
  whoUri?: FhirUri;
  _whoUri?: Element;
  /** Refers to Practitioner, RelatedPerson, Patient, Device, Organization. */
  whoReference?: Reference;
  onBehalfOfUri?: FhirUri;
  _onBehalfOfUri?: Element;
  /** Refers to Practitioner, RelatedPerson, Patient, Device, Organization. */
  onBehalfOfReference?: Reference;
  contentType?: FhirCode;
  _contentType?: Element;
  blob?: FhirBase64Binary;
  _blob?: Element;
}

export interface Slot extends DomainResource {
  resourceType: "Slot";
  identifier?: Identifier[];
  serviceCategory?: CodeableConcept;
  serviceType?: CodeableConcept[];
  specialty?: CodeableConcept[];
  appointmentType?: CodeableConcept;
  /** Refers to Schedule. */
  schedule: Reference;
  status: SlotStatusCode;
  _status?: Element;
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
  accessionIdentifier?: Identifier;
  status?: SpecimenStatusCode;
  _status?: Element;
  type?: CodeableConcept;
  /** Refers to Patient, Group, Device, Substance. */
  subject: Reference;
  receivedTime?: FhirDateTime;
  _receivedTime?: Element;
  /** Refers to Specimen. */
  parent?: Reference[];
  /** Refers to ProcedureRequest. */
  request?: Reference[];
  collection?: SpecimenCollection;
  processing?: SpecimenProcessing[];
  container?: SpecimenContainer[];
  note?: Annotation[];
}

/** Specimen.collection */
export interface SpecimenCollection extends BackboneElement {
  /** Refers to Practitioner. */
  collector?: Reference;
  collectedDateTime?: FhirDateTime;
  _collectedDateTime?: Element;
  collectedPeriod?: Period;
  quantity?: Quantity;
  method?: CodeableConcept;
  bodySite?: CodeableConcept;
}

/** Specimen.processing */
export interface SpecimenProcessing extends BackboneElement {
  description?: FhirString;
  _description?: Element;
  procedure?: CodeableConcept;
  /** Refers to Substance. */
  additive?: Reference[];
  timeDateTime?: FhirDateTime;
  _timeDateTime?: Element;
  timePeriod?: Period;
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
  title?: FhirString;
  _title?: Element;
  status: PublicationStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  date?: FhirDateTime;
  _date?: Element;
  publisher?: FhirString;
  _publisher?: Element;
  contact?: ContactDetail[];
  description?: FhirMarkdown;
  _description?: Element;
  useContext?: UsageContext[];
  jurisdiction?: CodeableConcept[];
  purpose?: FhirMarkdown;
  _purpose?: Element;
  copyright?: FhirMarkdown;
  _copyright?: Element;
  keyword?: Coding[];
  fhirVersion?: FhirId;
  _fhirVersion?: Element;
  mapping?: StructureDefinitionMapping[];
  kind: StructureDefinitionKindCode;
  _kind?: Element;
  abstract: FhirBoolean;
  _abstract?: Element;
  contextType?: ExtensionContextCode;
  _contextType?: Element;
  context?: Array<FhirString | null>;
  _context?: Array<Element | null>;
  contextInvariant?: Array<FhirString | null>;
  _contextInvariant?: Array<Element | null>;
  type: FhirCode;
  _type?: Element;
  baseDefinition?: FhirUri;
  _baseDefinition?: Element;
  derivation?: TypeDerivationRuleCode;
  _derivation?: Element;
  snapshot?: StructureDefinitionSnapshot;
  differential?: StructureDefinitionDifferential;
}

/** StructureDefinition.mapping */
export interface StructureDefinitionMapping extends BackboneElement {
  identity: FhirId;
  _identity?: Element;
  uri?: FhirUri;
  _uri?: Element;
  name?: FhirString;
  _name?: Element;
  comment?: FhirString;
  _comment?: Element;
}

/** StructureDefinition.snapshot */
export interface StructureDefinitionSnapshot extends BackboneElement {
  element: ElementDefinition[];
}

/** StructureDefinition.differential */
export interface StructureDefinitionDifferential extends BackboneElement {
  element: ElementDefinition[];
}

export interface StructureMap extends DomainResource {
  resourceType: "StructureMap";
  url: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  name: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
  status: PublicationStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  date?: FhirDateTime;
  _date?: Element;
  publisher?: FhirString;
  _publisher?: Element;
  contact?: ContactDetail[];
  description?: FhirMarkdown;
  _description?: Element;
  useContext?: UsageContext[];
  jurisdiction?: CodeableConcept[];
  purpose?: FhirMarkdown;
  _purpose?: Element;
  copyright?: FhirMarkdown;
  _copyright?: Element;
  structure?: StructureMapStructure[];
  import?: Array<FhirUri | null>;
  _import?: Array<Element | null>;
  group: StructureMapGroup[];
}

/** StructureMap.structure */
export interface StructureMapStructure extends BackboneElement {
  url: FhirUri;
  _url?: Element;
  mode: StructureMapModelModeCode;
  _mode?: Element;
  alias?: FhirString;
  _alias?: Element;
  documentation?: FhirString;
  _documentation?: Element;
}

/** StructureMap.group */
export interface StructureMapGroup extends BackboneElement {
  name: FhirId;
  _name?: Element;
  extends?: FhirId;
  _extends?: Element;
  typeMode: StructureMapGroupTypeModeCode;
  _typeMode?: Element;
  documentation?: FhirString;
  _documentation?: Element;
  input: StructureMapGroupInput[];
  rule: StructureMapGroupRule[];
}

/** StructureMap.group.input */
export interface StructureMapGroupInput extends BackboneElement {
  name: FhirId;
  _name?: Element;
  type?: FhirString;
  _type?: Element;
  mode: StructureMapInputModeCode;
  _mode?: Element;
  documentation?: FhirString;
  _documentation?: Element;
}

/** StructureMap.group.rule */
export interface StructureMapGroupRule extends BackboneElement {
  name: FhirId;
  _name?: Element;
  source: StructureMapGroupRuleSource[];
  target?: StructureMapGroupRuleTarget[];
  rule?: StructureMapGroupRule[];
  dependent?: StructureMapGroupRuleDependent[];
  documentation?: FhirString;
  _documentation?: Element;
}

/** StructureMap.group.rule.source */
export interface StructureMapGroupRuleSource extends BackboneElement {
  context: FhirId;
  _context?: Element;
  min?: FhirInteger;
  _min?: Element;
  max?: FhirString;
  _max?: Element;
  type?: FhirString;
  _type?: Element;
  defaultValueBase64Binary?: FhirBase64Binary;
  _defaultValueBase64Binary?: Element;
  defaultValueBoolean?: FhirBoolean;
  _defaultValueBoolean?: Element;
  defaultValueCode?: FhirCode;
  _defaultValueCode?: Element;
  defaultValueDate?: FhirDate;
  _defaultValueDate?: Element;
  defaultValueDateTime?: FhirDateTime;
  _defaultValueDateTime?: Element;
  defaultValueDecimal?: FhirDecimal;
  _defaultValueDecimal?: Element;
  defaultValueId?: FhirId;
  _defaultValueId?: Element;
  defaultValueInstant?: FhirInstant;
  _defaultValueInstant?: Element;
  defaultValueInteger?: FhirInteger;
  _defaultValueInteger?: Element;
  defaultValueMarkdown?: FhirMarkdown;
  _defaultValueMarkdown?: Element;
  defaultValueOid?: FhirOid;
  _defaultValueOid?: Element;
  defaultValuePositiveInt?: FhirPositiveInt;
  _defaultValuePositiveInt?: Element;
  defaultValueString?: FhirString;
  _defaultValueString?: Element;
  defaultValueTime?: FhirTime;
  _defaultValueTime?: Element;
  defaultValueUnsignedInt?: FhirUnsignedInt;
  _defaultValueUnsignedInt?: Element;
  defaultValueUri?: FhirUri;
  _defaultValueUri?: Element;
  defaultValueAddress?: Address;
  defaultValueAge?: Age;
  defaultValueAnnotation?: Annotation;
  defaultValueAttachment?: Attachment;
  defaultValueCodeableConcept?: CodeableConcept;
  defaultValueCoding?: Coding;
  defaultValueContactPoint?: ContactPoint;
  defaultValueCount?: Count;
  defaultValueDistance?: Distance;
  defaultValueDuration?: Duration;
  defaultValueHumanName?: HumanName;
  defaultValueIdentifier?: Identifier;
  defaultValueMoney?: Money;
  defaultValuePeriod?: Period;
  defaultValueQuantity?: Quantity;
  defaultValueRange?: Range;
  defaultValueRatio?: Ratio;
  defaultValueReference?: Reference;
  defaultValueSampledData?: SampledData;
  defaultValueSignature?: Signature;
  defaultValueTiming?: Timing;
  defaultValueMeta?: Meta;
  element?: FhirString;
  _element?: Element;
  listMode?: StructureMapSourceListModeCode;
  _listMode?: Element;
  variable?: FhirId;
  _variable?: Element;
  condition?: FhirString;
  _condition?: Element;
  check?: FhirString;
  _check?: Element;
}

/** StructureMap.group.rule.target */
export interface StructureMapGroupRuleTarget extends BackboneElement {
  context?: FhirId;
  _context?: Element;
  contextType?: StructureMapContextTypeCode;
  _contextType?: Element;
  element?: FhirString;
  _element?: Element;
  variable?: FhirId;
  _variable?: Element;
  listMode?: Array<StructureMapTargetListModeCode | null>;
  _listMode?: Array<Element | null>;
  listRuleId?: FhirId;
  _listRuleId?: Element;
  transform?: StructureMapTransformCode;
  _transform?: Element;
  parameter?: StructureMapGroupRuleTargetParameter[];
}

/** StructureMap.group.rule.target.parameter */
export interface StructureMapGroupRuleTargetParameter extends BackboneElement {
  valueId?: FhirId;
  _valueId?: Element;
  valueString?: FhirString;
  _valueString?: Element;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueInteger?: FhirInteger;
  _valueInteger?: Element;
  valueDecimal?: FhirDecimal;
  _valueDecimal?: Element;
}

/** StructureMap.group.rule.dependent */
export interface StructureMapGroupRuleDependent extends BackboneElement {
  name: FhirId;
  _name?: Element;
  variable: Array<FhirString | null>;
  _variable?: Array<Element | null>;
}

export interface Subscription extends DomainResource {
  resourceType: "Subscription";
  status: SubscriptionStatusCode;
  _status?: Element;
  contact?: ContactPoint[];
  end?: FhirInstant;
  _end?: Element;
  reason: FhirString;
  _reason?: Element;
  criteria: FhirString;
  _criteria?: Element;
  error?: FhirString;
  _error?: Element;
  channel: SubscriptionChannel;
  tag?: Coding[];
}

/** Subscription.channel */
export interface SubscriptionChannel extends BackboneElement {
  type: SubscriptionChannelTypeCode;
  _type?: Element;
  endpoint?: FhirUri;
  _endpoint?: Element;
  payload?: FhirString;
  _payload?: Element;
  header?: Array<FhirString | null>;
  _header?: Array<Element | null>;
}

export interface Substance extends DomainResource {
  resourceType: "Substance";
  identifier?: Identifier[];
  status?: FHIRSubstanceStatusCode;
  _status?: Element;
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
  substanceCodeableConcept?: CodeableConcept;
  /** Refers to Substance. */
  substanceReference?: Reference;
}

export interface SupplyDelivery extends DomainResource {
  resourceType: "SupplyDelivery";
  identifier?: Identifier;
  /** Refers to SupplyRequest. */
  basedOn?: Reference[];
  /** Refers to SupplyDelivery, Contract. */
  partOf?: Reference[];
  status?: SupplyDeliveryStatusCode;
  _status?: Element;
  /** Refers to Patient. */
  patient?: Reference;
  type?: CodeableConcept;
  suppliedItem?: SupplyDeliverySuppliedItem;
  occurrenceDateTime?: FhirDateTime;
  _occurrenceDateTime?: Element;
  occurrencePeriod?: Period;
  occurrenceTiming?: Timing;
  /** Refers to Practitioner, Organization. */
  supplier?: Reference;
  /** Refers to Location. */
  destination?: Reference;
  /** Refers to Practitioner. */
  receiver?: Reference[];
}

/** SupplyDelivery.suppliedItem */
export interface SupplyDeliverySuppliedItem extends BackboneElement {
  quantity?: Quantity;
  itemCodeableConcept?: CodeableConcept;
  /** Refers to Medication, Substance, Device. */
  itemReference?: Reference;
}

export interface SupplyRequest extends DomainResource {
  resourceType: "SupplyRequest";
  identifier?: Identifier;
  status?: SupplyRequestStatusCode;
  _status?: Element;
  category?: CodeableConcept;
  priority?: RequestPriorityCode;
  _priority?: Element;
  orderedItem?: SupplyRequestOrderedItem;
  occurrenceDateTime?: FhirDateTime;
  _occurrenceDateTime?: Element;
  occurrencePeriod?: Period;
  occurrenceTiming?: Timing;
  authoredOn?: FhirDateTime;
  _authoredOn?: Element;
  requester?: SupplyRequestRequester;
  /** Refers to Organization. */
  supplier?: Reference[];
  reasonCodeableConcept?: CodeableConcept;
  reasonReference?: Reference;
  /** Refers to Organization, Location. */
  deliverFrom?: Reference;
  /** Refers to Organization, Location, Patient. */
  deliverTo?: Reference;
}

/** SupplyRequest.orderedItem */
export interface SupplyRequestOrderedItem extends BackboneElement {
  quantity: Quantity;
  itemCodeableConcept?: CodeableConcept;
  /** Refers to Medication, Substance, Device. */
  itemReference?: Reference;
}

/** SupplyRequest.requester */
export interface SupplyRequestRequester extends BackboneElement {
  /** Refers to Practitioner, Organization, Patient, RelatedPerson, Device. */
  agent: Reference;
  /** Refers to Organization. */
  onBehalfOf?: Reference;
}

export interface Task extends DomainResource {
  resourceType: "Task";
  identifier?: Identifier[];
  definitionUri?: FhirUri;
  _definitionUri?: Element;
  /** Refers to ActivityDefinition. */
  definitionReference?: Reference;
  basedOn?: Reference[];
  groupIdentifier?: Identifier;
  /** Refers to Task. */
  partOf?: Reference[];
  status: TaskStatusCode;
  _status?: Element;
  statusReason?: CodeableConcept;
  businessStatus?: CodeableConcept;
  intent: RequestIntentCode;
  _intent?: Element;
  priority?: RequestPriorityCode;
  _priority?: Element;
  code?: CodeableConcept;
  description?: FhirString;
  _description?: Element;
  focus?: Reference;
  for?: Reference;
  /** Refers to Encounter, EpisodeOfCare. */
  context?: Reference;
  executionPeriod?: Period;
  authoredOn?: FhirDateTime;
  _authoredOn?: Element;
  lastModified?: FhirDateTime;
  _lastModified?: Element;
  requester?: TaskRequester;
  performerType?: CodeableConcept[];
  /** Refers to Device, Organization, Patient, Practitioner, RelatedPerson. */
  owner?: Reference;
  reason?: CodeableConcept;
  note?: Annotation[];
  /** Refers to Provenance. */
  relevantHistory?: Reference[];
  restriction?: TaskRestriction;
  input?: TaskParameter[];
  output?: TaskOutput[];
}

/** Task.requester */
export interface TaskRequester extends BackboneElement {
  /** Refers to Device, Organization, Patient, Practitioner, RelatedPerson. */
  agent: Reference;
  /** Refers to Organization. */
  onBehalfOf?: Reference;
}

/** Task.restriction */
export interface TaskRestriction extends BackboneElement {
  repetitions?: FhirPositiveInt;
  _repetitions?: Element;
  period?: Period;
  /** Refers to Patient, Practitioner, RelatedPerson, Group, Organization. */
  recipient?: Reference[];
}

/** Task.input */
export interface TaskParameter extends BackboneElement {
  type: CodeableConcept;
  valueBase64Binary?: FhirBase64Binary;
  _valueBase64Binary?: Element;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueCode?: FhirCode;
  _valueCode?: Element;
  valueDate?: FhirDate;
  _valueDate?: Element;
  valueDateTime?: FhirDateTime;
  _valueDateTime?: Element;
  valueDecimal?: FhirDecimal;
  _valueDecimal?: Element;
  valueId?: FhirId;
  _valueId?: Element;
  valueInstant?: FhirInstant;
  _valueInstant?: Element;
  valueInteger?: FhirInteger;
  _valueInteger?: Element;
  valueMarkdown?: FhirMarkdown;
  _valueMarkdown?: Element;
  valueOid?: FhirOid;
  _valueOid?: Element;
  valuePositiveInt?: FhirPositiveInt;
  _valuePositiveInt?: Element;
  valueString?: FhirString;
  _valueString?: Element;
  valueTime?: FhirTime;
  _valueTime?: Element;
  valueUnsignedInt?: FhirUnsignedInt;
  _valueUnsignedInt?: Element;
  valueUri?: FhirUri;
  _valueUri?: Element;
  valueAddress?: Address;
  valueAge?: Age;
  valueAnnotation?: Annotation;
  valueAttachment?: Attachment;
  valueCodeableConcept?: CodeableConcept;
  valueCoding?: Coding;
  valueContactPoint?: ContactPoint;
  valueCount?: Count;
  valueDistance?: Distance;
  valueDuration?: Duration;
  valueHumanName?: HumanName;
  valueIdentifier?: Identifier;
  valueMoney?: Money;
  valuePeriod?: Period;
  valueQuantity?: Quantity;
  valueRange?: Range;
  valueRatio?: Ratio;
  valueReference?: Reference;
  valueSampledData?: SampledData;
  valueSignature?: Signature;
  valueTiming?: Timing;
  valueMeta?: Meta;
}

/** Task.output */
export interface TaskOutput extends BackboneElement {
  type: CodeableConcept;
  valueBase64Binary?: FhirBase64Binary;
  _valueBase64Binary?: Element;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueCode?: FhirCode;
  _valueCode?: Element;
  valueDate?: FhirDate;
  _valueDate?: Element;
  valueDateTime?: FhirDateTime;
  _valueDateTime?: Element;
  valueDecimal?: FhirDecimal;
  _valueDecimal?: Element;
  valueId?: FhirId;
  _valueId?: Element;
  valueInstant?: FhirInstant;
  _valueInstant?: Element;
  valueInteger?: FhirInteger;
  _valueInteger?: Element;
  valueMarkdown?: FhirMarkdown;
  _valueMarkdown?: Element;
  valueOid?: FhirOid;
  _valueOid?: Element;
  valuePositiveInt?: FhirPositiveInt;
  _valuePositiveInt?: Element;
  valueString?: FhirString;
  _valueString?: Element;
  valueTime?: FhirTime;
  _valueTime?: Element;
  valueUnsignedInt?: FhirUnsignedInt;
  _valueUnsignedInt?: Element;
  valueUri?: FhirUri;
  _valueUri?: Element;
  valueAddress?: Address;
  valueAge?: Age;
  valueAnnotation?: Annotation;
  valueAttachment?: Attachment;
  valueCodeableConcept?: CodeableConcept;
  valueCoding?: Coding;
  valueContactPoint?: ContactPoint;
  valueCount?: Count;
  valueDistance?: Distance;
  valueDuration?: Duration;
  valueHumanName?: HumanName;
  valueIdentifier?: Identifier;
  valueMoney?: Money;
  valuePeriod?: Period;
  valueQuantity?: Quantity;
  valueRange?: Range;
  valueRatio?: Ratio;
  valueReference?: Reference;
  valueSampledData?: SampledData;
  valueSignature?: Signature;
  valueTiming?: Timing;
  valueMeta?: Meta;
}

export interface TestReport extends DomainResource {
  resourceType: "TestReport";
  identifier?: Identifier;
  name?: FhirString;
  _name?: Element;
  status: TestReportStatusCode;
  _status?: Element;
  /** Refers to TestScript. */
  testScript: Reference;
  result: TestReportResultCode;
  _result?: Element;
  score?: FhirDecimal;
  _score?: Element;
  tester?: FhirString;
  _tester?: Element;
  issued?: FhirDateTime;
  _issued?: Element;
  participant?: TestReportParticipant[];
  setup?: TestReportSetup;
  test?: TestReportTest[];
  teardown?: TestReportTeardown;
}

/** TestReport.participant */
export interface TestReportParticipant extends BackboneElement {
  type: TestReportParticipantTypeCode;
  _type?: Element;
  uri: FhirUri;
  _uri?: Element;
  display?: FhirString;
  _display?: Element;
}

/** TestReport.setup */
export interface TestReportSetup extends BackboneElement {
  action: TestReportSetupAction[];
}

/** TestReport.setup.action */
export interface TestReportSetupAction extends BackboneElement {
  operation?: TestReportSetupActionOperation;
  assert?: TestReportSetupActionAssert;
}

/** TestReport.setup.action.operation */
export interface TestReportSetupActionOperation extends BackboneElement {
  result: TestReportActionResultCode;
  _result?: Element;
  message?: FhirMarkdown;
  _message?: Element;
  detail?: FhirUri;
  _detail?: Element;
}

/** TestReport.setup.action.assert */
export interface TestReportSetupActionAssert extends BackboneElement {
  result: TestReportActionResultCode;
  _result?: Element;
  message?: FhirMarkdown;
  _message?: Element;
  detail?: FhirString;
  _detail?: Element;
}

/** TestReport.test */
export interface TestReportTest extends BackboneElement {
  name?: FhirString;
  _name?: Element;
  description?: FhirString;
  _description?: Element;
  action: TestReportTestAction[];
}

/** TestReport.test.action */
export interface TestReportTestAction extends BackboneElement {
  operation?: TestReportSetupActionOperation;
  assert?: TestReportSetupActionAssert;
}

/** TestReport.teardown */
export interface TestReportTeardown extends BackboneElement {
  action: TestReportTeardownAction[];
}

/** TestReport.teardown.action */
export interface TestReportTeardownAction extends BackboneElement {
  operation: TestReportSetupActionOperation;
}

export interface TestScript extends DomainResource {
  resourceType: "TestScript";
  url: FhirUri;
  _url?: Element;
  identifier?: Identifier;
  version?: FhirString;
  _version?: Element;
  name: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
  status: PublicationStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  date?: FhirDateTime;
  _date?: Element;
  publisher?: FhirString;
  _publisher?: Element;
  contact?: ContactDetail[];
  description?: FhirMarkdown;
  _description?: Element;
  useContext?: UsageContext[];
  jurisdiction?: CodeableConcept[];
  purpose?: FhirMarkdown;
  _purpose?: Element;
  copyright?: FhirMarkdown;
  _copyright?: Element;
  origin?: TestScriptOrigin[];
  destination?: TestScriptDestination[];
  metadata?: TestScriptMetadata;
  fixture?: TestScriptFixture[];
  profile?: Reference[];
  variable?: TestScriptVariable[];
  rule?: TestScriptRule[];
  ruleset?: TestScriptRuleset[];
  setup?: TestScriptSetup;
  test?: TestScriptTest[];
  teardown?: TestScriptTeardown;
}

/** TestScript.origin */
export interface TestScriptOrigin extends BackboneElement {
  index: FhirInteger;
  _index?: Element;
  profile: Coding;
}

/** TestScript.destination */
export interface TestScriptDestination extends BackboneElement {
  index: FhirInteger;
  _index?: Element;
  profile: Coding;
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
  origin?: Array<FhirInteger | null>;
  _origin?: Array<Element | null>;
  destination?: FhirInteger;
  _destination?: Element;
  link?: Array<FhirUri | null>;
  _link?: Array<Element | null>;
  /** Refers to CapabilityStatement. */
  capabilities: Reference;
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
  defaultValue?: FhirString;
  _defaultValue?: Element;
  description?: FhirString;
  _description?: Element;
  expression?: FhirString;
  _expression?: Element;
  headerField?: FhirString;
  _headerField?: Element;
  hint?: FhirString;
  _hint?: Element;
  path?: FhirString;
  _path?: Element;
  sourceId?: FhirId;
  _sourceId?: Element;
}

/** TestScript.rule */
export interface TestScriptRule extends BackboneElement {
  resource: Reference;
  param?: TestScriptRuleParam[];
}

/** TestScript.rule.param */
export interface TestScriptRuleParam extends BackboneElement {
  name: FhirString;
  _name?: Element;
  value?: FhirString;
  _value?: Element;
}

/** TestScript.ruleset */
export interface TestScriptRuleset extends BackboneElement {
  resource: Reference;
  rule: TestScriptRulesetRule[];
}

/** TestScript.ruleset.rule */
export interface TestScriptRulesetRule extends BackboneElement {
  ruleId: FhirId;
  _ruleId?: Element;
  param?: TestScriptRulesetRuleParam[];
}

/** TestScript.ruleset.rule.param */
export interface TestScriptRulesetRuleParam extends BackboneElement {
  name: FhirString;
  _name?: Element;
  value?: FhirString;
  _value?: Element;
}

/** TestScript.setup */
export interface TestScriptSetup extends BackboneElement {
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
  origin?: FhirInteger;
  _origin?: Element;
  params?: FhirString;
  _params?: Element;
  requestHeader?: TestScriptSetupActionOperationRequestHeader[];
  requestId?: FhirId;
  _requestId?: Element;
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
  compareToSourceExpression?: FhirString;
  _compareToSourceExpression?: Element;
  compareToSourcePath?: FhirString;
  _compareToSourcePath?: Element;
  contentType?: ContentTypeCode;
  _contentType?: Element;
  expression?: FhirString;
  _expression?: Element;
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
  requestMethod?: TestScriptRequestMethodCode;
  _requestMethod?: Element;
  requestURL?: FhirString;
  _requestURL?: Element;
  resource?: FHIRDefinedTypeCode;
  _resource?: Element;
  response?: AssertionResponseTypesCode;
  _response?: Element;
  responseCode?: FhirString;
  _responseCode?: Element;
  rule?: TestScriptActionAssertRule;
  ruleset?: TestScriptActionAssertRuleset;
  sourceId?: FhirId;
  _sourceId?: Element;
  validateProfileId?: FhirId;
  _validateProfileId?: Element;
  value?: FhirString;
  _value?: Element;
  warningOnly?: FhirBoolean;
  _warningOnly?: Element;
}

/** TestScript.setup.action.assert.rule */
export interface TestScriptActionAssertRule extends BackboneElement {
  ruleId: FhirId;
  _ruleId?: Element;
  param?: TestScriptActionAssertRuleParam[];
}

/** TestScript.setup.action.assert.rule.param */
export interface TestScriptActionAssertRuleParam extends BackboneElement {
  name: FhirString;
  _name?: Element;
  value: FhirString;
  _value?: Element;
}

/** TestScript.setup.action.assert.ruleset */
export interface TestScriptActionAssertRuleset extends BackboneElement {
  rulesetId: FhirId;
  _rulesetId?: Element;
  rule?: TestScriptActionAssertRulesetRule[];
}

/** TestScript.setup.action.assert.ruleset.rule */
export interface TestScriptActionAssertRulesetRule extends BackboneElement {
  ruleId: FhirId;
  _ruleId?: Element;
  param?: TestScriptSetupActionAssertRulesetRuleParam[];
}

/** TestScript.setup.action.assert.ruleset.rule.param */
export interface TestScriptSetupActionAssertRulesetRuleParam extends BackboneElement {
  name: FhirString;
  _name?: Element;
  value: FhirString;
  _value?: Element;
}

/** TestScript.test */
export interface TestScriptTest extends BackboneElement {
  name?: FhirString;
  _name?: Element;
  description?: FhirString;
  _description?: Element;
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
  operation: TestScriptSetupActionOperation;
}

export interface Timing extends Element {
  event?: Array<FhirDateTime | null>;
  _event?: Array<Element | null>;
  repeat?: TimingRepeat;
  code?: CodeableConcept;
}

/** Timing.repeat */
export interface TimingRepeat extends Element {
  boundsDuration?: Duration;
  boundsRange?: Range;
  boundsPeriod?: Period;
  count?: FhirInteger;
  _count?: Element;
  countMax?: FhirInteger;
  _countMax?: Element;
  duration?: FhirDecimal;
  _duration?: Element;
  durationMax?: FhirDecimal;
  _durationMax?: Element;
  durationUnit?: UnitsOfTimeCode;
  _durationUnit?: Element;
  frequency?: FhirInteger;
  _frequency?: Element;
  frequencyMax?: FhirInteger;
  _frequencyMax?: Element;
  period?: FhirDecimal;
  _period?: Element;
  periodMax?: FhirDecimal;
  _periodMax?: Element;
  periodUnit?: UnitsOfTimeCode;
  _periodUnit?: Element;
  dayOfWeek?: Array<DaysOfWeekCode | null>;
  _dayOfWeek?: Array<Element | null>;
  timeOfDay?: Array<FhirTime | null>;
  _timeOfDay?: Array<Element | null>;
  when?: Array<EventTimingCode | null>;
  _when?: Array<Element | null>;
  offset?: FhirUnsignedInt;
  _offset?: Element;
}

export interface TriggerDefinition extends Element {
  type: TriggerTypeCode;
  _type?: Element;
  eventName?: FhirString;
  _eventName?: Element;
  eventTimingTiming?: Timing;
  /** Refers to Schedule. */
  eventTimingReference?: Reference;
  eventTimingDate?: FhirDate;
  _eventTimingDate?: Element;
  eventTimingDateTime?: FhirDateTime;
  _eventTimingDateTime?: Element;
  eventData?: DataRequirement;
}

export interface UsageContext extends Element {
  code: Coding;
  valueCodeableConcept?: CodeableConcept;
  valueQuantity?: Quantity;
  valueRange?: Range;
}

export interface ValueSet extends DomainResource {
  resourceType: "ValueSet";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  name?: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
  status: PublicationStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  date?: FhirDateTime;
  _date?: Element;
  publisher?: FhirString;
  _publisher?: Element;
  contact?: ContactDetail[];
  description?: FhirMarkdown;
  _description?: Element;
  useContext?: UsageContext[];
  jurisdiction?: CodeableConcept[];
  immutable?: FhirBoolean;
  _immutable?: Element;
  purpose?: FhirMarkdown;
  _purpose?: Element;
  copyright?: FhirMarkdown;
  _copyright?: Element;
  extensible?: FhirBoolean;
  _extensible?: Element;
  compose?: ValueSetCompose;
  expansion?: ValueSetExpansion;
}

/** ValueSet.compose */
export interface ValueSetCompose extends BackboneElement {
  lockedDate?: FhirDate;
  _lockedDate?: Element;
  inactive?: FhirBoolean;
  _inactive?: Element;
  include: ValueSetConceptSet[];
  exclude?: ValueSetConceptSet[];
}

/** ValueSet.compose.include */
export interface ValueSetConceptSet extends BackboneElement {
  system?: FhirUri;
  _system?: Element;
  version?: FhirString;
  _version?: Element;
  concept?: ValueSetConceptReference[];
  filter?: ValueSetComposeIncludeFilter[];
  valueSet?: Array<FhirUri | null>;
  _valueSet?: Array<Element | null>;
}

/** ValueSet.compose.include.concept */
export interface ValueSetConceptReference extends BackboneElement {
  code: FhirCode;
  _code?: Element;
  display?: FhirString;
  _display?: Element;
  designation?: ValueSetComposeIncludeConceptDesignation[];
}

/** ValueSet.compose.include.concept.designation */
export interface ValueSetComposeIncludeConceptDesignation extends BackboneElement {
  language?: FhirCode;
  _language?: Element;
  use?: Coding;
  value: FhirString;
  _value?: Element;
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
  inactive?: FhirBoolean;
  _inactive?: Element;
  version?: FhirString;
  _version?: Element;
  code?: FhirCode;
  _code?: Element;
  display?: FhirString;
  _display?: Element;
  designation?: ValueSetComposeIncludeConceptDesignation[];
  contains?: ValueSetExpansionContains[];
}

export interface VisionPrescription extends DomainResource {
  resourceType: "VisionPrescription";
  identifier?: Identifier[];
  status?: FinancialResourceStatusCode;
  _status?: Element;
  /** Refers to Patient. */
  patient?: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  dateWritten?: FhirDateTime;
  _dateWritten?: Element;
  /** Refers to Practitioner. */
  prescriber?: Reference;
  reasonCodeableConcept?: CodeableConcept;
  /** Refers to Condition. */
  reasonReference?: Reference;
  dispense?: VisionPrescriptionDispense[];
}

/** VisionPrescription.dispense */
export interface VisionPrescriptionDispense extends BackboneElement {
  product?: CodeableConcept;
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
  note?: Annotation[];
}

export type AnyResource = Account | ActivityDefinition | AdverseEvent | AllergyIntolerance | Appointment | AppointmentResponse | AuditEvent | Basic | Binary | BodySite | Bundle | CapabilityStatement | CarePlan | CareTeam | ChargeItem | Claim | ClaimResponse | ClinicalImpression | CodeSystem | Communication | CommunicationRequest | CompartmentDefinition | Composition | ConceptMap | Condition | Consent | Contract | Coverage | DataElement | DetectedIssue | Device | DeviceComponent | DeviceMetric | DeviceRequest | DeviceUseStatement | DiagnosticReport | DocumentManifest | DocumentReference | EligibilityRequest | EligibilityResponse | Encounter | Endpoint | EnrollmentRequest | EnrollmentResponse | EpisodeOfCare | ExpansionProfile | ExplanationOfBenefit | FamilyMemberHistory | Flag | Goal | GraphDefinition | Group | GuidanceResponse | HealthcareService | ImagingManifest | ImagingStudy | Immunization | ImmunizationRecommendation | ImplementationGuide | Library | Linkage | List | Location | Measure | MeasureReport | Media | Medication | MedicationAdministration | MedicationDispense | MedicationRequest | MedicationStatement | MessageDefinition | MessageHeader | NamingSystem | NutritionOrder | Observation | OperationDefinition | OperationOutcome | Organization | Parameters | Patient | PaymentNotice | PaymentReconciliation | Person | PlanDefinition | Practitioner | PractitionerRole | Procedure | ProcedureRequest | ProcessRequest | ProcessResponse | Provenance | Questionnaire | QuestionnaireResponse | ReferralRequest | RelatedPerson | RequestGroup | ResearchStudy | ResearchSubject | RiskAssessment | Schedule | SearchParameter | Sequence | ServiceDefinition | Slot | Specimen | StructureDefinition | StructureMap | Subscription | Substance | SupplyDelivery | SupplyRequest | Task | TestReport | TestScript | ValueSet | VisionPrescription;

export type ResourceType = AnyResource['resourceType'];

/** All that can be created, by name. */
export interface Types {
  Account: Account;
  AccountCoverage: AccountCoverage;
  AccountGuarantor: AccountGuarantor;
  ActivityDefinition: ActivityDefinition;
  ActivityDefinitionParticipant: ActivityDefinitionParticipant;
  ActivityDefinitionDynamicValue: ActivityDefinitionDynamicValue;
  Address: Address;
  AdverseEvent: AdverseEvent;
  AdverseEventSuspectEntity: AdverseEventSuspectEntity;
  Quantity: Quantity;
  Age: Age;
  AllergyIntolerance: AllergyIntolerance;
  AllergyIntoleranceReaction: AllergyIntoleranceReaction;
  Annotation: Annotation;
  Appointment: Appointment;
  AppointmentParticipant: AppointmentParticipant;
  AppointmentResponse: AppointmentResponse;
  Attachment: Attachment;
  AuditEvent: AuditEvent;
  AuditEventAgent: AuditEventAgent;
  AuditEventAgentNetwork: AuditEventAgentNetwork;
  AuditEventSource: AuditEventSource;
  AuditEventEntity: AuditEventEntity;
  AuditEventEntityDetail: AuditEventEntityDetail;
  Basic: Basic;
  Binary: Binary;
  BodySite: BodySite;
  Bundle: Bundle;
  BundleLink: BundleLink;
  BundleEntry: BundleEntry;
  BundleEntrySearch: BundleEntrySearch;
  BundleEntryRequest: BundleEntryRequest;
  BundleEntryResponse: BundleEntryResponse;
  CapabilityStatement: CapabilityStatement;
  CapabilityStatementSoftware: CapabilityStatementSoftware;
  CapabilityStatementImplementation: CapabilityStatementImplementation;
  CapabilityStatementRest: CapabilityStatementRest;
  CapabilityStatementRestSecurity: CapabilityStatementRestSecurity;
  CapabilityStatementRestSecurityCertificate: CapabilityStatementRestSecurityCertificate;
  CapabilityStatementRestResource: CapabilityStatementRestResource;
  CapabilityStatementResourceInteraction: CapabilityStatementResourceInteraction;
  CapabilityStatementRestResourceSearchParam: CapabilityStatementRestResourceSearchParam;
  CapabilityStatementSystemInteraction: CapabilityStatementSystemInteraction;
  CapabilityStatementRestOperation: CapabilityStatementRestOperation;
  CapabilityStatementMessaging: CapabilityStatementMessaging;
  CapabilityStatementMessagingEndpoint: CapabilityStatementMessagingEndpoint;
  CapabilityStatementMessagingSupportedMessage: CapabilityStatementMessagingSupportedMessage;
  CapabilityStatementMessagingEvent: CapabilityStatementMessagingEvent;
  CapabilityStatementDocument: CapabilityStatementDocument;
  CarePlan: CarePlan;
  CarePlanActivity: CarePlanActivity;
  CarePlanActivityDetail: CarePlanActivityDetail;
  CareTeam: CareTeam;
  CareTeamParticipant: CareTeamParticipant;
  ChargeItem: ChargeItem;
  ChargeItemParticipant: ChargeItemParticipant;
  Claim: Claim;
  ClaimRelatedClaim: ClaimRelatedClaim;
  ClaimPayee: ClaimPayee;
  ClaimCareTeam: ClaimCareTeam;
  ClaimSpecialCondition: ClaimSpecialCondition;
  ClaimDiagnosis: ClaimDiagnosis;
  ClaimProcedure: ClaimProcedure;
  ClaimInsurance: ClaimInsurance;
  ClaimAccident: ClaimAccident;
  ClaimItem: ClaimItem;
  ClaimDetail: ClaimDetail;
  ClaimSubDetail: ClaimSubDetail;
  ClaimResponse: ClaimResponse;
  ClaimResponseItem: ClaimResponseItem;
  ClaimResponseAdjudication: ClaimResponseAdjudication;
  ClaimResponseItemDetail: ClaimResponseItemDetail;
  ClaimResponseSubDetail: ClaimResponseSubDetail;
  ClaimResponseAddedItem: ClaimResponseAddedItem;
  ClaimResponseAddedItemsDetail: ClaimResponseAddedItemsDetail;
  ClaimResponseError: ClaimResponseError;
  ClaimResponsePayment: ClaimResponsePayment;
  ClaimResponseNote: ClaimResponseNote;
  ClaimResponseInsurance: ClaimResponseInsurance;
  ClinicalImpression: ClinicalImpression;
  ClinicalImpressionInvestigation: ClinicalImpressionInvestigation;
  ClinicalImpressionFinding: ClinicalImpressionFinding;
  CodeSystem: CodeSystem;
  CodeSystemFilter: CodeSystemFilter;
  CodeSystemProperty: CodeSystemProperty;
  CodeSystemConceptDefinition: CodeSystemConceptDefinition;
  CodeSystemConceptDesignation: CodeSystemConceptDesignation;
  CodeSystemConceptProperty: CodeSystemConceptProperty;
  CodeableConcept: CodeableConcept;
  Coding: Coding;
  Communication: Communication;
  CommunicationPayload: CommunicationPayload;
  CommunicationRequest: CommunicationRequest;
  CommunicationRequestPayload: CommunicationRequestPayload;
  CommunicationRequestRequester: CommunicationRequestRequester;
  CompartmentDefinition: CompartmentDefinition;
  CompartmentDefinitionResource: CompartmentDefinitionResource;
  Composition: Composition;
  CompositionAttester: CompositionAttester;
  CompositionRelatesTo: CompositionRelatesTo;
  CompositionEvent: CompositionEvent;
  CompositionSection: CompositionSection;
  ConceptMap: ConceptMap;
  ConceptMapGroup: ConceptMapGroup;
  ConceptMapSourceElement: ConceptMapSourceElement;
  ConceptMapTargetElement: ConceptMapTargetElement;
  ConceptMapOtherElement: ConceptMapOtherElement;
  ConceptMapGroupUnmapped: ConceptMapGroupUnmapped;
  Condition: Condition;
  ConditionStage: ConditionStage;
  ConditionEvidence: ConditionEvidence;
  Consent: Consent;
  ConsentActor: ConsentActor;
  ConsentPolicy: ConsentPolicy;
  ConsentData: ConsentData;
  ConsentExcept: ConsentExcept;
  ConsentExceptActor: ConsentExceptActor;
  ConsentExceptData: ConsentExceptData;
  ContactDetail: ContactDetail;
  ContactPoint: ContactPoint;
  Contract: Contract;
  ContractAgent: ContractAgent;
  ContractSignatory: ContractSignatory;
  ContractValuedItem: ContractValuedItem;
  ContractTerm: ContractTerm;
  ContractTermAgent: ContractTermAgent;
  ContractTermValuedItem: ContractTermValuedItem;
  ContractFriendlyLanguage: ContractFriendlyLanguage;
  ContractLegalLanguage: ContractLegalLanguage;
  ContractComputableLanguage: ContractComputableLanguage;
  Contributor: Contributor;
  Count: Count;
  Coverage: Coverage;
  CoverageGroup: CoverageGroup;
  DataElement: DataElement;
  DataElementMapping: DataElementMapping;
  DataRequirement: DataRequirement;
  DataRequirementCodeFilter: DataRequirementCodeFilter;
  DataRequirementDateFilter: DataRequirementDateFilter;
  DetectedIssue: DetectedIssue;
  DetectedIssueMitigation: DetectedIssueMitigation;
  Device: Device;
  DeviceUdi: DeviceUdi;
  DeviceComponent: DeviceComponent;
  DeviceComponentProductionSpecification: DeviceComponentProductionSpecification;
  DeviceMetric: DeviceMetric;
  DeviceMetricCalibration: DeviceMetricCalibration;
  DeviceRequest: DeviceRequest;
  DeviceRequestRequester: DeviceRequestRequester;
  DeviceUseStatement: DeviceUseStatement;
  DiagnosticReport: DiagnosticReport;
  DiagnosticReportPerformer: DiagnosticReportPerformer;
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
  Dosage: Dosage;
  Duration: Duration;
  ElementDefinition: ElementDefinition;
  ElementDefinitionSlicing: ElementDefinitionSlicing;
  ElementDefinitionSlicingDiscriminator: ElementDefinitionSlicingDiscriminator;
  ElementDefinitionBase: ElementDefinitionBase;
  ElementDefinitionTypeRef: ElementDefinitionTypeRef;
  ElementDefinitionExample: ElementDefinitionExample;
  ElementDefinitionConstraint: ElementDefinitionConstraint;
  ElementDefinitionBinding: ElementDefinitionBinding;
  ElementDefinitionMapping: ElementDefinitionMapping;
  EligibilityRequest: EligibilityRequest;
  EligibilityResponse: EligibilityResponse;
  EligibilityResponseInsurance: EligibilityResponseInsurance;
  EligibilityResponseBenefits: EligibilityResponseBenefits;
  EligibilityResponseBenefit: EligibilityResponseBenefit;
  EligibilityResponseErrors: EligibilityResponseErrors;
  Encounter: Encounter;
  EncounterStatusHistory: EncounterStatusHistory;
  EncounterClassHistory: EncounterClassHistory;
  EncounterParticipant: EncounterParticipant;
  EncounterDiagnosis: EncounterDiagnosis;
  EncounterHospitalization: EncounterHospitalization;
  EncounterLocation: EncounterLocation;
  Endpoint: Endpoint;
  EnrollmentRequest: EnrollmentRequest;
  EnrollmentResponse: EnrollmentResponse;
  EpisodeOfCare: EpisodeOfCare;
  EpisodeOfCareStatusHistory: EpisodeOfCareStatusHistory;
  EpisodeOfCareDiagnosis: EpisodeOfCareDiagnosis;
  ExpansionProfile: ExpansionProfile;
  ExpansionProfileFixedVersion: ExpansionProfileFixedVersion;
  ExpansionProfileExcludedSystem: ExpansionProfileExcludedSystem;
  ExpansionProfileDesignation: ExpansionProfileDesignation;
  ExpansionProfileDesignationInclude: ExpansionProfileDesignationInclude;
  ExpansionProfileDesignationIncludeDesignation: ExpansionProfileDesignationIncludeDesignation;
  ExpansionProfileDesignationExclude: ExpansionProfileDesignationExclude;
  ExpansionProfileDesignationExcludeDesignation: ExpansionProfileDesignationExcludeDesignation;
  ExplanationOfBenefit: ExplanationOfBenefit;
  ExplanationOfBenefitRelatedClaim: ExplanationOfBenefitRelatedClaim;
  ExplanationOfBenefitPayee: ExplanationOfBenefitPayee;
  ExplanationOfBenefitSupportingInformation: ExplanationOfBenefitSupportingInformation;
  ExplanationOfBenefitCareTeam: ExplanationOfBenefitCareTeam;
  ExplanationOfBenefitDiagnosis: ExplanationOfBenefitDiagnosis;
  ExplanationOfBenefitProcedure: ExplanationOfBenefitProcedure;
  ExplanationOfBenefitInsurance: ExplanationOfBenefitInsurance;
  ExplanationOfBenefitAccident: ExplanationOfBenefitAccident;
  ExplanationOfBenefitItem: ExplanationOfBenefitItem;
  ExplanationOfBenefitAdjudication: ExplanationOfBenefitAdjudication;
  ExplanationOfBenefitDetail: ExplanationOfBenefitDetail;
  ExplanationOfBenefitSubDetail: ExplanationOfBenefitSubDetail;
  ExplanationOfBenefitAddedItem: ExplanationOfBenefitAddedItem;
  ExplanationOfBenefitAddedItemsDetail: ExplanationOfBenefitAddedItemsDetail;
  ExplanationOfBenefitPayment: ExplanationOfBenefitPayment;
  ExplanationOfBenefitNote: ExplanationOfBenefitNote;
  ExplanationOfBenefitBenefitBalance: ExplanationOfBenefitBenefitBalance;
  ExplanationOfBenefitBenefit: ExplanationOfBenefitBenefit;
  Extension: Extension;
  FamilyMemberHistory: FamilyMemberHistory;
  FamilyMemberHistoryCondition: FamilyMemberHistoryCondition;
  Flag: Flag;
  Goal: Goal;
  GoalTarget: GoalTarget;
  GraphDefinition: GraphDefinition;
  GraphDefinitionLink: GraphDefinitionLink;
  GraphDefinitionLinkTarget: GraphDefinitionLinkTarget;
  GraphDefinitionLinkTargetCompartment: GraphDefinitionLinkTargetCompartment;
  Group: Group;
  GroupCharacteristic: GroupCharacteristic;
  GroupMember: GroupMember;
  GuidanceResponse: GuidanceResponse;
  HealthcareService: HealthcareService;
  HealthcareServiceAvailableTime: HealthcareServiceAvailableTime;
  HealthcareServiceNotAvailable: HealthcareServiceNotAvailable;
  HumanName: HumanName;
  Identifier: Identifier;
  ImagingManifest: ImagingManifest;
  ImagingManifestStudy: ImagingManifestStudy;
  ImagingManifestSeries: ImagingManifestSeries;
  ImagingManifestInstance: ImagingManifestInstance;
  ImagingStudy: ImagingStudy;
  ImagingStudySeries: ImagingStudySeries;
  ImagingStudySeriesInstance: ImagingStudySeriesInstance;
  Immunization: Immunization;
  ImmunizationPractitioner: ImmunizationPractitioner;
  ImmunizationExplanation: ImmunizationExplanation;
  ImmunizationReaction: ImmunizationReaction;
  ImmunizationVaccinationProtocol: ImmunizationVaccinationProtocol;
  ImmunizationRecommendation: ImmunizationRecommendation;
  ImmunizationRecommendationRecommendation: ImmunizationRecommendationRecommendation;
  ImmunizationRecommendationRecommendationDateCriterion: ImmunizationRecommendationRecommendationDateCriterion;
  ImmunizationRecommendationRecommendationProtocol: ImmunizationRecommendationRecommendationProtocol;
  ImplementationGuide: ImplementationGuide;
  ImplementationGuideDependency: ImplementationGuideDependency;
  ImplementationGuidePackage: ImplementationGuidePackage;
  ImplementationGuidePackageResource: ImplementationGuidePackageResource;
  ImplementationGuideGlobal: ImplementationGuideGlobal;
  ImplementationGuidePage: ImplementationGuidePage;
  Library: Library;
  Linkage: Linkage;
  LinkageItem: LinkageItem;
  List: List;
  ListEntry: ListEntry;
  Location: Location;
  LocationPosition: LocationPosition;
  Measure: Measure;
  MeasureGroup: MeasureGroup;
  MeasureGroupPopulation: MeasureGroupPopulation;
  MeasureGroupStratifier: MeasureGroupStratifier;
  MeasureSupplementalData: MeasureSupplementalData;
  MeasureReport: MeasureReport;
  MeasureReportGroup: MeasureReportGroup;
  MeasureReportGroupPopulation: MeasureReportGroupPopulation;
  MeasureReportGroupStratifier: MeasureReportGroupStratifier;
  MeasureReportStratifierGroup: MeasureReportStratifierGroup;
  MeasureReportStratifierGroupPopulation: MeasureReportStratifierGroupPopulation;
  Media: Media;
  Medication: Medication;
  MedicationIngredient: MedicationIngredient;
  MedicationPackage: MedicationPackage;
  MedicationPackageContent: MedicationPackageContent;
  MedicationPackageBatch: MedicationPackageBatch;
  MedicationAdministration: MedicationAdministration;
  MedicationAdministrationPerformer: MedicationAdministrationPerformer;
  MedicationAdministrationDosage: MedicationAdministrationDosage;
  MedicationDispense: MedicationDispense;
  MedicationDispensePerformer: MedicationDispensePerformer;
  MedicationDispenseSubstitution: MedicationDispenseSubstitution;
  MedicationRequest: MedicationRequest;
  MedicationRequestRequester: MedicationRequestRequester;
  MedicationRequestDispenseRequest: MedicationRequestDispenseRequest;
  MedicationRequestSubstitution: MedicationRequestSubstitution;
  MedicationStatement: MedicationStatement;
  MessageDefinition: MessageDefinition;
  MessageDefinitionFocus: MessageDefinitionFocus;
  MessageDefinitionAllowedResponse: MessageDefinitionAllowedResponse;
  MessageHeader: MessageHeader;
  MessageHeaderMessageDestination: MessageHeaderMessageDestination;
  MessageHeaderMessageSource: MessageHeaderMessageSource;
  MessageHeaderResponse: MessageHeaderResponse;
  Meta: Meta;
  Money: Money;
  NamingSystem: NamingSystem;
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
  OperationDefinitionParameter: OperationDefinitionParameter;
  OperationDefinitionParameterBinding: OperationDefinitionParameterBinding;
  OperationDefinitionOverload: OperationDefinitionOverload;
  OperationOutcome: OperationOutcome;
  OperationOutcomeIssue: OperationOutcomeIssue;
  Organization: Organization;
  OrganizationContact: OrganizationContact;
  ParameterDefinition: ParameterDefinition;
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
  PlanDefinition: PlanDefinition;
  PlanDefinitionGoal: PlanDefinitionGoal;
  PlanDefinitionGoalTarget: PlanDefinitionGoalTarget;
  PlanDefinitionAction: PlanDefinitionAction;
  PlanDefinitionActionCondition: PlanDefinitionActionCondition;
  PlanDefinitionActionRelatedAction: PlanDefinitionActionRelatedAction;
  PlanDefinitionActionParticipant: PlanDefinitionActionParticipant;
  PlanDefinitionActionDynamicValue: PlanDefinitionActionDynamicValue;
  Practitioner: Practitioner;
  PractitionerQualification: PractitionerQualification;
  PractitionerRole: PractitionerRole;
  PractitionerRoleAvailableTime: PractitionerRoleAvailableTime;
  PractitionerRoleNotAvailable: PractitionerRoleNotAvailable;
  Procedure: Procedure;
  ProcedurePerformer: ProcedurePerformer;
  ProcedureFocalDevice: ProcedureFocalDevice;
  ProcedureRequest: ProcedureRequest;
  ProcedureRequestRequester: ProcedureRequestRequester;
  ProcessRequest: ProcessRequest;
  ProcessRequestItems: ProcessRequestItems;
  ProcessResponse: ProcessResponse;
  ProcessResponseProcessNote: ProcessResponseProcessNote;
  Provenance: Provenance;
  ProvenanceAgent: ProvenanceAgent;
  ProvenanceEntity: ProvenanceEntity;
  Questionnaire: Questionnaire;
  QuestionnaireItem: QuestionnaireItem;
  QuestionnaireItemEnableWhen: QuestionnaireItemEnableWhen;
  QuestionnaireItemOption: QuestionnaireItemOption;
  QuestionnaireResponse: QuestionnaireResponse;
  QuestionnaireResponseItem: QuestionnaireResponseItem;
  QuestionnaireResponseItemAnswer: QuestionnaireResponseItemAnswer;
  Range: Range;
  Ratio: Ratio;
  Reference: Reference;
  ReferralRequest: ReferralRequest;
  ReferralRequestRequester: ReferralRequestRequester;
  RelatedArtifact: RelatedArtifact;
  RelatedPerson: RelatedPerson;
  RequestGroup: RequestGroup;
  RequestGroupAction: RequestGroupAction;
  RequestGroupActionCondition: RequestGroupActionCondition;
  RequestGroupActionRelatedAction: RequestGroupActionRelatedAction;
  ResearchStudy: ResearchStudy;
  ResearchStudyArm: ResearchStudyArm;
  ResearchSubject: ResearchSubject;
  RiskAssessment: RiskAssessment;
  RiskAssessmentPrediction: RiskAssessmentPrediction;
  SampledData: SampledData;
  Schedule: Schedule;
  SearchParameter: SearchParameter;
  SearchParameterComponent: SearchParameterComponent;
  Sequence: Sequence;
  SequenceReferenceSeq: SequenceReferenceSeq;
  SequenceVariant: SequenceVariant;
  SequenceQuality: SequenceQuality;
  SequenceRepository: SequenceRepository;
  ServiceDefinition: ServiceDefinition;
  Signature: Signature;
  Slot: Slot;
  Specimen: Specimen;
  SpecimenCollection: SpecimenCollection;
  SpecimenProcessing: SpecimenProcessing;
  SpecimenContainer: SpecimenContainer;
  StructureDefinition: StructureDefinition;
  StructureDefinitionMapping: StructureDefinitionMapping;
  StructureDefinitionSnapshot: StructureDefinitionSnapshot;
  StructureDefinitionDifferential: StructureDefinitionDifferential;
  StructureMap: StructureMap;
  StructureMapStructure: StructureMapStructure;
  StructureMapGroup: StructureMapGroup;
  StructureMapGroupInput: StructureMapGroupInput;
  StructureMapGroupRule: StructureMapGroupRule;
  StructureMapGroupRuleSource: StructureMapGroupRuleSource;
  StructureMapGroupRuleTarget: StructureMapGroupRuleTarget;
  StructureMapGroupRuleTargetParameter: StructureMapGroupRuleTargetParameter;
  StructureMapGroupRuleDependent: StructureMapGroupRuleDependent;
  Subscription: Subscription;
  SubscriptionChannel: SubscriptionChannel;
  Substance: Substance;
  SubstanceInstance: SubstanceInstance;
  SubstanceIngredient: SubstanceIngredient;
  SupplyDelivery: SupplyDelivery;
  SupplyDeliverySuppliedItem: SupplyDeliverySuppliedItem;
  SupplyRequest: SupplyRequest;
  SupplyRequestOrderedItem: SupplyRequestOrderedItem;
  SupplyRequestRequester: SupplyRequestRequester;
  Task: Task;
  TaskRequester: TaskRequester;
  TaskRestriction: TaskRestriction;
  TaskParameter: TaskParameter;
  TaskOutput: TaskOutput;
  TestReport: TestReport;
  TestReportParticipant: TestReportParticipant;
  TestReportSetup: TestReportSetup;
  TestReportSetupAction: TestReportSetupAction;
  TestReportSetupActionOperation: TestReportSetupActionOperation;
  TestReportSetupActionAssert: TestReportSetupActionAssert;
  TestReportTest: TestReportTest;
  TestReportTestAction: TestReportTestAction;
  TestReportTeardown: TestReportTeardown;
  TestReportTeardownAction: TestReportTeardownAction;
  TestScript: TestScript;
  TestScriptOrigin: TestScriptOrigin;
  TestScriptDestination: TestScriptDestination;
  TestScriptMetadata: TestScriptMetadata;
  TestScriptMetadataLink: TestScriptMetadataLink;
  TestScriptMetadataCapability: TestScriptMetadataCapability;
  TestScriptFixture: TestScriptFixture;
  TestScriptVariable: TestScriptVariable;
  TestScriptRule: TestScriptRule;
  TestScriptRuleParam: TestScriptRuleParam;
  TestScriptRuleset: TestScriptRuleset;
  TestScriptRulesetRule: TestScriptRulesetRule;
  TestScriptRulesetRuleParam: TestScriptRulesetRuleParam;
  TestScriptSetup: TestScriptSetup;
  TestScriptSetupAction: TestScriptSetupAction;
  TestScriptSetupActionOperation: TestScriptSetupActionOperation;
  TestScriptSetupActionOperationRequestHeader: TestScriptSetupActionOperationRequestHeader;
  TestScriptSetupActionAssert: TestScriptSetupActionAssert;
  TestScriptActionAssertRule: TestScriptActionAssertRule;
  TestScriptActionAssertRuleParam: TestScriptActionAssertRuleParam;
  TestScriptActionAssertRuleset: TestScriptActionAssertRuleset;
  TestScriptActionAssertRulesetRule: TestScriptActionAssertRulesetRule;
  TestScriptSetupActionAssertRulesetRuleParam: TestScriptSetupActionAssertRulesetRuleParam;
  TestScriptTest: TestScriptTest;
  TestScriptTestAction: TestScriptTestAction;
  TestScriptTeardown: TestScriptTeardown;
  TestScriptTeardownAction: TestScriptTeardownAction;
  Timing: Timing;
  TimingRepeat: TimingRepeat;
  TriggerDefinition: TriggerDefinition;
  UsageContext: UsageContext;
  ValueSet: ValueSet;
  ValueSetCompose: ValueSetCompose;
  ValueSetConceptSet: ValueSetConceptSet;
  ValueSetConceptReference: ValueSetConceptReference;
  ValueSetComposeIncludeConceptDesignation: ValueSetComposeIncludeConceptDesignation;
  ValueSetComposeIncludeFilter: ValueSetComposeIncludeFilter;
  ValueSetExpansion: ValueSetExpansion;
  ValueSetExpansionParameter: ValueSetExpansionParameter;
  ValueSetExpansionContains: ValueSetExpansionContains;
  VisionPrescription: VisionPrescription;
  VisionPrescriptionDispense: VisionPrescriptionDispense;
}
