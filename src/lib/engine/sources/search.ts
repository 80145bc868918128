import { describeSkipped, pageOf } from './findings';
import type { Intake } from './intake';
import { interleave } from './interleave';
import { SearchRefusal } from './pager';
import { SearchRun } from './search-run';
import type { Source, SourcePage } from './source';

/** The user's searches, a few at once, since a server spends much of each page waiting. */
export class SearchSource implements Source {
  constructor(
    private readonly intake: Intake,
    private readonly searches: string[],
    /** With nothing else to copy, a search that is refused fails the job. */
    private readonly isAlone: boolean,
  ) {}

  read(): AsyncGenerator<SourcePage> {
    const { server, options } = this.intake;
    // A limit goes to the searches in their order. The throttle narrows when the source says that it is busy.
    const width = (): number => (options.limit === Infinity ? server.pacer.throttle.concurrency : 1);
    return interleave(
      this.searches.map((search, index) => this.readOne(search, index)),
      width,
    );
  }

  private async *readOne(search: string, index: number): AsyncGenerator<SourcePage> {
    const { intake, searches } = this;
    if (intake.isFull) return yield pageOf(describeSkipped(search, intake.options.limit));
    if (searches.length > 1) await intake.options.announce(`Search ${index + 1} of ${searches.length}`);
    try {
      yield* new SearchRun(intake, search).read(this.isAlone);
    } catch (error) {
      if (this.isAlone || !(error instanceof SearchRefusal)) throw error;
      yield pageOf({ kind: 'unreadable', subject: search, detail: error.failure.message });
    }
  }
}
