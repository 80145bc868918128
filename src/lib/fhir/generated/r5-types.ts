// Made by `npm run generate` from the definitions of FHIR 5.0.0 (HL7, CC0). Do not edit.
export type FhirBase64Binary = string;
export type FhirBoolean = boolean;
export type FhirCanonical = string;
export type FhirCode = string;
export type FhirDate = string;
export type FhirDateTime = string;
export type FhirDecimal = number;
export type FhirId = string;
export type FhirInstant = string;
export type FhirInteger = number;
export type FhirInteger64 = string;
export type FhirMarkdown = string;
export type FhirOid = string;
export type FhirPositiveInt = number;
export type FhirString = string;
export type FhirTime = string;
export type FhirUnsignedInt = number;
export type FhirUri = string;
export type FhirUrl = string;
export type FhirUuid = string;
export type FhirXhtml = string;

/** http://hl7.org/fhir/ValueSet/FHIR-version */
export type FHIRVersionCode = "0.01" | "0.05" | "0.06" | "0.11" | "0.0" | "0.0.80" | "0.0.81" | "0.0.82" | "0.4" | "0.4.0" | "0.5" | "0.5.0" | "1.0" | "1.0.0" | "1.0.1" | "1.0.2" | "1.1" | "1.1.0" | "1.4" | "1.4.0" | "1.6" | "1.6.0" | "1.8" | "1.8.0" | "3.0" | "3.0.0" | "3.0.1" | "3.0.2" | "3.3" | "3.3.0" | "3.5" | "3.5.0" | "4.0" | "4.0.0" | "4.0.1" | "4.1" | "4.1.0" | "4.2" | "4.2.0" | "4.3" | "4.3.0" | "4.3.0-cibuild" | "4.3.0-snapshot1" | "4.4" | "4.4.0" | "4.5" | "4.5.0" | "4.6" | "4.6.0" | "5.0" | "5.0.0" | "5.0.0-cibuild" | "5.0.0-snapshot1" | "5.0.0-snapshot2" | "5.0.0-ballot" | "5.0.0-snapshot3" | "5.0.0-draft-final";

/** http://hl7.org/fhir/ValueSet/account-status */
export type AccountStatusCode = "active" | "inactive" | "entered-in-error" | "on-hold" | "unknown";

/** http://hl7.org/fhir/ValueSet/action-cardinality-behavior */
export type ActionCardinalityBehaviorCode = "single" | "multiple";

/** http://hl7.org/fhir/ValueSet/action-condition-kind */
export type ActionConditionKindCode = "applicability" | "start" | "stop";

/** http://hl7.org/fhir/ValueSet/action-grouping-behavior */
export type ActionGroupingBehaviorCode = "visual-group" | "logical-group" | "sentence-group";

/** http://hl7.org/fhir/ValueSet/action-participant-type */
export type ActionParticipantTypeCode = "careteam" | "device" | "group" | "healthcareservice" | "location" | "organization" | "patient" | "practitioner" | "practitionerrole" | "relatedperson";

/** http://hl7.org/fhir/ValueSet/action-precheck-behavior */
export type ActionPrecheckBehaviorCode = "yes" | "no";

/** http://hl7.org/fhir/ValueSet/action-relationship-type */
export type ActionRelationshipTypeCode = "before" | "before-start" | "before-end" | "concurrent" | "concurrent-with-start" | "concurrent-with-end" | "after" | "after-start" | "after-end";

/** http://hl7.org/fhir/ValueSet/action-required-behavior */
export type ActionRequiredBehaviorCode = "must" | "could" | "must-unless-documented";

/** http://hl7.org/fhir/ValueSet/action-selection-behavior */
export type ActionSelectionBehaviorCode = "any" | "all" | "all-or-none" | "exactly-one" | "at-most-one" | "one-or-more";

/** http://hl7.org/fhir/ValueSet/additional-binding-purpose */
export type AdditionalBindingPurposeVSCode = "maximum" | "minimum" | "required" | "extensible" | "candidate" | "current" | "preferred" | "ui" | "starter" | "component";

/** http://hl7.org/fhir/ValueSet/address-type */
export type AddressTypeCode = "postal" | "physical" | "both";

/** http://hl7.org/fhir/ValueSet/address-use */
export type AddressUseCode = "home" | "work" | "temp" | "old" | "billing";

/** http://hl7.org/fhir/ValueSet/administrative-gender */
export type AdministrativeGenderCode = "male" | "female" | "other" | "unknown";

/** http://hl7.org/fhir/ValueSet/adverse-event-actuality */
export type AdverseEventActualityCode = "actual" | "potential";

/** http://hl7.org/fhir/ValueSet/adverse-event-status */
export type AdverseEventStatusCode = "in-progress" | "completed" | "entered-in-error" | "unknown";

/** http://hl7.org/fhir/ValueSet/allergy-intolerance-category */
export type AllergyIntoleranceCategoryCode = "food" | "medication" | "environment" | "biologic";

/** http://hl7.org/fhir/ValueSet/allergy-intolerance-criticality */
export type AllergyIntoleranceCriticalityCode = "low" | "high" | "unable-to-assess";

/** http://hl7.org/fhir/ValueSet/allergyintolerance-clinical */
export type AllergyIntoleranceClinicalStatusCode = "active" | "inactive" | "resolved";

/** http://hl7.org/fhir/ValueSet/allergyintolerance-verification */
export type AllergyIntoleranceVerificationStatusCode = "unconfirmed" | "presumed" | "confirmed" | "refuted" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/appointmentresponse-status */
export type AppointmentResponseStatusCode = "accepted" | "declined" | "tentative" | "needs-action" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/appointmentstatus */
export type AppointmentStatusCode = "proposed" | "pending" | "booked" | "arrived" | "fulfilled" | "cancelled" | "noshow" | "entered-in-error" | "checked-in" | "waitlist";

/** http://hl7.org/fhir/ValueSet/artifactassessment-disposition */
export type ArtifactAssessmentDispositionCode = "unresolved" | "not-persuasive" | "persuasive" | "persuasive-with-modification" | "not-persuasive-with-modification";

/** http://hl7.org/fhir/ValueSet/artifactassessment-information-type */
export type ArtifactAssessmentInformationTypeCode = "comment" | "classifier" | "rating" | "container" | "response" | "change-request";

/** http://hl7.org/fhir/ValueSet/artifactassessment-workflow-status */
export type ArtifactAssessmentWorkflowStatusCode = "submitted" | "triaged" | "waiting-for-input" | "resolved-no-change" | "resolved-change-required" | "deferred" | "duplicate" | "applied" | "published" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/assert-direction-codes */
export type AssertionDirectionTypeCode = "response" | "request";

/** http://hl7.org/fhir/ValueSet/assert-manual-completion-codes */
export type AssertionManualCompletionTypeCode = "fail" | "pass" | "skip" | "stop";

/** http://hl7.org/fhir/ValueSet/assert-operator-codes */
export type AssertionOperatorTypeCode = "equals" | "notEquals" | "in" | "notIn" | "greaterThan" | "lessThan" | "empty" | "notEmpty" | "contains" | "notContains" | "eval" | "manualEval";

/** http://hl7.org/fhir/ValueSet/assert-response-code-types */
export type AssertionResponseTypesCode = "continue" | "switchingProtocols" | "okay" | "created" | "accepted" | "nonAuthoritativeInformation" | "noContent" | "resetContent" | "partialContent" | "multipleChoices" | "movedPermanently" | "found" | "seeOther" | "notModified" | "useProxy" | "temporaryRedirect" | "permanentRedirect" | "badRequest" | "unauthorized" | "paymentRequired" | "forbidden" | "notFound" | "methodNotAllowed" | "notAcceptable" | "proxyAuthenticationRequired" | "requestTimeout" | "conflict" | "gone" | "lengthRequired" | "preconditionFailed" | "contentTooLarge" | "uriTooLong" | "unsupportedMediaType" | "rangeNotSatisfiable" | "expectationFailed" | "misdirectedRequest" | "unprocessableContent" | "upgradeRequired" | "internalServerError" | "notImplemented" | "badGateway" | "serviceUnavailable" | "gatewayTimeout" | "httpVersionNotSupported";

/** http://hl7.org/fhir/ValueSet/audit-event-action */
export type AuditEventActionCode = "C" | "R" | "U" | "D" | "E";

/** http://hl7.org/fhir/ValueSet/audit-event-severity */
export type AuditEventSeverityCode = "emergency" | "alert" | "critical" | "error" | "warning" | "notice" | "informational" | "debug";

/** http://hl7.org/fhir/ValueSet/binding-strength */
export type BindingStrengthCode = "required" | "extensible" | "preferred" | "example";

/** http://hl7.org/fhir/ValueSet/biologicallyderivedproductdispense-status */
export type BiologicallyDerivedProductDispenseCode = "preparation" | "in-progress" | "allocated" | "issued" | "unfulfilled" | "returned" | "entered-in-error" | "unknown";

/** http://hl7.org/fhir/ValueSet/bundle-type */
export type BundleTypeCode = "document" | "message" | "transaction" | "transaction-response" | "batch" | "batch-response" | "history" | "searchset" | "collection" | "subscription-notification";

/** http://hl7.org/fhir/ValueSet/capability-statement-kind */
export type CapabilityStatementKindCode = "instance" | "capability" | "requirements";

/** http://hl7.org/fhir/ValueSet/care-plan-intent */
export type CarePlanIntentCode = "proposal" | "plan" | "order" | "option" | "directive";

/** http://hl7.org/fhir/ValueSet/care-team-status */
export type CareTeamStatusCode = "proposed" | "active" | "suspended" | "inactive" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/characteristic-combination */
export type CharacteristicCombinationCode = "all-of" | "any-of" | "at-least" | "at-most" | "statistical" | "net-effect" | "dataset";

/** http://hl7.org/fhir/ValueSet/chargeitem-status */
export type ChargeItemStatusCode = "planned" | "billable" | "not-billable" | "aborted" | "billed" | "entered-in-error" | "unknown";

/** http://hl7.org/fhir/ValueSet/claim-outcome */
export type ClaimProcessingCode = "queued" | "complete" | "error" | "partial";

/** http://hl7.org/fhir/ValueSet/claim-use */
export type UseCode = "claim" | "preauthorization" | "predetermination";

/** http://hl7.org/fhir/ValueSet/clinical-use-definition-type */
export type ClinicalUseDefinitionTypeCode = "indication" | "contraindication" | "interaction" | "undesirable-effect" | "warning";

/** http://hl7.org/fhir/ValueSet/code-search-support */
export type CodeSearchSupportCode = "in-compose" | "in-expansion" | "in-compose-or-expansion";

/** http://hl7.org/fhir/ValueSet/codesystem-content-mode */
export type CodeSystemContentModeCode = "not-present" | "example" | "fragment" | "complete" | "supplement";

/** http://hl7.org/fhir/ValueSet/codesystem-hierarchy-meaning */
export type CodeSystemHierarchyMeaningCode = "grouped-by" | "is-a" | "part-of" | "classified-with";

/** http://hl7.org/fhir/ValueSet/compartment-type */
export type CompartmentTypeCode = "Patient" | "Encounter" | "RelatedPerson" | "Practitioner" | "Device" | "EpisodeOfCare";

/** http://hl7.org/fhir/ValueSet/composition-status */
export type CompositionStatusCode = "registered" | "partial" | "preliminary" | "final" | "amended" | "corrected" | "appended" | "cancelled" | "entered-in-error" | "deprecated" | "unknown";

/** http://hl7.org/fhir/ValueSet/concept-map-relationship */
export type ConceptMapRelationshipCode = "related-to" | "equivalent" | "source-is-narrower-than-target" | "source-is-broader-than-target" | "not-related-to";

/** http://hl7.org/fhir/ValueSet/concept-property-type */
export type PropertyTypeCode = "code" | "Coding" | "string" | "integer" | "boolean" | "dateTime" | "decimal";

/** http://hl7.org/fhir/ValueSet/conceptmap-attribute-type */
export type ConceptMapAttributeTypeCode = "code" | "Coding" | "string" | "boolean" | "Quantity";

/** http://hl7.org/fhir/ValueSet/conceptmap-property-type */
export type ConceptMapPropertyTypeCode = "Coding" | "string" | "integer" | "boolean" | "dateTime" | "decimal" | "code";

/** http://hl7.org/fhir/ValueSet/conceptmap-unmapped-mode */
export type ConceptMapGroupUnmappedModeCode = "use-source-code" | "fixed" | "other-map";

/** http://hl7.org/fhir/ValueSet/condition-clinical */
export type ConditionClinicalStatusCode = "active" | "recurrence" | "relapse" | "inactive" | "remission" | "resolved" | "unknown";

/** http://hl7.org/fhir/ValueSet/condition-precondition-type */
export type ConditionPreconditionTypeCode = "sensitive" | "specific";

/** http://hl7.org/fhir/ValueSet/condition-questionnaire-purpose */
export type ConditionQuestionnairePurposeCode = "preadmit" | "diff-diagnosis" | "outcome";

/** http://hl7.org/fhir/ValueSet/condition-ver-status */
export type ConditionVerificationStatusCode = "unconfirmed" | "provisional" | "differential" | "confirmed" | "refuted" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/conditional-delete-status */
export type ConditionalDeleteStatusCode = "not-supported" | "single" | "multiple";

/** http://hl7.org/fhir/ValueSet/conditional-read-status */
export type ConditionalReadStatusCode = "not-supported" | "modified-since" | "not-match" | "full-support";

/** http://hl7.org/fhir/ValueSet/conformance-expectation */
export type ConformanceExpectationCode = "SHALL" | "SHOULD" | "MAY" | "SHOULD-NOT";

/** http://hl7.org/fhir/ValueSet/consent-data-meaning */
export type ConsentDataMeaningCode = "instance" | "related" | "dependents" | "authoredby";

/** http://hl7.org/fhir/ValueSet/consent-provision-type */
export type ConsentProvisionTypeCode = "deny" | "permit";

/** http://hl7.org/fhir/ValueSet/consent-state-codes */
export type ConsentStateCode = "draft" | "active" | "inactive" | "not-done" | "entered-in-error" | "unknown";

/** http://hl7.org/fhir/ValueSet/constraint-severity */
export type ConstraintSeverityCode = "error" | "warning";

/** http://hl7.org/fhir/ValueSet/contact-point-system */
export type ContactPointSystemCode = "phone" | "fax" | "email" | "pager" | "url" | "sms" | "other";

/** http://hl7.org/fhir/ValueSet/contact-point-use */
export type ContactPointUseCode = "home" | "work" | "temp" | "old" | "mobile";

/** http://hl7.org/fhir/ValueSet/contract-publicationstatus */
export type ContractResourcePublicationStatusCode = "amended" | "appended" | "cancelled" | "disputed" | "entered-in-error" | "executable" | "executed" | "negotiable" | "offered" | "policy" | "rejected" | "renewed" | "revoked" | "resolved" | "terminated";

/** http://hl7.org/fhir/ValueSet/contract-status */
export type ContractResourceStatusCode = "amended" | "appended" | "cancelled" | "disputed" | "entered-in-error" | "executable" | "executed" | "negotiable" | "offered" | "policy" | "rejected" | "renewed" | "revoked" | "resolved" | "terminated";

/** http://hl7.org/fhir/ValueSet/contributor-type */
export type ContributorTypeCode = "author" | "editor" | "reviewer" | "endorser";

/** http://hl7.org/fhir/ValueSet/coverage-kind */
export type KindCode = "insurance" | "self-pay" | "other";

/** http://hl7.org/fhir/ValueSet/days-of-week */
export type DaysOfWeekCode = "mon" | "tue" | "wed" | "thu" | "fri" | "sat" | "sun";

/** http://hl7.org/fhir/ValueSet/detectedissue-severity */
export type DetectedIssueSeverityCode = "high" | "moderate" | "low";

/** http://hl7.org/fhir/ValueSet/detectedissue-status */
export type DetectedIssueStatusCode = "preliminary" | "final" | "entered-in-error" | "mitigated";

/** http://hl7.org/fhir/ValueSet/device-correctiveactionscope */
export type DeviceCorrectiveActionScopeCode = "model" | "lot-numbers" | "serial-numbers";

/** http://hl7.org/fhir/ValueSet/device-nametype */
export type DeviceNameTypeCode = "registered-name" | "user-friendly-name" | "patient-reported-name";

/** http://hl7.org/fhir/ValueSet/device-productidentifierinudi */
export type DeviceProductionIdentifierInUDICode = "lot-number" | "manufactured-date" | "serial-number" | "expiration-date" | "biological-source" | "software-version";

/** http://hl7.org/fhir/ValueSet/device-status */
export type FHIRDeviceStatusCode = "active" | "inactive" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/deviceassociation-status */
export type DeviceassociationStatusCode = "implanted" | "explanted" | "entered-in-error" | "attached" | "unknown";

/** http://hl7.org/fhir/ValueSet/deviceassociation-status-reason */
export type DeviceassociationStatusReasonCode = "attached" | "disconnected" | "failed" | "placed" | "replaced";

/** http://hl7.org/fhir/ValueSet/devicedefinition-regulatory-identifier-type */
export type DeviceDefinitionRegulatoryIdentifierTypeCode = "basic" | "master" | "license";

/** http://hl7.org/fhir/ValueSet/devicedispense-status */
export type DeviceDispenseStatusCode = "preparation" | "in-progress" | "cancelled" | "on-hold" | "completed" | "entered-in-error" | "stopped" | "declined" | "unknown";

/** http://hl7.org/fhir/ValueSet/deviceusage-status */
export type DeviceUsageStatusCode = "active" | "completed" | "not-done" | "entered-in-error" | "intended" | "stopped" | "on-hold";

/** http://hl7.org/fhir/ValueSet/diagnostic-report-status */
export type DiagnosticReportStatusCode = "registered" | "partial" | "preliminary" | "modified" | "final" | "amended" | "corrected" | "appended" | "cancelled" | "entered-in-error" | "unknown";

/** http://hl7.org/fhir/ValueSet/discriminator-type */
export type DiscriminatorTypeCode = "value" | "exists" | "pattern" | "type" | "profile" | "position";

/** http://hl7.org/fhir/ValueSet/document-mode */
export type DocumentModeCode = "producer" | "consumer";

/** http://hl7.org/fhir/ValueSet/document-reference-status */
export type DocumentReferenceStatusCode = "current" | "superseded" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/eligibility-outcome */
export type EligibilityOutcomeCode = "queued" | "complete" | "error" | "partial";

/** http://hl7.org/fhir/ValueSet/eligibilityrequest-purpose */
export type EligibilityRequestPurposeCode = "auth-requirements" | "benefits" | "discovery" | "validation";

/** http://hl7.org/fhir/ValueSet/eligibilityresponse-purpose */
export type EligibilityResponsePurposeCode = "auth-requirements" | "benefits" | "discovery" | "validation";

/** http://hl7.org/fhir/ValueSet/encounter-location-status */
export type EncounterLocationStatusCode = "planned" | "active" | "reserved" | "completed";

/** http://hl7.org/fhir/ValueSet/encounter-status */
export type EncounterStatusCode = "planned" | "in-progress" | "on-hold" | "discharged" | "completed" | "cancelled" | "discontinued" | "entered-in-error" | "unknown";

/** http://hl7.org/fhir/ValueSet/endpoint-status */
export type EndpointStatusCode = "active" | "suspended" | "error" | "off" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/enrollment-outcome */
export type EnrollmentOutcomeCode = "queued" | "complete" | "error" | "partial";

/** http://hl7.org/fhir/ValueSet/episode-of-care-status */
export type EpisodeOfCareStatusCode = "planned" | "waitlist" | "active" | "onhold" | "finished" | "cancelled" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/event-capability-mode */
export type EventCapabilityModeCode = "sender" | "receiver";

/** http://hl7.org/fhir/ValueSet/event-status */
export type EventStatusCode = "preparation" | "in-progress" | "not-done" | "on-hold" | "stopped" | "completed" | "entered-in-error" | "unknown";

/** http://hl7.org/fhir/ValueSet/event-timing */
export type EventTimingCode = "MORN" | "MORN.early" | "MORN.late" | "NOON" | "AFT" | "AFT.early" | "AFT.late" | "EVE" | "EVE.early" | "EVE.late" | "NIGHT" | "PHS" | "IMD" | "HS" | "WAKE" | "C" | "CM" | "CD" | "CV" | "AC" | "ACM" | "ACD" | "ACV" | "PC" | "PCM" | "PCD" | "PCV";

/** http://hl7.org/fhir/ValueSet/examplescenario-actor-type */
export type ExampleScenarioActorTypeCode = "person" | "system";

/** http://hl7.org/fhir/ValueSet/explanationofbenefit-status */
export type ExplanationOfBenefitStatusCode = "active" | "cancelled" | "draft" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/extension-context-type */
export type ExtensionContextTypeCode = "fhirpath" | "element" | "extension";

/** http://hl7.org/fhir/ValueSet/fhir-types */
export type FHIRTypesCode = "Base" | "Element" | "BackboneElement" | "DataType" | "Address" | "Annotation" | "Attachment" | "Availability" | "BackboneType" | "Dosage" | "ElementDefinition" | "MarketingStatus" | "ProductShelfLife" | "Timing" | "CodeableConcept" | "CodeableReference" | "Coding" | "ContactDetail" | "ContactPoint" | "Contributor" | "DataRequirement" | "Expression" | "ExtendedContactDetail" | "Extension" | "HumanName" | "Identifier" | "Meta" | "MonetaryComponent" | "Money" | "Narrative" | "ParameterDefinition" | "Period" | "PrimitiveType" | "base64Binary" | "boolean" | "date" | "dateTime" | "decimal" | "instant" | "integer" | "positiveInt" | "unsignedInt" | "integer64" | "string" | "code" | "id" | "markdown" | "time" | "uri" | "canonical" | "oid" | "url" | "uuid" | "Quantity" | "Age" | "Count" | "Distance" | "Duration" | "Range" | "Ratio" | "RatioRange" | "Reference" | "RelatedArtifact" | "SampledData" | "Signature" | "TriggerDefinition" | "UsageContext" | "VirtualServiceDetail" | "xhtml" | "Resource" | "Binary" | "Bundle" | "DomainResource" | "Account" | "ActivityDefinition" | "ActorDefinition" | "AdministrableProductDefinition" | "AdverseEvent" | "AllergyIntolerance" | "Appointment" | "AppointmentResponse" | "ArtifactAssessment" | "AuditEvent" | "Basic" | "BiologicallyDerivedProduct" | "BiologicallyDerivedProductDispense" | "BodyStructure" | "CanonicalResource" | "CapabilityStatement" | "CarePlan" | "CareTeam" | "ChargeItem" | "ChargeItemDefinition" | "Citation" | "Claim" | "ClaimResponse" | "ClinicalImpression" | "ClinicalUseDefinition" | "CodeSystem" | "Communication" | "CommunicationRequest" | "CompartmentDefinition" | "Composition" | "ConceptMap" | "Condition" | "ConditionDefinition" | "Consent" | "Contract" | "Coverage" | "CoverageEligibilityRequest" | "CoverageEligibilityResponse" | "DetectedIssue" | "Device" | "DeviceAssociation" | "DeviceDefinition" | "DeviceDispense" | "DeviceMetric" | "DeviceRequest" | "DeviceUsage" | "DiagnosticReport" | "DocumentReference" | "Encounter" | "EncounterHistory" | "Endpoint" | "EnrollmentRequest" | "EnrollmentResponse" | "EpisodeOfCare" | "EventDefinition" | "Evidence" | "EvidenceReport" | "EvidenceVariable" | "ExampleScenario" | "ExplanationOfBenefit" | "FamilyMemberHistory" | "Flag" | "FormularyItem" | "GenomicStudy" | "Goal" | "GraphDefinition" | "Group" | "GuidanceResponse" | "HealthcareService" | "ImagingSelection" | "ImagingStudy" | "Immunization" | "ImmunizationEvaluation" | "ImmunizationRecommendation" | "ImplementationGuide" | "Ingredient" | "InsurancePlan" | "InventoryItem" | "InventoryReport" | "Invoice" | "Library" | "Linkage" | "List" | "Location" | "ManufacturedItemDefinition" | "Measure" | "MeasureReport" | "Medication" | "MedicationAdministration" | "MedicationDispense" | "MedicationKnowledge" | "MedicationRequest" | "MedicationStatement" | "MedicinalProductDefinition" | "MessageDefinition" | "MessageHeader" | "MetadataResource" | "MolecularSequence" | "NamingSystem" | "NutritionIntake" | "NutritionOrder" | "NutritionProduct" | "Observation" | "ObservationDefinition" | "OperationDefinition" | "OperationOutcome" | "Organization" | "OrganizationAffiliation" | "PackagedProductDefinition" | "Patient" | "PaymentNotice" | "PaymentReconciliation" | "Permission" | "Person" | "PlanDefinition" | "Practitioner" | "PractitionerRole" | "Procedure" | "Provenance" | "Questionnaire" | "QuestionnaireResponse" | "RegulatedAuthorization" | "RelatedPerson" | "RequestOrchestration" | "Requirements" | "ResearchStudy" | "ResearchSubject" | "RiskAssessment" | "Schedule" | "SearchParameter" | "ServiceRequest" | "Slot" | "Specimen" | "SpecimenDefinition" | "StructureDefinition" | "StructureMap" | "Subscription" | "SubscriptionStatus" | "SubscriptionTopic" | "Substance" | "SubstanceDefinition" | "SubstanceNucleicAcid" | "SubstancePolymer" | "SubstanceProtein" | "SubstanceReferenceInformation" | "SubstanceSourceMaterial" | "SupplyDelivery" | "SupplyRequest" | "Task" | "TerminologyCapabilities" | "TestPlan" | "TestReport" | "TestScript" | "Transport" | "ValueSet" | "VerificationResult" | "VisionPrescription" | "Parameters";

/** http://hl7.org/fhir/ValueSet/filter-operator */
export type FilterOperatorCode = "=" | "is-a" | "descendent-of" | "is-not-a" | "regex" | "in" | "not-in" | "generalizes" | "child-of" | "descendent-leaf" | "exists";

/** http://hl7.org/fhir/ValueSet/flag-status */
export type FlagStatusCode = "active" | "inactive" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/fm-status */
export type FinancialResourceStatusCode = "active" | "cancelled" | "draft" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/formularyitem-status */
export type FormularyItemStatusCode = "active" | "entered-in-error" | "inactive";

/** http://hl7.org/fhir/ValueSet/genomicstudy-status */
export type GenomicStudyStatusCode = "registered" | "available" | "cancelled" | "entered-in-error" | "unknown";

/** http://hl7.org/fhir/ValueSet/goal-status */
export type GoalLifecycleStatusCode = "proposed" | "planned" | "accepted" | "active" | "on-hold" | "completed" | "cancelled" | "entered-in-error" | "rejected";

/** http://hl7.org/fhir/ValueSet/graph-compartment-rule */
export type GraphCompartmentRuleCode = "identical" | "matching" | "different" | "custom";

/** http://hl7.org/fhir/ValueSet/graph-compartment-use */
export type GraphCompartmentUseCode = "where" | "requires";

/** http://hl7.org/fhir/ValueSet/group-membership-basis */
export type GroupMembershipBasisCode = "definitional" | "enumerated";

/** http://hl7.org/fhir/ValueSet/group-type */
export type GroupTypeCode = "person" | "animal" | "practitioner" | "device" | "careteam" | "healthcareservice" | "location" | "organization" | "relatedperson" | "specimen";

/** http://hl7.org/fhir/ValueSet/guidance-response-status */
export type GuidanceResponseStatusCode = "success" | "data-requested" | "data-required" | "in-progress" | "failure" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/guide-page-generation */
export type GuidePageGenerationCode = "html" | "markdown" | "xml" | "generated";

/** http://hl7.org/fhir/ValueSet/history-status */
export type FamilyHistoryStatusCode = "partial" | "completed" | "entered-in-error" | "health-unknown";

/** http://hl7.org/fhir/ValueSet/http-operations */
export type TestScriptRequestMethodCode = "delete" | "get" | "options" | "patch" | "post" | "put" | "head";

/** http://hl7.org/fhir/ValueSet/http-verb */
export type HTTPVerbCode = "GET" | "HEAD" | "POST" | "PUT" | "DELETE" | "PATCH";

/** http://hl7.org/fhir/ValueSet/iana-link-relations */
export type LinkRelationTypesCode = "about" | "acl" | "alternate" | "amphtml" | "appendix" | "apple-touch-icon" | "apple-touch-startup-image" | "archives" | "author" | "blocked-by" | "bookmark" | "canonical" | "chapter" | "cite-as" | "collection" | "contents" | "convertedFrom" | "copyright" | "create-form" | "current" | "describedby" | "describes" | "disclosure" | "dns-prefetch" | "duplicate" | "edit" | "edit-form" | "edit-media" | "enclosure" | "external" | "first" | "glossary" | "help" | "hosts" | "hub" | "icon" | "index" | "intervalAfter" | "intervalBefore" | "intervalContains" | "intervalDisjoint" | "intervalDuring" | "intervalEquals" | "intervalFinishedBy" | "intervalFinishes" | "intervalIn" | "intervalMeets" | "intervalMetBy" | "intervalOverlappedBy" | "intervalOverlaps" | "intervalStartedBy" | "intervalStarts" | "item" | "last" | "latest-version" | "license" | "linkset" | "lrdd" | "manifest" | "mask-icon" | "media-feed" | "memento" | "micropub" | "modulepreload" | "monitor" | "monitor-group" | "next" | "next-archive" | "nofollow" | "noopener" | "noreferrer" | "opener" | "openid2.local_id" | "openid2.provider" | "original" | "P3Pv1" | "payment" | "pingback" | "preconnect" | "predecessor-version" | "prefetch" | "preload" | "prerender" | "prev" | "preview" | "previous" | "prev-archive" | "privacy-policy" | "profile" | "publication" | "related" | "restconf" | "replies" | "ruleinput" | "search" | "section" | "self" | "service" | "service-desc" | "service-doc" | "service-meta" | "sponsored" | "start" | "status" | "stylesheet" | "subsection" | "successor-version" | "sunset" | "tag" | "terms-of-service" | "timegate" | "timemap" | "type" | "ugc" | "up" | "version-history" | "via" | "webmention" | "working-copy" | "working-copy-of";

/** http://hl7.org/fhir/ValueSet/identifier-use */
export type IdentifierUseCode = "usual" | "official" | "temp" | "secondary" | "old";

/** http://hl7.org/fhir/ValueSet/identity-assuranceLevel */
export type IdentityAssuranceLevelCode = "level1" | "level2" | "level3" | "level4";

/** http://hl7.org/fhir/ValueSet/imagingselection-2dgraphictype */
export type ImagingSelection2DGraphicTypeCode = "point" | "polyline" | "interpolated" | "circle" | "ellipse";

/** http://hl7.org/fhir/ValueSet/imagingselection-3dgraphictype */
export type ImagingSelection3DGraphicTypeCode = "point" | "multipoint" | "polyline" | "polygon" | "ellipse" | "ellipsoid";

/** http://hl7.org/fhir/ValueSet/imagingselection-status */
export type ImagingSelectionStatusCode = "available" | "entered-in-error" | "unknown";

/** http://hl7.org/fhir/ValueSet/imagingstudy-status */
export type ImagingStudyStatusCode = "registered" | "available" | "cancelled" | "entered-in-error" | "unknown";

/** http://hl7.org/fhir/ValueSet/immunization-evaluation-status */
export type ImmunizationEvaluationStatusCode = "completed" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/immunization-status */
export type ImmunizationStatusCode = "completed" | "entered-in-error" | "not-done";

/** http://hl7.org/fhir/ValueSet/ingredient-manufacturer-role */
export type IngredientManufacturerRoleCode = "allowed" | "possible" | "actual";

/** http://hl7.org/fhir/ValueSet/insuranceplan-applicability */
export type BenefitCostApplicabilityCode = "in-network" | "out-of-network" | "other";

/** http://hl7.org/fhir/ValueSet/interaction-trigger */
export type InteractionTriggerCode = "create" | "update" | "delete";

/** http://hl7.org/fhir/ValueSet/inventoryitem-status */
export type InventoryItemStatusCode = "active" | "inactive" | "entered-in-error" | "unknown";

/** http://hl7.org/fhir/ValueSet/inventoryreport-counttype */
export type InventoryCountTypeCode = "snapshot" | "difference";

/** http://hl7.org/fhir/ValueSet/inventoryreport-status */
export type InventoryReportStatusCode = "draft" | "requested" | "active" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/invoice-status */
export type InvoiceStatusCode = "draft" | "issued" | "balanced" | "cancelled" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/issue-severity */
export type IssueSeverityCode = "fatal" | "error" | "warning" | "information" | "success";

/** http://hl7.org/fhir/ValueSet/issue-type */
export type IssueTypeCode = "invalid" | "structure" | "required" | "value" | "invariant" | "security" | "login" | "unknown" | "expired" | "forbidden" | "suppressed" | "processing" | "not-supported" | "duplicate" | "multiple-matches" | "not-found" | "deleted" | "too-long" | "code-invalid" | "extension" | "too-costly" | "business-rule" | "conflict" | "limited-filter" | "transient" | "lock-error" | "no-store" | "exception" | "timeout" | "incomplete" | "throttled" | "informational" | "success";

/** http://hl7.org/fhir/ValueSet/item-type */
export type QuestionnaireItemTypeCode = "group" | "display" | "boolean" | "decimal" | "integer" | "date" | "dateTime" | "time" | "string" | "text" | "url" | "coding" | "attachment" | "reference" | "quantity";

/** http://hl7.org/fhir/ValueSet/languages */
export type CommonLanguagesCode = "ar" | "bg" | "bg-BG" | "bn" | "cs" | "cs-CZ" | "bs" | "bs-BA" | "da" | "da-DK" | "de" | "de-AT" | "de-CH" | "de-DE" | "el" | "el-GR" | "en" | "en-AU" | "en-CA" | "en-GB" | "en-IN" | "en-NZ" | "en-SG" | "en-US" | "es" | "es-AR" | "es-ES" | "es-UY" | "et" | "et-EE" | "fi" | "fr" | "fr-BE" | "fr-CH" | "fr-FR" | "fi-FI" | "fr-CA" | "fy" | "fy-NL" | "hi" | "hr" | "hr-HR" | "is" | "is-IS" | "it" | "it-CH" | "it-IT" | "ja" | "ko" | "lt" | "lt-LT" | "lv" | "lv-LV" | "nl" | "nl-BE" | "nl-NL" | "no" | "no-NO" | "pa" | "pl" | "pl-PL" | "pt" | "pt-PT" | "pt-BR" | "ro" | "ro-RO" | "ru" | "ru-RU" | "sk" | "sk-SK" | "sl" | "sl-SI" | "sr" | "sr-RS" | "sv" | "sv-SE" | "te" | "zh" | "zh-CN" | "zh-HK" | "zh-SG" | "zh-TW";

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

/** http://hl7.org/fhir/ValueSet/map-group-type-mode */
export type StructureMapGroupTypeModeCode = "types" | "type-and-types";

/** http://hl7.org/fhir/ValueSet/map-input-mode */
export type StructureMapInputModeCode = "source" | "target";

/** http://hl7.org/fhir/ValueSet/map-model-mode */
export type StructureMapModelModeCode = "source" | "queried" | "target" | "produced";

/** http://hl7.org/fhir/ValueSet/map-source-list-mode */
export type StructureMapSourceListModeCode = "first" | "not_first" | "last" | "not_last" | "only_one";

/** http://hl7.org/fhir/ValueSet/map-target-list-mode */
export type StructureMapTargetListModeCode = "first" | "share" | "last" | "single";

/** http://hl7.org/fhir/ValueSet/map-transform */
export type StructureMapTransformCode = "create" | "copy" | "truncate" | "escape" | "cast" | "append" | "translate" | "reference" | "dateOp" | "uuid" | "pointer" | "evaluate" | "cc" | "c" | "qty" | "id" | "cp";

/** http://hl7.org/fhir/ValueSet/measure-improvement-notation */
export type MeasureImprovementNotationCode = "increase" | "decrease";

/** http://hl7.org/fhir/ValueSet/measure-report-status */
export type MeasureReportStatusCode = "complete" | "pending" | "error";

/** http://hl7.org/fhir/ValueSet/measure-report-type */
export type MeasureReportTypeCode = "individual" | "subject-list" | "summary" | "data-exchange";

/** http://hl7.org/fhir/ValueSet/medication-admin-status */
export type MedicationAdministrationStatusCode = "in-progress" | "not-done" | "on-hold" | "completed" | "entered-in-error" | "stopped" | "unknown";

/** http://hl7.org/fhir/ValueSet/medication-statement-status */
export type MedicationStatementStatusCode = "recorded" | "entered-in-error" | "draft";

/** http://hl7.org/fhir/ValueSet/medication-status */
export type MedicationStatusCode = "active" | "inactive" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/medicationdispense-status */
export type MedicationDispenseStatusCode = "preparation" | "in-progress" | "cancelled" | "on-hold" | "completed" | "entered-in-error" | "stopped" | "declined" | "unknown";

/** http://hl7.org/fhir/ValueSet/medicationknowledge-status */
export type MedicationKnowledgeStatusCode = "active" | "entered-in-error" | "inactive";

/** http://hl7.org/fhir/ValueSet/medicationrequest-intent */
export type MedicationRequestIntentCode = "proposal" | "plan" | "order" | "original-order" | "reflex-order" | "filler-order" | "instance-order" | "option";

/** http://hl7.org/fhir/ValueSet/medicationrequest-status */
export type MedicationrequestStatusCode = "active" | "on-hold" | "ended" | "stopped" | "completed" | "cancelled" | "entered-in-error" | "draft" | "unknown";

/** http://hl7.org/fhir/ValueSet/message-significance-category */
export type MessageSignificanceCategoryCode = "consequence" | "currency" | "notification";

/** http://hl7.org/fhir/ValueSet/messageheader-response-request */
export type MessageheaderResponseRequestCode = "always" | "on-error" | "never" | "on-success";

/** http://hl7.org/fhir/ValueSet/metric-calibration-state */
export type DeviceMetricCalibrationStateCode = "not-calibrated" | "calibration-required" | "calibrated" | "unspecified";

/** http://hl7.org/fhir/ValueSet/metric-calibration-type */
export type DeviceMetricCalibrationTypeCode = "unspecified" | "offset" | "gain" | "two-point";

/** http://hl7.org/fhir/ValueSet/metric-category */
export type DeviceMetricCategoryCode = "measurement" | "setting" | "calculation" | "unspecified";

/** http://hl7.org/fhir/ValueSet/metric-operational-status */
export type DeviceMetricOperationalStatusCode = "on" | "off" | "standby" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/name-use */
export type NameUseCode = "usual" | "official" | "temp" | "nickname" | "anonymous" | "old" | "maiden";

/** http://hl7.org/fhir/ValueSet/namingsystem-identifier-type */
export type NamingSystemIdentifierTypeCode = "oid" | "uuid" | "uri" | "iri-stem" | "v2csmnemonic" | "other";

/** http://hl7.org/fhir/ValueSet/namingsystem-type */
export type NamingSystemTypeCode = "codesystem" | "identifier" | "root";

/** http://hl7.org/fhir/ValueSet/narrative-status */
export type NarrativeStatusCode = "generated" | "extensions" | "additional" | "empty";

/** http://hl7.org/fhir/ValueSet/note-type */
export type NoteTypeCode = "display" | "print" | "printoper";

/** http://hl7.org/fhir/ValueSet/nutritionproduct-status */
export type NutritionProductStatusCode = "active" | "inactive" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/observation-range-category */
export type ObservationRangeCategoryCode = "reference" | "critical" | "absolute";

/** http://hl7.org/fhir/ValueSet/observation-status */
export type ObservationStatusCode = "registered" | "preliminary" | "final" | "amended" | "corrected" | "cancelled" | "entered-in-error" | "unknown";

/** http://hl7.org/fhir/ValueSet/observation-triggeredbytype */
export type TriggeredBytypeCode = "reflex" | "repeat" | "re-run";

/** http://hl7.org/fhir/ValueSet/operation-kind */
export type OperationKindCode = "operation" | "query";

/** http://hl7.org/fhir/ValueSet/operation-parameter-scope */
export type OperationParameterScopeCode = "instance" | "type" | "system";

/** http://hl7.org/fhir/ValueSet/operation-parameter-use */
export type OperationParameterUseCode = "in" | "out";

/** http://hl7.org/fhir/ValueSet/orientation-type */
export type OrientationTypeCode = "sense" | "antisense";

/** http://hl7.org/fhir/ValueSet/participationstatus */
export type ParticipationStatusCode = "accepted" | "declined" | "tentative" | "needs-action";

/** http://hl7.org/fhir/ValueSet/payment-outcome */
export type PaymentOutcomeCode = "queued" | "complete" | "error" | "partial";

/** http://hl7.org/fhir/ValueSet/permission-rule-combining */
export type PermissionRuleCombiningCode = "deny-overrides" | "permit-overrides" | "ordered-deny-overrides" | "ordered-permit-overrides" | "deny-unless-permit" | "permit-unless-deny";

/** http://hl7.org/fhir/ValueSet/permission-status */
export type PermissionStatusCode = "active" | "entered-in-error" | "draft" | "rejected";

/** http://hl7.org/fhir/ValueSet/permitted-data-type */
export type ObservationDataTypeCode = "Quantity" | "CodeableConcept" | "string" | "boolean" | "integer" | "Range" | "Ratio" | "SampledData" | "time" | "dateTime" | "Period";

/** http://hl7.org/fhir/ValueSet/price-component-type */
export type PriceComponentTypeCode = "base" | "surcharge" | "deduction" | "discount" | "tax" | "informational";

/** http://hl7.org/fhir/ValueSet/property-representation */
export type PropertyRepresentationCode = "xmlAttr" | "xmlText" | "typeAttr" | "cdaText" | "xhtml";

/** http://hl7.org/fhir/ValueSet/provenance-entity-role */
export type ProvenanceEntityRoleCode = "revision" | "quotation" | "source" | "instantiates" | "removal";

/** http://hl7.org/fhir/ValueSet/publication-status */
export type PublicationStatusCode = "draft" | "active" | "retired" | "unknown";

/** http://hl7.org/fhir/ValueSet/quantity-comparator */
export type QuantityComparatorCode = "<" | "<=" | ">=" | ">" | "ad";

/** http://hl7.org/fhir/ValueSet/questionnaire-answer-constraint */
export type QuestionnaireAnswerConstraintCode = "optionsOnly" | "optionsOrType" | "optionsOrString";

/** http://hl7.org/fhir/ValueSet/questionnaire-answers-status */
export type QuestionnaireResponseStatusCode = "in-progress" | "completed" | "amended" | "entered-in-error" | "stopped";

/** http://hl7.org/fhir/ValueSet/questionnaire-disabled-display */
export type QuestionnaireItemDisabledDisplayCode = "hidden" | "protected";

/** http://hl7.org/fhir/ValueSet/questionnaire-enable-behavior */
export type EnableWhenBehaviorCode = "all" | "any";

/** http://hl7.org/fhir/ValueSet/questionnaire-enable-operator */
export type QuestionnaireItemOperatorCode = "exists" | "=" | "!=" | ">" | "<" | ">=" | "<=";

/** http://hl7.org/fhir/ValueSet/reaction-event-severity */
export type AllergyIntoleranceSeverityCode = "mild" | "moderate" | "severe";

/** http://hl7.org/fhir/ValueSet/reference-handling-policy */
export type ReferenceHandlingPolicyCode = "literal" | "logical" | "resolves" | "enforced" | "local";

/** http://hl7.org/fhir/ValueSet/reference-version-rules */
export type ReferenceVersionRulesCode = "either" | "independent" | "specific";

/** http://hl7.org/fhir/ValueSet/related-artifact-type */
export type RelatedArtifactTypeCode = "documentation" | "justification" | "citation" | "predecessor" | "successor" | "derived-from" | "depends-on" | "composed-of" | "part-of" | "amends" | "amended-with" | "appends" | "appended-with" | "cites" | "cited-by" | "comments-on" | "comment-in" | "contains" | "contained-in" | "corrects" | "correction-in" | "replaces" | "replaced-with" | "retracts" | "retracted-by" | "signs" | "similar-to" | "supports" | "supported-with" | "transforms" | "transformed-into" | "transformed-with" | "documents" | "specification-of" | "created-with" | "cite-as";

/** http://hl7.org/fhir/ValueSet/related-artifact-type-all */
export type RelatedArtifactTypeExpandedCode = "documentation" | "justification" | "citation" | "predecessor" | "successor" | "derived-from" | "depends-on" | "composed-of" | "part-of" | "amends" | "amended-with" | "appends" | "appended-with" | "cites" | "cited-by" | "comments-on" | "comment-in" | "contains" | "contained-in" | "corrects" | "correction-in" | "replaces" | "replaced-with" | "retracts" | "retracted-by" | "signs" | "similar-to" | "supports" | "supported-with" | "transforms" | "transformed-into" | "transformed-with" | "documents" | "specification-of" | "created-with" | "cite-as" | "reprint" | "reprint-of";

/** http://hl7.org/fhir/ValueSet/report-action-result-codes */
export type TestReportActionResultCode = "pass" | "skip" | "fail" | "warning" | "error";

/** http://hl7.org/fhir/ValueSet/report-participant-type */
export type TestReportParticipantTypeCode = "test-engine" | "client" | "server";

/** http://hl7.org/fhir/ValueSet/report-relation-type */
export type ReportRelationshipTypeCode = "replaces" | "amends" | "appends" | "transforms" | "replacedWith" | "amendedWith" | "appendedWith" | "transformedWith";

/** http://hl7.org/fhir/ValueSet/report-result-codes */
export type TestReportResultCode = "pass" | "fail" | "pending";

/** http://hl7.org/fhir/ValueSet/report-status-codes */
export type TestReportStatusCode = "completed" | "in-progress" | "waiting" | "stopped" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/request-intent */
export type RequestIntentCode = "proposal" | "plan" | "directive" | "order" | "original-order" | "reflex-order" | "filler-order" | "instance-order" | "option";

/** http://hl7.org/fhir/ValueSet/request-priority */
export type RequestPriorityCode = "routine" | "urgent" | "asap" | "stat";

/** http://hl7.org/fhir/ValueSet/request-resource-types */
export type RequestResourceTypesCode = "Appointment" | "AppointmentResponse" | "CarePlan" | "Claim" | "CommunicationRequest" | "CoverageEligibilityRequest" | "DeviceRequest" | "EnrollmentRequest" | "ImmunizationRecommendation" | "MedicationRequest" | "NutritionOrder" | "RequestOrchestration" | "ServiceRequest" | "SupplyRequest" | "Task" | "Transport" | "VisionPrescription";

/** http://hl7.org/fhir/ValueSet/request-status */
export type RequestStatusCode = "draft" | "active" | "on-hold" | "revoked" | "completed" | "entered-in-error" | "unknown";

/** http://hl7.org/fhir/ValueSet/research-subject-state */
export type ResearchSubjectStateCode = "candidate" | "eligible" | "follow-up" | "ineligible" | "not-registered" | "off-study" | "on-study" | "on-study-intervention" | "on-study-observation" | "pending-on-study" | "potential-candidate" | "screening" | "withdrawn";

/** http://hl7.org/fhir/ValueSet/resource-aggregation-mode */
export type AggregationModeCode = "contained" | "referenced" | "bundled";

/** http://hl7.org/fhir/ValueSet/resource-slicing-rules */
export type SlicingRulesCode = "closed" | "open" | "openAtEnd";

/** http://hl7.org/fhir/ValueSet/resource-types */
export type ResourceTypeCode = "Account" | "ActivityDefinition" | "ActorDefinition" | "AdministrableProductDefinition" | "AdverseEvent" | "AllergyIntolerance" | "Appointment" | "AppointmentResponse" | "ArtifactAssessment" | "AuditEvent" | "Basic" | "Binary" | "BiologicallyDerivedProduct" | "BiologicallyDerivedProductDispense" | "BodyStructure" | "Bundle" | "CapabilityStatement" | "CarePlan" | "CareTeam" | "ChargeItem" | "ChargeItemDefinition" | "Citation" | "Claim" | "ClaimResponse" | "ClinicalImpression" | "ClinicalUseDefinition" | "CodeSystem" | "Communication" | "CommunicationRequest" | "CompartmentDefinition" | "Composition" | "ConceptMap" | "Condition" | "ConditionDefinition" | "Consent" | "Contract" | "Coverage" | "CoverageEligibilityRequest" | "CoverageEligibilityResponse" | "DetectedIssue" | "Device" | "DeviceAssociation" | "DeviceDefinition" | "DeviceDispense" | "DeviceMetric" | "DeviceRequest" | "DeviceUsage" | "DiagnosticReport" | "DocumentReference" | "Encounter" | "EncounterHistory" | "Endpoint" | "EnrollmentRequest" | "EnrollmentResponse" | "EpisodeOfCare" | "EventDefinition" | "Evidence" | "EvidenceReport" | "EvidenceVariable" | "ExampleScenario" | "ExplanationOfBenefit" | "FamilyMemberHistory" | "Flag" | "FormularyItem" | "GenomicStudy" | "Goal" | "GraphDefinition" | "Group" | "GuidanceResponse" | "HealthcareService" | "ImagingSelection" | "ImagingStudy" | "Immunization" | "ImmunizationEvaluation" | "ImmunizationRecommendation" | "ImplementationGuide" | "Ingredient" | "InsurancePlan" | "InventoryItem" | "InventoryReport" | "Invoice" | "Library" | "Linkage" | "List" | "Location" | "ManufacturedItemDefinition" | "Measure" | "MeasureReport" | "Medication" | "MedicationAdministration" | "MedicationDispense" | "MedicationKnowledge" | "MedicationRequest" | "MedicationStatement" | "MedicinalProductDefinition" | "MessageDefinition" | "MessageHeader" | "MolecularSequence" | "NamingSystem" | "NutritionIntake" | "NutritionOrder" | "NutritionProduct" | "Observation" | "ObservationDefinition" | "OperationDefinition" | "OperationOutcome" | "Organization" | "OrganizationAffiliation" | "PackagedProductDefinition" | "Parameters" | "Patient" | "PaymentNotice" | "PaymentReconciliation" | "Permission" | "Person" | "PlanDefinition" | "Practitioner" | "PractitionerRole" | "Procedure" | "Provenance" | "Questionnaire" | "QuestionnaireResponse" | "RegulatedAuthorization" | "RelatedPerson" | "RequestOrchestration" | "Requirements" | "ResearchStudy" | "ResearchSubject" | "RiskAssessment" | "Schedule" | "SearchParameter" | "ServiceRequest" | "Slot" | "Specimen" | "SpecimenDefinition" | "StructureDefinition" | "StructureMap" | "Subscription" | "SubscriptionStatus" | "SubscriptionTopic" | "Substance" | "SubstanceDefinition" | "SubstanceNucleicAcid" | "SubstancePolymer" | "SubstanceProtein" | "SubstanceReferenceInformation" | "SubstanceSourceMaterial" | "SupplyDelivery" | "SupplyRequest" | "Task" | "TerminologyCapabilities" | "TestPlan" | "TestReport" | "TestScript" | "Transport" | "ValueSet" | "VerificationResult" | "VisionPrescription";

/** http://hl7.org/fhir/ValueSet/response-code */
export type ResponseTypeCode = "ok" | "transient-error" | "fatal-error";

/** http://hl7.org/fhir/ValueSet/restful-capability-mode */
export type RestfulCapabilityModeCode = "client" | "server";

/** http://hl7.org/fhir/ValueSet/search-comparator */
export type SearchComparatorCode = "eq" | "ne" | "gt" | "lt" | "ge" | "le" | "sa" | "eb" | "ap";

/** http://hl7.org/fhir/ValueSet/search-entry-mode */
export type SearchEntryModeCode = "match" | "include" | "outcome";

/** http://hl7.org/fhir/ValueSet/search-modifier-code */
export type SearchModifierCode = "missing" | "exact" | "contains" | "not" | "text" | "in" | "not-in" | "below" | "above" | "type" | "identifier" | "of-type" | "code-text" | "text-advanced" | "iterate";

/** http://hl7.org/fhir/ValueSet/search-param-type */
export type SearchParamTypeCode = "number" | "date" | "string" | "token" | "reference" | "composite" | "quantity" | "uri" | "special";

/** http://hl7.org/fhir/ValueSet/search-processingmode */
export type SearchProcessingModeTypeCode = "normal" | "phonetic" | "other";

/** http://hl7.org/fhir/ValueSet/sequence-type */
export type SequenceTypeCode = "aa" | "dna" | "rna";

/** http://hl7.org/fhir/ValueSet/slotstatus */
export type SlotStatusCode = "busy" | "free" | "busy-unavailable" | "busy-tentative" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/sort-direction */
export type SortDirectionCode = "ascending" | "descending";

/** http://hl7.org/fhir/ValueSet/spdx-license */
export type SPDXLicenseCode = "not-open-source" | "0BSD" | "AAL" | "Abstyles" | "Adobe-2006" | "Adobe-Glyph" | "ADSL" | "AFL-1.1" | "AFL-1.2" | "AFL-2.0" | "AFL-2.1" | "AFL-3.0" | "Afmparse" | "AGPL-1.0-only" | "AGPL-1.0-or-later" | "AGPL-3.0-only" | "AGPL-3.0-or-later" | "Aladdin" | "AMDPLPA" | "AML" | "AMPAS" | "ANTLR-PD" | "Apache-1.0" | "Apache-1.1" | "Apache-2.0" | "APAFML" | "APL-1.0" | "APSL-1.0" | "APSL-1.1" | "APSL-1.2" | "APSL-2.0" | "Artistic-1.0-cl8" | "Artistic-1.0-Perl" | "Artistic-1.0" | "Artistic-2.0" | "Bahyph" | "Barr" | "Beerware" | "BitTorrent-1.0" | "BitTorrent-1.1" | "Borceux" | "BSD-1-Clause" | "BSD-2-Clause-FreeBSD" | "BSD-2-Clause-NetBSD" | "BSD-2-Clause-Patent" | "BSD-2-Clause" | "BSD-3-Clause-Attribution" | "BSD-3-Clause-Clear" | "BSD-3-Clause-LBNL" | "BSD-3-Clause-No-Nuclear-License-2014" | "BSD-3-Clause-No-Nuclear-License" | "BSD-3-Clause-No-Nuclear-Warranty" | "BSD-3-Clause" | "BSD-4-Clause-UC" | "BSD-4-Clause" | "BSD-Protection" | "BSD-Source-Code" | "BSL-1.0" | "bzip2-1.0.5" | "bzip2-1.0.6" | "Caldera" | "CATOSL-1.1" | "CC-BY-1.0" | "CC-BY-2.0" | "CC-BY-2.5" | "CC-BY-3.0" | "CC-BY-4.0" | "CC-BY-NC-1.0" | "CC-BY-NC-2.0" | "CC-BY-NC-2.5" | "CC-BY-NC-3.0" | "CC-BY-NC-4.0" | "CC-BY-NC-ND-1.0" | "CC-BY-NC-ND-2.0" | "CC-BY-NC-ND-2.5" | "CC-BY-NC-ND-3.0" | "CC-BY-NC-ND-4.0" | "CC-BY-NC-SA-1.0" | "CC-BY-NC-SA-2.0" | "CC-BY-NC-SA-2.5" | "CC-BY-NC-SA-3.0" | "CC-BY-NC-SA-4.0" | "CC-BY-ND-1.0" | "CC-BY-ND-2.0" | "CC-BY-ND-2.5" | "CC-BY-ND-3.0" | "CC-BY-ND-4.0" | "CC-BY-SA-1.0" | "CC-BY-SA-2.0" | "CC-BY-SA-2.5" | "CC-BY-SA-3.0" | "CC-BY-SA-4.0" | "CC0-1.0" | "CDDL-1.0" | "CDDL-1.1" | "CDLA-Permissive-1.0" | "CDLA-Sharing-1.0" | "CECILL-1.0" | "CECILL-1.1" | "CECILL-2.0" | "CECILL-2.1" | "CECILL-B" | "CECILL-C" | "ClArtistic" | "CNRI-Jython" | "CNRI-Python-GPL-Compatible" | "CNRI-Python" | "Condor-1.1" | "CPAL-1.0" | "CPL-1.0" | "CPOL-1.02" | "Crossword" | "CrystalStacker" | "CUA-OPL-1.0" | "Cube" | "curl" | "D-FSL-1.0" | "diffmark" | "DOC" | "Dotseqn" | "DSDP" | "dvipdfm" | "ECL-1.0" | "ECL-2.0" | "EFL-1.0" | "EFL-2.0" | "eGenix" | "Entessa" | "EPL-1.0" | "EPL-2.0" | "ErlPL-1.1" | "EUDatagrid" | "EUPL-1.0" | "EUPL-1.1" | "EUPL-1.2" | "Eurosym" | "Fair" | "Frameworx-1.0" | "FreeImage" | "FSFAP" | "FSFUL" | "FSFULLR" | "FTL" | "GFDL-1.1-only" | "GFDL-1.1-or-later" | "GFDL-1.2-only" | "GFDL-1.2-or-later" | "GFDL-1.3-only" | "GFDL-1.3-or-later" | "Giftware" | "GL2PS" | "Glide" | "Glulxe" | "gnuplot" | "GPL-1.0-only" | "GPL-1.0-or-later" | "GPL-2.0-only" | "GPL-2.0-or-later" | "GPL-3.0-only" | "GPL-3.0-or-later" | "gSOAP-1.3b" | "HaskellReport" | "HPND" | "IBM-pibs" | "ICU" | "IJG" | "ImageMagick" | "iMatix" | "Imlib2" | "Info-ZIP" | "Intel-ACPI" | "Intel" | "Interbase-1.0" | "IPA" | "IPL-1.0" | "ISC" | "JasPer-2.0" | "JSON" | "LAL-1.2" | "LAL-1.3" | "Latex2e" | "Leptonica" | "LGPL-2.0-only" | "LGPL-2.0-or-later" | "LGPL-2.1-only" | "LGPL-2.1-or-later" | "LGPL-3.0-only" | "LGPL-3.0-or-later" | "LGPLLR" | "Libpng" | "libtiff" | "LiLiQ-P-1.1" | "LiLiQ-R-1.1" | "LiLiQ-Rplus-1.1" | "Linux-OpenIB" | "LPL-1.0" | "LPL-1.02" | "LPPL-1.0" | "LPPL-1.1" | "LPPL-1.2" | "LPPL-1.3a" | "LPPL-1.3c" | "MakeIndex" | "MirOS" | "MIT-0" | "MIT-advertising" | "MIT-CMU" | "MIT-enna" | "MIT-feh" | "MIT" | "MITNFA" | "Motosoto" | "mpich2" | "MPL-1.0" | "MPL-1.1" | "MPL-2.0-no-copyleft-exception" | "MPL-2.0" | "MS-PL" | "MS-RL" | "MTLL" | "Multics" | "Mup" | "NASA-1.3" | "Naumen" | "NBPL-1.0" | "NCSA" | "Net-SNMP" | "NetCDF" | "Newsletr" | "NGPL" | "NLOD-1.0" | "NLPL" | "Nokia" | "NOSL" | "Noweb" | "NPL-1.0" | "NPL-1.1" | "NPOSL-3.0" | "NRL" | "NTP" | "OCCT-PL" | "OCLC-2.0" | "ODbL-1.0" | "OFL-1.0" | "OFL-1.1" | "OGTSL" | "OLDAP-1.1" | "OLDAP-1.2" | "OLDAP-1.3" | "OLDAP-1.4" | "OLDAP-2.0.1" | "OLDAP-2.0" | "OLDAP-2.1" | "OLDAP-2.2.1" | "OLDAP-2.2.2" | "OLDAP-2.2" | "OLDAP-2.3" | "OLDAP-2.4" | "OLDAP-2.5" | "OLDAP-2.6" | "OLDAP-2.7" | "OLDAP-2.8" | "OML" | "OpenSSL" | "OPL-1.0" | "OSET-PL-2.1" | "OSL-1.0" | "OSL-1.1" | "OSL-2.0" | "OSL-2.1" | "OSL-3.0" | "PDDL-1.0" | "PHP-3.0" | "PHP-3.01" | "Plexus" | "PostgreSQL" | "psfrag" | "psutils" | "Python-2.0" | "Qhull" | "QPL-1.0" | "Rdisc" | "RHeCos-1.1" | "RPL-1.1" | "RPL-1.5" | "RPSL-1.0" | "RSA-MD" | "RSCPL" | "Ruby" | "SAX-PD" | "Saxpath" | "SCEA" | "Sendmail" | "SGI-B-1.0" | "SGI-B-1.1" | "SGI-B-2.0" | "SimPL-2.0" | "SISSL-1.2" | "SISSL" | "Sleepycat" | "SMLNJ" | "SMPPL" | "SNIA" | "Spencer-86" | "Spencer-94" | "Spencer-99" | "SPL-1.0" | "SugarCRM-1.1.3" | "SWL" | "TCL" | "TCP-wrappers" | "TMate" | "TORQUE-1.1" | "TOSL" | "Unicode-DFS-2015" | "Unicode-DFS-2016" | "Unicode-TOU" | "Unlicense" | "UPL-1.0" | "Vim" | "VOSTROM" | "VSL-1.0" | "W3C-19980720" | "W3C-20150513" | "W3C" | "Watcom-1.0" | "Wsuipa" | "WTFPL" | "X11" | "Xerox" | "XFree86-1.1" | "xinetd" | "Xnet" | "xpp" | "XSkat" | "YPL-1.0" | "YPL-1.1" | "Zed" | "Zend-2.0" | "Zimbra-1.3" | "Zimbra-1.4" | "zlib-acknowledgement" | "Zlib" | "ZPL-1.1" | "ZPL-2.0" | "ZPL-2.1";

/** http://hl7.org/fhir/ValueSet/specimen-combined */
export type SpecimenCombinedCode = "grouped" | "pooled";

/** http://hl7.org/fhir/ValueSet/specimen-contained-preference */
export type SpecimenContainedPreferenceCode = "preferred" | "alternate";

/** http://hl7.org/fhir/ValueSet/specimen-status */
export type SpecimenStatusCode = "available" | "unavailable" | "unsatisfactory" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/strand-type */
export type StrandTypeCode = "watson" | "crick";

/** http://hl7.org/fhir/ValueSet/structure-definition-kind */
export type StructureDefinitionKindCode = "primitive-type" | "complex-type" | "resource" | "logical";

/** http://hl7.org/fhir/ValueSet/submit-data-update-type */
export type SubmitDataUpdateTypeCode = "incremental" | "snapshot";

/** http://hl7.org/fhir/ValueSet/subscription-notification-type */
export type SubscriptionNotificationTypeCode = "handshake" | "heartbeat" | "event-notification" | "query-status" | "query-event";

/** http://hl7.org/fhir/ValueSet/subscription-payload-content */
export type SubscriptionPayloadContentCode = "empty" | "id-only" | "full-resource";

/** http://hl7.org/fhir/ValueSet/subscription-status */
export type SubscriptionStatusCode = "requested" | "active" | "error" | "off" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/subscriptiontopic-cr-behavior */
export type CriteriaNotExistsBehaviorCode = "test-passes" | "test-fails";

/** http://hl7.org/fhir/ValueSet/substance-status */
export type FHIRSubstanceStatusCode = "active" | "inactive" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/supplydelivery-status */
export type SupplyDeliveryStatusCode = "in-progress" | "completed" | "abandoned" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/supplydelivery-supplyitemtype */
export type SupplyDeliverySupplyItemTypeCode = "medication" | "device" | "biologicallyderivedproduct";

/** http://hl7.org/fhir/ValueSet/supplyrequest-status */
export type SupplyRequestStatusCode = "draft" | "active" | "suspended" | "cancelled" | "completed" | "entered-in-error" | "unknown";

/** http://hl7.org/fhir/ValueSet/system-restful-interaction */
export type SystemRestfulInteractionCode = "transaction" | "batch" | "search-system" | "history-system";

/** http://hl7.org/fhir/ValueSet/task-intent */
export type TaskIntentCode = "unknown" | "proposal" | "plan" | "order" | "original-order" | "reflex-order" | "filler-order" | "instance-order" | "option";

/** http://hl7.org/fhir/ValueSet/task-status */
export type TaskStatusCode = "draft" | "requested" | "received" | "accepted" | "rejected" | "ready" | "cancelled" | "in-progress" | "on-hold" | "failed" | "completed" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/transport-intent */
export type TransportIntentCode = "unknown" | "proposal" | "plan" | "order" | "original-order" | "reflex-order" | "filler-order" | "instance-order" | "option";

/** http://hl7.org/fhir/ValueSet/transport-status */
export type TransportStatusCode = "in-progress" | "completed" | "abandoned" | "cancelled" | "planned" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/trigger-type */
export type TriggerTypeCode = "named-event" | "periodic" | "data-changed" | "data-added" | "data-modified" | "data-removed" | "data-accessed" | "data-access-ended";

/** http://hl7.org/fhir/ValueSet/type-derivation-rule */
export type TypeDerivationRuleCode = "specialization" | "constraint";

/** http://hl7.org/fhir/ValueSet/type-restful-interaction */
export type TypeRestfulInteractionCode = "read" | "vread" | "update" | "patch" | "delete" | "history-instance" | "history-type" | "create" | "search-type";

/** http://hl7.org/fhir/ValueSet/udi-entry-type */
export type UDIEntryTypeCode = "barcode" | "rfid" | "manual" | "card" | "self-reported" | "electronic-transmission" | "unknown";

/** http://hl7.org/fhir/ValueSet/units-of-time */
export type UnitsOfTimeCode = "s" | "min" | "h" | "d" | "wk" | "mo" | "a";

/** http://hl7.org/fhir/ValueSet/value-filter-comparator */
export type ValueFilterComparatorCode = "eq" | "gt" | "lt" | "ge" | "le" | "sa" | "eb";

/** http://hl7.org/fhir/ValueSet/variable-handling */
export type EvidenceVariableHandlingCode = "continuous" | "dichotomous" | "ordinal" | "polychotomous";

/** http://hl7.org/fhir/ValueSet/verificationresult-status */
export type VerificationResultStatusCode = "attested" | "validated" | "in-process" | "req-revalid" | "val-fail" | "reval-fail" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/version-independent-all-resource-types */
export type VersionIndependentResourceTypesAllCode = "Account" | "ActivityDefinition" | "ActorDefinition" | "AdministrableProductDefinition" | "AdverseEvent" | "AllergyIntolerance" | "Appointment" | "AppointmentResponse" | "ArtifactAssessment" | "AuditEvent" | "Basic" | "Binary" | "BiologicallyDerivedProduct" | "BiologicallyDerivedProductDispense" | "BodyStructure" | "Bundle" | "CanonicalResource" | "CapabilityStatement" | "CarePlan" | "CareTeam" | "ChargeItem" | "ChargeItemDefinition" | "Citation" | "Claim" | "ClaimResponse" | "ClinicalImpression" | "ClinicalUseDefinition" | "CodeSystem" | "Communication" | "CommunicationRequest" | "CompartmentDefinition" | "Composition" | "ConceptMap" | "Condition" | "ConditionDefinition" | "Consent" | "Contract" | "Coverage" | "CoverageEligibilityRequest" | "CoverageEligibilityResponse" | "DetectedIssue" | "Device" | "DeviceAssociation" | "DeviceDefinition" | "DeviceDispense" | "DeviceMetric" | "DeviceRequest" | "DeviceUsage" | "DiagnosticReport" | "DocumentReference" | "DomainResource" | "Encounter" | "EncounterHistory" | "Endpoint" | "EnrollmentRequest" | "EnrollmentResponse" | "EpisodeOfCare" | "EventDefinition" | "Evidence" | "EvidenceReport" | "EvidenceVariable" | "ExampleScenario" | "ExplanationOfBenefit" | "FamilyMemberHistory" | "Flag" | "FormularyItem" | "GenomicStudy" | "Goal" | "GraphDefinition" | "Group" | "GuidanceResponse" | "HealthcareService" | "ImagingSelection" | "ImagingStudy" | "Immunization" | "ImmunizationEvaluation" | "ImmunizationRecommendation" | "ImplementationGuide" | "Ingredient" | "InsurancePlan" | "InventoryItem" | "InventoryReport" | "Invoice" | "Library" | "Linkage" | "List" | "Location" | "ManufacturedItemDefinition" | "Measure" | "MeasureReport" | "Medication" | "MedicationAdministration" | "MedicationDispense" | "MedicationKnowledge" | "MedicationRequest" | "MedicationStatement" | "MedicinalProductDefinition" | "MessageDefinition" | "MessageHeader" | "MetadataResource" | "MolecularSequence" | "NamingSystem" | "NutritionIntake" | "NutritionOrder" | "NutritionProduct" | "Observation" | "ObservationDefinition" | "OperationDefinition" | "OperationOutcome" | "Organization" | "OrganizationAffiliation" | "PackagedProductDefinition" | "Parameters" | "Patient" | "PaymentNotice" | "PaymentReconciliation" | "Permission" | "Person" | "PlanDefinition" | "Practitioner" | "PractitionerRole" | "Procedure" | "Provenance" | "Questionnaire" | "QuestionnaireResponse" | "RegulatedAuthorization" | "RelatedPerson" | "RequestOrchestration" | "Requirements" | "ResearchStudy" | "ResearchSubject" | "Resource" | "RiskAssessment" | "Schedule" | "SearchParameter" | "ServiceRequest" | "Slot" | "Specimen" | "SpecimenDefinition" | "StructureDefinition" | "StructureMap" | "Subscription" | "SubscriptionStatus" | "SubscriptionTopic" | "Substance" | "SubstanceDefinition" | "SubstanceNucleicAcid" | "SubstancePolymer" | "SubstanceProtein" | "SubstanceReferenceInformation" | "SubstanceSourceMaterial" | "SupplyDelivery" | "SupplyRequest" | "Task" | "TerminologyCapabilities" | "TestPlan" | "TestReport" | "TestScript" | "Transport" | "ValueSet" | "VerificationResult" | "VisionPrescription" | "BodySite" | "CatalogEntry" | "Conformance" | "DataElement" | "DeviceComponent" | "DeviceUseRequest" | "DeviceUseStatement" | "DiagnosticOrder" | "DocumentManifest" | "EffectEvidenceSynthesis" | "EligibilityRequest" | "EligibilityResponse" | "ExpansionProfile" | "ImagingManifest" | "ImagingObjectSelection" | "Media" | "MedicationOrder" | "MedicationUsage" | "MedicinalProduct" | "MedicinalProductAuthorization" | "MedicinalProductContraindication" | "MedicinalProductIndication" | "MedicinalProductIngredient" | "MedicinalProductInteraction" | "MedicinalProductManufactured" | "MedicinalProductPackaged" | "MedicinalProductPharmaceutical" | "MedicinalProductUndesirableEffect" | "Order" | "OrderResponse" | "ProcedureRequest" | "ProcessRequest" | "ProcessResponse" | "ReferralRequest" | "RequestGroup" | "ResearchDefinition" | "ResearchElementDefinition" | "RiskEvidenceSynthesis" | "Sequence" | "ServiceDefinition" | "SubstanceSpecification";

/** http://hl7.org/fhir/ValueSet/versioning-policy */
export type ResourceVersionPolicyCode = "no-version" | "versioned" | "versioned-update";

/** http://hl7.org/fhir/ValueSet/vision-base-codes */
export type VisionBaseCode = "up" | "down" | "in" | "out";

/** http://hl7.org/fhir/ValueSet/vision-eye-codes */
export type VisionEyesCode = "right" | "left";

/** http://hl7.org/fhir/ValueSet/week-of-month */
export type WeekOfMonthCode = "first" | "second" | "third" | "fourth" | "last";

export interface Base {}

export interface Resource extends Base {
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
  status: AccountStatusCode;
  _status?: Element;
  billingStatus?: CodeableConcept;
  type?: CodeableConcept;
  name?: FhirString;
  _name?: Element;
  /** Refers to Patient, Device, Practitioner, PractitionerRole, Location, HealthcareService, Organization. */
  subject?: Reference[];
  servicePeriod?: Period;
  coverage?: AccountCoverage[];
  /** Refers to Organization. */
  owner?: Reference;
  description?: FhirMarkdown;
  _description?: Element;
  guarantor?: AccountGuarantor[];
  diagnosis?: AccountDiagnosis[];
  procedure?: AccountProcedure[];
  relatedAccount?: AccountRelatedAccount[];
  currency?: CodeableConcept;
  balance?: AccountBalance[];
  calculatedAt?: FhirInstant;
  _calculatedAt?: Element;
}

export interface Element extends Base {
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

/** Account.diagnosis */
export interface AccountDiagnosis extends BackboneElement {
  sequence?: FhirPositiveInt;
  _sequence?: Element;
  /** Refers to Condition. */
  condition: CodeableReference;
  dateOfDiagnosis?: FhirDateTime;
  _dateOfDiagnosis?: Element;
  type?: CodeableConcept[];
  onAdmission?: FhirBoolean;
  _onAdmission?: Element;
  packageCode?: CodeableConcept[];
}

/** Account.procedure */
export interface AccountProcedure extends BackboneElement {
  sequence?: FhirPositiveInt;
  _sequence?: Element;
  /** Refers to Procedure. */
  code: CodeableReference;
  dateOfService?: FhirDateTime;
  _dateOfService?: Element;
  type?: CodeableConcept[];
  packageCode?: CodeableConcept[];
  /** Refers to Device. */
  device?: Reference[];
}

/** Account.relatedAccount */
export interface AccountRelatedAccount extends BackboneElement {
  relationship?: CodeableConcept;
  /** Refers to Account. */
  account: Reference;
}

/** Account.balance */
export interface AccountBalance extends BackboneElement {
  aggregate?: CodeableConcept;
  term?: CodeableConcept;
  estimate?: FhirBoolean;
  _estimate?: Element;
  amount: Money;
}

export interface ActivityDefinition extends DomainResource {
  resourceType: "ActivityDefinition";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  versionAlgorithmString?: FhirString;
  _versionAlgorithmString?: Element;
  versionAlgorithmCoding?: Coding;
  name?: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
  subtitle?: FhirString;
  _subtitle?: Element;
  status: PublicationStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  subjectCodeableConcept?: CodeableConcept;
  /** Refers to Group, MedicinalProductDefinition, SubstanceDefinition, AdministrableProductDefinition, ManufacturedItemDefinition, PackagedProductDefinition. */
  subjectReference?: Reference;
  subjectCanonical?: FhirCanonical;
  _subjectCanonical?: Element;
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
  usage?: FhirMarkdown;
  _usage?: Element;
  copyright?: FhirMarkdown;
  _copyright?: Element;
  copyrightLabel?: FhirString;
  _copyrightLabel?: Element;
  approvalDate?: FhirDate;
  _approvalDate?: Element;
  lastReviewDate?: FhirDate;
  _lastReviewDate?: Element;
  effectivePeriod?: Period;
  topic?: CodeableConcept[];
  author?: ContactDetail[];
  editor?: ContactDetail[];
  reviewer?: ContactDetail[];
  endorser?: ContactDetail[];
  relatedArtifact?: RelatedArtifact[];
  library?: Array<FhirCanonical | null>;
  _library?: Array<Element | null>;
  kind?: RequestResourceTypesCode;
  _kind?: Element;
  profile?: FhirCanonical;
  _profile?: Element;
  code?: CodeableConcept;
  intent?: RequestIntentCode;
  _intent?: Element;
  priority?: RequestPriorityCode;
  _priority?: Element;
  doNotPerform?: FhirBoolean;
  _doNotPerform?: Element;
  timingTiming?: Timing;
  timingAge?: Age;
  timingRange?: Range;
  timingDuration?: Duration;
  asNeededBoolean?: FhirBoolean;
  _asNeededBoolean?: Element;
  asNeededCodeableConcept?: CodeableConcept;
  /** Refers to Location. */
  location?: CodeableReference;
  participant?: ActivityDefinitionParticipant[];
  /** Refers to Medication, Ingredient, Substance, SubstanceDefinition. */
  productReference?: Reference;
  productCodeableConcept?: CodeableConcept;
  quantity?: Quantity;
  dosage?: Dosage[];
  bodySite?: CodeableConcept[];
  specimenRequirement?: Array<FhirCanonical | null>;
  _specimenRequirement?: Array<Element | null>;
  observationRequirement?: Array<FhirCanonical | null>;
  _observationRequirement?: Array<Element | null>;
  observationResultRequirement?: Array<FhirCanonical | null>;
  _observationResultRequirement?: Array<Element | null>;
  transform?: FhirCanonical;
  _transform?: Element;
  dynamicValue?: ActivityDefinitionDynamicValue[];
}

/** ActivityDefinition.participant */
export interface ActivityDefinitionParticipant extends BackboneElement {
  type?: ActionParticipantTypeCode;
  _type?: Element;
  typeCanonical?: FhirCanonical;
  _typeCanonical?: Element;
  /** Refers to CareTeam, Device, DeviceDefinition, Endpoint, Group, HealthcareService, Location, Organization, Patient, Practitioner, PractitionerRole, RelatedPerson. */
  typeReference?: Reference;
  role?: CodeableConcept;
  function?: CodeableConcept;
}

/** ActivityDefinition.dynamicValue */
export interface ActivityDefinitionDynamicValue extends BackboneElement {
  path: FhirString;
  _path?: Element;
  expression: Expression;
}

export interface ActorDefinition extends DomainResource {
  resourceType: "ActorDefinition";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  versionAlgorithmString?: FhirString;
  _versionAlgorithmString?: Element;
  versionAlgorithmCoding?: Coding;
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
  copyrightLabel?: FhirString;
  _copyrightLabel?: Element;
  type: ExampleScenarioActorTypeCode;
  _type?: Element;
  documentation?: FhirMarkdown;
  _documentation?: Element;
  reference?: Array<FhirUrl | null>;
  _reference?: Array<Element | null>;
  capabilities?: FhirCanonical;
  _capabilities?: Element;
  derivedFrom?: Array<FhirCanonical | null>;
  _derivedFrom?: Array<Element | null>;
}

export interface DataType extends Element {}

export interface Address extends DataType {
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

export interface AdministrableProductDefinition extends DomainResource {
  resourceType: "AdministrableProductDefinition";
  identifier?: Identifier[];
  status: PublicationStatusCode;
  _status?: Element;
  /** Refers to MedicinalProductDefinition. */
  formOf?: Reference[];
  administrableDoseForm?: CodeableConcept;
  unitOfPresentation?: CodeableConcept;
  /** Refers to ManufacturedItemDefinition. */
  producedFrom?: Reference[];
  ingredient?: CodeableConcept[];
  /** Refers to DeviceDefinition. */
  device?: Reference;
  description?: FhirMarkdown;
  _description?: Element;
  property?: AdministrableProductDefinitionProperty[];
  routeOfAdministration: AdministrableProductDefinitionRouteOfAdministration[];
}

/** AdministrableProductDefinition.property */
export interface AdministrableProductDefinitionProperty extends BackboneElement {
  type: CodeableConcept;
  valueCodeableConcept?: CodeableConcept;
  valueQuantity?: Quantity;
  valueDate?: FhirDate;
  _valueDate?: Element;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueMarkdown?: FhirMarkdown;
  _valueMarkdown?: Element;
  valueAttachment?: Attachment;
  /** Refers to Binary. */
  valueReference?: Reference;
  status?: CodeableConcept;
}

/** AdministrableProductDefinition.routeOfAdministration */
export interface AdministrableProductDefinitionRouteOfAdministration extends BackboneElement {
  code: CodeableConcept;
  firstDose?: Quantity;
  maxSingleDose?: Quantity;
  maxDosePerDay?: Quantity;
  maxDosePerTreatmentPeriod?: Ratio;
  maxTreatmentPeriod?: Duration;
  targetSpecies?: AdministrableProductDefinitionRouteOfAdministrationTargetSpecies[];
}

/** AdministrableProductDefinition.routeOfAdministration.targetSpecies */
export interface AdministrableProductDefinitionRouteOfAdministrationTargetSpecies extends BackboneElement {
  code: CodeableConcept;
  withdrawalPeriod?: AdministrableProductDefinitionRouteOfAdministrationTargetSpeciesWithdrawalPeriod[];
}

/** AdministrableProductDefinition.routeOfAdministration.targetSpecies.withdrawalPeriod */
export interface AdministrableProductDefinitionRouteOfAdministrationTargetSpeciesWithdrawalPeriod extends BackboneElement {
  tissue: CodeableConcept;
  value: Quantity;
  supportingInformation?: FhirString;
  _supportingInformation?: Element;
}

export interface AdverseEvent extends DomainResource {
  resourceType: "AdverseEvent";
  identifier?: Identifier[];
  status: AdverseEventStatusCode;
  _status?: Element;
  actuality: AdverseEventActualityCode;
  _actuality?: Element;
  category?: CodeableConcept[];
  code?: CodeableConcept;
  /** Refers to Patient, Group, Practitioner, RelatedPerson, ResearchSubject. */
  subject: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  occurrenceDateTime?: FhirDateTime;
  _occurrenceDateTime?: Element;
  occurrencePeriod?: Period;
  occurrenceTiming?: Timing;
  detected?: FhirDateTime;
  _detected?: Element;
  recordedDate?: FhirDateTime;
  _recordedDate?: Element;
  /** Refers to Condition, Observation. */
  resultingEffect?: Reference[];
  /** Refers to Location. */
  location?: Reference;
  seriousness?: CodeableConcept;
  outcome?: CodeableConcept[];
  /** Refers to Patient, Practitioner, PractitionerRole, RelatedPerson, ResearchSubject. */
  recorder?: Reference;
  participant?: AdverseEventParticipant[];
  /** Refers to ResearchStudy. */
  study?: Reference[];
  expectedInResearchStudy?: FhirBoolean;
  _expectedInResearchStudy?: Element;
  suspectEntity?: AdverseEventSuspectEntity[];
  contributingFactor?: AdverseEventContributingFactor[];
  preventiveAction?: AdverseEventPreventiveAction[];
  mitigatingAction?: AdverseEventMitigatingAction[];
  supportingInfo?: AdverseEventSupportingInfo[];
  note?: Annotation[];
}

/** AdverseEvent.participant */
export interface AdverseEventParticipant extends BackboneElement {
  function?: CodeableConcept;
  /** Refers to Practitioner, PractitionerRole, Organization, CareTeam, Patient, Device, RelatedPerson, ResearchSubject. */
  actor: Reference;
}

/** AdverseEvent.suspectEntity */
export interface AdverseEventSuspectEntity extends BackboneElement {
  instanceCodeableConcept?: CodeableConcept;
  /** Refers to Immunization, Procedure, Substance, Medication, MedicationAdministration, MedicationStatement, Device, BiologicallyDerivedProduct, ResearchStudy. */
  instanceReference?: Reference;
  causality?: AdverseEventSuspectEntityCausality;
}

/** AdverseEvent.suspectEntity.causality */
export interface AdverseEventSuspectEntityCausality extends BackboneElement {
  assessmentMethod?: CodeableConcept;
  entityRelatedness?: CodeableConcept;
  /** Refers to Practitioner, PractitionerRole, Patient, RelatedPerson, ResearchSubject. */
  author?: Reference;
}

/** AdverseEvent.contributingFactor */
export interface AdverseEventContributingFactor extends BackboneElement {
  /** Refers to Condition, Observation, AllergyIntolerance, FamilyMemberHistory, Immunization, Procedure, Device, DeviceUsage, DocumentReference, MedicationAdministration, MedicationStatement. */
  itemReference?: Reference;
  itemCodeableConcept?: CodeableConcept;
}

/** AdverseEvent.preventiveAction */
export interface AdverseEventPreventiveAction extends BackboneElement {
  /** Refers to Immunization, Procedure, DocumentReference, MedicationAdministration, MedicationRequest. */
  itemReference?: Reference;
  itemCodeableConcept?: CodeableConcept;
}

/** AdverseEvent.mitigatingAction */
export interface AdverseEventMitigatingAction extends BackboneElement {
  /** Refers to Procedure, DocumentReference, MedicationAdministration, MedicationRequest. */
  itemReference?: Reference;
  itemCodeableConcept?: CodeableConcept;
}

/** AdverseEvent.supportingInfo */
export interface AdverseEventSupportingInfo extends BackboneElement {
  /** Refers to Condition, Observation, AllergyIntolerance, FamilyMemberHistory, Immunization, Procedure, DocumentReference, MedicationAdministration, MedicationStatement, QuestionnaireResponse. */
  itemReference?: Reference;
  itemCodeableConcept?: CodeableConcept;
}

export interface Quantity extends DataType {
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
  clinicalStatus?: CodeableConcept;
  verificationStatus?: CodeableConcept;
  type?: CodeableConcept;
  category?: Array<AllergyIntoleranceCategoryCode | null>;
  _category?: Array<Element | null>;
  criticality?: AllergyIntoleranceCriticalityCode;
  _criticality?: Element;
  code?: CodeableConcept;
  /** Refers to Patient. */
  patient: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  onsetDateTime?: FhirDateTime;
  _onsetDateTime?: Element;
  onsetAge?: Age;
  onsetPeriod?: Period;
  onsetRange?: Range;
  onsetString?: FhirString;
  _onsetString?: Element;
  recordedDate?: FhirDateTime;
  _recordedDate?: Element;
  participant?: AllergyIntoleranceParticipant[];
  lastOccurrence?: FhirDateTime;
  _lastOccurrence?: Element;
  note?: Annotation[];
  reaction?: AllergyIntoleranceReaction[];
}

/** AllergyIntolerance.participant */
export interface AllergyIntoleranceParticipant extends BackboneElement {
  function?: CodeableConcept;
  /** Refers to Practitioner, PractitionerRole, Patient, RelatedPerson, Device, Organization, CareTeam. */
  actor: Reference;
}

/** AllergyIntolerance.reaction */
export interface AllergyIntoleranceReaction extends BackboneElement {
  substance?: CodeableConcept;
  /** Refers to Observation. */
  manifestation: CodeableReference[];
  description?: FhirString;
  _description?: Element;
  onset?: FhirDateTime;
  _onset?: Element;
  severity?: AllergyIntoleranceSeverityCode;
  _severity?: Element;
  exposureRoute?: CodeableConcept;
  note?: Annotation[];
}

export interface Annotation extends DataType {
  /** Refers to Practitioner, PractitionerRole, Patient, RelatedPerson, Organization. */
  authorReference?: Reference;
  authorString?: FhirString;
  _authorString?: Element;
  time?: FhirDateTime;
  _time?: Element;
  text: FhirMarkdown;
  _text?: Element;
}

export interface Appointment extends DomainResource {
  resourceType: "Appointment";
  identifier?: Identifier[];
  status: AppointmentStatusCode;
  _status?: Element;
  cancellationReason?: CodeableConcept;
  class?: CodeableConcept[];
  serviceCategory?: CodeableConcept[];
  /** Refers to HealthcareService. */
  serviceType?: CodeableReference[];
  specialty?: CodeableConcept[];
  appointmentType?: CodeableConcept;
  /** Refers to Condition, Procedure, Observation, ImmunizationRecommendation. */
  reason?: CodeableReference[];
  priority?: CodeableConcept;
  description?: FhirString;
  _description?: Element;
  /** Refers to Appointment. */
  replaces?: Reference[];
  virtualService?: VirtualServiceDetail[];
  supportingInformation?: Reference[];
  /** Refers to Appointment. */
  previousAppointment?: Reference;
  /** Refers to Appointment. */
  originatingAppointment?: Reference;
  start?: FhirInstant;
  _start?: Element;
  end?: FhirInstant;
  _end?: Element;
  minutesDuration?: FhirPositiveInt;
  _minutesDuration?: Element;
  requestedPeriod?: Period[];
  /** Refers to Slot. */
  slot?: Reference[];
  /** Refers to Account. */
  account?: Reference[];
  created?: FhirDateTime;
  _created?: Element;
  cancellationDate?: FhirDateTime;
  _cancellationDate?: Element;
  note?: Annotation[];
  /** Refers to DocumentReference, Binary, Communication. */
  patientInstruction?: CodeableReference[];
  /** Refers to CarePlan, DeviceRequest, MedicationRequest, ServiceRequest. */
  basedOn?: Reference[];
  /** Refers to Patient, Group. */
  subject?: Reference;
  participant: AppointmentParticipant[];
  recurrenceId?: FhirPositiveInt;
  _recurrenceId?: Element;
  occurrenceChanged?: FhirBoolean;
  _occurrenceChanged?: Element;
  recurrenceTemplate?: AppointmentRecurrenceTemplate[];
}

/** Appointment.participant */
export interface AppointmentParticipant extends BackboneElement {
  type?: CodeableConcept[];
  period?: Period;
  /** Refers to Patient, Group, Practitioner, PractitionerRole, CareTeam, RelatedPerson, Device, HealthcareService, Location. */
  actor?: Reference;
  required?: FhirBoolean;
  _required?: Element;
  status: ParticipationStatusCode;
  _status?: Element;
}

/** Appointment.recurrenceTemplate */
export interface AppointmentRecurrenceTemplate extends BackboneElement {
  timezone?: CodeableConcept;
  recurrenceType: CodeableConcept;
  lastOccurrenceDate?: FhirDate;
  _lastOccurrenceDate?: Element;
  occurrenceCount?: FhirPositiveInt;
  _occurrenceCount?: Element;
  occurrenceDate?: Array<FhirDate | null>;
  _occurrenceDate?: Array<Element | null>;
  weeklyTemplate?: AppointmentRecurrenceTemplateWeeklyTemplate;
  monthlyTemplate?: AppointmentRecurrenceTemplateMonthlyTemplate;
  yearlyTemplate?: AppointmentRecurrenceTemplateYearlyTemplate;
  excludingDate?: Array<FhirDate | null>;
  _excludingDate?: Array<Element | null>;
  excludingRecurrenceId?: Array<FhirPositiveInt | null>;
  _excludingRecurrenceId?: Array<Element | null>;
}

/** Appointment.recurrenceTemplate.weeklyTemplate */
export interface AppointmentRecurrenceTemplateWeeklyTemplate extends BackboneElement {
  monday?: FhirBoolean;
  _monday?: Element;
  tuesday?: FhirBoolean;
  _tuesday?: Element;
  wednesday?: FhirBoolean;
  _wednesday?: Element;
  thursday?: FhirBoolean;
  _thursday?: Element;
  friday?: FhirBoolean;
  _friday?: Element;
  saturday?: FhirBoolean;
  _saturday?: Element;
  sunday?: FhirBoolean;
  _sunday?: Element;
  weekInterval?: FhirPositiveInt;
  _weekInterval?: Element;
}

/** Appointment.recurrenceTemplate.monthlyTemplate */
export interface AppointmentRecurrenceTemplateMonthlyTemplate extends BackboneElement {
  dayOfMonth?: FhirPositiveInt;
  _dayOfMonth?: Element;
  nthWeekOfMonth?: Coding;
  dayOfWeek?: Coding;
  monthInterval: FhirPositiveInt;
  _monthInterval?: Element;
}

/** Appointment.recurrenceTemplate.yearlyTemplate */
export interface AppointmentRecurrenceTemplateYearlyTemplate extends BackboneElement {
  yearInterval: FhirPositiveInt;
  _yearInterval?: Element;
}

export interface AppointmentResponse extends DomainResource {
  resourceType: "AppointmentResponse";
  identifier?: Identifier[];
  /** Refers to Appointment. */
  appointment: Reference;
  proposedNewTime?: FhirBoolean;
  _proposedNewTime?: Element;
  start?: FhirInstant;
  _start?: Element;
  end?: FhirInstant;
  _end?: Element;
  participantType?: CodeableConcept[];
  /** Refers to Patient, Group, Practitioner, PractitionerRole, RelatedPerson, Device, HealthcareService, Location. */
  actor?: Reference;
  participantStatus: AppointmentResponseStatusCode;
  _participantStatus?: Element;
  comment?: FhirMarkdown;
  _comment?: Element;
  recurring?: FhirBoolean;
  _recurring?: Element;
  occurrenceDate?: FhirDate;
  _occurrenceDate?: Element;
  recurrenceId?: FhirPositiveInt;
  _recurrenceId?: Element;
}

export interface ArtifactAssessment extends DomainResource {
  resourceType: "ArtifactAssessment";
  identifier?: Identifier[];
  title?: FhirString;
  _title?: Element;
  /** Refers to Citation. */
  citeAsReference?: Reference;
  citeAsMarkdown?: FhirMarkdown;
  _citeAsMarkdown?: Element;
  date?: FhirDateTime;
  _date?: Element;
  copyright?: FhirMarkdown;
  _copyright?: Element;
  approvalDate?: FhirDate;
  _approvalDate?: Element;
  lastReviewDate?: FhirDate;
  _lastReviewDate?: Element;
  artifactReference?: Reference;
  artifactCanonical?: FhirCanonical;
  _artifactCanonical?: Element;
  artifactUri?: FhirUri;
  _artifactUri?: Element;
  content?: ArtifactAssessmentContent[];
  workflowStatus?: ArtifactAssessmentWorkflowStatusCode;
  _workflowStatus?: Element;
  disposition?: ArtifactAssessmentDispositionCode;
  _disposition?: Element;
}

/** ArtifactAssessment.content */
export interface ArtifactAssessmentContent extends BackboneElement {
  informationType?: ArtifactAssessmentInformationTypeCode;
  _informationType?: Element;
  summary?: FhirMarkdown;
  _summary?: Element;
  type?: CodeableConcept;
  classifier?: CodeableConcept[];
  quantity?: Quantity;
  /** Refers to Patient, Practitioner, PractitionerRole, Organization, Device. */
  author?: Reference;
  path?: Array<FhirUri | null>;
  _path?: Array<Element | null>;
  relatedArtifact?: RelatedArtifact[];
  freeToShare?: FhirBoolean;
  _freeToShare?: Element;
  component?: ArtifactAssessmentContent[];
}

export interface Attachment extends DataType {
  contentType?: FhirCode;
  _contentType?: Element;
  language?: FhirCode;
  _language?: Element;
  data?: FhirBase64Binary;
  _data?: Element;
  url?: FhirUrl;
  _url?: Element;
  size?: FhirInteger64;
  _size?: Element;
  hash?: FhirBase64Binary;
  _hash?: Element;
  title?: FhirString;
  _title?: Element;
  creation?: FhirDateTime;
  _creation?: Element;
  height?: FhirPositiveInt;
  _height?: Element;
  width?: FhirPositiveInt;
  _width?: Element;
  frames?: FhirPositiveInt;
  _frames?: Element;
  duration?: FhirDecimal;
  _duration?: Element;
  pages?: FhirPositiveInt;
  _pages?: Element;
}

export interface AuditEvent extends DomainResource {
  resourceType: "AuditEvent";
  category?: CodeableConcept[];
  code: CodeableConcept;
  action?: AuditEventActionCode;
  _action?: Element;
  severity?: AuditEventSeverityCode;
  _severity?: Element;
  occurredPeriod?: Period;
  occurredDateTime?: FhirDateTime;
  _occurredDateTime?: Element;
  recorded: FhirInstant;
  _recorded?: Element;
  outcome?: AuditEventOutcome;
  authorization?: CodeableConcept[];
  /** Refers to CarePlan, DeviceRequest, ImmunizationRecommendation, MedicationRequest, NutritionOrder, ServiceRequest, Task. */
  basedOn?: Reference[];
  /** Refers to Patient. */
  patient?: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  agent: AuditEventAgent[];
  source: AuditEventSource;
  entity?: AuditEventEntity[];
}

/** AuditEvent.outcome */
export interface AuditEventOutcome extends BackboneElement {
  code: Coding;
  detail?: CodeableConcept[];
}

/** AuditEvent.agent */
export interface AuditEventAgent extends BackboneElement {
  type?: CodeableConcept;
  role?: CodeableConcept[];
  /** Refers to Practitioner, PractitionerRole, Organization, CareTeam, Patient, Device, RelatedPerson. */
  who: Reference;
  requestor?: FhirBoolean;
  _requestor?: Element;
  /** Refers to Location. */
  location?: Reference;
  policy?: Array<FhirUri | null>;
  _policy?: Array<Element | null>;
  /** Refers to Endpoint. */
  networkReference?: Reference;
  networkUri?: FhirUri;
  _networkUri?: Element;
  networkString?: FhirString;
  _networkString?: Element;
  authorization?: CodeableConcept[];
}

/** AuditEvent.source */
export interface AuditEventSource extends BackboneElement {
  /** Refers to Location. */
  site?: Reference;
  /** Refers to Practitioner, PractitionerRole, Organization, CareTeam, Patient, Device, RelatedPerson. */
  observer: Reference;
  type?: CodeableConcept[];
}

/** AuditEvent.entity */
export interface AuditEventEntity extends BackboneElement {
  what?: Reference;
  role?: CodeableConcept;
  securityLabel?: CodeableConcept[];
  query?: FhirBase64Binary;
  _query?: Element;
  detail?: AuditEventEntityDetail[];
  agent?: AuditEventAgent[];
}

/** AuditEvent.entity.detail */
export interface AuditEventEntityDetail extends BackboneElement {
  type: CodeableConcept;
  valueQuantity?: Quantity;
  valueCodeableConcept?: CodeableConcept;
  valueString?: FhirString;
  _valueString?: Element;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueInteger?: FhirInteger;
  _valueInteger?: Element;
  valueRange?: Range;
  valueRatio?: Ratio;
  valueTime?: FhirTime;
  _valueTime?: Element;
  valueDateTime?: FhirDateTime;
  _valueDateTime?: Element;
  valuePeriod?: Period;
  valueBase64Binary?: FhirBase64Binary;
  _valueBase64Binary?: Element;
}

export interface Availability extends DataType {
  availableTime?: AvailabilityAvailableTime[];
  notAvailableTime?: AvailabilityNotAvailableTime[];
}

/** Availability.availableTime */
export interface AvailabilityAvailableTime extends Element {
  daysOfWeek?: Array<DaysOfWeekCode | null>;
  _daysOfWeek?: Array<Element | null>;
  allDay?: FhirBoolean;
  _allDay?: Element;
  availableStartTime?: FhirTime;
  _availableStartTime?: Element;
  availableEndTime?: FhirTime;
  _availableEndTime?: Element;
}

/** Availability.notAvailableTime */
export interface AvailabilityNotAvailableTime extends Element {
  description?: FhirString;
  _description?: Element;
  during?: Period;
}

export interface BackboneType extends DataType {
  modifierExtension?: Extension[];
}

export interface Basic extends DomainResource {
  resourceType: "Basic";
  identifier?: Identifier[];
  code: CodeableConcept;
  subject?: Reference;
  created?: FhirDateTime;
  _created?: Element;
  /** Refers to Practitioner, PractitionerRole, Patient, RelatedPerson, Organization, Device, CareTeam. */
  author?: Reference;
}

export interface Binary extends Resource {
  resourceType: "Binary";
  contentType: FhirCode;
  _contentType?: Element;
  securityContext?: Reference;
  data?: FhirBase64Binary;
  _data?: Element;
}

export interface BiologicallyDerivedProduct extends DomainResource {
  resourceType: "BiologicallyDerivedProduct";
  productCategory?: Coding;
  productCode?: CodeableConcept;
  /** Refers to BiologicallyDerivedProduct. */
  parent?: Reference[];
  /** Refers to ServiceRequest. */
  request?: Reference[];
  identifier?: Identifier[];
  biologicalSourceEvent?: Identifier;
  /** Refers to Organization. */
  processingFacility?: Reference[];
  division?: FhirString;
  _division?: Element;
  productStatus?: Coding;
  expirationDate?: FhirDateTime;
  _expirationDate?: Element;
  collection?: BiologicallyDerivedProductCollection;
  storageTempRequirements?: Range;
  property?: BiologicallyDerivedProductProperty[];
}

/** BiologicallyDerivedProduct.collection */
export interface BiologicallyDerivedProductCollection extends BackboneElement {
  /** Refers to Practitioner, PractitionerRole. */
  collector?: Reference;
  /** Refers to Patient, Organization. */
  source?: Reference;
  collectedDateTime?: FhirDateTime;
  _collectedDateTime?: Element;
  collectedPeriod?: Period;
}

/** BiologicallyDerivedProduct.property */
export interface BiologicallyDerivedProductProperty extends BackboneElement {
  type: CodeableConcept;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueInteger?: FhirInteger;
  _valueInteger?: Element;
  valueCodeableConcept?: CodeableConcept;
  valuePeriod?: Period;
  valueQuantity?: Quantity;
  valueRange?: Range;
  valueRatio?: Ratio;
  valueString?: FhirString;
  _valueString?: Element;
  valueAttachment?: Attachment;
}

export interface BiologicallyDerivedProductDispense extends DomainResource {
  resourceType: "BiologicallyDerivedProductDispense";
  identifier?: Identifier[];
  /** Refers to ServiceRequest. */
  basedOn?: Reference[];
  /** Refers to BiologicallyDerivedProductDispense. */
  partOf?: Reference[];
  status: BiologicallyDerivedProductDispenseCode;
  _status?: Element;
  originRelationshipType?: CodeableConcept;
  /** Refers to BiologicallyDerivedProduct. */
  product: Reference;
  /** Refers to Patient. */
  patient: Reference;
  matchStatus?: CodeableConcept;
  performer?: BiologicallyDerivedProductDispensePerformer[];
  /** Refers to Location. */
  location?: Reference;
  quantity?: Quantity;
  preparedDate?: FhirDateTime;
  _preparedDate?: Element;
  whenHandedOver?: FhirDateTime;
  _whenHandedOver?: Element;
  /** Refers to Location. */
  destination?: Reference;
  note?: Annotation[];
  usageInstruction?: FhirString;
  _usageInstruction?: Element;
}

/** BiologicallyDerivedProductDispense.performer */
export interface BiologicallyDerivedProductDispensePerformer extends BackboneElement {
  function?: CodeableConcept;
  /** Refers to Practitioner. */
  actor: Reference;
}

export interface BodyStructure extends DomainResource {
  resourceType: "BodyStructure";
  identifier?: Identifier[];
  active?: FhirBoolean;
  _active?: Element;
  morphology?: CodeableConcept;
  includedStructure: BodyStructureIncludedStructure[];
  excludedStructure?: BodyStructureIncludedStructure[];
  description?: FhirMarkdown;
  _description?: Element;
  image?: Attachment[];
  /** Refers to Patient. */
  patient: Reference;
}

/** BodyStructure.includedStructure */
export interface BodyStructureIncludedStructure extends BackboneElement {
  structure: CodeableConcept;
  laterality?: CodeableConcept;
  bodyLandmarkOrientation?: BodyStructureIncludedStructureBodyLandmarkOrientation[];
  /** Refers to ImagingSelection. */
  spatialReference?: Reference[];
  qualifier?: CodeableConcept[];
}

/** BodyStructure.includedStructure.bodyLandmarkOrientation */
export interface BodyStructureIncludedStructureBodyLandmarkOrientation extends BackboneElement {
  landmarkDescription?: CodeableConcept[];
  clockFacePosition?: CodeableConcept[];
  distanceFromLandmark?: BodyStructureIncludedStructureBodyLandmarkOrientationDistanceFromLandmark[];
  surfaceOrientation?: CodeableConcept[];
}

/** BodyStructure.includedStructure.bodyLandmarkOrientation.distanceFromLandmark */
export interface BodyStructureIncludedStructureBodyLandmarkOrientationDistanceFromLandmark extends BackboneElement {
  /** Refers to Device. */
  device?: CodeableReference[];
  value?: Quantity[];
}

export interface Bundle extends Resource {
  resourceType: "Bundle";
  identifier?: Identifier;
  type: BundleTypeCode;
  _type?: Element;
  timestamp?: FhirInstant;
  _timestamp?: Element;
  total?: FhirUnsignedInt;
  _total?: Element;
  link?: BundleLink[];
  entry?: BundleEntry[];
  signature?: Signature;
  issues?: AnyResource;
}

/** Bundle.link */
export interface BundleLink extends BackboneElement {
  relation: LinkRelationTypesCode;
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

export interface CanonicalResource extends DomainResource {
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  versionAlgorithmString?: FhirString;
  _versionAlgorithmString?: Element;
  versionAlgorithmCoding?: Coding;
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
  copyrightLabel?: FhirString;
  _copyrightLabel?: Element;
}

export interface CapabilityStatement extends DomainResource {
  resourceType: "CapabilityStatement";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  versionAlgorithmString?: FhirString;
  _versionAlgorithmString?: Element;
  versionAlgorithmCoding?: Coding;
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
  copyrightLabel?: FhirString;
  _copyrightLabel?: Element;
  kind: CapabilityStatementKindCode;
  _kind?: Element;
  instantiates?: Array<FhirCanonical | null>;
  _instantiates?: Array<Element | null>;
  imports?: Array<FhirCanonical | null>;
  _imports?: Array<Element | null>;
  software?: CapabilityStatementSoftware;
  implementation?: CapabilityStatementImplementation;
  fhirVersion: FHIRVersionCode;
  _fhirVersion?: Element;
  format: Array<FhirCode | null>;
  _format?: Array<Element | null>;
  patchFormat?: Array<FhirCode | null>;
  _patchFormat?: Array<Element | null>;
  acceptLanguage?: Array<FhirCode | null>;
  _acceptLanguage?: Array<Element | null>;
  implementationGuide?: Array<FhirCanonical | null>;
  _implementationGuide?: Array<Element | null>;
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
  description: FhirMarkdown;
  _description?: Element;
  url?: FhirUrl;
  _url?: Element;
  /** Refers to Organization. */
  custodian?: Reference;
}

/** CapabilityStatement.rest */
export interface CapabilityStatementRest extends BackboneElement {
  mode: RestfulCapabilityModeCode;
  _mode?: Element;
  documentation?: FhirMarkdown;
  _documentation?: Element;
  security?: CapabilityStatementRestSecurity;
  resource?: CapabilityStatementRestResource[];
  interaction?: CapabilityStatementSystemInteraction[];
  searchParam?: CapabilityStatementRestResourceSearchParam[];
  operation?: CapabilityStatementRestResourceOperation[];
  compartment?: Array<FhirCanonical | null>;
  _compartment?: Array<Element | null>;
}

/** CapabilityStatement.rest.security */
export interface CapabilityStatementRestSecurity extends BackboneElement {
  cors?: FhirBoolean;
  _cors?: Element;
  service?: CodeableConcept[];
  description?: FhirMarkdown;
  _description?: Element;
}

/** CapabilityStatement.rest.resource */
export interface CapabilityStatementRestResource extends BackboneElement {
  type: ResourceTypeCode;
  _type?: Element;
  profile?: FhirCanonical;
  _profile?: Element;
  supportedProfile?: Array<FhirCanonical | null>;
  _supportedProfile?: Array<Element | null>;
  documentation?: FhirMarkdown;
  _documentation?: Element;
  interaction?: CapabilityStatementResourceInteraction[];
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
  conditionalPatch?: FhirBoolean;
  _conditionalPatch?: Element;
  conditionalDelete?: ConditionalDeleteStatusCode;
  _conditionalDelete?: Element;
  referencePolicy?: Array<ReferenceHandlingPolicyCode | null>;
  _referencePolicy?: Array<Element | null>;
  searchInclude?: Array<FhirString | null>;
  _searchInclude?: Array<Element | null>;
  searchRevInclude?: Array<FhirString | null>;
  _searchRevInclude?: Array<Element | null>;
  searchParam?: CapabilityStatementRestResourceSearchParam[];
  operation?: CapabilityStatementRestResourceOperation[];
}

/** CapabilityStatement.rest.resource.interaction */
export interface CapabilityStatementResourceInteraction extends BackboneElement {
  code: TypeRestfulInteractionCode;
  _code?: Element;
  documentation?: FhirMarkdown;
  _documentation?: Element;
}

/** CapabilityStatement.rest.resource.searchParam */
export interface CapabilityStatementRestResourceSearchParam extends BackboneElement {
  name: FhirString;
  _name?: Element;
  definition?: FhirCanonical;
  _definition?: Element;
  type: SearchParamTypeCode;
  _type?: Element;
  documentation?: FhirMarkdown;
  _documentation?: Element;
}

/** CapabilityStatement.rest.resource.operation */
export interface CapabilityStatementRestResourceOperation extends BackboneElement {
  name: FhirString;
  _name?: Element;
  definition: FhirCanonical;
  _definition?: Element;
  documentation?: FhirMarkdown;
  _documentation?: Element;
}

/** CapabilityStatement.rest.interaction */
export interface CapabilityStatementSystemInteraction extends BackboneElement {
  code: SystemRestfulInteractionCode;
  _code?: Element;
  documentation?: FhirMarkdown;
  _documentation?: Element;
}

/** CapabilityStatement.messaging */
export interface CapabilityStatementMessaging extends BackboneElement {
  endpoint?: CapabilityStatementMessagingEndpoint[];
  reliableCache?: FhirUnsignedInt;
  _reliableCache?: Element;
  documentation?: FhirMarkdown;
  _documentation?: Element;
  supportedMessage?: CapabilityStatementMessagingSupportedMessage[];
}

/** CapabilityStatement.messaging.endpoint */
export interface CapabilityStatementMessagingEndpoint extends BackboneElement {
  protocol: Coding;
  address: FhirUrl;
  _address?: Element;
}

/** CapabilityStatement.messaging.supportedMessage */
export interface CapabilityStatementMessagingSupportedMessage extends BackboneElement {
  mode: EventCapabilityModeCode;
  _mode?: Element;
  definition: FhirCanonical;
  _definition?: Element;
}

/** CapabilityStatement.document */
export interface CapabilityStatementDocument extends BackboneElement {
  mode: DocumentModeCode;
  _mode?: Element;
  documentation?: FhirMarkdown;
  _documentation?: Element;
  profile: FhirCanonical;
  _profile?: Element;
}

export interface CarePlan extends DomainResource {
  resourceType: "CarePlan";
  identifier?: Identifier[];
  instantiatesCanonical?: Array<FhirCanonical | null>;
  _instantiatesCanonical?: Array<Element | null>;
  instantiatesUri?: Array<FhirUri | null>;
  _instantiatesUri?: Array<Element | null>;
  /** Refers to CarePlan, ServiceRequest, RequestOrchestration, NutritionOrder. */
  basedOn?: Reference[];
  /** Refers to CarePlan. */
  replaces?: Reference[];
  /** Refers to CarePlan. */
  partOf?: Reference[];
  status: RequestStatusCode;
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
  /** Refers to Encounter. */
  encounter?: Reference;
  period?: Period;
  created?: FhirDateTime;
  _created?: Element;
  /** Refers to Patient, Practitioner, PractitionerRole, Device, RelatedPerson, Organization, CareTeam. */
  custodian?: Reference;
  /** Refers to Patient, Practitioner, PractitionerRole, Device, RelatedPerson, Organization, CareTeam. */
  contributor?: Reference[];
  /** Refers to CareTeam. */
  careTeam?: Reference[];
  /** Refers to Condition. */
  addresses?: CodeableReference[];
  supportingInfo?: Reference[];
  /** Refers to Goal. */
  goal?: Reference[];
  activity?: CarePlanActivity[];
  note?: Annotation[];
}

/** CarePlan.activity */
export interface CarePlanActivity extends BackboneElement {
  performedActivity?: CodeableReference[];
  progress?: Annotation[];
  /** Refers to Appointment, CommunicationRequest, DeviceRequest, MedicationRequest, NutritionOrder, Task, ServiceRequest, VisionPrescription, RequestOrchestration, ImmunizationRecommendation, SupplyRequest. */
  plannedActivityReference?: Reference;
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
  period?: Period;
  participant?: CareTeamParticipant[];
  /** Refers to Condition. */
  reason?: CodeableReference[];
  /** Refers to Organization. */
  managingOrganization?: Reference[];
  telecom?: ContactPoint[];
  note?: Annotation[];
}

/** CareTeam.participant */
export interface CareTeamParticipant extends BackboneElement {
  role?: CodeableConcept;
  /** Refers to Practitioner, PractitionerRole, RelatedPerson, Patient, Organization, CareTeam. */
  member?: Reference;
  /** Refers to Organization. */
  onBehalfOf?: Reference;
  coveragePeriod?: Period;
  coverageTiming?: Timing;
}

export interface ChargeItem extends DomainResource {
  resourceType: "ChargeItem";
  identifier?: Identifier[];
  definitionUri?: Array<FhirUri | null>;
  _definitionUri?: Array<Element | null>;
  definitionCanonical?: Array<FhirCanonical | null>;
  _definitionCanonical?: Array<Element | null>;
  status: ChargeItemStatusCode;
  _status?: Element;
  /** Refers to ChargeItem. */
  partOf?: Reference[];
  code: CodeableConcept;
  /** Refers to Patient, Group. */
  subject: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  occurrenceDateTime?: FhirDateTime;
  _occurrenceDateTime?: Element;
  occurrencePeriod?: Period;
  occurrenceTiming?: Timing;
  performer?: ChargeItemPerformer[];
  /** Refers to Organization. */
  performingOrganization?: Reference;
  /** Refers to Organization. */
  requestingOrganization?: Reference;
  /** Refers to Organization. */
  costCenter?: Reference;
  quantity?: Quantity;
  bodysite?: CodeableConcept[];
  unitPriceComponent?: MonetaryComponent;
  totalPriceComponent?: MonetaryComponent;
  overrideReason?: CodeableConcept;
  /** Refers to Practitioner, PractitionerRole, Organization, Patient, Device, RelatedPerson. */
  enterer?: Reference;
  enteredDate?: FhirDateTime;
  _enteredDate?: Element;
  reason?: CodeableConcept[];
  /** Refers to DiagnosticReport, ImagingStudy, Immunization, MedicationAdministration, MedicationDispense, MedicationRequest, Observation, Procedure, ServiceRequest, SupplyDelivery. */
  service?: CodeableReference[];
  /** Refers to Device, Medication, Substance. */
  product?: CodeableReference[];
  /** Refers to Account. */
  account?: Reference[];
  note?: Annotation[];
  supportingInformation?: Reference[];
}

/** ChargeItem.performer */
export interface ChargeItemPerformer extends BackboneElement {
  function?: CodeableConcept;
  /** Refers to Practitioner, PractitionerRole, Organization, HealthcareService, CareTeam, Patient, Device, RelatedPerson. */
  actor: Reference;
}

export interface ChargeItemDefinition extends DomainResource {
  resourceType: "ChargeItemDefinition";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  versionAlgorithmString?: FhirString;
  _versionAlgorithmString?: Element;
  versionAlgorithmCoding?: Coding;
  name?: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
  derivedFromUri?: Array<FhirUri | null>;
  _derivedFromUri?: Array<Element | null>;
  partOf?: Array<FhirCanonical | null>;
  _partOf?: Array<Element | null>;
  replaces?: Array<FhirCanonical | null>;
  _replaces?: Array<Element | null>;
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
  copyrightLabel?: FhirString;
  _copyrightLabel?: Element;
  approvalDate?: FhirDate;
  _approvalDate?: Element;
  lastReviewDate?: FhirDate;
  _lastReviewDate?: Element;
  code?: CodeableConcept;
  /** Refers to Medication, Substance, Device, DeviceDefinition, ActivityDefinition, PlanDefinition, HealthcareService. */
  instance?: Reference[];
  applicability?: ChargeItemDefinitionApplicability[];
  propertyGroup?: ChargeItemDefinitionPropertyGroup[];
}

/** ChargeItemDefinition.applicability */
export interface ChargeItemDefinitionApplicability extends BackboneElement {
  condition?: Expression;
  effectivePeriod?: Period;
  relatedArtifact?: RelatedArtifact;
}

/** ChargeItemDefinition.propertyGroup */
export interface ChargeItemDefinitionPropertyGroup extends BackboneElement {
  applicability?: ChargeItemDefinitionApplicability[];
  priceComponent?: MonetaryComponent[];
}

export interface Citation extends DomainResource {
  resourceType: "Citation";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  versionAlgorithmString?: FhirString;
  _versionAlgorithmString?: Element;
  versionAlgorithmCoding?: Coding;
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
  copyrightLabel?: FhirString;
  _copyrightLabel?: Element;
  approvalDate?: FhirDate;
  _approvalDate?: Element;
  lastReviewDate?: FhirDate;
  _lastReviewDate?: Element;
  effectivePeriod?: Period;
  author?: ContactDetail[];
  editor?: ContactDetail[];
  reviewer?: ContactDetail[];
  endorser?: ContactDetail[];
  summary?: CitationSummary[];
  classification?: CitationClassification[];
  note?: Annotation[];
  currentState?: CodeableConcept[];
  statusDate?: CitationStatusDate[];
  relatedArtifact?: RelatedArtifact[];
  citedArtifact?: CitationCitedArtifact;
}

/** Citation.summary */
export interface CitationSummary extends BackboneElement {
  style?: CodeableConcept;
  text: FhirMarkdown;
  _text?: Element;
}

/** Citation.classification */
export interface CitationClassification extends BackboneElement {
  type?: CodeableConcept;
  classifier?: CodeableConcept[];
}

/** Citation.statusDate */
export interface CitationStatusDate extends BackboneElement {
  activity: CodeableConcept;
  actual?: FhirBoolean;
  _actual?: Element;
  period: Period;
}

/** Citation.citedArtifact */
export interface CitationCitedArtifact extends BackboneElement {
  identifier?: Identifier[];
  relatedIdentifier?: Identifier[];
  dateAccessed?: FhirDateTime;
  _dateAccessed?: Element;
  version?: CitationCitedArtifactVersion;
  currentState?: CodeableConcept[];
  statusDate?: CitationCitedArtifactStatusDate[];
  title?: CitationCitedArtifactTitle[];
  abstract?: CitationCitedArtifactAbstract[];
  part?: CitationCitedArtifactPart;
  relatesTo?: CitationCitedArtifactRelatesTo[];
  publicationForm?: CitationCitedArtifactPublicationForm[];
  webLocation?: CitationCitedArtifactWebLocation[];
  classification?: CitationCitedArtifactClassification[];
  contributorship?: CitationCitedArtifactContributorship;
  note?: Annotation[];
}

/** Citation.citedArtifact.version */
export interface CitationCitedArtifactVersion extends BackboneElement {
  value: FhirString;
  _value?: Element;
  /** Refers to Citation. */
  baseCitation?: Reference;
}

/** Citation.citedArtifact.statusDate */
export interface CitationCitedArtifactStatusDate extends BackboneElement {
  activity: CodeableConcept;
  actual?: FhirBoolean;
  _actual?: Element;
  period: Period;
}

/** Citation.citedArtifact.title */
export interface CitationCitedArtifactTitle extends BackboneElement {
  type?: CodeableConcept[];
  language?: CodeableConcept;
  text: FhirMarkdown;
  _text?: Element;
}

/** Citation.citedArtifact.abstract */
export interface CitationCitedArtifactAbstract extends BackboneElement {
  type?: CodeableConcept;
  language?: CodeableConcept;
  text: FhirMarkdown;
  _text?: Element;
  copyright?: FhirMarkdown;
  _copyright?: Element;
}

/** Citation.citedArtifact.part */
export interface CitationCitedArtifactPart extends BackboneElement {
  type?: CodeableConcept;
  value?: FhirString;
  _value?: Element;
  /** Refers to Citation. */
  baseCitation?: Reference;
}

/** Citation.citedArtifact.relatesTo */
export interface CitationCitedArtifactRelatesTo extends BackboneElement {
  type: RelatedArtifactTypeExpandedCode;
  _type?: Element;
  classifier?: CodeableConcept[];
  label?: FhirString;
  _label?: Element;
  display?: FhirString;
  _display?: Element;
  citation?: FhirMarkdown;
  _citation?: Element;
  document?: Attachment;
  resource?: FhirCanonical;
  _resource?: Element;
  resourceReference?: Reference;
}

/** Citation.citedArtifact.publicationForm */
export interface CitationCitedArtifactPublicationForm extends BackboneElement {
  publishedIn?: CitationCitedArtifactPublicationFormPublishedIn;
  citedMedium?: CodeableConcept;
  volume?: FhirString;
  _volume?: Element;
  issue?: FhirString;
  _issue?: Element;
  articleDate?: FhirDateTime;
  _articleDate?: Element;
  publicationDateText?: FhirString;
  _publicationDateText?: Element;
  publicationDateSeason?: FhirString;
  _publicationDateSeason?: Element;
  lastRevisionDate?: FhirDateTime;
  _lastRevisionDate?: Element;
  language?: CodeableConcept[];
  accessionNumber?: FhirString;
  _accessionNumber?: Element;
  pageString?: FhirString;
  _pageString?: Element;
  firstPage?: FhirString;
  _firstPage?: Element;
  lastPage?: FhirString;
  _lastPage?: Element;
  pageCount?: FhirString;
  _pageCount?: Element;
  copyright?: FhirMarkdown;
  _copyright?: Element;
}

/** Citation.citedArtifact.publicationForm.publishedIn */
export interface CitationCitedArtifactPublicationFormPublishedIn extends BackboneElement {
  type?: CodeableConcept;
  identifier?: Identifier[];
  title?: FhirString;
  _title?: Element;
  /** Refers to Organization. */
  publisher?: Reference;
  publisherLocation?: FhirString;
  _publisherLocation?: Element;
}

/** Citation.citedArtifact.webLocation */
export interface CitationCitedArtifactWebLocation extends BackboneElement {
  classifier?: CodeableConcept[];
  url?: FhirUri;
  _url?: Element;
}

/** Citation.citedArtifact.classification */
export interface CitationCitedArtifactClassification extends BackboneElement {
  type?: CodeableConcept;
  classifier?: CodeableConcept[];
  /** Refers to ArtifactAssessment. */
  artifactAssessment?: Reference[];
}

/** Citation.citedArtifact.contributorship */
export interface CitationCitedArtifactContributorship extends BackboneElement {
  complete?: FhirBoolean;
  _complete?: Element;
  entry?: CitationCitedArtifactContributorshipEntry[];
  summary?: CitationContributorshipSummary[];
}

/** Citation.citedArtifact.contributorship.entry */
export interface CitationCitedArtifactContributorshipEntry extends BackboneElement {
  /** Refers to Practitioner, Organization. */
  contributor: Reference;
  forenameInitials?: FhirString;
  _forenameInitials?: Element;
  /** Refers to Organization, PractitionerRole. */
  affiliation?: Reference[];
  contributionType?: CodeableConcept[];
  role?: CodeableConcept;
  contributionInstance?: CitationCitedArtifactContributorshipEntryContributionInstance[];
  correspondingContact?: FhirBoolean;
  _correspondingContact?: Element;
  rankingOrder?: FhirPositiveInt;
  _rankingOrder?: Element;
}

/** Citation.citedArtifact.contributorship.entry.contributionInstance */
export interface CitationCitedArtifactContributorshipEntryContributionInstance extends BackboneElement {
  type: CodeableConcept;
  time?: FhirDateTime;
  _time?: Element;
}

/** Citation.citedArtifact.contributorship.summary */
export interface CitationContributorshipSummary extends BackboneElement {
  type?: CodeableConcept;
  style?: CodeableConcept;
  source?: CodeableConcept;
  value: FhirMarkdown;
  _value?: Element;
}

export interface Claim extends DomainResource {
  resourceType: "Claim";
  identifier?: Identifier[];
  traceNumber?: Identifier[];
  status: FinancialResourceStatusCode;
  _status?: Element;
  type: CodeableConcept;
  subType?: CodeableConcept;
  use: UseCode;
  _use?: Element;
  /** Refers to Patient. */
  patient: Reference;
  billablePeriod?: Period;
  created: FhirDateTime;
  _created?: Element;
  /** Refers to Practitioner, PractitionerRole, Patient, RelatedPerson. */
  enterer?: Reference;
  /** Refers to Organization. */
  insurer?: Reference;
  /** Refers to Practitioner, PractitionerRole, Organization. */
  provider?: Reference;
  priority?: CodeableConcept;
  fundsReserve?: CodeableConcept;
  related?: ClaimRelatedClaim[];
  /** Refers to DeviceRequest, MedicationRequest, VisionPrescription. */
  prescription?: Reference;
  /** Refers to DeviceRequest, MedicationRequest, VisionPrescription. */
  originalPrescription?: Reference;
  payee?: ClaimPayee;
  /** Refers to ServiceRequest. */
  referral?: Reference;
  /** Refers to Encounter. */
  encounter?: Reference[];
  /** Refers to Location, Organization. */
  facility?: Reference;
  diagnosisRelatedGroup?: CodeableConcept;
  event?: ClaimEvent[];
  careTeam?: ClaimCareTeam[];
  supportingInfo?: ClaimSupportingInformation[];
  diagnosis?: ClaimDiagnosis[];
  procedure?: ClaimProcedure[];
  insurance?: ClaimInsurance[];
  accident?: ClaimAccident;
  patientPaid?: Money;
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
  /** Refers to Practitioner, PractitionerRole, Organization, Patient, RelatedPerson. */
  party?: Reference;
}

/** Claim.event */
export interface ClaimEvent extends BackboneElement {
  type: CodeableConcept;
  whenDateTime?: FhirDateTime;
  _whenDateTime?: Element;
  whenPeriod?: Period;
}

/** Claim.careTeam */
export interface ClaimCareTeam extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  /** Refers to Practitioner, PractitionerRole, Organization. */
  provider: Reference;
  responsible?: FhirBoolean;
  _responsible?: Element;
  role?: CodeableConcept;
  specialty?: CodeableConcept;
}

/** Claim.supportingInfo */
export interface ClaimSupportingInformation extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  category: CodeableConcept;
  code?: CodeableConcept;
  timingDate?: FhirDate;
  _timingDate?: Element;
  timingPeriod?: Period;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueString?: FhirString;
  _valueString?: Element;
  valueQuantity?: Quantity;
  valueAttachment?: Attachment;
  valueReference?: Reference;
  valueIdentifier?: Identifier;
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
  onAdmission?: CodeableConcept;
}

/** Claim.procedure */
export interface ClaimProcedure extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  type?: CodeableConcept[];
  date?: FhirDateTime;
  _date?: Element;
  procedureCodeableConcept?: CodeableConcept;
  /** Refers to Procedure. */
  procedureReference?: Reference;
  /** Refers to Device. */
  udi?: Reference[];
}

/** Claim.insurance */
export interface ClaimInsurance extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  focal: FhirBoolean;
  _focal?: Element;
  identifier?: Identifier;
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
  traceNumber?: Identifier[];
  careTeamSequence?: Array<FhirPositiveInt | null>;
  _careTeamSequence?: Array<Element | null>;
  diagnosisSequence?: Array<FhirPositiveInt | null>;
  _diagnosisSequence?: Array<Element | null>;
  procedureSequence?: Array<FhirPositiveInt | null>;
  _procedureSequence?: Array<Element | null>;
  informationSequence?: Array<FhirPositiveInt | null>;
  _informationSequence?: Array<Element | null>;
  revenue?: CodeableConcept;
  category?: CodeableConcept;
  productOrService?: CodeableConcept;
  productOrServiceEnd?: CodeableConcept;
  /** Refers to DeviceRequest, MedicationRequest, NutritionOrder, ServiceRequest, SupplyRequest, VisionPrescription. */
  request?: Reference[];
  modifier?: CodeableConcept[];
  programCode?: CodeableConcept[];
  servicedDate?: FhirDate;
  _servicedDate?: Element;
  servicedPeriod?: Period;
  locationCodeableConcept?: CodeableConcept;
  locationAddress?: Address;
  /** Refers to Location. */
  locationReference?: Reference;
  patientPaid?: Money;
  quantity?: Quantity;
  unitPrice?: Money;
  factor?: FhirDecimal;
  _factor?: Element;
  tax?: Money;
  net?: Money;
  /** Refers to Device. */
  udi?: Reference[];
  bodySite?: ClaimBodySite[];
  /** Refers to Encounter. */
  encounter?: Reference[];
  detail?: ClaimDetail[];
}

/** Claim.item.bodySite */
export interface ClaimBodySite extends BackboneElement {
  /** Refers to BodyStructure. */
  site: CodeableReference[];
  subSite?: CodeableConcept[];
}

/** Claim.item.detail */
export interface ClaimDetail extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  traceNumber?: Identifier[];
  revenue?: CodeableConcept;
  category?: CodeableConcept;
  productOrService?: CodeableConcept;
  productOrServiceEnd?: CodeableConcept;
  modifier?: CodeableConcept[];
  programCode?: CodeableConcept[];
  patientPaid?: Money;
  quantity?: Quantity;
  unitPrice?: Money;
  factor?: FhirDecimal;
  _factor?: Element;
  tax?: Money;
  net?: Money;
  /** Refers to Device. */
  udi?: Reference[];
  subDetail?: ClaimSubDetail[];
}

/** Claim.item.detail.subDetail */
export interface ClaimSubDetail extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  traceNumber?: Identifier[];
  revenue?: CodeableConcept;
  category?: CodeableConcept;
  productOrService?: CodeableConcept;
  productOrServiceEnd?: CodeableConcept;
  modifier?: CodeableConcept[];
  programCode?: CodeableConcept[];
  patientPaid?: Money;
  quantity?: Quantity;
  unitPrice?: Money;
  factor?: FhirDecimal;
  _factor?: Element;
  tax?: Money;
  net?: Money;
  /** Refers to Device. */
  udi?: Reference[];
}

export interface ClaimResponse extends DomainResource {
  resourceType: "ClaimResponse";
  identifier?: Identifier[];
  traceNumber?: Identifier[];
  status: FinancialResourceStatusCode;
  _status?: Element;
  type: CodeableConcept;
  subType?: CodeableConcept;
  use: UseCode;
  _use?: Element;
  /** Refers to Patient. */
  patient: Reference;
  created: FhirDateTime;
  _created?: Element;
  /** Refers to Organization. */
  insurer?: Reference;
  /** Refers to Practitioner, PractitionerRole, Organization. */
  requestor?: Reference;
  /** Refers to Claim. */
  request?: Reference;
  outcome: ClaimProcessingCode;
  _outcome?: Element;
  decision?: CodeableConcept;
  disposition?: FhirString;
  _disposition?: Element;
  preAuthRef?: FhirString;
  _preAuthRef?: Element;
  preAuthPeriod?: Period;
  event?: ClaimResponseEvent[];
  payeeType?: CodeableConcept;
  /** Refers to Encounter. */
  encounter?: Reference[];
  diagnosisRelatedGroup?: CodeableConcept;
  item?: ClaimResponseItem[];
  addItem?: ClaimResponseAddedItem[];
  adjudication?: ClaimResponseAdjudication[];
  total?: ClaimResponseTotal[];
  payment?: ClaimResponsePayment;
  fundsReserve?: CodeableConcept;
  formCode?: CodeableConcept;
  form?: Attachment;
  processNote?: ClaimResponseNote[];
  /** Refers to CommunicationRequest. */
  communicationRequest?: Reference[];
  insurance?: ClaimResponseInsurance[];
  error?: ClaimResponseError[];
}

/** ClaimResponse.event */
export interface ClaimResponseEvent extends BackboneElement {
  type: CodeableConcept;
  whenDateTime?: FhirDateTime;
  _whenDateTime?: Element;
  whenPeriod?: Period;
}

/** ClaimResponse.item */
export interface ClaimResponseItem extends BackboneElement {
  itemSequence: FhirPositiveInt;
  _itemSequence?: Element;
  traceNumber?: Identifier[];
  noteNumber?: Array<FhirPositiveInt | null>;
  _noteNumber?: Array<Element | null>;
  reviewOutcome?: ClaimResponseReviewOutcome;
  adjudication?: ClaimResponseAdjudication[];
  detail?: ClaimResponseItemDetail[];
}

/** ClaimResponse.item.reviewOutcome */
export interface ClaimResponseReviewOutcome extends BackboneElement {
  decision?: CodeableConcept;
  reason?: CodeableConcept[];
  preAuthRef?: FhirString;
  _preAuthRef?: Element;
  preAuthPeriod?: Period;
}

/** ClaimResponse.item.adjudication */
export interface ClaimResponseAdjudication extends BackboneElement {
  category: CodeableConcept;
  reason?: CodeableConcept;
  amount?: Money;
  quantity?: Quantity;
}

/** ClaimResponse.item.detail */
export interface ClaimResponseItemDetail extends BackboneElement {
  detailSequence: FhirPositiveInt;
  _detailSequence?: Element;
  traceNumber?: Identifier[];
  noteNumber?: Array<FhirPositiveInt | null>;
  _noteNumber?: Array<Element | null>;
  reviewOutcome?: ClaimResponseReviewOutcome;
  adjudication?: ClaimResponseAdjudication[];
  subDetail?: ClaimResponseSubDetail[];
}

/** ClaimResponse.item.detail.subDetail */
export interface ClaimResponseSubDetail extends BackboneElement {
  subDetailSequence: FhirPositiveInt;
  _subDetailSequence?: Element;
  traceNumber?: Identifier[];
  noteNumber?: Array<FhirPositiveInt | null>;
  _noteNumber?: Array<Element | null>;
  reviewOutcome?: ClaimResponseReviewOutcome;
  adjudication?: ClaimResponseAdjudication[];
}

/** ClaimResponse.addItem */
export interface ClaimResponseAddedItem extends BackboneElement {
  itemSequence?: Array<FhirPositiveInt | null>;
  _itemSequence?: Array<Element | null>;
  detailSequence?: Array<FhirPositiveInt | null>;
  _detailSequence?: Array<Element | null>;
  subdetailSequence?: Array<FhirPositiveInt | null>;
  _subdetailSequence?: Array<Element | null>;
  traceNumber?: Identifier[];
  /** Refers to Practitioner, PractitionerRole, Organization. */
  provider?: Reference[];
  revenue?: CodeableConcept;
  productOrService?: CodeableConcept;
  productOrServiceEnd?: CodeableConcept;
  /** Refers to DeviceRequest, MedicationRequest, NutritionOrder, ServiceRequest, SupplyRequest, VisionPrescription. */
  request?: Reference[];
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
  tax?: Money;
  net?: Money;
  bodySite?: ClaimResponseBodySite[];
  noteNumber?: Array<FhirPositiveInt | null>;
  _noteNumber?: Array<Element | null>;
  reviewOutcome?: ClaimResponseReviewOutcome;
  adjudication?: ClaimResponseAdjudication[];
  detail?: ClaimResponseAddedItemDetail[];
}

/** ClaimResponse.addItem.bodySite */
export interface ClaimResponseBodySite extends BackboneElement {
  /** Refers to BodyStructure. */
  site: CodeableReference[];
  subSite?: CodeableConcept[];
}

/** ClaimResponse.addItem.detail */
export interface ClaimResponseAddedItemDetail extends BackboneElement {
  traceNumber?: Identifier[];
  revenue?: CodeableConcept;
  productOrService?: CodeableConcept;
  productOrServiceEnd?: CodeableConcept;
  modifier?: CodeableConcept[];
  quantity?: Quantity;
  unitPrice?: Money;
  factor?: FhirDecimal;
  _factor?: Element;
  tax?: Money;
  net?: Money;
  noteNumber?: Array<FhirPositiveInt | null>;
  _noteNumber?: Array<Element | null>;
  reviewOutcome?: ClaimResponseReviewOutcome;
  adjudication?: ClaimResponseAdjudication[];
  subDetail?: ClaimResponseAddedItemSubDetail[];
}

/** ClaimResponse.addItem.detail.subDetail */
export interface ClaimResponseAddedItemSubDetail extends BackboneElement {
  traceNumber?: Identifier[];
  revenue?: CodeableConcept;
  productOrService?: CodeableConcept;
  productOrServiceEnd?: CodeableConcept;
  modifier?: CodeableConcept[];
  quantity?: Quantity;
  unitPrice?: Money;
  factor?: FhirDecimal;
  _factor?: Element;
  tax?: Money;
  net?: Money;
  noteNumber?: Array<FhirPositiveInt | null>;
  _noteNumber?: Array<Element | null>;
  reviewOutcome?: ClaimResponseReviewOutcome;
  adjudication?: ClaimResponseAdjudication[];
}

/** ClaimResponse.total */
export interface ClaimResponseTotal extends BackboneElement {
  category: CodeableConcept;
  amount: Money;
}

/** ClaimResponse.payment */
export interface ClaimResponsePayment extends BackboneElement {
  type: CodeableConcept;
  adjustment?: Money;
  adjustmentReason?: CodeableConcept;
  date?: FhirDate;
  _date?: Element;
  amount: Money;
  identifier?: Identifier;
}

/** ClaimResponse.processNote */
export interface ClaimResponseNote extends BackboneElement {
  number?: FhirPositiveInt;
  _number?: Element;
  type?: CodeableConcept;
  text: FhirString;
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
  /** Refers to ClaimResponse. */
  claimResponse?: Reference;
}

/** ClaimResponse.error */
export interface ClaimResponseError extends BackboneElement {
  itemSequence?: FhirPositiveInt;
  _itemSequence?: Element;
  detailSequence?: FhirPositiveInt;
  _detailSequence?: Element;
  subDetailSequence?: FhirPositiveInt;
  _subDetailSequence?: Element;
  code: CodeableConcept;
  expression?: Array<FhirString | null>;
  _expression?: Array<Element | null>;
}

export interface ClinicalImpression extends DomainResource {
  resourceType: "ClinicalImpression";
  identifier?: Identifier[];
  status: EventStatusCode;
  _status?: Element;
  statusReason?: CodeableConcept;
  description?: FhirString;
  _description?: Element;
  /** Refers to Patient, Group. */
  subject: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  effectiveDateTime?: FhirDateTime;
  _effectiveDateTime?: Element;
  effectivePeriod?: Period;
  date?: FhirDateTime;
  _date?: Element;
  /** Refers to Practitioner, PractitionerRole. */
  performer?: Reference;
  /** Refers to ClinicalImpression. */
  previous?: Reference;
  /** Refers to Condition, AllergyIntolerance. */
  problem?: Reference[];
  changePattern?: CodeableConcept;
  protocol?: Array<FhirUri | null>;
  _protocol?: Array<Element | null>;
  summary?: FhirString;
  _summary?: Element;
  finding?: ClinicalImpressionFinding[];
  prognosisCodeableConcept?: CodeableConcept[];
  /** Refers to RiskAssessment. */
  prognosisReference?: Reference[];
  supportingInfo?: Reference[];
  note?: Annotation[];
}

/** ClinicalImpression.finding */
export interface ClinicalImpressionFinding extends BackboneElement {
  /** Refers to Condition, Observation, DocumentReference. */
  item?: CodeableReference;
  basis?: FhirString;
  _basis?: Element;
}

export interface ClinicalUseDefinition extends DomainResource {
  resourceType: "ClinicalUseDefinition";
  identifier?: Identifier[];
  type: ClinicalUseDefinitionTypeCode;
  _type?: Element;
  category?: CodeableConcept[];
  /** Refers to MedicinalProductDefinition, Medication, ActivityDefinition, PlanDefinition, Device, DeviceDefinition, Substance, NutritionProduct, BiologicallyDerivedProduct. */
  subject?: Reference[];
  status?: CodeableConcept;
  contraindication?: ClinicalUseDefinitionContraindication;
  indication?: ClinicalUseDefinitionIndication;
  interaction?: ClinicalUseDefinitionInteraction;
  /** Refers to Group. */
  population?: Reference[];
  library?: Array<FhirCanonical | null>;
  _library?: Array<Element | null>;
  undesirableEffect?: ClinicalUseDefinitionUndesirableEffect;
  warning?: ClinicalUseDefinitionWarning;
}

/** ClinicalUseDefinition.contraindication */
export interface ClinicalUseDefinitionContraindication extends BackboneElement {
  /** Refers to ObservationDefinition. */
  diseaseSymptomProcedure?: CodeableReference;
  /** Refers to ObservationDefinition. */
  diseaseStatus?: CodeableReference;
  /** Refers to ObservationDefinition. */
  comorbidity?: CodeableReference[];
  /** Refers to ClinicalUseDefinition. */
  indication?: Reference[];
  applicability?: Expression;
  otherTherapy?: ClinicalUseDefinitionContraindicationOtherTherapy[];
}

/** ClinicalUseDefinition.contraindication.otherTherapy */
export interface ClinicalUseDefinitionContraindicationOtherTherapy extends BackboneElement {
  relationshipType: CodeableConcept;
  /** Refers to MedicinalProductDefinition, Medication, Substance, SubstanceDefinition, NutritionProduct, BiologicallyDerivedProduct, ActivityDefinition. */
  treatment: CodeableReference;
}

/** ClinicalUseDefinition.indication */
export interface ClinicalUseDefinitionIndication extends BackboneElement {
  /** Refers to ObservationDefinition. */
  diseaseSymptomProcedure?: CodeableReference;
  /** Refers to ObservationDefinition. */
  diseaseStatus?: CodeableReference;
  /** Refers to ObservationDefinition. */
  comorbidity?: CodeableReference[];
  /** Refers to ObservationDefinition. */
  intendedEffect?: CodeableReference;
  durationRange?: Range;
  durationString?: FhirString;
  _durationString?: Element;
  /** Refers to ClinicalUseDefinition. */
  undesirableEffect?: Reference[];
  applicability?: Expression;
  otherTherapy?: ClinicalUseDefinitionContraindicationOtherTherapy[];
}

/** ClinicalUseDefinition.interaction */
export interface ClinicalUseDefinitionInteraction extends BackboneElement {
  interactant?: ClinicalUseDefinitionInteractionInteractant[];
  type?: CodeableConcept;
  /** Refers to ObservationDefinition. */
  effect?: CodeableReference;
  incidence?: CodeableConcept;
  management?: CodeableConcept[];
}

/** ClinicalUseDefinition.interaction.interactant */
export interface ClinicalUseDefinitionInteractionInteractant extends BackboneElement {
  /** Refers to MedicinalProductDefinition, Medication, Substance, NutritionProduct, BiologicallyDerivedProduct, ObservationDefinition. */
  itemReference?: Reference;
  itemCodeableConcept?: CodeableConcept;
}

/** ClinicalUseDefinition.undesirableEffect */
export interface ClinicalUseDefinitionUndesirableEffect extends BackboneElement {
  /** Refers to ObservationDefinition. */
  symptomConditionEffect?: CodeableReference;
  classification?: CodeableConcept;
  frequencyOfOccurrence?: CodeableConcept;
}

/** ClinicalUseDefinition.warning */
export interface ClinicalUseDefinitionWarning extends BackboneElement {
  description?: FhirMarkdown;
  _description?: Element;
  code?: CodeableConcept;
}

export interface CodeSystem extends DomainResource {
  resourceType: "CodeSystem";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  versionAlgorithmString?: FhirString;
  _versionAlgorithmString?: Element;
  versionAlgorithmCoding?: Coding;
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
  copyrightLabel?: FhirString;
  _copyrightLabel?: Element;
  approvalDate?: FhirDate;
  _approvalDate?: Element;
  lastReviewDate?: FhirDate;
  _lastReviewDate?: Element;
  effectivePeriod?: Period;
  topic?: CodeableConcept[];
  author?: ContactDetail[];
  editor?: ContactDetail[];
  reviewer?: ContactDetail[];
  endorser?: ContactDetail[];
  relatedArtifact?: RelatedArtifact[];
  caseSensitive?: FhirBoolean;
  _caseSensitive?: Element;
  valueSet?: FhirCanonical;
  _valueSet?: Element;
  hierarchyMeaning?: CodeSystemHierarchyMeaningCode;
  _hierarchyMeaning?: Element;
  compositional?: FhirBoolean;
  _compositional?: Element;
  versionNeeded?: FhirBoolean;
  _versionNeeded?: Element;
  content: CodeSystemContentModeCode;
  _content?: Element;
  supplements?: FhirCanonical;
  _supplements?: Element;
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
  additionalUse?: Coding[];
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
  valueDecimal?: FhirDecimal;
  _valueDecimal?: Element;
}

export interface CodeableConcept extends DataType {
  coding?: Coding[];
  text?: FhirString;
  _text?: Element;
}

export interface CodeableReference extends DataType {
  concept?: CodeableConcept;
  reference?: Reference;
}

export interface Coding extends DataType {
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
  instantiatesCanonical?: Array<FhirCanonical | null>;
  _instantiatesCanonical?: Array<Element | null>;
  instantiatesUri?: Array<FhirUri | null>;
  _instantiatesUri?: Array<Element | null>;
  basedOn?: Reference[];
  partOf?: Reference[];
  /** Refers to Communication. */
  inResponseTo?: Reference[];
  status: EventStatusCode;
  _status?: Element;
  statusReason?: CodeableConcept;
  category?: CodeableConcept[];
  priority?: RequestPriorityCode;
  _priority?: Element;
  medium?: CodeableConcept[];
  /** Refers to Patient, Group. */
  subject?: Reference;
  topic?: CodeableConcept;
  about?: Reference[];
  /** Refers to Encounter. */
  encounter?: Reference;
  sent?: FhirDateTime;
  _sent?: Element;
  received?: FhirDateTime;
  _received?: Element;
  /** Refers to CareTeam, Device, Group, HealthcareService, Location, Organization, Patient, Practitioner, PractitionerRole, RelatedPerson, Endpoint. */
  recipient?: Reference[];
  /** Refers to Device, Organization, Patient, Practitioner, PractitionerRole, RelatedPerson, HealthcareService, Endpoint, CareTeam. */
  sender?: Reference;
  reason?: CodeableReference[];
  payload?: CommunicationPayload[];
  note?: Annotation[];
}

/** Communication.payload */
export interface CommunicationPayload extends BackboneElement {
  contentAttachment?: Attachment;
  contentReference?: Reference;
  contentCodeableConcept?: CodeableConcept;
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
  statusReason?: CodeableConcept;
  intent: RequestIntentCode;
  _intent?: Element;
  category?: CodeableConcept[];
  priority?: RequestPriorityCode;
  _priority?: Element;
  doNotPerform?: FhirBoolean;
  _doNotPerform?: Element;
  medium?: CodeableConcept[];
  /** Refers to Patient, Group. */
  subject?: Reference;
  about?: Reference[];
  /** Refers to Encounter. */
  encounter?: Reference;
  payload?: CommunicationRequestPayload[];
  occurrenceDateTime?: FhirDateTime;
  _occurrenceDateTime?: Element;
  occurrencePeriod?: Period;
  authoredOn?: FhirDateTime;
  _authoredOn?: Element;
  /** Refers to Practitioner, PractitionerRole, Organization, Patient, RelatedPerson, Device. */
  requester?: Reference;
  /** Refers to Device, Organization, Patient, Practitioner, PractitionerRole, RelatedPerson, Group, CareTeam, HealthcareService, Endpoint. */
  recipient?: Reference[];
  /** Refers to Device, Organization, Patient, Practitioner, PractitionerRole, RelatedPerson, HealthcareService, Endpoint. */
  informationProvider?: Reference[];
  reason?: CodeableReference[];
  note?: Annotation[];
}

/** CommunicationRequest.payload */
export interface CommunicationRequestPayload extends BackboneElement {
  contentAttachment?: Attachment;
  contentReference?: Reference;
  contentCodeableConcept?: CodeableConcept;
}

export interface CompartmentDefinition extends DomainResource {
  resourceType: "CompartmentDefinition";
  url: FhirUri;
  _url?: Element;
  version?: FhirString;
  _version?: Element;
  versionAlgorithmString?: FhirString;
  _versionAlgorithmString?: Element;
  versionAlgorithmCoding?: Coding;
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
  purpose?: FhirMarkdown;
  _purpose?: Element;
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
  startParam?: FhirUri;
  _startParam?: Element;
  endParam?: FhirUri;
  _endParam?: Element;
}

export interface Composition extends DomainResource {
  resourceType: "Composition";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  status: CompositionStatusCode;
  _status?: Element;
  type: CodeableConcept;
  category?: CodeableConcept[];
  subject?: Reference[];
  /** Refers to Encounter. */
  encounter?: Reference;
  date: FhirDateTime;
  _date?: Element;
  useContext?: UsageContext[];
  /** Refers to Practitioner, PractitionerRole, Device, Patient, RelatedPerson, Organization. */
  author: Reference[];
  name?: FhirString;
  _name?: Element;
  title: FhirString;
  _title?: Element;
  note?: Annotation[];
  attester?: CompositionAttester[];
  /** Refers to Organization. */
  custodian?: Reference;
  relatesTo?: RelatedArtifact[];
  event?: CompositionEvent[];
  section?: CompositionSection[];
}

/** Composition.attester */
export interface CompositionAttester extends BackboneElement {
  mode: CodeableConcept;
  time?: FhirDateTime;
  _time?: Element;
  /** Refers to Patient, RelatedPerson, Practitioner, PractitionerRole, Organization. */
  party?: Reference;
}

/** Composition.event */
export interface CompositionEvent extends BackboneElement {
  period?: Period;
  detail?: CodeableReference[];
}

/** Composition.section */
export interface CompositionSection extends BackboneElement {
  title?: FhirString;
  _title?: Element;
  code?: CodeableConcept;
  /** Refers to Practitioner, PractitionerRole, Device, Patient, RelatedPerson, Organization. */
  author?: Reference[];
  focus?: Reference;
  text?: Narrative;
  orderedBy?: CodeableConcept;
  entry?: Reference[];
  emptyReason?: CodeableConcept;
  section?: CompositionSection[];
}

export interface ConceptMap extends DomainResource {
  resourceType: "ConceptMap";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  versionAlgorithmString?: FhirString;
  _versionAlgorithmString?: Element;
  versionAlgorithmCoding?: Coding;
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
  copyrightLabel?: FhirString;
  _copyrightLabel?: Element;
  approvalDate?: FhirDate;
  _approvalDate?: Element;
  lastReviewDate?: FhirDate;
  _lastReviewDate?: Element;
  effectivePeriod?: Period;
  topic?: CodeableConcept[];
  author?: ContactDetail[];
  editor?: ContactDetail[];
  reviewer?: ContactDetail[];
  endorser?: ContactDetail[];
  relatedArtifact?: RelatedArtifact[];
  property?: ConceptMapProperty[];
  additionalAttribute?: ConceptMapAdditionalAttribute[];
  sourceScopeUri?: FhirUri;
  _sourceScopeUri?: Element;
  sourceScopeCanonical?: FhirCanonical;
  _sourceScopeCanonical?: Element;
  targetScopeUri?: FhirUri;
  _targetScopeUri?: Element;
  targetScopeCanonical?: FhirCanonical;
  _targetScopeCanonical?: Element;
  group?: ConceptMapGroup[];
}

/** ConceptMap.property */
export interface ConceptMapProperty extends BackboneElement {
  code: FhirCode;
  _code?: Element;
  uri?: FhirUri;
  _uri?: Element;
  description?: FhirString;
  _description?: Element;
  type: ConceptMapPropertyTypeCode;
  _type?: Element;
  system?: FhirCanonical;
  _system?: Element;
}

/** ConceptMap.additionalAttribute */
export interface ConceptMapAdditionalAttribute extends BackboneElement {
  code: FhirCode;
  _code?: Element;
  uri?: FhirUri;
  _uri?: Element;
  description?: FhirString;
  _description?: Element;
  type: ConceptMapAttributeTypeCode;
  _type?: Element;
}

/** ConceptMap.group */
export interface ConceptMapGroup extends BackboneElement {
  source?: FhirCanonical;
  _source?: Element;
  target?: FhirCanonical;
  _target?: Element;
  element: ConceptMapSourceElement[];
  unmapped?: ConceptMapGroupUnmapped;
}

/** ConceptMap.group.element */
export interface ConceptMapSourceElement extends BackboneElement {
  code?: FhirCode;
  _code?: Element;
  display?: FhirString;
  _display?: Element;
  valueSet?: FhirCanonical;
  _valueSet?: Element;
  noMap?: FhirBoolean;
  _noMap?: Element;
  target?: ConceptMapTargetElement[];
}

/** ConceptMap.group.element.target */
export interface ConceptMapTargetElement extends BackboneElement {
  code?: FhirCode;
  _code?: Element;
  display?: FhirString;
  _display?: Element;
  valueSet?: FhirCanonical;
  _valueSet?: Element;
  relationship: ConceptMapRelationshipCode;
  _relationship?: Element;
  comment?: FhirString;
  _comment?: Element;
  property?: ConceptMapMappingProperty[];
  dependsOn?: ConceptMapOtherElement[];
  product?: ConceptMapOtherElement[];
}

/** ConceptMap.group.element.target.property */
export interface ConceptMapMappingProperty extends BackboneElement {
  code: FhirCode;
  _code?: Element;
  valueCoding?: Coding;
  valueString?: FhirString;
  _valueString?: Element;
  valueInteger?: FhirInteger;
  _valueInteger?: Element;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueDateTime?: FhirDateTime;
  _valueDateTime?: Element;
  valueDecimal?: FhirDecimal;
  _valueDecimal?: Element;
  valueCode?: FhirCode;
  _valueCode?: Element;
}

/** ConceptMap.group.element.target.dependsOn */
export interface ConceptMapOtherElement extends BackboneElement {
  attribute: FhirCode;
  _attribute?: Element;
  valueCode?: FhirCode;
  _valueCode?: Element;
  valueCoding?: Coding;
  valueString?: FhirString;
  _valueString?: Element;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueQuantity?: Quantity;
  valueSet?: FhirCanonical;
  _valueSet?: Element;
}

/** ConceptMap.group.unmapped */
export interface ConceptMapGroupUnmapped extends BackboneElement {
  mode: ConceptMapGroupUnmappedModeCode;
  _mode?: Element;
  code?: FhirCode;
  _code?: Element;
  display?: FhirString;
  _display?: Element;
  valueSet?: FhirCanonical;
  _valueSet?: Element;
  relationship?: ConceptMapRelationshipCode;
  _relationship?: Element;
  otherMap?: FhirCanonical;
  _otherMap?: Element;
}

export interface Condition extends DomainResource {
  resourceType: "Condition";
  identifier?: Identifier[];
  clinicalStatus: CodeableConcept;
  verificationStatus?: CodeableConcept;
  category?: CodeableConcept[];
  severity?: CodeableConcept;
  code?: CodeableConcept;
  bodySite?: CodeableConcept[];
  /** Refers to Patient, Group. */
  subject: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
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
  abatementPeriod?: Period;
  abatementRange?: Range;
  abatementString?: FhirString;
  _abatementString?: Element;
  recordedDate?: FhirDateTime;
  _recordedDate?: Element;
  participant?: ConditionParticipant[];
  stage?: ConditionStage[];
  evidence?: CodeableReference[];
  note?: Annotation[];
}

/** Condition.participant */
export interface ConditionParticipant extends BackboneElement {
  function?: CodeableConcept;
  /** Refers to Practitioner, PractitionerRole, Patient, RelatedPerson, Device, Organization, CareTeam. */
  actor: Reference;
}

/** Condition.stage */
export interface ConditionStage extends BackboneElement {
  summary?: CodeableConcept;
  /** Refers to ClinicalImpression, DiagnosticReport, Observation. */
  assessment?: Reference[];
  type?: CodeableConcept;
}

export interface ConditionDefinition extends DomainResource {
  resourceType: "ConditionDefinition";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  versionAlgorithmString?: FhirString;
  _versionAlgorithmString?: Element;
  versionAlgorithmCoding?: Coding;
  name?: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
  subtitle?: FhirString;
  _subtitle?: Element;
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
  code: CodeableConcept;
  severity?: CodeableConcept;
  bodySite?: CodeableConcept;
  stage?: CodeableConcept;
  hasSeverity?: FhirBoolean;
  _hasSeverity?: Element;
  hasBodySite?: FhirBoolean;
  _hasBodySite?: Element;
  hasStage?: FhirBoolean;
  _hasStage?: Element;
  definition?: Array<FhirUri | null>;
  _definition?: Array<Element | null>;
  observation?: ConditionDefinitionObservation[];
  medication?: ConditionDefinitionMedication[];
  precondition?: ConditionDefinitionPrecondition[];
  /** Refers to CareTeam. */
  team?: Reference[];
  questionnaire?: ConditionDefinitionQuestionnaire[];
  plan?: ConditionDefinitionPlan[];
}

/** ConditionDefinition.observation */
export interface ConditionDefinitionObservation extends BackboneElement {
  category?: CodeableConcept;
  code?: CodeableConcept;
}

/** ConditionDefinition.medication */
export interface ConditionDefinitionMedication extends BackboneElement {
  category?: CodeableConcept;
  code?: CodeableConcept;
}

/** ConditionDefinition.precondition */
export interface ConditionDefinitionPrecondition extends BackboneElement {
  type: ConditionPreconditionTypeCode;
  _type?: Element;
  code: CodeableConcept;
  valueCodeableConcept?: CodeableConcept;
  valueQuantity?: Quantity;
}

/** ConditionDefinition.questionnaire */
export interface ConditionDefinitionQuestionnaire extends BackboneElement {
  purpose: ConditionQuestionnairePurposeCode;
  _purpose?: Element;
  /** Refers to Questionnaire. */
  reference: Reference;
}

/** ConditionDefinition.plan */
export interface ConditionDefinitionPlan extends BackboneElement {
  role?: CodeableConcept;
  /** Refers to PlanDefinition. */
  reference: Reference;
}

export interface Consent extends DomainResource {
  resourceType: "Consent";
  identifier?: Identifier[];
  status: ConsentStateCode;
  _status?: Element;
  category?: CodeableConcept[];
  /** Refers to Patient, Practitioner, Group. */
  subject?: Reference;
  date?: FhirDate;
  _date?: Element;
  period?: Period;
  /** Refers to CareTeam, HealthcareService, Organization, Patient, Practitioner, RelatedPerson, PractitionerRole. */
  grantor?: Reference[];
  /** Refers to CareTeam, HealthcareService, Organization, Patient, Practitioner, RelatedPerson, PractitionerRole. */
  grantee?: Reference[];
  /** Refers to HealthcareService, Organization, Patient, Practitioner. */
  manager?: Reference[];
  /** Refers to HealthcareService, Organization, Patient, Practitioner. */
  controller?: Reference[];
  sourceAttachment?: Attachment[];
  /** Refers to Consent, DocumentReference, Contract, QuestionnaireResponse. */
  sourceReference?: Reference[];
  regulatoryBasis?: CodeableConcept[];
  policyBasis?: ConsentPolicyBasis;
  /** Refers to DocumentReference. */
  policyText?: Reference[];
  verification?: ConsentVerification[];
  decision?: ConsentProvisionTypeCode;
  _decision?: Element;
  provision?: ConsentProvision[];
}

/** Consent.policyBasis */
export interface ConsentPolicyBasis extends BackboneElement {
  reference?: Reference;
  url?: FhirUrl;
  _url?: Element;
}

/** Consent.verification */
export interface ConsentVerification extends BackboneElement {
  verified: FhirBoolean;
  _verified?: Element;
  verificationType?: CodeableConcept;
  /** Refers to Organization, Practitioner, PractitionerRole. */
  verifiedBy?: Reference;
  /** Refers to Patient, RelatedPerson. */
  verifiedWith?: Reference;
  verificationDate?: Array<FhirDateTime | null>;
  _verificationDate?: Array<Element | null>;
}

/** Consent.provision */
export interface ConsentProvision extends BackboneElement {
  period?: Period;
  actor?: ConsentProvisionActor[];
  action?: CodeableConcept[];
  securityLabel?: Coding[];
  purpose?: Coding[];
  documentType?: Coding[];
  resourceType?: Coding[];
  code?: CodeableConcept[];
  dataPeriod?: Period;
  data?: ConsentProvisionData[];
  expression?: Expression;
  provision?: ConsentProvision[];
}

/** Consent.provision.actor */
export interface ConsentProvisionActor extends BackboneElement {
  role?: CodeableConcept;
  /** Refers to Device, Group, CareTeam, Organization, Patient, Practitioner, RelatedPerson, PractitionerRole. */
  reference?: Reference;
}

/** Consent.provision.data */
export interface ConsentProvisionData extends BackboneElement {
  meaning: ConsentDataMeaningCode;
  _meaning?: Element;
  reference: Reference;
}

export interface ContactDetail extends DataType {
  name?: FhirString;
  _name?: Element;
  telecom?: ContactPoint[];
}

export interface ContactPoint extends DataType {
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
  identifier?: Identifier[];
  url?: FhirUri;
  _url?: Element;
  version?: FhirString;
  _version?: Element;
  status?: ContractResourceStatusCode;
  _status?: Element;
  legalState?: CodeableConcept;
  /** Refers to Contract. */
  instantiatesCanonical?: Reference;
  instantiatesUri?: FhirUri;
  _instantiatesUri?: Element;
  contentDerivative?: CodeableConcept;
  issued?: FhirDateTime;
  _issued?: Element;
  applies?: Period;
  expirationType?: CodeableConcept;
  subject?: Reference[];
  /** Refers to Organization. */
  authority?: Reference[];
  /** Refers to Location. */
  domain?: Reference[];
  /** Refers to Location. */
  site?: Reference[];
  name?: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
  subtitle?: FhirString;
  _subtitle?: Element;
  alias?: Array<FhirString | null>;
  _alias?: Array<Element | null>;
  /** Refers to Patient, Practitioner, PractitionerRole, Organization. */
  author?: Reference;
  scope?: CodeableConcept;
  topicCodeableConcept?: CodeableConcept;
  topicReference?: Reference;
  type?: CodeableConcept;
  subType?: CodeableConcept[];
  contentDefinition?: ContractContentDefinition;
  term?: ContractTerm[];
  supportingInfo?: Reference[];
  /** Refers to Provenance. */
  relevantHistory?: Reference[];
  signer?: ContractSignatory[];
  friendly?: ContractFriendlyLanguage[];
  legal?: ContractLegalLanguage[];
  rule?: ContractComputableLanguage[];
  legallyBindingAttachment?: Attachment;
  /** Refers to Composition, DocumentReference, QuestionnaireResponse, Contract. */
  legallyBindingReference?: Reference;
}

/** Contract.contentDefinition */
export interface ContractContentDefinition extends BackboneElement {
  type: CodeableConcept;
  subType?: CodeableConcept;
  /** Refers to Practitioner, PractitionerRole, Organization. */
  publisher?: Reference;
  publicationDate?: FhirDateTime;
  _publicationDate?: Element;
  publicationStatus: ContractResourcePublicationStatusCode;
  _publicationStatus?: Element;
  copyright?: FhirMarkdown;
  _copyright?: Element;
}

/** Contract.term */
export interface ContractTerm extends BackboneElement {
  identifier?: Identifier;
  issued?: FhirDateTime;
  _issued?: Element;
  applies?: Period;
  topicCodeableConcept?: CodeableConcept;
  topicReference?: Reference;
  type?: CodeableConcept;
  subType?: CodeableConcept;
  text?: FhirString;
  _text?: Element;
  securityLabel?: ContractSecurityLabel[];
  offer: ContractOffer;
  asset?: ContractAsset[];
  action?: ContractAction[];
  group?: ContractTerm[];
}

/** Contract.term.securityLabel */
export interface ContractSecurityLabel extends BackboneElement {
  number?: Array<FhirUnsignedInt | null>;
  _number?: Array<Element | null>;
  classification: Coding;
  category?: Coding[];
  control?: Coding[];
}

/** Contract.term.offer */
export interface ContractOffer extends BackboneElement {
  identifier?: Identifier[];
  party?: ContractParty[];
  topic?: Reference;
  type?: CodeableConcept;
  decision?: CodeableConcept;
  decisionMode?: CodeableConcept[];
  answer?: ContractAnswer[];
  text?: FhirString;
  _text?: Element;
  linkId?: Array<FhirString | null>;
  _linkId?: Array<Element | null>;
  securityLabelNumber?: Array<FhirUnsignedInt | null>;
  _securityLabelNumber?: Array<Element | null>;
}

/** Contract.term.offer.party */
export interface ContractParty extends BackboneElement {
  /** Refers to Patient, RelatedPerson, Practitioner, PractitionerRole, Device, Group, Organization. */
  reference: Reference[];
  role: CodeableConcept;
}

/** Contract.term.offer.answer */
export interface ContractAnswer extends BackboneElement {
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
}

/** Contract.term.asset */
export interface ContractAsset extends BackboneElement {
  scope?: CodeableConcept;
  type?: CodeableConcept[];
  typeReference?: Reference[];
  subtype?: CodeableConcept[];
  relationship?: Coding;
  context?: ContractAssetContext[];
  condition?: FhirString;
  _condition?: Element;
  periodType?: CodeableConcept[];
  period?: Period[];
  usePeriod?: Period[];
  text?: FhirString;
  _text?: Element;
  linkId?: Array<FhirString | null>;
  _linkId?: Array<Element | null>;
  answer?: ContractAnswer[];
  securityLabelNumber?: Array<FhirUnsignedInt | null>;
  _securityLabelNumber?: Array<Element | null>;
  valuedItem?: ContractValuedItem[];
}

/** Contract.term.asset.context */
export interface ContractAssetContext extends BackboneElement {
  reference?: Reference;
  code?: CodeableConcept[];
  text?: FhirString;
  _text?: Element;
}

/** Contract.term.asset.valuedItem */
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
  payment?: FhirString;
  _payment?: Element;
  paymentDate?: FhirDateTime;
  _paymentDate?: Element;
  /** Refers to Organization, Patient, Practitioner, PractitionerRole, RelatedPerson. */
  responsible?: Reference;
  /** Refers to Organization, Patient, Practitioner, PractitionerRole, RelatedPerson. */
  recipient?: Reference;
  linkId?: Array<FhirString | null>;
  _linkId?: Array<Element | null>;
  securityLabelNumber?: Array<FhirUnsignedInt | null>;
  _securityLabelNumber?: Array<Element | null>;
}

/** Contract.term.action */
export interface ContractAction extends BackboneElement {
  doNotPerform?: FhirBoolean;
  _doNotPerform?: Element;
  type: CodeableConcept;
  subject?: ContractActionSubject[];
  intent: CodeableConcept;
  linkId?: Array<FhirString | null>;
  _linkId?: Array<Element | null>;
  status: CodeableConcept;
  /** Refers to Encounter, EpisodeOfCare. */
  context?: Reference;
  contextLinkId?: Array<FhirString | null>;
  _contextLinkId?: Array<Element | null>;
  occurrenceDateTime?: FhirDateTime;
  _occurrenceDateTime?: Element;
  occurrencePeriod?: Period;
  occurrenceTiming?: Timing;
  /** Refers to Patient, RelatedPerson, Practitioner, PractitionerRole, Device, Group, Organization. */
  requester?: Reference[];
  requesterLinkId?: Array<FhirString | null>;
  _requesterLinkId?: Array<Element | null>;
  performerType?: CodeableConcept[];
  performerRole?: CodeableConcept;
  /** Refers to RelatedPerson, Patient, Practitioner, PractitionerRole, CareTeam, Device, Substance, Organization, Location. */
  performer?: Reference;
  performerLinkId?: Array<FhirString | null>;
  _performerLinkId?: Array<Element | null>;
  /** Refers to Condition, Observation, DiagnosticReport, DocumentReference, Questionnaire, QuestionnaireResponse. */
  reason?: CodeableReference[];
  reasonLinkId?: Array<FhirString | null>;
  _reasonLinkId?: Array<Element | null>;
  note?: Annotation[];
  securityLabelNumber?: Array<FhirUnsignedInt | null>;
  _securityLabelNumber?: Array<Element | null>;
}

/** Contract.term.action.subject */
export interface ContractActionSubject extends BackboneElement {
  /** Refers to Patient, RelatedPerson, Practitioner, PractitionerRole, Device, Group, Organization. */
  reference: Reference[];
  role?: CodeableConcept;
}

/** Contract.signer */
export interface ContractSignatory extends BackboneElement {
  type: Coding;
  /** Refers to Organization, Patient, Practitioner, PractitionerRole, RelatedPerson. */
  party: Reference;
  signature: Signature[];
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

export interface Contributor extends DataType {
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
  status: FinancialResourceStatusCode;
  _status?: Element;
  kind: KindCode;
  _kind?: Element;
  paymentBy?: CoveragePaymentBy[];
  type?: CodeableConcept;
  /** Refers to Patient, RelatedPerson, Organization. */
  policyHolder?: Reference;
  /** Refers to Patient, RelatedPerson. */
  subscriber?: Reference;
  subscriberId?: Identifier[];
  /** Refers to Patient. */
  beneficiary: Reference;
  dependent?: FhirString;
  _dependent?: Element;
  relationship?: CodeableConcept;
  period?: Period;
  /** Refers to Organization. */
  insurer?: Reference;
  class?: CoverageClass[];
  order?: FhirPositiveInt;
  _order?: Element;
  network?: FhirString;
  _network?: Element;
  costToBeneficiary?: CoverageCostToBeneficiary[];
  subrogation?: FhirBoolean;
  _subrogation?: Element;
  /** Refers to Contract. */
  contract?: Reference[];
  /** Refers to InsurancePlan. */
  insurancePlan?: Reference;
}

/** Coverage.paymentBy */
export interface CoveragePaymentBy extends BackboneElement {
  /** Refers to Patient, RelatedPerson, Organization. */
  party: Reference;
  responsibility?: FhirString;
  _responsibility?: Element;
}

/** Coverage.class */
export interface CoverageClass extends BackboneElement {
  type: CodeableConcept;
  value: Identifier;
  name?: FhirString;
  _name?: Element;
}

/** Coverage.costToBeneficiary */
export interface CoverageCostToBeneficiary extends BackboneElement {
  type?: CodeableConcept;
  category?: CodeableConcept;
  network?: CodeableConcept;
  unit?: CodeableConcept;
  term?: CodeableConcept;
  valueQuantity?: Quantity;
  valueMoney?: Money;
  exception?: CoverageExemption[];
}

/** Coverage.costToBeneficiary.exception */
export interface CoverageExemption extends BackboneElement {
  type: CodeableConcept;
  period?: Period;
}

export interface CoverageEligibilityRequest extends DomainResource {
  resourceType: "CoverageEligibilityRequest";
  identifier?: Identifier[];
  status: FinancialResourceStatusCode;
  _status?: Element;
  priority?: CodeableConcept;
  purpose: Array<EligibilityRequestPurposeCode | null>;
  _purpose?: Array<Element | null>;
  /** Refers to Patient. */
  patient: Reference;
  event?: CoverageEligibilityRequestEvent[];
  servicedDate?: FhirDate;
  _servicedDate?: Element;
  servicedPeriod?: Period;
  created: FhirDateTime;
  _created?: Element;
  /** Refers to Practitioner, PractitionerRole. */
  enterer?: Reference;
  /** Refers to Practitioner, PractitionerRole, Organization. */
  provider?: Reference;
  /** Refers to Organization. */
  insurer: Reference;
  /** Refers to Location. */
  facility?: Reference;
  supportingInfo?: CoverageEligibilityRequestSupportingInformation[];
  insurance?: CoverageEligibilityRequestInsurance[];
  item?: CoverageEligibilityRequestDetails[];
}

/** CoverageEligibilityRequest.event */
export interface CoverageEligibilityRequestEvent extends BackboneElement {
  type: CodeableConcept;
  whenDateTime?: FhirDateTime;
  _whenDateTime?: Element;
  whenPeriod?: Period;
}

/** CoverageEligibilityRequest.supportingInfo */
export interface CoverageEligibilityRequestSupportingInformation extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  information: Reference;
  appliesToAll?: FhirBoolean;
  _appliesToAll?: Element;
}

/** CoverageEligibilityRequest.insurance */
export interface CoverageEligibilityRequestInsurance extends BackboneElement {
  focal?: FhirBoolean;
  _focal?: Element;
  /** Refers to Coverage. */
  coverage: Reference;
  businessArrangement?: FhirString;
  _businessArrangement?: Element;
}

/** CoverageEligibilityRequest.item */
export interface CoverageEligibilityRequestDetails extends BackboneElement {
  supportingInfoSequence?: Array<FhirPositiveInt | null>;
  _supportingInfoSequence?: Array<Element | null>;
  category?: CodeableConcept;
  productOrService?: CodeableConcept;
  modifier?: CodeableConcept[];
  /** Refers to Practitioner, PractitionerRole. */
  provider?: Reference;
  quantity?: Quantity;
  unitPrice?: Money;
  /** Refers to Location, Organization. */
  facility?: Reference;
  diagnosis?: CoverageEligibilityRequestDiagnosis[];
  detail?: Reference[];
}

/** CoverageEligibilityRequest.item.diagnosis */
export interface CoverageEligibilityRequestDiagnosis extends BackboneElement {
  diagnosisCodeableConcept?: CodeableConcept;
  /** Refers to Condition. */
  diagnosisReference?: Reference;
}

export interface CoverageEligibilityResponse extends DomainResource {
  resourceType: "CoverageEligibilityResponse";
  identifier?: Identifier[];
  status: FinancialResourceStatusCode;
  _status?: Element;
  purpose: Array<EligibilityResponsePurposeCode | null>;
  _purpose?: Array<Element | null>;
  /** Refers to Patient. */
  patient: Reference;
  event?: CoverageEligibilityResponseEvent[];
  servicedDate?: FhirDate;
  _servicedDate?: Element;
  servicedPeriod?: Period;
  created: FhirDateTime;
  _created?: Element;
  /** Refers to Practitioner, PractitionerRole, Organization. */
  requestor?: Reference;
  /** Refers to CoverageEligibilityRequest. */
  request: Reference;
  outcome: EligibilityOutcomeCode;
  _outcome?: Element;
  disposition?: FhirString;
  _disposition?: Element;
  /** Refers to Organization. */
  insurer: Reference;
  insurance?: CoverageEligibilityResponseInsurance[];
  preAuthRef?: FhirString;
  _preAuthRef?: Element;
  form?: CodeableConcept;
  error?: CoverageEligibilityResponseErrors[];
}

/** CoverageEligibilityResponse.event */
export interface CoverageEligibilityResponseEvent extends BackboneElement {
  type: CodeableConcept;
  whenDateTime?: FhirDateTime;
  _whenDateTime?: Element;
  whenPeriod?: Period;
}

/** CoverageEligibilityResponse.insurance */
export interface CoverageEligibilityResponseInsurance extends BackboneElement {
  /** Refers to Coverage. */
  coverage: Reference;
  inforce?: FhirBoolean;
  _inforce?: Element;
  benefitPeriod?: Period;
  item?: CoverageEligibilityResponseItems[];
}

/** CoverageEligibilityResponse.insurance.item */
export interface CoverageEligibilityResponseItems extends BackboneElement {
  category?: CodeableConcept;
  productOrService?: CodeableConcept;
  modifier?: CodeableConcept[];
  /** Refers to Practitioner, PractitionerRole. */
  provider?: Reference;
  excluded?: FhirBoolean;
  _excluded?: Element;
  name?: FhirString;
  _name?: Element;
  description?: FhirString;
  _description?: Element;
  network?: CodeableConcept;
  unit?: CodeableConcept;
  term?: CodeableConcept;
  benefit?: CoverageEligibilityResponseBenefit[];
  authorizationRequired?: FhirBoolean;
  _authorizationRequired?: Element;
  authorizationSupporting?: CodeableConcept[];
  authorizationUrl?: FhirUri;
  _authorizationUrl?: Element;
}

/** CoverageEligibilityResponse.insurance.item.benefit */
export interface CoverageEligibilityResponseBenefit extends BackboneElement {
  type: CodeableConcept;
  allowedUnsignedInt?: FhirUnsignedInt;
  _allowedUnsignedInt?: Element;
  allowedString?: FhirString;
  _allowedString?: Element;
  allowedMoney?: Money;
  usedUnsignedInt?: FhirUnsignedInt;
  _usedUnsignedInt?: Element;
  usedString?: FhirString;
  _usedString?: Element;
  usedMoney?: Money;
}

/** CoverageEligibilityResponse.error */
export interface CoverageEligibilityResponseErrors extends BackboneElement {
  code: CodeableConcept;
  expression?: Array<FhirString | null>;
  _expression?: Array<Element | null>;
}

export interface DataRequirement extends DataType {
  type: FHIRTypesCode;
  _type?: Element;
  profile?: Array<FhirCanonical | null>;
  _profile?: Array<Element | null>;
  subjectCodeableConcept?: CodeableConcept;
  /** Refers to Group. */
  subjectReference?: Reference;
  mustSupport?: Array<FhirString | null>;
  _mustSupport?: Array<Element | null>;
  codeFilter?: DataRequirementCodeFilter[];
  dateFilter?: DataRequirementDateFilter[];
  valueFilter?: DataRequirementValueFilter[];
  limit?: FhirPositiveInt;
  _limit?: Element;
  sort?: DataRequirementSort[];
}

/** DataRequirement.codeFilter */
export interface DataRequirementCodeFilter extends Element {
  path?: FhirString;
  _path?: Element;
  searchParam?: FhirString;
  _searchParam?: Element;
  valueSet?: FhirCanonical;
  _valueSet?: Element;
  code?: Coding[];
}

/** DataRequirement.dateFilter */
export interface DataRequirementDateFilter extends Element {
  path?: FhirString;
  _path?: Element;
  searchParam?: FhirString;
  _searchParam?: Element;
  valueDateTime?: FhirDateTime;
  _valueDateTime?: Element;
  valuePeriod?: Period;
  valueDuration?: Duration;
}

/** DataRequirement.valueFilter */
export interface DataRequirementValueFilter extends Element {
  path?: FhirString;
  _path?: Element;
  searchParam?: FhirString;
  _searchParam?: Element;
  comparator?: ValueFilterComparatorCode;
  _comparator?: Element;
  valueDateTime?: FhirDateTime;
  _valueDateTime?: Element;
  valuePeriod?: Period;
  valueDuration?: Duration;
}

/** DataRequirement.sort */
export interface DataRequirementSort extends Element {
  path: FhirString;
  _path?: Element;
  direction: SortDirectionCode;
  _direction?: Element;
}

export interface DetectedIssue extends DomainResource {
  resourceType: "DetectedIssue";
  identifier?: Identifier[];
  status: DetectedIssueStatusCode;
  _status?: Element;
  category?: CodeableConcept[];
  code?: CodeableConcept;
  severity?: DetectedIssueSeverityCode;
  _severity?: Element;
  /** Refers to Patient, Group, Device, Location, Organization, Procedure, Practitioner, Medication, Substance, BiologicallyDerivedProduct, NutritionProduct. */
  subject?: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  identifiedDateTime?: FhirDateTime;
  _identifiedDateTime?: Element;
  identifiedPeriod?: Period;
  /** Refers to Patient, RelatedPerson, Practitioner, PractitionerRole, Device. */
  author?: Reference;
  implicated?: Reference[];
  evidence?: DetectedIssueEvidence[];
  detail?: FhirMarkdown;
  _detail?: Element;
  reference?: FhirUri;
  _reference?: Element;
  mitigation?: DetectedIssueMitigation[];
}

/** DetectedIssue.evidence */
export interface DetectedIssueEvidence extends BackboneElement {
  code?: CodeableConcept[];
  detail?: Reference[];
}

/** DetectedIssue.mitigation */
export interface DetectedIssueMitigation extends BackboneElement {
  action: CodeableConcept;
  date?: FhirDateTime;
  _date?: Element;
  /** Refers to Practitioner, PractitionerRole. */
  author?: Reference;
  note?: Annotation[];
}

export interface Device extends DomainResource {
  resourceType: "Device";
  identifier?: Identifier[];
  displayName?: FhirString;
  _displayName?: Element;
  /** Refers to DeviceDefinition. */
  definition?: CodeableReference;
  udiCarrier?: DeviceUdiCarrier[];
  status?: FHIRDeviceStatusCode;
  _status?: Element;
  availabilityStatus?: CodeableConcept;
  biologicalSourceEvent?: Identifier;
  manufacturer?: FhirString;
  _manufacturer?: Element;
  manufactureDate?: FhirDateTime;
  _manufactureDate?: Element;
  expirationDate?: FhirDateTime;
  _expirationDate?: Element;
  lotNumber?: FhirString;
  _lotNumber?: Element;
  serialNumber?: FhirString;
  _serialNumber?: Element;
  name?: DeviceName[];
  modelNumber?: FhirString;
  _modelNumber?: Element;
  partNumber?: FhirString;
  _partNumber?: Element;
  category?: CodeableConcept[];
  type?: CodeableConcept[];
  version?: DeviceVersion[];
  conformsTo?: DeviceConformsTo[];
  property?: DeviceProperty[];
  mode?: CodeableConcept;
  cycle?: Count;
  duration?: Duration;
  /** Refers to Organization. */
  owner?: Reference;
  contact?: ContactPoint[];
  /** Refers to Location. */
  location?: Reference;
  url?: FhirUri;
  _url?: Element;
  /** Refers to Endpoint. */
  endpoint?: Reference[];
  /** Refers to Device. */
  gateway?: CodeableReference[];
  note?: Annotation[];
  safety?: CodeableConcept[];
  /** Refers to Device. */
  parent?: Reference;
}

/** Device.udiCarrier */
export interface DeviceUdiCarrier extends BackboneElement {
  deviceIdentifier: FhirString;
  _deviceIdentifier?: Element;
  issuer: FhirUri;
  _issuer?: Element;
  jurisdiction?: FhirUri;
  _jurisdiction?: Element;
  carrierAIDC?: FhirBase64Binary;
  _carrierAIDC?: Element;
  carrierHRF?: FhirString;
  _carrierHRF?: Element;
  entryType?: UDIEntryTypeCode;
  _entryType?: Element;
}

/** Device.name */
export interface DeviceName extends BackboneElement {
  value: FhirString;
  _value?: Element;
  type: DeviceNameTypeCode;
  _type?: Element;
  display?: FhirBoolean;
  _display?: Element;
}

/** Device.version */
export interface DeviceVersion extends BackboneElement {
  type?: CodeableConcept;
  component?: Identifier;
  installDate?: FhirDateTime;
  _installDate?: Element;
  value: FhirString;
  _value?: Element;
}

/** Device.conformsTo */
export interface DeviceConformsTo extends BackboneElement {
  category?: CodeableConcept;
  specification: CodeableConcept;
  version?: FhirString;
  _version?: Element;
}

/** Device.property */
export interface DeviceProperty extends BackboneElement {
  type: CodeableConcept;
  valueQuantity?: Quantity;
  valueCodeableConcept?: CodeableConcept;
  valueString?: FhirString;
  _valueString?: Element;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueInteger?: FhirInteger;
  _valueInteger?: Element;
  valueRange?: Range;
  valueAttachment?: Attachment;
}

export interface DeviceAssociation extends DomainResource {
  resourceType: "DeviceAssociation";
  identifier?: Identifier[];
  /** Refers to Device. */
  device: Reference;
  category?: CodeableConcept[];
  status: CodeableConcept;
  statusReason?: CodeableConcept[];
  /** Refers to Patient, Group, Practitioner, RelatedPerson, Device. */
  subject?: Reference;
  /** Refers to BodyStructure. */
  bodyStructure?: Reference;
  period?: Period;
  operation?: DeviceAssociationOperation[];
}

/** DeviceAssociation.operation */
export interface DeviceAssociationOperation extends BackboneElement {
  status: CodeableConcept;
  /** Refers to Patient, Practitioner, RelatedPerson. */
  operator?: Reference[];
  period?: Period;
}

export interface DeviceDefinition extends DomainResource {
  resourceType: "DeviceDefinition";
  description?: FhirMarkdown;
  _description?: Element;
  identifier?: Identifier[];
  udiDeviceIdentifier?: DeviceDefinitionUdiDeviceIdentifier[];
  regulatoryIdentifier?: DeviceDefinitionRegulatoryIdentifier[];
  partNumber?: FhirString;
  _partNumber?: Element;
  /** Refers to Organization. */
  manufacturer?: Reference;
  deviceName?: DeviceDefinitionDeviceName[];
  modelNumber?: FhirString;
  _modelNumber?: Element;
  classification?: DeviceDefinitionClassification[];
  conformsTo?: DeviceDefinitionConformsTo[];
  hasPart?: DeviceDefinitionHasPart[];
  packaging?: DeviceDefinitionPackaging[];
  version?: DeviceDefinitionVersion[];
  safety?: CodeableConcept[];
  shelfLifeStorage?: ProductShelfLife[];
  languageCode?: CodeableConcept[];
  property?: DeviceDefinitionProperty[];
  /** Refers to Organization. */
  owner?: Reference;
  contact?: ContactPoint[];
  link?: DeviceDefinitionLink[];
  note?: Annotation[];
  material?: DeviceDefinitionMaterial[];
  productionIdentifierInUDI?: Array<DeviceProductionIdentifierInUDICode | null>;
  _productionIdentifierInUDI?: Array<Element | null>;
  guideline?: DeviceDefinitionGuideline;
  correctiveAction?: DeviceDefinitionCorrectiveAction;
  chargeItem?: DeviceDefinitionChargeItem[];
}

/** DeviceDefinition.udiDeviceIdentifier */
export interface DeviceDefinitionUdiDeviceIdentifier extends BackboneElement {
  deviceIdentifier: FhirString;
  _deviceIdentifier?: Element;
  issuer: FhirUri;
  _issuer?: Element;
  jurisdiction: FhirUri;
  _jurisdiction?: Element;
  marketDistribution?: DeviceDefinitionUdiDeviceIdentifierMarketDistribution[];
}

/** DeviceDefinition.udiDeviceIdentifier.marketDistribution */
export interface DeviceDefinitionUdiDeviceIdentifierMarketDistribution extends BackboneElement {
  marketPeriod: Period;
  subJurisdiction: FhirUri;
  _subJurisdiction?: Element;
}

/** DeviceDefinition.regulatoryIdentifier */
export interface DeviceDefinitionRegulatoryIdentifier extends BackboneElement {
  type: DeviceDefinitionRegulatoryIdentifierTypeCode;
  _type?: Element;
  deviceIdentifier: FhirString;
  _deviceIdentifier?: Element;
  issuer: FhirUri;
  _issuer?: Element;
  jurisdiction: FhirUri;
  _jurisdiction?: Element;
}

/** DeviceDefinition.deviceName */
export interface DeviceDefinitionDeviceName extends BackboneElement {
  name: FhirString;
  _name?: Element;
  type: DeviceNameTypeCode;
  _type?: Element;
}

/** DeviceDefinition.classification */
export interface DeviceDefinitionClassification extends BackboneElement {
  type: CodeableConcept;
  justification?: RelatedArtifact[];
}

/** DeviceDefinition.conformsTo */
export interface DeviceDefinitionConformsTo extends BackboneElement {
  category?: CodeableConcept;
  specification: CodeableConcept;
  version?: Array<FhirString | null>;
  _version?: Array<Element | null>;
  source?: RelatedArtifact[];
}

/** DeviceDefinition.hasPart */
export interface DeviceDefinitionHasPart extends BackboneElement {
  /** Refers to DeviceDefinition. */
  reference: Reference;
  count?: FhirInteger;
  _count?: Element;
}

/** DeviceDefinition.packaging */
export interface DeviceDefinitionPackaging extends BackboneElement {
  identifier?: Identifier;
  type?: CodeableConcept;
  count?: FhirInteger;
  _count?: Element;
  distributor?: DeviceDefinitionPackagingDistributor[];
  udiDeviceIdentifier?: DeviceDefinitionUdiDeviceIdentifier[];
  packaging?: DeviceDefinitionPackaging[];
}

/** DeviceDefinition.packaging.distributor */
export interface DeviceDefinitionPackagingDistributor extends BackboneElement {
  name?: FhirString;
  _name?: Element;
  /** Refers to Organization. */
  organizationReference?: Reference[];
}

/** DeviceDefinition.version */
export interface DeviceDefinitionVersion extends BackboneElement {
  type?: CodeableConcept;
  component?: Identifier;
  value: FhirString;
  _value?: Element;
}

/** DeviceDefinition.property */
export interface DeviceDefinitionProperty extends BackboneElement {
  type: CodeableConcept;
  valueQuantity?: Quantity;
  valueCodeableConcept?: CodeableConcept;
  valueString?: FhirString;
  _valueString?: Element;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueInteger?: FhirInteger;
  _valueInteger?: Element;
  valueRange?: Range;
  valueAttachment?: Attachment;
}

/** DeviceDefinition.link */
export interface DeviceDefinitionLink extends BackboneElement {
  relation: Coding;
  /** Refers to DeviceDefinition. */
  relatedDevice: CodeableReference;
}

/** DeviceDefinition.material */
export interface DeviceDefinitionMaterial extends BackboneElement {
  substance: CodeableConcept;
  alternate?: FhirBoolean;
  _alternate?: Element;
  allergenicIndicator?: FhirBoolean;
  _allergenicIndicator?: Element;
}

/** DeviceDefinition.guideline */
export interface DeviceDefinitionGuideline extends BackboneElement {
  useContext?: UsageContext[];
  usageInstruction?: FhirMarkdown;
  _usageInstruction?: Element;
  relatedArtifact?: RelatedArtifact[];
  indication?: CodeableConcept[];
  contraindication?: CodeableConcept[];
  warning?: CodeableConcept[];
  intendedUse?: FhirString;
  _intendedUse?: Element;
}

/** DeviceDefinition.correctiveAction */
export interface DeviceDefinitionCorrectiveAction extends BackboneElement {
  recall: FhirBoolean;
  _recall?: Element;
  scope?: DeviceCorrectiveActionScopeCode;
  _scope?: Element;
  period: Period;
}

/** DeviceDefinition.chargeItem */
export interface DeviceDefinitionChargeItem extends BackboneElement {
  /** Refers to ChargeItemDefinition. */
  chargeItemCode: CodeableReference;
  count: Quantity;
  effectivePeriod?: Period;
  useContext?: UsageContext[];
}

export interface DeviceDispense extends DomainResource {
  resourceType: "DeviceDispense";
  identifier?: Identifier[];
  /** Refers to CarePlan, DeviceRequest. */
  basedOn?: Reference[];
  /** Refers to Procedure. */
  partOf?: Reference[];
  status: DeviceDispenseStatusCode;
  _status?: Element;
  /** Refers to DetectedIssue. */
  statusReason?: CodeableReference;
  category?: CodeableConcept[];
  /** Refers to Device, DeviceDefinition. */
  device: CodeableReference;
  /** Refers to Patient, Practitioner. */
  subject: Reference;
  /** Refers to Patient, Practitioner, RelatedPerson, Location, PractitionerRole. */
  receiver?: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  supportingInformation?: Reference[];
  performer?: DeviceDispensePerformer[];
  /** Refers to Location. */
  location?: Reference;
  type?: CodeableConcept;
  quantity?: Quantity;
  preparedDate?: FhirDateTime;
  _preparedDate?: Element;
  whenHandedOver?: FhirDateTime;
  _whenHandedOver?: Element;
  /** Refers to Location. */
  destination?: Reference;
  note?: Annotation[];
  usageInstruction?: FhirMarkdown;
  _usageInstruction?: Element;
  /** Refers to Provenance. */
  eventHistory?: Reference[];
}

/** DeviceDispense.performer */
export interface DeviceDispensePerformer extends BackboneElement {
  function?: CodeableConcept;
  /** Refers to Practitioner, PractitionerRole, Organization, Patient, Device, RelatedPerson, CareTeam. */
  actor: Reference;
}

export interface DeviceMetric extends DomainResource {
  resourceType: "DeviceMetric";
  identifier?: Identifier[];
  type: CodeableConcept;
  unit?: CodeableConcept;
  /** Refers to Device. */
  device: Reference;
  operationalStatus?: DeviceMetricOperationalStatusCode;
  _operationalStatus?: Element;
  color?: FhirCode;
  _color?: Element;
  category: DeviceMetricCategoryCode;
  _category?: Element;
  measurementFrequency?: Quantity;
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
  instantiatesCanonical?: Array<FhirCanonical | null>;
  _instantiatesCanonical?: Array<Element | null>;
  instantiatesUri?: Array<FhirUri | null>;
  _instantiatesUri?: Array<Element | null>;
  basedOn?: Reference[];
  /** Refers to DeviceRequest. */
  replaces?: Reference[];
  groupIdentifier?: Identifier;
  status?: RequestStatusCode;
  _status?: Element;
  intent: RequestIntentCode;
  _intent?: Element;
  priority?: RequestPriorityCode;
  _priority?: Element;
  doNotPerform?: FhirBoolean;
  _doNotPerform?: Element;
  /** Refers to Device, DeviceDefinition. */
  code: CodeableReference;
  quantity?: FhirInteger;
  _quantity?: Element;
  parameter?: DeviceRequestParameter[];
  /** Refers to Patient, Group, Location, Device. */
  subject: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  occurrenceDateTime?: FhirDateTime;
  _occurrenceDateTime?: Element;
  occurrencePeriod?: Period;
  occurrenceTiming?: Timing;
  authoredOn?: FhirDateTime;
  _authoredOn?: Element;
  /** Refers to Device, Practitioner, PractitionerRole, Organization. */
  requester?: Reference;
  /** Refers to Practitioner, PractitionerRole, Organization, CareTeam, HealthcareService, Patient, Device, RelatedPerson. */
  performer?: CodeableReference;
  /** Refers to Condition, Observation, DiagnosticReport, DocumentReference. */
  reason?: CodeableReference[];
  asNeeded?: FhirBoolean;
  _asNeeded?: Element;
  asNeededFor?: CodeableConcept;
  /** Refers to Coverage, ClaimResponse. */
  insurance?: Reference[];
  supportingInfo?: Reference[];
  note?: Annotation[];
  /** Refers to Provenance. */
  relevantHistory?: Reference[];
}

/** DeviceRequest.parameter */
export interface DeviceRequestParameter extends BackboneElement {
  code?: CodeableConcept;
  valueCodeableConcept?: CodeableConcept;
  valueQuantity?: Quantity;
  valueRange?: Range;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
}

export interface DeviceUsage extends DomainResource {
  resourceType: "DeviceUsage";
  identifier?: Identifier[];
  /** Refers to ServiceRequest. */
  basedOn?: Reference[];
  status: DeviceUsageStatusCode;
  _status?: Element;
  category?: CodeableConcept[];
  /** Refers to Patient. */
  patient: Reference;
  /** Refers to ServiceRequest, Procedure, Claim, Observation, QuestionnaireResponse, DocumentReference. */
  derivedFrom?: Reference[];
  /** Refers to Encounter, EpisodeOfCare. */
  context?: Reference;
  timingTiming?: Timing;
  timingPeriod?: Period;
  timingDateTime?: FhirDateTime;
  _timingDateTime?: Element;
  dateAsserted?: FhirDateTime;
  _dateAsserted?: Element;
  usageStatus?: CodeableConcept;
  usageReason?: CodeableConcept[];
  adherence?: DeviceUsageAdherence;
  /** Refers to Patient, Practitioner, PractitionerRole, RelatedPerson, Organization. */
  informationSource?: Reference;
  /** Refers to Device, DeviceDefinition. */
  device: CodeableReference;
  /** Refers to Condition, Observation, DiagnosticReport, DocumentReference, Procedure. */
  reason?: CodeableReference[];
  /** Refers to BodyStructure. */
  bodySite?: CodeableReference;
  note?: Annotation[];
}

/** DeviceUsage.adherence */
export interface DeviceUsageAdherence extends BackboneElement {
  code: CodeableConcept;
  reason: CodeableConcept[];
}

export interface DiagnosticReport extends DomainResource {
  resourceType: "DiagnosticReport";
  identifier?: Identifier[];
  /** Refers to CarePlan, ImmunizationRecommendation, MedicationRequest, NutritionOrder, ServiceRequest. */
  basedOn?: Reference[];
  status: DiagnosticReportStatusCode;
  _status?: Element;
  category?: CodeableConcept[];
  code: CodeableConcept;
  /** Refers to Patient, Group, Device, Location, Organization, Practitioner, Medication, Substance, BiologicallyDerivedProduct. */
  subject?: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  effectiveDateTime?: FhirDateTime;
  _effectiveDateTime?: Element;
  effectivePeriod?: Period;
  issued?: FhirInstant;
  _issued?: Element;
  /** Refers to Practitioner, PractitionerRole, Organization, CareTeam. */
  performer?: Reference[];
  /** Refers to Practitioner, PractitionerRole, Organization, CareTeam. */
  resultsInterpreter?: Reference[];
  /** Refers to Specimen. */
  specimen?: Reference[];
  /** Refers to Observation. */
  result?: Reference[];
  note?: Annotation[];
  /** Refers to GenomicStudy, ImagingStudy. */
  study?: Reference[];
  supportingInfo?: DiagnosticReportSupportingInfo[];
  media?: DiagnosticReportMedia[];
  /** Refers to Composition. */
  composition?: Reference;
  conclusion?: FhirMarkdown;
  _conclusion?: Element;
  conclusionCode?: CodeableConcept[];
  presentedForm?: Attachment[];
}

/** DiagnosticReport.supportingInfo */
export interface DiagnosticReportSupportingInfo extends BackboneElement {
  type: CodeableConcept;
  /** Refers to Procedure, Observation, DiagnosticReport, Citation. */
  reference: Reference;
}

/** DiagnosticReport.media */
export interface DiagnosticReportMedia extends BackboneElement {
  comment?: FhirString;
  _comment?: Element;
  /** Refers to DocumentReference. */
  link: Reference;
}

export interface Distance extends Quantity {}

export interface DocumentReference extends DomainResource {
  resourceType: "DocumentReference";
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  /** Refers to Appointment, AppointmentResponse, CarePlan, Claim, CommunicationRequest, Contract, CoverageEligibilityRequest, DeviceRequest, EnrollmentRequest, ImmunizationRecommendation, MedicationRequest, NutritionOrder, RequestOrchestration, ServiceRequest, SupplyRequest, VisionPrescription. */
  basedOn?: Reference[];
  status: DocumentReferenceStatusCode;
  _status?: Element;
  docStatus?: CompositionStatusCode;
  _docStatus?: Element;
  modality?: CodeableConcept[];
  type?: CodeableConcept;
  category?: CodeableConcept[];
  subject?: Reference;
  /** Refers to Appointment, Encounter, EpisodeOfCare. */
  context?: Reference[];
  event?: CodeableReference[];
  /** Refers to BodyStructure. */
  bodySite?: CodeableReference[];
  facilityType?: CodeableConcept;
  practiceSetting?: CodeableConcept;
  period?: Period;
  date?: FhirInstant;
  _date?: Element;
  /** Refers to Practitioner, PractitionerRole, Organization, Device, Patient, RelatedPerson, CareTeam. */
  author?: Reference[];
  attester?: DocumentReferenceAttester[];
  /** Refers to Organization. */
  custodian?: Reference;
  relatesTo?: DocumentReferenceRelatesTo[];
  description?: FhirMarkdown;
  _description?: Element;
  securityLabel?: CodeableConcept[];
  content: DocumentReferenceContent[];
}

/** DocumentReference.attester */
export interface DocumentReferenceAttester extends BackboneElement {
  mode: CodeableConcept;
  time?: FhirDateTime;
  _time?: Element;
  /** Refers to Patient, RelatedPerson, Practitioner, PractitionerRole, Organization. */
  party?: Reference;
}

/** DocumentReference.relatesTo */
export interface DocumentReferenceRelatesTo extends BackboneElement {
  code: CodeableConcept;
  /** Refers to DocumentReference. */
  target: Reference;
}

/** DocumentReference.content */
export interface DocumentReferenceContent extends BackboneElement {
  attachment: Attachment;
  profile?: DocumentReferenceContentProfile[];
}

/** DocumentReference.content.profile */
export interface DocumentReferenceContentProfile extends BackboneElement {
  valueCoding?: Coding;
  valueUri?: FhirUri;
  _valueUri?: Element;
  valueCanonical?: FhirCanonical;
  _valueCanonical?: Element;
}

export interface Dosage extends BackboneType {
  sequence?: FhirInteger;
  _sequence?: Element;
  text?: FhirString;
  _text?: Element;
  additionalInstruction?: CodeableConcept[];
  patientInstruction?: FhirString;
  _patientInstruction?: Element;
  timing?: Timing;
  asNeeded?: FhirBoolean;
  _asNeeded?: Element;
  asNeededFor?: CodeableConcept[];
  site?: CodeableConcept;
  route?: CodeableConcept;
  method?: CodeableConcept;
  doseAndRate?: DosageDoseAndRate[];
  maxDosePerPeriod?: Ratio[];
  maxDosePerAdministration?: Quantity;
  maxDosePerLifetime?: Quantity;
}

/** Dosage.doseAndRate */
export interface DosageDoseAndRate extends Element {
  type?: CodeableConcept;
  doseRange?: Range;
  doseQuantity?: Quantity;
  rateRatio?: Ratio;
  rateRange?: Range;
  rateQuantity?: Quantity;
}

export interface Duration extends Quantity {}

export interface ElementDefinition extends BackboneType {
  path: FhirString;
  _path?: Element;
  representation?: Array<PropertyRepresentationCode | null>;
  _representation?: Array<Element | null>;
  sliceName?: FhirString;
  _sliceName?: Element;
  sliceIsConstraining?: FhirBoolean;
  _sliceIsConstraining?: Element;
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
  defaultValueCanonical?: FhirCanonical;
  _defaultValueCanonical?: Element;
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
  defaultValueInteger64?: FhirInteger64;
  _defaultValueInteger64?: Element;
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
  defaultValueUrl?: FhirUrl;
  _defaultValueUrl?: Element;
  defaultValueUuid?: FhirUuid;
  _defaultValueUuid?: Element;
  defaultValueAddress?: Address;
  defaultValueAge?: Age;
  defaultValueAnnotation?: Annotation;
  defaultValueAttachment?: Attachment;
  defaultValueCodeableConcept?: CodeableConcept;
  defaultValueCodeableReference?: CodeableReference;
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
  defaultValueRatioRange?: RatioRange;
  defaultValueReference?: Reference;
  defaultValueSampledData?: SampledData;
  defaultValueSignature?: Signature;
  defaultValueTiming?: Timing;
  defaultValueContactDetail?: ContactDetail;
  defaultValueDataRequirement?: DataRequirement;
  defaultValueExpression?: Expression;
  defaultValueParameterDefinition?: ParameterDefinition;
  defaultValueRelatedArtifact?: RelatedArtifact;
  defaultValueTriggerDefinition?: TriggerDefinition;
  defaultValueUsageContext?: UsageContext;
  defaultValueAvailability?: Availability;
  defaultValueExtendedContactDetail?: ExtendedContactDetail;
  defaultValueDosage?: Dosage;
  defaultValueMeta?: Meta;
  meaningWhenMissing?: FhirMarkdown;
  _meaningWhenMissing?: Element;
  orderMeaning?: FhirString;
  _orderMeaning?: Element;
  fixedBase64Binary?: FhirBase64Binary;
  _fixedBase64Binary?: Element;
  fixedBoolean?: FhirBoolean;
  _fixedBoolean?: Element;
  fixedCanonical?: FhirCanonical;
  _fixedCanonical?: Element;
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
  fixedInteger64?: FhirInteger64;
  _fixedInteger64?: Element;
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
  fixedUrl?: FhirUrl;
  _fixedUrl?: Element;
  fixedUuid?: FhirUuid;
  _fixedUuid?: Element;
  fixedAddress?: Address;
  fixedAge?: Age;
  fixedAnnotation?: Annotation;
  fixedAttachment?: Attachment;
  fixedCodeableConcept?: CodeableConcept;
  fixedCodeableReference?: CodeableReference;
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
  fixedRatioRange?: RatioRange;
  fixedReference?: Reference;
  fixedSampledData?: SampledData;
  fixedSignature?: Signature;
  fixedTiming?: Timing;
  fixedContactDetail?: ContactDetail;
  fixedDataRequirement?: DataRequirement;
  fixedExpression?: Expression;
  fixedParameterDefinition?: ParameterDefinition;
  fixedRelatedArtifact?: RelatedArtifact;
  fixedTriggerDefinition?: TriggerDefinition;
  fixedUsageContext?: UsageContext;
  fixedAvailability?: Availability;
  fixedExtendedContactDetail?: ExtendedContactDetail;
  fixedDosage?: Dosage;
  fixedMeta?: Meta;
  patternBase64Binary?: FhirBase64Binary;
  _patternBase64Binary?: Element;
  patternBoolean?: FhirBoolean;
  _patternBoolean?: Element;
  patternCanonical?: FhirCanonical;
  _patternCanonical?: Element;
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
  patternInteger64?: FhirInteger64;
  _patternInteger64?: Element;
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
  patternUrl?: FhirUrl;
  _patternUrl?: Element;
  patternUuid?: FhirUuid;
  _patternUuid?: Element;
  patternAddress?: Address;
  patternAge?: Age;
  patternAnnotation?: Annotation;
  patternAttachment?: Attachment;
  patternCodeableConcept?: CodeableConcept;
  patternCodeableReference?: CodeableReference;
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
  patternRatioRange?: RatioRange;
  patternReference?: Reference;
  patternSampledData?: SampledData;
  patternSignature?: Signature;
  patternTiming?: Timing;
  patternContactDetail?: ContactDetail;
  patternDataRequirement?: DataRequirement;
  patternExpression?: Expression;
  patternParameterDefinition?: ParameterDefinition;
  patternRelatedArtifact?: RelatedArtifact;
  patternTriggerDefinition?: TriggerDefinition;
  patternUsageContext?: UsageContext;
  patternAvailability?: Availability;
  patternExtendedContactDetail?: ExtendedContactDetail;
  patternDosage?: Dosage;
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
  minValueInteger64?: FhirInteger64;
  _minValueInteger64?: Element;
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
  maxValueInteger64?: FhirInteger64;
  _maxValueInteger64?: Element;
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
  mustHaveValue?: FhirBoolean;
  _mustHaveValue?: Element;
  valueAlternatives?: Array<FhirCanonical | null>;
  _valueAlternatives?: Array<Element | null>;
  mustSupport?: FhirBoolean;
  _mustSupport?: Element;
  isModifier?: FhirBoolean;
  _isModifier?: Element;
  isModifierReason?: FhirString;
  _isModifierReason?: Element;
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
  profile?: Array<FhirCanonical | null>;
  _profile?: Array<Element | null>;
  targetProfile?: Array<FhirCanonical | null>;
  _targetProfile?: Array<Element | null>;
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
  valueCanonical?: FhirCanonical;
  _valueCanonical?: Element;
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
  valueInteger64?: FhirInteger64;
  _valueInteger64?: Element;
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
  valueUrl?: FhirUrl;
  _valueUrl?: Element;
  valueUuid?: FhirUuid;
  _valueUuid?: Element;
  valueAddress?: Address;
  valueAge?: Age;
  valueAnnotation?: Annotation;
  valueAttachment?: Attachment;
  valueCodeableConcept?: CodeableConcept;
  valueCodeableReference?: CodeableReference;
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
  valueRatioRange?: RatioRange;
  valueReference?: Reference;
  valueSampledData?: SampledData;
  valueSignature?: Signature;
  valueTiming?: Timing;
  valueContactDetail?: ContactDetail;
  valueDataRequirement?: DataRequirement;
  valueExpression?: Expression;
  valueParameterDefinition?: ParameterDefinition;
  valueRelatedArtifact?: RelatedArtifact;
  valueTriggerDefinition?: TriggerDefinition;
  valueUsageContext?: UsageContext;
  valueAvailability?: Availability;
  valueExtendedContactDetail?: ExtendedContactDetail;
  valueDosage?: Dosage;
  valueMeta?: Meta;
}

/** ElementDefinition.constraint */
export interface ElementDefinitionConstraint extends Element {
  key: FhirId;
  _key?: Element;
  requirements?: FhirMarkdown;
  _requirements?: Element;
  severity: ConstraintSeverityCode;
  _severity?: Element;
  suppress?: FhirBoolean;
  _suppress?: Element;
  human: FhirString;
  _human?: Element;
  expression?: FhirString;
  _expression?: Element;
  source?: FhirCanonical;
  _source?: Element;
}

/** ElementDefinition.binding */
export interface ElementDefinitionBinding extends Element {
  strength: BindingStrengthCode;
  _strength?: Element;
  description?: FhirMarkdown;
  _description?: Element;
  valueSet?: FhirCanonical;
  _valueSet?: Element;
  additional?: ElementDefinitionBindingAdditional[];
}

/** ElementDefinition.binding.additional */
export interface ElementDefinitionBindingAdditional extends Element {
  purpose: AdditionalBindingPurposeVSCode;
  _purpose?: Element;
  valueSet: FhirCanonical;
  _valueSet?: Element;
  documentation?: FhirMarkdown;
  _documentation?: Element;
  shortDoco?: FhirString;
  _shortDoco?: Element;
  usage?: UsageContext[];
  any?: FhirBoolean;
  _any?: Element;
}

/** ElementDefinition.mapping */
export interface ElementDefinitionMapping extends Element {
  identity: FhirId;
  _identity?: Element;
  language?: FhirCode;
  _language?: Element;
  map: FhirString;
  _map?: Element;
  comment?: FhirMarkdown;
  _comment?: Element;
}

export interface Encounter extends DomainResource {
  resourceType: "Encounter";
  identifier?: Identifier[];
  status: EncounterStatusCode;
  _status?: Element;
  class?: CodeableConcept[];
  priority?: CodeableConcept;
  type?: CodeableConcept[];
  /** Refers to HealthcareService. */
  serviceType?: CodeableReference[];
  /** Refers to Patient, Group. */
  subject?: Reference;
  subjectStatus?: CodeableConcept;
  /** Refers to EpisodeOfCare. */
  episodeOfCare?: Reference[];
  /** Refers to CarePlan, DeviceRequest, MedicationRequest, ServiceRequest. */
  basedOn?: Reference[];
  /** Refers to CareTeam. */
  careTeam?: Reference[];
  /** Refers to Encounter. */
  partOf?: Reference;
  /** Refers to Organization. */
  serviceProvider?: Reference;
  participant?: EncounterParticipant[];
  /** Refers to Appointment. */
  appointment?: Reference[];
  virtualService?: VirtualServiceDetail[];
  actualPeriod?: Period;
  plannedStartDate?: FhirDateTime;
  _plannedStartDate?: Element;
  plannedEndDate?: FhirDateTime;
  _plannedEndDate?: Element;
  length?: Duration;
  reason?: EncounterReason[];
  diagnosis?: EncounterDiagnosis[];
  /** Refers to Account. */
  account?: Reference[];
  dietPreference?: CodeableConcept[];
  specialArrangement?: CodeableConcept[];
  specialCourtesy?: CodeableConcept[];
  admission?: EncounterAdmission;
  location?: EncounterLocation[];
}

/** Encounter.participant */
export interface EncounterParticipant extends BackboneElement {
  type?: CodeableConcept[];
  period?: Period;
  /** Refers to Patient, Group, RelatedPerson, Practitioner, PractitionerRole, Device, HealthcareService. */
  actor?: Reference;
}

/** Encounter.reason */
export interface EncounterReason extends BackboneElement {
  use?: CodeableConcept[];
  /** Refers to Condition, DiagnosticReport, Observation, ImmunizationRecommendation, Procedure. */
  value?: CodeableReference[];
}

/** Encounter.diagnosis */
export interface EncounterDiagnosis extends BackboneElement {
  /** Refers to Condition. */
  condition?: CodeableReference[];
  use?: CodeableConcept[];
}

/** Encounter.admission */
export interface EncounterAdmission extends BackboneElement {
  preAdmissionIdentifier?: Identifier;
  /** Refers to Location, Organization. */
  origin?: Reference;
  admitSource?: CodeableConcept;
  reAdmission?: CodeableConcept;
  /** Refers to Location, Organization. */
  destination?: Reference;
  dischargeDisposition?: CodeableConcept;
}

/** Encounter.location */
export interface EncounterLocation extends BackboneElement {
  /** Refers to Location. */
  location: Reference;
  status?: EncounterLocationStatusCode;
  _status?: Element;
  form?: CodeableConcept;
  period?: Period;
}

export interface EncounterHistory extends DomainResource {
  resourceType: "EncounterHistory";
  /** Refers to Encounter. */
  encounter?: Reference;
  identifier?: Identifier[];
  status: EncounterStatusCode;
  _status?: Element;
  class: CodeableConcept;
  type?: CodeableConcept[];
  /** Refers to HealthcareService. */
  serviceType?: CodeableReference[];
  /** Refers to Patient, Group. */
  subject?: Reference;
  subjectStatus?: CodeableConcept;
  actualPeriod?: Period;
  plannedStartDate?: FhirDateTime;
  _plannedStartDate?: Element;
  plannedEndDate?: FhirDateTime;
  _plannedEndDate?: Element;
  length?: Duration;
  location?: EncounterHistoryLocation[];
}

/** EncounterHistory.location */
export interface EncounterHistoryLocation extends BackboneElement {
  /** Refers to Location. */
  location: Reference;
  form?: CodeableConcept;
}

export interface Endpoint extends DomainResource {
  resourceType: "Endpoint";
  identifier?: Identifier[];
  status: EndpointStatusCode;
  _status?: Element;
  connectionType: CodeableConcept[];
  name?: FhirString;
  _name?: Element;
  description?: FhirString;
  _description?: Element;
  environmentType?: CodeableConcept[];
  /** Refers to Organization. */
  managingOrganization?: Reference;
  contact?: ContactPoint[];
  period?: Period;
  payload?: EndpointPayload[];
  address: FhirUrl;
  _address?: Element;
  header?: Array<FhirString | null>;
  _header?: Array<Element | null>;
}

/** Endpoint.payload */
export interface EndpointPayload extends BackboneElement {
  type?: CodeableConcept[];
  mimeType?: Array<FhirCode | null>;
  _mimeType?: Array<Element | null>;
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
  /** Refers to Practitioner, PractitionerRole, Organization. */
  provider?: Reference;
  /** Refers to Patient. */
  candidate?: Reference;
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
  outcome?: EnrollmentOutcomeCode;
  _outcome?: Element;
  disposition?: FhirString;
  _disposition?: Element;
  created?: FhirDateTime;
  _created?: Element;
  /** Refers to Organization. */
  organization?: Reference;
  /** Refers to Practitioner, PractitionerRole, Organization. */
  requestProvider?: Reference;
}

export interface EpisodeOfCare extends DomainResource {
  resourceType: "EpisodeOfCare";
  identifier?: Identifier[];
  status: EpisodeOfCareStatusCode;
  _status?: Element;
  statusHistory?: EpisodeOfCareStatusHistory[];
  type?: CodeableConcept[];
  reason?: EpisodeOfCareReason[];
  diagnosis?: EpisodeOfCareDiagnosis[];
  /** Refers to Patient. */
  patient: Reference;
  /** Refers to Organization. */
  managingOrganization?: Reference;
  period?: Period;
  /** Refers to ServiceRequest. */
  referralRequest?: Reference[];
  /** Refers to Practitioner, PractitionerRole. */
  careManager?: Reference;
  /** Refers to CareTeam. */
  careTeam?: Reference[];
  /** Refers to Account. */
  account?: Reference[];
}

/** EpisodeOfCare.statusHistory */
export interface EpisodeOfCareStatusHistory extends BackboneElement {
  status: EpisodeOfCareStatusCode;
  _status?: Element;
  period: Period;
}

/** EpisodeOfCare.reason */
export interface EpisodeOfCareReason extends BackboneElement {
  use?: CodeableConcept;
  /** Refers to Condition, Procedure, Observation, HealthcareService. */
  value?: CodeableReference[];
}

/** EpisodeOfCare.diagnosis */
export interface EpisodeOfCareDiagnosis extends BackboneElement {
  /** Refers to Condition. */
  condition?: CodeableReference[];
  use?: CodeableConcept;
}

export interface EventDefinition extends DomainResource {
  resourceType: "EventDefinition";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  versionAlgorithmString?: FhirString;
  _versionAlgorithmString?: Element;
  versionAlgorithmCoding?: Coding;
  name?: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
  subtitle?: FhirString;
  _subtitle?: Element;
  status: PublicationStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  subjectCodeableConcept?: CodeableConcept;
  /** Refers to Group. */
  subjectReference?: Reference;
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
  usage?: FhirMarkdown;
  _usage?: Element;
  copyright?: FhirMarkdown;
  _copyright?: Element;
  copyrightLabel?: FhirString;
  _copyrightLabel?: Element;
  approvalDate?: FhirDate;
  _approvalDate?: Element;
  lastReviewDate?: FhirDate;
  _lastReviewDate?: Element;
  effectivePeriod?: Period;
  topic?: CodeableConcept[];
  author?: ContactDetail[];
  editor?: ContactDetail[];
  reviewer?: ContactDetail[];
  endorser?: ContactDetail[];
  relatedArtifact?: RelatedArtifact[];
  trigger: TriggerDefinition[];
}

export interface Evidence extends DomainResource {
  resourceType: "Evidence";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  versionAlgorithmString?: FhirString;
  _versionAlgorithmString?: Element;
  versionAlgorithmCoding?: Coding;
  name?: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
  /** Refers to Citation. */
  citeAsReference?: Reference;
  citeAsMarkdown?: FhirMarkdown;
  _citeAsMarkdown?: Element;
  status: PublicationStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  date?: FhirDateTime;
  _date?: Element;
  approvalDate?: FhirDate;
  _approvalDate?: Element;
  lastReviewDate?: FhirDate;
  _lastReviewDate?: Element;
  publisher?: FhirString;
  _publisher?: Element;
  contact?: ContactDetail[];
  author?: ContactDetail[];
  editor?: ContactDetail[];
  reviewer?: ContactDetail[];
  endorser?: ContactDetail[];
  useContext?: UsageContext[];
  purpose?: FhirMarkdown;
  _purpose?: Element;
  copyright?: FhirMarkdown;
  _copyright?: Element;
  copyrightLabel?: FhirString;
  _copyrightLabel?: Element;
  relatedArtifact?: RelatedArtifact[];
  description?: FhirMarkdown;
  _description?: Element;
  assertion?: FhirMarkdown;
  _assertion?: Element;
  note?: Annotation[];
  variableDefinition: EvidenceVariableDefinition[];
  synthesisType?: CodeableConcept;
  studyDesign?: CodeableConcept[];
  statistic?: EvidenceStatistic[];
  certainty?: EvidenceCertainty[];
}

/** Evidence.variableDefinition */
export interface EvidenceVariableDefinition extends BackboneElement {
  description?: FhirMarkdown;
  _description?: Element;
  note?: Annotation[];
  variableRole: CodeableConcept;
  /** Refers to Group, EvidenceVariable. */
  observed?: Reference;
  /** Refers to Group, EvidenceVariable. */
  intended?: Reference;
  directnessMatch?: CodeableConcept;
}

/** Evidence.statistic */
export interface EvidenceStatistic extends BackboneElement {
  description?: FhirMarkdown;
  _description?: Element;
  note?: Annotation[];
  statisticType?: CodeableConcept;
  category?: CodeableConcept;
  quantity?: Quantity;
  numberOfEvents?: FhirUnsignedInt;
  _numberOfEvents?: Element;
  numberAffected?: FhirUnsignedInt;
  _numberAffected?: Element;
  sampleSize?: EvidenceStatisticSampleSize;
  attributeEstimate?: EvidenceStatisticAttributeEstimate[];
  modelCharacteristic?: EvidenceStatisticModelCharacteristic[];
}

/** Evidence.statistic.sampleSize */
export interface EvidenceStatisticSampleSize extends BackboneElement {
  description?: FhirMarkdown;
  _description?: Element;
  note?: Annotation[];
  numberOfStudies?: FhirUnsignedInt;
  _numberOfStudies?: Element;
  numberOfParticipants?: FhirUnsignedInt;
  _numberOfParticipants?: Element;
  knownDataCount?: FhirUnsignedInt;
  _knownDataCount?: Element;
}

/** Evidence.statistic.attributeEstimate */
export interface EvidenceStatisticAttributeEstimate extends BackboneElement {
  description?: FhirMarkdown;
  _description?: Element;
  note?: Annotation[];
  type?: CodeableConcept;
  quantity?: Quantity;
  level?: FhirDecimal;
  _level?: Element;
  range?: Range;
  attributeEstimate?: EvidenceStatisticAttributeEstimate[];
}

/** Evidence.statistic.modelCharacteristic */
export interface EvidenceStatisticModelCharacteristic extends BackboneElement {
  code: CodeableConcept;
  value?: Quantity;
  variable?: EvidenceStatisticModelCharacteristicVariable[];
  attributeEstimate?: EvidenceStatisticAttributeEstimate[];
}

/** Evidence.statistic.modelCharacteristic.variable */
export interface EvidenceStatisticModelCharacteristicVariable extends BackboneElement {
  /** Refers to Group, EvidenceVariable. */
  variableDefinition: Reference;
  handling?: EvidenceVariableHandlingCode;
  _handling?: Element;
  valueCategory?: CodeableConcept[];
  valueQuantity?: Quantity[];
  valueRange?: Range[];
}

/** Evidence.certainty */
export interface EvidenceCertainty extends BackboneElement {
  description?: FhirMarkdown;
  _description?: Element;
  note?: Annotation[];
  type?: CodeableConcept;
  rating?: CodeableConcept;
  rater?: FhirString;
  _rater?: Element;
  subcomponent?: EvidenceCertainty[];
}

export interface EvidenceReport extends DomainResource {
  resourceType: "EvidenceReport";
  url?: FhirUri;
  _url?: Element;
  status: PublicationStatusCode;
  _status?: Element;
  useContext?: UsageContext[];
  identifier?: Identifier[];
  relatedIdentifier?: Identifier[];
  /** Refers to Citation. */
  citeAsReference?: Reference;
  citeAsMarkdown?: FhirMarkdown;
  _citeAsMarkdown?: Element;
  type?: CodeableConcept;
  note?: Annotation[];
  relatedArtifact?: RelatedArtifact[];
  subject: EvidenceReportSubject;
  publisher?: FhirString;
  _publisher?: Element;
  contact?: ContactDetail[];
  author?: ContactDetail[];
  editor?: ContactDetail[];
  reviewer?: ContactDetail[];
  endorser?: ContactDetail[];
  relatesTo?: EvidenceReportRelatesTo[];
  section?: EvidenceReportSection[];
}

/** EvidenceReport.subject */
export interface EvidenceReportSubject extends BackboneElement {
  characteristic?: EvidenceReportSubjectCharacteristic[];
  note?: Annotation[];
}

/** EvidenceReport.subject.characteristic */
export interface EvidenceReportSubjectCharacteristic extends BackboneElement {
  code: CodeableConcept;
  valueReference?: Reference;
  valueCodeableConcept?: CodeableConcept;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueQuantity?: Quantity;
  valueRange?: Range;
  exclude?: FhirBoolean;
  _exclude?: Element;
  period?: Period;
}

/** EvidenceReport.relatesTo */
export interface EvidenceReportRelatesTo extends BackboneElement {
  code: ReportRelationshipTypeCode;
  _code?: Element;
  target: EvidenceReportRelatesToTarget;
}

/** EvidenceReport.relatesTo.target */
export interface EvidenceReportRelatesToTarget extends BackboneElement {
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier;
  display?: FhirMarkdown;
  _display?: Element;
  resource?: Reference;
}

/** EvidenceReport.section */
export interface EvidenceReportSection extends BackboneElement {
  title?: FhirString;
  _title?: Element;
  focus?: CodeableConcept;
  focusReference?: Reference;
  /** Refers to Patient, Practitioner, PractitionerRole, RelatedPerson, Device, Group, Organization. */
  author?: Reference[];
  text?: Narrative;
  mode?: ListModeCode;
  _mode?: Element;
  orderedBy?: CodeableConcept;
  entryClassifier?: CodeableConcept[];
  entryReference?: Reference[];
  entryQuantity?: Quantity[];
  emptyReason?: CodeableConcept;
  section?: EvidenceReportSection[];
}

export interface EvidenceVariable extends DomainResource {
  resourceType: "EvidenceVariable";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  versionAlgorithmString?: FhirString;
  _versionAlgorithmString?: Element;
  versionAlgorithmCoding?: Coding;
  name?: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
  shortTitle?: FhirString;
  _shortTitle?: Element;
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
  note?: Annotation[];
  useContext?: UsageContext[];
  purpose?: FhirMarkdown;
  _purpose?: Element;
  copyright?: FhirMarkdown;
  _copyright?: Element;
  copyrightLabel?: FhirString;
  _copyrightLabel?: Element;
  approvalDate?: FhirDate;
  _approvalDate?: Element;
  lastReviewDate?: FhirDate;
  _lastReviewDate?: Element;
  effectivePeriod?: Period;
  author?: ContactDetail[];
  editor?: ContactDetail[];
  reviewer?: ContactDetail[];
  endorser?: ContactDetail[];
  relatedArtifact?: RelatedArtifact[];
  actual?: FhirBoolean;
  _actual?: Element;
  characteristic?: EvidenceVariableCharacteristic[];
  handling?: EvidenceVariableHandlingCode;
  _handling?: Element;
  category?: EvidenceVariableCategory[];
}

/** EvidenceVariable.characteristic */
export interface EvidenceVariableCharacteristic extends BackboneElement {
  linkId?: FhirId;
  _linkId?: Element;
  description?: FhirMarkdown;
  _description?: Element;
  note?: Annotation[];
  exclude?: FhirBoolean;
  _exclude?: Element;
  /** Refers to EvidenceVariable, Group, Evidence. */
  definitionReference?: Reference;
  definitionCanonical?: FhirCanonical;
  _definitionCanonical?: Element;
  definitionCodeableConcept?: CodeableConcept;
  definitionExpression?: Expression;
  definitionId?: FhirId;
  _definitionId?: Element;
  definitionByTypeAndValue?: EvidenceVariableCharacteristicDefinitionByTypeAndValue;
  definitionByCombination?: EvidenceVariableCharacteristicDefinitionByCombination;
  instancesQuantity?: Quantity;
  instancesRange?: Range;
  durationQuantity?: Quantity;
  durationRange?: Range;
  timeFromEvent?: EvidenceVariableCharacteristicTimeFromEvent[];
}

/** EvidenceVariable.characteristic.definitionByTypeAndValue */
export interface EvidenceVariableCharacteristicDefinitionByTypeAndValue extends BackboneElement {
  type: CodeableConcept;
  method?: CodeableConcept[];
  /** Refers to Device, DeviceMetric. */
  device?: Reference;
  valueCodeableConcept?: CodeableConcept;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueQuantity?: Quantity;
  valueRange?: Range;
  valueReference?: Reference;
  valueId?: FhirId;
  _valueId?: Element;
  offset?: CodeableConcept;
}

/** EvidenceVariable.characteristic.definitionByCombination */
export interface EvidenceVariableCharacteristicDefinitionByCombination extends BackboneElement {
  code: CharacteristicCombinationCode;
  _code?: Element;
  threshold?: FhirPositiveInt;
  _threshold?: Element;
  characteristic: EvidenceVariableCharacteristic[];
}

/** EvidenceVariable.characteristic.timeFromEvent */
export interface EvidenceVariableCharacteristicTimeFromEvent extends BackboneElement {
  description?: FhirMarkdown;
  _description?: Element;
  note?: Annotation[];
  eventCodeableConcept?: CodeableConcept;
  eventReference?: Reference;
  eventDateTime?: FhirDateTime;
  _eventDateTime?: Element;
  eventId?: FhirId;
  _eventId?: Element;
  quantity?: Quantity;
  range?: Range;
}

/** EvidenceVariable.category */
export interface EvidenceVariableCategory extends BackboneElement {
  name?: FhirString;
  _name?: Element;
  valueCodeableConcept?: CodeableConcept;
  valueQuantity?: Quantity;
  valueRange?: Range;
}

export interface ExampleScenario extends DomainResource {
  resourceType: "ExampleScenario";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  versionAlgorithmString?: FhirString;
  _versionAlgorithmString?: Element;
  versionAlgorithmCoding?: Coding;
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
  copyrightLabel?: FhirString;
  _copyrightLabel?: Element;
  actor?: ExampleScenarioActor[];
  instance?: ExampleScenarioInstance[];
  process?: ExampleScenarioProcess[];
}

/** ExampleScenario.actor */
export interface ExampleScenarioActor extends BackboneElement {
  key: FhirString;
  _key?: Element;
  type: ExampleScenarioActorTypeCode;
  _type?: Element;
  title: FhirString;
  _title?: Element;
  description?: FhirMarkdown;
  _description?: Element;
}

/** ExampleScenario.instance */
export interface ExampleScenarioInstance extends BackboneElement {
  key: FhirString;
  _key?: Element;
  structureType: Coding;
  structureVersion?: FhirString;
  _structureVersion?: Element;
  structureProfileCanonical?: FhirCanonical;
  _structureProfileCanonical?: Element;
  structureProfileUri?: FhirUri;
  _structureProfileUri?: Element;
  title: FhirString;
  _title?: Element;
  description?: FhirMarkdown;
  _description?: Element;
  content?: Reference;
  version?: ExampleScenarioInstanceVersion[];
  containedInstance?: ExampleScenarioInstanceContainedInstance[];
}

/** ExampleScenario.instance.version */
export interface ExampleScenarioInstanceVersion extends BackboneElement {
  key: FhirString;
  _key?: Element;
  title: FhirString;
  _title?: Element;
  description?: FhirMarkdown;
  _description?: Element;
  content?: Reference;
}

/** ExampleScenario.instance.containedInstance */
export interface ExampleScenarioInstanceContainedInstance extends BackboneElement {
  instanceReference: FhirString;
  _instanceReference?: Element;
  versionReference?: FhirString;
  _versionReference?: Element;
}

/** ExampleScenario.process */
export interface ExampleScenarioProcess extends BackboneElement {
  title: FhirString;
  _title?: Element;
  description?: FhirMarkdown;
  _description?: Element;
  preConditions?: FhirMarkdown;
  _preConditions?: Element;
  postConditions?: FhirMarkdown;
  _postConditions?: Element;
  step?: ExampleScenarioProcessStep[];
}

/** ExampleScenario.process.step */
export interface ExampleScenarioProcessStep extends BackboneElement {
  number?: FhirString;
  _number?: Element;
  process?: ExampleScenarioProcess;
  workflow?: FhirCanonical;
  _workflow?: Element;
  operation?: ExampleScenarioProcessStepOperation;
  alternative?: ExampleScenarioProcessStepAlternative[];
  pause?: FhirBoolean;
  _pause?: Element;
}

/** ExampleScenario.process.step.operation */
export interface ExampleScenarioProcessStepOperation extends BackboneElement {
  type?: Coding;
  title: FhirString;
  _title?: Element;
  initiator?: FhirString;
  _initiator?: Element;
  receiver?: FhirString;
  _receiver?: Element;
  description?: FhirMarkdown;
  _description?: Element;
  initiatorActive?: FhirBoolean;
  _initiatorActive?: Element;
  receiverActive?: FhirBoolean;
  _receiverActive?: Element;
  request?: ExampleScenarioInstanceContainedInstance;
  response?: ExampleScenarioInstanceContainedInstance;
}

/** ExampleScenario.process.step.alternative */
export interface ExampleScenarioProcessStepAlternative extends BackboneElement {
  title: FhirString;
  _title?: Element;
  description?: FhirMarkdown;
  _description?: Element;
  step?: ExampleScenarioProcessStep[];
}

export interface ExplanationOfBenefit extends DomainResource {
  resourceType: "ExplanationOfBenefit";
  identifier?: Identifier[];
  traceNumber?: Identifier[];
  status: ExplanationOfBenefitStatusCode;
  _status?: Element;
  type: CodeableConcept;
  subType?: CodeableConcept;
  use: UseCode;
  _use?: Element;
  /** Refers to Patient. */
  patient: Reference;
  billablePeriod?: Period;
  created: FhirDateTime;
  _created?: Element;
  /** Refers to Practitioner, PractitionerRole, Patient, RelatedPerson. */
  enterer?: Reference;
  /** Refers to Organization. */
  insurer?: Reference;
  /** Refers to Practitioner, PractitionerRole, Organization. */
  provider?: Reference;
  priority?: CodeableConcept;
  fundsReserveRequested?: CodeableConcept;
  fundsReserve?: CodeableConcept;
  related?: ExplanationOfBenefitRelatedClaim[];
  /** Refers to MedicationRequest, VisionPrescription. */
  prescription?: Reference;
  /** Refers to MedicationRequest. */
  originalPrescription?: Reference;
  event?: ExplanationOfBenefitEvent[];
  payee?: ExplanationOfBenefitPayee;
  /** Refers to ServiceRequest. */
  referral?: Reference;
  /** Refers to Encounter. */
  encounter?: Reference[];
  /** Refers to Location, Organization. */
  facility?: Reference;
  /** Refers to Claim. */
  claim?: Reference;
  /** Refers to ClaimResponse. */
  claimResponse?: Reference;
  outcome: ClaimProcessingCode;
  _outcome?: Element;
  decision?: CodeableConcept;
  disposition?: FhirString;
  _disposition?: Element;
  preAuthRef?: Array<FhirString | null>;
  _preAuthRef?: Array<Element | null>;
  preAuthRefPeriod?: Period[];
  diagnosisRelatedGroup?: CodeableConcept;
  careTeam?: ExplanationOfBenefitCareTeam[];
  supportingInfo?: ExplanationOfBenefitSupportingInformation[];
  diagnosis?: ExplanationOfBenefitDiagnosis[];
  procedure?: ExplanationOfBenefitProcedure[];
  precedence?: FhirPositiveInt;
  _precedence?: Element;
  insurance?: ExplanationOfBenefitInsurance[];
  accident?: ExplanationOfBenefitAccident;
  patientPaid?: Money;
  item?: ExplanationOfBenefitItem[];
  addItem?: ExplanationOfBenefitAddedItem[];
  adjudication?: ExplanationOfBenefitAdjudication[];
  total?: ExplanationOfBenefitTotal[];
  payment?: ExplanationOfBenefitPayment;
  formCode?: CodeableConcept;
  form?: Attachment;
  processNote?: ExplanationOfBenefitNote[];
  benefitPeriod?: Period;
  benefitBalance?: ExplanationOfBenefitBenefitBalance[];
}

/** ExplanationOfBenefit.related */
export interface ExplanationOfBenefitRelatedClaim extends BackboneElement {
  /** Refers to Claim. */
  claim?: Reference;
  relationship?: CodeableConcept;
  reference?: Identifier;
}

/** ExplanationOfBenefit.event */
export interface ExplanationOfBenefitEvent extends BackboneElement {
  type: CodeableConcept;
  whenDateTime?: FhirDateTime;
  _whenDateTime?: Element;
  whenPeriod?: Period;
}

/** ExplanationOfBenefit.payee */
export interface ExplanationOfBenefitPayee extends BackboneElement {
  type?: CodeableConcept;
  /** Refers to Practitioner, PractitionerRole, Organization, Patient, RelatedPerson. */
  party?: Reference;
}

/** ExplanationOfBenefit.careTeam */
export interface ExplanationOfBenefitCareTeam extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  /** Refers to Practitioner, PractitionerRole, Organization. */
  provider: Reference;
  responsible?: FhirBoolean;
  _responsible?: Element;
  role?: CodeableConcept;
  specialty?: CodeableConcept;
}

/** ExplanationOfBenefit.supportingInfo */
export interface ExplanationOfBenefitSupportingInformation extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  category: CodeableConcept;
  code?: CodeableConcept;
  timingDate?: FhirDate;
  _timingDate?: Element;
  timingPeriod?: Period;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueString?: FhirString;
  _valueString?: Element;
  valueQuantity?: Quantity;
  valueAttachment?: Attachment;
  valueReference?: Reference;
  valueIdentifier?: Identifier;
  reason?: Coding;
}

/** ExplanationOfBenefit.diagnosis */
export interface ExplanationOfBenefitDiagnosis extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  diagnosisCodeableConcept?: CodeableConcept;
  /** Refers to Condition. */
  diagnosisReference?: Reference;
  type?: CodeableConcept[];
  onAdmission?: CodeableConcept;
}

/** ExplanationOfBenefit.procedure */
export interface ExplanationOfBenefitProcedure extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  type?: CodeableConcept[];
  date?: FhirDateTime;
  _date?: Element;
  procedureCodeableConcept?: CodeableConcept;
  /** Refers to Procedure. */
  procedureReference?: Reference;
  /** Refers to Device. */
  udi?: Reference[];
}

/** ExplanationOfBenefit.insurance */
export interface ExplanationOfBenefitInsurance extends BackboneElement {
  focal: FhirBoolean;
  _focal?: Element;
  /** Refers to Coverage. */
  coverage: Reference;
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
  careTeamSequence?: Array<FhirPositiveInt | null>;
  _careTeamSequence?: Array<Element | null>;
  diagnosisSequence?: Array<FhirPositiveInt | null>;
  _diagnosisSequence?: Array<Element | null>;
  procedureSequence?: Array<FhirPositiveInt | null>;
  _procedureSequence?: Array<Element | null>;
  informationSequence?: Array<FhirPositiveInt | null>;
  _informationSequence?: Array<Element | null>;
  traceNumber?: Identifier[];
  revenue?: CodeableConcept;
  category?: CodeableConcept;
  productOrService?: CodeableConcept;
  productOrServiceEnd?: CodeableConcept;
  /** Refers to DeviceRequest, MedicationRequest, NutritionOrder, ServiceRequest, SupplyRequest, VisionPrescription. */
  request?: Reference[];
  modifier?: CodeableConcept[];
  programCode?: CodeableConcept[];
  servicedDate?: FhirDate;
  _servicedDate?: Element;
  servicedPeriod?: Period;
  locationCodeableConcept?: CodeableConcept;
  locationAddress?: Address;
  /** Refers to Location. */
  locationReference?: Reference;
  patientPaid?: Money;
  quantity?: Quantity;
  unitPrice?: Money;
  factor?: FhirDecimal;
  _factor?: Element;
  tax?: Money;
  net?: Money;
  /** Refers to Device. */
  udi?: Reference[];
  bodySite?: ExplanationOfBenefitItemBodySite[];
  /** Refers to Encounter. */
  encounter?: Reference[];
  noteNumber?: Array<FhirPositiveInt | null>;
  _noteNumber?: Array<Element | null>;
  reviewOutcome?: ExplanationOfBenefitItemReviewOutcome;
  adjudication?: ExplanationOfBenefitAdjudication[];
  detail?: ExplanationOfBenefitDetail[];
}

/** ExplanationOfBenefit.item.bodySite */
export interface ExplanationOfBenefitItemBodySite extends BackboneElement {
  /** Refers to BodyStructure. */
  site: CodeableReference[];
  subSite?: CodeableConcept[];
}

/** ExplanationOfBenefit.item.reviewOutcome */
export interface ExplanationOfBenefitItemReviewOutcome extends BackboneElement {
  decision?: CodeableConcept;
  reason?: CodeableConcept[];
  preAuthRef?: FhirString;
  _preAuthRef?: Element;
  preAuthPeriod?: Period;
}

/** ExplanationOfBenefit.item.adjudication */
export interface ExplanationOfBenefitAdjudication extends BackboneElement {
  category: CodeableConcept;
  reason?: CodeableConcept;
  amount?: Money;
  quantity?: Quantity;
}

/** ExplanationOfBenefit.item.detail */
export interface ExplanationOfBenefitDetail extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  traceNumber?: Identifier[];
  revenue?: CodeableConcept;
  category?: CodeableConcept;
  productOrService?: CodeableConcept;
  productOrServiceEnd?: CodeableConcept;
  modifier?: CodeableConcept[];
  programCode?: CodeableConcept[];
  patientPaid?: Money;
  quantity?: Quantity;
  unitPrice?: Money;
  factor?: FhirDecimal;
  _factor?: Element;
  tax?: Money;
  net?: Money;
  /** Refers to Device. */
  udi?: Reference[];
  noteNumber?: Array<FhirPositiveInt | null>;
  _noteNumber?: Array<Element | null>;
  reviewOutcome?: ExplanationOfBenefitItemReviewOutcome;
  adjudication?: ExplanationOfBenefitAdjudication[];
  subDetail?: ExplanationOfBenefitSubDetail[];
}

/** ExplanationOfBenefit.item.detail.subDetail */
export interface ExplanationOfBenefitSubDetail extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  traceNumber?: Identifier[];
  revenue?: CodeableConcept;
  category?: CodeableConcept;
  productOrService?: CodeableConcept;
  productOrServiceEnd?: CodeableConcept;
  modifier?: CodeableConcept[];
  programCode?: CodeableConcept[];
  patientPaid?: Money;
  quantity?: Quantity;
  unitPrice?: Money;
  factor?: FhirDecimal;
  _factor?: Element;
  tax?: Money;
  net?: Money;
  /** Refers to Device. */
  udi?: Reference[];
  noteNumber?: Array<FhirPositiveInt | null>;
  _noteNumber?: Array<Element | null>;
  reviewOutcome?: ExplanationOfBenefitItemReviewOutcome;
  adjudication?: ExplanationOfBenefitAdjudication[];
}

/** ExplanationOfBenefit.addItem */
export interface ExplanationOfBenefitAddedItem extends BackboneElement {
  itemSequence?: Array<FhirPositiveInt | null>;
  _itemSequence?: Array<Element | null>;
  detailSequence?: Array<FhirPositiveInt | null>;
  _detailSequence?: Array<Element | null>;
  subDetailSequence?: Array<FhirPositiveInt | null>;
  _subDetailSequence?: Array<Element | null>;
  traceNumber?: Identifier[];
  /** Refers to Practitioner, PractitionerRole, Organization. */
  provider?: Reference[];
  revenue?: CodeableConcept;
  productOrService?: CodeableConcept;
  productOrServiceEnd?: CodeableConcept;
  /** Refers to DeviceRequest, MedicationRequest, NutritionOrder, ServiceRequest, SupplyRequest, VisionPrescription. */
  request?: Reference[];
  modifier?: CodeableConcept[];
  programCode?: CodeableConcept[];
  servicedDate?: FhirDate;
  _servicedDate?: Element;
  servicedPeriod?: Period;
  locationCodeableConcept?: CodeableConcept;
  locationAddress?: Address;
  /** Refers to Location. */
  locationReference?: Reference;
  patientPaid?: Money;
  quantity?: Quantity;
  unitPrice?: Money;
  factor?: FhirDecimal;
  _factor?: Element;
  tax?: Money;
  net?: Money;
  bodySite?: ExplanationOfBenefitAddedItemBodySite[];
  noteNumber?: Array<FhirPositiveInt | null>;
  _noteNumber?: Array<Element | null>;
  reviewOutcome?: ExplanationOfBenefitItemReviewOutcome;
  adjudication?: ExplanationOfBenefitAdjudication[];
  detail?: ExplanationOfBenefitAddedItemDetail[];
}

/** ExplanationOfBenefit.addItem.bodySite */
export interface ExplanationOfBenefitAddedItemBodySite extends BackboneElement {
  /** Refers to BodyStructure. */
  site: CodeableReference[];
  subSite?: CodeableConcept[];
}

/** ExplanationOfBenefit.addItem.detail */
export interface ExplanationOfBenefitAddedItemDetail extends BackboneElement {
  traceNumber?: Identifier[];
  revenue?: CodeableConcept;
  productOrService?: CodeableConcept;
  productOrServiceEnd?: CodeableConcept;
  modifier?: CodeableConcept[];
  patientPaid?: Money;
  quantity?: Quantity;
  unitPrice?: Money;
  factor?: FhirDecimal;
  _factor?: Element;
  tax?: Money;
  net?: Money;
  noteNumber?: Array<FhirPositiveInt | null>;
  _noteNumber?: Array<Element | null>;
  reviewOutcome?: ExplanationOfBenefitItemReviewOutcome;
  adjudication?: ExplanationOfBenefitAdjudication[];
  subDetail?: ExplanationOfBenefitAddedItemDetailSubDetail[];
}

/** ExplanationOfBenefit.addItem.detail.subDetail */
export interface ExplanationOfBenefitAddedItemDetailSubDetail extends BackboneElement {
  traceNumber?: Identifier[];
  revenue?: CodeableConcept;
  productOrService?: CodeableConcept;
  productOrServiceEnd?: CodeableConcept;
  modifier?: CodeableConcept[];
  patientPaid?: Money;
  quantity?: Quantity;
  unitPrice?: Money;
  factor?: FhirDecimal;
  _factor?: Element;
  tax?: Money;
  net?: Money;
  noteNumber?: Array<FhirPositiveInt | null>;
  _noteNumber?: Array<Element | null>;
  reviewOutcome?: ExplanationOfBenefitItemReviewOutcome;
  adjudication?: ExplanationOfBenefitAdjudication[];
}

/** ExplanationOfBenefit.total */
export interface ExplanationOfBenefitTotal extends BackboneElement {
  category: CodeableConcept;
  amount: Money;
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

export interface Expression extends DataType {
  description?: FhirString;
  _description?: Element;
  name?: FhirCode;
  _name?: Element;
  language?: FhirCode;
  _language?: Element;
  expression?: FhirString;
  _expression?: Element;
  reference?: FhirUri;
  _reference?: Element;
}

export interface ExtendedContactDetail extends DataType {
  purpose?: CodeableConcept;
  name?: HumanName[];
  telecom?: ContactPoint[];
  address?: Address;
  /** Refers to Organization. */
  organization?: Reference;
  period?: Period;
}

export interface Extension extends DataType {
  url: FhirUri;
  valueBase64Binary?: FhirBase64Binary;
  _valueBase64Binary?: Element;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueCanonical?: FhirCanonical;
  _valueCanonical?: Element;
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
  valueInteger64?: FhirInteger64;
  _valueInteger64?: Element;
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
  valueUrl?: FhirUrl;
  _valueUrl?: Element;
  valueUuid?: FhirUuid;
  _valueUuid?: Element;
  valueAddress?: Address;
  valueAge?: Age;
  valueAnnotation?: Annotation;
  valueAttachment?: Attachment;
  valueCodeableConcept?: CodeableConcept;
  valueCodeableReference?: CodeableReference;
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
  valueRatioRange?: RatioRange;
  valueReference?: Reference;
  valueSampledData?: SampledData;
  valueSignature?: Signature;
  valueTiming?: Timing;
  valueContactDetail?: ContactDetail;
  valueDataRequirement?: DataRequirement;
  valueExpression?: Expression;
  valueParameterDefinition?: ParameterDefinition;
  valueRelatedArtifact?: RelatedArtifact;
  valueTriggerDefinition?: TriggerDefinition;
  valueUsageContext?: UsageContext;
  valueAvailability?: Availability;
  valueExtendedContactDetail?: ExtendedContactDetail;
  valueDosage?: Dosage;
  valueMeta?: Meta;
}

export interface FamilyMemberHistory extends DomainResource {
  resourceType: "FamilyMemberHistory";
  identifier?: Identifier[];
  instantiatesCanonical?: Array<FhirCanonical | null>;
  _instantiatesCanonical?: Array<Element | null>;
  instantiatesUri?: Array<FhirUri | null>;
  _instantiatesUri?: Array<Element | null>;
  status: FamilyHistoryStatusCode;
  _status?: Element;
  dataAbsentReason?: CodeableConcept;
  /** Refers to Patient. */
  patient: Reference;
  date?: FhirDateTime;
  _date?: Element;
  participant?: FamilyMemberHistoryParticipant[];
  name?: FhirString;
  _name?: Element;
  relationship: CodeableConcept;
  sex?: CodeableConcept;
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
  /** Refers to Condition, Observation, AllergyIntolerance, QuestionnaireResponse, DiagnosticReport, DocumentReference. */
  reason?: CodeableReference[];
  note?: Annotation[];
  condition?: FamilyMemberHistoryCondition[];
  procedure?: FamilyMemberHistoryProcedure[];
}

/** FamilyMemberHistory.participant */
export interface FamilyMemberHistoryParticipant extends BackboneElement {
  function?: CodeableConcept;
  /** Refers to Practitioner, PractitionerRole, Patient, RelatedPerson, Device, Organization, CareTeam. */
  actor: Reference;
}

/** FamilyMemberHistory.condition */
export interface FamilyMemberHistoryCondition extends BackboneElement {
  code: CodeableConcept;
  outcome?: CodeableConcept;
  contributedToDeath?: FhirBoolean;
  _contributedToDeath?: Element;
  onsetAge?: Age;
  onsetRange?: Range;
  onsetPeriod?: Period;
  onsetString?: FhirString;
  _onsetString?: Element;
  note?: Annotation[];
}

/** FamilyMemberHistory.procedure */
export interface FamilyMemberHistoryProcedure extends BackboneElement {
  code: CodeableConcept;
  outcome?: CodeableConcept;
  contributedToDeath?: FhirBoolean;
  _contributedToDeath?: Element;
  performedAge?: Age;
  performedRange?: Range;
  performedPeriod?: Period;
  performedString?: FhirString;
  _performedString?: Element;
  performedDateTime?: FhirDateTime;
  _performedDateTime?: Element;
  note?: Annotation[];
}

export interface Flag extends DomainResource {
  resourceType: "Flag";
  identifier?: Identifier[];
  status: FlagStatusCode;
  _status?: Element;
  category?: CodeableConcept[];
  code: CodeableConcept;
  /** Refers to Patient, RelatedPerson, Location, Group, Organization, Practitioner, PractitionerRole, PlanDefinition, Medication, Procedure. */
  subject: Reference;
  period?: Period;
  /** Refers to Encounter. */
  encounter?: Reference;
  /** Refers to Device, Organization, Patient, RelatedPerson, Practitioner, PractitionerRole. */
  author?: Reference;
}

export interface FormularyItem extends DomainResource {
  resourceType: "FormularyItem";
  identifier?: Identifier[];
  code?: CodeableConcept;
  status?: FormularyItemStatusCode;
  _status?: Element;
}

export interface GenomicStudy extends DomainResource {
  resourceType: "GenomicStudy";
  identifier?: Identifier[];
  status: GenomicStudyStatusCode;
  _status?: Element;
  type?: CodeableConcept[];
  /** Refers to Patient, Group, Substance, BiologicallyDerivedProduct, NutritionProduct. */
  subject: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  startDate?: FhirDateTime;
  _startDate?: Element;
  /** Refers to ServiceRequest, Task. */
  basedOn?: Reference[];
  /** Refers to Practitioner, PractitionerRole. */
  referrer?: Reference;
  /** Refers to Practitioner, PractitionerRole. */
  interpreter?: Reference[];
  /** Refers to Condition, Observation. */
  reason?: CodeableReference[];
  instantiatesCanonical?: FhirCanonical;
  _instantiatesCanonical?: Element;
  instantiatesUri?: FhirUri;
  _instantiatesUri?: Element;
  note?: Annotation[];
  description?: FhirMarkdown;
  _description?: Element;
  analysis?: GenomicStudyAnalysis[];
}

/** GenomicStudy.analysis */
export interface GenomicStudyAnalysis extends BackboneElement {
  identifier?: Identifier[];
  methodType?: CodeableConcept[];
  changeType?: CodeableConcept[];
  genomeBuild?: CodeableConcept;
  instantiatesCanonical?: FhirCanonical;
  _instantiatesCanonical?: Element;
  instantiatesUri?: FhirUri;
  _instantiatesUri?: Element;
  title?: FhirString;
  _title?: Element;
  focus?: Reference[];
  /** Refers to Specimen. */
  specimen?: Reference[];
  date?: FhirDateTime;
  _date?: Element;
  note?: Annotation[];
  /** Refers to Procedure, Task. */
  protocolPerformed?: Reference;
  /** Refers to DocumentReference, Observation. */
  regionsStudied?: Reference[];
  /** Refers to DocumentReference, Observation. */
  regionsCalled?: Reference[];
  input?: GenomicStudyAnalysisInput[];
  output?: GenomicStudyAnalysisOutput[];
  performer?: GenomicStudyAnalysisPerformer[];
  device?: GenomicStudyAnalysisDevice[];
}

/** GenomicStudy.analysis.input */
export interface GenomicStudyAnalysisInput extends BackboneElement {
  /** Refers to DocumentReference. */
  file?: Reference;
  type?: CodeableConcept;
  generatedByIdentifier?: Identifier;
  /** Refers to GenomicStudy. */
  generatedByReference?: Reference;
}

/** GenomicStudy.analysis.output */
export interface GenomicStudyAnalysisOutput extends BackboneElement {
  /** Refers to DocumentReference. */
  file?: Reference;
  type?: CodeableConcept;
}

/** GenomicStudy.analysis.performer */
export interface GenomicStudyAnalysisPerformer extends BackboneElement {
  /** Refers to Practitioner, PractitionerRole, Organization, Device. */
  actor?: Reference;
  role?: CodeableConcept;
}

/** GenomicStudy.analysis.device */
export interface GenomicStudyAnalysisDevice extends BackboneElement {
  /** Refers to Device. */
  device?: Reference;
  function?: CodeableConcept;
}

export interface Goal extends DomainResource {
  resourceType: "Goal";
  identifier?: Identifier[];
  lifecycleStatus: GoalLifecycleStatusCode;
  _lifecycleStatus?: Element;
  achievementStatus?: CodeableConcept;
  category?: CodeableConcept[];
  continuous?: FhirBoolean;
  _continuous?: Element;
  priority?: CodeableConcept;
  description: CodeableConcept;
  /** Refers to Patient, Group, Organization. */
  subject: Reference;
  startDate?: FhirDate;
  _startDate?: Element;
  startCodeableConcept?: CodeableConcept;
  target?: GoalTarget[];
  statusDate?: FhirDate;
  _statusDate?: Element;
  statusReason?: FhirString;
  _statusReason?: Element;
  /** Refers to Patient, Practitioner, PractitionerRole, RelatedPerson, CareTeam. */
  source?: Reference;
  /** Refers to Condition, Observation, MedicationStatement, MedicationRequest, NutritionOrder, ServiceRequest, RiskAssessment, Procedure. */
  addresses?: Reference[];
  note?: Annotation[];
  /** Refers to Observation. */
  outcome?: CodeableReference[];
}

/** Goal.target */
export interface GoalTarget extends BackboneElement {
  measure?: CodeableConcept;
  detailQuantity?: Quantity;
  detailRange?: Range;
  detailCodeableConcept?: CodeableConcept;
  detailString?: FhirString;
  _detailString?: Element;
  detailBoolean?: FhirBoolean;
  _detailBoolean?: Element;
  detailInteger?: FhirInteger;
  _detailInteger?: Element;
  detailRatio?: Ratio;
  dueDate?: FhirDate;
  _dueDate?: Element;
  dueDuration?: Duration;
}

export interface GraphDefinition extends DomainResource {
  resourceType: "GraphDefinition";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  versionAlgorithmString?: FhirString;
  _versionAlgorithmString?: Element;
  versionAlgorithmCoding?: Coding;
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
  copyrightLabel?: FhirString;
  _copyrightLabel?: Element;
  start?: FhirId;
  _start?: Element;
  node?: GraphDefinitionNode[];
  link?: GraphDefinitionLink[];
}

/** GraphDefinition.node */
export interface GraphDefinitionNode extends BackboneElement {
  nodeId: FhirId;
  _nodeId?: Element;
  description?: FhirString;
  _description?: Element;
  type: VersionIndependentResourceTypesAllCode;
  _type?: Element;
  profile?: FhirCanonical;
  _profile?: Element;
}

/** GraphDefinition.link */
export interface GraphDefinitionLink extends BackboneElement {
  description?: FhirString;
  _description?: Element;
  min?: FhirInteger;
  _min?: Element;
  max?: FhirString;
  _max?: Element;
  sourceId: FhirId;
  _sourceId?: Element;
  path?: FhirString;
  _path?: Element;
  sliceName?: FhirString;
  _sliceName?: Element;
  targetId: FhirId;
  _targetId?: Element;
  params?: FhirString;
  _params?: Element;
  compartment?: GraphDefinitionLinkCompartment[];
}

/** GraphDefinition.link.compartment */
export interface GraphDefinitionLinkCompartment extends BackboneElement {
  use: GraphCompartmentUseCode;
  _use?: Element;
  rule: GraphCompartmentRuleCode;
  _rule?: Element;
  code: CompartmentTypeCode;
  _code?: Element;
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
  membership: GroupMembershipBasisCode;
  _membership?: Element;
  code?: CodeableConcept;
  name?: FhirString;
  _name?: Element;
  description?: FhirMarkdown;
  _description?: Element;
  quantity?: FhirUnsignedInt;
  _quantity?: Element;
  /** Refers to Organization, RelatedPerson, Practitioner, PractitionerRole. */
  managingEntity?: Reference;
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
  valueReference?: Reference;
  exclude: FhirBoolean;
  _exclude?: Element;
  period?: Period;
}

/** Group.member */
export interface GroupMember extends BackboneElement {
  /** Refers to CareTeam, Device, Group, HealthcareService, Location, Organization, Patient, Practitioner, PractitionerRole, RelatedPerson, Specimen. */
  entity: Reference;
  period?: Period;
  inactive?: FhirBoolean;
  _inactive?: Element;
}

export interface GuidanceResponse extends DomainResource {
  resourceType: "GuidanceResponse";
  requestIdentifier?: Identifier;
  identifier?: Identifier[];
  moduleUri?: FhirUri;
  _moduleUri?: Element;
  moduleCanonical?: FhirCanonical;
  _moduleCanonical?: Element;
  moduleCodeableConcept?: CodeableConcept;
  status: GuidanceResponseStatusCode;
  _status?: Element;
  /** Refers to Patient, Group. */
  subject?: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  occurrenceDateTime?: FhirDateTime;
  _occurrenceDateTime?: Element;
  /** Refers to Device. */
  performer?: Reference;
  reason?: CodeableReference[];
  note?: Annotation[];
  /** Refers to OperationOutcome. */
  evaluationMessage?: Reference;
  /** Refers to Parameters. */
  outputParameters?: Reference;
  /** Refers to Appointment, AppointmentResponse, CarePlan, Claim, CommunicationRequest, Contract, CoverageEligibilityRequest, DeviceRequest, EnrollmentRequest, ImmunizationRecommendation, MedicationRequest, NutritionOrder, RequestOrchestration, ServiceRequest, SupplyRequest, Task, VisionPrescription. */
  result?: Reference[];
  dataRequirement?: DataRequirement[];
}

export interface HealthcareService extends DomainResource {
  resourceType: "HealthcareService";
  identifier?: Identifier[];
  active?: FhirBoolean;
  _active?: Element;
  /** Refers to Organization. */
  providedBy?: Reference;
  /** Refers to HealthcareService. */
  offeredIn?: Reference[];
  category?: CodeableConcept[];
  type?: CodeableConcept[];
  specialty?: CodeableConcept[];
  /** Refers to Location. */
  location?: Reference[];
  name?: FhirString;
  _name?: Element;
  comment?: FhirMarkdown;
  _comment?: Element;
  extraDetails?: FhirMarkdown;
  _extraDetails?: Element;
  photo?: Attachment;
  contact?: ExtendedContactDetail[];
  /** Refers to Location. */
  coverageArea?: Reference[];
  serviceProvisionCode?: CodeableConcept[];
  eligibility?: HealthcareServiceEligibility[];
  program?: CodeableConcept[];
  characteristic?: CodeableConcept[];
  communication?: CodeableConcept[];
  referralMethod?: CodeableConcept[];
  appointmentRequired?: FhirBoolean;
  _appointmentRequired?: Element;
  availability?: Availability[];
  /** Refers to Endpoint. */
  endpoint?: Reference[];
}

/** HealthcareService.eligibility */
export interface HealthcareServiceEligibility extends BackboneElement {
  code?: CodeableConcept;
  comment?: FhirMarkdown;
  _comment?: Element;
}

export interface HumanName extends DataType {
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

export interface Identifier extends DataType {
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

export interface ImagingSelection extends DomainResource {
  resourceType: "ImagingSelection";
  identifier?: Identifier[];
  status: ImagingSelectionStatusCode;
  _status?: Element;
  /** Refers to Patient, Group, Device, Location, Organization, Procedure, Practitioner, Medication, Substance, Specimen. */
  subject?: Reference;
  issued?: FhirInstant;
  _issued?: Element;
  performer?: ImagingSelectionPerformer[];
  /** Refers to CarePlan, ServiceRequest, Appointment, AppointmentResponse, Task. */
  basedOn?: Reference[];
  category?: CodeableConcept[];
  code: CodeableConcept;
  studyUid?: FhirId;
  _studyUid?: Element;
  /** Refers to ImagingStudy, DocumentReference. */
  derivedFrom?: Reference[];
  /** Refers to Endpoint. */
  endpoint?: Reference[];
  seriesUid?: FhirId;
  _seriesUid?: Element;
  seriesNumber?: FhirUnsignedInt;
  _seriesNumber?: Element;
  frameOfReferenceUid?: FhirId;
  _frameOfReferenceUid?: Element;
  /** Refers to BodyStructure. */
  bodySite?: CodeableReference;
  /** Refers to ImagingSelection. */
  focus?: Reference[];
  instance?: ImagingSelectionInstance[];
}

/** ImagingSelection.performer */
export interface ImagingSelectionPerformer extends BackboneElement {
  function?: CodeableConcept;
  /** Refers to Practitioner, PractitionerRole, Device, Organization, CareTeam, Patient, RelatedPerson, HealthcareService. */
  actor?: Reference;
}

/** ImagingSelection.instance */
export interface ImagingSelectionInstance extends BackboneElement {
  uid: FhirId;
  _uid?: Element;
  number?: FhirUnsignedInt;
  _number?: Element;
  sopClass?: Coding;
  subset?: Array<FhirString | null>;
  _subset?: Array<Element | null>;
  imageRegion2D?: ImagingSelectionImageRegion2D[];
  imageRegion3D?: ImagingSelectionImageRegion3D[];
}

/** ImagingSelection.instance.imageRegion2D */
export interface ImagingSelectionImageRegion2D extends BackboneElement {
  regionType: ImagingSelection2DGraphicTypeCode;
  _regionType?: Element;
  coordinate: Array<FhirDecimal | null>;
  _coordinate?: Array<Element | null>;
}

/** ImagingSelection.instance.imageRegion3D */
export interface ImagingSelectionImageRegion3D extends BackboneElement {
  regionType: ImagingSelection3DGraphicTypeCode;
  _regionType?: Element;
  coordinate: Array<FhirDecimal | null>;
  _coordinate?: Array<Element | null>;
}

export interface ImagingStudy extends DomainResource {
  resourceType: "ImagingStudy";
  identifier?: Identifier[];
  status: ImagingStudyStatusCode;
  _status?: Element;
  modality?: CodeableConcept[];
  /** Refers to Patient, Device, Group. */
  subject: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  started?: FhirDateTime;
  _started?: Element;
  /** Refers to CarePlan, ServiceRequest, Appointment, AppointmentResponse, Task. */
  basedOn?: Reference[];
  /** Refers to Procedure. */
  partOf?: Reference[];
  /** Refers to Practitioner, PractitionerRole. */
  referrer?: Reference;
  /** Refers to Endpoint. */
  endpoint?: Reference[];
  numberOfSeries?: FhirUnsignedInt;
  _numberOfSeries?: Element;
  numberOfInstances?: FhirUnsignedInt;
  _numberOfInstances?: Element;
  /** Refers to PlanDefinition, ActivityDefinition. */
  procedure?: CodeableReference[];
  /** Refers to Location. */
  location?: Reference;
  /** Refers to Condition, Observation, DiagnosticReport, DocumentReference. */
  reason?: CodeableReference[];
  note?: Annotation[];
  description?: FhirString;
  _description?: Element;
  series?: ImagingStudySeries[];
}

/** ImagingStudy.series */
export interface ImagingStudySeries extends BackboneElement {
  uid: FhirId;
  _uid?: Element;
  number?: FhirUnsignedInt;
  _number?: Element;
  modality: CodeableConcept;
  description?: FhirString;
  _description?: Element;
  numberOfInstances?: FhirUnsignedInt;
  _numberOfInstances?: Element;
  /** Refers to Endpoint. */
  endpoint?: Reference[];
  /** Refers to BodyStructure. */
  bodySite?: CodeableReference;
  laterality?: CodeableConcept;
  /** Refers to Specimen. */
  specimen?: Reference[];
  started?: FhirDateTime;
  _started?: Element;
  performer?: ImagingStudySeriesPerformer[];
  instance?: ImagingStudySeriesInstance[];
}

/** ImagingStudy.series.performer */
export interface ImagingStudySeriesPerformer extends BackboneElement {
  function?: CodeableConcept;
  /** Refers to Practitioner, PractitionerRole, Organization, CareTeam, Patient, Device, RelatedPerson, HealthcareService. */
  actor: Reference;
}

/** ImagingStudy.series.instance */
export interface ImagingStudySeriesInstance extends BackboneElement {
  uid: FhirId;
  _uid?: Element;
  sopClass: Coding;
  number?: FhirUnsignedInt;
  _number?: Element;
  title?: FhirString;
  _title?: Element;
}

export interface Immunization extends DomainResource {
  resourceType: "Immunization";
  identifier?: Identifier[];
  /** Refers to CarePlan, MedicationRequest, ServiceRequest, ImmunizationRecommendation. */
  basedOn?: Reference[];
  status: ImmunizationStatusCode;
  _status?: Element;
  statusReason?: CodeableConcept;
  vaccineCode: CodeableConcept;
  /** Refers to Medication. */
  administeredProduct?: CodeableReference;
  /** Refers to Organization. */
  manufacturer?: CodeableReference;
  lotNumber?: FhirString;
  _lotNumber?: Element;
  expirationDate?: FhirDate;
  _expirationDate?: Element;
  /** Refers to Patient. */
  patient: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  supportingInformation?: Reference[];
  occurrenceDateTime?: FhirDateTime;
  _occurrenceDateTime?: Element;
  occurrenceString?: FhirString;
  _occurrenceString?: Element;
  primarySource?: FhirBoolean;
  _primarySource?: Element;
  /** Refers to Patient, Practitioner, PractitionerRole, RelatedPerson, Organization. */
  informationSource?: CodeableReference;
  /** Refers to Location. */
  location?: Reference;
  site?: CodeableConcept;
  route?: CodeableConcept;
  doseQuantity?: Quantity;
  performer?: ImmunizationPerformer[];
  note?: Annotation[];
  /** Refers to Condition, Observation, DiagnosticReport. */
  reason?: CodeableReference[];
  isSubpotent?: FhirBoolean;
  _isSubpotent?: Element;
  subpotentReason?: CodeableConcept[];
  programEligibility?: ImmunizationProgramEligibility[];
  fundingSource?: CodeableConcept;
  reaction?: ImmunizationReaction[];
  protocolApplied?: ImmunizationProtocolApplied[];
}

/** Immunization.performer */
export interface ImmunizationPerformer extends BackboneElement {
  function?: CodeableConcept;
  /** Refers to Practitioner, PractitionerRole, Organization, Patient, RelatedPerson. */
  actor: Reference;
}

/** Immunization.programEligibility */
export interface ImmunizationProgramEligibility extends BackboneElement {
  program: CodeableConcept;
  programStatus: CodeableConcept;
}

/** Immunization.reaction */
export interface ImmunizationReaction extends BackboneElement {
  date?: FhirDateTime;
  _date?: Element;
  /** Refers to Observation. */
  manifestation?: CodeableReference;
  reported?: FhirBoolean;
  _reported?: Element;
}

/** Immunization.protocolApplied */
export interface ImmunizationProtocolApplied extends BackboneElement {
  series?: FhirString;
  _series?: Element;
  /** Refers to Organization. */
  authority?: Reference;
  targetDisease?: CodeableConcept[];
  doseNumber: FhirString;
  _doseNumber?: Element;
  seriesDoses?: FhirString;
  _seriesDoses?: Element;
}

export interface ImmunizationEvaluation extends DomainResource {
  resourceType: "ImmunizationEvaluation";
  identifier?: Identifier[];
  status: ImmunizationEvaluationStatusCode;
  _status?: Element;
  /** Refers to Patient. */
  patient: Reference;
  date?: FhirDateTime;
  _date?: Element;
  /** Refers to Organization. */
  authority?: Reference;
  targetDisease: CodeableConcept;
  /** Refers to Immunization. */
  immunizationEvent: Reference;
  doseStatus: CodeableConcept;
  doseStatusReason?: CodeableConcept[];
  description?: FhirMarkdown;
  _description?: Element;
  series?: FhirString;
  _series?: Element;
  doseNumber?: FhirString;
  _doseNumber?: Element;
  seriesDoses?: FhirString;
  _seriesDoses?: Element;
}

export interface ImmunizationRecommendation extends DomainResource {
  resourceType: "ImmunizationRecommendation";
  identifier?: Identifier[];
  /** Refers to Patient. */
  patient: Reference;
  date: FhirDateTime;
  _date?: Element;
  /** Refers to Organization. */
  authority?: Reference;
  recommendation: ImmunizationRecommendationRecommendation[];
}

/** ImmunizationRecommendation.recommendation */
export interface ImmunizationRecommendationRecommendation extends BackboneElement {
  vaccineCode?: CodeableConcept[];
  targetDisease?: CodeableConcept[];
  contraindicatedVaccineCode?: CodeableConcept[];
  forecastStatus: CodeableConcept;
  forecastReason?: CodeableConcept[];
  dateCriterion?: ImmunizationRecommendationRecommendationDateCriterion[];
  description?: FhirMarkdown;
  _description?: Element;
  series?: FhirString;
  _series?: Element;
  doseNumber?: FhirString;
  _doseNumber?: Element;
  seriesDoses?: FhirString;
  _seriesDoses?: Element;
  /** Refers to Immunization, ImmunizationEvaluation. */
  supportingImmunization?: Reference[];
  supportingPatientInformation?: Reference[];
}

/** ImmunizationRecommendation.recommendation.dateCriterion */
export interface ImmunizationRecommendationRecommendationDateCriterion extends BackboneElement {
  code: CodeableConcept;
  value: FhirDateTime;
  _value?: Element;
}

export interface ImplementationGuide extends DomainResource {
  resourceType: "ImplementationGuide";
  url: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  versionAlgorithmString?: FhirString;
  _versionAlgorithmString?: Element;
  versionAlgorithmCoding?: Coding;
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
  copyrightLabel?: FhirString;
  _copyrightLabel?: Element;
  packageId: FhirId;
  _packageId?: Element;
  license?: SPDXLicenseCode;
  _license?: Element;
  fhirVersion: Array<FHIRVersionCode | null>;
  _fhirVersion?: Array<Element | null>;
  dependsOn?: ImplementationGuideDependsOn[];
  global?: ImplementationGuideGlobal[];
  definition?: ImplementationGuideDefinition;
  manifest?: ImplementationGuideManifest;
}

/** ImplementationGuide.dependsOn */
export interface ImplementationGuideDependsOn extends BackboneElement {
  uri: FhirCanonical;
  _uri?: Element;
  packageId?: FhirId;
  _packageId?: Element;
  version?: FhirString;
  _version?: Element;
  reason?: FhirMarkdown;
  _reason?: Element;
}

/** ImplementationGuide.global */
export interface ImplementationGuideGlobal extends BackboneElement {
  type: ResourceTypeCode;
  _type?: Element;
  profile: FhirCanonical;
  _profile?: Element;
}

/** ImplementationGuide.definition */
export interface ImplementationGuideDefinition extends BackboneElement {
  grouping?: ImplementationGuideDefinitionGrouping[];
  resource?: ImplementationGuideDefinitionResource[];
  page?: ImplementationGuideDefinitionPage;
  parameter?: ImplementationGuideDefinitionParameter[];
  template?: ImplementationGuideDefinitionTemplate[];
}

/** ImplementationGuide.definition.grouping */
export interface ImplementationGuideDefinitionGrouping extends BackboneElement {
  name: FhirString;
  _name?: Element;
  description?: FhirMarkdown;
  _description?: Element;
}

/** ImplementationGuide.definition.resource */
export interface ImplementationGuideDefinitionResource extends BackboneElement {
  reference: Reference;
  fhirVersion?: Array<FHIRVersionCode | null>;
  _fhirVersion?: Array<Element | null>;
  name?: FhirString;
  _name?: Element;
  description?: FhirMarkdown;
  _description?: Element;
  isExample?: FhirBoolean;
  _isExample?: Element;
  profile?: Array<FhirCanonical | null>;
  _profile?: Array<Element | null>;
  groupingId?: FhirId;
  _groupingId?: Element;
}

/** ImplementationGuide.definition.page */
export interface ImplementationGuideDefinitionPage extends BackboneElement {
  sourceUrl?: FhirUrl;
  _sourceUrl?: Element;
  sourceString?: FhirString;
  _sourceString?: Element;
  sourceMarkdown?: FhirMarkdown;
  _sourceMarkdown?: Element;
  name: FhirUrl;
  _name?: Element;
  title: FhirString;
  _title?: Element;
  generation: GuidePageGenerationCode;
  _generation?: Element;
  page?: ImplementationGuideDefinitionPage[];
}

/** ImplementationGuide.definition.parameter */
export interface ImplementationGuideDefinitionParameter extends BackboneElement {
  code: Coding;
  value: FhirString;
  _value?: Element;
}

/** ImplementationGuide.definition.template */
export interface ImplementationGuideDefinitionTemplate extends BackboneElement {
  code: FhirCode;
  _code?: Element;
  source: FhirString;
  _source?: Element;
  scope?: FhirString;
  _scope?: Element;
}

/** ImplementationGuide.manifest */
export interface ImplementationGuideManifest extends BackboneElement {
  rendering?: FhirUrl;
  _rendering?: Element;
  resource: ImplementationGuideManifestResource[];
  page?: ImplementationGuideManifestPage[];
  image?: Array<FhirString | null>;
  _image?: Array<Element | null>;
  other?: Array<FhirString | null>;
  _other?: Array<Element | null>;
}

/** ImplementationGuide.manifest.resource */
export interface ImplementationGuideManifestResource extends BackboneElement {
  reference: Reference;
  isExample?: FhirBoolean;
  _isExample?: Element;
  profile?: Array<FhirCanonical | null>;
  _profile?: Array<Element | null>;
  relativePath?: FhirUrl;
  _relativePath?: Element;
}

/** ImplementationGuide.manifest.page */
export interface ImplementationGuideManifestPage extends BackboneElement {
  name: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
  anchor?: Array<FhirString | null>;
  _anchor?: Array<Element | null>;
}

export interface Ingredient extends DomainResource {
  resourceType: "Ingredient";
  identifier?: Identifier;
  status: PublicationStatusCode;
  _status?: Element;
  /** Refers to MedicinalProductDefinition, AdministrableProductDefinition, ManufacturedItemDefinition. */
  for?: Reference[];
  role: CodeableConcept;
  function?: CodeableConcept[];
  group?: CodeableConcept;
  allergenicIndicator?: FhirBoolean;
  _allergenicIndicator?: Element;
  comment?: FhirMarkdown;
  _comment?: Element;
  manufacturer?: IngredientManufacturer[];
  substance: IngredientSubstance;
}

/** Ingredient.manufacturer */
export interface IngredientManufacturer extends BackboneElement {
  role?: IngredientManufacturerRoleCode;
  _role?: Element;
  /** Refers to Organization. */
  manufacturer: Reference;
}

/** Ingredient.substance */
export interface IngredientSubstance extends BackboneElement {
  /** Refers to SubstanceDefinition. */
  code: CodeableReference;
  strength?: IngredientSubstanceStrength[];
}

/** Ingredient.substance.strength */
export interface IngredientSubstanceStrength extends BackboneElement {
  presentationRatio?: Ratio;
  presentationRatioRange?: RatioRange;
  presentationCodeableConcept?: CodeableConcept;
  presentationQuantity?: Quantity;
  textPresentation?: FhirString;
  _textPresentation?: Element;
  concentrationRatio?: Ratio;
  concentrationRatioRange?: RatioRange;
  concentrationCodeableConcept?: CodeableConcept;
  concentrationQuantity?: Quantity;
  textConcentration?: FhirString;
  _textConcentration?: Element;
  basis?: CodeableConcept;
  measurementPoint?: FhirString;
  _measurementPoint?: Element;
  country?: CodeableConcept[];
  referenceStrength?: IngredientSubstanceStrengthReferenceStrength[];
}

/** Ingredient.substance.strength.referenceStrength */
export interface IngredientSubstanceStrengthReferenceStrength extends BackboneElement {
  /** Refers to SubstanceDefinition. */
  substance: CodeableReference;
  strengthRatio?: Ratio;
  strengthRatioRange?: RatioRange;
  strengthQuantity?: Quantity;
  measurementPoint?: FhirString;
  _measurementPoint?: Element;
  country?: CodeableConcept[];
}

export interface InsurancePlan extends DomainResource {
  resourceType: "InsurancePlan";
  identifier?: Identifier[];
  status?: PublicationStatusCode;
  _status?: Element;
  type?: CodeableConcept[];
  name?: FhirString;
  _name?: Element;
  alias?: Array<FhirString | null>;
  _alias?: Array<Element | null>;
  period?: Period;
  /** Refers to Organization. */
  ownedBy?: Reference;
  /** Refers to Organization. */
  administeredBy?: Reference;
  /** Refers to Location. */
  coverageArea?: Reference[];
  contact?: ExtendedContactDetail[];
  /** Refers to Endpoint. */
  endpoint?: Reference[];
  /** Refers to Organization. */
  network?: Reference[];
  coverage?: InsurancePlanCoverage[];
  plan?: InsurancePlanPlan[];
}

/** InsurancePlan.coverage */
export interface InsurancePlanCoverage extends BackboneElement {
  type: CodeableConcept;
  /** Refers to Organization. */
  network?: Reference[];
  benefit: InsurancePlanCoverageBenefit[];
}

/** InsurancePlan.coverage.benefit */
export interface InsurancePlanCoverageBenefit extends BackboneElement {
  type: CodeableConcept;
  requirement?: FhirString;
  _requirement?: Element;
  limit?: InsurancePlanCoverageBenefitLimit[];
}

/** InsurancePlan.coverage.benefit.limit */
export interface InsurancePlanCoverageBenefitLimit extends BackboneElement {
  value?: Quantity;
  code?: CodeableConcept;
}

/** InsurancePlan.plan */
export interface InsurancePlanPlan extends BackboneElement {
  identifier?: Identifier[];
  type?: CodeableConcept;
  /** Refers to Location. */
  coverageArea?: Reference[];
  /** Refers to Organization. */
  network?: Reference[];
  generalCost?: InsurancePlanPlanGeneralCost[];
  specificCost?: InsurancePlanPlanSpecificCost[];
}

/** InsurancePlan.plan.generalCost */
export interface InsurancePlanPlanGeneralCost extends BackboneElement {
  type?: CodeableConcept;
  groupSize?: FhirPositiveInt;
  _groupSize?: Element;
  cost?: Money;
  comment?: FhirString;
  _comment?: Element;
}

/** InsurancePlan.plan.specificCost */
export interface InsurancePlanPlanSpecificCost extends BackboneElement {
  category: CodeableConcept;
  benefit?: InsurancePlanPlanBenefit[];
}

/** InsurancePlan.plan.specificCost.benefit */
export interface InsurancePlanPlanBenefit extends BackboneElement {
  type: CodeableConcept;
  cost?: InsurancePlanPlanSpecificCostBenefitCost[];
}

/** InsurancePlan.plan.specificCost.benefit.cost */
export interface InsurancePlanPlanSpecificCostBenefitCost extends BackboneElement {
  type: CodeableConcept;
  applicability?: CodeableConcept;
  qualifiers?: CodeableConcept[];
  value?: Quantity;
}

export interface InventoryItem extends DomainResource {
  resourceType: "InventoryItem";
  identifier?: Identifier[];
  status: InventoryItemStatusCode;
  _status?: Element;
  category?: CodeableConcept[];
  code?: CodeableConcept[];
  name?: InventoryItemName[];
  responsibleOrganization?: InventoryItemResponsibleOrganization[];
  description?: InventoryItemDescription;
  inventoryStatus?: CodeableConcept[];
  baseUnit?: CodeableConcept;
  netContent?: Quantity;
  association?: InventoryItemAssociation[];
  characteristic?: InventoryItemCharacteristic[];
  instance?: InventoryItemInstance;
  /** Refers to Medication, Device, NutritionProduct, BiologicallyDerivedProduct. */
  productReference?: Reference;
}

/** InventoryItem.name */
export interface InventoryItemName extends BackboneElement {
  nameType: Coding;
  language: CommonLanguagesCode;
  _language?: Element;
  name: FhirString;
  _name?: Element;
}

/** InventoryItem.responsibleOrganization */
export interface InventoryItemResponsibleOrganization extends BackboneElement {
  role: CodeableConcept;
  /** Refers to Organization. */
  organization: Reference;
}

/** InventoryItem.description */
export interface InventoryItemDescription extends BackboneElement {
  language?: CommonLanguagesCode;
  _language?: Element;
  description?: FhirString;
  _description?: Element;
}

/** InventoryItem.association */
export interface InventoryItemAssociation extends BackboneElement {
  associationType: CodeableConcept;
  /** Refers to InventoryItem, Medication, MedicationKnowledge, Device, DeviceDefinition, NutritionProduct, BiologicallyDerivedProduct. */
  relatedItem: Reference;
  quantity: Ratio;
}

/** InventoryItem.characteristic */
export interface InventoryItemCharacteristic extends BackboneElement {
  characteristicType: CodeableConcept;
  valueString?: FhirString;
  _valueString?: Element;
  valueInteger?: FhirInteger;
  _valueInteger?: Element;
  valueDecimal?: FhirDecimal;
  _valueDecimal?: Element;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueUrl?: FhirUrl;
  _valueUrl?: Element;
  valueDateTime?: FhirDateTime;
  _valueDateTime?: Element;
  valueQuantity?: Quantity;
  valueRange?: Range;
  valueRatio?: Ratio;
  valueAnnotation?: Annotation;
  valueAddress?: Address;
  valueDuration?: Duration;
  valueCodeableConcept?: CodeableConcept;
}

/** InventoryItem.instance */
export interface InventoryItemInstance extends BackboneElement {
  identifier?: Identifier[];
  lotNumber?: FhirString;
  _lotNumber?: Element;
  expiry?: FhirDateTime;
  _expiry?: Element;
  /** Refers to Patient, Organization. */
  subject?: Reference;
  /** Refers to Location. */
  location?: Reference;
}

export interface InventoryReport extends DomainResource {
  resourceType: "InventoryReport";
  identifier?: Identifier[];
  status: InventoryReportStatusCode;
  _status?: Element;
  countType: InventoryCountTypeCode;
  _countType?: Element;
  operationType?: CodeableConcept;
  operationTypeReason?: CodeableConcept;
  reportedDateTime: FhirDateTime;
  _reportedDateTime?: Element;
  /** Refers to Practitioner, Patient, RelatedPerson, Device. */
  reporter?: Reference;
  reportingPeriod?: Period;
  inventoryListing?: InventoryReportInventoryListing[];
  note?: Annotation[];
}

/** InventoryReport.inventoryListing */
export interface InventoryReportInventoryListing extends BackboneElement {
  /** Refers to Location. */
  location?: Reference;
  itemStatus?: CodeableConcept;
  countingDateTime?: FhirDateTime;
  _countingDateTime?: Element;
  item?: InventoryReportInventoryListingItem[];
}

/** InventoryReport.inventoryListing.item */
export interface InventoryReportInventoryListingItem extends BackboneElement {
  category?: CodeableConcept;
  quantity: Quantity;
  /** Refers to Medication, Device, NutritionProduct, InventoryItem, BiologicallyDerivedProduct. */
  item: CodeableReference;
}

export interface Invoice extends DomainResource {
  resourceType: "Invoice";
  identifier?: Identifier[];
  status: InvoiceStatusCode;
  _status?: Element;
  cancelledReason?: FhirString;
  _cancelledReason?: Element;
  type?: CodeableConcept;
  /** Refers to Patient, Group. */
  subject?: Reference;
  /** Refers to Organization, Patient, RelatedPerson. */
  recipient?: Reference;
  date?: FhirDateTime;
  _date?: Element;
  creation?: FhirDateTime;
  _creation?: Element;
  periodDate?: FhirDate;
  _periodDate?: Element;
  periodPeriod?: Period;
  participant?: InvoiceParticipant[];
  /** Refers to Organization. */
  issuer?: Reference;
  /** Refers to Account. */
  account?: Reference;
  lineItem?: InvoiceLineItem[];
  totalPriceComponent?: MonetaryComponent[];
  totalNet?: Money;
  totalGross?: Money;
  paymentTerms?: FhirMarkdown;
  _paymentTerms?: Element;
  note?: Annotation[];
}

/** Invoice.participant */
export interface InvoiceParticipant extends BackboneElement {
  role?: CodeableConcept;
  /** Refers to Practitioner, Organization, Patient, PractitionerRole, Device, RelatedPerson. */
  actor: Reference;
}

/** Invoice.lineItem */
export interface InvoiceLineItem extends BackboneElement {
  sequence?: FhirPositiveInt;
  _sequence?: Element;
  servicedDate?: FhirDate;
  _servicedDate?: Element;
  servicedPeriod?: Period;
  /** Refers to ChargeItem. */
  chargeItemReference?: Reference;
  chargeItemCodeableConcept?: CodeableConcept;
  priceComponent?: MonetaryComponent[];
}

export interface Library extends DomainResource {
  resourceType: "Library";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  versionAlgorithmString?: FhirString;
  _versionAlgorithmString?: Element;
  versionAlgorithmCoding?: Coding;
  name?: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
  subtitle?: FhirString;
  _subtitle?: Element;
  status: PublicationStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  type: CodeableConcept;
  subjectCodeableConcept?: CodeableConcept;
  /** Refers to Group. */
  subjectReference?: Reference;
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
  usage?: FhirMarkdown;
  _usage?: Element;
  copyright?: FhirMarkdown;
  _copyright?: Element;
  copyrightLabel?: FhirString;
  _copyrightLabel?: Element;
  approvalDate?: FhirDate;
  _approvalDate?: Element;
  lastReviewDate?: FhirDate;
  _lastReviewDate?: Element;
  effectivePeriod?: Period;
  topic?: CodeableConcept[];
  author?: ContactDetail[];
  editor?: ContactDetail[];
  reviewer?: ContactDetail[];
  endorser?: ContactDetail[];
  relatedArtifact?: RelatedArtifact[];
  parameter?: ParameterDefinition[];
  dataRequirement?: DataRequirement[];
  content?: Attachment[];
}

export interface Linkage extends DomainResource {
  resourceType: "Linkage";
  active?: FhirBoolean;
  _active?: Element;
  /** Refers to Practitioner, PractitionerRole, Organization. */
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
  subject?: Reference[];
  /** Refers to Encounter. */
  encounter?: Reference;
  date?: FhirDateTime;
  _date?: Element;
  /** Refers to Practitioner, PractitionerRole, Patient, Device, Organization, RelatedPerson, CareTeam. */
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
  description?: FhirMarkdown;
  _description?: Element;
  mode?: LocationModeCode;
  _mode?: Element;
  type?: CodeableConcept[];
  contact?: ExtendedContactDetail[];
  address?: Address;
  form?: CodeableConcept;
  position?: LocationPosition;
  /** Refers to Organization. */
  managingOrganization?: Reference;
  /** Refers to Location. */
  partOf?: Reference;
  characteristic?: CodeableConcept[];
  hoursOfOperation?: Availability[];
  virtualService?: VirtualServiceDetail[];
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

export interface ManufacturedItemDefinition extends DomainResource {
  resourceType: "ManufacturedItemDefinition";
  identifier?: Identifier[];
  status: PublicationStatusCode;
  _status?: Element;
  name?: FhirString;
  _name?: Element;
  manufacturedDoseForm: CodeableConcept;
  unitOfPresentation?: CodeableConcept;
  /** Refers to Organization. */
  manufacturer?: Reference[];
  marketingStatus?: MarketingStatus[];
  ingredient?: CodeableConcept[];
  property?: ManufacturedItemDefinitionProperty[];
  component?: ManufacturedItemDefinitionComponent[];
}

/** ManufacturedItemDefinition.property */
export interface ManufacturedItemDefinitionProperty extends BackboneElement {
  type: CodeableConcept;
  valueCodeableConcept?: CodeableConcept;
  valueQuantity?: Quantity;
  valueDate?: FhirDate;
  _valueDate?: Element;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueMarkdown?: FhirMarkdown;
  _valueMarkdown?: Element;
  valueAttachment?: Attachment;
  /** Refers to Binary. */
  valueReference?: Reference;
}

/** ManufacturedItemDefinition.component */
export interface ManufacturedItemDefinitionComponent extends BackboneElement {
  type: CodeableConcept;
  function?: CodeableConcept[];
  amount?: Quantity[];
  constituent?: ManufacturedItemDefinitionComponentConstituent[];
  property?: ManufacturedItemDefinitionProperty[];
  component?: ManufacturedItemDefinitionComponent[];
}

/** ManufacturedItemDefinition.component.constituent */
export interface ManufacturedItemDefinitionComponentConstituent extends BackboneElement {
  amount?: Quantity[];
  location?: CodeableConcept[];
  function?: CodeableConcept[];
  /** Refers to Ingredient. */
  hasIngredient?: CodeableReference[];
}

export interface MarketingStatus extends BackboneType {
  country?: CodeableConcept;
  jurisdiction?: CodeableConcept;
  status: CodeableConcept;
  dateRange?: Period;
  restoreDate?: FhirDateTime;
  _restoreDate?: Element;
}

export interface Measure extends DomainResource {
  resourceType: "Measure";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  versionAlgorithmString?: FhirString;
  _versionAlgorithmString?: Element;
  versionAlgorithmCoding?: Coding;
  name?: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
  subtitle?: FhirString;
  _subtitle?: Element;
  status: PublicationStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  subjectCodeableConcept?: CodeableConcept;
  /** Refers to Group. */
  subjectReference?: Reference;
  basis?: FHIRTypesCode;
  _basis?: Element;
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
  usage?: FhirMarkdown;
  _usage?: Element;
  copyright?: FhirMarkdown;
  _copyright?: Element;
  copyrightLabel?: FhirString;
  _copyrightLabel?: Element;
  approvalDate?: FhirDate;
  _approvalDate?: Element;
  lastReviewDate?: FhirDate;
  _lastReviewDate?: Element;
  effectivePeriod?: Period;
  topic?: CodeableConcept[];
  author?: ContactDetail[];
  editor?: ContactDetail[];
  reviewer?: ContactDetail[];
  endorser?: ContactDetail[];
  relatedArtifact?: RelatedArtifact[];
  library?: Array<FhirCanonical | null>;
  _library?: Array<Element | null>;
  disclaimer?: FhirMarkdown;
  _disclaimer?: Element;
  scoring?: CodeableConcept;
  scoringUnit?: CodeableConcept;
  compositeScoring?: CodeableConcept;
  type?: CodeableConcept[];
  riskAdjustment?: FhirMarkdown;
  _riskAdjustment?: Element;
  rateAggregation?: FhirMarkdown;
  _rateAggregation?: Element;
  rationale?: FhirMarkdown;
  _rationale?: Element;
  clinicalRecommendationStatement?: FhirMarkdown;
  _clinicalRecommendationStatement?: Element;
  improvementNotation?: CodeableConcept;
  term?: MeasureTerm[];
  guidance?: FhirMarkdown;
  _guidance?: Element;
  group?: MeasureGroup[];
  supplementalData?: MeasureSupplementalData[];
}

/** Measure.term */
export interface MeasureTerm extends BackboneElement {
  code?: CodeableConcept;
  definition?: FhirMarkdown;
  _definition?: Element;
}

/** Measure.group */
export interface MeasureGroup extends BackboneElement {
  linkId?: FhirString;
  _linkId?: Element;
  code?: CodeableConcept;
  description?: FhirMarkdown;
  _description?: Element;
  type?: CodeableConcept[];
  subjectCodeableConcept?: CodeableConcept;
  /** Refers to Group. */
  subjectReference?: Reference;
  basis?: FHIRTypesCode;
  _basis?: Element;
  scoring?: CodeableConcept;
  scoringUnit?: CodeableConcept;
  rateAggregation?: FhirMarkdown;
  _rateAggregation?: Element;
  improvementNotation?: CodeableConcept;
  library?: Array<FhirCanonical | null>;
  _library?: Array<Element | null>;
  population?: MeasureGroupPopulation[];
  stratifier?: MeasureGroupStratifier[];
}

/** Measure.group.population */
export interface MeasureGroupPopulation extends BackboneElement {
  linkId?: FhirString;
  _linkId?: Element;
  code?: CodeableConcept;
  description?: FhirMarkdown;
  _description?: Element;
  criteria?: Expression;
  /** Refers to Group. */
  groupDefinition?: Reference;
  inputPopulationId?: FhirString;
  _inputPopulationId?: Element;
  aggregateMethod?: CodeableConcept;
}

/** Measure.group.stratifier */
export interface MeasureGroupStratifier extends BackboneElement {
  linkId?: FhirString;
  _linkId?: Element;
  code?: CodeableConcept;
  description?: FhirMarkdown;
  _description?: Element;
  criteria?: Expression;
  /** Refers to Group. */
  groupDefinition?: Reference;
  component?: MeasureGroupStratifierComponent[];
}

/** Measure.group.stratifier.component */
export interface MeasureGroupStratifierComponent extends BackboneElement {
  linkId?: FhirString;
  _linkId?: Element;
  code?: CodeableConcept;
  description?: FhirMarkdown;
  _description?: Element;
  criteria?: Expression;
  /** Refers to Group. */
  groupDefinition?: Reference;
}

/** Measure.supplementalData */
export interface MeasureSupplementalData extends BackboneElement {
  linkId?: FhirString;
  _linkId?: Element;
  code?: CodeableConcept;
  usage?: CodeableConcept[];
  description?: FhirMarkdown;
  _description?: Element;
  criteria: Expression;
}

export interface MeasureReport extends DomainResource {
  resourceType: "MeasureReport";
  identifier?: Identifier[];
  status: MeasureReportStatusCode;
  _status?: Element;
  type: MeasureReportTypeCode;
  _type?: Element;
  dataUpdateType?: SubmitDataUpdateTypeCode;
  _dataUpdateType?: Element;
  measure?: FhirCanonical;
  _measure?: Element;
  /** Refers to CareTeam, Device, Group, HealthcareService, Location, Organization, Patient, Practitioner, PractitionerRole, RelatedPerson. */
  subject?: Reference;
  date?: FhirDateTime;
  _date?: Element;
  /** Refers to Practitioner, PractitionerRole, Organization, Group. */
  reporter?: Reference;
  /** Refers to Organization. */
  reportingVendor?: Reference;
  /** Refers to Location. */
  location?: Reference;
  period: Period;
  /** Refers to Parameters. */
  inputParameters?: Reference;
  scoring?: CodeableConcept;
  improvementNotation?: CodeableConcept;
  group?: MeasureReportGroup[];
  supplementalData?: Reference[];
  evaluatedResource?: Reference[];
}

/** MeasureReport.group */
export interface MeasureReportGroup extends BackboneElement {
  linkId?: FhirString;
  _linkId?: Element;
  code?: CodeableConcept;
  /** Refers to CareTeam, Device, Group, HealthcareService, Location, Organization, Patient, Practitioner, PractitionerRole, RelatedPerson. */
  subject?: Reference;
  population?: MeasureReportGroupPopulation[];
  measureScoreQuantity?: Quantity;
  measureScoreDateTime?: FhirDateTime;
  _measureScoreDateTime?: Element;
  measureScoreCodeableConcept?: CodeableConcept;
  measureScorePeriod?: Period;
  measureScoreRange?: Range;
  measureScoreDuration?: Duration;
  stratifier?: MeasureReportGroupStratifier[];
}

/** MeasureReport.group.population */
export interface MeasureReportGroupPopulation extends BackboneElement {
  linkId?: FhirString;
  _linkId?: Element;
  code?: CodeableConcept;
  count?: FhirInteger;
  _count?: Element;
  /** Refers to List. */
  subjectResults?: Reference;
  /** Refers to MeasureReport. */
  subjectReport?: Reference[];
  /** Refers to Group. */
  subjects?: Reference;
}

/** MeasureReport.group.stratifier */
export interface MeasureReportGroupStratifier extends BackboneElement {
  linkId?: FhirString;
  _linkId?: Element;
  code?: CodeableConcept;
  stratum?: MeasureReportStratifierGroup[];
}

/** MeasureReport.group.stratifier.stratum */
export interface MeasureReportStratifierGroup extends BackboneElement {
  valueCodeableConcept?: CodeableConcept;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueQuantity?: Quantity;
  valueRange?: Range;
  valueReference?: Reference;
  component?: MeasureReportGroupStratifierStratumComponent[];
  population?: MeasureReportStratifierGroupPopulation[];
  measureScoreQuantity?: Quantity;
  measureScoreDateTime?: FhirDateTime;
  _measureScoreDateTime?: Element;
  measureScoreCodeableConcept?: CodeableConcept;
  measureScorePeriod?: Period;
  measureScoreRange?: Range;
  measureScoreDuration?: Duration;
}

/** MeasureReport.group.stratifier.stratum.component */
export interface MeasureReportGroupStratifierStratumComponent extends BackboneElement {
  linkId?: FhirString;
  _linkId?: Element;
  code: CodeableConcept;
  valueCodeableConcept?: CodeableConcept;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueQuantity?: Quantity;
  valueRange?: Range;
  valueReference?: Reference;
}

/** MeasureReport.group.stratifier.stratum.population */
export interface MeasureReportStratifierGroupPopulation extends BackboneElement {
  linkId?: FhirString;
  _linkId?: Element;
  code?: CodeableConcept;
  count?: FhirInteger;
  _count?: Element;
  /** Refers to List. */
  subjectResults?: Reference;
  /** Refers to MeasureReport. */
  subjectReport?: Reference[];
  /** Refers to Group. */
  subjects?: Reference;
}

export interface Medication extends DomainResource {
  resourceType: "Medication";
  identifier?: Identifier[];
  code?: CodeableConcept;
  status?: MedicationStatusCode;
  _status?: Element;
  /** Refers to Organization. */
  marketingAuthorizationHolder?: Reference;
  doseForm?: CodeableConcept;
  totalVolume?: Quantity;
  ingredient?: MedicationIngredient[];
  batch?: MedicationBatch;
  /** Refers to MedicationKnowledge. */
  definition?: Reference;
}

/** Medication.ingredient */
export interface MedicationIngredient extends BackboneElement {
  /** Refers to Substance, Medication. */
  item: CodeableReference;
  isActive?: FhirBoolean;
  _isActive?: Element;
  strengthRatio?: Ratio;
  strengthCodeableConcept?: CodeableConcept;
  strengthQuantity?: Quantity;
}

/** Medication.batch */
export interface MedicationBatch extends BackboneElement {
  lotNumber?: FhirString;
  _lotNumber?: Element;
  expirationDate?: FhirDateTime;
  _expirationDate?: Element;
}

export interface MedicationAdministration extends DomainResource {
  resourceType: "MedicationAdministration";
  identifier?: Identifier[];
  /** Refers to CarePlan. */
  basedOn?: Reference[];
  /** Refers to MedicationAdministration, Procedure, MedicationDispense. */
  partOf?: Reference[];
  status: MedicationAdministrationStatusCode;
  _status?: Element;
  statusReason?: CodeableConcept[];
  category?: CodeableConcept[];
  /** Refers to Medication. */
  medication: CodeableReference;
  /** Refers to Patient, Group. */
  subject: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  supportingInformation?: Reference[];
  occurenceDateTime?: FhirDateTime;
  _occurenceDateTime?: Element;
  occurencePeriod?: Period;
  occurenceTiming?: Timing;
  recorded?: FhirDateTime;
  _recorded?: Element;
  isSubPotent?: FhirBoolean;
  _isSubPotent?: Element;
  subPotentReason?: CodeableConcept[];
  performer?: MedicationAdministrationPerformer[];
  /** Refers to Condition, Observation, DiagnosticReport. */
  reason?: CodeableReference[];
  /** Refers to MedicationRequest. */
  request?: Reference;
  /** Refers to Device. */
  device?: CodeableReference[];
  note?: Annotation[];
  dosage?: MedicationAdministrationDosage;
  /** Refers to Provenance. */
  eventHistory?: Reference[];
}

/** MedicationAdministration.performer */
export interface MedicationAdministrationPerformer extends BackboneElement {
  function?: CodeableConcept;
  /** Refers to Practitioner, PractitionerRole, Patient, RelatedPerson, Device. */
  actor: CodeableReference;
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
  /** Refers to CarePlan. */
  basedOn?: Reference[];
  /** Refers to Procedure, MedicationAdministration. */
  partOf?: Reference[];
  status: MedicationDispenseStatusCode;
  _status?: Element;
  /** Refers to DetectedIssue. */
  notPerformedReason?: CodeableReference;
  statusChanged?: FhirDateTime;
  _statusChanged?: Element;
  category?: CodeableConcept[];
  /** Refers to Medication. */
  medication: CodeableReference;
  /** Refers to Patient, Group. */
  subject: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  supportingInformation?: Reference[];
  performer?: MedicationDispensePerformer[];
  /** Refers to Location. */
  location?: Reference;
  /** Refers to MedicationRequest. */
  authorizingPrescription?: Reference[];
  type?: CodeableConcept;
  quantity?: Quantity;
  daysSupply?: Quantity;
  recorded?: FhirDateTime;
  _recorded?: Element;
  whenPrepared?: FhirDateTime;
  _whenPrepared?: Element;
  whenHandedOver?: FhirDateTime;
  _whenHandedOver?: Element;
  /** Refers to Location. */
  destination?: Reference;
  /** Refers to Patient, Practitioner, RelatedPerson, Location, PractitionerRole. */
  receiver?: Reference[];
  note?: Annotation[];
  renderedDosageInstruction?: FhirMarkdown;
  _renderedDosageInstruction?: Element;
  dosageInstruction?: Dosage[];
  substitution?: MedicationDispenseSubstitution;
  /** Refers to Provenance. */
  eventHistory?: Reference[];
}

/** MedicationDispense.performer */
export interface MedicationDispensePerformer extends BackboneElement {
  function?: CodeableConcept;
  /** Refers to Practitioner, PractitionerRole, Organization, Patient, Device, RelatedPerson, CareTeam. */
  actor: Reference;
}

/** MedicationDispense.substitution */
export interface MedicationDispenseSubstitution extends BackboneElement {
  wasSubstituted: FhirBoolean;
  _wasSubstituted?: Element;
  type?: CodeableConcept;
  reason?: CodeableConcept[];
  /** Refers to Practitioner, PractitionerRole, Organization. */
  responsibleParty?: Reference;
}

export interface MedicationKnowledge extends DomainResource {
  resourceType: "MedicationKnowledge";
  identifier?: Identifier[];
  code?: CodeableConcept;
  status?: MedicationKnowledgeStatusCode;
  _status?: Element;
  /** Refers to Organization. */
  author?: Reference;
  intendedJurisdiction?: CodeableConcept[];
  name?: Array<FhirString | null>;
  _name?: Array<Element | null>;
  relatedMedicationKnowledge?: MedicationKnowledgeRelatedMedicationKnowledge[];
  /** Refers to Medication. */
  associatedMedication?: Reference[];
  productType?: CodeableConcept[];
  monograph?: MedicationKnowledgeMonograph[];
  preparationInstruction?: FhirMarkdown;
  _preparationInstruction?: Element;
  cost?: MedicationKnowledgeCost[];
  monitoringProgram?: MedicationKnowledgeMonitoringProgram[];
  indicationGuideline?: MedicationKnowledgeIndicationGuideline[];
  medicineClassification?: MedicationKnowledgeMedicineClassification[];
  packaging?: MedicationKnowledgePackaging[];
  /** Refers to ClinicalUseDefinition. */
  clinicalUseIssue?: Reference[];
  storageGuideline?: MedicationKnowledgeStorageGuideline[];
  regulatory?: MedicationKnowledgeRegulatory[];
  definitional?: MedicationKnowledgeDefinitional;
}

/** MedicationKnowledge.relatedMedicationKnowledge */
export interface MedicationKnowledgeRelatedMedicationKnowledge extends BackboneElement {
  type: CodeableConcept;
  /** Refers to MedicationKnowledge. */
  reference: Reference[];
}

/** MedicationKnowledge.monograph */
export interface MedicationKnowledgeMonograph extends BackboneElement {
  type?: CodeableConcept;
  /** Refers to DocumentReference. */
  source?: Reference;
}

/** MedicationKnowledge.cost */
export interface MedicationKnowledgeCost extends BackboneElement {
  effectiveDate?: Period[];
  type: CodeableConcept;
  source?: FhirString;
  _source?: Element;
  costMoney?: Money;
  costCodeableConcept?: CodeableConcept;
}

/** MedicationKnowledge.monitoringProgram */
export interface MedicationKnowledgeMonitoringProgram extends BackboneElement {
  type?: CodeableConcept;
  name?: FhirString;
  _name?: Element;
}

/** MedicationKnowledge.indicationGuideline */
export interface MedicationKnowledgeIndicationGuideline extends BackboneElement {
  /** Refers to ClinicalUseDefinition. */
  indication?: CodeableReference[];
  dosingGuideline?: MedicationKnowledgeIndicationGuidelineDosingGuideline[];
}

/** MedicationKnowledge.indicationGuideline.dosingGuideline */
export interface MedicationKnowledgeIndicationGuidelineDosingGuideline extends BackboneElement {
  treatmentIntent?: CodeableConcept;
  dosage?: MedicationKnowledgeIndicationGuidelineDosingGuidelineDosage[];
  administrationTreatment?: CodeableConcept;
  patientCharacteristic?: MedicationKnowledgeIndicationGuidelineDosingGuidelinePatientCharacteristic[];
}

/** MedicationKnowledge.indicationGuideline.dosingGuideline.dosage */
export interface MedicationKnowledgeIndicationGuidelineDosingGuidelineDosage extends BackboneElement {
  type: CodeableConcept;
  dosage: Dosage[];
}

/** MedicationKnowledge.indicationGuideline.dosingGuideline.patientCharacteristic */
export interface MedicationKnowledgeIndicationGuidelineDosingGuidelinePatientCharacteristic extends BackboneElement {
  type: CodeableConcept;
  valueCodeableConcept?: CodeableConcept;
  valueQuantity?: Quantity;
  valueRange?: Range;
}

/** MedicationKnowledge.medicineClassification */
export interface MedicationKnowledgeMedicineClassification extends BackboneElement {
  type: CodeableConcept;
  sourceString?: FhirString;
  _sourceString?: Element;
  sourceUri?: FhirUri;
  _sourceUri?: Element;
  classification?: CodeableConcept[];
}

/** MedicationKnowledge.packaging */
export interface MedicationKnowledgePackaging extends BackboneElement {
  cost?: MedicationKnowledgeCost[];
  /** Refers to PackagedProductDefinition. */
  packagedProduct?: Reference;
}

/** MedicationKnowledge.storageGuideline */
export interface MedicationKnowledgeStorageGuideline extends BackboneElement {
  reference?: FhirUri;
  _reference?: Element;
  note?: Annotation[];
  stabilityDuration?: Duration;
  environmentalSetting?: MedicationKnowledgeStorageGuidelineEnvironmentalSetting[];
}

/** MedicationKnowledge.storageGuideline.environmentalSetting */
export interface MedicationKnowledgeStorageGuidelineEnvironmentalSetting extends BackboneElement {
  type: CodeableConcept;
  valueQuantity?: Quantity;
  valueRange?: Range;
  valueCodeableConcept?: CodeableConcept;
}

/** MedicationKnowledge.regulatory */
export interface MedicationKnowledgeRegulatory extends BackboneElement {
  /** Refers to Organization. */
  regulatoryAuthority: Reference;
  substitution?: MedicationKnowledgeRegulatorySubstitution[];
  schedule?: CodeableConcept[];
  maxDispense?: MedicationKnowledgeRegulatoryMaxDispense;
}

/** MedicationKnowledge.regulatory.substitution */
export interface MedicationKnowledgeRegulatorySubstitution extends BackboneElement {
  type: CodeableConcept;
  allowed: FhirBoolean;
  _allowed?: Element;
}

/** MedicationKnowledge.regulatory.maxDispense */
export interface MedicationKnowledgeRegulatoryMaxDispense extends BackboneElement {
  quantity: Quantity;
  period?: Duration;
}

/** MedicationKnowledge.definitional */
export interface MedicationKnowledgeDefinitional extends BackboneElement {
  /** Refers to MedicinalProductDefinition. */
  definition?: Reference[];
  doseForm?: CodeableConcept;
  intendedRoute?: CodeableConcept[];
  ingredient?: MedicationKnowledgeDefinitionalIngredient[];
  drugCharacteristic?: MedicationKnowledgeDefinitionalDrugCharacteristic[];
}

/** MedicationKnowledge.definitional.ingredient */
export interface MedicationKnowledgeDefinitionalIngredient extends BackboneElement {
  /** Refers to Substance. */
  item: CodeableReference;
  type?: CodeableConcept;
  strengthRatio?: Ratio;
  strengthCodeableConcept?: CodeableConcept;
  strengthQuantity?: Quantity;
}

/** MedicationKnowledge.definitional.drugCharacteristic */
export interface MedicationKnowledgeDefinitionalDrugCharacteristic extends BackboneElement {
  type?: CodeableConcept;
  valueCodeableConcept?: CodeableConcept;
  valueString?: FhirString;
  _valueString?: Element;
  valueQuantity?: Quantity;
  valueBase64Binary?: FhirBase64Binary;
  _valueBase64Binary?: Element;
  valueAttachment?: Attachment;
}

export interface MedicationRequest extends DomainResource {
  resourceType: "MedicationRequest";
  identifier?: Identifier[];
  /** Refers to CarePlan, MedicationRequest, ServiceRequest, ImmunizationRecommendation. */
  basedOn?: Reference[];
  /** Refers to MedicationRequest. */
  priorPrescription?: Reference;
  groupIdentifier?: Identifier;
  status: MedicationrequestStatusCode;
  _status?: Element;
  statusReason?: CodeableConcept;
  statusChanged?: FhirDateTime;
  _statusChanged?: Element;
  intent: MedicationRequestIntentCode;
  _intent?: Element;
  category?: CodeableConcept[];
  priority?: RequestPriorityCode;
  _priority?: Element;
  doNotPerform?: FhirBoolean;
  _doNotPerform?: Element;
  /** Refers to Medication. */
  medication: CodeableReference;
  /** Refers to Patient, Group. */
  subject: Reference;
  /** Refers to Patient, Practitioner, PractitionerRole, RelatedPerson, Organization. */
  informationSource?: Reference[];
  /** Refers to Encounter. */
  encounter?: Reference;
  supportingInformation?: Reference[];
  authoredOn?: FhirDateTime;
  _authoredOn?: Element;
  /** Refers to Practitioner, PractitionerRole, Organization, Patient, RelatedPerson, Device. */
  requester?: Reference;
  reported?: FhirBoolean;
  _reported?: Element;
  performerType?: CodeableConcept;
  /** Refers to Practitioner, PractitionerRole, Organization, Patient, DeviceDefinition, RelatedPerson, CareTeam, HealthcareService. */
  performer?: Reference[];
  /** Refers to DeviceDefinition. */
  device?: CodeableReference[];
  /** Refers to Practitioner, PractitionerRole. */
  recorder?: Reference;
  /** Refers to Condition, Observation. */
  reason?: CodeableReference[];
  courseOfTherapyType?: CodeableConcept;
  /** Refers to Coverage, ClaimResponse. */
  insurance?: Reference[];
  note?: Annotation[];
  renderedDosageInstruction?: FhirMarkdown;
  _renderedDosageInstruction?: Element;
  effectiveDosePeriod?: Period;
  dosageInstruction?: Dosage[];
  dispenseRequest?: MedicationRequestDispenseRequest;
  substitution?: MedicationRequestSubstitution;
  /** Refers to Provenance. */
  eventHistory?: Reference[];
}

/** MedicationRequest.dispenseRequest */
export interface MedicationRequestDispenseRequest extends BackboneElement {
  initialFill?: MedicationRequestDispenseRequestInitialFill;
  dispenseInterval?: Duration;
  validityPeriod?: Period;
  numberOfRepeatsAllowed?: FhirUnsignedInt;
  _numberOfRepeatsAllowed?: Element;
  quantity?: Quantity;
  expectedSupplyDuration?: Duration;
  /** Refers to Organization. */
  dispenser?: Reference;
  dispenserInstruction?: Annotation[];
  doseAdministrationAid?: CodeableConcept;
}

/** MedicationRequest.dispenseRequest.initialFill */
export interface MedicationRequestDispenseRequestInitialFill extends BackboneElement {
  quantity?: Quantity;
  duration?: Duration;
}

/** MedicationRequest.substitution */
export interface MedicationRequestSubstitution extends BackboneElement {
  allowedBoolean?: FhirBoolean;
  _allowedBoolean?: Element;
  allowedCodeableConcept?: CodeableConcept;
  reason?: CodeableConcept;
}

export interface MedicationStatement extends DomainResource {
  resourceType: "MedicationStatement";
  identifier?: Identifier[];
  /** Refers to Procedure, MedicationStatement. */
  partOf?: Reference[];
  status: MedicationStatementStatusCode;
  _status?: Element;
  category?: CodeableConcept[];
  /** Refers to Medication. */
  medication: CodeableReference;
  /** Refers to Patient, Group. */
  subject: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  effectiveDateTime?: FhirDateTime;
  _effectiveDateTime?: Element;
  effectivePeriod?: Period;
  effectiveTiming?: Timing;
  dateAsserted?: FhirDateTime;
  _dateAsserted?: Element;
  /** Refers to Patient, Practitioner, PractitionerRole, RelatedPerson, Organization. */
  informationSource?: Reference[];
  derivedFrom?: Reference[];
  /** Refers to Condition, Observation, DiagnosticReport. */
  reason?: CodeableReference[];
  note?: Annotation[];
  /** Refers to Observation, Condition. */
  relatedClinicalInformation?: Reference[];
  renderedDosageInstruction?: FhirMarkdown;
  _renderedDosageInstruction?: Element;
  dosage?: Dosage[];
  adherence?: MedicationStatementAdherence;
}

/** MedicationStatement.adherence */
export interface MedicationStatementAdherence extends BackboneElement {
  code: CodeableConcept;
  reason?: CodeableConcept;
}

export interface MedicinalProductDefinition extends DomainResource {
  resourceType: "MedicinalProductDefinition";
  identifier?: Identifier[];
  type?: CodeableConcept;
  domain?: CodeableConcept;
  version?: FhirString;
  _version?: Element;
  status?: CodeableConcept;
  statusDate?: FhirDateTime;
  _statusDate?: Element;
  description?: FhirMarkdown;
  _description?: Element;
  combinedPharmaceuticalDoseForm?: CodeableConcept;
  route?: CodeableConcept[];
  indication?: FhirMarkdown;
  _indication?: Element;
  legalStatusOfSupply?: CodeableConcept;
  additionalMonitoringIndicator?: CodeableConcept;
  specialMeasures?: CodeableConcept[];
  pediatricUseIndicator?: CodeableConcept;
  classification?: CodeableConcept[];
  marketingStatus?: MarketingStatus[];
  packagedMedicinalProduct?: CodeableConcept[];
  /** Refers to ManufacturedItemDefinition, DeviceDefinition. */
  comprisedOf?: Reference[];
  ingredient?: CodeableConcept[];
  /** Refers to SubstanceDefinition. */
  impurity?: CodeableReference[];
  /** Refers to DocumentReference. */
  attachedDocument?: Reference[];
  /** Refers to DocumentReference. */
  masterFile?: Reference[];
  contact?: MedicinalProductDefinitionContact[];
  /** Refers to ResearchStudy. */
  clinicalTrial?: Reference[];
  code?: Coding[];
  name: MedicinalProductDefinitionName[];
  crossReference?: MedicinalProductDefinitionCrossReference[];
  operation?: MedicinalProductDefinitionOperation[];
  characteristic?: MedicinalProductDefinitionCharacteristic[];
}

/** MedicinalProductDefinition.contact */
export interface MedicinalProductDefinitionContact extends BackboneElement {
  type?: CodeableConcept;
  /** Refers to Organization, PractitionerRole. */
  contact: Reference;
}

/** MedicinalProductDefinition.name */
export interface MedicinalProductDefinitionName extends BackboneElement {
  productName: FhirString;
  _productName?: Element;
  type?: CodeableConcept;
  part?: MedicinalProductDefinitionNamePart[];
  usage?: MedicinalProductDefinitionNameUsage[];
}

/** MedicinalProductDefinition.name.part */
export interface MedicinalProductDefinitionNamePart extends BackboneElement {
  part: FhirString;
  _part?: Element;
  type: CodeableConcept;
}

/** MedicinalProductDefinition.name.usage */
export interface MedicinalProductDefinitionNameUsage extends BackboneElement {
  country: CodeableConcept;
  jurisdiction?: CodeableConcept;
  language: CodeableConcept;
}

/** MedicinalProductDefinition.crossReference */
export interface MedicinalProductDefinitionCrossReference extends BackboneElement {
  /** Refers to MedicinalProductDefinition. */
  product: CodeableReference;
  type?: CodeableConcept;
}

/** MedicinalProductDefinition.operation */
export interface MedicinalProductDefinitionOperation extends BackboneElement {
  /** Refers to ActivityDefinition, PlanDefinition. */
  type?: CodeableReference;
  effectiveDate?: Period;
  /** Refers to Organization. */
  organization?: Reference[];
  confidentialityIndicator?: CodeableConcept;
}

/** MedicinalProductDefinition.characteristic */
export interface MedicinalProductDefinitionCharacteristic extends BackboneElement {
  type: CodeableConcept;
  valueCodeableConcept?: CodeableConcept;
  valueMarkdown?: FhirMarkdown;
  _valueMarkdown?: Element;
  valueQuantity?: Quantity;
  valueInteger?: FhirInteger;
  _valueInteger?: Element;
  valueDate?: FhirDate;
  _valueDate?: Element;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueAttachment?: Attachment;
}

export interface MessageDefinition extends DomainResource {
  resourceType: "MessageDefinition";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  versionAlgorithmString?: FhirString;
  _versionAlgorithmString?: Element;
  versionAlgorithmCoding?: Coding;
  name?: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
  replaces?: Array<FhirCanonical | null>;
  _replaces?: Array<Element | null>;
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
  copyrightLabel?: FhirString;
  _copyrightLabel?: Element;
  base?: FhirCanonical;
  _base?: Element;
  parent?: Array<FhirCanonical | null>;
  _parent?: Array<Element | null>;
  eventCoding?: Coding;
  eventUri?: FhirUri;
  _eventUri?: Element;
  category?: MessageSignificanceCategoryCode;
  _category?: Element;
  focus?: MessageDefinitionFocus[];
  responseRequired?: MessageheaderResponseRequestCode;
  _responseRequired?: Element;
  allowedResponse?: MessageDefinitionAllowedResponse[];
  graph?: FhirCanonical;
  _graph?: Element;
}

/** MessageDefinition.focus */
export interface MessageDefinitionFocus extends BackboneElement {
  code: ResourceTypeCode;
  _code?: Element;
  profile?: FhirCanonical;
  _profile?: Element;
  min: FhirUnsignedInt;
  _min?: Element;
  max?: FhirString;
  _max?: Element;
}

/** MessageDefinition.allowedResponse */
export interface MessageDefinitionAllowedResponse extends BackboneElement {
  message: FhirCanonical;
  _message?: Element;
  situation?: FhirMarkdown;
  _situation?: Element;
}

export interface MessageHeader extends DomainResource {
  resourceType: "MessageHeader";
  eventCoding?: Coding;
  eventCanonical?: FhirCanonical;
  _eventCanonical?: Element;
  destination?: MessageHeaderMessageDestination[];
  /** Refers to Practitioner, PractitionerRole, Device, Organization. */
  sender?: Reference;
  /** Refers to Practitioner, PractitionerRole, Device, Organization. */
  author?: Reference;
  source: MessageHeaderMessageSource;
  /** Refers to Practitioner, PractitionerRole, Organization. */
  responsible?: Reference;
  reason?: CodeableConcept;
  response?: MessageHeaderResponse;
  focus?: Reference[];
  definition?: FhirCanonical;
  _definition?: Element;
}

/** MessageHeader.destination */
export interface MessageHeaderMessageDestination extends BackboneElement {
  endpointUrl?: FhirUrl;
  _endpointUrl?: Element;
  /** Refers to Endpoint. */
  endpointReference?: Reference;
  name?: FhirString;
  _name?: Element;
  /** Refers to Device. */
  target?: Reference;
  /** Refers to Practitioner, PractitionerRole, Organization. */
  receiver?: Reference;
}

/** MessageHeader.source */
export interface MessageHeaderMessageSource extends BackboneElement {
  endpointUrl?: FhirUrl;
  _endpointUrl?: Element;
  /** Refers to Endpoint. */
  endpointReference?: Reference;
  name?: FhirString;
  _name?: Element;
  software?: FhirString;
  _software?: Element;
  version?: FhirString;
  _version?: Element;
  contact?: ContactPoint;
}

/** MessageHeader.response */
export interface MessageHeaderResponse extends BackboneElement {
  identifier: Identifier;
  code: ResponseTypeCode;
  _code?: Element;
  /** Refers to OperationOutcome. */
  details?: Reference;
}

export interface Meta extends DataType {
  versionId?: FhirId;
  _versionId?: Element;
  lastUpdated?: FhirInstant;
  _lastUpdated?: Element;
  source?: FhirUri;
  _source?: Element;
  profile?: Array<FhirCanonical | null>;
  _profile?: Array<Element | null>;
  security?: Coding[];
  tag?: Coding[];
}

export interface MetadataResource extends DomainResource {
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  versionAlgorithmString?: FhirString;
  _versionAlgorithmString?: Element;
  versionAlgorithmCoding?: Coding;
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
  copyrightLabel?: FhirString;
  _copyrightLabel?: Element;
  approvalDate?: FhirDate;
  _approvalDate?: Element;
  lastReviewDate?: FhirDate;
  _lastReviewDate?: Element;
  effectivePeriod?: Period;
  topic?: CodeableConcept[];
  author?: ContactDetail[];
  editor?: ContactDetail[];
  reviewer?: ContactDetail[];
  endorser?: ContactDetail[];
  relatedArtifact?: RelatedArtifact[];
}

export interface MolecularSequence extends DomainResource {
  resourceType: "MolecularSequence";
  identifier?: Identifier[];
  type?: SequenceTypeCode;
  _type?: Element;
  /** Refers to Patient, Group, Substance, BiologicallyDerivedProduct, NutritionProduct. */
  subject?: Reference;
  focus?: Reference[];
  /** Refers to Specimen. */
  specimen?: Reference;
  /** Refers to Device. */
  device?: Reference;
  /** Refers to Organization. */
  performer?: Reference;
  literal?: FhirString;
  _literal?: Element;
  formatted?: Attachment[];
  relative?: MolecularSequenceRelative[];
}

/** MolecularSequence.relative */
export interface MolecularSequenceRelative extends BackboneElement {
  coordinateSystem: CodeableConcept;
  ordinalPosition?: FhirInteger;
  _ordinalPosition?: Element;
  sequenceRange?: Range;
  startingSequence?: MolecularSequenceRelativeStartingSequence;
  edit?: MolecularSequenceRelativeEdit[];
}

/** MolecularSequence.relative.startingSequence */
export interface MolecularSequenceRelativeStartingSequence extends BackboneElement {
  genomeAssembly?: CodeableConcept;
  chromosome?: CodeableConcept;
  sequenceCodeableConcept?: CodeableConcept;
  sequenceString?: FhirString;
  _sequenceString?: Element;
  /** Refers to MolecularSequence. */
  sequenceReference?: Reference;
  windowStart?: FhirInteger;
  _windowStart?: Element;
  windowEnd?: FhirInteger;
  _windowEnd?: Element;
  orientation?: OrientationTypeCode;
  _orientation?: Element;
  strand?: StrandTypeCode;
  _strand?: Element;
}

/** MolecularSequence.relative.edit */
export interface MolecularSequenceRelativeEdit extends BackboneElement {
  start?: FhirInteger;
  _start?: Element;
  end?: FhirInteger;
  _end?: Element;
  replacementSequence?: FhirString;
  _replacementSequence?: Element;
  replacedSequence?: FhirString;
  _replacedSequence?: Element;
}

export interface MonetaryComponent extends DataType {
  type: PriceComponentTypeCode;
  _type?: Element;
  code?: CodeableConcept;
  factor?: FhirDecimal;
  _factor?: Element;
  amount?: Money;
}

export interface Money extends DataType {
  value?: FhirDecimal;
  _value?: Element;
  currency?: FhirCode;
  _currency?: Element;
}

export interface NamingSystem extends DomainResource {
  resourceType: "NamingSystem";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  versionAlgorithmString?: FhirString;
  _versionAlgorithmString?: Element;
  versionAlgorithmCoding?: Coding;
  name: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
  status: PublicationStatusCode;
  _status?: Element;
  kind: NamingSystemTypeCode;
  _kind?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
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
  purpose?: FhirMarkdown;
  _purpose?: Element;
  copyright?: FhirMarkdown;
  _copyright?: Element;
  copyrightLabel?: FhirString;
  _copyrightLabel?: Element;
  approvalDate?: FhirDate;
  _approvalDate?: Element;
  lastReviewDate?: FhirDate;
  _lastReviewDate?: Element;
  effectivePeriod?: Period;
  topic?: CodeableConcept[];
  author?: ContactDetail[];
  editor?: ContactDetail[];
  reviewer?: ContactDetail[];
  endorser?: ContactDetail[];
  relatedArtifact?: RelatedArtifact[];
  usage?: FhirString;
  _usage?: Element;
  uniqueId: NamingSystemUniqueId[];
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
  authoritative?: FhirBoolean;
  _authoritative?: Element;
}

export interface Narrative extends DataType {
  status: NarrativeStatusCode;
  _status?: Element;
  div: FhirXhtml;
  _div?: Element;
}

export interface NutritionIntake extends DomainResource {
  resourceType: "NutritionIntake";
  identifier?: Identifier[];
  instantiatesCanonical?: Array<FhirCanonical | null>;
  _instantiatesCanonical?: Array<Element | null>;
  instantiatesUri?: Array<FhirUri | null>;
  _instantiatesUri?: Array<Element | null>;
  /** Refers to NutritionOrder, CarePlan, ServiceRequest. */
  basedOn?: Reference[];
  /** Refers to NutritionIntake, Procedure, Observation. */
  partOf?: Reference[];
  status: EventStatusCode;
  _status?: Element;
  statusReason?: CodeableConcept[];
  code?: CodeableConcept;
  /** Refers to Patient, Group. */
  subject: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  occurrenceDateTime?: FhirDateTime;
  _occurrenceDateTime?: Element;
  occurrencePeriod?: Period;
  recorded?: FhirDateTime;
  _recorded?: Element;
  reportedBoolean?: FhirBoolean;
  _reportedBoolean?: Element;
  /** Refers to Patient, RelatedPerson, Practitioner, PractitionerRole, Organization. */
  reportedReference?: Reference;
  consumedItem: NutritionIntakeConsumedItem[];
  ingredientLabel?: NutritionIntakeIngredientLabel[];
  performer?: NutritionIntakePerformer[];
  /** Refers to Location. */
  location?: Reference;
  derivedFrom?: Reference[];
  /** Refers to Condition, Observation, DiagnosticReport, DocumentReference. */
  reason?: CodeableReference[];
  note?: Annotation[];
}

/** NutritionIntake.consumedItem */
export interface NutritionIntakeConsumedItem extends BackboneElement {
  type: CodeableConcept;
  /** Refers to NutritionProduct. */
  nutritionProduct: CodeableReference;
  schedule?: Timing;
  amount?: Quantity;
  rate?: Quantity;
  notConsumed?: FhirBoolean;
  _notConsumed?: Element;
  notConsumedReason?: CodeableConcept;
}

/** NutritionIntake.ingredientLabel */
export interface NutritionIntakeIngredientLabel extends BackboneElement {
  /** Refers to Substance. */
  nutrient: CodeableReference;
  amount: Quantity;
}

/** NutritionIntake.performer */
export interface NutritionIntakePerformer extends BackboneElement {
  function?: CodeableConcept;
  /** Refers to Practitioner, PractitionerRole, Organization, CareTeam, Patient, Device, RelatedPerson. */
  actor: Reference;
}

export interface NutritionOrder extends DomainResource {
  resourceType: "NutritionOrder";
  identifier?: Identifier[];
  instantiatesCanonical?: Array<FhirCanonical | null>;
  _instantiatesCanonical?: Array<Element | null>;
  instantiatesUri?: Array<FhirUri | null>;
  _instantiatesUri?: Array<Element | null>;
  instantiates?: Array<FhirUri | null>;
  _instantiates?: Array<Element | null>;
  /** Refers to CarePlan, NutritionOrder, ServiceRequest. */
  basedOn?: Reference[];
  groupIdentifier?: Identifier;
  status: RequestStatusCode;
  _status?: Element;
  intent: RequestIntentCode;
  _intent?: Element;
  priority?: RequestPriorityCode;
  _priority?: Element;
  /** Refers to Patient, Group. */
  subject: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  supportingInformation?: Reference[];
  dateTime: FhirDateTime;
  _dateTime?: Element;
  /** Refers to Practitioner, PractitionerRole. */
  orderer?: Reference;
  /** Refers to CareTeam, Practitioner, PractitionerRole, RelatedPerson, Patient, Organization. */
  performer?: CodeableReference[];
  /** Refers to AllergyIntolerance. */
  allergyIntolerance?: Reference[];
  foodPreferenceModifier?: CodeableConcept[];
  excludeFoodModifier?: CodeableConcept[];
  outsideFoodAllowed?: FhirBoolean;
  _outsideFoodAllowed?: Element;
  oralDiet?: NutritionOrderOralDiet;
  supplement?: NutritionOrderSupplement[];
  enteralFormula?: NutritionOrderEnteralFormula;
  note?: Annotation[];
}

/** NutritionOrder.oralDiet */
export interface NutritionOrderOralDiet extends BackboneElement {
  type?: CodeableConcept[];
  schedule?: NutritionOrderOralDietSchedule;
  nutrient?: NutritionOrderOralDietNutrient[];
  texture?: NutritionOrderOralDietTexture[];
  fluidConsistencyType?: CodeableConcept[];
  instruction?: FhirString;
  _instruction?: Element;
}

/** NutritionOrder.oralDiet.schedule */
export interface NutritionOrderOralDietSchedule extends BackboneElement {
  timing?: Timing[];
  asNeeded?: FhirBoolean;
  _asNeeded?: Element;
  asNeededFor?: CodeableConcept;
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
  /** Refers to NutritionProduct. */
  type?: CodeableReference;
  productName?: FhirString;
  _productName?: Element;
  schedule?: NutritionOrderSupplementSchedule;
  quantity?: Quantity;
  instruction?: FhirString;
  _instruction?: Element;
}

/** NutritionOrder.supplement.schedule */
export interface NutritionOrderSupplementSchedule extends BackboneElement {
  timing?: Timing[];
  asNeeded?: FhirBoolean;
  _asNeeded?: Element;
  asNeededFor?: CodeableConcept;
}

/** NutritionOrder.enteralFormula */
export interface NutritionOrderEnteralFormula extends BackboneElement {
  /** Refers to NutritionProduct. */
  baseFormulaType?: CodeableReference;
  baseFormulaProductName?: FhirString;
  _baseFormulaProductName?: Element;
  /** Refers to DeviceDefinition. */
  deliveryDevice?: CodeableReference[];
  additive?: NutritionOrderEnteralFormulaAdditive[];
  caloricDensity?: Quantity;
  routeOfAdministration?: CodeableConcept;
  administration?: NutritionOrderEnteralFormulaAdministration[];
  maxVolumeToDeliver?: Quantity;
  administrationInstruction?: FhirMarkdown;
  _administrationInstruction?: Element;
}

/** NutritionOrder.enteralFormula.additive */
export interface NutritionOrderEnteralFormulaAdditive extends BackboneElement {
  /** Refers to NutritionProduct. */
  type?: CodeableReference;
  productName?: FhirString;
  _productName?: Element;
  quantity?: Quantity;
}

/** NutritionOrder.enteralFormula.administration */
export interface NutritionOrderEnteralFormulaAdministration extends BackboneElement {
  schedule?: NutritionOrderEnteralFormulaSchedule;
  quantity?: Quantity;
  rateQuantity?: Quantity;
  rateRatio?: Ratio;
}

/** NutritionOrder.enteralFormula.administration.schedule */
export interface NutritionOrderEnteralFormulaSchedule extends BackboneElement {
  timing?: Timing[];
  asNeeded?: FhirBoolean;
  _asNeeded?: Element;
  asNeededFor?: CodeableConcept;
}

export interface NutritionProduct extends DomainResource {
  resourceType: "NutritionProduct";
  code?: CodeableConcept;
  status: NutritionProductStatusCode;
  _status?: Element;
  category?: CodeableConcept[];
  /** Refers to Organization. */
  manufacturer?: Reference[];
  nutrient?: NutritionProductNutrient[];
  ingredient?: NutritionProductIngredient[];
  /** Refers to Substance. */
  knownAllergen?: CodeableReference[];
  characteristic?: NutritionProductCharacteristic[];
  instance?: NutritionProductInstance[];
  note?: Annotation[];
}

/** NutritionProduct.nutrient */
export interface NutritionProductNutrient extends BackboneElement {
  /** Refers to Substance. */
  item?: CodeableReference;
  amount?: Ratio[];
}

/** NutritionProduct.ingredient */
export interface NutritionProductIngredient extends BackboneElement {
  /** Refers to NutritionProduct. */
  item: CodeableReference;
  amount?: Ratio[];
}

/** NutritionProduct.characteristic */
export interface NutritionProductCharacteristic extends BackboneElement {
  type: CodeableConcept;
  valueCodeableConcept?: CodeableConcept;
  valueString?: FhirString;
  _valueString?: Element;
  valueQuantity?: Quantity;
  valueBase64Binary?: FhirBase64Binary;
  _valueBase64Binary?: Element;
  valueAttachment?: Attachment;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
}

/** NutritionProduct.instance */
export interface NutritionProductInstance extends BackboneElement {
  quantity?: Quantity;
  identifier?: Identifier[];
  name?: FhirString;
  _name?: Element;
  lotNumber?: FhirString;
  _lotNumber?: Element;
  expiry?: FhirDateTime;
  _expiry?: Element;
  useBy?: FhirDateTime;
  _useBy?: Element;
  biologicalSourceEvent?: Identifier;
}

export interface Observation extends DomainResource {
  resourceType: "Observation";
  identifier?: Identifier[];
  instantiatesCanonical?: FhirCanonical;
  _instantiatesCanonical?: Element;
  /** Refers to ObservationDefinition. */
  instantiatesReference?: Reference;
  /** Refers to CarePlan, DeviceRequest, ImmunizationRecommendation, MedicationRequest, NutritionOrder, ServiceRequest. */
  basedOn?: Reference[];
  triggeredBy?: ObservationTriggeredBy[];
  /** Refers to MedicationAdministration, MedicationDispense, MedicationStatement, Procedure, Immunization, ImagingStudy, GenomicStudy. */
  partOf?: Reference[];
  status: ObservationStatusCode;
  _status?: Element;
  category?: CodeableConcept[];
  code: CodeableConcept;
  /** Refers to Patient, Group, Device, Location, Organization, Procedure, Practitioner, Medication, Substance, BiologicallyDerivedProduct, NutritionProduct. */
  subject?: Reference;
  focus?: Reference[];
  /** Refers to Encounter. */
  encounter?: Reference;
  effectiveDateTime?: FhirDateTime;
  _effectiveDateTime?: Element;
  effectivePeriod?: Period;
  effectiveTiming?: Timing;
  effectiveInstant?: FhirInstant;
  _effectiveInstant?: Element;
  issued?: FhirInstant;
  _issued?: Element;
  /** Refers to Practitioner, PractitionerRole, Organization, CareTeam, Patient, RelatedPerson. */
  performer?: Reference[];
  valueQuantity?: Quantity;
  valueCodeableConcept?: CodeableConcept;
  valueString?: FhirString;
  _valueString?: Element;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueInteger?: FhirInteger;
  _valueInteger?: Element;
  valueRange?: Range;
  valueRatio?: Ratio;
  valueSampledData?: SampledData;
  valueTime?: FhirTime;
  _valueTime?: Element;
  valueDateTime?: FhirDateTime;
  _valueDateTime?: Element;
  valuePeriod?: Period;
  valueAttachment?: Attachment;
  /** Refers to MolecularSequence. */
  valueReference?: Reference;
  dataAbsentReason?: CodeableConcept;
  interpretation?: CodeableConcept[];
  note?: Annotation[];
  bodySite?: CodeableConcept;
  /** Refers to BodyStructure. */
  bodyStructure?: Reference;
  method?: CodeableConcept;
  /** Refers to Specimen, Group. */
  specimen?: Reference;
  /** Refers to Device, DeviceMetric. */
  device?: Reference;
  referenceRange?: ObservationReferenceRange[];
  /** Refers to Observation, QuestionnaireResponse, MolecularSequence. */
  hasMember?: Reference[];
  /** Refers to DocumentReference, ImagingStudy, ImagingSelection, QuestionnaireResponse, Observation, MolecularSequence, GenomicStudy. */
  derivedFrom?: Reference[];
  component?: ObservationComponent[];
}

/** Observation.triggeredBy */
export interface ObservationTriggeredBy extends BackboneElement {
  /** Refers to Observation. */
  observation: Reference;
  type: TriggeredBytypeCode;
  _type?: Element;
  reason?: FhirString;
  _reason?: Element;
}

/** Observation.referenceRange */
export interface ObservationReferenceRange extends BackboneElement {
  low?: Quantity;
  high?: Quantity;
  normalValue?: CodeableConcept;
  type?: CodeableConcept;
  appliesTo?: CodeableConcept[];
  age?: Range;
  text?: FhirMarkdown;
  _text?: Element;
}

/** Observation.component */
export interface ObservationComponent extends BackboneElement {
  code: CodeableConcept;
  valueQuantity?: Quantity;
  valueCodeableConcept?: CodeableConcept;
  valueString?: FhirString;
  _valueString?: Element;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueInteger?: FhirInteger;
  _valueInteger?: Element;
  valueRange?: Range;
  valueRatio?: Ratio;
  valueSampledData?: SampledData;
  valueTime?: FhirTime;
  _valueTime?: Element;
  valueDateTime?: FhirDateTime;
  _valueDateTime?: Element;
  valuePeriod?: Period;
  valueAttachment?: Attachment;
  /** Refers to MolecularSequence. */
  valueReference?: Reference;
  dataAbsentReason?: CodeableConcept;
  interpretation?: CodeableConcept[];
  referenceRange?: ObservationReferenceRange[];
}

export interface ObservationDefinition extends DomainResource {
  resourceType: "ObservationDefinition";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier;
  version?: FhirString;
  _version?: Element;
  versionAlgorithmString?: FhirString;
  _versionAlgorithmString?: Element;
  versionAlgorithmCoding?: Coding;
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
  copyrightLabel?: FhirString;
  _copyrightLabel?: Element;
  approvalDate?: FhirDate;
  _approvalDate?: Element;
  lastReviewDate?: FhirDate;
  _lastReviewDate?: Element;
  effectivePeriod?: Period;
  derivedFromCanonical?: Array<FhirCanonical | null>;
  _derivedFromCanonical?: Array<Element | null>;
  derivedFromUri?: Array<FhirUri | null>;
  _derivedFromUri?: Array<Element | null>;
  subject?: CodeableConcept[];
  performerType?: CodeableConcept;
  category?: CodeableConcept[];
  code: CodeableConcept;
  permittedDataType?: Array<ObservationDataTypeCode | null>;
  _permittedDataType?: Array<Element | null>;
  multipleResultsAllowed?: FhirBoolean;
  _multipleResultsAllowed?: Element;
  bodySite?: CodeableConcept;
  method?: CodeableConcept;
  /** Refers to SpecimenDefinition. */
  specimen?: Reference[];
  /** Refers to DeviceDefinition, Device. */
  device?: Reference[];
  preferredReportName?: FhirString;
  _preferredReportName?: Element;
  permittedUnit?: Coding[];
  qualifiedValue?: ObservationDefinitionQualifiedValue[];
  /** Refers to ObservationDefinition, Questionnaire. */
  hasMember?: Reference[];
  component?: ObservationDefinitionComponent[];
}

/** ObservationDefinition.qualifiedValue */
export interface ObservationDefinitionQualifiedValue extends BackboneElement {
  context?: CodeableConcept;
  appliesTo?: CodeableConcept[];
  gender?: AdministrativeGenderCode;
  _gender?: Element;
  age?: Range;
  gestationalAge?: Range;
  condition?: FhirString;
  _condition?: Element;
  rangeCategory?: ObservationRangeCategoryCode;
  _rangeCategory?: Element;
  range?: Range;
  validCodedValueSet?: FhirCanonical;
  _validCodedValueSet?: Element;
  normalCodedValueSet?: FhirCanonical;
  _normalCodedValueSet?: Element;
  abnormalCodedValueSet?: FhirCanonical;
  _abnormalCodedValueSet?: Element;
  criticalCodedValueSet?: FhirCanonical;
  _criticalCodedValueSet?: Element;
}

/** ObservationDefinition.component */
export interface ObservationDefinitionComponent extends BackboneElement {
  code: CodeableConcept;
  permittedDataType?: Array<ObservationDataTypeCode | null>;
  _permittedDataType?: Array<Element | null>;
  permittedUnit?: Coding[];
  qualifiedValue?: ObservationDefinitionQualifiedValue[];
}

export interface OperationDefinition extends DomainResource {
  resourceType: "OperationDefinition";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  versionAlgorithmString?: FhirString;
  _versionAlgorithmString?: Element;
  versionAlgorithmCoding?: Coding;
  name: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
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
  copyright?: FhirMarkdown;
  _copyright?: Element;
  copyrightLabel?: FhirString;
  _copyrightLabel?: Element;
  affectsState?: FhirBoolean;
  _affectsState?: Element;
  code: FhirCode;
  _code?: Element;
  comment?: FhirMarkdown;
  _comment?: Element;
  base?: FhirCanonical;
  _base?: Element;
  resource?: Array<VersionIndependentResourceTypesAllCode | null>;
  _resource?: Array<Element | null>;
  system: FhirBoolean;
  _system?: Element;
  type: FhirBoolean;
  _type?: Element;
  instance: FhirBoolean;
  _instance?: Element;
  inputProfile?: FhirCanonical;
  _inputProfile?: Element;
  outputProfile?: FhirCanonical;
  _outputProfile?: Element;
  parameter?: OperationDefinitionParameter[];
  overload?: OperationDefinitionOverload[];
}

/** OperationDefinition.parameter */
export interface OperationDefinitionParameter extends BackboneElement {
  name: FhirCode;
  _name?: Element;
  use: OperationParameterUseCode;
  _use?: Element;
  scope?: Array<OperationParameterScopeCode | null>;
  _scope?: Array<Element | null>;
  min: FhirInteger;
  _min?: Element;
  max: FhirString;
  _max?: Element;
  documentation?: FhirMarkdown;
  _documentation?: Element;
  type?: FHIRTypesCode;
  _type?: Element;
  allowedType?: Array<FHIRTypesCode | null>;
  _allowedType?: Array<Element | null>;
  targetProfile?: Array<FhirCanonical | null>;
  _targetProfile?: Array<Element | null>;
  searchType?: SearchParamTypeCode;
  _searchType?: Element;
  binding?: OperationDefinitionParameterBinding;
  referencedFrom?: OperationDefinitionParameterReferencedFrom[];
  part?: OperationDefinitionParameter[];
}

/** OperationDefinition.parameter.binding */
export interface OperationDefinitionParameterBinding extends BackboneElement {
  strength: BindingStrengthCode;
  _strength?: Element;
  valueSet: FhirCanonical;
  _valueSet?: Element;
}

/** OperationDefinition.parameter.referencedFrom */
export interface OperationDefinitionParameterReferencedFrom extends BackboneElement {
  source: FhirString;
  _source?: Element;
  sourceId?: FhirString;
  _sourceId?: Element;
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
  description?: FhirMarkdown;
  _description?: Element;
  contact?: ExtendedContactDetail[];
  /** Refers to Organization. */
  partOf?: Reference;
  /** Refers to Endpoint. */
  endpoint?: Reference[];
  qualification?: OrganizationQualification[];
}

/** Organization.qualification */
export interface OrganizationQualification extends BackboneElement {
  identifier?: Identifier[];
  code: CodeableConcept;
  period?: Period;
  /** Refers to Organization. */
  issuer?: Reference;
}

export interface OrganizationAffiliation extends DomainResource {
  resourceType: "OrganizationAffiliation";
  identifier?: Identifier[];
  active?: FhirBoolean;
  _active?: Element;
  period?: Period;
  /** Refers to Organization. */
  organization?: Reference;
  /** Refers to Organization. */
  participatingOrganization?: Reference;
  /** Refers to Organization. */
  network?: Reference[];
  code?: CodeableConcept[];
  specialty?: CodeableConcept[];
  /** Refers to Location. */
  location?: Reference[];
  /** Refers to HealthcareService. */
  healthcareService?: Reference[];
  contact?: ExtendedContactDetail[];
  /** Refers to Endpoint. */
  endpoint?: Reference[];
}

export interface PackagedProductDefinition extends DomainResource {
  resourceType: "PackagedProductDefinition";
  identifier?: Identifier[];
  name?: FhirString;
  _name?: Element;
  type?: CodeableConcept;
  /** Refers to MedicinalProductDefinition. */
  packageFor?: Reference[];
  status?: CodeableConcept;
  statusDate?: FhirDateTime;
  _statusDate?: Element;
  containedItemQuantity?: Quantity[];
  description?: FhirMarkdown;
  _description?: Element;
  legalStatusOfSupply?: PackagedProductDefinitionLegalStatusOfSupply[];
  marketingStatus?: MarketingStatus[];
  copackagedIndicator?: FhirBoolean;
  _copackagedIndicator?: Element;
  /** Refers to Organization. */
  manufacturer?: Reference[];
  /** Refers to DocumentReference. */
  attachedDocument?: Reference[];
  packaging?: PackagedProductDefinitionPackaging;
  characteristic?: PackagedProductDefinitionPackagingProperty[];
}

/** PackagedProductDefinition.legalStatusOfSupply */
export interface PackagedProductDefinitionLegalStatusOfSupply extends BackboneElement {
  code?: CodeableConcept;
  jurisdiction?: CodeableConcept;
}

/** PackagedProductDefinition.packaging */
export interface PackagedProductDefinitionPackaging extends BackboneElement {
  identifier?: Identifier[];
  type?: CodeableConcept;
  componentPart?: FhirBoolean;
  _componentPart?: Element;
  quantity?: FhirInteger;
  _quantity?: Element;
  material?: CodeableConcept[];
  alternateMaterial?: CodeableConcept[];
  shelfLifeStorage?: ProductShelfLife[];
  /** Refers to Organization. */
  manufacturer?: Reference[];
  property?: PackagedProductDefinitionPackagingProperty[];
  containedItem?: PackagedProductDefinitionPackagingContainedItem[];
  packaging?: PackagedProductDefinitionPackaging[];
}

/** PackagedProductDefinition.packaging.property */
export interface PackagedProductDefinitionPackagingProperty extends BackboneElement {
  type: CodeableConcept;
  valueCodeableConcept?: CodeableConcept;
  valueQuantity?: Quantity;
  valueDate?: FhirDate;
  _valueDate?: Element;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueAttachment?: Attachment;
}

/** PackagedProductDefinition.packaging.containedItem */
export interface PackagedProductDefinitionPackagingContainedItem extends BackboneElement {
  /** Refers to ManufacturedItemDefinition, DeviceDefinition, PackagedProductDefinition, BiologicallyDerivedProduct, NutritionProduct. */
  item: CodeableReference;
  amount?: Quantity;
}

export interface ParameterDefinition extends DataType {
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
  type: FHIRTypesCode;
  _type?: Element;
  profile?: FhirCanonical;
  _profile?: Element;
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
  valueCanonical?: FhirCanonical;
  _valueCanonical?: Element;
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
  valueInteger64?: FhirInteger64;
  _valueInteger64?: Element;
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
  valueUrl?: FhirUrl;
  _valueUrl?: Element;
  valueUuid?: FhirUuid;
  _valueUuid?: Element;
  valueAddress?: Address;
  valueAge?: Age;
  valueAnnotation?: Annotation;
  valueAttachment?: Attachment;
  valueCodeableConcept?: CodeableConcept;
  valueCodeableReference?: CodeableReference;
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
  valueRatioRange?: RatioRange;
  valueReference?: Reference;
  valueSampledData?: SampledData;
  valueSignature?: Signature;
  valueTiming?: Timing;
  valueContactDetail?: ContactDetail;
  valueDataRequirement?: DataRequirement;
  valueExpression?: Expression;
  valueParameterDefinition?: ParameterDefinition;
  valueRelatedArtifact?: RelatedArtifact;
  valueTriggerDefinition?: TriggerDefinition;
  valueUsageContext?: UsageContext;
  valueAvailability?: Availability;
  valueExtendedContactDetail?: ExtendedContactDetail;
  valueDosage?: Dosage;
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
  communication?: PatientCommunication[];
  /** Refers to Organization, Practitioner, PractitionerRole. */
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
  status: FinancialResourceStatusCode;
  _status?: Element;
  request?: Reference;
  response?: Reference;
  created: FhirDateTime;
  _created?: Element;
  /** Refers to Practitioner, PractitionerRole, Organization. */
  reporter?: Reference;
  /** Refers to PaymentReconciliation. */
  payment?: Reference;
  paymentDate?: FhirDate;
  _paymentDate?: Element;
  /** Refers to Practitioner, PractitionerRole, Organization. */
  payee?: Reference;
  /** Refers to Organization. */
  recipient: Reference;
  amount: Money;
  paymentStatus?: CodeableConcept;
}

export interface PaymentReconciliation extends DomainResource {
  resourceType: "PaymentReconciliation";
  identifier?: Identifier[];
  type: CodeableConcept;
  status: FinancialResourceStatusCode;
  _status?: Element;
  kind?: CodeableConcept;
  period?: Period;
  created: FhirDateTime;
  _created?: Element;
  /** Refers to Practitioner, PractitionerRole, Organization. */
  enterer?: Reference;
  issuerType?: CodeableConcept;
  /** Refers to Organization, Patient, RelatedPerson. */
  paymentIssuer?: Reference;
  /** Refers to Task. */
  request?: Reference;
  /** Refers to Practitioner, PractitionerRole, Organization. */
  requestor?: Reference;
  outcome?: PaymentOutcomeCode;
  _outcome?: Element;
  disposition?: FhirString;
  _disposition?: Element;
  date: FhirDate;
  _date?: Element;
  /** Refers to Location. */
  location?: Reference;
  method?: CodeableConcept;
  cardBrand?: FhirString;
  _cardBrand?: Element;
  accountNumber?: FhirString;
  _accountNumber?: Element;
  expirationDate?: FhirDate;
  _expirationDate?: Element;
  processor?: FhirString;
  _processor?: Element;
  referenceNumber?: FhirString;
  _referenceNumber?: Element;
  authorization?: FhirString;
  _authorization?: Element;
  tenderedAmount?: Money;
  returnedAmount?: Money;
  amount: Money;
  paymentIdentifier?: Identifier;
  allocation?: PaymentReconciliationAllocation[];
  formCode?: CodeableConcept;
  processNote?: PaymentReconciliationNotes[];
}

/** PaymentReconciliation.allocation */
export interface PaymentReconciliationAllocation extends BackboneElement {
  identifier?: Identifier;
  predecessor?: Identifier;
  /** Refers to Claim, Account, Invoice, ChargeItem, Encounter, Contract. */
  target?: Reference;
  targetItemString?: FhirString;
  _targetItemString?: Element;
  targetItemIdentifier?: Identifier;
  targetItemPositiveInt?: FhirPositiveInt;
  _targetItemPositiveInt?: Element;
  /** Refers to Encounter. */
  encounter?: Reference;
  /** Refers to Account. */
  account?: Reference;
  type?: CodeableConcept;
  /** Refers to Practitioner, PractitionerRole, Organization. */
  submitter?: Reference;
  /** Refers to ClaimResponse. */
  response?: Reference;
  date?: FhirDate;
  _date?: Element;
  /** Refers to PractitionerRole. */
  responsible?: Reference;
  /** Refers to Practitioner, PractitionerRole, Organization. */
  payee?: Reference;
  amount?: Money;
}

/** PaymentReconciliation.processNote */
export interface PaymentReconciliationNotes extends BackboneElement {
  type?: NoteTypeCode;
  _type?: Element;
  text?: FhirString;
  _text?: Element;
}

export interface Period extends DataType {
  start?: FhirDateTime;
  _start?: Element;
  end?: FhirDateTime;
  _end?: Element;
}

export interface Permission extends DomainResource {
  resourceType: "Permission";
  status: PermissionStatusCode;
  _status?: Element;
  /** Refers to Practitioner, PractitionerRole, Organization, CareTeam, Patient, RelatedPerson, HealthcareService. */
  asserter?: Reference;
  date?: Array<FhirDateTime | null>;
  _date?: Array<Element | null>;
  validity?: Period;
  justification?: PermissionJustification;
  combining: PermissionRuleCombiningCode;
  _combining?: Element;
  rule?: PermissionRule[];
}

/** Permission.justification */
export interface PermissionJustification extends BackboneElement {
  basis?: CodeableConcept[];
  evidence?: Reference[];
}

/** Permission.rule */
export interface PermissionRule extends BackboneElement {
  type?: ConsentProvisionTypeCode;
  _type?: Element;
  data?: PermissionRuleData[];
  activity?: PermissionRuleActivity[];
  limit?: CodeableConcept[];
}

/** Permission.rule.data */
export interface PermissionRuleData extends BackboneElement {
  resource?: PermissionRuleDataResource[];
  security?: Coding[];
  period?: Period[];
  expression?: Expression;
}

/** Permission.rule.data.resource */
export interface PermissionRuleDataResource extends BackboneElement {
  meaning: ConsentDataMeaningCode;
  _meaning?: Element;
  reference: Reference;
}

/** Permission.rule.activity */
export interface PermissionRuleActivity extends BackboneElement {
  /** Refers to Device, Group, CareTeam, Organization, Patient, Practitioner, RelatedPerson, PractitionerRole. */
  actor?: Reference[];
  action?: CodeableConcept[];
  purpose?: CodeableConcept[];
}

export interface Person extends DomainResource {
  resourceType: "Person";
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
  photo?: Attachment[];
  communication?: PersonCommunication[];
  /** Refers to Organization. */
  managingOrganization?: Reference;
  link?: PersonLink[];
}

/** Person.communication */
export interface PersonCommunication extends BackboneElement {
  language: CodeableConcept;
  preferred?: FhirBoolean;
  _preferred?: Element;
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
  versionAlgorithmString?: FhirString;
  _versionAlgorithmString?: Element;
  versionAlgorithmCoding?: Coding;
  name?: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
  subtitle?: FhirString;
  _subtitle?: Element;
  type?: CodeableConcept;
  status: PublicationStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  subjectCodeableConcept?: CodeableConcept;
  /** Refers to Group, MedicinalProductDefinition, SubstanceDefinition, AdministrableProductDefinition, ManufacturedItemDefinition, PackagedProductDefinition. */
  subjectReference?: Reference;
  subjectCanonical?: FhirCanonical;
  _subjectCanonical?: Element;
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
  usage?: FhirMarkdown;
  _usage?: Element;
  copyright?: FhirMarkdown;
  _copyright?: Element;
  copyrightLabel?: FhirString;
  _copyrightLabel?: Element;
  approvalDate?: FhirDate;
  _approvalDate?: Element;
  lastReviewDate?: FhirDate;
  _lastReviewDate?: Element;
  effectivePeriod?: Period;
  topic?: CodeableConcept[];
  author?: ContactDetail[];
  editor?: ContactDetail[];
  reviewer?: ContactDetail[];
  endorser?: ContactDetail[];
  relatedArtifact?: RelatedArtifact[];
  library?: Array<FhirCanonical | null>;
  _library?: Array<Element | null>;
  goal?: PlanDefinitionGoal[];
  actor?: PlanDefinitionActor[];
  action?: PlanDefinitionAction[];
  asNeededBoolean?: FhirBoolean;
  _asNeededBoolean?: Element;
  asNeededCodeableConcept?: CodeableConcept;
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
  detailString?: FhirString;
  _detailString?: Element;
  detailBoolean?: FhirBoolean;
  _detailBoolean?: Element;
  detailInteger?: FhirInteger;
  _detailInteger?: Element;
  detailRatio?: Ratio;
  due?: Duration;
}

/** PlanDefinition.actor */
export interface PlanDefinitionActor extends BackboneElement {
  title?: FhirString;
  _title?: Element;
  description?: FhirMarkdown;
  _description?: Element;
  option: PlanDefinitionActorOption[];
}

/** PlanDefinition.actor.option */
export interface PlanDefinitionActorOption extends BackboneElement {
  type?: ActionParticipantTypeCode;
  _type?: Element;
  typeCanonical?: FhirCanonical;
  _typeCanonical?: Element;
  /** Refers to CareTeam, Device, DeviceDefinition, Endpoint, Group, HealthcareService, Location, Organization, Patient, Practitioner, PractitionerRole, RelatedPerson. */
  typeReference?: Reference;
  role?: CodeableConcept;
}

/** PlanDefinition.action */
export interface PlanDefinitionAction extends BackboneElement {
  linkId?: FhirString;
  _linkId?: Element;
  prefix?: FhirString;
  _prefix?: Element;
  title?: FhirString;
  _title?: Element;
  description?: FhirMarkdown;
  _description?: Element;
  textEquivalent?: FhirMarkdown;
  _textEquivalent?: Element;
  priority?: RequestPriorityCode;
  _priority?: Element;
  code?: CodeableConcept;
  reason?: CodeableConcept[];
  documentation?: RelatedArtifact[];
  goalId?: Array<FhirId | null>;
  _goalId?: Array<Element | null>;
  subjectCodeableConcept?: CodeableConcept;
  /** Refers to Group. */
  subjectReference?: Reference;
  subjectCanonical?: FhirCanonical;
  _subjectCanonical?: Element;
  trigger?: TriggerDefinition[];
  condition?: PlanDefinitionActionCondition[];
  input?: PlanDefinitionActionInput[];
  output?: PlanDefinitionActionOutput[];
  relatedAction?: PlanDefinitionActionRelatedAction[];
  timingAge?: Age;
  timingDuration?: Duration;
  timingRange?: Range;
  timingTiming?: Timing;
  /** Refers to Location. */
  location?: CodeableReference;
  participant?: PlanDefinitionActionParticipant[];
  type?: CodeableConcept;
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
  definitionCanonical?: FhirCanonical;
  _definitionCanonical?: Element;
  definitionUri?: FhirUri;
  _definitionUri?: Element;
  transform?: FhirCanonical;
  _transform?: Element;
  dynamicValue?: PlanDefinitionActionDynamicValue[];
  action?: PlanDefinitionAction[];
}

/** PlanDefinition.action.condition */
export interface PlanDefinitionActionCondition extends BackboneElement {
  kind: ActionConditionKindCode;
  _kind?: Element;
  expression?: Expression;
}

/** PlanDefinition.action.input */
export interface PlanDefinitionActionInput extends BackboneElement {
  title?: FhirString;
  _title?: Element;
  requirement?: DataRequirement;
  relatedData?: FhirId;
  _relatedData?: Element;
}

/** PlanDefinition.action.output */
export interface PlanDefinitionActionOutput extends BackboneElement {
  title?: FhirString;
  _title?: Element;
  requirement?: DataRequirement;
  relatedData?: FhirString;
  _relatedData?: Element;
}

/** PlanDefinition.action.relatedAction */
export interface PlanDefinitionActionRelatedAction extends BackboneElement {
  targetId: FhirId;
  _targetId?: Element;
  relationship: ActionRelationshipTypeCode;
  _relationship?: Element;
  endRelationship?: ActionRelationshipTypeCode;
  _endRelationship?: Element;
  offsetDuration?: Duration;
  offsetRange?: Range;
}

/** PlanDefinition.action.participant */
export interface PlanDefinitionActionParticipant extends BackboneElement {
  actorId?: FhirString;
  _actorId?: Element;
  type?: ActionParticipantTypeCode;
  _type?: Element;
  typeCanonical?: FhirCanonical;
  _typeCanonical?: Element;
  /** Refers to CareTeam, Device, DeviceDefinition, Endpoint, Group, HealthcareService, Location, Organization, Patient, Practitioner, PractitionerRole, RelatedPerson. */
  typeReference?: Reference;
  role?: CodeableConcept;
  function?: CodeableConcept;
}

/** PlanDefinition.action.dynamicValue */
export interface PlanDefinitionActionDynamicValue extends BackboneElement {
  path?: FhirString;
  _path?: Element;
  expression?: Expression;
}

export interface Practitioner extends DomainResource {
  resourceType: "Practitioner";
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
  photo?: Attachment[];
  qualification?: PractitionerQualification[];
  communication?: PractitionerCommunication[];
}

/** Practitioner.qualification */
export interface PractitionerQualification extends BackboneElement {
  identifier?: Identifier[];
  code: CodeableConcept;
  period?: Period;
  /** Refers to Organization. */
  issuer?: Reference;
}

/** Practitioner.communication */
export interface PractitionerCommunication extends BackboneElement {
  language: CodeableConcept;
  preferred?: FhirBoolean;
  _preferred?: Element;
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
  contact?: ExtendedContactDetail[];
  characteristic?: CodeableConcept[];
  communication?: CodeableConcept[];
  availability?: Availability[];
  /** Refers to Endpoint. */
  endpoint?: Reference[];
}

export interface PrimitiveType extends DataType {}

export interface Procedure extends DomainResource {
  resourceType: "Procedure";
  identifier?: Identifier[];
  instantiatesCanonical?: Array<FhirCanonical | null>;
  _instantiatesCanonical?: Array<Element | null>;
  instantiatesUri?: Array<FhirUri | null>;
  _instantiatesUri?: Array<Element | null>;
  /** Refers to CarePlan, ServiceRequest. */
  basedOn?: Reference[];
  /** Refers to Procedure, Observation, MedicationAdministration. */
  partOf?: Reference[];
  status: EventStatusCode;
  _status?: Element;
  statusReason?: CodeableConcept;
  category?: CodeableConcept[];
  code?: CodeableConcept;
  /** Refers to Patient, Group, Device, Practitioner, Organization, Location. */
  subject: Reference;
  /** Refers to Patient, Group, RelatedPerson, Practitioner, Organization, CareTeam, PractitionerRole, Specimen. */
  focus?: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  occurrenceDateTime?: FhirDateTime;
  _occurrenceDateTime?: Element;
  occurrencePeriod?: Period;
  occurrenceString?: FhirString;
  _occurrenceString?: Element;
  occurrenceAge?: Age;
  occurrenceRange?: Range;
  occurrenceTiming?: Timing;
  recorded?: FhirDateTime;
  _recorded?: Element;
  /** Refers to Patient, RelatedPerson, Practitioner, PractitionerRole. */
  recorder?: Reference;
  reportedBoolean?: FhirBoolean;
  _reportedBoolean?: Element;
  /** Refers to Patient, RelatedPerson, Practitioner, PractitionerRole, Organization. */
  reportedReference?: Reference;
  performer?: ProcedurePerformer[];
  /** Refers to Location. */
  location?: Reference;
  /** Refers to Condition, Observation, Procedure, DiagnosticReport, DocumentReference. */
  reason?: CodeableReference[];
  bodySite?: CodeableConcept[];
  outcome?: CodeableConcept;
  /** Refers to DiagnosticReport, DocumentReference, Composition. */
  report?: Reference[];
  /** Refers to Condition. */
  complication?: CodeableReference[];
  followUp?: CodeableConcept[];
  note?: Annotation[];
  focalDevice?: ProcedureFocalDevice[];
  /** Refers to Device, Medication, Substance, BiologicallyDerivedProduct. */
  used?: CodeableReference[];
  supportingInfo?: Reference[];
}

/** Procedure.performer */
export interface ProcedurePerformer extends BackboneElement {
  function?: CodeableConcept;
  /** Refers to Practitioner, PractitionerRole, Organization, Patient, RelatedPerson, Device, CareTeam, HealthcareService. */
  actor: Reference;
  /** Refers to Organization. */
  onBehalfOf?: Reference;
  period?: Period;
}

/** Procedure.focalDevice */
export interface ProcedureFocalDevice extends BackboneElement {
  action?: CodeableConcept;
  /** Refers to Device. */
  manipulated: Reference;
}

export interface ProductShelfLife extends BackboneType {
  type?: CodeableConcept;
  periodDuration?: Duration;
  periodString?: FhirString;
  _periodString?: Element;
  specialPrecautionsForStorage?: CodeableConcept[];
}

export interface Provenance extends DomainResource {
  resourceType: "Provenance";
  target: Reference[];
  occurredPeriod?: Period;
  occurredDateTime?: FhirDateTime;
  _occurredDateTime?: Element;
  recorded?: FhirInstant;
  _recorded?: Element;
  policy?: Array<FhirUri | null>;
  _policy?: Array<Element | null>;
  /** Refers to Location. */
  location?: Reference;
  authorization?: CodeableReference[];
  activity?: CodeableConcept;
  /** Refers to CarePlan, DeviceRequest, ImmunizationRecommendation, MedicationRequest, NutritionOrder, ServiceRequest, Task. */
  basedOn?: Reference[];
  /** Refers to Patient. */
  patient?: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  agent: ProvenanceAgent[];
  entity?: ProvenanceEntity[];
  signature?: Signature[];
}

/** Provenance.agent */
export interface ProvenanceAgent extends BackboneElement {
  type?: CodeableConcept;
  role?: CodeableConcept[];
  /** Refers to Practitioner, PractitionerRole, Organization, CareTeam, Patient, Device, RelatedPerson. */
  who: Reference;
  /** Refers to Practitioner, PractitionerRole, Organization, CareTeam, Patient. */
  onBehalfOf?: Reference;
}

/** Provenance.entity */
export interface ProvenanceEntity extends BackboneElement {
  role: ProvenanceEntityRoleCode;
  _role?: Element;
  what: Reference;
  agent?: ProvenanceAgent[];
}

export interface Questionnaire extends DomainResource {
  resourceType: "Questionnaire";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  versionAlgorithmString?: FhirString;
  _versionAlgorithmString?: Element;
  versionAlgorithmCoding?: Coding;
  name?: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
  derivedFrom?: Array<FhirCanonical | null>;
  _derivedFrom?: Array<Element | null>;
  status: PublicationStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  subjectType?: Array<ResourceTypeCode | null>;
  _subjectType?: Array<Element | null>;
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
  copyrightLabel?: FhirString;
  _copyrightLabel?: Element;
  approvalDate?: FhirDate;
  _approvalDate?: Element;
  lastReviewDate?: FhirDate;
  _lastReviewDate?: Element;
  effectivePeriod?: Period;
  code?: Coding[];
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
  enableBehavior?: EnableWhenBehaviorCode;
  _enableBehavior?: Element;
  disabledDisplay?: QuestionnaireItemDisabledDisplayCode;
  _disabledDisplay?: Element;
  required?: FhirBoolean;
  _required?: Element;
  repeats?: FhirBoolean;
  _repeats?: Element;
  readOnly?: FhirBoolean;
  _readOnly?: Element;
  maxLength?: FhirInteger;
  _maxLength?: Element;
  answerConstraint?: QuestionnaireAnswerConstraintCode;
  _answerConstraint?: Element;
  answerValueSet?: FhirCanonical;
  _answerValueSet?: Element;
  answerOption?: QuestionnaireItemAnswerOption[];
  initial?: QuestionnaireItemInitial[];
  item?: QuestionnaireItem[];
}

/** Questionnaire.item.enableWhen */
export interface QuestionnaireItemEnableWhen extends BackboneElement {
  question: FhirString;
  _question?: Element;
  operator: QuestionnaireItemOperatorCode;
  _operator?: Element;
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
  answerCoding?: Coding;
  answerQuantity?: Quantity;
  answerReference?: Reference;
}

/** Questionnaire.item.answerOption */
export interface QuestionnaireItemAnswerOption extends BackboneElement {
  valueInteger?: FhirInteger;
  _valueInteger?: Element;
  valueDate?: FhirDate;
  _valueDate?: Element;
  valueTime?: FhirTime;
  _valueTime?: Element;
  valueString?: FhirString;
  _valueString?: Element;
  valueCoding?: Coding;
  valueReference?: Reference;
  initialSelected?: FhirBoolean;
  _initialSelected?: Element;
}

/** Questionnaire.item.initial */
export interface QuestionnaireItemInitial extends BackboneElement {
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
}

export interface QuestionnaireResponse extends DomainResource {
  resourceType: "QuestionnaireResponse";
  identifier?: Identifier[];
  /** Refers to CarePlan, ServiceRequest. */
  basedOn?: Reference[];
  /** Refers to Observation, Procedure. */
  partOf?: Reference[];
  questionnaire: FhirCanonical;
  _questionnaire?: Element;
  status: QuestionnaireResponseStatusCode;
  _status?: Element;
  subject?: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  authored?: FhirDateTime;
  _authored?: Element;
  /** Refers to Device, Practitioner, PractitionerRole, Patient, RelatedPerson, Organization. */
  author?: Reference;
  /** Refers to Device, Organization, Patient, Practitioner, PractitionerRole, RelatedPerson. */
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

export interface Range extends DataType {
  low?: Quantity;
  high?: Quantity;
}

export interface Ratio extends DataType {
  numerator?: Quantity;
  denominator?: Quantity;
}

export interface RatioRange extends DataType {
  lowNumerator?: Quantity;
  highNumerator?: Quantity;
  denominator?: Quantity;
}

export interface Reference extends DataType {
  reference?: FhirString;
  _reference?: Element;
  type?: FhirUri;
  _type?: Element;
  identifier?: Identifier;
  display?: FhirString;
  _display?: Element;
}

export interface RegulatedAuthorization extends DomainResource {
  resourceType: "RegulatedAuthorization";
  identifier?: Identifier[];
  /** Refers to MedicinalProductDefinition, BiologicallyDerivedProduct, NutritionProduct, PackagedProductDefinition, ManufacturedItemDefinition, Ingredient, SubstanceDefinition, DeviceDefinition, ResearchStudy, ActivityDefinition, PlanDefinition, ObservationDefinition, Practitioner, Organization, Location. */
  subject?: Reference[];
  type?: CodeableConcept;
  description?: FhirMarkdown;
  _description?: Element;
  region?: CodeableConcept[];
  status?: CodeableConcept;
  statusDate?: FhirDateTime;
  _statusDate?: Element;
  validityPeriod?: Period;
  /** Refers to ClinicalUseDefinition. */
  indication?: CodeableReference[];
  intendedUse?: CodeableConcept;
  basis?: CodeableConcept[];
  /** Refers to Organization. */
  holder?: Reference;
  /** Refers to Organization. */
  regulator?: Reference;
  /** Refers to DocumentReference. */
  attachedDocument?: Reference[];
  case?: RegulatedAuthorizationCase;
}

/** RegulatedAuthorization.case */
export interface RegulatedAuthorizationCase extends BackboneElement {
  identifier?: Identifier;
  type?: CodeableConcept;
  status?: CodeableConcept;
  datePeriod?: Period;
  dateDateTime?: FhirDateTime;
  _dateDateTime?: Element;
  application?: RegulatedAuthorizationCase[];
}

export interface RelatedArtifact extends DataType {
  type: RelatedArtifactTypeCode;
  _type?: Element;
  classifier?: CodeableConcept[];
  label?: FhirString;
  _label?: Element;
  display?: FhirString;
  _display?: Element;
  citation?: FhirMarkdown;
  _citation?: Element;
  document?: Attachment;
  resource?: FhirCanonical;
  _resource?: Element;
  resourceReference?: Reference;
  publicationStatus?: PublicationStatusCode;
  _publicationStatus?: Element;
  publicationDate?: FhirDate;
  _publicationDate?: Element;
}

export interface RelatedPerson extends DomainResource {
  resourceType: "RelatedPerson";
  identifier?: Identifier[];
  active?: FhirBoolean;
  _active?: Element;
  /** Refers to Patient. */
  patient: Reference;
  relationship?: CodeableConcept[];
  name?: HumanName[];
  telecom?: ContactPoint[];
  gender?: AdministrativeGenderCode;
  _gender?: Element;
  birthDate?: FhirDate;
  _birthDate?: Element;
  address?: Address[];
  photo?: Attachment[];
  period?: Period;
  communication?: RelatedPersonCommunication[];
}

/** RelatedPerson.communication */
export interface RelatedPersonCommunication extends BackboneElement {
  language: CodeableConcept;
  preferred?: FhirBoolean;
  _preferred?: Element;
}

export interface RequestOrchestration extends DomainResource {
  resourceType: "RequestOrchestration";
  identifier?: Identifier[];
  instantiatesCanonical?: Array<FhirCanonical | null>;
  _instantiatesCanonical?: Array<Element | null>;
  instantiatesUri?: Array<FhirUri | null>;
  _instantiatesUri?: Array<Element | null>;
  basedOn?: Reference[];
  replaces?: Reference[];
  groupIdentifier?: Identifier;
  status: RequestStatusCode;
  _status?: Element;
  intent: RequestIntentCode;
  _intent?: Element;
  priority?: RequestPriorityCode;
  _priority?: Element;
  code?: CodeableConcept;
  /** Refers to CareTeam, Device, Group, HealthcareService, Location, Organization, Patient, Practitioner, PractitionerRole, RelatedPerson. */
  subject?: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  authoredOn?: FhirDateTime;
  _authoredOn?: Element;
  /** Refers to Device, Practitioner, PractitionerRole. */
  author?: Reference;
  /** Refers to Condition, Observation, DiagnosticReport, DocumentReference. */
  reason?: CodeableReference[];
  /** Refers to Goal. */
  goal?: Reference[];
  note?: Annotation[];
  action?: RequestOrchestrationAction[];
}

/** RequestOrchestration.action */
export interface RequestOrchestrationAction extends BackboneElement {
  linkId?: FhirString;
  _linkId?: Element;
  prefix?: FhirString;
  _prefix?: Element;
  title?: FhirString;
  _title?: Element;
  description?: FhirMarkdown;
  _description?: Element;
  textEquivalent?: FhirMarkdown;
  _textEquivalent?: Element;
  priority?: RequestPriorityCode;
  _priority?: Element;
  code?: CodeableConcept[];
  documentation?: RelatedArtifact[];
  /** Refers to Goal. */
  goal?: Reference[];
  condition?: RequestOrchestrationActionCondition[];
  input?: RequestOrchestrationActionInput[];
  output?: RequestOrchestrationActionOutput[];
  relatedAction?: RequestOrchestrationActionRelatedAction[];
  timingDateTime?: FhirDateTime;
  _timingDateTime?: Element;
  timingAge?: Age;
  timingPeriod?: Period;
  timingDuration?: Duration;
  timingRange?: Range;
  timingTiming?: Timing;
  /** Refers to Location. */
  location?: CodeableReference;
  participant?: RequestOrchestrationActionParticipant[];
  type?: CodeableConcept;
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
  definitionCanonical?: FhirCanonical;
  _definitionCanonical?: Element;
  definitionUri?: FhirUri;
  _definitionUri?: Element;
  transform?: FhirCanonical;
  _transform?: Element;
  dynamicValue?: RequestOrchestrationActionDynamicValue[];
  action?: RequestOrchestrationAction[];
}

/** RequestOrchestration.action.condition */
export interface RequestOrchestrationActionCondition extends BackboneElement {
  kind: ActionConditionKindCode;
  _kind?: Element;
  expression?: Expression;
}

/** RequestOrchestration.action.input */
export interface RequestOrchestrationActionInput extends BackboneElement {
  title?: FhirString;
  _title?: Element;
  requirement?: DataRequirement;
  relatedData?: FhirId;
  _relatedData?: Element;
}

/** RequestOrchestration.action.output */
export interface RequestOrchestrationActionOutput extends BackboneElement {
  title?: FhirString;
  _title?: Element;
  requirement?: DataRequirement;
  relatedData?: FhirString;
  _relatedData?: Element;
}

/** RequestOrchestration.action.relatedAction */
export interface RequestOrchestrationActionRelatedAction extends BackboneElement {
  targetId: FhirId;
  _targetId?: Element;
  relationship: ActionRelationshipTypeCode;
  _relationship?: Element;
  endRelationship?: ActionRelationshipTypeCode;
  _endRelationship?: Element;
  offsetDuration?: Duration;
  offsetRange?: Range;
}

/** RequestOrchestration.action.participant */
export interface RequestOrchestrationActionParticipant extends BackboneElement {
  type?: ActionParticipantTypeCode;
  _type?: Element;
  typeCanonical?: FhirCanonical;
  _typeCanonical?: Element;
  /** Refers to CareTeam, Device, DeviceDefinition, Endpoint, Group, HealthcareService, Location, Organization, Patient, Practitioner, PractitionerRole, RelatedPerson. */
  typeReference?: Reference;
  role?: CodeableConcept;
  function?: CodeableConcept;
  actorCanonical?: FhirCanonical;
  _actorCanonical?: Element;
  /** Refers to CareTeam, Device, DeviceDefinition, Endpoint, Group, HealthcareService, Location, Organization, Patient, Practitioner, PractitionerRole, RelatedPerson. */
  actorReference?: Reference;
}

/** RequestOrchestration.action.dynamicValue */
export interface RequestOrchestrationActionDynamicValue extends BackboneElement {
  path?: FhirString;
  _path?: Element;
  expression?: Expression;
}

export interface Requirements extends DomainResource {
  resourceType: "Requirements";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  versionAlgorithmString?: FhirString;
  _versionAlgorithmString?: Element;
  versionAlgorithmCoding?: Coding;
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
  copyrightLabel?: FhirString;
  _copyrightLabel?: Element;
  derivedFrom?: Array<FhirCanonical | null>;
  _derivedFrom?: Array<Element | null>;
  reference?: Array<FhirUrl | null>;
  _reference?: Array<Element | null>;
  actor?: Array<FhirCanonical | null>;
  _actor?: Array<Element | null>;
  statement?: RequirementsStatement[];
}

/** Requirements.statement */
export interface RequirementsStatement extends BackboneElement {
  key: FhirId;
  _key?: Element;
  label?: FhirString;
  _label?: Element;
  conformance?: Array<ConformanceExpectationCode | null>;
  _conformance?: Array<Element | null>;
  conditionality?: FhirBoolean;
  _conditionality?: Element;
  requirement: FhirMarkdown;
  _requirement?: Element;
  derivedFrom?: FhirString;
  _derivedFrom?: Element;
  parent?: FhirString;
  _parent?: Element;
  satisfiedBy?: Array<FhirUrl | null>;
  _satisfiedBy?: Array<Element | null>;
  reference?: Array<FhirUrl | null>;
  _reference?: Array<Element | null>;
  /** Refers to CareTeam, Device, Group, HealthcareService, Organization, Patient, Practitioner, PractitionerRole, RelatedPerson. */
  source?: Reference[];
}

export interface ResearchStudy extends DomainResource {
  resourceType: "ResearchStudy";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  name?: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
  label?: ResearchStudyLabel[];
  /** Refers to PlanDefinition. */
  protocol?: Reference[];
  /** Refers to ResearchStudy. */
  partOf?: Reference[];
  relatedArtifact?: RelatedArtifact[];
  date?: FhirDateTime;
  _date?: Element;
  status: PublicationStatusCode;
  _status?: Element;
  primaryPurposeType?: CodeableConcept;
  phase?: CodeableConcept;
  studyDesign?: CodeableConcept[];
  /** Refers to Medication, MedicinalProductDefinition, SubstanceDefinition, EvidenceVariable. */
  focus?: CodeableReference[];
  condition?: CodeableConcept[];
  keyword?: CodeableConcept[];
  region?: CodeableConcept[];
  descriptionSummary?: FhirMarkdown;
  _descriptionSummary?: Element;
  description?: FhirMarkdown;
  _description?: Element;
  period?: Period;
  /** Refers to Location, ResearchStudy, Organization. */
  site?: Reference[];
  note?: Annotation[];
  classifier?: CodeableConcept[];
  associatedParty?: ResearchStudyAssociatedParty[];
  progressStatus?: ResearchStudyProgressStatus[];
  whyStopped?: CodeableConcept;
  recruitment?: ResearchStudyRecruitment;
  comparisonGroup?: ResearchStudyComparisonGroup[];
  objective?: ResearchStudyObjective[];
  outcomeMeasure?: ResearchStudyOutcomeMeasure[];
  /** Refers to EvidenceReport, Citation, DiagnosticReport. */
  result?: Reference[];
}

/** ResearchStudy.label */
export interface ResearchStudyLabel extends BackboneElement {
  type?: CodeableConcept;
  value?: FhirString;
  _value?: Element;
}

/** ResearchStudy.associatedParty */
export interface ResearchStudyAssociatedParty extends BackboneElement {
  name?: FhirString;
  _name?: Element;
  role: CodeableConcept;
  period?: Period[];
  classifier?: CodeableConcept[];
  /** Refers to Practitioner, PractitionerRole, Organization. */
  party?: Reference;
}

/** ResearchStudy.progressStatus */
export interface ResearchStudyProgressStatus extends BackboneElement {
  state: CodeableConcept;
  actual?: FhirBoolean;
  _actual?: Element;
  period?: Period;
}

/** ResearchStudy.recruitment */
export interface ResearchStudyRecruitment extends BackboneElement {
  targetNumber?: FhirUnsignedInt;
  _targetNumber?: Element;
  actualNumber?: FhirUnsignedInt;
  _actualNumber?: Element;
  /** Refers to Group, EvidenceVariable. */
  eligibility?: Reference;
  /** Refers to Group. */
  actualGroup?: Reference;
}

/** ResearchStudy.comparisonGroup */
export interface ResearchStudyComparisonGroup extends BackboneElement {
  linkId?: FhirId;
  _linkId?: Element;
  name: FhirString;
  _name?: Element;
  type?: CodeableConcept;
  description?: FhirMarkdown;
  _description?: Element;
  /** Refers to EvidenceVariable. */
  intendedExposure?: Reference[];
  /** Refers to Group. */
  observedGroup?: Reference;
}

/** ResearchStudy.objective */
export interface ResearchStudyObjective extends BackboneElement {
  name?: FhirString;
  _name?: Element;
  type?: CodeableConcept;
  description?: FhirMarkdown;
  _description?: Element;
}

/** ResearchStudy.outcomeMeasure */
export interface ResearchStudyOutcomeMeasure extends BackboneElement {
  name?: FhirString;
  _name?: Element;
  type?: CodeableConcept[];
  description?: FhirMarkdown;
  _description?: Element;
  /** Refers to EvidenceVariable. */
  reference?: Reference;
}

export interface ResearchSubject extends DomainResource {
  resourceType: "ResearchSubject";
  identifier?: Identifier[];
  status: PublicationStatusCode;
  _status?: Element;
  progress?: ResearchSubjectProgress[];
  period?: Period;
  /** Refers to ResearchStudy. */
  study: Reference;
  /** Refers to Patient, Group, Specimen, Device, Medication, Substance, BiologicallyDerivedProduct. */
  subject: Reference;
  assignedComparisonGroup?: FhirId;
  _assignedComparisonGroup?: Element;
  actualComparisonGroup?: FhirId;
  _actualComparisonGroup?: Element;
  /** Refers to Consent. */
  consent?: Reference[];
}

/** ResearchSubject.progress */
export interface ResearchSubjectProgress extends BackboneElement {
  type?: CodeableConcept;
  subjectState?: CodeableConcept;
  milestone?: CodeableConcept;
  reason?: CodeableConcept;
  startDate?: FhirDateTime;
  _startDate?: Element;
  endDate?: FhirDateTime;
  _endDate?: Element;
}

export interface RiskAssessment extends DomainResource {
  resourceType: "RiskAssessment";
  identifier?: Identifier[];
  basedOn?: Reference;
  parent?: Reference;
  status: ObservationStatusCode;
  _status?: Element;
  method?: CodeableConcept;
  code?: CodeableConcept;
  /** Refers to Patient, Group. */
  subject: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  occurrenceDateTime?: FhirDateTime;
  _occurrenceDateTime?: Element;
  occurrencePeriod?: Period;
  /** Refers to Condition. */
  condition?: Reference;
  /** Refers to Patient, Practitioner, PractitionerRole, RelatedPerson, Device. */
  performer?: Reference;
  /** Refers to Condition, Observation, DiagnosticReport, DocumentReference. */
  reason?: CodeableReference[];
  basis?: Reference[];
  prediction?: RiskAssessmentPrediction[];
  mitigation?: FhirString;
  _mitigation?: Element;
  note?: Annotation[];
}

/** RiskAssessment.prediction */
export interface RiskAssessmentPrediction extends BackboneElement {
  outcome?: CodeableConcept;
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

export interface SampledData extends DataType {
  origin: Quantity;
  interval?: FhirDecimal;
  _interval?: Element;
  intervalUnit: FhirCode;
  _intervalUnit?: Element;
  factor?: FhirDecimal;
  _factor?: Element;
  lowerLimit?: FhirDecimal;
  _lowerLimit?: Element;
  upperLimit?: FhirDecimal;
  _upperLimit?: Element;
  dimensions: FhirPositiveInt;
  _dimensions?: Element;
  codeMap?: FhirCanonical;
  _codeMap?: Element;
  offsets?: FhirString;
  _offsets?: Element;
  data?: FhirString;
  _data?: Element;
}

export interface Schedule extends DomainResource {
  resourceType: "Schedule";
  identifier?: Identifier[];
  active?: FhirBoolean;
  _active?: Element;
  serviceCategory?: CodeableConcept[];
  /** Refers to HealthcareService. */
  serviceType?: CodeableReference[];
  specialty?: CodeableConcept[];
  name?: FhirString;
  _name?: Element;
  /** Refers to Patient, Practitioner, PractitionerRole, CareTeam, RelatedPerson, Device, HealthcareService, Location. */
  actor: Reference[];
  planningHorizon?: Period;
  comment?: FhirMarkdown;
  _comment?: Element;
}

export interface SearchParameter extends DomainResource {
  resourceType: "SearchParameter";
  url: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  versionAlgorithmString?: FhirString;
  _versionAlgorithmString?: Element;
  versionAlgorithmCoding?: Coding;
  name: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
  derivedFrom?: FhirCanonical;
  _derivedFrom?: Element;
  status: PublicationStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  date?: FhirDateTime;
  _date?: Element;
  publisher?: FhirString;
  _publisher?: Element;
  contact?: ContactDetail[];
  description: FhirMarkdown;
  _description?: Element;
  useContext?: UsageContext[];
  jurisdiction?: CodeableConcept[];
  purpose?: FhirMarkdown;
  _purpose?: Element;
  copyright?: FhirMarkdown;
  _copyright?: Element;
  copyrightLabel?: FhirString;
  _copyrightLabel?: Element;
  code: FhirCode;
  _code?: Element;
  base: Array<VersionIndependentResourceTypesAllCode | null>;
  _base?: Array<Element | null>;
  type: SearchParamTypeCode;
  _type?: Element;
  expression?: FhirString;
  _expression?: Element;
  processingMode?: SearchProcessingModeTypeCode;
  _processingMode?: Element;
  constraint?: FhirString;
  _constraint?: Element;
  target?: Array<VersionIndependentResourceTypesAllCode | null>;
  _target?: Array<Element | null>;
  multipleOr?: FhirBoolean;
  _multipleOr?: Element;
  multipleAnd?: FhirBoolean;
  _multipleAnd?: Element;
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
  definition: FhirCanonical;
  _definition?: Element;
  expression: FhirString;
  _expression?: Element;
}

export interface ServiceRequest extends DomainResource {
  resourceType: "ServiceRequest";
  identifier?: Identifier[];
  instantiatesCanonical?: Array<FhirCanonical | null>;
  _instantiatesCanonical?: Array<Element | null>;
  instantiatesUri?: Array<FhirUri | null>;
  _instantiatesUri?: Array<Element | null>;
  /** Refers to CarePlan, ServiceRequest, MedicationRequest. */
  basedOn?: Reference[];
  /** Refers to ServiceRequest. */
  replaces?: Reference[];
  requisition?: Identifier;
  status: RequestStatusCode;
  _status?: Element;
  intent: RequestIntentCode;
  _intent?: Element;
  category?: CodeableConcept[];
  priority?: RequestPriorityCode;
  _priority?: Element;
  doNotPerform?: FhirBoolean;
  _doNotPerform?: Element;
  /** Refers to ActivityDefinition, PlanDefinition. */
  code?: CodeableReference;
  orderDetail?: ServiceRequestOrderDetail[];
  quantityQuantity?: Quantity;
  quantityRatio?: Ratio;
  quantityRange?: Range;
  /** Refers to Patient, Group, Location, Device. */
  subject: Reference;
  focus?: Reference[];
  /** Refers to Encounter. */
  encounter?: Reference;
  occurrenceDateTime?: FhirDateTime;
  _occurrenceDateTime?: Element;
  occurrencePeriod?: Period;
  occurrenceTiming?: Timing;
  asNeededBoolean?: FhirBoolean;
  _asNeededBoolean?: Element;
  asNeededCodeableConcept?: CodeableConcept;
  authoredOn?: FhirDateTime;
  _authoredOn?: Element;
  /** Refers to Practitioner, PractitionerRole, Organization, Patient, RelatedPerson, Device. */
  requester?: Reference;
  performerType?: CodeableConcept;
  /** Refers to Practitioner, PractitionerRole, Organization, CareTeam, HealthcareService, Patient, Device, RelatedPerson. */
  performer?: Reference[];
  /** Refers to Location. */
  location?: CodeableReference[];
  /** Refers to Condition, Observation, DiagnosticReport, DocumentReference, DetectedIssue. */
  reason?: CodeableReference[];
  /** Refers to Coverage, ClaimResponse. */
  insurance?: Reference[];
  supportingInfo?: CodeableReference[];
  /** Refers to Specimen. */
  specimen?: Reference[];
  bodySite?: CodeableConcept[];
  /** Refers to BodyStructure. */
  bodyStructure?: Reference;
  note?: Annotation[];
  patientInstruction?: ServiceRequestPatientInstruction[];
  /** Refers to Provenance. */
  relevantHistory?: Reference[];
}

/** ServiceRequest.orderDetail */
export interface ServiceRequestOrderDetail extends BackboneElement {
  /** Refers to Device, DeviceDefinition, DeviceRequest, SupplyRequest, Medication, MedicationRequest, BiologicallyDerivedProduct, Substance. */
  parameterFocus?: CodeableReference;
  parameter: ServiceRequestOrderDetailParameter[];
}

/** ServiceRequest.orderDetail.parameter */
export interface ServiceRequestOrderDetailParameter extends BackboneElement {
  code: CodeableConcept;
  valueQuantity?: Quantity;
  valueRatio?: Ratio;
  valueRange?: Range;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueCodeableConcept?: CodeableConcept;
  valueString?: FhirString;
  _valueString?: Element;
  valuePeriod?: Period;
}

/** ServiceRequest.patientInstruction */
export interface ServiceRequestPatientInstruction extends BackboneElement {
  instructionMarkdown?: FhirMarkdown;
  _instructionMarkdown?: Element;
  /** Refers to DocumentReference. */
  instructionReference?: Reference;
}

export interface Signature extends DataType {
  type?: Coding[];
  when?: FhirInstant;
  _when?: Element;
  /** Refers to Practitioner, PractitionerRole, RelatedPerson, Patient, Device, Organization. */
  who?: Reference;
  /** Refers to Practitioner, PractitionerRole, RelatedPerson, Patient, Device, Organization. */
  onBehalfOf?: Reference;
  targetFormat?: FhirCode;
  _targetFormat?: Element;
  sigFormat?: FhirCode;
  _sigFormat?: Element;
  data?: FhirBase64Binary;
  _data?: Element;
}

export interface Slot extends DomainResource {
  resourceType: "Slot";
  identifier?: Identifier[];
  serviceCategory?: CodeableConcept[];
  /** Refers to HealthcareService. */
  serviceType?: CodeableReference[];
  specialty?: CodeableConcept[];
  appointmentType?: CodeableConcept[];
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
  /** Refers to Patient, Group, Device, BiologicallyDerivedProduct, Substance, Location. */
  subject?: Reference;
  receivedTime?: FhirDateTime;
  _receivedTime?: Element;
  /** Refers to Specimen. */
  parent?: Reference[];
  /** Refers to ServiceRequest. */
  request?: Reference[];
  combined?: SpecimenCombinedCode;
  _combined?: Element;
  role?: CodeableConcept[];
  feature?: SpecimenFeature[];
  collection?: SpecimenCollection;
  processing?: SpecimenProcessing[];
  container?: SpecimenContainer[];
  condition?: CodeableConcept[];
  note?: Annotation[];
}

/** Specimen.feature */
export interface SpecimenFeature extends BackboneElement {
  type: CodeableConcept;
  description: FhirString;
  _description?: Element;
}

/** Specimen.collection */
export interface SpecimenCollection extends BackboneElement {
  /** Refers to Practitioner, PractitionerRole, Patient, RelatedPerson. */
  collector?: Reference;
  collectedDateTime?: FhirDateTime;
  _collectedDateTime?: Element;
  collectedPeriod?: Period;
  duration?: Duration;
  quantity?: Quantity;
  method?: CodeableConcept;
  /** Refers to Device. */
  device?: CodeableReference;
  /** Refers to Procedure. */
  procedure?: Reference;
  /** Refers to BodyStructure. */
  bodySite?: CodeableReference;
  fastingStatusCodeableConcept?: CodeableConcept;
  fastingStatusDuration?: Duration;
}

/** Specimen.processing */
export interface SpecimenProcessing extends BackboneElement {
  description?: FhirString;
  _description?: Element;
  method?: CodeableConcept;
  /** Refers to Substance. */
  additive?: Reference[];
  timeDateTime?: FhirDateTime;
  _timeDateTime?: Element;
  timePeriod?: Period;
}

/** Specimen.container */
export interface SpecimenContainer extends BackboneElement {
  /** Refers to Device. */
  device: Reference;
  /** Refers to Location. */
  location?: Reference;
  specimenQuantity?: Quantity;
}

export interface SpecimenDefinition extends DomainResource {
  resourceType: "SpecimenDefinition";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier;
  version?: FhirString;
  _version?: Element;
  versionAlgorithmString?: FhirString;
  _versionAlgorithmString?: Element;
  versionAlgorithmCoding?: Coding;
  name?: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
  derivedFromCanonical?: Array<FhirCanonical | null>;
  _derivedFromCanonical?: Array<Element | null>;
  derivedFromUri?: Array<FhirUri | null>;
  _derivedFromUri?: Array<Element | null>;
  status: PublicationStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  subjectCodeableConcept?: CodeableConcept;
  /** Refers to Group. */
  subjectReference?: Reference;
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
  copyrightLabel?: FhirString;
  _copyrightLabel?: Element;
  approvalDate?: FhirDate;
  _approvalDate?: Element;
  lastReviewDate?: FhirDate;
  _lastReviewDate?: Element;
  effectivePeriod?: Period;
  typeCollected?: CodeableConcept;
  patientPreparation?: CodeableConcept[];
  timeAspect?: FhirString;
  _timeAspect?: Element;
  collection?: CodeableConcept[];
  typeTested?: SpecimenDefinitionTypeTested[];
}

/** SpecimenDefinition.typeTested */
export interface SpecimenDefinitionTypeTested extends BackboneElement {
  isDerived?: FhirBoolean;
  _isDerived?: Element;
  type?: CodeableConcept;
  preference: SpecimenContainedPreferenceCode;
  _preference?: Element;
  container?: SpecimenDefinitionTypeTestedContainer;
  requirement?: FhirMarkdown;
  _requirement?: Element;
  retentionTime?: Duration;
  singleUse?: FhirBoolean;
  _singleUse?: Element;
  rejectionCriterion?: CodeableConcept[];
  handling?: SpecimenDefinitionTypeTestedHandling[];
  testingDestination?: CodeableConcept[];
}

/** SpecimenDefinition.typeTested.container */
export interface SpecimenDefinitionTypeTestedContainer extends BackboneElement {
  material?: CodeableConcept;
  type?: CodeableConcept;
  cap?: CodeableConcept;
  description?: FhirMarkdown;
  _description?: Element;
  capacity?: Quantity;
  minimumVolumeQuantity?: Quantity;
  minimumVolumeString?: FhirString;
  _minimumVolumeString?: Element;
  additive?: SpecimenDefinitionTypeTestedContainerAdditive[];
  preparation?: FhirMarkdown;
  _preparation?: Element;
}

/** SpecimenDefinition.typeTested.container.additive */
export interface SpecimenDefinitionTypeTestedContainerAdditive extends BackboneElement {
  additiveCodeableConcept?: CodeableConcept;
  /** Refers to SubstanceDefinition. */
  additiveReference?: Reference;
}

/** SpecimenDefinition.typeTested.handling */
export interface SpecimenDefinitionTypeTestedHandling extends BackboneElement {
  temperatureQualifier?: CodeableConcept;
  temperatureRange?: Range;
  maxDuration?: Duration;
  instruction?: FhirMarkdown;
  _instruction?: Element;
}

export interface StructureDefinition extends DomainResource {
  resourceType: "StructureDefinition";
  url: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  versionAlgorithmString?: FhirString;
  _versionAlgorithmString?: Element;
  versionAlgorithmCoding?: Coding;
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
  copyrightLabel?: FhirString;
  _copyrightLabel?: Element;
  keyword?: Coding[];
  fhirVersion?: FHIRVersionCode;
  _fhirVersion?: Element;
  mapping?: StructureDefinitionMapping[];
  kind: StructureDefinitionKindCode;
  _kind?: Element;
  abstract: FhirBoolean;
  _abstract?: Element;
  context?: StructureDefinitionContext[];
  contextInvariant?: Array<FhirString | null>;
  _contextInvariant?: Array<Element | null>;
  type: FhirUri;
  _type?: Element;
  baseDefinition?: FhirCanonical;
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

/** StructureDefinition.context */
export interface StructureDefinitionContext extends BackboneElement {
  type: ExtensionContextTypeCode;
  _type?: Element;
  expression: FhirString;
  _expression?: Element;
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
  versionAlgorithmString?: FhirString;
  _versionAlgorithmString?: Element;
  versionAlgorithmCoding?: Coding;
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
  copyrightLabel?: FhirString;
  _copyrightLabel?: Element;
  structure?: StructureMapStructure[];
  import?: Array<FhirCanonical | null>;
  _import?: Array<Element | null>;
  const?: StructureMapConst[];
  group: StructureMapGroup[];
}

/** StructureMap.structure */
export interface StructureMapStructure extends BackboneElement {
  url: FhirCanonical;
  _url?: Element;
  mode: StructureMapModelModeCode;
  _mode?: Element;
  alias?: FhirString;
  _alias?: Element;
  documentation?: FhirString;
  _documentation?: Element;
}

/** StructureMap.const */
export interface StructureMapConst extends BackboneElement {
  name?: FhirId;
  _name?: Element;
  value?: FhirString;
  _value?: Element;
}

/** StructureMap.group */
export interface StructureMapGroup extends BackboneElement {
  name: FhirId;
  _name?: Element;
  extends?: FhirId;
  _extends?: Element;
  typeMode?: StructureMapGroupTypeModeCode;
  _typeMode?: Element;
  documentation?: FhirString;
  _documentation?: Element;
  input: StructureMapGroupInput[];
  rule?: StructureMapGroupRule[];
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
  name?: FhirId;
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
  defaultValue?: FhirString;
  _defaultValue?: Element;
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
  logMessage?: FhirString;
  _logMessage?: Element;
}

/** StructureMap.group.rule.target */
export interface StructureMapGroupRuleTarget extends BackboneElement {
  context?: FhirString;
  _context?: Element;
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
  valueDate?: FhirDate;
  _valueDate?: Element;
  valueTime?: FhirTime;
  _valueTime?: Element;
  valueDateTime?: FhirDateTime;
  _valueDateTime?: Element;
}

/** StructureMap.group.rule.dependent */
export interface StructureMapGroupRuleDependent extends BackboneElement {
  name: FhirId;
  _name?: Element;
  parameter: StructureMapGroupRuleTargetParameter[];
}

export interface Subscription extends DomainResource {
  resourceType: "Subscription";
  identifier?: Identifier[];
  name?: FhirString;
  _name?: Element;
  status: SubscriptionStatusCode;
  _status?: Element;
  topic: FhirCanonical;
  _topic?: Element;
  contact?: ContactPoint[];
  end?: FhirInstant;
  _end?: Element;
  /** Refers to CareTeam, HealthcareService, Organization, RelatedPerson, Patient, Practitioner, PractitionerRole. */
  managingEntity?: Reference;
  reason?: FhirString;
  _reason?: Element;
  filterBy?: SubscriptionFilterBy[];
  channelType: Coding;
  endpoint?: FhirUrl;
  _endpoint?: Element;
  parameter?: SubscriptionParameter[];
  heartbeatPeriod?: FhirUnsignedInt;
  _heartbeatPeriod?: Element;
  timeout?: FhirUnsignedInt;
  _timeout?: Element;
  contentType?: FhirCode;
  _contentType?: Element;
  content?: SubscriptionPayloadContentCode;
  _content?: Element;
  maxCount?: FhirPositiveInt;
  _maxCount?: Element;
}

/** Subscription.filterBy */
export interface SubscriptionFilterBy extends BackboneElement {
  resourceType?: FhirUri;
  _resourceType?: Element;
  filterParameter: FhirString;
  _filterParameter?: Element;
  comparator?: SearchComparatorCode;
  _comparator?: Element;
  modifier?: SearchModifierCode;
  _modifier?: Element;
  value: FhirString;
  _value?: Element;
}

/** Subscription.parameter */
export interface SubscriptionParameter extends BackboneElement {
  name: FhirString;
  _name?: Element;
  value: FhirString;
  _value?: Element;
}

export interface SubscriptionStatus extends DomainResource {
  resourceType: "SubscriptionStatus";
  status?: SubscriptionStatusCode;
  _status?: Element;
  type: SubscriptionNotificationTypeCode;
  _type?: Element;
  eventsSinceSubscriptionStart?: FhirInteger64;
  _eventsSinceSubscriptionStart?: Element;
  notificationEvent?: SubscriptionStatusNotificationEvent[];
  /** Refers to Subscription. */
  subscription: Reference;
  topic?: FhirCanonical;
  _topic?: Element;
  error?: CodeableConcept[];
}

/** SubscriptionStatus.notificationEvent */
export interface SubscriptionStatusNotificationEvent extends BackboneElement {
  eventNumber: FhirInteger64;
  _eventNumber?: Element;
  timestamp?: FhirInstant;
  _timestamp?: Element;
  focus?: Reference;
  additionalContext?: Reference[];
}

export interface SubscriptionTopic extends DomainResource {
  resourceType: "SubscriptionTopic";
  url: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  versionAlgorithmString?: FhirString;
  _versionAlgorithmString?: Element;
  versionAlgorithmCoding?: Coding;
  name?: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
  derivedFrom?: Array<FhirCanonical | null>;
  _derivedFrom?: Array<Element | null>;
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
  copyrightLabel?: FhirString;
  _copyrightLabel?: Element;
  approvalDate?: FhirDate;
  _approvalDate?: Element;
  lastReviewDate?: FhirDate;
  _lastReviewDate?: Element;
  effectivePeriod?: Period;
  resourceTrigger?: SubscriptionTopicResourceTrigger[];
  eventTrigger?: SubscriptionTopicEventTrigger[];
  canFilterBy?: SubscriptionTopicCanFilterBy[];
  notificationShape?: SubscriptionTopicNotificationShape[];
}

/** SubscriptionTopic.resourceTrigger */
export interface SubscriptionTopicResourceTrigger extends BackboneElement {
  description?: FhirMarkdown;
  _description?: Element;
  resource: FhirUri;
  _resource?: Element;
  supportedInteraction?: Array<InteractionTriggerCode | null>;
  _supportedInteraction?: Array<Element | null>;
  queryCriteria?: SubscriptionTopicResourceTriggerQueryCriteria;
  fhirPathCriteria?: FhirString;
  _fhirPathCriteria?: Element;
}

/** SubscriptionTopic.resourceTrigger.queryCriteria */
export interface SubscriptionTopicResourceTriggerQueryCriteria extends BackboneElement {
  previous?: FhirString;
  _previous?: Element;
  resultForCreate?: CriteriaNotExistsBehaviorCode;
  _resultForCreate?: Element;
  current?: FhirString;
  _current?: Element;
  resultForDelete?: CriteriaNotExistsBehaviorCode;
  _resultForDelete?: Element;
  requireBoth?: FhirBoolean;
  _requireBoth?: Element;
}

/** SubscriptionTopic.eventTrigger */
export interface SubscriptionTopicEventTrigger extends BackboneElement {
  description?: FhirMarkdown;
  _description?: Element;
  event: CodeableConcept;
  resource: FhirUri;
  _resource?: Element;
}

/** SubscriptionTopic.canFilterBy */
export interface SubscriptionTopicCanFilterBy extends BackboneElement {
  description?: FhirMarkdown;
  _description?: Element;
  resource?: FhirUri;
  _resource?: Element;
  filterParameter: FhirString;
  _filterParameter?: Element;
  filterDefinition?: FhirUri;
  _filterDefinition?: Element;
  comparator?: Array<SearchComparatorCode | null>;
  _comparator?: Array<Element | null>;
  modifier?: Array<SearchModifierCode | null>;
  _modifier?: Array<Element | null>;
}

/** SubscriptionTopic.notificationShape */
export interface SubscriptionTopicNotificationShape extends BackboneElement {
  resource: FhirUri;
  _resource?: Element;
  include?: Array<FhirString | null>;
  _include?: Array<Element | null>;
  revInclude?: Array<FhirString | null>;
  _revInclude?: Array<Element | null>;
}

export interface Substance extends DomainResource {
  resourceType: "Substance";
  identifier?: Identifier[];
  instance: FhirBoolean;
  _instance?: Element;
  status?: FHIRSubstanceStatusCode;
  _status?: Element;
  category?: CodeableConcept[];
  /** Refers to SubstanceDefinition. */
  code: CodeableReference;
  description?: FhirMarkdown;
  _description?: Element;
  expiry?: FhirDateTime;
  _expiry?: Element;
  quantity?: Quantity;
  ingredient?: SubstanceIngredient[];
}

/** Substance.ingredient */
export interface SubstanceIngredient extends BackboneElement {
  quantity?: Ratio;
  substanceCodeableConcept?: CodeableConcept;
  /** Refers to Substance. */
  substanceReference?: Reference;
}

export interface SubstanceDefinition extends DomainResource {
  resourceType: "SubstanceDefinition";
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  status?: CodeableConcept;
  classification?: CodeableConcept[];
  domain?: CodeableConcept;
  grade?: CodeableConcept[];
  description?: FhirMarkdown;
  _description?: Element;
  /** Refers to Citation. */
  informationSource?: Reference[];
  note?: Annotation[];
  /** Refers to Organization. */
  manufacturer?: Reference[];
  /** Refers to Organization. */
  supplier?: Reference[];
  moiety?: SubstanceDefinitionMoiety[];
  characterization?: SubstanceDefinitionCharacterization[];
  property?: SubstanceDefinitionProperty[];
  /** Refers to SubstanceReferenceInformation. */
  referenceInformation?: Reference;
  molecularWeight?: SubstanceDefinitionMolecularWeight[];
  structure?: SubstanceDefinitionStructure;
  code?: SubstanceDefinitionCode[];
  name?: SubstanceDefinitionName[];
  relationship?: SubstanceDefinitionRelationship[];
  /** Refers to SubstanceNucleicAcid. */
  nucleicAcid?: Reference;
  /** Refers to SubstancePolymer. */
  polymer?: Reference;
  /** Refers to SubstanceProtein. */
  protein?: Reference;
  sourceMaterial?: SubstanceDefinitionSourceMaterial;
}

/** SubstanceDefinition.moiety */
export interface SubstanceDefinitionMoiety extends BackboneElement {
  role?: CodeableConcept;
  identifier?: Identifier;
  name?: FhirString;
  _name?: Element;
  stereochemistry?: CodeableConcept;
  opticalActivity?: CodeableConcept;
  molecularFormula?: FhirString;
  _molecularFormula?: Element;
  amountQuantity?: Quantity;
  amountString?: FhirString;
  _amountString?: Element;
  measurementType?: CodeableConcept;
}

/** SubstanceDefinition.characterization */
export interface SubstanceDefinitionCharacterization extends BackboneElement {
  technique?: CodeableConcept;
  form?: CodeableConcept;
  description?: FhirMarkdown;
  _description?: Element;
  file?: Attachment[];
}

/** SubstanceDefinition.property */
export interface SubstanceDefinitionProperty extends BackboneElement {
  type: CodeableConcept;
  valueCodeableConcept?: CodeableConcept;
  valueQuantity?: Quantity;
  valueDate?: FhirDate;
  _valueDate?: Element;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueAttachment?: Attachment;
}

/** SubstanceDefinition.molecularWeight */
export interface SubstanceDefinitionMolecularWeight extends BackboneElement {
  method?: CodeableConcept;
  type?: CodeableConcept;
  amount: Quantity;
}

/** SubstanceDefinition.structure */
export interface SubstanceDefinitionStructure extends BackboneElement {
  stereochemistry?: CodeableConcept;
  opticalActivity?: CodeableConcept;
  molecularFormula?: FhirString;
  _molecularFormula?: Element;
  molecularFormulaByMoiety?: FhirString;
  _molecularFormulaByMoiety?: Element;
  molecularWeight?: SubstanceDefinitionMolecularWeight;
  technique?: CodeableConcept[];
  /** Refers to DocumentReference. */
  sourceDocument?: Reference[];
  representation?: SubstanceDefinitionStructureRepresentation[];
}

/** SubstanceDefinition.structure.representation */
export interface SubstanceDefinitionStructureRepresentation extends BackboneElement {
  type?: CodeableConcept;
  representation?: FhirString;
  _representation?: Element;
  format?: CodeableConcept;
  /** Refers to DocumentReference. */
  document?: Reference;
}

/** SubstanceDefinition.code */
export interface SubstanceDefinitionCode extends BackboneElement {
  code?: CodeableConcept;
  status?: CodeableConcept;
  statusDate?: FhirDateTime;
  _statusDate?: Element;
  note?: Annotation[];
  /** Refers to DocumentReference. */
  source?: Reference[];
}

/** SubstanceDefinition.name */
export interface SubstanceDefinitionName extends BackboneElement {
  name: FhirString;
  _name?: Element;
  type?: CodeableConcept;
  status?: CodeableConcept;
  preferred?: FhirBoolean;
  _preferred?: Element;
  language?: CodeableConcept[];
  domain?: CodeableConcept[];
  jurisdiction?: CodeableConcept[];
  synonym?: SubstanceDefinitionName[];
  translation?: SubstanceDefinitionName[];
  official?: SubstanceDefinitionNameOfficial[];
  /** Refers to DocumentReference. */
  source?: Reference[];
}

/** SubstanceDefinition.name.official */
export interface SubstanceDefinitionNameOfficial extends BackboneElement {
  authority?: CodeableConcept;
  status?: CodeableConcept;
  date?: FhirDateTime;
  _date?: Element;
}

/** SubstanceDefinition.relationship */
export interface SubstanceDefinitionRelationship extends BackboneElement {
  /** Refers to SubstanceDefinition. */
  substanceDefinitionReference?: Reference;
  substanceDefinitionCodeableConcept?: CodeableConcept;
  type: CodeableConcept;
  isDefining?: FhirBoolean;
  _isDefining?: Element;
  amountQuantity?: Quantity;
  amountRatio?: Ratio;
  amountString?: FhirString;
  _amountString?: Element;
  ratioHighLimitAmount?: Ratio;
  comparator?: CodeableConcept;
  /** Refers to DocumentReference. */
  source?: Reference[];
}

/** SubstanceDefinition.sourceMaterial */
export interface SubstanceDefinitionSourceMaterial extends BackboneElement {
  type?: CodeableConcept;
  genus?: CodeableConcept;
  species?: CodeableConcept;
  part?: CodeableConcept;
  countryOfOrigin?: CodeableConcept[];
}

export interface SubstanceNucleicAcid extends DomainResource {
  resourceType: "SubstanceNucleicAcid";
  sequenceType?: CodeableConcept;
  numberOfSubunits?: FhirInteger;
  _numberOfSubunits?: Element;
  areaOfHybridisation?: FhirString;
  _areaOfHybridisation?: Element;
  oligoNucleotideType?: CodeableConcept;
  subunit?: SubstanceNucleicAcidSubunit[];
}

/** SubstanceNucleicAcid.subunit */
export interface SubstanceNucleicAcidSubunit extends BackboneElement {
  subunit?: FhirInteger;
  _subunit?: Element;
  sequence?: FhirString;
  _sequence?: Element;
  length?: FhirInteger;
  _length?: Element;
  sequenceAttachment?: Attachment;
  fivePrime?: CodeableConcept;
  threePrime?: CodeableConcept;
  linkage?: SubstanceNucleicAcidSubunitLinkage[];
  sugar?: SubstanceNucleicAcidSubunitSugar[];
}

/** SubstanceNucleicAcid.subunit.linkage */
export interface SubstanceNucleicAcidSubunitLinkage extends BackboneElement {
  connectivity?: FhirString;
  _connectivity?: Element;
  identifier?: Identifier;
  name?: FhirString;
  _name?: Element;
  residueSite?: FhirString;
  _residueSite?: Element;
}

/** SubstanceNucleicAcid.subunit.sugar */
export interface SubstanceNucleicAcidSubunitSugar extends BackboneElement {
  identifier?: Identifier;
  name?: FhirString;
  _name?: Element;
  residueSite?: FhirString;
  _residueSite?: Element;
}

export interface SubstancePolymer extends DomainResource {
  resourceType: "SubstancePolymer";
  identifier?: Identifier;
  class?: CodeableConcept;
  geometry?: CodeableConcept;
  copolymerConnectivity?: CodeableConcept[];
  modification?: FhirString;
  _modification?: Element;
  monomerSet?: SubstancePolymerMonomerSet[];
  repeat?: SubstancePolymerRepeat[];
}

/** SubstancePolymer.monomerSet */
export interface SubstancePolymerMonomerSet extends BackboneElement {
  ratioType?: CodeableConcept;
  startingMaterial?: SubstancePolymerMonomerSetStartingMaterial[];
}

/** SubstancePolymer.monomerSet.startingMaterial */
export interface SubstancePolymerMonomerSetStartingMaterial extends BackboneElement {
  code?: CodeableConcept;
  category?: CodeableConcept;
  isDefining?: FhirBoolean;
  _isDefining?: Element;
  amount?: Quantity;
}

/** SubstancePolymer.repeat */
export interface SubstancePolymerRepeat extends BackboneElement {
  averageMolecularFormula?: FhirString;
  _averageMolecularFormula?: Element;
  repeatUnitAmountType?: CodeableConcept;
  repeatUnit?: SubstancePolymerRepeatRepeatUnit[];
}

/** SubstancePolymer.repeat.repeatUnit */
export interface SubstancePolymerRepeatRepeatUnit extends BackboneElement {
  unit?: FhirString;
  _unit?: Element;
  orientation?: CodeableConcept;
  amount?: FhirInteger;
  _amount?: Element;
  degreeOfPolymerisation?: SubstancePolymerRepeatRepeatUnitDegreeOfPolymerisation[];
  structuralRepresentation?: SubstancePolymerRepeatRepeatUnitStructuralRepresentation[];
}

/** SubstancePolymer.repeat.repeatUnit.degreeOfPolymerisation */
export interface SubstancePolymerRepeatRepeatUnitDegreeOfPolymerisation extends BackboneElement {
  type?: CodeableConcept;
  average?: FhirInteger;
  _average?: Element;
  low?: FhirInteger;
  _low?: Element;
  high?: FhirInteger;
  _high?: Element;
}

/** SubstancePolymer.repeat.repeatUnit.structuralRepresentation */
export interface SubstancePolymerRepeatRepeatUnitStructuralRepresentation extends BackboneElement {
  type?: CodeableConcept;
  representation?: FhirString;
  _representation?: Element;
  format?: CodeableConcept;
  attachment?: Attachment;
}

export interface SubstanceProtein extends DomainResource {
  resourceType: "SubstanceProtein";
  sequenceType?: CodeableConcept;
  numberOfSubunits?: FhirInteger;
  _numberOfSubunits?: Element;
  disulfideLinkage?: Array<FhirString | null>;
  _disulfideLinkage?: Array<Element | null>;
  subunit?: SubstanceProteinSubunit[];
}

/** SubstanceProtein.subunit */
export interface SubstanceProteinSubunit extends BackboneElement {
  subunit?: FhirInteger;
  _subunit?: Element;
  sequence?: FhirString;
  _sequence?: Element;
  length?: FhirInteger;
  _length?: Element;
  sequenceAttachment?: Attachment;
  nTerminalModificationId?: Identifier;
  nTerminalModification?: FhirString;
  _nTerminalModification?: Element;
  cTerminalModificationId?: Identifier;
  cTerminalModification?: FhirString;
  _cTerminalModification?: Element;
}

export interface SubstanceReferenceInformation extends DomainResource {
  resourceType: "SubstanceReferenceInformation";
  comment?: FhirString;
  _comment?: Element;
  gene?: SubstanceReferenceInformationGene[];
  geneElement?: SubstanceReferenceInformationGeneElement[];
  target?: SubstanceReferenceInformationTarget[];
}

/** SubstanceReferenceInformation.gene */
export interface SubstanceReferenceInformationGene extends BackboneElement {
  geneSequenceOrigin?: CodeableConcept;
  gene?: CodeableConcept;
  /** Refers to DocumentReference. */
  source?: Reference[];
}

/** SubstanceReferenceInformation.geneElement */
export interface SubstanceReferenceInformationGeneElement extends BackboneElement {
  type?: CodeableConcept;
  element?: Identifier;
  /** Refers to DocumentReference. */
  source?: Reference[];
}

/** SubstanceReferenceInformation.target */
export interface SubstanceReferenceInformationTarget extends BackboneElement {
  target?: Identifier;
  type?: CodeableConcept;
  interaction?: CodeableConcept;
  organism?: CodeableConcept;
  organismType?: CodeableConcept;
  amountQuantity?: Quantity;
  amountRange?: Range;
  amountString?: FhirString;
  _amountString?: Element;
  amountType?: CodeableConcept;
  /** Refers to DocumentReference. */
  source?: Reference[];
}

export interface SubstanceSourceMaterial extends DomainResource {
  resourceType: "SubstanceSourceMaterial";
  sourceMaterialClass?: CodeableConcept;
  sourceMaterialType?: CodeableConcept;
  sourceMaterialState?: CodeableConcept;
  organismId?: Identifier;
  organismName?: FhirString;
  _organismName?: Element;
  parentSubstanceId?: Identifier[];
  parentSubstanceName?: Array<FhirString | null>;
  _parentSubstanceName?: Array<Element | null>;
  countryOfOrigin?: CodeableConcept[];
  geographicalLocation?: Array<FhirString | null>;
  _geographicalLocation?: Array<Element | null>;
  developmentStage?: CodeableConcept;
  fractionDescription?: SubstanceSourceMaterialFractionDescription[];
  organism?: SubstanceSourceMaterialOrganism;
  partDescription?: SubstanceSourceMaterialPartDescription[];
}

/** SubstanceSourceMaterial.fractionDescription */
export interface SubstanceSourceMaterialFractionDescription extends BackboneElement {
  fraction?: FhirString;
  _fraction?: Element;
  materialType?: CodeableConcept;
}

/** SubstanceSourceMaterial.organism */
export interface SubstanceSourceMaterialOrganism extends BackboneElement {
  family?: CodeableConcept;
  genus?: CodeableConcept;
  species?: CodeableConcept;
  intraspecificType?: CodeableConcept;
  intraspecificDescription?: FhirString;
  _intraspecificDescription?: Element;
  author?: SubstanceSourceMaterialOrganismAuthor[];
  hybrid?: SubstanceSourceMaterialOrganismHybrid;
  organismGeneral?: SubstanceSourceMaterialOrganismOrganismGeneral;
}

/** SubstanceSourceMaterial.organism.author */
export interface SubstanceSourceMaterialOrganismAuthor extends BackboneElement {
  authorType?: CodeableConcept;
  authorDescription?: FhirString;
  _authorDescription?: Element;
}

/** SubstanceSourceMaterial.organism.hybrid */
export interface SubstanceSourceMaterialOrganismHybrid extends BackboneElement {
  maternalOrganismId?: FhirString;
  _maternalOrganismId?: Element;
  maternalOrganismName?: FhirString;
  _maternalOrganismName?: Element;
  paternalOrganismId?: FhirString;
  _paternalOrganismId?: Element;
  paternalOrganismName?: FhirString;
  _paternalOrganismName?: Element;
  hybridType?: CodeableConcept;
}

/** SubstanceSourceMaterial.organism.organismGeneral */
export interface SubstanceSourceMaterialOrganismOrganismGeneral extends BackboneElement {
  kingdom?: CodeableConcept;
  phylum?: CodeableConcept;
  class?: CodeableConcept;
  order?: CodeableConcept;
}

/** SubstanceSourceMaterial.partDescription */
export interface SubstanceSourceMaterialPartDescription extends BackboneElement {
  part?: CodeableConcept;
  partLocation?: CodeableConcept;
}

export interface SupplyDelivery extends DomainResource {
  resourceType: "SupplyDelivery";
  identifier?: Identifier[];
  /** Refers to SupplyRequest. */
  basedOn?: Reference[];
  /** Refers to SupplyDelivery, Contract. */
  partOf?: Reference[];
  status?: SupplyDeliveryStatusCode;
  _status?: Element;
  /** Refers to Patient. */
  patient?: Reference;
  type?: CodeableConcept;
  suppliedItem?: SupplyDeliverySuppliedItem[];
  occurrenceDateTime?: FhirDateTime;
  _occurrenceDateTime?: Element;
  occurrencePeriod?: Period;
  occurrenceTiming?: Timing;
  /** Refers to Practitioner, PractitionerRole, Organization. */
  supplier?: Reference;
  /** Refers to Location. */
  destination?: Reference;
  /** Refers to Practitioner, PractitionerRole, Organization. */
  receiver?: Reference[];
}

/** SupplyDelivery.suppliedItem */
export interface SupplyDeliverySuppliedItem extends BackboneElement {
  quantity?: Quantity;
  itemCodeableConcept?: CodeableConcept;
  /** Refers to Medication, Substance, Device, BiologicallyDerivedProduct, NutritionProduct, InventoryItem. */
  itemReference?: Reference;
}

export interface SupplyRequest extends DomainResource {
  resourceType: "SupplyRequest";
  identifier?: Identifier[];
  status?: SupplyRequestStatusCode;
  _status?: Element;
  basedOn?: Reference[];
  category?: CodeableConcept;
  priority?: RequestPriorityCode;
  _priority?: Element;
  /** Refers to Patient. */
  deliverFor?: Reference;
  /** Refers to Medication, Substance, Device, DeviceDefinition, BiologicallyDerivedProduct, NutritionProduct, InventoryItem. */
  item: CodeableReference;
  quantity: Quantity;
  parameter?: SupplyRequestParameter[];
  occurrenceDateTime?: FhirDateTime;
  _occurrenceDateTime?: Element;
  occurrencePeriod?: Period;
  occurrenceTiming?: Timing;
  authoredOn?: FhirDateTime;
  _authoredOn?: Element;
  /** Refers to Practitioner, PractitionerRole, Organization, Patient, RelatedPerson, Device, CareTeam. */
  requester?: Reference;
  /** Refers to Organization, HealthcareService. */
  supplier?: Reference[];
  /** Refers to Condition, Observation, DiagnosticReport, DocumentReference. */
  reason?: CodeableReference[];
  /** Refers to Organization, Location. */
  deliverFrom?: Reference;
  /** Refers to Organization, Location, Patient, RelatedPerson. */
  deliverTo?: Reference;
}

/** SupplyRequest.parameter */
export interface SupplyRequestParameter extends BackboneElement {
  code?: CodeableConcept;
  valueCodeableConcept?: CodeableConcept;
  valueQuantity?: Quantity;
  valueRange?: Range;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
}

export interface Task extends DomainResource {
  resourceType: "Task";
  identifier?: Identifier[];
  instantiatesCanonical?: FhirCanonical;
  _instantiatesCanonical?: Element;
  instantiatesUri?: FhirUri;
  _instantiatesUri?: Element;
  basedOn?: Reference[];
  groupIdentifier?: Identifier;
  /** Refers to Task. */
  partOf?: Reference[];
  status: TaskStatusCode;
  _status?: Element;
  statusReason?: CodeableReference;
  businessStatus?: CodeableConcept;
  intent: TaskIntentCode;
  _intent?: Element;
  priority?: RequestPriorityCode;
  _priority?: Element;
  doNotPerform?: FhirBoolean;
  _doNotPerform?: Element;
  code?: CodeableConcept;
  description?: FhirString;
  _description?: Element;
  focus?: Reference;
  for?: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  requestedPeriod?: Period;
  executionPeriod?: Period;
  authoredOn?: FhirDateTime;
  _authoredOn?: Element;
  lastModified?: FhirDateTime;
  _lastModified?: Element;
  /** Refers to Device, Organization, Patient, Practitioner, PractitionerRole, RelatedPerson. */
  requester?: Reference;
  /** Refers to Practitioner, PractitionerRole, Organization, CareTeam, HealthcareService, Patient, Device, RelatedPerson. */
  requestedPerformer?: CodeableReference[];
  /** Refers to Practitioner, PractitionerRole, Organization, CareTeam, Patient, RelatedPerson. */
  owner?: Reference;
  performer?: TaskPerformer[];
  /** Refers to Location. */
  location?: Reference;
  reason?: CodeableReference[];
  /** Refers to Coverage, ClaimResponse. */
  insurance?: Reference[];
  note?: Annotation[];
  /** Refers to Provenance. */
  relevantHistory?: Reference[];
  restriction?: TaskRestriction;
  input?: TaskInput[];
  output?: TaskOutput[];
}

/** Task.performer */
export interface TaskPerformer extends BackboneElement {
  function?: CodeableConcept;
  /** Refers to Practitioner, PractitionerRole, Organization, CareTeam, Patient, RelatedPerson. */
  actor: Reference;
}

/** Task.restriction */
export interface TaskRestriction extends BackboneElement {
  repetitions?: FhirPositiveInt;
  _repetitions?: Element;
  period?: Period;
  /** Refers to Patient, Practitioner, PractitionerRole, RelatedPerson, Group, Organization. */
  recipient?: Reference[];
}

/** Task.input */
export interface TaskInput extends BackboneElement {
  type: CodeableConcept;
  valueBase64Binary?: FhirBase64Binary;
  _valueBase64Binary?: Element;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueCanonical?: FhirCanonical;
  _valueCanonical?: Element;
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
  valueInteger64?: FhirInteger64;
  _valueInteger64?: Element;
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
  valueUrl?: FhirUrl;
  _valueUrl?: Element;
  valueUuid?: FhirUuid;
  _valueUuid?: Element;
  valueAddress?: Address;
  valueAge?: Age;
  valueAnnotation?: Annotation;
  valueAttachment?: Attachment;
  valueCodeableConcept?: CodeableConcept;
  valueCodeableReference?: CodeableReference;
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
  valueRatioRange?: RatioRange;
  valueReference?: Reference;
  valueSampledData?: SampledData;
  valueSignature?: Signature;
  valueTiming?: Timing;
  valueContactDetail?: ContactDetail;
  valueDataRequirement?: DataRequirement;
  valueExpression?: Expression;
  valueParameterDefinition?: ParameterDefinition;
  valueRelatedArtifact?: RelatedArtifact;
  valueTriggerDefinition?: TriggerDefinition;
  valueUsageContext?: UsageContext;
  valueAvailability?: Availability;
  valueExtendedContactDetail?: ExtendedContactDetail;
  valueDosage?: Dosage;
  valueMeta?: Meta;
}

/** Task.output */
export interface TaskOutput extends BackboneElement {
  type: CodeableConcept;
  valueBase64Binary?: FhirBase64Binary;
  _valueBase64Binary?: Element;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueCanonical?: FhirCanonical;
  _valueCanonical?: Element;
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
  valueInteger64?: FhirInteger64;
  _valueInteger64?: Element;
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
  valueUrl?: FhirUrl;
  _valueUrl?: Element;
  valueUuid?: FhirUuid;
  _valueUuid?: Element;
  valueAddress?: Address;
  valueAge?: Age;
  valueAnnotation?: Annotation;
  valueAttachment?: Attachment;
  valueCodeableConcept?: CodeableConcept;
  valueCodeableReference?: CodeableReference;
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
  valueRatioRange?: RatioRange;
  valueReference?: Reference;
  valueSampledData?: SampledData;
  valueSignature?: Signature;
  valueTiming?: Timing;
  valueContactDetail?: ContactDetail;
  valueDataRequirement?: DataRequirement;
  valueExpression?: Expression;
  valueParameterDefinition?: ParameterDefinition;
  valueRelatedArtifact?: RelatedArtifact;
  valueTriggerDefinition?: TriggerDefinition;
  valueUsageContext?: UsageContext;
  valueAvailability?: Availability;
  valueExtendedContactDetail?: ExtendedContactDetail;
  valueDosage?: Dosage;
  valueMeta?: Meta;
}

export interface TerminologyCapabilities extends DomainResource {
  resourceType: "TerminologyCapabilities";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  versionAlgorithmString?: FhirString;
  _versionAlgorithmString?: Element;
  versionAlgorithmCoding?: Coding;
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
  copyrightLabel?: FhirString;
  _copyrightLabel?: Element;
  kind: CapabilityStatementKindCode;
  _kind?: Element;
  software?: TerminologyCapabilitiesSoftware;
  implementation?: TerminologyCapabilitiesImplementation;
  lockedDate?: FhirBoolean;
  _lockedDate?: Element;
  codeSystem?: TerminologyCapabilitiesCodeSystem[];
  expansion?: TerminologyCapabilitiesExpansion;
  codeSearch?: CodeSearchSupportCode;
  _codeSearch?: Element;
  validateCode?: TerminologyCapabilitiesValidateCode;
  translation?: TerminologyCapabilitiesTranslation;
  closure?: TerminologyCapabilitiesClosure;
}

/** TerminologyCapabilities.software */
export interface TerminologyCapabilitiesSoftware extends BackboneElement {
  name: FhirString;
  _name?: Element;
  version?: FhirString;
  _version?: Element;
}

/** TerminologyCapabilities.implementation */
export interface TerminologyCapabilitiesImplementation extends BackboneElement {
  description: FhirString;
  _description?: Element;
  url?: FhirUrl;
  _url?: Element;
}

/** TerminologyCapabilities.codeSystem */
export interface TerminologyCapabilitiesCodeSystem extends BackboneElement {
  uri?: FhirCanonical;
  _uri?: Element;
  version?: TerminologyCapabilitiesCodeSystemVersion[];
  content: CodeSystemContentModeCode;
  _content?: Element;
  subsumption?: FhirBoolean;
  _subsumption?: Element;
}

/** TerminologyCapabilities.codeSystem.version */
export interface TerminologyCapabilitiesCodeSystemVersion extends BackboneElement {
  code?: FhirString;
  _code?: Element;
  isDefault?: FhirBoolean;
  _isDefault?: Element;
  compositional?: FhirBoolean;
  _compositional?: Element;
  language?: Array<CommonLanguagesCode | null>;
  _language?: Array<Element | null>;
  filter?: TerminologyCapabilitiesCodeSystemVersionFilter[];
  property?: Array<FhirCode | null>;
  _property?: Array<Element | null>;
}

/** TerminologyCapabilities.codeSystem.version.filter */
export interface TerminologyCapabilitiesCodeSystemVersionFilter extends BackboneElement {
  code: FhirCode;
  _code?: Element;
  op: Array<FhirCode | null>;
  _op?: Array<Element | null>;
}

/** TerminologyCapabilities.expansion */
export interface TerminologyCapabilitiesExpansion extends BackboneElement {
  hierarchical?: FhirBoolean;
  _hierarchical?: Element;
  paging?: FhirBoolean;
  _paging?: Element;
  incomplete?: FhirBoolean;
  _incomplete?: Element;
  parameter?: TerminologyCapabilitiesExpansionParameter[];
  textFilter?: FhirMarkdown;
  _textFilter?: Element;
}

/** TerminologyCapabilities.expansion.parameter */
export interface TerminologyCapabilitiesExpansionParameter extends BackboneElement {
  name: FhirCode;
  _name?: Element;
  documentation?: FhirString;
  _documentation?: Element;
}

/** TerminologyCapabilities.validateCode */
export interface TerminologyCapabilitiesValidateCode extends BackboneElement {
  translations: FhirBoolean;
  _translations?: Element;
}

/** TerminologyCapabilities.translation */
export interface TerminologyCapabilitiesTranslation extends BackboneElement {
  needsMap: FhirBoolean;
  _needsMap?: Element;
}

/** TerminologyCapabilities.closure */
export interface TerminologyCapabilitiesClosure extends BackboneElement {
  translation?: FhirBoolean;
  _translation?: Element;
}

export interface TestPlan extends DomainResource {
  resourceType: "TestPlan";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  versionAlgorithmString?: FhirString;
  _versionAlgorithmString?: Element;
  versionAlgorithmCoding?: Coding;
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
  copyrightLabel?: FhirString;
  _copyrightLabel?: Element;
  category?: CodeableConcept[];
  scope?: Reference[];
  testTools?: FhirMarkdown;
  _testTools?: Element;
  dependency?: TestPlanDependency[];
  exitCriteria?: FhirMarkdown;
  _exitCriteria?: Element;
  testCase?: TestPlanTestCase[];
}

/** TestPlan.dependency */
export interface TestPlanDependency extends BackboneElement {
  description?: FhirMarkdown;
  _description?: Element;
  predecessor?: Reference;
}

/** TestPlan.testCase */
export interface TestPlanTestCase extends BackboneElement {
  sequence?: FhirInteger;
  _sequence?: Element;
  scope?: Reference[];
  dependency?: TestPlanTestCaseDependency[];
  testRun?: TestPlanTestCaseTestRun[];
  testData?: TestPlanTestCaseTestData[];
  assertion?: TestPlanTestCaseAssertion[];
}

/** TestPlan.testCase.dependency */
export interface TestPlanTestCaseDependency extends BackboneElement {
  description?: FhirMarkdown;
  _description?: Element;
  predecessor?: Reference;
}

/** TestPlan.testCase.testRun */
export interface TestPlanTestCaseTestRun extends BackboneElement {
  narrative?: FhirMarkdown;
  _narrative?: Element;
  script?: TestPlanTestCaseTestRunScript;
}

/** TestPlan.testCase.testRun.script */
export interface TestPlanTestCaseTestRunScript extends BackboneElement {
  language?: CodeableConcept;
  sourceString?: FhirString;
  _sourceString?: Element;
  sourceReference?: Reference;
}

/** TestPlan.testCase.testData */
export interface TestPlanTestCaseTestData extends BackboneElement {
  type: Coding;
  content?: Reference;
  sourceString?: FhirString;
  _sourceString?: Element;
  sourceReference?: Reference;
}

/** TestPlan.testCase.assertion */
export interface TestPlanTestCaseAssertion extends BackboneElement {
  type?: CodeableConcept[];
  object?: CodeableReference[];
  result?: CodeableReference[];
}

export interface TestReport extends DomainResource {
  resourceType: "TestReport";
  identifier?: Identifier;
  name?: FhirString;
  _name?: Element;
  status: TestReportStatusCode;
  _status?: Element;
  testScript: FhirCanonical;
  _testScript?: Element;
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
  requirement?: TestReportSetupActionAssertRequirement[];
}

/** TestReport.setup.action.assert.requirement */
export interface TestReportSetupActionAssertRequirement extends BackboneElement {
  linkUri?: FhirUri;
  _linkUri?: Element;
  linkCanonical?: FhirCanonical;
  _linkCanonical?: Element;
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
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  versionAlgorithmString?: FhirString;
  _versionAlgorithmString?: Element;
  versionAlgorithmCoding?: Coding;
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
  copyrightLabel?: FhirString;
  _copyrightLabel?: Element;
  origin?: TestScriptOrigin[];
  destination?: TestScriptDestination[];
  metadata?: TestScriptMetadata;
  scope?: TestScriptScope[];
  fixture?: TestScriptFixture[];
  profile?: Array<FhirCanonical | null>;
  _profile?: Array<Element | null>;
  variable?: TestScriptVariable[];
  setup?: TestScriptSetup;
  test?: TestScriptTest[];
  teardown?: TestScriptTeardown;
}

/** TestScript.origin */
export interface TestScriptOrigin extends BackboneElement {
  index: FhirInteger;
  _index?: Element;
  profile: Coding;
  url?: FhirUrl;
  _url?: Element;
}

/** TestScript.destination */
export interface TestScriptDestination extends BackboneElement {
  index: FhirInteger;
  _index?: Element;
  profile: Coding;
  url?: FhirUrl;
  _url?: Element;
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
  required: FhirBoolean;
  _required?: Element;
  validated: FhirBoolean;
  _validated?: Element;
  description?: FhirString;
  _description?: Element;
  origin?: Array<FhirInteger | null>;
  _origin?: Array<Element | null>;
  destination?: FhirInteger;
  _destination?: Element;
  link?: Array<FhirUri | null>;
  _link?: Array<Element | null>;
  capabilities: FhirCanonical;
  _capabilities?: Element;
}

/** TestScript.scope */
export interface TestScriptScope extends BackboneElement {
  artifact: FhirCanonical;
  _artifact?: Element;
  conformance?: CodeableConcept;
  phase?: CodeableConcept;
}

/** TestScript.fixture */
export interface TestScriptFixture extends BackboneElement {
  autocreate: FhirBoolean;
  _autocreate?: Element;
  autodelete: FhirBoolean;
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
  resource?: FhirUri;
  _resource?: Element;
  label?: FhirString;
  _label?: Element;
  description?: FhirString;
  _description?: Element;
  accept?: FhirCode;
  _accept?: Element;
  contentType?: FhirCode;
  _contentType?: Element;
  destination?: FhirInteger;
  _destination?: Element;
  encodeRequestUrl: FhirBoolean;
  _encodeRequestUrl?: Element;
  method?: TestScriptRequestMethodCode;
  _method?: Element;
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
  contentType?: FhirCode;
  _contentType?: Element;
  defaultManualCompletion?: AssertionManualCompletionTypeCode;
  _defaultManualCompletion?: Element;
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
  resource?: FhirUri;
  _resource?: Element;
  response?: AssertionResponseTypesCode;
  _response?: Element;
  responseCode?: FhirString;
  _responseCode?: Element;
  sourceId?: FhirId;
  _sourceId?: Element;
  stopTestOnFail: FhirBoolean;
  _stopTestOnFail?: Element;
  validateProfileId?: FhirId;
  _validateProfileId?: Element;
  value?: FhirString;
  _value?: Element;
  warningOnly: FhirBoolean;
  _warningOnly?: Element;
  requirement?: TestScriptSetupActionAssertRequirement[];
}

/** TestScript.setup.action.assert.requirement */
export interface TestScriptSetupActionAssertRequirement extends BackboneElement {
  linkUri?: FhirUri;
  _linkUri?: Element;
  linkCanonical?: FhirCanonical;
  _linkCanonical?: Element;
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

export interface Timing extends BackboneType {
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
  count?: FhirPositiveInt;
  _count?: Element;
  countMax?: FhirPositiveInt;
  _countMax?: Element;
  duration?: FhirDecimal;
  _duration?: Element;
  durationMax?: FhirDecimal;
  _durationMax?: Element;
  durationUnit?: UnitsOfTimeCode;
  _durationUnit?: Element;
  frequency?: FhirPositiveInt;
  _frequency?: Element;
  frequencyMax?: FhirPositiveInt;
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

export interface Transport extends DomainResource {
  resourceType: "Transport";
  identifier?: Identifier[];
  instantiatesCanonical?: FhirCanonical;
  _instantiatesCanonical?: Element;
  instantiatesUri?: FhirUri;
  _instantiatesUri?: Element;
  basedOn?: Reference[];
  groupIdentifier?: Identifier;
  /** Refers to Transport. */
  partOf?: Reference[];
  status?: TransportStatusCode;
  _status?: Element;
  statusReason?: CodeableConcept;
  intent: TransportIntentCode;
  _intent?: Element;
  priority?: RequestPriorityCode;
  _priority?: Element;
  code?: CodeableConcept;
  description?: FhirString;
  _description?: Element;
  focus?: Reference;
  for?: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  completionTime?: FhirDateTime;
  _completionTime?: Element;
  authoredOn?: FhirDateTime;
  _authoredOn?: Element;
  lastModified?: FhirDateTime;
  _lastModified?: Element;
  /** Refers to Device, Organization, Patient, Practitioner, PractitionerRole, RelatedPerson. */
  requester?: Reference;
  performerType?: CodeableConcept[];
  /** Refers to Practitioner, PractitionerRole, Organization, CareTeam, HealthcareService, Patient, Device, RelatedPerson. */
  owner?: Reference;
  /** Refers to Location. */
  location?: Reference;
  /** Refers to Coverage, ClaimResponse. */
  insurance?: Reference[];
  note?: Annotation[];
  /** Refers to Provenance. */
  relevantHistory?: Reference[];
  restriction?: TransportRestriction;
  input?: TransportParameter[];
  output?: TransportOutput[];
  /** Refers to Location. */
  requestedLocation: Reference;
  /** Refers to Location. */
  currentLocation: Reference;
  reason?: CodeableReference;
  /** Refers to Transport. */
  history?: Reference;
}

/** Transport.restriction */
export interface TransportRestriction extends BackboneElement {
  repetitions?: FhirPositiveInt;
  _repetitions?: Element;
  period?: Period;
  /** Refers to Patient, Practitioner, PractitionerRole, RelatedPerson, Group, Organization. */
  recipient?: Reference[];
}

/** Transport.input */
export interface TransportParameter extends BackboneElement {
  type: CodeableConcept;
  valueBase64Binary?: FhirBase64Binary;
  _valueBase64Binary?: Element;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueCanonical?: FhirCanonical;
  _valueCanonical?: Element;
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
  valueInteger64?: FhirInteger64;
  _valueInteger64?: Element;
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
  valueUrl?: FhirUrl;
  _valueUrl?: Element;
  valueUuid?: FhirUuid;
  _valueUuid?: Element;
  valueAddress?: Address;
  valueAge?: Age;
  valueAnnotation?: Annotation;
  valueAttachment?: Attachment;
  valueCodeableConcept?: CodeableConcept;
  valueCodeableReference?: CodeableReference;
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
  valueRatioRange?: RatioRange;
  valueReference?: Reference;
  valueSampledData?: SampledData;
  valueSignature?: Signature;
  valueTiming?: Timing;
  valueContactDetail?: ContactDetail;
  valueDataRequirement?: DataRequirement;
  valueExpression?: Expression;
  valueParameterDefinition?: ParameterDefinition;
  valueRelatedArtifact?: RelatedArtifact;
  valueTriggerDefinition?: TriggerDefinition;
  valueUsageContext?: UsageContext;
  valueAvailability?: Availability;
  valueExtendedContactDetail?: ExtendedContactDetail;
  valueDosage?: Dosage;
  valueMeta?: Meta;
}

/** Transport.output */
export interface TransportOutput extends BackboneElement {
  type: CodeableConcept;
  valueBase64Binary?: FhirBase64Binary;
  _valueBase64Binary?: Element;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueCanonical?: FhirCanonical;
  _valueCanonical?: Element;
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
  valueInteger64?: FhirInteger64;
  _valueInteger64?: Element;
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
  valueUrl?: FhirUrl;
  _valueUrl?: Element;
  valueUuid?: FhirUuid;
  _valueUuid?: Element;
  valueAddress?: Address;
  valueAge?: Age;
  valueAnnotation?: Annotation;
  valueAttachment?: Attachment;
  valueCodeableConcept?: CodeableConcept;
  valueCodeableReference?: CodeableReference;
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
  valueRatioRange?: RatioRange;
  valueReference?: Reference;
  valueSampledData?: SampledData;
  valueSignature?: Signature;
  valueTiming?: Timing;
  valueContactDetail?: ContactDetail;
  valueDataRequirement?: DataRequirement;
  valueExpression?: Expression;
  valueParameterDefinition?: ParameterDefinition;
  valueRelatedArtifact?: RelatedArtifact;
  valueTriggerDefinition?: TriggerDefinition;
  valueUsageContext?: UsageContext;
  valueAvailability?: Availability;
  valueExtendedContactDetail?: ExtendedContactDetail;
  valueDosage?: Dosage;
  valueMeta?: Meta;
}

export interface TriggerDefinition extends DataType {
  type: TriggerTypeCode;
  _type?: Element;
  name?: FhirString;
  _name?: Element;
  code?: CodeableConcept;
  subscriptionTopic?: FhirCanonical;
  _subscriptionTopic?: Element;
  timingTiming?: Timing;
  /** Refers to Schedule. */
  timingReference?: Reference;
  timingDate?: FhirDate;
  _timingDate?: Element;
  timingDateTime?: FhirDateTime;
  _timingDateTime?: Element;
  data?: DataRequirement[];
  condition?: Expression;
}

export interface UsageContext extends DataType {
  code: Coding;
  valueCodeableConcept?: CodeableConcept;
  valueQuantity?: Quantity;
  valueRange?: Range;
  /** Refers to PlanDefinition, ResearchStudy, InsurancePlan, HealthcareService, Group, Location, Organization. */
  valueReference?: Reference;
}

export interface ValueSet extends DomainResource {
  resourceType: "ValueSet";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  versionAlgorithmString?: FhirString;
  _versionAlgorithmString?: Element;
  versionAlgorithmCoding?: Coding;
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
  copyrightLabel?: FhirString;
  _copyrightLabel?: Element;
  approvalDate?: FhirDate;
  _approvalDate?: Element;
  lastReviewDate?: FhirDate;
  _lastReviewDate?: Element;
  effectivePeriod?: Period;
  topic?: CodeableConcept[];
  author?: ContactDetail[];
  editor?: ContactDetail[];
  reviewer?: ContactDetail[];
  endorser?: ContactDetail[];
  relatedArtifact?: RelatedArtifact[];
  compose?: ValueSetCompose;
  expansion?: ValueSetExpansion;
  scope?: ValueSetScope;
}

/** ValueSet.compose */
export interface ValueSetCompose extends BackboneElement {
  lockedDate?: FhirDate;
  _lockedDate?: Element;
  inactive?: FhirBoolean;
  _inactive?: Element;
  include: ValueSetConceptSet[];
  exclude?: ValueSetConceptSet[];
  property?: Array<FhirString | null>;
  _property?: Array<Element | null>;
}

/** ValueSet.compose.include */
export interface ValueSetConceptSet extends BackboneElement {
  system?: FhirUri;
  _system?: Element;
  version?: FhirString;
  _version?: Element;
  concept?: ValueSetConceptReference[];
  filter?: ValueSetComposeIncludeFilter[];
  valueSet?: Array<FhirCanonical | null>;
  _valueSet?: Array<Element | null>;
  copyright?: FhirString;
  _copyright?: Element;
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
  additionalUse?: Coding[];
  value: FhirString;
  _value?: Element;
}

/** ValueSet.compose.include.filter */
export interface ValueSetComposeIncludeFilter extends BackboneElement {
  property: FhirCode;
  _property?: Element;
  op: FilterOperatorCode;
  _op?: Element;
  value: FhirString;
  _value?: Element;
}

/** ValueSet.expansion */
export interface ValueSetExpansion extends BackboneElement {
  identifier?: FhirUri;
  _identifier?: Element;
  next?: FhirUri;
  _next?: Element;
  timestamp: FhirDateTime;
  _timestamp?: Element;
  total?: FhirInteger;
  _total?: Element;
  offset?: FhirInteger;
  _offset?: Element;
  parameter?: ValueSetExpansionParameter[];
  property?: ValueSetExpansionProperty[];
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
  valueDateTime?: FhirDateTime;
  _valueDateTime?: Element;
}

/** ValueSet.expansion.property */
export interface ValueSetExpansionProperty extends BackboneElement {
  code: FhirCode;
  _code?: Element;
  uri?: FhirUri;
  _uri?: Element;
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
  property?: ValueSetConceptProperty[];
  contains?: ValueSetExpansionContains[];
}

/** ValueSet.expansion.contains.property */
export interface ValueSetConceptProperty extends BackboneElement {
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
  valueDecimal?: FhirDecimal;
  _valueDecimal?: Element;
  subProperty?: ValueSetConceptSubProperty[];
}

/** ValueSet.expansion.contains.property.subProperty */
export interface ValueSetConceptSubProperty extends BackboneElement {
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
  valueDecimal?: FhirDecimal;
  _valueDecimal?: Element;
}

/** ValueSet.scope */
export interface ValueSetScope extends BackboneElement {
  inclusionCriteria?: FhirString;
  _inclusionCriteria?: Element;
  exclusionCriteria?: FhirString;
  _exclusionCriteria?: Element;
}

export interface VerificationResult extends DomainResource {
  resourceType: "VerificationResult";
  target?: Reference[];
  targetLocation?: Array<FhirString | null>;
  _targetLocation?: Array<Element | null>;
  need?: CodeableConcept;
  status: VerificationResultStatusCode;
  _status?: Element;
  statusDate?: FhirDateTime;
  _statusDate?: Element;
  validationType?: CodeableConcept;
  validationProcess?: CodeableConcept[];
  frequency?: Timing;
  lastPerformed?: FhirDateTime;
  _lastPerformed?: Element;
  nextScheduled?: FhirDate;
  _nextScheduled?: Element;
  failureAction?: CodeableConcept;
  primarySource?: VerificationResultPrimarySource[];
  attestation?: VerificationResultAttestation;
  validator?: VerificationResultValidator[];
}

/** VerificationResult.primarySource */
export interface VerificationResultPrimarySource extends BackboneElement {
  /** Refers to Organization, Practitioner, PractitionerRole. */
  who?: Reference;
  type?: CodeableConcept[];
  communicationMethod?: CodeableConcept[];
  validationStatus?: CodeableConcept;
  validationDate?: FhirDateTime;
  _validationDate?: Element;
  canPushUpdates?: CodeableConcept;
  pushTypeAvailable?: CodeableConcept[];
}

/** VerificationResult.attestation */
export interface VerificationResultAttestation extends BackboneElement {
  /** Refers to Practitioner, PractitionerRole, Organization. */
  who?: Reference;
  /** Refers to Organization, Practitioner, PractitionerRole. */
  onBehalfOf?: Reference;
  communicationMethod?: CodeableConcept;
  date?: FhirDate;
  _date?: Element;
  sourceIdentityCertificate?: FhirString;
  _sourceIdentityCertificate?: Element;
  proxyIdentityCertificate?: FhirString;
  _proxyIdentityCertificate?: Element;
  proxySignature?: Signature;
  sourceSignature?: Signature;
}

/** VerificationResult.validator */
export interface VerificationResultValidator extends BackboneElement {
  /** Refers to Organization. */
  organization: Reference;
  identityCertificate?: FhirString;
  _identityCertificate?: Element;
  attestationSignature?: Signature;
}

export interface VirtualServiceDetail extends DataType {
  channelType?: Coding;
  addressUrl?: FhirUrl;
  _addressUrl?: Element;
  addressString?: FhirString;
  _addressString?: Element;
  addressContactPoint?: ContactPoint;
  addressExtendedContactDetail?: ExtendedContactDetail;
  additionalInfo?: Array<FhirUrl | null>;
  _additionalInfo?: Array<Element | null>;
  maxParticipants?: FhirPositiveInt;
  _maxParticipants?: Element;
  sessionKey?: FhirString;
  _sessionKey?: Element;
}

export interface VisionPrescription extends DomainResource {
  resourceType: "VisionPrescription";
  identifier?: Identifier[];
  status: FinancialResourceStatusCode;
  _status?: Element;
  created: FhirDateTime;
  _created?: Element;
  /** Refers to Patient. */
  patient: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  dateWritten: FhirDateTime;
  _dateWritten?: Element;
  /** Refers to Practitioner, PractitionerRole. */
  prescriber: Reference;
  lensSpecification: VisionPrescriptionLensSpecification[];
}

/** VisionPrescription.lensSpecification */
export interface VisionPrescriptionLensSpecification extends BackboneElement {
  product: CodeableConcept;
  eye: VisionEyesCode;
  _eye?: Element;
  sphere?: FhirDecimal;
  _sphere?: Element;
  cylinder?: FhirDecimal;
  _cylinder?: Element;
  axis?: FhirInteger;
  _axis?: Element;
  prism?: VisionPrescriptionPrism[];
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

/** VisionPrescription.lensSpecification.prism */
export interface VisionPrescriptionPrism extends BackboneElement {
  amount: FhirDecimal;
  _amount?: Element;
  base: VisionBaseCode;
  _base?: Element;
}

export type AnyResource = Account | ActivityDefinition | ActorDefinition | AdministrableProductDefinition | AdverseEvent | AllergyIntolerance | Appointment | AppointmentResponse | ArtifactAssessment | AuditEvent | Basic | Binary | BiologicallyDerivedProduct | BiologicallyDerivedProductDispense | BodyStructure | Bundle | CapabilityStatement | CarePlan | CareTeam | ChargeItem | ChargeItemDefinition | Citation | Claim | ClaimResponse | ClinicalImpression | ClinicalUseDefinition | CodeSystem | Communication | CommunicationRequest | CompartmentDefinition | Composition | ConceptMap | Condition | ConditionDefinition | Consent | Contract | Coverage | CoverageEligibilityRequest | CoverageEligibilityResponse | DetectedIssue | Device | DeviceAssociation | DeviceDefinition | DeviceDispense | DeviceMetric | DeviceRequest | DeviceUsage | DiagnosticReport | DocumentReference | Encounter | EncounterHistory | Endpoint | EnrollmentRequest | EnrollmentResponse | EpisodeOfCare | EventDefinition | Evidence | EvidenceReport | EvidenceVariable | ExampleScenario | ExplanationOfBenefit | FamilyMemberHistory | Flag | FormularyItem | GenomicStudy | Goal | GraphDefinition | Group | GuidanceResponse | HealthcareService | ImagingSelection | ImagingStudy | Immunization | ImmunizationEvaluation | ImmunizationRecommendation | ImplementationGuide | Ingredient | InsurancePlan | InventoryItem | InventoryReport | Invoice | Library | Linkage | List | Location | ManufacturedItemDefinition | Measure | MeasureReport | Medication | MedicationAdministration | MedicationDispense | MedicationKnowledge | MedicationRequest | MedicationStatement | MedicinalProductDefinition | MessageDefinition | MessageHeader | MolecularSequence | NamingSystem | NutritionIntake | NutritionOrder | NutritionProduct | Observation | ObservationDefinition | OperationDefinition | OperationOutcome | Organization | OrganizationAffiliation | PackagedProductDefinition | Parameters | Patient | PaymentNotice | PaymentReconciliation | Permission | Person | PlanDefinition | Practitioner | PractitionerRole | Procedure | Provenance | Questionnaire | QuestionnaireResponse | RegulatedAuthorization | RelatedPerson | RequestOrchestration | Requirements | ResearchStudy | ResearchSubject | RiskAssessment | Schedule | SearchParameter | ServiceRequest | Slot | Specimen | SpecimenDefinition | StructureDefinition | StructureMap | Subscription | SubscriptionStatus | SubscriptionTopic | Substance | SubstanceDefinition | SubstanceNucleicAcid | SubstancePolymer | SubstanceProtein | SubstanceReferenceInformation | SubstanceSourceMaterial | SupplyDelivery | SupplyRequest | Task | TerminologyCapabilities | TestPlan | TestReport | TestScript | Transport | ValueSet | VerificationResult | VisionPrescription;

export type ResourceType = AnyResource['resourceType'];

/** All that can be created, by name. */
export interface Types {
  Account: Account;
  AccountCoverage: AccountCoverage;
  AccountGuarantor: AccountGuarantor;
  AccountDiagnosis: AccountDiagnosis;
  AccountProcedure: AccountProcedure;
  AccountRelatedAccount: AccountRelatedAccount;
  AccountBalance: AccountBalance;
  ActivityDefinition: ActivityDefinition;
  ActivityDefinitionParticipant: ActivityDefinitionParticipant;
  ActivityDefinitionDynamicValue: ActivityDefinitionDynamicValue;
  ActorDefinition: ActorDefinition;
  Address: Address;
  AdministrableProductDefinition: AdministrableProductDefinition;
  AdministrableProductDefinitionProperty: AdministrableProductDefinitionProperty;
  AdministrableProductDefinitionRouteOfAdministration: AdministrableProductDefinitionRouteOfAdministration;
  AdministrableProductDefinitionRouteOfAdministrationTargetSpecies: AdministrableProductDefinitionRouteOfAdministrationTargetSpecies;
  AdministrableProductDefinitionRouteOfAdministrationTargetSpeciesWithdrawalPeriod: AdministrableProductDefinitionRouteOfAdministrationTargetSpeciesWithdrawalPeriod;
  AdverseEvent: AdverseEvent;
  AdverseEventParticipant: AdverseEventParticipant;
  AdverseEventSuspectEntity: AdverseEventSuspectEntity;
  AdverseEventSuspectEntityCausality: AdverseEventSuspectEntityCausality;
  AdverseEventContributingFactor: AdverseEventContributingFactor;
  AdverseEventPreventiveAction: AdverseEventPreventiveAction;
  AdverseEventMitigatingAction: AdverseEventMitigatingAction;
  AdverseEventSupportingInfo: AdverseEventSupportingInfo;
  Quantity: Quantity;
  Age: Age;
  AllergyIntolerance: AllergyIntolerance;
  AllergyIntoleranceParticipant: AllergyIntoleranceParticipant;
  AllergyIntoleranceReaction: AllergyIntoleranceReaction;
  Annotation: Annotation;
  Appointment: Appointment;
  AppointmentParticipant: AppointmentParticipant;
  AppointmentRecurrenceTemplate: AppointmentRecurrenceTemplate;
  AppointmentRecurrenceTemplateWeeklyTemplate: AppointmentRecurrenceTemplateWeeklyTemplate;
  AppointmentRecurrenceTemplateMonthlyTemplate: AppointmentRecurrenceTemplateMonthlyTemplate;
  AppointmentRecurrenceTemplateYearlyTemplate: AppointmentRecurrenceTemplateYearlyTemplate;
  AppointmentResponse: AppointmentResponse;
  ArtifactAssessment: ArtifactAssessment;
  ArtifactAssessmentContent: ArtifactAssessmentContent;
  Attachment: Attachment;
  AuditEvent: AuditEvent;
  AuditEventOutcome: AuditEventOutcome;
  AuditEventAgent: AuditEventAgent;
  AuditEventSource: AuditEventSource;
  AuditEventEntity: AuditEventEntity;
  AuditEventEntityDetail: AuditEventEntityDetail;
  Availability: Availability;
  AvailabilityAvailableTime: AvailabilityAvailableTime;
  AvailabilityNotAvailableTime: AvailabilityNotAvailableTime;
  Basic: Basic;
  Binary: Binary;
  BiologicallyDerivedProduct: BiologicallyDerivedProduct;
  BiologicallyDerivedProductCollection: BiologicallyDerivedProductCollection;
  BiologicallyDerivedProductProperty: BiologicallyDerivedProductProperty;
  BiologicallyDerivedProductDispense: BiologicallyDerivedProductDispense;
  BiologicallyDerivedProductDispensePerformer: BiologicallyDerivedProductDispensePerformer;
  BodyStructure: BodyStructure;
  BodyStructureIncludedStructure: BodyStructureIncludedStructure;
  BodyStructureIncludedStructureBodyLandmarkOrientation: BodyStructureIncludedStructureBodyLandmarkOrientation;
  BodyStructureIncludedStructureBodyLandmarkOrientationDistanceFromLandmark: BodyStructureIncludedStructureBodyLandmarkOrientationDistanceFromLandmark;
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
  CapabilityStatementRestResource: CapabilityStatementRestResource;
  CapabilityStatementResourceInteraction: CapabilityStatementResourceInteraction;
  CapabilityStatementRestResourceSearchParam: CapabilityStatementRestResourceSearchParam;
  CapabilityStatementRestResourceOperation: CapabilityStatementRestResourceOperation;
  CapabilityStatementSystemInteraction: CapabilityStatementSystemInteraction;
  CapabilityStatementMessaging: CapabilityStatementMessaging;
  CapabilityStatementMessagingEndpoint: CapabilityStatementMessagingEndpoint;
  CapabilityStatementMessagingSupportedMessage: CapabilityStatementMessagingSupportedMessage;
  CapabilityStatementDocument: CapabilityStatementDocument;
  CarePlan: CarePlan;
  CarePlanActivity: CarePlanActivity;
  CareTeam: CareTeam;
  CareTeamParticipant: CareTeamParticipant;
  ChargeItem: ChargeItem;
  ChargeItemPerformer: ChargeItemPerformer;
  ChargeItemDefinition: ChargeItemDefinition;
  ChargeItemDefinitionApplicability: ChargeItemDefinitionApplicability;
  ChargeItemDefinitionPropertyGroup: ChargeItemDefinitionPropertyGroup;
  Citation: Citation;
  CitationSummary: CitationSummary;
  CitationClassification: CitationClassification;
  CitationStatusDate: CitationStatusDate;
  CitationCitedArtifact: CitationCitedArtifact;
  CitationCitedArtifactVersion: CitationCitedArtifactVersion;
  CitationCitedArtifactStatusDate: CitationCitedArtifactStatusDate;
  CitationCitedArtifactTitle: CitationCitedArtifactTitle;
  CitationCitedArtifactAbstract: CitationCitedArtifactAbstract;
  CitationCitedArtifactPart: CitationCitedArtifactPart;
  CitationCitedArtifactRelatesTo: CitationCitedArtifactRelatesTo;
  CitationCitedArtifactPublicationForm: CitationCitedArtifactPublicationForm;
  CitationCitedArtifactPublicationFormPublishedIn: CitationCitedArtifactPublicationFormPublishedIn;
  CitationCitedArtifactWebLocation: CitationCitedArtifactWebLocation;
  CitationCitedArtifactClassification: CitationCitedArtifactClassification;
  CitationCitedArtifactContributorship: CitationCitedArtifactContributorship;
  CitationCitedArtifactContributorshipEntry: CitationCitedArtifactContributorshipEntry;
  CitationCitedArtifactContributorshipEntryContributionInstance: CitationCitedArtifactContributorshipEntryContributionInstance;
  CitationContributorshipSummary: CitationContributorshipSummary;
  Claim: Claim;
  ClaimRelatedClaim: ClaimRelatedClaim;
  ClaimPayee: ClaimPayee;
  ClaimEvent: ClaimEvent;
  ClaimCareTeam: ClaimCareTeam;
  ClaimSupportingInformation: ClaimSupportingInformation;
  ClaimDiagnosis: ClaimDiagnosis;
  ClaimProcedure: ClaimProcedure;
  ClaimInsurance: ClaimInsurance;
  ClaimAccident: ClaimAccident;
  ClaimItem: ClaimItem;
  ClaimBodySite: ClaimBodySite;
  ClaimDetail: ClaimDetail;
  ClaimSubDetail: ClaimSubDetail;
  ClaimResponse: ClaimResponse;
  ClaimResponseEvent: ClaimResponseEvent;
  ClaimResponseItem: ClaimResponseItem;
  ClaimResponseReviewOutcome: ClaimResponseReviewOutcome;
  ClaimResponseAdjudication: ClaimResponseAdjudication;
  ClaimResponseItemDetail: ClaimResponseItemDetail;
  ClaimResponseSubDetail: ClaimResponseSubDetail;
  ClaimResponseAddedItem: ClaimResponseAddedItem;
  ClaimResponseBodySite: ClaimResponseBodySite;
  ClaimResponseAddedItemDetail: ClaimResponseAddedItemDetail;
  ClaimResponseAddedItemSubDetail: ClaimResponseAddedItemSubDetail;
  ClaimResponseTotal: ClaimResponseTotal;
  ClaimResponsePayment: ClaimResponsePayment;
  ClaimResponseNote: ClaimResponseNote;
  ClaimResponseInsurance: ClaimResponseInsurance;
  ClaimResponseError: ClaimResponseError;
  ClinicalImpression: ClinicalImpression;
  ClinicalImpressionFinding: ClinicalImpressionFinding;
  ClinicalUseDefinition: ClinicalUseDefinition;
  ClinicalUseDefinitionContraindication: ClinicalUseDefinitionContraindication;
  ClinicalUseDefinitionContraindicationOtherTherapy: ClinicalUseDefinitionContraindicationOtherTherapy;
  ClinicalUseDefinitionIndication: ClinicalUseDefinitionIndication;
  ClinicalUseDefinitionInteraction: ClinicalUseDefinitionInteraction;
  ClinicalUseDefinitionInteractionInteractant: ClinicalUseDefinitionInteractionInteractant;
  ClinicalUseDefinitionUndesirableEffect: ClinicalUseDefinitionUndesirableEffect;
  ClinicalUseDefinitionWarning: ClinicalUseDefinitionWarning;
  CodeSystem: CodeSystem;
  CodeSystemFilter: CodeSystemFilter;
  CodeSystemProperty: CodeSystemProperty;
  CodeSystemConceptDefinition: CodeSystemConceptDefinition;
  CodeSystemConceptDesignation: CodeSystemConceptDesignation;
  CodeSystemConceptProperty: CodeSystemConceptProperty;
  CodeableConcept: CodeableConcept;
  CodeableReference: CodeableReference;
  Coding: Coding;
  Communication: Communication;
  CommunicationPayload: CommunicationPayload;
  CommunicationRequest: CommunicationRequest;
  CommunicationRequestPayload: CommunicationRequestPayload;
  CompartmentDefinition: CompartmentDefinition;
  CompartmentDefinitionResource: CompartmentDefinitionResource;
  Composition: Composition;
  CompositionAttester: CompositionAttester;
  CompositionEvent: CompositionEvent;
  CompositionSection: CompositionSection;
  ConceptMap: ConceptMap;
  ConceptMapProperty: ConceptMapProperty;
  ConceptMapAdditionalAttribute: ConceptMapAdditionalAttribute;
  ConceptMapGroup: ConceptMapGroup;
  ConceptMapSourceElement: ConceptMapSourceElement;
  ConceptMapTargetElement: ConceptMapTargetElement;
  ConceptMapMappingProperty: ConceptMapMappingProperty;
  ConceptMapOtherElement: ConceptMapOtherElement;
  ConceptMapGroupUnmapped: ConceptMapGroupUnmapped;
  Condition: Condition;
  ConditionParticipant: ConditionParticipant;
  ConditionStage: ConditionStage;
  ConditionDefinition: ConditionDefinition;
  ConditionDefinitionObservation: ConditionDefinitionObservation;
  ConditionDefinitionMedication: ConditionDefinitionMedication;
  ConditionDefinitionPrecondition: ConditionDefinitionPrecondition;
  ConditionDefinitionQuestionnaire: ConditionDefinitionQuestionnaire;
  ConditionDefinitionPlan: ConditionDefinitionPlan;
  Consent: Consent;
  ConsentPolicyBasis: ConsentPolicyBasis;
  ConsentVerification: ConsentVerification;
  ConsentProvision: ConsentProvision;
  ConsentProvisionActor: ConsentProvisionActor;
  ConsentProvisionData: ConsentProvisionData;
  ContactDetail: ContactDetail;
  ContactPoint: ContactPoint;
  Contract: Contract;
  ContractContentDefinition: ContractContentDefinition;
  ContractTerm: ContractTerm;
  ContractSecurityLabel: ContractSecurityLabel;
  ContractOffer: ContractOffer;
  ContractParty: ContractParty;
  ContractAnswer: ContractAnswer;
  ContractAsset: ContractAsset;
  ContractAssetContext: ContractAssetContext;
  ContractValuedItem: ContractValuedItem;
  ContractAction: ContractAction;
  ContractActionSubject: ContractActionSubject;
  ContractSignatory: ContractSignatory;
  ContractFriendlyLanguage: ContractFriendlyLanguage;
  ContractLegalLanguage: ContractLegalLanguage;
  ContractComputableLanguage: ContractComputableLanguage;
  Contributor: Contributor;
  Count: Count;
  Coverage: Coverage;
  CoveragePaymentBy: CoveragePaymentBy;
  CoverageClass: CoverageClass;
  CoverageCostToBeneficiary: CoverageCostToBeneficiary;
  CoverageExemption: CoverageExemption;
  CoverageEligibilityRequest: CoverageEligibilityRequest;
  CoverageEligibilityRequestEvent: CoverageEligibilityRequestEvent;
  CoverageEligibilityRequestSupportingInformation: CoverageEligibilityRequestSupportingInformation;
  CoverageEligibilityRequestInsurance: CoverageEligibilityRequestInsurance;
  CoverageEligibilityRequestDetails: CoverageEligibilityRequestDetails;
  CoverageEligibilityRequestDiagnosis: CoverageEligibilityRequestDiagnosis;
  CoverageEligibilityResponse: CoverageEligibilityResponse;
  CoverageEligibilityResponseEvent: CoverageEligibilityResponseEvent;
  CoverageEligibilityResponseInsurance: CoverageEligibilityResponseInsurance;
  CoverageEligibilityResponseItems: CoverageEligibilityResponseItems;
  CoverageEligibilityResponseBenefit: CoverageEligibilityResponseBenefit;
  CoverageEligibilityResponseErrors: CoverageEligibilityResponseErrors;
  DataRequirement: DataRequirement;
  DataRequirementCodeFilter: DataRequirementCodeFilter;
  DataRequirementDateFilter: DataRequirementDateFilter;
  DataRequirementValueFilter: DataRequirementValueFilter;
  DataRequirementSort: DataRequirementSort;
  DetectedIssue: DetectedIssue;
  DetectedIssueEvidence: DetectedIssueEvidence;
  DetectedIssueMitigation: DetectedIssueMitigation;
  Device: Device;
  DeviceUdiCarrier: DeviceUdiCarrier;
  DeviceName: DeviceName;
  DeviceVersion: DeviceVersion;
  DeviceConformsTo: DeviceConformsTo;
  DeviceProperty: DeviceProperty;
  DeviceAssociation: DeviceAssociation;
  DeviceAssociationOperation: DeviceAssociationOperation;
  DeviceDefinition: DeviceDefinition;
  DeviceDefinitionUdiDeviceIdentifier: DeviceDefinitionUdiDeviceIdentifier;
  DeviceDefinitionUdiDeviceIdentifierMarketDistribution: DeviceDefinitionUdiDeviceIdentifierMarketDistribution;
  DeviceDefinitionRegulatoryIdentifier: DeviceDefinitionRegulatoryIdentifier;
  DeviceDefinitionDeviceName: DeviceDefinitionDeviceName;
  DeviceDefinitionClassification: DeviceDefinitionClassification;
  DeviceDefinitionConformsTo: DeviceDefinitionConformsTo;
  DeviceDefinitionHasPart: DeviceDefinitionHasPart;
  DeviceDefinitionPackaging: DeviceDefinitionPackaging;
  DeviceDefinitionPackagingDistributor: DeviceDefinitionPackagingDistributor;
  DeviceDefinitionVersion: DeviceDefinitionVersion;
  DeviceDefinitionProperty: DeviceDefinitionProperty;
  DeviceDefinitionLink: DeviceDefinitionLink;
  DeviceDefinitionMaterial: DeviceDefinitionMaterial;
  DeviceDefinitionGuideline: DeviceDefinitionGuideline;
  DeviceDefinitionCorrectiveAction: DeviceDefinitionCorrectiveAction;
  DeviceDefinitionChargeItem: DeviceDefinitionChargeItem;
  DeviceDispense: DeviceDispense;
  DeviceDispensePerformer: DeviceDispensePerformer;
  DeviceMetric: DeviceMetric;
  DeviceMetricCalibration: DeviceMetricCalibration;
  DeviceRequest: DeviceRequest;
  DeviceRequestParameter: DeviceRequestParameter;
  DeviceUsage: DeviceUsage;
  DeviceUsageAdherence: DeviceUsageAdherence;
  DiagnosticReport: DiagnosticReport;
  DiagnosticReportSupportingInfo: DiagnosticReportSupportingInfo;
  DiagnosticReportMedia: DiagnosticReportMedia;
  Distance: Distance;
  DocumentReference: DocumentReference;
  DocumentReferenceAttester: DocumentReferenceAttester;
  DocumentReferenceRelatesTo: DocumentReferenceRelatesTo;
  DocumentReferenceContent: DocumentReferenceContent;
  DocumentReferenceContentProfile: DocumentReferenceContentProfile;
  Dosage: Dosage;
  DosageDoseAndRate: DosageDoseAndRate;
  Duration: Duration;
  ElementDefinition: ElementDefinition;
  ElementDefinitionSlicing: ElementDefinitionSlicing;
  ElementDefinitionSlicingDiscriminator: ElementDefinitionSlicingDiscriminator;
  ElementDefinitionBase: ElementDefinitionBase;
  ElementDefinitionTypeRef: ElementDefinitionTypeRef;
  ElementDefinitionExample: ElementDefinitionExample;
  ElementDefinitionConstraint: ElementDefinitionConstraint;
  ElementDefinitionBinding: ElementDefinitionBinding;
  ElementDefinitionBindingAdditional: ElementDefinitionBindingAdditional;
  ElementDefinitionMapping: ElementDefinitionMapping;
  Encounter: Encounter;
  EncounterParticipant: EncounterParticipant;
  EncounterReason: EncounterReason;
  EncounterDiagnosis: EncounterDiagnosis;
  EncounterAdmission: EncounterAdmission;
  EncounterLocation: EncounterLocation;
  EncounterHistory: EncounterHistory;
  EncounterHistoryLocation: EncounterHistoryLocation;
  Endpoint: Endpoint;
  EndpointPayload: EndpointPayload;
  EnrollmentRequest: EnrollmentRequest;
  EnrollmentResponse: EnrollmentResponse;
  EpisodeOfCare: EpisodeOfCare;
  EpisodeOfCareStatusHistory: EpisodeOfCareStatusHistory;
  EpisodeOfCareReason: EpisodeOfCareReason;
  EpisodeOfCareDiagnosis: EpisodeOfCareDiagnosis;
  EventDefinition: EventDefinition;
  Evidence: Evidence;
  EvidenceVariableDefinition: EvidenceVariableDefinition;
  EvidenceStatistic: EvidenceStatistic;
  EvidenceStatisticSampleSize: EvidenceStatisticSampleSize;
  EvidenceStatisticAttributeEstimate: EvidenceStatisticAttributeEstimate;
  EvidenceStatisticModelCharacteristic: EvidenceStatisticModelCharacteristic;
  EvidenceStatisticModelCharacteristicVariable: EvidenceStatisticModelCharacteristicVariable;
  EvidenceCertainty: EvidenceCertainty;
  EvidenceReport: EvidenceReport;
  EvidenceReportSubject: EvidenceReportSubject;
  EvidenceReportSubjectCharacteristic: EvidenceReportSubjectCharacteristic;
  EvidenceReportRelatesTo: EvidenceReportRelatesTo;
  EvidenceReportRelatesToTarget: EvidenceReportRelatesToTarget;
  EvidenceReportSection: EvidenceReportSection;
  EvidenceVariable: EvidenceVariable;
  EvidenceVariableCharacteristic: EvidenceVariableCharacteristic;
  EvidenceVariableCharacteristicDefinitionByTypeAndValue: EvidenceVariableCharacteristicDefinitionByTypeAndValue;
  EvidenceVariableCharacteristicDefinitionByCombination: EvidenceVariableCharacteristicDefinitionByCombination;
  EvidenceVariableCharacteristicTimeFromEvent: EvidenceVariableCharacteristicTimeFromEvent;
  EvidenceVariableCategory: EvidenceVariableCategory;
  ExampleScenario: ExampleScenario;
  ExampleScenarioActor: ExampleScenarioActor;
  ExampleScenarioInstance: ExampleScenarioInstance;
  ExampleScenarioInstanceVersion: ExampleScenarioInstanceVersion;
  ExampleScenarioInstanceContainedInstance: ExampleScenarioInstanceContainedInstance;
  ExampleScenarioProcess: ExampleScenarioProcess;
  ExampleScenarioProcessStep: ExampleScenarioProcessStep;
  ExampleScenarioProcessStepOperation: ExampleScenarioProcessStepOperation;
  ExampleScenarioProcessStepAlternative: ExampleScenarioProcessStepAlternative;
  ExplanationOfBenefit: ExplanationOfBenefit;
  ExplanationOfBenefitRelatedClaim: ExplanationOfBenefitRelatedClaim;
  ExplanationOfBenefitEvent: ExplanationOfBenefitEvent;
  ExplanationOfBenefitPayee: ExplanationOfBenefitPayee;
  ExplanationOfBenefitCareTeam: ExplanationOfBenefitCareTeam;
  ExplanationOfBenefitSupportingInformation: ExplanationOfBenefitSupportingInformation;
  ExplanationOfBenefitDiagnosis: ExplanationOfBenefitDiagnosis;
  ExplanationOfBenefitProcedure: ExplanationOfBenefitProcedure;
  ExplanationOfBenefitInsurance: ExplanationOfBenefitInsurance;
  ExplanationOfBenefitAccident: ExplanationOfBenefitAccident;
  ExplanationOfBenefitItem: ExplanationOfBenefitItem;
  ExplanationOfBenefitItemBodySite: ExplanationOfBenefitItemBodySite;
  ExplanationOfBenefitItemReviewOutcome: ExplanationOfBenefitItemReviewOutcome;
  ExplanationOfBenefitAdjudication: ExplanationOfBenefitAdjudication;
  ExplanationOfBenefitDetail: ExplanationOfBenefitDetail;
  ExplanationOfBenefitSubDetail: ExplanationOfBenefitSubDetail;
  ExplanationOfBenefitAddedItem: ExplanationOfBenefitAddedItem;
  ExplanationOfBenefitAddedItemBodySite: ExplanationOfBenefitAddedItemBodySite;
  ExplanationOfBenefitAddedItemDetail: ExplanationOfBenefitAddedItemDetail;
  ExplanationOfBenefitAddedItemDetailSubDetail: ExplanationOfBenefitAddedItemDetailSubDetail;
  ExplanationOfBenefitTotal: ExplanationOfBenefitTotal;
  ExplanationOfBenefitPayment: ExplanationOfBenefitPayment;
  ExplanationOfBenefitNote: ExplanationOfBenefitNote;
  ExplanationOfBenefitBenefitBalance: ExplanationOfBenefitBenefitBalance;
  ExplanationOfBenefitBenefit: ExplanationOfBenefitBenefit;
  Expression: Expression;
  ExtendedContactDetail: ExtendedContactDetail;
  Extension: Extension;
  FamilyMemberHistory: FamilyMemberHistory;
  FamilyMemberHistoryParticipant: FamilyMemberHistoryParticipant;
  FamilyMemberHistoryCondition: FamilyMemberHistoryCondition;
  FamilyMemberHistoryProcedure: FamilyMemberHistoryProcedure;
  Flag: Flag;
  FormularyItem: FormularyItem;
  GenomicStudy: GenomicStudy;
  GenomicStudyAnalysis: GenomicStudyAnalysis;
  GenomicStudyAnalysisInput: GenomicStudyAnalysisInput;
  GenomicStudyAnalysisOutput: GenomicStudyAnalysisOutput;
  GenomicStudyAnalysisPerformer: GenomicStudyAnalysisPerformer;
  GenomicStudyAnalysisDevice: GenomicStudyAnalysisDevice;
  Goal: Goal;
  GoalTarget: GoalTarget;
  GraphDefinition: GraphDefinition;
  GraphDefinitionNode: GraphDefinitionNode;
  GraphDefinitionLink: GraphDefinitionLink;
  GraphDefinitionLinkCompartment: GraphDefinitionLinkCompartment;
  Group: Group;
  GroupCharacteristic: GroupCharacteristic;
  GroupMember: GroupMember;
  GuidanceResponse: GuidanceResponse;
  HealthcareService: HealthcareService;
  HealthcareServiceEligibility: HealthcareServiceEligibility;
  HumanName: HumanName;
  Identifier: Identifier;
  ImagingSelection: ImagingSelection;
  ImagingSelectionPerformer: ImagingSelectionPerformer;
  ImagingSelectionInstance: ImagingSelectionInstance;
  ImagingSelectionImageRegion2D: ImagingSelectionImageRegion2D;
  ImagingSelectionImageRegion3D: ImagingSelectionImageRegion3D;
  ImagingStudy: ImagingStudy;
  ImagingStudySeries: ImagingStudySeries;
  ImagingStudySeriesPerformer: ImagingStudySeriesPerformer;
  ImagingStudySeriesInstance: ImagingStudySeriesInstance;
  Immunization: Immunization;
  ImmunizationPerformer: ImmunizationPerformer;
  ImmunizationProgramEligibility: ImmunizationProgramEligibility;
  ImmunizationReaction: ImmunizationReaction;
  ImmunizationProtocolApplied: ImmunizationProtocolApplied;
  ImmunizationEvaluation: ImmunizationEvaluation;
  ImmunizationRecommendation: ImmunizationRecommendation;
  ImmunizationRecommendationRecommendation: ImmunizationRecommendationRecommendation;
  ImmunizationRecommendationRecommendationDateCriterion: ImmunizationRecommendationRecommendationDateCriterion;
  ImplementationGuide: ImplementationGuide;
  ImplementationGuideDependsOn: ImplementationGuideDependsOn;
  ImplementationGuideGlobal: ImplementationGuideGlobal;
  ImplementationGuideDefinition: ImplementationGuideDefinition;
  ImplementationGuideDefinitionGrouping: ImplementationGuideDefinitionGrouping;
  ImplementationGuideDefinitionResource: ImplementationGuideDefinitionResource;
  ImplementationGuideDefinitionPage: ImplementationGuideDefinitionPage;
  ImplementationGuideDefinitionParameter: ImplementationGuideDefinitionParameter;
  ImplementationGuideDefinitionTemplate: ImplementationGuideDefinitionTemplate;
  ImplementationGuideManifest: ImplementationGuideManifest;
  ImplementationGuideManifestResource: ImplementationGuideManifestResource;
  ImplementationGuideManifestPage: ImplementationGuideManifestPage;
  Ingredient: Ingredient;
  IngredientManufacturer: IngredientManufacturer;
  IngredientSubstance: IngredientSubstance;
  IngredientSubstanceStrength: IngredientSubstanceStrength;
  IngredientSubstanceStrengthReferenceStrength: IngredientSubstanceStrengthReferenceStrength;
  InsurancePlan: InsurancePlan;
  InsurancePlanCoverage: InsurancePlanCoverage;
  InsurancePlanCoverageBenefit: InsurancePlanCoverageBenefit;
  InsurancePlanCoverageBenefitLimit: InsurancePlanCoverageBenefitLimit;
  InsurancePlanPlan: InsurancePlanPlan;
  InsurancePlanPlanGeneralCost: InsurancePlanPlanGeneralCost;
  InsurancePlanPlanSpecificCost: InsurancePlanPlanSpecificCost;
  InsurancePlanPlanBenefit: InsurancePlanPlanBenefit;
  InsurancePlanPlanSpecificCostBenefitCost: InsurancePlanPlanSpecificCostBenefitCost;
  InventoryItem: InventoryItem;
  InventoryItemName: InventoryItemName;
  InventoryItemResponsibleOrganization: InventoryItemResponsibleOrganization;
  InventoryItemDescription: InventoryItemDescription;
  InventoryItemAssociation: InventoryItemAssociation;
  InventoryItemCharacteristic: InventoryItemCharacteristic;
  InventoryItemInstance: InventoryItemInstance;
  InventoryReport: InventoryReport;
  InventoryReportInventoryListing: InventoryReportInventoryListing;
  InventoryReportInventoryListingItem: InventoryReportInventoryListingItem;
  Invoice: Invoice;
  InvoiceParticipant: InvoiceParticipant;
  InvoiceLineItem: InvoiceLineItem;
  Library: Library;
  Linkage: Linkage;
  LinkageItem: LinkageItem;
  List: List;
  ListEntry: ListEntry;
  Location: Location;
  LocationPosition: LocationPosition;
  ManufacturedItemDefinition: ManufacturedItemDefinition;
  ManufacturedItemDefinitionProperty: ManufacturedItemDefinitionProperty;
  ManufacturedItemDefinitionComponent: ManufacturedItemDefinitionComponent;
  ManufacturedItemDefinitionComponentConstituent: ManufacturedItemDefinitionComponentConstituent;
  MarketingStatus: MarketingStatus;
  Measure: Measure;
  MeasureTerm: MeasureTerm;
  MeasureGroup: MeasureGroup;
  MeasureGroupPopulation: MeasureGroupPopulation;
  MeasureGroupStratifier: MeasureGroupStratifier;
  MeasureGroupStratifierComponent: MeasureGroupStratifierComponent;
  MeasureSupplementalData: MeasureSupplementalData;
  MeasureReport: MeasureReport;
  MeasureReportGroup: MeasureReportGroup;
  MeasureReportGroupPopulation: MeasureReportGroupPopulation;
  MeasureReportGroupStratifier: MeasureReportGroupStratifier;
  MeasureReportStratifierGroup: MeasureReportStratifierGroup;
  MeasureReportGroupStratifierStratumComponent: MeasureReportGroupStratifierStratumComponent;
  MeasureReportStratifierGroupPopulation: MeasureReportStratifierGroupPopulation;
  Medication: Medication;
  MedicationIngredient: MedicationIngredient;
  MedicationBatch: MedicationBatch;
  MedicationAdministration: MedicationAdministration;
  MedicationAdministrationPerformer: MedicationAdministrationPerformer;
  MedicationAdministrationDosage: MedicationAdministrationDosage;
  MedicationDispense: MedicationDispense;
  MedicationDispensePerformer: MedicationDispensePerformer;
  MedicationDispenseSubstitution: MedicationDispenseSubstitution;
  MedicationKnowledge: MedicationKnowledge;
  MedicationKnowledgeRelatedMedicationKnowledge: MedicationKnowledgeRelatedMedicationKnowledge;
  MedicationKnowledgeMonograph: MedicationKnowledgeMonograph;
  MedicationKnowledgeCost: MedicationKnowledgeCost;
  MedicationKnowledgeMonitoringProgram: MedicationKnowledgeMonitoringProgram;
  MedicationKnowledgeIndicationGuideline: MedicationKnowledgeIndicationGuideline;
  MedicationKnowledgeIndicationGuidelineDosingGuideline: MedicationKnowledgeIndicationGuidelineDosingGuideline;
  MedicationKnowledgeIndicationGuidelineDosingGuidelineDosage: MedicationKnowledgeIndicationGuidelineDosingGuidelineDosage;
  MedicationKnowledgeIndicationGuidelineDosingGuidelinePatientCharacteristic: MedicationKnowledgeIndicationGuidelineDosingGuidelinePatientCharacteristic;
  MedicationKnowledgeMedicineClassification: MedicationKnowledgeMedicineClassification;
  MedicationKnowledgePackaging: MedicationKnowledgePackaging;
  MedicationKnowledgeStorageGuideline: MedicationKnowledgeStorageGuideline;
  MedicationKnowledgeStorageGuidelineEnvironmentalSetting: MedicationKnowledgeStorageGuidelineEnvironmentalSetting;
  MedicationKnowledgeRegulatory: MedicationKnowledgeRegulatory;
  MedicationKnowledgeRegulatorySubstitution: MedicationKnowledgeRegulatorySubstitution;
  MedicationKnowledgeRegulatoryMaxDispense: MedicationKnowledgeRegulatoryMaxDispense;
  MedicationKnowledgeDefinitional: MedicationKnowledgeDefinitional;
  MedicationKnowledgeDefinitionalIngredient: MedicationKnowledgeDefinitionalIngredient;
  MedicationKnowledgeDefinitionalDrugCharacteristic: MedicationKnowledgeDefinitionalDrugCharacteristic;
  MedicationRequest: MedicationRequest;
  MedicationRequestDispenseRequest: MedicationRequestDispenseRequest;
  MedicationRequestDispenseRequestInitialFill: MedicationRequestDispenseRequestInitialFill;
  MedicationRequestSubstitution: MedicationRequestSubstitution;
  MedicationStatement: MedicationStatement;
  MedicationStatementAdherence: MedicationStatementAdherence;
  MedicinalProductDefinition: MedicinalProductDefinition;
  MedicinalProductDefinitionContact: MedicinalProductDefinitionContact;
  MedicinalProductDefinitionName: MedicinalProductDefinitionName;
  MedicinalProductDefinitionNamePart: MedicinalProductDefinitionNamePart;
  MedicinalProductDefinitionNameUsage: MedicinalProductDefinitionNameUsage;
  MedicinalProductDefinitionCrossReference: MedicinalProductDefinitionCrossReference;
  MedicinalProductDefinitionOperation: MedicinalProductDefinitionOperation;
  MedicinalProductDefinitionCharacteristic: MedicinalProductDefinitionCharacteristic;
  MessageDefinition: MessageDefinition;
  MessageDefinitionFocus: MessageDefinitionFocus;
  MessageDefinitionAllowedResponse: MessageDefinitionAllowedResponse;
  MessageHeader: MessageHeader;
  MessageHeaderMessageDestination: MessageHeaderMessageDestination;
  MessageHeaderMessageSource: MessageHeaderMessageSource;
  MessageHeaderResponse: MessageHeaderResponse;
  Meta: Meta;
  MolecularSequence: MolecularSequence;
  MolecularSequenceRelative: MolecularSequenceRelative;
  MolecularSequenceRelativeStartingSequence: MolecularSequenceRelativeStartingSequence;
  MolecularSequenceRelativeEdit: MolecularSequenceRelativeEdit;
  MonetaryComponent: MonetaryComponent;
  Money: Money;
  NamingSystem: NamingSystem;
  NamingSystemUniqueId: NamingSystemUniqueId;
  Narrative: Narrative;
  NutritionIntake: NutritionIntake;
  NutritionIntakeConsumedItem: NutritionIntakeConsumedItem;
  NutritionIntakeIngredientLabel: NutritionIntakeIngredientLabel;
  NutritionIntakePerformer: NutritionIntakePerformer;
  NutritionOrder: NutritionOrder;
  NutritionOrderOralDiet: NutritionOrderOralDiet;
  NutritionOrderOralDietSchedule: NutritionOrderOralDietSchedule;
  NutritionOrderOralDietNutrient: NutritionOrderOralDietNutrient;
  NutritionOrderOralDietTexture: NutritionOrderOralDietTexture;
  NutritionOrderSupplement: NutritionOrderSupplement;
  NutritionOrderSupplementSchedule: NutritionOrderSupplementSchedule;
  NutritionOrderEnteralFormula: NutritionOrderEnteralFormula;
  NutritionOrderEnteralFormulaAdditive: NutritionOrderEnteralFormulaAdditive;
  NutritionOrderEnteralFormulaAdministration: NutritionOrderEnteralFormulaAdministration;
  NutritionOrderEnteralFormulaSchedule: NutritionOrderEnteralFormulaSchedule;
  NutritionProduct: NutritionProduct;
  NutritionProductNutrient: NutritionProductNutrient;
  NutritionProductIngredient: NutritionProductIngredient;
  NutritionProductCharacteristic: NutritionProductCharacteristic;
  NutritionProductInstance: NutritionProductInstance;
  Observation: Observation;
  ObservationTriggeredBy: ObservationTriggeredBy;
  ObservationReferenceRange: ObservationReferenceRange;
  ObservationComponent: ObservationComponent;
  ObservationDefinition: ObservationDefinition;
  ObservationDefinitionQualifiedValue: ObservationDefinitionQualifiedValue;
  ObservationDefinitionComponent: ObservationDefinitionComponent;
  OperationDefinition: OperationDefinition;
  OperationDefinitionParameter: OperationDefinitionParameter;
  OperationDefinitionParameterBinding: OperationDefinitionParameterBinding;
  OperationDefinitionParameterReferencedFrom: OperationDefinitionParameterReferencedFrom;
  OperationDefinitionOverload: OperationDefinitionOverload;
  OperationOutcome: OperationOutcome;
  OperationOutcomeIssue: OperationOutcomeIssue;
  Organization: Organization;
  OrganizationQualification: OrganizationQualification;
  OrganizationAffiliation: OrganizationAffiliation;
  PackagedProductDefinition: PackagedProductDefinition;
  PackagedProductDefinitionLegalStatusOfSupply: PackagedProductDefinitionLegalStatusOfSupply;
  PackagedProductDefinitionPackaging: PackagedProductDefinitionPackaging;
  PackagedProductDefinitionPackagingProperty: PackagedProductDefinitionPackagingProperty;
  PackagedProductDefinitionPackagingContainedItem: PackagedProductDefinitionPackagingContainedItem;
  ParameterDefinition: ParameterDefinition;
  Parameters: Parameters;
  ParametersParameter: ParametersParameter;
  Patient: Patient;
  PatientContact: PatientContact;
  PatientCommunication: PatientCommunication;
  PatientLink: PatientLink;
  PaymentNotice: PaymentNotice;
  PaymentReconciliation: PaymentReconciliation;
  PaymentReconciliationAllocation: PaymentReconciliationAllocation;
  PaymentReconciliationNotes: PaymentReconciliationNotes;
  Period: Period;
  Permission: Permission;
  PermissionJustification: PermissionJustification;
  PermissionRule: PermissionRule;
  PermissionRuleData: PermissionRuleData;
  PermissionRuleDataResource: PermissionRuleDataResource;
  PermissionRuleActivity: PermissionRuleActivity;
  Person: Person;
  PersonCommunication: PersonCommunication;
  PersonLink: PersonLink;
  PlanDefinition: PlanDefinition;
  PlanDefinitionGoal: PlanDefinitionGoal;
  PlanDefinitionGoalTarget: PlanDefinitionGoalTarget;
  PlanDefinitionActor: PlanDefinitionActor;
  PlanDefinitionActorOption: PlanDefinitionActorOption;
  PlanDefinitionAction: PlanDefinitionAction;
  PlanDefinitionActionCondition: PlanDefinitionActionCondition;
  PlanDefinitionActionInput: PlanDefinitionActionInput;
  PlanDefinitionActionOutput: PlanDefinitionActionOutput;
  PlanDefinitionActionRelatedAction: PlanDefinitionActionRelatedAction;
  PlanDefinitionActionParticipant: PlanDefinitionActionParticipant;
  PlanDefinitionActionDynamicValue: PlanDefinitionActionDynamicValue;
  Practitioner: Practitioner;
  PractitionerQualification: PractitionerQualification;
  PractitionerCommunication: PractitionerCommunication;
  PractitionerRole: PractitionerRole;
  Procedure: Procedure;
  ProcedurePerformer: ProcedurePerformer;
  ProcedureFocalDevice: ProcedureFocalDevice;
  ProductShelfLife: ProductShelfLife;
  Provenance: Provenance;
  ProvenanceAgent: ProvenanceAgent;
  ProvenanceEntity: ProvenanceEntity;
  Questionnaire: Questionnaire;
  QuestionnaireItem: QuestionnaireItem;
  QuestionnaireItemEnableWhen: QuestionnaireItemEnableWhen;
  QuestionnaireItemAnswerOption: QuestionnaireItemAnswerOption;
  QuestionnaireItemInitial: QuestionnaireItemInitial;
  QuestionnaireResponse: QuestionnaireResponse;
  QuestionnaireResponseItem: QuestionnaireResponseItem;
  QuestionnaireResponseItemAnswer: QuestionnaireResponseItemAnswer;
  Range: Range;
  Ratio: Ratio;
  RatioRange: RatioRange;
  Reference: Reference;
  RegulatedAuthorization: RegulatedAuthorization;
  RegulatedAuthorizationCase: RegulatedAuthorizationCase;
  RelatedArtifact: RelatedArtifact;
  RelatedPerson: RelatedPerson;
  RelatedPersonCommunication: RelatedPersonCommunication;
  RequestOrchestration: RequestOrchestration;
  RequestOrchestrationAction: RequestOrchestrationAction;
  RequestOrchestrationActionCondition: RequestOrchestrationActionCondition;
  RequestOrchestrationActionInput: RequestOrchestrationActionInput;
  RequestOrchestrationActionOutput: RequestOrchestrationActionOutput;
  RequestOrchestrationActionRelatedAction: RequestOrchestrationActionRelatedAction;
  RequestOrchestrationActionParticipant: RequestOrchestrationActionParticipant;
  RequestOrchestrationActionDynamicValue: RequestOrchestrationActionDynamicValue;
  Requirements: Requirements;
  RequirementsStatement: RequirementsStatement;
  ResearchStudy: ResearchStudy;
  ResearchStudyLabel: ResearchStudyLabel;
  ResearchStudyAssociatedParty: ResearchStudyAssociatedParty;
  ResearchStudyProgressStatus: ResearchStudyProgressStatus;
  ResearchStudyRecruitment: ResearchStudyRecruitment;
  ResearchStudyComparisonGroup: ResearchStudyComparisonGroup;
  ResearchStudyObjective: ResearchStudyObjective;
  ResearchStudyOutcomeMeasure: ResearchStudyOutcomeMeasure;
  ResearchSubject: ResearchSubject;
  ResearchSubjectProgress: ResearchSubjectProgress;
  RiskAssessment: RiskAssessment;
  RiskAssessmentPrediction: RiskAssessmentPrediction;
  SampledData: SampledData;
  Schedule: Schedule;
  SearchParameter: SearchParameter;
  SearchParameterComponent: SearchParameterComponent;
  ServiceRequest: ServiceRequest;
  ServiceRequestOrderDetail: ServiceRequestOrderDetail;
  ServiceRequestOrderDetailParameter: ServiceRequestOrderDetailParameter;
  ServiceRequestPatientInstruction: ServiceRequestPatientInstruction;
  Signature: Signature;
  Slot: Slot;
  Specimen: Specimen;
  SpecimenFeature: SpecimenFeature;
  SpecimenCollection: SpecimenCollection;
  SpecimenProcessing: SpecimenProcessing;
  SpecimenContainer: SpecimenContainer;
  SpecimenDefinition: SpecimenDefinition;
  SpecimenDefinitionTypeTested: SpecimenDefinitionTypeTested;
  SpecimenDefinitionTypeTestedContainer: SpecimenDefinitionTypeTestedContainer;
  SpecimenDefinitionTypeTestedContainerAdditive: SpecimenDefinitionTypeTestedContainerAdditive;
  SpecimenDefinitionTypeTestedHandling: SpecimenDefinitionTypeTestedHandling;
  StructureDefinition: StructureDefinition;
  StructureDefinitionMapping: StructureDefinitionMapping;
  StructureDefinitionContext: StructureDefinitionContext;
  StructureDefinitionSnapshot: StructureDefinitionSnapshot;
  StructureDefinitionDifferential: StructureDefinitionDifferential;
  StructureMap: StructureMap;
  StructureMapStructure: StructureMapStructure;
  StructureMapConst: StructureMapConst;
  StructureMapGroup: StructureMapGroup;
  StructureMapGroupInput: StructureMapGroupInput;
  StructureMapGroupRule: StructureMapGroupRule;
  StructureMapGroupRuleSource: StructureMapGroupRuleSource;
  StructureMapGroupRuleTarget: StructureMapGroupRuleTarget;
  StructureMapGroupRuleTargetParameter: StructureMapGroupRuleTargetParameter;
  StructureMapGroupRuleDependent: StructureMapGroupRuleDependent;
  Subscription: Subscription;
  SubscriptionFilterBy: SubscriptionFilterBy;
  SubscriptionParameter: SubscriptionParameter;
  SubscriptionStatus: SubscriptionStatus;
  SubscriptionStatusNotificationEvent: SubscriptionStatusNotificationEvent;
  SubscriptionTopic: SubscriptionTopic;
  SubscriptionTopicResourceTrigger: SubscriptionTopicResourceTrigger;
  SubscriptionTopicResourceTriggerQueryCriteria: SubscriptionTopicResourceTriggerQueryCriteria;
  SubscriptionTopicEventTrigger: SubscriptionTopicEventTrigger;
  SubscriptionTopicCanFilterBy: SubscriptionTopicCanFilterBy;
  SubscriptionTopicNotificationShape: SubscriptionTopicNotificationShape;
  Substance: Substance;
  SubstanceIngredient: SubstanceIngredient;
  SubstanceDefinition: SubstanceDefinition;
  SubstanceDefinitionMoiety: SubstanceDefinitionMoiety;
  SubstanceDefinitionCharacterization: SubstanceDefinitionCharacterization;
  SubstanceDefinitionProperty: SubstanceDefinitionProperty;
  SubstanceDefinitionMolecularWeight: SubstanceDefinitionMolecularWeight;
  SubstanceDefinitionStructure: SubstanceDefinitionStructure;
  SubstanceDefinitionStructureRepresentation: SubstanceDefinitionStructureRepresentation;
  SubstanceDefinitionCode: SubstanceDefinitionCode;
  SubstanceDefinitionName: SubstanceDefinitionName;
  SubstanceDefinitionNameOfficial: SubstanceDefinitionNameOfficial;
  SubstanceDefinitionRelationship: SubstanceDefinitionRelationship;
  SubstanceDefinitionSourceMaterial: SubstanceDefinitionSourceMaterial;
  SubstanceNucleicAcid: SubstanceNucleicAcid;
  SubstanceNucleicAcidSubunit: SubstanceNucleicAcidSubunit;
  SubstanceNucleicAcidSubunitLinkage: SubstanceNucleicAcidSubunitLinkage;
  SubstanceNucleicAcidSubunitSugar: SubstanceNucleicAcidSubunitSugar;
  SubstancePolymer: SubstancePolymer;
  SubstancePolymerMonomerSet: SubstancePolymerMonomerSet;
  SubstancePolymerMonomerSetStartingMaterial: SubstancePolymerMonomerSetStartingMaterial;
  SubstancePolymerRepeat: SubstancePolymerRepeat;
  SubstancePolymerRepeatRepeatUnit: SubstancePolymerRepeatRepeatUnit;
  SubstancePolymerRepeatRepeatUnitDegreeOfPolymerisation: SubstancePolymerRepeatRepeatUnitDegreeOfPolymerisation;
  SubstancePolymerRepeatRepeatUnitStructuralRepresentation: SubstancePolymerRepeatRepeatUnitStructuralRepresentation;
  SubstanceProtein: SubstanceProtein;
  SubstanceProteinSubunit: SubstanceProteinSubunit;
  SubstanceReferenceInformation: SubstanceReferenceInformation;
  SubstanceReferenceInformationGene: SubstanceReferenceInformationGene;
  SubstanceReferenceInformationGeneElement: SubstanceReferenceInformationGeneElement;
  SubstanceReferenceInformationTarget: SubstanceReferenceInformationTarget;
  SubstanceSourceMaterial: SubstanceSourceMaterial;
  SubstanceSourceMaterialFractionDescription: SubstanceSourceMaterialFractionDescription;
  SubstanceSourceMaterialOrganism: SubstanceSourceMaterialOrganism;
  SubstanceSourceMaterialOrganismAuthor: SubstanceSourceMaterialOrganismAuthor;
  SubstanceSourceMaterialOrganismHybrid: SubstanceSourceMaterialOrganismHybrid;
  SubstanceSourceMaterialOrganismOrganismGeneral: SubstanceSourceMaterialOrganismOrganismGeneral;
  SubstanceSourceMaterialPartDescription: SubstanceSourceMaterialPartDescription;
  SupplyDelivery: SupplyDelivery;
  SupplyDeliverySuppliedItem: SupplyDeliverySuppliedItem;
  SupplyRequest: SupplyRequest;
  SupplyRequestParameter: SupplyRequestParameter;
  Task: Task;
  TaskPerformer: TaskPerformer;
  TaskRestriction: TaskRestriction;
  TaskInput: TaskInput;
  TaskOutput: TaskOutput;
  TerminologyCapabilities: TerminologyCapabilities;
  TerminologyCapabilitiesSoftware: TerminologyCapabilitiesSoftware;
  TerminologyCapabilitiesImplementation: TerminologyCapabilitiesImplementation;
  TerminologyCapabilitiesCodeSystem: TerminologyCapabilitiesCodeSystem;
  TerminologyCapabilitiesCodeSystemVersion: TerminologyCapabilitiesCodeSystemVersion;
  TerminologyCapabilitiesCodeSystemVersionFilter: TerminologyCapabilitiesCodeSystemVersionFilter;
  TerminologyCapabilitiesExpansion: TerminologyCapabilitiesExpansion;
  TerminologyCapabilitiesExpansionParameter: TerminologyCapabilitiesExpansionParameter;
  TerminologyCapabilitiesValidateCode: TerminologyCapabilitiesValidateCode;
  TerminologyCapabilitiesTranslation: TerminologyCapabilitiesTranslation;
  TerminologyCapabilitiesClosure: TerminologyCapabilitiesClosure;
  TestPlan: TestPlan;
  TestPlanDependency: TestPlanDependency;
  TestPlanTestCase: TestPlanTestCase;
  TestPlanTestCaseDependency: TestPlanTestCaseDependency;
  TestPlanTestCaseTestRun: TestPlanTestCaseTestRun;
  TestPlanTestCaseTestRunScript: TestPlanTestCaseTestRunScript;
  TestPlanTestCaseTestData: TestPlanTestCaseTestData;
  TestPlanTestCaseAssertion: TestPlanTestCaseAssertion;
  TestReport: TestReport;
  TestReportParticipant: TestReportParticipant;
  TestReportSetup: TestReportSetup;
  TestReportSetupAction: TestReportSetupAction;
  TestReportSetupActionOperation: TestReportSetupActionOperation;
  TestReportSetupActionAssert: TestReportSetupActionAssert;
  TestReportSetupActionAssertRequirement: TestReportSetupActionAssertRequirement;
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
  TestScriptScope: TestScriptScope;
  TestScriptFixture: TestScriptFixture;
  TestScriptVariable: TestScriptVariable;
  TestScriptSetup: TestScriptSetup;
  TestScriptSetupAction: TestScriptSetupAction;
  TestScriptSetupActionOperation: TestScriptSetupActionOperation;
  TestScriptSetupActionOperationRequestHeader: TestScriptSetupActionOperationRequestHeader;
  TestScriptSetupActionAssert: TestScriptSetupActionAssert;
  TestScriptSetupActionAssertRequirement: TestScriptSetupActionAssertRequirement;
  TestScriptTest: TestScriptTest;
  TestScriptTestAction: TestScriptTestAction;
  TestScriptTeardown: TestScriptTeardown;
  TestScriptTeardownAction: TestScriptTeardownAction;
  Timing: Timing;
  TimingRepeat: TimingRepeat;
  Transport: Transport;
  TransportRestriction: TransportRestriction;
  TransportParameter: TransportParameter;
  TransportOutput: TransportOutput;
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
  ValueSetExpansionProperty: ValueSetExpansionProperty;
  ValueSetExpansionContains: ValueSetExpansionContains;
  ValueSetConceptProperty: ValueSetConceptProperty;
  ValueSetConceptSubProperty: ValueSetConceptSubProperty;
  ValueSetScope: ValueSetScope;
  VerificationResult: VerificationResult;
  VerificationResultPrimarySource: VerificationResultPrimarySource;
  VerificationResultAttestation: VerificationResultAttestation;
  VerificationResultValidator: VerificationResultValidator;
  VirtualServiceDetail: VirtualServiceDetail;
  VisionPrescription: VisionPrescription;
  VisionPrescriptionLensSpecification: VisionPrescriptionLensSpecification;
  VisionPrescriptionPrism: VisionPrescriptionPrism;
}
