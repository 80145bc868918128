import { writeFileSync } from 'node:fs';

/** Profiles the next worker that the tab starts. Gives a function that saves a .cpuprofile. */
export async function profileWorker(tab) {
  const { browser } = tab;
  let session;
  browser.on('Target.attachedToTarget', async ({ sessionId, targetInfo }) => {
    if (targetInfo.type === 'worker' && !session) {
      session = sessionId;
      await browser.send('Profiler.enable', {}, session);
      await browser.send('Profiler.start', {}, session);
    }
    await browser.send('Runtime.runIfWaitingForDebugger', {}, sessionId);
  });
  await tab.send('Target.setAutoAttach', { autoAttach: true, waitForDebuggerOnStart: true, flatten: true });
  return async (path) => {
    const { profile } = await browser.send('Profiler.stop', {}, session);
    writeFileSync(path, JSON.stringify(profile));
  };
}
