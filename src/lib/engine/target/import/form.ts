import { FerryError } from '../../../client/errors';
import { importFormOf, type ImportForm } from '../../../client/import-forms';
import type { Capabilities } from '../../../client/server';
import type { Job } from '../../job/job';

/** The user's choice, or else the one that the target's CapabilityStatement points to. */
export function requireImportForm({ options }: Job, { software }: Capabilities): ImportForm {
  const form = options.bulkImport === 'auto' ? importFormOf(software) : options.bulkImport;
  if (form) return form;
  const cause = software ? `calls its software "${software}"` : 'does not name its software';
  throw new FerryError(
    `The target ${cause}, so Ferry cannot tell which form of $import it takes. Choose the form, or turn the hand-over off.`,
  );
}
