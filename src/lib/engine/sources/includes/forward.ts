import { escapeSearchValue } from '../../../fhir/search';
import type { Intake } from '../intake';
import type { SourcePage } from '../source';
import { Coverage } from './coverage';
import type { Included, IncludingPage } from './included';
import type { Outline, OutlineLink } from './outline';
import { ANY, type Include } from './parameters';
import { referenceParametersOf } from './referrers';

/** Follows `_include`, by reading what the links lead to and the source has not sent. */
export class ForwardIncludes {
  private readonly coverage: Coverage;
  /** The types and URLs that have been searched for. */
  private readonly canonicals = new Set<string>();

  constructor(
    private readonly intake: Intake,
    private readonly included: Included,
  ) {
    this.coverage = new Coverage(intake);
  }

  async *follow(include: Include, outlines: Outline[], page: IncludingPage): AsyncGenerator<SourcePage> {
    const { source, target } = include;
    const sentByName = new Map(page.included.flatMap((one) => one.names.map((name) => [name, one] as const)));
    const wanted = new Set<string>();
    const unsent = new Map<string, readonly string[]>();
    for (const holder of outlines.filter(({ type }) => source === ANY || source === type)) {
      for (const link of holder.links) {
        const sent = sentByName.get(link.name);
        const address = sent?.address ?? link.name;
        const types = (sent ? [sent.type] : link.types).filter(
          (type) => type === (target ?? type) && !this.intake.isExcluded(type),
        );
        if (
          types.length === 0 ||
          (sent && !page.isCut) ||
          wanted.has(address) ||
          this.included.isSettled(address)
        )
          continue;
        const isCovered = await this.covers(include, holder, link);
        if (isCovered === undefined && !sent)
          yield this.included.doubt(include, page, `It cannot search ${holder.type} by that parameter.`);
        if (!(isCovered ?? sent)) continue;
        if (link.isCanonical && !sent) unsent.set(link.name, types);
        else wanted.add(address);
      }
    }
    yield* this.included.fetch([...wanted]);
    for (const [name, types] of unsent) for (const type of types) yield* this.findCanonical(type, name);
  }

  private async covers(
    { parameter }: Include,
    holder: Outline,
    link: OutlineLink,
  ): Promise<boolean | undefined> {
    if (parameter !== ANY) return this.coverage.covers(parameter, holder, link);
    const parameters = referenceParametersOf(this.intake, holder.type);
    for (const name of parameters)
      if ((await this.coverage.covers(name, holder, link)) !== false) return true;
    return parameters.length === 0 && !link.isCanonical;
  }

  /** Most canonical URLs name nothing on the source, so a failure is no loss. */
  private async *findCanonical(type: string, name: string): AsyncGenerator<SourcePage> {
    if (this.canonicals.has(`${type} ${name}`)) return;
    this.canonicals.add(`${type} ${name}`);
    const url = escapeSearchValue(name.replace(/\|.*/, ''));
    yield* this.included.gather(`${type}?url=${url}`, type, ({ names }) => names.includes(name), true);
  }
}
