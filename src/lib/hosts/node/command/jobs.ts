// The subcommands that work on stored jobs.
import { Option, type Command } from 'commander';
import { canRetry, hasEnded, type Job } from '../../../engine/job/job';
import { hasAllWords, nameOf } from '../../../engine/job/name';
import { deidentificationOf, pathOf } from '../../../engine/recipe/recipe';
import { reporter } from '../../../engine/report/report';
import { badInput } from '../files';
import { carryOn, resume } from '../transfer';
import { countOf, shortId } from '../words';
import { DONE, DONE_WITH_ERRORS, FAILED, statusOf, type Context } from './context';
import { addImportFlags, describeEnd, type ImportFlags } from './copy';
import { findJob, requireEnded, requireWritten, withJob } from './find-job';
import { dismissUnknown, forget } from './forget';
import { referrerSearchFlag } from './options';
import { confirmDeletions, describePreview } from './preview';
import { withoutRuleKeys } from './recipe-file';
import { readImportUrl } from './secrets';
import { adviseOn, RUN_AGAIN, summarise, summariseAfterwards } from './summary';
import { oneLine, printCsv, printJson, table } from './terminal';
import { undo } from './undo';

export function addJobCommands(program: Command, context: Context): void {
  const add = <Flags>(
    name: string,
    description: string,
    examples: string[],
    action: (context: Context, job: string | undefined, flags: Flags) => Promise<void>,
  ): Command =>
    program
      .command(name)
      .description(description)
      .argument('[JOB]', "a job's id, or its first few characters (default: the latest job)")
      .addHelpText(
        'after',
        `\nExamples:\n${examples.map((line) => `  ferry ${name} ${line}`.trimEnd()).join('\n')}`,
      )
      .action((job: string | undefined, flags: Flags) => action(context, job, flags));

  add('verify', 'read back what a job wrote, and compare it', ['', '3f2a --json'], verify);
  add('undo', 'take back what a job did; if repeated, the job before it', ['', '3f2a --yes'], undo)
    .addOption(referrerSearchFlag())
    .addOption(
      new Option('--trust-target', 'the same as --referrer-search none').conflicts('referrerSearch'),
    );
  add('report', "show a job's counts, figures and problems", ['', '3f2a --json > report.json'], report)
    .option('--csv', 'print the report as CSV')
    .option('--recipe', "print the job's recipe, for `ferry run`");
  program
    .command('jobs')
    .description('list the jobs, the latest first')
    .argument('[WORDS...]', 'only those whose line has all of these')
    .addHelpText(
      'after',
      '\nExamples:\n  ferry jobs\n  ferry jobs study done\n  ferry jobs --state ./state --json',
    )
    .action((words: string[]) => listJobs(context, words));
  program
    .command('rename')
    .description("change a job's name; an empty one gives the default")
    .argument('<JOB>', "a job's id, or its first few characters")
    .argument('<NAME>')
    .addHelpText('after', "\nExamples:\n  ferry rename 3f2a 'Study 7'")
    .action((job: string, title: string) => rename(context, job, title));
  addImportFlags(
    add(
      'resume',
      'go on with a paused job',
      ['', '3f2a --import-url https://files.example/drop/'],
      resumeJob,
    ),
  ).option('--import-ended', 'an $import has ended on the target: go on with what has arrived');
  add('cancel', 'end an unfinished job; what it wrote stays', ['', '3f2a'], cancel);
  add('retry', 'send again what the target refused', ['', '3f2a --discard'], retry).option(
    '--discard',
    'drop the content that was kept for a retry',
  );
  add(
    'dismiss-unknown',
    'say that the target has none of what a job lists as unknown',
    ['3f2a', '--target https://new.example/fhir --yes'],
    dismissUnknown,
  ).option('--target <URL>', "in a job's place: the unknown outcomes on this target whose job is gone");
  add('forget', 'drop an ended job from the state folder', ['3f2a', '--all --yes'], forget)
    .option('--with-linkage', 'also drop its linkage, so a later run copies its resources again')
    .option(
      '--names-only',
      "keep the job, and erase the source's names of what had a problem, and of its files",
    )
    .option('--all', 'drop all jobs, all linkage, the list of the withdrawn and the key');
}

