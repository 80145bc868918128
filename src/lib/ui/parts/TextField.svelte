<script lang="ts">
  interface Props {
    label: string;
    value: string;
    hint?: string;
    placeholder?: string;
    inputmode?: 'url' | 'numeric';
    rows?: number;
    isSecret?: boolean;
    onchange(value: string): void;
    /** In place of submitting the form. */
    onenter?(): void;
  }

  const { label, value, hint, placeholder, inputmode, rows, isSecret, onchange, onenter }: Props = $props();
  const id = $props.id();
  const shared = $derived({
    id,
    placeholder,
    spellcheck: false,
    autocapitalize: 'off' as const,
    'aria-describedby': hint && `${id}-hint`,
  });

  function press(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || !onenter) return;
    event.preventDefault();
    onenter();
  }
</script>

<div>
  <label for={id}>{label}</label>
  {#if rows}
    <textarea {...shared} {rows} bind:value={() => value, onchange}></textarea>
  {:else}
    <input
      {...shared}
      type={isSecret ? 'password' : 'text'}
      autocomplete={isSecret ? 'new-password' : undefined}
      {inputmode}
      onkeydown={press}
      bind:value={() => value, onchange}
    />
  {/if}
  {#if hint}<p class="hint" id="{id}-hint">{hint}</p>{/if}
</div>

<style>
  label {
    font-weight: 600;
  }

  input,
  textarea {
    display: block;
    width: 100%;
    margin: var(--space-1) 0;
    padding: var(--space-2) var(--space-3);
  }

  textarea {
    resize: vertical;
  }
</style>
