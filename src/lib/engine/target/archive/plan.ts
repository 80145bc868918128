// Which file of a zip each resource goes in, how it is named there, and how the others refer to it. A bundle is not
// split for a server's entry limit, since a placeholder holds only inside its bundle.
import { IntList, LazyList } from '../../../compact/lists';
import type { Finding } from '../../../fhir/wording';
import { derivedIdOf } from '../../linkage/ids';
import { identifiersOnTarget } from '../../match/search-terms';
import { rosterOf } from '../../linkage/roster';
import { keepIds } from '../../match/kept-ids';
import type { Matching } from '../../match/matcher';
import { append, at, compareText, getOrAdd } from '../../plan/collections';
import { DEFAULT_LIMITS, edgesOf, ownerOf, SHARED } from '../../plan/order';
import type { Outline, Packing, PlanEntry, PlanLink } from '../../plan/plan';
import { matchAndPlan } from '../../preview/planning';
import { FORMAT_NAMES, type Recipe, type ArchiveSpec } from '../../recipe/recipe';
import type { Run } from '../../run/run';
import { savePlan } from '../../store/staging';
import { takePart } from './shard';

/**
 * Types that a POST bundle may refer to by conditional reference: every server can search them by identifier, and
 * none is a patient's.
 */
const PROVIDER_TYPES = ['Organization', 'Practitioner', 'PractitionerRole', 'Location'];
/** Servers differ in how they unescape a condition, so it may hold nothing that needs escaping. */
const PLAIN_TEXT = /^[\w.:/-]+$/;
const NONE = -1;
/** Counted from 0. A round takes HAPI minutes, so what lies deeper shares the last. */
const LAST_ROUND = 11;
const CACHED_IDS = 16_384;
const UNTYPED = ['unknown', 'cardinality', 'format'];
const EXTENSIONS = { json: 'json', xml: 'xml', turtle: 'ttl' };
/** JSON of about this length has as many nodes and triples as Ferry reads in one file of Turtle. */
const LONGEST_READ_AS_TURTLE = 25_000_000;
const NOTES = {
  put: 'They are PUT under a derived id, since a placeholder could not stand for them. A server that takes no client ids will refuse those bundles.',
  replacing:
    'Loading them replaces what a server holds under their ids, unchecked. An earlier download has the same ids, even if the source has since given its own to other patients.',
  newIds:
    'Under safe-harbor each download has ids of its own. A server that loads two downloads of the same data has it twice.',
  providers:
    "They are providers that patients' bundles refer to by identifier. Each is created unless the server has one with that identifier.",
  unordered: `They refer to each other in a cycle, or lie more than ${LAST_ROUND + 1} references deep, so no order of the files suits them. A server that checks references as it imports, as HAPI does, may refuse them and all that refers to them. For such a server, make it the target and hand over to its $import.`,
  conditions: 'Their conditions in the input are not written to the download.',
  untyped: (format: string) =>
    `Where they do not fit the model, ${format} cannot tell a number from text or a list from a single value, so they may read back differently.`,
  tooLong:
    'They are in a bundle so large that Ferry may refuse to read it back, since Turtle has to be read whole. Choose JSON or XML if the zip is to be a source.',
};

