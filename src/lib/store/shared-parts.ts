import type { Head } from '../plan/head';

/** Beyond this, what has not come again is forgotten. Neighbours are what repeat each other. */
const MAX_REMEMBERED = 50_000;

/** Storage gives each head its own copy of every text, link and empty list. Sharing the equal ones halves their memory. */
export class SharedParts {
  private readonly known = new Map<string, unknown>();

  shareIn(head: Head): Head {
    if (this.known.size > MAX_REMEMBERED) this.known.clear();
    return {
      ...head,
      type: this.share(head.type),
      purpose: this.share(head.purpose),
      stamp: this.share(head.stamp),
      identifiers: this.share(head.identifiers),
      traits: this.share(head.traits),
      links: this.share(head.links.map((link) => this.share(link))),
      dates: head.dates && this.share(head.dates),
    };
  }

  private share<T>(value: T): T {
    const key = JSON.stringify(value);
    if (!this.known.has(key)) this.known.set(key, value);
    return this.known.get(key) as T;
  }
}
