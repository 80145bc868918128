// Who a job is about, and what it sends or has sent of each. Names are read when they are asked for, and never stored.
import { FerryError } from '../../client/errors';
import { searchPages } from '../../client/paging';
import type { Engine } from '../../engine';
import { hasEnded, type Job } from '../../engine/job/job';
import { groupBy } from '../../engine/plan/collections';
import { isNode } from '../../engine/plan/nodes';
import type { Member } from '../../engine/plan/roster';
import { excludedNameOf, shortNameOf } from '../../engine/plan/summary';
import type { Environment } from '../../engine/run/environment';
import { loadJob } from '../../engine/store/jobs';
import { findTransactions } from '../../engine/store/plan-lists';
import { loadTransaction } from '../../engine/store/staging';
import { findItems } from '../../engine/store/store';
import { textIn } from '../../fhir/json';
import { describeKinds, groupByKind, kindOf } from '../../fhir/kinds';
import { parseRestReference } from '../../fhir/reference';
import { addressOf, type Resource } from '../../fhir/resource';
import { escapeSearchValue } from '../../fhir/search';
import {
  answersTo,
  describeItem,
  drugLinkOf,
  patientIn,
  searchWordsOf,
  whoIs,
  type Who,
} from '../../fhir/who';
import { Contents, type Found, type Gap, type Wanted } from './contents';
import { FATES, isProblem, partsOf, Roster, type Fate, type Part } from './roster';

/** A patient's `place` counts within the job, from 0. */
export interface Patients {
  /** Fewer than were asked for where the list ends. */
  patients(id: string, places: number[]): Promise<PatientPage>;
  findPatients(id: string, filter: PatientFilter): Promise<FoundPatients>;
  /** So many items of each kind, or of the kind with one label, from `start`. */
  recordOf(id: string, place: number, page: RecordPage): Promise<{ sections: Section[]; gap?: Gap }>;
  /** The first few Patients that a sync's preview is to delete, in the words of its findings. */
  departingPatients(id: string, count: number): Promise<string[]>;
}

export type PatientFilter = { text: string; onlyProblems?: boolean };
/** The target's search knows only the starts of names, and whole numbers. */
export type FoundPatients = { places: number[]; isByTarget?: boolean; gap?: Gap };
export type RecordPage = { label?: string; start: number; count: number };

export interface PatientPage {
  rows: PatientRow[];
  /** How many the job has. An ended job lists only the first few of those whom it had nothing to send for. */
  count: number;
  hasMore: boolean;
  gap?: Gap;
  /** An earlier release planned the job, and did not record whose each resource is. */
  isPartial: boolean;
  isFromTarget: boolean;
}

interface Listed extends Pick<Found, 'since'> {
  /** Its name in a recipe's `exclude`, while it is staged. */
  excludedAs?: string;
}

export interface PatientRow extends Listed {
  place: number;
  /** As the patient is sent. Absent where that cannot be read. */
  who?: Who;
  /** On the target or in the zip. */
  reference?: string;
  /** Whether the job has more of theirs than the Patient. */
  hasRecord: boolean;
  /** By fate, such as `3 medications`. */
  amounts: Array<{ fate: Fate; isProblem: boolean; kinds: string[] }>;
}

export type Section = { label: string; total: number; items: Item[] };

export interface Item extends Listed {
  type: string;
  title: string;
  details: string[];
  fate: Fate;
  isProblem: boolean;
  /** On the target. */
  reference?: string;
}

/** With more patients than this, the target's own search narrows down which of them are read from there. */
const MOST_READ = 1000;
const TOO_MANY = 'It has too many patients like that. Give more of the name, or a record number.';

export function patientLists(environment: Environment, engine: Pick<Engine, 'archive'>): Patients {
  async function open(id: string): Promise<JobPatients> {
    const job = await loadJob(environment.store, id);
    const isInZip = job.target === '' && hasEnded(job);
    return new JobPatients(environment, job, isInZip ? await engine.archive(id) : undefined);
  }
  return {
    patients: async (id, places) => (await open(id)).page(places),
    findPatients: async (id, filter) => (await open(id)).find(filter),
    recordOf: async (id, place, page) => (await open(id)).record(place, page),
    async departingPatients(jobId, count) {
      const isPatient = ({ subject }: { subject: string }): boolean => subject.startsWith('Patient/');
      const found = await findItems(
        environment.store.findings,
        { jobId, kind: 'deletion' },
        isPatient,
        count,
      );
      return found.map(({ subject, detail }) => detail || subject);
    },
  };
}

type Placed = Wanted & { place: number };

class JobPatients {
  private readonly roster: Roster;
  private readonly contents: Contents;

  constructor(
    private readonly environment: Environment,
    private readonly job: Job,
    zip?: Blob,
  ) {
    this.roster = new Roster(environment.store, job);
    this.contents = new Contents(environment, job, zip);
  }

