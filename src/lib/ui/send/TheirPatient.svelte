<script lang="ts">
  import type { Snippet } from 'svelte';
  import { Latest } from '../parts/calls.svelte';
  import Loading from '../parts/Loading.svelte';
  import PlainError from '../sign-in/PlainError.svelte';
  import PatientFacts from './PatientFacts.svelte';

  /** `children` are offered only to one who can see whom they are about. */
  type Props = { base: string; name: string; reference: string; children: Snippet };

  const { base, name, reference, children }: Props = $props();
  const patient = new Latest((engine) => engine.readPatient('target', base, reference));
</script>

<div class="panel warn stack tight" role="group" aria-label="The patient at {name}">
  <p class="caption">At {name}</p>
  {#if patient.value}
    <PatientFacts resource={patient.value} />
    <div>{@render children()}</div>
  {:else if patient.isPending}
    <Loading text="Reading who that is" />
  {:else}
    <PlainError text="Ferry could not read who that is." cause={patient.error} />
  {/if}
</div>
