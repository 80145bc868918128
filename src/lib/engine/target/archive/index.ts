import { emptyTally, hasProblems, type Ending } from '../../job/job';
import type { PlanEntry } from '../../plan/plan';
import type { ZipTargetSpec } from '../../recipe/recipe';
import type { Run } from '../../run/run';
import type { Target } from '../../run/target';
import { WHOLE_BUNDLES_COMMENT } from '../../sources/source';
import { applyLinks, Bodies } from '../../stage/bodies';
import { loadPlan, loadTransaction } from '../../store/staged';
import { formatCheckFor, formatOf, type Format } from './formats';
import { planDownload } from './plan';
import type { ZipFile } from './zip';

/** Text is handed on in pieces of about this length. */
const PIECE_LENGTH = 256_000;
/** A plain zip holds 65,535 files and 4 GB. XML, links and UTF-8 can make the text several times as large as it was staged. */
const PLAIN_ZIP = { files: 65_000, stagedBytes: 500_000_000 };

/** Without the comment, a reader would unpack the first two and take the third for a server's complaints. */
const READ_AS_WRAPPERS = ['Bundle.ndjson', 'Parameters.ndjson', 'OperationOutcome.ndjson'];

export function archiveTarget(spec: ZipTargetSpec): Target {
  return {
    // A POST leaves the id to the server. The other layouts need one.
    features: {
      name: `A zip of the layout "${spec.layout}"`,
      ids: spec.layout === 'post' ? ['assigned'] : ['derived', 'kept'],
      linkage: false,
      provenance: false,
    },
    connect: async () => undefined,
    formatCheck: (run) => formatCheckFor(run, spec),
    plan: (run) => planDownload(run, spec),
    write: (run) => writeDownload(run, spec),
    async close(run, asked) {
      // A zip that is given up leaves nothing.
      if (asked.state === 'cancelled') await run.update({ tally: emptyTally(), tallyByType: {} });
      return asked;
    },
  };
}

/** Makes the zip, from the beginning each time. */
async function writeDownload(run: Run, download: ZipTargetSpec): Promise<Ending> {
  const { store, job } = run;
  const { files = [], stagedBytes = 0 } = await loadPlan(store, job.id);
  await run.update({ tally: { ...job.tally, created: 0 }, tallyByType: {}, activity: 'Writing the zip' });
  const printer = new Printer(run, await formatOf(run, download));
  const zipFiles = files.map(({ name, parts }): ZipFile => ({
    name,
    comment: READ_AS_WRAPPERS.includes(name) ? WHOLE_BUNDLES_COMMENT : undefined,
    text: printer.printNext(parts),
  }));
  if (files.length > 0) {
    const { zip } = await import('./zip');
    run.archive = await zip(zipFiles, files.length > PLAIN_ZIP.files || stagedBytes > PLAIN_ZIP.stagedBytes);
  }
  return { state: hasProblems(job) ? 'done-with-errors' : 'done' };
}

/** Prints the plan's parts in their order. */
class Printer {
  private readonly bodies: Bodies;
  private part = 0;

  constructor(
    private readonly run: Run,
    private readonly format: Format,
  ) {
    this.bodies = new Bodies(run);
  }

  printNext(parts: number): AsyncGenerator<string> {
    const first = this.part;
    this.part += parts;
    return this.print(first, this.part);
  }

  private async *print(first: number, end: number): AsyncGenerator<string> {
    const { run, format } = this;
    const { store, job } = run;
    const definitions = await run.definitions();
    let [text, separator] = [format.start, ''];
    for (let part = first; part < end; part++) {
      const entries = await loadTransaction(store, job.id, part);
      for (const { name, type, body, links, packing } of entries) {
        run.signal.throwIfAborted();
        if (!packing) throw new Error(`${name} was not planned for a download.`);
        const destinations = links.map(({ to }) => (typeof to === 'string' ? to : null));
        const rewritten = applyLinks(
          definitions,
          await this.bodies.load(body),
          { name, type, links },
          destinations,
        );
        text += separator + format.print(rewritten, packing);
        separator = format.separator;
        if (text.length < PIECE_LENGTH) continue;
        yield text;
        text = '';
      }
      await countWritten(run, entries);
    }
    yield text + format.end;
  }
}

function countWritten(run: Run, entries: PlanEntry[]): Promise<void> {
  const { tally, tallyByType = {} } = run.job;
  for (const { type } of entries) (tallyByType[type] ??= { written: 0, failed: 0 }).written++;
  return run.update({ tally: { ...tally, created: tally.created + entries.length }, tallyByType });
}
