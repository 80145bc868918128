import { askImportStatus, kickOffImport, type ImportEnd } from '../../../client/bulk-import';
import { FerryError, RequestError } from '../../../client/errors';
import { urlOfFile, withoutUrls, type FolderUrl } from '../../../client/folder-url';
import { IMPORT_FORMS } from '../../../client/import-forms';
import { pollDelay, type PollLimits } from '../../../client/polling';
import type { HandOver } from '../../job/facts';
import type { Run } from '../../run/run';
import { addFindings } from '../../store/findings';
import { changeHandOver, describeRound } from './state';

const POLLING: PollLimits = { firstMs: 500, longestMs: 600_000 };
const MAX_WORDS_LENGTH = 2000;

export const WAYS_ON =
  'Sending it again makes no second copies. Or, once no import is running, go on with what has arrived.';

/** Sends this round's `$import`. Throws, which pauses the job, unless the target has taken it up. */
export async function sendImport(run: Run, handOver: HandOver, folder: FolderUrl): Promise<void> {
  const { form, files = [], round, attempt } = handOver;
  const inputs = files
    .filter((file) => file.round === round)
    .map(({ name, type }) => ({ type, url: urlOfFile(folder, name) }));
  await run.announce(`Sending ${describeRound(handOver)}`);
  // Stored first, since the tab may close before the reply.
  await changeHandOver(run, { attempt: 'unclear' });
  const kickoff = await kickOffImport(run.target, IMPORT_FORMS[form].spellings(inputs)).catch(scrubbed(run));
  if (kickoff.state === 'begun')
    return changeHandOver(run, { stage: 'following', statusUrl: kickoff.statusUrl });
  if (kickoff.state === 'unclear') throw new FerryError(`${quote(run, kickoff.words)} ${WAYS_ON}`);
  if (kickoff.state !== 'refused') return noteEnd(run, kickoff);
  await changeHandOver(run, { attempt });
  throw new FerryError(
    `The target did not begin the import. ${quote(run, kickoff.words)} Check that $import is turned on there, and that it takes ${IMPORT_FORMS[form].name}'s form.`,
  );
}

export async function followImport(run: Run, handOver: HandOver, statusUrl: string): Promise<void> {
  const activity = `Waiting for ${describeRound(handOver)}`;
  await run.announce(activity);
  for (let polls = 0; ; polls++) {
    const status = await askImportStatus(run.target, statusUrl).catch(scrubbed(run));
    if (status.state !== 'running') return noteEnd(run, status);
    const { progress, retryAfterMs } = status;
    await run.announce(progress ? `${activity}: ${progress}` : activity);
    await run.environment.clock.sleep(pollDelay(POLLING, polls, retryAfterMs), run.signal);
  }
}

async function noteEnd(run: Run, { state, words }: ImportEnd): Promise<void> {
  const detail = words && `The target says: ${quote(run, words)}`;
  // They may quote a value. Findings of this stage are erased with the names.
  if (detail && state === 'finished')
    await addFindings(run.store, run.job.id, 'plan', [{ kind: 'warning', subject: '$import', detail }]);
  const stage = state === 'finished' ? 'confirming' : 'waiting';
  await changeHandOver(run, { stage, attempt: state, statusUrl: undefined });
  if (state === 'stopped') throw new FerryError(`The import has stopped. ${detail ?? ''} ${WAYS_ON}`);
}

function quote({ folder }: Run, words: string): string {
  const text = withoutUrls(words, folder);
  return text.length > MAX_WORDS_LENGTH ? `${text.slice(0, MAX_WORDS_LENGTH)}…` : text.replace(/\.?$/, '.');
}

/** The message of whatever stops a job is stored. */
function scrubbed(run: Run): (error: unknown) => never {
  return (error) => {
    if (error instanceof RequestError && error.reply.status) error.message = quote(run, error.message);
    throw error;
  };
}
