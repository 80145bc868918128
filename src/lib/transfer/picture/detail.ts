import { parseJson } from '../../fhir/json';
import type { Resource } from '../../fhir/resource';
import { at } from '../../plan/collections';
import type { Action } from '../../plan/decide';
import { nameOf, type Head } from '../../plan/head';
import { loadOutcomes } from '../../store/checkpoints';
import type { Database } from '../../store/database';
import { findFinding } from '../../store/findings';
import { loadJob } from '../../store/jobs';
import type { Job, Outcome } from '../../store/records';
import { loadHeads } from '../../store/roster';
import { loadBodies } from '../../store/staged';
import { compareTexts, type MarkedText } from './comparison';
import { readRoster } from './members';
import { foreseeRewriting } from './rewriting';

export interface MemberDetail {
  name: string;
  action: Action;
  /** Why it is part of the job. */
  why: string;
  /** Why the plan does not write it. */
  obstacle?: string;
  outcome?: Pick<Outcome, 'status' | 'reference' | 'reason'>;
  before: MarkedText;
  /** Absent if the plan does not write it. */
  after?: MarkedText;
}

export async function describeMember(
  db: Database,
  jobId: string,
  type: string,
  place: number,
): Promise<MemberDetail | undefined> {
  const [item] = await readRoster(db, jobId, type, place, 1);
  if (!item) return undefined;
  const [node, action, chunk, slot, referrerChunk, referrerSlot = 0] = item;
  const head = (await loadHeads(db, jobId, chunk))[slot];
  if (!head) return undefined;
  const job = await loadJob(db, jobId);
  const name = nameOf(head);
  const referrer =
    referrerChunk === undefined ? undefined : (await loadHeads(db, jobId, referrerChunk))[referrerSlot];
  const body = at(await loadBodies(db, jobId, chunk), slot);
  const read = (): Resource => parseJson(body) as Resource;

  const rewriting = await foreseeRewriting(db, job, node, read());
  const obstacle =
    action === 'hold' || action === 'conflict'
      ? await findFinding(db, jobId, action === 'hold' ? 'held-back' : 'conflict', name)
      : undefined;
  const outcome = (await loadOutcomes(db, jobId, (other) => other.node === node)).get(node);
  return {
    name,
    action,
    why: explainInclusion(job, head, referrer),
    obstacle: obstacle?.detail,
    outcome: outcome && { status: outcome.status, reference: outcome.reference, reason: outcome.reason },
    ...compareTexts(withId(read(), head.id), rewriting && withId(rewriting.resource, rewriting.id)),
  };
}

function explainInclusion({ source }: Job, { origin, purpose }: Head, referrer: Head | undefined): string {
  if (referrer) return `It was pulled in, because ${nameOf(referrer)} refers to it.`;
  if (origin && source.kind === 'files') return `It is in ${origin.name}, which you chose.`;
  return purpose === 'chosen'
    ? 'The source gave it in answer to your search.'
    : 'It was pulled in, because a copy of another resource refers to it.';
}

function withId({ resourceType, ...content }: Resource, id: string | undefined): Resource {
  return { resourceType, ...(id !== undefined && { id }), ...content };
}
