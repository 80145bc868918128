import { withInstantSource } from '../instant/start.js';
import { describeData } from '../report.js';
import { runnersOnInstant } from './on-instant.js';
import { race } from './race.js';

const TARGETS = { floor: { tab: 5, command: 4 }, kindling: { tab: 20 } };

/** From one instant server to another. */
export function instant(context) {
  const dataset = context.data(100_000, 'flat');
  return withInstantSource(dataset, (source) =>
    race(context, {
      title: `Instant server, ${describeData(dataset)}`,
      // One run of fhir-kindling takes as long as several rounds of the rest.
      runners: { ...runnersOnInstant(context.site, dataset, { source }), kindlingRounds: 5 },
      targets: TARGETS,
      minutes: 15,
    }),
  );
}
