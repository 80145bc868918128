import { installProbes } from './in-page.js';

const TEST_BLOCK_MS = 70;

/** The app in one tab, by its stable surface. */
export class Tab {
  static async blank(browser) {
    const { targetId } = await browser.send('Target.createTarget', { url: 'about:blank' });
    const { sessionId } = await browser.send('Target.attachToTarget', { targetId, flatten: true });
    const tab = Object.assign(new Tab(), { browser, targetId, sessionId });
    await tab.send('Inspector.enable');
    await tab.send('Page.enable');
    await tab.send('Page.addScriptToEvaluateOnNewDocument', { source: `(${installProbes})()` });
    return tab;
  }

  send(method, params) {
    return this.browser.send(method, params, this.sessionId);
  }

  async evaluate(expression, { returnByValue = true } = {}) {
    const reply = await this.send('Runtime.evaluate', { expression, awaitPromise: true, returnByValue });
    if (reply.exceptionDetails) throw new Error(reply.exceptionDetails.exception.description);
    return returnByValue ? reply.result.value : reply.result.objectId;
  }

  async goTo(url) {
    const loaded = new Promise((resolve) => this.browser.once('Page.domContentEventFired', resolve));
    await this.send('Page.navigate', { url });
    await loaded;
  }

  async chooseFiles(files) {
    const objectId = await this.evaluate('bench.field("Choose files")', { returnByValue: false });
    await this.send('DOM.setFileInputFiles', { files, objectId });
  }

  async select(label, value) {
    const field = `await bench.field(${JSON.stringify(label)})`;
    const chosen = `Object.assign(${field}, { value: ${JSON.stringify(value)} })`;
    await this.evaluate(`(async () => ${chosen}.dispatchEvent(new Event('change', { bubbles: true })))()`);
  }

  tick(label) {
    return this.evaluate(`bench.field(${JSON.stringify(label)}).then((box) => box.checked || box.click())`);
  }

  /** Gives the time of the press. */
  press(name) {
    return this.evaluate(`bench.press(${JSON.stringify(name)})`);
  }

  /** Gives the time at which the job reaches a state. Any other than those on the way to it is a failure. */
  async reach(wanted, onTheWay) {
    const { state, time } = await this.evaluate(`bench.leave(${JSON.stringify(onTheWay)})`);
    if (state === wanted) return time;
    const text = await this.evaluate(
      '(document.querySelector("[data-job-state]") ?? document.body).innerText',
    );
    throw new Error(`Ferry shows "${state}", not "${wanted}":\n${text.slice(0, 1500)}`);
  }

  /** A watcher that sees nothing would pass any page, so it then has to see a task that is made to be long. */
  async longestTask(since) {
    const longest = await this.evaluate(`bench.longestTask(${since})`);
    if ((await this.evaluate(`bench.seeBlock(${TEST_BLOCK_MS})`)) < TEST_BLOCK_MS - 5)
      throw new Error('The browser does not report long tasks.');
    return longest;
  }

  /** Returns once it is gone. */
  async close() {
    const gone = new Promise((resolve) => this.browser.once('Target.detachedFromTarget', resolve));
    await this.browser.send('Target.closeTarget', { targetId: this.targetId });
    await gone;
  }
}
