// Made by `npm run generate` from the definitions of FHIR 4.3.0 (HL7, CC0). Do not edit.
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
export type FHIRVersionCode = "0.01" | "0.05" | "0.06" | "0.11" | "0.0.80" | "0.0.81" | "0.0.82" | "0.4.0" | "0.5.0" | "1.0.0" | "1.0.1" | "1.0.2" | "1.1.0" | "1.4.0" | "1.6.0" | "1.8.0" | "3.0.0" | "3.0.1" | "3.0.2" | "3.3.0" | "3.5.0" | "4.0.0" | "4.0.1" | "4.1.0" | "4.3.0-cibuild" | "4.3.0-snapshot1" | "4.3.0";

/** http://hl7.org/fhir/ValueSet/account-status */
export type AccountStatusCode = "active" | "inactive" | "entered-in-error" | "on-hold" | "unknown";

/** http://hl7.org/fhir/ValueSet/action-cardinality-behavior */
export type ActionCardinalityBehaviorCode = "single" | "multiple";

/** http://hl7.org/fhir/ValueSet/action-condition-kind */
export type ActionConditionKindCode = "applicability" | "start" | "stop";

/** http://hl7.org/fhir/ValueSet/action-grouping-behavior */
export type ActionGroupingBehaviorCode = "visual-group" | "logical-group" | "sentence-group";

/** http://hl7.org/fhir/ValueSet/action-participant-type */
export type ActionParticipantTypeCode = "patient" | "practitioner" | "related-person" | "device";

/** http://hl7.org/fhir/ValueSet/action-precheck-behavior */
export type ActionPrecheckBehaviorCode = "yes" | "no";

/** http://hl7.org/fhir/ValueSet/action-relationship-type */
export type ActionRelationshipTypeCode = "before-start" | "before" | "before-end" | "concurrent-with-start" | "concurrent" | "concurrent-with-end" | "after-start" | "after" | "after-end";

/** http://hl7.org/fhir/ValueSet/action-required-behavior */
export type ActionRequiredBehaviorCode = "must" | "could" | "must-unless-documented";

/** http://hl7.org/fhir/ValueSet/action-selection-behavior */
export type ActionSelectionBehaviorCode = "any" | "all" | "all-or-none" | "exactly-one" | "at-most-one" | "one-or-more";

/** http://hl7.org/fhir/ValueSet/address-type */
export type AddressTypeCode = "postal" | "physical" | "both";

/** http://hl7.org/fhir/ValueSet/address-use */
export type AddressUseCode = "home" | "work" | "temp" | "old" | "billing";

/** http://hl7.org/fhir/ValueSet/administrative-gender */
export type AdministrativeGenderCode = "male" | "female" | "other" | "unknown";

/** http://hl7.org/fhir/ValueSet/adverse-event-actuality */
export type AdverseEventActualityCode = "actual" | "potential";

/** http://hl7.org/fhir/ValueSet/adverse-event-outcome */
export type AdverseEventOutcomeCode = "resolved" | "recovering" | "ongoing" | "resolvedWithSequelae" | "fatal" | "unknown";

/** http://hl7.org/fhir/ValueSet/adverse-event-severity */
export type AdverseEventSeverityCode = "mild" | "moderate" | "severe";

/** http://hl7.org/fhir/ValueSet/all-types */
export type FHIRAllTypesCode = "Address" | "Age" | "Annotation" | "Attachment" | "BackboneElement" | "CodeableConcept" | "CodeableReference" | "Coding" | "ContactDetail" | "ContactPoint" | "Contributor" | "Count" | "DataRequirement" | "Distance" | "Dosage" | "Duration" | "Element" | "ElementDefinition" | "Expression" | "Extension" | "HumanName" | "Identifier" | "MarketingStatus" | "Meta" | "Money" | "MoneyQuantity" | "Narrative" | "ParameterDefinition" | "Period" | "Population" | "ProdCharacteristic" | "ProductShelfLife" | "Quantity" | "Range" | "Ratio" | "RatioRange" | "Reference" | "RelatedArtifact" | "SampledData" | "Signature" | "SimpleQuantity" | "Timing" | "TriggerDefinition" | "UsageContext" | "base64Binary" | "boolean" | "canonical" | "code" | "date" | "dateTime" | "decimal" | "id" | "instant" | "integer" | "markdown" | "oid" | "positiveInt" | "string" | "time" | "unsignedInt" | "uri" | "url" | "uuid" | "xhtml" | "Resource" | "Binary" | "Bundle" | "DomainResource" | "Account" | "ActivityDefinition" | "AdministrableProductDefinition" | "AdverseEvent" | "AllergyIntolerance" | "Appointment" | "AppointmentResponse" | "AuditEvent" | "Basic" | "BiologicallyDerivedProduct" | "BodyStructure" | "CapabilityStatement" | "CarePlan" | "CareTeam" | "CatalogEntry" | "ChargeItem" | "ChargeItemDefinition" | "Citation" | "Claim" | "ClaimResponse" | "ClinicalImpression" | "ClinicalUseDefinition" | "CodeSystem" | "Communication" | "CommunicationRequest" | "CompartmentDefinition" | "Composition" | "ConceptMap" | "Condition" | "Consent" | "Contract" | "Coverage" | "CoverageEligibilityRequest" | "CoverageEligibilityResponse" | "DetectedIssue" | "Device" | "DeviceDefinition" | "DeviceMetric" | "DeviceRequest" | "DeviceUseStatement" | "DiagnosticReport" | "DocumentManifest" | "DocumentReference" | "Encounter" | "Endpoint" | "EnrollmentRequest" | "EnrollmentResponse" | "EpisodeOfCare" | "EventDefinition" | "Evidence" | "EvidenceReport" | "EvidenceVariable" | "ExampleScenario" | "ExplanationOfBenefit" | "FamilyMemberHistory" | "Flag" | "Goal" | "GraphDefinition" | "Group" | "GuidanceResponse" | "HealthcareService" | "ImagingStudy" | "Immunization" | "ImmunizationEvaluation" | "ImmunizationRecommendation" | "ImplementationGuide" | "Ingredient" | "InsurancePlan" | "Invoice" | "Library" | "Linkage" | "List" | "Location" | "ManufacturedItemDefinition" | "Measure" | "MeasureReport" | "Media" | "Medication" | "MedicationAdministration" | "MedicationDispense" | "MedicationKnowledge" | "MedicationRequest" | "MedicationStatement" | "MedicinalProductDefinition" | "MessageDefinition" | "MessageHeader" | "MolecularSequence" | "NamingSystem" | "NutritionOrder" | "NutritionProduct" | "Observation" | "ObservationDefinition" | "OperationDefinition" | "OperationOutcome" | "Organization" | "OrganizationAffiliation" | "PackagedProductDefinition" | "Patient" | "PaymentNotice" | "PaymentReconciliation" | "Person" | "PlanDefinition" | "Practitioner" | "PractitionerRole" | "Procedure" | "Provenance" | "Questionnaire" | "QuestionnaireResponse" | "RegulatedAuthorization" | "RelatedPerson" | "RequestGroup" | "ResearchDefinition" | "ResearchElementDefinition" | "ResearchStudy" | "ResearchSubject" | "RiskAssessment" | "Schedule" | "SearchParameter" | "ServiceRequest" | "Slot" | "Specimen" | "SpecimenDefinition" | "StructureDefinition" | "StructureMap" | "Subscription" | "SubscriptionStatus" | "SubscriptionTopic" | "Substance" | "SubstanceDefinition" | "SupplyDelivery" | "SupplyRequest" | "Task" | "TerminologyCapabilities" | "TestReport" | "TestScript" | "ValueSet" | "VerificationResult" | "VisionPrescription" | "Parameters" | "Type" | "Any";

/** http://hl7.org/fhir/ValueSet/allergy-intolerance-category */
export type AllergyIntoleranceCategoryCode = "food" | "medication" | "environment" | "biologic";

/** http://hl7.org/fhir/ValueSet/allergy-intolerance-criticality */
export type AllergyIntoleranceCriticalityCode = "low" | "high" | "unable-to-assess";

/** http://hl7.org/fhir/ValueSet/allergy-intolerance-type */
export type AllergyIntoleranceTypeCode = "allergy" | "intolerance";

/** http://hl7.org/fhir/ValueSet/allergyintolerance-clinical */
export type AllergyIntoleranceClinicalStatusCode = "active" | "inactive" | "resolved";

/** http://hl7.org/fhir/ValueSet/allergyintolerance-verification */
export type AllergyIntoleranceVerificationStatusCode = "unconfirmed" | "confirmed" | "refuted" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/appointmentstatus */
export type AppointmentStatusCode = "proposed" | "pending" | "booked" | "arrived" | "fulfilled" | "cancelled" | "noshow" | "entered-in-error" | "checked-in" | "waitlist";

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

/** http://hl7.org/fhir/ValueSet/care-plan-activity-kind */
export type CarePlanActivityKindCode = "Appointment" | "CommunicationRequest" | "DeviceRequest" | "MedicationRequest" | "NutritionOrder" | "Task" | "ServiceRequest" | "VisionPrescription";

/** http://hl7.org/fhir/ValueSet/care-plan-activity-status */
export type CarePlanActivityStatusCode = "not-started" | "scheduled" | "in-progress" | "on-hold" | "completed" | "cancelled" | "stopped" | "unknown" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/care-plan-intent */
export type CarePlanIntentCode = "proposal" | "plan" | "order" | "option";

/** http://hl7.org/fhir/ValueSet/care-team-status */
export type CareTeamStatusCode = "proposed" | "active" | "suspended" | "inactive" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/characteristic-combination */
export type CharacteristicCombinationCode = "intersection" | "union";

/** http://hl7.org/fhir/ValueSet/chargeitem-status */
export type ChargeItemStatusCode = "planned" | "billable" | "not-billable" | "aborted" | "billed" | "entered-in-error" | "unknown";

/** http://hl7.org/fhir/ValueSet/claim-use */
export type UseCode = "claim" | "preauthorization" | "predetermination";

/** http://hl7.org/fhir/ValueSet/clinical-use-definition-type */
export type ClinicalUseDefinitionTypeCode = "indication" | "contraindication" | "interaction" | "undesirable-effect" | "warning";

/** http://hl7.org/fhir/ValueSet/clinicalimpression-status */
export type ClinicalImpressionStatusCode = "in-progress" | "completed" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/code-search-support */
export type CodeSearchSupportCode = "explicit" | "all";

/** http://hl7.org/fhir/ValueSet/codesystem-content-mode */
export type CodeSystemContentModeCode = "not-present" | "example" | "fragment" | "complete" | "supplement";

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
export type PropertyTypeCode = "code" | "Coding" | "string" | "integer" | "boolean" | "dateTime" | "decimal";

/** http://hl7.org/fhir/ValueSet/conceptmap-unmapped-mode */
export type ConceptMapGroupUnmappedModeCode = "provided" | "fixed" | "other-map";

/** http://hl7.org/fhir/ValueSet/condition-clinical */
export type ConditionClinicalStatusCode = "active" | "recurrence" | "relapse" | "inactive" | "remission" | "resolved";

/** http://hl7.org/fhir/ValueSet/condition-ver-status */
export type ConditionVerificationStatusCode = "unconfirmed" | "provisional" | "differential" | "confirmed" | "refuted" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/conditional-delete-status */
export type ConditionalDeleteStatusCode = "not-supported" | "single" | "multiple";

/** http://hl7.org/fhir/ValueSet/conditional-read-status */
export type ConditionalReadStatusCode = "not-supported" | "modified-since" | "not-match" | "full-support";

/** http://hl7.org/fhir/ValueSet/consent-data-meaning */
export type ConsentDataMeaningCode = "instance" | "related" | "dependents" | "authoredby";

/** http://hl7.org/fhir/ValueSet/consent-provision-type */
export type ConsentProvisionTypeCode = "deny" | "permit";

/** http://hl7.org/fhir/ValueSet/consent-state-codes */
export type ConsentStateCode = "draft" | "proposed" | "active" | "rejected" | "inactive" | "entered-in-error";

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

/** http://hl7.org/fhir/ValueSet/days-of-week */
export type DaysOfWeekCode = "mon" | "tue" | "wed" | "thu" | "fri" | "sat" | "sun";

/** http://hl7.org/fhir/ValueSet/defined-types */
export type FHIRDefinedTypeCode = "Address" | "Age" | "Annotation" | "Attachment" | "BackboneElement" | "CodeableConcept" | "CodeableReference" | "Coding" | "ContactDetail" | "ContactPoint" | "Contributor" | "Count" | "DataRequirement" | "Distance" | "Dosage" | "Duration" | "Element" | "ElementDefinition" | "Expression" | "Extension" | "HumanName" | "Identifier" | "MarketingStatus" | "Meta" | "Money" | "MoneyQuantity" | "Narrative" | "ParameterDefinition" | "Period" | "Population" | "ProdCharacteristic" | "ProductShelfLife" | "Quantity" | "Range" | "Ratio" | "RatioRange" | "Reference" | "RelatedArtifact" | "SampledData" | "Signature" | "SimpleQuantity" | "Timing" | "TriggerDefinition" | "UsageContext" | "base64Binary" | "boolean" | "canonical" | "code" | "date" | "dateTime" | "decimal" | "id" | "instant" | "integer" | "markdown" | "oid" | "positiveInt" | "string" | "time" | "unsignedInt" | "uri" | "url" | "uuid" | "xhtml" | "Resource" | "Binary" | "Bundle" | "DomainResource" | "Account" | "ActivityDefinition" | "AdministrableProductDefinition" | "AdverseEvent" | "AllergyIntolerance" | "Appointment" | "AppointmentResponse" | "AuditEvent" | "Basic" | "BiologicallyDerivedProduct" | "BodyStructure" | "CapabilityStatement" | "CarePlan" | "CareTeam" | "CatalogEntry" | "ChargeItem" | "ChargeItemDefinition" | "Citation" | "Claim" | "ClaimResponse" | "ClinicalImpression" | "ClinicalUseDefinition" | "CodeSystem" | "Communication" | "CommunicationRequest" | "CompartmentDefinition" | "Composition" | "ConceptMap" | "Condition" | "Consent" | "Contract" | "Coverage" | "CoverageEligibilityRequest" | "CoverageEligibilityResponse" | "DetectedIssue" | "Device" | "DeviceDefinition" | "DeviceMetric" | "DeviceRequest" | "DeviceUseStatement" | "DiagnosticReport" | "DocumentManifest" | "DocumentReference" | "Encounter" | "Endpoint" | "EnrollmentRequest" | "EnrollmentResponse" | "EpisodeOfCare" | "EventDefinition" | "Evidence" | "EvidenceReport" | "EvidenceVariable" | "ExampleScenario" | "ExplanationOfBenefit" | "FamilyMemberHistory" | "Flag" | "Goal" | "GraphDefinition" | "Group" | "GuidanceResponse" | "HealthcareService" | "ImagingStudy" | "Immunization" | "ImmunizationEvaluation" | "ImmunizationRecommendation" | "ImplementationGuide" | "Ingredient" | "InsurancePlan" | "Invoice" | "Library" | "Linkage" | "List" | "Location" | "ManufacturedItemDefinition" | "Measure" | "MeasureReport" | "Media" | "Medication" | "MedicationAdministration" | "MedicationDispense" | "MedicationKnowledge" | "MedicationRequest" | "MedicationStatement" | "MedicinalProductDefinition" | "MessageDefinition" | "MessageHeader" | "MolecularSequence" | "NamingSystem" | "NutritionOrder" | "NutritionProduct" | "Observation" | "ObservationDefinition" | "OperationDefinition" | "OperationOutcome" | "Organization" | "OrganizationAffiliation" | "PackagedProductDefinition" | "Patient" | "PaymentNotice" | "PaymentReconciliation" | "Person" | "PlanDefinition" | "Practitioner" | "PractitionerRole" | "Procedure" | "Provenance" | "Questionnaire" | "QuestionnaireResponse" | "RegulatedAuthorization" | "RelatedPerson" | "RequestGroup" | "ResearchDefinition" | "ResearchElementDefinition" | "ResearchStudy" | "ResearchSubject" | "RiskAssessment" | "Schedule" | "SearchParameter" | "ServiceRequest" | "Slot" | "Specimen" | "SpecimenDefinition" | "StructureDefinition" | "StructureMap" | "Subscription" | "SubscriptionStatus" | "SubscriptionTopic" | "Substance" | "SubstanceDefinition" | "SupplyDelivery" | "SupplyRequest" | "Task" | "TerminologyCapabilities" | "TestReport" | "TestScript" | "ValueSet" | "VerificationResult" | "VisionPrescription" | "Parameters";

/** http://hl7.org/fhir/ValueSet/detectedissue-severity */
export type DetectedIssueSeverityCode = "high" | "moderate" | "low";

/** http://hl7.org/fhir/ValueSet/device-nametype */
export type DeviceNameTypeCode = "udi-label-name" | "user-friendly-name" | "patient-reported-name" | "manufacturer-name" | "model-name" | "other";

/** http://hl7.org/fhir/ValueSet/device-statement-status */
export type DeviceUseStatementStatusCode = "active" | "completed" | "entered-in-error" | "intended" | "stopped" | "on-hold";

/** http://hl7.org/fhir/ValueSet/device-status */
export type FHIRDeviceStatusCode = "active" | "inactive" | "entered-in-error" | "unknown";

/** http://hl7.org/fhir/ValueSet/diagnostic-report-status */
export type DiagnosticReportStatusCode = "registered" | "partial" | "preliminary" | "final" | "amended" | "corrected" | "appended" | "cancelled" | "entered-in-error" | "unknown";

/** http://hl7.org/fhir/ValueSet/discriminator-type */
export type DiscriminatorTypeCode = "value" | "exists" | "pattern" | "type" | "profile";

/** http://hl7.org/fhir/ValueSet/document-mode */
export type DocumentModeCode = "producer" | "consumer";

/** http://hl7.org/fhir/ValueSet/document-reference-status */
export type DocumentReferenceStatusCode = "current" | "superseded" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/document-relationship-type */
export type DocumentRelationshipTypeCode = "replaces" | "transforms" | "signs" | "appends";

/** http://hl7.org/fhir/ValueSet/eligibilityrequest-purpose */
export type EligibilityRequestPurposeCode = "auth-requirements" | "benefits" | "discovery" | "validation";

/** http://hl7.org/fhir/ValueSet/eligibilityresponse-purpose */
export type EligibilityResponsePurposeCode = "auth-requirements" | "benefits" | "discovery" | "validation";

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
export type EventStatusCode = "preparation" | "in-progress" | "not-done" | "on-hold" | "stopped" | "completed" | "entered-in-error" | "unknown";

/** http://hl7.org/fhir/ValueSet/event-timing */
export type EventTimingCode = "MORN" | "MORN.early" | "MORN.late" | "NOON" | "AFT" | "AFT.early" | "AFT.late" | "EVE" | "EVE.early" | "EVE.late" | "NIGHT" | "PHS" | "HS" | "WAKE" | "C" | "CM" | "CD" | "CV" | "AC" | "ACM" | "ACD" | "ACV" | "PC" | "PCM" | "PCD" | "PCV";

/** http://hl7.org/fhir/ValueSet/examplescenario-actor-type */
export type ExampleScenarioActorTypeCode = "person" | "entity";

/** http://hl7.org/fhir/ValueSet/explanationofbenefit-status */
export type ExplanationOfBenefitStatusCode = "active" | "cancelled" | "draft" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/extension-context-type */
export type ExtensionContextTypeCode = "fhirpath" | "element" | "extension";

/** http://hl7.org/fhir/ValueSet/filter-operator */
export type FilterOperatorCode = "=" | "is-a" | "descendent-of" | "is-not-a" | "regex" | "in" | "not-in" | "generalizes" | "exists";

/** http://hl7.org/fhir/ValueSet/flag-status */
export type FlagStatusCode = "active" | "inactive" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/fm-status */
export type FinancialResourceStatusCode = "active" | "cancelled" | "draft" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/goal-status */
export type GoalLifecycleStatusCode = "proposed" | "planned" | "accepted" | "active" | "on-hold" | "completed" | "cancelled" | "entered-in-error" | "rejected";

/** http://hl7.org/fhir/ValueSet/graph-compartment-rule */
export type GraphCompartmentRuleCode = "identical" | "matching" | "different" | "custom";

/** http://hl7.org/fhir/ValueSet/graph-compartment-use */
export type GraphCompartmentUseCode = "condition" | "requirement";

/** http://hl7.org/fhir/ValueSet/group-measure */
export type GroupMeasureCode = "mean" | "median" | "mean-of-mean" | "mean-of-median" | "median-of-mean" | "median-of-median";

/** http://hl7.org/fhir/ValueSet/group-type */
export type GroupTypeCode = "person" | "animal" | "practitioner" | "device" | "medication" | "substance";

/** http://hl7.org/fhir/ValueSet/guidance-response-status */
export type GuidanceResponseStatusCode = "success" | "data-requested" | "data-required" | "in-progress" | "failure" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/guide-page-generation */
export type GuidePageGenerationCode = "html" | "markdown" | "xml" | "generated";

/** http://hl7.org/fhir/ValueSet/guide-parameter-code */
export type GuideParameterCode = "apply" | "path-resource" | "path-pages" | "path-tx-cache" | "expansion-parameter" | "rule-broken-links" | "generate-xml" | "generate-json" | "generate-turtle" | "html-template";

/** http://hl7.org/fhir/ValueSet/history-status */
export type FamilyHistoryStatusCode = "partial" | "completed" | "entered-in-error" | "health-unknown";

/** http://hl7.org/fhir/ValueSet/http-operations */
export type TestScriptRequestMethodCode = "delete" | "get" | "options" | "patch" | "post" | "put" | "head";

/** http://hl7.org/fhir/ValueSet/http-verb */
export type HTTPVerbCode = "GET" | "HEAD" | "POST" | "PUT" | "DELETE" | "PATCH";

/** http://hl7.org/fhir/ValueSet/identifier-use */
export type IdentifierUseCode = "usual" | "official" | "temp" | "secondary" | "old";

/** http://hl7.org/fhir/ValueSet/identity-assuranceLevel */
export type IdentityAssuranceLevelCode = "level1" | "level2" | "level3" | "level4";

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

/** http://hl7.org/fhir/ValueSet/invoice-priceComponentType */
export type InvoicePriceComponentTypeCode = "base" | "surcharge" | "deduction" | "discount" | "tax" | "informational";

/** http://hl7.org/fhir/ValueSet/invoice-status */
export type InvoiceStatusCode = "draft" | "issued" | "balanced" | "cancelled" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/issue-severity */
export type IssueSeverityCode = "fatal" | "error" | "warning" | "information";

/** http://hl7.org/fhir/ValueSet/issue-type */
export type IssueTypeCode = "invalid" | "structure" | "required" | "value" | "invariant" | "security" | "login" | "unknown" | "expired" | "forbidden" | "suppressed" | "processing" | "not-supported" | "duplicate" | "multiple-matches" | "not-found" | "deleted" | "too-long" | "code-invalid" | "extension" | "too-costly" | "business-rule" | "conflict" | "transient" | "lock-error" | "no-store" | "exception" | "timeout" | "incomplete" | "throttled" | "informational";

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

/** http://hl7.org/fhir/ValueSet/measure-improvement-notation */
export type MeasureImprovementNotationCode = "increase" | "decrease";

/** http://hl7.org/fhir/ValueSet/measure-report-status */
export type MeasureReportStatusCode = "complete" | "pending" | "error";

/** http://hl7.org/fhir/ValueSet/measure-report-type */
export type MeasureReportTypeCode = "individual" | "subject-list" | "summary" | "data-collection";

/** http://hl7.org/fhir/ValueSet/medication-admin-status */
export type MedicationAdministrationStatusCode = "in-progress" | "not-done" | "on-hold" | "completed" | "entered-in-error" | "stopped" | "unknown";

/** http://hl7.org/fhir/ValueSet/medication-statement-status */
export type MedicationStatementStatusCode = "active" | "completed" | "entered-in-error" | "intended" | "stopped" | "on-hold" | "unknown" | "not-taken";

/** http://hl7.org/fhir/ValueSet/medication-status */
export type MedicationStatusCode = "active" | "inactive" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/medicationdispense-status */
export type MedicationDispenseStatusCode = "preparation" | "in-progress" | "cancelled" | "on-hold" | "completed" | "entered-in-error" | "stopped" | "declined" | "unknown";

