// What a withdrawal deletes, what it takes links out of, and what stays.
import { LazyList } from '../../compact/lists';
import { matchKeysOf, summarise } from '../../fhir/identify';
import { objectsIn, textIn } from '../../fhir/json';
import { categoryOf, describeKinds } from '../../fhir/kinds';
import { typeIn } from '../../fhir/reference';
import { isResource, type Resource } from '../../fhir/resource';
import { describeWho, whoIs } from '../../fhir/who';
import { listFew, type Finding } from '../../fhir/wording';
import type { Removal } from '../job/journal';
import type { LinkageRow } from '../linkage/row';
import { at } from '../plan/collections';
import { Actions } from '../plan/decide';
import { countNodes } from '../plan/describe';
import { serverKey } from '../plan/identity';
import { isNode } from '../plan/nodes';
import { allPersonKeys } from '../plan/patient-keys';
import type { Preview } from '../plan/plan';
import { shortNameOf } from '../plan/summary';
import { divideWithdrawn } from '../preview/withdrawn';
import type { Run } from '../run/run';
import { addFindings, resetStage } from '../store/jobs';
import { savePlan } from '../store/staging';
import { shortHashOf, type Withdrawal } from '../store/withdrawals';
import { findCreated, LinkedCopies, type HeldCopy } from './withdrawal-copies';
import { findUnattachedParts } from './withdrawal-parts';
import { findOthersData, warningOn, warnOfUnrecordedCopies } from './withdrawal-remains';

const BY_HAND = 'Delete it on the target if it is to go.';
const MATCH = `It is the target's own, which a job took for the source's, so it stays. ${BY_HAND}`;
const UNPROVEN = `Ferry has written to it, but the target may have had it before, so it stays. ${BY_HAND}`;
const EDITED = `It has been edited on the target, so it stays. ${BY_HAND}`;
const SHARED = `It holds other patients too, so it stays. ${BY_HAND}`;
const HISTORY =
  "A server's history, search index and backups may keep what Ferry deletes or takes out. Ask whoever runs the target to purge those, as with $expunge on HAPI.";
export const KEEPS_LINKS =
  "It is not the patient's, but refers to their data. Take those links out on the target, and withdraw the patient again.";

/** A patient as the recipe names them. Planning adds to `withdrawal` the hashes of all that it finds of them. */
export type NamedPatient = { id: string; withdrawal: Withdrawal };

/** What linkage and the target show of the patients. */
interface Records {
  /** The addresses of all that is or was about them. */
  theirs: Set<string>;
  /** What the target still holds of that. */
  held: HeldCopy[];
  /** What stays, and refers to that. */
  referrers: HeldCopy[];
  /** By the address of each Patient, words for them. */
  names: Map<string, string>;
  /** Those of whom there is no trace. */
  unknown: Set<NamedPatient>;
  /** Ferry's Binaries that none of its copies refers to. */
  orphans: string[];
}

