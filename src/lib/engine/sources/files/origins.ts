import type { Origin } from '../source';

/** Makes the origins of one drop. Those with the same content are told apart by a counter. */
export class Origins {
  private readonly twins = new Map<string, number>();

  create(name: string, contentDigest: string): Origin {
    const earlier = this.twins.get(contentDigest) ?? 0;
    this.twins.set(contentDigest, earlier + 1);
    return { name, digest: `${contentDigest}.${earlier}` };
  }
}
