// Counts faults by what the target holds. It takes from Ferry only the names that Ferry has reported.
import { isDeepStrictEqual } from 'node:util';
import { markOf } from '../support/hospital';
import { compareGraphs } from '../support/target-graph';

export { markOf };

/** The addresses of each mark's copies, and of what has no mark. */
export function copiesOn(target) {
  const copies = new Map();
  for (const [address, text] of target.dump()) {
    const mark = markOf(JSON.parse(text));
    copies.set(mark, [...(copies.get(mark) ?? []), address]);
  }
  return copies;
}

/** Each link as its place in the resource and its text. */
export function linksIn(value, path = '') {
  if (typeof value !== 'object') return /\.(reference|attachment\.url)$/.test(path) ? [[path, value]] : [];
  return Object.entries(value).flatMap(([key, inner]) => linksIn(inner, `${path}.${key}`));
}

/**
 * Judges a target by the last of `graphs`, the source's versions so far. Gives the marks that are `duplicated`,
 * `wrong` (a link leads elsewhere than in every version), `lost` (absent or altered, and not reported) and `named`
 * (absent, outdated or short of links, and reported).
 */
export function judge(graphs, target, isNamed) {
  const copies = copiesOn(target);
  const addresses = new Map([...copies].map(([mark, [address]]) => [mark, address]));
  const { actual, expected } = compareGraphs(graphs.at(-1), target, { addresses });
  const verdict = { lost: [], duplicated: [], wrong: [], named: [] };
  for (const mark of graphs.at(-1).map(markOf)) {
    const own = copies.get(mark) ?? [];
    if (own.length > 1) verdict.duplicated.push(mark);
    const meant = graphs.flat().flatMap((version) => (markOf(version) === mark ? linksIn(version) : []));
    const leadsRight = ([place, text]) =>
      meant.some(([at, link]) => at === place && copies.get(link)?.includes(text));
    if (!own.every((address) => linksIn(actual[address]).every(leadsRight))) verdict.wrong.push(mark);
    else if (!own[0] || !isDeepStrictEqual(actual[own[0]], expected[own[0]]))
      verdict[isNamed(mark, own[0]) ? 'named' : 'lost'].push(mark);
  }
  return verdict;
}
