// The leak check in a job. Staging notes the people, a revision looks for them, and each plan says what follows.
import { uuidIn } from '../../fhir/reference';
import type { Resource } from '../../fhir/resource';
import { listFew } from '../../fhir/wording';
import { visitPeople, type Person } from '../deidentify/leak-people';
import { LeakChecker, type Outgoing } from '../deidentify/leaks';
import { patientNamedBy } from '../deidentify/patients';
import type { LeakCheck, LeakOutcome } from '../job/facts';
import { compareText, getOrAdd } from '../plan/collections';
import type { Matched } from '../plan/decide';
import type { Leak, ResourceSummary } from '../plan/summary';
import { deidentificationOf, shiftOf, type LeakKind } from '../recipe/recipe';
import type { Run } from '../run/run';
import { addFindings } from '../store/jobs';
import { readRows } from '../store/store';
import type { Revision } from './revise';

/** `holder` is the digest of the resource that the person stands in. */
type NotedPerson = [person: Person, holder?: string];

/** What a subject's `urn:uuid:` may turn out to be, apart from a patient. */
const OTHER_SUBJECTS = new Set([
  'Group',
  'Device',
  'Location',
  'Organization',
  'Practitioner',
  'PractitionerRole',
]);

/** Adds the people in a source's resource to its chunk's list. */
export function notePeople(people: string[], given: Resource, summary: ResourceSummary): void {
  visitPeople(given, summary, (person, isHeld) => {
    const noted = JSON.stringify((isHeld ? [person, summary.digest] : [person]) satisfies NotedPerson);
    // A record's resources all mention one patient.
    if (people.at(-1) !== noted) people.push(noted);
  });
}

export async function checkLeaks(run: Run): Promise<Revision> {
  const { job } = run;
  const how = deidentificationOf(job.recipe);
  if (!how) return () => false;
  const setting = {
    definitions: await run.definitions(),
    hash: await run.hash(),
    now: job.createdAt,
    isInJob: true,
  };
  const checker = new LeakChecker(how, setting, shiftOf(job.recipe) !== undefined);
  const count = await addPeople(run, checker);
  await dropTellingTitle(run, checker);
  await run.update({ leakCheck: { patients: count, resources: 0, findings: [], totals: noTotals() } });

  return ({ summary, json, resource }) => {
    const outgoing = outgoingOf(summary);
    if (!summary.leaks && !checker.mayLeak(json, outgoing)) return false;
    // An interrupted pass has taken these out already, and the rest is found again.
    const earlier = summary.leaks?.filter(({ isTakenOut }) => isTakenOut) ?? [];
    const leaks = [...earlier, ...checker.check(resource(), outgoing)];
    if (leaks.length === 0 && !summary.leaks) return false;
    summary.leaks = leaks;
    return true;
  };
}

/** A job's name outlasts what the job erases at its end, so it must tell of none of the job's people. */
async function dropTellingTitle(run: Run, checker: LeakChecker): Promise<void> {
  const { title, ...recipe } = run.job.recipe;
  if (title === undefined || !checker.tellsOfAnyone(title)) return;
  const detail = 'It may tell of a patient, so this job, which de-identifies, does not keep it.';
  await addFindings(run.store, run.job.id, 'collect', [
    { kind: 'notice', subject: "The job's name", detail },
  ]);
  await run.update({ recipe });
}

/** Tells the checker of all the people that staging has noted. Gives the number of patients. */
async function addPeople({ store, job, signal }: Run, checker: LeakChecker): Promise<number> {
  const [patients, known, others] = [new Set<string>(), new Set<string>(), new Set<string | undefined>()];
  const mentions = new Set<string>();
  for await (const { items, people = [] } of readRows(store.summaries, { jobId: job.id })) {
    signal.throwIfAborted();
    for (const { type, fullUrl, id } of items)
      if (OTHER_SUBJECTS.has(type)) others.add(uuidIn(fullUrl) ?? uuidIn(id));
    for (const noted of new Set(people)) {
      const [person, holder] = JSON.parse(noted) as NotedPerson;
      if (person.role === 'mention') mentions.add(noted);
      else checker.add(person, holder);
      if (person.role !== 'patient') continue;
      // Files may give two patients one id.
      patients.add(
        person.keys[0] === undefined ? JSON.stringify(person) : `${person.keys[0]} ${person.births[0]}`,
      );
      for (const key of [...person.keys, ...person.identifiers]) known.add(key);
    }
  }
  for (const noted of mentions) {
    const [person, holder] = JSON.parse(noted) as NotedPerson;
    const names = [...person.identifiers, ...person.keys];
    if (names.some((name) => others.has(name))) continue;
    checker.add(person, holder);
    if (!names.some((name) => known.has(name))) patients.add(names[0] ?? JSON.stringify(person));
    for (const name of names) known.add(name);
  }
  return patients.size;
}

