<script lang="ts">
  import { messageOf } from '$lib/client/errors';
  import { callEngine } from '../bridge';
  import TextField from '../parts/TextField.svelte';

  // Kept out of the form's values, which become a recipe.
  let text = $state('');
  let result = $state<{ error?: string }>();

  async function share(): Promise<void> {
    if (text === '') return;
    result = undefined;
    try {
      await callEngine((engine) => engine.shareKey(text));
      [text, result] = ['', {}];
    } catch (error) {
      result = { error: messageOf(error) };
    }
  }
</script>

<!-- Leaving the field counts too, or a shard would go on under this browser's own key. -->
<div class="stack tight" onfocusout={share}>
  <TextField
    label="Shared key"
    hint="The secret that all the shards have. Enter it once: it becomes this browser's key."
    isSecret
    bind:value={text}
    onenter={share}
  />
  <p role="status">{result && !result.error ? 'This browser has the shared key.' : ''}</p>
  {#if result?.error}<p class="alert" role="alert">{result.error}</p>{/if}
</div>
