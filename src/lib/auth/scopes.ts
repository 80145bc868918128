import type { Role } from '../client/request';

/** Create, read, update, delete and search. */
export type Permission = 'c' | 'r' | 'u' | 'd' | 's';

export type Context = 'patient' | 'user' | 'system';

/** https://hl7.org/fhir/smart-app-launch/scopes-and-launch-context.html */
export interface DataScope {
  context: Context;
  /** `*` for every type. */
  type: string;
  permissions: string;
  /** Whether search parameters narrow it. */
  isNarrowed: boolean;
}

const DATA_SCOPE = /^(patient|user|system)\/(\*|[A-Z][A-Za-z]+)\.(read|write|\*|c?r?u?d?s?)(\?.*)?$/;
const CONTEXT_SCOPE = /^(launch(\/.+)?|openid|fhirUser|profile|o(n|ff)line_access)$/;
const V1_PERMISSIONS: Record<string, string> = { read: 'rs', write: 'cud', '*': 'cruds' };

/** A target is read too, to check receipts and linkage, and Ferry deletes its receipts there. */
export function leastScopes(role: Role, context: Context, version: 1 | 2): string[] {
  const [v1, v2] = role === 'source' ? [['read'], ['rs']] : [['read', 'write'], ['cruds']];
  return (version === 2 ? v2 : v1).map((permissions) => `${context}/*.${permissions}`);
}

/** Undefined if the scopes are not SMART's, and so do not tell what is allowed. */
export function dataScopesIn(scopes: string[]): DataScope[] | undefined {
  const data = scopes.flatMap((scope): DataScope[] => {
    const [, context, type, letters = '', query] = DATA_SCOPE.exec(scope) ?? [];
    if (!context || !type) return [];
    const permissions = V1_PERMISSIONS[letters] ?? letters;
    return [{ context: context as Context, type, permissions, isNarrowed: query !== undefined }];
  });
  const isSmart =
    data.length > 0 || (scopes.length > 0 && scopes.every((scope) => CONTEXT_SCOPE.test(scope)));
  return isSmart ? data : undefined;
}

export function allows(scopes: DataScope[], type: string, permission: Permission): boolean {
  return scopes.some(
    (scope) =>
      [type, '*'].includes(scope.type) && scope.permissions.includes(permission) && !scope.isNarrowed,
  );
}
