// `npm run bench`. A wrong result, a failure or a regression makes the exit code 1; a missed target does not.
import { join } from 'node:path';
import { fail, ROOT } from '../../tools/setup/run.js';
import { judgeComparison, modeOf, readBaseline, withComparison, writeBaseline } from './baseline.js';
import { afterwards } from './comparisons/afterwards.js';
import { firstPage } from './comparisons/first-page.js';
import { hapi, hapiWithLatency } from './comparisons/hapi.js';
import { instant } from './comparisons/instant.js';
import { kindlingLimits } from './comparisons/kindling-limits.js';
import { presets, presetsOnHapi } from './comparisons/presets.js';
import { receipts } from './comparisons/receipts.js';
import { resume } from './comparisons/resume.js';
import { scale } from './comparisons/scale.js';
import { shapes } from './comparisons/shapes.js';
import { single } from './comparisons/single.js';
import { sync } from './comparisons/sync.js';
import { tenMillion } from './comparisons/ten-million.js';
import { generated } from './data/dataset.js';
import { RealDataset } from './data/real.js';
import { serveSite } from './ferry/site.js';
import { describeMachine } from './machine.js';
import { readOptions, usage } from './options.js';
import { number, Report } from './report.js';

const USUAL = {
  'first-page': firstPage,
  instant,
  'kindling-limits': kindlingLimits,
  hapi,
  'hapi-with-latency': hapiWithLatency,
  receipts,
  presets,
  'presets-on-hapi': presetsOnHapi,
  scale,
  resume,
  sync,
  afterwards,
  ...shapes,
};
const ALL = { ...USUAL, 'ten-million': tenMillion, single };
/** The others need data of a certain size or shape. */
const FOR_REAL_DATA = [
  'instant',
  'kindling-limits',
  'hapi',
  'hapi-with-latency',
  'receipts',
  'presets',
  'presets-on-hapi',
];
/** What `--short` runs, each at this share of its size. */
const SHORT = { 'first-page': 1, instant: 0.2, hapi: 0.2, scale: 0.1 };

function choose({ only, short, data }) {
  if (only) return only.flatMap((one) => (one === 'shapes' ? Object.keys(shapes) : one));
  return Object.keys(short ? SHORT : USUAL).filter((name) => !data || FOR_REAL_DATA.includes(name));
}

const scaleOf = (name, { short, scale }) => scale * (short ? (SHORT[name] ?? 0.1) : 1);

function describeShort(options, chosen) {
  const shares = chosen.map((name) => `${name} at ${number(scaleOf(name, options) * 100)}%`);
  const leftOut = Object.keys(ALL).filter((name) => !chosen.includes(name) && name !== 'single');
  return `Short mode: ${shares.join(', ')} of the full size, in ${options.rounds} rounds. Targets are judged only at full size.
It leaves out ${leftOut.join(', ')}.`;
}

async function main() {
  const options = readOptions([...Object.keys(ALL), 'shapes']);
  if (options.help) return console.log(usage([...Object.keys(ALL), 'shapes']));
  let baseline = readBaseline();
  const site = await serveSite(options.build ?? join(ROOT, 'build'));
  const real = options.data && new RealDataset(options.data);
  const machine = describeMachine();
  for (const [name, value] of Object.entries(machine)) console.log(`${name}: ${value}`);

  const started = new Date().toISOString().slice(0, 19).replaceAll(':', '');
  const mode = modeOf(options, real?.key);
  const report = new Report(join(ROOT, '.cache', 'bench', `${started}.json`), { machine, options, mode });
  const chosen = choose(options);
  for (const name of chosen) {
    const share = scaleOf(name, options);
    const scaled = (size) => report.noteSize(Math.max(2, Math.round(size * share)));
    const data = (size, flavour) => real || generated(scaled(size), flavour);
    await report.comparison(name, share === 1, () =>
      ALL[name]({ options, site, report, real, scaled, data }),
    );
    report.judgements.push(...judgeComparison(baseline, mode, name, report.current));
    if (!options['save-baseline']) continue;
    baseline = withComparison(baseline, mode, name, report.current, machine);
    writeBaseline(baseline);
  }
  report.printSummary();
  if (options.short) console.log(describeShort(options, chosen));
  const hasRegressed = report.regressions.length > 0 && !options['save-baseline'];
  process.exitCode = report.hasFailures || hasRegressed ? 1 : 0;
}

// Leaving by `exit` ends the child processes and removes the scratch folders.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
await main().catch((error) => fail(error.message));
