// The searches of `ifNoneExist` and conditional PUT. Sent along with their entries, they could not be previewed, and
// would name the source's ids.
import { RequestError } from '../../client/errors';
import { searchPages } from '../../client/paging';
import type { FhirServer } from '../../client/server';
import { shiftSearchValue, type Shift } from '../../fhir/dates';
import { parseReference } from '../../fhir/reference';
import { addressOf, identifiersOf, stampOf, type Resource } from '../../fhir/resource';
import {
  hasIdentifiers,
  identifiersAskedFor,
  parseIdentifierQuery,
  parseParameters,
  printIdentifiers,
  type Criteria,
} from '../../fhir/search';
import { at, inParts, partition } from '../plan/collections';
import { BY_BARE_ID } from '../plan/identity';
import { isNode, linkGraphOf, patientsFirst, type Nodes, type PlanNode } from '../plan/nodes';
import { findComponents } from '../plan/order';
import { shiftOf } from '../recipe/recipe';
import { Run } from '../run/run';
import { Bodies } from '../stage/bodies';
import { movesToToday } from '../stage/to-today';
import { askWhetherSame, counterpartOf, takeMatch } from './choices';
import { conditionOnTarget } from './search-terms';
import { daysOfRecords } from './date-shifts';
import { claimedBy, isOtherPatients, isUnmatched, type Matching } from './matcher';
import { mayHaveOtherShift, OTHER_SHIFT } from './date-shifts';

/** A search's matches, or undefined unless the target shows that it applied the search. One that ignores a parameter may return anything. */
type Matches = Resource[] | undefined;
type MatchesByNode = Map<number, Matches>;

/** So many identifiers, of up to about 100 characters each, keep a URL within what proxies take. */
const PER_SEARCH = 25;

export async function matchConditions(run: Run, matching: Matching): Promise<void> {
  const { nodes, earlier, basis, note } = matching;
  if (!nodes.some(({ summary }) => summary.condition !== undefined)) return;
  basis.reliesOnTarget = true;
  // A condition may name what its resource refers to, so that has to be matched first.
  const open = [...findComponents(linkGraphOf(nodes))]
    .flatMap((members) => patientsFirst(nodes, members))
    .filter((node) => isUnmatched(matching, node));
  const queries = new Map<number, string>();
  for (const node of open) {
    const query = await conditionOnTarget(run, nodes.at(node).summary);
    if (query !== undefined) queries.set(node, query);
  }
  const batched = await searchByIdentifier(run.target, nodes, queries);
  const [claimed, bodies] = [claimedBy(matching), new Bodies(run)];
  const daysOf = daysOfRecords(run, matching, bodies);
  for (const node of open) {
    const { type, condition, identifiers } = nodes.at(node).summary;
    if (!condition) continue;
    const { query, onMatch } = condition;
    const asked = queries.get(node);
    if (asked === undefined) {
      const detail = `Its condition ${query} is not sent, since the job de-identifies. It is created even if the target has a match.`;
      note('notice', node, detail);
      continue;
    }
    const matches = batched.has(node)
      ? batched.get(node)
      : await searchFor(run, matching, node, asked, await daysOf(node));
    const unchecked = `Its condition ${query} cannot be checked: it names an id of the source, or the target does not show that it applies it. It is created even if the target has a match.`;
    if (!matches) note('warning', node, unchecked);
    const [match, second] = matches ?? [];
    const reference = match && addressOf(match);
    if (!matches || !match || !reference) continue;

    const [isLeftAlone, isPatient] = [onMatch === 'keep', type === 'Patient'];
    const objection =
      (second && 'and by more') ||
      (!isLeftAlone && claimed.has(reference) && 'which another resource of this job has taken') ||
      (isOtherPatients(matching, node, match) && `which is ${isPatient ? '' : 'about '}another patient`) ||
      ((await mayHaveOtherShift(run, bodies, nodes.at(node).summary, match)) && OTHER_SHIFT);
    if (objection) {
      const isPossible = (one: Resource): boolean =>
        !claimed.has(addressOf(one)) && (isPatient || !isOtherPatients(matching, node, one));
      const chosen = await askWhetherSame(run, matching, node, {
        kind: second ? 'several' : 'other-person',
        reason: `Its condition ${query} is met on the target by ${reference}, ${objection}.`,
        counterparts: matches.map(counterpartOf),
        possible: matches.filter(isPossible).map(counterpartOf),
      });
      if (chosen) claimed.add(takeMatch(run, matching, node, chosen).reference);
      continue;
    }
    const wanted = isPatient ? identifiersAskedFor(query) : undefined;
    const unmet = `It lacks the identifier that its condition asks for. Check that ${reference} is the same patient.`;
    if (wanted && !hasIdentifiers(identifiers, wanted)) note('warning', node, unmet);
    const written = stampOf(match);
    const { version = '' } = written;
    earlier.set(node, { reference, version, written, links: '', isLeftAlone, isChangedAtSource: true });
    claimed.add(reference);
    if (isLeftAlone) note('attached', node, `${reference} meets its condition ${query}, and stands for it.`);
    else note('overwrite', node, `It replaces ${reference}, which meets its condition ${query}.`);
  }
}

