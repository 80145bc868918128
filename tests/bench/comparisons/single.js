import { generated } from '../data/dataset.js';
import { runOnHost } from '../ferry/hosts.js';
import { withInstantSource, withInstantTarget } from '../instant/start.js';
import { describeData } from '../report.js';
import { interleave, medianSeconds } from '../rounds.js';
import { ferryOnInstant } from './on-instant.js';

/** Ferry alone against the instant server, for profiling. */
export async function single({ options, site, report, real }) {
  const { host, size, flavour, from, layout, profile, rounds = 1, 'no-check': isUnchecked } = options;
  const dataset = real || generated(size, flavour);
  const unchecked = (input) =>
    withInstantTarget(dataset, async ({ base, traffic }) => ({
      ...(await runOnHost(site, input, base, { host, profile })),
      traffic: await traffic(),
    }));
  const time = (input) => {
    const run = () =>
      isUnchecked ? unchecked(input) : ferryOnInstant(site, dataset, input, { host, profile });
    return interleave(report, rounds, { Ferry: { run } });
  };
  const { Ferry: runs } = await (from === 'files'
    ? time({ files: dataset.files(layout) })
    : withInstantSource(dataset, (source) => time({ source })));
  report.measure(`In the ${host}, from ${from}, ${describeData(dataset)}`, {
    value: medianSeconds(runs),
    unit: ' s',
    basis: isUnchecked ? 'not checked' : 'the result is correct',
    rounds: `${rounds}`,
  });
}
