import type { HandOver } from '../../job/facts';
import type { Run } from '../../run/run';

export function handOverOf({ job }: Run): HandOver {
  if (!job.handOver) throw new Error('The job has not begun its hand-over.');
  return job.handOver;
}

export function changeHandOver(run: Run, changes: Partial<HandOver>): Promise<void> {
  return run.update({ handOver: { ...handOverOf(run), ...changes } });
}

/** Those that have files, in their order. */
export function roundsOf({ files = [] }: HandOver): number[] {
  return [...new Set(files.map(({ round }) => round))];
}

export function describeRound(handOver: HandOver): string {
  const rounds = roundsOf(handOver);
  return rounds.length > 1
    ? `import ${rounds.indexOf(handOver.round) + 1} of ${rounds.length}`
    : 'the import';
}