/** http://hl7.org/fhir/ValueSet/medicationknowledge-status */
export type MedicationKnowledgeStatusCode = "active" | "inactive" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/medicationrequest-intent */
export type MedicationRequestIntentCode = "proposal" | "plan" | "order" | "original-order" | "reflex-order" | "filler-order" | "instance-order" | "option";

/** http://hl7.org/fhir/ValueSet/medicationrequest-status */
export type MedicationrequestStatusCode = "active" | "on-hold" | "cancelled" | "completed" | "entered-in-error" | "stopped" | "draft" | "unknown";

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

/** http://hl7.org/fhir/ValueSet/nutritionproduct-status */
export type NutritionProductStatusCode = "active" | "inactive" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/observation-range-category */
export type ObservationRangeCategoryCode = "reference" | "critical" | "absolute";

/** http://hl7.org/fhir/ValueSet/observation-status */
export type ObservationStatusCode = "registered" | "preliminary" | "final" | "amended" | "corrected" | "cancelled" | "entered-in-error" | "unknown";

/** http://hl7.org/fhir/ValueSet/operation-kind */
export type OperationKindCode = "operation" | "query";

/** http://hl7.org/fhir/ValueSet/operation-parameter-use */
export type OperationParameterUseCode = "in" | "out";

/** http://hl7.org/fhir/ValueSet/orientation-type */
export type OrientationTypeCode = "sense" | "antisense";

/** http://hl7.org/fhir/ValueSet/participantrequired */
export type ParticipantRequiredCode = "required" | "optional" | "information-only";

/** http://hl7.org/fhir/ValueSet/participationstatus */
export type ParticipationStatusCode = "accepted" | "declined" | "tentative" | "needs-action";

/** http://hl7.org/fhir/ValueSet/permitted-data-type */
export type ObservationDataTypeCode = "Quantity" | "CodeableConcept" | "string" | "boolean" | "integer" | "Range" | "Ratio" | "SampledData" | "time" | "dateTime" | "Period";

/** http://hl7.org/fhir/ValueSet/product-category */
export type BiologicallyDerivedProductCategoryCode = "organ" | "tissue" | "fluid" | "cells" | "biologicalAgent";

/** http://hl7.org/fhir/ValueSet/product-status */
export type BiologicallyDerivedProductStatusCode = "available" | "unavailable";

/** http://hl7.org/fhir/ValueSet/product-storage-scale */
export type BiologicallyDerivedProductStorageScaleCode = "farenheit" | "celsius" | "kelvin";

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
export type RelatedArtifactTypeCode = "documentation" | "justification" | "citation" | "predecessor" | "successor" | "derived-from" | "depends-on" | "composed-of";

/** http://hl7.org/fhir/ValueSet/relation-type */
export type CatalogEntryRelationTypeCode = "triggers" | "is-replaced-by";

/** http://hl7.org/fhir/ValueSet/remittance-outcome */
export type RemittanceOutcomeCode = "queued" | "complete" | "error" | "partial";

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

/** http://hl7.org/fhir/ValueSet/repository-type */
export type RepositoryTypeCode = "directlink" | "openapi" | "login" | "oauth" | "other";

/** http://hl7.org/fhir/ValueSet/request-intent */
export type RequestIntentCode = "proposal" | "plan" | "directive" | "order" | "original-order" | "reflex-order" | "filler-order" | "instance-order" | "option";

/** http://hl7.org/fhir/ValueSet/request-priority */
export type RequestPriorityCode = "routine" | "urgent" | "asap" | "stat";

/** http://hl7.org/fhir/ValueSet/request-resource-types */
export type RequestResourceTypeCode = "Appointment" | "AppointmentResponse" | "CarePlan" | "Claim" | "CommunicationRequest" | "Contract" | "DeviceRequest" | "EnrollmentRequest" | "ImmunizationRecommendation" | "MedicationRequest" | "NutritionOrder" | "ServiceRequest" | "SupplyRequest" | "Task" | "VisionPrescription";

/** http://hl7.org/fhir/ValueSet/request-status */
export type RequestStatusCode = "draft" | "active" | "on-hold" | "revoked" | "completed" | "entered-in-error" | "unknown";

/** http://hl7.org/fhir/ValueSet/research-element-type */
export type ResearchElementTypeCode = "population" | "exposure" | "outcome";

/** http://hl7.org/fhir/ValueSet/research-study-status */
export type ResearchStudyStatusCode = "active" | "administratively-completed" | "approved" | "closed-to-accrual" | "closed-to-accrual-and-intervention" | "completed" | "disapproved" | "in-review" | "temporarily-closed-to-accrual" | "temporarily-closed-to-accrual-and-intervention" | "withdrawn";

/** http://hl7.org/fhir/ValueSet/research-subject-status */
export type ResearchSubjectStatusCode = "candidate" | "eligible" | "follow-up" | "ineligible" | "not-registered" | "off-study" | "on-study" | "on-study-intervention" | "on-study-observation" | "pending-on-study" | "potential-candidate" | "screening" | "withdrawn";

/** http://hl7.org/fhir/ValueSet/resource-aggregation-mode */
export type AggregationModeCode = "contained" | "referenced" | "bundled";

/** http://hl7.org/fhir/ValueSet/resource-slicing-rules */
export type SlicingRulesCode = "closed" | "open" | "openAtEnd";

/** http://hl7.org/fhir/ValueSet/resource-types */
export type ResourceTypeCode = "Resource" | "Binary" | "Bundle" | "DomainResource" | "Account" | "ActivityDefinition" | "AdministrableProductDefinition" | "AdverseEvent" | "AllergyIntolerance" | "Appointment" | "AppointmentResponse" | "AuditEvent" | "Basic" | "BiologicallyDerivedProduct" | "BodyStructure" | "CapabilityStatement" | "CarePlan" | "CareTeam" | "CatalogEntry" | "ChargeItem" | "ChargeItemDefinition" | "Citation" | "Claim" | "ClaimResponse" | "ClinicalImpression" | "ClinicalUseDefinition" | "CodeSystem" | "Communication" | "CommunicationRequest" | "CompartmentDefinition" | "Composition" | "ConceptMap" | "Condition" | "Consent" | "Contract" | "Coverage" | "CoverageEligibilityRequest" | "CoverageEligibilityResponse" | "DetectedIssue" | "Device" | "DeviceDefinition" | "DeviceMetric" | "DeviceRequest" | "DeviceUseStatement" | "DiagnosticReport" | "DocumentManifest" | "DocumentReference" | "Encounter" | "Endpoint" | "EnrollmentRequest" | "EnrollmentResponse" | "EpisodeOfCare" | "EventDefinition" | "Evidence" | "EvidenceReport" | "EvidenceVariable" | "ExampleScenario" | "ExplanationOfBenefit" | "FamilyMemberHistory" | "Flag" | "Goal" | "GraphDefinition" | "Group" | "GuidanceResponse" | "HealthcareService" | "ImagingStudy" | "Immunization" | "ImmunizationEvaluation" | "ImmunizationRecommendation" | "ImplementationGuide" | "Ingredient" | "InsurancePlan" | "Invoice" | "Library" | "Linkage" | "List" | "Location" | "ManufacturedItemDefinition" | "Measure" | "MeasureReport" | "Media" | "Medication" | "MedicationAdministration" | "MedicationDispense" | "MedicationKnowledge" | "MedicationRequest" | "MedicationStatement" | "MedicinalProductDefinition" | "MessageDefinition" | "MessageHeader" | "MolecularSequence" | "NamingSystem" | "NutritionOrder" | "NutritionProduct" | "Observation" | "ObservationDefinition" | "OperationDefinition" | "OperationOutcome" | "Organization" | "OrganizationAffiliation" | "PackagedProductDefinition" | "Patient" | "PaymentNotice" | "PaymentReconciliation" | "Person" | "PlanDefinition" | "Practitioner" | "PractitionerRole" | "Procedure" | "Provenance" | "Questionnaire" | "QuestionnaireResponse" | "RegulatedAuthorization" | "RelatedPerson" | "RequestGroup" | "ResearchDefinition" | "ResearchElementDefinition" | "ResearchStudy" | "ResearchSubject" | "RiskAssessment" | "Schedule" | "SearchParameter" | "ServiceRequest" | "Slot" | "Specimen" | "SpecimenDefinition" | "StructureDefinition" | "StructureMap" | "Subscription" | "SubscriptionStatus" | "SubscriptionTopic" | "Substance" | "SubstanceDefinition" | "SupplyDelivery" | "SupplyRequest" | "Task" | "TerminologyCapabilities" | "TestReport" | "TestScript" | "ValueSet" | "VerificationResult" | "VisionPrescription" | "Parameters";

/** http://hl7.org/fhir/ValueSet/response-code */
export type ResponseTypeCode = "ok" | "transient-error" | "fatal-error";

/** http://hl7.org/fhir/ValueSet/restful-capability-mode */
export type RestfulCapabilityModeCode = "client" | "server";

/** http://hl7.org/fhir/ValueSet/search-comparator */
export type SearchComparatorCode = "eq" | "ne" | "gt" | "lt" | "ge" | "le" | "sa" | "eb" | "ap";

/** http://hl7.org/fhir/ValueSet/search-entry-mode */
export type SearchEntryModeCode = "match" | "include" | "outcome";

/** http://hl7.org/fhir/ValueSet/search-modifier-code */
export type SearchModifierCode = "missing" | "exact" | "contains" | "not" | "text" | "in" | "not-in" | "below" | "above" | "type" | "identifier" | "ofType";

/** http://hl7.org/fhir/ValueSet/search-param-type */
export type SearchParamTypeCode = "number" | "date" | "string" | "token" | "reference" | "composite" | "quantity" | "uri" | "special";

/** http://hl7.org/fhir/ValueSet/search-xpath-usage */
export type XPathUsageTypeCode = "normal" | "phonetic" | "nearby" | "distance" | "other";

/** http://hl7.org/fhir/ValueSet/sequence-type */
export type SequenceTypeCode = "aa" | "dna" | "rna";

/** http://hl7.org/fhir/ValueSet/slotstatus */
export type SlotStatusCode = "busy" | "free" | "busy-unavailable" | "busy-tentative" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/sort-direction */
export type SortDirectionCode = "ascending" | "descending";

/** http://hl7.org/fhir/ValueSet/spdx-license */
export type SPDXLicenseCode = "not-open-source" | "0BSD" | "AAL" | "Abstyles" | "Adobe-2006" | "Adobe-Glyph" | "ADSL" | "AFL-1.1" | "AFL-1.2" | "AFL-2.0" | "AFL-2.1" | "AFL-3.0" | "Afmparse" | "AGPL-1.0-only" | "AGPL-1.0-or-later" | "AGPL-3.0-only" | "AGPL-3.0-or-later" | "Aladdin" | "AMDPLPA" | "AML" | "AMPAS" | "ANTLR-PD" | "Apache-1.0" | "Apache-1.1" | "Apache-2.0" | "APAFML" | "APL-1.0" | "APSL-1.0" | "APSL-1.1" | "APSL-1.2" | "APSL-2.0" | "Artistic-1.0-cl8" | "Artistic-1.0-Perl" | "Artistic-1.0" | "Artistic-2.0" | "Bahyph" | "Barr" | "Beerware" | "BitTorrent-1.0" | "BitTorrent-1.1" | "Borceux" | "BSD-1-Clause" | "BSD-2-Clause-FreeBSD" | "BSD-2-Clause-NetBSD" | "BSD-2-Clause-Patent" | "BSD-2-Clause" | "BSD-3-Clause-Attribution" | "BSD-3-Clause-Clear" | "BSD-3-Clause-LBNL" | "BSD-3-Clause-No-Nuclear-License-2014" | "BSD-3-Clause-No-Nuclear-License" | "BSD-3-Clause-No-Nuclear-Warranty" | "BSD-3-Clause" | "BSD-4-Clause-UC" | "BSD-4-Clause" | "BSD-Protection" | "BSD-Source-Code" | "BSL-1.0" | "bzip2-1.0.5" | "bzip2-1.0.6" | "Caldera" | "CATOSL-1.1" | "CC-BY-1.0" | "CC-BY-2.0" | "CC-BY-2.5" | "CC-BY-3.0" | "CC-BY-4.0" | "CC-BY-NC-1.0" | "CC-BY-NC-2.0" | "CC-BY-NC-2.5" | "CC-BY-NC-3.0" | "CC-BY-NC-4.0" | "CC-BY-NC-ND-1.0" | "CC-BY-NC-ND-2.0" | "CC-BY-NC-ND-2.5" | "CC-BY-NC-ND-3.0" | "CC-BY-NC-ND-4.0" | "CC-BY-NC-SA-1.0" | "CC-BY-NC-SA-2.0" | "CC-BY-NC-SA-2.5" | "CC-BY-NC-SA-3.0" | "CC-BY-NC-SA-4.0" | "CC-BY-ND-1.0" | "CC-BY-ND-2.0" | "CC-BY-ND-2.5" | "CC-BY-ND-3.0" | "CC-BY-ND-4.0" | "CC-BY-SA-1.0" | "CC-BY-SA-2.0" | "CC-BY-SA-2.5" | "CC-BY-SA-3.0" | "CC-BY-SA-4.0" | "CC0-1.0" | "CDDL-1.0" | "CDDL-1.1" | "CDLA-Permissive-1.0" | "CDLA-Sharing-1.0" | "CECILL-1.0" | "CECILL-1.1" | "CECILL-2.0" | "CECILL-2.1" | "CECILL-B" | "CECILL-C" | "ClArtistic" | "CNRI-Jython" | "CNRI-Python-GPL-Compatible" | "CNRI-Python" | "Condor-1.1" | "CPAL-1.0" | "CPL-1.0" | "CPOL-1.02" | "Crossword" | "CrystalStacker" | "CUA-OPL-1.0" | "Cube" | "curl" | "D-FSL-1.0" | "diffmark" | "DOC" | "Dotseqn" | "DSDP" | "dvipdfm" | "ECL-1.0" | "ECL-2.0" | "EFL-1.0" | "EFL-2.0" | "eGenix" | "Entessa" | "EPL-1.0" | "EPL-2.0" | "ErlPL-1.1" | "EUDatagrid" | "EUPL-1.0" | "EUPL-1.1" | "EUPL-1.2" | "Eurosym" | "Fair" | "Frameworx-1.0" | "FreeImage" | "FSFAP" | "FSFUL" | "FSFULLR" | "FTL" | "GFDL-1.1-only" | "GFDL-1.1-or-later" | "GFDL-1.2-only" | "GFDL-1.2-or-later" | "GFDL-1.3-only" | "GFDL-1.3-or-later" | "Giftware" | "GL2PS" | "Glide" | "Glulxe" | "gnuplot" | "GPL-1.0-only" | "GPL-1.0-or-later" | "GPL-2.0-only" | "GPL-2.0-or-later" | "GPL-3.0-only" | "GPL-3.0-or-later" | "gSOAP-1.3b" | "HaskellReport" | "HPND" | "IBM-pibs" | "ICU" | "IJG" | "ImageMagick" | "iMatix" | "Imlib2" | "Info-ZIP" | "Intel-ACPI" | "Intel" | "Interbase-1.0" | "IPA" | "IPL-1.0" | "ISC" | "JasPer-2.0" | "JSON" | "LAL-1.2" | "LAL-1.3" | "Latex2e" | "Leptonica" | "LGPL-2.0-only" | "LGPL-2.0-or-later" | "LGPL-2.1-only" | "LGPL-2.1-or-later" | "LGPL-3.0-only" | "LGPL-3.0-or-later" | "LGPLLR" | "Libpng" | "libtiff" | "LiLiQ-P-1.1" | "LiLiQ-R-1.1" | "LiLiQ-Rplus-1.1" | "Linux-OpenIB" | "LPL-1.0" | "LPL-1.02" | "LPPL-1.0" | "LPPL-1.1" | "LPPL-1.2" | "LPPL-1.3a" | "LPPL-1.3c" | "MakeIndex" | "MirOS" | "MIT-0" | "MIT-advertising" | "MIT-CMU" | "MIT-enna" | "MIT-feh" | "MIT" | "MITNFA" | "Motosoto" | "mpich2" | "MPL-1.0" | "MPL-1.1" | "MPL-2.0-no-copyleft-exception" | "MPL-2.0" | "MS-PL" | "MS-RL" | "MTLL" | "Multics" | "Mup" | "NASA-1.3" | "Naumen" | "NBPL-1.0" | "NCSA" | "Net-SNMP" | "NetCDF" | "Newsletr" | "NGPL" | "NLOD-1.0" | "NLPL" | "Nokia" | "NOSL" | "Noweb" | "NPL-1.0" | "NPL-1.1" | "NPOSL-3.0" | "NRL" | "NTP" | "OCCT-PL" | "OCLC-2.0" | "ODbL-1.0" | "OFL-1.0" | "OFL-1.1" | "OGTSL" | "OLDAP-1.1" | "OLDAP-1.2" | "OLDAP-1.3" | "OLDAP-1.4" | "OLDAP-2.0.1" | "OLDAP-2.0" | "OLDAP-2.1" | "OLDAP-2.2.1" | "OLDAP-2.2.2" | "OLDAP-2.2" | "OLDAP-2.3" | "OLDAP-2.4" | "OLDAP-2.5" | "OLDAP-2.6" | "OLDAP-2.7" | "OLDAP-2.8" | "OML" | "OpenSSL" | "OPL-1.0" | "OSET-PL-2.1" | "OSL-1.0" | "OSL-1.1" | "OSL-2.0" | "OSL-2.1" | "OSL-3.0" | "PDDL-1.0" | "PHP-3.0" | "PHP-3.01" | "Plexus" | "PostgreSQL" | "psfrag" | "psutils" | "Python-2.0" | "Qhull" | "QPL-1.0" | "Rdisc" | "RHeCos-1.1" | "RPL-1.1" | "RPL-1.5" | "RPSL-1.0" | "RSA-MD" | "RSCPL" | "Ruby" | "SAX-PD" | "Saxpath" | "SCEA" | "Sendmail" | "SGI-B-1.0" | "SGI-B-1.1" | "SGI-B-2.0" | "SimPL-2.0" | "SISSL-1.2" | "SISSL" | "Sleepycat" | "SMLNJ" | "SMPPL" | "SNIA" | "Spencer-86" | "Spencer-94" | "Spencer-99" | "SPL-1.0" | "SugarCRM-1.1.3" | "SWL" | "TCL" | "TCP-wrappers" | "TMate" | "TORQUE-1.1" | "TOSL" | "Unicode-DFS-2015" | "Unicode-DFS-2016" | "Unicode-TOU" | "Unlicense" | "UPL-1.0" | "Vim" | "VOSTROM" | "VSL-1.0" | "W3C-19980720" | "W3C-20150513" | "W3C" | "Watcom-1.0" | "Wsuipa" | "WTFPL" | "X11" | "Xerox" | "XFree86-1.1" | "xinetd" | "Xnet" | "xpp" | "XSkat" | "YPL-1.0" | "YPL-1.1" | "Zed" | "Zend-2.0" | "Zimbra-1.3" | "Zimbra-1.4" | "zlib-acknowledgement" | "Zlib" | "ZPL-1.1" | "ZPL-2.0" | "ZPL-2.1";

/** http://hl7.org/fhir/ValueSet/specimen-contained-preference */
export type SpecimenContainedPreferenceCode = "preferred" | "alternate";

/** http://hl7.org/fhir/ValueSet/specimen-status */
export type SpecimenStatusCode = "available" | "unavailable" | "unsatisfactory" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/strand-type */
export type StrandTypeCode = "watson" | "crick";

/** http://hl7.org/fhir/ValueSet/structure-definition-kind */
export type StructureDefinitionKindCode = "primitive-type" | "complex-type" | "resource" | "logical";

/** http://hl7.org/fhir/ValueSet/subscription-channel-type */
export type SubscriptionChannelTypeCode = "rest-hook" | "websocket" | "email" | "sms" | "message";

/** http://hl7.org/fhir/ValueSet/subscription-notification-type */
export type SubscriptionNotificationTypeCode = "handshake" | "heartbeat" | "event-notification" | "query-status" | "query-event";

/** http://hl7.org/fhir/ValueSet/subscription-search-modifier */
export type SubscriptionSearchModifierCode = "=" | "eq" | "ne" | "gt" | "lt" | "ge" | "le" | "sa" | "eb" | "ap" | "above" | "below" | "in" | "not-in" | "of-type";

/** http://hl7.org/fhir/ValueSet/subscription-status */
export type SubscriptionStatusCode = "requested" | "active" | "error" | "off";

/** http://hl7.org/fhir/ValueSet/subscriptiontopic-cr-behavior */
export type CriteriaNotExistsBehaviorCode = "test-passes" | "test-fails";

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

/** http://hl7.org/fhir/ValueSet/task-intent */
export type TaskIntentCode = "unknown" | "proposal" | "plan" | "order" | "original-order" | "reflex-order" | "filler-order" | "instance-order" | "option";

/** http://hl7.org/fhir/ValueSet/task-status */
export type TaskStatusCode = "draft" | "requested" | "received" | "accepted" | "rejected" | "ready" | "cancelled" | "in-progress" | "on-hold" | "failed" | "completed" | "entered-in-error";

/** http://hl7.org/fhir/ValueSet/trigger-type */
export type TriggerTypeCode = "named-event" | "periodic" | "data-changed" | "data-added" | "data-modified" | "data-removed" | "data-accessed" | "data-access-ended";

/** http://hl7.org/fhir/ValueSet/type-derivation-rule */
export type TypeDerivationRuleCode = "specialization" | "constraint";

/** http://hl7.org/fhir/ValueSet/type-restful-interaction */
export type TypeRestfulInteractionCode = "read" | "vread" | "update" | "patch" | "delete" | "history-instance" | "history-type" | "create" | "search-type";

/** http://hl7.org/fhir/ValueSet/udi-entry-type */
export type UDIEntryTypeCode = "barcode" | "rfid" | "manual" | "card" | "self-reported" | "unknown";

/** http://hl7.org/fhir/ValueSet/units-of-time */
export type UnitsOfTimeCode = "s" | "min" | "h" | "d" | "wk" | "mo" | "a";

/** http://hl7.org/fhir/ValueSet/variable-handling */
export type EvidenceVariableHandlingCode = "continuous" | "dichotomous" | "ordinal" | "polychotomous";

/** http://hl7.org/fhir/ValueSet/variable-type */
export type VariableTypeCode = "dichotomous" | "continuous" | "descriptive";

/** http://hl7.org/fhir/ValueSet/verificationresult-status */
export type StatusCode = "attested" | "validated" | "in-process" | "req-revalid" | "val-fail" | "reval-fail";

/** http://hl7.org/fhir/ValueSet/versioning-policy */
export type ResourceVersionPolicyCode = "no-version" | "versioned" | "versioned-update";

/** http://hl7.org/fhir/ValueSet/vision-base-codes */
export type VisionBaseCode = "up" | "down" | "in" | "out";

/** http://hl7.org/fhir/ValueSet/vision-eye-codes */
export type VisionEyesCode = "right" | "left";

