import { expect, it } from 'vitest';
import { loadModel } from '../../src/lib/fhir';
import { loadOfficial, RELEASES } from './examples';
import { oracle, targetsOf } from './oracle';

const codesIn = (entries = []) =>
  entries.flatMap(({ code, contains }) => [code ?? [], codesIn(contains)].flat());

it.each(['DSTU2', ...RELEASES])(
  '%s has each element as its snapshots do, and the codes of its expansions',
  async (release) => {
    const [model, { members, expansionOf }] = [await loadModel(release), oracle(await loadOfficial(release))];
    expect(members.size).toBeGreaterThan(300);
    for (const [owner, byKey] of members) {
      expect(model.elements(owner), owner).toEqual([...new Set([...byKey.values()].map(({ name }) => name))]);
      for (const [key, { type, definition }] of byKey) {
        const { path, min, max } = definition;
        const { isRequired, isList, types, targets, valueSet } = model.element(owner, key);
        expect([isRequired, isList, targets], path).toEqual([min > 0, max === '*', targetsOf(definition)]);

        const backbone = definition.contentReference?.split('#')[1] ?? path;
        if (members.has(backbone)) expect(model.elements(types[0]), path).toEqual(model.elements(backbone));
        // The settings correct the type of ids.
        else if (key !== 'id')
          expect([types.includes(type), types.length], path).toEqual([
            true,
            new Set(definition.type.map(({ code }) => code)).size,
          ]);

        const expansion = expansionOf(definition);
        if (!expansion) continue;
        // `question` only groups the item types, though the older expansions list it.
        const expected = codesIn(expansion.contains).filter(
          (code) => code !== 'question' || !valueSet?.url.endsWith('item-type'),
        );
        expect(new Set(Object.values(valueSet?.codes ?? {}).flat()), path).toEqual(new Set(expected));
      }
    }
  },
);
