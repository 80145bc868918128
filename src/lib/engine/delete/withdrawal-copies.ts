// Reads back every copy that linkage knows on a target. A withdrawal has to: linkage does not say whom a copy is
// about, and no search finds what
// names no patient, or hangs on a Patient who has been deleted.
import { orFailure, RequestError } from '../../client/errors';
import { BulkReader } from '../../client/read';
import { matchKeysOf, shareNoMatchKey } from '../../fhir/identify';
import { findLinks } from '../../fhir/links';
import { walk } from '../../fhir/model/definitions';
import { typeIn } from '../../fhir/reference';
import { compareTimes, type Resource } from '../../fhir/resource';
import { isReused, judgeTargetVersion, type Verdict } from '../linkage/check';
import { basesOf } from '../linkage/digests';
import type { LinkageRow } from '../linkage/row';
import { getOrAdd, increment } from '../plan/collections';
import { serverKey } from '../plan/identity';
import { buildNodes, PlanNode } from '../plan/nodes';
import { shortNameOf, type SummaryLink } from '../plan/summary';
import { SummaryTable } from '../plan/summary-table';
import type { ResourceSet } from '../preview/withdrawn-patients';
import { isCreated, loadCopies } from '../run/outcomes';
import { addressOfLink } from '../run/read-back';
import type { Run } from '../run/run';
import { unlinkedSubjectsOf } from '../sources/server/compartment';
import { linkageNewestFirst, readChunksWith } from '../store/linkage';

/** A resource that the target still holds as the one that a row of linkage stands for. */
export interface HeldCopy {
  row: LinkageRow;
  resource: Resource;
  verdict: Verdict;
  /** Of every identity that it stands for. */
  hashes: string[];
}

export class LinkedCopies {
  /** By type, how many the target would not show. */
  readonly unread = new Map<string, number>();
  /** The addresses at which the target holds nothing. */
  readonly absent = new Set<string>();
  /** By address, the latest row of each identity that stands for what is or was last there. Ferry's own write comes first. */
  private readonly rows = new Map<string, LinkageRow[]>();

  private constructor(private readonly run: Run) {}

  static async load(run: Run): Promise<LinkedCopies> {
    const copies = new LinkedCopies(run);
    for await (const { items } of linkageNewestFirst(run.store, run.job.target))
      for (const row of items.toReversed()) copies.add(row);
    return copies;
  }

  rowsAt(address: string): LinkageRow[] {
    return this.rows.get(address) ?? [];
  }

  /** A wipe passes an address on, so of two writes there only the later counts. Restored rows are out of their order. */
  private add(row: LinkageRow): void {
    const others = this.rowsAt(row.reference);
    const [first] = others;
    if (others.some(({ hash }) => hash === row.hash)) return;
    if (row.isMatch) this.rows.set(row.reference, [...others, row]);
    else if (!first || first.isMatch) this.rows.set(row.reference, [row, ...others]);
    else if (compareTimes(row.written, first.written) > 0) this.rows.set(row.reference, others.with(0, row));
  }

  /** Each Patient that has stood for one of these identities, as the target has them, or else as its history does. */
  async findPatients(hashes: string[]): Promise<Array<{ row: LinkageRow; resource?: Resource }>> {
    const { store, job, target } = this.run;
    const all: LinkageRow[] = [];
    const wanted = new Set(hashes);
    await readChunksWith(store, job.target, wanted, ({ items }) => {
      all.push(...items.filter(({ hash, reference }) => wanted.has(hash) && typeIn(reference) === 'Patient'));
    });
    const patients = [];
    for (const row of new Map(all.map((one) => [one.reference, one])).values()) {
      const latest = all.findLast(({ hash }) => hash === row.hash) ?? row;
      const now = await target.read(row.reference);
      const verdict = now && (await judgeTargetVersion(target, row, now));
      const isHeld = verdict && !isReused(verdict);
      // The source may have given the id to another patient since, and the target may have.
      const isFormer = shareNoMatchKey(row.traits, latest.traits);
      if (isFormer || (now && !isHeld))
        this.rows.set(
          row.reference,
          this.rowsAt(row.reference).filter(({ hash }) => hash !== row.hash),
        );
      if (!isFormer) patients.push({ row, resource: isHeld ? now : await this.readAsWritten(row) });
    }
    return patients;
  }

  private async readAsWritten({ reference, written }: LinkageRow): Promise<Resource | undefined> {
    const past = written.version && (await orFailure(this.run.target.read(reference, written.version)));
    if (!past || past instanceof RequestError) return undefined;
    return (await judgeTargetVersion(this.run.target, { reference, written }, past))?.state === 'same'
      ? past
      : undefined;
  }

