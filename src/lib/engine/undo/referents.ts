// An earlier version comes back only if its links still lead to what they meant.
import { readBatch } from '../../client/read';
import { mayBeResourceType } from '../../client/server';
import { matchKeysOf, shareNoMatchKey } from '../../fhir/identify';
import { typeIn } from '../../fhir/reference';
import { compareTimes, stampOf, type Resource, type Stamp } from '../../fhir/resource';
import { versionsBetween } from '../linkage/check';
import { getOrAdd } from '../plan/collections';
import { KNOCK_ONS } from '../plan/knock-ons';
import { addressesIn } from '../run/read-back';
import { findWithdrawnAt } from '../store/withdrawals';
import { readVersion } from './history';
import type { Rewriter } from './rewriter';

/** `held` is what the target has in its place. */
type Comeback = { reference: string; earlier: Resource; held?: Resource };

export function isOtherPerson(a: Resource, b: Resource): boolean {
  return a.resourceType === 'Patient' && shareNoMatchKey(matchKeysOf(a), matchKeysOf(b));
}

export class Referents {
  /** Patients whom the job wrote over others, and whether they are to stay. */
  readonly replacedPatients = new Map<string, { stays: boolean }>();
  private readonly histories = new Map<string, ReturnType<typeof versionsBetween>>();

  constructor(private readonly rewriter: Rewriter) {}

  /** The addresses that must resolve for a resource to come back. A uri may be a mere name, and a URL such as Images/logo.png only looks like an address. */
  async of(resource: Resource): Promise<string[]> {
    const { run } = this.rewriter;
    const { capabilities } = run.target;
    const addresses = addressesIn(
      await run.definitions(),
      capabilities,
      resource,
      ({ kind }) => kind !== 'uri',
    );
    return addresses.filter((address) => mayBeResourceType(typeIn(address), [capabilities]));
  }

  /** By address, why some of these must not come back. Links among `together` need not resolve yet. */
  async objections(comebacks: Comeback[], together = new Set<string>()): Promise<Map<string, string>> {
    const { store, job, target } = this.rewriter.run;
    const gained = new Map<Comeback, string[]>();
    for (const one of comebacks) {
      const kept = one.held ? await this.of(one.held) : [];
      const isGained = (address: string): boolean =>
        !together.has(address) && (!kept.includes(address) || this.replacedPatients.has(address));
      gained.set(one, (await this.of(one.earlier)).filter(isGained));
    }
    const addresses = [...new Set([...gained.values()].flat())];
    const withdrawn = new Set(await findWithdrawnAt(store, job.target, addresses));
    const { found, refused } = await readBatch(target, addresses);

    const objections = new Map<string, string>();
    for (const [{ reference, earlier }, links] of gained) {
      for (const address of links) {
        const [referent, refusal] = [found.get(address), refused.get(address)];
        const fault =
          (withdrawn.has(address) && 'who has been withdrawn.') ||
          (refusal && `which could not be read. ${refusal.message}`) ||
          (referent && (await this.faultOf(address, referent, stampOf(earlier))));
        if (referent && !fault) continue;
        const objection = fault ? `It would refer to ${address}, ${fault}` : KNOCK_ONS.referentGone(address);
        objections.set(reference, objection);
        break;
      }
    }
    return objections;
  }

  /** Whether the address has passed to another resource since a link to it was written. */
  private async faultOf(address: string, referent: Resource, linked: Stamp): Promise<string | undefined> {
    const { run, trail } = this.rewriter;
    const [now, replaced, other] = [
      stampOf(referent),
      this.replacedPatients.get(address),
      'who is another patient now.',
    ];
    if (replaced) return replaced.stays ? other : undefined;
    if (!now.version || compareTimes(now, linked) <= 0 || trail.isRewrite(address, now)) return undefined;
    const { version } = now;
    const list = (): ReturnType<typeof versionsBetween> =>
      versionsBetween(run.target, address, undefined, version);
    const history = [
      ...((await getOrAdd(this.histories, address, list)) ?? []),
      { stamp: now, isDeletion: false },
    ];

    const deletion = history.findLastIndex(
      ({ stamp, isDeletion }) => isDeletion && !(compareTimes(stamp, linked) < 0),
    );
    // What is put back may first come without the links that close its cycle.
    const next = history.slice(deletion + 1, deletion + 3);
    if (deletion >= 0 && !next.some(({ stamp }) => trail.isRewrite(address, stamp)))
      return 'which was deleted, and whose id has been used again.';
    if (referent.resourceType !== 'Patient') return undefined;
    const then = history.findLast(({ stamp }) => compareTimes(stamp, linked) <= 0)?.stamp.version;
    const meant = then === undefined ? undefined : await readVersion(run.target, address, then);
    return meant && isOtherPerson(meant, referent) ? other : undefined;
  }
}
