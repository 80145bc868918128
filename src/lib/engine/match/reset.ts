// A reset: each resource's copy is found by its id, so that no linkage is needed, and gets the source's content if it differs.
import { orFailure, RequestError } from '../../client/errors';
import { findAddedLabels } from '../../client/labels';
import { BulkReader } from '../../client/read';
import { normalize, pathsChanged } from '../../fhir/content';
import { printJson } from '../../fhir/json';
import { walk } from '../../fhir/model/definitions';
import { identifiersOf, stampOf, type Resource } from '../../fhir/resource';
import { listFew } from '../../fhir/wording';
import { looksEdited, versionsBetween } from '../linkage/check';
import { basesOf } from '../linkage/digests';
import { groupBy } from '../plan/collections';
import type { EarlierCopy } from '../plan/decide';
import { isBoundToFile } from '../plan/identity';
import { listNames } from '../plan/summary';
import type { Run } from '../run/run';
import { Bodies } from '../stage/bodies';
import { readAsSent } from './as-sent';
import { takeDates } from './date-shifts';
import { ownAddresses } from './kept-ids';
import { findRows } from './linkage';
import { claimedBy, isOtherPatients, isUnmatched, type Matching } from './matcher';

/** Of a resource that looks like another, so many earlier versions are read, the latest first. */
const VERSIONS_READ = 50;
/** In the place of a digest of links, for a copy that only its id has shown. */
const FOUND_BY_ID = 'by id';

/** Takes what the target holds under a node's own id for its copy, where linkage has none or is in doubt of that. */
export async function matchResetIds(run: Run, matching: Matching): Promise<void> {
  if (!run.job.recipe.options.reset) return;
  const { nodes, earlier, conflicts, findings } = matching;
  const [ownAddress, claimed] = [await ownAddresses(run, matching), claimedBy(matching)];
  const [open, doubted] = [new Map<string, number>(), [] as string[]];
  for (const node of nodes.keys()) {
    const [address, dispute] = [ownAddress(node), conflicts.get(node)];
    if (dispute?.kind === 'unconfirmed' && !dispute.choice && dispute.references.includes(address)) {
      for (const found of [earlier, conflicts]) found.delete(node);
      doubted.push(nodes.at(node).identity);
    }
    if (isUnmatched(matching, node) && !claimed.has(address)) open.set(address, node);
  }
  // A sync deletes only what linkage says that its recipe has made.
  const { rowOf } = await findRows(run, doubted);
  // What cannot be read is refused when the ids are checked.
  for await (const { found } of new BulkReader(run.target).read(open.keys()))
    for (const [reference, there] of found) {
      const node = open.get(reference) as number;
      const { madeBy } = rowOf(nodes.at(node).identity) ?? {};
      earlier.set(node, { reference, version: stampOf(there).version ?? '', links: FOUND_BY_ID, madeBy });
    }

  const nameless = [...nodes.keys()]
    .map((node) => nodes.at(node))
    .filter((one) => isBoundToFile(one.identity));
  const detail =
    'Without an id or a UUID as fullUrl, a resource is known by its place in its file. Once that file changes, a reset without linkage makes a second copy. Give each an id.';
  if (nameless.length > 0)
    findings.push({ kind: 'warning', subject: listNames(nameless.map(({ summary }) => summary)), detail });
}

