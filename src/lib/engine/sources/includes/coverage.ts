import { orFailure, RequestError } from '../../../client/errors';
import { searchPages } from '../../../client/paging';
import { escapeSearchValue } from '../../../fhir/search';
import type { Intake } from '../intake';
import type { Outline, OutlineLink } from './outline';
import { elementNamedBy } from './parameters';

/** A link that leads nowhere is in no index, so it takes several to show that a parameter passes over a path. */
const MISSES_TO_RULE_OUT = 3;

/** Which links a search parameter follows. Capabilities do not say, so the source is asked about one link of each kind. */
export class Coverage {
  /** By kind: the verdict, or the links that the source has not found so far. */
  private readonly kinds = new Map<string, boolean | 'unknown' | Set<string>>();

  constructor(private readonly intake: Intake) {}

  /** Undefined if the source will not tell. */
  async covers(parameter: string, holder: Outline, link: OutlineLink): Promise<boolean | undefined> {
    const alike = holder.links.filter(({ name }) => name === link.name);
    const element = elementNamedBy(this.intake.definitions, holder.type, parameter);
    const isInElement = alike.some((one) => one.element?.name === element?.name);
    if (element?.types.some((type) => type === 'Reference' || type === 'canonical')) return isInElement;

    const kind = [holder.type, parameter, link.types, ...new Set(alike.map(({ path }) => path))].join(' ');
    let known = this.kinds.get(kind) ?? new Set<string>();
    if (known instanceof Set && !known.has(link.name)) {
      const answer = await this.ask(parameter, holder, link);
      known = answer === false && known.add(link.name).size < MISSES_TO_RULE_OUT ? known : answer;
      this.kinds.set(kind, known);
    }
    return known === 'unknown' ? element && isInElement : known === true;
  }

  private async ask(
    parameter: string,
    { type, address }: Outline,
    link: OutlineLink,
  ): Promise<boolean | 'unknown'> {
    const id = escapeSearchValue(address.slice(type.length + 1));
    const search = `${type}?_id=${id}&${parameter}=${searchValueOf(link.name)}`;
    const first = await orFailure(searchPages(this.intake.server, search).next());
    if (first instanceof RequestError || first.done || first.value.ignored?.length) return 'unknown';
    return first.value.entries.length > 0;
  }
}

/** An address or a canonical URL as the value of a reference parameter, where the bar before a version keeps its meaning. */
export function searchValueOf(name: string): string {
  return name.split('|').map(escapeSearchValue).join('%7C').replaceAll('%2F', '/');
}
