<script lang="ts">
  import { messageOf } from '$lib/client/errors';
  import type { LinkedTarget } from '$lib/services/look-up/choices';
  import { callEngine } from '../bridge';
  import EmptyState from '../parts/EmptyState.svelte';
  import { keepFresh } from '../parts/keep-fresh';
  import Loading from '../parts/Loading.svelte';
  import SelectField from '../parts/SelectField.svelte';
  import SignIn from '../sign-in/SignIn.svelte';
  import ExportButton from './ExportButton.svelte';
  import LookUpForm from './LookUpForm.svelte';

  let targets = $state.raw<LinkedTarget[]>();
  let chosen = $state<string>();
  let error = $state<string>();
  const target = $derived(targets?.find(({ base }) => base === chosen));

  async function refresh(): Promise<void> {
    try {
      const fresh = await callEngine((engine) => engine.linkedTargets());
      // What is unchanged keeps its identity, and so the answers under it.
      const same = (one: LinkedTarget): LinkedTarget =>
        targets?.find((old) => JSON.stringify(old) === JSON.stringify(one)) ?? one;
      targets = fresh.map(same);
      if (!target) chosen = fresh[0]?.base;
      error = undefined;
    } catch (cause) {
      error = messageOf(cause);
    }
  }

  keepFresh(refresh);
</script>

<section class="card stack">
  <h1>Linkage</h1>
  {#if error}<p class="alert" role="alert">{error}</p>{/if}
  {#if targets && target}
    <SelectField
      label="Copied to"
      options={targets.map(({ base }) => base)}
      value={target.base}
      onchange={(base) => (chosen = base)}
    />
    <div class="stack tight access" role="group" aria-label="Access to the target">
      <SignIn role="target" base={target.base} />
    </div>
    {#key target.base}<ExportButton target={target.base} />{/key}
  {:else if targets}
    <EmptyState
      title="This browser has no linkage yet."
      hint="Linkage tells which resource on a target is the copy of which. A transfer records it, and a backup brings it from another browser."
    />
  {:else if !error}
    <Loading text="Reading the linkage" />
  {/if}
</section>

{#if target}
  <section class="card stack">
    <h2>Look up</h2>
    <LookUpForm {target} />
  </section>
{/if}

<style>
  .access {
    max-width: 30rem;
  }
</style>
