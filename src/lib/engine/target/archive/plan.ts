import { LazyList } from '../../../compact/compact';
import type { Finding } from '../../../fhir/wording';
import { deriveId } from '../../linkage/digests';
import { findKeptIds, flagAllDigitIds } from '../../match/kept-ids';
import { describeAllUnresolved, missingIn } from '../../match/unresolved';
import { at } from '../../plan/collections';
import { DEFAULT_LIMITS } from '../../plan/order';
import { buildPlan, type Outline } from '../../plan/plan';
import { loadNodes } from '../../preview/planning';
import type { ZipTargetSpec } from '../../recipe/recipe';
import type { Run } from '../../run/run';
import { savePlan } from '../../store/staged';
import { Packer } from './packing';
import { filesByPatient, filesByType } from './parcels';

const UNTYPED = ['unknown', 'cardinality', 'format'];

/** Plans a zip's files. Each is stored as parts the size of a transaction, so that none has to be in memory whole. */
export async function planDownload(run: Run, download: ZipTargetSpec): Promise<void> {
  const { store, job } = run;
  const { layout, format } = download;
  await run.announce('Planning');
  const { nodes, findings, questions } = await loadNodes(run);
  const kept = findKeptIds(nodes, job.recipe.options.ids === 'kept' ? [...nodes.keys()] : []);
  const gaps = missingIn(nodes);
  const matched = {
    vacant: new Set(gaps.map(({ key }) => key)),
    earlier: new Map(),
    existingTargets: new Map(),
    keptLinks: new Map(),
    settled: new Map(),
    overwrites: new Map(),
    derivedIds: kept.ids,
    policy: job.recipe.options.unresolved,
    isStrict: job.recipe.options.strict ?? false,
  };
  const plan = buildPlan(nodes, matched, DEFAULT_LIMITS);

  const hash = await run.hash();
  const outline = plan.outline();
  const archiveFiles = (layout === 'ndjson' ? filesByType : filesByPatient)(outline);
  const packer = new Packer(outline, archiveFiles, layout, {
    uuidOf: (node) => deriveId(hash, nodes.at(node).identity),
    keptIds: kept.ids,
    identifiersOf: (node) => (run.release === 'DSTU2' ? [] : outline.summaryOf(node).identifiers),
  });
  const parts = archiveFiles.map((file) => inParts(file.nodes));
  const extension = layout === 'ndjson' ? layout : format;
  const files = archiveFiles.map(({ name }, place) => ({
    name: `${name}.${extension}`,
    parts: at(parts, place).length,
  }));
  const allParts = parts.flat();
  const stagedBytes = outline.written.reduce((sum, node) => sum + outline.summaryOf(node).bytes, 0);

  await savePlan(
    store,
    {
      jobId: job.id,
      needs: [],
      nodes: allParts,
      approvedTargets: new Map(),
      reliesOnTarget: false,
      linkageRevision: 0,
      files,
      stagedBytes,
    },
    {
      transactions: new LazyList(allParts.length, (part) =>
        at(allParts, part).map((node) => packer.entryOf(node)),
      ),
      typeIndex: plan.typeIndex,
      preview: { ...plan.preview, ...questions, files: files.length },
      findings: [
        ...findings,
        ...flagAllDigitIds(nodes, kept.ids),
        ...kept.findings,
        ...plan.findings,
        ...describeAllUnresolved(job, gaps, matched, new Map()),
        ...describeDownload(download, outline, packer),
      ],
    },
  );
}

function inParts(nodes: number[]): number[][] {
  const size = DEFAULT_LIMITS.entries;
  return Array.from({ length: Math.ceil(nodes.length / size) }, (_, part) =>
    nodes.slice(part * size, (part + 1) * size),
  );
}

function describeDownload(
  { layout, format }: ZipTargetSpec,
  { written, summaryOf }: Outline,
  packer: Packer,
): Finding[] {
  const findings: Finding[] = [];
  const add = (kind: Finding['kind'], count: number, detail: string): void => {
    if (count > 0) findings.push({ kind, subject: `${count.toLocaleString('en')} of the resources`, detail });
  };
  const countOf = (passes: (node: number) => unknown): number => written.filter(passes).length;
  add(
    'warning',
    layout === 'post' ? countOf((node) => packer.hasId(node)) : 0,
    'They are PUT under a derived id, since a placeholder could not stand for them. A server that takes no client ids will refuse those bundles.',
  );
  add(
    'notice',
    layout === 'post' ? 0 : written.length,
    'Loading them replaces what a server holds under their ids, unchecked. An earlier download has the same ids, even if the source has since given its own to other patients.',
  );
  add(
    'notice',
    countOf((node) => packer.conditionOf(node)),
    "They are providers that patients' bundles refer to by identifier. Each is created unless the server has one with that identifier.",
  );
  add(
    'notice',
    countOf((node) => summaryOf(node).condition),
    'Their conditions in the input are not written to the download.',
  );
  add(
    'warning',
    format === 'xml'
      ? countOf((node) => summaryOf(node).problems?.byKind.some(([kind]) => UNTYPED.includes(kind)))
      : 0,
    'Where they do not fit the model, XML cannot tell a number from text or a list from a single value, so they may read back differently.',
  );
  return findings;
}
