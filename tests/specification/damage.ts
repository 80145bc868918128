// Ways to spoil a valid example. Each changes the site's holder, and gives the path at which that must be reported.

import { targetsOf } from './oracle';

const upper = (text) => text[0].toUpperCase() + text.slice(1);
const isChoice = ({ name }) => name.endsWith('[x]');
const otherChoice = ({ definition, type }) =>
  definition.type.find(({ code }) => code !== type && /^(string|dateTime|boolean)$/.test(code))?.code;

function put({ holder, key, index }, value) {
  holder[key] = index === undefined ? value : holder[key].with(index, value);
}

export const DAMAGE = {
  'a required element removed': {
    fits: ({ definition }) => definition.min > 0,
    // TypeScript's interfaces cannot demand one of several keys.
    failsToCompile: (site) => !isChoice(site),
    apply({ holder, holderPath, key, name }) {
      delete holder[key];
      delete holder[`_${key}`];
      return `${holderPath}.${name}`;
    },
  },
  'a wrong type': {
    fits: () => true,
    failsToCompile: () => true,
    apply: (site) => (put(site, typeof site.value === 'string' ? 7 : 'seven'), site.path),
  },
  'a wrong code': {
    fits: ({ isBound }) => isBound,
    failsToCompile: ({ type }) => type === 'code',
    apply(site) {
      const coding = { ...(site.value.coding?.[0] ?? site.value), code: 'no-such-code' };
      put(site, { code: coding.code, Coding: coding, CodeableConcept: { coding: [coding] } }[site.type]);
      return site.path;
    },
  },
  'a reference to a wrong type': {
    fits: ({ type, definition }) =>
      type === 'Reference' && targetsOf(definition)?.includes('Parameters') === false,
    failsToCompile: () => false,
    apply: (site) => (put(site, { reference: 'Parameters/1' }), site.path),
  },
  'a list for a single value, or the reverse': {
    fits: () => true,
    failsToCompile: () => true,
    apply({ holder, holderPath, key, index, value }) {
      holder[key] = index === undefined ? [value] : value;
      return `${holderPath}.${key}`;
    },
  },
  'a second choice': {
    fits: (site) => isChoice(site) && otherChoice(site) !== undefined,
    failsToCompile: () => false,
    apply(site) {
      const type = otherChoice(site);
      site.holder[site.name.replace('[x]', upper(type))] = type === 'boolean' || '2020';
      return `${site.holderPath}.${site.name}`;
    },
  },
  'an unknown element': {
    fits: () => true,
    failsToCompile: () => true,
    apply({ holder, holderPath }) {
      holder.noSuchElement = 'x';
      return `${holderPath}.noSuchElement`;
    },
  },
};

/** Gives what `look` makes of the damaged example, and leaves that as it was. */
export function whileDamaged(damage, site, look) {
  const before = { ...site.holder };
  const result = look(damage.apply(site));
  for (const key of Object.keys(site.holder)) delete site.holder[key];
  Object.assign(site.holder, before);
  return result;
}
