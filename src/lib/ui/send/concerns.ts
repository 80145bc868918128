// What a clinician has to know of a job, in plain words: before it starts, and in its record.
import type { Remote } from 'comlink';
import type { Engine } from '$lib/engine';
import { hasEnded, type Job } from '$lib/engine/job/job';
import { targetShortfalls } from '$lib/engine/job/shortfalls';
import type { Conflict } from '$lib/engine/plan/plan';
import type { ListItem, ListKind } from '$lib/engine/report/listing';
import { countKind, kindOf } from '$lib/fhir/kinds';
import { isResourceName } from '$lib/fhir/resource';
import type { Finding } from '$lib/fhir/wording';
import { progressOfWriting } from '../job/progress';
import { countOf, isText } from '../words';
import { boxesOf, opensAll, opensAny, tickedIn, BOXES } from './boxes';

export interface Facts {
  job: Job;
  /** The destination's. */
  name: string;
  warnings: Array<ListItem & Pick<Finding, 'gap'>>;
  unreadable: ListItem[];
}

const HELD_BACK = 'Each refers to something that could not be read or sent, such as a clinician or a visit.';
const UNNAMED = 'Some of the record';
const ASK_SUPPORT = 'Ask your IT support, or send that another way.';

/** A warning of each kind has to be seen, however many of another come before it. */
const MOST_ITEMS = 10_000;

export async function readFacts(engine: Remote<Engine>, job: Job, name: string): Promise<Facts> {
  const list = (kind: ListKind): Promise<ListItem[]> => engine.list(job.id, kind, MOST_ITEMS);
  return { job, name, warnings: await list('warning'), unreadable: await list('unreadable') };
}

/** Why a planned job must not be started from this page, whatever the user would answer. */
export function findObstacle({ job, name }: Facts): string | undefined {
  const { keptOut, totals, types = [] } = job.preview ?? {};
  if (keptOut)
    return `This patient has withdrawn from ${name}, so their record is not sent there. Ask whoever looks after that consent.`;
  if (job.weakness)
    return `${name} has been given data that does not identify patients, and this record does. Check the destination with your IT support.`;
  if (!totals || totals.conflict + totals.hold > 0) return undefined;
  if (types.every(({ type }) => boxesOf(type).length === 0))
    return 'There is nothing to send: the EHR gave none of what you ticked for this patient.';
  return totals.create + totals.update === 0
    ? `There is nothing to send: ${name} already has all that the EHR gave of what you ticked.`
    : undefined;
}

/** The open question of who the patient is at the destination. An edit on both sides leaves no doubt of that. */
export function findDoubt({ preview }: Job): Conflict | undefined {
  return preview?.conflicts?.find(
    ({ name, kind, choice }) => name.startsWith('Patient/') && kind !== 'edited' && !choice,
  );
}

/** All that has to be read before the job starts. Doubts about who the patient is are asked apart. */
export function listConcerns(facts: Facts, targetScopes: string[] | undefined): string[] {
  const { job, name, warnings } = facts;
  const { otherPatients, totals, leftOut = [] } = job.preview ?? {};
  const { conflict = 0, hold = 0, update = 0 } = totals ?? {};
  // The whole record is held back until that is answered.
  const isPatientInDoubt = findDoubt(job) !== undefined;
  const concerns = [
    otherPatients &&
      `This record refers to ${countOf(otherPatients.count, 'other patient')}. Their own data is not sent, and the links to them are taken out. Free text may still name them.`,
    ...listGaps(facts),
    !isPatientInDoubt &&
      conflict > 0 &&
      `Will not be sent: ${countBy(job, 'conflict')}. ${name} has another version, and Ferry cannot tell which is right. Theirs stays as it is.`,
    !isPatientInDoubt && hold > 0 && `Will not be sent: ${countBy(job, 'hold')}. ${HELD_BACK}`,
    update > 0 &&
      leftOut.some(({ links }) => links > 0) &&
      `This changes what ${name} got earlier: ${countBy(job, 'update')}. Any links from there to what is now unticked are taken out.`,
    targetScopes &&
      targetShortfalls(job, targetScopes).length > 0 &&
      `Your sign-in at ${name} does not allow all that this needs, so some or all of it may be refused.`,
    job.preview?.doubled?.length && `${name} already has some of this, and would have it twice.`,
    ...warnings.map(({ detail = '', gap }) => !gap && explainWarning(detail, facts)),
  ];
  return [...new Set(concerns.filter(isText))];
}

