// A zip as target: the plan's files, printed as NDJSON or as transaction bundles.
import { FerryError } from '../../../client/errors';
import { printJson, type Json, type JsonObject } from '../../../fhir/json';
import { withId } from '../../../fhir/resource';
import { hasTurtle, TurtleError } from '../../../fhir/turtle/syntax';
import { XmlError } from '../../../fhir/xml/syntax';
import { doneStateOf, emptyTally, type Ending } from '../../job/job';
import type { Packing } from '../../plan/plan';
import type { TargetFeatures } from '../../recipe/parse';
import { FORMAT_NAMES, type ZipTargetSpec } from '../../recipe/recipe';
import { PIECE_LENGTH, type Piece } from '../../run/output';
import type { Run } from '../../run/run';
import type { FormatCheck, Target } from '../../run/target';
import { saveOutput } from '../../run/zip';
import { WHOLE_BUNDLES_COMMENT } from '../../sources/source';
import { applyLinks, Bodies, type Rewritten } from '../../stage/bodies';
import { adoptRoster } from '../../store/roster';
import { loadPlan, loadTransaction } from '../../store/staging';
import { planArchive } from './plan';

/** Without the comment, a reader would unpack the first two and take the third for a server's complaints. */
const READ_AS_WRAPPERS = ['Bundle.ndjson', 'Parameters.ndjson', 'OperationOutcome.ndjson'];
const JSON_START = '{"resourceType":"Bundle","type":"transaction","entry":[\n';
const XML_START = `<?xml version="1.0" encoding="UTF-8"?>\n<Bundle xmlns="http://hl7.org/fhir"><type value="transaction"/>\n`;

export function archiveTarget(spec: ZipTargetSpec): Target {
  // A POST leaves the id to the server. The other layouts need one.
  const ids: TargetFeatures['ids'] = spec.layout === 'post' ? ['assigned'] : ['derived', 'kept'];
  return {
    features: { name: `A zip of the layout "${spec.layout}"`, ids, linkage: false, provenance: false },
    connect: async () => undefined,
    formatCheck: (run) => formatCheckFor(run, spec),
    plan: (run) => planArchive(run, spec),
    write: (run) => writeArchive(run, spec),
    async close(run, asked) {
      // A zip that is given up leaves nothing.
      if (asked.state === 'cancelled') await run.update({ tally: emptyTally(), tallyByType: {} });
      return asked;
    },
  };
}

/** Makes the zip, from the beginning each time. */
async function writeArchive(run: Run, spec: ZipTargetSpec): Promise<Ending> {
  const { store, job } = run;
  await adoptRoster(store, job.id);
  const { files = [], stagedBytes = 0 } = await loadPlan(store, job.id);
  await run.update({ tally: { ...job.tally, created: 0 }, tallyByType: {}, activity: 'Writing the zip' });
  const [newFormat, definitions, bodies] = [
    await formatOf(run, spec),
    await run.definitions(),
    new Bodies(run),
  ];

  async function* printFile(name: string, first: number, end: number): AsyncGenerator<Piece> {
    const comment = READ_AS_WRAPPERS.includes(name) ? WHOLE_BUNDLES_COMMENT : undefined;
    const format = newFormat();
    let [text, separator] = [format.start, ''];
    for (let part = first; part < end; part++) {
      const entries = await loadTransaction(store, job.id, part);
      for (const entry of entries) {
        run.signal.throwIfAborted();
        if (!entry.packing) throw new Error(`${entry.name} was not planned for a download.`);
        const destinations = entry.links.map(({ to }) => (typeof to === 'string' ? to : null));
        const rewritten = applyLinks(definitions, await bodies.load(entry.body), entry, destinations);
        text += separator + format.print(rewritten, entry.packing);
        separator = format.separator;
        if (text.length < PIECE_LENGTH) continue;
        yield { name, comment, text, isLast: false };
        text = '';
      }
      const [{ tally }, tallyByType] = [job, structuredClone(job.tallyByType) ?? {}];
      for (const { type } of entries) (tallyByType[type] ??= { written: 0, failed: 0 }).written++;
      await run.update({ tally: { ...tally, created: tally.created + entries.length }, tallyByType });
    }
    yield { name, comment, text: text + format.end(), isLast: true };
  }

  async function* printFiles(): AsyncGenerator<Piece> {
    let end = 0;
    for (const { name, parts } of files) yield* printFile(name, end, (end += parts));
  }

  if (files.length > 0)
    await saveOutput(run, { pieces: printFiles(), stagedBytes, filesInTurn: files.length });
  return { state: doneStateOf(job) };
}

type Print = (rewritten: Omit<Rewritten, 'verifyDigest'>, packing: Packing) => string;
/** The text of one file, a piece at a time. */
type Format = { start: string; print: Print; separator: string; end(): string };

async function formatOf(run: Run, { layout, format }: ZipTargetSpec): Promise<() => Format> {
  const definitions = await run.definitions();
  if (format === 'turtle') {
    if (!hasTurtle(run.release))
      throw new FerryError(
        `FHIR ${run.release} has no Turtle form, which came with STU3. Choose JSON or XML as the format.`,
        'bad-input',
      );
    const { TurtlePrinter } = await import('../../../fhir/turtle/print');
    return () => {
      const printer = new TurtlePrinter(definitions);
      const print: Print = ({ resource, type }, packing) =>
        printer.printEntry(entryOf(type, withId(resource(), packing.id), packing));
      return {
        start: TurtlePrinter.PREFIXES,
        print,
        separator: '',
        end: () => printer.printBundle('transaction'),
      };
    };
  }
  if (format === 'xml') {
    const xml = await import('../../../fhir/xml/print');
    const print: Print = ({ resource, type }, packing) =>
      xml.printXmlEntry(definitions, entryOf(type, withId(resource(), packing.id), packing));
    return () => ({ start: XML_START, print, separator: '\n', end: () => '\n</Bundle>\n' });
  }
  if (layout === 'ndjson') {
    const print: Print = (line, { id }) => printJson(line.printable(id));
    return () => ({ start: '', print, separator: '\n', end: () => '\n' });
  }
  const print: Print = ({ printable, type }, packing) =>
    printJson(entryOf(type, printable(packing.id), packing));
  return () => ({ start: JSON_START, print, separator: ',\n', end: () => '\n]}\n' });
}

/** What XML or Turtle cannot hold has to be known in the preview, so that nothing is left referring to it. */
async function formatCheckFor(run: Run, spec: ZipTargetSpec): Promise<FormatCheck | undefined> {
  if (spec.format === 'json') return undefined;
  const newFormat = await formatOf(run, spec);
  return (resource) => {
    try {
      const whole = { type: resource.resourceType, resource: () => resource, printable: () => resource };
      return void newFormat().print(whole, { fullUrl: 'urn:uuid:0' });
    } catch (error) {
      if (!(error instanceof XmlError || error instanceof TurtleError)) throw error;
      return `${FORMAT_NAMES[spec.format]} cannot hold it, though JSON can. ${error.message}`;
    }
  };
}

function entryOf(type: string, resource: Json, { fullUrl, id, ifNoneExist }: Packing): JsonObject {
  if (id !== undefined) return { fullUrl, resource, request: { method: 'PUT', url: `${type}/${id}` } };
  return { fullUrl, resource, request: { method: 'POST', url: type, ...(ifNoneExist && { ifNoneExist }) } };
}
