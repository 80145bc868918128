import { findContradictions, type Difference } from '../../fhir/content';
import { printJson, type Json } from '../../fhir/json';
import { linkKey, rewriteLinks } from '../../fhir/links';
import { walk } from '../../fhir/model/definitions';
import type { Resource } from '../../fhir/resource';
import { listFew, shorten, type Finding } from '../../fhir/wording';
import { at } from '../plan/collections';
import { placeOf, type Rivals } from '../plan/nodes';
import type { Contradiction } from '../plan/plan';
import { nameOf, placeNameOf, shortNameOf } from '../plan/summary';
import { fileOf } from '../plan/versions';
import type { Run } from '../run/run';
import { Bodies } from '../stage/bodies';

/** The preview offers a choice for each of so many, and for the rest by file. */
const MAX_OFFERED = 20;
const MAX_DIFFERENCES = 3;
/** Stands in for where a link leads, so that two names of one resource are no difference. */
const LINK = '\0';

type Rival = Rivals[number];

/** Reads the copies that nothing orders, and warns of those that contradict the one to be written. */
export async function compareRivals(
  run: Run,
  unordered: Rivals[],
): Promise<{ contradictions?: Contradiction[]; findings: Finding[] }> {
  if (unordered.length === 0) return { findings: [] };
  const [bodies, definitions] = [new Bodies(run), await run.definitions()];
  const read = async ({ summary, meanings }: Rival): Promise<Resource> => {
    const resource = await bodies.read(summary.body);
    const byLink = new Map(summary.links.map((link, index) => [linkKey(link), meanings[index]]));
    rewriteLinks(walk(definitions, resource), (link) => {
      const meaning = byLink.get(linkKey(link));
      return meaning === undefined ? undefined : LINK + meaning;
    });
    return resource;
  };
  // In the order of staging, or each copy could cost a read of its whole row.
  const pairs = unordered
    .flatMap((rivals) => rivals.map((rival) => ({ rivals, rival, isKept: rival === rivals[0] })))
    .sort(
      (a, b) =>
        Number(b.isKept) - Number(a.isKept) || a.rival.summary.body.chunk - b.rival.summary.body.chunk,
    );
  const kept = new Map<Rivals, Resource>();
  const differences = new Map<Rival, Difference[]>();
  for (const { rivals, rival, isKept } of pairs) {
    run.signal.throwIfAborted();
    if (isKept) kept.set(rivals, await read(rival));
    else
      differences.set(
        rival,
        [...findContradictions(kept.get(rivals), await read(rival))].slice(0, MAX_DIFFERENCES),
      );
  }

  const [contradictions, findings]: [Contradiction[], Finding[]] = [[], []];
  for (const rivals of unordered) {
    const first = at(rivals, 0);
    const others = rivals.filter((rival) => differences.get(rival)?.length);
    if (others.length === 0) continue;
    const valuesOf = (rival: Rival): string =>
      rival === first ? describe(differences.get(at(others, 0)), 0) : describe(differences.get(rival), 1);
    const dropped = listFew(others, (rival) => `${placeNameOf(rival.summary)} (${valuesOf(rival)})`);
    const detail = `Its copies contradict each other, and nothing shows which is newer. This one (${valuesOf(first)}) is kept over ${dropped}.`;
    findings.push({ kind: 'warning', subject: nameOf(first.summary), detail });
    if (contradictions.length === MAX_OFFERED) continue;
    const copies = [first, ...others.slice(0, MAX_OFFERED)].map((rival) => ({
      place: placeOf(rival.summary),
      name: placeNameOf(rival.summary),
      file: fileOf(rival.summary) ?? '',
      values: valuesOf(rival),
    }));
    contradictions.push({ name: shortNameOf(first.summary), copies });
  }
  return { contradictions: findings.length > 0 ? contradictions : undefined, findings };
}

function describe(differences: Difference[] = [], side: 0 | 1): string {
  const show = (value: Json): string =>
    typeof value === 'string' && value.startsWith(LINK)
      ? 'leads elsewhere'
      : `is ${shorten(printJson(value))}`;
  return differences.map(({ path, values }) => `${path} ${show(values[side])}`).join(', ');
}
