// What the app and the command say of a fixture.
import type { FixtureCount } from '../plan/plan';

export const FIXTURE_HEADINGS = ['Type', 'Chosen', 'Referred to', 'Cut'];

export function fixtureRows(counts: FixtureCount[]): Array<Array<string | number>> {
  return counts.map(({ type, chosen, referredTo, cut }) => [type, chosen, referredTo, cut]);
}

export function sumFixture(counts: FixtureCount[], key: 'chosen' | 'referredTo' | 'cut'): number {
  return counts.reduce((sum, row) => sum + row[key], 0);
}

export function describeFixture(counts: FixtureCount[]): string {
  const [chosen, referredTo, cut] = (['chosen', 'referredTo', 'cut'] as const).map((key) =>
    sumFixture(counts, key).toLocaleString('en'),
  );
  return `Fixture: ${chosen} chosen, ${referredTo} more that those refer to, and ${cut} cut.`;
}

export function describePassedOver(counts: FixtureCount[]): string | undefined {
  const lists = counts.flatMap(({ type, passedOver }) =>
    passedOver > 0 ? `${passedOver.toLocaleString('en')} ${type}` : [],
  );
  if (lists.length === 0) return undefined;
  return `Cut for listing too much of a record: ${lists.join(', ')}. A larger number per type lets them in.`;
}
