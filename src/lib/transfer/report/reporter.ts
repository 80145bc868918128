import { csvLine } from '../../linkage/csv';
import { loadOutcomes } from '../../store/checkpoints';
import { loadJob } from '../../store/jobs';
import type { Job } from '../../store/records';
import type { Engine } from '../engine';
import type { Environment } from '../environment';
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

export function reporter({ db }: Environment, engine: Engine): Reporter {
  async function atRest(id: string): Promise<Job> {
    await engine.whenIdle(id);
    // The engine knows an interrupted job for paused, and the store has the words for one that is gone.
    return (await engine.job(id)) ?? loadJob(db, id);
  }

  return {
    performance: async (id) => performanceOf(await atRest(id)),
    async report(id, format) {
      const job = await atRest(id);
      const problems = await listProblems(job, (kind) => engine.list(id, kind, Infinity));
      return print(buildReport(job, (await loadOutcomes(db, id)).values(), problems), format);
    },
  };
}

function print(report: Report, format: ReportFormat): Blob {
  if (format === 'json')
    return new Blob([JSON.stringify(report, null, 2), '\n'], { type: 'application/json' });
  return new Blob([tabulate(report).map(csvLine).join('')], { type: 'text/csv;charset=utf-8' });
}
