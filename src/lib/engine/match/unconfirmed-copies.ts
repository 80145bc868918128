// Earlier copies that may no longer be their resource's, and patients whose copies are gone.
import { orFailure, RequestError } from '../../client/errors';
import { BulkReader } from '../../client/read';
import { summarise } from '../../fhir/identify';
import { comparePeople, personOf } from '../../fhir/person';
import { pathOf } from '../../fhir/reference';
import { identifiersOf, type Resource } from '../../fhir/resource';
import type { LinkageRow } from '../linkage/row';
import { groupBy } from '../plan/collections';
import { nameOf } from '../plan/summary';
import { runEach } from '../run/concurrency';
import type { Run } from '../run/run';
import { Bodies } from '../stage/bodies';
import { askWhetherSame, counterpartOf, takeMatch } from './choices';
import { claimedBy, isOtherPatients, isUnmatched, type Matching } from './matcher';

const READS_AT_ONCE = 4;

export interface UnconfirmedCopy {
  node: number;
  row: LinkageRow;
  reason: string;
  /** What is there is known to stand for another resource. */
  isAnothers?: boolean;
}

/** Puts each unconfirmed copy in conflict, except a match that can be looked for anew. */
export async function judgeUnconfirmed(
  run: Run,
  matching: Matching,
  unconfirmed: UnconfirmedCopy[],
): Promise<void> {
  if (unconfirmed.length === 0) return;
  const { nodes, earlier, conflicts, lost, addConflict } = matching;
  const [bodies, claimed] = [new Bodies(run), claimedBy(matching)];
  const isPatient = ({ node }: UnconfirmedCopy): boolean => nodes.at(node).summary.type === 'Patient';
  const settle = async (copy: UnconfirmedCopy, there: Resource): Promise<void> => {
    const { node, row, reason, isAnothers } = copy;
    if (row.isMatch && canMatchAnew(await bodies.read(nodes.at(node).summary.body), there)) {
      for (const found of [earlier, conflicts]) found.delete(node);
      return void lost.set(node, row);
    }
    const isMisfiled = !isPatient(copy) && isOtherPatients(matching, node, there);
    const counterparts = [counterpartOf(there)];
    const possible = isAnothers || isMisfiled || claimed.has(row.reference) ? [] : counterparts;
    const chosen = await askWhetherSame(run, matching, node, {
      kind: 'unconfirmed',
      reason,
      counterparts,
      possible,
    });
    if (chosen) claimed.add(takeMatch(run, matching, node, chosen).reference);
  };
  // What cannot be read stays in conflict.
  for (const { node, reason } of unconfirmed) addConflict(node, reason);
  // Whom the others are about depends on the patients.
  for (const some of [unconfirmed.filter(isPatient), unconfirmed.filter((copy) => !isPatient(copy))]) {
    const byReference = groupBy(some, ({ row }) => row.reference);
    for await (const { found } of new BulkReader(run.target).read(byReference.keys()))
      for (const [reference, there] of found)
        for (const copy of byReference.get(reference) ?? []) await settle(copy, there);
  }
}

/** Whether a search would find the match again, or that is plainly someone else. Otherwise a duplicate would go unseen. */
function canMatchAnew(own: Resource, there: Resource): boolean {
  if (own.resourceType === 'Patient' && comparePeople(personOf(own), personOf(there)) === 'other')
    return true;
  const theirs = identifiersOf(there).map(String);
  const isShared = identifiersOf(own).some((one) => one[0] !== '' && theirs.includes(String(one)));
  return isShared || (own.url !== undefined && own.url === there.url);
}

/** Someone may have deleted the patient for withdrawing consent. A wipe leaves no trace, and gives 404. */
export async function warnOfLostPatients(run: Run, matching: Matching): Promise<void> {
  const [{ target, remedies }, { nodes, findings }, bodies] = [run, matching, new Bodies(run)];
  const patients = [...matching.lost].filter(
    ([node]) => nodes.at(node).summary.type === 'Patient' && isUnmatched(matching, node),
  );
  const warnings = new Map<number, string>();
  await runEach(
    patients,
    () => READS_AT_ONCE,
    async ([node, { reference, isMatch }]) => {
      const reply = await orFailure(target.get(`${target.base}/${pathOf(reference)}`));
      const deleted = `This patient was deleted on the target, as ${reference}, and is created again with their record. They may have withdrawn their consent. ${remedies['withdraw-patient']}`;
      const changed = `This patient's match, ${reference}, has changed too much to be known again, so they are created anew, and their record goes there. If it is still this patient, give it one of their identifiers and preview again.`;
      const status = reply instanceof RequestError ? reply.reply.status : 200;
      if (status === 410) warnings.set(node, deleted);
      if (status === 200 && isMatch) warnings.set(node, changed);
    },
  );
  for (const [node, detail] of [...warnings].sort(([a], [b]) => a - b)) {
    const { summary } = nodes.at(node);
    const { title } = summarise(await bodies.read(summary.body));
    findings.push({
      kind: 'warning',
      subject: title ? `${nameOf(summary)} (${title})` : nameOf(summary),
      detail,
    });
  }
}
