import type { SearchPage } from '../../client/paging';
import { IntList, TextSet } from '../../compact/compact';
import { addressOf } from '../../fhir/resource';

/** How `next` links find their page. Only an offset is sure to shift when the result changes. */
export type PagingStyle = 'single' | 'snapshot' | 'cursor' | 'offset';

const ENTRY_OFFSET = /offset|skip/i;
const OTHER_OFFSET = /^[_$]?(page|start)[-_]?(number|num|no|index)?$/i;
/** Servers cap their results at round numbers. */
const ROUND = 50;
const ROUND_FOR_A_TYPE = 100;

/** What one trip through the pages of a search showed. */
export class Pass {
  readonly matches = new TextSet();
  /** The numbers of the matches as they came, repeats included. */
  readonly order = new IntList();
  readonly totals = new Set<number>();
  /** The latest that the source gave. */
  total?: number;
  style: PagingStyle = 'single';
  hasRepeats = false;
  /** The source's words, if it would not give a later page. */
  refusal?: string;
  private readonly received = new TextSet();
  private readonly sizes: number[] = [];
  /** How many of each type came, if the first page of `$everything` was the only one. */
  private readonly unpaged = new Map<string, number>();
  private askedSize?: number;
  /** How far the first `next` link moves on, if it says. */
  private stride?: number;

  constructor(private readonly search: string) {}

  add({ entries, total, applied, next }: SearchPage): void {
    const matches = entries.flatMap(({ resource, isMatch }) => (isMatch ? (addressOf(resource) ?? []) : []));
    this.hasRepeats ||= matches.some((address) => this.matches.has(address));
    for (const address of matches) this.order.push(this.matches.add(address));
    if (this.search.includes('$'))
      for (const { resource } of entries) this.received.add(addressOf(resource) ?? '');
    if (total !== undefined) this.totals.add((this.total = total));
    if (this.sizes.push(matches.length) > 1) return;
    this.askedSize = Number(applied.get('_count')) || undefined;
    if (!next && this.search.includes('$everything'))
      for (const {
        resource: { resourceType },
      } of entries)
        this.unpaged.set(resourceType, (this.unpaged.get(resourceType) ?? 0) + 1);
    if (!next) return;
    this.style = styleOf(next);
    this.stride = numberIn(next, ENTRY_OFFSET) || undefined;
  }

  isInSameOrderAs(other: Pass): boolean {
    const isAlike = (number: number, place: number): boolean =>
      this.matches.at(number) === other.matches.at(other.order.at(place));
    return this.order.length === other.order.length && this.order.view().every(isAlike);
  }

  /** The types that stop where a cap would stop them. Aidbox cuts each type of `$everything` at `_count`, and gives no next link. */
  cutTypes(size?: number): string[] {
    return [...this.unpaged].flatMap(([type, count]) =>
      count === size || count % ROUND_FOR_A_TYPE === 0 ? type : [],
    );
  }

  get pages(): number {
    return this.sizes.length;
  }

  get isShort(): boolean {
    if (this.total === undefined || this.matches.size >= this.total) return false;
    // Operations such as $everything count their includes too.
    return !(this.search.includes('$') && this.received.size === this.total);
  }

  /** Whether the pages stopped short where a cap would stop them, and not where a result runs out. */
  get isCutOff(): boolean {
    if (!this.isShort || this.matches.size === 0) return false;
    const sizes = this.sizes.slice(0, this.sizes.findLastIndex((size) => size > 0) + 1);
    const full = this.stride ?? (this.style === 'single' ? this.askedSize : sizes[0]) ?? Infinity;
    if (sizes.slice(0, -1).every((size) => size >= full))
      return (sizes.at(-1) ?? 0) >= full || this.matches.size % ROUND === 0;
    // The source leaves things out of its pages, so only the offsets tell how far paging got.
    return this.stride !== undefined && sizes.length * this.stride < (this.total ?? 0);
  }
}

function styleOf(next: URLSearchParams): PagingStyle {
  if (next.has('_getpages')) return 'snapshot';
  return (numberIn(next, ENTRY_OFFSET) ?? numberIn(next, OTHER_OFFSET)) === undefined ? 'cursor' : 'offset';
}

function numberIn(parameters: URLSearchParams, name: RegExp): number | undefined {
  const found = [...parameters].find(([key, value]) => name.test(key) && /^\d+$/.test(value));
  return found && Number(found[1]);
}
