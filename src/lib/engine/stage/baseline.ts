// The members of a recipe's record in memory, as a later run starts from them.
import { TextSet } from '../../compact/compact';
import { RECORD } from '../sources/source';
import { readMembers, type Member, type SelectionRecord } from '../store/selections';
import type { Store } from '../store/store';

export class Baseline {
  readonly members: Member[] = [];
  /** Numbered as the members are. */
  readonly keys = new TextSet();
  /** What the members refer to that is not copied by this recipe. */
  readonly outside = new TextSet();

  static async load(store: Store, record: SelectionRecord): Promise<Baseline> {
    const baseline = new Baseline();
    for await (const page of readMembers(store, record))
      for (const member of page) {
        const [key, standing, , links = []] = member;
        baseline.members.push(member);
        baseline.keys.add(key);
        if (standing === 'attached') baseline.outside.add(key);
        for (const link of links) if (typeof link === 'string') baseline.outside.add(link);
      }
    return baseline;
  }

  readonly has = (key: string): boolean => this.keys.has(key);
  readonly knows = (key: string): boolean => this.keys.has(key) || this.outside.has(key);

  find(key: string): Member | undefined {
    return this.members[this.keys.find(key) ?? -1];
  }

  /** The keys of what a member refers to. */
  linksOf(key: string): string[] {
    return this.find(key)?.[3]?.map((link) => (typeof link === 'string' ? link : this.keys.at(link))) ?? [];
  }

  linesOf(key: string): number[] {
    return this.find(key)?.[4] ?? [];
  }

  hasRecord(key: string): boolean {
    return this.linesOf(key).includes(RECORD);
  }
}
