import type { Job } from '$lib/engine/job/job';
import type { Preview } from '$lib/engine/plan/plan';
import type { Box, Point } from '$lib/services/picture/layout';
import { hasStarted } from '../job/progress';
import { formatCount } from '../words';

export type TypeCounts = Preview['types'][number];

/** In pixels, at the boxes' own size of text. */
const BOX = { height: 44, padding: 34, letter: 7.2, smallLetter: 6.3 };

export function totalOf({ create, update, skip, conflict, hold }: TypeCounts): number {
  return create + update + skip + conflict + hold;
}

/** Wide enough for the type, and for the longest that its count will be. */
export function boxOf(counts: TypeCounts): Box {
  const { type, hold, conflict, skip } = counts;
  const digits = formatCount(totalOf(counts)).length;
  const longestCount = 2 * digits + 4 + (hold + conflict + skip > 0 ? 9 : 0);
  const text = Math.max(type.length * BOX.letter, longestCount * BOX.smallLetter);
  return { type, width: Math.ceil(text + BOX.padding), height: BOX.height };
}

export interface Fill {
  text: string;
  /** Shares of the type's resources. */
  arrived: number;
  failed: number;
}

/** What is unchanged is on the target from the start, and what is held back never gets there. */
export function fillOf(job: Job, counts: TypeCounts): Fill {
  const { written = 0, failed = 0 } = job.tallyByType?.[counts.type] ?? {};
  const [total, left] = [totalOf(counts), counts.hold + counts.conflict];
  const shares = { arrived: (written + counts.skip) / total, failed: (failed + left) / total };
  if (hasStarted(job))
    return { text: `${formatCount(written + counts.skip)} of ${formatCount(total)}`, ...shares };
  const toWrite = counts.create + counts.update;
  const text =
    toWrite === total ? formatCount(total) : `${formatCount(toWrite)} of ${formatCount(total)} to write`;
  return { text, ...shares };
}

/** The points come in pairs, with a level line within each and a curve from one to the next. */
export function pathOf(points: Point[]): string {
  const steps = points.map(([x, y], place) => {
    const [lastX, lastY] = points[place - 1] ?? [];
    if (lastX === undefined) return `M${x} ${y}`;
    const middle = (lastX + x) / 2;
    return place % 2 === 1 ? `L${x} ${y}` : `C${middle} ${lastY} ${middle} ${y} ${x} ${y}`;
  });
  return steps.join('');
}
