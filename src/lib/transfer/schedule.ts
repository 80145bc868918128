import { at } from '../plan/collections';

/**
 * Runs each task as soon as those it needs have ended and a lane is free.
 * After a failure it starts no more, and throws once those in flight have ended.
 */
export async function runInLanes<Lane>(
  needs: number[][],
  lanes: Lane[],
  work: (lane: Lane, task: number) => Promise<void>,
): Promise<void> {
  const waitingFor = needs.map((needed) => needed.length);
  const dependents = needs.map((): number[] => []);
  needs.forEach((needed, task) => needed.forEach((other) => at(dependents, other).push(task)));
  const ready = [...needs.keys()].filter((task) => waitingFor[task] === 0);
  const free = [...lanes];
  const running = new Map<number, Promise<void>>();
  const failures: unknown[] = [];

  const perform = async (lane: Lane, task: number): Promise<void> => {
    await work(lane, task).catch((error: unknown) => failures.push(error));
    for (const dependent of at(dependents, task)) {
      waitingFor[dependent] = at(waitingFor, dependent) - 1;
      if (waitingFor[dependent] === 0) ready.push(dependent);
    }
    free.push(lane);
    running.delete(task);
  };

  for (let next = 0; ; await Promise.race(running.values())) {
    while (failures.length === 0 && next < ready.length && free.length > 0) {
      const task = at(ready, next++);
      running.set(task, perform(at(free.splice(0, 1), 0), task));
    }
    if (running.size === 0) break;
  }
  if (failures.length > 0) throw failures[0];
}
