// What to change on each vendor's server, by the names in its own documentation or source.
import type { Vendor } from './vendors';

type MissingFeature = keyof typeof GENERAL;

const GENERAL = {
  cors: "Ask the server's administrator to allow the page's origin in its CORS settings, or in a proxy in front of it.",
  'cors-rules':
    "Ask the server's administrator to allow that in its CORS settings, or in a proxy in front of it.",
  'exposed-headers':
    "Ask the server's administrator to add Content-Location to Access-Control-Expose-Headers.",
  'sign-in': "Ask the server's administrator which sign-in it takes, and for credentials.",
  guarantee:
    "Ask the server's administrator for transactions and the Basic type, or else to let an update create a resource.",
  'read-only': "Use it as a source, or ask the server's administrator for an address that takes writes.",
  search: "Ask the server's administrator which searches these credentials may make.",
  history: "Ask the server's administrator to turn on _history by type, with _since.",
  export:
    "Copy with searches or whole records, or ask the server's administrator to turn on Bulk Data export.",
  import: 'Write with transactions, as Ferry does unless told otherwise.',
};

const NO_HISTORY = 'offers a history only of single resources. To keep runs short, narrow the search.';
const OWN_IMPORT = 'Write with transactions, or download a zip and give its NDJSON files to';
const EHR = {
  guarantee: 'This EHR is not made for loading data. Use it as a source.',
  search: 'This EHR searches only within one patient. Copy whole records, or export a Group.',
  history: 'This EHR has no history by type. Give an export _since, where it takes that.',
  export: 'This EHR exports a Group, as Group/ID/$export, to a client registered for SMART Backend Services.',
  import: 'This EHR has no bulk import. Use it as a source.',
};

