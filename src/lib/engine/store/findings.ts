import type { Finding, FindingKind } from '../../fhir/wording';
import type { Stage } from '../../hosts/browser/store/database';
import type { Job } from '../job/job';
import type { Store } from './store';

const ROW_SIZE = 1000;

export async function addFindings(
  store: Store,
  jobId: string,
  stage: Stage,
  findings: Finding[],
): Promise<void> {
  if (findings.length === 0) return;
  await store.transaction('rw', store.jobs, store.findings, async () => {
    for (const kind of new Set(findings.map((finding) => finding.kind))) {
      const items = findings.filter((finding) => finding.kind === kind);
      for (let start = 0; start < items.length; start += ROW_SIZE) {
        await store.findings.add({ jobId, stage, kind, items: items.slice(start, start + ROW_SIZE) });
      }
      await changeCounts(store, jobId, (counts) => (counts[kind] = (counts[kind] ?? 0) + items.length));
    }
  });
}

export async function listFindings(
  store: Store,
  jobId: string,
  kind: FindingKind,
  count: number,
): Promise<Finding[]> {
  const findings: Finding[] = [];
  await store.findings
    .where({ jobId, kind })
    .until(() => findings.length >= count)
    .each(({ items }) => findings.push(...items));
  return findings.slice(0, count);
}

export async function findFinding(
  store: Store,
  jobId: string,
  kind: FindingKind,
  subject: string,
): Promise<Finding | undefined> {
  const isAbout = (finding: Finding): boolean => finding.subject === subject;
  const row = await store.findings
    .where({ jobId, kind })
    .and(({ items }) => items.some(isAbout))
    .first();
  return row?.items.find(isAbout);
}

/** Call inside a transaction on jobs and findings. */
export async function dropFindings(store: Store, jobId: string, stage: Stage): Promise<void> {
  const rows = await store.findings.where({ jobId, stage }).toArray();
  await store.findings.where({ jobId, stage }).delete();
  await changeCounts(store, jobId, (counts) => {
    for (const { kind, items } of rows) counts[kind] = (counts[kind] ?? 0) - items.length;
  });
}

/** Call inside a transaction on jobs and findings. */
export async function keepFindings(store: Store, jobId: string, kinds: FindingKind[]): Promise<void> {
  await store.findings
    .where({ jobId })
    .and(({ kind }) => !kinds.includes(kind))
    .delete();
  await changeCounts(store, jobId, (counts) => {
    for (const kind of Object.keys(counts) as FindingKind[]) if (!kinds.includes(kind)) delete counts[kind];
  });
}

async function changeCounts(
  store: Store,
  id: string,
  change: (counts: Job['findings']) => unknown,
): Promise<void> {
  await store.jobs.where({ id }).modify((job) => void change(job.findings));
}
