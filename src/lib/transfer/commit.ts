import { BulkReader } from '../client/read-many';
import type { FhirServer } from '../client/server';
import { parseRestReference } from '../fhir/reference';
import { stampOf, type Resource, type Stamp } from '../fhir/resource';
import type { LinkageRow } from '../linkage/row';
import { at } from '../plan/collections';
import { digestOfLinks } from '../plan/decide';
import { checkpoint } from '../store/checkpoints';
import type { IntentItem, LaneRecord, Outcome } from '../store/records';
import type { Receipt } from './receipt';
import type { Run } from './run';

export interface Written {
  reference: string;
  stamp: Stamp;
}

/** Pairs each item with its address, or gives undefined if the addresses do not fit the items. */
export function pairUp(
  items: IntentItem[],
  results: Array<Partial<Written> | undefined>,
): Written[] | undefined {
  const written = items.flatMap(({ type, existing }, index) => {
    const { reference = existing?.reference, stamp = {} } = results[index] ?? {};
    const fits = existing ? reference === existing.reference : reference?.startsWith(`${type}/`);
    return fits && reference ? [{ reference, stamp }] : [];
  });
  return written.length === items.length && results.length === items.length ? written : undefined;
}

/** Records a commit whose reply never came. The receipt holds the ids that it assigned. */
export function recordFromReceipt(run: Run, lane: LaneRecord, receipt: Receipt): Promise<Outcome[]> {
  const items = lane.intent?.items ?? [];
  const created = receipt.created.map((reference) => parseRestReference(reference)?.address);
  const written = pairUp(
    items,
    items.map(({ existing }) => ({ reference: existing?.reference ?? created.shift() })),
  );
  if (written && created.length === 0) return recordCommit(run, lane, written);
  return recordUnknown(run, lane, 'The target has it, but did not say under which id. Look for it there.');
}

export async function recordCommit(run: Run, lane: LaneRecord, results: Written[]): Promise<Outcome[]> {
  const items = lane.intent?.items ?? [];
  const written = await withStamps(run.target, items, results);
  const outcomes = items.map(({ node, outcome }, index): Outcome => {
    const { reference, stamp } = at(written, index);
    return { node, ...outcome, reference, version: stamp.version };
  });
  const rows = items.flatMap(({ fingerprint, links }, index): LinkageRow[] => {
    const { reference, stamp } = at(written, index);
    const references = links.map((link) => (typeof link === 'number' ? at(written, link).reference : link));
    return fingerprint
      ? [{ ...fingerprint, reference, written: stamp, links: digestOfLinks(references) }]
      : [];
  });
  await checkpoint(run.db, lane, outcomes, rows);
  return outcomes;
}

/** An outcome that stays unknown is left to the user. It is never sent again. */
export async function recordUnknown(
  { db }: Run,
  lane: LaneRecord,
  reason: string | ((index: number) => string),
): Promise<Outcome[]> {
  const outcomes = (lane.intent?.items ?? []).map(({ node, name, outcome }, index): Outcome => ({
    node,
    name,
    status: 'unknown',
    reason: typeof reason === 'string' ? reason : reason(index),
    revises: outcome.revises,
  }));
  await checkpoint(db, lane, outcomes, []);
  return outcomes;
}

/** Reads back the versions and times that linkage or a later update needs, and that the reply did not give. */
async function withStamps(target: FhirServer, items: IntentItem[], results: Written[]): Promise<Written[]> {
  const lacking = new Map<string, IntentItem>();
  results.forEach(({ reference, stamp }, index) => {
    const item = at(items, index);
    const isNeeded = item.fingerprint !== undefined || item.outcome.status === 'incomplete';
    if (isNeeded && !(stamp.version && stamp.updated)) lacking.set(reference, item);
  });
  const stamps = new Map<string, Stamp>();
  for await (const { found } of new BulkReader(target).read(lacking.keys())) {
    for (const [reference, resource] of found) {
      stamps.set(reference, await stampAsWritten(target, reference, resource, lacking.get(reference)));
    }
  }
  return results.map(({ reference, stamp }) => ({ reference, stamp: stamps.get(reference) ?? stamp }));
}

/** Someone may have edited it since the commit, and their version must not pass for Ferry's. */
async function stampAsWritten(
  target: FhirServer,
  reference: string,
  current: Resource,
  item?: IntentItem,
): Promise<Stamp> {
  const stamp = stampOf(current);
  const expected = Number(item?.existing?.version ?? 0) + 1;
  if (!(Number(stamp.version) > expected)) return stamp;
  return (await target.stampOfVersion(reference, String(expected))) ?? stamp;
}
