import type { FhirServer } from '../../client/server';
import { shiftSearchValue, type Shift } from '../../fhir/dates';
import { parseReference } from '../../fhir/reference';
import { addressOf, stampOf, type Resource } from '../../fhir/resource';
import {
  hasIdentifiers,
  identifiersAskedFor,
  parseIdentifierQuery,
  parseParameters,
} from '../../fhir/search';
import type { Finding, FindingKind } from '../../fhir/wording';
import { groupBy } from '../plan/collections';
import { isNode, type Matched } from '../plan/decide';
import { BY_BARE_ID } from '../plan/identity';
import type { Nodes } from '../plan/nodes';
import { buildGraph, findComponents } from '../plan/order';
import { nameOf } from '../plan/summary';
import type { Condition } from '../sources/source';
import {
  addressOnTarget,
  claimedBy,
  findByIdentifiers,
  findMatches,
  isOtherPatients,
  type Matches,
} from './matcher';

/**
 * Runs the searches of `ifNoneExist` and conditional PUT, and adds the matches to `knowledge.earlier`.
 * Sent along with the entries instead, they could not be previewed, and would name the source's ids.
 */
export function applyConditions(
  target: FhirServer,
  nodes: Nodes,
  matched: Matched,
  shift: Shift | undefined,
): Promise<Finding[]> {
  return new ConditionCheck(target, nodes, matched, shift).run();
}

class ConditionCheck {
  private readonly findings: Finding[] = [];
  private readonly claimed: Set<string | undefined>;

  constructor(
    private readonly target: FhirServer,
    private readonly nodes: Nodes,
    private readonly matched: Matched,
    private readonly shift: Shift | undefined,
  ) {
    this.claimed = claimedBy(matched);
  }

  async run(): Promise<Finding[]> {
    const open = this.inDependencyOrder().filter(
      (node) => !this.matched.earlier.has(node) && !this.matched.settled.has(node),
    );
    const known = await this.matchIdentifiers(open);
    for (const node of open) {
      const { condition } = this.nodes.at(node).summary;
      if (condition)
        this.judge(node, condition, known.has(node) ? known.get(node) : await this.match(node, condition));
    }
    return this.findings;
  }

  /** A condition may name what its resource refers to, so that has to be placed first. */
  private inDependencyOrder(): number[] {
    const graph = buildGraph(this.nodes.length, (node) => this.nodes.at(node).targets.filter(isNode));
    const rank = (node: number): number => Number(this.nodes.at(node).summary.type !== 'Patient');
    return [...findComponents(graph)].flatMap((members) => members.sort((a, b) => rank(a) - rank(b)));
  }

  private async matchIdentifiers(open: number[]): Promise<Map<number, Matches>> {
    const asked = open.flatMap((node) => {
      const { type, condition } = this.nodes.at(node).summary;
      const identifier = condition && parseIdentifierQuery(condition.query);
      return identifier ? [{ node, type, identifier }] : [];
    });
    const matches = new Map<number, Matches>();
    for (const [type, group] of groupBy(asked, ({ type }) => type)) {
      const found = await findByIdentifiers(
        this.target,
        type,
        group.map(({ identifier }) => identifier),
      );
      group.forEach(({ node }, place) => matches.set(node, found[place]));
    }
    return matches;
  }

  /** The source's ids mean nothing on the target, so each is replaced, or the search is not run. */
  private async match(node: number, { query }: Condition): Promise<Matches> {
    const parameters = new URLSearchParams();
    for (const [name, value] of parseParameters(query)) {
      const link = this.linkNamedBy(node, name, value);
      const namesAnId =
        /(^|[.:])_id$/.test(name) || BY_BARE_ID.test(name) || value.split(',').some(isLocalReference);
      if (link < 0 && namesAnId) return undefined;
      const shifted = this.shift ? shiftSearchValue(name, value, this.shift) : value;
      const translated =
        link < 0 ? shifted : addressOnTarget(this.matched, this.nodes.at(node).targets[link]);
      // Nothing on the target refers to what is still to be created.
      if (translated === undefined) return [];
      parameters.append(name, translated);
    }
    return findMatches(this.target, { type: this.nodes.at(node).summary.type, query: String(parameters) });
  }

  private linkNamedBy(node: number, name: string, value: string): number {
    const { summary, targets } = this.nodes.at(node);
    const wanted = name.startsWith('encounter') ? 'Encounter' : 'Patient';
    return summary.links.findIndex(({ kind, text }, link) => {
      const target = targets[link];
      if (kind !== 'reference' || target === undefined) return false;
      const { type, id } = isNode(target) ? this.nodes.at(target).summary : (target.rest ?? {});
      return (
        [text, `${type}/${id}`].includes(value) || (BY_BARE_ID.test(name) && type === wanted && id === value)
      );
    });
  }

  private judge(node: number, { query, onMatch }: Condition, matches: Matches): void {
    const { summary } = this.nodes.at(node);
    const note = (kind: FindingKind, detail: string): void =>
      void this.findings.push({ kind, subject: nameOf(summary), detail });
    if (!matches) {
      return note(
        'warning',
        `Its condition ${query} cannot be checked: it names an id of the source, or the target does not show that it applies it. It is created even if the target has a match.`,
      );
    }
    const [match, rival] = matches;
    const reference = match && addressOf(match);
    if (!match || !reference) return;

    const objection = rival ? 'and by more' : this.objectionTo(node, match, onMatch);
    if (objection) {
      const doubt = `Its condition ${query} is met on the target by ${reference}, ${objection}.`;
      return void this.matched.earlier.set(node, { doubt });
    }
    const wanted = summary.type === 'Patient' ? identifiersAskedFor(query) : undefined;
    if (wanted && !hasIdentifiers(summary.identifiers, wanted))
      note(
        'warning',
        `It lacks the identifier that its condition asks for. Check that ${reference} is the same patient.`,
      );
    const isLeftAlone = onMatch === 'keep';
    const version = stampOf(match).version ?? '';
    const copy = {
      reference,
      version,
      isLeftAlone,
      isEditedOnTarget: false,
      isChangedAtSource: true,
      links: '',
    };
    this.matched.earlier.set(node, copy);
    this.claimed.add(reference);
    if (isLeftAlone) note('attached', `${reference} meets its condition ${query}, and stands for it.`);
    else note('overwrite', `It replaces ${reference}, which meets its condition ${query}.`);
  }

  private objectionTo(node: number, match: Resource, onMatch: Condition['onMatch']): string | undefined {
    const { summary } = this.nodes.at(node);
    if (onMatch === 'update' && this.claimed.has(addressOf(match)))
      return 'which another resource of this job has taken';
    const isOthers = isOtherPatients(this.nodes, this.matched, node, match);
    return isOthers ? `which is ${summary.type === 'Patient' ? '' : 'about '}another patient` : undefined;
  }
}

function isLocalReference(text: string): boolean {
  const reference = parseReference(text);
  return reference.form === 'rest' ? reference.base === undefined : /^urn:uuid:[^|]*$/i.test(text);
}
