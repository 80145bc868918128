import type { SearchPage } from '../client/paging';
import { BulkReader } from '../client/read-many';
import type { FhirServer } from '../client/server';
import type { Finding } from '../fhir/finding';
import { findLinks } from '../fhir/links';
import type { Definitions } from '../fhir/model/definitions';
import { walk } from '../fhir/model/walk';
import { describeOutcome, reportsError } from '../fhir/outcome';
import { parseRestReference } from '../fhir/reference';
import { addressOf, idOf, type Resource } from '../fhir/resource';
import { Pager } from './pager';
import { Pass } from './pass';
import type { Query } from './query';
import type { Absence, Source, SourceEntry, SourcePage } from './source';
import { describeVerdict, judge, type Verdict } from './verdict';
import { Versions } from './versions';

/** Searches and references on one server. A resource comes again only if it is newer. `limit` counts matches. */
export class SearchSource implements Source {
  private readonly reader: BulkReader;
  private readonly versions = new Versions();
  private readonly said = new Set<string>();
  private readonly matched = new Set<string>();
  /** Every base by which the source has called itself. */
  private readonly bases: Set<string>;

  constructor(
    private readonly server: FhirServer,
    private readonly definitions: Definitions,
    private readonly query: Query,
    private readonly limit = Infinity,
  ) {
    this.reader = new BulkReader(server);
    this.bases = new Set([server.base, server.capabilities.ownBase ?? server.base]);
  }

  async *read(): AsyncGenerator<SourcePage> {
    const addresses = [...new Set(this.query.addresses)].slice(0, this.limit);
    for (const address of addresses) this.matched.add(address);
    for await (const { entries, absent } of this.fetch(addresses)) {
      const findings = absent.map(({ address, refusal }): Finding => ({
        kind: 'unreadable',
        subject: address,
        detail: refusal ?? 'The source does not have it.',
      }));
      yield { entries, findings };
    }
    for (const search of this.query.searches) {
      if (this.matched.size < this.limit) yield* this.search(search);
    }
  }

  async *fetch(addresses: string[]): AsyncGenerator<{ entries: SourceEntry[]; absent: Absence[] }> {
    const pending = new Set(addresses);
    for await (const { found, refused } of this.reader.read(addresses)) {
      for (const address of [...found.keys(), ...refused.keys()]) pending.delete(address);
      yield {
        entries: [...found]
          .filter(([address, resource]) => this.versions.isNew(address, resource))
          .map(([address, resource]) => this.deliver(address, resource)),
        absent: [...refused].map(([address, { message }]) => ({ address, refusal: message })),
      };
    }
    yield { entries: [], absent: [...pending].map((address) => ({ address })) };
  }

  /** Goes through a search until it is shown complete, or cannot be. */
  private async *search(search: string): AsyncGenerator<SourcePage> {
    const pager = new Pager(this.server, search, this.limit);
    const passes: Pass[] = [];
    let verdict: Verdict | undefined;
    while (verdict === undefined) {
      const pass = new Pass(search);
      const wanted = new Set<string>();
      for await (const page of pager.pages(pass, passes.length > 0)) {
        for (const { fullUrl, isMatch } of page.entries)
          if (isMatch) this.bases.add(parseRestReference(fullUrl)?.base ?? this.server.base);
        yield page.hasIdsOnly ? this.want(search, page, wanted) : this.take(search, page);
        if (this.matched.size >= this.limit) break;
      }
      yield* this.catchUp([...wanted]);
      if (this.matched.size >= this.limit) return;
      passes.push(pass);
      verdict = judge(passes);
      if (verdict === 'cut-off' && (await pager.isOverestimate(pass))) verdict = 'short';
    }
    yield { entries: [], findings: describeVerdict(search, verdict, passes) };
  }

