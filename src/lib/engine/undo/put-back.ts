// Puts back what a sync deleted: under the same ids, from the target's history, and referents first.
import { readBatch } from '../../client/read';
import { rewriteLinks } from '../../fhir/links';
import { walk } from '../../fhir/model/definitions';
import { typeIn } from '../../fhir/reference';
import { stampOf } from '../../fhir/resource';
import { dependentsFirst } from '../delete/deleter';
import type { Removal, UndoStep } from '../job/journal';
import { append, at, groupBy, inParts } from '../plan/collections';
import { KNOCK_ONS } from '../plan/knock-ons';
import type { Copy } from '../run/outcomes';
import { addressesIn, addressOfLink, inGroups, readBack } from '../run/read-back';
import type { Run } from '../run/run';
import { describeObstacle, isSameWrite, nameOfJob } from '../run/audit-trail';
import { loadRemovalSteps, saveProgress } from '../store/journal';
import { findLinkage } from '../store/linkage';
import { findWithdrawnAt } from '../store/withdrawals';
import { readVersions } from './history';
import type { Referents } from './referents';
import { loadRowsAt } from './relink';
import type { Rewriter, Write } from './rewriter';

const NOT_BACK = 'The job deleted it, and it is not back.';

/** A sync that was stopped while it deleted has no record of its last request's work. */
export async function recordLastDeletions(run: Run): Promise<void> {
  const { store, job } = run;
  const { total = 0, deleted = 0, absent = 0, left = 0 } = job.removal ?? {};
  const steps = total > deleted + absent + left ? await loadRemovalSteps(store, job.id) : [];
  const open = new Map(
    steps.flatMap(({ removal }) => (removal ? [[removal.reference, removal] as const] : [])),
  );
  for (const { status, removal } of steps)
    if (removal && status !== 'changed') open.delete(removal.reference);
  await readBack(run, [...open.values()], async (readings) => {
    const gone = readings.flatMap(({ item, resource, refusal }) => (resource || refusal ? [] : item));
    const rows = await loadRowsAt(
      store,
      job,
      gone.map(({ reference }) => reference),
    );
    // Another job that has deleted it will have said so.
    const own = gone.filter(({ reference }) => !rows.get(reference)?.at(-1)?.row.isUndone);
    await saveProgress(store, job, {
      undoSteps: own.map((removal): UndoStep => ({ node: 0, status: 'deleted', removal })),
    });
  });
}

export async function putBack(rewriter: Rewriter, referents: Referents, removals: Removal[]): Promise<void> {
  const { run, rewrites, left, entries } = rewriter;
  const due = removals
    .filter(({ reference }) => !rewrites.isWhole(reference))
    .map(({ reference, written }, node): Copy => ({ node, status: 'created', reference, ...written }));
  if (due.length === 0) return;
  await run.announce('Putting back what was deleted');
  // The order needs all links, and only those are kept of this first reading.
  const [links, definitions] = [new Map<string, string[]>(), await run.definitions()];
  for (const group of inGroups(due))
    for (const { reference, earlier } of await prepare(rewriter, group))
      links.set(reference, addressesIn(definitions, run.target.capabilities, earlier));
  await leaveWithdrawn(rewriter, links);

  const open = due.filter(({ reference }) => !left.has(reference));
  for (const level of groupBy(dependentsFirst(open, links).reverse(), (unit) => unit.level).values()) {
    const units = level.map(({ members }) => members);
    const singles = units.filter((members) => members.length === 1).flat();
    for (const part of inGroups(singles).flatMap((group) => inParts(group, entries)))
      await putBackSingles(rewriter, referents, part);
    for (const cycle of units.filter((members) => members.length > 1))
      await putBackCycle(rewriter, referents, cycle);
  }
}