/** http://terminology.hl7.org/ValueSet/v3-Confidentiality */
export type ConfidentialityCode = "L" | "M" | "N" | "R" | "U" | "V";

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
  status: AccountStatusCode;
  _status?: Element;
  type?: CodeableConcept;
  name?: FhirString;
  _name?: Element;
  /** Refers to Patient, Device, Practitioner, PractitionerRole, Location, HealthcareService, Organization. */
  subject?: Reference[];
  servicePeriod?: Period;
  coverage?: AccountCoverage[];
  /** Refers to Organization. */
  owner?: Reference;
  description?: FhirString;
  _description?: Element;
  guarantor?: AccountGuarantor[];
  /** Refers to Account. */
  partOf?: Reference;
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
  subtitle?: FhirString;
  _subtitle?: Element;
  status: PublicationStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  subjectCodeableConcept?: CodeableConcept;
  /** Refers to Group. */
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
  usage?: FhirString;
  _usage?: Element;
  copyright?: FhirMarkdown;
  _copyright?: Element;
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
  kind?: RequestResourceTypeCode;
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
  timingDateTime?: FhirDateTime;
  _timingDateTime?: Element;
  timingAge?: Age;
  timingPeriod?: Period;
  timingRange?: Range;
  timingDuration?: Duration;
  /** Refers to Location. */
  location?: Reference;
  participant?: ActivityDefinitionParticipant[];
  /** Refers to Medication, Substance, Ingredient. */
  productReference?: Reference;
  productCodeableConcept?: CodeableConcept;
  quantity?: Quantity;
  dosage?: Dosage[];
  bodySite?: CodeableConcept[];
  /** Refers to SpecimenDefinition. */
  specimenRequirement?: Reference[];
  /** Refers to ObservationDefinition. */
  observationRequirement?: Reference[];
  /** Refers to ObservationDefinition. */
  observationResultRequirement?: Reference[];
  transform?: FhirCanonical;
  _transform?: Element;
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
  path: FhirString;
  _path?: Element;
  expression: Expression;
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
  valueAttachment?: Attachment;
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
  identifier?: Identifier;
  actuality: AdverseEventActualityCode;
  _actuality?: Element;
  category?: CodeableConcept[];
  event?: CodeableConcept;
  /** Refers to Patient, Group, Practitioner, RelatedPerson. */
  subject: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  date?: FhirDateTime;
  _date?: Element;
  detected?: FhirDateTime;
  _detected?: Element;
  recordedDate?: FhirDateTime;
  _recordedDate?: Element;
  /** Refers to Condition. */
  resultingCondition?: Reference[];
  /** Refers to Location. */
  location?: Reference;
  seriousness?: CodeableConcept;
  severity?: CodeableConcept;
  outcome?: CodeableConcept;
  /** Refers to Patient, Practitioner, PractitionerRole, RelatedPerson. */
  recorder?: Reference;
  /** Refers to Practitioner, PractitionerRole, Device. */
  contributor?: Reference[];
  suspectEntity?: AdverseEventSuspectEntity[];
  /** Refers to Condition, Observation, AllergyIntolerance, FamilyMemberHistory, Immunization, Procedure, Media, DocumentReference. */
  subjectMedicalHistory?: Reference[];
  /** Refers to DocumentReference. */
  referenceDocument?: Reference[];
  /** Refers to ResearchStudy. */
  study?: Reference[];
}

/** AdverseEvent.suspectEntity */
export interface AdverseEventSuspectEntity extends BackboneElement {
  /** Refers to Immunization, Procedure, Substance, Medication, MedicationAdministration, MedicationStatement, Device. */
  instance: Reference;
  causality?: AdverseEventSuspectEntityCausality[];
}

/** AdverseEvent.suspectEntity.causality */
export interface AdverseEventSuspectEntityCausality extends BackboneElement {
  assessment?: CodeableConcept;
  productRelatedness?: FhirString;
  _productRelatedness?: Element;
  /** Refers to Practitioner, PractitionerRole. */
  author?: Reference;
  method?: CodeableConcept;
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
  clinicalStatus?: CodeableConcept;
  verificationStatus?: CodeableConcept;
  type?: AllergyIntoleranceTypeCode;
  _type?: Element;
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
  /** Refers to Practitioner, PractitionerRole, Patient, RelatedPerson. */
  recorder?: Reference;
  /** Refers to Patient, RelatedPerson, Practitioner, PractitionerRole. */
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
  /** Refers to Practitioner, Patient, RelatedPerson, Organization. */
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
  cancelationReason?: CodeableConcept;
  serviceCategory?: CodeableConcept[];
  serviceType?: CodeableConcept[];
  specialty?: CodeableConcept[];
  appointmentType?: CodeableConcept;
  reasonCode?: CodeableConcept[];
  /** Refers to Condition, Procedure, Observation, ImmunizationRecommendation. */
  reasonReference?: Reference[];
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
  patientInstruction?: FhirString;
  _patientInstruction?: Element;
  /** Refers to ServiceRequest. */
  basedOn?: Reference[];
  participant: AppointmentParticipant[];
  requestedPeriod?: Period[];
}

/** Appointment.participant */
export interface AppointmentParticipant extends BackboneElement {
  type?: CodeableConcept[];
  /** Refers to Patient, Practitioner, PractitionerRole, RelatedPerson, Device, HealthcareService, Location. */
  actor?: Reference;
  required?: ParticipantRequiredCode;
  _required?: Element;
  status: ParticipationStatusCode;
  _status?: Element;
  period?: Period;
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
  /** Refers to Patient, Practitioner, PractitionerRole, RelatedPerson, Device, HealthcareService, Location. */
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
  url?: FhirUrl;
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
  period?: Period;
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
  type?: CodeableConcept;
  role?: CodeableConcept[];
  /** Refers to PractitionerRole, Practitioner, Organization, Device, Patient, RelatedPerson. */
  who?: Reference;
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
  /** Refers to PractitionerRole, Practitioner, Organization, Device, Patient, RelatedPerson. */
  observer: Reference;
  type?: Coding[];
}

/** AuditEvent.entity */
export interface AuditEventEntity extends BackboneElement {
  what?: Reference;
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
  valueString?: FhirString;
  _valueString?: Element;
  valueBase64Binary?: FhirBase64Binary;
  _valueBase64Binary?: Element;
}

