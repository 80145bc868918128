<script lang="ts">
  import type { LinkedTarget } from '$lib/services/look-up/look-up';
  import { callEngine } from '../bridge';
  import { Refreshed } from '../parts/calls.svelte';
  import EmptyState from '../parts/EmptyState.svelte';
  import Loading from '../parts/Loading.svelte';
  import SelectField from '../parts/SelectField.svelte';
  import SignIn from '../sign-in/SignIn.svelte';
  import MoveLinkage from '../storage/MoveLinkage.svelte';
  import Withdrawals from '../storage/Withdrawals.svelte';
  import ExportButton from './ExportButton.svelte';
  import LookUpForm from './LookUpForm.svelte';
  import TraceBack from './TraceBack.svelte';

  let chosen = $state('');
  const linked = new Refreshed<LinkedTarget[]>(async (earlier) => {
    const fresh = await callEngine((engine) => engine.linkedTargets());
    if (!fresh.some(({ base }) => base === chosen)) chosen = fresh[0]?.base ?? '';
    // What is unchanged keeps its identity, and so the answers under it.
    return fresh.map((one) => earlier?.find((old) => JSON.stringify(old) === JSON.stringify(one)) ?? one);
  }, 1000);
  const { value: targets, error } = $derived(linked);
  const target = $derived(targets?.find(({ base }) => base === chosen));
</script>

<section class="card stack">
  <h1>Linkage</h1>
  {#if error}<p class="alert" role="alert">{error}</p>{/if}
  {#if targets && target}
    <SelectField label="Copied to" options={targets.map(({ base }) => base)} bind:value={chosen} />
    <div class="stack tight narrow" role="group" aria-label="Access to the target">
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

<!-- A zip can be traced without linkage. -->
{#if targets}<TraceBack />{/if}

{#if target}
  <section class="card stack">
    <h2>Look up</h2>
    <LookUpForm {target} />
  </section>
{/if}

{#if targets}<Withdrawals linked={target} />{/if}

{#if target}
  <MoveLinkage {target} onmoved={(base) => linked.refresh().then(() => (chosen = base))} />
{/if}
