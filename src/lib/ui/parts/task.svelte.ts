import { messageOf } from '$lib/client/errors';

/** What a button has set going, and how that ended. */
export class Task {
  isBusy = $state(false);
  error = $state<string>();
  notes = $state.raw<string[]>([]);

  /** `work` may give what to tell the user. */
  async run(work: () => Promise<string[] | void>): Promise<void> {
    if (this.isBusy) return;
    this.isBusy = true;
    this.error = undefined;
    this.notes = [];
    try {
      this.notes = (await work()) ?? [];
    } catch (cause) {
      this.error = messageOf(cause);
    } finally {
      this.isBusy = false;
    }
  }
}
