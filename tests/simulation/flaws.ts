/** What is wrong with a run, in words. */
export function flawsOf({ verdicts, job, again, moved = [], wasPutBack, scenario }) {
  const flaws = verdicts.flatMap((verdict) => {
    const {
      lost,
      wrong,
      unknown,
      job: { state, error, guarantee },
    } = verdict;
    // Only a job that promised less than exactly once may leave an outcome unknown, a second copy included.
    const excused = guarantee?.kind === 'send-once' ? unknown : [];
    const isFlaw = (mark) => !excused.includes(mark);
    return Object.entries({
      lost,
      duplicated: verdict.duplicated.filter(isFlaw),
      wrong,
      // Storage that was put back leaves outcomes unknown, and still no second copy.
      unknown: wasPutBack ? [] : unknown.filter(isFlaw),
    })
      .filter(([, marks]) => marks.length > 0)
      .map(([kind, marks]) => `${kind} ${marks.slice(0, 3)} when ${state} (${error})`);
  });
  if (job?.state !== 'done' && !stopsShort({ job, verdicts }))
    flaws.push(`ended ${job?.state}: ${job?.error}`);
  if (again && again.skip !== scenario.graphs.at(-1).length)
    flaws.push(`would write again: ${JSON.stringify(again)}`);
  if (moved.length > 0) flaws.push(`moved ${moved.slice(0, 3)} after a job was forgotten`);
  return flaws;
}

/** Without receipts, a late PUT makes a version that passes for someone's edit, so the next job shows a conflict. */
export function stopsShort({ job, verdicts }) {
  const isConflict = job?.state === 'done-with-errors' && !job.retryQueue && job.preview.totals.conflict > 0;
  const earlier = verdicts.filter((verdict) => verdict.job.id !== job?.id);
  return isConflict && earlier.some((verdict) => verdict.job.guarantee.kind !== 'receipts');
}
