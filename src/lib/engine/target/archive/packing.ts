// How each resource of a download is named, and how the others refer to it.
import type { Identifier } from '../../../fhir/resource';
import { groupBy } from '../../plan/collections';
import { edgesOf } from '../../plan/order';
import type { Outline, Packing, PlanEntry, PlanLink } from '../../plan/plan';
import type { ZipTargetSpec } from '../../recipe/recipe';
import type { ArchiveFile } from './parcels';

export interface Naming {
  uuidOf(node: number): string;
  keptIds: Map<number, string>;
  /** None in a release without conditional references. */
  identifiersOf(node: number): Identifier[];
}

/** Every server can search these by identifier, and none is a patient's. */
export const PROVIDER_TYPES = ['Organization', 'Practitioner', 'PractitionerRole', 'Location'];

/** Servers differ in how they unescape a condition, so it may hold nothing that needs escaping. */
const PLAIN_TEXT = /^[\w.:/-]+$/;

const NOWHERE = -1;

/** Decides for all nodes at once, and makes an entry only when it is asked for. */
export class Packer {
  private readonly fileOfNode: Int32Array;
  private readonly needsId: Uint8Array;
  private readonly isNamedFromAfar: Uint8Array;
  private readonly conditions: Map<number, string>;

  constructor(
    private readonly outline: Outline,
    archiveFiles: ArchiveFile[],
    layout: ZipTargetSpec['layout'],
    private readonly naming: Naming,
  ) {
    const { size } = outline.needs;
    this.fileOfNode = new Int32Array(size).fill(NOWHERE);
    archiveFiles.forEach(({ nodes }, file) => nodes.forEach((node) => (this.fileOfNode[node] = file)));
    this.needsId = new Uint8Array(size).fill(Number(layout !== 'post'));
    this.isNamedFromAfar = new Uint8Array(size);
    this.conditions = layout === 'post' ? findConditions(outline, archiveFiles, naming) : new Map();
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
    const uuid = this.naming.uuidOf(node);
    const fullUrl = `urn:uuid:${uuid}`;
    return this.hasId(node)
      ? { fullUrl, id: this.naming.keptIds.get(node) ?? uuid }
      : { fullUrl, ifNoneExist: this.conditionOf(node) };
  }

  private textOf(from: number, { to }: PlanLink): PlanLink['to'] {
    if (typeof to !== 'number' || this.fileOfNode[to] === NOWHERE) return to;
    const [{ type }, { id, fullUrl, ifNoneExist }] = [this.outline.summaryOf(to), this.packingOf(to)];
    if (id !== undefined) return `${type}/${id}`;
    return this.fileOfNode[to] === this.fileOfNode[from] ? fullUrl : `${type}?${ifNoneExist}`;
  }
}

/** For each provider that has an identifier of its own in the download, the search for that. */
function findConditions(
  { summaryOf }: Outline,
  archiveFiles: ArchiveFile[],
  { identifiersOf }: Naming,
): Map<number, string> {
  const held = archiveFiles
    .flatMap(({ nodes }) => nodes.filter((node) => PROVIDER_TYPES.includes(summaryOf(node).type)))
    .flatMap((node) => identifiersOf(node).map((identifier) => ({ node, identifier })));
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
