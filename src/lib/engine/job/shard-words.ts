// What the app and the command say of a shard.
import type { Shard } from '../recipe/recipe';
import type { Job } from './job';

type ShardCounts = { patients: number; leftToOthers: { patients: number; resources?: number | null } };

const count = (number: number, noun: string): string =>
  `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;

export function describeShard(shard: Shard | undefined, counts?: ShardCounts): string | undefined {
  if (!shard) return undefined;
  const name = `Shard ${shard.index} of ${shard.count}`;
  if (!counts) return `${name}.`;
  const { patients, leftToOthers: left } = counts;
  const resources = left.resources ? `, and ${count(left.resources, 'resource')} in all` : '';
  return `${name} has ${count(patients, 'patient')}. It leaves to the others ${count(left.patients, 'patient')}${resources}.`;
}

/** An undo leaves what others refer to, but cannot tell what else they count on. */
export function warnOfShardUndo({ shardCounts }: Job): string | undefined {
  if (!shardCounts?.borrowed) return undefined;
  return `This shard refers to ${count(shardCounts.borrowed, 'resource')} of other shards' patients, and deletes those that it wrote first. If the others are to stay, run them again afterwards.`;
}
