// What outlasts a page of the app, and may be patient data or a secret, is held in a TabMemory and in no plain variable.
// Forget everything then reaches it, in every open tab.

const all: Array<{ clear(): void }> = [];

/** Make it once, at the top of a module. Replace its value, since a change within it goes unnoticed. */
export class TabMemory<Value> {
  value: Value;
  readonly #blank: Value;

  constructor(blank: Value) {
    this.#blank = blank;
    this.value = $state.raw(blank);
    all.push(this);
  }

  clear(): void {
    this.value = this.#blank;
  }
}

export function clearTabMemory(): void {
  for (const memory of all) memory.clear();
}