/** Plans the files. Each is stored as parts the size of a transaction, so that none has to be in memory whole. */
export async function planArchive(run: Run, spec: ArchiveSpec): Promise<void> {
  const { store, job } = run;
  const { layout, format } = spec;
  const { plan: whole, matching } = await matchAndPlan(run, [matchNothing], DEFAULT_LIMITS);

  const [hash, outline] = [await run.hash(), whole.outline()];
  const { plan, ownOf } = await takePart(run, matching.nodes, whole, outline);
  const rounds = 'folder' in spec ? roundsOf(outline) : undefined;
  const archiveFiles =
    layout === 'ndjson' ? filesByType(outline, job.recipe, rounds !== undefined) : filesByPatient(outline);
  // DSTU2 has no conditional references.
  const mayCondition = layout === 'post' && run.release !== 'DSTU2';
  const searches = findConditions(job.recipe, outline, mayCondition ? archiveFiles : []);
  const naming = nameNodes(outline, archiveFiles, layout === 'post', searches);
  const uuidOf = cachedByNode((node) => derivedIdOf(job, hash, matching.nodes.at(node).identity));
  const packingOf = (node: number): Packing => {
    const uuid = uuidOf(node);
    const fullUrl = `urn:uuid:${uuid}`;
    if (!naming.needsId[node]) return { fullUrl, ifNoneExist: naming.conditions.get(node) };
    return { fullUrl, id: matching.derivedIds.get(node) ?? uuid, round: rounds?.[node] };
  };
  const textOf = (from: number, { to }: PlanLink): PlanLink['to'] => {
    if (typeof to !== 'number' || naming.fileOf[to] === NONE) return to;
    const [{ type }, { id, fullUrl, ifNoneExist }] = [outline.summaryOf(to), packingOf(to)];
    if (id !== undefined) return `${type}/${id}`;
    return naming.fileOf[to] === naming.fileOf[from] ? fullUrl : `${type}?${ifNoneExist}`;
  };
  const packedEntryOf = (node: number): PlanEntry => {
    const entry = outline.entryOf(node);
    const links = entry.links.map((link) => ({ ...link, to: textOf(node, link) }));
    return { ...entry, packing: packingOf(node), links };
  };

  const { entries: size } = DEFAULT_LIMITS;
  const ownFiles = archiveFiles.map((file) => ({ ...file, nodes: ownOf(file.nodes) }));
  const written = ownOf(outline.written);
  const parts = ownFiles.flatMap(({ nodes }) =>
    Array.from({ length: Math.ceil(nodes.length / size) }, (_, part) =>
      nodes.subarray(part * size, (part + 1) * size),
    ),
  );
  const files = ownFiles.map((file) => ({
    name: `${file.name}.${layout === 'ndjson' ? layout : EXTENSIONS[format]}`,
    parts: Math.ceil(file.nodes.length / size),
  }));
  const stagedBytes = written.reduce((sum, node) => sum + outline.summaryOf(node).bytes, 0);
  const noServer = { needs: [], approvedTargets: new Map(), reliesOnTarget: false, linkageRevision: 0 };
  const referenceInZip = (node: number): string => {
    const { id, fullUrl } = packingOf(node);
    return id === undefined ? fullUrl : `Patient/${id}`;
  };
  const roster = rosterOf(matching, plan, { definitions: await run.definitions(), hash, referenceInZip });
  const record = { ...noServer, jobId: job.id, files, stagedBytes };
  await savePlan(store, record, {
    transactions: new LazyList(parts.length, (part) => Array.from(at(parts, part), packedEntryOf)),
    typeIndex: plan.typeIndex,
    remarks: plan.remarks,
    roster,
    // A folder's files are cut as they are written.
    preview: { ...plan.preview, files: rounds ? undefined : files.length },
    findings: [
      ...plan.findings,
      ...describeArchive(spec, { ...outline, written }, { ...naming, rounds }, job.idSecret !== undefined),
    ],
  });
}

/** Most links lead to a few resources nearby, and each derived id costs a keyed hash. */
function cachedByNode(idOf: (node: number) => string): (node: number) => string {
  const [nodes, ids] = [new Int32Array(CACHED_IDS).fill(NONE), new Array<string>(CACHED_IDS)];
  return (node) => {
    const place = node % CACHED_IDS;
    if (nodes[place] !== node) ids[place] = idOf(node);
    nodes[place] = node;
    return at(ids, place);
  };
}

/** An archive holds nothing yet, so every name and every id is free. */
function matchNothing(run: Run, matching: Matching): Promise<void> {
  for (const { key } of matching.missing) matching.freeNames.add(key);
  return keepIds(run, matching);
}