async function verify(context: Context, name: string | undefined): Promise<void> {
  const result = await withJob(context, name, { waits: true }, async (session, job) => {
    requireWritten(job, 'verify');
    requireEnded(job);
    await session.drive(job.id, (engine) => engine.verify(job.id));
    context.signal.throwIfAborted();
    return session.report(job.id);
  });
  const statuses = { match: DONE, mismatch: DONE_WITH_ERRORS, none: FAILED };
  context.answerWithReport(
    result,
    summariseAfterwards(result),
    statuses[result.verification?.result ?? 'none'],
  );
}

async function report(
  context: Context,
  name: string | undefined,
  { csv, recipe }: { csv?: boolean; recipe?: boolean },
): Promise<void> {
  if ([csv, recipe, context.isJson].filter(Boolean).length > 1)
    throw badInput('Give only one of --csv, --recipe and --json.');
  await context.withState(context.localOptions(), async (session) => {
    const job = await findJob(session, name);
    if (recipe) return printRecipe(context, job);
    const { id, state } = job;
    const result = await session.report(id);
    if (csv) await printCsv(await reporter(session.environment, session.engine).report(id, 'csv'));
    context.answerWithReport(
      result,
      csv ? [] : summarise(result),
      state === 'planned' ? FAILED : statusOf(result),
    );
  });
}

/** A job's recipe has its files by their names. Only their paths find them from wherever the recipe is put. */
function printRecipe(context: Context, { recipe, fileRoots }: Job): void {
  const source = recipe.source.files && fileRoots ? { ...recipe.source, files: fileRoots } : recipe.source;
  if (source.files && !fileRoots && !recipe.withdraw)
    context.notify(
      'The job has not kept the paths of its files, which may name patients. Put them under "source.files" before you run this recipe. --save-recipe writes them as a job begins.',
    );
  printJson(withoutRuleKeys({ ...recipe, source }));
}

async function rename(context: Context, name: string, title: string): Promise<void> {
  const job = await context.withState(context.localOptions(), async (session) => {
    const { id } = await findJob(session, name);
    await session.storage.renameJobs([id], title);
    return findJob(session, id);
  });
  context.answer({ state: 'done', name: nameOf(job) }, [
    `Job ${shortId(job)} is now called ${oneLine(nameOf(job))}.`,
  ]);
}

async function listJobs(context: Context, words: string[]): Promise<void> {
  const stored = (await context.hasState())
    ? await context.withState(context.localOptions(), ({ engine }) => engine.jobs())
    : [];
  const all = stored.map((job) => {
    const { id, state, createdAt, tally, removal, fileNameHashes, recipe } = job;
    const { source, target } = recipe;
    return {
      id,
      name: nameOf(job),
      state,
      kind: recipe.withdraw ? 'withdrawal' : recipe.options.sync ? 'sync' : 'copy',
      isCohort: !source.files && Boolean(source.cohort ?? source.recordNumbers),
      startedAt: new Date(createdAt).toISOString(),
      written: tally.created + tally.updated + tally.incomplete,
      deleted: removal?.deleted ?? 0,
      // The names of files are often those of patients.
      source: source.files ? describeFiles((fileNameHashes ?? source.files).length) : source.url,
      target: target.layout ? pathOf(target) : target.url,
    };
  });
  const rowOf = (job: (typeof all)[number]): Array<string | number> => [
    shortId(job),
    job.isCohort ? `cohort ${job.kind}` : job.kind,
    job.state,
    `${job.startedAt.slice(0, 19)}Z`,
    job.written,
    job.deleted,
    job.source,
    job.target,
    job.name,
  ];
  const jobs = all.filter((job) => hasAllWords(rowOf(job).join(' '), words.join(' ')));
  const lines =
    jobs.length > 0
      ? table([
          ['JOB', 'KIND', 'STATE', 'STARTED', 'WRITTEN', 'DELETED', 'SOURCE', 'TARGET', 'NAME'],
          ...jobs.map(rowOf),
        ])
      : [`There are no ${all.length > 0 ? 'such ' : ''}jobs in ${context.folder}.`];
  context.answer({ state: 'done', jobs }, context.isJson ? [] : lines);
}

