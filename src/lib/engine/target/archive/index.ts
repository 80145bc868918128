// A zip or a folder as target: the plan's files, printed as NDJSON or as transaction bundles.
import { FerryError } from '../../../client/errors';
import { printJson, type Json, type JsonObject } from '../../../fhir/json';
import { withId } from '../../../fhir/resource';
import { hasTurtle, TurtleError } from '../../../fhir/turtle/syntax';
import { XmlError } from '../../../fhir/xml/syntax';
import { doneStateOf, emptyTally, type Ending } from '../../job/job';
import type { PlanRecord } from '../../job/journal';
import type { Packing } from '../../plan/plan';
import type { TargetFeatures } from '../../recipe/parse';
import { FORMAT_NAMES, type ArchiveSpec } from '../../recipe/recipe';
import { PIECE_LENGTH, type Piece } from '../../run/output';
import type { Run } from '../../run/run';
import type { FormatCheck, Target } from '../../run/target';
import { saveOutput } from '../../run/zip';
import { WHOLE_BUNDLES_COMMENT } from '../../sources/source';
import type { Rewritten } from '../../stage/bodies';
import { adoptRoster } from '../../store/roster';
import { loadPlan } from '../../store/staging';
import { fileNameOf, manifestNameOf, manifestOf } from './manifest';
import { NdjsonFiles } from './ndjson';
import { planArchive } from './plan';
import { PlanReader } from './reader';

/**
 * Files of these types get a comment in the zip. Without it, Ferry would read back the first two as wrappers to
 * unpack, and the third as an export's errors.
 */
const READ_AS_WRAPPERS = /^(Bundle|Parameters|OperationOutcome)\./;
const JSON_START = '{"resourceType":"Bundle","type":"transaction","entry":[\n';
const XML_START = `<?xml version="1.0" encoding="UTF-8"?>\n<Bundle xmlns="http://hl7.org/fhir"><type value="transaction"/>\n`;

export function archiveTarget(spec: ArchiveSpec): Target {
  // A POST leaves the id to the server. The other layouts need one.
  const ids: TargetFeatures['ids'] = spec.layout === 'post' ? ['assigned'] : ['derived', 'kept'];
  const name = 'zip' in spec ? `A zip of the layout "${spec.layout}"` : 'A folder';
  return {
    features: { name, ids, linkage: false, provenance: false },
    connect: async () => undefined,
    formatCheck: (run) => formatCheckFor(run, spec),
    plan: (run) => planArchive(run, spec),
    write: (run) => writeArchive(run, spec),
    async close(run, asked) {
      // A job that is given up leaves no files.
      if (asked.state === 'cancelled') await run.update({ tally: emptyTally(), tallyByType: {} });
      return asked;
    },
  };
}

/** Writes the files, from the beginning after each interruption. */
async function writeArchive(run: Run, spec: ArchiveSpec): Promise<Ending> {
  const { store, job } = run;
  await adoptRoster(store, job.id);
  const { files = [], stagedBytes = 0 } = await loadPlan(store, job.id);
  const activity = 'zip' in spec ? 'Writing the zip' : 'Writing the files';
  await run.update({ tally: { ...job.tally, created: 0 }, tallyByType: {}, activity });
  if ('folder' in spec)
    await saveOutput(run, { pieces: withZipComments(printFolder(run, files)), stagedBytes });
  else if (files.length > 0) {
    const pieces = withZipComments(printInTurn(run, files, await formatOf(run, spec)));
    await saveOutput(run, { pieces, stagedBytes, filesInTurn: files.length });
  }
  return { state: doneStateOf(job) };
}

type PlannedFiles = NonNullable<PlanRecord['files']>;

async function* printInTurn(run: Run, files: PlannedFiles, newFormat: () => Format): AsyncGenerator<Piece> {
  const reader = new PlanReader(run);
  let end = 0;
  for (const { name, parts } of files) {
    const format = newFormat();
    let [text, separator] = [format.start, ''];
    for await (const [rewritten, packing] of reader.read(end, (end += parts))) {
      text += separator + format.print(rewritten, packing);
      separator = format.separator;
      if (text.length < PIECE_LENGTH) continue;
      yield { name, text, isLast: false };
      text = '';
    }
    yield { name, text: text + format.end(), isLast: true };
  }
  await reader.storeCounts();
}

/** Fills all files at once, so that what is staged is read once however its types are mixed. */
async function* printFolder(run: Run, planned: PlannedFiles): AsyncGenerator<Piece> {
  const { shard } = run.job.recipe.selection;
  const files = new NdjsonFiles((type, round, part) => fileNameOf(type, round, part, shard));
  const reader = new PlanReader(run);
  const parts = planned.reduce((sum, file) => sum + file.parts, 0);
  for await (const [line, { id, round = 0 }] of reader.read(0, parts)) {
    files.add(line.type, round, printJson(line.printable(id)));
    for (const piece of files.take()) yield piece;
  }
  await reader.storeCounts();
  yield* files.end();
  const text = `${JSON.stringify(manifestOf(run.job, files.list()), null, 2)}\n`;
  yield { name: manifestNameOf(shard), text, isLast: true };
}

async function* withZipComments(pieces: AsyncIterable<Piece>): AsyncGenerator<Piece> {
  for await (const piece of pieces)
    yield READ_AS_WRAPPERS.test(piece.name) ? { ...piece, comment: WHOLE_BUNDLES_COMMENT } : piece;
}

type Print = (rewritten: Omit<Rewritten, 'verifyDigest'>, packing: Packing) => string;
/** The text of one file, a piece at a time. */
type Format = { start: string; print: Print; separator: string; end(): string };

async function formatOf(run: Run, { layout, format }: ArchiveSpec): Promise<() => Format> {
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
async function formatCheckFor(run: Run, spec: ArchiveSpec): Promise<FormatCheck | undefined> {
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
