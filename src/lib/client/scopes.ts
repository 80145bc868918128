// SMART's scopes: what they allow, and which to ask for. https://hl7.org/fhir/smart-app-launch/scopes-and-launch-context.html
import { textsIn, type Json, type JsonObject } from '../fhir/json';
import { offersIn } from './connect';
import type { Role } from './request';

export type ScopeContext = 'patient' | 'user' | 'system';

export interface DataScope {
  text: string;
  /** A `ScopeContext`. */
  context: string;
  /** `*` for every type. */
  type: string;
  /** Letters out of `cruds`: create, read, update, delete and search. */
  permissions: string;
  version: 1 | 2;
  /** Whether search parameters narrow it. */
  isNarrowed: boolean;
}

const DATA_SCOPE = /^(patient|user|system)\/(\*|[A-Z][A-Za-z]+)\.(read|write|\*|c?r?u?d?s?)(\?.*)?$/;
const CONTEXT_SCOPE = /^(launch(\/.+)?|openid|fhirUser|profile|o(n|ff)line_access)$/;
const V1_PERMISSIONS: Record<string, string> = { read: 'rs', write: 'cud', '*': 'cruds' };

/** Undefined if the scopes are not SMART's, and so do not tell what is allowed. */
export function dataScopesIn(scopes: string[]): DataScope[] | undefined {
  const data = scopes.flatMap((text): DataScope[] => {
    const [, context, type, letters = '', query] = DATA_SCOPE.exec(text) ?? [];
    if (!context || !type) return [];
    const v1 = V1_PERMISSIONS[letters];
    const isNarrowed = query !== undefined;
    return [{ text, context, type, permissions: v1 ?? letters, version: v1 ? 1 : 2, isNarrowed }];
  });
  const isAllContext = scopes.length > 0 && scopes.every((scope) => CONTEXT_SCOPE.test(scope));
  return data.length > 0 || isAllContext ? data : undefined;
}

/** Whether a server has dropped every scope for data, as Oracle Health does with wildcards. Keycloak adds `email` unasked. */
export function grantsNoData(granted: string[]): boolean {
  return granted.every((scope) => CONTEXT_SCOPE.test(scope) || scope === 'email');
}

export function hasWildcard(scopes: string[]): boolean {
  return scopes.some((scope) => scope.includes('/*.'));
}

export interface ScopeRequest {
  role: Role;
  context: ScopeContext;
  /** The server's `.well-known/smart-configuration`, or else empty. */
  configuration: JsonObject;
  /**
   * Reads the server's CapabilityStatement. Called only if the configuration lists no wildcard, or that was in vain.
   */
  statement(): Promise<Json | undefined>;
  /** How many characters the scopes may take up in a URL. */
  room?: number;
  /** The server is known to grant no wildcard. */
  isByType?: boolean;
}

/**
 * What to ask for, best first. The next is for when the server refuses one, or grants no data for it.
 * Wildcards come first, unless the server lists its scopes by type, and for most of what it holds.
 */
export async function* scopeChoices(request: ScopeRequest): AsyncGenerator<string[]> {
  const { role, context, configuration, room = Infinity, isByType } = request;
  const { needs, suffixes } = ROLES[role];
  const version = versionOf(configuration);
  const usual = (type: string): string[] => suffixes[version].map((suffix) => `${context}/${type}.${suffix}`);
  const listed = (dataScopesIn(textsIn(configuration.scopes_supported)) ?? []).filter(
    (scope) => scope.context === context && [...needs].some((letter) => scope.permissions.includes(letter)),
  );
  const listedTypes = listed.map(({ type }) => type).filter((type) => type !== '*');
  const listsTypesOnly = listed.length > 0 && listedTypes.length === listed.length;
  const prefersTypes = listsTypesOnly && isFullList(role, listed, await request.statement());
  if (!isByType && !prefersTypes) yield usual('*');

  const types = listedTypes.length > 0 ? listedTypes : typesIn(await request.statement());
  const byType = inOrderOfUse(types).map((type) => {
    const ofType = listed.filter((scope) => scope.type === type);
    return fewestFor(needs, ofType, version) ?? usual(type);
  });
  let taken = 0;
  yield byType.filter((scopes) => (taken += lengthInUrl(scopes)) <= room).flat();
  if (!isByType && prefersTypes) yield usual('*');
}