/** Runs the conditions that ask for one identifier, many to a request. */
async function searchByIdentifier(
  target: FhirServer,
  nodes: Nodes,
  queries: Map<number, string>,
): Promise<MatchesByNode> {
  const asked = [...queries].flatMap(([node, query]) => {
    const [{ type }, wanted] = [nodes.at(node).summary, parseIdentifierQuery(query)];
    return wanted ? [{ node, type, wanted }] : [];
  });
  const matches: MatchesByNode = new Map();
  for (const group of partition(asked, ({ type }) => type).flatMap((all) => inParts(all, PER_SEARCH))) {
    const [{ type }, any, enough] = [at(group, 0), group.map(({ wanted }) => wanted), group.length * 4];
    const found = group.length > 1 ? await search(target, type, [any], enough) : undefined;
    const whole = found && found.length < enough ? found : undefined;
    for (const { node, wanted } of group) {
      const own = whole?.filter((resource) => hasIdentifiers(identifiersOf(resource), [[wanted]]));
      matches.set(node, own ?? (await search(target, type, [[wanted]])));
    }
  }
  return matches;
}

/**
 * Runs one condition. The source's ids mean nothing on the target, so each is replaced, or the search is not run.
 * `daysApart` is how much
 * later than this job's the dates of the node's record are there, if that is known.
 */
async function searchFor(
  run: Run,
  matching: Matching,
  node: number,
  query: string,
  daysApart: number | undefined,
): Promise<Matches> {
  const own = matching.nodes.at(node);
  const [parameters, undated] = [new URLSearchParams(), new URLSearchParams()];
  const shift = await shiftOnTarget(run, own, daysApart);
  for (const [name, value] of parseParameters(query)) {
    const link = linkNamedBy(matching.nodes, own, name, value);
    const namesAnId =
      /(^|[.:])_id$/.test(name) || BY_BARE_ID.test(name) || value.split(',').some(isLocalReference);
    if (link < 0 && namesAnId) return undefined;
    const shifted = shift ? shiftSearchValue(name, value, shift) : value;
    const translated = link < 0 ? shifted : matching.addressOf(own.targets[link]);
    // Nothing on the target refers to what is still to be created.
    if (translated === undefined) return [];
    parameters.append(name, translated);
    if (shiftSearchValue(name, value, { amount: 1, unit: 'years' }) === value)
      undated.append(name, translated);
  }
  const { type } = own.summary;
  const matches = await findMatches(run.target, type, String(parameters));
  const mayMiss = run.job.toToday && daysApart === undefined && undated.size < parameters.size;
  const doubt = `Its condition ${query} has a date, which a run on another day has shifted otherwise. It is created, though the target may have it from such a run. To be sure, give it a condition without a date.`;
  if (
    mayMiss &&
    matches?.length === 0 &&
    (await findMatches(run.target, type, String(undated)))?.length !== 0
  )
    matching.note('warning', node, doubt);
  return matches;
}

async function shiftOnTarget(run: Run, { summary }: PlanNode, daysApart = 0): Promise<Shift | undefined> {
  const [shift, days = 0] = [shiftOf(run.job.recipe), run.job.toToday?.days];
  if (!shift || 'amount' in shift) return shift;
  return movesToToday(await run.definitions(), summary)
    ? { amount: days + daysApart, unit: 'days' }
    : undefined;
}

function linkNamedBy(nodes: Nodes, { summary, targets }: PlanNode, name: string, value: string): number {
  const wanted = name.startsWith('encounter') ? 'Encounter' : 'Patient';
  return summary.links.findIndex(({ kind, text }, link) => {
    const target = targets[link];
    if (kind !== 'reference' || target === undefined) return false;
    const { type, id } = isNode(target) ? nodes.at(target).summary : (target.rest ?? {});
    const isBareId = BY_BARE_ID.test(name) && type === wanted && id === value;
    return isBareId || [text, `${type}/${id}`].includes(value);
  });
}

function isLocalReference(text: string): boolean {
  const reference = parseReference(text);
  return reference.form === 'rest' ? reference.base === undefined : /^urn:uuid:[^|]*$/i.test(text);
}

/** The target's matches of a condition. Paging stops at the second, since that makes the condition ambiguous. */
export async function findMatches(target: FhirServer, type: string, query: string): Promise<Matches> {
  const [identifiers, parameters] = [identifiersAskedFor(query), parseParameters(query)];
  // Servers skip a parameter that has no value, and then everything matches.
  const isUnsound = ([name, value]: [string, string]): boolean => value === '' || /^_(?!id$)/.test(name);
  if (!identifiers && (parameters.size === 0 || [...parameters].some(isUnsound))) return undefined;
  return search(target, type, identifiers ?? parameters);
}

type Wanted = Criteria['identifiers'] | URLSearchParams;

async function search(target: FhirServer, type: string, wanted: Wanted, enough = 2): Promise<Matches> {
  const identifiers = Array.isArray(wanted) ? wanted : undefined;
  const parameters = identifiers ? identifiers.map(printIdentifiers).join('&') : wanted;
  const matches = new Map<string | undefined, Resource>();
  try {
    for await (const { entries, ignored } of searchPages(target, `${type}?${parameters}`)) {
      if (!identifiers && ignored?.length !== 0) return undefined;
      for (const { resource } of entries.filter(({ isMatch }) => isMatch)) {
        if (resource.resourceType !== type || !hasIdentifiers(identifiersOf(resource), identifiers ?? []))
          return undefined;
        matches.set(addressOf(resource), resource);
      }
      if (matches.size >= enough) break;
    }
  } catch (error) {
    if (error instanceof RequestError && !error.isTransient) return undefined;
    throw error;
  }
  return [...matches.values()];
}
