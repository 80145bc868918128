import { mayBeResourceType, type Capabilities } from '../../client/server';
import { IntList, TextSet } from '../../compact/compact';
import { parseRestReference } from '../../fhir/reference';
import type { ResourceSummary } from '../plan/summary';

const [NOT_SEEN, ASKED] = [-2, -1];

/** Addresses on the source that staged resources refer to, and that have not been asked for. */
export class MissingReferences {
  private readonly addresses = new TextSet();
  /** By address: one of the two constants, or the number of its latest head. A newer version's references replace the older one's. */
  private readonly states = new IntList();
  private summaries = 0;
  /** Three numbers to a link since the last `take`: the referrer's address, its head, and the address wanted. */
  private links = new IntList();

  constructor(
    private readonly source: Capabilities,
    private readonly target: Capabilities | undefined,
  ) {}

  note(summaries: ResourceSummary[]): void {
    for (const { type, id, links } of summaries) {
      const [referrer, summary] = [this.numberOf(`${type}/${id}`), this.summaries++];
      this.states.set(referrer, summary);
      for (const { kind, text, resolveAs } of links) {
        const reference = parseRestReference(resolveAs ?? text);
        if (!reference || (reference.base ?? this.source.base) !== this.source.base) continue;
        if (kind !== 'reference' && !mayBeResourceType(reference.type, [this.source, this.target])) continue;
        const wanted = this.numberOf(reference.address);
        if (this.states.at(wanted) !== NOT_SEEN) continue;
        for (const number of [referrer, summary, wanted]) this.links.push(number);
      }
    }
  }

  take(): string[] {
    const { links, states } = this;
    const addresses: string[] = [];
    for (let start = 0; start < links.length; start += 3) {
      const [referrer, summary, wanted] = [links.at(start), links.at(start + 1), links.at(start + 2)];
      if (states.at(referrer) !== summary || states.at(wanted) !== NOT_SEEN) continue;
      states.set(wanted, ASKED);
      addresses.push(this.addresses.at(wanted));
    }
    this.links = new IntList();
    return addresses;
  }

  private numberOf(address: string): number {
    const number = this.addresses.add(address);
    if (number === this.states.length) this.states.push(NOT_SEEN);
    return number;
  }
}
