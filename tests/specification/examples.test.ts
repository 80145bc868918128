import { isDeepStrictEqual } from 'node:util';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { loadModel } from '../../src/lib/fhir';
import { parseJson, printJson } from '../../src/lib/fhir/json';
import { findLinks } from '../../src/lib/fhir/links';
import { randomFrom } from '../simulation/random';
import { DAMAGE, whileDamaged } from './damage';
import { loadExamples, loadOfficial, RELEASES } from './examples';
import { exceptionsOf } from './exceptions';
import { oracle } from './oracle';

const numbersIn = (text) => text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"/g, '').match(/-?\d[\d.eE+-]*/g);
const withoutIndexes = (path) => path.replace(/\[\d+\]/g, '').replace(/(\.\w+)\1+/g, '$1');

describe.each(RELEASES)('%s', (release) => {
  const exceptions = exceptionsOf(release);
  let model, texts, official;
  beforeAll(async () => {
    [model, texts, official] = [
      await loadModel(release),
      await loadExamples(release),
      oracle(await loadOfficial(release)),
    ];
    console.log(`${release}: ${texts.size} examples, ${exceptions.size} of them invalid`);
    expect(texts.size).toBeGreaterThan(2000);
  });
  afterAll(() => void (texts = official = undefined));

  it('round-trips every example unchanged, down to the spelling of its numbers', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const changed = [...texts].filter(([name, text]) => {
      const fields = parseJson(text);
      const printed = printJson(model.create(fields.resourceType, fields, { strict: !exceptions.has(name) }));
      return !isDeepStrictEqual(
        [JSON.parse(printed), numbersIn(printed)],
        [JSON.parse(text), numbersIn(text)],
      );
    });
    expect(changed.map(([name]) => name)).toEqual([]);
    expect(warn).toHaveBeenCalledTimes(exceptions.size);
    warn.mockRestore();
  });

  it('finds no problem but the listed ones, and all of those', () => {
    const found = [...texts].flatMap(([name, text]) => {
      const paths = new Set(model.validate(parseJson(text)).map(({ path }) => withoutIndexes(path)));
      return paths.size > 0 ? [[name, paths]] : [];
    });
    expect(new Map(found)).toEqual(new Map([...exceptions].map(([name, { at }]) => [name, new Set(at)])));
  });

  it('finds the dates and references that the definitions give, and no others', () => {
    const isSought = ({ type, path }) =>
      /^(date|dateTime|instant|Reference|Attachment)$/.test(type) && !path.includes('._');
    const describe = (places) => places.filter(isSought).map(({ path, type }) => `${path} ${type}`);
    const differing = [...texts].filter(([name, text]) => {
      // Its references stand in elements that STU3 does not have, where the oracle does not look.
      if (release === 'STU3' && name === 'ig-r4') return false;
      const example = JSON.parse(text);
      const [sites, places] = [[...official.sitesIn(example)], model.walk(example)];
      const links = findLinks(places).filter(
        ({ kind, isOnPrimitive }) => kind === 'reference' && !isOnPrimitive,
      );
      const bundles = sites
        .filter(({ value }) => value.resourceType === 'Bundle')
        .map(({ path }) => `${path}.`);
      const references = sites
        .filter(
          ({ type, path }) =>
            type === 'Reference' && ![...bundles, 'Bundle.'].some((start) => path.startsWith(start)),
        )
        .flatMap(({ value }) => value.reference ?? [])
        .filter((reference) => !reference.startsWith('#'));
      return !isDeepStrictEqual(
        [describe(places), new Set(links.map(({ text }) => text))],
        [describe(sites), new Set(references)],
      );
    });
    expect(differing.map(([name]) => name)).toEqual([]);
  });

  it('catches seeded damage at its path, and nothing away from it', () => {
    const random = randomFrom(4);
    const counts = Object.fromEntries(Object.keys(DAMAGE).map((kind) => [kind, 0]));
    const missed = [];
    for (const [name, text] of texts) {
      if (exceptions.has(name)) continue;
      const example = JSON.parse(text);
      const before = new Set(model.validate(example).map(({ path }) => path));
      const sites = [...official.sitesIn(example)];
      for (const [kind, damage] of Object.entries(DAMAGE)) {
        const site = random.pick(sites.filter(damage.fits));
        if (!site) continue;
        counts[kind]++;
        whileDamaged(damage, site, (path) => {
          const errors = model.validate(example).filter(({ severity }) => severity === 'error');
          const paths = errors.map((error) => error.path).filter((found) => !before.has(found));
          // A spoilt coding also fails its concept's binding, and a spoilt list leaves its twin's nulls bare.
          const isNear = (found) =>
            path.startsWith(found) || found.replace('._', '.').startsWith(`${site.holderPath}.${site.key}`);
          if (!paths.includes(path) || !paths.every(isNear)) missed.push({ name, kind, path, paths });
        });
      }
    }
    console.log(release, counts);
    expect(missed).toEqual([]);
    expect(Math.min(...Object.values(counts))).toBeGreaterThan(100);
  });
});
