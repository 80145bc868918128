/** Gives a function for the CPU seconds that all of the browser's processes have used since this call. */
export async function watchCpu(browser) {
  const sample = async () => (await browser.send('SystemInfo.getProcessInfo')).processInfo;
  const before = new Map((await sample()).map(({ id, cpuTime }) => [id, cpuTime]));
  return async () =>
    (await sample()).reduce((sum, { id, cpuTime }) => sum + cpuTime - (before.get(id) ?? 0), 0);
}
