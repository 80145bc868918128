// Matches the record of a patient whom the target has already: by the same content and links, or by the same identifier.
// This is why a colleague without the linkage finds a job's copies, and does not write them again.
import { RequestError } from '../../client/errors';
import { BulkReader, READS_PER_BATCH } from '../../client/read';
import { typeIn } from '../../fhir/reference';
import { identifiersOf, type Resource } from '../../fhir/resource';
import { escapeSearchValue } from '../../fhir/search';
import { append, at, getOrAdd, groupBy, inParts, partition } from '../plan/collections';
import { isNode, type LinkTarget } from '../plan/nodes';
import { differingFacts, hashFacts } from '../plan/summary';
import { CandidateFinder } from './candidates';
import { counterpartOf } from './choices';
import { identifiersOnTarget } from './search-terms';
import { commonestDays, wasShiftedBy } from './date-shifts';
import { isUnmatched, patientLinksOf, patientsIn, referencesIn } from './matcher';
import { NormalizedResources, type Normalized } from './normalized';
import {
  identifierValuesOf,
  noteDuplicate,
  reportUnsearched,
  takeShownMatch,
  wantsMatch,
  type TargetSearch,
} from './target-search';

/** What refers to so many of the target's own resources is in memory at a time. */
const EXISTING_AT_ONCE = 25;
/** From https://hl7.org/fhir/R4/compartmentdefinition-patient.html. They are tried after the name of the type referred to. */
const PARAMETERS = ['subject', 'beneficiary', 'individual', 'actor', 'target', 'member'];

/** The nodes of one type that refer to one `existing` resource of the target, and the addresses of the target's resources that do. */
type Part = { existing: string; nodes: number[]; theirs: string[] };

export async function matchRecords(search: TargetSearch): Promise<void> {
  const { matching, duplicates } = search;
  const { nodes, matchedTargets } = matching;
  /** Where a link leads, if that is the target's own. */
  const ownAt = (target: LinkTarget): string | undefined => {
    const [address, copy] = [
      matching.addressOf(target),
      isNode(target) ? matching.copyOf(target) : undefined,
    ];
    if (address === undefined) return isNode(target) ? duplicates.get(target) : undefined;
    return copy?.isMatch || copy?.isLeftAlone || matchedTargets.has(address) ? address : undefined;
  };
  const { earlier } = matching;
  const found = [...(matchedTargets.size > 0 ? earlier : earlier.others).keys(), ...duplicates.keys()].filter(
    ownAt,
  );
  if (found.length + matchedTargets.size === 0) return;

  const records = new Records(search);
  const matchBy = async (existingOf: (node: number) => string | undefined): Promise<void> => {
    const open = new Map<string, number[]>();
    for (const node of nodes.keys()) {
      const existing = records.isOpen(node) && nodes.at(node).summary.type !== 'Binary' && existingOf(node);
      if (existing) append(open, existing, node);
    }
    for (const group of inParts([...open], EXISTING_AT_ONCE)) await records.match(group);
  };
  await matchBy((node) => patientLinksOf(nodes, node).map(ownAt).find(Boolean));
  for (const group of inParts(found.filter(records.leadsToOpen), READS_PER_BATCH))
    await records.matchReferents(group);
  // Such as a practitioner's role, or the Provenance of an Observation.
  await matchBy((node) => {
    const addresses = patientLinksOf(nodes, node).length > 0 ? [] : nodes.at(node).targets.map(ownAt);
    return addresses.find(Boolean);
  });
}

/** Matches a package's resources, unasked, with those of `theirs` that have the same content and links. */
export function matchEqual(search: TargetSearch, nodes: number[], theirs: Resource[]): Promise<void> {
  return new Records(search, true).matchAmong(nodes, theirs);
}

class Records {
  private readonly finders = new Map<string, CandidateFinder>();
  private readonly normalized: NormalizedResources;

  /** The target's patients whom the job creates a second time, so that their records there stay apart. */
  private readonly duplicatedPatients: Set<string | undefined>;

  constructor(
    private readonly search: TargetSearch,
    private readonly isOfPackage = false,
  ) {
    this.normalized = new NormalizedResources(search);
    this.duplicatedPatients = new Set(search.duplicates.values());
  }

  /** Equal content never shows that two patients are one, unless they are a package's made-up ones. */
  readonly isOpen = (node: number): boolean => {
    const { matching, duplicates } = this.search;
    if (!isUnmatched(matching, node) || duplicates.has(node)) return false;
    return this.isOfPackage
      ? !!matching.nodes.at(node).summary.origin?.package
      : this.typeOf(node) !== 'Patient';
  };

  async matchAmong(nodes: number[], theirs: Resource[]): Promise<void> {
    for (const there of theirs) this.normalized.resources.set(counterpartOf(there).reference, there);
    await this.matchRecord([{ nodes, theirs: [...this.normalized.resources.keys()] }]);
  }

  readonly leadsToOpen = (node: number): boolean =>
    this.search.matching.nodes.at(node).targets.some((to) => isNode(to) && this.isOpen(to));

