<!-- The private key of SMART Backend Services. Import this lazily, since jose is large. -->
<script lang="ts" module>
  import { TabMemory } from '$lib/auth/tab-memory.svelte';

  /** The keys that this page has made, of which the user may have no copy yet. */
  const made = new TabMemory<string[]>([]);
</script>

<script lang="ts">
  import {
    KEY_ALGORITHMS,
    LARGEST_KEY_BYTES,
    type ClientCredential,
    type KeyAlgorithm,
  } from '$lib/client/credentials';
  import { FerryError, messageOf } from '$lib/client/errors';
  import { makePrivateKey, readPrivateKey, type PrivateKey } from '$lib/client/private-key';
  import { focusAfterChange, saveFile } from '../parts/browser';
  import { Task, type Outcome } from '../parts/calls.svelte';
  import CopyButton from '../parts/CopyButton.svelte';
  import FileButton from '../parts/FileButton.svelte';
  import SelectField from '../parts/SelectField.svelte';
  import TaskResult from '../parts/TaskResult.svelte';
  import TextField from '../parts/TextField.svelte';

  type Props = { credential: ClientCredential; onchange(text: string): void };

  const { credential, onchange }: Props = $props();
  const secret = $derived(credential.secret);
  const keyId = $derived(credential.keyId);
  const task = new Task();
  let area = $state<HTMLElement>();
  let algorithm = $state<KeyAlgorithm>('RS384');
  let reading = $state.raw<Outcome<PrivateKey> & { text: string }>();
  const current = $derived(reading?.text === secret ? reading : undefined);
  const key = $derived(current?.value);
  const jwks = $derived(JSON.stringify(key?.jwks, null, 2));
  const isMade = $derived(made.value.includes(secret));
  /** The control that was used is about to go. */
  let wantsFocus = false;

  $effect(() => {
    const text = secret;
    let isCurrent = true;
    const show = (outcome: Outcome<PrivateKey>): void => {
      if (!isCurrent) return;
      reading = { text, ...outcome };
      if (wantsFocus && outcome.value) void focusAfterChange(area, 'button');
      wantsFocus = false;
    };
    if (text.trim())
      readPrivateKey(text, keyId).then(
        (value) => show({ value }),
        (cause: unknown) => show({ error: messageOf(cause) }),
      );
    return () => (isCurrent = false);
  });

  function give(text: string): void {
    [wantsFocus, task.error] = [area?.contains(document.activeElement) ?? false, undefined];
    onchange(text);
  }

  function open(file: File | undefined): Promise<void> {
    return task.run(async () => {
      if (!file || file.size > LARGEST_KEY_BYTES)
        throw new FerryError('That file is no private key. Choose a JWK or a PEM file.');
      const text = await file.text();
      await readPrivateKey(text);
      give(text);
    });
  }

  /** Elsewhere on the page, a dropped file becomes a job's source. */
  function drag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    if (event.type === 'drop') void open(event.dataTransfer.files[0]);
  }

  async function make(): Promise<void> {
    const text = await makePrivateKey(algorithm, keyId);
    made.value = [...made.value, text];
    give(text);
  }

  function forget(): void {
    give('');
    void focusAfterChange(area, 'textarea');
  }

  const save = (name: string, text: string): void => saveFile(name, new Blob([text]));
</script>

<div class="stack tight" role="group" aria-label="Key pair" bind:this={area} ondragover={drag} ondrop={drag}>
  {#if key}
    <p><strong>Ferry has a private key for {key.algorithm}.</strong> Its id is <code>{key.id}</code>.</p>
    <p class={isMade ? 'note' : 'hint'}>
      Ferry does not store it, and forgets it when this page is reloaded or closed.
      {#if isMade}Save it now, and keep it secret. Then register the JWKS with the server.{/if}
    </p>
    <div class="row">
      {#if isMade}
        <button type="button" class="small primary" onclick={() => save('ferry-private-key.jwk', secret)}>
          Save the private key
        </button>
      {/if}
      <button type="button" class="small" onclick={forget}>Use another key</button>
    </div>
    <details open={isMade}>
      <summary>The JWKS to register</summary>
      <div class="stack tight">
        <p class="hint">This is the public half, and no secret.</p>
        <pre class="excerpt">{jwks}</pre>
        <div class="row">
          <button type="button" class="small" onclick={() => save('jwks.json', jwks)}>Save the JWKS</button>
          <CopyButton label="Copy the JWKS" text={jwks} />
        </div>
      </div>
    </details>
  {:else}
    <TextField
      label="Private key"
      rows={2}
      placeholder="Paste a JWK or PEM"
      hint="Ferry never stores it, so give it again after each reload."
      value={secret}
      onchange={give}
    />
    {#if current?.error}<p class="alert" role="alert">{current.error}</p>{/if}
    <div class="row">
      <FileButton label="Choose a key file" takes="file" onfiles={([file]) => open(file)} />
      <button type="button" onclick={() => task.run(make)}>Make a key pair</button>
      <SelectField label="Algorithm" options={[...KEY_ALGORITHMS]} bind:value={algorithm} />
    </div>
  {/if}
  <TaskResult {task} />
</div>

<style>
  /* Not a password field, which the browser would offer to store. */
  div :global(textarea:not(:placeholder-shown)) {
    -webkit-text-security: disc;
  }

  code,
  pre {
    overflow-wrap: anywhere;
  }
</style>
