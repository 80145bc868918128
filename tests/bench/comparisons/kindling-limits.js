import { checkWrites, describeFlaws, expectedOf } from '../check/check.js';
import { generated } from '../data/dataset.js';
import { withInstantSource, withInstantTarget } from '../instant/start.js';
import { runKindling } from '../kindling/run.js';
import { number } from '../report.js';

const SIZE = 1000;

/** Records what fhir-kindling does with data that is not flat. No outcome is a failure of the benchmark. */
export async function kindlingLimits({ report, real }) {
  const datasets = real ? { real } : { full: generated(SIZE, 'full'), nested: generated(SIZE, 'nested') };
  for (const [flavour, dataset] of Object.entries(datasets)) {
    const outcome = await withInstantSource(dataset, (source) =>
      withInstantTarget(dataset, (target) => describeOutcome(dataset, source, target)),
    );
    report.note(`On ${number(dataset.count)} ${flavour} resources, fhir-kindling ${outcome}`);
  }
}

async function describeOutcome(dataset, source, target) {
  const { error, isCapped } = await runKindling(source, target.base);
  const written = number((await target.traffic()).written);
  if (error) return `writes ${written} and raises ${error}`;
  if (isCapped) return `writes ${written} before it is stopped.`;
  const expected = expectedOf(dataset);
  const flaws = describeFlaws(checkWrites(expected, await target.writes()));
  if (!flaws) return 'makes a correct copy.';
  return `reports success, with these flaws among ${number(expected.links.length)} references: ${flaws}.`;
}
