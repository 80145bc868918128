// A file of Turtle. Its triples may come in any order, so it is read whole, or not at all.
import { FerryError } from '../../../client/errors';
import { detach, printJson } from '../../../fhir/json';
import { loadDefinitions, type Definitions } from '../../../fhir/model/definitions';
import { RELEASES, type Release } from '../../../fhir/resource';
import { parseGraph, type Graph } from '../../../fhir/turtle/graph';
import { readGraph, type TurtlePart } from '../../../fhir/turtle/read';
import { checkHasTurtle, hasTurtle, TurtleError } from '../../../fhir/turtle/syntax';
import { listChoices, listFew } from '../../../fhir/wording';
import type { Origin } from '../source';
import type { PlainFile } from './containers';
import { describeBadBytes, describeSize, MAX_RESOURCE_BYTES, survey, toText, type Encoding } from './content';
import type { Damage, Part, Split } from './documents';
import { idsOf } from './entry';
import { byProductNamed, TEXT } from './format';
import type { Pages } from './pages';

const TOO_LARGE = `It is larger than ${describeSize(MAX_RESOURCE_BYTES)}, the limit for a file of Turtle, which has to be read whole. Split it, or export the data as JSON or XML.`;
const NOTHING_IS_READ = 'Nothing of it is read, since any part of a resource may stand anywhere in Turtle.';
const NO_RESOURCE = 'Turtle without a FHIR resource, such as an ontology';
/** An id or fullUrl as either form nests it, or the name of a root. */
const ID =
  /[:/.](?:id|fullUrl)>?\s*\[[^"\]]{0,100}"(?:[^"\n]{0,300}[:/])?([^"\n:/]{1,128})|\/([\w.-]{1,128})>\s+(?:a\s+\S+?\s*;\s*)?\S{0,30}nodeRole/g;

/** Gives the file's documents. Where it has none, `pages` has been told why. */
export async function openTurtle(
  file: PlainFile,
  origin: Origin,
  encoding: Encoding,
  model: Definitions,
  pages: Pages,
): Promise<Split | void> {
  const text = await textOf(file, encoding);
  let graph: Graph;
  try {
    // The text may well end between two triples.
    if (file.content.cut) throw new TurtleError(file.content.cut);
    graph = parseGraph(text);
    if (graph.nodes.length === 0) throw new TurtleError('It is Turtle without a single triple.');
    if (graph.roots.length === 0 && !graph.form) return pages.skipFile(NO_RESOURCE);
    checkHasTurtle(model.release);
  } catch (error) {
    if (!(error instanceof TurtleError)) throw error;
    const ids = [...text.matchAll(ID)].map(([, id, name = '']) => detach(id ?? name));
    // ShEx and SPARQL start as Turtle does.
    const named = byProductNamed(file.name);
    if (named && named !== TEXT && ids.length === 0) return pages.skipFile(named);
    for (const id of new Set(ids)) pages.addLoss({ origin, id });
    return pages.loseFile(origin, `${error.message} ${NOTHING_IS_READ}`);
  }

  const read = [...readGraph(model, graph)];
  const others = read.some(isRefused) ? await releasesThatFit(graph) : [];
  const misfit = `It fits FHIR ${listChoices(others)}, and not ${model.release}. Ferry does not convert between releases, so choose a target of its release, or that release for a download.`;
  if (others.length > 0) pages.reportFile('warning', misfit);
  else reportForm(graph, model.release, pages);
  const guesses = read.flatMap((part) => ('guesses' in part ? part.guesses : []));
  const paths = new Set(guesses.map((path) => path.replace(/\[\d+\]/g, '')));
  const guessed = `It does not say which type a choice has, so Ferry takes the widest that fits: ${listFew([...paths])}. For the exact types, give the same resources as JSON or XML.`;
  if (guesses.length > 0) pages.reportFile('warning', guessed);
  const isWholeFile = read.filter(({ kind }) => kind === 'root').length <= 1;
  const parts = read.map((part) => partOf(part, encoding, isWholeFile));
  return async function* () {
    yield* parts;
  };
}

/** What a file shows of its release. */
export interface TurtleFit {
  form: Graph['form'];
  releases: Release[];
}

/** Undefined for a file that cannot be read, which reading it for the job will say. */
export async function fitOfTurtle(file: PlainFile): Promise<TurtleFit | undefined> {
  try {
    const { encoding } = await survey(file.content.head, file.content.read());
    const graph = parseGraph(await textOf(file, encoding));
    return { form: graph.form, releases: await releasesThatFit(graph) };
  } catch (error) {
    if (error instanceof TurtleError || error instanceof FerryError) return undefined;
    throw error;
  }
}

/** The releases that have a place for every element. No file in the older form is R5. */
async function releasesThatFit(graph: Graph): Promise<Release[]> {
  const fitting: Release[] = [];
  for (const release of RELEASES.filter((one) => hasTurtle(one) && (one !== 'R5' || graph.form !== 'R4'))) {
    // A model that cannot be fetched just now is no reason to stop a job of another release.
    const model = await loadDefinitions(release).catch(() => undefined);
    if (model && fits(model, graph)) fitting.push(release);
  }
  return fitting;
}

function fits(model: Definitions, graph: Graph): boolean {
  for (const part of readGraph(model, graph)) if (isRefused(part)) return false;
  return true;
}

function isRefused(part: TurtlePart): boolean {
  return part.kind !== 'orphan' && 'error' in part;
}

async function textOf({ content }: PlainFile, encoding: Encoding): Promise<string> {
  let text = '';
  for await (const piece of toText(content.read(), encoding)) {
    text += piece;
    if (text.length > MAX_RESOURCE_BYTES) throw new FerryError(TOO_LARGE);
  }
  return text;
}

function partOf(read: TurtlePart, encoding: Encoding, isWholeFile: boolean): Part {
  const value = 'value' in read ? read.value : undefined;
  const json = printJson(value ?? null);
  let damage: Damage | undefined;
  if ('error' in read) damage = { cause: read.error, ids: read.ids, looksLikeFhir: true };
  else if (encoding.hasFaults && json.includes('\ufffd')) {
    const cause = `${describeBadBytes(encoding)} (in the node that starts on line ${read.line}).`;
    damage = {
      cause,
      ids: idsOf(read.kind === 'entry' ? read.value : { resource: value }),
      looksLikeFhir: true,
    };
  }
  const bytes = json.length;
  if (read.kind === 'entry')
    return { kind: 'entry', bundleType: read.bundleType, bytes, ...(damage ? { damage } : { value }) };
  return { kind: 'end', line: read.line, isItem: true, isWholeFile, bytes, root: value, damage };
}

/**
 * Says, once in a job, that Turtle has another release's form. An element that the release lacks fails its resource,
 * but one that has changed its meaning cannot show.
 */
function reportForm({ form }: Graph, release: Release, pages: Pages): void {
  if (!form || (form === 'R5') === (release === 'R5') || pages.progress.get('other form')) return;
  pages.progress.set('other form', true);
  const whose = form === 'R5' ? 'of R5, which guides of any release use too' : 'that releases before R5 have';
  const detail = `It is Turtle in the form ${whose}, and is read as ${release}, as are all such files. Ferry does not convert between releases.`;
  pages.reportFile(form === 'R5' ? 'notice' : 'warning', detail);
}
