// The source's resources and the target's in a form in which they can be compared: their content apart from their links.
import { BulkReader } from '../../client/read';
import { normalize } from '../../fhir/content';
import { digestOf } from '../../fhir/digest';
import { printJson } from '../../fhir/json';
import { rewriteLinks } from '../../fhir/links';
import { walk } from '../../fhir/model/definitions';
import type { Resource } from '../../fhir/resource';
import { basesOf } from '../linkage/digests';
import { at } from '../plan/collections';
import { isNode } from '../plan/nodes';
import { addressOfLink } from '../run/read-back';
import { readAsSent } from './as-sent';
import { takeDates, type TakenDates } from './date-shifts';
import type { TargetSearch } from './target-search';

/** Stands in a link for a node that has no address yet, and in normalized content for any link. No data can imitate it. */
const MARK = `mark-${crypto.randomUUID()}-`;
const MARKS = new RegExp(`${MARK}(\\d+)`, 'g');

/** A resource's content without its links, and those in an order that does not depend on the order of its keys. */
export type Normalized = { content: string; links: Array<string | number> } & TakenDates;

export class NormalizedResources {
  /** What has been read of the target for the patients at hand. Undefined for what it does not give. */
  readonly resources = new Map<string, Resource | undefined>();
  private readonly normalized = new Map<string | number, Normalized>();

  constructor(private readonly search: TargetSearch) {}

  forget(): void {
    this.search.run.signal.throwIfAborted();
    this.resources.clear();
    this.normalized.clear();
  }

  /** Gives whether the target has the resource. */
  async load(reference: string): Promise<boolean> {
    const { run, linked } = this.search;
    if (!this.resources.has(reference)) {
      for await (const { found } of new BulkReader(run.target).read([reference])) {
        this.resources.set(reference, found.get(reference));
        await linked.lookUp(found);
      }
    }
    return this.resources.get(reference) !== undefined;
  }

  /** Normalizes a node as it would be sent, or what has been read from an address. */
  async of(key: string | number): Promise<Normalized> {
    const known = this.normalized.get(key);
    if (known) return known;
    const { run, matching } = this.search;
    const { capabilities } = run.target;
    const resource = isNode(key)
      ? await readAsSent(this.search, key, (node) => `${matching.nodes.at(node).summary.type}/${MARK}${node}`)
      : structuredClone(this.resourceAt(key));
    const [found, links]: [Normalized['links'], Normalized['links']] = [[], []];
    const places = walk(await run.definitions(), resource);
    const dates = run.job.toToday && takeDates(places);
    rewriteLinks(places, (link) => {
      const [, node] = link.text.split(MARK);
      const to = node === undefined ? (addressOfLink(capabilities, link) ?? link.text) : Number(node);
      return `${MARK}${found.push(to) - 1}`;
    });
    const text = printJson(normalize(resource, { bases: basesOf(capabilities) }).content);
    const content = digestOf(text.replace(MARKS, (_, mark) => (links.push(at(found, Number(mark))), MARK)));
    const shape = { content, links, ...dates };
    this.normalized.set(key, shape);
    return shape;
  }

  resourceAt(reference: string): Resource {
    return this.resources.get(reference) as Resource;
  }
}
