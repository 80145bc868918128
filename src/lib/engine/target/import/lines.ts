import { printJson } from '../../../fhir/json';
import type { Definitions } from '../../../fhir/model/definitions';
import { withId, type Resource } from '../../../fhir/resource';
import type { AwaitedCopy, LineDigest } from '../../job/journal';
import { closeVerifyDigest, type KeyedHash } from '../../linkage/digests';
import { fingerprintOf } from '../../linkage/row';
import { digestOfLinks } from '../../plan/decide';
import type { PlanEntry } from '../../plan/plan';
import type { Run } from '../../run/run';
import { applyLinks, Bodies, type Rewritten } from '../../stage/bodies';
import { Mark, type Layout } from './layout';

/** As in any job's outcomes: a hundred of this length still make a reply that is quick to read back. */
const LARGE_BYTES = 50_000;

export type Shape = 'whole' | 'opened';

/** Makes what the files hold for an entry. The same plan always gives the same lines, so the files need not be kept. */
export class Lines {
  private readonly bodies: Bodies;

  private constructor(
    readonly run: Run,
    readonly layout: Layout,
    readonly hash: KeyedHash,
    private readonly definitions: Definitions,
  ) {
    this.bodies = new Bodies(run);
  }

  static async open(run: Run, layout: Layout): Promise<Lines> {
    return new Lines(run, layout, await run.hash(), await run.definitions());
  }

  async resourceOf(entry: PlanEntry, shape: Shape): Promise<Resource> {
    return withId((await this.rewrite(entry, shape)).resource(), this.idOf(entry));
  }

  async textOf(entry: PlanEntry, shape: Shape): Promise<string> {
    return printJson((await this.rewrite(entry, shape)).printable(this.idOf(entry)));
  }

  async awaitedOf(entry: PlanEntry): Promise<AwaitedCopy> {
    const { node, existing, identity, bytes } = entry;
    const { run, layout, hash } = this;
    // Without a row, an earlier job's row for this address would take the update for someone's edit.
    const hasRow = run.job.recipe.options.linkage || existing !== undefined;
    return {
      reference: layout.referenceOf(entry),
      whole: await this.verifyDigestOf(entry, 'whole'),
      ...(layout.isOpened(entry) && { opened: await this.verifyDigestOf(entry, 'opened') }),
      ...(existing && { replaces: existing.version }),
      ...((existing || layout.marks[node] === Mark.wasThere) && { wasThere: true }),
      ...(bytes > LARGE_BYTES && { bytes }),
      ...(hasRow && { fingerprint: fingerprintOf(hash, identity, entry) }),
    };
  }

  private async verifyDigestOf(entry: PlanEntry, shape: Shape): Promise<LineDigest> {
    const open = (await this.rewrite(entry, shape)).verifyDigest(this.hash, this.run.target.capabilities);
    return {
      verifyDigest: closeVerifyDigest(this.hash, open),
      links: digestOfLinks(this.destinationsOf(entry, shape)),
    };
  }

  private async rewrite(entry: PlanEntry, shape: Shape): Promise<Rewritten> {
    const body = await this.bodies.load(entry.body);
    return applyLinks(this.definitions, body, entry, this.destinationsOf(entry, shape));
  }

  private idOf(entry: PlanEntry): string {
    return this.layout.referenceOf(entry).slice(entry.type.length + 1);
  }

  private destinationsOf({ node, links }: PlanEntry, shape: Shape): Array<string | null> {
    return links.map(({ to }) => {
      if (typeof to !== 'number') return to;
      return shape === 'opened' && this.layout.isTooEarly(node, to) ? null : this.layout.addressOf(to);
    });
  }
}
