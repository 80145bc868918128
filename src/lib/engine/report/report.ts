// A job's report, as JSON or CSV. docs/guarantees.md lists its keys.
import type { Release } from '../../fhir/resource';
import type { Comparison, MethodKind } from '../job/facts';
import { releaseOfJob, type Job, type JobState } from '../job/job';
import { itemsInFlight, typeOfOutcome, type Outcome } from '../job/journal';
import { toTodayFactsOf, type ToTodayFacts } from '../job/shift-words';
import { LIST_TITLES } from '../job/titles';
import { compareText, getOrAdd } from '../plan/collections';
import type { ActionCounts, FixtureCount, LeftOutCount } from '../plan/plan';
import type { Shard } from '../recipe/recipe';
import type { Environment } from '../run/environment';
import { nameOfPackage, type PackageId } from '../sources/source';
import { loadJob } from '../store/jobs';
import { lanesOfJob, readLatestOutcomes } from '../store/journal';
import type { Store } from '../store/store';
import { buildDisclosure, deidentifiedBy, type Deidentified, type Disclosure } from './disclosure';
import { describeDisclosure, type Section } from './disclosure-words';
import type { ListKind, Pages } from './listing';
import { LongLists, type Row } from './long-lists';
import { sourceShortfalls } from '../job/shortfalls';
import { performanceOf, type Performance } from './performance';

export type ReportFormat = 'json' | 'csv';

/**
 * People script against this, so within a version no key goes or changes its meaning. Every key is always there, and
 * null where it does not apply.
 */
export interface Report extends Performance {
  state: JobState;
  format: 'ferry-report';
  version: 1;
  job: Texts<'error' | 'source' | 'query' | 'target' | 'startedAt' | 'writingStartedAt' | 'endedAt'> & {
    id: string;
    /** The name that the user has given it. */
    name: string | null;
    state: JobState;
    files: number | null;
    release: Release | null;
    guarantee: MethodKind | null;
  };
  counts: { total: Counts; byType: Array<{ type: string } & Counts> };
  problems: ProblemList[];
  verification: (Part<Comparison | 'dangling'> & VerifyResult) | null;
  undo: Part<'deleted' | 'absent' | 'left' | 'updated' | 'rolledBack' | 'restored'> | null;
  /** How many of the target's own stand for the source's, and how many it has twice for want of that. */
  matches: Record<'matched' | 'doubled', number>;
  /** `departed` counts the recipe's copies of what has left its selection. The rest is of a sync or a withdrawal. */
  deletions: Record<'departed' | 'planned' | 'deleted' | 'absent' | 'left', number> &
    Texts<'doubt'> & {
      /** What has been deleted, or in a preview what is to be. */
      references: string[];
    };
  /** What was left out, since it is about withdrawn patients. */
  keptOut: Record<'patients' | 'resources', number>;
  /** What the recipe leaves out, by type and cause. */
  leftOut: LeftOutCount[];
  /** The FHIR packages among the files. */
  packages: Array<PackageId & { examplesLeftOut: number }>;
  /** By type, for a recipe that takes so many of each. */
  fixture: FixtureCount[];
  /** `since` is the source's time, if only changes were read. `reason` says why a later run read everything. */
  reading: Texts<'since' | 'reason'>;
  /** Null for a job that does not de-identify. The disclosure record has the rest. */
  deidentification: Deidentified | null;
  /** By how many days a shift to today has moved the dates, and which date has become which. */
  toToday: ToTodayFacts | null;
  /** Which part of the patients a shard has. The resources of records that it does not read are not counted. */
  shard: (Shard & { patients: number; leftToOthers: { patients: number; resources: number | null } }) | null;
}

type Texts<Key extends string> = Record<Key, string | null>;
type Part<Key extends string> = Record<Key | 'total', number> & { problems: ProblemList[] };
type VerifyResult = Texts<'startedAt' | 'error'> & { result: 'match' | 'mismatch' | null };

const NONE = {
  created: 0,
  updated: 0,
  skipped: 0,
  refused: 0,
  heldBack: 0,
  inConflict: 0,
  incomplete: 0,
  unknown: 0,
  notWritten: 0,
};

