import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UuidList } from './uuids';

test('gives back each id as it was set, UUID or not', () => {
  const upper = fc.uuid().map((id) => id.toUpperCase());
  fc.assert(
    fc.property(fc.array(fc.oneof(fc.uuid(), upper, fc.string())), (ids) => {
      const list = new UuidList(ids.length);
      ids.forEach((id, index) => list.set(index, id));
      expect(ids.map((_, index) => list.at(index))).toEqual(ids);
    }),
  );
});
