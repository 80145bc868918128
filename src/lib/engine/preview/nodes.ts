import { mayBeResourceType } from '../../client/server';
import { TextSet } from '../../compact/compact';
import type { Finding } from '../../fhir/wording';
import { SummaryTable, type Summaries } from '../plan/head-table';
import { defaultDataSet } from '../plan/identity';
import { buildNodes, type NodeOptions, type Nodes } from '../plan/nodes';
import type { Preview } from '../plan/plan';
import type { Run } from '../run/run';
import type { Loss } from '../sources/source';
import { readSummaries } from '../store/staged';
import { compareRivals } from './contradictions';
import { settleDataSet } from './earlier-jobs';
import { screenOtherPatients } from './other-patients';

export interface StagedNodes {
  nodes: Nodes;
  findings: Finding[];
  /** What the user may want to decide. */
  questions: Pick<Preview, 'contradictions' | 'otherPatients'>;
  dataSet: string;
  witnesses: Summaries;
}

/** What a job has staged, as resources with their links resolved within the input. */
export async function loadNodes(run: Run, wasCopied?: NodeOptions['wasCopied']): Promise<StagedNodes> {
  const { id, servers, recipe } = run.job;
  const { source, selection, options } = recipe;
  const [table, losses, asked]: [SummaryTable, Loss[], TextSet] = [new SummaryTable(), [], new TextSet()];
  await readSummaries(run.store, id, (chunk) => {
    run.signal.throwIfAborted();
    for (const summary of chunk.summaries) table.add(summary);
    for (const loss of chunk.losses) losses.push(loss);
    for (const address of chunk.asked) asked.add(address);
  });
  const dataSet = await settleDataSet(run, defaultDataSet(table.origins.values));
  const definitions = servers?.target ? undefined : await run.definitions();
  const built = buildNodes(table, {
    dataSet,
    otherDataSets: run.job.recipe.options.joins?.slice(1),
    losses,
    limit: source.files ? selection.limit : undefined,
    fileBases: options.fileBases,
    preferredCopies: options.preferredCopies,
    wasCopied,
    isResourceType: (type) =>
      definitions?.isResourceType(type) ?? mayBeResourceType(type, [servers?.source, servers?.target]),
  });
  const rivals = await compareRivals(run, source.files ? built.unordered : []);
  const screened = asked.size > 0 ? await screenOtherPatients(run, built.nodes, asked) : undefined;
  const { summaries } = table;
  return {
    nodes: screened?.nodes ?? built.nodes,
    findings: [...rivals.findings, ...(screened?.findings ?? []), ...built.findings],
    questions: { contradictions: rivals.contradictions, otherPatients: screened?.otherPatients },
    dataSet,
    witnesses: summaries.select(summaries.where(({ purpose }) => purpose === 'witness')),
  };
}
