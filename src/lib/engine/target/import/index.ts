import { explain, FerryError } from '../../../client/errors';
import { importFormOf, type ImportForm } from '../../../client/import-forms';
import type { Capabilities } from '../../../client/server';
import { hasProblems, type Ending } from '../../job/job';
import { FatalError, type Run } from '../../run/run';
import type { Target } from '../../run/target';
import { closeHandOver } from '../../store/hand-over';
import { loadJob } from '../../store/jobs';
import { restTarget } from '../rest';
import { beginHandOver, reopenLines } from './begin';
import { Confirmer } from './confirm';
import { writeFiles } from './files';
import { checkTargetVersions } from './footholds';
import type { Lines } from './lines';
import { screenRound } from './screen';
import { followImport, sendImport, WAYS_ON } from './send';
import { settleHandOver } from './settle';
import { changeHandOver, describeRound, handOverOf, roundsOf } from './state';
import { withdraw } from './withdraw';

/** The target's `$import` does the writing. Planning, verifying and undoing are those of any server. */
export function importTarget(form: ImportForm | 'auto'): Target {
  return {
    ...restTarget,
    features: { name: '$import', ids: ['derived'], linkage: true, provenance: false },
    async connect(run) {
      const capabilities = await restTarget.connect(run);
      requireImportForm(form, capabilities);
      return capabilities;
    },
    write: (run) => (run.job.handOver?.stage === 'settling' ? settleHandOver(run) : handOver(run, form)),
    withdraw,
  };
}

async function handOver(run: Run, form: ImportForm | 'auto'): Promise<Ending | undefined> {
  const { store, job } = run;
  try {
    if (job.handOver?.stage !== 'closed') {
      if (!(await importAll(run, requireImportForm(form, job.servers?.target)))) return undefined;
      await closeHandOver(store, job, handOverOf(run));
    }
    return { state: hasProblems(await loadJob(store, job.id)) ? 'done-with-errors' : 'done' };
  } catch (error) {
    if (!(error instanceof FatalError)) throw error;
    return { state: 'failed', error: explain(error, run.remedies) };
  }
}

/** Gives false if it has to wait for the folder's URL. */
async function importAll(run: Run, form: ImportForm): Promise<boolean> {
  const { handOver } = run.job;
  if (handOver?.stage === 'waiting' && !run.folder) return false;
  const lines = await (handOver?.files ? reopenLines(run, handOver.form) : beginHandOver(run, form));
  if (handOverOf(run).stage === 'writing') return !(await handOutFiles(lines));

  const confirmer = new Confirmer(lines);
  for (const round of roundsOf(handOverOf(run)).filter((round) => round >= handOverOf(run).round)) {
    if (round > handOverOf(run).round)
      await changeHandOver(run, { round, stage: 'waiting', attempt: undefined, confirmed: 0 });
    if (!(await importRound(lines, confirmer))) return false;
  }
  return true;
}

/** Gives whether there are any. */
async function handOutFiles(lines: Lines): Promise<boolean> {
  const { run } = lines;
  const { archive, files } = await writeFiles(lines);
  const round = Math.max(handOverOf(run).round, files[0]?.round ?? 0);
  await changeHandOver(run, { stage: 'waiting', files, round });
  if (files.length > 0) run.archive = archive;
  return files.length > 0;
}

async function importRound(lines: Lines, confirmer: Confirmer): Promise<boolean> {
  const { run } = lines;
  const { stage, round } = handOverOf(run);
  if (stage === 'waiting') {
    if (!run.folder) return false;
    await run.announce('Checking what the target holds');
    await checkTargetVersions(run);
    await screenRound(lines, round);
    await sendImport(run, handOverOf(run), run.folder);
  }
  const { statusUrl } = handOverOf(run);
  if (statusUrl) await followImport(run, handOverOf(run), statusUrl);

  await run.announce(`Confirming ${describeRound(handOverOf(run))}`);
  await checkTargetVersions(run);
  const rounds = roundsOf(handOverOf(run));
  // At `confirming`, the user has said to go on, or this was asked before.
  if (stage !== 'confirming' && round === rounds[0] && !(await confirmer.hasAnyArrived(round))) {
    await changeHandOver(run, { stage: 'waiting' });
    throw new FerryError(
      `The target says that the import has finished, but holds nothing of it. Check that the folder has this job's files under their own names. ${WAYS_ON}`,
    );
  }
  const { hasReusedIds } = await confirmer.confirm(handOverOf(run));
  if (!hasReusedIds || round === rounds.at(-1)) return true;
  throw new FatalError(
    "The target holds something else than this job's files under some of their ids. Later rounds would attach to that, so Ferry sends no further import.",
  );
}

/** The user's choice, or else the one that the target's CapabilityStatement points to. */
function requireImportForm(wanted: ImportForm | 'auto', capabilities?: Capabilities): ImportForm {
  const software = capabilities?.software ?? '';
  const form = wanted === 'auto' ? importFormOf(software) : wanted;
  if (form) return form;
  const cause = software ? `calls its software "${software}"` : 'does not name its software';
  throw new FerryError(
    `The target ${cause}, so Ferry cannot tell which form of $import it takes. Choose the form, or turn the hand-over off.`,
  );
}