/** Each resource is in exactly one, and an undo changes none. A download's are `notWritten` until its zip is whole. */
export type Counts = typeof NONE;

export interface ProblemList {
  kind: ListKind;
  count: number;
  /** How many of them Ferry no longer has the text of. */
  unlisted: number;
  items: Array<{ subject: string; reason: string }>;
}

/** Each answers once this host's work on the job has stopped, since its last measures are stored then. */
export interface Reporter {
  performance(id: string): Promise<Performance>;
  report(id: string, format: ReportFormat): Promise<Blob>;
  disclosure(id: string): Promise<{ record: Disclosure; sections: Section[] }>;
}

/** What a report needs of the engine, which knows an interrupted job for paused and remembers erased findings. */
interface JobView {
  whenIdle(id: string): Promise<void>;
  job(id: string): Promise<Job | undefined>;
  pagesOf(id: string, kind: ListKind): Pages;
}

export function reporter(environment: Environment, engine: JobView): Reporter {
  const { store } = environment;
  async function atRest(id: string): Promise<Job> {
    await engine.whenIdle(id);
    // The store has the words for a job that is gone.
    return (await engine.job(id)) ?? loadJob(store, id);
  }

  return {
    performance: async (id) => performanceOf(await atRest(id)),
    async disclosure(id) {
      const record = await buildDisclosure(environment, await atRest(id));
      return { record, sections: describeDisclosure(record) };
    },
    async report(id, format) {
      const long = new LongLists();
      const report = await buildReport(store, engine, await atRest(id), long);
      return format === 'json' ? long.toJson(report) : long.toCsv(tabulate(report));
    },
  };
}

/** Fields are taken by name, so that nothing gets into a report just because a job stores it. */
async function buildReport(store: Store, engine: JobView, job: Job, long: LongLists): Promise<Report> {
  const { settled, inFlight } = await countOutcomes(store, job);
  const lists = await listProblems(engine, job, inFlight, long);
  const problemsOf = (part?: 'verify' | 'undo'): ProblemList[] =>
    lists.filter(({ kind }) => /^(verify|undo)-/.exec(kind)?.[1] === part);
  const { id, state, error = null, method, measures, verification, undo, recipe } = job;
  const { source } = recipe;
  async function* readDeleted(): AsyncGenerator<string[]> {
    for await (const page of engine.pagesOf(id, job.step === 'write' ? 'deleted' : 'deletion')())
      yield page.map(({ subject }) => subject);
  }
  const [deleted] = await long.add(readDeleted, (mark) => mark);
  const report: Report = {
    state,
    format: 'ferry-report',
    version: 1,
    job: {
      id,
      name: recipe.title ?? null,
      state,
      error,
      source: source.url ?? null,
      query: source.files ? null : source.search.join('\n'),
      // File names are often patients' names.
      files: source.files ? (job.fileNameHashes ?? source.files).length : null,
      target: job.target || null,
      release: releaseOfJob(job) ?? null,
      guarantee: method?.kind ?? null,
      startedAt: instant(job.createdAt),
      writingStartedAt: instant(measures?.writingStartedAt),
      endedAt: instant(measures?.lastWorkedAt),
    },
    counts: countByType(job, settled),
    ...performanceOf(job),
    problems: problemsOf(),
    verification: null,
    undo: null,
    deidentification: deidentifiedBy(job),
    packages: (job.packages ?? []).map(({ name, version, examplesLeftOut }) => ({
      name,
      version,
      examplesLeftOut,
    })),
    toToday: toTodayFactsOf(job.toToday),
    shard: describeShard(job),
    ...describeSelection(job, deleted),
  };
  if (verification) {
    const { startedAt, result = null, error = null, total, counts, dangling } = verification;
    const summary = { startedAt: instant(startedAt), result, error, total, ...counts, dangling };
    report.verification = { ...summary, problems: problemsOf('verify') };
  }
  if (undo) {
    const { total, deleted, absent, left, updated, rolledBack = 0, restored = 0 } = undo;
    report.undo = {
      total,
      deleted,
      absent,
      left,
      updated,
      rolledBack,
      restored,
      problems: problemsOf('undo'),
    };
  }
  return report;
}