/** Has each copy updated that differs, and drops what turns out to be another resource under the same id. */
export async function compareForReset(run: Run, matching: Matching): Promise<void> {
  if (!run.job.recipe.options.reset) return;
  const { earlier, settled, basis, note, addConflict } = matching;
  const [ownAddress, bases] = [await ownAddresses(run, matching), basesOf(run.target.capabilities)];
  const context = { run, matching, bodies: new Bodies(run) };
  const copies = [...matching.copies()].filter(
    ([node, { isLeftAlone }]) => !isLeftAlone && !settled.has(node),
  );
  const byReference = groupBy(copies, ([, { reference }]) => reference);
  // The tests may go on between the preview and the start.
  basis.reliesOnTarget = true;

  async function compare(node: number, copy: EarlierCopy, there: Resource): Promise<void> {
    const sent = await readAsSent(context, node, ownAddress);
    const [written, isFoundById] = [stampOf(there), copy.links === FOUND_BY_ID];
    // A server may drop what it does not know, and only linkage tells that from an edit.
    const isInStep = !copy.isEditedOnTarget && !copy.isChangedAtSource && matching.pointsAlike(node, copy);
    // On HAPI, $meta-delete makes no new version, so linkage does not see it.
    const isUnchanged = isInStep && !findAddedLabels(there, sent);
    const paths = isUnchanged ? [] : pathsChanged(sent, there, bases);
    if (isFoundById && paths.length > 0 && !(await wasEverAlike(context, node, sent, there)))
      return void earlier.delete(node);

    // A match's labels are the target's own.
    const labels = copy.isMatch ? undefined : findAddedLabels(sent, there);
    if (labels) (basis.addedLabels ??= new Map()).set(node, labels);
    paths.push(...Object.keys(labels ?? {}).map((kind) => `${there.resourceType}.meta.${kind}`));
    if (paths.length > 0 && (isFoundById || isInStep || labels || copy.isMatch || copy.isEditedOnTarget))
      note('reset', node, `Its copy ${copy.reference} differs in ${listFew(paths)}.`);
    const [links, isEqual] = [matching.linksOf(node), paths.length === 0];
    Object.assign(copy, { version: written.version ?? '', isChangedAtSource: !isEqual });
    copy.isEditedOnTarget = copy.isNewer = false;
    if (isEqual && !isInStep && links !== undefined)
      Object.assign(copy, { links, written, isAdopted: copy.isAdopted ?? run.job.recipe.options.linkage });
  }

  for await (const { found, refused } of new BulkReader(run.target).read(byReference.keys())) {
    for (const [reference, { message }] of refused)
      for (const [node] of byReference.get(reference) ?? [])
        addConflict(node, `Ferry could not read its copy, ${reference}. ${message}`);
    for (const [reference, there] of found)
      for (const [node, copy] of byReference.get(reference) ?? []) await compare(node, copy, there);
  }
}

/** Whether what the target holds looks like an edit of the resource, or did in a version since its id was last free. */
async function wasEverAlike(
  { run, matching }: { run: Run; matching: Matching },
  node: number,
  sent: Resource,
  there: Resource,
): Promise<boolean> {
  const [{ target, job }, definitions] = [run, await run.definitions()];
  const bases = basesOf(target.capabilities);
  const contentOf = (given: Resource): Resource => {
    const resource = structuredClone(given);
    if (job.toToday) takeDates(walk(definitions, resource));
    return normalize(resource, { bases }).content as Resource;
  };
  const isAlike = (version: Resource): boolean =>
    isNamedAlike(sent, version) &&
    looksEdited(contentOf(sent), contentOf(version)) &&
    !isOtherPatients(matching, node, version);
  if (isAlike(there)) return true;
  const reference = `${there.resourceType}/${there.id as string}`;
  const versions = (await versionsBetween(target, reference, undefined, stampOf(there).version ?? '')) ?? [];
  const since = versions.slice(versions.findLastIndex(({ isDeletion }) => isDeletion) + 1);
  for (const { stamp } of since.toReversed().slice(0, VERSIONS_READ)) {
    const past = await orFailure(target.read(reference, stamp.version));
    if (past && !(past instanceof RequestError) && isAlike(past)) return true;
  }
  return false;
}

/** Two providers, or the definitions of two guides, may share an id and most else. Only an identifier outweighs a name. */
function isNamedAlike(sent: Resource, there: Resource): boolean {
  const nameOf = ({ resourceType, url, name }: Resource): string =>
    printJson(normalize({ resourceType, name: url ?? name ?? null }, { bases: [] }).content);
  return (sent.url === undefined && identifiersOf(sent).length > 0) || nameOf(sent) === nameOf(there);
}
