import { parseArgs } from 'node:util';
import { checkWrites, demandCorrect, expectedOf } from './check/check.js';
import { generated } from './data/dataset.js';
import { runFerry } from './ferry/job.js';
import { serveSite } from './ferry/site.js';
import { withInstantSource, withInstantTarget } from './instant/start.js';

const text = (fallback) => ({ type: 'string', ...(fallback && { default: fallback }) });
const { values } = parseArgs({
  options: {
    only: text(),
    size: text('100000'),
    from: text('files'),
    layout: text('types'),
    flavour: text('full'),
    build: text('build'),
    profile: text(),
    'no-check': { type: 'boolean' },
  },
});
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

const site = await serveSite(values.build);
const dataset = generated(Number(values.size), values.flavour);
console.log(`${dataset.count} resources, ${Math.round(dataset.bytes / 1e6)} MB`);
const copy = (input) =>
  withInstantTarget(dataset, async (target) => {
    console.log(await runFerry(site, input, target.base, values), await target.traffic());
    if (values['no-check']) return;
    demandCorrect('Ferry', checkWrites(expectedOf(dataset), await target.writes()));
    console.log('The result is correct.');
  });
if (values.from === 'files') await copy({ files: dataset.files(values.layout) });
else await withInstantSource(dataset, (source) => copy({ source }));
