// What the target has of the record of a patient whom it has: the same content with the same links, or the same identifier.
import { RequestError } from '../../client/errors';
import { BulkReader, READS_PER_BATCH } from '../../client/read';
import { typeIn } from '../../fhir/reference';
import { identifiersOf, type Resource } from '../../fhir/resource';
import { escapeSearchValue } from '../../fhir/search';
import { append, at, getOrAdd, groupBy, inParts, partition } from '../plan/collections';
import { isNode, type LinkTarget } from '../plan/nodes';
import { differingFacts, hashFacts } from '../plan/summary';
import { Finder } from './candidates';
import { counterpartOf } from './choices';
import { identifiersOnTarget } from './disclosure';
import { commonestDays, wasShiftedBy } from './earlier-days';
import { isUnmatched, patientLinksOf, patientsIn, referencesIn } from './matcher';
import { Shapes, type Shape } from './shapes';
import {
  identifierValuesOf,
  noteDouble,
  reportUnsearched,
  takeShownMatch,
  wantsMatch,
  type Survey,
} from './survey';

/** What refers to so many of the target's own resources is in memory at a time. */
const ANCHORS_AT_ONCE = 25;
/** From https://hl7.org/fhir/R4/compartmentdefinition-patient.html. They are tried after the name of the type referred to. */
const PARAMETERS = ['subject', 'beneficiary', 'individual', 'actor', 'target', 'member'];

/** The nodes of one type that refer to one anchor, and the addresses of the target's resources that do. */
type Part = { anchor: string; nodes: number[]; theirs: string[] };

