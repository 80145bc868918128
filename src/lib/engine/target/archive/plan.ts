// Which file of a zip each resource goes in, how it is named there, and how the others refer to it.
import { LazyList } from '../../../compact/compact';
import type { Finding } from '../../../fhir/wording';
import { deriveId } from '../../linkage/digests';
import { keepIds } from '../../match/kept-ids';
import type { Matching } from '../../match/matcher';
import { at, compareText, groupBy, inParts } from '../../plan/collections';
import { DEFAULT_LIMITS, edgesOf, ownerOf, SHARED } from '../../plan/order';
import type { Outline, Packing, PlanEntry, PlanLink } from '../../plan/plan';
import { matchAndPlan } from '../../preview/planning';
import type { ZipTargetSpec } from '../../recipe/recipe';
import type { Run } from '../../run/run';
import { savePlan } from '../../store/staging';

/** Every server can search these by identifier, and none is a patient's. */
const PROVIDER_TYPES = ['Organization', 'Practitioner', 'PractitionerRole', 'Location'];
/** Servers differ in how they unescape a condition, so it may hold nothing that needs escaping. */
const PLAIN_TEXT = /^[\w.:/-]+$/;
const NONE = -1;
const UNTYPED = ['unknown', 'cardinality', 'format'];
const NOTES = {
  put: 'They are PUT under a derived id, since a placeholder could not stand for them. A server that takes no client ids will refuse those bundles.',
  replacing:
    'Loading them replaces what a server holds under their ids, unchecked. An earlier download has the same ids, even if the source has since given its own to other patients.',
  providers:
    "They are providers that patients' bundles refer to by identifier. Each is created unless the server has one with that identifier.",
  conditions: 'Their conditions in the input are not written to the download.',
  untyped:
    'Where they do not fit the model, XML cannot tell a number from text or a list from a single value, so they may read back differently.',
};

/** Plans a zip's files. Each is stored as parts the size of a transaction, so that none has to be in memory whole. */
export async function planArchive(run: Run, spec: ZipTargetSpec): Promise<void> {
  const { store, job } = run;
  const { layout, format } = spec;
  const { plan, matching } = await matchAndPlan(run, [matchNothing], DEFAULT_LIMITS);

  const hash = await run.hash();
  const outline = plan.outline();
  const archiveFiles = (layout === 'ndjson' ? filesByType : filesByPatient)(outline);
  // DSTU2 has no conditional references.
  const conditions =
    layout === 'post' && run.release !== 'DSTU2' ? findConditions(outline, archiveFiles) : new Map();
  const uuidOf = (node: number): string => deriveId(hash, matching.nodes.at(node).identity);
  const packer = new Packer(outline, archiveFiles, layout, conditions, uuidOf, matching.derivedIds);
  const parts = archiveFiles.map((file) => inParts(file.nodes, DEFAULT_LIMITS.entries));
  const extension = layout === 'ndjson' ? layout : format;
  const files = archiveFiles.map(({ name }, place) => ({
    name: `${name}.${extension}`,
    parts: at(parts, place).length,
  }));
  const allParts = parts.flat();
  const stagedBytes = outline.written.reduce((sum, node) => sum + outline.summaryOf(node).bytes, 0);

  await savePlan(
    store,
    {
      jobId: job.id,
      needs: [],
      nodes: allParts,
      approvedTargets: new Map(),
      reliesOnTarget: false,
      linkageRevision: 0,
      files,
      stagedBytes,
    },
    {
      transactions: new LazyList(allParts.length, (part) =>
        at(allParts, part).map((node) => packer.entryOf(node)),
      ),
      typeIndex: plan.typeIndex,
      preview: { ...plan.preview, files: files.length },
      findings: [...plan.findings, ...describeArchive(spec, outline, packer)],
    },
  );
}

/** An archive holds nothing yet, so every name and every id is free. */
function matchNothing(run: Run, matching: Matching): Promise<void> {
  for (const { key } of matching.missing) matching.freeNames.add(key);
  return keepIds(run, matching);
}

function describeArchive({ layout, format }: ZipTargetSpec, outline: Outline, packer: Packer): Finding[] {
  const { written, summaryOf } = outline;
  const about = (kind: Finding['kind'], applies: (node: number) => unknown, detail: string): Finding[] => {
    const { length } = written.filter(applies);
    return length > 0 ? [{ kind, subject: `${length.toLocaleString('en')} of the resources`, detail }] : [];
  };
  const isUntyped = (node: number): unknown =>
    summaryOf(node).problems?.byKind.some(([kind]) => UNTYPED.includes(kind));
  return [
    about('warning', (node) => layout === 'post' && packer.hasId(node), NOTES.put),
    about('notice', () => layout !== 'post', NOTES.replacing),
    about('notice', (node) => packer.conditionOf(node), NOTES.providers),
    about('notice', (node) => summaryOf(node).condition, NOTES.conditions),
    about('warning', (node) => format === 'xml' && isUntyped(node), NOTES.untyped),
  ].flat();
}

interface ArchiveFile {
  /** Without an extension. */
  name: string;
  nodes: number[];
}

/** In the order in which they were staged, which is the quickest to read. */
function filesByType({ written, summaryOf }: Outline): ArchiveFile[] {
  const staged = new LazyList(written.length, (place) => at(written, place)).sortedBy((node) => {
    const { chunk, slot } = summaryOf(node).body;
    return [chunk, slot];
  });
  return [...groupBy(staged, (node) => summaryOf(node).type)]
    .map(([name, nodes]) => ({ name, nodes }))
    .sort((a, b) => compareText(a.name, b.name));
}

