import { expect, test, vi } from 'vitest';
import { hostsAndFloors } from './comparisons/race.js';
import { ratio } from './comparisons/ratios.js';
import { interleave, untilSteady } from './rounds.js';
import { summarize } from './statistics.js';

vi.spyOn(console, 'log').mockImplementation(() => {});
const report = { keep() {} };
const taking = (secondsIn: (round: number) => number) => ({
  run: (round: number) => ({ seconds: secondsIn(round) }),
});

// The ranks are those of the sign test's tables, at 90%.
test.each([
  [1, 1],
  [3, 1],
  [7, 1],
  [8, 2],
  [11, 3],
  [20, 6],
])('the spread of %i numbers begins at rank %i', (count, rank) => {
  const numbers = Array.from({ length: count }, (_, place) => count - place);
  expect(summarize(numbers)).toEqual({
    value: (count + 1) / 2,
    low: rank,
    high: count + 1 - rank,
    rounds: count,
  });
});

test('a ratio is taken within each round, so a drift gives it no spread', () => {
  const [top, bottom] = [
    [2, 4, 8],
    [1, 2, 4, 50],
  ].map((times) => times.map((seconds) => ({ seconds })));
  expect(ratio(['top', top], ['bottom', bottom])).toMatchObject({ value: 2, low: 2, high: 2, rounds: 3 });
});

test('each pair goes on until its spread is small, or to the cap', async () => {
  const contenders = {
    floor: taking(() => 1),
    steady: taking(() => 2),
    settling: taking((round) => (round === 0 ? 9 : 2)),
    erratic: taking((round) => 1 + (round % 2)),
  };
  const pairs = ['steady', 'settling', 'erratic'].map((name) => [name, 'floor']);
  async function counts(options: object, limits: object) {
    const runs = await interleave(report, untilSteady(options, pairs, limits), contenders);
    return Object.keys(contenders).map((name) => runs[name].length);
  }
  expect(await counts({}, { most: 12, minutes: 1 })).toEqual([12, 5, 8, 12]);
  expect(await counts({}, { minutes: 0 })).toEqual([5, 5, 5, 5]);
  expect(await counts({ rounds: 2 }, { minutes: 1 })).toEqual([2, 2, 2, 2]);
});

test.each([
  [{ tab: 4, command: 4 }, [4, 4]],
  [{ tab: 4, command: 8 }, [4, 8, 4, 8]],
])('each host meets a floor in its own manner: %o', async (lanes, expected) => {
  const floor = vi.fn((manner) => ({ seconds: manner.lanes }));
  const ferry = (host: 'tab' | 'command') => ({ seconds: 1, manner: { lanes: lanes[host] } });
  const runs = await interleave(report, 2, hostsAndFloors(['tab', 'command'], { ferry, floor }));
  expect(floor.mock.calls.map(([manner]) => manner.lanes)).toEqual(expected);
  expect(runs['floor of the command']).toEqual([{ seconds: lanes.command }, { seconds: lanes.command }]);
});
