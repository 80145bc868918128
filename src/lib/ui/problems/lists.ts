import type { Job } from '$lib/engine/job/job';
import type { ListKind } from '$lib/engine/report/listing';
import type { ProblemKind } from '$lib/fhir/model/check-values';

const GROUPS = {
  problems: {
    unreadable: 'Could not be read',
    warning: 'Warnings',
    unknown: 'Outcome unknown',
    refused: 'Refused by the target',
    unsent: 'Not sent',
    incomplete: 'Written without some links',
    conflict: 'Conflicts',
    overwrite: 'To be overwritten on the target',
    missing: 'Missing',
    'held-back': 'Held back',
    'other-patient': 'Other patients',
    unlinked: 'Unlinked',
  },
  invalid: {
    'invalid-required': 'Required elements left out',
    'invalid-cardinality': 'Lists and single values mixed up',
    'invalid-choice': 'More than one choice',
    'invalid-format': 'Wrong types or formats',
    'invalid-code': 'Codes not allowed',
    'invalid-reference': 'References to the wrong thing',
    'invalid-unknown': 'Unknown elements or types',
  } satisfies Record<`invalid-${ProblemKind}`, string>,
  details: {
    skipped: 'Files that are not FHIR data',
    attached: 'Found on the target',
    'pulled-in': 'Pulled in because something refers to it',
    cycle: 'Cycles',
    copies: 'Repeated in the input',
    notice: 'Notices',
  },
  written: { corrected: 'Corrections that you saved', created: 'Created', updated: 'Updated' },
  verification: {
    'verify-different': 'Different on the target',
    'verify-missing': 'No longer on the target',
    'verify-unreadable': 'Not compared',
    'verify-dangling': 'Referred to, and not found',
  },
  undo: { 'undo-left': 'Left on the target' },
} satisfies Record<string, Partial<Record<ListKind, string>>>;

const HANDED_OVER: Partial<Record<ListKind, string>> = {
  refused: 'Not imported',
  incomplete: 'Imported in part',
};

export type ListGroup = keyof typeof GROUPS;
export type ProblemListKind = { [Group in ListGroup]: keyof (typeof GROUPS)[Group] }[
  'problems' | 'invalid' | 'verification' | 'undo'];

export interface List {
  kind: ListKind;
  title: string;
  total: number;
}

/** Those of a group that have anything in them. */
export function listsOf(job: Job, group: ListGroup): List[] {
  const counts: Array<Partial<Record<ListKind, number>>> = [job.findings, job.tally];
  return (Object.entries(GROUPS[group]) as Array<[ListKind, string]>)
    .map(([kind, title]) => ({
      kind,
      title: (job.handOver && HANDED_OVER[kind]) ?? title,
      total: counts.reduce((sum, count) => sum + (count[kind] ?? 0), 0),
    }))
    .filter(({ total }) => total > 0);
}
