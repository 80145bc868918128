// The library, `fhir-ferry`. See docs/library.md.
import {
  checkInput,
  runTransfer,
  type TransferOptions,
  type TransferRecipe,
  type TransferReport,
} from './transfer';

export type { Recipe } from '../../engine/recipe/recipe';
export type { Report } from '../../engine/report/report';
export type { Credentials, ServerCredentials } from './credentials';
export type { Link } from './links';
export type { Progress } from './session';
export type { TransferOptions, TransferRecipe, TransferReport };

/**
 * Runs a recipe and gives its report, whose `state` says how the job ended. After a stop or a kill, the same call goes on
 * with that job. Rejects for bad input (with the `code` "bad-input"), for a state folder that cannot be used, and with
 * the signal's reason once an abort has paused the job.
 */
export async function transfer(
  recipe: TransferRecipe,
  options: TransferOptions = {},
): Promise<TransferReport> {
  options.signal?.throwIfAborted();
  const report = await runTransfer(await checkInput(recipe, options), options);
  if (report.state === 'paused' || report.state === 'cancelled') options.signal?.throwIfAborted();
  return report;
}