/** A withdrawal may name a data set alone. */
function describeFiles(count: number): string {
  return count > 0 ? countOf(count, 'file') : 'a data set';
}

async function resumeJob(
  context: Context,
  name: string | undefined,
  flags: ImportFlags & { importEnded?: boolean },
): Promise<void> {
  const options = {
    waits: true,
    importDir: flags.importDir,
    importUrl: await readImportUrl(flags.importUrl),
  };
  const [result, { recipe }] = await withJob(context, name, options, async (session, job) => {
    const { id } = job;
    if (hasEnded(job))
      throw badInput(`Job ${shortId(job)} has ended (${job.state}), so there is nothing to resume.`);
    if (flags.importEnded && !job.handOver?.attempt)
      throw badInput(`--import-ended: job ${shortId(job)} has sent no $import.`);
    const stopped = await (flags.importEnded
      ? session.drive(id, (engine) => engine.steerHandOver(id, 'confirm'))
      : resume(session, job));
    const report = await carryOn(session, stopped, {
      onPreview: async (planned) =>
        context.notify((await describePreview(planned, session, false)).join('\n')),
      confirm: (planned) => confirmDeletions(context, planned),
      hasImported: flags.importEnded,
    });
    return [report, job] as const;
  });
  context.answerWithReport(result, describeEnd(result, recipe));
}

async function cancel(context: Context, name: string | undefined): Promise<void> {
  const [result, job] = await withJob(context, name, {}, async (session, job) => {
    const { id } = job;
    if (hasEnded(job) && !job.inFlight)
      throw badInput(`Job ${shortId(job)} has ended (${job.state}), so there is nothing to cancel.`);
    // An ended job asks once more about what was on its way.
    const after = await session.drive(id, (engine) =>
      hasEnded(job) ? engine.findOut(id) : engine.cancel(id),
    );
    return [await session.report(id), after] as const;
  });
  const advice = job.inFlight
    ? [`Once the target answers again, \`ferry cancel ${shortId(job)}\` finds out what arrived.`]
    : [];
  context.answerWithReport(
    result,
    [...summarise(result), ...advice],
    !hasEnded(job) ? FAILED : job.inFlight ? DONE_WITH_ERRORS : DONE,
  );
}

async function retry(
  context: Context,
  name: string | undefined,
  { discard }: { discard?: boolean },
): Promise<void> {
  const result = await withJob(context, name, { waits: true }, async (session, job) => {
    const { id } = job;
    const isUnderWay = !discard && job.retryQueue !== undefined && !job.undo && !hasEnded(job);
    if (!isUnderWay) requireEnded(job);
    if (deidentificationOf(job.recipe)) throw badInput(RUN_AGAIN);
    if (!isUnderWay && !canRetry(job)) throw badInput(`Job ${shortId(job)} has kept nothing to retry.`);
    await session.drive(id, (engine) =>
      discard ? engine.discardRetryQueue(id) : isUnderWay ? engine.resume(id) : engine.retry(id),
    );
    return session.report(id);
  });
  if (discard && result.state !== 'paused')
    context.answerWithReport(result, ['The content that was kept for a retry is gone.'], DONE);
  else context.answerWithReport(result, [...summarise(result), ...adviseOn(result)]);
}
