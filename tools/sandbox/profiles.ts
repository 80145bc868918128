import type { Behaviour } from './behaviour';

const MIB = 2 ** 20;

/** What a profile does where nothing is known of its server. */
const PLAIN: Behaviour = {
  software: 'Ferry sandbox',
  versioning: 'versioned-update',
  transactions: 'atomic',
  batch: true,
  placeholders: 'references',
  entryReplies: 'stamp',
  nestedBundles: true,
  clientIds: 'any',
  serverIds: 'counter',
  basic: true,
  integrity: true,
  ifMatch: true,
  noOpVersions: false,
  maxEntries: Infinity,
  maxEntriesStatus: 400,
  maxBytes: Infinity,
  maxUpdates: Infinity,
  maxEntriesIfConditional: Infinity,
  searchLag: 0,
  promptIdentifiers: false,
  racingConditions: false,
  serializationConflict: 'none',
  paging: 'snapshot',
  maxOffset: Infinity,
  pageSize: 20,
  maxPageSize: 100,
  throttleEvery: Infinity,
  throttlesEntries: false,
  retryHeaders: ['Retry-After'],
  exposedHeaders: ['ETag', 'Location', 'Retry-After'],
};

const AZURE: Behaviour = {
  ...PLAIN,
  software: 'Azure Health Data Services',
  versioning: 'versioned',
  nestedBundles: false,
  serverIds: 'uuid',
  integrity: false,
  maxEntries: 500,
  racingConditions: true,
  throttlesEntries: true,
  retryHeaders: ['Retry-After', 'x-ms-retry-after-ms'],
  exposedHeaders: [],
};

const GOOGLE: Behaviour = {
  ...PLAIN,
  software: 'Google Cloud Healthcare API',
  clientIds: 'none',
  serverIds: 'uuid',
  noOpVersions: true,
  maxBytes: 50_000_000,
  searchLag: 3,
  promptIdentifiers: true,
  retryHeaders: [],
};

const MEDPLUM: Behaviour = {
  ...PLAIN,
  software: 'medplum',
  versioning: 'versioned',
  transactions: 'as-batch',
  placeholders: 'everywhere',
  entryReplies: 'resource',
  clientIds: 'none',
  serverIds: 'uuid',
  integrity: false,
  paging: 'offset',
  maxOffset: 10_000,
  maxPageSize: 1000,
  throttlesEntries: true,
  exposedHeaders: ['Content-Location', 'ETag', 'Last-Modified', 'Location', 'RateLimit'],
};

const BY_NAME = {
  hapi: { ...PLAIN, software: 'HAPI FHIR Server', clientIds: 'not-all-digits' },
  azure: AZURE,
  'azure-cosmos': { ...AZURE, software: 'Azure API for FHIR', transactions: 'none' },
  google: GOOGLE,
  'google-client-ids': { ...GOOGLE, clientIds: 'any' },
  healthlake: {
    ...PLAIN,
    software: 'AWS HealthLake',
    serverIds: 'uuid',
    integrity: false,
    noOpVersions: true,
    maxEntries: 160,
    searchLag: 3,
    retryHeaders: [],
  },
  medplum: MEDPLUM,
  'medplum-transactions': { ...MEDPLUM, transactions: 'atomic', maxUpdates: 50, maxEntriesIfConditional: 8 },
  firely: {
    ...PLAIN,
    software: 'Firely Server',
    serverIds: 'uuid',
    integrity: false,
    noOpVersions: true,
    maxEntries: 150,
    maxEntriesStatus: 413,
    maxBytes: 5 * MIB,
    racingConditions: true,
    pageSize: 10,
    maxPageSize: 50,
  },
  aidbox: { ...PLAIN, software: 'Aidbox', serverIds: 'uuid', maxBytes: 20 * MIB, serializationConflict: 412 },
  'no-basic': { ...PLAIN, basic: false },
  'no-rollback': { ...PLAIN, transactions: 'no-rollback' },
} satisfies Record<string, Behaviour>;

export type ProfileName = keyof typeof BY_NAME;

export const PROFILES: Readonly<Record<ProfileName, Readonly<Behaviour>>> = BY_NAME;

export const DEFAULT_PROFILE: ProfileName = 'hapi';

export function isProfileName(name: string): name is ProfileName {
  return Object.hasOwn(PROFILES, name);
}
