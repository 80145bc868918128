import { BulkReader } from '../../client/read';
import type { FhirServer } from '../../client/server';
import { textIn } from '../../fhir/json';
import { addressOf } from '../../fhir/resource';
import { readingsOf } from '../../fhir/search';
import type { Finding } from '../../fhir/wording';
import type { Job } from '../job/job';
import type { Matched } from '../plan/decide';
import type { Nodes } from '../plan/nodes';
import type { Unresolved } from '../plan/resolve';
import type { UnresolvedPolicy } from '../recipe/recipe';
import { findMatches, type Matches, type Search } from './matcher';

/** The target's resources for conditional gaps, and for ids that the user trusts, by the gap's key. */
export async function lookUpOnTarget(
  target: FhirServer,
  gaps: Unresolved[],
  policy: UnresolvedPolicy,
): Promise<Map<string, string>> {
  const existingTargets = new Map<string, string>();
  for (const { key, condition } of gaps) {
    const [match, rival] = (condition && (await findByAnyReading(target, condition))) ?? [];
    const address = match && !rival && addressOf(match);
    if (address) existingTargets.set(key, address);
  }
  if (policy !== 'trust') return existingTargets;

  const present = await findHeld(target, gaps);
  for (const { key, rest } of gaps)
    if (rest && present.has(rest.address)) existingTargets.set(key, rest.address);
  return existingTargets;
}

/** The keys of the gaps that may be names, and that would lead to no stranger. With kept ids, an id means the same on both sides. */
export async function findVacant(
  target: FhirServer,
  gaps: Unresolved[],
  keepsIds: boolean,
): Promise<Set<string>> {
  const names = gaps.filter(({ mayBeName }) => mayBeName);
  const held = await findHeld(target, keepsIds ? [] : names);
  const isVacant = (address = ''): boolean =>
    !held.has(address) || `/${held.get(address)}`.endsWith(`/${address}`);
  return new Set(names.filter(({ rest }) => isVacant(rest?.address)).map(({ key }) => key));
}

/** By address, with the resource's own `url`. */
async function findHeld(target: FhirServer, gaps: Unresolved[]): Promise<Map<string, string | undefined>> {
  const held = new Map<string, string | undefined>();
  for await (const { found } of new BulkReader(target).read(gaps.flatMap(({ rest }) => rest?.address ?? [])))
    for (const [address, { url }] of found) held.set(address, textIn(url));
  return held;
}

async function findByAnyReading(target: FhirServer, { type, query }: Search): Promise<Matches> {
  for (const reading of readingsOf(query)) {
    const matches = await findMatches(target, { type, query: reading });
    if (matches?.length !== 0) return matches;
  }
  return [];
}

export function missingIn(nodes: Nodes): Unresolved[] {
  const gaps = new Map<string, Unresolved>();
  for (const { targets } of nodes) {
    for (const target of targets)
      if (
        typeof target === 'object' &&
        target.cause === 'missing' &&
        (gaps.get(target.key) ?? { mayBeName: true }).mayBeName
      )
        gaps.set(target.key, target);
  }
  return [...gaps.values()];
}

/** `linked` holds the anchors that linkage gave. */
export function describeAllUnresolved(
  job: Job,
  gaps: Unresolved[],
  { existingTargets, vacant }: Pick<Matched, 'existingTargets' | 'vacant'>,
  linked: Map<string, string>,
): Finding[] {
  return gaps.flatMap((gap): Finding | Finding[] => {
    const { key, rest, bundle, mayBeName } = gap;
    const existingTarget = existingTargets.get(key);
    if (existingTarget !== undefined || !(bundle ?? (mayBeName && vacant.has(key))))
      return describeUnresolved(job, gap, existingTarget, linked.has(key));
    const detail =
      'A uri or canonical names it, and it is not among what is copied. The name is sent as it stands.';
    return rest && !bundle ? { kind: 'notice', subject: rest.address, detail } : [];
  });
}

function describeUnresolved(
  { recipe: { source, selection, options }, target }: Job,
  gap: Unresolved,
  existingTarget: string | undefined,
  isLinked: boolean,
): Finding {
  const isOnSource = !source.files && gap.rest !== undefined;
  const subject = (isOnSource ? gap.rest?.address : undefined) ?? gap.key;
  if (existingTarget !== undefined) {
    const why = isLinked
      ? 'an earlier job copied it there'
      : gap.condition
        ? 'it is the only match'
        : 'you trust its ids';
    return {
      kind: 'attached',
      subject,
      detail: `It is taken to be ${existingTarget} on the target, since ${why}.`,
    };
  }
  let detail = 'It is not in the input.';
  if (gap.condition)
    detail = `Nothing in the input matches it${target === '' ? '' : ', and not exactly one resource on the target'}.`;
  if (isOnSource)
    detail = selection.fetchMissing
      ? 'The source did not give it.'
      : 'It is not among the results, and fetching missing references is off.';
  if (isOnSource && selection.exclude?.includes(gap.rest?.type ?? ''))
    detail = `The type ${gap.rest?.type} is excluded.`;
  if (gap.rest && options.unresolved === 'trust')
    detail += " The target does not have that id, or has Ferry's copy of something else under it.";
  return { kind: 'missing', subject, detail };
}