/** Warnings are told apart by their text. One that is not known here still stops the job, in general words. */
function explainWarning(detail: string, { job, name }: Facts): string | undefined {
  if (job.preview?.doubtfulMatch && detail.includes('Check that they are one person')) return undefined;
  if (/about other patients|not about the patient asked for/.test(detail))
    return 'The EHR also gave data about other patients. That is not sent.';
  if (detail.includes('has a record on the target already'))
    return `${name} has entries of its own for this patient. Yours are added beside them, and some may say the same in other words.`;
  if (detail.includes('has the same identifier and other content'))
    return `${name} has its own version of some entries, which differs from the EHR's. Its version stays.`;
  if (detail.includes('has another name or code'))
    return `${name} knows a clinician or place in this record by the same number, but under another name. The record will refer to theirs.`;
  if (detail.includes('was deleted on the target'))
    return `This patient was deleted at ${name}, perhaps because they withdrew their consent. Sending puts them back.`;
  if (detail.includes('has changed too much'))
    return `${name} had this patient, but Ferry no longer recognizes them there. Sending adds them as a new patient.`;
  if (detail.includes('labelled as de-identified'))
    return `${name} holds data that does not identify patients, and this record does. Check that it is meant to go there.`;
  return 'Ferry has a technical warning about this record. Your IT support can read it under "Details for IT support".';
}

/** What the EHR did not give, or may not have. */
export function listGaps({ job, unreadable }: Facts): string[] {
  const [ticked, signIns] = [tickedIn(job.recipe), job.sourceScopes ?? []];
  const offered = job.servers?.source?.types ?? [];
  const barred = BOXES.filter((box) =>
    signIns.some((granted) =>
      ticked.includes(box) ? !opensAll(granted, box, offered) : !opensAny(granted, box),
    ),
  ).filter((box) => ticked.includes(box) || hasEnded(job));
  const labelsOf = (types: string[]): string[] =>
    types.flatMap((type) => {
      if (!isResourceName(type) || ['Resource', 'Patient', 'Whole'].includes(type)) return UNNAMED;
      const boxes = boxesOf(type).filter((box) => ticked.includes(box));
      return boxesOf(type).length === 0 ? kindOf(type).label : boxes.map(({ label }) => label);
    });
  const forbidden = barred.map(({ label }) => label);
  const subjects = unreadable.map(({ subject }) => /^\w*/.exec(subject)?.[0] ?? '');
  // The names of what was not read may have been erased, and their number has not.
  const isUnlisted = (job.findings.unreadable ?? 0) > unreadable.length;
  const unread = labelsOf([...subjects, ...(isUnlisted ? ['Resource'] : [])]).filter(
    (one) => !forbidden.includes(one),
  );
  const known = [...forbidden, ...unread];
  // A source that leaves out what is forbidden may remark on that, without naming it.
  const unsure = labelsOf(job.gaps ?? []).filter(
    (one) => !known.includes(one) && (one !== UNNAMED || known.length === 0),
  );
  const sentences: Array<[string, string[], string]> = [
    ['The EHR does not let Ferry read, or not in full', forbidden, ASK_SUPPORT],
    ['Could not be read from the EHR, or not in full', unread, 'Try again later, or send that another way.'],
    [
      'May be incomplete, as the EHR may hold more than it gave',
      unsure,
      'Compare what arrives with the chart.',
    ],
  ];
  return sentences.flatMap(([start, labels, advice]) =>
    labels.length > 0 ? `${start}: ${[...new Set(labels)].join(', ')}. ${advice}` : [],
  );
}

/** What an ended job was to send, and did not deliver whole. */
export function listLosses(job: Job, name: string): string[] {
  const { tally, preview, inFlight = 0, tallyByType = {} } = job;
  const { done, total } = progressOfWriting(job);
  const missing = describeCounts(
    (preview?.types ?? []).map(({ type, create, update, hold, conflict }) => [
      type,
      create + update + hold + conflict - (tallyByType[type]?.written ?? 0),
    ]),
  );
  const entries = (count: number): string => countOf(count, 'item');
  const [heldBack, unsure] = [tally['held-back'] + (preview?.totals.hold ?? 0), tally.unknown + inFlight];
  const conflicts = preview?.totals.conflict ?? 0;
  return [
    missing && `${unsure > 0 ? 'Not known to have arrived' : 'Did not arrive'}: ${missing}.`,
    tally.refused > 0 &&
      `${name} refused ${entries(tally.refused)}. If trying again does not help, ask your IT support.`,
    heldBack > 0 && `Ferry held back ${entries(heldBack)}. ${HELD_BACK} ${ASK_SUPPORT}`,
    conflicts > 0 &&
      `${name} keeps its own version of ${entries(conflicts)}. Tell them if the EHR's is the right one.`,
    tally.incomplete > 0 && `Some links are missing in ${entries(tally.incomplete)}. Ask your IT support.`,
    !!job.findings.unlinked &&
      'Some links were taken out, which led to another patient or to what could not be read. Check that the items below still say enough.',
    unsure > 0 &&
      `${name} did not confirm ${entries(unsure)}. Ask them what they have, before you send that another way.`,
    total - done - inFlight > 0 &&
      'Sending stopped before the end. Send again: what has arrived is not sent twice.',
  ].filter(isText);
}

function countBy({ preview }: Job, action: 'conflict' | 'hold' | 'update'): string {
  return describeCounts((preview?.types ?? []).map((counts) => [counts.type, counts[action]]));
}

/** Such as `2 conditions, 1 procedure`. */
function describeCounts(counts: Array<[type: string, count: number]>): string {
  return counts.flatMap(([type, count]) => (count > 0 ? countKind(kindOf(type), count) : [])).join(', ');
}
