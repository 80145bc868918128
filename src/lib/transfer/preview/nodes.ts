import { mayBeResourceType } from '../../client/server';
import type { Finding } from '../../fhir/finding';
import { HeadTable, type Heads } from '../../plan/head-table';
import { defaultDataSet } from '../../plan/identity';
import { buildNodes, type Nodes } from '../../plan/nodes';
import type { Loss } from '../../sources/source';
import { readHeads } from '../../store/staged';
import type { Run } from '../run';

export interface StagedNodes {
  nodes: Nodes;
  findings: Finding[];
  dataSet: string;
  witnesses: Heads;
}

/** What a job has staged, as resources with their links resolved within the input. */
export async function loadNodes(run: Run): Promise<StagedNodes> {
  const { id, source, options, servers, download } = run.job;
  const [table, losses]: [HeadTable, Loss[]] = [new HeadTable(), []];
  await readHeads(run.db, id, (heads, lost) => {
    run.signal.throwIfAborted();
    for (const head of heads) table.add(head);
    for (const loss of lost) losses.push(loss);
  });
  const dataSet =
    (source.kind === 'files' ? source.dataSet : undefined) ?? defaultDataSet(table.origins.values);
  const definitions = download && (await run.definitions());
  const built = buildNodes(table, {
    dataSet,
    losses,
    limit: source.kind === 'files' ? options.limit : undefined,
    isResourceType: (type) =>
      definitions?.isResourceType(type) ?? mayBeResourceType(type, [servers?.source, servers?.target]),
  });
  const { heads } = table;
  return { ...built, dataSet, witnesses: heads.select(heads.where(({ purpose }) => purpose === 'witness')) };
}
