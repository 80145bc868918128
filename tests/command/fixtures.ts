import { stringify } from 'lossless-json';
import { test as base } from 'vitest';
import { commandIn, serve } from './support';

export { expect } from 'vitest';

export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern.
  later: async ({}, use) => {
    const steps = [];
    await use((step) => steps.push(step));
    for (const step of steps.reverse()) await step();
  },
  ferry: ({ later }, use) => use(commandIn(later)),
  source: async ({ later }, use) => use(await serve(later)),
  target: async ({ later }, use) => use(await serve(later, { firstId: 1000 })),
});

export function seeded(server, resources) {
  server.seed(resources.map((resource) => stringify(resource)));
  return resources;
}
