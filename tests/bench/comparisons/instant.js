import { withInstantSource } from '../instant/start.js';
import { describeData } from '../report.js';
import { interleave } from '../rounds.js';
import { contendersOnInstant } from './on-instant.js';
import { againstFloor, againstKindling } from './ratios.js';

/** From one instant server to another. fhir-kindling cannot be expected to copy real data. */
export async function instant({ options, site, report, real, data }) {
  const dataset = data(100_000, 'flat');
  const title = `Instant server, ${describeData(dataset)}`;
  await withInstantSource(dataset, async (source) => {
    const { kindling, ...others } = contendersOnInstant(site, dataset, { source });
    const runs = await interleave(report, options.rounds ?? 3, real ? others : { ...others, kindling });
    report.measure(`${title}, time against the floor`, { ...againstFloor(runs), target: ['at most', 3] });
    if (real) return;
    const target = ['at least', 20];
    report.measure(`${title}, speed against fhir-kindling`, { ...againstKindling(runs), target });
  });
}
