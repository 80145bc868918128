import { FerryError } from '../../../client/errors';
import { linkKey, rewriteLinks } from '../../../fhir/links';
import type { Definitions } from '../../../fhir/model/definitions';
import { walk } from '../../../fhir/model/walk';
import { parseRestReference } from '../../../fhir/reference';
import type { Resource } from '../../../fhir/resource';
import type { KeyedHash } from '../../linkage/keyed-hash';
import { verifyDigestOf } from '../../linkage/proof';
import { fingerprintOf } from '../../linkage/row';
import { digestOfLinks } from '../../plan/decide';
import type { PlanEntry } from '../../plan/plan';
import { Bodies } from '../../run/bodies';
import type { Run } from '../../run/run';
import type { Awaited, LineDigest } from '../../store/hand-over';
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
    const destinations = this.destinationsOf(entry, shape);
    const texts = new Map(entry.links.map((link, index) => [linkKey(link), destinations[index]]));
    const body = await this.bodies.read(entry.body);
    rewriteLinks(
      walk(this.definitions, body),
      (link) => {
        const destination = texts.get(linkKey(link));
        const unplanned =
          destination === undefined && link.kind === 'reference' && parseRestReference(link.text);
        if (!unplanned || unplanned.base !== undefined) return destination;
        throw new FerryError(
          `The plan does not say where ${link.text} in ${entry.name} leads. Cancel this job and preview again.`,
        );
      },
      entry.links,
    );
    const { resourceType, ...elements } = body;
    return { resourceType, id: this.layout.referenceOf(entry).slice(resourceType.length + 1), ...elements };
  }

  async awaitedOf(entry: PlanEntry): Promise<Awaited> {
    const { node, existing, identity, bytes } = entry;
    const { run, layout, hash } = this;
    // Without a row, an earlier job's row for this address would take the update for someone's edit.
    const hasRow = run.job.options.recordLinkage || existing !== undefined;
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
    return {
      verifyDigest: verifyDigestOf(
        this.hash,
        this.run.target.capabilities,
        await this.resourceOf(entry, shape),
      ),
      links: digestOfLinks(this.destinationsOf(entry, shape)),
    };
  }

  private destinationsOf({ node, links }: PlanEntry, shape: Shape): Array<string | null> {
    return links.map(({ to }) => {
      if (typeof to !== 'number') return to;
      return shape === 'opened' && this.layout.isTooEarly(node, to) ? null : this.layout.addressOf(to);
    });
  }
}