  /** Matches the nodes that refer to each of these existing resources with the target's resources that refer to it. */
  async match(open: Array<[existing: string, nodes: number[]]>): Promise<void> {
    const { search } = this;
    const parts = await this.read(open);
    const isFree = (reference: string): boolean => !search.linked.of(reference);
    const ofPatients = parts.filter(({ existing }) => typeIn(existing) === 'Patient');
    const numbered = new Map<number, string>();
    for (const { nodes, theirs } of ofPatients)
      await this.matchByIdentifier(nodes, theirs.filter(isFree), numbered);
    for (const record of partition(parts, ({ existing }) => existing)) await this.matchRecord(record);
    for (const [node, reference] of numbered) {
      await this.takeIfEqual(node, reference);
      const [own, theirs] = [await this.normalized.of(node), await this.normalized.of(reference)];
      const detail = `Its match ${reference} has the same identifier and other content. The source's content is copied only if matches are updated.`;
      if (own.content !== theirs.content && search.matching.copyOf(node)?.isLeftAlone)
        search.matching.note('warning', node, detail);
    }

    const isUnlike = ({ existing, nodes, theirs }: Part): boolean =>
      !this.duplicatedPatients.has(existing) && nodes.some(this.isOpen) && theirs.some(isFree);
    for (const [subject, own] of groupBy(ofPatients.filter(isUnlike), ({ existing }) => existing)) {
      const counts = own.map(({ theirs }) => `${theirs.filter(isFree).length} ${typeIn(at(theirs, 0))}`);
      const detail = `This patient has a record on the target already, with resources that equal none of the source's: ${counts.join(', ')}. The source's are added beside them, so check that they do not say the same in other words.`;
      search.matching.findings.push({ kind: 'warning', subject, detail });
    }
  }

  /** What equal resources refer to is the same too, though it may have no identifier and no patient. */
  async matchReferents(found: number[]): Promise<void> {
    const { run, matching, duplicates } = this.search;
    const addressOf = (node: number): string => matching.addressOf(node) ?? duplicates.get(node) ?? '';
    this.normalized.forget();
    for await (const read of new BulkReader(run.target).read(found.map(addressOf)))
      for (const [reference, resource] of read.found) this.normalized.resources.set(reference, resource);
    for (const node of found) await this.takeIfEqual(node, addressOf(node));
  }

  /** Reads what refers to each existing resource, of the types that the job would create. */
  private async read(open: Array<[string, number[]]>): Promise<Part[]> {
    const [{ search }, { resources }] = [this, this.normalized];
    this.normalized.forget();
    const all = open.flatMap(([existing, nodes]) =>
      [...groupBy(nodes, (node) => this.typeOf(node))].map(([type, own]) => ({ existing, type, nodes: own })),
    );
    const parts: Part[] = [];
    for (const alike of partition(all, ({ existing, type }) => `${typeIn(existing)} ${type}`)) {
      const [{ type, existing: first }, nodes] = [at(alike, 0), alike.flatMap((part) => part.nodes)];
      const found = await this.finderOf(type, typeIn(first)).find(
        new Set(alike.map(({ existing }) => valueOf(existing))),
      );
      if (found instanceof RequestError) {
        reportUnsearched(search, type, nodes, found);
        continue;
      }
      for (const part of alike) {
        const theirs = found.get(valueOf(part.existing)) ?? new Map<string, Resource>();
        for (const [reference, resource] of theirs) resources.set(reference, resource);
        parts.push({ ...part, theirs: [...theirs.keys()] });
      }
    }
    await search.linked.lookUp(resources as Map<string, Resource>);
    return parts;
  }

  /** A panel's results may share one number, so each side must have it once, for the same code and day. */
  private async matchByIdentifier(
    nodes: number[],
    theirs: string[],
    taken: Map<number, string>,
  ): Promise<void> {
    const { run, matching, bodies, linked } = this.search;
    const { options } = run.job.recipe;
    const [sources, targets] = [new Map<string, number[]>(), new Map<string, string[]>()];
    for (const node of theirs.length > 0 ? nodes : []) {
      const identifiers = identifiersOnTarget(run.job.recipe, matching.nodes.at(node).summary);
      for (const value of identifierValuesOf(identifiers, options)) append(sources, value, node);
    }
    for (const reference of theirs)
      for (const value of identifierValuesOf(identifiersOf(this.normalized.resourceAt(reference)), options))
        append(targets, value, reference);
    for (const [value, [node = 0, ...others]] of sources) {
      const [reference, ...more] = targets.get(value) ?? [];
      if (!reference || others.length + more.length > 0 || !this.isOpen(node) || linked.of(reference))
        continue;
      const [own, there] = [
        await bodies.read(matching.nodes.at(node).summary.body),
        this.normalized.resourceAt(reference),
      ];
      if (differingFacts([own, there].map(hashFacts)).some((fact) => fact !== 'day' || !run.job.toToday))
        continue;
      // With two patients in it, the one at hand need not be its subject.
      if (new Set(patientsIn(there)).size > 1 || patientLinksOf(matching.nodes, node).length > 1) continue;
      this.take(node, reference, 'under the same identifier');
      taken.set(node, reference);
    }
  }