  async page(places: number[]): Promise<PatientPage> {
    const { job, roster, contents } = this;
    const { members, hasMore } = await this.membersAt(places);
    const parts = new Map([...members].map(([place, member]) => [place, partsOf(member)]));
    const fateOf = await roster.fates(writtenAmong([...parts.values()].flat()));
    const wanted = await this.withCopies([...members].map(([place, member]) => namingOf(member, place)));
    const found = new Map<Placed, Found>();
    await contents.read(wanted, (one, what) => found.set(one, what));
    const excludedAs = job.state === 'planned' ? await this.namesInLinks(members) : undefined;
    const rows = wanted.map((one): PatientRow => {
      const { resource, summary, since } = found.get(one) ?? {};
      const [patient, isOwn, own] = [
        resource && patientIn(resource),
        one.type === 'Patient',
        parts.get(one.place) ?? [],
      ];
      return {
        place: one.place,
        who: patient && whoIs(patient),
        reference: isOwn ? one.reference : undefined,
        excludedAs: isOwn && summary ? excludedNameOf(summary) : excludedAs?.get(one.place),
        since,
        hasRecord: own.some(({ type }) => type !== 'Patient'),
        amounts: amountsOf(own, fateOf),
      };
    });
    const {
      create = 0,
      update = 0,
      skip = 0,
      conflict = 0,
      hold = 0,
    } = job.preview?.types.find(({ type }) => type === 'Patient') ?? {};
    const count = job.preview?.patients ?? create + update + skip + conflict + hold;
    const { gap, hasAskedTarget: isFromTarget } = contents;
    return { rows, count, hasMore, gap, isPartial: roster.isPartial, isFromTarget };
  }

  async find({ text, onlyProblems }: PatientFilter): Promise<FoundPatients> {
    const { job, roster, contents } = this;
    const words = searchWordsOf(text);
    const fateOf = onlyProblems ? await roster.fates() : undefined;
    let [wanted, place] = [[] as Placed[], 0];
    for await (const member of roster.members()) {
      if (!fateOf || partsOf(member).some((part) => isProblem(fateOf(part))))
        wanted.push(namingOf(member, place));
      place++;
    }
    if (words.length === 0) return { places: wanted.map((one) => one.place) };

    wanted = await this.withCopies(wanted);
    const places = new Set(wanted.flatMap((one) => (one.reference === text.trim() ? one.place : [])));
    const isByTarget = job.target !== '' && (hasEnded(job) || !!job.retryQueue) && wanted.length > MOST_READ;
    if (isByTarget) {
      const candidates = await this.searchTarget(words);
      wanted = wanted.filter(({ reference }) => reference === undefined || candidates.has(reference));
    }
    await contents.read(wanted, (one, { resource, summary }) => {
      const patient = resource && patientIn(resource);
      const isNamed = one.type === 'Patient' && summary && shortNameOf(summary) === text.trim();
      if (isNamed || (patient && answersTo(patient, words))) places.add(one.place);
    });
    return { places: [...places].sort((a, b) => a - b), isByTarget, gap: contents.gap };
  }

  async record(
    place: number,
    { label, start, count }: RecordPage,
  ): Promise<{ sections: Section[]; gap?: Gap }> {
    const member = (await this.membersAt([place])).members.get(place);
    const kinds = groupByKind(member ? partsOf(member) : []).filter(
      ([kind]) => kind.label === (label ?? kind.label) && !kind.types.includes('Patient'),
    );
    const shown = kinds.flatMap(([, parts]) => parts.slice(start, start + count));
    const fateOf = await this.roster.fates(writtenAmong(shown));
    const items = new Map<number, Item>();
    const wanted = await this.withCopies<Part & Wanted>(shown);
    for (const part of wanted) {
      const [{ node, type, category, reference }, fate] = [part, fateOf(part)];
      const title = kindOf(type, category).one.replace(/^./, (letter) => letter.toUpperCase());
      items.set(node, { type, title, details: [], fate, isProblem: isProblem(fate), reference });
    }
    const drugs: Array<{ node: number; link: string }> = [];
    const describe = (node: number, resource: Resource | undefined, facts?: Partial<Item>): void => {
      const [item, title] = [items.get(node), resource && describeItem(resource).title];
      if (item) items.set(node, { ...item, ...facts, title: title || item.title });
    };
    // An attachment on the target may have 200 MB, and has no words.
    const worded = wanted.filter(({ type, reference }) => type !== 'Binary' || reference === undefined);
    await this.contents.read(worded, ({ node }, { resource, summary, since }) => {
      const { title, details = [] } = resource ? describeItem(resource) : {};
      describe(node, resource, { details, since, excludedAs: summary && excludedNameOf(summary) });
      const link = resource && textIn(drugLinkOf(resource).reference);
      if (link && !title) drugs.push({ node, link });
    });
    await this.contents.read(await this.followLinks(drugs), ({ from }, { resource }) =>
      describe(from, resource),
    );
    const sections = kinds.map(([kind, parts]) => ({
      label: kind.label,
      total: parts.length,
      items: parts.slice(start, start + count).flatMap(({ node }) => items.get(node) ?? []),
    }));
    return { sections, gap: this.contents.gap };
  }

