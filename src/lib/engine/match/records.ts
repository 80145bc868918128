// What the target has of the record of a patient whom it has: the same content with the same links, or the same identifier.
import { RequestError } from '../../client/errors';
import { BulkReader } from '../../client/read';
import { normalize } from '../../fhir/content';
import { digestOf } from '../../fhir/digest';
import { printJson } from '../../fhir/json';
import { rewriteLinks } from '../../fhir/links';
import { walk } from '../../fhir/model/definitions';
import { typeIn } from '../../fhir/reference';
import { identifiersOf, type Resource } from '../../fhir/resource';
import { escapeSearchValue } from '../../fhir/search';
import { basesOf } from '../linkage/digests';
import { append, at, getOrAdd, groupBy, inParts } from '../plan/collections';
import { isNode, type LinkTarget } from '../plan/nodes';
import { differingFacts, hashFacts } from '../plan/summary';
import { addressOfLink } from '../run/outcomes';
import { readAsSent } from './as-sent';
import { Finder } from './candidates';
import { counterpartOf, takeMatch } from './choices';
import { isUnmatched, patientsIn } from './matcher';
import { identifierValuesOf, noteDouble, reportUnsearched, wantsMatch, type Survey } from './survey';

/** The records of so many patients are in memory at a time. */
const PATIENTS_AT_ONCE = 25;
/** From https://hl7.org/fhir/R4/compartmentdefinition-patient.html. Most types have one of the first two. */
const PARAMETERS = ['patient', 'subject', 'beneficiary', 'individual', 'actor', 'target', 'member'];
/** Stands in a link for a node that has no address yet, and in a shape for any link. No data can imitate it. */
const MARK = `mark-${crypto.randomUUID()}-`;
const MARKS = new RegExp(`${MARK}(\\d+)`, 'g');

/** A resource's content without its links, and those in an order that does not depend on the order of its keys. */
type Shape = { content: string; links: Array<string | number> };

export async function matchRecords(survey: Survey): Promise<void> {
  const { matching, doubles } = survey;
  const { nodes, matchedTargets } = matching;
  const ownAt = (target: LinkTarget): string | undefined => {
    const copy = isNode(target) ? matching.copyOf(target) : undefined;
    const address = matching.addressOf(target) ?? (isNode(target) ? doubles.get(target) : undefined);
    const isOwn = copy
      ? copy.isMatch || copy.isLeftAlone
      : isNode(target)
        ? doubles.has(target)
        : matchedTargets.has(address ?? '');
    return isOwn ? address : undefined;
  };
  const found = [...matching.earlier.keys(), ...doubles.keys()].filter(ownAt);
  if (found.length + matchedTargets.size === 0) return;

  const records = new Records(survey);
  /** By the patient's address on the target. */
  const open = new Map<string, number[]>();
  nodes.forEach(({ targets }, node) => {
    const patient = records.isOpen(node) && targets.map(ownAt).find((to) => to?.startsWith('Patient/'));
    if (patient) append(open, patient, node);
  });
  for (const group of inParts([...open], PATIENTS_AT_ONCE)) await records.match(new Map(group));
  await records.matchReferents(found);
}

class Records {
  private readonly finders = new Map<string, Finder>();
  /** What has been read of the target for the patients at hand. Undefined for what it does not give. */
  private readonly resources = new Map<string, Resource | undefined>();
  private readonly shapes = new Map<string | number, Shape>();

  constructor(private readonly survey: Survey) {}

  /** Equal content never shows that two patients are one. */
  readonly isOpen = (node: number): boolean => {
    const { matching, doubles } = this.survey;
    return isUnmatched(matching, node) && !doubles.has(node) && this.typeOf(node) !== 'Patient';
  };

