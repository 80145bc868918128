import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { createSandbox, listen } from '../../tools/sandbox';
import {
  commitToGit,
  installGlobally,
  installInProject,
  pack,
  run,
  startFerry,
  type RunningFerry,
} from './installation';

const INSTALLATIONS = [
  { name: 'a packed tarball', publish: pack, install: installInProject },
  { name: 'a git URL', publish: commitToGit, install: installInProject },
  { name: 'a git URL, globally', publish: commitToGit, install: installGlobally },
];

const LIBRARY_USE = `import { readFileSync } from 'node:fs';
import { transfer } from 'fhir-ferry';
JSON.parse(readFileSync(new URL(import.meta.resolve('fhir-ferry/recipe.schema.json'))));
const [source, target] = process.argv.slice(2);
const recipe = { source: { url: source, search: ['Condition'] }, selection: { limit: 100 }, target: { url: target } };
console.log(JSON.stringify(await transfer(recipe, { state: 'of-library' })));`;

const A_MINUTE = { timeout: 60_000 };

for (const { name, publish, install } of INSTALLATIONS) {
  test.describe(`installed from ${name}`, () => {
    test.describe.configure({ mode: 'serial' });

    let workspace: string;
    let command: string;
    let ferry: RunningFerry;

    test.beforeAll(async () => {
      workspace = mkdtempSync(join(tmpdir(), 'ferry-package-'));
      command = await install(workspace, await publish(workspace));
      ferry = await startFerry(command, workspace);
    });

    test.afterAll(async () => {
      await ferry?.stop();
      rmSync(workspace, { recursive: true, force: true });
    });

    test('serves the app at the first URL it prints', async ({ request }) => {
      const home = await request.get(ferry.url);
      await expect(home).toBeOK();
      const [script = ''] = /_app\/immutable\/[^"']+\.js/.exec(await home.text()) ?? [];
      const { 'content-type': type } = (await request.get(ferry.url + script)).headers();
      expect(type).toContain('javascript');
    });

    test('offers a demo whose source holds Conditions', async ({ request }) => {
      const { demo } = await (await request.get(`${ferry.url}config.json`)).json();
      expect(demo).toEqual({
        source: `${ferry.url}sandbox/source/fhir`,
        query: 'Condition',
        limit: 100,
        target: `${ferry.url}sandbox/target/fhir`,
        ehr: `${ferry.url}sandbox/ehr/`,
        secureTarget: `${ferry.url}sandbox/secure-target/fhir`,
        trials: true,
      });
      const found = await (await request.get(`${demo.source}/${demo.query}`)).json();
      expect(found.total).toBeGreaterThan(demo.limit);
      expect(found.entry[0].resource.resourceType).toBe('Condition');
    });

    /** Has `copy` take 100 Conditions from the demo source to an empty target without CORS. */
    async function expectCopy(copy: (source: string, target: string) => Promise<string>): Promise<void> {
      const sandbox = createSandbox();
      const { origin, close } = await listen(sandbox.handle, { cors: false });
      const output = await copy(`${ferry.url}sandbox/source/fhir`, `${origin}/fhir`).finally(close);
      const addresses = [...sandbox.dump().keys()];
      expect(JSON.parse(output)).toMatchObject({
        state: 'done',
        counts: { total: { created: addresses.length } },
      });
      expect(addresses.filter((address) => address.startsWith('Condition/'))).toHaveLength(100);
    }

    test('copies with the command', async () => {
      const flags = ['--search', 'Condition', '--limit', '100', '--state', 'of-command', '--json'];
      await expectCopy((source, target) => run(workspace, command, 'copy', source, target, ...flags));
    });

    if (install === installInProject) {
      test('copies with the library', async () => {
        const project = join(workspace, 'project');
        writeFileSync(join(project, 'copy.mjs'), LIBRARY_USE);
        await expectCopy((source, target) => run(project, process.execPath, 'copy.mjs', source, target));
      });
    }

    test('runs the demo transfer in the browser', async ({ page, request }) => {
      const conditionsOnTarget = async (): Promise<number> =>
        (await (await request.get(`${ferry.url}sandbox/target/fhir/Condition`)).json()).total;

      await page.goto(ferry.url);
      await page.getByRole('button', { name: 'Fill in a demo transfer' }).click(A_MINUTE);
      await page.getByRole('button', { name: 'Preview', exact: true }).click(A_MINUTE);
      await expect(page.locator('[data-job-state=planned]')).toBeVisible(A_MINUTE);
      await page.locator('[data-details] > summary').click();
      await expect(page.getByText('found no errors')).toBeVisible();
      expect(await conditionsOnTarget()).toBe(0);

      await page.getByRole('button', { name: 'Start transfer' }).click(A_MINUTE);
      await expect(page.locator('[data-job-state=done]')).toBeVisible(A_MINUTE);
      expect(await conditionsOnTarget()).toBe(100);
    });
  });
}
