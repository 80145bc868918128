// What a recipe with a shard may ask for.
import { FerryError } from '../../client/errors';
import type { Recipe } from './recipe';

type Given = Omit<Recipe, 'version' | 'selection'> & { selection: Partial<Recipe['selection']> };

export function checkShard({ selection: { shard } }: Given): void {
  if (shard) throw new FerryError('This build cannot run a shard.', 'bad-input');
}