  /** `open` has the nodes of each patient. */
  async match(open: Map<string, number[]>): Promise<void> {
    const { survey, resources } = this;
    survey.run.signal.throwIfAborted();
    resources.clear();
    this.shapes.clear();
    const all = [...open].flatMap(([patient, nodes]) => nodes.map((node) => ({ patient, node })));
    const records: Array<{ patient: string; nodes: number[]; theirs: string[] }> = [];
    for (const [type, ofType] of groupBy(all, ({ node }) => this.typeOf(node))) {
      const byPatient = groupBy(ofType, ({ patient }) => patient);
      const found = await this.finderOf(type).find(new Set([...byPatient.keys()].map(valueOf)));
      if (found instanceof RequestError) {
        reportUnsearched(
          survey,
          type,
          ofType.map(({ node }) => node),
          found,
        );
        continue;
      }
      for (const [patient, own] of byPatient) {
        const theirs = found.get(valueOf(patient)) ?? new Map<string, Resource>();
        for (const [reference, resource] of theirs) resources.set(reference, resource);
        records.push({ patient, nodes: own.map(({ node }) => node), theirs: [...theirs.keys()] });
      }
    }
    await survey.holders.learn(resources as Map<string, Resource>);
    const isFree = (reference: string): boolean => !survey.holders.of(reference);
    const numbered: number[] = [];
    for (const { nodes, theirs } of records)
      numbered.push(...(await this.matchByIdentifier(nodes, theirs.filter(isFree))));
    for (const { nodes, theirs } of records) await this.matchByContent(nodes, theirs.filter(isFree));
    await this.matchReferents(numbered);

    const unlike = records.filter(({ nodes, theirs }) => nodes.some(this.isOpen) && theirs.some(isFree));
    for (const [subject, parts] of groupBy(unlike, ({ patient }) => patient)) {
      const counts = parts.map(({ theirs }) => `${theirs.filter(isFree).length} ${typeIn(at(theirs, 0))}`);
      const detail = `This patient has a record on the target already, with resources that equal none of the source's: ${counts.join(', ')}. The source's are added beside them, so check that they do not say the same in other words.`;
      survey.matching.findings.push({ kind: 'warning', subject, detail });
    }
  }

  /** What equal resources refer to is the same too, though it may have no identifier and no patient. */
  async matchReferents(found: number[]): Promise<void> {
    const { matching, doubles } = this.survey;
    for (const node of found) {
      const address = matching.addressOf(node) ?? doubles.get(node);
      if (address && matching.nodes.at(node).targets.some((to) => isNode(to) && this.isOpen(to)))
        await this.takeIfEqual(node, address);
    }
  }

  /** A panel's results may share one number, so each side must have it once, for the same code and day. */
  private async matchByIdentifier(nodes: number[], theirs: string[]): Promise<number[]> {
    const { run, matching, bodies, holders } = this.survey;
    const { options } = run.job.recipe;
    const [sources, targets] = [new Map<string, number[]>(), new Map<string, string[]>()];
    for (const node of theirs.length > 0 ? nodes : [])
      for (const value of identifierValuesOf(matching.nodes.at(node).summary.identifiers, options))
        append(sources, value, node);
    for (const reference of theirs)
      for (const value of identifierValuesOf(identifiersOf(this.resourceAt(reference)), options))
        append(targets, value, reference);
    const taken: number[] = [];
    for (const [value, [node = 0, ...others]] of sources) {
      const [reference, ...more] = targets.get(value) ?? [];
      if (!reference || others.length + more.length > 0 || !this.isOpen(node) || holders.of(reference))
        continue;
      const [own, there] = [
        await bodies.read(matching.nodes.at(node).summary.body),
        this.resourceAt(reference),
      ];
      if (differingFacts([own, there].map(hashFacts)).length > 0) continue;
      // With two patients in it, the one at hand need not be its subject.
      if (new Set(patientsIn(there)).size > 1) continue;
      this.take(node, reference, 'under the same identifier');
      taken.push(node);
    }
    return taken;
  }

