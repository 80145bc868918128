import { LazyList } from '../../compact/lazy-list';
import type { Finding } from '../../fhir/finding';
import { deriveId } from '../../linkage/derived-id';
import { DEFAULT_LIMITS } from '../../plan/batches';
import { at } from '../../plan/collections';
import { pack } from '../../plan/download/packing';
import { parcelsByPatient, parcelsByType } from '../../plan/download/parcels';
import { findKeptIds, flagAllDigitIds } from '../../plan/kept-ids';
import type { Nodes } from '../../plan/nodes';
import { buildPlan, type PlanEntry } from '../../plan/plan';
import type { Download } from '../../store/records';
import { savePlan } from '../../store/staged';
import { describeGap, missingIn } from '../gaps';
import { loadNodes } from '../nodes';
import type { Run } from '../run';

const UNTYPED = ['unknown', 'cardinality', 'format'];

/** Plans a zip's files. Each is stored as parts the size of a transaction, so that none has to be in memory whole. */
export async function planDownload(run: Run, download: Download): Promise<void> {
  const { db, job } = run;
  const { layout, format, release } = download;
  await run.announce('Planning');
  const { nodes, findings } = await loadNodes(run);
  const kept = findKeptIds(nodes, job.options.idMode === 'kept' ? [...nodes.keys()] : []);
  const knowledge = {
    earlier: new Map(),
    anchors: new Map(),
    settled: new Map(),
    overwrites: new Map(),
    derivedIds: kept.ids,
    policy: job.options.gapPolicy,
    isStrict: job.options.isStrict ?? false,
  };
  const plan = buildPlan(nodes, knowledge, DEFAULT_LIMITS);

  const hash = await run.hash();
  const planned = [...plan.transactions].flat();
  const parcels = pack((layout === 'ndjson' ? parcelsByType : parcelsByPatient)(planned), layout, {
    uuidOf: ({ identity }) => deriveId(hash, identity),
    identifiersOf: ({ node }) => (release === 'DSTU2' ? [] : nodes.at(node).head.identifiers),
  });
  const parts = parcels.map(({ entries }) => inParts(entries));
  const extension = layout === 'ndjson' ? layout : format;
  const files = parcels.map(({ name }, place) => ({
    name: `${name}.${extension}`,
    parts: at(parts, place).length,
  }));
  const allParts = parts.flat();
  const stagedBytes = planned.reduce((sum, { bytes }) => sum + bytes, 0);

  await savePlan(
    db,
    {
      jobId: job.id,
      needs: [],
      approvedAnchors: new Map(),
      reliesOnTarget: false,
      linkageRevision: 0,
      files,
      stagedBytes,
    },
    {
      transactions: new LazyList(allParts.length, (part) => at(allParts, part)),
      preview: { ...plan.preview, files: files.length },
      findings: [
        ...findings,
        ...flagAllDigitIds(nodes, kept.ids),
        ...kept.findings,
        ...plan.findings,
        ...missingIn(nodes).map((gap) => describeGap(job, gap, undefined, false)),
        ...describeDownload(download, nodes, parts.flat(2)),
      ],
    },
  );
}

function inParts(entries: PlanEntry[]): PlanEntry[][] {
  const size = DEFAULT_LIMITS.entries;
  return Array.from({ length: Math.ceil(entries.length / size) }, (_, part) =>
    entries.slice(part * size, (part + 1) * size),
  );
}

function describeDownload({ layout, format }: Download, nodes: Nodes, entries: PlanEntry[]): Finding[] {
  const findings: Finding[] = [];
  const add = (kind: Finding['kind'], count: number, detail: string): void => {
    if (count > 0) findings.push({ kind, subject: `${count.toLocaleString('en')} of the resources`, detail });
  };
  const heads = entries.map(({ node }) => nodes.at(node).head);
  add(
    'warning',
    layout === 'post' ? entries.filter(({ packing }) => packing?.id !== undefined).length : 0,
    'They are PUT under a derived id, since a placeholder could not stand for them. A server that takes no client ids will refuse those bundles.',
  );
  add(
    'notice',
    layout === 'post' ? 0 : entries.length,
    'Loading them replaces what a server holds under their ids, unchecked. An earlier download has the same ids, even if the source has since given its own to other patients.',
  );
  add(
    'notice',
    entries.filter(({ packing }) => packing?.ifNoneExist).length,
    "They are providers that patients' bundles refer to by identifier. Each is created unless the server has one with that identifier.",
  );
  add(
    'notice',
    heads.filter(({ condition }) => condition).length,
    'Their conditions in the input are not written to the download.',
  );
  add(
    'warning',
    format === 'xml'
      ? heads.filter(({ problems }) => problems?.byKind.some(([kind]) => UNTYPED.includes(kind))).length
      : 0,
    'Where they do not fit the model, XML cannot tell a number from text or a list from a single value, so they may read back differently.',
  );
  return findings;
}
