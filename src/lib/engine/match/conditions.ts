// The searches of `ifNoneExist` and conditional PUT. Sent along with their entries, they could not be previewed, and
// would name the source's ids.
import type { FhirServer } from '../../client/server';
import { shiftSearchValue } from '../../fhir/dates';
import { parseReference } from '../../fhir/reference';
import { addressOf, stampOf } from '../../fhir/resource';
import {
  hasIdentifiers,
  identifiersAskedFor,
  parseIdentifierQuery,
  parseParameters,
} from '../../fhir/search';
import type { Finding, FindingKind } from '../../fhir/wording';
import { groupBy } from '../plan/collections';
import { addressOnTarget } from '../plan/decide';
import { BY_BARE_ID } from '../plan/identity';
import { isNode, linkGraphOf, type Nodes, type PlanNode } from '../plan/nodes';
import { findComponents } from '../plan/order';
import { findingOn } from '../plan/summary';
import { shiftOf } from '../recipe/recipe';
import { Run } from '../run/run';
import {
  claimedBy,
  findByIdentifiers,
  findMatches,
  isOtherPatients,
  isUnmatched,
  type Matches,
  type Matching,
} from './matcher';

export async function matchConditions(run: Run, matching: Matching): Promise<Finding[]> {
  const { nodes, earlier, basis } = matching;
  if (!nodes.some(({ summary }) => summary.condition !== undefined)) return [];
  basis.reliesOnTarget = true;
  // A condition may name what its resource refers to, so that has to be matched first.
  const rank = (node: number): number => Number(nodes.at(node).summary.type !== 'Patient');
  const open = [...findComponents(linkGraphOf(nodes))]
    .flatMap((members) => members.sort((a, b) => rank(a) - rank(b)))
    .filter((node) => isUnmatched(matching, node));
  const byIdentifier = await searchByIdentifier(run.target, nodes, open);
  const claimed = claimedBy(matching);
  const findings: Finding[] = [];
  for (const node of open) {
    const { summary } = nodes.at(node);
    if (!summary.condition) continue;
    const { query, onMatch } = summary.condition;
    const note = (kind: FindingKind, detail: string): void =>
      void findings.push(findingOn(summary, kind, detail));
    const matches = byIdentifier.has(node)
      ? byIdentifier.get(node)
      : await search(run, matching, node, query);
    if (!matches) {
      const detail = `Its condition ${query} cannot be checked: it names an id of the source, or the target does not show that it applies it. It is created even if the target has a match.`;
      note('warning', detail);
    }
    const [match, second] = matches ?? [];
    const reference = match && addressOf(match);
    if (!match || !reference) continue;

    const [isLeftAlone, isPatient] = [onMatch === 'keep', summary.type === 'Patient'];
    const objection =
      (second && 'and by more') ||
      (!isLeftAlone && claimed.has(reference) && 'which another resource of this job has taken') ||
      (isOtherPatients(matching, node, match) && `which is ${isPatient ? '' : 'about '}another patient`);
    if (objection) {
      earlier.set(node, {
        conflict: `Its condition ${query} is met on the target by ${reference}, ${objection}.`,
      });
      continue;
    }
    const wanted = isPatient ? identifiersAskedFor(query) : undefined;
    if (wanted && !hasIdentifiers(summary.identifiers, wanted))
      note(
        'warning',
        `It lacks the identifier that its condition asks for. Check that ${reference} is the same patient.`,
      );
    const version = stampOf(match).version ?? '';
    earlier.set(node, { reference, version, links: '', isLeftAlone, isChangedAtSource: true });
    claimed.add(reference);
    if (isLeftAlone) note('attached', `${reference} meets its condition ${query}, and stands for it.`);
    else note('overwrite', `It replaces ${reference}, which meets its condition ${query}.`);
  }
  return findings;
}

/** For the conditions that ask for one identifier, many to a request. */
async function searchByIdentifier(
  target: FhirServer,
  nodes: Nodes,
  open: number[],
): Promise<Map<number, Matches>> {
  const asked = open.flatMap((node) => {
    const { type, condition } = nodes.at(node).summary;
    const identifier = condition && parseIdentifierQuery(condition.query);
    return identifier ? [{ node, type, identifier }] : [];
  });
  const matches = new Map<number, Matches>();
  for (const [type, group] of groupBy(asked, ({ type }) => type)) {
    const identifiers = group.map(({ identifier }) => identifier);
    const found = await findByIdentifiers(target, type, identifiers);
    group.forEach(({ node }, place) => matches.set(node, found[place]));
  }
  return matches;
}

/** The source's ids mean nothing on the target, so each is replaced, or the search is not run. */
async function search(run: Run, matching: Matching, node: number, query: string): Promise<Matches> {
  const own = matching.nodes.at(node);
  const [parameters, shift] = [new URLSearchParams(), shiftOf(run.job.recipe)];
  for (const [name, value] of parseParameters(query)) {
    const link = linkNamedBy(matching.nodes, own, name, value);
    const namesAnId =
      /(^|[.:])_id$/.test(name) || BY_BARE_ID.test(name) || value.split(',').some(isLocalReference);
    if (link < 0 && namesAnId) return undefined;
    const shifted = shift ? shiftSearchValue(name, value, shift) : value;
    const translated = link < 0 ? shifted : addressOnTarget(matching, own.targets[link]);
    // Nothing on the target refers to what is still to be created.
    if (translated === undefined) return [];
    parameters.append(name, translated);
  }
  return findMatches(run.target, own.summary.type, String(parameters));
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
