import { deleteExport } from '../../client/bulk-export';
import { networkOf } from '../run/environment';
import type { Run } from '../run/run';
import type { ExportHost } from '../sources/server/export';

export function exportHostOf(run: Run): ExportHost {
  const { job, environment } = run;
  return {
    targetBase: job.target || undefined,
    recall: (line) => job.exports?.[line],
    remember: (line, statusUrl) => run.update({ exports: { ...job.exports, [line]: statusUrl } }),
    wait: (milliseconds) => environment.clock.sleep(milliseconds, run.signal),
  };
}

/** Tells the source that the job has no more use for its exports, and waits neither for the answer nor for a sign-in. */
export async function releaseExports(run: Run): Promise<void> {
  const {
    exports,
    recipe: { source },
  } = run.job;
  if (!exports || source.files) return;
  const network = networkOf(run.environment, new AbortController().signal);
  // An export that is not deleted expires.
  for (const statusUrl of Object.values(exports))
    deleteExport(network, source.url, statusUrl).catch(() => {});
  await run.update({ exports: undefined });
}
