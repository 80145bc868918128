import { BulkReader } from '../../client/read-many';
import type { FhirServer } from '../../client/server';
import { TextSet } from '../../compact/compact';
import type { Definitions } from '../../fhir/model/definitions';
import { parseRestReference, typeIn } from '../../fhir/reference';
import { idOf, type Resource } from '../../fhir/resource';
import type { Finding } from '../../fhir/wording';
import type { Absence, SourceEntry } from './source';
import { Versions } from './versions';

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
