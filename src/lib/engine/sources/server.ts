import type { Finding } from '../../fhir/wording';
import { AttachmentCopier } from './attachments/copier';
import { Locations } from './export/locations';
import { ExportSource, type ExportHost } from './export/source';
import { Intake, type IntakeOptions } from './intake';
import { namesPatients, withCohortPatients } from './named-patients';
import type { Query } from './query';
import { RecordSource } from './records/source';
import { ReferenceSource } from './references';
import { SearchSource } from './search';
import type { Absence, Source, SourceEntry, SourcePage } from './source';

/** All the lines of the Search field, on one server. */
export class ServerSource implements Source {
  private readonly intake: Intake;
  private readonly parts: Source[];
  private readonly exports: Source;
  private readonly attachments: AttachmentCopier;

  constructor(
    options: IntakeOptions,
    private readonly query: Query,
    host: ExportHost,
    /** The id of the patient in the sign-in's context. */
    private readonly launchPatient?: string,
  ) {
    const { addresses, records, searches, exports } = query;
    const lines = addresses.length + records.length + searches.length + exports.length;
    this.intake = new Intake(options);
    this.attachments = new AttachmentCopier(this.intake, new Locations(this.intake, host.targetBase));
    this.parts = [
      new ReferenceSource(this.intake, addresses),
      new RecordSource(this.intake, records),
      new SearchSource(this.intake, searches, lines === 1),
    ];
    this.exports = new ExportSource(this.intake, exports, host);
  }

  read(): AsyncGenerator<SourcePage> {
    return this.attachments.copyFor(this.readLines());
  }

  private async *readLines(): AsyncGenerator<SourcePage> {
    const { intake, query, launchPatient } = this;
    for (const part of this.parts) yield* part.read();
    if (!namesPatients(query, launchPatient)) return yield* this.exports.read();
    const asked = [...intake.matched, ...(launchPatient === undefined ? [] : [`Patient/${launchPatient}`])];
    yield { entries: [], findings: [], asked };
    yield* withCohortPatients(intake, query, this.exports.read());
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
      yield* this.attachments.copyFor([{ entries, findings: refused }]);
    }
  }
}
