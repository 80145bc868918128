// Files as a source: opens each, tells its format, and makes resources and findings of its documents.
import { explain, FerryError } from '../../../client/errors';
import type { Remedies } from '../../../client/remedies';
import { digestOf } from '../../../fhir/digest';
import { objectIn, printJson, textIn, type Json } from '../../../fhir/json';
import type { Definitions } from '../../../fhir/model/definitions';
import { idOf, isResource } from '../../../fhir/resource';
import type { Finding } from '../../../fhir/wording';
import type { InputFile, Origin, PackageMember, Source } from '../source';
import { ENTRY_IS_NO_LIST, readBundle, readWrapper, type Slot } from './bundle';
import {
  CutArchiveError,
  Expansion,
  inReadingOrder,
  openFile,
  type PlainFile,
  type ZipPosition,
} from './containers';
import { MAX_RESOURCE_BYTES, survey, TOO_LARGE } from './content';
import { documentOf, readDocuments, type Damage, type Document, type Ending, type Split } from './documents';
import { describeMessage, holdsResources, isDocument } from './entry';
import { byProductHolding, byProductNamed, formatOf, TEXT } from './format';
import { cluesIn } from './json-recover';
import { splitJson } from './json-split';
import { Packages, withRoleOf } from './packages';
import { Pages, type PageStream } from './pages';

interface FileOptions {
  /** The model by which XML and Turtle are read. */
  definitions: Definitions;
  /** Whether a document or message is one Bundle resource, and not its entries. */
  keepsDocumentsWhole: boolean;
  /** Whether every Bundle is one resource, as for validating it. */
  storesBundlesWhole?: boolean;
  /** Whether a FHIR package gives its examples too. */
  withExamples?: boolean;
  remedies: Remedies;
  signal: AbortSignal;
}

const MAX_CAUSES = 20;

/** A job's files. What is broken is named and the rest is read; if there is no rest, reading fails. */
export function fileSource(files: InputFile[], options: FileOptions): Source {
  return {
    async *read(cursor) {
      const pages = new Pages(cursor);
      const causes: Finding[] = [];
      for await (const page of readInOrder(files, options, pages)) {
        if (!pages.hasReadFhir) causes.push(...page.findings.filter(({ kind }) => kind !== 'notice'));
        yield page;
      }
      if (!pages.hasReadFhir) throw new FerryError(describeFailure(causes));
    },
  };
}

function describeFailure(findings: Finding[]): string {
  const isFault = ({ kind }: Finding): number => Number(kind !== 'skipped');
  // A thousand empty files must not hide the one archive that was refused.
  const firsts = new Set(new Map(findings.toReversed().map((finding) => [finding.detail, finding])).values());
  const causes = findings
    .toSorted((a, b) => isFault(b) - isFault(a) || Number(firsts.has(b)) - Number(firsts.has(a)))
    .slice(0, MAX_CAUSES)
    .map(({ subject, detail }) => `${subject} cannot be read as FHIR. ${detail}`);
  const rest = findings.length - causes.length;
  return [...causes, ...(rest > 0 ? [`There are ${rest.toLocaleString('en')} more.`] : [])].join('\n');
}

/** A cursor stands between two files, or two members of a zip. An archive inside another is read in one go. */
async function* readInOrder(inputs: InputFile[], options: FileOptions, pages: Pages): PageStream {
  const files = inReadingOrder(inputs);
  const packages = new Packages(pages, options.definitions.release, options.withExamples);
  const states = files.map(({ name, content }) => [name, content.size, (content as File).lastModified]);
  pages.progress.pin('files', digestOf(JSON.stringify(states)));
  const first = pages.progress.get<ZipPosition & { file: number }>('position');
  for (const [index, input] of files.entries()) {
    if (first && index < first.file) continue;
    const start = index === first?.file ? first : undefined;
    const expansion = new Expansion(input.content, options.signal);
    let position = start ?? { file: index, member: 0, unpacked: expansion.totals };
    yield* pages.takeWithCursor(position);
    for await (const file of openFile(input, expansion, start)) {
      if (file.member > position.member)
        yield* pages.takeWithCursor((position = { ...position, member: file.member }));
      pages.beginFile(file.name);
      const member = !('error' in file) && (await packages.open(file)) ? 'unread' : packages.admit(file.name);
      try {
        if (member !== 'unread') {
          if ('error' in file) throw file.error;
          yield* readFile({ ...file, package: member }, options, pages);
        }
      } catch (error) {
        if (!(error instanceof FerryError)) throw error;
        pages.loseFile({ name: file.name, digest: '' }, explain(error, options.remedies));
        for (const folder of error instanceof CutArchiveError ? error.folders : [])
          pages.addLoss({ origin: { name: file.name + folder, digest: '' } });
      }
      yield* pages.endFile();
      position = { ...position, unpacked: expansion.totals };
    }
  }
  yield* pages.takeRest();
  const found = packages.list();
  if (found.length > 0) yield { entries: [], findings: [], packages: found };
}

