import type { Job } from '../job/job';
import type { Outcome } from '../job/journal';
import type { ListItem, ListKind } from './listing';

export interface ProblemList {
  kind: ListKind;
  count: number;
  /** How many of them the browser no longer has the text of. */
  unlisted: number;
  items: Array<{ subject: string; reason: string }>;
}

export type ProblemsByPart = Record<'transfer' | 'verify' | 'undo', ProblemList[]>;

/** All other kinds are reported, so that a new one is not left out unnoticed. */
const HARMLESS: ListKind[] = [
  'created',
  'updated',
  'skipped',
  'attached',
  'pulled-in',
  'cycle',
  'copies',
  'notice',
];

export async function listProblems(
  job: Job,
  inFlight: Outcome[],
  list: (kind: ListKind) => Promise<ListItem[]>,
): Promise<ProblemsByPart> {
  const problems: ProblemsByPart = { transfer: [], verify: [], undo: [] };
  const counted: Array<Partial<Record<ListKind, number>>> = [
    job.tally,
    job.findings,
    { unknown: inFlight.length },
  ];
  const kinds = new Set(counted.flatMap((counts) => Object.keys(counts) as ListKind[]));
  for (const kind of [...kinds].sort()) {
    const count = counted.reduce((sum, counts) => sum + (counts[kind] ?? 0), 0);
    if (count === 0 || HARMLESS.includes(kind)) continue;
    // The target's whole answer stays out, since it may quote more of a resource than the reason does.
    const items = (await list(kind)).map(({ subject, detail = '' }) => ({ subject, reason: detail }));
    if (kind === 'unknown')
      items.push(...inFlight.map(({ name = '', reason = '' }) => ({ subject: name, reason })));
    problems[partOf(kind)].push({ kind, count, unlisted: Math.max(count - items.length, 0), items });
  }
  return problems;
}

function partOf(kind: ListKind): keyof ProblemsByPart {
  if (kind.startsWith('verify-')) return 'verify';
  return kind.startsWith('undo-') ? 'undo' : 'transfer';
}
