import type { Grant, Keyring } from '../../client/access';
import type { Role } from '../../client/request';
import type { Job } from '../job/job';

/**
 * What a source shows depends on who asks. So a job records the scopes that it collected under, which a later
 * sign-in does not widen, and takes no sign-in for another patient than its first.
 */
export function jobKeyring(
  keyring: Keyring,
  job: Job,
  update: (changes: Partial<Job>) => Promise<void>,
): Keyring {
  /** Each run collects from the beginning. */
  const scopeSets = new Map<string, string[]>();

  async function vet<T extends Grant | string | undefined>(role: Role, grant: T): Promise<T | string> {
    if (role !== 'source' || typeof grant !== 'object') return grant;
    const { scopes, patient = job.patient } = grant;
    if (job.patient !== undefined && patient !== job.patient)
      return `This job reads Patient/${job.patient}, but the source's sign-in is now for Patient/${patient}. Sign in for the first, or press Preview for a new job.`;
    if (job.step === 'collect' && scopes && !scopeSets.has(scopes.join())) {
      scopeSets.set(scopes.join(), scopes);
      await update({ patient, sourceScopes: [...scopeSets.values()] });
    }
    return grant;
  }

  return {
    grant: async (role, base) => vet(role, await keyring.grant(role, base)),
    renew: async (role, base, id) => vet(role, await keyring.renew(role, base, id)),
  };
}
