// What every subcommand has: the shared flags, Ctrl-C, the state folder, and the one place where a result is printed.
import { join } from 'node:path';
import { explain, FerryError } from '../../../client/errors';
import type { JobState } from '../../../engine/job/job';
import type { Report } from '../../../engine/report/report';
import { badInput, statOf } from '../files';
import { readCertificates } from '../http';
import { COMMAND_REMEDIES } from '../remedies';
import { stateFolder, withSession, type HostOptions, type Session } from '../session';
import { readCredentials, readStorage } from './secrets';
import { summarise } from './summary';
import { ProgressDisplay } from './progress';
import { ask, print, printJson, warn } from './terminal';

export const [DONE, DONE_WITH_ERRORS, FAILED] = [0, 1, 2];

interface SharedFlags {
  state?: string;
  yes?: boolean;
  quiet?: boolean;
  caFile?: string;
}

export class Context {
  status = DONE;
  /** Each round of --every has a result, so that JSON takes one line. */
  isRepeating = false;
  /** The steps to take once the result is printed. */
  private readonly lastSteps: Array<() => Promise<void>> = [];
  private flags: SharedFlags = {};
  private readonly stopping = new AbortController();
  private readonly progress = new ProgressDisplay();
  private hasAnswered = false;

  constructor(readonly isJson: boolean) {
    // A reader that has gone, such as `head`, is no reason to break off a job.
    for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  }

  get signal(): AbortSignal {
    return this.stopping.signal;
  }

  get folder(): string {
    return stateFolder(this.flags.state);
  }

  begin(flags: SharedFlags): void {
    if (flags.state === '') throw badInput('--state is empty. Name a folder, or leave the flag out.');
    this.flags = flags;
    for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(name, () => this.interrupt());
    // Node would exit with 1, which here means that the job is done.
    process.on('uncaughtException', (error) => {
      this.fail(explain(error, COMMAND_REMEDIES));
      process.exit(FAILED);
    });
  }

  private interrupt(): void {
    if (this.signal.aborted) {
      // The store is transactional, so this is as safe as a kill.
      this.fail('Stopped at once. Run the same command again to go on.', 'paused');
      process.exit(FAILED);
    }
    this.notify(`${this.isRepeating ? 'Stopping' : 'Pausing'}. Press Ctrl-C again to stop at once.`);
    this.stopping.abort();
  }

  /** Called once a result has been printed. */
  async finish(): Promise<void> {
    for (const step of this.lastSteps.splice(0)) await step();
  }

  /** For work that talks to servers. */
  async options(): Promise<HostOptions> {
    const { caFile, quiet } = this.flags;
    return {
      ...this.localOptions(),
      onProgress: quiet ? undefined : (progress) => this.progress.show(progress),
      credentials: {
        source: await readCredentials('source'),
        target: await readCredentials('target'),
        storage: await readStorage(),
      },
      ca: caFile === undefined ? undefined : await readCertificates(caFile),
    };
  }

  localOptions(): HostOptions {
    return {
      defer: (step) => this.lastSteps.push(step),
      state: this.folder,
      signal: this.signal,
      onNotice: (text) => this.notify(text),
    };
  }

  async hasState(): Promise<boolean> {
    const found = await Promise.all(['state.json', 'store'].map((name) => statOf(join(this.folder, name))));
    return found.some(Boolean);
  }

  /** Makes no state folder, since there would be nothing in it to work on. */
  async withState<T>(options: HostOptions, work: (session: Session) => Promise<T>): Promise<T> {
    if (await this.hasState()) return withSession(options, work);
    throw badInput(`There are no jobs or linkage in ${this.folder}. Name another folder with --state.`);
  }

  /** Throws early, so that a script learns of it before any work. */
  requireConsent(action: string): void {
    if (!this.flags.yes && !process.stdin.isTTY)
      throw badInput(`${action} asks first, and there is no terminal to ask on. Give --yes to go ahead.`);
  }

  async confirm(question: string): Promise<void> {
    if (!this.flags.yes) await this.confirmEvenWithYes(question);
  }

  /** Throws unless the user agrees. */
  async confirmEvenWithYes(question: string): Promise<void> {
    this.progress.clear();
    if (/^y(es)?$/i.test((await ask(`${question} [y/N] `, this.signal)).trim())) return;
    throw new FerryError('Nothing was changed.');
  }

  notify(text: string): void {
    this.progress.clear();
    warn(text);
  }

  /** Prints a result, as `object` under --json and as `lines` otherwise. */
  answer(object: { state: JobState } & Record<string, unknown>, lines: string[], status = DONE): void {
    this.progress.clear();
    if (this.isJson && (this.isRepeating || !this.hasAnswered)) printJson(object, this.isRepeating);
    if (lines.length > 0) (this.isJson ? warn : print)(lines.join('\n'));
    [this.status, this.hasAnswered] = [status, true];
  }

  answerWithReport(report: Report, lines = summarise(report), status = statusOf(report)): void {
    this.answer({ ...report }, lines, status);
    for (const error of [report.job.error, report.verification?.error]) if (error) warn(`ferry: ${error}`);
  }

  fail(message: string, state: JobState = 'failed'): void {
    this.answer({ state, error: message }, [], FAILED);
    warn(`ferry: ${message}`);
  }
}

export function statusOf({ state, job, verification, undo }: Report): number {
  if (verification?.result === 'mismatch' || (state === 'undone' && undo?.left)) return DONE_WITH_ERRORS;
  if (state === 'done' || state === 'undone' || (state === 'planned' && !job.error)) return DONE;
  return state === 'done-with-errors' ? DONE_WITH_ERRORS : FAILED;
}
