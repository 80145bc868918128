import { number } from '../report.js';
import { medianSeconds } from '../rounds.js';

/** The median time of some runs over that of others. Each side is `[name, runs]`. */
export function ratio(top, bottom) {
  const describe = ([name, runs]) => `${name} ${number(medianSeconds(runs))} s`;
  return {
    value: medianSeconds(top[1]) / medianSeconds(bottom[1]),
    unit: '×',
    bound: top[1].some(({ isCapped }) => isCapped) ? 'over' : undefined,
    basis: `${describe(top)}, ${describe(bottom)}`,
    rounds: `${top[1].length} and ${bottom[1].length}`,
  };
}

export const againstFloor = ({ Ferry, floor }) => ratio(['Ferry', Ferry], ['the floor', floor]);
export const againstKindling = ({ Ferry, kindling }) => ratio(['fhir-kindling', kindling], ['Ferry', Ferry]);
