import { mayBeResourceType } from '../../client/server';
import { TextSet } from '../../compact/text-set';
import type { Finding } from '../../fhir/finding';
import { HeadTable, type Heads } from '../../plan/head-table';
import { defaultDataSet } from '../../plan/identity';
import { buildNodes, type NodeOptions, type Nodes } from '../../plan/nodes';
import type { Preview } from '../../plan/plan';
import type { Loss } from '../../sources/source';
import { readHeads } from '../../store/staged';
import type { Run } from '../run';
import { compareRivals } from './contradictions';
import { settleDataSet } from './earlier-jobs';
import { screenOtherPatients } from './other-patients';

export interface StagedNodes {
  nodes: Nodes;
  findings: Finding[];
  /** What the user may want to decide. */
  questions: Pick<Preview, 'contradictions' | 'otherPatients'>;
  dataSet: string;
  witnesses: Heads;
}

/** What a job has staged, as resources with their links resolved within the input. */
export async function loadNodes(run: Run, wasCopied?: NodeOptions['wasCopied']): Promise<StagedNodes> {
  const { id, source, options, servers, download } = run.job;
  const [table, losses, asked]: [HeadTable, Loss[], TextSet] = [new HeadTable(), [], new TextSet()];
  await readHeads(run.db, id, (chunk) => {
    run.signal.throwIfAborted();
    for (const head of chunk.heads) table.add(head);
    for (const loss of chunk.losses) losses.push(loss);
    for (const address of chunk.asked) asked.add(address);
  });
  const dataSet = await settleDataSet(run, defaultDataSet(table.origins.values));
  const definitions = download && (await run.definitions());
  const built = buildNodes(table, {
    dataSet,
    otherDataSets: run.job.options.joins?.slice(1),
    losses,
    limit: source.kind === 'files' ? options.limit : undefined,
    fileBases: options.fileBases,
    preferredCopies: options.preferredCopies,
    wasCopied,
    isResourceType: (type) =>
      definitions?.isResourceType(type) ?? mayBeResourceType(type, [servers?.source, servers?.target]),
  });
  const rivals = await compareRivals(run, source.kind === 'files' ? built.unordered : []);
  const screened = asked.size > 0 ? await screenOtherPatients(run, built.nodes, asked) : undefined;
  const { heads } = table;
  return {
    nodes: screened?.nodes ?? built.nodes,
    findings: [...rivals.findings, ...(screened?.findings ?? []), ...built.findings],
    questions: { contradictions: rivals.contradictions, otherPatients: screened?.otherPatients },
    dataSet,
    witnesses: heads.select(heads.where(({ purpose }) => purpose === 'witness')),
  };
}
