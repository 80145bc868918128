import { canRetry, type Job } from '$lib/engine/job/job';
import { LIST_TITLES } from '$lib/engine/job/titles';
import { knockOnIn } from '$lib/engine/plan/knock-ons';
import type { ListKind } from '$lib/engine/report/listing';

/** `again` is how the user gets another try, as the job stands. */
type Advice = (context: { cause: string; job: Job; again: string }) => string;

const ADVICE: Record<KindIn<'problems'> | KindIn<'verification'> | KindIn<'undo'> | 'invalid', Advice> = {
  unreadable: ({ again }) => `Mend what is named, and ${again}. Until then it is not copied.`,
  warning: ({ job }) => {
    // Each of a withdrawal's warnings says what to do.
    if (job.recipe.withdraw) return '';
    return job.state === 'planned'
      ? 'Check that this is what you mean. A warning does not stop the transfer.'
      : 'Check on the target that this is what you meant.';
  },
  unknown: () => 'Look for them on the target, then settle them with the button below.',
  refused: adviseOnRefusal,
  unsent: ({ cause, again }) =>
    cause ? `To send them, ${again}.` : `Remove the cause of the failure, and ${again}.`,
  incomplete: ({ job, again }) =>
    `Mend what they refer to, and ${canRetry(job) ? 'retry' : again}. That adds the links.`,
  'not-deleted': ({ again }) =>
    `Remove the reason given and ${again}, or delete them on the target yourself.`,
  leak: ({ cause }) =>
    cause.includes('taken out')
      ? 'Mend it in the source if you can: a name or number stands where none belongs.'
      : 'Check whether your rules are meant to keep it.',
  doubled: ({ job }) =>
    `To have each only once, undo this job, run it again${job.recipe.selection.shard ? ' without a shard' : ''}, and press "Use the target's own" in its preview.`,
  conflict: adviseOnConflict,
  overwrite: () =>
    'Check that the target can lose what it holds there. Undo brings it back only if the target keeps a history.',
  reset: () =>
    'What the target has there is replaced. Undo brings it back only if the target keeps a history.',
  missing: adviseOnUnresolved,
  'held-back': (context) => {
    const { cause, again } = context;
    const knockOn = knockOnIn(cause);
    if (knockOn === 'referentInConflict') return 'They follow once a side of that conflict is chosen.';
    if (knockOn === 'referentHeldBack') return 'They follow once what they refer to is mended.';
    if (knockOn) return 'They follow once what they refer to has arrived.';
    if (cause.includes('A bundle is unpacked'))
      return 'To write them without that link, choose Unlink at the preview. A document or message can also be stored whole, under Options.';
    if (cause.includes('is on another server'))
      return 'Say at the preview whether these files come from that server.';
    if (/leak check|\b[Rr]ules?\b/.test(cause))
      return `If the rules are at fault, mend them, choose their file anew and ${again}.`;
    if (cause.includes('which is missing')) return adviseOnUnresolved(context);
    return `Mend them in the source, and ${again}.`;
  },
  'other-patient': ({ job }) =>
    job.recipe.options.includeOtherPatients
      ? 'Check that their data may go to this target.'
      : 'To copy the linked data too, tick that at the preview. For a whole record, add its line to the search.',
  unlinked: ({ cause, again }) =>
    cause.includes('another patient')
      ? 'Nothing about other patients is sent, unless you choose so at the preview.'
      : `To keep the links, add what they refer to and ${again}.`,
  invalid: ({ again }) =>
    `Mend them in the source and ${again}. The Inspect page shows where in a resource each fault is.`,
  'verify-different': ({ job }) =>
    job.state === 'undone'
      ? 'Open each, and see in its history who has written it. What the undo left, it lists with the reason.'
      : 'Open each, and see in its history whether someone edited it or the target changed it on arrival.',
  'verify-missing': ({ job, again }) =>
    job.state === 'undone'
      ? 'What the undo left, it lists with the reason. Anything else was deleted after it.'
      : `To put them back, ${again}.`,
  'verify-unreadable': () => 'Check that your sign-in may read them, and verify again.',
  'verify-dangling': () => 'Copy what is missing again, or mend the references on the target.',
  'undo-left': () => 'Remove the reason given, and undo again.',
};

/** What to do next about the problems of one cause. */
export function adviseOn(job: Job, kind: ListKind, cause: string): string | undefined {
  const advice: Record<string, Advice> = ADVICE;
  return advice[kind.startsWith('invalid-') ? 'invalid' : kind]?.({ cause, job, again: anotherTry(job) });
}

