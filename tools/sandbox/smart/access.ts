import { Refusal } from '../outcome';
import type { Grant } from './authority';
import { parseScope, PERMISSIONS, type Permission, type ResourceScope } from './scopes';

/** Every resource of a type, or those of the patient in context. */
export type Reach = 'all' | 'patient';

/** What one token's scopes allow. */
export class Access {
  readonly patient: string | undefined;
  readonly #scopes: ResourceScope[];

  constructor({ scopes, patient }: Grant) {
    this.patient = patient;
    this.#scopes = scopes.flatMap((scope) => parseScope(scope) ?? []);
  }

  /** How far any of the permissions goes on a type, or with no type, on any. Refuses if none is granted. */
  require(type: string | undefined, ...permissions: [Permission, ...Permission[]]): Reach {
    const scopes = this.#covering(type, permissions);
    if (scopes.some(isWide)) return 'all';
    if (scopes.length > 0 && this.patient !== undefined) return 'patient';
    const cause = scopes.length > 0 ? 'has patient scopes, but no patient in context,' : 'has no scope';
    const what = type === '*' ? 'every type' : (type ?? 'anything');
    throw new Refusal(403, `The token ${cause} to ${PERMISSIONS[permissions[0]]} ${what}.`);
  }

  get readsEverything(): boolean {
    return this.#covering('*', ['r', 's']).some(isWide);
  }

  #covering(type: string | undefined, permissions: Permission[]): ResourceScope[] {
    return this.#scopes.filter(
      (scope) =>
        (type === undefined || scope.type === '*' || scope.type === type) &&
        permissions.some((permission) => scope.permissions.includes(permission)),
    );
  }
}

function isWide({ level }: ResourceScope): boolean {
  return level !== 'patient';
}
