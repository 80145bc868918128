import { runFerry } from '../ferry/job.js';
import { withInstantSource, withInstantTarget } from '../instant/start.js';
import { describeData } from '../report.js';
import { interleave } from '../rounds.js';
import { ferryOnInstant } from './on-instant.js';
import { ratio } from './ratios.js';

const PRESETS = ['safe-harbor', 'pseudonymize'];

/** A plain copy beside each preset. The instant server adds no time of its own, so the share is as large as it gets. */
export async function presets({ options, site, report, data }) {
  const dataset = data(20_000, 'full');
  const compare = async (from, input) => {
    const runs = await interleave(report, options.rounds ?? 3, {
      plain: { run: () => ferryOnInstant(site, dataset, input) },
      ...Object.fromEntries(PRESETS.map((preset) => [preset, { run: () => deidentified(input, preset) }])),
    });
    for (const preset of PRESETS)
      report.measure(`Time of ${preset} against a plain copy, from ${from}, ${describeData(dataset)}`, {
        ...ratio([preset, runs[preset]], ['plain', runs.plain]),
        target: ['under', 1.25],
      });
  };
  const deidentified = (input, deidentify) =>
    withInstantTarget(dataset, async (target) => {
      const figures = await runFerry(site, { ...input, deidentify }, target.base);
      checkDeidentified(dataset, await target.writes());
      return { ...figures, traffic: await target.traffic() };
    });
  await compare('files', { files: dataset.files(options.layout) });
  await withInstantSource(dataset, (source) => compare('a server', { source }));
}

function checkDeidentified({ count, types }, writes) {
  let found = 0;
  for (const transaction of writes)
    for (const { resource, isCurrent } of transaction) {
      if (!isCurrent || !types.includes(resource.resourceType) || !resource.meta?.security) continue;
      if (resource.text || resource.name?.[0]?.family) throw new Error('A name or a narrative has arrived.');
      found++;
    }
  if (found !== count) throw new Error(`${found} de-identified resources have arrived, and not ${count}.`);
}
