import { printJson, type Json, type JsonObject } from '../../../fhir/json';
import { withId } from '../../../fhir/resource';
import { XmlError } from '../../../fhir/xml/syntax';
import { emptyTally, hasProblems, type Ending } from '../../job/job';
import type { Packing, PlanEntry } from '../../plan/plan';
import type { ZipTargetSpec } from '../../recipe/recipe';
import type { Run } from '../../run/run';
import type { FormatCheck, Target } from '../../run/target';
import { WHOLE_BUNDLES_COMMENT } from '../../sources/source';
import { applyLinks, Bodies, type Rewritten } from '../../stage/bodies';
import { loadPlan, loadTransaction } from '../../store/staging';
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

/** The text of a file, a piece at a time. */
export interface Format {
  start: string;
  print(rewritten: Omit<Rewritten, 'verifyDigest'>, packing: Packing): string;
  separator: string;
  end: string;
}

const NDJSON: Format = {
  start: '',
  print: ({ printable }, { id }) => printJson(printable(id)),
  separator: '\n',
  end: '\n',
};

const JSON_BUNDLE: Format = {
  start: '{"resourceType":"Bundle","type":"transaction","entry":[\n',
  print: ({ printable, type }, packing) => printJson(entryOf(type, printable(packing.id), packing)),
  separator: ',\n',
  end: '\n]}\n',
};

export async function formatOf(run: Run, { layout, format }: ZipTargetSpec): Promise<Format> {
  if (format === 'json') return layout === 'ndjson' ? NDJSON : JSON_BUNDLE;
  const [{ printXmlEntry }, definitions] = [await import('../../../fhir/xml/print'), await run.definitions()];
  return {
    start:
      '<?xml version="1.0" encoding="UTF-8"?>\n<Bundle xmlns="http://hl7.org/fhir"><type value="transaction"/>\n',
    print: ({ resource, type }, packing) =>
      printXmlEntry(definitions, entryOf(type, withId(resource(), packing.id), packing)),
    separator: '\n',
    end: '\n</Bundle>\n',
  };
}

/** What XML cannot hold has to be known in the preview, so that nothing is left referring to it. */
export async function formatCheckFor(run: Run, download: ZipTargetSpec): Promise<FormatCheck | undefined> {
  if (download.format !== 'xml') return undefined;
  const { print } = await formatOf(run, download);
  return (resource) => {
    try {
      const whole = { type: resource.resourceType, resource: () => resource, printable: () => resource };
      return void print(whole, { fullUrl: 'urn:uuid:0' });
    } catch (error) {
      if (error instanceof XmlError) return `XML cannot hold it, though JSON can. ${error.message}`;
      throw error;
    }
  };
}

function entryOf(type: string, resource: Json, { fullUrl, id, ifNoneExist }: Packing): JsonObject {
  const request =
    id === undefined
      ? { method: 'POST', url: type, ...(ifNoneExist && { ifNoneExist }) }
      : { method: 'PUT', url: `${type}/${id}` };
  return { fullUrl, resource, request };
}
