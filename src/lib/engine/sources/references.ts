import { describeAbsence, describeSkipped, pageOf } from './findings';
import type { Intake } from './intake';
import type { Source, SourcePage } from './source';

/** Resources that are named one by one. */
export class ReferenceSource implements Source {
  constructor(
    private readonly intake: Intake,
    private readonly addresses: string[],
  ) {}

  async *read(): AsyncGenerator<SourcePage> {
    const admitted = this.addresses.filter((address) => this.intake.admit(address));
    const skipped = [...new Set(this.addresses)].filter((address) => !this.intake.matched.has(address));
    yield pageOf(...skipped.map((address) => describeSkipped(address, this.intake.options.limit)));
    for await (const { entries, absent } of this.intake.fetch(admitted))
      yield { entries, findings: absent.map(describeAbsence) };
  }
}
