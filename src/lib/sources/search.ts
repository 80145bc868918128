import { pageOf } from './findings';
import type { Intake } from './intake';
import { SearchRefusal } from './pager';
import { SearchRun } from './search-run';
import type { Source, SourcePage } from './source';

/** The user's searches, one after another. */
export class SearchSource implements Source {
  constructor(
    private readonly intake: Intake,
    private readonly searches: string[],
    /** With nothing else to copy, a search that is refused fails the job. */
    private readonly isAlone: boolean,
  ) {}

  async *read(): AsyncGenerator<SourcePage> {
    const { intake, searches } = this;
    for (const [index, search] of searches.entries()) {
      if (intake.isFull) return;
      if (searches.length > 1) await intake.options.announce(`Search ${index + 1} of ${searches.length}`);
      try {
        yield* new SearchRun(intake, search).read();
      } catch (error) {
        if (this.isAlone || !(error instanceof SearchRefusal)) throw error;
        yield pageOf({ kind: 'unreadable', subject: search, detail: error.failure.message });
      }
    }
  }
}
