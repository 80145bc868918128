import { runFerry } from '../ferry/job.js';
import { resourcesOn } from '../hapi/contents.js';
import { withHapi } from '../hapi/servers.js';
import { withInstantSource, withInstantTarget } from '../instant/start.js';
import { describeData } from '../report.js';
import { interleave, untilSteady } from '../rounds.js';
import { ferryOnInstant } from './on-instant.js';
import { ratio } from './ratios.js';

const PRESETS = ['safe-harbor', 'pseudonymize'];

/** The instant server adds no time of its own, so a preset's share is as large there as it gets. */
export async function presets({ options, site, report, data }) {
  const dataset = data(20_000, 'full');
  const onInstant = (input) => (deidentify) => {
    if (!deidentify) return ferryOnInstant(site, dataset, input);
    return withInstantTarget(dataset, async (target) => {
      const figures = await runFerry(site, { ...input, deidentify }, target.base);
      const current = [...(await target.writes())].flat().filter(({ isCurrent }) => isCurrent);
      const resources = current.map(({ resource }) => resource);
      checkArrivals(dataset, resources, true);
      return { ...figures, traffic: await target.traffic() };
    });
  };
  const compare = (way, run) => comparePresets({ options, report }, `${way}, ${describeData(dataset)}`, run);
  await compare('files to the instant server', onInstant({ files: dataset.files(options.layout) }));
  await withInstantSource(dataset, (source) => compare('between instant servers', onInstant({ source })));
}

export async function presetsOnHapi({ options, site, report, data }) {
  const dataset = data(4000, 'full');
  await withHapi(options, async ({ target, wipe }) => {
    async function run(deidentify) {
      await wipe();
      const figures = await runFerry(site, { files: dataset.files(options.layout), deidentify }, target);
      checkArrivals(dataset, await resourcesOn(target, dataset.types), deidentify !== undefined);
      return figures;
    }
    // A cold JVM would slow whichever came first.
    await run();
    await comparePresets({ options, report }, `files to HAPI, ${describeData(dataset)}`, run);
  });
}

async function comparePresets({ options, report }, way, run) {
  const pairs = PRESETS.map((preset) => [preset, 'plain']);
  const runs = await interleave(report, untilSteady(options, pairs, { minutes: 4 }), {
    plain: { run: () => run() },
    ...Object.fromEntries(PRESETS.map((preset) => [preset, { run: () => run(preset) }])),
  });
  for (const preset of PRESETS)
    report.measure(`Time of ${preset} against a plain copy, ${way}`, {
      ...ratio([preset, runs[preset]], ['plain', runs.plain]),
      target: ['under', 1.25],
    });
}

function checkArrivals({ count, types }, resources, isDeidentified) {
  const own = resources.filter(({ resourceType }) => types.includes(resourceType));
  if (own.length !== count) throw new Error(`${own.length} resources have arrived, and not ${count}.`);
  const isBare = ({ meta, text, name }) => !meta?.security || text || name?.[0]?.family;
  if (isDeidentified && own.some(isBare)) throw new Error('A resource has arrived as it was.');
}
