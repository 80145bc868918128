// A job's disclosure record: which patients and kinds of data went where and when.
import type { Shift } from '../../fhir/dates';
import type { LeakCheck } from '../job/facts';
import { sumFixture } from '../job/preview-words';
import { hasEnded, type Job, type JobState } from '../job/job';
import { toTodayFactsOf, type ToTodayFacts } from '../job/shift-words';
import type { LeftOutCount } from '../plan/plan';
import {
  deidentificationOf,
  pathOf,
  presetOf,
  type IdMode,
  type LeakKind,
  type Preset,
  type Tag,
} from '../recipe/recipe';
import { withoutKeys } from '../recipe/rule-keys';
import { digestOfRules } from '../recipe/rules';
import type { Rules } from '../recipe/rules-format';
import type { Environment } from '../run/environment';
import { isKindItem } from '../sources/exclusions';
import { countSent, type Sent } from './sent';

/** People script against this. Every key is always there, and null where it does not apply. */
export interface Disclosure extends Omit<Sent, 'lastSentAt'> {
  state: JobState;
  format: 'ferry-disclosure';
  version: 1;
  notice: string;
  job: { id: string; kind: 'copy' | 'sync' | 'withdrawal' };
  source: { url: string | null; files: number | null };
  target: { kind: 'server' | 'import' | 'zip' | 'folder' } & Record<
    'url' | 'software' | 'file',
    string | null
  >;
  /** All was sent between `sendingFrom` and `sendingUntil`, which a job has only once it has ended. */
  time: Record<'startedAt' | 'recordedAt', string> & Record<'sendingFrom' | 'sendingUntil', string | null>;
  deidentification:
    (Deidentified & { rules: Rules['fhirPathRules'] | null; parameters: Rules['parameters'] | null }) | null;
  changes: { ids: IdMode; shifts: Shift[]; toToday: ToTodayFacts | null; tags: Tag[]; yearsOnly: number };
  leakCheck:
    | { result: 'not-run' }
    | ({ result: 'nothing-to-find' | 'clean' | 'found'; allowed: LeakKind[] } & LeakCheck);
  leftOut: Record<'types' | 'labels', string[]> & { counts: LeftOutCount[] } & Record<
      'withdrawnPatients' | 'cut' | 'heldBack' | 'skipped',
      number
    >;
  /** Values by element, in all that the job read. */
  elements: Array<{ path: string } & Record<'kept' | 'changed' | 'dropped', number>> | null;
  /** What the job has taken off the target, as a sync or a withdrawal, or in its undo. */
  removed: { deleted: number; undo: Record<'deleted' | 'rolledBack' | 'left', number> | null };
  /** What the record does not know, in words that may change. */
  limits: string[];
}

/** A preset alone, or rules by their digest and the preset that they begin from. */
export interface Deidentified {
  preset: Preset | null;
  digest: string | null;
}

const NOTICE =
  'This is the record of a tool, made from what Ferry has stored of the job. It is not a legal determination that the data is de-identified, or that the disclosure was permitted.';

export function deidentifiedBy({ recipe }: Job): Deidentified | null {
  const how = deidentificationOf(recipe);
  if (how === undefined) return null;
  return { preset: presetOf(how) ?? null, digest: typeof how === 'string' ? null : digestOfRules(how) };
}

