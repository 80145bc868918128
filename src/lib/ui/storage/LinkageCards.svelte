<script lang="ts">
  import { resolve } from '$app/paths';
  import ExportButton from '../look-up/ExportButton.svelte';
  import { LinkedTargets } from '../look-up/linked-targets.svelte';
  import EmptyState from '../parts/EmptyState.svelte';
  import Loading from '../parts/Loading.svelte';
  import SelectField from '../parts/SelectField.svelte';
  import MoveLinkage from './MoveLinkage.svelte';
  import Withdrawals from './Withdrawals.svelte';

  const targets = new LinkedTargets();
  const { chosen: target, bases } = $derived(targets);
  const { value: all, error, refresh } = $derived(targets.list);
</script>

<section class="card stack">
  <h1>Your data</h1>
  <p>
    This browser keeps your jobs and their linkage: the record of which resource on a target is the copy of
    which. With it, a later run makes no duplicates, and you can
    <a href={resolve('/trace/')}>find the original of a copy</a>.
  </p>
  {#if error}<p class="alert" role="alert">{error}</p>{/if}
  {#if target}
    <SelectField label="Copied to" options={bases} bind:value={targets.base} />
    {#key target.base}<ExportButton target={target.base} />{/key}
  {:else if all}
    <EmptyState
      title="This browser has no linkage yet."
      hint="A transfer records it, and a backup brings it from another browser."
    />
  {:else if !error}
    <Loading text="Reading the linkage" />
  {/if}
</section>

{#if all}<Withdrawals linked={target} />{/if}

{#if target}
  <MoveLinkage {target} onmoved={(base) => refresh().then(() => (targets.base = base))} />
{/if}
