// One patient's record in a job: its items by kind, each in the words of a chart.
import { hasEnded, type Job } from '../../engine/job/job';
import { isNode } from '../../engine/plan/nodes';
import { excludedNameOf } from '../../engine/plan/summary';
import { findTransactions } from '../../engine/store/plan-lists';
import { loadTransaction } from '../../engine/store/staging';
import type { Store } from '../../engine/store/store';
import { textIn } from '../../fhir/json';
import { groupByKind, kindOf } from '../../fhir/kinds';
import { parseRestReference } from '../../fhir/reference';
import { describeItem, drugLinkOf } from '../../fhir/who';
import type { ResourceReader, CopyState, ReadFailure, Wanted } from './reader';
import { isProblem, writtenAmong, type Fate, type Part, type Roster } from './roster';

/** `count` items from `start`, of each kind or only of the kind with this label. */
export type RecordPage = { label?: string; start: number; count: number };
export type PatientRecord = { sections: Section[]; failure?: ReadFailure };
export type Section = { label: string; total: number; items: Item[] };

interface Item {
  type: string;
  title: string;
  details: string[];
  fate: Fate;
  isProblem: boolean;
  /** On the target. */
  reference?: string;
  copyState?: CopyState;
  /** The item's name in a recipe's `exclude`, while it is staged. */
  excludedAs?: string;
}

type Context = { store: Store; job: Job; roster: Roster; reader: ResourceReader };
/** A prescription that has no words of its own, and its reference to a Medication. */
type DrugLink = { node: number; link: string };
type Drug = Wanted & { prescription: number };

export async function readRecord(context: Context, parts: Part[], page: RecordPage): Promise<PatientRecord> {
  const pageOf = (some: Part[]): Part[] => some.slice(page.start, page.start + page.count);
  const kinds = groupByKind(parts).filter(
    ([{ label, types }]) => label === (page.label ?? label) && !types.includes('Patient'),
  );
  const items = await readItems(
    context,
    kinds.flatMap(([, some]) => pageOf(some)),
  );
  const sections = kinds.map(([{ label }, some]) => ({
    label,
    total: some.length,
    items: pageOf(some).flatMap(({ node }) => items.get(node) ?? []),
  }));
  return { sections, failure: context.reader.failure };
}

/** By node. An item that cannot be read has its kind as its title. */
async function readItems(context: Context, parts: Part[]): Promise<Map<number, Item>> {
  const { roster, reader } = context;
  const fateOf = await roster.fates(writtenAmong(parts));
  const wanted = await roster.withCopies<Part & Wanted>(parts);
  const items = new Map<number, Item>();
  for (const part of wanted) {
    const [{ node, type, category, reference }, fate] = [part, fateOf(part)];
    const title = kindOf(type, category).one.replace(/^./, (letter) => letter.toUpperCase());
    items.set(node, { type, title, details: [], fate, isProblem: isProblem(fate), reference });
  }
  const amend = (node: number, { title, ...facts }: Partial<Item>): void => {
    const item = items.get(node);
    if (item) items.set(node, { ...item, ...facts, title: title || item.title });
  };

  const links: DrugLink[] = [];
  // A Binary on the target may have 200 MB, and has no title.
  const titled = wanted.filter(({ type, reference }) => type !== 'Binary' || reference === undefined);
  await reader.read(titled, ({ node }, { resource, summary, copyState }) => {
    const { title, details = [] } = resource ? describeItem(resource) : {};
    amend(node, { title, details, copyState, excludedAs: summary && excludedNameOf(summary) });
    const link = resource && textIn(drugLinkOf(resource).reference);
    if (link && !title) links.push({ node, link });
  });
  if (links.length === 0) return items;
  const drugs = await (hasEnded(context.job) ? findCopiedDrugs : findPlannedDrugs)(context, links);
  await reader.read(drugs, ({ prescription }, { resource }) =>
    amend(prescription, { title: resource && describeItem(resource).title }),
  );
  return items;
}

/** Only a copy's reference leads to the target. One in the retry queue still has the source's id. */
async function findCopiedDrugs({ roster }: Context, links: DrugLink[]): Promise<Drug[]> {
  const outcomes = await roster.outcomesOf(links.map(({ node }) => node));
  return links.flatMap(({ node, link }) => {
    const rest = outcomes.get(node)?.reference ? parseRestReference(link) : undefined;
    if (rest?.type !== 'Medication' || rest.base) return [];
    return { type: rest.type, reference: rest.address, prescription: node };
  });
}

/** A staged resource's reference leads where the plan says. */
async function findPlannedDrugs({ store, job }: Context, links: DrugLink[]): Promise<Drug[]> {
  const texts = new Map(links.map(({ node, link }) => [node, link]));
  const drugs: Drug[] = [];
  for (const index of await findTransactions(store, job.id, (node) => texts.has(node)))
    for (const { node: prescription, links: planned } of await loadTransaction(store, job.id, index)) {
      const { to } = planned.find(({ text }) => text === texts.get(prescription)) ?? {};
      if (isNode(to)) drugs.push({ type: 'Medication', node: to, prescription });
      else if (job.target && to?.startsWith('Medication/'))
        drugs.push({ type: 'Medication', reference: to, prescription });
    }
  return drugs;
}
