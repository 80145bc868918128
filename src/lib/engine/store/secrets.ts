// Which part of a row could name a patient, and so is sealed, and what the rest is good for once the key is lost.
import { FerryError } from '../../client/errors';
import { applyChanges, hasEnded, type Job } from '../job/job';
import { typeOfOutcome, type IntentItem, type LaneRecord, type Outcome } from '../job/journal';
import { withPath, type Recipe, type TransformSpec } from '../recipe/recipe';
import { isRowOf } from './checks';
import type { TableName } from './store';

export type Row = Record<string, unknown>;

export interface SealingRule<Whole = Row, Secret = Row> {
  /** The part that stays readable, with all that indexes and checks need, and the secret part, if there is one. */
  split(row: Whole): [plain: Whole, secret?: Secret];
  /** Without this, the secret's fields replace the plain ones. */
  join?(plain: Whole, secret: Secret): Whole;
  /** What stands for the row when its secret cannot be read. */
  withoutSecret(plain: Whole): Whole;
}

const KEY_LOST =
  'The key that sealed this job is missing from storage, so its searches, names and staged content cannot be read.';
const ADVICE_WITH_LINKAGE =
  'Its linkage is safe: start the same transfer anew, which skips what has arrived.';
const ADVICE_WITHOUT_LINKAGE =
  'This job kept no linkage, so undo it before you start the same transfer anew.';
/** Run without these, a recipe would send what the user had left out. */
const LOST_PARTS = ['the search or the files', 'the limit and what to leave out', 'the further options'];

/** An allow-list, so that a new field is sealed. With these, a job can be settled, verified and undone. */
const PLAIN_JOB_FIELDS = new Set<string>([
  ...(['id', 'createdAt', 'target', 'state', 'step', 'servers', 'recipeKey', 'fileNameHashes'] as const),
  ...(['collected', 'findings', 'tally', 'tallyByType', 'measures', 'removal', 'undo', 'leakCheck'] as const),
  ...(['method', 'generation', 'hasUnrecordedWrites', 'firstWrite', 'isRestored', 'hasLostDigests'] as const),
] satisfies Array<keyof Job>);

const jobs: SealingRule<Job> = {
  split(job) {
    const [plain, secret] = splitFields(job, (field) => PLAIN_JOB_FIELDS.has(field));
    const recipe = isRowOf('jobs', job) ? recipeWithoutNames(job.recipe) : undefined;
    return [{ ...plain, recipe } as Job, secret];
  },
  withoutSecret(plain) {
    const job = { ...plain, recipe: { ...plain.recipe, erased: LOST_PARTS }, isNameless: true };
    // The task, by which `hasEnded` goes, was sealed.
    if (hasEnded(job) && !/^(collecting|running|paused)$/.test(job.state)) return { ...job, error: KEY_LOST };
    const advice =
      job.step === 'write' && !job.recipe.options.linkage ? ADVICE_WITHOUT_LINKAGE : ADVICE_WITH_LINKAGE;
    return applyChanges(job, { state: 'failed', error: `${KEY_LOST} ${advice}` });
  },
};

/** The transforms stay, so that the job still says what was done to the data that it sent. */
function recipeWithoutNames({ source, transforms, target, options, withdraw }: Recipe): Recipe {
  const { ids, linkage, provenance, unresolved } = options;
  return {
    version: 1,
    source: source.files ? { files: [] } : { url: source.url, search: [] },
    selection: { fetchMissing: true },
    transforms: transforms.map(withoutRules),
    target: target.layout ? withPath(target, 'zip' in target ? 'ferry.zip' : 'ferry') : target,
    options: { ids, linkage, provenance, unresolved },
    ...(withdraw && { withdraw: withdraw.map(() => '') }),
  };
}

/** Rules hold keys, and may quote a value. What is left has no valid path, so it cannot be run in their place. */
function withoutRules(transform: TransformSpec): TransformSpec {
  if (!('deidentify' in transform) || typeof transform.deidentify === 'string') return transform;
  const { preset, fhirPathRules = [] } = transform.deidentify;
  const lost = fhirPathRules.map(() => ({
    path: '(lost with the key of its job)',
    method: 'redact' as const,
  }));
  return { deidentify: { preset, fhirPathRules: lost } };
}

const ADDRESS = /^[A-Z]\w+\/[^/?]+$/;