/** Fields are taken by name, so that nothing gets into a record just because a job stores it. */
export async function buildDisclosure({ store, outputs }: Environment, job: Job): Promise<Disclosure> {
  const { id, state, recipe, preview, undo, measures } = job;
  const { source, selection, transforms, options, target } = recipe;
  const { lastSentAt, ...sent } = await countSent(store, job);
  const [how, deidentified] = [deidentificationOf(recipe), deidentifiedBy(job)];
  const rules = typeof how === 'object' ? withoutKeys(how) : undefined;
  const kindOfFiles = 'folder' in target && outputs ? 'folder' : 'zip';
  const hasSent = sent.byType.length > 0;
  const instant = (time: number): string => new Date(time).toISOString();
  const until = measures?.lastWorkedAt === undefined ? lastSentAt : instant(measures.lastWorkedAt);
  return {
    state,
    format: 'ferry-disclosure',
    version: 1,
    notice: NOTICE,
    job: { id, kind: recipe.withdraw ? 'withdrawal' : options.sync ? 'sync' : 'copy' },
    // File names are often patients' names.
    source: {
      url: source.url ?? null,
      files: source.files ? (job.fileNameHashes ?? source.files).length : null,
    },
    target: {
      kind: target.layout ? kindOfFiles : target.import ? 'import' : 'server',
      url: job.target || null,
      software: job.servers?.target?.software ?? null,
      // A host that does not save the zip itself leaves its name to the user.
      file: target.layout && outputs && !job.isRestored ? pathOf(target) : null,
    },
    time: {
      startedAt: instant(job.createdAt),
      sendingFrom: hasSent ? instant(measures?.writingStartedAt ?? job.createdAt) : null,
      sendingUntil: hasSent && hasEnded(job) ? until : null,
      recordedAt: instant(Date.now()),
    },
    deidentification: deidentified && {
      ...deidentified,
      rules: rules?.fhirPathRules ?? null,
      parameters: rules?.parameters ?? null,
    },
    changes: {
      ids: job.method?.kind === 'derived' && options.ids === 'assigned' ? 'derived' : options.ids,
      shifts: transforms.flatMap((one) => ('shift' in one && 'amount' in one.shift ? one.shift : [])),
      // The record goes to others, and names nothing of the source.
      toToday: toTodayFactsOf(job.toToday && { ...job.toToday, resource: undefined }),
      tags: transforms.flatMap((one) => ('tag' in one ? one.tag : [])),
      yearsOnly: job.yearsOnly ?? 0,
    },
    leakCheck: leakCheckOf(job),
    ...sent,
    leftOut: {
      types: selection.exclude?.filter(isKindItem) ?? [],
      labels: selection.excludeLabels ?? [],
      counts: preview?.leftOut ?? [],
      withdrawnPatients: preview?.keptOut?.patients ?? 0,
      cut: sumFixture(preview?.fixture ?? [], 'cut'),
      heldBack: (preview?.totals.hold ?? 0) + (preview?.totals.conflict ?? 0) + job.tally['held-back'],
      skipped: preview?.totals.skip ?? 0,
    },
    elements:
      job.elementCounts?.map(([path, kept, changed, dropped]) => ({ path, kept, changed, dropped })) ?? null,
    removed: {
      deleted: job.removal?.deleted ?? 0,
      undo: undo ? { deleted: undo.deleted, rolledBack: undo.rolledBack ?? 0, left: undo.left } : null,
    },
    limits: limitsOf(job, sent),
  };
}

function leakCheckOf({ leakCheck, preview, recipe }: Job): Disclosure['leakCheck'] {
  // Planning fills in what was found.
  if (!leakCheck || !preview) return { result: 'not-run' };
  const { patients, resources, findings, totals } = leakCheck;
  const result = findings.length > 0 ? 'found' : patients === 0 ? 'nothing-to-find' : 'clean';
  return { result, patients, resources, findings, totals, allowed: recipe.options.allowLeaks ?? [] };
}

function limitsOf(job: Job, { total, byType, patients, aboutNoPatient }: Omit<Sent, 'lastSentAt'>): string[] {
  const hasSent = byType.length > 0;
  return [
    !hasEnded(job) && 'The job has not ended, so it may send more.',
    job.isRestored &&
      'The job was restored from a backup. What it has done elsewhere since then is not known here.',
    aboutNoPatient === null &&
      'An earlier release of Ferry ran this job, and did not record whose each resource was. Only the Patients that it wrote to a server are listed. The other resources may be about them, or about other patients.',
    hasSent &&
      !job.measures &&
      "The job's times were not measured. They are those of its start, and of the target's last write.",
    total.possiblySent > 0 &&
      (job.handOver
        ? 'What is possibly sent was written to the files for $import, and has not been seen on the target.'
        : 'What is possibly sent got no clear answer. It stays so after it is dismissed, since the target may have had it meanwhile.'),
    total.refused > 0 &&
      'What is refused reached the target, which did not store it. So may what was held back for its sake, if both went in one request.',
    patients.some(({ reference }) => reference === null) &&
      'A patient without an id has no known Patient on the target, or stands only inside other resources. One person may have several such lines.',
    hasSent && job.target === '' && 'Ferry does not know where the files have gone since.',
  ].filter((limit) => typeof limit === 'string');
}
