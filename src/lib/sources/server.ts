import type { Finding } from '../fhir/finding';
import { addressOf } from '../fhir/resource';
import { ExportSource, type ExportHost } from './export/source';
import { Intake, type IntakeOptions } from './intake';
import type { Query } from './query';
import { RecordSource } from './records/source';
import { ReferenceSource } from './references';
import { SearchSource } from './search';
import type { Absence, Source, SourceEntry, SourcePage } from './source';

const OTHER_PATIENT =
  'It is not one of the patients asked for. It is copied, without its record, because one of their records leads to it.';

/** All the lines of the Search field, on one server. */
export class ServerSource implements Source {
  private readonly intake: Intake;
  private readonly parts: Source[];
  private readonly isOnlyRecords: boolean;

  constructor(options: IntakeOptions, query: Query, host: ExportHost) {
    const { addresses, records, searches, exports } = query;
    const lines = addresses.length + records.length + searches.length + exports.length;
    this.isOnlyRecords = records.length === lines;
    this.intake = new Intake(options);
    this.parts = [
      new ReferenceSource(this.intake, addresses),
      new RecordSource(this.intake, records),
      new SearchSource(this.intake, searches, lines === 1),
      new ExportSource(this.intake, exports, host),
    ];
  }

  async *read(): AsyncGenerator<SourcePage> {
    for (const part of this.parts) yield* part.read();
  }

  fetch(addresses: string[]): AsyncGenerator<{ entries: SourceEntry[]; absent: Absence[] }> {
    return this.intake.fetch(addresses);
  }

  /** Fetches what the resources so far refer to. */
  async *follow(addresses: string[]): AsyncGenerator<SourcePage> {
    const warn = (subject: string, detail: string): Finding => ({ kind: 'warning', subject, detail });
    for await (const { entries, absent } of this.fetch(addresses)) {
      const refused = absent.flatMap(({ address, refusal }) =>
        refusal ? warn(address, `It could not be fetched. ${refusal}`) : [],
      );
      const others = this.otherPatientsIn(entries).map((address) => warn(address, OTHER_PATIENT));
      yield { entries, findings: [...refused, ...others] };
    }
  }

  private otherPatientsIn(entries: SourceEntry[]): string[] {
    if (!this.isOnlyRecords) return [];
    return entries
      .flatMap(({ resource }) => addressOf(resource) ?? [])
      .filter((address) => address.startsWith('Patient/') && !this.intake.matched.has(address));
  }
}