/** Oracle Health lists nearly all of its types, and a few are not open to each context. */
const FULL_SHARE = 0.75;

/** SMART lets a server grant more than it lists, and many list only some examples, or US Core's narrowed scopes. */
function isFullList(role: Role, listed: DataScope[], statement: Json | undefined): boolean {
  const whole = listed.filter(({ isNarrowed }) => !isNarrowed);
  if (role === 'target' && !whole.some(({ permissions }) => /[cu]/.test(permissions))) return false;
  const common = typesIn(statement).filter((type) => COMMON_TYPES.includes(type));
  const named = common.filter((type) => whole.some((scope) => scope.type === type));
  return named.length >= common.length * FULL_SHARE;
}

/** A target is read too, to check receipts and linkage, and Ferry deletes its receipts there. */
const ROLES = {
  source: { needs: 'rs', suffixes: { 1: ['read'], 2: ['rs'] } },
  target: { needs: 'cruds', suffixes: { 1: ['read', 'write'], 2: ['cruds'] } },
};

function versionOf(configuration: JsonObject): 1 | 2 {
  const permits = (name: string): boolean =>
    textsIn(configuration.capabilities).includes(`permission-${name}`);
  const listsV2 = textsIn(configuration.scopes_supported).some((scope) => /\.c?ru?d?s$/.test(scope));
  return permits('v2') || (!permits('v1') && listsV2) ? 2 : 1;
}

/** Of one type's listed scopes, those that give the most of `needs` and nothing beyond. A server may refuse any other spelling. */
function fewestFor(needs: string, listed: DataScope[], version: 1 | 2): string[] | undefined {
  const rank = (scope: DataScope): number => (scope.version === version ? 10 : 0) + scope.permissions.length;
  const chosen: string[] = [];
  let covered = '';
  for (const { text, permissions, isNarrowed } of [...listed].sort((a, b) => rank(b) - rank(a))) {
    const letters = [...permissions];
    if (isNarrowed || letters.some((letter) => !needs.includes(letter))) continue;
    if (letters.some((letter) => !covered.includes(letter))) chosen.push(text);
    covered += permissions;
  }
  return chosen.length > 0 ? chosen : undefined;
}

/** Ferry's receipts, and what records mostly hold. Where not all types fit in a URL, these do. */
const COMMON_TYPES =
  `Patient Basic Encounter Observation Condition Procedure MedicationRequest MedicationOrder Medication
  AllergyIntolerance Immunization DiagnosticReport DocumentReference Binary CarePlan CareTeam Goal Device Practitioner
  PractitionerRole Organization Location Provenance RelatedPerson ServiceRequest Specimen Coverage Group
  MedicationStatement MedicationAdministration MedicationDispense QuestionnaireResponse Questionnaire Appointment
  FamilyMemberHistory ImagingStudy Media Claim ExplanationOfBenefit SupplyDelivery Consent Composition Task`.split(
    /\s+/,
  );

function typesIn(statement: Json | undefined): string[] {
  const types = offersIn(statement).types.map(({ type }) => type);
  // A name with a space in it would ask for a second scope.
  return types.length > 0 ? types.filter((type) => /^[A-Z][A-Za-z]+$/.test(type)) : COMMON_TYPES;
}

/** Terminology, conformance and drug catalogues are no part of a record, so they are the first not to fit. */
const RARE_TYPE =
  /Definition$|Evidence|Capabilit|^(Medicinal|Substance.|Test|Subscription)|(Code|Naming)System|Map$|ValueSet|Guide$|Parameter/;

function inOrderOfUse(types: string[]): string[] {
  const common = COMMON_TYPES.filter((type) => types.includes(type));
  return [...new Set([...common, ...types.filter((type) => !RARE_TYPE.test(type)), ...types])];
}

function lengthInUrl(scopes: string[]): number {
  return scopes.reduce((sum, scope) => sum + encodeURIComponent(scope).length + 1, 0);
}