function describeArchive(
  { layout, format }: ArchiveSpec,
  outline: Outline,
  naming: Naming & { rounds?: Uint8Array },
  hasNewIds: boolean,
): Finding[] {
  const { written, summaryOf } = outline;
  const about = (kind: Finding['kind'], applies: (node: number) => unknown, detail: string): Finding[] => {
    let length = 0;
    for (const node of written) if (applies(node)) length++;
    return length > 0 ? [{ kind, subject: `${length.toLocaleString('en')} of the resources`, detail }] : [];
  };
  const isUntyped = (node: number): unknown =>
    summaryOf(node).problems?.byKind.some(([kind]) => UNTYPED.includes(kind));
  const { rounds } = naming;
  const isUnordered = (node: number): unknown =>
    rounds && edgesOf(outline.needs, node).some((to) => to !== node && at(rounds, to) >= at(rounds, node));
  const lengths = new Map<number, number>();
  const lengthOfFile = (node: number): number => lengths.get(at(naming.fileOf, node)) ?? 0;
  if (format === 'turtle')
    for (const node of written)
      lengths.set(at(naming.fileOf, node), lengthOfFile(node) + summaryOf(node).bytes);
  return [
    about('warning', (node) => layout === 'post' && naming.needsId[node], NOTES.put),
    about('notice', () => layout !== 'post' && !hasNewIds, NOTES.replacing),
    about('notice', (node) => naming.needsId[node] && hasNewIds, NOTES.newIds),
    about('warning', isUnordered, NOTES.unordered),
    about('notice', (node) => naming.conditions.has(node), NOTES.providers),
    about('notice', (node) => summaryOf(node).condition, NOTES.conditions),
    about('warning', (node) => format !== 'json' && isUntyped(node), NOTES.untyped(FORMAT_NAMES[format])),
    about('warning', (node) => lengthOfFile(node) > LONGEST_READ_AS_TURTLE, NOTES.tooLong),
  ].flat();
}

/** `name` is without its extension. */
type ArchiveFile = { name: string; nodes: Int32Array };

/**
 * In the order in which they were staged, which is the quickest to read. A fixture keeps its own order, which is stable.
 * Files that are filled `atOnce` are planned as one.
 */
function filesByType({ written, summaryOf }: Outline, { selection }: Recipe, atOnce: boolean): ArchiveFile[] {
  const staged = new LazyList(written.length, (place) => at(written, place)).sortedBy((node) => {
    const { chunk, slot } = summaryOf(node).body;
    return selection.perType === undefined ? [chunk, slot] : [0, node];
  });
  return groupNodes(staged, (node) => (atOnce ? 'all' : summaryOf(node).type))
    .map(([name, nodes]) => ({ name, nodes }))
    .sort((a, b) => compareText(a.name, b.name));
}

function groupNodes<Key>(nodes: Iterable<number>, keyOf: (node: number) => Key): Array<[Key, Int32Array]> {
  const groups = new Map<Key, IntList>();
  for (const node of nodes) getOrAdd(groups, keyOf(node), () => new IntList()).push(node);
  return [...groups].map(([key, list]) => [key, list.toInt32Array()]);
}

/** By node, the first round of imports after all that it refers to. HAPI refuses a reference to what it does not hold yet. */
function roundsOf({ needs, components }: Outline): Uint8Array {
  /** Counted from 1 at first, so that the other members of a cycle count as 0. */
  const rounds = new Uint8Array(needs.size);
  for (const members of components) {
    let below = 0;
    for (const node of members)
      for (const to of edgesOf(needs, node)) below = Math.max(below, at(rounds, to));
    for (const node of members) rounds[node] = Math.min(below, LAST_ROUND) + 1;
  }
  return rounds.map((round) => Math.max(round - 1, 0));
}

/** Shared resources, then each patient's record. Nothing refers to a later file, or to a later entry outside its cycle. */
function filesByPatient(outline: Outline): ArchiveFile[] {
  const owners = ownersOf(outline);
  const ordered = new IntList();
  for (const members of outline.components) for (const node of members) ordered.push(node);
  const records = groupNodes(ordered.toInt32Array(), (node) => at(owners, node)).sort(([a], [b]) => a - b);
  const first = records[0]?.[0] === SHARED ? 0 : 1;
  const width = Math.max(3, String(records.length).length);
  return records.map(([owner, nodes], place) => ({
    name: `${String(first + place).padStart(width, '0')}-${owner === SHARED ? 'shared' : 'patient'}`,
    nodes,
  }));
}