  /** Reads every copy, and keeps only where its links lead and whom it describes. */
  async readAll(): Promise<ResourceSet> {
    const { run, absent, unread } = this;
    const [{ target }, hash, definitions] = [run, await run.hash(), await run.definitions()];
    const table = new SummaryTable();
    for (const [address, [row]] of this.rows) if (row && !row.isUndone) absent.add(address);
    const total = absent.size.toLocaleString('en');
    for await (const { found, refused } of new BulkReader(target).read([...absent])) {
      for (const address of [...found.keys(), ...refused.keys()]) absent.delete(address);
      for (const address of refused.keys()) increment(unread, typeIn(address));
      for (const [address, resource] of found) {
        const links = findLinks(walk(definitions, resource)).flatMap((link): SummaryLink[] => {
          const to = addressOfLink(target.capabilities, link);
          if (!to) return /^http.*\/Patient\//.test(link.text) ? [link] : [];
          return [{ kind: 'reference', text: link.text, resolveAs: to === link.text ? undefined : to }];
        });
        const subjects = unlinkedSubjectsOf(resource, basesOf(target.capabilities));
        table.add({
          ...{
            purpose: 'chosen',
            stamp: {},
            digest: '',
            bytes: 0,
            identifiers: [],
            body: { chunk: 0, slot: 0 },
          },
          type: resource.resourceType,
          id: address.slice(address.indexOf('/') + 1),
          fullUrl: serverKey(target.base, address),
          matchKeys: matchKeysOf(resource),
          subjects: subjects.length > 0 ? subjects : undefined,
          links,
        });
      }
      await run.announce(
        `Looking through Ferry's copies: ${table.summaries.length.toLocaleString('en')} of ${total}`,
      );
    }
    const { nodes } = await buildNodes(table, {
      dataSet: '',
      losses: [],
      isResourceType: () => true,
      findCopied: async () => () => false,
    });
    const hashesOf: ResourceSet['hashesOf'] = (one) =>
      this.rowsAt(one instanceof PlanNode ? shortNameOf(one.summary) : (one.rest?.address ?? '')).flatMap(
        (row) => [row.hash, ...(row.personKeys?.sure ?? [])],
      );
    return { nodes, hash, definitions, hashesOf, read: ({ summary }) => target.read(shortNameOf(summary)) };
  }

  /** Leaves out the addresses that hold nothing, or another resource than linkage has there. */
  async confirm(addresses: Iterable<string>): Promise<HeldCopy[]> {
    const [{ target }, held] = [this.run, [] as HeldCopy[]];
    for await (const { found } of new BulkReader(target).read(addresses)) {
      for (const [address, resource] of found) {
        let copy: HeldCopy | undefined;
        for (const row of this.rowsAt(address)) {
          const verdict = await judgeTargetVersion(target, row, resource);
          if (verdict && !isReused(verdict))
            (copy ??= { row, resource, verdict, hashes: [] }).hashes.push(row.hash);
        }
        if (copy) held.push(copy);
      }
    }
    return held;
  }
}

/** By address, those of the rows whose copies Ferry created, with the target's time for that where it is known. */
export async function findCreated(
  { store, job }: Run,
  rows: LinkageRow[],
): Promise<Map<string, string | undefined>> {
  const own = new Map(rows.flatMap((row) => (row.isMatch ? [] : [[row.reference, row]])));
  const created = new Map<string, string | undefined>();
  const writers = new Map<string, Set<string>>();
  for (const { reference, madeBy } of own.values()) if (madeBy) created.set(reference, undefined);
  await readChunksWith(store, job.target, own.keys(), ({ jobId, items }) => {
    for (const { reference, written } of items.filter(
      (row) => own.get(row.reference)?.hash === row.hash && !row.isMatch,
    )) {
      // Whoever writes a first version has created the resource.
      if (written.version === '1') created.set(reference, written.updated);
      else getOrAdd(writers, jobId, () => new Set()).add(reference);
    }
  });
  // Rows from before schema 6 name no maker, but their jobs' outcomes show what those created.
  for (const [jobId, references] of writers) {
    if ([...references].every((reference) => created.has(reference))) continue;
    for (const copy of await loadCopies(store, jobId))
      if (references.has(copy.reference) && isCreated(copy) && !created.has(copy.reference))
        created.set(copy.reference, copy.updated);
  }
  return created;
}
