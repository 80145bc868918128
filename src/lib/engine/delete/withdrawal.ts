// A job that removes patients' copies from a target, and puts the patients on the list that keeps them out.
import { requireTargetAccess } from '../../client/target-access';
import { FerryError } from '../../client/errors';
import { shareNoMatchKey } from '../../fhir/identify';
import { uuidIn } from '../../fhir/reference';
import type { Finding } from '../../fhir/wording';
import type { Nodes, PlanNode } from '../plan/nodes';
import { DEFAULT_LIMITS } from '../plan/order';
import { allPersonKeys, identitiesOfPatient } from '../plan/patient-keys';
import { listNames } from '../plan/summary';
import { matchAndPlan } from '../preview/planning';
import type { Run } from '../run/run';
import type { Target } from '../run/target';
import { collect } from '../stage/collect';
import { addFindings } from '../store/jobs';
import { addWithdrawal, withdrawalAt } from '../store/withdrawals';
import { settleOpenIntents } from '../target/rest/lanes';
import { probeTarget } from '../target/rest/probe';
import { emptyReceipts } from '../target/rest/receipt';
import { settleUnlinking, unlink } from './withdrawal-links';
import { KEEPS_LINKS, planRemovals, type NamedPatient } from './withdrawal-plan';

/** Connects, finds the patients' copies, and stores a plan with them as its `removals`. Writes nothing to the target. */
export async function planWithdrawal(run: Run, target: Target): Promise<void> {
  if (run.job.step === 'collect' && run.job.recipe.source.files?.length) await collect(run, target);
  else if (run.job.step === 'collect') {
    await run.announce('Connecting');
    await run.update({ servers: { target: await target.connect(run) }, step: 'plan' });
  }
  await requireTargetAccess(run.target);
  await planRemovals(run, await namePatients(run));
}

/** Puts the patients on the list, and does all that has to come before the deletions. May be called again. */
export async function beginWithdrawal(run: Run): Promise<void> {
  const { store, job } = run;
  const patients = await namePatients(run);
  const list = async (): Promise<void> => {
    for (const { withdrawal } of patients) await addWithdrawal(store, withdrawal);
  };
  // The patients are kept out from now on, even while the target is away.
  await list();
  await settleOpenIntents(run);
  await settleUnlinking(run);
  const { referrers, theirs } = await planRemovals(run, patients);
  await list();
  await emptyReceipts(run);
  if (referrers.length > 0) await probeTarget(run);
  for (const copy of referrers) {
    await run.announce('Taking out links to their data');
    const refusal = await unlink(run, copy, theirs);
    const finding: Finding = {
      kind: 'not-deleted',
      subject: copy.row.reference,
      detail: `${KEEPS_LINKS} ${refusal}`,
    };
    if (refusal) await addFindings(store, job.id, 'write', [finding]);
  }
}

async function namePatients(run: Run): Promise<NamedPatient[]> {
  const [{ store, job }, hash] = [run, await run.hash()];
  const { source, withdraw = [] } = job.recipe;
  const input = source.files?.length ? (await matchAndPlan(run, [], DEFAULT_LIMITS)).matching : undefined;
  const from = source.files ? { dataSet: input?.dataSet ?? source.dataSet } : { url: source.url };
  if (source.files) await run.update({ dataSet: from.dataSet });
  const named = [];
  for (const id of withdraw) {
    const inFiles = input ? findInFiles(input.nodes, id) : [];
    const identities =
      inFiles.length > 0 ? inFiles.map(({ identity }) => identity) : identitiesOfPatient(from, id);
    const keys = [...identities, ...inFiles.flatMap(({ summary }) => allPersonKeys(summary.matchKeys))];
    const row = { at: Date.now(), source: source.url && hash(source.url), hashes: keys.map(hash) };
    const withdrawal = withdrawalAt(row, job.target);
    // What an earlier withdrawal found may no longer be found by its links.
    const earlier = (await store.withdrawals.get(withdrawal.hash))?.hashes ?? [];
    named.push({ id, withdrawal: { ...withdrawal, hashes: withdrawal.hashes.concat(earlier) } });
  }
  return named;
}

function findInFiles(nodes: Nodes, id: string): PlanNode[] {
  const uuid = uuidIn(id);
  const isMeant = ({ summary }: PlanNode): boolean =>
    summary.type === 'Patient' &&
    ([summary.id, summary.otherId].includes(id) || (!!uuid && uuidIn(summary.fullUrl) === uuid));
  const found = [...nodes.filter(isMeant)];
  const summaries = found.map(({ summary }) => summary);
  const [first, ...rest] = summaries.map(({ matchKeys }) => matchKeys);
  if (rest.every((keys) => keys.length > 0 && first?.length && !shareNoMatchKey(first, keys))) return found;
  const message = `The files have several patients with this id: ${listNames(summaries)}. Give only the file of the one to withdraw.`;
  throw new FerryError(message, 'bad-input');
}
