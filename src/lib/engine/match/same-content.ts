import type { Finding } from '../../fhir/wording';
import type { LinkageRow } from '../linkage/row';
import { at, groupBy } from '../plan/collections';
import { digestOfLinks, isNode, type Matched } from '../plan/decide';
import { buildGraph, findComponents } from '../plan/graph';
import { listNames } from '../plan/head';
import { isBoundToFile } from '../plan/identity';
import type { Nodes } from '../plan/nodes';
import type { Run } from '../run/run';
import { readRowsOfJob } from '../store/rows';
import { claimedBy } from './claims';
import type { Comparison } from './earlier-drops';
import { addressOnTarget } from './patients';
import type { LinkageMatcher } from './recall';

/**
 * An entry that is known only by its place loses that when its file is mended. Within a data set, an earlier copy
 * with the same content and links is its copy all the same. Adds those to `knowledge.earlier`.
 */
export async function matchByContent(
  run: Run,
  { nodes, dataSet, jobs, linkage }: Comparison,
  recall: LinkageMatcher,
  matched: Matched,
): Promise<Finding[]> {
  const { earlier, settled } = matched;
  const dataSets = [dataSet, ...(run.job.recipe.options.joins ?? [])];
  const ofDataSet = jobs.filter((job) => job.recipe.source.files && dataSets.includes(job.dataSet ?? ''));
  const isOpen = (node: number): boolean =>
    !earlier.has(node) && !settled.has(node) && isBoundToFile(nodes.at(node).identity);
  const open = ofDataSet.length > 0 ? [...nodes.keys()].filter(isOpen) : [];
  if (open.length === 0) return [];

  const [hash, claimed] = [await run.hash(), claimedBy(matched)];
  const rows = new Set<LinkageRow>();
  for (const { id } of ofDataSet) {
    await readRowsOfJob(run.store.linkage, id, ({ items }) => {
      for (const row of items.flatMap((item) => linkage.get(item.hash) ?? []))
        if (!row.isUndone && !claimed.has(row.reference)) rows.add(row);
    });
  }
  const digests = new Set(open.map((node) => hash(nodes.at(node).summary.digest)));
  const held = await recall.confirm([...rows].filter(({ digest }) => digests.has(digest)));
  const byContent = groupBy(held, ({ digest, altered, links }) => `${digest} ${altered} ${links}`);

  for (const node of inDependencyOrder(nodes).filter(isOpen)) {
    const { summary, targets } = nodes.at(node);
    // Two patients with no name or identifier may be alike to the letter.
    if (summary.type === 'Patient' && summary.matchKeys.length === 0) continue;
    const links = targets.filter((target) => isNode(target) || (target && !matched.vacant.has(target.key)));
    const references = links.map((target) => addressOnTarget(matched, target) ?? null);
    if (links.some((target, link) => isNode(target) && references[link] === null)) continue;
    const content = `${hash(summary.digest)} ${summary.altered && hash(summary.altered)} ${digestOfLinks(references)}`;
    const row = byContent.get(content)?.pop();
    if (!row) continue;
    rows.delete(row);
    const { reference, written, links: digest } = row;
    earlier.set(node, {
      reference,
      version: written.version ?? '',
      links: digest,
      isEditedOnTarget: false,
      isChangedAtSource: false,
    });
  }

  const types = new Set([...rows].map(({ reference }) => at(reference.split('/'), 0)));
  const rest = open
    .filter(isOpen)
    .map((node) => nodes.at(node).summary)
    .filter(({ type }) => types.has(type));
  const detail =
    'No id tells whether they are new, or mended versions of what an earlier job copied. They are created, and any earlier versions stay on the target. To be rid of those, undo the earlier job first.';
  return rest.length > 0 ? [{ kind: 'warning', subject: listNames(rest), detail }] : [];
}

function inDependencyOrder(nodes: Nodes): number[] {
  return [
    ...findComponents(buildGraph(nodes.length, (node) => nodes.at(node).targets.filter(isNode))),
  ].flat();
}