/** Stores the plan. Of the referrers, it gives those that Ferry may change. */
export async function planRemovals(
  run: Run,
  patients: NamedPatient[],
): Promise<Pick<Records, 'theirs' | 'referrers'>> {
  const { store, job } = run;
  await run.announce("Looking through Ferry's copies");
  const copies = await LinkedCopies.load(run);
  const records = await findRecords(run, copies, patients);
  const { theirs, held, referrers } = records;
  const created = await findCreated(
    run,
    [...held, ...referrers].map(({ row }) => row),
  );
  const isChangeable = ({ row, verdict }: HeldCopy): boolean =>
    created.has(row.reference) && verdict.state === 'same';

  const { removals: due, deleted, listed, foreseen, lasting } = judgeHeld(held, created);
  // What an interrupted run has deleted is still to be recorded.
  const earlier = job.removal ? ((await store.plans.get(job.id))?.removals ?? []) : [];
  const removals = earlier.filter(({ reference }) => copies.absent.has(reference)).concat(due);
  const withdrawal = {
    deletions: listed.length,
    names: listFew([...records.names.values()]) || undefined,
    kinds: describeKinds(deleted),
    unknown: records.unknown.size,
  };
  for (const copy of referrers) {
    const [subject, detail] = [copy.row.reference, "It stays, and loses its links to the patient's data."];
    if (isChangeable(copy)) listed.push({ kind: 'notice', subject, detail });
    else lasting.push(warningOn(subject, KEEPS_LINKS));
  }
  const warnings = await describeLimits(run, copies, records);

  const none = new LazyList<never>(0, (index) => at([], index));
  const preview: Preview = {
    ...countNodes(none, new Actions(0), () => false),
    transactions: 0,
    withUnresolved: 0,
    withdrawal,
  };
  const record = {
    jobId: job.id,
    needs: [],
    approvedTargets: new Map(),
    reliesOnTarget: true,
    linkageRevision: 0,
    removals,
  };
  await store.writeWithStaging(async (inner) => {
    await savePlan(inner, record, { transactions: none, typeIndex: () => [], preview, findings: listed });
    // Warnings of this stage outlast the job's names, and the sweep replaces what is foreseen of its own.
    await resetStage(inner, job.id, 'write', {});
    await addFindings(inner, job.id, 'write', warnings.concat(lasting));
    if (job.removal) return;
    await resetStage(inner, job.id, 'delete', {});
    await addFindings(inner, job.id, 'delete', foreseen);
  });
  return { theirs, referrers: referrers.filter(isChangeable) };
}

interface Judged {
  removals: Removal[];
  /** The kinds of what is expected to go. */
  deleted: Array<{ type: string; category?: string }>;
  /** What the preview lists. */
  listed: Finding[];
  /** What the sweep is expected to leave. Its own findings replace these. */
  foreseen: Finding[];
  /** What stays whatever the sweep does. */
  lasting: Finding[];
}

/** Says of each of the patients' copies whether it goes. Only what Ferry has `created` may. */
function judgeHeld(held: HeldCopy[], created: Map<string, string | undefined>): Judged {
  const judged: Judged = { removals: [], deleted: [], listed: [], foreseen: [], lasting: [] };
  const { removals, deleted, listed, foreseen, lasting } = judged;
  for (const { row, resource, verdict } of held) {
    const { reference: subject, written } = row;
    if (row.isMatch) lasting.push(warningOn(subject, MATCH));
    else if (!created.has(subject)) lasting.push({ kind: 'not-deleted', subject, detail: UNPROVEN });
    else if (holdsSeveral(resource)) lasting.push({ kind: 'not-deleted', subject, detail: SHARED });
    else {
      // Without a hash, no other recipe's wish counts. The sweep judges an edited copy too, and names it at the end.
      removals.push({ reference: subject, written, created: created.get(subject) });
      if (verdict.state === 'edited') foreseen.push({ kind: 'not-deleted', subject, detail: EDITED });
      else {
        listed.push({ kind: 'deletion', subject, detail: describe(resource) });
        deleted.push({ type: resource.resourceType, category: categoryOf(resource) });
      }
    }
  }
  return judged;
}

