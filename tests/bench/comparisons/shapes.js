import { shaped, SHAPES } from '../data/shapes.js';
import { number } from '../report.js';
import { interleave, medianSeconds } from '../rounds.js';
import { OverTimeCap } from '../time-cap.js';
import { ferryOnInstant } from './on-instant.js';

const CAP_SECONDS = 180;

async function compareShape(name, { options, site, report, scaled }) {
  const size = scaled(SHAPES[name].size);
  const dataset = shaped(name, size);
  const run = () =>
    ferryOnInstant(site, dataset, { files: dataset.files() }, { capSeconds: CAP_SECONDS }).catch((error) => {
      if (error instanceof OverTimeCap) return { seconds: error.seconds, isCapped: true };
      throw error;
    });
  const { Ferry: runs } = await interleave(report, options.rounds ?? 1, { Ferry: { run } });
  const isCapped = runs.some((one) => one.isCapped);
  const megabytes = Math.max(...runs.map((one) => one.megabytes));
  report.measure(`From files, ${SHAPES[name].title(number(size))}`, {
    value: isCapped ? CAP_SECONDS : medianSeconds(runs),
    unit: ' s',
    bound: isCapped ? 'over' : undefined,
    basis: isCapped ? 'stopped, so not checked' : megabytes && `${number(megabytes)} MB at most`,
    rounds: `${runs.length}`,
  });
}

export const shapes = Object.fromEntries(
  Object.keys(SHAPES).map((name) => [name, (context) => compareShape(name, context)]),
);
