// The library, `fhir-ferry`. See docs/command.md.
import { badInput } from './files';
import { checkInput, type TransferRecipe } from './input';
import { runTransfer, type TransferOptions, type TransferReport } from './transfer';

export { deidentify, type DeidentifyOptions } from './deidentify';
export type { Conflict } from '../../engine/plan/plan';
export type { Recipe } from '../../engine/recipe/recipe';
export type { Disclosure } from '../../engine/report/disclosure';
export type { Report } from '../../engine/report/report';
export type { Credentials, ServerCredentials } from './credentials';
export type { StorageCredentials } from './storage-access';
export type { Link } from './links';
export type { Progress } from './session';
export type { TransferOptions, TransferRecipe, TransferReport };

const OPTIONS = Object.keys({
  state: true,
  signal: true,
  onProgress: true,
  onNotice: true,
  dryRun: true,
  sharedKey: true,
  returnLinkage: true,
  returnDisclosure: true,
  credentials: true,
  ca: true,
  importDir: true,
  importUrl: true,
} satisfies Record<keyof TransferOptions, true>);

/**
 * Runs a recipe and gives its report, whose `state` says how the job ended. After a stop or a kill, the same call goes on
 * with that job. Rejects for bad input (with the `code` "bad-input"), for a state folder that cannot be used, and with
 * the signal's reason once an abort has paused the job.
 */
export async function transfer(
  recipe: TransferRecipe,
  options: TransferOptions = {},
): Promise<TransferReport> {
  checkOptions(options);
  options.signal?.throwIfAborted();
  const report = await runTransfer(await checkInput(recipe, options), options);
  if (report.state === 'paused' || report.state === 'cancelled') options.signal?.throwIfAborted();
  return report;
}

/** A mistyped `dryRun` would write to the target, and a mistyped `state` would copy again without the linkage. */
function checkOptions(options: TransferOptions): void {
  if (Object(options) !== options)
    throw badInput('The options must be an object, such as { state: folder }.');
  const unknown = Object.keys(options).find((key) => !OPTIONS.includes(key));
  if (unknown) throw badInput(`There is no option "${unknown}". The options are ${OPTIONS.join(', ')}.`);
  if (Object.keys(options.credentials ?? {}).some((key) => !['source', 'target', 'storage'].includes(key)))
    throw badInput('Say which server the credentials are for, as in credentials: { target: { token } }.');
  if (typeof (options.sharedKey ?? '') !== 'string') throw badInput('The option sharedKey must be a text.');
  if (options.state === '' || typeof (options.state ?? '') !== 'string')
    throw badInput("The option state must be a folder's path. Leave it out for the default folder.");
}
