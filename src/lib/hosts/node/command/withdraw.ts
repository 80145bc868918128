// `ferry withdraw` and `ferry withdrawals`.
import type { Command } from 'commander';
import { parseBase } from '../../../client/connect';
import type { RecipeOptions } from '../../../engine/recipe/recipe';
import { withdrawals, type WithdrawalEntry } from '../../../services/withdrawals';
import { badInput } from '../files';
import type { Session } from '../session';
import { countOf } from '../words';
import type { Context } from './context';
import { transfer } from './copy';
import { isUrl, referrerSearchFlag, repeat, splitPlaces } from './options';
import { SECRETS_HELP } from './secrets';
import { table } from './terminal';

const WITHDRAW_HELP = `
SOURCE and TARGET are as they were given for the copy, and so is the state folder. Providers and other patients stay.
The exit status is 1 if something could not be deleted, or Ferry knows no copy of a patient.
A server's history may keep what was deleted.
After a stop or a kill, the same command goes on where the job stopped.

${SECRETS_HELP}

Examples:
  ferry withdraw https://old.example/fhir https://new.example/fhir --patient 7 --dry-run
  ferry withdraw https://old.example/fhir https://new.example/fhir --patient 7 --patient 12 --yes
  ferry withdraw https://new.example/fhir --data-set clinic-a --patient 7
  ferry withdraw https://old.example/fhir https://new.example/fhir --patient 7 --lift`;

const LIST_HELP = `
The list holds only keyed hashes. \`ferry withdraw … --lift --dry-run\` tells whether a patient is on it.

Examples:
  ferry withdrawals
  ferry withdrawals --lift 3f2a9c1d77e0`;

interface WithdrawFlags extends Pick<RecipeOptions, 'referrerSearch'> {
  patient?: string[];
  dataSet?: string;
  lift?: boolean;
  dryRun?: boolean;
}

export function addWithdrawCommands(program: Command, context: Context): void {
  program
    .command('withdraw')
    .description("delete a patient's copies from a target, and keep them out of later runs")
    .usage('[options] SOURCE TARGET --patient ID')
    .argument('[places...]')
    .option('--patient <ID>', "the patient's id on the source; may be repeated", repeat(String))
    .option(
      '--data-set <NAME>',
      'for files, the data set under which they were copied; SOURCE may then be left out',
    )
    .option('--lift', 'take the patients off the list, so that later runs copy them again')
    .option('--dry-run', 'show whom and what, and change nothing')
    .addOption(referrerSearchFlag().conflicts('lift'))
    .addHelpText('after', WITHDRAW_HELP)
    .action((places: string[], flags: WithdrawFlags) => withdraw(context, places, flags));
  program
    .command('withdrawals')
    .description('list the patients who are kept out')
    .option('--target <URL>', 'only those of this target')
    .option('--lift <HASH>', 'take this entry off the list')
    .addHelpText('after', LIST_HELP)
    .action((flags: { target?: string; lift?: string }) => list(context, flags));
}

async function withdraw(context: Context, places: string[], flags: WithdrawFlags): Promise<void> {
  const { patient: ids, dataSet, referrerSearch, dryRun } = flags;
  // The files may be gone by now, and their data set says as much.
  const [only] = places.length === 1 && dataSet !== undefined ? places : [];
  const [sources, target] = only ? [[], only] : splitPlaces('withdraw', places);
  const url = sources.find(isUrl);
  if (!ids) throw badInput('Name the patient with --patient, by the id on the source, such as --patient 7.');
  if (url !== undefined && dataSet !== undefined)
    throw badInput('--data-set is only for files, and not for a source server.');
  if (dataSet?.trim() === '') throw badInput('--data-set is empty. Give it a value, or leave the flag out.');
  if (!flags.lift) {
    const source = url === undefined ? { files: sources, dataSet } : { url };
    const recipe = { source, target: { url: target }, options: { referrerSearch }, withdraw: ids };
    return transfer(context, async () => ({ recipe }), { dryRun });
  }
  const source = url === undefined ? { dataSet } : { url };
  await lift(context, dryRun, async ({ environment }) => {
    const entries: WithdrawalEntry[] = [];
    for (const id of ids) {
      const found = await withdrawals(environment).findWithdrawals(target, { source, id });
      if (found.length === 0)
        throw badInput(
          `${id} of that source is not withdrawn from ${parseBase('target', target)}, so nothing was lifted. Check the id, the source${url ? '' : "'s --data-set"} and the target, or see \`ferry withdrawals\`.`,
        );
      entries.push(...found);
    }
    return entries;
  });
}

async function list(
  context: Context,
  { target, lift: hash }: { target?: string; lift?: string },
): Promise<void> {
  const base = target === undefined ? undefined : parseBase('target', target);
  const read = ({ environment }: Session): Promise<WithdrawalEntry[]> =>
    withdrawals(environment).listWithdrawals(base);
  if (hash !== undefined)
    return lift(context, false, async (session) => {
      const found = (await read(session)).filter((entry) => entry.hash === hash.toLowerCase());
      if (found.length === 1) return found;
      throw badInput(
        found.length === 0
          ? `No withdrawal has the hash "${hash}". \`ferry withdrawals\` lists them.`
          : 'That patient is withdrawn from several targets. Name one with --target.',
      );
    });
  const entries = (await context.hasState())
    ? await context.withState({ ...context.localOptions(), waits: true }, read)
    : [];
  const lines = entries.length > 0 ? tableOf(entries) : [`Nobody is withdrawn in ${context.folder}.`];
  context.answer({ state: 'done', withdrawals: entries.map(jsonOf) }, context.isJson ? [] : lines);
}

async function lift(
  context: Context,
  isDryRun: boolean | undefined,
  find: (session: Session) => Promise<WithdrawalEntry[]>,
): Promise<void> {
  if (!isDryRun) context.requireConsent('Lifting a withdrawal');
  const entries = await context.withState({ ...context.localOptions(), waits: true }, async (session) => {
    const found = [...new Map((await find(session)).map((entry) => [entry.hash, entry])).values()];
    if (isDryRun) return found;
    await context.confirm(
      `Let later runs copy ${countOf(found.length, 'withdrawn patient')} to ${found[0]?.target} again?`,
    );
    for (const { target, hash } of found)
      await withdrawals(session.environment).liftWithdrawal(target, { hash });
    return found;
  });
  const count = countOf(entries.length, 'withdrawal');
  context.answer({ state: isDryRun ? 'planned' : 'done', withdrawals: entries.map(jsonOf) }, [
    ...tableOf(entries),
    isDryRun
      ? `${count} would be lifted.`
      : `Lifted ${count}. The next run that selects such a patient copies them again.`,
  ]);
}

function jsonOf({ hash, target, at }: WithdrawalEntry): Record<'hash' | 'target' | 'withdrawnAt', string> {
  return { hash, target, withdrawnAt: new Date(at).toISOString() };
}

function tableOf(entries: WithdrawalEntry[]): string[] {
  const rows = entries
    .map(jsonOf)
    .map(({ hash, target, withdrawnAt }) => [hash, `${withdrawnAt.slice(0, 19)}Z`, target]);
  return table([['HASH', 'WITHDRAWN', 'TARGET'], ...rows]);
}
