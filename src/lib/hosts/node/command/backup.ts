// `ferry backup` and `ferry restore`. The file is the app's, so either restores the other's.
import type { Command } from 'commander';

import type { BackupCounts } from '../../../services/backup/save';
import { badInput, checkOutput, openBlob, writeAtomically } from '../files';
import { withSession } from '../session';
import { countOf } from '../words';
import type { Context } from './context';
import { readSecret } from './secrets';
import { ask } from './terminal';

const PASSPHRASE_HELP = `
The passphrase comes from FERRY_PASSPHRASE, from the file that FERRY_PASSPHRASE_FILE names, or from a prompt.`;

export function addBackupCommands(program: Command, context: Context): void {
  program
    .command('backup')
    .description('save the key, linkage, withdrawals and ended jobs in an encrypted file')
    .argument('<FILE>')
    .addHelpText('after', `${PASSPHRASE_HELP}\n\nExamples:\n  ferry backup all.ferry-backup`)
    .option(
      '--no-jobs',
      'leave out ended jobs, which hold searches, record numbers and the names of what did not arrive',
    )
    .action((path: string, { jobs }: { jobs: boolean }) => saveBackup(context, path, jobs));
  program
    .command('restore')
    .description("merge a backup, the app's or the command's, into the state folder")
    .argument('<FILE>')
    .addHelpText(
      'after',
      `${PASSPHRASE_HELP}\n\nExamples:\n  ferry restore all.ferry-backup\n  ferry restore all.ferry-backup --state ./state`,
    )
    .action((path: string) => restoreBackup(context, path));
}

async function saveBackup(context: Context, path: string, jobs: boolean): Promise<void> {
  await checkOutput(path);
  const counts = await context.withState(
    { ...context.localOptions(), allowsDamage: true },
    async ({ storage }) => {
      const [passphrase = '', repeated = passphrase] = await readPassphrase(context, [
        'Passphrase: ',
        'Again: ',
      ]);
      let saved!: BackupCounts;
      await writeAtomically(path, async (append) => {
        saved = await storage.backUpTo(append, passphrase, repeated, { jobs });
      });
      return saved;
    },
  );
  const { rows, unknown, unfinished, damaged, retryQueues, lacksInFlight, lacksWanted } = counts;
  context.answer({ state: 'done', ...counts }, [
    `Wrote ${path}, with the linkage of ${countOf(rows, 'resource')}, ${countOf(counts.withdrawals, 'withdrawal')} and ${countOf(counts.jobs, 'ended job')}.`,
    ...(unknown > 0
      ? [`Whether ${countOf(unknown, 'resource')} arrived is unknown, so jobs will hold those back.`]
      : []),
    ...(unfinished > 0
      ? [`Not in it: ${countOf(unfinished, 'unfinished job')}. Back up again once all have ended.`]
      : []),
    ...(retryQueues > 0
      ? [`Not in it: the content that is kept for a retry, of ${countOf(retryQueues, 'job')}.`]
      : []),
    ...(damaged > 0 ? [`Not in it: ${countOf(damaged, 'job')} that cannot be read.`] : []),
    ...(lacksWanted
      ? [
          'Not in it: what each recipe selects, whose record is damaged. After a restore, run each recipe once before any sync.',
        ]
      : []),
    ...(lacksInFlight ? ['The state is damaged, so the backup may lack what was on its way.'] : []),
  ]);
}

async function restoreBackup(context: Context, path: string): Promise<void> {
  const file = await openBlob(path);
  const [passphrase = ''] = await readPassphrase(context, ['Passphrase: ']);
  const restored = await withSession(context.localOptions(), ({ storage }) =>
    storage.restore(file, passphrase),
  );
  const { added, present, unknown, jobs } = restored;
  context.answer({ state: 'done', ...restored }, [
    `Restored the linkage of ${countOf(added, 'resource')}, ${countOf(restored.withdrawals, 'withdrawal')} and ${countOf(jobs.added + jobs.updated, 'job')}.`,
    ...(present + jobs.present > 0
      ? [`Here already: the linkage of ${countOf(present, 'resource')}, and ${countOf(jobs.present, 'job')}.`]
      : []),
    ...(jobs.diverged > 0
      ? [
          `Both sides have worked on ${countOf(jobs.diverged, 'job')}, which this folder keeps as it had them.`,
        ]
      : []),
    ...(unknown > 0
      ? [
          `Whether ${countOf(unknown, 'resource')} arrived is unknown. Jobs hold those back until \`ferry dismiss-unknown --target URL\`.`,
        ]
      : []),
  ]);
}

async function readPassphrase(context: Context, prompts: string[]): Promise<string[]> {
  const given = await readSecret('FERRY_PASSPHRASE');
  if (given !== undefined) return [given];
  if (!process.stdin.isTTY)
    throw badInput(
      'Give the passphrase in FERRY_PASSPHRASE or FERRY_PASSPHRASE_FILE, or run this on a terminal.',
    );
  const answers: string[] = [];
  for (const prompt of prompts) answers.push(await ask(prompt, context.signal, true));
  return answers;
}
