// Runs tasks side by side, as many at once as the caller has room for.
import { at } from '../plan/collections';

type Work<T = number> = (task: T) => Promise<void>;

/**
 * Runs each task as soon as those it needs have ended and fewer than `room()` are running. The lowest number
 * goes first, so that what was begun is finished while its content is still in memory.
 * After a failure it starts no more, and throws once those in flight have ended.
 */
export async function runInOrder(needs: number[][], room: () => number, work: Work): Promise<void> {
  const waitingFor = needs.map((needed) => needed.length);
  const dependents = needs.map((): number[] => []);
  needs.forEach((needed, task) => needed.forEach((other) => at(dependents, other).push(task)));
  /** Highest first. */
  const ready = [...needs.keys()].filter((task) => waitingFor[task] === 0).reverse();
  const running = new Map<number, Promise<void>>();
  const failures: unknown[] = [];

  const perform = async (task: number): Promise<void> => {
    await work(task).catch((error: unknown) => failures.push(error));
    for (const dependent of at(dependents, task)) {
      waitingFor[dependent] = at(waitingFor, dependent) - 1;
      if (waitingFor[dependent] === 0)
        ready.splice(ready.findLastIndex((other) => other > dependent) + 1, 0, dependent);
    }
    running.delete(task);
  };

  for (; ; await Promise.race(running.values())) {
    while (failures.length === 0 && ready.length > 0 && running.size < room()) {
      const task = ready.pop() as number;
      running.set(task, perform(task));
    }
    if (running.size === 0) break;
  }
  if (failures.length > 0) throw failures[0];
}

/** The same for items that do not need each other. */
export function runEach<T>(items: T[], room: () => number, work: Work<T>): Promise<void> {
  const needs = items.map(() => []);
  return runInOrder(needs, room, (index) => work(at(items, index)));
}
