// What the app and the command call each of a job's lists.
import type { FindingKind } from '../../fhir/wording';
import type { OutcomeStatus } from './journal';

/** In the order of a report: a list of causes comes before the list of their effects. */
export const LIST_TITLES: Record<FindingKind | OutcomeStatus, string> = {
  unreadable: 'Could not be read',
  warning: 'Warnings',
  unknown: 'Outcome unknown',
  refused: 'Refused by the target',
  unsent: 'Not sent',
  incomplete: 'Written without some links',
  conflict: 'Conflicts',
  overwrite: 'To be overwritten on the target',
  reset: 'Different on the target, and reset',
  missing: 'Missing',
  leak: 'Found by the leak check',
  'held-back': 'Held back',
  'other-patient': 'Other patients',
  unlinked: 'Unlinked',
  doubled: 'On the target already, and copied again',
  matched: "Matched with the target's own",
  withdrawn: 'Withdrawn, and kept out',
  'left-out': 'Left out by name or label',

  'invalid-required': 'Required elements left out',
  'invalid-cardinality': 'Lists and single values mixed up',
  'invalid-choice': 'More than one choice',
  'invalid-format': 'Wrong types or formats',
  'invalid-code': 'Codes not allowed',
  'invalid-reference': 'References to the wrong thing',
  'invalid-unknown': 'Unknown elements or types',

  skipped: 'Files that are not FHIR data',
  attached: 'Found on the target',
  'pulled-in': 'Pulled in because something refers to it',
  cycle: 'Cycles',
  copies: 'Repeated in the input',
  notice: 'Notices',

  corrected: 'Corrections that you saved',
  created: 'Created',
  updated: 'Updated',

  departed: 'No longer in the selection, and staying',
  deletion: 'To be deleted',
  deleted: 'Deleted',
  'not-deleted': 'Could not be deleted',

  'verify-different': 'Different on the target',
  'verify-missing': 'No longer on the target',
  'verify-unreadable': 'Not compared',
  'verify-dangling': 'Referred to, and not found',
  'undo-left': 'Left on the target',
};
