// `npm run bench`. A wrong result or a failure makes the exit code 1; a missed target does not.
import { join } from 'node:path';
import { fail, ROOT } from '../../tools/setup/run.js';
import { firstPage } from './comparisons/first-page.js';
import { hapi } from './comparisons/hapi.js';
import { instant } from './comparisons/instant.js';
import { kindlingLimits } from './comparisons/kindling-limits.js';
import { presets, presetsOnHapi } from './comparisons/presets.js';
import { receipts } from './comparisons/receipts.js';
import { resume } from './comparisons/resume.js';
import { scale } from './comparisons/scale.js';
import { shapes } from './comparisons/shapes.js';
import { single } from './comparisons/single.js';
import { generated } from './data/dataset.js';
import { RealDataset } from './data/real.js';
import { serveSite } from './ferry/site.js';
import { describeMachine } from './machine.js';
import { readOptions, usage } from './options.js';
import { Report } from './report.js';

const USUAL = {
  'first-page': firstPage,
  instant,
  'kindling-limits': kindlingLimits,
  hapi,
  receipts,
  presets,
  'presets-on-hapi': presetsOnHapi,
  scale,
  resume,
  ...shapes,
};
const ALL = { ...USUAL, single };
/** The others need data of a certain size or shape. */
const FOR_REAL_DATA = ['instant', 'kindling-limits', 'hapi', 'receipts', 'presets', 'presets-on-hapi'];

async function main() {
  const options = readOptions([...Object.keys(ALL), 'shapes']);
  if (options.help) return console.log(usage([...Object.keys(ALL), 'shapes']));
  const site = await serveSite(options.build ?? join(ROOT, 'build'));
  const real = options.data && new RealDataset(options.data);
  const machine = describeMachine();
  for (const [name, value] of Object.entries(machine)) console.log(`${name}: ${value}`);

  const started = new Date().toISOString().slice(0, 19).replaceAll(':', '');
  const report = new Report(join(ROOT, '.cache', 'bench', `${started}.json`), { machine, options });
  const scaled = (size) => Math.max(2, Math.round(size * options.scale));
  const data = (size, flavour) => real || generated(scaled(size), flavour);
  const chosen = options.only ?? (real ? FOR_REAL_DATA : Object.keys(USUAL));
  for (const name of chosen.flatMap((one) => (one === 'shapes' ? Object.keys(shapes) : one)))
    await report.comparison(name, () => ALL[name]({ options, site, report, real, scaled, data }));
  report.printSummary();
  process.exitCode = report.hasFailures ? 1 : 0;
}

// Leaving by `exit` ends the child processes and removes the scratch folders.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
await main().catch((error) => fail(error.message));
