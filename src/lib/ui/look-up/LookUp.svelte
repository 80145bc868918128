<script lang="ts">
  import SelectField from '../parts/SelectField.svelte';
  import SignIn from '../sign-in/SignIn.svelte';
  import { LinkedTargets } from './linked-targets.svelte';
  import LookUpForm from './LookUpForm.svelte';

  const targets = new LinkedTargets();
  const { chosen: target, bases } = $derived(targets);
</script>

{#if targets.list.error}<p class="alert" role="alert">{targets.list.error}</p>{/if}
{#if target}
  <details class="card">
    <summary>Look up a list of ids, in either direction</summary>
    <div class="stack">
      <SelectField label="Copied to" options={bases} bind:value={targets.base} />
      <div class="stack tight narrow" role="group" aria-label="Access to the target">
        <SignIn role="target" base={target.base} />
      </div>
      <LookUpForm {target} />
    </div>
  </details>
{/if}

<style>
  summary + div {
    margin-top: var(--space-4);
  }
</style>