/** Counts the job's outcomes by type. What was on its way when the job stopped counts as unknown. */
async function countOutcomes(
  store: Store,
  job: Job,
): Promise<{ settled: Map<string, Settled>; inFlight: Outcome[] }> {
  const settled = new Map<string, Settled>();
  const count = (outcome: Outcome): void => {
    const { status, node } = outcome;
    const ofType = getOrAdd(settled, typeOfOutcome(outcome), () => ({ ...NONE, planned: 0 }));
    if (status === 'updated' && outcome.isFound) ofType.skipped++;
    else ofType[status === 'held-back' ? 'heldBack' : status]++;
    // The plan does not count the Provenances that Ferry adds, whose numbers are negative.
    if (node >= 0) ofType.planned++;
  };
  const hasOutcome = await readLatestOutcomes(store, job.id, count);
  const reason = 'It was on its way when the job stopped, so the target may have it.';
  const inFlight = itemsInFlight(await lanesOfJob(store, job.id))
    .filter(({ node }) => !hasOutcome(node))
    .map(({ node, name, type }): Outcome => ({ node, name, type, status: 'unknown', reason }));
  inFlight.forEach(count);
  return { settled, inFlight };
}

function describeSelection(
  { preview, removal, reading }: Job,
  references: string[],
): Pick<Report, 'matches' | 'deletions' | 'keptOut' | 'leftOut' | 'fixture' | 'reading'> {
  const { matched, doubled, departures, withdrawal, keptOut } = preview ?? {};
  const sum = (counts: Array<[string, number]> = []): number =>
    counts.reduce((all, [, count]) => all + count, 0);
  const {
    total: planned = (withdrawal ?? departures)?.deletions ?? 0,
    deleted = 0,
    absent = 0,
    left = 0,
  } = removal ?? {};
  return {
    matches: { matched: sum(matched), doubled: sum(doubled) },
    deletions: {
      departed: departures?.count ?? 0,
      planned,
      deleted,
      absent,
      left,
      doubt: departures?.doubt ?? null,
      references,
    },
    keptOut: { patients: keptOut?.patients ?? 0, resources: keptOut?.resources ?? 0 },
    leftOut: preview?.leftOut ?? [],
    fixture: preview?.fixture ?? [],
    reading: {
      since: reading?.kind === 'changes' ? reading.since : null,
      reason: reading?.kind === 'full' ? reading.reason : null,
    },
  };
}

function describeShard({ recipe: { selection }, shardCounts }: Job): Report['shard'] {
  const { patients = 0, leftToOthers: left } = shardCounts ?? {};
  const leftToOthers = { patients: left?.patients ?? 0, resources: left?.resources ?? null };
  return selection.shard ? { ...selection.shard, patients, leftToOthers } : null;
}

function instant(time: number | undefined): string | null {
  return time === undefined ? null : new Date(time).toISOString();
}

/** A type's outcomes, and how many of them the plan has foreseen. */
type Settled = Counts & { planned: number };

/** The plan tells what was never to be written, and the outcomes what came of the rest. */
function countByType(job: Job, settled: Map<string, Settled>): Report['counts'] {
  const planned = new Map(job.preview?.types.map((counts) => [counts.type, counts]));
  const byType = [...new Set([...planned.keys(), ...settled.keys()])]
    .sort(compareText)
    .map((type) => ({ type, ...countOne(job, planned.get(type), settled.get(type)) }));
  const total = { ...NONE };
  for (const key of Object.keys(total) as Array<keyof Counts>)
    for (const one of byType) total[key] += one[key];
  return { total, byType };
}

