<script lang="ts">
  interface Props {
    label: string;
    value: string;
    /** A value that is not among them is shown all the same. */
    options: string[];
    /** Words for the options that are not their own. */
    words?: Record<string, string>;
    onchange(value: string): void;
  }

  const { label, value, options, words = {}, onchange }: Props = $props();
  const id = $props.id();
  const shown = $derived(options.includes(value) ? options : [value, ...options]);
</script>

<div class="field">
  <label for={id}>{label}</label>
  <select {id} bind:value={() => value, onchange}>
    {#each shown as option (option)}
      <option value={option}>{Object.hasOwn(words, option) ? words[option] : option}</option>
    {/each}
  </select>
</div>