/** Reads what is to come back, and leaves what must not. Takes up to one batch of copies. */
async function prepare(rewriter: Rewriter, copies: Copy[]): Promise<Write[]> {
  const { run, trail } = rewriter;
  const { store, job, target } = run;
  run.signal.throwIfAborted();
  const addresses = copies.map(({ reference }) => reference);
  const rows = await loadRowsAt(store, job, addresses);
  const hashes = [...rows.values()].flat().map(({ row }) => row.hash);
  const { rows: latest } = await findLinkage(store, job.target, hashes);
  const versions = await readVersions(
    target,
    new Map(copies.map(({ reference, version = '' }) => [reference, version])),
  );
  const { found, refused } = await readBatch(target, addresses);

  const writes: Write[] = [];
  for (const copy of copies) {
    const { reference } = copy;
    const [earlier, held, refusal] = [versions.get(reference), found.get(reference), refused.get(reference)];
    const hash = rows.get(reference)?.find(({ row }) => isSameWrite(row.written, copy))?.row.hash;
    const second = latest.get(hash ?? '');
    const maker = trail.actionsAt(reference).find(({ verb, isOfUndo, stamp }) => {
      return verb === 'found gone' && isOfUndo && isSameWrite(trail.latestOf(reference, stamp), copy);
    });
    let objection: string | undefined;
    if (refusal) objection = `Ferry could not read whether its id is free. ${refusal.message}`;
    else if (held && !(await rewriter.isOpened(reference, held))) {
      const cause = trail.causeOf(reference, copy, stampOf(held));
      objection = cause ? describeObstacle(cause) : 'Its id has been used again since.';
    } else if (maker) objection = `Ferry's ${nameOfJob(maker.job)} made it, and has been undone.`;
    else if (second && !second.isUndone && second.reference !== reference)
      objection = `A later job has copied it again, as ${second.reference}. Undo that job first.`;
    else if (!earlier) objection = 'The target keeps no history of it.';
    else if (!isSameWrite(stampOf(earlier), copy))
      objection = "The target's history there is another resource's, as after a wipe.";
    else writes.push({ reference, earlier, guard: held && stampOf(held).version });
    if (objection) rewriter.leave(reference, `${NOT_BACK} ${objection}`);
  }
  return writes;
}

/** Leaves withdrawn patients, all that leads to them, and the content of its attachments. */
async function leaveWithdrawn(rewriter: Rewriter, links: Map<string, string[]>): Promise<void> {
  const { store, job } = rewriter.run;
  const belongings = new Map<string, string[]>();
  for (const [reference, addresses] of links) {
    for (const address of addresses) append(belongings, address, reference);
    for (const address of addresses) if (typeIn(address) === 'Binary') append(belongings, reference, address);
  }
  const withdrawn = new Set(
    await findWithdrawnAt(store, job.target, [...links.keys(), ...belongings.keys()]),
  );
  for (const address of withdrawn) {
    for (const other of belongings.get(address) ?? []) withdrawn.add(other);
    if (links.has(address)) rewriter.leave(address, `${NOT_BACK} Its patient has been withdrawn.`);
  }
}

async function putBackSingles(rewriter: Rewriter, referents: Referents, copies: Copy[]): Promise<void> {
  const writes = await prepare(rewriter, copies);
  const objections = await referents.objections(writes, new Set(copies.map(({ reference }) => reference)));
  const { failed } = await rewriter.write(
    writes.filter(({ reference }) => !objections.has(reference)).map((one) => [one]),
  );
  for (const [reference, reason] of [...objections, ...failed])
    rewriter.leave(reference, `${NOT_BACK} ${reason}`);
}

/** A cycle goes in one request. If the target refuses that, its members go in turn without the links to those after. */
async function putBackCycle(rewriter: Rewriter, referents: Referents, members: Copy[]): Promise<void> {
  const { run, rewrites } = rewriter;
  const addresses = members.map(({ reference }) => reference);
  const writes: Write[] = [];
  for (const group of inGroups(members.toReversed())) writes.push(...(await prepare(rewriter, group)));
  const reasons = await referents.objections(writes, new Set(addresses));
  const isBack = (reference: string): boolean => rewrites.isWhole(reference);
  const isBarred = (): boolean => reasons.size > 0 || writes.length < members.length;
  if (!isBarred()) await rewriter.write([writes]);

  const [open, definitions] = [writes.filter(({ reference }) => !isBack(reference)), await run.definitions()];
  const absent = new Set<unknown>(open.flatMap(({ reference, guard }) => (guard ? [] : reference)));
  for (const write of open) {
    if (isBarred() || !absent.has(write.reference)) continue;
    const [opened, lacks] = [structuredClone(write.earlier), new Set<unknown>()];
    rewriteLinks(walk(definitions, opened), (link) => {
      const address = addressOfLink(run.target.capabilities, link);
      return absent.has(address) && lacks.add(address) ? null : undefined;
    });
    const { arrived, failed } = await rewriter.write([[lacks.size > 0 ? { ...write, opened } : write]]);
    for (const [reference, reason] of failed) reasons.set(reference, reason);
    for (const held of arrived.values()) write.guard = stampOf(held).version;
    absent.delete(write.reference);
  }
  const closing = isBarred() ? [] : open.filter(({ reference }) => !isBack(reference));
  for (const part of inParts(closing, rewriter.entries))
    for (const [reference, reason] of (await rewriter.write(part.map((one) => [one]))).failed)
      reasons.set(reference, reason);

  const cause = addresses.find((one) => reasons.has(one) || rewriter.left.has(one)) ?? at(addresses, 0);
  for (const { reference, guard } of open.filter(({ reference }) => !isBack(reference))) {
    const state = guard
      ? 'The job deleted it, and it is back without the links that close its cycle.'
      : NOT_BACK;
    rewriter.leave(reference, `${state} ${reasons.get(reference) ?? KNOCK_ONS.cycleNotRestored(cause)}`);
  }
}
