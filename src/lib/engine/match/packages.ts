// What the target has of a FHIR package. Its resources are the same wherever they are loaded, so nobody is asked about them.
import { RequestError } from '../../client/errors';
import { canonicalOf, isDefinitionType } from '../../fhir/canonical';
import { isTrimmedCopy, normalize } from '../../fhir/content';
import { digestOf } from '../../fhir/digest';
import { printJson, textIn } from '../../fhir/json';
import type { Resource } from '../../fhir/resource';
import { basesOf } from '../linkage/digests';
import { append, groupBy } from '../plan/collections';
import { hasFact, type ResourceSummary } from '../plan/summary';
import { readAsSent } from './as-sent';
import { BY_URL, CandidateFinder } from './candidates';
import { counterpartOf, type Counterpart } from './choices';
import { isLeaking } from './search-terms';
import { isUnmatched } from './matcher';
import { matchEqual } from './records';
import { reportUnsearched, takeShownMatch, type TargetSearch } from './target-search';

/** A target with more than so many of a type is in use, and is not read whole for the sake of a few examples. */
const MOST_LISTED_FOR_EXAMPLES = 1000;

/** Matches by canonical URL and version. What has no URL, such as an example or a NamingSystem in R4, goes by equal content. */
export async function matchPackages(search: TargetSearch): Promise<void> {
  const { run, matching } = search;
  const { nodes, basis } = matching;
  const { recipe } = run.job;
  const summaryOf = (node: number): ResourceSummary => nodes.at(node).summary;
  const open = [
    ...nodes.where(({ summary }) => summary.origin?.package && !isLeaking(recipe, summary)),
  ].filter((node) => isUnmatched(matching, node));
  if (open.length === 0) return;
  // What turns up between the preview and the start must not be doubled either.
  basis.reliesOnTarget = true;
  const byType = (isWanted: (summary: ResourceSummary) => boolean): Array<[string, number[]]> => [
    ...groupBy(
      open.filter((node) => isWanted(summaryOf(node))),
      (node) => summaryOf(node).type,
    ),
  ];

  const unequal = new Map<number, Candidate>();
  for (const [type, members] of byType(({ definition }) => definition !== undefined))
    await matchByUrl(search, type, members, unequal);
  // A reset wants each example under its own id.
  const hasOnlyContent = (summary: ResourceSummary): boolean =>
    summary.definition === undefined &&
    (isDefinition(summary) || !recipe.options.reset) &&
    !isNameless(summary);
  // Patients go last, since their records tell apart two who are alike.
  const rankOf = ([type]: [string, unknown]): number => Number(type === 'Patient');
  const listed: Array<[members: number[], found: Resource[]]> = [];
  for (const [type, members] of byType(hasOnlyContent).sort((a, b) => rankOf(a) - rankOf(b))) {
    const found = await matchByContent(search, type, members);
    if (isDefinitionType(await run.definitions(), type)) listed.push([members, found]);
  }

  // A link compares equal only now that what it leads to has its match.
  for (const [members, found] of listed) await matchTrimmed(search, members, found);
  for (const [node, { reference, content }] of unequal) {
    if (!matching.copyOf(node)?.isLeftAlone || content === (await contentOfNode(search, node))) continue;
    const detail = `The target's ${reference} has the same URL and version, but other content or links, and is left as it is.`;
    matching.note('warning', node, `${detail} ${run.remedies['update-matches']}`);
  }
}

function isDefinition({ origin }: ResourceSummary): boolean {
  return origin?.package?.role === 'definition';
}

/** A real patient may equal an example with no name or identifier, which so matches only along with a part of its record. */
function isNameless({ type, matchKeys, topic }: ResourceSummary): boolean {
  return type === 'Patient' && matchKeys.length === 0 && !hasFact(topic, 'name');
}

/** `content` is a digest. */
type Candidate = Counterpart & { content: string };

