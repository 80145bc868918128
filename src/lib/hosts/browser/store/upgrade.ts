// The database's versions, and how rows of schemas 1 to 4 become those of schema 5. Rows of linkage have not changed.
import type { ImportForm } from '../../../client/bulk-import';
import type { HandOver, Undo } from '../../../engine/job/facts';
import type { Ending, EndState, Job, JobFacts, JobState, Task } from '../../../engine/job/job';
import type { Recipe, RecipeOptions, SelectionSpec, Tag, ZipTargetSpec } from '../../../engine/recipe/recipe';
import { findLinkageKey, isRecord, isRowOf } from '../../../engine/store/checks';
import { indexLinkage } from '../../../engine/store/linkage-index';
import { updatePlan } from '../../../engine/store/staging';
import { modify, readRows, type AnyTable, type Store, type TableName } from '../../../engine/store/store';
import type { Shift } from '../../../fhir/dates';

/** What each version adds, from version 1 on. A released version never changes. */
export const SCHEMAS: Array<Record<string, string>> = [
  {
    jobs: 'id, createdAt',
    files: 'jobId',
    heads: '[jobId+index], jobId',
    bodies: '[jobId+index], jobId',
    plans: 'jobId',
    transactions: '[jobId+index], jobId',
    findings: '++id, jobId, [jobId+stage], [jobId+kind]',
    outcomes: '++id, jobId',
    lanes: 'token, jobId, target',
    linkage: '++id, jobId, target',
    targets: 'base',
    keys: 'name',
  },
  { undoSteps: '++id, jobId' },
  // Rows may be packed, which an earlier version could not read.
  {},
  { rosters: '[jobId+type+index], jobId' },
  // Also, jobs have a recipe and a task, and fields have other names.
  { linkageIndex: 'page' },
  { selections: '++id, jobId, target', withdrawals: 'hash, target', seals: 'jobId' },
];

/** IndexedDB's own number for the latest version. Dexie counts in tens. */
export const NATIVE_VERSION = SCHEMAS.length * 10;

const RENAMED_FIELDS = new Map([
  ['approvedAnchors', 'approvedTargets'],
  ['footholds', 'targetVersions'],
  ['hasStrangers', 'hasReusedIds'],
  ['hasStrays', 'hasUnrecordedWrites'],
  ['keepsLeftovers', 'keepsRetryQueue'],
  ['landmark', 'sentinel'],
  ['leftovers', 'retryQueue'],
  ['likeness', 'looseDigest'],
  ['proof', 'verifyDigest'],
  ['strays', 'unrecorded'],
  ['traits', 'matchKeys'],
  ['withGaps', 'withUnresolved'],
]);
const RENAMED_OPTIONS = new Map([
  ['excludedTypes', 'exclude'],
  ['gapPolicy', 'unresolved'],
  ['idMode', 'ids'],
  ['includesOthers', 'includeOtherPatients'],
  ['isStrict', 'strict'],
  ['keepsDocumentsWhole', 'keepDocuments'],
  ['overwrites', 'overwrite'],
  ['recordLinkage', 'linkage'],
  ['writesProvenance', 'provenance'],
]);

const COMPARE_AGAIN =
  'Files of the same names have gone to this target before. Press Resume to compare their content, and preview again.';

/** Reading a damaged row throws, which rolls the upgrade back. */
export async function upgradeToSchema5(store: Store): Promise<void> {
  await findLinkageKey(store);
  await modify(store.jobs, undefined, (job) => upgradeRow('jobs', job));
  for (const name of ['summaries', 'plans', 'transactions', 'outcomes', 'lanes', 'undoSteps'] as const)
    await modify(store[name] as AnyTable, undefined, renameFields);
  // A revision was the number of other jobs' chunks, and is now the id of their last.
  for await (const { jobId, linkageRevision: count } of readRows(store.plans)) {
    const { target = '' } = (await store.jobs.get(jobId)) ?? {};
    const own = new Set(await store.linkage.keys({ jobId }));
    const others = (await store.linkage.keys({ target })).filter((id) => !own.has(id));
    await updatePlan(store, jobId, { linkageRevision: others[count - 1] ?? 0 });
  }
  await indexLinkage(store);
}

