<script lang="ts">
  import type { Field } from './field';

  interface Props extends Field<string> {
    hint?: string;
    placeholder?: string;
    inputmode?: 'url' | 'numeric';
    rows?: number;
    isSecret?: boolean;
    /** In place of submitting the form. */
    onenter?(): void;
  }

  // Unless autocomplete is off, the browser keeps what is typed in its files, for suggestions and to restore the tab.
  const AS_TYPED = { spellcheck: false, autocapitalize: 'off', autocomplete: 'off' } as const;

  let { label, value = $bindable(), hint, isSecret, onchange, onenter, ...attributes }: Props = $props();
  const id = $props.id();
  const shared = $derived({ ...AS_TYPED, id, 'aria-describedby': hint && `${id}-hint`, ...attributes });
  const change = (text: string): unknown => (onchange ? onchange(text) : (value = text));

  function press(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || !onenter) return;
    event.preventDefault();
    onenter();
  }
</script>

<div>
  <label for={id}>{label}</label>
  {#if attributes.rows}
    <textarea {...shared} bind:value={() => value, change}></textarea>
  {:else}
    <input
      {...shared}
      type={isSecret ? 'password' : 'text'}
      autocomplete={isSecret ? 'new-password' : 'off'}
      onkeydown={press}
      bind:value={() => value, change}
    />
  {/if}
  {#if hint}<p class="hint" id="{id}-hint">{hint}</p>{/if}
</div>

<style>
  input,
  textarea {
    display: block;
    width: 100%;
    margin: var(--space-1) 0;
    padding: var(--space-2) var(--space-3);
    resize: vertical;
  }
</style>
