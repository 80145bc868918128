import { expect, it, vi } from 'vitest';
import { gate } from '../../../../tests/support/server';
import { tabWork } from './tab-work.svelte';

const answers = vi.hoisted(() => []);
vi.mock('../bridge', () => ({ callEngine: () => answers.shift() ?? new Promise(() => {}) }));

it('notices a job that begins while an earlier poll is ending', async () => {
  const [earlier, job] = [gate(), { id: 'a', state: 'running' }];
  answers.push(earlier.opened, Promise.resolve([job]));
  void tabWork.poll();
  void tabWork.poll();
  earlier.open([]);
  await vi.waitFor(() => expect(tabWork.job).toEqual(job));
});