function anotherTry({ state, recipe: { options, withdraw }, target }: Job): string {
  if (state === 'planned') return 'preview again';
  if (withdraw) return 'withdraw the patient again under Your data';
  // Without linkage, a second run does not know what this one wrote.
  return options.linkage || target === ''
    ? 'run the transfer again'
    : 'undo this job before you run it again';
}

/** Most conflicts are a doubt about whose resource the target holds, so deleting it could destroy another patient's. */
function adviseOnConflict({ cause, job, again }: Parameters<Advice>[0]): string {
  if (cause.includes('which linkage does not know'))
    return `To keep the earlier record whole, leave these as they are. To have them in the new one instead, delete their copies on the target, and ${again}.`;
  if (/already holds|stands for another resource/.test(cause))
    return 'Choose assigned or derived ids under Options, which leave alone what the target holds.';
  if (job.state !== 'planned') return `To see both sides and choose between them in the preview, ${again}.`;
  return "Look at what the target holds, and do not delete it unless you know it to be this resource's copy: it may be another patient's.";
}

function adviseOnUnresolved({ job, again }: Parameters<Advice>[0]): string {
  const { source, selection } = job.recipe;
  let remedy = 'Check that the source has what is missing and lets you read it';
  if (source.files) remedy = 'Add the files that hold what is missing';
  else if (!selection.fetchMissing) remedy = 'Turn on the fetching of missing references under Options';
  return `${remedy}, and ${again}.${job.state === 'planned' ? ' Or choose above what becomes of such references.' : ''}`;
}

function adviseOnRefusal({ cause, job, again }: Parameters<Advice>[0]): string {
  const retry = canRetry(job) ? 'retry' : again;
  // Helios answers 400 to any failed transaction, and gives the entry's own status in words.
  const status = (/failed with status (\d{3})/.exec(cause) ?? /answered (\d{3})/.exec(cause))?.[1] ?? '';
  if (['401', '403'].includes(status)) return `Sign in with the right to write them, and ${retry}.`;
  if (['404', '405'].includes(status)) return `Ask whether the target takes this type. If it does, ${retry}.`;
  if (['409', '412'].includes(status))
    return `The target holds something that clashes with them. Look at that, then ${again}.`;
  if (status === '413') return `Have the target's limit on the size of a request raised, and ${retry}.`;
  if (status.startsWith('5'))
    return `The fault is in the target. See its log, and ${retry} once it is mended.`;
  return canRetry(job)
    ? 'Correct each here, or mend the rule on the target, and retry.'
    : `Mend them in the source, and ${again}.`;
}

const GROUPS = {
  problems: [
    'unreadable',
    'warning',
    'unknown',
    'refused',
    'unsent',
    'incomplete',
    'not-deleted',
    'doubled',
    'conflict',
    'overwrite',
    'reset',
    'missing',
    'leak',
    'held-back',
    'other-patient',
    'unlinked',
  ],
  invalid: [
    'invalid-required',
    'invalid-cardinality',
    'invalid-choice',
    'invalid-format',
    'invalid-code',
    'invalid-reference',
    'invalid-unknown',
  ],
  details: ['attached', 'pulled-in', 'cycle', 'copies'],
  written: ['corrected', 'created', 'updated', 'deleted'],
  verification: ['verify-different', 'verify-missing', 'verify-unreadable', 'verify-dangling'],
  undo: ['undo-left'],
} as const satisfies Record<string, ListKind[]>;

const FORESEEN: Partial<Record<ListKind, string>> = {
  doubled: 'On the target already',
  'not-deleted': 'Will not be deleted',
};

const HANDED_OVER: Partial<Record<ListKind, string>> = {
  refused: 'Not imported',
  incomplete: 'Imported in part',
};

export type ListGroup = keyof typeof GROUPS;
type KindIn<Group extends ListGroup> = (typeof GROUPS)[Group][number];

/** A group's lists, less those that a preview shows beside their choices. */
export function kindsOf(job: Job, group: ListGroup): ListKind[] {
  const hasOwnPlace = (kind: ListKind): boolean =>
    job.state === 'planned' &&
    (kind === 'doubled' || (kind === 'conflict' && !!job.preview?.conflicts?.length));
  return GROUPS[group].filter((kind) => !hasOwnPlace(kind));
}

export function describeList(job: Job, kind: ListKind): { title: string; total: number } {
  const counts: Array<Partial<Record<ListKind, number>>> = [job.findings, job.tally];
  const special = job.state === 'planned' ? FORESEEN : job.handOver && HANDED_OVER;
  return {
    title: special?.[kind] ?? LIST_TITLES[kind],
    total: counts.reduce((sum, count) => sum + (count[kind] ?? 0), 0),
  };
}
