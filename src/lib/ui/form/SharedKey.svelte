<script lang="ts">
  import { messageOf } from '$lib/client/errors';
  import { callEngine } from '../bridge';
  import TextField from '../parts/TextField.svelte';

  // Kept out of the form's values, which become a recipe.
  let text = $state('');
  let result = $state<{ error?: string }>();

  async function share(): Promise<void> {
    result = undefined;
    try {
      await callEngine((engine) => engine.shareKey(text));
      [text, result] = ['', {}];
    } catch (error) {
      result = { error: messageOf(error) };
    }
  }
</script>

<div class="stack tight">
  <TextField
    label="Shared key"
    hint="The secret that all the shards have. Enter it once: it becomes this browser's key."
    isSecret
    bind:value={text}
    onenter={share}
  />
  <div class="row">
    <button type="button" onclick={share}>Use this key</button>
    <span role="status">{result && !result.error ? 'This browser has the shared key.' : ''}</span>
  </div>
  {#if result?.error}<p class="alert" role="alert">{result.error}</p>{/if}
</div>
