import type { RequestError } from '../../../client/errors';
import { printJson } from '../../../fhir/json';
import { isResource } from '../../../fhir/resource';
import type { IntentItem, Outcome } from '../../job/journal';

/** Why a resource does not count as written. */
export interface Miss {
  status: 'refused' | 'unknown';
  reason: string;
  answer?: string;
}

const MAX_ANSWER_LENGTH = 20_000;

export function refusedBy({ message, reply: { body } }: RequestError): Miss {
  const answer = isResource(body, 'OperationOutcome') ? printJson(body) : undefined;
  return { status: 'refused', reason: message, answer: answer?.slice(0, MAX_ANSWER_LENGTH) };
}

export function outcomeOfMiss(item: IntentItem, miss: Miss): Outcome {
  const { node, name, existing, replaces, outcome, before } = item;
  if (!outcome.revises) return { node, name, ...miss };
  // The copy that this was to complete is on the target all the same.
  const reason = `It may lack the links that close its cycle. ${miss.reason}`;
  const copy = { ...outcome, ...existing, ...before, looseDigest: replaces };
  return { node, name, ...copy, ...miss, status: 'incomplete', reason };
}