/** Shared resources, then each patient's record. Nothing refers to a later file, or to a later entry outside its cycle. */
function filesByPatient(outline: Outline): ArchiveFile[] {
  const owners = ownersOf(outline);
  const ordered: number[] = [];
  for (const members of outline.components) for (const node of members) ordered.push(node);
  const records = [...groupBy(ordered, (node) => at(owners, node))].sort(([a], [b]) => a - b);
  const first = records[0]?.[0] === SHARED ? 0 : 1;
  const width = Math.max(3, String(records.length).length);
  return records.map(([owner, nodes], place) => ({
    name: `${String(first + place).padStart(width, '0')}-${owner === SHARED ? 'shared' : 'patient'}`,
    nodes,
  }));
}

/** A number for each node that rises from patient to patient. */
function ownersOf(outline: Outline): Int32Array {
  const { needs, components, summaryOf } = outline;
  const linkedFrom = (members: number[]): number[] => members.flatMap((node) => [...edgesOf(needs, node)]);
  const owners = new Int32Array(needs.size).fill(SHARED);
  components.forEach((members, place) => {
    const owner = ownerOf(outline, members, place, owners);
    for (const node of members) owners[node] = owner;
  });

  // A Binary or Medication names no patient, and is still a part of the one record that uses it.
  const users = new Int32Array(needs.size).fill(NONE);
  for (let place = components.length - 1; place >= 0; place--) {
    const members = components.at(place);
    const [user = SHARED, rival] = new Set(
      members.map((node) => at(users, node)).filter((one) => one !== NONE),
    );
    const isPrivate =
      rival === undefined && !members.some((node) => PROVIDER_TYPES.includes(summaryOf(node).type));
    const owner = at(owners, at(members, 0)) || (isPrivate ? user : SHARED);
    for (const node of members) owners[node] = owner;
    for (const node of linkedFrom(members))
      users[node] = users[node] === NONE || users[node] === owner ? owner : SHARED;
  }
  return owners;
}

/** Decides for all nodes at once, and makes an entry only when it is asked for. */
class Packer {
  private readonly fileOfNode: Int32Array;
  private readonly needsId: Uint8Array;
  private readonly isNamedFromAfar: Uint8Array;

  constructor(
    private readonly outline: Outline,
    archiveFiles: ArchiveFile[],
    layout: ZipTargetSpec['layout'],
    private readonly conditions: Map<number, string>,
    private readonly uuidOf: (node: number) => string,
    private readonly keptIds: Map<number, string>,
  ) {
    const { size } = outline.needs;
    this.fileOfNode = new Int32Array(size).fill(NONE);
    archiveFiles.forEach(({ nodes }, file) => nodes.forEach((node) => (this.fileOfNode[node] = file)));
    this.needsId = new Uint8Array(size).fill(Number(layout !== 'post'));
    this.isNamedFromAfar = new Uint8Array(size);
    if (layout === 'post') for (const node of outline.written) this.noteLinksOf(node);
  }

  hasId(node: number): boolean {
    return this.needsId[node] === 1;
  }

  conditionOf(node: number): string | undefined {
    return this.isNamedFromAfar[node] && !this.hasId(node) ? this.conditions.get(node) : undefined;
  }

  /** With its packing, and with the text to write for each of its links. */
  entryOf(node: number): PlanEntry {
    const entry = this.outline.entryOf(node);
    const links = entry.links.map((link) => ({ ...link, to: this.textOf(node, link) }));
    return { ...entry, packing: this.packingOf(node), links };
  }

  private noteLinksOf(node: number): void {
    const { needs, needsEarlier } = this.outline;
    for (const to of edgesOf(needsEarlier, node)) this.needsId[to] = 1;
    for (const to of edgesOf(needs, node)) {
      const isFar = this.fileOfNode[to] !== this.fileOfNode[node];
      if (isFar) this.isNamedFromAfar[to] = 1;
      // A placeholder holds only within its bundle, and HAPI fails on a resource that holds its own.
      if (to === node || (isFar && !this.conditions.has(to))) this.needsId[to] = 1;
    }
  }

  private packingOf(node: number): Packing {
    const uuid = this.uuidOf(node);
    const fullUrl = `urn:uuid:${uuid}`;
    return this.hasId(node)
      ? { fullUrl, id: this.keptIds.get(node) ?? uuid }
      : { fullUrl, ifNoneExist: this.conditionOf(node) };
  }

  private textOf(from: number, { to }: PlanLink): PlanLink['to'] {
    if (typeof to !== 'number' || this.fileOfNode[to] === NONE) return to;
    const [{ type }, { id, fullUrl, ifNoneExist }] = [this.outline.summaryOf(to), this.packingOf(to)];
    if (id !== undefined) return `${type}/${id}`;
    return this.fileOfNode[to] === this.fileOfNode[from] ? fullUrl : `${type}?${ifNoneExist}`;
  }
}

/** For each provider that has an identifier of its own in the download, the search for that. */
function findConditions({ summaryOf }: Outline, archiveFiles: ArchiveFile[]): Map<number, string> {
  const held = archiveFiles
    .flatMap(({ nodes }) => nodes.filter((node) => PROVIDER_TYPES.includes(summaryOf(node).type)))
    .flatMap((node) => summaryOf(node).identifiers.map((identifier) => ({ node, identifier })));
  const conditions = new Map<number, string>();
  // Some servers match without regard to case.
  const holders = groupBy(
    held,
    ({ node, identifier }) => `${summaryOf(node).type} ${identifier.join('|').toLowerCase()}`,
  );
  for (const [only, rival] of holders.values()) {
    if (!only || rival || conditions.has(only.node)) continue;
    if (only.identifier.every((part) => PLAIN_TEXT.test(part)))
      conditions.set(only.node, `identifier=${only.identifier.join('|')}`);
  }
  return conditions;
}
