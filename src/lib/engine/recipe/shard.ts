// What a recipe with a shard may ask for. Shards never speak to each other, so each has to come to the same ids, content
// and parts by itself.
import { FerryError } from '../../client/errors';
import { deidentificationOf, presetOf, type Recipe } from './recipe';

const MAX_SHARDS = 10_000;

type Given = Omit<Recipe, 'version' | 'selection'> & { selection: Partial<Recipe['selection']> };

export function checkShard(recipe: Given): void {
  const { shard } = recipe.selection;
  if (!shard) return;
  const { index, count } = shard;
  if (count < 1 || count > MAX_SHARDS)
    refuse(`A copy has from 1 to ${MAX_SHARDS.toLocaleString('en')} shards, and not ${count}.`);
  const fromZero = index === 0 ? ' Add 1 to an index that counts from 0, as JOB_COMPLETION_INDEX does.' : '';
  if (index < 1 || index > count)
    refuse(`There is no shard ${index}/${count}: they go from 1/${count} to ${count}/${count}.${fromZero}`);
  const objection = objectionToShard(recipe);
  if (objection) refuse(`A shard ${objection}`);
}

function objectionToShard({
  source,
  selection,
  transforms,
  target,
  options,
  withdraw,
}: Given): string | void {
  if (withdraw) return "withdraws nobody. Run the withdrawal without a shard, on each shard's own storage.";
  if ('zip' in target || target.import)
    return 'writes to a server itself, or NDJSON to a folder. It makes no files of another kind, and sends no $import.';
  if (options.sync)
    return "cannot sync: it does not know what the others still need. Restore the shards' backups into one storage, and sync there without a shard.";
  if (options.reset) return 'cannot reset, since it would take a write of another shard for an edit.';
  if (options.ids !== 'derived')
    return `takes derived ids, and not ${options.ids} ones. By those it finds what the others have written.`;
  if (options.match)
    return "cannot use the target's own: it could take another shard's patient for a match. Copy without matching, or without shards.";
  if (selection.limit !== undefined && !source.files)
    return 'takes no limit on a source server, which may give each shard other resources first. Narrow the search instead.';
  if (transforms.some((one) => 'shift' in one && 'toToday' in one.shift))
    return 'cannot shift to today, which may be another day for the others. Shift by an amount instead.';
  if (presetOf(deidentificationOf({ transforms })) === 'safe-harbor')
    return 'cannot use safe-harbor, whose ids come from a secret that no other job has. Pseudonymize, or de-identify into files first and copy those in shards.';
}

function refuse(message: string): never {
  throw new FerryError(message, 'bad-input');
}
