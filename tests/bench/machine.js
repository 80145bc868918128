import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, release, totalmem, type } from 'node:os';
import { findBrowser } from '../../tools/setup/find-browser.js';
import { ROOT } from '../../tools/setup/run.js';
import { KINDLING_VERSION } from './kindling/run.js';

function firstLineOf(command, ...parameters) {
  const { stdout } = spawnSync(command, parameters, { cwd: ROOT, encoding: 'utf8' });
  return stdout?.split('\n')[0].trim() || 'not found';
}

export function describeMachine() {
  const pom = readFileSync(new URL('../hapi/server/pom.xml', import.meta.url), 'utf8');
  return {
    processor: `${cpus()[0]?.model}, ${availableParallelism()} cores`,
    memory: `${Math.round(totalmem() / 1e9)} GB`,
    system: `${type()} ${release()}`,
    'load before the run': loadavg()[0].toFixed(2),
    checkout: firstLineOf('git', 'describe', '--always', '--dirty'),
    Node: process.version,
    browser: firstLineOf(findBrowser() ?? 'chromium', '--version'),
    HAPI: /hapi-fhir-jpaserver-base<\/artifactId>\s*<version>([^<]+)/.exec(pom)?.[1],
    PostgreSQL: firstLineOf('psql', '--version'),
    Java: firstLineOf('java', '--version'),
    'fhir-kindling': `${KINDLING_VERSION} on ${firstLineOf('python3', '--version')}`,
  };
}