const ADVICE: Record<Vendor, Partial<Record<MissingFeature, string>>> = {
  hapi: {
    cors: "HAPI's JPA starter takes origins in hapi.fhir.cors.allowed_origin. Other HAPI servers set them in their CorsInterceptor.",
    'cors-rules':
      "On HAPI, methods and headers are allowed in the server's CorsInterceptor, which must come before any sign-in.",
    'exposed-headers':
      "On HAPI, add Content-Location to the exposed headers of the server's CorsInterceptor.",
    guarantee: "If HAPI's JPA starter has a list in hapi.fhir.supported_resource_types, add Basic to it.",
    export: "In HAPI's JPA starter, set hapi.fhir.bulk_export_enabled to true.",
    import: "In HAPI's JPA starter, set hapi.fhir.bulk_import_enabled to true.",
  },
  smile: {
    cors: "In Smile CDR's FHIR endpoint module, turn on cors.enable, and list the origin beside it.",
    export:
      'In Smile CDR, turn on bulk export in the FHIR storage module, and give the user the permission FHIR_OP_INITIATE_BULK_DATA_EXPORT.',
  },
  azure: {
    cors: "In the Azure portal, open the FHIR service's CORS settings, and fill in Origins, Headers and Methods.",
    'cors-rules':
      "In the Azure portal, open the FHIR service's CORS settings, and add to Headers and Methods.",
    'exposed-headers': 'Azure has no setting that shows a header to a page.',
    'sign-in':
      "Azure takes a token from Entra ID, for a user or client with the role FHIR Data Reader, or FHIR Data Contributor to write. A client's scope is the service's URL and /.default. Entra takes client credentials from the command, and never from a page.",
    guarantee:
      'Azure API for FHIR, on Cosmos DB, has no transactions. The FHIR service of Azure Health Data Services has.',
    export:
      'On Azure, name a storage account in exportConfiguration.storageAccountName, and give the client the role FHIR Data Exporter.',
    import:
      'On Azure, set importConfiguration.enabled, and name a storage account in its integrationDataStore.',
  },
  google: {
    cors: "Google's Healthcare API has no CORS settings. Check the URL, which ends in /fhirStores/NAME/fhir.",
    'sign-in':
      'Google takes a bearer token, such as that of `gcloud auth print-access-token`, for an account with the role healthcare.fhirResourceReader, or healthcare.fhirResourceEditor to write.',
    guarantee: 'On Google, turn on enableUpdateCreate for the FHIR store.',
    history: `Google ${NO_HISTORY}`,
    export: "On Google, name a bucket in the FHIR store's bulkExportGcsDestination. Or copy with searches.",
    import: `${OWN_IMPORT} Google's own fhirStores.import.`,
  },
  healthlake: {
    cors: 'HealthLake has no CORS settings, so a page needs a proxy in front of it that adds them.',
    'sign-in':
      "Ferry cannot sign requests with AWS's SigV4. The data store's AuthorizationStrategy must be SMART_ON_FHIR or SMART_ON_FHIR_V1.",
    history: `HealthLake ${NO_HISTORY}`,
    import: `${OWN_IMPORT} HealthLake's own StartFHIRImportJob.`,
  },
  medplum: {
    cors: "Medplum takes origins in allowedOrigins, in the server's config.",
    'sign-in':
      'On Medplum, make a ClientApplication in the project, and give its id and secret as client credentials.',
    guarantee: "On Medplum, have a super admin add transaction-bundles to the project's features.",
    history: `Medplum ${NO_HISTORY}`,
  },
  firely: {
    cors: 'Firely Server may allow only pages on https, unless others are added to AllowedOrigins in its appsettings. `ferry --cert FILE --key FILE` serves the app on https.',
    guarantee:
      "In Firely Server's appsettings, enable transaction under Operations (SupportedInteractions before version 6), and keep Basic in SupportedModel.RestrictToResources. Or turn on FhirCapabilities.AllowCreateOnUpdate.",
    history:
      "In Firely Server's appsettings, enable history at the level Type under Operations (SupportedInteractions before version 6).",
    export: "In Firely Server's appsettings, include Vonk.Plugin.BulkDataExport under PipelineOptions.",
    import: `${OWN_IMPORT} Firely Server Ingest.`,
  },
  aidbox: {
    cors: 'On Aidbox, turn on BOX_SECURITY_CORS_ENABLED, and list the origin in BOX_SECURITY_CORS_ORIGINS.',
    'sign-in': 'On Aidbox, make a Client, and an AccessPolicy that lets it in.',
    export: 'Aidbox exports to cloud storage, which BOX_FHIR_BULK_STORAGE_PROVIDER names.',
    import: `${OWN_IMPORT} Aidbox's own $import.`,
  },
  blaze: {
    cors: 'Blaze sends no CORS headers, so a page needs a proxy in front of it that adds them.',
    export: 'Blaze has no Bulk Data export. Copy with searches or whole records.',
  },
  helios: {
    cors: 'On Helios, set HFS_ENABLE_CORS to true, and list the origin in HFS_CORS_ORIGINS.',
    'cors-rules': 'On Helios, add to HFS_CORS_HEADERS and HFS_CORS_METHODS.',
    'exposed-headers':
      'Helios has no setting that shows a header to a page, but a proxy in front of it can expose Content-Location.',
    export: 'On Helios, set HFS_BULK_EXPORT_ENABLED to true.',
  },
  pathling: {
    cors: 'On Pathling, list the origin in pathling.cors.allowedOrigins.',
    'cors-rules': 'On Pathling, add to pathling.cors.allowedHeaders and pathling.cors.allowedMethods.',
    guarantee: 'Pathling is loaded in bulk, so hand the job over to $import.',
    import: 'On Pathling, the folder of the files must be among pathling.import.allowableSources.',
  },
  epic: {
    ...EHR,
    'sign-in':
      'Register Ferry at fhir.epic.com, and have the organization turn that client id on. Use SMART on FHIR as a user, or Backend Services for an export.',
  },
  oracle: {
    ...EHR,
    'sign-in':
      "Register Ferry in Oracle Health's code Console, with a scope for each type: it drops wildcards. Use SMART on FHIR as a user, or Backend Services for an export.",
  },
  'smart-bulk': {
    'cors-rules': "SMART's Bulk Data server has no setting for that.",
    'sign-in': "Register a JWKS on the server's own page, and sign in with Backend Services.",
    search: 'This server only exports. Give $export as the search.',
    guarantee: 'This server only exports. Use it as a source.',
    history: 'Give the export _since.',
  },
};

export function adviceOn(missing: MissingFeature, vendor: Vendor | undefined): string {
  return (vendor && ADVICE[vendor][missing]) ?? GENERAL[missing];
}

/** For a page on plain http, which cannot read the statement that would show Firely. */
export const HTTPS_ONLY_HINT =
  'Some servers allow only pages on https, as Firely Server does until its AllowedOrigins is changed; `ferry --cert FILE --key FILE` serves the app on https.';

/** What is known of a vendor's $export that its statement does not tell. */
export const EXPORT_QUIRKS: Partial<Record<Vendor, { note?: string; isBeyondTab?: string }>> = {
  azure: {
    note: 'Its files lie in a storage account, which takes a sign-in of its own: see FERRY_SOURCE_STORAGE_URL in `ferry copy --help`.',
  },
  healthlake: {
    note: 'Use Patient/$export or Group/ID/$export. All of a data store goes only to S3, by `aws healthlake start-fhir-export-job`; give Ferry those files.',
  },
  'smart-bulk': { isBeyondTab: 'it allows no CORS on $export' },
};
