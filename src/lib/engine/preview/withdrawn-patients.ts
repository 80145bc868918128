// Which of some resources are about withdrawn patients: of a job's input, or of Ferry's copies on the target.
import { objectsIn, textIn } from '../../fhir/json';
import type { Definitions } from '../../fhir/model/definitions';
import { parseRestReference } from '../../fhir/reference';
import type { Resource } from '../../fhir/resource';
import { identifiersAskedFor } from '../../fhir/search';
import type { KeyedHash } from '../linkage/digests';
import { getOrAdd } from '../plan/collections';
import { serverKey } from '../plan/identity';
import { isNode, type LinkTarget, type Nodes, type PlanNode } from '../plan/nodes';
import { personKeysOf } from '../plan/patient-keys';
import { isCommon, mayBePart } from '../plan/record-parts';
import type { Unresolved } from '../plan/resolve';
import { SUBJECT_ELEMENTS } from '../sources/server/compartment';
import type { Withdrawal } from '../store/withdrawals';
import { isOfSharedType, targetsOfLinks, type PatientScope } from './divide-by-patient';

/** Stands for every patient who is not withdrawn. The withdrawn go by the `hash` of their withdrawal. */
const SOMEONE = 'someone';

export type KnownPatient = Pick<Withdrawal, 'hash' | 'hashes'>;

/** How the resources are known to linkage, and where their content is. */
export interface ResourceSet {
  nodes: Nodes;
  hash: KeyedHash;
  definitions: Definitions;
  /** The hashes of the identities that a resource, or what a link leads to, may have. */
  hashesOf(one: PlanNode | Unresolved): string[];
  read(node: PlanNode): Promise<Resource | undefined>;
}

export class WithdrawnPatients implements PatientScope {
  readonly cause = 'withdrawn';
  /** By node, the Patients who are not withdrawn, and much like one who is. */
  readonly lookAlikes = new Map<number, string>();
  private readonly byHash = new Map<string, string>();
  /** By the row of a summary: the withdrawn patient that it is or describes, and its links to its subjects. */
  private readonly persons = new Map<number, string>();
  private readonly subjectLinks = new Map<number, string[]>();
  /** By the key of an unresolved link, whom it leads to. */
  private readonly unresolved = new Map<string, string[]>();
  /** The keys of identifiers that other patients have too, and that alone say nothing. */
  private readonly ambiguous = new Set<string>();

  private constructor(private readonly resources: ResourceSet) {}

  static async find(resources: ResourceSet, withdrawals: KnownPatient[]): Promise<WithdrawnPatients> {
    const patients = new WithdrawnPatients(resources);
    for (const { hash, hashes } of withdrawals) for (const one of hashes) patients.byHash.set(one, hash);
    const { nodes } = resources;
    for (const node of nodes.where(({ summary }) => summary.type === 'Patient'))
      await patients.recognise(node);
    for (const node of nodes) await patients.findSubjects(node);
    return patients;
  }

  readonly isIncluded = (patient: string): boolean => patient === SOMEONE;
  readonly otherAt = (target: LinkTarget): string | undefined =>
    this.at(target).find((one) => one !== SOMEONE);
  readonly isAsked = ({ summary }: PlanNode): boolean => this.isCommon(summary.type);
  readonly isChosen = (): boolean => true;
  readonly mayBePart = ({ summary }: PlanNode): boolean =>
    mayBePart(this.resources.definitions, summary.type);
  readonly isShared = (node: PlanNode): boolean =>
    isOfSharedType(node) ||
    (node.summary.type === 'List' && this.subjectLinks.get(node.summary.row)?.length === 0);
  readonly subjectTargetsOf = (node: PlanNode): LinkTarget[] =>
    targetsOfLinks(node, this.subjectLinks.get(node.summary.row));

  of(node: PlanNode): string[] {
    const { summary, targets } = node;
    const person = this.persons.get(summary.row);
    if (person || summary.type === 'Patient') return [person ?? SOMEONE];
    const subjects = this.subjectTargetsOf(node).flatMap(this.at);
    if (subjects.length > 0) return [...new Set(subjects)];
    const described = summary.subjects?.filter(({ matchKeys }) => matchKeys.length > 0) ?? [];
    const theirs = described.flatMap(
      ({ matchKeys }) =>
        this.withMatchKeys(matchKeys) ?? this.atAddress(matchKeys.at(-1), summary.fullUrl) ?? [],
    );
    if (described.length > 0) return theirs.length > 0 ? [...new Set(theirs)] : [SOMEONE];
    const linked = new Set(targets.flatMap(this.at));
    // What a shared resource leads to outside the input may be anyone's.
    const isUnknown = (to: LinkTarget): boolean =>
      typeof to === 'object' && !!to.rest && !this.isCommon(to.rest.type) && !this.otherAt(to);
    if (linked.size > 0 && this.isShared(node) && targets.some(isUnknown)) linked.add(SOMEONE);
    return [...linked];
  }

