import { tick } from 'svelte';

/** For a change that adds a control or takes the focused one away. Keyboard users would start again at the top. */
export async function focusAfterChange(within: HTMLElement | undefined, selector: string): Promise<void> {
  await tick();
  within?.querySelector<HTMLElement>(selector)?.focus();
}