async function* readFile(
  file: PlainFile & { package?: PackageMember },
  options: FileOptions,
  pages: Pages,
): PageStream {
  const { name, content, package: member } = file;
  // A guide refers to a Bundle among its examples as to any other resource.
  const storesBundlesWhole = options.storesBundlesWhole || file.storesBundlesWhole || member !== undefined;
  const { definitions } = options;
  const format = formatOf(name, content.head, definitions);
  if (typeof format === 'object') return pages.skipFile(format.byProduct);

  const { digest, encoding } = await survey(content.head, content.read());
  if (!encoding.name.startsWith('utf-')) {
    const label = encoding.name.replace('windows', 'Windows');
    pages.reportFile('notice', `It is not UTF-8, and is read as ${label}. Check the accented letters.`);
  }
  const origin = {
    ...pages.createOrigin(name, digest),
    ...(member && { package: member }),
    ...(format === 'xml' && { isXml: true }),
    ...(format === 'turtle' && { isTurtle: true }),
  };
  if (content.cut && format !== 'turtle')
    pages.loseFile(origin, `${content.cut} What comes before is read, and the rest is lost.`);
  const twin = pages.progress.get<string>(`file ${digest}`);
  const detail = `It has the same content as ${twin}. Any entry without an id or fullUrl is copied from both.`;
  if (twin === undefined) pages.progress.set(`file ${digest}`, name);
  else if (content.head.length > 0 && !member) pages.reportFile('warning', detail);

  const xml = format === 'xml' ? await import('./xml') : undefined;
  const turtle = format === 'turtle' ? await import('./turtle') : undefined;
  const split: Split | void = turtle
    ? await turtle.openTurtle(file, origin, encoding, definitions, pages)
    : () => (xml ? xml.splitXml(content.read(), definitions, encoding) : splitJson(content.read(), encoding));
  if (split) yield* readResources(split, origin, { ...options, storesBundlesWhole }, pages);
}

type ReadingRules = FileOptions & Pick<PlainFile, 'storesBundlesWhole'>;

