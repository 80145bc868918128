import type { Outcome } from '../../engine/job/journal';
import type { Action } from '../../engine/plan/decide';
import { nameOf, shortNameOf, type ResourceSummary } from '../../engine/plan/head';
import { parseBody } from '../../engine/stage/bodies';
import { findFinding } from '../../engine/store/findings';
import { loadJob } from '../../engine/store/jobs';
import { loadStaged } from '../../engine/store/roster';
import type { Store } from '../../engine/store/store';
import { withId } from '../../fhir/resource';
import { compareTexts, type MarkedText } from './comparison';
import { readTypeIndex } from './members';
import { foreseeRewriting, type RewrittenLink } from './rewriting';

export interface MemberDetail {
  name: string;
  action: Action;
  /** Why it is part of the job. */
  why: string;
  /** Why the plan does not write it. */
  obstacle?: string;
  outcome?: Pick<Outcome, 'status' | 'reference' | 'reason'>;
  links: RewrittenLink[];
  before: MarkedText;
  /** Absent if the plan does not write it. */
  after?: MarkedText;
}

const MOST_LINKS = 200;

export async function describeMember(
  store: Store,
  jobId: string,
  type: string,
  place: number,
): Promise<MemberDetail | undefined> {
  const [item] = await readTypeIndex(store, jobId, type, place, 1);
  if (!item) return undefined;
  const [node, action, chunk, slot, referrerChunk, referrerSlot = 0] = item;
  const [summaries, bodies] = await loadStaged(store, jobId, chunk);
  const [summary, body] = [summaries[slot], bodies[slot]];
  if (!summary || body === undefined) return undefined;
  const job = await loadJob(store, jobId);
  const [referrers] = referrerChunk === undefined ? [] : await loadStaged(store, jobId, referrerChunk);

  const rewriting = await foreseeRewriting(store, job, node, body);
  const obstacle =
    action === 'hold' || action === 'conflict'
      ? await findFinding(store, jobId, action === 'hold' ? 'held-back' : 'conflict', nameOf(summary))
      : undefined;
  const outcome = rewriting?.outcome;
  return {
    name: shortNameOf(summary),
    action,
    why: explainInclusion(summary, referrers?.[referrerSlot]),
    obstacle: obstacle?.detail,
    outcome: outcome && { status: outcome.status, reference: outcome.reference, reason: outcome.reason },
    links: rewriting?.links.slice(0, MOST_LINKS) ?? [],
    ...compareTexts(
      withId(parseBody(body), summary.id),
      rewriting && withId(rewriting.resource, rewriting.id),
    ),
  };
}

function explainInclusion(
  { origin, position, purpose }: ResourceSummary,
  referrer: ResourceSummary | undefined,
): string {
  if (referrer) return `It was pulled in, because ${nameOf(referrer)} refers to it.`;
  if (origin) {
    const place = position === undefined ? 'in' : `${origin.unit ?? 'entry'} ${position} of`;
    return `It is ${place} ${origin.name}, which you chose.`;
  }
  return purpose === 'chosen'
    ? 'The source gave it in answer to your search.'
    : 'It was pulled in, because a copy of another resource refers to it.';
}
