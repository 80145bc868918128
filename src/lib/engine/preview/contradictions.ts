// Where the copies of one resource contradict each other, and nothing shows which is newer.
import { findContradictions, type Difference } from '../../fhir/content';
import { printJson, textIn, type Json } from '../../fhir/json';
import { linkKey, rewriteLinks } from '../../fhir/links';
import { walk } from '../../fhir/model/definitions';
import type { Resource } from '../../fhir/resource';
import { listFew, shorten, type Finding } from '../../fhir/wording';
import { at } from '../plan/collections';
import type { UnorderedCopy as Copy } from '../plan/nodes';
import type { Contradiction } from '../plan/plan';
import { fileOf, findingOn, placeNameOf, placeOf, shortNameOf } from '../plan/summary';
import { Run } from '../run/run';
import { Bodies } from '../stage/bodies';

/** The preview offers a choice for each of so many, and for the rest by file. */
const MAX_OFFERED = 20;
const MAX_DIFFERENCES = 3;
/** Stands in for where a link leads, so that two names of one resource are no difference. */
const LINK = '\0';

type Compared = { contradictions?: Contradiction[]; findings: Finding[] };

/** Reads the copies that nothing orders, and warns of those that contradict the one to be written. */
export async function compareCopies(run: Run, unordered: Copy[][]): Promise<Compared> {
  const [definitions, bodies] = [await run.definitions(), new Bodies(run)];
  const read = async ({ summary, meanings }: Copy): Promise<Resource> => {
    run.signal.throwIfAborted();
    const resource = await bodies.read(summary.body);
    const byLink = new Map(summary.links.map((link, index) => [linkKey(link), meanings[index]]));
    rewriteLinks(walk(definitions, resource), (link) => {
      const meaning = byLink.get(linkKey(link));
      return meaning === undefined ? undefined : LINK + meaning;
    });
    return resource;
  };
  // In the order of staging, or each copy could cost a read of its whole row.
  const byChunk = (a: Copy, b: Copy): number => a.summary.body.chunk - b.summary.body.chunk;
  const firstOf = new Map(unordered.flatMap((all) => all.slice(1).map((copy) => [copy, at(all, 0)])));
  const [kept, differences] = [new Map<Copy | undefined, Resource>(), new Map<Copy, Difference[]>()];
  for (const first of [...new Set(firstOf.values())].sort(byChunk)) kept.set(first, await read(first));
  for (const copy of [...firstOf.keys()].sort(byChunk)) {
    const found = findContradictions(kept.get(firstOf.get(copy)), await read(copy));
    differences.set(copy, [...found].slice(0, MAX_DIFFERENCES));
  }

  const [contradictions, findings]: [Contradiction[], Finding[]] = [[], []];
  for (const copies of unordered) {
    const [first, others] = [at(copies, 0), copies.filter((copy) => differences.get(copy)?.length)];
    if (others.length === 0) continue;
    const valuesOf = (copy: Copy): string =>
      describeValues(differences.get(copy === first ? at(others, 0) : copy), copy === first ? 0 : 1);
    const dropped = listFew(others, (copy) => `${placeNameOf(copy.summary)} (${valuesOf(copy)})`);
    const detail = `Its copies contradict each other, and nothing shows which is newer. This one (${valuesOf(first)}) is kept over ${dropped}.`;
    findings.push(findingOn(first.summary, 'warning', detail));
    if (contradictions.length === MAX_OFFERED) continue;
    const offered = [first, ...others.slice(0, MAX_OFFERED)].map((copy) => ({
      place: placeOf(copy.summary),
      name: placeNameOf(copy.summary),
      file: fileOf(copy.summary) ?? '',
      values: valuesOf(copy),
    }));
    contradictions.push({ name: shortNameOf(first.summary), copies: offered });
  }
  return { contradictions: findings.length > 0 ? contradictions : undefined, findings };
}

function describeValues(differences: Difference[] = [], side: 0 | 1): string {
  const show = (value: Json): string =>
    textIn(value)?.startsWith(LINK) ? 'leads elsewhere' : `is ${shorten(printJson(value))}`;
  return differences.map(({ path, values }) => `${path} ${show(values[side])}`).join(', ');
}
