// What the target has of a package's definitions. They are the same on every server, so nobody is asked about them.
import { RequestError } from '../../client/errors';
import { canonicalOf } from '../../fhir/canonical';
import { normalize } from '../../fhir/content';
import { digestOf } from '../../fhir/digest';
import { printJson } from '../../fhir/json';
import type { Resource } from '../../fhir/resource';
import { basesOf } from '../linkage/digests';
import { append, groupBy } from '../plan/collections';
import { linkGraphOf } from '../plan/nodes';
import { findComponents } from '../plan/order';
import type { ResourceSummary } from '../plan/summary';
import { readAsSent } from './as-sent';
import { BY_URL, Finder } from './candidates';
import { counterpartOf, type Counterpart } from './choices';
import { isLeaking } from './disclosure';
import { isUnmatched } from './matcher';
import { reportUnsearched, takeShownMatch, type Survey } from './survey';

/** Only the digest of its content is kept, since a package's definitions can run to 100 MB. */
type Candidate = Counterpart & { content: string };
/** By node. */
type Candidates = Map<number, Candidate[]>;

/** Matches by canonical URL and version, and what has no URL, such as a NamingSystem in R4, by equal content. */
export async function matchPackageDefinitions(survey: Survey): Promise<void> {
  const { run, matching, holders } = survey;
  const { nodes, basis } = matching;
  const isOpen = (node: number): boolean => isUnmatched(matching, node);
  const own = nodes.where(({ summary }) => isDefinition(summary) && !isLeaking(run.job.recipe, summary));
  const open = [...own].filter(isOpen);
  if (open.length === 0) return;
  // What turns up between the preview and the start must not be doubled either.
  basis.reliesOnTarget = true;
  const [byUrl, byContent]: [Candidates, Candidates] = [new Map(), new Map()];
  for (const [type, members] of groupBy(open, (node) => nodes.at(node).summary.type)) {
    const parts = groupBy(members, (node) => nodes.at(node).summary.definition !== undefined);
    await findByUrl(survey, type, parts.get(true) ?? [], byUrl);
    await findAll(survey, type, parts.get(false) ?? [], byContent);
  }
  if (byUrl.size + byContent.size === 0) return;

  const isFree = ({ reference }: Candidate): boolean => !holders.of(reference);
  // A link compares equal only once what it leads to has its match.
  const inOrder = [...findComponents(linkGraphOf(nodes))].flat();
  const takeEqual = async (candidates: Candidates): Promise<void> => {
    for (const node of inOrder.filter((one) => candidates.has(one))) {
      const content = await contentOfNode(survey, node);
      const equal = candidates.get(node)?.find((one) => one.content === content && isFree(one));
      if (equal) takeShownMatch(survey, node, { reference: equal.reference, written: equal.written });
    }
  };
  // Either side may hold a URL and version twice, so equal content goes first.
  await takeEqual(byUrl);
  const unequal = new Map<number, Candidate>();
  for (const [node, candidates] of byUrl) {
    const first = isOpen(node) && candidates.find(isFree);
    if (!first) continue;
    takeShownMatch(survey, node, { reference: first.reference, written: first.written });
    unequal.set(node, first);
  }
  await takeEqual(byContent);
  for (const [node, { reference, content }] of unequal) {
    if (!matching.copyOf(node)?.isLeftAlone || content === (await contentOfNode(survey, node))) continue;
    const detail = `The target's ${reference} has the same URL and version, but other content or links, and is left as it is.`;
    matching.note('warning', node, `${detail} ${run.remedies['update-matches']}`);
  }
}

/** Equal content never shows that two patients are one. */
function isDefinition({ type, origin, definition }: ResourceSummary): boolean {
  return definition !== undefined || (origin?.package?.role === 'definition' && type !== 'Patient');
}

async function findByUrl(survey: Survey, type: string, open: number[], into: Candidates): Promise<void> {
  const { run, matching, bodies } = survey;
  const definitions = await run.definitions();
  const [urls, canonicals] = [new Set<string>(), new Map<number, string | undefined>()];
  for (const node of open) {
    const own = await bodies.read(matching.nodes.at(node).summary.body);
    for (const url of BY_URL.valuesOf(own)) urls.add(url);
    canonicals.set(node, canonicalOf(definitions, own));
  }
  if (urls.size === 0) return;
  const found = await new Finder(run.target, type, [BY_URL]).find(urls);
  if (found instanceof RequestError) return reportFailure(survey, type, open, found);
  const theirs = new Map<string | undefined, Candidate[]>();
  for (const resources of found.values())
    for (const there of resources.values())
      append(theirs, canonicalOf(definitions, there), candidateOf(survey, there));
  for (const [node, canonical] of canonicals) {
    const candidates = theirs.get(canonical);
    if (candidates) into.set(node, candidates);
  }
}

async function findAll(survey: Survey, type: string, open: number[], into: Candidates): Promise<void> {
  if (open.length === 0) return;
  const found = await new Finder(survey.run.target, type, []).findAll();
  if (found instanceof RequestError) return reportFailure(survey, type, open, found);
  const candidates = found.map((there) => candidateOf(survey, there));
  for (const node of candidates.length > 0 ? open : []) into.set(node, candidates);
}

/** A target that cannot be searched may still be loaded, but one that is only busy is asked again later. */
function reportFailure(survey: Survey, type: string, open: number[], failure: RequestError): void {
  if (failure.isTransient) throw failure;
  reportUnsearched(survey, type, open, failure);
}

function candidateOf(survey: Survey, there: Resource): Candidate {
  return { ...counterpartOf(there), content: contentOf(survey, there) };
}

async function contentOfNode(survey: Survey, node: number): Promise<string> {
  return contentOf(survey, await readAsSent(survey, node, () => 'to be created'));
}

function contentOf({ run }: Survey, resource: Resource): string {
  return digestOf(printJson(normalize(resource, { bases: basesOf(run.target.capabilities) }).content));
}
