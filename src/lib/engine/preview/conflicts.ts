// Resources that both sides have changed, the linkage of what the plan takes as it stands, and the list of all conflicts.
import { BulkReader } from '../../client/read';
import { findChanges, type Change } from '../../fhir/content';
import { printJson, spellingOf, type Json } from '../../fhir/json';
import type { Resource } from '../../fhir/resource';
import { shorten } from '../../fhir/wording';
import { basesOf } from '../linkage/digests';
import { fingerprintOf } from '../linkage/row';
import { readAsSent } from '../match/as-sent';
import { recordConflict, counterpartOf } from '../match/choices';
import type { Matching } from '../match/matcher';
import { groupBy } from '../plan/collections';
import { ANY_LINKS, decide, describeEdit, type NodeConflict, type EarlierCopy } from '../plan/decide';
import { sourceFactsOf, type Conflict } from '../plan/plan';
import { nameOf, shortNameOf } from '../plan/summary';
import { CHOICES_BY_KIND, CONFLICT_KINDS } from '../recipe/recipe';
import type { Run } from '../run/run';
import { Bodies } from '../stage/bodies';

/** For each kind, how many open conflicts are shown, and how many of those that one choice for the kind has settled. */
const MOST_SHOWN = 50;
const MOST_DIFFERENCES = 12;
const MAX_TEXT_LENGTH = 200;

type Context = { run: Run; matching: Matching; bodies: Bodies };

export async function resolveConflicts(run: Run, matching: Matching): Promise<void> {
  const context = { run, matching, bodies: new Bodies(run) };
  await compareUpdates(context);
  for (const [node, { id, references, ...question }] of matching.conflicts) {
    const counterparts = references.map((reference) => ({ reference, written: {} }));
    if (id === undefined) await recordConflict(run, matching, node, { ...question, counterparts });
  }
  await listConflicts(context);

  const hash = await run.hash();
  for (const [node, copy] of matching.unusualCopies()) {
    const { isAdopted, reference, links, written = {}, madeBy, isMatch } = copy;
    if (!isAdopted) continue;
    const own = matching.nodes.at(node);
    const fingerprint = fingerprintOf(hash, own.identity, {
      ...sourceFactsOf(matching.nodes, own),
      madeBy,
      isMatch,
    });
    (matching.basis.adoptedRows ??= []).push({ ...fingerprint, reference, written, links });
  }
}

/** Reads what an update would write over, where that is not Ferry's own last write. */
async function compareUpdates(context: Context): Promise<void> {
  const { run, matching } = context;
  const mayDiffer = ([node, copy]: [number, EarlierCopy]): boolean =>
    !copy.isLeftAlone &&
    !!(copy.isEditedOnTarget || copy.isMatch) &&
    (!!copy.isChangedAtSource || !matching.pointsAlike(node, copy));
  const copies = [...matching.unusualCopies()].filter(mayDiffer);
  if (copies.length === 0) return;
  // What is held back anyway needs no choice. The plan makes these findings again.
  const noted = matching.findings.length;
  const { actions } = decide(matching, run.job.recipe.options);
  matching.findings.length = noted;

  const isDue = ([node]: [number, EarlierCopy]): boolean => ['conflict', 'update'].includes(actions.at(node));
  const due = groupBy(copies.filter(isDue), ([, { reference }]) => reference);
  for await (const { found } of new BulkReader(run.target).read(due.keys()))
    for (const [reference, there] of found)
      for (const [node, copy] of due.get(reference) ?? []) await compareUpdate(context, node, copy, there);
}

async function compareUpdate(
  context: Context,
  node: number,
  copy: EarlierCopy,
  there: Resource,
): Promise<void> {
  const { run, matching } = context;
  const [current, links] = [counterpartOf(there), matching.linksOf(node)];
  const isAdopted = copy.isAdopted ?? true;
  if (links !== undefined && (await changesOf(context, node, there)).length === 0) {
    const { written } = current;
    Object.assign(copy, { written, links, isAdopted, isChangedAtSource: false, isEditedOnTarget: false });
    return;
  }
  if (!copy.isEditedOnTarget) return;
  const question = { kind: 'edited', reason: describeEdit(copy), choices: CHOICES_BY_KIND.edited } as const;
  const choice = await recordConflict(run, matching, node, { ...question, counterparts: [current] });
  if (choice === 'source') Object.assign(copy, { version: current.written.version, isEditedOnTarget: false });
  // Linkage keeps the version that Ferry wrote, so the edit still shows when the source next changes, or a sync would delete.
  if (choice === 'target')
    Object.assign(copy, { links: links ?? ANY_LINKS, isAdopted, isChangedAtSource: false });
  if (choice === 'skip') copy.isDeferred = true;
}

async function changesOf(context: Context, node: number, there: Resource): Promise<Change[]> {
  const { run, matching } = context;
  const sent = await readAsSent(
    context,
    node,
    (to) => `the new copy of ${shortNameOf(matching.nodes.at(to).summary)}`,
  );
  return findChanges(sent, there, basesOf(run.target.capabilities));
}

async function listConflicts(context: Context): Promise<void> {
  const { run, matching } = context;
  const { conflicts, forPreview, nodes } = matching;
  if (conflicts.size === 0) return;
  const byKind = groupBy(conflicts, ([, { kind }]) => kind);
  const { conflicts: chosen = {} } = run.job.recipe.options;
  const shown: Array<[number, NodeConflict]> = [];
  forPreview.conflictCounts = {};
  for (const kind of CONFLICT_KINDS.filter((one) => byKind.has(one))) {
    const parts = groupBy(byKind.get(kind) ?? [], ([, { id = '', choice }]) =>
      !choice ? 'open' : id in chosen ? 'each' : 'all',
    );
    const [open = [], each = [], all = []] = (['open', 'each', 'all'] as const).map((part) =>
      parts.get(part),
    );
    forPreview.conflictCounts[kind] = { open: open.length, chosen: each.length + all.length };
    shown.push(...open.slice(0, MOST_SHOWN), ...each, ...all.slice(0, MOST_SHOWN));
  }

  const resources = new Map<string, Resource>();
  for await (const { found } of new BulkReader(run.target).read(shown.flatMap(([, one]) => one.references)))
    for (const [reference, resource] of found) resources.set(reference, resource);
  forPreview.conflicts = [];
  for (const [node, { id = '', references, ...dispute }] of shown) {
    const targets: Conflict['targets'] = [];
    for (const reference of references) {
      const there = resources.get(reference);
      const changes = there ? await changesOf(context, node, there) : [];
      const differences = changes.slice(0, MOST_DIFFERENCES).map(({ path, before, now }) => ({
        path: shorten(path, MAX_TEXT_LENGTH),
        source: textOf(before),
        target: textOf(now),
      }));
      targets.push({ reference, differences, moreDifferences: changes.length - differences.length });
    }
    forPreview.conflicts.push({ id, name: nameOf(nodes.at(node).summary), ...dispute, targets });
  }
}

function textOf(value: Json | undefined): string | undefined {
  if (value === undefined) return undefined;
  return shorten(
    spellingOf(value) ?? (typeof value === 'string' ? value : printJson(value)),
    MAX_TEXT_LENGTH,
  );
}
