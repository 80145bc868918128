import { FerryError } from '../../../client/errors';
import { BulkReader } from '../../../client/read';
import type { FhirServer } from '../../../client/server';
import { IntList, TextList, TextSet } from '../../../compact/compact';
import { matchKeysOf, shareNoMatchKey } from '../../../fhir/identify';
import type { Definitions } from '../../../fhir/model/definitions';
import { parseRestReference, typeIn } from '../../../fhir/reference';
import { compareStamps, idOf, stampOf, type Resource, type Stamp } from '../../../fhir/resource';
import { describeOutcome, reportsError, type Finding } from '../../../fhir/wording';
import type { Absence, SourceEntry, SourcePage } from '../source';

export interface IntakeOptions {
  server: FhirServer;
  definitions: Definitions;
  limit: number;
  excludedTypes: string[];
  /** Tells the user what is being done. */
  announce(activity: string): Promise<void>;
}

/** What all the lines of a job have taken from its server. A resource comes again only if it is newer. */
export class Intake {
  readonly server: FhirServer;
  readonly definitions: Definitions;
  readonly reader: BulkReader;
  readonly versions = new Versions();
  /** What counts against the limit. */
  readonly matched = new TextSet();
  /** Every base by which the source has called itself. */
  readonly bases = new Set<string>();
  /** The origins of the exports' files, each with whether its manifest wants the source's credentials sent. */
  readonly fileServers = new Map<string, boolean>();
  private readonly said = new Set<string>();

  constructor(readonly options: IntakeOptions) {
    const { server, definitions } = options;
    this.server = server;
    this.definitions = definitions;
    this.reader = new BulkReader(server);
    this.addBase(server.base);
    this.addBase(server.capabilities.ownBase ?? server.base);
  }

  /** A URL means the same resource under http and under https: https://hl7.org/fhir/R4/http.html#root */
  addBase(base: string): void {
    if (this.bases.has(base)) return;
    this.bases.add(base).add(base.replace(/^https?:/, (scheme) => (scheme === 'http:' ? 'https:' : 'http:')));
  }

  get isFull(): boolean {
    return this.matched.size >= this.options.limit;
  }

  /** Counts a match, and says whether it is within the limit. */
  admit(address: string): boolean {
    if (!this.isFull) this.matched.add(address);
    return this.matched.has(address);
  }

  isExcluded(type: string | undefined): boolean {
    return this.options.excludedTypes.includes(type ?? '');
  }

  /** The `Type/id` that a link names, if that is on this server. */
  ownAddress(link: string | undefined): string | undefined {
    const reference = parseRestReference(link);
    return this.bases.has(reference?.base ?? this.server.base) ? reference?.address : undefined;
  }

  /** Its entry, or none if it has come before. */
  take(address: string, resource: Resource): SourceEntry[] {
    if (!this.versions.isNew(address, resource)) return [];
    const { base } = this.server;
    this.versions.add(address, resource);
    const aliases = [...this.bases].filter((alias) => alias !== base);
    return [{ resource, id: idOf(resource), fullUrl: `${base}/${address}`, aliases }];
  }

  async *fetch(addresses: string[]): AsyncGenerator<{ entries: SourceEntry[]; absent: Absence[] }> {
    const pending = new Set(addresses);
    const allowed = addresses.filter((address) => !this.isExcluded(typeIn(address)));
    for await (const { found, refused } of this.reader.read(allowed)) {
      for (const address of [...found.keys(), ...refused.keys()]) pending.delete(address);
      yield {
        entries: [...found].flatMap(([address, resource]) => this.take(address, resource)),
        absent: [...refused].map(([address, { message }]) => ({ address, refusal: message })),
      };
    }
    yield { entries: [], absent: [...pending].map((address) => ({ address })) };
  }

  /** A search that is gone through again, or for the next patient, meets the same things again. */
  unsaid(findings: Finding[]): Finding[] {
    return findings.filter(({ subject, detail }) => {
      const line = `${subject} ${detail}`;
      return !this.said.has(line) && this.said.add(line);
    });
  }
}

/** Which version of each resource a server source has given so far. */
export class Versions {
  private readonly addresses = new TextSet();
  private readonly stamps = new TextList();
  /** By the number of the address. */
  private readonly latestStamps = new IntList();
  private readonly matchKeys = new Map<string, string[][]>();

  has(address: string): boolean {
    return this.addresses.has(address);
  }

  isNew(address: string, resource: Resource): boolean {
    const number = this.addresses.find(address);
    if (number === undefined) return true;
    const known = JSON.parse(this.stamps.at(this.latestStamps.at(number))) as Stamp;
    return compareStamps(stampOf(resource), known) > 0;
  }

  add(address: string, resource: Resource): void {
    const [number, stamp] = [
      this.addresses.add(address),
      this.stamps.push(JSON.stringify(stampOf(resource))),
    ];
    if (number < this.latestStamps.length) this.latestStamps.set(number, stamp);
    else this.latestStamps.push(stamp);
    const matchKeys = matchKeysOf(resource);
    if (matchKeys.length === 0) return;
    const earlier = this.matchKeys.get(address) ?? [];
    // Nothing tells which of the two people the references collected so far mean.
    if (earlier.some((other) => shareNoMatchKey(other, matchKeys))) {
      throw new FerryError(
        `${address} changed into what looks like another person while Ferry was reading the source. Check it there, then press Preview again.`,
      );
    }
    this.matchKeys.set(address, [...earlier, matchKeys]);
  }
}

// What a source server's answers mean for the user.

export function pageOf(...findings: Finding[]): SourcePage {
  return { entries: [], findings };
}

export function describeAbsence({ address, refusal }: Absence): Finding {
  return { kind: 'unreadable', subject: address, detail: refusal ?? 'The source does not have it.' };
}

export function describeSkipped(subject: string, limit: number): Finding {
  const detail = `The limit of ${limit} was reached before its turn, so it is not read. Raise or clear the limit, or copy it in a job of its own.`;
  return { kind: 'warning', subject, detail };
}

export function quoteOutcome(subject: string, outcome: Resource): Finding {
  return {
    kind: reportsError(outcome) ? 'unreadable' : 'warning',
    subject,
    detail: `The source says: ${describeOutcome(outcome) ?? 'nothing readable'}`,
  };
}

interface Strand<T> {
  items: AsyncGenerator<T>;
  next?: Promise<[Strand<T>, IteratorResult<T>]>;
}

/** Gives the items of several generators as they come. Only the first `width()` of those that have not ended go on. */
export async function* interleave<T>(
  generators: Iterable<AsyncGenerator<T>>,
  width: () => number,
): AsyncGenerator<T> {
  // Taken only when there is room, since there may be one for each type of each patient.
  const waiting = generators[Symbol.iterator]();
  const open: Array<Strand<T>> = [];
  const fill = (): void => {
    while (open.length < width()) {
      const { done, value } = waiting.next();
      if (done) return;
      open.push({ items: value });
    }
  };
  // In the order in which they were asked, so that one which is always ready starves no other.
  const asked = new Set<NonNullable<Strand<T>['next']>>();
  try {
    for (fill(); open.length > 0; fill()) {
      for (const strand of open.slice(0, width()))
        asked.add((strand.next ??= strand.items.next().then((result) => [strand, result])));
      const [strand, result] = await Promise.race(asked);
      if (strand.next) asked.delete(strand.next);
      strand.next = undefined;
      if (result.done) open.splice(open.indexOf(strand), 1);
      else yield result.value;
    }
  } finally {
    // Nothing may still be reading once the caller goes on.
    await Promise.allSettled(open.map(({ items }) => items.return(undefined)));
  }
}