/** Matches definitions by URL and version. Adds to `unequal` the matches that may have other content. */
async function matchByUrl(
  search: TargetSearch,
  type: string,
  open: number[],
  unequal: Map<number, Candidate>,
): Promise<void> {
  const { run, matching, bodies, linked } = search;
  const definitions = await run.definitions();
  const [urls, canonicals] = [new Set<string>(), new Map<number, string | undefined>()];
  for (const node of open) {
    const own = await bodies.read(matching.nodes.at(node).summary.body);
    for (const url of BY_URL.valuesOf(own)) urls.add(url);
    canonicals.set(node, canonicalOf(definitions, own));
  }
  const found = await new CandidateFinder(run.target, type, [BY_URL]).find(urls);
  if (found instanceof RequestError) return reportFailure(search, type, open, found);
  const theirs = new Map<string | undefined, Candidate[]>();
  for (const resources of found.values())
    for (const there of resources.values())
      append(theirs, canonicalOf(definitions, there), {
        ...counterpartOf(there),
        content: contentOf(search, there),
      });

  const freeFor = (node: number): Candidate[] =>
    theirs.get(canonicals.get(node))?.filter(({ reference }) => !linked.of(reference)) ?? [];
  const take = (node: number, { reference, written }: Candidate): void =>
    takeShownMatch(search, node, { reference, written });
  // Either side may hold a URL and version twice, so equal content goes first.
  for (const node of open.filter((one) => freeFor(one).length > 0)) {
    const content = await contentOfNode(search, node);
    const equal = freeFor(node).find((one) => one.content === content);
    if (equal) take(node, equal);
  }
  for (const node of open.filter((one) => isUnmatched(matching, one))) {
    const [first] = freeFor(node);
    if (!first) continue;
    take(node, first);
    unequal.set(node, first);
  }
}

/** Matches by equal content, and gives what it has read of the target. Examples that are not found here are looked for like any other data. */
async function matchByContent(search: TargetSearch, type: string, members: number[]): Promise<Resource[]> {
  const { run, matching } = search;
  const open = members.filter((node) => isUnmatched(matching, node));
  if (open.length === 0) return [];
  const definitions = open.filter((node) => isDefinition(matching.nodes.at(node).summary));
  const most = definitions.length > 0 ? undefined : MOST_LISTED_FOR_EXAMPLES;
  const found = await new CandidateFinder(run.target, type, []).findAll(most);
  if (found instanceof RequestError) {
    if (definitions.length > 0) reportFailure(search, type, definitions, found);
    return [];
  }
  await matchEqual(search, open, found);
  return found;
}

/** A server may have dropped an element of a definition that has no URL, which is then known by its words and the rest. */
async function matchTrimmed(search: TargetSearch, members: number[], found: Resource[]): Promise<void> {
  const { run, matching, linked } = search;
  const wordsOf = ({ name, title, description }: Resource): string | undefined =>
    textIn(name ?? title ?? description);
  const byWords = groupBy(found, wordsOf);
  byWords.delete(undefined);
  for (const node of byWords.size > 0 ? members.filter((one) => isUnmatched(matching, one)) : []) {
    const sent = await readAsSent(search, node, () => 'to be created');
    const copy = byWords
      .get(wordsOf(sent))
      ?.find(
        (there) =>
          !linked.of(counterpartOf(there).reference) &&
          isTrimmedCopy(there, sent, basesOf(run.target.capabilities)),
      );
    if (copy) takeShownMatch(search, node, counterpartOf(copy));
  }
}

/** A target that cannot be searched may still be loaded, but one that is only busy is asked again later. */
function reportFailure(search: TargetSearch, type: string, open: number[], failure: RequestError): void {
  if (failure.isTransient) throw failure;
  reportUnsearched(search, type, open, failure);
}

async function contentOfNode(search: TargetSearch, node: number): Promise<string> {
  return contentOf(search, await readAsSent(search, node, () => 'to be created'));
}

function contentOf({ run }: TargetSearch, resource: Resource): string {
  return digestOf(printJson(normalize(resource, { bases: basesOf(run.target.capabilities) }).content));
}