  private async matchRecord(record: Array<Omit<Part, 'existing'>>): Promise<void> {
    const { run, linked } = this.search;
    const isFree = (reference: string): boolean => !linked.of(reference);
    // A run that was cut short has left a record with the days of two runs.
    for (const days of run.job.toToday ? [await this.daysOf(record), undefined] : [0])
      for (const { nodes, theirs } of record) await this.matchByContent(nodes, theirs.filter(isFree), days);
  }

  private async daysOf(record: Array<Omit<Part, 'existing'>>): Promise<number> {
    const [own, theirs]: [Normalized[], Normalized[]] = [[], []];
    for (const part of record.filter(({ theirs }) => theirs.length > 0)) {
      for (const node of part.nodes) own.push(await this.normalized.of(node));
      for (const reference of part.theirs) theirs.push(await this.normalized.of(reference));
    }
    return commonestDays(own, theirs);
  }

  /** The target's dates are to be `days` after the source's. Without that, each has to show its own by when it was written. */
  private async matchByContent(nodes: number[], theirs: string[], days: number | undefined): Promise<void> {
    const byContent = new Map<string, Set<string>>();
    const keyOf = ({ content, day }: Normalized, later = 0): string =>
      day === undefined || days === undefined ? content : `${content} ${day + later}`;
    for (const reference of theirs)
      getOrAdd(byContent, keyOf(await this.normalized.of(reference)), () => new Set()).add(reference);
    for (const node of theirs.length > 0 ? nodes : []) {
      const alike = this.isOpen(node)
        ? byContent.get(keyOf(await this.normalized.of(node), days))
        : undefined;
      for (const reference of alike ?? []) {
        if (this.search.linked.of(reference)) alike?.delete(reference);
        else if (await this.takeIfEqual(node, reference, days)) break;
      }
    }
  }

  /** Takes the two for one, with all that they refer to, if all of that is equal. So a cycle is taken whole. */
  private async takeIfEqual(first: number, address: string, days?: number): Promise<boolean> {
    const { run, matching, duplicates, linked } = this.search;
    const [pairs, used] = [new Map([[first, address]]), new Set([address])];
    // A Map's loop also visits what is added during it.
    for (const [node, reference] of pairs) {
      if (!(await this.normalized.load(reference)) || (node !== first && linked.of(reference))) return false;
      const [own, theirs] = [await this.normalized.of(node), await this.normalized.of(reference)];
      if (own.content !== theirs.content) return false;
      if (own.day !== undefined && theirs.day !== undefined) {
        const apart = theirs.day - own.day;
        const isShifted = apart === days || wasShiftedBy(run, this.normalized.resourceAt(reference), apart);
        if (apart !== 0 && !isShifted && this.isOpen(node)) return false;
        days ??= apart;
      }
      for (const [place, to] of own.links.entries()) {
        const there = String(theirs.links[place]);
        const known = isNode(to) ? (matching.addressOf(to) ?? duplicates.get(to) ?? pairs.get(to)) : to;
        if (known === there) continue;
        if (known || !isNode(to) || !this.isOpen(to) || used.has(there)) return false;
        if (!there.startsWith(`${this.typeOf(to)}/`)) return false;
        pairs.set(to, there);
        used.add(there);
      }
    }
    const fresh = [...pairs].filter(([node]) => this.isOpen(node));
    for (const [node, reference] of fresh) this.take(node, reference, 'with the same content');
    for (const [node, reference] of pairs) {
      const [copy, own, theirs] = [
        matching.copyOf(node),
        await this.normalized.of(node),
        await this.normalized.of(reference),
      ];
      // A match whose links are not recorded is due for an update.
      if (copy?.isAdopted && own.dates === theirs.dates) copy.links = matching.linksOf(node) ?? '';
    }
    return true;
  }

  private take(node: number, reference: string, how: string): void {
    const { search } = this;
    search.linked.add(reference);
    if (this.isOfPackage || wantsMatch(search, node))
      takeShownMatch(search, node, counterpartOf(this.normalized.resourceAt(reference)));
    else noteDuplicate(search, node, `The target has ${reference} ${how}.`, reference);
  }

  private finderOf(type: string, existingType: string): CandidateFinder {
    const valuesOf = (resource: Resource): string[] => referencesIn(resource).map(valueOf);
    const parameters = [existingType.toLowerCase(), ...PARAMETERS].map((name) => ({ name, valuesOf }));
    const make = (): CandidateFinder => new CandidateFinder(this.search.run.target, type, parameters);
    return getOrAdd(this.finders, `${type} ${existingType}`, make);
  }

  private typeOf(node: number): string {
    return this.search.matching.nodes.at(node).summary.type;
  }
}

function valueOf(address: string): string {
  return address.split('/').map(escapeSearchValue).join('/');
}
