// Writes earlier versions anew, many to a request, and counts what that has come to.
import { RequestError } from '../../client/errors';
import { readBatch, type ReadResult } from '../../client/read';
import { objectIn, type JsonObject } from '../../fhir/json';
import { stampOf, type Resource } from '../../fhir/resource';
import type { Finding } from '../../fhir/wording';
import { Denials } from '../delete/denials';
import type { Undo } from '../job/facts';
import type { Rewrite } from '../job/journal';
import { mismatchOf } from '../linkage/digests';
import type { Rewrites } from '../run/undo-progress';
import { untilShown } from '../run/read-back';
import type { Run } from '../run/run';
import type { AuditTrail } from '../run/audit-trail';
import { indexLinkage } from '../store/linkage-index';
import { sendWithRetries, updateEntry } from '../target/rest/bundle';
import { findRewritten, saveRewrites } from './rewrites';

export interface Write {
  reference: string;
  earlier: Resource;
  /** The job's version, unless the job has deleted the resource. */
  over?: string;
  /** The version that the target must still hold. Without one, it must hold nothing. */
  guard?: string;
  /** What goes in the place of `earlier`, until the rest of its cycle is back. */
  opened?: Resource;
}

/** By address, what the target holds after a write that has arrived, and why another has not. */
type Results = { arrived: Map<string, Resource>; failed: Map<string, string> };

const RELINKS_PER_INDEXING = 20;

export class Rewriter {
  /** What could not be undone, by address. */
  readonly left = new Map<string, Finding>();
  private readonly denials = new Denials('refused');
  private relinks = 0;

  constructor(
    readonly run: Run,
    readonly undo: Undo,
    readonly trail: AuditTrail,
    readonly rewrites: Rewrites,
    /** The most entries of one request. */
    readonly entries: number,
  ) {}

  leave(reference: string, detail: string): void {
    if (this.left.has(reference)) return;
    this.left.set(reference, { kind: 'undo-left', subject: reference, detail });
    this.undo.left++;
  }

  /** Counts and stores these rewrites. Those that have `ended` also change linkage. */
  async record(ended: Rewrite[], others: Rewrite[] = []): Promise<void> {
    const { run, undo } = this;
    for (const rewrite of [...ended, ...others]) {
      const count = rewrite.written && !rewrite.over ? 'restored' : 'rolledBack';
      if (rewrite.isWhole) undo[count] = (undo[count] ?? 0) + 1;
      undo.hasBegunDeleting = true;
      this.rewrites.add(rewrite);
      this.trail.add(run.job, rewrite);
    }
    await saveRewrites(run.store, run.job, { ended, others, changes: { undo } });
    // Each of these adds chunks of linkage, and the next would read all that the index lacks.
    if (ended.length > 0 && ++this.relinks % RELINKS_PER_INDEXING === 0) await indexLinkage(run.store);
  }

  /** The writes of one unit go in one request. `isWhole` says of what has arrived whether it needs nothing more. */
  async write(
    units: Write[][],
    isWhole: (write: Write, held: Resource) => boolean = () => true,
  ): Promise<Results> {
    const results: Results = { arrived: new Map(), failed: new Map() };
    if (units.length === 0) return results;
    const pending: Rewrite[] = [];
    for (const write of units.flat()) {
      const opened = write.opened
        ? await this.run.verifyDigestOf(write.opened)
        : this.openedAt(write.reference);
      pending.push({ ...rewriteOf(write), isPending: true, opened });
    }
    // The step is stored first, or after an interruption the write would pass for someone's edit.
    await this.record([], pending);
    await this.send(units, results, isWhole);
    return results;
  }

  /** Whether this is what the undo itself wrote without the links that close its cycle. */
  async isOpened(reference: string, held: Resource): Promise<boolean> {
    const opened = this.openedAt(reference);
    return !!opened && !mismatchOf(opened, await this.run.verifyDigestOf(held));
  }

  private openedAt(reference: string): Rewrite['opened'] {
    return this.rewrites.unfinished.get(reference)?.opened;
  }

  private async send(
    units: Write[][],
    results: Results,
    isWhole: (write: Write, held: Resource) => boolean,
  ): Promise<void> {
    const { run, denials } = this;
    const { arrived, failed } = results;
    const isOpen = ({ reference }: Write): boolean => !arrived.has(reference) && !failed.has(reference);
    for (const { reference } of units.flat()) {
      const reason = denials.reasonToSkip(reference);
      if (reason) failed.set(reference, reason);
    }
    const writes = units.flat().filter(isOpen);
    if (writes.length === 0) return;
    run.signal.throwIfAborted();
    const { isAtomic, hasBatch } = run.method;
    const bundle = writes.map((write) => this.entryOf(write));
    const type = !isAtomic && hasBatch ? 'batch' : 'transaction';
    const options = { expectsFailure: true, canSplit: units.length > 1 };
    const { entries, failure } = await sendWithRetries(run.target, type, bundle, options);
    const replied = new Map(entries.map(({ reference, stamp }) => [reference, stamp.version]));

    // Only a read shows what has arrived: a repeat of a request that has taken effect fails its version check.
    const isShown = ({ found }: ReadResult, { reference, guard }: Write): boolean => {
      const version = found.has(reference) ? stampOf(found.get(reference) as Resource).version : undefined;
      return version !== undefined && (version !== guard || version === replied.get(reference));
    };
    const read = await untilShown(
      run,
      () =>
        readBatch(
          run.target,
          writes.map(({ reference }) => reference),
        ),
      (result) => failure !== undefined || writes.every((write) => isShown(result, write)),
    );
    const ended: Rewrite[] = [];
    for (const write of writes) {
      const { reference, earlier, opened } = write;
      const [held, refusal] = [read.found.get(reference), read.refused.get(reference)];
      if (refusal) failed.set(reference, `Ferry could not read it back. ${refusal.message}`);
      if (!held || !isShown(read, write)) continue;
      const isReplied = stampOf(held).version === replied.get(reference);
      const written = isReplied ? stampOf(held) : await findRewritten(run, rewriteOf(write), earlier, held);
      const isOwn = opened ? isReplied || (await this.isOpened(reference, held)) : written;
      if (isOwn) arrived.set(reference, held);
      else failed.set(reference, 'Someone else has just written it.');
      if (written && !opened) ended.push({ ...rewriteOf(write), written, isWhole: isWhole(write, held) });
      denials.noteSuccess(reference);
    }
    await this.record(ended);

    const open = units.filter((unit) => unit.some(isOpen));
    if (units.length > 1) {
      await this.send(open.splice(0, Math.ceil(open.length / 2)), results, isWhole);
      return this.send(open, results, isWhole);
    }
    for (const { reference } of writes.filter(isOpen))
      failed.set(reference, this.noteRefusal(reference, failure));
  }

  private noteRefusal(reference: string, failure?: RequestError): string {
    if (!failure) return 'The target answered without an error, and does not show the write.';
    this.denials.noteFailure(reference, failure);
    return failure.message;
  }

  private entryOf({ reference, earlier, opened, guard }: Write): JsonObject {
    const resource = { ...(opened ?? earlier) };
    const meta = { ...objectIn(resource.meta) };
    for (const key of ['versionId', 'lastUpdated']) delete meta[key];
    if (Object.keys(meta).length > 0) resource.meta = meta;
    else delete resource.meta;
    return updateEntry(this.run.target, resource, { reference, version: guard });
  }
}

function rewriteOf({ reference, earlier, over }: Write): Rewrite {
  return { reference, restores: stampOf(earlier), over };
}