async function findRecords(run: Run, copies: LinkedCopies, patients: NamedPatient[]): Promise<Records> {
  const hash = await run.hash();
  const [theirs, names, unknown] = [new Set<string>(), new Map<string, string>(), new Set(patients)];
  const learn = ({ withdrawal }: NamedPatient, row: LinkageRow, person?: Resource): void => {
    const { reference: address, personKeys } = row;
    const shown = person ? allPersonKeys(matchKeysOf(person), textIn(person.birthDate)).map(hash) : [];
    // A de-identified copy does not show who it is, and what it shows may fit many.
    if (!personKeys || personKeys.identifiers.some((key) => shown.includes(key)))
      withdrawal.hashes.push(...shown);
    withdrawal.hashes.push(...Object.values(personKeys ?? {}).flat());
    names.set(address, person ? `${describeWho(whoIs(person))} (${address})` : `${address}, which is gone`);
  };
  for (const patient of patients) {
    for (const { row, resource } of await copies.findPatients(patient.withdrawal.hashes)) {
      unknown.delete(patient);
      if (!copies.rowsAt(row.reference).some((one) => one.hash === row.hash)) continue;
      learn(patient, row, resource);
      theirs.add(row.reference);
    }
    patient.withdrawal.hashes.push(...(await findUnattachedParts(run, copies, patient.withdrawal.hashes)));
  }

  const resources = await copies.readAll();
  const { own, owners } = await divideWithdrawn(
    resources,
    patients.map(({ withdrawal }) => withdrawal),
  );
  const ownersAt = new Map(
    [...owners].map(([node, those]) => [shortNameOf(resources.nodes.at(node).summary), those]),
  );
  const held = await copies.confirm(ownersAt.keys());
  for (const { row, resource, hashes } of held) {
    const { reference } = row;
    theirs.add(reference);
    for (const patient of patients.filter(({ withdrawal }) =>
      ownersAt.get(reference)?.includes(withdrawal.hash),
    )) {
      unknown.delete(patient);
      patient.withdrawal.hashes.push(...hashes);
      if (isResource(resource, 'Patient')) learn(patient, row, resource);
    }
  }

  const [prefix, referring] = [serverKey(run.target.base, ''), new Set<string>()];
  const binaries = new Set(
    own.where(({ summary }) => summary.type === 'Binary' && summary.links.length === 0),
  );
  for (const { summary, targets } of own) {
    for (const target of targets) {
      if (isNode(target)) binaries.delete(target);
      if (typeof target !== 'object' || target.cause !== 'withdrawn') continue;
      const address = target.key.slice(prefix.length);
      if (!ownersAt.has(address)) theirs.add(address);
      if (theirs.has(address)) referring.add(shortNameOf(summary));
    }
  }
  const orphans = [...binaries].map((node) => shortNameOf(own.at(node).summary));
  return { theirs, held, referrers: await copies.confirm(referring), names, unknown, orphans };
}

/** All that may be left of the patients, apart from the copies that stay. */
async function describeLimits(run: Run, { unread }: LinkedCopies, records: Records): Promise<Finding[]> {
  const { target, recipe } = run.job;
  const hint = recipe.source.files
    ? 'the files and the name of their data set'
    : `that ${recipe.source.url} is spelled as in the jobs that copied them`;
  // A warning's subject ends with the job, and its detail does not.
  const unknown = [...records.unknown].map(({ id, withdrawal }): Finding => ({
    kind: 'warning',
    subject: `Patient/${id}`,
    detail: `Ferry knows no copy of this patient on ${target}, so it deletes nothing of theirs. Check the id and ${hint}. If those are right, the withdrawal only keeps the patient out of later jobs. If not, it may keep out someone else, so once it has run, lift it by its hash, ${shortHashOf(withdrawal)}.`,
  }));
  const refused = [...unread].map(([type, count]): Finding => ({
    kind: 'not-deleted',
    subject: type,
    detail: `The target did not let Ferry read ${count.toLocaleString('en')} of its copies of this type, so any that are about the patient stay. Sign in with the right to read them, and withdraw the patient again.`,
  }));
  const known = new Set([...records.held, ...records.referrers].map(({ row }) => row.reference));
  const patients = [...records.theirs].filter((address) => typeIn(address) === 'Patient');
  const others = await findOthersData(run, patients, known);
  const history = patients.length + known.size > 0 ? [warningOn(target, HISTORY)] : [];
  const orphaned = `None of Ferry's copies refers to ${listFew(records.orphans)}, as when a document has been replaced or deleted. Ferry cannot tell whose such a Binary is, so it stays. Delete any that is the patient's on the target.`;
  const orphans = records.orphans.length > 0 ? [warningOn(target, orphaned)] : [];
  return [...unknown, ...history, ...orphans, ...(await warnOfUnrecordedCopies(run)), ...refused, ...others];
}

function describe(resource: Resource): string {
  const { title, details } = summarise(resource);
  return [title, ...details].filter(Boolean).join(', ');
}

function holdsSeveral({ entry }: Resource): boolean {
  return objectsIn(entry).filter(({ resource }) => isResource(resource, 'Patient')).length > 1;
}
