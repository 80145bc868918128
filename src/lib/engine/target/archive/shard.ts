// A shard's part of a folder. Files cannot be asked what another shard has written, so each plans all and writes its own.
import { hashOf } from '../../../compact/texts';
import { increment } from '../../plan/collections';
import type { Nodes } from '../../plan/nodes';
import type { Outline, Plan, Preview } from '../../plan/plan';
import { findOwners } from '../../preview/shard';
import type { Run } from '../../run/run';

export interface FolderPart {
  ownOf(nodes: Int32Array): Int32Array;
  /** The plan, with only the shard's own batches and counts of what is to be created. */
  plan: Plan;
}

/** The part of a plan that the job's shard writes. Without a shard, that is all of it. */
export async function takePart(
  run: Run,
  nodes: Nodes,
  plan: Plan,
  { written }: Outline,
): Promise<FolderPart> {
  const { shard } = run.job.recipe.selection;
  if (!shard) return { ownOf: (all) => all, plan };
  const owners = await findOwners(run, nodes, shard.count);
  const isOwn = (node: number): boolean => owners[node] === shard.index;
  const [others, pulledIn] = [new Map<string, number>(), new Map<string, number>()];
  // A sum, since a server may give each shard the resources in another order.
  let [sum, patients] = [0, 0];
  for (const node of written) {
    const { identity, summary, isPulledIn } = nodes.at(node);
    sum = (sum + hashOf(`${identity} ${summary.altered ?? summary.digest}`)) | 0;
    if (isOwn(node)) patients += Number(summary.type === 'Patient');
    else increment(others, summary.type);
    if (!isOwn(node) && isPulledIn) increment(pulledIn, summary.type);
  }
  const total = (counts: Map<string, number>): number => [...counts.values()].reduce((a, b) => a + b, 0);
  const leftToOthers = { patients: others.get('Patient') ?? 0, resources: total(others) };
  const wholeDigest = (await run.hash())(`shards ${shard.count} ${written.length} ${sum}`).slice(0, 16);
  await run.update({ shardCounts: { patients, borrowed: 0, leftToOthers }, wholeDigest });

  const { types, totals } = plan.preview;
  const preview: Preview = {
    ...plan.preview,
    types: types.map((one) => ({
      ...one,
      create: one.create - (others.get(one.type) ?? 0),
      pulledIn: one.pulledIn - (pulledIn.get(one.type) ?? 0),
    })),
    totals: { ...totals, create: totals.create - total(others), pulledIn: totals.pulledIn - total(pulledIn) },
  };
  const batches = plan.batches.map((batch) => ({ ...batch, nodes: batch.nodes.filter(isOwn) }));
  return { ownOf: (all) => all.filter(isOwn), plan: { ...plan, preview, batches } };
}