  /** Notes which resources of a page of ids have yet to be read. */
  private want(search: string, page: SearchPage, wanted: Set<string>): SourcePage {
    for (const { resource, isMatch } of this.withinLimit(page)) {
      const address = addressOf(resource);
      if (isMatch && address !== undefined && this.versions.isNew(address, resource)) wanted.add(address);
    }
    return { entries: [], findings: this.unsaid(describePage(search, { ...page, ignored: [] })) };
  }

  private async *catchUp(addresses: string[]): AsyncGenerator<SourcePage> {
    for await (const { entries, absent } of this.fetch(addresses)) {
      const findings: Finding[] = [];
      for (const { address, refusal } of absent) {
        if (this.versions.has(address)) continue;
        const detail = refusal ?? 'The search listed it, but the source no longer has it.';
        findings.push({ kind: 'unreadable', subject: address, detail });
      }
      yield { entries, findings: this.unsaid(findings) };
    }
  }

  /** A search that is gone through again meets the same things again. */
  private unsaid(findings: Finding[]): Finding[] {
    return findings.filter(({ subject, detail }) => {
      const line = `${subject} ${detail}`;
      return !this.said.has(line) && this.said.add(line);
    });
  }

  private take(search: string, page: SearchPage): SourcePage {
    const findings = describePage(search, page);
    const entries: SourceEntry[] = [];
    for (const { resource, fullUrl } of this.withinLimit(page)) {
      const address = addressOf(resource);
      if (address === undefined) {
        findings.push({
          kind: 'unreadable',
          subject: search,
          detail: `The source sent a ${resource.resourceType} without an id.`,
        });
      } else if (!this.bases.has(parseRestReference(fullUrl)?.base ?? this.server.base)) {
        findings.push({
          kind: 'warning',
          subject: search,
          detail: `It includes ${fullUrl} from another server, which is not copied.`,
        });
      } else if (this.versions.isNew(address, resource)) {
        entries.push(this.deliver(address, resource));
      }
    }
    return { entries, findings: this.unsaid(findings) };
  }

  private withinLimit({ entries }: SearchPage): SearchPage['entries'] {
    const matches = entries.filter(({ resource, isMatch }) => {
      if (!isMatch) return false;
      const address = addressOf(resource);
      if (address !== undefined && this.matched.size < this.limit) this.matched.add(address);
      return address === undefined || this.matched.has(address);
    });
    const included = entries.filter(({ isMatch }) => !isMatch);
    if (matches.length + included.length === entries.length) return entries;

    // The limit cut this page, so keep only the includes that belong to the matches before the cut.
    const named = new Set(matches.flatMap(({ resource }) => addressesIn(this.definitions, resource)));
    const related = included.filter(
      ({ resource }) =>
        named.has(addressOf(resource) ?? '') ||
        addressesIn(this.definitions, resource).some((address) => this.matched.has(address)),
    );
    return [...matches, ...related];
  }

  private deliver(address: string, resource: Resource): SourceEntry {
    const { base } = this.server;
    this.versions.add(address, resource);
    const aliases = [...this.bases].filter((alias) => alias !== base);
    return { resource, id: idOf(resource), fullUrl: `${base}/${address}`, aliases };
  }
}

function describePage(search: string, { outcomes, ignored = [] }: SearchPage): Finding[] {
  const findings = outcomes.map((outcome): Finding => ({
    kind: reportsError(outcome) ? 'unreadable' : 'warning',
    subject: search,
    detail: `The source says: ${describeOutcome(outcome) ?? 'nothing readable'}`,
  }));
  if (ignored.length > 0) {
    const detail = `The source seems to have ignored ${ignored.join(', ')}, so it may have sent more than you asked for. Check the counts before you start.`;
    findings.push({ kind: 'warning', subject: search, detail });
  }
  return findings;
}

function addressesIn(definitions: Definitions, resource: Resource): string[] {
  return findLinks(walk(definitions, resource)).flatMap(
    ({ text }) => parseRestReference(text)?.address ?? [],
  );
}