/** By node, a number for the patient in whose bundle it goes, or `SHARED`. The numbers rise from patient to patient. */
function ownersOf(outline: Outline): Int32Array {
  const { needs, components, summaryOf } = outline;
  const owners = new Int32Array(needs.size).fill(SHARED);
  components.forEach((members, place) => {
    const owner = ownerOf(outline, members, place, owners);
    for (const node of members) owners[node] = owner;
  });

  // A Binary or Medication names no patient, and is still a part of the one record that uses it.
  const users = new Int32Array(needs.size).fill(NONE);
  for (let place = components.length - 1; place >= 0; place--) {
    const members = components.at(place);
    const usedBy = members.map((node) => at(users, node)).filter((user) => user !== NONE);
    const [user = SHARED, rival] = new Set(usedBy);
    const isProvider = members.some((node) => PROVIDER_TYPES.includes(summaryOf(node).type));
    const owner = at(owners, at(members, 0)) || (rival === undefined && !isProvider ? user : SHARED);
    for (const node of members) owners[node] = owner;
    for (const node of members.flatMap((member) => [...edgesOf(needs, member)]))
      users[node] = users[node] === NONE || users[node] === owner ? owner : SHARED;
  }
  return owners;
}

/** By node: its file, whether it is PUT under an id, and otherwise the search by which other files refer to it, if any do. */
type Naming = { fileOf: Int32Array; needsId: Uint8Array; conditions: Map<number, string> };

function nameNodes(
  outline: Outline,
  files: ArchiveFile[],
  isPost: boolean,
  searches: Naming['conditions'],
): Naming {
  const { needs, needsEarlier, written } = outline;
  const [fileOf, needsId] = [new Int32Array(needs.size).fill(NONE), new Uint8Array(needs.size)];
  files.forEach(({ nodes }, file) => nodes.forEach((node) => (fileOf[node] = file)));
  if (!isPost) return { fileOf, needsId: needsId.fill(1), conditions: searches };

  const searched = new Set<number>();
  for (const node of written) {
    for (const to of edgesOf(needsEarlier, node)) needsId[to] = 1;
    for (const to of edgesOf(needs, node)) {
      // A placeholder holds only within its bundle, and HAPI fails on a resource that holds its own.
      if (to !== node && fileOf[to] === fileOf[node]) continue;
      if (to !== node && searches.has(to)) searched.add(to);
      else needsId[to] = 1;
    }
  }
  const conditions = new Map([...searches].filter(([node]) => searched.has(node) && !needsId[node]));
  return { fileOf, needsId, conditions };
}

/** For each provider that has an identifier of its own in the download, the search for that. */
function findConditions(
  recipe: Recipe,
  { summaryOf }: Outline,
  archiveFiles: ArchiveFile[],
): Map<number, string> {
  const holders = new Map<string, Array<[node: number, identifier: string[]]>>();
  for (const node of archiveFiles.flatMap(({ nodes }) => [...nodes])) {
    const { type } = summaryOf(node);
    // Some servers match without regard to case.
    for (const identifier of PROVIDER_TYPES.includes(type)
      ? identifiersOnTarget(recipe, summaryOf(node))
      : [])
      append(holders, `${type} ${identifier.join('|').toLowerCase()}`, [node, identifier]);
  }
  const conditions = new Map<number, string>();
  for (const [node, identifier] of [...holders.values()].filter((all) => all.length === 1).flat()) {
    const isPlain = identifier.every((part) => PLAIN_TEXT.test(part));
    if (isPlain && !conditions.has(node)) conditions.set(node, `identifier=${identifier.join('|')}`);
  }
  return conditions;
}
