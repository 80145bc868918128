// The proxy sends each transaction to HAPI twice at once, and gives the page one of the two replies.
import { gunzipSync } from 'node:zlib';
import { records } from '../support/resources';
import { expect, expectOnTarget, test, transferFile } from './fixtures';
import { isCollision, tally, verdictOf } from './verdicts';

const data = records(50, 9);

function verdictsOn({ replies }) {
  return replies.map(({ status, headers, body }) =>
    verdictOf(status, String(headers['content-encoding'] === 'gzip' ? gunzipSync(body) : body)),
  );
}

const CASES = {
  'data is sent twice, and the page hears the winner': { isDoubled: (call) => call.hasData, heard: 0 },
  'data is sent twice, and the page hears the loser': { isDoubled: (call) => call.hasData, heard: 1 },
  'every write is sent twice, and the page hears the loser': {
    isDoubled: ({ method }) => !['GET', 'OPTIONS'].includes(method),
    heard: 1,
  },
};

for (const [title, { isDoubled, heard }] of Object.entries(CASES)) {
  test(title, async ({ ferry, gateway, target }) => {
    gateway.intercept = async (call, forward) => {
      if (!isDoubled(call)) return forward();
      const replies = await Promise.all([forward(), forward()]);
      return replies.sort((a, b) => a.status - b.status)[heard];
    };
    await transferFile(ferry, gateway, data);
    await ferry.expectCounts({ created: data.length });
    await expectOnTarget(target, data);

    const pairs = gateway.calls.filter(({ hasData }) => hasData).map(verdictsOn);
    console.log(`    ${tally(pairs.map((pair) => pair.toSorted().join(' and ')))}`);
    expect(pairs.flat().some(isCollision), 'some attempts overlapped').toBe(true);
  });
}