/** Changes the row in place, and gives it. */
export function upgradeRow(name: TableName, row: unknown): unknown {
  if (name !== 'linkage') renameFields(row);
  return name === 'jobs' && isRowOf(name, row) && !row.recipe ? upgradeJob(row) : row;
}

/** A job as it stood before it had a recipe and a task, with its fields renamed. */
interface EarlierJob extends Omit<JobFacts, 'recipe' | 'retryQueue'> {
  state: JobState;
  source: { base?: string; query?: string; names?: string[]; dataSet?: string; nameHashes?: string[] };
  download?: Omit<ZipTargetSpec, 'zip'>;
  options: RecipeOptions & SelectionSpec & { tag?: Tag; shift?: Shift; bulkImport?: ImportForm | 'auto' };
  retryQueue?: 'kept' | 'asked' | 'reopened';
  retryOf?: number;
  /** Only in a preview that went by file names. */
  relatedDataSet?: string;
  ending?: Ending;
  undo?: Undo & { otherwise?: Ending };
  handOver?: HandOver & { endedAs?: EndState };
}

function upgradeJob(row: Job): Job {
  const job = row as unknown as EarlierJob;
  if (job.state === 'planned' && job.relatedDataSet)
    Object.assign(job, { state: 'paused', error: COMPARE_AGAIN });
  const changes = { recipe: recipeOf(job), task: taskOf(job), fileNameHashes: job.source.nameHashes };
  for (const field of ['source', 'download', 'options', 'retryOf', 'ending', 'relatedDataSet'])
    Reflect.deleteProperty(row, field);
  delete job.undo?.otherwise;
  delete job.handOver?.endedAs;
  return Object.assign(row, changes, { retryQueue: job.retryQueue && 'kept' });
}

function recipeOf({ source, target, download, options }: EarlierJob): Recipe {
  const { base = '', query = '', names, dataSet } = source;
  renameFields(options, RENAMED_OPTIONS);
  const { limit, fetchMissing, exclude, keepDocuments, shift, tag, bulkImport, ...others } = options;
  return {
    version: 1,
    source: names ? { files: names, dataSet } : { url: base, search: query.split(/\s*[\r\n]\s*/) },
    selection: { limit, fetchMissing, exclude, keepDocuments },
    transforms: [...(shift ? [{ shift }] : []), ...(tag ? [{ tag }] : [])],
    target: download ? { zip: 'ferry.zip', ...download } : { url: target, import: bulkImport },
    options: others,
  };
}

function taskOf({ state, step, ending, handOver, undo, retryQueue, retryOf }: EarlierJob): Task | undefined {
  if (!['collecting', 'running', 'paused'].includes(state)) return undefined;
  if (ending) return { kind: 'end', ending };
  if (handOver?.stage === 'settling')
    return { kind: 'write', otherwise: { state: handOver.endedAs ?? 'cancelled' } };
  const otherwise: Ending = retryQueue
    ? { state: 'done-with-errors', keepsRetryQueue: true }
    : { state: 'cancelled' };
  if (undo) return { kind: 'undo', otherwise: undo.otherwise ?? otherwise };
  if (retryQueue) return { kind: 'retry', otherwise, node: retryOf, hasBegun: retryQueue === 'reopened' };
  return { kind: step === 'write' ? 'write' : 'prepare' };
}

function renameFields(value: unknown, names = RENAMED_FIELDS): void {
  if (Array.isArray(value)) return value.forEach((item) => renameFields(item));
  if (!isRecord(value) || ArrayBuffer.isView(value)) return;
  for (const [field, member] of Object.entries(value)) {
    // A fingerprint becomes a row of linkage as it stands.
    if (field !== 'fingerprint') renameFields(member);
    const renamed = names.get(field);
    if (renamed === undefined) continue;
    value[renamed] = member;
    delete value[field];
  }
}
