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
  const own = `${name} has ${patients > 0 ? count(patients, 'patient') : 'no patients'}.`;
  // A shard does not fetch the patients of the resources that it passes over, so a count of 0 says nothing of them.
  const others = [
    left.patients > 0 && count(left.patients, 'patient'),
    left.resources && `${count(left.resources, 'resource')}${left.patients > 0 ? ' in all' : ''}`,
  ].filter(Boolean);
  return others.length > 0 ? `${own} The other shards get ${others.join(', and ')}.` : own;
}

/** An undo leaves what others refer to, but cannot tell what else they count on. */
export function warnOfShardUndo({ shardCounts }: Job): string | undefined {
  if (!shardCounts?.borrowed) return undefined;
  return `This shard refers to ${count(shardCounts.borrowed, 'resource')} of other shards' patients, and deletes those that it wrote first. If the others are to stay, run them again afterwards.`;
}
