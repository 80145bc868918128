// What a source server's answers mean for the user.
import type { Resource } from '../../fhir/resource';
import { describeOutcome, reportsError, type Finding } from '../../fhir/wording';
import type { Absence, SourcePage } from './source';

export function pageOf(...findings: Finding[]): SourcePage {
  return { entries: [], findings };
}

export function describeAbsence({ address, refusal }: Absence): Finding {
  return { kind: 'unreadable', subject: address, detail: refusal ?? 'The source does not have it.' };
}

export function describeSkipped(subject: string, limit: number): Finding {
  const detail = `The limit of ${limit} was reached before its turn, so it is not read. Raise or clear the limit, or copy it in a job of its own.`;
  return { kind: 'warning', subject, detail };
}

export function quoteOutcome(subject: string, outcome: Resource): Finding {
  return {
    kind: reportsError(outcome) ? 'unreadable' : 'warning',
    subject,
    detail: `The source says: ${describeOutcome(outcome) ?? 'nothing readable'}`,
  };
}