  private async matchByContent(nodes: number[], theirs: string[]): Promise<void> {
    const byContent = new Map<string, Set<string>>();
    for (const reference of theirs)
      getOrAdd(byContent, (await this.shapeOf(reference)).content, () => new Set()).add(reference);
    for (const node of theirs.length > 0 ? nodes : []) {
      const alike = this.isOpen(node) ? byContent.get((await this.shapeOf(node)).content) : undefined;
      for (const reference of alike ?? []) {
        if (this.survey.holders.of(reference)) alike?.delete(reference);
        else if (await this.takeIfEqual(node, reference)) break;
      }
    }
  }

  /** Takes the two for one, with all that they refer to, if all of that is equal. So a cycle is taken whole. */
  private async takeIfEqual(first: number, address: string): Promise<boolean> {
    const { matching, doubles, holders } = this.survey;
    const [pairs, used] = [new Map([[first, address]]), new Set([address])];
    // A Map's loop also visits what is added during it.
    for (const [node, reference] of pairs) {
      if (!(await this.load(reference)) || (node !== first && holders.of(reference))) return false;
      const [own, theirs] = [await this.shapeOf(node), await this.shapeOf(reference)];
      if (own.content !== theirs.content) return false;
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
    for (const node of pairs.keys()) {
      const copy = matching.copyOf(node);
      if (copy?.isAdopted) copy.links = matching.linksOf(node) ?? '';
    }
    return true;
  }

  private take(node: number, reference: string, how: string): void {
    const { survey } = this;
    const { run, matching, holders, approved } = survey;
    holders.add(reference);
    const detail = `The target has ${reference} ${how}. It is created all the same.`;
    if (!wantsMatch(survey, node)) return noteDouble(survey, node, detail, reference);
    const match = counterpartOf(this.resourceAt(reference));
    takeMatch(run, matching, node, match);
    const copy = matching.copyOf(node);
    if (!copy || copy.isLeftAlone) return;
    // After the start, only what the preview showed is updated.
    const [{ identity }, version] = [matching.nodes.at(node), `${reference}/_history/${copy.version}`];
    if (approved && approved.get(identity) !== version) copy.isDeferred = true;
    else matching.basis.approvedTargets.set(identity, version);
  }

  private async load(reference: string): Promise<boolean> {
    const { run, holders } = this.survey;
    if (!this.resources.has(reference)) {
      for await (const { found } of new BulkReader(run.target).read([reference])) {
        this.resources.set(reference, found.get(reference));
        await holders.learn(found);
      }
    }
    return this.resources.get(reference) !== undefined;
  }

  /** Of a node, or of what has been read from an address. */
  private async shapeOf(key: string | number): Promise<Shape> {
    const known = this.shapes.get(key);
    if (known) return known;
    const { run } = this.survey;
    const { capabilities } = run.target;
    const resource = isNode(key)
      ? await readAsSent(this.survey, key, (node) => `${this.typeOf(node)}/${MARK}${node}`)
      : structuredClone(this.resourceAt(key));
    const [found, links]: [Shape['links'], Shape['links']] = [[], []];
    rewriteLinks(walk(await run.definitions(), resource), (link) => {
      const [, node] = link.text.split(MARK);
      const to = node === undefined ? (addressOfLink(capabilities, link) ?? link.text) : Number(node);
      return `${MARK}${found.push(to) - 1}`;
    });
    const text = printJson(normalize(resource, { bases: basesOf(capabilities) }).content);
    const content = digestOf(text.replace(MARKS, (_, mark) => (links.push(at(found, Number(mark))), MARK)));
    this.shapes.set(key, { content, links });
    return { content, links };
  }

  private finderOf(type: string): Finder {
    const valuesOf = (resource: Resource): string[] => patientsIn(resource).map(valueOf);
    const parameters = PARAMETERS.map((name) => ({ name, valuesOf }));
    return getOrAdd(this.finders, type, () => new Finder(this.survey.run.target, type, parameters));
  }

  private resourceAt(reference: string): Resource {
    return this.resources.get(reference) as Resource;
  }

  private typeOf(node: number): string {
    return this.survey.matching.nodes.at(node).summary.type;
  }
}

function valueOf(patient: string): string {
  return `Patient/${escapeSearchValue(patient.slice('Patient/'.length))}`;
}