  private async membersAt(places: number[]): Promise<{ members: Map<number, Member>; hasMore: boolean }> {
    const [wanted, members] = [new Set(places), new Map<number, Member>()];
    let place = 0;
    for await (const member of this.roster.members()) {
      if (members.size === wanted.size) return { members, hasMore: true };
      if (wanted.has(place)) members.set(place, member);
      place++;
    }
    return { members, hasMore: false };
  }

  /** By place, the source's names for patients whom the job has not read, where a resource of theirs links to just one. */
  private async namesInLinks(members: Map<number, Member>): Promise<Map<number, string>> {
    const firsts = [...members].flatMap(([place, member]) =>
      member.node === undefined && !member.isInline
        ? partsOf(member)
            .slice(0, 1)
            .map((part) => ({ ...part, place }))
        : [],
    );
    const names = new Map<number, string>();
    await this.contents.read(firsts, ({ place }, { summary }) => {
      const texts = summary?.links.map(({ resolveAs, text }) => resolveAs ?? text);
      const [link, other] = new Set(texts?.filter((text) => /\bPatient[/?]/.test(text)));
      const rest = other === undefined ? parseRestReference(link) : undefined;
      if (rest && !rest.base) names.set(place, rest.address);
    });
    return names;
  }

  /** Adds where the job has put each. */
  private async withCopies<One extends Wanted & { fate?: Fate }>(wanted: One[]): Promise<One[]> {
    const { job, roster } = this;
    const isSettled = job.target !== '' && job.step === 'write' && job.task?.kind !== 'write';
    const outcomes = await roster.outcomesOf(isSettled ? writtenAmong(wanted) : []);
    return wanted.map((one) => {
      const { reference, version, updated } = outcomes.get(one.node ?? NaN) ?? {};
      return reference === undefined ? one : { ...one, reference, written: { version, updated } };
    });
  }

  /** A staged resource's link leads where its plan says, and a copy's where it says itself. */
  private async followLinks(
    links: Array<{ node: number; link: string }>,
  ): Promise<Array<Wanted & { from: number }>> {
    const [{ store }, { job }] = [this.environment, this];
    if (links.length === 0) return [];
    if (hasEnded(job)) {
      const outcomes = await this.roster.outcomesOf(links.map(({ node }) => node));
      return links.flatMap(({ node: from, link }) => {
        const rest = outcomes.get(from)?.reference ? parseRestReference(link) : undefined;
        return rest?.type === 'Medication' && !rest.base
          ? { type: rest.type, reference: rest.address, from }
          : [];
      });
    }
    const texts = new Map(links.map(({ node, link }) => [node, link]));
    const wanted: Array<Wanted & { from: number }> = [];
    for (const index of await findTransactions(store, job.id, (node) => texts.has(node)))
      for (const { node: from, links: planned } of await loadTransaction(store, job.id, index)) {
        const { to } = planned.find(({ text }) => text === texts.get(from)) ?? {};
        if (isNode(to)) wanted.push({ type: 'Medication', node: to, from });
        else if (job.target && to?.startsWith('Medication/'))
          wanted.push({ type: 'Medication', reference: to, from });
      }
    return wanted;
  }

  /** The addresses of the target's Patients that may answer to the words. */
  private async searchTarget(words: string[]): Promise<Set<string>> {
    const [{ contents }, found] = [this, new Set<string>()];
    const { target } = contents;
    const criterionOf = (word: string): string =>
      `${/^(18|19|20)\d\d(-\d\d){0,2}$/.test(word) ? 'birthdate' : 'name'}=${escapeSearchValue(word)}`;
    // A name may have digits too, and a record number may look like a year.
    const numbers = words.filter((word) => /\d/.test(word) || words.length === 1);
    const searches = [
      ...numbers.map((word) => `identifier=${escapeSearchValue(word)}`),
      words.map(criterionOf).join('&'),
    ];
    await contents.attempt(async () => {
      for (const search of searches)
        for await (const { entries } of target ? searchPages(target, `Patient?${search}&_count=200`) : []) {
          for (const { resource } of entries) found.add(addressOf(resource) ?? '');
          if (found.size > MOST_READ) throw new FerryError(TOO_MANY);
        }
    });
    return found;
  }
}

/** What says who a member is: the Patient, or a resource that holds them. */
function namingOf(member: Member, place: number): Placed & { fate?: Fate } {
  const { node, reference, isInline } = member;
  if (isInline) return { type: 'Patient', ...partsOf(member)[0], place };
  const isWritten = node !== undefined && member.nodes.Patient?.includes(node);
  return { type: 'Patient', node, reference, place, fate: isWritten ? undefined : 'unchanged' };
}

function writtenAmong(parts: Array<Pick<Wanted, 'node'> & { fate?: Fate }>): number[] {
  return parts.flatMap(({ node, fate }) => (node === undefined || fate ? [] : node));
}

function amountsOf(parts: Part[], fateOf: (part: Part) => Fate): PatientRow['amounts'] {
  const byFate = groupBy(parts, fateOf);
  return FATES.filter((fate) => byFate.has(fate)).map((fate) => ({
    fate,
    isProblem: isProblem(fate),
    kinds: describeKinds(byFate.get(fate) ?? []),
  }));
}
