import { FerryError, RequestError } from '../client/errors';
import { searchPages, type SearchPage } from '../client/paging';
import { BulkReader } from '../client/read-many';
import type { FhirServer } from '../client/server';
import type { Finding } from '../fhir/finding';
import { findLinks } from '../fhir/links';
import { describeOutcome, reportsError } from '../fhir/outcome';
import { parseRestReference } from '../fhir/reference';
import { addressOf, idOf, type Resource } from '../fhir/resource';
import type { Query } from './query';
import type { Absence, Source, SourceEntry, SourcePage } from './source';

const PAGE_SIZE = 200;

/** Searches and references on one server. Each resource comes once, and `limit` counts the matches. */
export class SearchSource implements Source {
  private readonly reader: BulkReader;
  private readonly delivered = new Set<string>();
  private readonly matched = new Set<string>();
  /** Every base by which the source has called itself. */
  private readonly bases: Set<string>;

  constructor(
    private readonly server: FhirServer,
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
        entries: [...found].map(([address, resource]) => this.deliver(address, resource)),
        absent: [...refused].map(([address, { message }]) => ({ address, refusal: message })),
      };
    }
    yield { entries: [], absent: [...pending].map((address) => ({ address })) };
  }

  private async *search(search: string): AsyncGenerator<SourcePage> {
    const received = new Set<string | undefined>();
    const matches = new Set<string | undefined>();
    let total: number | undefined;
    for await (const page of this.pages(search, this.withPageSize(search))) {
      total = page.total ?? total;
      for (const { resource, fullUrl, isMatch } of page.entries) {
        received.add(addressOf(resource));
        if (!isMatch) continue;
        matches.add(addressOf(resource));
        this.bases.add(parseRestReference(fullUrl)?.base ?? this.server.base);
      }
      yield this.take(search, page);
      if (this.matched.size >= this.limit) return;
    }
    // Operations such as $everything count their includes too.
    if (total !== undefined && matches.size < total && !(search.includes('$') && received.size === total)) {
      const detail = `The source counts ${total} matches but sent ${matches.size}. It may cap its results, or have changed meanwhile; try narrower searches.`;
      yield { entries: [], findings: [{ kind: 'warning', subject: search, detail }] };
    }
  }

  private async *pages(search: string, sent: string): AsyncGenerator<SearchPage> {
    let count = 0;
    try {
      for await (const page of searchPages(this.server, sent)) {
        count++;
        yield page;
      }
    } catch (error) {
      if (!(error instanceof RequestError)) throw error;
      if (count > 0) {
        throw new FerryError(
          `The search ${search} broke off at page ${count + 1}. ${error.message} Press Preview to begin it again.`,
        );
      }
      if (![400, 404, 405, 422].includes(error.reply.status ?? 0)) throw error;
      // The page size was Ferry's idea, and may be what the source objects to.
      if (sent !== search) return yield* this.pages(search, search);
      throw new FerryError(
        `The search ${search} was rejected. ${error.message} Check its resource type and parameters.`,
      );
    }
  }

  /** Operations and compartments are sent as typed, since not all of them take `_count`. */
  private withPageSize(search: string): string {
    if (/[?&]_count=/.test(search) || /^[^?]*\//.test(search)) return search;
    return `${search}${search.includes('?') ? '&' : '?'}_count=${Math.min(this.limit, PAGE_SIZE)}`;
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
      } else if (!this.delivered.has(address)) {
        entries.push(this.deliver(address, resource));
      }
    }
    return { entries, findings };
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
    const named = new Set(matches.flatMap(({ resource }) => addressesIn(resource)));
    const related = included.filter(
      ({ resource }) =>
        named.has(addressOf(resource) ?? '') ||
        addressesIn(resource).some((address) => this.matched.has(address)),
    );
    return [...matches, ...related];
  }

  private deliver(address: string, resource: Resource): SourceEntry {
    const { base } = this.server;
    this.delivered.add(address);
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

function addressesIn(resource: Resource): string[] {
  return findLinks(resource).flatMap(({ text }) => parseRestReference(text)?.address ?? []);
}
