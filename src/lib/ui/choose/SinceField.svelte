<script lang="ts">
  import InputField from './InputField.svelte';
  import { instantOf, localTimeOf } from './panel-lines';

  /** `since` is an instant, or empty. */
  const { since, onchange }: { since: string; onchange(since: string): void } = $props();
  const id = $props.id();
  let typed = $state('');
  // Not every local time comes back as it was typed: clocks skip an hour in spring.
  const value = $derived(instantOf(typed) === since ? typed : localTimeOf(since));

  function change(localTime: string): void {
    typed = localTime;
    onchange(instantOf(localTime));
  }
</script>

<div class="since">
  <InputField
    label="Changed since"
    type="datetime-local"
    step="any"
    max="9999-12-30T00:00"
    aria-describedby={id}
    {value}
    onchange={change}
  />
  <p class="hint" {id}>A date and a time, by your own clock. Empty for all.</p>
  <p class="note warn">It does not count until both date and time are whole.</p>
</div>

<style>
  .since {
    max-width: 24rem;
  }

  /* A half-filled input has no value and sends no event, so only the browser knows of it. */
  .since:not(:has(:global(input:invalid))) .note {
    display: none;
  }
</style>