function countOne(job: Job, actions: Partial<ActionCounts> = {}, settled?: Settled): Counts {
  const { create = 0, update = 0, skip = 0, conflict = 0, hold = 0 } = actions;
  const { planned, ...outcomes } = settled ?? { ...NONE, planned: 0 };
  const counts = {
    ...outcomes,
    skipped: skip + outcomes.skipped,
    inConflict: conflict,
    heldBack: hold + outcomes.heldBack,
  };
  // A download has no outcomes: its zip is whole, or there is none.
  if (job.target === '' && (job.state === 'done' || job.state === 'done-with-errors'))
    return { ...counts, created: create };
  return { ...counts, notWritten: Math.max(create + update - planned, 0) };
}

/** All other kinds are reported, so that a new one is not left out unnoticed. */
const HARMLESS =
  /^(created|updated|skipped|attached|pulled-in|cycle|copies|notice|matched|left-out|departed|deletion|deleted)$/;

async function listProblems(
  engine: JobView,
  job: Job,
  inFlight: Outcome[],
  long: LongLists,
): Promise<ProblemList[]> {
  const lists: ProblemList[] = [];
  const shortfalls = sourceShortfalls(job).map((reason) => ({ subject: 'Scopes', reason }));
  const unstored = { unknown: inFlight.length, warning: shortfalls.length };
  const counted: Array<Record<string, number>> = [job.tally, job.findings, unstored];
  for (const kind of Object.keys(LIST_TITLES) as ListKind[]) {
    const count = counted.reduce((sum, counts) => sum + (counts[kind] ?? 0), 0);
    if (count === 0 || HARMLESS.test(kind)) continue;
    async function* readProblems(): AsyncGenerator<ProblemList['items']> {
      if (kind === 'warning') yield shortfalls;
      // The target's whole answer stays out, since it may quote more of a resource than the reason does.
      for await (const page of engine.pagesOf(job.id, kind)())
        yield page.map(({ subject, detail = '' }) => ({ subject, reason: detail }));
      if (kind === 'unknown') yield inFlight.map(({ name = '', reason = '' }) => ({ subject: name, reason }));
    }
    const [items, length] = await long.add(readProblems, (subject) => ({ subject, reason: '' }));
    lists.push({ kind, count, unlisted: Math.max(count - length, 0), items });
  }
  return lists;
}

/** All that the report holds, a fact to a row. */
function tabulate(report: Report): Row[] {
  const { format, version, job, counts, time, requests, problems, verification, undo } = report;
  return [
    ...facts('report', '', { format, version }),
    ...facts('job', '', job),
    ...facts('counts', 'total', counts.total),
    ...counts.byType.flatMap(({ type, ...ofType }) => facts('counts', type, ofType)),
    ...(
      ['matches', 'deletions', 'keptOut', 'reading', 'deidentification', 'toToday', 'shard'] as const
    ).flatMap((key) => facts(key, '', report[key])),
    ...report.leftOut.flatMap(({ type, cause, ...ofType }) => facts('leftOut', `${type} ${cause}`, ofType)),
    ...report.fixture.flatMap(({ type, ...ofType }) => facts('fixture', type, ofType)),
    ...report.packages.flatMap((one) =>
      facts('packages', nameOfPackage(one), { examplesLeftOut: one.examplesLeftOut }),
    ),
    ...facts('time', '', time),
    ...Object.entries(requests).flatMap(([role, ofServer]) => facts('requests', role, ofServer)),
    ...problemRows('problems', problems),
    ...Object.entries({ verification, undo }).flatMap(([section, part]) => [
      ...facts(section, '', { ...part, problems: null }),
      ...problemRows(section, part?.problems ?? []),
    ]),
  ];
}

/** Nested keys are joined by dots. What is null has no row. */
function facts(section: string, group: string, values: object | null, prefix = ''): Row[] {
  return Object.entries(values ?? {}).flatMap(([key, value]: [string, Row[3] | object | null]): Row[] => {
    const name = prefix + key;
    return typeof value === 'object'
      ? facts(section, group, value, `${name}.`)
      : [[section, group, name, value, '']];
  });
}

function problemRows(section: string, lists: ProblemList[]): Row[] {
  return lists.flatMap(({ kind, count, unlisted, items }) => [
    ...facts(section, kind, { count, unlisted }),
    ...items.map(({ subject, reason }): Row => [section, kind, 'subject', subject, reason]),
  ]);
}
