// Servers and the floor run in processes of their own, so that none waits for the benchmark's event loop.
import { fork } from 'node:child_process';
import { once } from 'node:events';

/** `call` runs one of the functions that the script has given to `answerCalls`. */
export function startHelper(script) {
  const child = fork(script, { serialization: 'advanced' });
  const ended = once(child, 'exit');
  const waiting = new Map();
  let calls = 0;
  child.on('message', ({ id, result }) => waiting.get(id).resolve(result));
  child.on('exit', () => waiting.forEach(({ reject }) => reject(new Error(`${script} ended early.`))));
  return {
    call: (name, argument) =>
      new Promise((resolve, reject) => {
        waiting.set(++calls, { resolve, reject });
        child.send({ id: calls, name, argument }, (error) => error && reject(error));
      }),
    async stop() {
      child.kill();
      await ended;
    },
  };
}

export function answerCalls(functions) {
  process.on('disconnect', () => process.exit());
  process.on('message', async ({ id, name, argument }) => {
    process.send({ id, result: await functions[name](argument) });
  });
}
