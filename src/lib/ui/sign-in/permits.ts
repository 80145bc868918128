import type { ServerCheck } from '$lib/services/explore/explorer';
import { countOf } from '../words';

const INTERACTIONS = {
  read: 'read',
  'search-type': 'search',
  create: 'create',
  update: 'update',
  delete: 'delete',
};
const OPERATIONS = ['everything', 'export'];

/** What a server's capability statement permits, a line to a topic. */
export function describePermits({ capabilities, offers }: ServerCheck): string[] {
  const verbsByCount = new Map<number, string[]>();
  for (const [code, verb] of Object.entries(INTERACTIONS)) {
    const count = offers.types.filter(({ interactions }) => interactions.includes(code)).length;
    verbsByCount.set(count, [...(verbsByCount.get(count) ?? []), verb]);
  }
  const operations = [...offers.operations, ...offers.types.flatMap((type) => type.operations)];
  const extras = [
    ...capabilities.interactions.filter((code) => code === 'transaction' || code === 'batch'),
    ...OPERATIONS.filter((name) => operations.some((listed) => listed.endsWith(name))).map(
      (name) => `$${name}`,
    ),
  ];
  const byType = [...verbsByCount].map(
    ([count, verbs]) => `Permits ${verbs.join(', ')}: ${count > 0 ? countOf(count, 'type') : 'no type'}`,
  );
  return [
    ...(offers.types.length > 0 ? byType : ['It lists no resource types.']),
    extras.length > 0 ? `Offers ${extras.join(', ')}` : 'Lists no transaction, batch, $everything or $export',
  ];
}
