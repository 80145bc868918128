// Runs each page's blocks in order, in a world of its own, and checks what each has done.
import { expect, test } from 'vitest';
import { parseDestinations } from '../../src/lib/auth/destinations';
import { readRules } from '../../src/lib/engine/recipe/rules';
import { checkRecipe } from '../../src/lib/engine/target';
import { blocksOf, PAGES } from './manual';
import { BEFORE, OUTCOMES } from './outcomes';
import { newWorld, resourcesOn } from './world';

const NOT_RUN = [
  [/^npm (start|test|run)\b/, "The project's own scripts, whose names pages.test.ts checks"],
  [/^npm (pack|install)\b/, 'Too slow here. tests/package installs the package in this way'],
];
/** Diagrams, output, and headers that someone else's server has to send. */
const ONLY_SHOWN = ['text', 'csv', 'http'];
/** These must leave the target as it was. */
const ONLY_READS = /^(openssl|ferry check) |--dry-run/;
/** The page that a check judges CORS for is never contacted. */
const NO_SERVER = /--origin \S+/g;

test.concurrent.for(PAGES)('the examples of %s work', async (page, { onTestFinished }) => {
  const world = { ...(await newWorld(onTestFinished)), unmet: new Map(Object.entries(OUTCOMES[page] ?? {})) };
  BEFORE[page]?.(world);
  for (const block of blocksOf(page)) {
    if (ONLY_SHOWN.includes(block.language)) continue;
    const run = { sh: runShell, js: runModule, json: saveFile }[block.language];
    if (!run) throw new Error(`Nothing runs this ${block.language} block:\n${block.text}`);
    await run(world, block);
  }
  expect([...world.unmet.keys()], 'Outcomes without an example').toEqual([]);
});

async function runShell(world, { text }) {
  for (const line of text.replaceAll('\\\n', ' ').trim().split(/\n\s*/)) {
    if (NOT_RUN.some(([pattern]) => pattern.test(line))) continue;
    if (!/^(\w+=('.*'|\S+) )*(ferry|openssl) /.test(line)) throw new Error(`Nothing runs this: ${line}`);
    const before = world.target.dump();
    const script = onLoopback(world, line);
    const PATH = `${world.ferry.path('bin')}:${process.env.PATH}`;
    const result = await world.ferry.launch(['bash', '--norc', '-c', script], { PATH }).ended;
    expect(result.status, `${line}\n${result.text}`).toBe(Number(/# exits with (\d)/.exec(line)?.[1] ?? 0));
    if (ONLY_READS.test(line)) expect(world.target.dump(), line).toEqual(before);
    else await checkOutcome(world, line, result);
  }
}

/** A comment after `console.log` says what it prints. */
async function runModule(world, { text }) {
  world.ferry.write({ 'example.mjs': onLoopback(world, text) });
  const result = await world.ferry.launch([process.execPath, 'example.mjs']).ended;
  const printed = [...text.matchAll(/^console\.log.* \/\/ (.*\n)/gm)].map(([, line]) => line).join('');
  expect(printed, `This example shows no result:\n${text}`).not.toBe('');
  expect(result, text).toMatchObject({ status: 0, stdout: printed, stderr: '' });
  if (text.includes('transfer(')) await checkOutcome(world, text, result);
}

function saveFile(world, { file, text }) {
  if (!file) throw new Error(`This JSON block names no file:\n${text}`);
  if (file === 'config.json') return void parseDestinations(JSON.parse(text));
  if (file === 'rules.json') readRules(text, file);
  else checkRecipe(JSON.parse(text));
  world.ferry.write({ [file]: file === 'rules.json' ? text : onLoopback(world, text) });
}

/** Puts the world's servers and a real research id in the place of the manual's. Throws if any other server is named. */
function onLoopback({ source, target }, text) {
  const local = text
    .replaceAll('https://old.example/fhir', source.base)
    .replaceAll('https://new.example/fhir', target.base)
    .replace('trace Patient/1004', () => `trace Patient/${resourcesOn(target, 'Patient')[0].id}`);
  const [foreign] = /https?:\/\/(?!127\.0\.0\.1:)\S+/.exec(local.replace(NO_SERVER, '')) ?? [];
  if (foreign) throw new Error(`No server stands in for ${foreign}`);
  return local;
}

function checkOutcome(world, example, result) {
  const [part, check] = [...world.unmet].find(([one]) => example.includes(one)) ?? [];
  if (!check) throw new Error(`outcomes.ts does not say what this should do:\n${example}`);
  world.unmet.delete(part);
  return check({ ...world, ...result });
}