type LaneSecret = Pick<LaneRecord, 'failure' | 'unrecorded'> & { names?: string };
type Named = Pick<IntentItem, 'name'> &
  Partial<Pick<IntentItem, 'links' | 'verifyDigest'>> & { reason?: string };

/** An intent stays readable but for its names: without it, nobody could find out what it wrote. */
const lanes: SealingRule<LaneRecord, LaneSecret> = {
  split(lane) {
    const { failure, unrecorded, intent, ...plain } = lane;
    if (!isRowOf('lanes', lane)) return [{ ...plain, intent }];
    const parts = intent?.items.map(splitItem);
    const [items, names] = [parts?.map(([item]) => item), parts?.map(([, named]) => named)];
    const nameless = {
      ...plain,
      ...(intent && items && { intent: { ...intent, items } }),
      ...(unrecorded && { unrecorded: unrecorded.map((write) => ({ ...write, name: write.reference })) }),
    };
    if (!names && !failure && !unrecorded?.length) return [nameless];
    return [nameless, { failure, unrecorded, names: names && JSON.stringify(names) }];
  },
  join(lane, { names = '[]', ...fields }) {
    for (const [index, { reason, ...named }] of (JSON.parse(names) as Named[]).entries()) {
      const item = lane.intent?.items[index];
      if (item) Object.assign(item, named, reason && { outcome: { ...item.outcome, reason } });
    }
    return { ...lane, ...fields };
  },
  withoutSecret: (lane) => lane,
};

/** A link that leads to no address on the target, as in a stored Bundle, has the source's own words. */
function splitItem(item: IntentItem): [plain: IntentItem, secret: Named] {
  const { name, type, outcome, links, verifyDigest } = item;
  const { reason } = outcome;
  const plain = { ...item, name: type, outcome: reason ? { ...outcome, reason: undefined } : outcome };
  const addresses = new Set(links.filter((link) => typeof link === 'string' && ADDRESS.test(link)));
  const isPlain = (link: string | number | null): boolean => typeof link !== 'string' || addresses.has(link);
  const named = { name, reason };
  if (links.every(isPlain) && (verifyDigest?.links.every(isPlain) ?? true)) return [plain, named];
  return [
    { ...plain, links: links.map((link) => (isPlain(link) ? link : '')), verifyDigest: undefined },
    { ...named, links, verifyDigest },
  ];
}

/** Only an outcome that went wrong has a name, so most rows have no secret. */
const outcomes: SealingRule<{ items: Outcome[]; dismissed?: Outcome[] }> = {
  split(row) {
    const { items, dismissed } = row;
    if (!items.some(isNamed) && !dismissed?.some(isNamed)) return [row];
    const plain = { ...row, items: items.map(withoutName), dismissed: dismissed?.map(withoutName) };
    return [plain, { items, dismissed }];
  },
  withoutSecret: (row) => row,
};

function isNamed({ name, reason, answer }: Outcome): boolean {
  return (name ?? reason ?? answer) !== undefined;
}

function withoutName(outcome: Outcome): Outcome {
  if (!isNamed(outcome)) return outcome;
  return { ...outcome, type: typeOfOutcome(outcome), name: undefined, reason: undefined, answer: undefined };
}

/** A row of which only the fields of its key and its indexes stay readable. */
function allBut(fields: string[], withoutSecret: (plain: Row) => Row = refuse): SealingRule {
  return { split: (row) => splitFields(row, (field) => ['jobId', ...fields].includes(field)), withoutSecret };
}

/** Taking staged rows for absent would make a part of the input look like all of it. */
function refuse(): never {
  throw new FerryError(KEY_LOST, 'job-incomplete');
}

function splitFields(row: object, isPlain: (field: string) => boolean): [plain: Row, secret: Row] {
  const [plain, secret]: [Row, Row] = [{}, {}];
  for (const [field, value] of Object.entries(row)) (isPlain(field) ? plain : secret)[field] = value;
  return [plain, secret];
}

/**
 * A table that could name a patient must be listed here. The others hold only keyed hashes, counts and the target's
 * own addresses, and stay readable so that a lost key does not take linkage with it.
 */
export const SEALING_RULES = {
  jobs,
  lanes,
  outcomes,
  findings: allBut(['id', 'stage', 'kind'], (row) => ({ ...row, items: [] })),
  plans: allBut([]),
  files: allBut([]),
  summaries: allBut(['index']),
  bodies: allBut(['index']),
  transactions: allBut(['index']),
  typeIndex: allBut(['type', 'index']),
} as unknown as Partial<Record<TableName, SealingRule>>;
