// Graphs that break code which recurses, or which does work for each pair of neighbours.
import { Dataset } from './dataset.js';
import { concept, humanName, referenceTo, resource } from './parts.js';
import { Random } from './random.js';

const many = (length, make) => Array.from({ length }, make);
const person = (random) => resource(random, 'Patient', { name: [humanName(random)] });
const finding = (random, elements) =>
  resource(random, 'Observation', { status: 'final', code: concept(random, 'finding'), ...elements });

/** Each refers to the next, so the first in the file has to be written last. */
function chain(random, size) {
  const links = many(size, () => finding(random));
  links.slice(1).forEach((next, place) => (links[place].derivedFrom = [referenceTo(next)]));
  return links;
}

function cycle(random, size) {
  const links = chain(random, size);
  links.at(-1).derivedFrom = [referenceTo(links[0])];
  return links;
}

function referrers(random, size) {
  const patient = person(random);
  return [patient, ...many(size, () => finding(random, { subject: referenceTo(patient) }))];
}

function group(random, size) {
  const patients = many(size, () => person(random));
  const member = patients.map((patient) => ({ entity: referenceTo(patient) }));
  return [...patients, resource(random, 'Group', { type: 'person', actual: true, member })];
}

export const SHAPES = {
  chain: { make: chain, size: 100_000, title: (size) => `a chain ${size} deep` },
  referrers: { make: referrers, size: 100_000, title: (size) => `one resource with ${size} referrers` },
  group: { make: group, size: 100_000, title: (size) => `a Group of ${size} members` },
  cycle: { make: cycle, size: 10_000, title: (size) => `a cycle of ${size}` },
};

export function shaped(name, size) {
  return new Dataset(`${name}-${size}`, () => [SHAPES[name].make(new Random(3), size)]);
}
