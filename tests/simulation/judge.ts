// Counts faults by what the target holds. It takes from Ferry only the names that Ferry has reported.
import { isDeepStrictEqual } from 'node:util';
import { SOURCE } from '../support/harness';
import { MARK } from '../support/resources';
import { compareGraphs } from '../support/target-graph';

const markOf = (resource) => resource.identifier?.find(({ system }) => system === MARK)?.value;
const linksIn = (resource) =>
  JSON.stringify(resource).match(/(?<="(?:reference|url)":")(?:urn:|[A-Z])[^"]*/g) ?? [];

/** The addresses of each mark's copies, and of what has no mark. */
export function copiesOn(target) {
  const copies = new Map();
  for (const [address, text] of target.dump()) {
    const mark = markOf(JSON.parse(text));
    copies.set(mark, [...(copies.get(mark) ?? []), address]);
  }
  return copies;
}

/**
 * Gives the marks that are `lost` (absent or altered, and not named), `duplicated`, `wrong` (linked to something
 * that the source does not link to) and `named` (not whole, and reported).
 */
export function judge(graph, target, isNamed) {
  const copies = copiesOn(target);
  const addresses = new Map([...copies].map(([mark, [address]]) => [mark, address]));
  const { actual, expected } = compareGraphs(graph, target, { base: SOURCE, addresses });
  const verdict = { lost: [], duplicated: [], wrong: [], named: [] };
  for (const original of graph) {
    const mark = markOf(original);
    const [address, twin] = copies.get(mark) ?? [];
    if (twin) verdict.duplicated.push(mark);
    if (address && isDeepStrictEqual(actual[address], expected[address])) continue;
    const meant = linksIn(original).flatMap((link) => copies.get(link) ?? []);
    const isWrong =
      address && linksIn(actual[address]).some((link) => link in actual && !meant.includes(link));
    verdict[isWrong ? 'wrong' : isNamed(mark, address) ? 'named' : 'lost'].push(mark);
  }
  return verdict;
}