export interface Basic extends DomainResource {
  resourceType: "Basic";
  identifier?: Identifier[];
  code: CodeableConcept;
  subject?: Reference;
  created?: FhirDate;
  _created?: Element;
  /** Refers to Practitioner, PractitionerRole, Patient, RelatedPerson, Organization. */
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
  identifier?: Identifier[];
  productCategory?: BiologicallyDerivedProductCategoryCode;
  _productCategory?: Element;
  productCode?: CodeableConcept;
  status?: BiologicallyDerivedProductStatusCode;
  _status?: Element;
  /** Refers to ServiceRequest. */
  request?: Reference[];
  quantity?: FhirInteger;
  _quantity?: Element;
  /** Refers to BiologicallyDerivedProduct. */
  parent?: Reference[];
  collection?: BiologicallyDerivedProductCollection;
  processing?: BiologicallyDerivedProductProcessing[];
  manipulation?: BiologicallyDerivedProductManipulation;
  storage?: BiologicallyDerivedProductStorage[];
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

/** BiologicallyDerivedProduct.processing */
export interface BiologicallyDerivedProductProcessing extends BackboneElement {
  description?: FhirString;
  _description?: Element;
  procedure?: CodeableConcept;
  /** Refers to Substance. */
  additive?: Reference;
  timeDateTime?: FhirDateTime;
  _timeDateTime?: Element;
  timePeriod?: Period;
}

/** BiologicallyDerivedProduct.manipulation */
export interface BiologicallyDerivedProductManipulation extends BackboneElement {
  description?: FhirString;
  _description?: Element;
  timeDateTime?: FhirDateTime;
  _timeDateTime?: Element;
  timePeriod?: Period;
}

/** BiologicallyDerivedProduct.storage */
export interface BiologicallyDerivedProductStorage extends BackboneElement {
  description?: FhirString;
  _description?: Element;
  temperature?: FhirDecimal;
  _temperature?: Element;
  scale?: BiologicallyDerivedProductStorageScaleCode;
  _scale?: Element;
  duration?: Period;
}

export interface BodyStructure extends DomainResource {
  resourceType: "BodyStructure";
  identifier?: Identifier[];
  active?: FhirBoolean;
  _active?: Element;
  morphology?: CodeableConcept;
  location?: CodeableConcept;
  locationQualifier?: CodeableConcept[];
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
  timestamp?: FhirInstant;
  _timestamp?: Element;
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
  description: FhirString;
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
  /** Refers to CarePlan. */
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
  author?: Reference;
  /** Refers to Patient, Practitioner, PractitionerRole, Device, RelatedPerson, Organization, CareTeam. */
  contributor?: Reference[];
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
  /** Refers to Appointment, CommunicationRequest, DeviceRequest, MedicationRequest, NutritionOrder, Task, ServiceRequest, VisionPrescription, RequestGroup. */
  reference?: Reference;
  detail?: CarePlanActivityDetail;
}

/** CarePlan.activity.detail */
export interface CarePlanActivityDetail extends BackboneElement {
  kind?: CarePlanActivityKindCode;
  _kind?: Element;
  instantiatesCanonical?: Array<FhirCanonical | null>;
  _instantiatesCanonical?: Array<Element | null>;
  instantiatesUri?: Array<FhirUri | null>;
  _instantiatesUri?: Array<Element | null>;
  code?: CodeableConcept;
  reasonCode?: CodeableConcept[];
  /** Refers to Condition, Observation, DiagnosticReport, DocumentReference. */
  reasonReference?: Reference[];
  /** Refers to Goal. */
  goal?: Reference[];
  status: CarePlanActivityStatusCode;
  _status?: Element;
  statusReason?: CodeableConcept;
  doNotPerform?: FhirBoolean;
  _doNotPerform?: Element;
  scheduledTiming?: Timing;
  scheduledPeriod?: Period;
  scheduledString?: FhirString;
  _scheduledString?: Element;
  /** Refers to Location. */
  location?: Reference;
  /** Refers to Practitioner, PractitionerRole, Organization, RelatedPerson, Patient, CareTeam, HealthcareService, Device. */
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
  /** Refers to Encounter. */
  encounter?: Reference;
  period?: Period;
  participant?: CareTeamParticipant[];
  reasonCode?: CodeableConcept[];
  /** Refers to Condition. */
  reasonReference?: Reference[];
  /** Refers to Organization. */
  managingOrganization?: Reference[];
  telecom?: ContactPoint[];
  note?: Annotation[];
}

/** CareTeam.participant */
export interface CareTeamParticipant extends BackboneElement {
  role?: CodeableConcept[];
  /** Refers to Practitioner, PractitionerRole, RelatedPerson, Patient, Organization, CareTeam. */
  member?: Reference;
  /** Refers to Organization. */
  onBehalfOf?: Reference;
  period?: Period;
}

export interface CatalogEntry extends DomainResource {
  resourceType: "CatalogEntry";
  identifier?: Identifier[];
  type?: CodeableConcept;
  orderable: FhirBoolean;
  _orderable?: Element;
  /** Refers to Medication, Device, Organization, Practitioner, PractitionerRole, HealthcareService, ActivityDefinition, PlanDefinition, SpecimenDefinition, ObservationDefinition, Binary. */
  referencedItem: Reference;
  additionalIdentifier?: Identifier[];
  classification?: CodeableConcept[];
  status?: PublicationStatusCode;
  _status?: Element;
  validityPeriod?: Period;
  validTo?: FhirDateTime;
  _validTo?: Element;
  lastUpdated?: FhirDateTime;
  _lastUpdated?: Element;
  additionalCharacteristic?: CodeableConcept[];
  additionalClassification?: CodeableConcept[];
  relatedEntry?: CatalogEntryRelatedEntry[];
}

/** CatalogEntry.relatedEntry */
export interface CatalogEntryRelatedEntry extends BackboneElement {
  relationtype: CatalogEntryRelationTypeCode;
  _relationtype?: Element;
  /** Refers to CatalogEntry. */
  item: Reference;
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
  /** Refers to Encounter, EpisodeOfCare. */
  context?: Reference;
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
  factorOverride?: FhirDecimal;
  _factorOverride?: Element;
  priceOverride?: Money;
  overrideReason?: FhirString;
  _overrideReason?: Element;
  /** Refers to Practitioner, PractitionerRole, Organization, Patient, Device, RelatedPerson. */
  enterer?: Reference;
  enteredDate?: FhirDateTime;
  _enteredDate?: Element;
  reason?: CodeableConcept[];
  /** Refers to DiagnosticReport, ImagingStudy, Immunization, MedicationAdministration, MedicationDispense, Observation, Procedure, SupplyDelivery. */
  service?: Reference[];
  /** Refers to Device, Medication, Substance. */
  productReference?: Reference;
  productCodeableConcept?: CodeableConcept;
  /** Refers to Account. */
  account?: Reference[];
  note?: Annotation[];
  supportingInformation?: Reference[];
}

/** ChargeItem.performer */
export interface ChargeItemPerformer extends BackboneElement {
  function?: CodeableConcept;
  /** Refers to Practitioner, PractitionerRole, Organization, CareTeam, Patient, Device, RelatedPerson. */
  actor: Reference;
}

export interface ChargeItemDefinition extends DomainResource {
  resourceType: "ChargeItemDefinition";
  url: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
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
  copyright?: FhirMarkdown;
  _copyright?: Element;
  approvalDate?: FhirDate;
  _approvalDate?: Element;
  lastReviewDate?: FhirDate;
  _lastReviewDate?: Element;
  effectivePeriod?: Period;
  code?: CodeableConcept;
  /** Refers to Medication, Substance, Device. */
  instance?: Reference[];
  applicability?: ChargeItemDefinitionApplicability[];
  propertyGroup?: ChargeItemDefinitionPropertyGroup[];
}

/** ChargeItemDefinition.applicability */
export interface ChargeItemDefinitionApplicability extends BackboneElement {
  description?: FhirString;
  _description?: Element;
  language?: FhirString;
  _language?: Element;
  expression?: FhirString;
  _expression?: Element;
}

/** ChargeItemDefinition.propertyGroup */
export interface ChargeItemDefinitionPropertyGroup extends BackboneElement {
  applicability?: ChargeItemDefinitionApplicability[];
  priceComponent?: ChargeItemDefinitionPropertyGroupPriceComponent[];
}

/** ChargeItemDefinition.propertyGroup.priceComponent */
export interface ChargeItemDefinitionPropertyGroupPriceComponent extends BackboneElement {
  type: InvoicePriceComponentTypeCode;
  _type?: Element;
  code?: CodeableConcept;
  factor?: FhirDecimal;
  _factor?: Element;
  amount?: Money;
}

export interface Citation extends DomainResource {
  resourceType: "Citation";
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
  purpose?: FhirMarkdown;
  _purpose?: Element;
  copyright?: FhirMarkdown;
  _copyright?: Element;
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
  relatesTo?: CitationRelatesTo[];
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

/** Citation.relatesTo */
export interface CitationRelatesTo extends BackboneElement {
  relationshipType: CodeableConcept;
  targetClassifier?: CodeableConcept[];
  targetUri?: FhirUri;
  _targetUri?: Element;
  targetIdentifier?: Identifier;
  targetReference?: Reference;
  targetAttachment?: Attachment;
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
  relationshipType: CodeableConcept;
  targetClassifier?: CodeableConcept[];
  targetUri?: FhirUri;
  _targetUri?: Element;
  targetIdentifier?: Identifier;
  targetReference?: Reference;
  targetAttachment?: Attachment;
}

/** Citation.citedArtifact.publicationForm */
export interface CitationCitedArtifactPublicationForm extends BackboneElement {
  publishedIn?: CitationCitedArtifactPublicationFormPublishedIn;
  periodicRelease?: CitationCitedArtifactPublicationFormPeriodicRelease;
  articleDate?: FhirDateTime;
  _articleDate?: Element;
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

/** Citation.citedArtifact.publicationForm.periodicRelease */
export interface CitationCitedArtifactPublicationFormPeriodicRelease extends BackboneElement {
  citedMedium?: CodeableConcept;
  volume?: FhirString;
  _volume?: Element;
  issue?: FhirString;
  _issue?: Element;
  dateOfPublication?: CitationCitedArtifactPublicationFormPeriodicReleaseDateOfPublication;
}

/** Citation.citedArtifact.publicationForm.periodicRelease.dateOfPublication */
export interface CitationCitedArtifactPublicationFormPeriodicReleaseDateOfPublication extends BackboneElement {
  date?: FhirDate;
  _date?: Element;
  year?: FhirString;
  _year?: Element;
  month?: FhirString;
  _month?: Element;
  day?: FhirString;
  _day?: Element;
  season?: FhirString;
  _season?: Element;
  text?: FhirString;
  _text?: Element;
}

/** Citation.citedArtifact.webLocation */
export interface CitationCitedArtifactWebLocation extends BackboneElement {
  type?: CodeableConcept;
  url?: FhirUri;
  _url?: Element;
}

/** Citation.citedArtifact.classification */
export interface CitationCitedArtifactClassification extends BackboneElement {
  type?: CodeableConcept;
  classifier?: CodeableConcept[];
  whoClassified?: CitationCitedArtifactClassificationWhoClassified;
}

/** Citation.citedArtifact.classification.whoClassified */
export interface CitationCitedArtifactClassificationWhoClassified extends BackboneElement {
  /** Refers to Person, Practitioner. */
  person?: Reference;
  /** Refers to Organization. */
  organization?: Reference;
  /** Refers to Organization. */
  publisher?: Reference;
  classifierCopyright?: FhirString;
  _classifierCopyright?: Element;
  freeToShare?: FhirBoolean;
  _freeToShare?: Element;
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
  name?: HumanName;
  initials?: FhirString;
  _initials?: Element;
  collectiveName?: FhirString;
  _collectiveName?: Element;
  identifier?: Identifier[];
  affiliationInfo?: CitationCitedArtifactContributorshipEntryAffiliationInfo[];
  address?: Address[];
  telecom?: ContactPoint[];
  contributionType?: CodeableConcept[];
  role?: CodeableConcept;
  contributionInstance?: CitationCitedArtifactContributorshipEntryContributionInstance[];
  correspondingContact?: FhirBoolean;
  _correspondingContact?: Element;
  listOrder?: FhirPositiveInt;
  _listOrder?: Element;
}

/** Citation.citedArtifact.contributorship.entry.affiliationInfo */
export interface CitationCitedArtifactContributorshipEntryAffiliationInfo extends BackboneElement {
  affiliation?: FhirString;
  _affiliation?: Element;
  role?: FhirString;
  _role?: Element;
  identifier?: Identifier[];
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
  /** Refers to Practitioner, PractitionerRole. */
  enterer?: Reference;
  /** Refers to Organization. */
  insurer?: Reference;
  /** Refers to Practitioner, PractitionerRole, Organization. */
  provider: Reference;
  priority: CodeableConcept;
  fundsReserve?: CodeableConcept;
  related?: ClaimRelatedClaim[];
  /** Refers to DeviceRequest, MedicationRequest, VisionPrescription. */
  prescription?: Reference;
  /** Refers to DeviceRequest, MedicationRequest, VisionPrescription. */
  originalPrescription?: Reference;
  payee?: ClaimPayee;
  /** Refers to ServiceRequest. */
  referral?: Reference;
  /** Refers to Location. */
  facility?: Reference;
  careTeam?: ClaimCareTeam[];
  supportingInfo?: ClaimSupportingInformation[];
  diagnosis?: ClaimDiagnosis[];
  procedure?: ClaimProcedure[];
  insurance: ClaimInsurance[];
  accident?: ClaimAccident;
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

/** Claim.careTeam */
export interface ClaimCareTeam extends BackboneElement {
  sequence: FhirPositiveInt;
  _sequence?: Element;
  /** Refers to Practitioner, PractitionerRole, Organization. */
  provider: Reference;
  responsible?: FhirBoolean;
  _responsible?: Element;
  role?: CodeableConcept;
  qualification?: CodeableConcept;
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
  packageCode?: CodeableConcept;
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
  productOrService: CodeableConcept;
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
  productOrService: CodeableConcept;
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
  productOrService: CodeableConcept;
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
  insurer: Reference;
  /** Refers to Practitioner, PractitionerRole, Organization. */
  requestor?: Reference;
  /** Refers to Claim. */
  request?: Reference;
  outcome: RemittanceOutcomeCode;
  _outcome?: Element;
  disposition?: FhirString;
  _disposition?: Element;
  preAuthRef?: FhirString;
  _preAuthRef?: Element;
  preAuthPeriod?: Period;
  payeeType?: CodeableConcept;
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

/** ClaimResponse.item */
export interface ClaimResponseItem extends BackboneElement {
  itemSequence: FhirPositiveInt;
  _itemSequence?: Element;
  noteNumber?: Array<FhirPositiveInt | null>;
  _noteNumber?: Array<Element | null>;
  adjudication: ClaimResponseAdjudication[];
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
  detailSequence: FhirPositiveInt;
  _detailSequence?: Element;
  noteNumber?: Array<FhirPositiveInt | null>;
  _noteNumber?: Array<Element | null>;
  adjudication: ClaimResponseAdjudication[];
  subDetail?: ClaimResponseSubDetail[];
}

/** ClaimResponse.item.detail.subDetail */
export interface ClaimResponseSubDetail extends BackboneElement {
  subDetailSequence: FhirPositiveInt;
  _subDetailSequence?: Element;
  noteNumber?: Array<FhirPositiveInt | null>;
  _noteNumber?: Array<Element | null>;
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
  /** Refers to Practitioner, PractitionerRole, Organization. */
  provider?: Reference[];
  productOrService: CodeableConcept;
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
  bodySite?: CodeableConcept;
  subSite?: CodeableConcept[];
  noteNumber?: Array<FhirPositiveInt | null>;
  _noteNumber?: Array<Element | null>;
  adjudication: ClaimResponseAdjudication[];
  detail?: ClaimResponseAddedItemDetail[];
}

/** ClaimResponse.addItem.detail */
export interface ClaimResponseAddedItemDetail extends BackboneElement {
  productOrService: CodeableConcept;
  modifier?: CodeableConcept[];
  quantity?: Quantity;
  unitPrice?: Money;
  factor?: FhirDecimal;
  _factor?: Element;
  net?: Money;
  noteNumber?: Array<FhirPositiveInt | null>;
  _noteNumber?: Array<Element | null>;
  adjudication: ClaimResponseAdjudication[];
  subDetail?: ClaimResponseAddedItemSubDetail[];
}

/** ClaimResponse.addItem.detail.subDetail */
export interface ClaimResponseAddedItemSubDetail extends BackboneElement {
  productOrService: CodeableConcept;
  modifier?: CodeableConcept[];
  quantity?: Quantity;
  unitPrice?: Money;
  factor?: FhirDecimal;
  _factor?: Element;
  net?: Money;
  noteNumber?: Array<FhirPositiveInt | null>;
  _noteNumber?: Array<Element | null>;
  adjudication: ClaimResponseAdjudication[];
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
  type?: NoteTypeCode;
  _type?: Element;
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
}

export interface ClinicalImpression extends DomainResource {
  resourceType: "ClinicalImpression";
  identifier?: Identifier[];
  status: ClinicalImpressionStatusCode;
  _status?: Element;
  statusReason?: CodeableConcept;
  code?: CodeableConcept;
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
  supportingInfo?: Reference[];
  note?: Annotation[];
}

/** ClinicalImpression.investigation */
export interface ClinicalImpressionInvestigation extends BackboneElement {
  code: CodeableConcept;
  /** Refers to Observation, QuestionnaireResponse, FamilyMemberHistory, DiagnosticReport, RiskAssessment, ImagingStudy, Media. */
  item?: Reference[];
}

/** ClinicalImpression.finding */
export interface ClinicalImpressionFinding extends BackboneElement {
  itemCodeableConcept?: CodeableConcept;
  /** Refers to Condition, Observation, Media. */
  itemReference?: Reference;
  basis?: FhirString;
  _basis?: Element;
}

export interface ClinicalUseDefinition extends DomainResource {
  resourceType: "ClinicalUseDefinition";
  identifier?: Identifier[];
  type: ClinicalUseDefinitionTypeCode;
  _type?: Element;
  category?: CodeableConcept[];
  /** Refers to MedicinalProductDefinition, Medication, ActivityDefinition, PlanDefinition, Device, DeviceDefinition, Substance. */
  subject?: Reference[];
  status?: CodeableConcept;
  contraindication?: ClinicalUseDefinitionContraindication;
  indication?: ClinicalUseDefinitionIndication;
  interaction?: ClinicalUseDefinitionInteraction;
  /** Refers to Group. */
  population?: Reference[];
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
  otherTherapy?: ClinicalUseDefinitionContraindicationOtherTherapy[];
}

/** ClinicalUseDefinition.contraindication.otherTherapy */
export interface ClinicalUseDefinitionContraindicationOtherTherapy extends BackboneElement {
  relationshipType: CodeableConcept;
  /** Refers to MedicinalProductDefinition, Medication, Substance, SubstanceDefinition, ActivityDefinition. */
  therapy: CodeableReference;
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
  /** Refers to MedicinalProductDefinition, Medication, Substance, ObservationDefinition. */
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

export interface CodeableConcept extends Element {
  coding?: Coding[];
  text?: FhirString;
  _text?: Element;
}

export interface CodeableReference extends Element {
  concept?: CodeableConcept;
  reference?: Reference;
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
  /** Refers to Device, Organization, Patient, Practitioner, PractitionerRole, RelatedPerson, Group, CareTeam, HealthcareService. */
  recipient?: Reference[];
  /** Refers to Device, Organization, Patient, Practitioner, PractitionerRole, RelatedPerson, HealthcareService. */
  sender?: Reference;
  reasonCode?: CodeableConcept[];
  /** Refers to Condition, Observation, DiagnosticReport, DocumentReference. */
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
  statusReason?: CodeableConcept;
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
  /** Refers to Device, Organization, Patient, Practitioner, PractitionerRole, RelatedPerson, Group, CareTeam, HealthcareService. */
  recipient?: Reference[];
  /** Refers to Device, Organization, Patient, Practitioner, PractitionerRole, RelatedPerson, HealthcareService. */
  sender?: Reference;
  reasonCode?: CodeableConcept[];
  /** Refers to Condition, Observation, DiagnosticReport, DocumentReference. */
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

export interface CompartmentDefinition extends DomainResource {
  resourceType: "CompartmentDefinition";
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
}

export interface Composition extends DomainResource {
  resourceType: "Composition";
  identifier?: Identifier;
  status: CompositionStatusCode;
  _status?: Element;
  type: CodeableConcept;
  category?: CodeableConcept[];
  subject?: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  date: FhirDateTime;
  _date?: Element;
  /** Refers to Practitioner, PractitionerRole, Device, Patient, RelatedPerson, Organization. */
  author: Reference[];
  title: FhirString;
  _title?: Element;
  confidentiality?: ConfidentialityCode;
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
  mode: CompositionAttestationModeCode;
  _mode?: Element;
  time?: FhirDateTime;
  _time?: Element;
  /** Refers to Patient, RelatedPerson, Practitioner, PractitionerRole, Organization. */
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
  /** Refers to Practitioner, PractitionerRole, Device, Patient, RelatedPerson, Organization. */
  author?: Reference[];
  focus?: Reference;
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
  sourceCanonical?: FhirCanonical;
  _sourceCanonical?: Element;
  targetUri?: FhirUri;
  _targetUri?: Element;
  targetCanonical?: FhirCanonical;
  _targetCanonical?: Element;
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
  equivalence: ConceptMapEquivalenceCode;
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
  system?: FhirCanonical;
  _system?: Element;
  value: FhirString;
  _value?: Element;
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
  url?: FhirCanonical;
  _url?: Element;
}

export interface Condition extends DomainResource {
  resourceType: "Condition";
  identifier?: Identifier[];
  clinicalStatus?: CodeableConcept;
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
  /** Refers to Practitioner, PractitionerRole, Patient, RelatedPerson. */
  recorder?: Reference;
  /** Refers to Practitioner, PractitionerRole, Patient, RelatedPerson. */
  asserter?: Reference;
  stage?: ConditionStage[];
  evidence?: ConditionEvidence[];
  note?: Annotation[];
}

/** Condition.stage */
export interface ConditionStage extends BackboneElement {
  summary?: CodeableConcept;
  /** Refers to ClinicalImpression, DiagnosticReport, Observation. */
  assessment?: Reference[];
  type?: CodeableConcept;
}

/** Condition.evidence */
export interface ConditionEvidence extends BackboneElement {
  code?: CodeableConcept[];
  detail?: Reference[];
}

export interface Consent extends DomainResource {
  resourceType: "Consent";
  identifier?: Identifier[];
  status: ConsentStateCode;
  _status?: Element;
  scope: CodeableConcept;
  category: CodeableConcept[];
  /** Refers to Patient. */
  patient?: Reference;
  dateTime?: FhirDateTime;
  _dateTime?: Element;
  /** Refers to Organization, Patient, Practitioner, RelatedPerson, PractitionerRole. */
  performer?: Reference[];
  /** Refers to Organization. */
  organization?: Reference[];
  sourceAttachment?: Attachment;
  /** Refers to Consent, DocumentReference, Contract, QuestionnaireResponse. */
  sourceReference?: Reference;
  policy?: ConsentPolicy[];
  policyRule?: CodeableConcept;
  verification?: ConsentVerification[];
  provision?: ConsentProvision;
}

/** Consent.policy */
export interface ConsentPolicy extends BackboneElement {
  authority?: FhirUri;
  _authority?: Element;
  uri?: FhirUri;
  _uri?: Element;
}

/** Consent.verification */
export interface ConsentVerification extends BackboneElement {
  verified: FhirBoolean;
  _verified?: Element;
  /** Refers to Patient, RelatedPerson. */
  verifiedWith?: Reference;
  verificationDate?: FhirDateTime;
  _verificationDate?: Element;
}

/** Consent.provision */
export interface ConsentProvision extends BackboneElement {
  type?: ConsentProvisionTypeCode;
  _type?: Element;
  period?: Period;
  actor?: ConsentProvisionActor[];
  action?: CodeableConcept[];
  securityLabel?: Coding[];
  purpose?: Coding[];
  class?: Coding[];
  code?: CodeableConcept[];
  dataPeriod?: Period;
  data?: ConsentProvisionData[];
  provision?: ConsentProvision[];
}

/** Consent.provision.actor */
export interface ConsentProvisionActor extends BackboneElement {
  role: CodeableConcept;
  /** Refers to Device, Group, CareTeam, Organization, Patient, Practitioner, RelatedPerson, PractitionerRole. */
  reference: Reference;
}

/** Consent.provision.data */
export interface ConsentProvisionData extends BackboneElement {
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
  reasonCode?: CodeableConcept[];
  /** Refers to Condition, Observation, DiagnosticReport, DocumentReference, Questionnaire, QuestionnaireResponse. */
  reasonReference?: Reference[];
  reason?: Array<FhirString | null>;
  _reason?: Array<Element | null>;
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
  status: FinancialResourceStatusCode;
  _status?: Element;
  type?: CodeableConcept;
  /** Refers to Patient, RelatedPerson, Organization. */
  policyHolder?: Reference;
  /** Refers to Patient, RelatedPerson. */
  subscriber?: Reference;
  subscriberId?: FhirString;
  _subscriberId?: Element;
  /** Refers to Patient. */
  beneficiary: Reference;
  dependent?: FhirString;
  _dependent?: Element;
  relationship?: CodeableConcept;
  period?: Period;
  /** Refers to Organization, Patient, RelatedPerson. */
  payor: Reference[];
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
}

/** Coverage.class */
export interface CoverageClass extends BackboneElement {
  type: CodeableConcept;
  value: FhirString;
  _value?: Element;
  name?: FhirString;
  _name?: Element;
}

/** Coverage.costToBeneficiary */
export interface CoverageCostToBeneficiary extends BackboneElement {
  type?: CodeableConcept;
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
  servicedDate?: FhirDate;
  _servicedDate?: Element;
  servicedPeriod?: Period;
  created: FhirDateTime;
  _created?: Element;
  /** Refers to Practitioner, PractitionerRole, Organization. */
  requestor?: Reference;
  /** Refers to CoverageEligibilityRequest. */
  request: Reference;
  outcome: RemittanceOutcomeCode;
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
}

export interface DataRequirement extends Element {
  type: FHIRAllTypesCode;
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

/** DataRequirement.sort */
export interface DataRequirementSort extends Element {
  path: FhirString;
  _path?: Element;
  direction: SortDirectionCode;
  _direction?: Element;
}

export interface DataType extends Element {}

export interface DetectedIssue extends DomainResource {
  resourceType: "DetectedIssue";
  identifier?: Identifier[];
  status: ObservationStatusCode;
  _status?: Element;
  code?: CodeableConcept;
  severity?: DetectedIssueSeverityCode;
  _severity?: Element;
  /** Refers to Patient. */
  patient?: Reference;
  identifiedDateTime?: FhirDateTime;
  _identifiedDateTime?: Element;
  identifiedPeriod?: Period;
  /** Refers to Practitioner, PractitionerRole, Device. */
  author?: Reference;
  implicated?: Reference[];
  evidence?: DetectedIssueEvidence[];
  detail?: FhirString;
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
}

export interface Device extends DomainResource {
  resourceType: "Device";
  identifier?: Identifier[];
  /** Refers to DeviceDefinition. */
  definition?: Reference;
  udiCarrier?: DeviceUdiCarrier[];
  status?: FHIRDeviceStatusCode;
  _status?: Element;
  statusReason?: CodeableConcept[];
  distinctIdentifier?: FhirString;
  _distinctIdentifier?: Element;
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
  deviceName?: DeviceDeviceName[];
  modelNumber?: FhirString;
  _modelNumber?: Element;
  partNumber?: FhirString;
  _partNumber?: Element;
  type?: CodeableConcept;
  specialization?: DeviceSpecialization[];
  version?: DeviceVersion[];
  property?: DeviceProperty[];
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
  /** Refers to Device. */
  parent?: Reference;
}

/** Device.udiCarrier */
export interface DeviceUdiCarrier extends BackboneElement {
  deviceIdentifier?: FhirString;
  _deviceIdentifier?: Element;
  issuer?: FhirUri;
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

/** Device.deviceName */
export interface DeviceDeviceName extends BackboneElement {
  name: FhirString;
  _name?: Element;
  type: DeviceNameTypeCode;
  _type?: Element;
}

/** Device.specialization */
export interface DeviceSpecialization extends BackboneElement {
  systemType: CodeableConcept;
  version?: FhirString;
  _version?: Element;
}

/** Device.version */
export interface DeviceVersion extends BackboneElement {
  type?: CodeableConcept;
  component?: Identifier;
  value: FhirString;
  _value?: Element;
}

/** Device.property */
export interface DeviceProperty extends BackboneElement {
  type: CodeableConcept;
  valueQuantity?: Quantity[];
  valueCode?: CodeableConcept[];
}

export interface DeviceDefinition extends DomainResource {
  resourceType: "DeviceDefinition";
  identifier?: Identifier[];
  udiDeviceIdentifier?: DeviceDefinitionUdiDeviceIdentifier[];
  manufacturerString?: FhirString;
  _manufacturerString?: Element;
  /** Refers to Organization. */
  manufacturerReference?: Reference;
  deviceName?: DeviceDefinitionDeviceName[];
  modelNumber?: FhirString;
  _modelNumber?: Element;
  type?: CodeableConcept;
  specialization?: DeviceDefinitionSpecialization[];
  version?: Array<FhirString | null>;
  _version?: Array<Element | null>;
  safety?: CodeableConcept[];
  shelfLifeStorage?: ProductShelfLife[];
  physicalCharacteristics?: ProdCharacteristic;
  languageCode?: CodeableConcept[];
  capability?: DeviceDefinitionCapability[];
  property?: DeviceDefinitionProperty[];
  /** Refers to Organization. */
  owner?: Reference;
  contact?: ContactPoint[];
  url?: FhirUri;
  _url?: Element;
  onlineInformation?: FhirUri;
  _onlineInformation?: Element;
  note?: Annotation[];
  quantity?: Quantity;
  /** Refers to DeviceDefinition. */
  parentDevice?: Reference;
  material?: DeviceDefinitionMaterial[];
}

/** DeviceDefinition.udiDeviceIdentifier */
export interface DeviceDefinitionUdiDeviceIdentifier extends BackboneElement {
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

/** DeviceDefinition.specialization */
export interface DeviceDefinitionSpecialization extends BackboneElement {
  systemType: FhirString;
  _systemType?: Element;
  version?: FhirString;
  _version?: Element;
}

/** DeviceDefinition.capability */
export interface DeviceDefinitionCapability extends BackboneElement {
  type: CodeableConcept;
  description?: CodeableConcept[];
}

/** DeviceDefinition.property */
export interface DeviceDefinitionProperty extends BackboneElement {
  type: CodeableConcept;
  valueQuantity?: Quantity[];
  valueCode?: CodeableConcept[];
}

/** DeviceDefinition.material */
export interface DeviceDefinitionMaterial extends BackboneElement {
  substance: CodeableConcept;
  alternate?: FhirBoolean;
  _alternate?: Element;
  allergenicIndicator?: FhirBoolean;
  _allergenicIndicator?: Element;
}

export interface DeviceMetric extends DomainResource {
  resourceType: "DeviceMetric";
  identifier?: Identifier[];
  type: CodeableConcept;
  unit?: CodeableConcept;
  /** Refers to Device. */
  source?: Reference;
  /** Refers to Device. */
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
  instantiatesCanonical?: Array<FhirCanonical | null>;
  _instantiatesCanonical?: Array<Element | null>;
  instantiatesUri?: Array<FhirUri | null>;
  _instantiatesUri?: Array<Element | null>;
  basedOn?: Reference[];
  priorRequest?: Reference[];
  groupIdentifier?: Identifier;
  status?: RequestStatusCode;
  _status?: Element;
  intent: RequestIntentCode;
  _intent?: Element;
  priority?: RequestPriorityCode;
  _priority?: Element;
  /** Refers to Device. */
  codeReference?: Reference;
  codeCodeableConcept?: CodeableConcept;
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
  performerType?: CodeableConcept;
  /** Refers to Practitioner, PractitionerRole, Organization, CareTeam, HealthcareService, Patient, Device, RelatedPerson. */
  performer?: Reference;
  reasonCode?: CodeableConcept[];
  /** Refers to Condition, Observation, DiagnosticReport, DocumentReference. */
  reasonReference?: Reference[];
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

export interface DeviceUseStatement extends DomainResource {
  resourceType: "DeviceUseStatement";
  identifier?: Identifier[];
  /** Refers to ServiceRequest. */
  basedOn?: Reference[];
  status: DeviceUseStatementStatusCode;
  _status?: Element;
  /** Refers to Patient, Group. */
  subject: Reference;
  /** Refers to ServiceRequest, Procedure, Claim, Observation, QuestionnaireResponse, DocumentReference. */
  derivedFrom?: Reference[];
  timingTiming?: Timing;
  timingPeriod?: Period;
  timingDateTime?: FhirDateTime;
  _timingDateTime?: Element;
  recordedOn?: FhirDateTime;
  _recordedOn?: Element;
  /** Refers to Patient, Practitioner, PractitionerRole, RelatedPerson. */
  source?: Reference;
  /** Refers to Device. */
  device: Reference;
  reasonCode?: CodeableConcept[];
  /** Refers to Condition, Observation, DiagnosticReport, DocumentReference, Media. */
  reasonReference?: Reference[];
  bodySite?: CodeableConcept;
  note?: Annotation[];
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
  /** Refers to Patient, Group, Device, Location, Organization, Procedure, Practitioner, Medication, Substance. */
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
  /** Refers to ImagingStudy. */
  imagingStudy?: Reference[];
  media?: DiagnosticReportMedia[];
  conclusion?: FhirString;
  _conclusion?: Element;
  conclusionCode?: CodeableConcept[];
  presentedForm?: Attachment[];
}

/** DiagnosticReport.media */
export interface DiagnosticReportMedia extends BackboneElement {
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
  /** Refers to Practitioner, PractitionerRole, Organization, Device, Patient, RelatedPerson. */
  author?: Reference[];
  /** Refers to Patient, Practitioner, PractitionerRole, RelatedPerson, Organization. */
  recipient?: Reference[];
  source?: FhirUri;
  _source?: Element;
  description?: FhirString;
  _description?: Element;
  content: Reference[];
  related?: DocumentManifestRelated[];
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
  type?: CodeableConcept;
  category?: CodeableConcept[];
  /** Refers to Patient, Practitioner, Group, Device. */
  subject?: Reference;
  date?: FhirInstant;
  _date?: Element;
  /** Refers to Practitioner, PractitionerRole, Organization, Device, Patient, RelatedPerson. */
  author?: Reference[];
  /** Refers to Practitioner, PractitionerRole, Organization. */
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
  /** Refers to Encounter, EpisodeOfCare. */
  encounter?: Reference[];
  event?: CodeableConcept[];
  period?: Period;
  facilityType?: CodeableConcept;
  practiceSetting?: CodeableConcept;
  /** Refers to Patient. */
  sourcePatientInfo?: Reference;
  related?: Reference[];
}

export interface Dosage extends BackboneElement {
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
  doseAndRate?: DosageDoseAndRate[];
  maxDosePerPeriod?: Ratio;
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

export interface ElementDefinition extends BackboneElement {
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
  defaultValueContributor?: Contributor;
  defaultValueDataRequirement?: DataRequirement;
  defaultValueExpression?: Expression;
  defaultValueParameterDefinition?: ParameterDefinition;
  defaultValueRelatedArtifact?: RelatedArtifact;
  defaultValueTriggerDefinition?: TriggerDefinition;
  defaultValueUsageContext?: UsageContext;
  defaultValueDosage?: Dosage;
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
  fixedContributor?: Contributor;
  fixedDataRequirement?: DataRequirement;
  fixedExpression?: Expression;
  fixedParameterDefinition?: ParameterDefinition;
  fixedRelatedArtifact?: RelatedArtifact;
  fixedTriggerDefinition?: TriggerDefinition;
  fixedUsageContext?: UsageContext;
  fixedDosage?: Dosage;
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
  patternContributor?: Contributor;
  patternDataRequirement?: DataRequirement;
  patternExpression?: Expression;
  patternParameterDefinition?: ParameterDefinition;
  patternRelatedArtifact?: RelatedArtifact;
  patternTriggerDefinition?: TriggerDefinition;
  patternUsageContext?: UsageContext;
  patternDosage?: Dosage;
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
  valueContributor?: Contributor;
  valueDataRequirement?: DataRequirement;
  valueExpression?: Expression;
  valueParameterDefinition?: ParameterDefinition;
  valueRelatedArtifact?: RelatedArtifact;
  valueTriggerDefinition?: TriggerDefinition;
  valueUsageContext?: UsageContext;
  valueDosage?: Dosage;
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
  expression?: FhirString;
  _expression?: Element;
  xpath?: FhirString;
  _xpath?: Element;
  source?: FhirCanonical;
  _source?: Element;
}

/** ElementDefinition.binding */
export interface ElementDefinitionBinding extends Element {
  strength: BindingStrengthCode;
  _strength?: Element;
  description?: FhirString;
  _description?: Element;
  valueSet?: FhirCanonical;
  _valueSet?: Element;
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

export interface Encounter extends DomainResource {
  resourceType: "Encounter";
  identifier?: Identifier[];
  status: EncounterStatusCode;
  _status?: Element;
  statusHistory?: EncounterStatusHistory[];
  class: Coding;
  classHistory?: EncounterClassHistory[];
  type?: CodeableConcept[];
  serviceType?: CodeableConcept;
  priority?: CodeableConcept;
  /** Refers to Patient, Group. */
  subject?: Reference;
  /** Refers to EpisodeOfCare. */
  episodeOfCare?: Reference[];
  /** Refers to ServiceRequest. */
  basedOn?: Reference[];
  participant?: EncounterParticipant[];
  /** Refers to Appointment. */
  appointment?: Reference[];
  period?: Period;
  length?: Duration;
  reasonCode?: CodeableConcept[];
  /** Refers to Condition, Procedure, Observation, ImmunizationRecommendation. */
  reasonReference?: Reference[];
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
  /** Refers to Practitioner, PractitionerRole, RelatedPerson. */
  individual?: Reference;
}

/** Encounter.diagnosis */
export interface EncounterDiagnosis extends BackboneElement {
  /** Refers to Condition, Procedure. */
  condition: Reference;
  use?: CodeableConcept;
  rank?: FhirPositiveInt;
  _rank?: Element;
}

/** Encounter.hospitalization */
export interface EncounterHospitalization extends BackboneElement {
  preAdmissionIdentifier?: Identifier;
  /** Refers to Location, Organization. */
  origin?: Reference;
  admitSource?: CodeableConcept;
  reAdmission?: CodeableConcept;
  dietPreference?: CodeableConcept[];
  specialCourtesy?: CodeableConcept[];
  specialArrangement?: CodeableConcept[];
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
  physicalType?: CodeableConcept;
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
  address: FhirUrl;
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
  outcome?: RemittanceOutcomeCode;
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

export interface EventDefinition extends DomainResource {
  resourceType: "EventDefinition";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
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
  usage?: FhirString;
  _usage?: Element;
  copyright?: FhirMarkdown;
  _copyright?: Element;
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
  title?: FhirString;
  _title?: Element;
  /** Refers to Citation. */
  citeAsReference?: Reference;
  citeAsMarkdown?: FhirMarkdown;
  _citeAsMarkdown?: Element;
  status: PublicationStatusCode;
  _status?: Element;
  date?: FhirDateTime;
  _date?: Element;
  useContext?: UsageContext[];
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
  relatedArtifact?: RelatedArtifact[];
  description?: FhirMarkdown;
  _description?: Element;
  assertion?: FhirMarkdown;
  _assertion?: Element;
  note?: Annotation[];
  variableDefinition: EvidenceVariableDefinition[];
  synthesisType?: CodeableConcept;
  studyType?: CodeableConcept;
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
  description?: FhirString;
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
  description?: FhirString;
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
  description?: FhirString;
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
  description?: FhirString;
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
  targetIdentifier?: Identifier;
  /** Refers to EvidenceReport. */
  targetReference?: Reference;
}

/** EvidenceReport.section */
export interface EvidenceReportSection extends BackboneElement {
  title?: FhirString;
  _title?: Element;
  focus?: CodeableConcept;
  focusReference?: Reference;
  /** Refers to Person, Device, Group, Organization. */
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
  name?: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
  shortTitle?: FhirString;
  _shortTitle?: Element;
  subtitle?: FhirString;
  _subtitle?: Element;
  status: PublicationStatusCode;
  _status?: Element;
  date?: FhirDateTime;
  _date?: Element;
  description?: FhirMarkdown;
  _description?: Element;
  note?: Annotation[];
  useContext?: UsageContext[];
  publisher?: FhirString;
  _publisher?: Element;
  contact?: ContactDetail[];
  author?: ContactDetail[];
  editor?: ContactDetail[];
  reviewer?: ContactDetail[];
  endorser?: ContactDetail[];
  relatedArtifact?: RelatedArtifact[];
  actual?: FhirBoolean;
  _actual?: Element;
  characteristicCombination?: CharacteristicCombinationCode;
  _characteristicCombination?: Element;
  characteristic?: EvidenceVariableCharacteristic[];
  handling?: EvidenceVariableHandlingCode;
  _handling?: Element;
  category?: EvidenceVariableCategory[];
}

/** EvidenceVariable.characteristic */
export interface EvidenceVariableCharacteristic extends BackboneElement {
  description?: FhirString;
  _description?: Element;
  /** Refers to Group, EvidenceVariable. */
  definitionReference?: Reference;
  definitionCanonical?: FhirCanonical;
  _definitionCanonical?: Element;
  definitionCodeableConcept?: CodeableConcept;
  definitionExpression?: Expression;
  method?: CodeableConcept;
  /** Refers to Device, DeviceMetric. */
  device?: Reference;
  exclude?: FhirBoolean;
  _exclude?: Element;
  timeFromStart?: EvidenceVariableCharacteristicTimeFromStart;
  groupMeasure?: GroupMeasureCode;
  _groupMeasure?: Element;
}

/** EvidenceVariable.characteristic.timeFromStart */
export interface EvidenceVariableCharacteristicTimeFromStart extends BackboneElement {
  description?: FhirString;
  _description?: Element;
  quantity?: Quantity;
  range?: Range;
  note?: Annotation[];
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
  useContext?: UsageContext[];
  jurisdiction?: CodeableConcept[];
  copyright?: FhirMarkdown;
  _copyright?: Element;
  purpose?: FhirMarkdown;
  _purpose?: Element;
  actor?: ExampleScenarioActor[];
  instance?: ExampleScenarioInstance[];
  process?: ExampleScenarioProcess[];
  workflow?: Array<FhirCanonical | null>;
  _workflow?: Array<Element | null>;
}

/** ExampleScenario.actor */
export interface ExampleScenarioActor extends BackboneElement {
  actorId: FhirString;
  _actorId?: Element;
  type: ExampleScenarioActorTypeCode;
  _type?: Element;
  name?: FhirString;
  _name?: Element;
  description?: FhirMarkdown;
  _description?: Element;
}

/** ExampleScenario.instance */
export interface ExampleScenarioInstance extends BackboneElement {
  resourceId: FhirString;
  _resourceId?: Element;
  resourceType: ResourceTypeCode;
  _resourceType?: Element;
  name?: FhirString;
  _name?: Element;
  description?: FhirMarkdown;
  _description?: Element;
  version?: ExampleScenarioInstanceVersion[];
  containedInstance?: ExampleScenarioInstanceContainedInstance[];
}

/** ExampleScenario.instance.version */
export interface ExampleScenarioInstanceVersion extends BackboneElement {
  versionId: FhirString;
  _versionId?: Element;
  description: FhirMarkdown;
  _description?: Element;
}

/** ExampleScenario.instance.containedInstance */
export interface ExampleScenarioInstanceContainedInstance extends BackboneElement {
  resourceId: FhirString;
  _resourceId?: Element;
  versionId?: FhirString;
  _versionId?: Element;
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
  process?: ExampleScenarioProcess[];
  pause?: FhirBoolean;
  _pause?: Element;
  operation?: ExampleScenarioProcessStepOperation;
  alternative?: ExampleScenarioProcessStepAlternative[];
}

/** ExampleScenario.process.step.operation */
export interface ExampleScenarioProcessStepOperation extends BackboneElement {
  number: FhirString;
  _number?: Element;
  type?: FhirString;
  _type?: Element;
  name?: FhirString;
  _name?: Element;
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
  /** Refers to Practitioner, PractitionerRole. */
  enterer?: Reference;
  /** Refers to Organization. */
  insurer: Reference;
  /** Refers to Practitioner, PractitionerRole, Organization. */
  provider: Reference;
  priority?: CodeableConcept;
  fundsReserveRequested?: CodeableConcept;
  fundsReserve?: CodeableConcept;
  related?: ExplanationOfBenefitRelatedClaim[];
  /** Refers to MedicationRequest, VisionPrescription. */
  prescription?: Reference;
  /** Refers to MedicationRequest. */
  originalPrescription?: Reference;
  payee?: ExplanationOfBenefitPayee;
  /** Refers to ServiceRequest. */
  referral?: Reference;
  /** Refers to Location. */
  facility?: Reference;
  /** Refers to Claim. */
  claim?: Reference;
  /** Refers to ClaimResponse. */
  claimResponse?: Reference;
  outcome: RemittanceOutcomeCode;
  _outcome?: Element;
  disposition?: FhirString;
  _disposition?: Element;
  preAuthRef?: Array<FhirString | null>;
  _preAuthRef?: Array<Element | null>;
  preAuthRefPeriod?: Period[];
  careTeam?: ExplanationOfBenefitCareTeam[];
  supportingInfo?: ExplanationOfBenefitSupportingInformation[];
  diagnosis?: ExplanationOfBenefitDiagnosis[];
  procedure?: ExplanationOfBenefitProcedure[];
  precedence?: FhirPositiveInt;
  _precedence?: Element;
  insurance: ExplanationOfBenefitInsurance[];
  accident?: ExplanationOfBenefitAccident;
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
  qualification?: CodeableConcept;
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
  packageCode?: CodeableConcept;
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
  revenue?: CodeableConcept;
  category?: CodeableConcept;
  productOrService: CodeableConcept;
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
  revenue?: CodeableConcept;
  category?: CodeableConcept;
  productOrService: CodeableConcept;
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
  revenue?: CodeableConcept;
  category?: CodeableConcept;
  productOrService: CodeableConcept;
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
  itemSequence?: Array<FhirPositiveInt | null>;
  _itemSequence?: Array<Element | null>;
  detailSequence?: Array<FhirPositiveInt | null>;
  _detailSequence?: Array<Element | null>;
  subDetailSequence?: Array<FhirPositiveInt | null>;
  _subDetailSequence?: Array<Element | null>;
  /** Refers to Practitioner, PractitionerRole, Organization. */
  provider?: Reference[];
  productOrService: CodeableConcept;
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
  bodySite?: CodeableConcept;
  subSite?: CodeableConcept[];
  noteNumber?: Array<FhirPositiveInt | null>;
  _noteNumber?: Array<Element | null>;
  adjudication?: ExplanationOfBenefitAdjudication[];
  detail?: ExplanationOfBenefitAddedItemDetail[];
}

/** ExplanationOfBenefit.addItem.detail */
export interface ExplanationOfBenefitAddedItemDetail extends BackboneElement {
  productOrService: CodeableConcept;
  modifier?: CodeableConcept[];
  quantity?: Quantity;
  unitPrice?: Money;
  factor?: FhirDecimal;
  _factor?: Element;
  net?: Money;
  noteNumber?: Array<FhirPositiveInt | null>;
  _noteNumber?: Array<Element | null>;
  adjudication?: ExplanationOfBenefitAdjudication[];
  subDetail?: ExplanationOfBenefitAddedItemDetailSubDetail[];
}

/** ExplanationOfBenefit.addItem.detail.subDetail */
export interface ExplanationOfBenefitAddedItemDetailSubDetail extends BackboneElement {
  productOrService: CodeableConcept;
  modifier?: CodeableConcept[];
  quantity?: Quantity;
  unitPrice?: Money;
  factor?: FhirDecimal;
  _factor?: Element;
  net?: Money;
  noteNumber?: Array<FhirPositiveInt | null>;
  _noteNumber?: Array<Element | null>;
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
  type?: NoteTypeCode;
  _type?: Element;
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

export interface Expression extends Element {
  description?: FhirString;
  _description?: Element;
  name?: FhirId;
  _name?: Element;
  language: FhirCode;
  _language?: Element;
  expression?: FhirString;
  _expression?: Element;
  reference?: FhirUri;
  _reference?: Element;
}

export interface Extension extends Element {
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
  valueContributor?: Contributor;
  valueDataRequirement?: DataRequirement;
  valueExpression?: Expression;
  valueParameterDefinition?: ParameterDefinition;
  valueRelatedArtifact?: RelatedArtifact;
  valueTriggerDefinition?: TriggerDefinition;
  valueUsageContext?: UsageContext;
  valueDosage?: Dosage;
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
  reasonCode?: CodeableConcept[];
  /** Refers to Condition, Observation, AllergyIntolerance, QuestionnaireResponse, DiagnosticReport, DocumentReference. */
  reasonReference?: Reference[];
  note?: Annotation[];
  condition?: FamilyMemberHistoryCondition[];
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

export interface Flag extends DomainResource {
  resourceType: "Flag";
  identifier?: Identifier[];
  status: FlagStatusCode;
  _status?: Element;
  category?: CodeableConcept[];
  code: CodeableConcept;
  /** Refers to Patient, Location, Group, Organization, Practitioner, PlanDefinition, Medication, Procedure. */
  subject: Reference;
  period?: Period;
  /** Refers to Encounter. */
  encounter?: Reference;
  /** Refers to Device, Organization, Patient, Practitioner, PractitionerRole. */
  author?: Reference;
}

export interface Goal extends DomainResource {
  resourceType: "Goal";
  identifier?: Identifier[];
  lifecycleStatus: GoalLifecycleStatusCode;
  _lifecycleStatus?: Element;
  achievementStatus?: CodeableConcept;
  category?: CodeableConcept[];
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
  /** Refers to Patient, Practitioner, PractitionerRole, RelatedPerson. */
  expressedBy?: Reference;
  /** Refers to Condition, Observation, MedicationStatement, NutritionOrder, ServiceRequest, RiskAssessment. */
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
  profile?: FhirCanonical;
  _profile?: Element;
  link?: GraphDefinitionLink[];
}

/** GraphDefinition.link */
export interface GraphDefinitionLink extends BackboneElement {
  path?: FhirString;
  _path?: Element;
  sliceName?: FhirString;
  _sliceName?: Element;
  min?: FhirInteger;
  _min?: Element;
  max?: FhirString;
  _max?: Element;
  description?: FhirString;
  _description?: Element;
  target?: GraphDefinitionLinkTarget[];
}

/** GraphDefinition.link.target */
export interface GraphDefinitionLinkTarget extends BackboneElement {
  type: ResourceTypeCode;
  _type?: Element;
  params?: FhirString;
  _params?: Element;
  profile?: FhirCanonical;
  _profile?: Element;
  compartment?: GraphDefinitionLinkTargetCompartment[];
  link?: GraphDefinitionLink[];
}

/** GraphDefinition.link.target.compartment */
export interface GraphDefinitionLinkTargetCompartment extends BackboneElement {
  use: GraphCompartmentUseCode;
  _use?: Element;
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
  /** Refers to Patient, RelatedPerson, Practitioner, PractitionerRole, Device, Medication, Substance, Group. */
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
  reasonCode?: CodeableConcept[];
  /** Refers to Condition, Observation, DiagnosticReport, DocumentReference. */
  reasonReference?: Reference[];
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
  category?: CodeableConcept[];
  type?: CodeableConcept[];
  specialty?: CodeableConcept[];
  /** Refers to Location. */
  location?: Reference[];
  name?: FhirString;
  _name?: Element;
  comment?: FhirString;
  _comment?: Element;
  extraDetails?: FhirMarkdown;
  _extraDetails?: Element;
  photo?: Attachment;
  telecom?: ContactPoint[];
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
  availableTime?: HealthcareServiceAvailableTime[];
  notAvailable?: HealthcareServiceNotAvailable[];
  availabilityExceptions?: FhirString;
  _availabilityExceptions?: Element;
  /** Refers to Endpoint. */
  endpoint?: Reference[];
}

/** HealthcareService.eligibility */
export interface HealthcareServiceEligibility extends BackboneElement {
  code?: CodeableConcept;
  comment?: FhirMarkdown;
  _comment?: Element;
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

export interface ImagingStudy extends DomainResource {
  resourceType: "ImagingStudy";
  identifier?: Identifier[];
  status: ImagingStudyStatusCode;
  _status?: Element;
  modality?: Coding[];
  /** Refers to Patient, Device, Group. */
  subject: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  started?: FhirDateTime;
  _started?: Element;
  /** Refers to CarePlan, ServiceRequest, Appointment, AppointmentResponse, Task. */
  basedOn?: Reference[];
  /** Refers to Practitioner, PractitionerRole. */
  referrer?: Reference;
  /** Refers to Practitioner, PractitionerRole. */
  interpreter?: Reference[];
  /** Refers to Endpoint. */
  endpoint?: Reference[];
  numberOfSeries?: FhirUnsignedInt;
  _numberOfSeries?: Element;
  numberOfInstances?: FhirUnsignedInt;
  _numberOfInstances?: Element;
  /** Refers to Procedure. */
  procedureReference?: Reference;
  procedureCode?: CodeableConcept[];
  /** Refers to Location. */
  location?: Reference;
  reasonCode?: CodeableConcept[];
  /** Refers to Condition, Observation, Media, DiagnosticReport, DocumentReference. */
  reasonReference?: Reference[];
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
  modality: Coding;
  description?: FhirString;
  _description?: Element;
  numberOfInstances?: FhirUnsignedInt;
  _numberOfInstances?: Element;
  /** Refers to Endpoint. */
  endpoint?: Reference[];
  bodySite?: Coding;
  laterality?: Coding;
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
  /** Refers to Practitioner, PractitionerRole, Organization, CareTeam, Patient, Device, RelatedPerson. */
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
  status: ImmunizationStatusCode;
  _status?: Element;
  statusReason?: CodeableConcept;
  vaccineCode: CodeableConcept;
  /** Refers to Patient. */
  patient: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  occurrenceDateTime?: FhirDateTime;
  _occurrenceDateTime?: Element;
  occurrenceString?: FhirString;
  _occurrenceString?: Element;
  recorded?: FhirDateTime;
  _recorded?: Element;
  primarySource?: FhirBoolean;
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
  performer?: ImmunizationPerformer[];
  note?: Annotation[];
  reasonCode?: CodeableConcept[];
  /** Refers to Condition, Observation, DiagnosticReport. */
  reasonReference?: Reference[];
  isSubpotent?: FhirBoolean;
  _isSubpotent?: Element;
  subpotentReason?: CodeableConcept[];
  education?: ImmunizationEducation[];
  programEligibility?: CodeableConcept[];
  fundingSource?: CodeableConcept;
  reaction?: ImmunizationReaction[];
  protocolApplied?: ImmunizationProtocolApplied[];
}

/** Immunization.performer */
export interface ImmunizationPerformer extends BackboneElement {
  function?: CodeableConcept;
  /** Refers to Practitioner, PractitionerRole, Organization. */
  actor: Reference;
}

/** Immunization.education */
export interface ImmunizationEducation extends BackboneElement {
  documentType?: FhirString;
  _documentType?: Element;
  reference?: FhirUri;
  _reference?: Element;
  publicationDate?: FhirDateTime;
  _publicationDate?: Element;
  presentationDate?: FhirDateTime;
  _presentationDate?: Element;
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

/** Immunization.protocolApplied */
export interface ImmunizationProtocolApplied extends BackboneElement {
  series?: FhirString;
  _series?: Element;
  /** Refers to Organization. */
  authority?: Reference;
  targetDisease?: CodeableConcept[];
  doseNumberPositiveInt?: FhirPositiveInt;
  _doseNumberPositiveInt?: Element;
  doseNumberString?: FhirString;
  _doseNumberString?: Element;
  seriesDosesPositiveInt?: FhirPositiveInt;
  _seriesDosesPositiveInt?: Element;
  seriesDosesString?: FhirString;
  _seriesDosesString?: Element;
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
  description?: FhirString;
  _description?: Element;
  series?: FhirString;
  _series?: Element;
  doseNumberPositiveInt?: FhirPositiveInt;
  _doseNumberPositiveInt?: Element;
  doseNumberString?: FhirString;
  _doseNumberString?: Element;
  seriesDosesPositiveInt?: FhirPositiveInt;
  _seriesDosesPositiveInt?: Element;
  seriesDosesString?: FhirString;
  _seriesDosesString?: Element;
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
  targetDisease?: CodeableConcept;
  contraindicatedVaccineCode?: CodeableConcept[];
  forecastStatus: CodeableConcept;
  forecastReason?: CodeableConcept[];
  dateCriterion?: ImmunizationRecommendationRecommendationDateCriterion[];
  description?: FhirString;
  _description?: Element;
  series?: FhirString;
  _series?: Element;
  doseNumberPositiveInt?: FhirPositiveInt;
  _doseNumberPositiveInt?: Element;
  doseNumberString?: FhirString;
  _doseNumberString?: Element;
  seriesDosesPositiveInt?: FhirPositiveInt;
  _seriesDosesPositiveInt?: Element;
  seriesDosesString?: FhirString;
  _seriesDosesString?: Element;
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
  copyright?: FhirMarkdown;
  _copyright?: Element;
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
  resource: ImplementationGuideDefinitionResource[];
  page?: ImplementationGuideDefinitionPage;
  parameter?: ImplementationGuideDefinitionParameter[];
  template?: ImplementationGuideDefinitionTemplate[];
}

/** ImplementationGuide.definition.grouping */
export interface ImplementationGuideDefinitionGrouping extends BackboneElement {
  name: FhirString;
  _name?: Element;
  description?: FhirString;
  _description?: Element;
}

/** ImplementationGuide.definition.resource */
export interface ImplementationGuideDefinitionResource extends BackboneElement {
  reference: Reference;
  fhirVersion?: Array<FHIRVersionCode | null>;
  _fhirVersion?: Array<Element | null>;
  name?: FhirString;
  _name?: Element;
  description?: FhirString;
  _description?: Element;
  exampleBoolean?: FhirBoolean;
  _exampleBoolean?: Element;
  exampleCanonical?: FhirCanonical;
  _exampleCanonical?: Element;
  groupingId?: FhirId;
  _groupingId?: Element;
}

/** ImplementationGuide.definition.page */
export interface ImplementationGuideDefinitionPage extends BackboneElement {
  nameUrl?: FhirUrl;
  _nameUrl?: Element;
  /** Refers to Binary. */
  nameReference?: Reference;
  title: FhirString;
  _title?: Element;
  generation: GuidePageGenerationCode;
  _generation?: Element;
  page?: ImplementationGuideDefinitionPage[];
}

/** ImplementationGuide.definition.parameter */
export interface ImplementationGuideDefinitionParameter extends BackboneElement {
  code: GuideParameterCode;
  _code?: Element;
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
  exampleBoolean?: FhirBoolean;
  _exampleBoolean?: Element;
  exampleCanonical?: FhirCanonical;
  _exampleCanonical?: Element;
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
  allergenicIndicator?: FhirBoolean;
  _allergenicIndicator?: Element;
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
  textPresentation?: FhirString;
  _textPresentation?: Element;
  concentrationRatio?: Ratio;
  concentrationRatioRange?: RatioRange;
  textConcentration?: FhirString;
  _textConcentration?: Element;
  measurementPoint?: FhirString;
  _measurementPoint?: Element;
  country?: CodeableConcept[];
  referenceStrength?: IngredientSubstanceStrengthReferenceStrength[];
}

/** Ingredient.substance.strength.referenceStrength */
export interface IngredientSubstanceStrengthReferenceStrength extends BackboneElement {
  /** Refers to SubstanceDefinition. */
  substance?: CodeableReference;
  strengthRatio?: Ratio;
  strengthRatioRange?: RatioRange;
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
  contact?: InsurancePlanContact[];
  /** Refers to Endpoint. */
  endpoint?: Reference[];
  /** Refers to Organization. */
  network?: Reference[];
  coverage?: InsurancePlanCoverage[];
  plan?: InsurancePlanPlan[];
}

/** InsurancePlan.contact */
export interface InsurancePlanContact extends BackboneElement {
  purpose?: CodeableConcept;
  name?: HumanName;
  telecom?: ContactPoint[];
  address?: Address;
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
  participant?: InvoiceParticipant[];
  /** Refers to Organization. */
  issuer?: Reference;
  /** Refers to Account. */
  account?: Reference;
  lineItem?: InvoiceLineItem[];
  totalPriceComponent?: InvoiceLineItemPriceComponent[];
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
  /** Refers to ChargeItem. */
  chargeItemReference?: Reference;
  chargeItemCodeableConcept?: CodeableConcept;
  priceComponent?: InvoiceLineItemPriceComponent[];
}

/** Invoice.lineItem.priceComponent */
export interface InvoiceLineItemPriceComponent extends BackboneElement {
  type: InvoicePriceComponentTypeCode;
  _type?: Element;
  code?: CodeableConcept;
  factor?: FhirDecimal;
  _factor?: Element;
  amount?: Money;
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
  usage?: FhirString;
  _usage?: Element;
  copyright?: FhirMarkdown;
  _copyright?: Element;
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
  /** Refers to Patient, Group, Device, Location. */
  subject?: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  date?: FhirDateTime;
  _date?: Element;
  /** Refers to Practitioner, PractitionerRole, Patient, Device. */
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
  type?: CodeableConcept[];
  telecom?: ContactPoint[];
  address?: Address;
  physicalType?: CodeableConcept;
  position?: LocationPosition;
  /** Refers to Organization. */
  managingOrganization?: Reference;
  /** Refers to Location. */
  partOf?: Reference;
  hoursOfOperation?: LocationHoursOfOperation[];
  availabilityExceptions?: FhirString;
  _availabilityExceptions?: Element;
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

/** Location.hoursOfOperation */
export interface LocationHoursOfOperation extends BackboneElement {
  daysOfWeek?: Array<DaysOfWeekCode | null>;
  _daysOfWeek?: Array<Element | null>;
  allDay?: FhirBoolean;
  _allDay?: Element;
  openingTime?: FhirTime;
  _openingTime?: Element;
  closingTime?: FhirTime;
  _closingTime?: Element;
}

export interface ManufacturedItemDefinition extends DomainResource {
  resourceType: "ManufacturedItemDefinition";
  identifier?: Identifier[];
  status: PublicationStatusCode;
  _status?: Element;
  manufacturedDoseForm: CodeableConcept;
  unitOfPresentation?: CodeableConcept;
  /** Refers to Organization. */
  manufacturer?: Reference[];
  ingredient?: CodeableConcept[];
  property?: ManufacturedItemDefinitionProperty[];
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
  valueAttachment?: Attachment;
}

export interface MarketingStatus extends BackboneElement {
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
  usage?: FhirString;
  _usage?: Element;
  copyright?: FhirMarkdown;
  _copyright?: Element;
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
  improvementNotation?: CodeableConcept;
  definition?: Array<FhirMarkdown | null>;
  _definition?: Array<Element | null>;
  guidance?: FhirMarkdown;
  _guidance?: Element;
  group?: MeasureGroup[];
  supplementalData?: MeasureSupplementalData[];
}

/** Measure.group */
export interface MeasureGroup extends BackboneElement {
  code?: CodeableConcept;
  description?: FhirString;
  _description?: Element;
  population?: MeasureGroupPopulation[];
  stratifier?: MeasureGroupStratifier[];
}

/** Measure.group.population */
export interface MeasureGroupPopulation extends BackboneElement {
  code?: CodeableConcept;
  description?: FhirString;
  _description?: Element;
  criteria: Expression;
}

/** Measure.group.stratifier */
export interface MeasureGroupStratifier extends BackboneElement {
  code?: CodeableConcept;
  description?: FhirString;
  _description?: Element;
  criteria?: Expression;
  component?: MeasureGroupStratifierComponent[];
}

/** Measure.group.stratifier.component */
export interface MeasureGroupStratifierComponent extends BackboneElement {
  code?: CodeableConcept;
  description?: FhirString;
  _description?: Element;
  criteria: Expression;
}

/** Measure.supplementalData */
export interface MeasureSupplementalData extends BackboneElement {
  code?: CodeableConcept;
  usage?: CodeableConcept[];
  description?: FhirString;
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
  measure: FhirCanonical;
  _measure?: Element;
  /** Refers to Patient, Practitioner, PractitionerRole, Location, Device, RelatedPerson, Group. */
  subject?: Reference;
  date?: FhirDateTime;
  _date?: Element;
  /** Refers to Practitioner, PractitionerRole, Location, Organization. */
  reporter?: Reference;
  period: Period;
  improvementNotation?: CodeableConcept;
  group?: MeasureReportGroup[];
  evaluatedResource?: Reference[];
}

/** MeasureReport.group */
export interface MeasureReportGroup extends BackboneElement {
  code?: CodeableConcept;
  population?: MeasureReportGroupPopulation[];
  measureScore?: Quantity;
  stratifier?: MeasureReportGroupStratifier[];
}

/** MeasureReport.group.population */
export interface MeasureReportGroupPopulation extends BackboneElement {
  code?: CodeableConcept;
  count?: FhirInteger;
  _count?: Element;
  /** Refers to List. */
  subjectResults?: Reference;
}

/** MeasureReport.group.stratifier */
export interface MeasureReportGroupStratifier extends BackboneElement {
  code?: CodeableConcept[];
  stratum?: MeasureReportStratifierGroup[];
}

/** MeasureReport.group.stratifier.stratum */
export interface MeasureReportStratifierGroup extends BackboneElement {
  value?: CodeableConcept;
  component?: MeasureReportGroupStratifierStratumComponent[];
  population?: MeasureReportStratifierGroupPopulation[];
  measureScore?: Quantity;
}

/** MeasureReport.group.stratifier.stratum.component */
export interface MeasureReportGroupStratifierStratumComponent extends BackboneElement {
  code: CodeableConcept;
  value: CodeableConcept;
}

/** MeasureReport.group.stratifier.stratum.population */
export interface MeasureReportStratifierGroupPopulation extends BackboneElement {
  code?: CodeableConcept;
  count?: FhirInteger;
  _count?: Element;
  /** Refers to List. */
  subjectResults?: Reference;
}

export interface Media extends DomainResource {
  resourceType: "Media";
  identifier?: Identifier[];
  /** Refers to ServiceRequest, CarePlan. */
  basedOn?: Reference[];
  partOf?: Reference[];
  status: EventStatusCode;
  _status?: Element;
  type?: CodeableConcept;
  modality?: CodeableConcept;
  view?: CodeableConcept;
  /** Refers to Patient, Practitioner, PractitionerRole, Group, Device, Specimen, Location. */
  subject?: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  createdDateTime?: FhirDateTime;
  _createdDateTime?: Element;
  createdPeriod?: Period;
  issued?: FhirInstant;
  _issued?: Element;
  /** Refers to Practitioner, PractitionerRole, Organization, CareTeam, Patient, Device, RelatedPerson. */
  operator?: Reference;
  reasonCode?: CodeableConcept[];
  bodySite?: CodeableConcept;
  deviceName?: FhirString;
  _deviceName?: Element;
  /** Refers to Device, DeviceMetric. */
  device?: Reference;
  height?: FhirPositiveInt;
  _height?: Element;
  width?: FhirPositiveInt;
  _width?: Element;
  frames?: FhirPositiveInt;
  _frames?: Element;
  duration?: FhirDecimal;
  _duration?: Element;
  content: Attachment;
  note?: Annotation[];
}

export interface Medication extends DomainResource {
  resourceType: "Medication";
  identifier?: Identifier[];
  code?: CodeableConcept;
  status?: MedicationStatusCode;
  _status?: Element;
  /** Refers to Organization. */
  manufacturer?: Reference;
  form?: CodeableConcept;
  amount?: Ratio;
  ingredient?: MedicationIngredient[];
  batch?: MedicationBatch;
}

/** Medication.ingredient */
export interface MedicationIngredient extends BackboneElement {
  itemCodeableConcept?: CodeableConcept;
  /** Refers to Substance, Medication. */
  itemReference?: Reference;
  isActive?: FhirBoolean;
  _isActive?: Element;
  strength?: Ratio;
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
  instantiates?: Array<FhirUri | null>;
  _instantiates?: Array<Element | null>;
  /** Refers to MedicationAdministration, Procedure. */
  partOf?: Reference[];
  status: MedicationAdministrationStatusCode;
  _status?: Element;
  statusReason?: CodeableConcept[];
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
  reasonCode?: CodeableConcept[];
  /** Refers to Condition, Observation, DiagnosticReport. */
  reasonReference?: Reference[];
  /** Refers to MedicationRequest. */
  request?: Reference;
  /** Refers to Device. */
  device?: Reference[];
  note?: Annotation[];
  dosage?: MedicationAdministrationDosage;
  /** Refers to Provenance. */
  eventHistory?: Reference[];
}

/** MedicationAdministration.performer */
export interface MedicationAdministrationPerformer extends BackboneElement {
  function?: CodeableConcept;
  /** Refers to Practitioner, PractitionerRole, Patient, RelatedPerson, Device. */
  actor: Reference;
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
  status: MedicationDispenseStatusCode;
  _status?: Element;
  statusReasonCodeableConcept?: CodeableConcept;
  /** Refers to DetectedIssue. */
  statusReasonReference?: Reference;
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
  /** Refers to Location. */
  location?: Reference;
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
  /** Refers to Provenance. */
  eventHistory?: Reference[];
}

/** MedicationDispense.performer */
export interface MedicationDispensePerformer extends BackboneElement {
  function?: CodeableConcept;
  /** Refers to Practitioner, PractitionerRole, Organization, Patient, Device, RelatedPerson. */
  actor: Reference;
}

/** MedicationDispense.substitution */
export interface MedicationDispenseSubstitution extends BackboneElement {
  wasSubstituted: FhirBoolean;
  _wasSubstituted?: Element;
  type?: CodeableConcept;
  reason?: CodeableConcept[];
  /** Refers to Practitioner, PractitionerRole. */
  responsibleParty?: Reference[];
}

export interface MedicationKnowledge extends DomainResource {
  resourceType: "MedicationKnowledge";
  code?: CodeableConcept;
  status?: MedicationKnowledgeStatusCode;
  _status?: Element;
  /** Refers to Organization. */
  manufacturer?: Reference;
  doseForm?: CodeableConcept;
  amount?: Quantity;
  synonym?: Array<FhirString | null>;
  _synonym?: Array<Element | null>;
  relatedMedicationKnowledge?: MedicationKnowledgeRelatedMedicationKnowledge[];
  /** Refers to Medication. */
  associatedMedication?: Reference[];
  productType?: CodeableConcept[];
  monograph?: MedicationKnowledgeMonograph[];
  ingredient?: MedicationKnowledgeIngredient[];
  preparationInstruction?: FhirMarkdown;
  _preparationInstruction?: Element;
  intendedRoute?: CodeableConcept[];
  cost?: MedicationKnowledgeCost[];
  monitoringProgram?: MedicationKnowledgeMonitoringProgram[];
  administrationGuidelines?: MedicationKnowledgeAdministrationGuidelines[];
  medicineClassification?: MedicationKnowledgeMedicineClassification[];
  packaging?: MedicationKnowledgePackaging;
  drugCharacteristic?: MedicationKnowledgeDrugCharacteristic[];
  /** Refers to DetectedIssue. */
  contraindication?: Reference[];
  regulatory?: MedicationKnowledgeRegulatory[];
  kinetics?: MedicationKnowledgeKinetics[];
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
  /** Refers to DocumentReference, Media. */
  source?: Reference;
}

/** MedicationKnowledge.ingredient */
export interface MedicationKnowledgeIngredient extends BackboneElement {
  itemCodeableConcept?: CodeableConcept;
  /** Refers to Substance. */
  itemReference?: Reference;
  isActive?: FhirBoolean;
  _isActive?: Element;
  strength?: Ratio;
}

/** MedicationKnowledge.cost */
export interface MedicationKnowledgeCost extends BackboneElement {
  type: CodeableConcept;
  source?: FhirString;
  _source?: Element;
  cost: Money;
}

/** MedicationKnowledge.monitoringProgram */
export interface MedicationKnowledgeMonitoringProgram extends BackboneElement {
  type?: CodeableConcept;
  name?: FhirString;
  _name?: Element;
}

/** MedicationKnowledge.administrationGuidelines */
export interface MedicationKnowledgeAdministrationGuidelines extends BackboneElement {
  dosage?: MedicationKnowledgeAdministrationGuidelinesDosage[];
  indicationCodeableConcept?: CodeableConcept;
  /** Refers to ObservationDefinition. */
  indicationReference?: Reference;
  patientCharacteristics?: MedicationKnowledgeAdministrationGuidelinesPatientCharacteristics[];
}

/** MedicationKnowledge.administrationGuidelines.dosage */
export interface MedicationKnowledgeAdministrationGuidelinesDosage extends BackboneElement {
  type: CodeableConcept;
  dosage: Dosage[];
}

/** MedicationKnowledge.administrationGuidelines.patientCharacteristics */
export interface MedicationKnowledgeAdministrationGuidelinesPatientCharacteristics extends BackboneElement {
  characteristicCodeableConcept?: CodeableConcept;
  characteristicQuantity?: Quantity;
  value?: Array<FhirString | null>;
  _value?: Array<Element | null>;
}

/** MedicationKnowledge.medicineClassification */
export interface MedicationKnowledgeMedicineClassification extends BackboneElement {
  type: CodeableConcept;
  classification?: CodeableConcept[];
}

/** MedicationKnowledge.packaging */
export interface MedicationKnowledgePackaging extends BackboneElement {
  type?: CodeableConcept;
  quantity?: Quantity;
}

/** MedicationKnowledge.drugCharacteristic */
export interface MedicationKnowledgeDrugCharacteristic extends BackboneElement {
  type?: CodeableConcept;
  valueCodeableConcept?: CodeableConcept;
  valueString?: FhirString;
  _valueString?: Element;
  valueQuantity?: Quantity;
  valueBase64Binary?: FhirBase64Binary;
  _valueBase64Binary?: Element;
}

/** MedicationKnowledge.regulatory */
export interface MedicationKnowledgeRegulatory extends BackboneElement {
  /** Refers to Organization. */
  regulatoryAuthority: Reference;
  substitution?: MedicationKnowledgeRegulatorySubstitution[];
  schedule?: MedicationKnowledgeRegulatorySchedule[];
  maxDispense?: MedicationKnowledgeRegulatoryMaxDispense;
}

/** MedicationKnowledge.regulatory.substitution */
export interface MedicationKnowledgeRegulatorySubstitution extends BackboneElement {
  type: CodeableConcept;
  allowed: FhirBoolean;
  _allowed?: Element;
}

/** MedicationKnowledge.regulatory.schedule */
export interface MedicationKnowledgeRegulatorySchedule extends BackboneElement {
  schedule: CodeableConcept;
}

/** MedicationKnowledge.regulatory.maxDispense */
export interface MedicationKnowledgeRegulatoryMaxDispense extends BackboneElement {
  quantity: Quantity;
  period?: Duration;
}

/** MedicationKnowledge.kinetics */
export interface MedicationKnowledgeKinetics extends BackboneElement {
  areaUnderCurve?: Quantity[];
  lethalDose50?: Quantity[];
  halfLifePeriod?: Duration;
}

export interface MedicationRequest extends DomainResource {
  resourceType: "MedicationRequest";
  identifier?: Identifier[];
  status: MedicationrequestStatusCode;
  _status?: Element;
  statusReason?: CodeableConcept;
  intent: MedicationRequestIntentCode;
  _intent?: Element;
  category?: CodeableConcept[];
  priority?: RequestPriorityCode;
  _priority?: Element;
  doNotPerform?: FhirBoolean;
  _doNotPerform?: Element;
  reportedBoolean?: FhirBoolean;
  _reportedBoolean?: Element;
  /** Refers to Patient, Practitioner, PractitionerRole, RelatedPerson, Organization. */
  reportedReference?: Reference;
  medicationCodeableConcept?: CodeableConcept;
  /** Refers to Medication. */
  medicationReference?: Reference;
  /** Refers to Patient, Group. */
  subject: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  supportingInformation?: Reference[];
  authoredOn?: FhirDateTime;
  _authoredOn?: Element;
  /** Refers to Practitioner, PractitionerRole, Organization, Patient, RelatedPerson, Device. */
  requester?: Reference;
  /** Refers to Practitioner, PractitionerRole, Organization, Patient, Device, RelatedPerson, CareTeam. */
  performer?: Reference;
  performerType?: CodeableConcept;
  /** Refers to Practitioner, PractitionerRole. */
  recorder?: Reference;
  reasonCode?: CodeableConcept[];
  /** Refers to Condition, Observation. */
  reasonReference?: Reference[];
  instantiatesCanonical?: Array<FhirCanonical | null>;
  _instantiatesCanonical?: Array<Element | null>;
  instantiatesUri?: Array<FhirUri | null>;
  _instantiatesUri?: Array<Element | null>;
  /** Refers to CarePlan, MedicationRequest, ServiceRequest, ImmunizationRecommendation. */
  basedOn?: Reference[];
  groupIdentifier?: Identifier;
  courseOfTherapyType?: CodeableConcept;
  /** Refers to Coverage, ClaimResponse. */
  insurance?: Reference[];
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
  performer?: Reference;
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
  /** Refers to MedicationRequest, CarePlan, ServiceRequest. */
  basedOn?: Reference[];
  /** Refers to MedicationAdministration, MedicationDispense, MedicationStatement, Procedure, Observation. */
  partOf?: Reference[];
  status: MedicationStatementStatusCode;
  _status?: Element;
  statusReason?: CodeableConcept[];
  category?: CodeableConcept;
  medicationCodeableConcept?: CodeableConcept;
  /** Refers to Medication. */
  medicationReference?: Reference;
  /** Refers to Patient, Group. */
  subject: Reference;
  /** Refers to Encounter, EpisodeOfCare. */
  context?: Reference;
  effectiveDateTime?: FhirDateTime;
  _effectiveDateTime?: Element;
  effectivePeriod?: Period;
  dateAsserted?: FhirDateTime;
  _dateAsserted?: Element;
  /** Refers to Patient, Practitioner, PractitionerRole, RelatedPerson, Organization. */
  informationSource?: Reference;
  derivedFrom?: Reference[];
  reasonCode?: CodeableConcept[];
  /** Refers to Condition, Observation, DiagnosticReport. */
  reasonReference?: Reference[];
  note?: Annotation[];
  dosage?: Dosage[];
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
  namePart?: MedicinalProductDefinitionNameNamePart[];
  countryLanguage?: MedicinalProductDefinitionNameCountryLanguage[];
}

/** MedicinalProductDefinition.name.namePart */
export interface MedicinalProductDefinitionNameNamePart extends BackboneElement {
  part: FhirString;
  _part?: Element;
  type: CodeableConcept;
}

/** MedicinalProductDefinition.name.countryLanguage */
export interface MedicinalProductDefinitionNameCountryLanguage extends BackboneElement {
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
  valueQuantity?: Quantity;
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
  graph?: Array<FhirCanonical | null>;
  _graph?: Array<Element | null>;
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
  eventUri?: FhirUri;
  _eventUri?: Element;
  destination?: MessageHeaderMessageDestination[];
  /** Refers to Practitioner, PractitionerRole, Organization. */
  sender?: Reference;
  /** Refers to Practitioner, PractitionerRole. */
  enterer?: Reference;
  /** Refers to Practitioner, PractitionerRole. */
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
  name?: FhirString;
  _name?: Element;
  /** Refers to Device. */
  target?: Reference;
  endpoint: FhirUrl;
  _endpoint?: Element;
  /** Refers to Practitioner, PractitionerRole, Organization. */
  receiver?: Reference;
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
  endpoint: FhirUrl;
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
  source?: FhirUri;
  _source?: Element;
  profile?: Array<FhirCanonical | null>;
  _profile?: Array<Element | null>;
  security?: Coding[];
  tag?: Coding[];
}

export interface MolecularSequence extends DomainResource {
  resourceType: "MolecularSequence";
  identifier?: Identifier[];
  type?: SequenceTypeCode;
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
  referenceSeq?: MolecularSequenceReferenceSeq;
  variant?: MolecularSequenceVariant[];
  observedSeq?: FhirString;
  _observedSeq?: Element;
  quality?: MolecularSequenceQuality[];
  readCoverage?: FhirInteger;
  _readCoverage?: Element;
  repository?: MolecularSequenceRepository[];
  /** Refers to MolecularSequence. */
  pointer?: Reference[];
  structureVariant?: MolecularSequenceStructureVariant[];
}

/** MolecularSequence.referenceSeq */
export interface MolecularSequenceReferenceSeq extends BackboneElement {
  chromosome?: CodeableConcept;
  genomeBuild?: FhirString;
  _genomeBuild?: Element;
  orientation?: OrientationTypeCode;
  _orientation?: Element;
  referenceSeqId?: CodeableConcept;
  /** Refers to MolecularSequence. */
  referenceSeqPointer?: Reference;
  referenceSeqString?: FhirString;
  _referenceSeqString?: Element;
  strand?: StrandTypeCode;
  _strand?: Element;
  windowStart?: FhirInteger;
  _windowStart?: Element;
  windowEnd?: FhirInteger;
  _windowEnd?: Element;
}

/** MolecularSequence.variant */
export interface MolecularSequenceVariant extends BackboneElement {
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

/** MolecularSequence.quality */
export interface MolecularSequenceQuality extends BackboneElement {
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
  roc?: MolecularSequenceQualityRoc;
}

/** MolecularSequence.quality.roc */
export interface MolecularSequenceQualityRoc extends BackboneElement {
  score?: Array<FhirInteger | null>;
  _score?: Array<Element | null>;
  numTP?: Array<FhirInteger | null>;
  _numTP?: Array<Element | null>;
  numFP?: Array<FhirInteger | null>;
  _numFP?: Array<Element | null>;
  numFN?: Array<FhirInteger | null>;
  _numFN?: Array<Element | null>;
  precision?: Array<FhirDecimal | null>;
  _precision?: Array<Element | null>;
  sensitivity?: Array<FhirDecimal | null>;
  _sensitivity?: Array<Element | null>;
  fMeasure?: Array<FhirDecimal | null>;
  _fMeasure?: Array<Element | null>;
}

/** MolecularSequence.repository */
export interface MolecularSequenceRepository extends BackboneElement {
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

/** MolecularSequence.structureVariant */
export interface MolecularSequenceStructureVariant extends BackboneElement {
  variantType?: CodeableConcept;
  exact?: FhirBoolean;
  _exact?: Element;
  length?: FhirInteger;
  _length?: Element;
  outer?: MolecularSequenceStructureVariantOuter;
  inner?: MolecularSequenceStructureVariantInner;
}

/** MolecularSequence.structureVariant.outer */
export interface MolecularSequenceStructureVariantOuter extends BackboneElement {
  start?: FhirInteger;
  _start?: Element;
  end?: FhirInteger;
  _end?: Element;
}

/** MolecularSequence.structureVariant.inner */
export interface MolecularSequenceStructureVariantInner extends BackboneElement {
  start?: FhirInteger;
  _start?: Element;
  end?: FhirInteger;
  _end?: Element;
}

export interface Money extends Element {
  value?: FhirDecimal;
  _value?: Element;
  currency?: FhirCode;
  _currency?: Element;
}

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
  instantiatesCanonical?: Array<FhirCanonical | null>;
  _instantiatesCanonical?: Array<Element | null>;
  instantiatesUri?: Array<FhirUri | null>;
  _instantiatesUri?: Array<Element | null>;
  instantiates?: Array<FhirUri | null>;
  _instantiates?: Array<Element | null>;
  status: RequestStatusCode;
  _status?: Element;
  intent: RequestIntentCode;
  _intent?: Element;
  /** Refers to Patient. */
  patient: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  dateTime: FhirDateTime;
  _dateTime?: Element;
  /** Refers to Practitioner, PractitionerRole. */
  orderer?: Reference;
  /** Refers to AllergyIntolerance. */
  allergyIntolerance?: Reference[];
  foodPreferenceModifier?: CodeableConcept[];
  excludeFoodModifier?: CodeableConcept[];
  oralDiet?: NutritionOrderOralDiet;
  supplement?: NutritionOrderSupplement[];
  enteralFormula?: NutritionOrderEnteralFormula;
  note?: Annotation[];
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

export interface NutritionProduct extends DomainResource {
  resourceType: "NutritionProduct";
  status: NutritionProductStatusCode;
  _status?: Element;
  category?: CodeableConcept[];
  code?: CodeableConcept;
  /** Refers to Organization. */
  manufacturer?: Reference[];
  nutrient?: NutritionProductNutrient[];
  ingredient?: NutritionProductIngredient[];
  /** Refers to Substance. */
  knownAllergen?: CodeableReference[];
  productCharacteristic?: NutritionProductProductCharacteristic[];
  instance?: NutritionProductInstance;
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

/** NutritionProduct.productCharacteristic */
export interface NutritionProductProductCharacteristic extends BackboneElement {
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
  lotNumber?: FhirString;
  _lotNumber?: Element;
  expiry?: FhirDateTime;
  _expiry?: Element;
  useBy?: FhirDateTime;
  _useBy?: Element;
}

export interface Observation extends DomainResource {
  resourceType: "Observation";
  identifier?: Identifier[];
  /** Refers to CarePlan, DeviceRequest, ImmunizationRecommendation, MedicationRequest, NutritionOrder, ServiceRequest. */
  basedOn?: Reference[];
  /** Refers to MedicationAdministration, MedicationDispense, MedicationStatement, Procedure, Immunization, ImagingStudy. */
  partOf?: Reference[];
  status: ObservationStatusCode;
  _status?: Element;
  category?: CodeableConcept[];
  code: CodeableConcept;
  /** Refers to Patient, Group, Device, Location, Organization, Procedure, Practitioner, Medication, Substance. */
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
  dataAbsentReason?: CodeableConcept;
  interpretation?: CodeableConcept[];
  note?: Annotation[];
  bodySite?: CodeableConcept;
  method?: CodeableConcept;
  /** Refers to Specimen. */
  specimen?: Reference;
  /** Refers to Device, DeviceMetric. */
  device?: Reference;
  referenceRange?: ObservationReferenceRange[];
  /** Refers to Observation, QuestionnaireResponse, MolecularSequence. */
  hasMember?: Reference[];
  /** Refers to DocumentReference, ImagingStudy, Media, QuestionnaireResponse, Observation, MolecularSequence. */
  derivedFrom?: Reference[];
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
  dataAbsentReason?: CodeableConcept;
  interpretation?: CodeableConcept[];
  referenceRange?: ObservationReferenceRange[];
}

export interface ObservationDefinition extends DomainResource {
  resourceType: "ObservationDefinition";
  category?: CodeableConcept[];
  code: CodeableConcept;
  identifier?: Identifier[];
  permittedDataType?: Array<ObservationDataTypeCode | null>;
  _permittedDataType?: Array<Element | null>;
  multipleResultsAllowed?: FhirBoolean;
  _multipleResultsAllowed?: Element;
  method?: CodeableConcept;
  preferredReportName?: FhirString;
  _preferredReportName?: Element;
  quantitativeDetails?: ObservationDefinitionQuantitativeDetails;
  qualifiedInterval?: ObservationDefinitionQualifiedInterval[];
  /** Refers to ValueSet. */
  validCodedValueSet?: Reference;
  /** Refers to ValueSet. */
  normalCodedValueSet?: Reference;
  /** Refers to ValueSet. */
  abnormalCodedValueSet?: Reference;
  /** Refers to ValueSet. */
  criticalCodedValueSet?: Reference;
}

/** ObservationDefinition.quantitativeDetails */
export interface ObservationDefinitionQuantitativeDetails extends BackboneElement {
  customaryUnit?: CodeableConcept;
  unit?: CodeableConcept;
  conversionFactor?: FhirDecimal;
  _conversionFactor?: Element;
  decimalPrecision?: FhirInteger;
  _decimalPrecision?: Element;
}

/** ObservationDefinition.qualifiedInterval */
export interface ObservationDefinitionQualifiedInterval extends BackboneElement {
  category?: ObservationRangeCategoryCode;
  _category?: Element;
  range?: Range;
  context?: CodeableConcept;
  appliesTo?: CodeableConcept[];
  gender?: AdministrativeGenderCode;
  _gender?: Element;
  age?: Range;
  gestationalAge?: Range;
  condition?: FhirString;
  _condition?: Element;
}

export interface OperationDefinition extends DomainResource {
  resourceType: "OperationDefinition";
  url?: FhirUri;
  _url?: Element;
  version?: FhirString;
  _version?: Element;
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
  affectsState?: FhirBoolean;
  _affectsState?: Element;
  code: FhirCode;
  _code?: Element;
  comment?: FhirMarkdown;
  _comment?: Element;
  base?: FhirCanonical;
  _base?: Element;
  resource?: Array<ResourceTypeCode | null>;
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
  min: FhirInteger;
  _min?: Element;
  max: FhirString;
  _max?: Element;
  documentation?: FhirString;
  _documentation?: Element;
  type?: FHIRAllTypesCode;
  _type?: Element;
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
  telecom?: ContactPoint[];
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
  characteristic?: CodeableConcept[];
  copackagedIndicator?: FhirBoolean;
  _copackagedIndicator?: Element;
  /** Refers to Organization. */
  manufacturer?: Reference[];
  package?: PackagedProductDefinitionPackage;
}

/** PackagedProductDefinition.legalStatusOfSupply */
export interface PackagedProductDefinitionLegalStatusOfSupply extends BackboneElement {
  code?: CodeableConcept;
  jurisdiction?: CodeableConcept;
}

/** PackagedProductDefinition.package */
export interface PackagedProductDefinitionPackage extends BackboneElement {
  identifier?: Identifier[];
  type?: CodeableConcept;
  quantity?: FhirInteger;
  _quantity?: Element;
  material?: CodeableConcept[];
  alternateMaterial?: CodeableConcept[];
  shelfLifeStorage?: PackagedProductDefinitionPackageShelfLifeStorage[];
  /** Refers to Organization. */
  manufacturer?: Reference[];
  property?: PackagedProductDefinitionPackageProperty[];
  containedItem?: PackagedProductDefinitionPackageContainedItem[];
  package?: PackagedProductDefinitionPackage[];
}

/** PackagedProductDefinition.package.shelfLifeStorage */
export interface PackagedProductDefinitionPackageShelfLifeStorage extends BackboneElement {
  type?: CodeableConcept;
  periodDuration?: Duration;
  periodString?: FhirString;
  _periodString?: Element;
  specialPrecautionsForStorage?: CodeableConcept[];
}

/** PackagedProductDefinition.package.property */
export interface PackagedProductDefinitionPackageProperty extends BackboneElement {
  type: CodeableConcept;
  valueCodeableConcept?: CodeableConcept;
  valueQuantity?: Quantity;
  valueDate?: FhirDate;
  _valueDate?: Element;
  valueBoolean?: FhirBoolean;
  _valueBoolean?: Element;
  valueAttachment?: Attachment;
}

/** PackagedProductDefinition.package.containedItem */
export interface PackagedProductDefinitionPackageContainedItem extends BackboneElement {
  /** Refers to ManufacturedItemDefinition, DeviceDefinition, PackagedProductDefinition, BiologicallyDerivedProduct, NutritionProduct. */
  item: CodeableReference;
  amount?: Quantity;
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
  valueContactDetail?: ContactDetail;
  valueContributor?: Contributor;
  valueDataRequirement?: DataRequirement;
  valueExpression?: Expression;
  valueParameterDefinition?: ParameterDefinition;
  valueRelatedArtifact?: RelatedArtifact;
  valueTriggerDefinition?: TriggerDefinition;
  valueUsageContext?: UsageContext;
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
  provider?: Reference;
  /** Refers to PaymentReconciliation. */
  payment: Reference;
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
  status: FinancialResourceStatusCode;
  _status?: Element;
  period?: Period;
  created: FhirDateTime;
  _created?: Element;
  /** Refers to Organization. */
  paymentIssuer?: Reference;
  /** Refers to Task. */
  request?: Reference;
  /** Refers to Practitioner, PractitionerRole, Organization. */
  requestor?: Reference;
  outcome?: RemittanceOutcomeCode;
  _outcome?: Element;
  disposition?: FhirString;
  _disposition?: Element;
  paymentDate: FhirDate;
  _paymentDate?: Element;
  paymentAmount: Money;
  paymentIdentifier?: Identifier;
  detail?: PaymentReconciliationDetails[];
  formCode?: CodeableConcept;
  processNote?: PaymentReconciliationNotes[];
}

/** PaymentReconciliation.detail */
export interface PaymentReconciliationDetails extends BackboneElement {
  identifier?: Identifier;
  predecessor?: Identifier;
  type: CodeableConcept;
  request?: Reference;
  /** Refers to Practitioner, PractitionerRole, Organization. */
  submitter?: Reference;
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
  subtitle?: FhirString;
  _subtitle?: Element;
  type?: CodeableConcept;
  status: PublicationStatusCode;
  _status?: Element;
  experimental?: FhirBoolean;
  _experimental?: Element;
  subjectCodeableConcept?: CodeableConcept;
  /** Refers to Group. */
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
  usage?: FhirString;
  _usage?: Element;
  copyright?: FhirMarkdown;
  _copyright?: Element;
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
  prefix?: FhirString;
  _prefix?: Element;
  title?: FhirString;
  _title?: Element;
  description?: FhirString;
  _description?: Element;
  textEquivalent?: FhirString;
  _textEquivalent?: Element;
  priority?: RequestPriorityCode;
  _priority?: Element;
  code?: CodeableConcept[];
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
  input?: DataRequirement[];
  output?: DataRequirement[];
  relatedAction?: PlanDefinitionActionRelatedAction[];
  timingDateTime?: FhirDateTime;
  _timingDateTime?: Element;
  timingAge?: Age;
  timingPeriod?: Period;
  timingDuration?: Duration;
  timingRange?: Range;
  timingTiming?: Timing;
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
  path?: FhirString;
  _path?: Element;
  expression?: Expression;
}

export interface Population extends BackboneElement {
  ageRange?: Range;
  ageCodeableConcept?: CodeableConcept;
  gender?: CodeableConcept;
  race?: CodeableConcept;
  physiologicalCondition?: CodeableConcept;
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
  category?: CodeableConcept;
  code?: CodeableConcept;
  /** Refers to Patient, Group. */
  subject: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  performedDateTime?: FhirDateTime;
  _performedDateTime?: Element;
  performedPeriod?: Period;
  performedString?: FhirString;
  _performedString?: Element;
  performedAge?: Age;
  performedRange?: Range;
  /** Refers to Patient, RelatedPerson, Practitioner, PractitionerRole. */
  recorder?: Reference;
  /** Refers to Patient, RelatedPerson, Practitioner, PractitionerRole. */
  asserter?: Reference;
  performer?: ProcedurePerformer[];
  /** Refers to Location. */
  location?: Reference;
  reasonCode?: CodeableConcept[];
  /** Refers to Condition, Observation, Procedure, DiagnosticReport, DocumentReference. */
  reasonReference?: Reference[];
  bodySite?: CodeableConcept[];
  outcome?: CodeableConcept;
  /** Refers to DiagnosticReport, DocumentReference, Composition. */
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
  function?: CodeableConcept;
  /** Refers to Practitioner, PractitionerRole, Organization, Patient, RelatedPerson, Device. */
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

export interface ProdCharacteristic extends BackboneElement {
  height?: Quantity;
  width?: Quantity;
  depth?: Quantity;
  weight?: Quantity;
  nominalVolume?: Quantity;
  externalDiameter?: Quantity;
  shape?: FhirString;
  _shape?: Element;
  color?: Array<FhirString | null>;
  _color?: Array<Element | null>;
  imprint?: Array<FhirString | null>;
  _imprint?: Array<Element | null>;
  image?: Attachment[];
  scoring?: CodeableConcept;
}

export interface ProductShelfLife extends BackboneElement {
  identifier?: Identifier;
  type: CodeableConcept;
  period: Quantity;
  specialPrecautionsForStorage?: CodeableConcept[];
}

export interface Provenance extends DomainResource {
  resourceType: "Provenance";
  target: Reference[];
  occurredPeriod?: Period;
  occurredDateTime?: FhirDateTime;
  _occurredDateTime?: Element;
  recorded: FhirInstant;
  _recorded?: Element;
  policy?: Array<FhirUri | null>;
  _policy?: Array<Element | null>;
  /** Refers to Location. */
  location?: Reference;
  reason?: CodeableConcept[];
  activity?: CodeableConcept;
  agent: ProvenanceAgent[];
  entity?: ProvenanceEntity[];
  signature?: Signature[];
}

/** Provenance.agent */
export interface ProvenanceAgent extends BackboneElement {
  type?: CodeableConcept;
  role?: CodeableConcept[];
  /** Refers to Practitioner, PractitionerRole, RelatedPerson, Patient, Device, Organization. */
  who: Reference;
  /** Refers to Practitioner, PractitionerRole, RelatedPerson, Patient, Device, Organization. */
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
  required?: FhirBoolean;
  _required?: Element;
  repeats?: FhirBoolean;
  _repeats?: Element;
  readOnly?: FhirBoolean;
  _readOnly?: Element;
  maxLength?: FhirInteger;
  _maxLength?: Element;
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
  identifier?: Identifier;
  /** Refers to CarePlan, ServiceRequest. */
  basedOn?: Reference[];
  /** Refers to Observation, Procedure. */
  partOf?: Reference[];
  questionnaire?: FhirCanonical;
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
  /** Refers to Patient, Practitioner, PractitionerRole, RelatedPerson. */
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

export interface Range extends Element {
  low?: Quantity;
  high?: Quantity;
}

export interface Ratio extends Element {
  numerator?: Quantity;
  denominator?: Quantity;
}

export interface RatioRange extends Element {
  lowNumerator?: Quantity;
  highNumerator?: Quantity;
  denominator?: Quantity;
}

export interface Reference extends Element {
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
  /** Refers to MedicinalProductDefinition, BiologicallyDerivedProduct, NutritionProduct, PackagedProductDefinition, SubstanceDefinition, DeviceDefinition, ResearchStudy, ActivityDefinition, PlanDefinition, ObservationDefinition, Practitioner, Organization, Location. */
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
  indication?: CodeableReference;
  intendedUse?: CodeableConcept;
  basis?: CodeableConcept[];
  /** Refers to Organization. */
  holder?: Reference;
  /** Refers to Organization. */
  regulator?: Reference;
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

export interface RelatedArtifact extends Element {
  type: RelatedArtifactTypeCode;
  _type?: Element;
  label?: FhirString;
  _label?: Element;
  display?: FhirString;
  _display?: Element;
  citation?: FhirMarkdown;
  _citation?: Element;
  url?: FhirUrl;
  _url?: Element;
  document?: Attachment;
  resource?: FhirCanonical;
  _resource?: Element;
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

export interface RequestGroup extends DomainResource {
  resourceType: "RequestGroup";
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
  /** Refers to Patient, Group. */
  subject?: Reference;
  /** Refers to Encounter. */
  encounter?: Reference;
  authoredOn?: FhirDateTime;
  _authoredOn?: Element;
  /** Refers to Device, Practitioner, PractitionerRole. */
  author?: Reference;
  reasonCode?: CodeableConcept[];
  /** Refers to Condition, Observation, DiagnosticReport, DocumentReference. */
  reasonReference?: Reference[];
  note?: Annotation[];
  action?: RequestGroupAction[];
}

/** RequestGroup.action */
export interface RequestGroupAction extends BackboneElement {
  prefix?: FhirString;
  _prefix?: Element;
  title?: FhirString;
  _title?: Element;
  description?: FhirString;
  _description?: Element;
  textEquivalent?: FhirString;
  _textEquivalent?: Element;
  priority?: RequestPriorityCode;
  _priority?: Element;
  code?: CodeableConcept[];
  documentation?: RelatedArtifact[];
  condition?: RequestGroupActionCondition[];
  relatedAction?: RequestGroupActionRelatedAction[];
  timingDateTime?: FhirDateTime;
  _timingDateTime?: Element;
  timingAge?: Age;
  timingPeriod?: Period;
  timingDuration?: Duration;
  timingRange?: Range;
  timingTiming?: Timing;
  /** Refers to Patient, Practitioner, PractitionerRole, RelatedPerson, Device. */
  participant?: Reference[];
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
  action?: RequestGroupAction[];
}

/** RequestGroup.action.condition */
export interface RequestGroupActionCondition extends BackboneElement {
  kind: ActionConditionKindCode;
  _kind?: Element;
  expression?: Expression;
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

export interface ResearchDefinition extends DomainResource {
  resourceType: "ResearchDefinition";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  name?: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
  shortTitle?: FhirString;
  _shortTitle?: Element;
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
  comment?: Array<FhirString | null>;
  _comment?: Array<Element | null>;
  useContext?: UsageContext[];
  jurisdiction?: CodeableConcept[];
  purpose?: FhirMarkdown;
  _purpose?: Element;
  usage?: FhirString;
  _usage?: Element;
  copyright?: FhirMarkdown;
  _copyright?: Element;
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
  /** Refers to ResearchElementDefinition. */
  population: Reference;
  /** Refers to ResearchElementDefinition. */
  exposure?: Reference;
  /** Refers to ResearchElementDefinition. */
  exposureAlternative?: Reference;
  /** Refers to ResearchElementDefinition. */
  outcome?: Reference;
}

export interface ResearchElementDefinition extends DomainResource {
  resourceType: "ResearchElementDefinition";
  url?: FhirUri;
  _url?: Element;
  identifier?: Identifier[];
  version?: FhirString;
  _version?: Element;
  name?: FhirString;
  _name?: Element;
  title?: FhirString;
  _title?: Element;
  shortTitle?: FhirString;
  _shortTitle?: Element;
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
  comment?: Array<FhirString | null>;
  _comment?: Array<Element | null>;
  useContext?: UsageContext[];
  jurisdiction?: CodeableConcept[];
  purpose?: FhirMarkdown;
  _purpose?: Element;
  usage?: FhirString;
  _usage?: Element;
  copyright?: FhirMarkdown;
  _copyright?: Element;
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
  type: ResearchElementTypeCode;
  _type?: Element;
  variableType?: VariableTypeCode;
  _variableType?: Element;
  characteristic: ResearchElementDefinitionCharacteristic[];
}

/** ResearchElementDefinition.characteristic */
export interface ResearchElementDefinitionCharacteristic extends BackboneElement {
  definitionCodeableConcept?: CodeableConcept;
  definitionCanonical?: FhirCanonical;
  _definitionCanonical?: Element;
  definitionExpression?: Expression;
  definitionDataRequirement?: DataRequirement;
  usageContext?: UsageContext[];
  exclude?: FhirBoolean;
  _exclude?: Element;
  unitOfMeasure?: CodeableConcept;
  studyEffectiveDescription?: FhirString;
  _studyEffectiveDescription?: Element;
  studyEffectiveDateTime?: FhirDateTime;
  _studyEffectiveDateTime?: Element;
  studyEffectivePeriod?: Period;
  studyEffectiveDuration?: Duration;
  studyEffectiveTiming?: Timing;
  studyEffectiveTimeFromStart?: Duration;
  studyEffectiveGroupMeasure?: GroupMeasureCode;
  _studyEffectiveGroupMeasure?: Element;
  participantEffectiveDescription?: FhirString;
  _participantEffectiveDescription?: Element;
  participantEffectiveDateTime?: FhirDateTime;
  _participantEffectiveDateTime?: Element;
  participantEffectivePeriod?: Period;
  participantEffectiveDuration?: Duration;
  participantEffectiveTiming?: Timing;
  participantEffectiveTimeFromStart?: Duration;
  participantEffectiveGroupMeasure?: GroupMeasureCode;
  _participantEffectiveGroupMeasure?: Element;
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
  primaryPurposeType?: CodeableConcept;
  phase?: CodeableConcept;
  category?: CodeableConcept[];
  focus?: CodeableConcept[];
  condition?: CodeableConcept[];
  contact?: ContactDetail[];
  relatedArtifact?: RelatedArtifact[];
  keyword?: CodeableConcept[];
  location?: CodeableConcept[];
  description?: FhirMarkdown;
  _description?: Element;
  /** Refers to Group. */
  enrollment?: Reference[];
  period?: Period;
  /** Refers to Organization. */
  sponsor?: Reference;
  /** Refers to Practitioner, PractitionerRole. */
  principalInvestigator?: Reference;
  /** Refers to Location. */
  site?: Reference[];
  reasonStopped?: CodeableConcept;
  note?: Annotation[];
  arm?: ResearchStudyArm[];
  objective?: ResearchStudyObjective[];
}

/** ResearchStudy.arm */
export interface ResearchStudyArm extends BackboneElement {
  name: FhirString;
  _name?: Element;
  type?: CodeableConcept;
  description?: FhirString;
  _description?: Element;
}

/** ResearchStudy.objective */
export interface ResearchStudyObjective extends BackboneElement {
  name?: FhirString;
  _name?: Element;
  type?: CodeableConcept;
}

export interface ResearchSubject extends DomainResource {
  resourceType: "ResearchSubject";
  identifier?: Identifier[];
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
  /** Refers to Practitioner, PractitionerRole, Device. */
  performer?: Reference;
  reasonCode?: CodeableConcept[];
  /** Refers to Condition, Observation, DiagnosticReport, DocumentReference. */
  reasonReference?: Reference[];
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
  data?: FhirString;
  _data?: Element;
}

export interface Schedule extends DomainResource {
  resourceType: "Schedule";
  identifier?: Identifier[];
  active?: FhirBoolean;
  _active?: Element;
  serviceCategory?: CodeableConcept[];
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
  code: FhirCode;
  _code?: Element;
  base: Array<ResourceTypeCode | null>;
  _base?: Array<Element | null>;
  type: SearchParamTypeCode;
  _type?: Element;
  expression?: FhirString;
  _expression?: Element;
  xpath?: FhirString;
  _xpath?: Element;
  xpathUsage?: XPathUsageTypeCode;
  _xpathUsage?: Element;
  target?: Array<ResourceTypeCode | null>;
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
  code?: CodeableConcept;
  orderDetail?: CodeableConcept[];
  quantityQuantity?: Quantity;
  quantityRatio?: Ratio;
  quantityRange?: Range;
  /** Refers to Patient, Group, Location, Device. */
  subject: Reference;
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
  locationCode?: CodeableConcept[];
  /** Refers to Location. */
  locationReference?: Reference[];
  reasonCode?: CodeableConcept[];
  /** Refers to Condition, Observation, DiagnosticReport, DocumentReference. */
  reasonReference?: Reference[];
  /** Refers to Coverage, ClaimResponse. */
  insurance?: Reference[];
  supportingInfo?: Reference[];
  /** Refers to Specimen. */
  specimen?: Reference[];
  bodySite?: CodeableConcept[];
  note?: Annotation[];
  patientInstruction?: FhirString;
  _patientInstruction?: Element;
  /** Refers to Provenance. */
  relevantHistory?: Reference[];
}

export interface Signature extends Element {
  type: Coding[];
  when: FhirInstant;
  _when?: Element;
  /** Refers to Practitioner, PractitionerRole, RelatedPerson, Patient, Device, Organization. */
  who: Reference;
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
  /** Refers to Patient, Group, Device, Substance, Location. */
  subject?: Reference;
  receivedTime?: FhirDateTime;
  _receivedTime?: Element;
  /** Refers to Specimen. */
  parent?: Reference[];
  /** Refers to ServiceRequest. */
  request?: Reference[];
  collection?: SpecimenCollection;
  processing?: SpecimenProcessing[];
  container?: SpecimenContainer[];
  condition?: CodeableConcept[];
  note?: Annotation[];
}

/** Specimen.collection */
export interface SpecimenCollection extends BackboneElement {
  /** Refers to Practitioner, PractitionerRole. */
  collector?: Reference;
  collectedDateTime?: FhirDateTime;
  _collectedDateTime?: Element;
  collectedPeriod?: Period;
  duration?: Duration;
  quantity?: Quantity;
  method?: CodeableConcept;
  bodySite?: CodeableConcept;
  fastingStatusCodeableConcept?: CodeableConcept;
  fastingStatusDuration?: Duration;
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

export interface SpecimenDefinition extends DomainResource {
  resourceType: "SpecimenDefinition";
  identifier?: Identifier;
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
  requirement?: FhirString;
  _requirement?: Element;
  retentionTime?: Duration;
  rejectionCriterion?: CodeableConcept[];
  handling?: SpecimenDefinitionTypeTestedHandling[];
}

/** SpecimenDefinition.typeTested.container */
export interface SpecimenDefinitionTypeTestedContainer extends BackboneElement {
  material?: CodeableConcept;
  type?: CodeableConcept;
  cap?: CodeableConcept;
  description?: FhirString;
  _description?: Element;
  capacity?: Quantity;
  minimumVolumeQuantity?: Quantity;
  minimumVolumeString?: FhirString;
  _minimumVolumeString?: Element;
  additive?: SpecimenDefinitionTypeTestedContainerAdditive[];
  preparation?: FhirString;
  _preparation?: Element;
}

/** SpecimenDefinition.typeTested.container.additive */
export interface SpecimenDefinitionTypeTestedContainerAdditive extends BackboneElement {
  additiveCodeableConcept?: CodeableConcept;
  /** Refers to Substance. */
  additiveReference?: Reference;
}

/** SpecimenDefinition.typeTested.handling */
export interface SpecimenDefinitionTypeTestedHandling extends BackboneElement {
  temperatureQualifier?: CodeableConcept;
  temperatureRange?: Range;
  maxDuration?: Duration;
  instruction?: FhirString;
  _instruction?: Element;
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
  import?: Array<FhirCanonical | null>;
  _import?: Array<Element | null>;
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
  defaultValueContactDetail?: ContactDetail;
  defaultValueContributor?: Contributor;
  defaultValueDataRequirement?: DataRequirement;
  defaultValueExpression?: Expression;
  defaultValueParameterDefinition?: ParameterDefinition;
  defaultValueRelatedArtifact?: RelatedArtifact;
  defaultValueTriggerDefinition?: TriggerDefinition;
  defaultValueUsageContext?: UsageContext;
  defaultValueDosage?: Dosage;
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
  logMessage?: FhirString;
  _logMessage?: Element;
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
}

/** Subscription.channel */
export interface SubscriptionChannel extends BackboneElement {
  type: SubscriptionChannelTypeCode;
  _type?: Element;
  endpoint?: FhirUrl;
  _endpoint?: Element;
  payload?: FhirCode;
  _payload?: Element;
  header?: Array<FhirString | null>;
  _header?: Array<Element | null>;
}

export interface SubscriptionStatus extends DomainResource {
  resourceType: "SubscriptionStatus";
  status?: SubscriptionStatusCode;
  _status?: Element;
  type: SubscriptionNotificationTypeCode;
  _type?: Element;
  eventsSinceSubscriptionStart?: FhirString;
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
  eventNumber: FhirString;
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
  modifier?: Array<SubscriptionSearchModifierCode | null>;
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
  property?: SubstanceDefinitionProperty[];
  molecularWeight?: SubstanceDefinitionMolecularWeight[];
  structure?: SubstanceDefinitionStructure;
  code?: SubstanceDefinitionCode[];
  name?: SubstanceDefinitionName[];
  relationship?: SubstanceDefinitionRelationship[];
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
  suppliedItem?: SupplyDeliverySuppliedItem;
  occurrenceDateTime?: FhirDateTime;
  _occurrenceDateTime?: Element;
  occurrencePeriod?: Period;
  occurrenceTiming?: Timing;
  /** Refers to Practitioner, PractitionerRole, Organization. */
  supplier?: Reference;
  /** Refers to Location. */
  destination?: Reference;
  /** Refers to Practitioner, PractitionerRole. */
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
  identifier?: Identifier[];
  status?: SupplyRequestStatusCode;
  _status?: Element;
  category?: CodeableConcept;
  priority?: RequestPriorityCode;
  _priority?: Element;
  itemCodeableConcept?: CodeableConcept;
  /** Refers to Medication, Substance, Device. */
  itemReference?: Reference;
  quantity: Quantity;
  parameter?: SupplyRequestParameter[];
  occurrenceDateTime?: FhirDateTime;
  _occurrenceDateTime?: Element;
  occurrencePeriod?: Period;
  occurrenceTiming?: Timing;
  authoredOn?: FhirDateTime;
  _authoredOn?: Element;
  /** Refers to Practitioner, PractitionerRole, Organization, Patient, RelatedPerson, Device. */
  requester?: Reference;
  /** Refers to Organization, HealthcareService. */
  supplier?: Reference[];
  reasonCode?: CodeableConcept[];
  /** Refers to Condition, Observation, DiagnosticReport, DocumentReference. */
  reasonReference?: Reference[];
  /** Refers to Organization, Location. */
  deliverFrom?: Reference;
  /** Refers to Organization, Location, Patient. */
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
  statusReason?: CodeableConcept;
  businessStatus?: CodeableConcept;
  intent: TaskIntentCode;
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
  executionPeriod?: Period;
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
  reasonCode?: CodeableConcept;
  reasonReference?: Reference;
  /** Refers to Coverage, ClaimResponse. */
  insurance?: Reference[];
  note?: Annotation[];
  /** Refers to Provenance. */
  relevantHistory?: Reference[];
  restriction?: TaskRestriction;
  input?: TaskParameter[];
  output?: TaskOutput[];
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
export interface TaskParameter extends BackboneElement {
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
  valueContactDetail?: ContactDetail;
  valueContributor?: Contributor;
  valueDataRequirement?: DataRequirement;
  valueExpression?: Expression;
  valueParameterDefinition?: ParameterDefinition;
  valueRelatedArtifact?: RelatedArtifact;
  valueTriggerDefinition?: TriggerDefinition;
  valueUsageContext?: UsageContext;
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
  valueContactDetail?: ContactDetail;
  valueContributor?: Contributor;
  valueDataRequirement?: DataRequirement;
  valueExpression?: Expression;
  valueParameterDefinition?: ParameterDefinition;
  valueRelatedArtifact?: RelatedArtifact;
  valueTriggerDefinition?: TriggerDefinition;
  valueUsageContext?: UsageContext;
  valueDosage?: Dosage;
  valueMeta?: Meta;
}

export interface TerminologyCapabilities extends DomainResource {
  resourceType: "TerminologyCapabilities";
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
  language?: Array<FhirCode | null>;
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
  resource?: FHIRDefinedTypeCode;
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
  sourceId?: FhirId;
  _sourceId?: Element;
  validateProfileId?: FhirId;
  _validateProfileId?: Element;
  value?: FhirString;
  _value?: Element;
  warningOnly: FhirBoolean;
  _warningOnly?: Element;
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

export interface Timing extends BackboneElement {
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

export interface TriggerDefinition extends Element {
  type: TriggerTypeCode;
  _type?: Element;
  name?: FhirString;
  _name?: Element;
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

export interface UsageContext extends Element {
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
  valueSet?: Array<FhirCanonical | null>;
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
  value: FhirString;
  _value?: Element;
}

/** ValueSet.expansion */
export interface ValueSetExpansion extends BackboneElement {
  identifier?: FhirUri;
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
  valueDateTime?: FhirDateTime;
  _valueDateTime?: Element;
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

export interface VerificationResult extends DomainResource {
  resourceType: "VerificationResult";
  target?: Reference[];
  targetLocation?: Array<FhirString | null>;
  _targetLocation?: Array<Element | null>;
  need?: CodeableConcept;
  status: StatusCode;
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

export type AnyResource = Account | ActivityDefinition | AdministrableProductDefinition | AdverseEvent | AllergyIntolerance | Appointment | AppointmentResponse | AuditEvent | Basic | Binary | BiologicallyDerivedProduct | BodyStructure | Bundle | CapabilityStatement | CarePlan | CareTeam | CatalogEntry | ChargeItem | ChargeItemDefinition | Citation | Claim | ClaimResponse | ClinicalImpression | ClinicalUseDefinition | CodeSystem | Communication | CommunicationRequest | CompartmentDefinition | Composition | ConceptMap | Condition | Consent | Contract | Coverage | CoverageEligibilityRequest | CoverageEligibilityResponse | DetectedIssue | Device | DeviceDefinition | DeviceMetric | DeviceRequest | DeviceUseStatement | DiagnosticReport | DocumentManifest | DocumentReference | Encounter | Endpoint | EnrollmentRequest | EnrollmentResponse | EpisodeOfCare | EventDefinition | Evidence | EvidenceReport | EvidenceVariable | ExampleScenario | ExplanationOfBenefit | FamilyMemberHistory | Flag | Goal | GraphDefinition | Group | GuidanceResponse | HealthcareService | ImagingStudy | Immunization | ImmunizationEvaluation | ImmunizationRecommendation | ImplementationGuide | Ingredient | InsurancePlan | Invoice | Library | Linkage | List | Location | ManufacturedItemDefinition | Measure | MeasureReport | Media | Medication | MedicationAdministration | MedicationDispense | MedicationKnowledge | MedicationRequest | MedicationStatement | MedicinalProductDefinition | MessageDefinition | MessageHeader | MolecularSequence | NamingSystem | NutritionOrder | NutritionProduct | Observation | ObservationDefinition | OperationDefinition | OperationOutcome | Organization | OrganizationAffiliation | PackagedProductDefinition | Parameters | Patient | PaymentNotice | PaymentReconciliation | Person | PlanDefinition | Practitioner | PractitionerRole | Procedure | Provenance | Questionnaire | QuestionnaireResponse | RegulatedAuthorization | RelatedPerson | RequestGroup | ResearchDefinition | ResearchElementDefinition | ResearchStudy | ResearchSubject | RiskAssessment | Schedule | SearchParameter | ServiceRequest | Slot | Specimen | SpecimenDefinition | StructureDefinition | StructureMap | Subscription | SubscriptionStatus | SubscriptionTopic | Substance | SubstanceDefinition | SupplyDelivery | SupplyRequest | Task | TerminologyCapabilities | TestReport | TestScript | ValueSet | VerificationResult | VisionPrescription;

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
  AdministrableProductDefinition: AdministrableProductDefinition;
  AdministrableProductDefinitionProperty: AdministrableProductDefinitionProperty;
  AdministrableProductDefinitionRouteOfAdministration: AdministrableProductDefinitionRouteOfAdministration;
  AdministrableProductDefinitionRouteOfAdministrationTargetSpecies: AdministrableProductDefinitionRouteOfAdministrationTargetSpecies;
  AdministrableProductDefinitionRouteOfAdministrationTargetSpeciesWithdrawalPeriod: AdministrableProductDefinitionRouteOfAdministrationTargetSpeciesWithdrawalPeriod;
  AdverseEvent: AdverseEvent;
  AdverseEventSuspectEntity: AdverseEventSuspectEntity;
  AdverseEventSuspectEntityCausality: AdverseEventSuspectEntityCausality;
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
  BiologicallyDerivedProduct: BiologicallyDerivedProduct;
  BiologicallyDerivedProductCollection: BiologicallyDerivedProductCollection;
  BiologicallyDerivedProductProcessing: BiologicallyDerivedProductProcessing;
  BiologicallyDerivedProductManipulation: BiologicallyDerivedProductManipulation;
  BiologicallyDerivedProductStorage: BiologicallyDerivedProductStorage;
  BodyStructure: BodyStructure;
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
  CarePlanActivityDetail: CarePlanActivityDetail;
  CareTeam: CareTeam;
  CareTeamParticipant: CareTeamParticipant;
  CatalogEntry: CatalogEntry;
  CatalogEntryRelatedEntry: CatalogEntryRelatedEntry;
  ChargeItem: ChargeItem;
  ChargeItemPerformer: ChargeItemPerformer;
  ChargeItemDefinition: ChargeItemDefinition;
  ChargeItemDefinitionApplicability: ChargeItemDefinitionApplicability;
  ChargeItemDefinitionPropertyGroup: ChargeItemDefinitionPropertyGroup;
  ChargeItemDefinitionPropertyGroupPriceComponent: ChargeItemDefinitionPropertyGroupPriceComponent;
  Citation: Citation;
  CitationSummary: CitationSummary;
  CitationClassification: CitationClassification;
  CitationStatusDate: CitationStatusDate;
  CitationRelatesTo: CitationRelatesTo;
  CitationCitedArtifact: CitationCitedArtifact;
  CitationCitedArtifactVersion: CitationCitedArtifactVersion;
  CitationCitedArtifactStatusDate: CitationCitedArtifactStatusDate;
  CitationCitedArtifactTitle: CitationCitedArtifactTitle;
  CitationCitedArtifactAbstract: CitationCitedArtifactAbstract;
  CitationCitedArtifactPart: CitationCitedArtifactPart;
  CitationCitedArtifactRelatesTo: CitationCitedArtifactRelatesTo;
  CitationCitedArtifactPublicationForm: CitationCitedArtifactPublicationForm;
  CitationCitedArtifactPublicationFormPublishedIn: CitationCitedArtifactPublicationFormPublishedIn;
  CitationCitedArtifactPublicationFormPeriodicRelease: CitationCitedArtifactPublicationFormPeriodicRelease;
  CitationCitedArtifactPublicationFormPeriodicReleaseDateOfPublication: CitationCitedArtifactPublicationFormPeriodicReleaseDateOfPublication;
  CitationCitedArtifactWebLocation: CitationCitedArtifactWebLocation;
  CitationCitedArtifactClassification: CitationCitedArtifactClassification;
  CitationCitedArtifactClassificationWhoClassified: CitationCitedArtifactClassificationWhoClassified;
  CitationCitedArtifactContributorship: CitationCitedArtifactContributorship;
  CitationCitedArtifactContributorshipEntry: CitationCitedArtifactContributorshipEntry;
  CitationCitedArtifactContributorshipEntryAffiliationInfo: CitationCitedArtifactContributorshipEntryAffiliationInfo;
  CitationCitedArtifactContributorshipEntryContributionInstance: CitationCitedArtifactContributorshipEntryContributionInstance;
  CitationContributorshipSummary: CitationContributorshipSummary;
  Claim: Claim;
  ClaimRelatedClaim: ClaimRelatedClaim;
  ClaimPayee: ClaimPayee;
  ClaimCareTeam: ClaimCareTeam;
  ClaimSupportingInformation: ClaimSupportingInformation;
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
  ClaimResponseAddedItemDetail: ClaimResponseAddedItemDetail;
  ClaimResponseAddedItemSubDetail: ClaimResponseAddedItemSubDetail;
  ClaimResponseTotal: ClaimResponseTotal;
  ClaimResponsePayment: ClaimResponsePayment;
  ClaimResponseNote: ClaimResponseNote;
  ClaimResponseInsurance: ClaimResponseInsurance;
  ClaimResponseError: ClaimResponseError;
  ClinicalImpression: ClinicalImpression;
  ClinicalImpressionInvestigation: ClinicalImpressionInvestigation;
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
  ConsentPolicy: ConsentPolicy;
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
  CoverageClass: CoverageClass;
  CoverageCostToBeneficiary: CoverageCostToBeneficiary;
  CoverageExemption: CoverageExemption;
  CoverageEligibilityRequest: CoverageEligibilityRequest;
  CoverageEligibilityRequestSupportingInformation: CoverageEligibilityRequestSupportingInformation;
  CoverageEligibilityRequestInsurance: CoverageEligibilityRequestInsurance;
  CoverageEligibilityRequestDetails: CoverageEligibilityRequestDetails;
  CoverageEligibilityRequestDiagnosis: CoverageEligibilityRequestDiagnosis;
  CoverageEligibilityResponse: CoverageEligibilityResponse;
  CoverageEligibilityResponseInsurance: CoverageEligibilityResponseInsurance;
  CoverageEligibilityResponseItems: CoverageEligibilityResponseItems;
  CoverageEligibilityResponseBenefit: CoverageEligibilityResponseBenefit;
  CoverageEligibilityResponseErrors: CoverageEligibilityResponseErrors;
  DataRequirement: DataRequirement;
  DataRequirementCodeFilter: DataRequirementCodeFilter;
  DataRequirementDateFilter: DataRequirementDateFilter;
  DataRequirementSort: DataRequirementSort;
  DetectedIssue: DetectedIssue;
  DetectedIssueEvidence: DetectedIssueEvidence;
  DetectedIssueMitigation: DetectedIssueMitigation;
  Device: Device;
  DeviceUdiCarrier: DeviceUdiCarrier;
  DeviceDeviceName: DeviceDeviceName;
  DeviceSpecialization: DeviceSpecialization;
  DeviceVersion: DeviceVersion;
  DeviceProperty: DeviceProperty;
  DeviceDefinition: DeviceDefinition;
  DeviceDefinitionUdiDeviceIdentifier: DeviceDefinitionUdiDeviceIdentifier;
  DeviceDefinitionDeviceName: DeviceDefinitionDeviceName;
  DeviceDefinitionSpecialization: DeviceDefinitionSpecialization;
  DeviceDefinitionCapability: DeviceDefinitionCapability;
  DeviceDefinitionProperty: DeviceDefinitionProperty;
  DeviceDefinitionMaterial: DeviceDefinitionMaterial;
  DeviceMetric: DeviceMetric;
  DeviceMetricCalibration: DeviceMetricCalibration;
  DeviceRequest: DeviceRequest;
  DeviceRequestParameter: DeviceRequestParameter;
  DeviceUseStatement: DeviceUseStatement;
  DiagnosticReport: DiagnosticReport;
  DiagnosticReportMedia: DiagnosticReportMedia;
  Distance: Distance;
  DocumentManifest: DocumentManifest;
  DocumentManifestRelated: DocumentManifestRelated;
  DocumentReference: DocumentReference;
  DocumentReferenceRelatesTo: DocumentReferenceRelatesTo;
  DocumentReferenceContent: DocumentReferenceContent;
  DocumentReferenceContext: DocumentReferenceContext;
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
  ElementDefinitionMapping: ElementDefinitionMapping;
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
  EvidenceReportSection: EvidenceReportSection;
  EvidenceVariable: EvidenceVariable;
  EvidenceVariableCharacteristic: EvidenceVariableCharacteristic;
  EvidenceVariableCharacteristicTimeFromStart: EvidenceVariableCharacteristicTimeFromStart;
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
  ExplanationOfBenefitPayee: ExplanationOfBenefitPayee;
  ExplanationOfBenefitCareTeam: ExplanationOfBenefitCareTeam;
  ExplanationOfBenefitSupportingInformation: ExplanationOfBenefitSupportingInformation;
  ExplanationOfBenefitDiagnosis: ExplanationOfBenefitDiagnosis;
  ExplanationOfBenefitProcedure: ExplanationOfBenefitProcedure;
  ExplanationOfBenefitInsurance: ExplanationOfBenefitInsurance;
  ExplanationOfBenefitAccident: ExplanationOfBenefitAccident;
  ExplanationOfBenefitItem: ExplanationOfBenefitItem;
  ExplanationOfBenefitAdjudication: ExplanationOfBenefitAdjudication;
  ExplanationOfBenefitDetail: ExplanationOfBenefitDetail;
  ExplanationOfBenefitSubDetail: ExplanationOfBenefitSubDetail;
  ExplanationOfBenefitAddedItem: ExplanationOfBenefitAddedItem;
  ExplanationOfBenefitAddedItemDetail: ExplanationOfBenefitAddedItemDetail;
  ExplanationOfBenefitAddedItemDetailSubDetail: ExplanationOfBenefitAddedItemDetailSubDetail;
  ExplanationOfBenefitTotal: ExplanationOfBenefitTotal;
  ExplanationOfBenefitPayment: ExplanationOfBenefitPayment;
  ExplanationOfBenefitNote: ExplanationOfBenefitNote;
  ExplanationOfBenefitBenefitBalance: ExplanationOfBenefitBenefitBalance;
  ExplanationOfBenefitBenefit: ExplanationOfBenefitBenefit;
  Expression: Expression;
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
  HealthcareServiceEligibility: HealthcareServiceEligibility;
  HealthcareServiceAvailableTime: HealthcareServiceAvailableTime;
  HealthcareServiceNotAvailable: HealthcareServiceNotAvailable;
  HumanName: HumanName;
  Identifier: Identifier;
  ImagingStudy: ImagingStudy;
  ImagingStudySeries: ImagingStudySeries;
  ImagingStudySeriesPerformer: ImagingStudySeriesPerformer;
  ImagingStudySeriesInstance: ImagingStudySeriesInstance;
  Immunization: Immunization;
  ImmunizationPerformer: ImmunizationPerformer;
  ImmunizationEducation: ImmunizationEducation;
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
  InsurancePlanContact: InsurancePlanContact;
  InsurancePlanCoverage: InsurancePlanCoverage;
  InsurancePlanCoverageBenefit: InsurancePlanCoverageBenefit;
  InsurancePlanCoverageBenefitLimit: InsurancePlanCoverageBenefitLimit;
  InsurancePlanPlan: InsurancePlanPlan;
  InsurancePlanPlanGeneralCost: InsurancePlanPlanGeneralCost;
  InsurancePlanPlanSpecificCost: InsurancePlanPlanSpecificCost;
  InsurancePlanPlanBenefit: InsurancePlanPlanBenefit;
  InsurancePlanPlanSpecificCostBenefitCost: InsurancePlanPlanSpecificCostBenefitCost;
  Invoice: Invoice;
  InvoiceParticipant: InvoiceParticipant;
  InvoiceLineItem: InvoiceLineItem;
  InvoiceLineItemPriceComponent: InvoiceLineItemPriceComponent;
  Library: Library;
  Linkage: Linkage;
  LinkageItem: LinkageItem;
  List: List;
  ListEntry: ListEntry;
  Location: Location;
  LocationPosition: LocationPosition;
  LocationHoursOfOperation: LocationHoursOfOperation;
  ManufacturedItemDefinition: ManufacturedItemDefinition;
  ManufacturedItemDefinitionProperty: ManufacturedItemDefinitionProperty;
  MarketingStatus: MarketingStatus;
  Measure: Measure;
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
  Media: Media;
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
  MedicationKnowledgeIngredient: MedicationKnowledgeIngredient;
  MedicationKnowledgeCost: MedicationKnowledgeCost;
  MedicationKnowledgeMonitoringProgram: MedicationKnowledgeMonitoringProgram;
  MedicationKnowledgeAdministrationGuidelines: MedicationKnowledgeAdministrationGuidelines;
  MedicationKnowledgeAdministrationGuidelinesDosage: MedicationKnowledgeAdministrationGuidelinesDosage;
  MedicationKnowledgeAdministrationGuidelinesPatientCharacteristics: MedicationKnowledgeAdministrationGuidelinesPatientCharacteristics;
  MedicationKnowledgeMedicineClassification: MedicationKnowledgeMedicineClassification;
  MedicationKnowledgePackaging: MedicationKnowledgePackaging;
  MedicationKnowledgeDrugCharacteristic: MedicationKnowledgeDrugCharacteristic;
  MedicationKnowledgeRegulatory: MedicationKnowledgeRegulatory;
  MedicationKnowledgeRegulatorySubstitution: MedicationKnowledgeRegulatorySubstitution;
  MedicationKnowledgeRegulatorySchedule: MedicationKnowledgeRegulatorySchedule;
  MedicationKnowledgeRegulatoryMaxDispense: MedicationKnowledgeRegulatoryMaxDispense;
  MedicationKnowledgeKinetics: MedicationKnowledgeKinetics;
  MedicationRequest: MedicationRequest;
  MedicationRequestDispenseRequest: MedicationRequestDispenseRequest;
  MedicationRequestDispenseRequestInitialFill: MedicationRequestDispenseRequestInitialFill;
  MedicationRequestSubstitution: MedicationRequestSubstitution;
  MedicationStatement: MedicationStatement;
  MedicinalProductDefinition: MedicinalProductDefinition;
  MedicinalProductDefinitionContact: MedicinalProductDefinitionContact;
  MedicinalProductDefinitionName: MedicinalProductDefinitionName;
  MedicinalProductDefinitionNameNamePart: MedicinalProductDefinitionNameNamePart;
  MedicinalProductDefinitionNameCountryLanguage: MedicinalProductDefinitionNameCountryLanguage;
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
  MolecularSequenceReferenceSeq: MolecularSequenceReferenceSeq;
  MolecularSequenceVariant: MolecularSequenceVariant;
  MolecularSequenceQuality: MolecularSequenceQuality;
  MolecularSequenceQualityRoc: MolecularSequenceQualityRoc;
  MolecularSequenceRepository: MolecularSequenceRepository;
  MolecularSequenceStructureVariant: MolecularSequenceStructureVariant;
  MolecularSequenceStructureVariantOuter: MolecularSequenceStructureVariantOuter;
  MolecularSequenceStructureVariantInner: MolecularSequenceStructureVariantInner;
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
  NutritionProduct: NutritionProduct;
  NutritionProductNutrient: NutritionProductNutrient;
  NutritionProductIngredient: NutritionProductIngredient;
  NutritionProductProductCharacteristic: NutritionProductProductCharacteristic;
  NutritionProductInstance: NutritionProductInstance;
  Observation: Observation;
  ObservationReferenceRange: ObservationReferenceRange;
  ObservationComponent: ObservationComponent;
  ObservationDefinition: ObservationDefinition;
  ObservationDefinitionQuantitativeDetails: ObservationDefinitionQuantitativeDetails;
  ObservationDefinitionQualifiedInterval: ObservationDefinitionQualifiedInterval;
  OperationDefinition: OperationDefinition;
  OperationDefinitionParameter: OperationDefinitionParameter;
  OperationDefinitionParameterBinding: OperationDefinitionParameterBinding;
  OperationDefinitionParameterReferencedFrom: OperationDefinitionParameterReferencedFrom;
  OperationDefinitionOverload: OperationDefinitionOverload;
  OperationOutcome: OperationOutcome;
  OperationOutcomeIssue: OperationOutcomeIssue;
  Organization: Organization;
  OrganizationContact: OrganizationContact;
  OrganizationAffiliation: OrganizationAffiliation;
  PackagedProductDefinition: PackagedProductDefinition;
  PackagedProductDefinitionLegalStatusOfSupply: PackagedProductDefinitionLegalStatusOfSupply;
  PackagedProductDefinitionPackage: PackagedProductDefinitionPackage;
  PackagedProductDefinitionPackageShelfLifeStorage: PackagedProductDefinitionPackageShelfLifeStorage;
  PackagedProductDefinitionPackageProperty: PackagedProductDefinitionPackageProperty;
  PackagedProductDefinitionPackageContainedItem: PackagedProductDefinitionPackageContainedItem;
  ParameterDefinition: ParameterDefinition;
  Parameters: Parameters;
  ParametersParameter: ParametersParameter;
  Patient: Patient;
  PatientContact: PatientContact;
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
  Population: Population;
  Practitioner: Practitioner;
  PractitionerQualification: PractitionerQualification;
  PractitionerRole: PractitionerRole;
  PractitionerRoleAvailableTime: PractitionerRoleAvailableTime;
  PractitionerRoleNotAvailable: PractitionerRoleNotAvailable;
  Procedure: Procedure;
  ProcedurePerformer: ProcedurePerformer;
  ProcedureFocalDevice: ProcedureFocalDevice;
  ProdCharacteristic: ProdCharacteristic;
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
  RequestGroup: RequestGroup;
  RequestGroupAction: RequestGroupAction;
  RequestGroupActionCondition: RequestGroupActionCondition;
  RequestGroupActionRelatedAction: RequestGroupActionRelatedAction;
  ResearchDefinition: ResearchDefinition;
  ResearchElementDefinition: ResearchElementDefinition;
  ResearchElementDefinitionCharacteristic: ResearchElementDefinitionCharacteristic;
  ResearchStudy: ResearchStudy;
  ResearchStudyArm: ResearchStudyArm;
  ResearchStudyObjective: ResearchStudyObjective;
  ResearchSubject: ResearchSubject;
  RiskAssessment: RiskAssessment;
  RiskAssessmentPrediction: RiskAssessmentPrediction;
  SampledData: SampledData;
  Schedule: Schedule;
  SearchParameter: SearchParameter;
  SearchParameterComponent: SearchParameterComponent;
  ServiceRequest: ServiceRequest;
  Signature: Signature;
  Slot: Slot;
  Specimen: Specimen;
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
  StructureMapGroup: StructureMapGroup;
  StructureMapGroupInput: StructureMapGroupInput;
  StructureMapGroupRule: StructureMapGroupRule;
  StructureMapGroupRuleSource: StructureMapGroupRuleSource;
  StructureMapGroupRuleTarget: StructureMapGroupRuleTarget;
  StructureMapGroupRuleTargetParameter: StructureMapGroupRuleTargetParameter;
  StructureMapGroupRuleDependent: StructureMapGroupRuleDependent;
  Subscription: Subscription;
  SubscriptionChannel: SubscriptionChannel;
  SubscriptionStatus: SubscriptionStatus;
  SubscriptionStatusNotificationEvent: SubscriptionStatusNotificationEvent;
  SubscriptionTopic: SubscriptionTopic;
  SubscriptionTopicResourceTrigger: SubscriptionTopicResourceTrigger;
  SubscriptionTopicResourceTriggerQueryCriteria: SubscriptionTopicResourceTriggerQueryCriteria;
  SubscriptionTopicEventTrigger: SubscriptionTopicEventTrigger;
  SubscriptionTopicCanFilterBy: SubscriptionTopicCanFilterBy;
  SubscriptionTopicNotificationShape: SubscriptionTopicNotificationShape;
  Substance: Substance;
  SubstanceInstance: SubstanceInstance;
  SubstanceIngredient: SubstanceIngredient;
  SubstanceDefinition: SubstanceDefinition;
  SubstanceDefinitionMoiety: SubstanceDefinitionMoiety;
  SubstanceDefinitionProperty: SubstanceDefinitionProperty;
  SubstanceDefinitionMolecularWeight: SubstanceDefinitionMolecularWeight;
  SubstanceDefinitionStructure: SubstanceDefinitionStructure;
  SubstanceDefinitionStructureRepresentation: SubstanceDefinitionStructureRepresentation;
  SubstanceDefinitionCode: SubstanceDefinitionCode;
  SubstanceDefinitionName: SubstanceDefinitionName;
  SubstanceDefinitionNameOfficial: SubstanceDefinitionNameOfficial;
  SubstanceDefinitionRelationship: SubstanceDefinitionRelationship;
  SubstanceDefinitionSourceMaterial: SubstanceDefinitionSourceMaterial;
  SupplyDelivery: SupplyDelivery;
  SupplyDeliverySuppliedItem: SupplyDeliverySuppliedItem;
  SupplyRequest: SupplyRequest;
  SupplyRequestParameter: SupplyRequestParameter;
  Task: Task;
  TaskRestriction: TaskRestriction;
  TaskParameter: TaskParameter;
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
  VerificationResult: VerificationResult;
  VerificationResultPrimarySource: VerificationResultPrimarySource;
  VerificationResultAttestation: VerificationResultAttestation;
  VerificationResultValidator: VerificationResultValidator;
  VisionPrescription: VisionPrescription;
  VisionPrescriptionLensSpecification: VisionPrescriptionLensSpecification;
  VisionPrescriptionPrism: VisionPrescriptionPrism;
}
