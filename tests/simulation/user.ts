// Does what the screen asks of a user, through closed tabs and errors, until the data is on the target.
import { stringify } from 'lossless-json';
import { harness } from '../support/harness';
import { bundle } from '../support/resources';
import { gate } from '../support/server';
import { openTab } from '../support/tab';
import { World } from './faults';
import { copiesOn, judge } from './judge';
import { TYPES } from './scenario';

const PROBLEMS = [
  'refused',
  'held-back',
  'unknown',
  'incomplete',
  'conflict',
  'unsent',
  'unreadable',
  'warning',
];
const MAX_PRESSES = 40;

/** Gives every verdict along the way, the last one with all faults over and all refusals mended. */
export async function simulate(scenario, random, choose, tamper) {
  const { graph, options, entries, isFromServer } = scenario;
  let refused = scenario.refused.map(({ identifier }) => identifier[0].value);
  const refuse = ({ identifier }) => (refused.includes(identifier?.[0].value) ? 'Not here' : undefined);
  const ferry = harness({ entries, target: { ...scenario.target, refuse }, source: { pageSize: 3 } });
  if (isFromServer) ferry.source.seed(graph.map((one) => stringify(one)));
  const request = {
    ...options,
    ...(isFromServer ? { query: TYPES.join('\n') } : { files: { a: bundle(graph) } }),
  };
  // Without a receipt or an id of Ferry's, nothing can even notice the browser's own resend.
  const { basic, batch, clientIds } = ferry.target.behaviour;
  const world = new World(ferry, random, choose, {
    sparesRepeats: clientIds === 'none' && !(basic && batch),
  });
  tamper?.(ferry);

  async function calmly(action) {
    const { isCalm } = world;
    world.isCalm = true;
    return action().finally(() => (world.isCalm = isCalm));
  }

  /** Gives the newest job as it stands when the press has run its course or the tab has closed. */
  async function press(action) {
    world.crashed = gate();
    ferry.browser.isOnline = true;
    // Only an error that the user would see is expected: a full disk, or the closed tab's own.
    await Promise.race([world.crashed.opened, action().catch(() => undefined)]);
    return calmly(async () => (await ferry.engine.jobs()).find(({ id }) => !ended.has(id)));
  }

  async function pressInTwoTabs(button, job) {
    const other = openTab(ferry.browser);
    const there = other.engine[button](job.id).then(() => other.engine.whenIdle(job.id));
    await Promise.allSettled([there, ferry.press(button, job)]);
  }

  async function judgeNow(job) {
    await world.deliver();
    const lists = await calmly(() => Promise.all(PROBLEMS.map((kind) => ferry.list(job, kind))));
    const mentions = (lines, name) => lines.some((line) => line.split(/[ :]/)[0] === name);
    const isNamed = (mark, address) => mentions(lists.flat(), mark) || mentions(lists.flat(), address);
    const verdict = judge(graph, ferry.target, isNamed);
    const unknown = graph
      .map(({ identifier }) => identifier[0].value)
      .filter((mark) => mentions(lists[2], mark));
    // Only a job that promised less than exactly once may leave a second copy, and only by name.
    const twins =
      job.guarantee.kind === 'send-once' ? verdict.duplicated.filter((mark) => unknown.includes(mark)) : [];
    verdict.duplicated = verdict.duplicated.filter((mark) => !twins.includes(mark));
    return { ...verdict, unknown, twins, job };
  }

  const ended = new Set();
  const verdicts = [];
  let job;
  for (let presses = 0; presses < MAX_PRESSES; presses++) {
    world.jobId = job?.id;
    if (!job) job = await press(() => ferry.preview(request));
    else if (job.state === 'planned' || job.state === 'paused') {
      const button = job.state === 'planned' ? 'start' : 'resume';
      const hasTwoTabs = random.chance(0.1);
      job = await press(() => (hasTwoTabs ? pressInTwoTabs(button, job) : ferry.press(button, job)));
    } else if (job.state === 'running' || job.state === 'collecting') {
      // The other tab has it.
      await calmly(async () => (await ferry.browser.locks.get(`job ${job.id}`)?.opened, undefined));
      job = await press(async () => {});
    } else if (job.step === 'collect') job = void ended.add(job.id);
    else {
      const verdict = await judgeNow(job);
      verdicts.push(verdict);
      if (job.state === 'done' || verdict.duplicated.length > 0) break;
      refused = [];
      for (const mark of verdict.unknown)
        for (const address of copiesOn(ferry.target).get(mark) ?? []) ferry.target.remove(address);
      if (verdict.unknown.length > 0) await calmly(() => ferry.engine.dismissUnknown(job.id));
      if (job.leftovers) job = await press(() => ferry.press('retry', job));
      else if (options.recordLinkage) job = void ended.add(job.id);
      else break;
    }
  }

  world.isCalm = true;
  ferry.browser.isOnline = true;
  const isDone = job?.state === 'done';
  const again = isDone && options.recordLinkage ? (await ferry.preview(request)).preview.totals : undefined;
  const litter = copiesOn(ferry.target).get(undefined)?.length ?? 0;
  ferry.close();
  return { verdicts, job, again, litter, steps: world.steps, injected: world.injected };
}
