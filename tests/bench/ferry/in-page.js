/** Runs in the page before its own scripts, so it may use nothing from outside itself. */
export function installProbes() {
  const tasks = [];
  const observer = new PerformanceObserver((list) => tasks.push(...list.getEntries()));
  observer.observe({ type: 'longtask' });

  /** Looks again only when the page changes, so waiting takes no CPU from the job. */
  const until = (find) =>
    new Promise((resolve) => {
      const changes = new MutationObserver(look);
      const attributeFilter = ['data-job-state', 'disabled', 'aria-disabled'];
      changes.observe(document, { subtree: true, childList: true, characterData: true, attributeFilter });
      function look() {
        const found = find();
        if (!found) return;
        changes.disconnect();
        resolve(found);
      }
      look();
    });
  const named = (selector, name) =>
    [...document.querySelectorAll(selector)].find(({ textContent }) => textContent.trim().startsWith(name));
  const job = () => document.querySelector('[data-job-state]');

  globalThis.bench = {
    field: (label) => until(() => named('label', label)?.control),
    button: (name) => until(() => named('button:enabled:not([aria-disabled=true])', name)),

    /** Gives the time of the press. */
    async press(name) {
      const button = await this.button(name);
      const time = Date.now();
      button.click();
      return time;
    },

    /** Waits for a state other than these, or for an alert that no job was made. */
    async leave(states) {
      const state = await until(() => {
        if (!job()) return document.querySelector('[role=alert]')?.textContent.trim() && 'no job';
        return !states.includes(job().dataset.jobState) && job().dataset.jobState;
      });
      return { state, time: Date.now() };
    },

    /** Zero if no task reached the 50 ms from which the browser reports them. */
    longestTask(since) {
      tasks.push(...observer.takeRecords());
      const later = tasks.filter((task) => performance.timeOrigin + task.startTime + task.duration > since);
      return Math.max(0, ...later.map(({ duration }) => duration));
    },

    /** Blocks the page on purpose, and gives what was seen of that. */
    async seeBlock(milliseconds) {
      const start = Date.now();
      setTimeout(() => {
        for (const end = performance.now() + milliseconds; performance.now() < end;);
      });
      await new Promise((resolve) => setTimeout(resolve, milliseconds + 100));
      return this.longestTask(start);
    },
  };
}
