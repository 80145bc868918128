import { mayBeResourceType } from '../client/server';
import type { Finding } from '../fhir/finding';
import type { Head } from '../plan/head';
import { defaultDataSet } from '../plan/identity';
import { buildNodes, type PlanNode } from '../plan/nodes';
import { loadHeads } from '../store/staged';
import type { Run } from './run';

export interface StagedNodes {
  nodes: PlanNode[];
  findings: Finding[];
  dataSet: string;
  witnesses: Head[];
}

/** What a job has staged, as resources with their links resolved within the input. */
export async function loadNodes(run: Run): Promise<StagedNodes> {
  const { id, source, options, servers, download } = run.job;
  const { heads: staged, losses } = await loadHeads(run.db, id);
  const heads = staged.filter(({ purpose }) => purpose !== 'witness');
  const dataSet = (source.kind === 'files' ? source.dataSet : undefined) ?? defaultDataSet(heads);
  const definitions = download && (await run.definitions());
  const built = buildNodes(heads, {
    dataSet,
    losses,
    limit: source.kind === 'files' ? options.limit : undefined,
    isResourceType: (type) =>
      definitions?.isResourceType(type) ?? mayBeResourceType(type, [servers?.source, servers?.target]),
  });
  return { ...built, dataSet, witnesses: staged.filter(({ purpose }) => purpose === 'witness') };
}
