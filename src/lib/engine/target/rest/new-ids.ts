// Without a receipt that lists them, only their content shows which new id the target gave to which resource.
import { orFailure, RequestError } from '../../../client/errors';
import { readBatch } from '../../../client/read-batch';
import type { FhirServer } from '../../../client/server';
import { typeIn } from '../../../fhir/reference';
import type { Resource } from '../../../fhir/resource';
import type { IntentItem } from '../../job/journal';
import { basesOf, closeVerifyDigest, mismatchOf, verifyDigestOf } from '../../linkage/digests';
import { at, groupBy } from '../../plan/collections';
import type { PlanEntry } from '../../plan/plan';
import type { Run } from '../../run/run';
import { matchContent } from './match-content';
import type { Asked } from './pairing';
import type { ReplyEntry } from './reply';

export interface Sent extends Asked {
  resource?: Resource;
}

/** By target and type. */
const readable = new WeakMap<FhirServer, Map<string, boolean>>();

/** Keeps one create of each type whose copies could not be told apart afterwards. */
export async function takeDistinguishable(target: FhirServer, entries: PlanEntry[]): Promise<PlanEntry[]> {
  const creates = entries.filter(({ existing }) => !existing);
  const later = new Set<PlanEntry>();
  for (const [type, [, ...rest]] of groupBy(creates, (entry) => entry.type))
    if (rest.length > 0 && !(await showsContentOf(target, type))) for (const entry of rest) later.add(entry);
  return entries.filter((entry) => !later.has(entry));
}

async function showsContentOf(target: FhirServer, type: string): Promise<boolean> {
  // Medplum gives a Binary without its data.
  if (type === 'Binary') return false;
  const known = readable.get(target) ?? new Map<string, boolean>();
  readable.set(target, known);
  if (!known.has(type)) {
    const reply = await orFailure(target.read(`${type}/${crypto.randomUUID()}`));
    known.set(type, !(reply instanceof RequestError && [403, 405].includes(reply.reply.status ?? 0)));
  }
  return known.get(type) ?? false;
}

/** The copies that the reply names without their content, where it takes that to tell which is which. */
export function copiesToRead(sent: Sent[], entries: ReplyEntry[]): string[] {
  return createsByType(sent, entries).flatMap(({ creates, copies }) =>
    creates.length > 1 ? copies.flatMap(({ reference = '', resource }) => (resource ? [] : reference)) : [],
  );
}

/** Gives each create the address of its copy, where the reply and what was `read` leave no doubt of it. */
export function withNewIds(
  target: FhirServer,
  sent: Sent[],
  entries: ReplyEntry[],
  read = new Map<string, Resource>(),
): Asked[] {
  const addresses = new Map<Resource | undefined, string | undefined>();
  for (const { creates, copies } of createsByType(sent, entries)) {
    const contentOf = ({ resource, reference = '' }: ReplyEntry): Resource | undefined =>
      resource ?? read.get(reference);
    const matches = matchContent(
      creates,
      copies.flatMap((copy) => contentOf(copy) ?? []),
      basesOf(target.capabilities),
    );
    const unmatched = copies.filter((copy) => {
      const content = contentOf(copy);
      const original = content && matches.get(content);
      if (original) addresses.set(original, copy.reference);
      return !original;
    });
    const left = creates.filter((resource) => !addresses.has(resource));
    if (left.length === 1 && unmatched.length === 1) addresses.set(left[0], at(unmatched, 0).reference);
  }
  return sent.map(({ type, address, resource }) => ({ type, address: address ?? addresses.get(resource) }));
}

/** After an interruption the content is not at hand. Gives each item the one of `addresses` that bears out its proof. */
export async function findByVerifyDigest(
  run: Run,
  items: IntentItem[],
  addresses: string[],
): Promise<Array<string | undefined>> {
  if (addresses.length === 0) return [];
  const [{ found }, hash] = [await readBatch(run.target, addresses), await run.hash()];
  const verifyDigests = items.map(({ verifyDigest, existing }) =>
    verifyDigest && !existing ? closeVerifyDigest(hash, verifyDigest) : undefined,
  );
  const proven = new Array<string | undefined>(items.length);
  for (const [address, copy] of found) {
    const held = verifyDigestOf(hash, run.target.capabilities, copy);
    const fitting = [...verifyDigests.keys()].filter(
      (place) => verifyDigests[place] && !mismatchOf(verifyDigests[place], held),
    );
    const place = fitting.find((one) => proven[one] === undefined);
    const areAlike = new Set(fitting.map((one) => JSON.stringify(verifyDigests[one]))).size === 1;
    if (place !== undefined && areAlike) proven[place] = address;
  }
  return proven;
}

function createsByType(
  sent: Sent[],
  entries: ReplyEntry[],
): Array<{ creates: Resource[]; copies: ReplyEntry[] }> {
  const known = new Set(sent.map(({ address }) => address));
  const named = entries.filter(({ reference }) => reference !== undefined && !known.has(reference));
  const copies = groupBy(named, ({ reference = '' }) => typeIn(reference));
  const creates = sent.flatMap(({ address, resource }) =>
    address === undefined && resource ? resource : [],
  );
  return [...groupBy(creates, ({ resourceType }) => resourceType)].map(([type, ofType]) => ({
    creates: ofType,
    copies: copies.get(type) ?? [],
  }));
}
