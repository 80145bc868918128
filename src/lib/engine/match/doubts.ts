// Earlier copies that may no longer be their resource's, and patients whose copies are gone.
import { orFailure, RequestError } from '../../client/errors';
import { pathOf } from '../../fhir/reference';
import { identifiersOf } from '../../fhir/resource';
import { comparePeople, personOf } from '../../fhir/person';
import { summarise } from '../../fhir/identify';
import { BulkReader } from '../../client/read';
import type { LinkageRow } from '../linkage/row';
import { groupBy } from '../plan/collections';
import { nameOf } from '../plan/summary';
import { runEach } from '../run/limits';
import type { Run } from '../run/run';
import { Bodies } from '../stage/bodies';
import { askWhetherSame, counterpartOf } from './choices';
import { claimedBy, isOtherPatients, isUnmatched, type Matching } from './matcher';

const READS_AT_ONCE = 4;

export interface Doubt {
  node: number;
  row: LinkageRow;
  reason: string;
  /** What is there is known to stand for another resource. */
  isAnothers?: boolean;
}

/** Each is a conflict, but for a match that can be looked for anew. */
export async function settleDoubts(run: Run, matching: Matching, doubts: Doubt[]): Promise<void> {
  if (doubts.length === 0) return;
  const { nodes, earlier, lost, refuse } = matching;
  const [bodies, claimed] = [new Bodies(run), claimedBy(matching)];
  // Whom the others are about depends on the patients. What cannot be read stays in conflict.
  for (const { node, reason } of doubts) refuse(node, reason);
  const isPatient = ({ node }: Doubt): boolean => nodes.at(node).summary.type === 'Patient';
  for (const some of [doubts.filter(isPatient), doubts.filter((doubt) => !isPatient(doubt))]) {
    const byReference = groupBy(some, ({ row }) => row.reference);
    for await (const { found } of new BulkReader(run.target).read(byReference.keys())) {
      for (const [reference, there] of found) {
        for (const doubt of byReference.get(reference) ?? []) {
          const { node, row, reason, isAnothers } = doubt;
          const { identifiers, body } = nodes.at(node).summary;
          const own = row.isMatch ? await bodies.read(body) : undefined;
          const theirs = identifiersOf(there).map(String);
          const isStranger =
            own && isPatient(doubt) && comparePeople(personOf(own), personOf(there)) === 'other';
          const isFindable =
            own &&
            (identifiers.some((one) => theirs.includes(String(one))) || (own.url && own.url === there.url));
          if (isStranger || isFindable) {
            earlier.delete(node);
            matching.disputes.delete(node);
            lost.set(node, row);
            continue;
          }
          const isMisfiled = !isPatient(doubt) && isOtherPatients(matching, node, there);
          await askWhetherSame(run, matching, node, {
            kind: 'unconfirmed',
            reason,
            counterparts: [counterpartOf(there)],
            mayBeSame: () => !isAnothers && !isMisfiled && !claimed.has(reference),
          });
          claimed.add(matching.addressOf(node));
        }
      }
    }
  }
}

/** Someone may have deleted the patient for withdrawing consent. A wipe leaves no trace, and gives 404. */
export async function warnOfDeletedPatients(run: Run, matching: Matching): Promise<void> {
  const [{ target, remedies }, { nodes, findings }, bodies] = [run, matching, new Bodies(run)];
  const patients = [...matching.lost].filter(
    ([node]) => nodes.at(node).summary.type === 'Patient' && isUnmatched(matching, node),
  );
  const deleted = new Set<number>();
  await runEach(
    patients,
    () => READS_AT_ONCE,
    async ([node, { reference }]) => {
      const reply = await orFailure(target.get(`${target.base}/${pathOf(reference)}`));
      if (reply instanceof RequestError && reply.reply.status === 410) deleted.add(node);
    },
  );
  for (const [node, { reference }] of patients.filter(([one]) => deleted.has(one))) {
    const { summary } = nodes.at(node);
    const { title } = summarise(await bodies.read(summary.body));
    const detail = `This patient was deleted on the target, as ${reference}, and is created again with their record. They may have withdrawn their consent. ${remedies['withdraw-patient']}`;
    findings.push({
      kind: 'warning',
      subject: title ? `${nameOf(summary)} (${title})` : nameOf(summary),
      detail,
    });
  }
}
