// What the built command's later syncs move and cost, beside its first. The source is loaded just before that.
// node tests/bench/changes.js [--size 50000] [--hapi] [searches|includes|cohort]...
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs, promisify } from 'node:util';
import { runnerImport } from 'vite';
import { launchHapi } from '../hapi/launch.js';

const SHAPES = {
  searches: ['--search', 'Patient', '--search', 'Observation'],
  includes: ['--search', 'Patient?_revinclude=Observation:subject'],
  cohort: ['--cohort', 'Patient?gender=female'],
};
const PER_PATIENT = 50;
const TELLS_CPU =
  'data:text/javascript,process.on("exit",()=>console.error(Object.values(process.cpuUsage()).reduce((a,b)=>a+b)))';

const pathOf = (path) => fileURLToPath(new URL(path, import.meta.url));
const { values, positionals } = parseArgs({
  options: { size: { type: 'string', default: '50000' }, hapi: { type: 'boolean' } },
  allowPositionals: true,
});
const { createSandbox, listen } = (await runnerImport(pathOf('../../tools/sandbox/index.ts'))).module;

function resourceAt(index, value = index) {
  const patient = `p${Math.floor(index / PER_PATIENT)}`;
  if (index % PER_PATIENT === 0)
    return { resourceType: 'Patient', id: patient, gender: 'female', name: [{ family: patient }] };
  const code = { coding: [{ system: 'http://loinc.org', code: '8867-4', display: 'Heart rate' }] };
  const subject = { reference: `Patient/${patient}` };
  return {
    resourceType: 'Observation',
    id: `o${index}`,
    status: 'final',
    code,
    subject,
    valueQuantity: { value },
  };
}

/** A sandbox that counts its history as HAPI does, or else that HAPI, behind a count of URLs and bodies. */
async function serve(hapi, meter) {
  const sandbox = createSandbox({ maxPageSize: 1000, behaviour: { quirks: ['uncounted-history'] } });
  const { origin, close } = await listen(async (request) => {
    const { method, url, headers } = request;
    const body = ['POST', 'PUT'].includes(method) ? await request.text() : undefined;
    const passed = [...headers].filter(([name]) => /^(accept|content-type|cache-control|prefer)$/.test(name));
    const forward = new Request(hapi ? url.replace(/.*?\/fhir/, hapi) : url, {
      method,
      headers: passed,
      body,
    });
    const reply = await (hapi ? fetch(forward) : sandbox.handle(forward));
    const text = (await reply.text()).replaceAll(hapi ?? base, base);
    meter.requests++;
    meter.bytes += Buffer.byteLength(url + (body ?? '') + text);
    return new Response(text || null, {
      status: reply.status,
      headers: [...reply.headers].filter(([name]) => !/^content-(length|encoding)|^transfer/.test(name)),
    });
  });
  const base = `${origin}/fhir`;
  return { base, close };
}

async function send(base, entry) {
  const body = JSON.stringify({ resourceType: 'Bundle', type: 'transaction', entry });
  const reply = await fetch(base, {
    method: 'POST',
    headers: { 'Content-Type': 'application/fhir+json' },
    body,
  });
  const text = await reply.text();
  if (!reply.ok) throw new Error(text);
}

const put = (resource) => ({
  resource,
  request: { method: 'PUT', url: `${resource.resourceType}/${resource.id}` },
});

async function measure(shape, hapi) {
  const [meter, size, state] = [{}, Number(values.size), mkdtempSync(join(tmpdir(), 'ferry-changes-'))];
  const [source, target] = [await serve(hapi?.source, meter), await serve(hapi?.target, meter)];
  let first;
  async function sync(label) {
    Object.assign(meter, { bytes: 0, requests: 0 });
    const command = [pathOf('../../dist/ferry.js'), 'sync', source.base, target.base, ...SHAPES[shape]];
    const { stdout, stderr } = await promisify(execFile)(
      process.execPath,
      ['--import', TELLS_CPU, ...command, '--state', state, '--json'],
      { maxBuffer: Infinity },
    );
    const [{ state: end, reading }, cpu] = [
      JSON.parse(stdout),
      Number(stderr.trim().split('\n').at(-1)) / 1e6,
    ];
    first ??= meter.bytes;
    const share = `${((100 * meter.bytes) / first).toFixed(2)}%`;
    const figures = `${meter.bytes} bytes (${share}), ${meter.requests} requests, ${cpu.toFixed(1)} s of CPU`;
    console.log(
      `${shape}, ${label}: ${figures}, ${end}, ${reading.reason ?? (reading.since ? 'read changes' : 'read all')}`,
    );
  }
  try {
    for (let start = 0; start < size; start += 500)
      await send(
        source.base,
        Array.from({ length: Math.min(500, size - start) }, (_, index) => put(resourceAt(start + index))),
      );
    await sync('first');
    await sync('unchanged');
    const edits = [1, 51, 101].map((index) => put(resourceAt(index, -1)));
    const creates = [1, 51, 101].map((index) => put({ ...resourceAt(index), id: `${shape}${index}` }));
    const deletes = [2, 52, 102].map((index) => ({
      request: { method: 'DELETE', url: `Observation/o${index}` },
    }));
    await send(source.base, [...edits, ...creates]);
    await sync('3 edits and 3 creates');
    await send(source.base, deletes);
    await sync('3 deletions');
  } finally {
    await Promise.all([source.close(), target.close()]);
    rmSync(state, { recursive: true, force: true });
  }
}

const hapi = values.hapi ? await launchHapi() : undefined;
try {
  for (const shape of positionals.length > 0 ? positionals : Object.keys(SHAPES)) await measure(shape, hapi);
} finally {
  await hapi?.stop();
}
