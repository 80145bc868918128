import type { Comparison, MethodKind, Undo, Verification } from '../job/facts';
import type { Job, JobState } from '../job/job';
import type { Outcome } from '../job/journal';
import { countByType, type CountTable } from './counts';
import { performanceOf, type Performance } from './performance';
import type { ProblemList, ProblemsByPart } from './problems';

/** People script against it, as docs/report.md describes it. Every key is always there, and null where it does not apply. */
export interface Report extends Performance {
  state: JobState;
  format: 'ferry-report';
  version: 1;
  job: JobSummary;
  counts: CountTable;
  problems: ProblemList[];
  verification: (VerificationSummary & { problems: ProblemList[] }) | null;
  undo: (UndoSummary & { problems: ProblemList[] }) | null;
}

interface JobSummary {
  id: string;
  state: JobState;
  error: string | null;
  source: string | null;
  query: string | null;
  files: number | null;
  target: string | null;
  guarantee: MethodKind | null;
  startedAt: string | null;
  writingStartedAt: string | null;
  endedAt: string | null;
}

interface VerificationSummary extends Record<Comparison | 'total' | 'dangling', number> {
  startedAt: string | null;
  result: 'match' | 'mismatch' | null;
  error: string | null;
}

type UndoSummary = Pick<Undo, 'total' | 'deleted' | 'absent' | 'left' | 'updated'>;

/** Fields are taken by name, so that nothing gets into a report just because a job stores it. */
export function buildReport(job: Job, outcomes: Iterable<Outcome>, problems: ProblemsByPart): Report {
  const { verification, undo } = job;
  return {
    state: job.state,
    format: 'ferry-report',
    version: 1,
    job: summariseJob(job),
    counts: countByType(job, outcomes),
    ...performanceOf(job),
    problems: problems.transfer,
    verification: verification ? { ...summariseVerification(verification), problems: problems.verify } : null,
    undo: undo ? { ...summariseUndo(undo), problems: problems.undo } : null,
  };
}

function summariseJob(job: Job): JobSummary {
  const { id, state, error, target, method, createdAt, measures } = job;
  const { source } = job.recipe;
  return {
    id,
    state,
    error: error ?? null,
    source: source.url ?? null,
    query: source.files ? null : source.search.join('\n'),
    // Their names are often patients' names.
    files: source.files ? (job.fileNameHashes ?? source.files).length : null,
    target: target || null,
    guarantee: method?.kind ?? null,
    startedAt: instant(createdAt),
    writingStartedAt: instant(measures?.writingStartedAt),
    endedAt: instant(measures?.lastWorkedAt),
  };
}

function summariseVerification(verification: Verification): VerificationSummary {
  const { startedAt, result = null, error = null, total, counts, dangling } = verification;
  return { startedAt: instant(startedAt), result, error, total, ...counts, dangling };
}

function summariseUndo({ total, deleted, absent, left, updated }: Undo): UndoSummary {
  return { total, deleted, absent, left, updated };
}

function instant(time: number | undefined): string | null {
  return time === undefined ? null : new Date(time).toISOString();
}
