import { ExportSource, type ExportHost } from './export/source';
import { Intake, type IntakeOptions } from './intake';
import type { Query } from './query';
import { RecordSource } from './records/source';
import { ReferenceSource } from './references';
import { SearchSource } from './search';
import type { Absence, Source, SourceEntry, SourcePage } from './source';

/** All the lines of the Search field, on one server. */
export class ServerSource implements Source {
  private readonly intake: Intake;
  private readonly parts: Source[];

  constructor(options: IntakeOptions, query: Query, host: ExportHost) {
    const { addresses, records, searches, exports } = query;
    const isAlone = addresses.length + records.length + searches.length + exports.length === 1;
    this.intake = new Intake(options);
    this.parts = [
      new ReferenceSource(this.intake, addresses),
      new RecordSource(this.intake, records),
      new SearchSource(this.intake, searches, isAlone),
      new ExportSource(this.intake, exports, host),
    ];
  }

  async *read(): AsyncGenerator<SourcePage> {
    for (const part of this.parts) yield* part.read();
  }

  fetch(addresses: string[]): AsyncGenerator<{ entries: SourceEntry[]; absent: Absence[] }> {
    return this.intake.fetch(addresses);
  }
}
