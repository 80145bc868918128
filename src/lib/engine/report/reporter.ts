import type { Engine } from '../index';
import type { Job } from '../job/job';
import { itemsInFlight, type LaneRecord, type Outcome } from '../job/journal';
import { csvLine } from '../linkage/csv';
import type { Environment } from '../run/environment';
import { loadJob } from '../store/jobs';
import { lanesOfJob, loadOutcomes } from '../store/journal';
import { performanceOf, type Performance } from './performance';
import { listProblems } from './problems';
import { buildReport, type Report } from './report';
import { tabulate } from './table';

export type ReportFormat = 'json' | 'csv';

/** Both answer once this tab's work on the job has stopped, since its last measures are stored then. */
export interface Reporter {
  performance(id: string): Promise<Performance>;
  report(id: string, format: ReportFormat): Promise<Blob>;
}

export function reporter({ store }: Environment, engine: Engine): Reporter {
  async function atRest(id: string): Promise<Job> {
    await engine.whenIdle(id);
    // The engine knows an interrupted job for paused, and the store has the words for one that is gone.
    return (await engine.job(id)) ?? loadJob(store, id);
  }

  return {
    performance: async (id) => performanceOf(await atRest(id)),
    async report(id, format) {
      const job = await atRest(id);
      const outcomes = await loadOutcomes(store, id);
      const inFlight = unansweredIn(await lanesOfJob(store, id)).filter(({ node }) => !outcomes.has(node));
      const problems = await listProblems(job, inFlight, (kind) => engine.list(id, kind, Infinity));
      return print(buildReport(job, [...outcomes.values(), ...inFlight], problems), format);
    },
  };
}

/** The job has no outcome for these yet, but the target may have them. */
function unansweredIn(lanes: LaneRecord[]): Outcome[] {
  const reason = 'It was on its way when the job stopped, so the target may have it.';
  return itemsInFlight(lanes).map(({ node, name, type }) => ({
    node,
    name,
    type,
    status: 'unknown',
    reason,
  }));
}

function print(report: Report, format: ReportFormat): Blob {
  if (format === 'json')
    return new Blob([JSON.stringify(report, null, 2), '\n'], { type: 'application/json' });
  return new Blob([tabulate(report).map(csvLine).join('')], { type: 'text/csv;charset=utf-8' });
}