  readonly formerOwnerOf = (node: PlanNode): string | undefined =>
    this.isAsked(node) || this.of(node).length > 0
      ? undefined
      : this.withHashes(this.resources.hashesOf(node));

  private async recognise(number: number): Promise<void> {
    const { nodes, hashesOf, read } = this.resources;
    const node = nodes.at(number);
    const { matchKeys, row } = node.summary;
    let keys = personKeysOf(matchKeys);
    if (keys.sure.length === 0 && this.withKeys(keys.identifiers))
      keys = personKeysOf(matchKeys, textIn((await read(node))?.birthDate));
    const patient = this.withHashes(hashesOf(node)) ?? this.withKeys(keys.sure);
    if (patient) return void this.persons.set(row, patient);
    const alike = this.withKeys(keys.likely);
    if (alike) this.lookAlikes.set(number, alike);
    for (const key of keys.identifiers) if (this.withKeys([key])) this.ambiguous.add(key);
  }

  /** Where a resource leads to a withdrawn patient and may be another's, only its content says whose it is. */
  private async findSubjects(node: PlanNode): Promise<void> {
    const { summary, targets } = node;
    const linked = new Set(targets.flatMap(this.at));
    const mayBeAnothers = linked.size > 1 || !!summary.subjects || summary.type === 'List';
    const isTheirs =
      [...linked].some((patient) => patient !== SOMEONE) ||
      (!!summary.subjects && summary.links.some(({ text }) => this.atAddress(text)));
    if (summary.type === 'Provenance' ? linked.size === 0 : !(isTheirs && mayBeAnothers)) return;
    const resource = await this.resources.read(node);
    const subjects = (summary.type === 'Provenance' ? ['target'] : SUBJECT_ELEMENTS).flatMap((key) =>
      objectsIn(resource?.[key]),
    );
    const links = subjects.flatMap(({ reference }) => textIn(reference)?.trim() ?? []);
    this.subjectLinks.set(summary.row, links);
    // A link to another server is left as it is, and so has no target.
    const person = summary.subjects && links.map((link) => this.atAddress(link)).find(Boolean);
    if (person) this.persons.set(summary.row, person);
  }

  /** The withdrawn patient at a server's URL. A stored Bundle's relative references are those of the server at `fullUrl`. */
  private atAddress(text?: string, fullUrl?: string): string | undefined {
    const { type, address = '', base = parseRestReference(fullUrl)?.base } = parseRestReference(text) ?? {};
    return type === 'Patient' && base !== undefined ? this.withKeys([serverKey(base, address)]) : undefined;
  }

  private readonly at = (target: LinkTarget): string[] => {
    if (target === undefined) return [];
    if (!isNode(target)) return getOrAdd(this.unresolved, target.key, () => this.atUnresolved(target));
    const { summary } = this.resources.nodes.at(target);
    return summary.type === 'Patient' ? [this.persons.get(summary.row) ?? SOMEONE] : [];
  };

  private atUnresolved(target: Unresolved): string[] {
    const { rest, condition } = target;
    const asked = condition?.type === 'Patient' ? (identifiersAskedFor(condition.query)?.flat() ?? []) : [];
    const matchKeys = asked.map(({ system = '', value }) => `identifier ${system}|${value}`);
    const patient = this.withHashes(this.resources.hashesOf(target)) ?? this.withMatchKeys(matchKeys);
    return patient ? [patient] : (rest ?? condition)?.type === 'Patient' ? [SOMEONE] : [];
  }

  /** For someone who is described in a resource or a link, and may be so by an identifier alone. */
  private withMatchKeys(matchKeys: string[]): string | undefined {
    const { sure, identifiers } = personKeysOf(matchKeys);
    return this.withKeys(sure.length > 0 ? sure : identifiers.filter((key) => !this.ambiguous.has(key)));
  }

  private withKeys(keys: string[]): string | undefined {
    return this.withHashes(keys.map(this.resources.hash));
  }

  private withHashes(hashes: string[]): string | undefined {
    return hashes.map((hash) => this.byHash.get(hash)).find(Boolean);
  }

  private isCommon(type: string): boolean {
    return isCommon(this.resources.definitions, type);
  }
}