/** Makes resources and findings of the documents in one file. */
async function* readResources(split: Split, file: Origin, rules: ReadingRules, pages: Pages): PageStream {
  let count = 0;
  /** Shared by the documents of a file that has several. */
  let loose: Origin | undefined;
  let showsFhir = false;
  /** What passed for a log, a manifest or the like, as long as the file showed no FHIR. */
  let excused: { what: string; first: string; count: number } | undefined;

  for await (const document of readDocuments(split)) {
    const { root, damage, bytes, isWholeFile, isItem, line } = document.end;
    count++;
    loose ??= { ...file, unit: isItem ? 'item' : 'line' };
    const position = loose.unit === 'item' ? count : line;
    const slot = isWholeFile
      ? { name: file.name, origin: file }
      : { name: `${file.name}, ${loose.unit} ${position}`, origin: loose, position };
    if (!damage && !rules.storesBundlesWhole && isResource(root) && holdsResources(root)) {
      showsFhir = true;
      yield* readWrapper(root, bytes, slot, pages);
    } else if (isToUnpack(document, rules)) yield* unpack(document, slot);
    else addWhole(document.overview.entries > 0 ? await assemble(document) : document.end, slot);
    if (pages.isFull) yield* pages.take();
  }
  if (count === 0) pages.reportFile('unreadable', 'It is empty.');
  if (!excused) return;
  if (!showsFhir) return pages.skipFile(excused.what);
  const others = excused.count > 1 ? ` Nor are the ${excused.count - 1} after it.` : '';
  const detail = `It is not FHIR, though the file holds FHIR further on.${others}`;
  pages.reportCapped('unreadable', excused.first, detail);

  async function* unpack(given: Document, slot: Slot): PageStream {
    const root = objectIn(given.end.root);
    const unsplit = root.entry ?? [];
    showsFhir = true;
    if (!Array.isArray(unsplit)) return pages.lose(slot, ENTRY_IS_NO_LIST, cluesIn(printJson(unsplit)).ids);
    const bundle = unsplit.length > 0 ? documentOf(root, unsplit, given.end) : given;
    const origin = slot.position
      ? { ...pages.createOrigin(slot.name, digestOfBundle(bundle)), file: file.digest }
      : file;
    pages.hasReadFhir ||= !bundle.end.damage && !bundle.overview.firstDamage;
    yield* readBundle(bundle, origin, pages);
  }

  /** By its own content, so that the other lines may change. One too large to hold goes by its file's. */
  function digestOfBundle({ end, entries }: Document): string {
    if (!Array.isArray(entries)) return digestOf(`${file.digest} ${count}`);
    return digestOf(printJson([end.root ?? null, entries.map(({ value }) => value ?? null)]));
  }

  function addWhole({ root, damage, bytes }: Ending, slot: Slot): void {
    if (damage || !isResource(root)) {
      const { cause, ids, looksLikeFhir } = damage ?? notFhir(root);
      const ofTools = file.package && !looksLikeFhir ? "a file for a package's tools" : undefined;
      const byKeys = damage || showsFhir ? undefined : (byProductHolding(root) ?? ofTools);
      showsFhir ||= looksLikeFhir && !byKeys;
      const what = showsFhir ? undefined : (byKeys ?? byProductNamed(file.name));
      if (what && what !== TEXT) (excused ??= { what, first: slot.name, count: 0 }).count++;
      else pages.lose(slot, cause, ids);
      return;
    }
    showsFhir = true;
    // A lone OperationOutcome is an export's error, or a refusal saved in place of the data.
    if (root.resourceType === 'OperationOutcome' && !rules.storesBundlesWhole)
      pages.reportCapped('warning', slot.name, describeMessage(root));
    else {
      const origin = withRoleOf(root, slot.origin, rules.definitions);
      pages.add({ resource: root, id: idOf(root), origin, position: slot.position }, bytes);
    }
  }
}

function isToUnpack({ end, overview }: Document, rules: ReadingRules): boolean {
  const { resourceType, type } = objectIn(end.root);
  const isTypeLost = resourceType === undefined && end.damage !== undefined;
  if (resourceType !== 'Bundle' && !(isTypeLost && overview.looksLikeBundle)) return false;
  return !rules.storesBundlesWhole && !(isDocument(type) && rules.keepsDocumentsWhole);
}

/** Puts the entries back. A List has an `entry` too, and a Bundle may be one to store. */
async function assemble({ end, overview, entries }: Document): Promise<Ending> {
  const root = objectIn(end.root);
  const bytes = end.bytes + overview.bytes;
  const cause = bytes > MAX_RESOURCE_BYTES ? TOO_LARGE : (overview.firstDamage ?? end.damage)?.cause;
  const id = textIn(root.id);
  if (cause)
    return { damage: { cause, ids: id ? [id] : (end.damage?.ids ?? []), looksLikeFhir: true }, bytes };
  const entry: Json[] = [];
  for await (const { value } of entries) entry.push(value ?? null);
  return { root: { ...root, entry }, bytes };
}

function notFhir(value: Json = null): Damage {
  const { resourceType } = objectIn(value);
  const found = resourceType === undefined ? '' : ` (it says ${printJson(resourceType).slice(0, 60)})`;
  const cause = `It is JSON but not FHIR: it has no valid resourceType${found}. Choose a FHIR Bundle or resource.`;
  return { cause, ...cluesIn(printJson(value)) };
}
