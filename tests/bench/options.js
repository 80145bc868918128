import { parseArgs } from 'node:util';
import { FLAVOURS, LAYOUTS } from './data/dataset.js';
import { HOSTS } from './ferry/hosts.js';

const SHORT_ROUNDS = 3;

export const usage = (names) => `npm run bench -- [options]

  --only NAME     ${names.join(', ')}; several with commas between
  --short         A few comparisons, smaller and of three rounds, in under ten minutes
  --rounds N      Rounds of every comparison. By default they go on until a ratio's spread is small
  --save-baseline Puts this run's ratios in tests/bench/baseline.json
  --host NAME     tab or command, where a comparison has both. For single, the tab by default
  --scale X       Multiplies every size, such as by 0.01 for a trial
  --data FOLDER   R4 JSON or NDJSON in place of generated data. Every reference must resolve
  --build DIR     The site to measure; build/ by default
  --narratives    Lets HAPI generate narratives, which makes it several times slower
  --layout NAME   Of the files that Ferry reads: ${LAYOUTS.join(', ')}

--only ten-million runs only when it is named, and needs about 60 GB of disk.
--only sync and --only afterwards also take --profile, which saves one for each of their runs.
--only single runs one job against the instant server, and also takes:

  --size N        100000 by default
  --from WHERE    files (the default) or server
  --flavour NAME  ${FLAVOURS.join(', ')}
  --profile FILE  Saves a .cpuprofile of the tab's worker, or of the command
  --no-check      Leaves the result unchecked`;

export function readOptions(names) {
  const texts = [
    'only',
    'rounds',
    'scale',
    'data',
    'build',
    'layout',
    'host',
    'size',
    'from',
    'flavour',
    'profile',
  ];
  const options = Object.fromEntries(texts.map((name) => [name, { type: 'string' }]));
  for (const name of ['short', 'save-baseline', 'no-check', 'narratives', 'help'])
    options[name] = { type: 'boolean' };
  const { values } = parseArgs({ options });
  return {
    ...values,
    only: values.only?.split(',').map((name) => oneOf('only', name, names)),
    rounds: positive('rounds', values.rounds, Number.isInteger) ?? (values.short ? SHORT_ROUNDS : undefined),
    scale: positive('scale', values.scale, Number.isFinite) ?? 1,
    size: positive('size', values.size, Number.isInteger) ?? 100_000,
    layout: oneOf('layout', values.layout, LAYOUTS),
    host: oneOf('host', values.host, HOSTS) ?? 'tab',
    hosts: values.host ? [values.host] : HOSTS,
    from: oneOf('from', values.from, ['files', 'server']) ?? 'files',
    flavour: oneOf('flavour', values.flavour, FLAVOURS) ?? 'full',
  };
}

function oneOf(option, text, choices) {
  if (text === undefined || choices.includes(text)) return text;
  throw new Error(`--${option} takes ${choices.join(', ')}, and not "${text}".`);
}

function positive(option, text, isValid) {
  if (text === undefined) return undefined;
  if (isValid(Number(text)) && Number(text) > 0) return Number(text);
  throw new Error(`--${option} cannot be "${text}".`);
}