function outgoingOf({ digest, links, shift }: ResourceSummary): Outgoing {
  let planned: Set<string> | undefined;
  return {
    keys: () => [
      digest,
      ...(shift?.patients ?? []),
      ...links.flatMap(({ text }) => patientNamedBy(text, true)),
    ],
    // Of a job that de-identifies, the plan leaves no link as it is but a URN that is a mere name.
    isRewritten: ({ kind, text }) =>
      kind === 'uri'
        ? !text.startsWith('urn:')
        : (planned ??= new Set(links.filter((link) => link.kind !== 'uri').map((link) => link.text))).has(
            text,
          ),
  };
}

const KIND_WORDS: Record<LeakKind, string> = {
  name: 'name',
  identifier: 'identifier',
  phone: 'phone number',
  address: 'address',
  'birth-date': 'birth date',
};
const OUTCOME_WORDS: Record<LeakOutcome, string> = {
  'taken-out': 'It is taken out.',
  'held-back': 'The resource is held back.',
  allowed: 'You have allowed that, so it goes out.',
};

/** Lists what the check has found in the plan's resources, and holds back those that would let it out. */
export async function judgeLeaks(run: Run, matched: Matched): Promise<void> {
  const { leakCheck, recipe } = run.job;
  if (!leakCheck) return;
  const [findings, totals] = [new Map<string, LeakCheck['findings'][number]>(), noTotals()];
  const outcomeOf = ({ isTakenOut, kind }: Leak): LeakOutcome => {
    if (isTakenOut) return 'taken-out';
    return recipe.options.allowLeaks?.includes(kind) ? 'allowed' : 'held-back';
  };
  matched.nodes.forEach(({ summary }, node) => {
    const { leaks } = summary;
    if (!leaks) return;
    const destinations = leaks.some(({ link }) => link) ? matched.destinationsOf(node) : [];
    const left = new Set(
      destinations.flatMap((to, link) => (to === undefined ? summary.links[link]?.text : [])),
    );
    const own = new Set<LeakCheck['findings'][number]>();
    for (const leak of leaks) {
      if (leak.link !== undefined && !left.has(leak.link)) continue;
      const finding = { path: leak.path, kind: leak.kind, outcome: outcomeOf(leak), count: 0 };
      own.add(getOrAdd(findings, JSON.stringify(finding), () => finding));
    }
    for (const finding of own) {
      finding.count++;
      const { kind, path, outcome } = finding;
      matched.note(
        'leak',
        node,
        `A patient's ${KIND_WORDS[kind]} stands in ${path}. ${OUTCOME_WORDS[outcome]}`,
      );
    }
    for (const outcome of new Set([...own].map((finding) => finding.outcome))) totals[outcome]++;
    const held = [...own].filter(({ outcome }) => outcome === 'held-back');
    const places = listFew(held, ({ kind, path }) => `${kind} in ${path}`);
    if (held.length > 0)
      matched.leaking.set(
        node,
        `The leak check has found a patient's ${places}. ${run.remedies['allow-leak']}`,
      );
  });
  const sorted = [...findings.values()].sort((a, b) => b.count - a.count || compareText(a.path, b.path));
  await run.update({
    leakCheck: { ...leakCheck, resources: matched.nodes.length, findings: sorted, totals },
  });
}

function noTotals(): LeakCheck['totals'] {
  return { 'taken-out': 0, 'held-back': 0, allowed: 0 };
}
