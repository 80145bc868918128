import { expect, it } from 'vitest';
import { Ledger } from './row';

const at = (second, version) => ({ version, updated: `2025-01-01T00:00:${second}Z` });

it.each([
  ['a later version', [at('01.000', '1'), at('02.000', '2')], [true, false]],
  ['a wipe, after which versions begin again', [at('01.000', '5'), at('02.000', '1')], [true, false]],
  ['a time in whole seconds', [at('01.500', '1'), at('01', '2')], [true, false]],
  ['rows stored out of order', [at('02.000', '2'), at('01.000', '1')], [false, true]],
  ['a target that gives no times', [{}, {}], [true, false]],
  ['a write that changed nothing', [at('01.000', '1'), at('01.000', '1')], [false, false]],
])('tells which of two rows at one reference is displaced, given %s', (_, stamps, displaced) => {
  const ledger = new Ledger();
  ledger.add({ items: stamps.map((written, n) => ({ hash: `h${n}`, reference: 'Patient/1', written })) });
  expect(['h0', 'h1'].map((hash) => ledger.isDisplaced(ledger.latest.get(hash)))).toEqual(displaced);
});

it('keeps a row displaced when what displaced it has been copied elsewhere since', () => {
  const ledger = new Ledger();
  ledger.add({ items: [{ hash: 'b', reference: 'Patient/2', written: at('03', '1') }] });
  ledger.add({ items: [{ hash: 'b', reference: 'Patient/1', written: at('02', '2') }] });
  ledger.add({ items: [{ hash: 'a', reference: 'Patient/1', written: at('01', '1') }] });
  expect(ledger.latest.get('b').reference).toBe('Patient/2');
  expect(ledger.isDisplaced(ledger.latest.get('a'))).toBe(true);
});