export async function matchRecords(survey: Survey): Promise<void> {
  const { matching, doubles } = survey;
  const { nodes, matchedTargets } = matching;
  /** Where a link leads, if that is the target's own. */
  const ownAt = (target: LinkTarget): string | undefined => {
    const [address, copy] = [
      matching.addressOf(target),
      isNode(target) ? matching.copyOf(target) : undefined,
    ];
    if (address === undefined) return isNode(target) ? doubles.get(target) : undefined;
    return copy?.isMatch || copy?.isLeftAlone || matchedTargets.has(address) ? address : undefined;
  };
  const { earlier } = matching;
  const found = [...(matchedTargets.size > 0 ? earlier : earlier.others).keys(), ...doubles.keys()].filter(
    ownAt,
  );
  if (found.length + matchedTargets.size === 0) return;

  const records = new Records(survey);
  const matchBy = async (anchorOf: (node: number) => string | undefined): Promise<void> => {
    const open = new Map<string, number[]>();
    for (const node of nodes.keys()) {
      const anchor = records.isOpen(node) && nodes.at(node).summary.type !== 'Binary' && anchorOf(node);
      if (anchor) append(open, anchor, node);
    }
    for (const group of inParts([...open], ANCHORS_AT_ONCE)) await records.match(group);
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
export function matchEqual(survey: Survey, nodes: number[], theirs: Resource[]): Promise<void> {
  return new Records(survey, true).matchAmong(nodes, theirs);
}

class Records {
  private readonly finders = new Map<string, Finder>();
  private readonly shapes: Shapes;

  /** The source's record goes to a second copy of these. */
  private readonly doubledPatients: Set<string | undefined>;

  constructor(
    private readonly survey: Survey,
    private readonly isOfPackage = false,
  ) {
    this.shapes = new Shapes(survey);
    this.doubledPatients = new Set(survey.doubles.values());
  }

  /** Equal content never shows that two patients are one, unless they are a package's made-up ones. */
  readonly isOpen = (node: number): boolean => {
    const { matching, doubles } = this.survey;
    if (!isUnmatched(matching, node) || doubles.has(node)) return false;
    return this.isOfPackage
      ? !!matching.nodes.at(node).summary.origin?.package
      : this.typeOf(node) !== 'Patient';
  };

  async matchAmong(nodes: number[], theirs: Resource[]): Promise<void> {
    for (const there of theirs) this.shapes.resources.set(counterpartOf(there).reference, there);
    await this.matchRecord([{ nodes, theirs: [...this.shapes.resources.keys()] }]);
  }

  readonly leadsToOpen = (node: number): boolean =>
    this.survey.matching.nodes.at(node).targets.some((to) => isNode(to) && this.isOpen(to));

  /** `open` has the nodes that refer to each anchor, which is one of the target's own resources. */
  async match(open: Array<[anchor: string, nodes: number[]]>): Promise<void> {
    const { survey } = this;
    const parts = await this.read(open);
    const isFree = (reference: string): boolean => !survey.holders.of(reference);
    const ofPatients = parts.filter(({ anchor }) => typeIn(anchor) === 'Patient');
    const numbered = new Map<number, string>();
    for (const { nodes, theirs } of ofPatients)
      await this.matchByIdentifier(nodes, theirs.filter(isFree), numbered);
    for (const record of partition(parts, ({ anchor }) => anchor)) await this.matchRecord(record);
    for (const [node, reference] of numbered) {
      await this.takeIfEqual(node, reference);
      const [own, theirs] = [await this.shapes.of(node), await this.shapes.of(reference)];
      const detail = `Its match ${reference} has the same identifier and other content. The source's content is copied only if matches are updated.`;
      if (own.content !== theirs.content && survey.matching.copyOf(node)?.isLeftAlone)
        survey.matching.note('warning', node, detail);
    }

    const isUnlike = ({ anchor, nodes, theirs }: Part): boolean =>
      !this.doubledPatients.has(anchor) && nodes.some(this.isOpen) && theirs.some(isFree);
    for (const [subject, own] of groupBy(ofPatients.filter(isUnlike), ({ anchor }) => anchor)) {
      const counts = own.map(({ theirs }) => `${theirs.filter(isFree).length} ${typeIn(at(theirs, 0))}`);
      const detail = `This patient has a record on the target already, with resources that equal none of the source's: ${counts.join(', ')}. The source's are added beside them, so check that they do not say the same in other words.`;
      survey.matching.findings.push({ kind: 'warning', subject, detail });
    }
  }

  /** What equal resources refer to is the same too, though it may have no identifier and no patient. */
  async matchReferents(found: number[]): Promise<void> {
    const { run, matching, doubles } = this.survey;
    const addressOf = (node: number): string => matching.addressOf(node) ?? doubles.get(node) ?? '';
    this.shapes.forget();
    for await (const read of new BulkReader(run.target).read(found.map(addressOf)))
      for (const [reference, resource] of read.found) this.shapes.resources.set(reference, resource);
    for (const node of found) await this.takeIfEqual(node, addressOf(node));
  }

  /** Searches only for the types that the job would create. */
  private async read(open: Array<[string, number[]]>): Promise<Part[]> {
    const [{ survey }, { resources }] = [this, this.shapes];
    this.shapes.forget();
    const all = open.flatMap(([anchor, nodes]) =>
      [...groupBy(nodes, (node) => this.typeOf(node))].map(([type, own]) => ({ anchor, type, nodes: own })),
    );
    const parts: Part[] = [];
    for (const alike of partition(all, ({ anchor, type }) => `${typeIn(anchor)} ${type}`)) {
      const [{ type, anchor: first }, nodes] = [at(alike, 0), alike.flatMap((part) => part.nodes)];
      const found = await this.finderOf(type, typeIn(first)).find(
        new Set(alike.map(({ anchor }) => valueOf(anchor))),
      );
      if (found instanceof RequestError) {
        reportUnsearched(survey, type, nodes, found);
        continue;
      }
      for (const part of alike) {
        const theirs = found.get(valueOf(part.anchor)) ?? new Map<string, Resource>();
        for (const [reference, resource] of theirs) resources.set(reference, resource);
        parts.push({ ...part, theirs: [...theirs.keys()] });
      }
    }
    await survey.holders.learn(resources as Map<string, Resource>);
    return parts;
  }

  /** A panel's results may share one number, so each side must have it once, for the same code and day. */
  private async matchByIdentifier(
    nodes: number[],
    theirs: string[],
    taken: Map<number, string>,
  ): Promise<void> {
    const { run, matching, bodies, holders } = this.survey;
    const { options } = run.job.recipe;
    const [sources, targets] = [new Map<string, number[]>(), new Map<string, string[]>()];
    for (const node of theirs.length > 0 ? nodes : []) {
      const identifiers = identifiersOnTarget(run.job.recipe, matching.nodes.at(node).summary);
      for (const value of identifierValuesOf(identifiers, options)) append(sources, value, node);
    }
    for (const reference of theirs)
      for (const value of identifierValuesOf(identifiersOf(this.shapes.resourceAt(reference)), options))
        append(targets, value, reference);
    for (const [value, [node = 0, ...others]] of sources) {
      const [reference, ...more] = targets.get(value) ?? [];
      if (!reference || others.length + more.length > 0 || !this.isOpen(node) || holders.of(reference))
        continue;
      const [own, there] = [
        await bodies.read(matching.nodes.at(node).summary.body),
        this.shapes.resourceAt(reference),
      ];
      if (differingFacts([own, there].map(hashFacts)).some((fact) => fact !== 'day' || !run.job.toToday))
        continue;
      // With two patients in it, the one at hand need not be its subject.
      if (new Set(patientsIn(there)).size > 1 || patientLinksOf(matching.nodes, node).length > 1) continue;
      this.take(node, reference, 'under the same identifier');
      taken.set(node, reference);
    }
  }

  private async matchRecord(record: Array<Omit<Part, 'anchor'>>): Promise<void> {
    const { run, holders } = this.survey;
    const isFree = (reference: string): boolean => !holders.of(reference);
    // A run that was cut short has left a record with the days of two runs.
    for (const days of run.job.toToday ? [await this.daysOf(record), undefined] : [0])
      for (const { nodes, theirs } of record) await this.matchByContent(nodes, theirs.filter(isFree), days);
  }

  private async daysOf(record: Array<Omit<Part, 'anchor'>>): Promise<number> {
    const [own, theirs]: [Shape[], Shape[]] = [[], []];
    for (const part of record.filter(({ theirs }) => theirs.length > 0)) {
      for (const node of part.nodes) own.push(await this.shapes.of(node));
      for (const reference of part.theirs) theirs.push(await this.shapes.of(reference));
    }
    return commonestDays(own, theirs);
  }

  /** The target's dates are to be `days` after the source's. Without that, each has to show its own by when it was written. */
  private async matchByContent(nodes: number[], theirs: string[], days: number | undefined): Promise<void> {
    const byContent = new Map<string, Set<string>>();
    const keyOf = ({ content, day }: Shape, later = 0): string =>
      day === undefined || days === undefined ? content : `${content} ${day + later}`;
    for (const reference of theirs)
      getOrAdd(byContent, keyOf(await this.shapes.of(reference)), () => new Set()).add(reference);
    for (const node of theirs.length > 0 ? nodes : []) {
      const alike = this.isOpen(node) ? byContent.get(keyOf(await this.shapes.of(node), days)) : undefined;
      for (const reference of alike ?? []) {
        if (this.survey.holders.of(reference)) alike?.delete(reference);
        else if (await this.takeIfEqual(node, reference, days)) break;
      }
    }
  }

  /** Takes the two for one, with all that they refer to, if all of that is equal. So a cycle is taken whole. */
  private async takeIfEqual(first: number, address: string, days?: number): Promise<boolean> {
    const { run, matching, doubles, holders } = this.survey;
    const [pairs, used] = [new Map([[first, address]]), new Set([address])];
    // A Map's loop also visits what is added during it.
    for (const [node, reference] of pairs) {
      if (!(await this.shapes.load(reference)) || (node !== first && holders.of(reference))) return false;
      const [own, theirs] = [await this.shapes.of(node), await this.shapes.of(reference)];
      if (own.content !== theirs.content) return false;
      if (own.day !== undefined && theirs.day !== undefined) {
        const apart = theirs.day - own.day;
        const isShifted = apart === days || wasShiftedBy(run, this.shapes.resourceAt(reference), apart);
        if (apart !== 0 && !isShifted && this.isOpen(node)) return false;
        days ??= apart;
      }
      for (const [place, to] of own.links.entries()) {
        const there = String(theirs.links[place]);
        const known = isNode(to) ? (matching.addressOf(to) ?? doubles.get(to) ?? pairs.get(to)) : to;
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
        await this.shapes.of(node),
        await this.shapes.of(reference),
      ];
      // A match whose links are not recorded is due for an update.
      if (copy?.isAdopted && own.dates === theirs.dates) copy.links = matching.linksOf(node) ?? '';
    }
    return true;
  }

  private take(node: number, reference: string, how: string): void {
    const { survey } = this;
    survey.holders.add(reference);
    if (this.isOfPackage || wantsMatch(survey, node))
      takeShownMatch(survey, node, counterpartOf(this.shapes.resourceAt(reference)));
    else noteDouble(survey, node, `The target has ${reference} ${how}.`, reference);
  }

  private finderOf(type: string, anchorType: string): Finder {
    const valuesOf = (resource: Resource): string[] => referencesIn(resource).map(valueOf);
    const parameters = [anchorType.toLowerCase(), ...PARAMETERS].map((name) => ({ name, valuesOf }));
    const make = (): Finder => new Finder(this.survey.run.target, type, parameters);
    return getOrAdd(this.finders, `${type} ${anchorType}`, make);
  }

  private typeOf(node: number): string {
    return this.survey.matching.nodes.at(node).summary.type;
  }
}

function valueOf(address: string): string {
  return address.split('/').map(escapeSearchValue).join('/');
}
