<script lang="ts">
  import { textIn } from '$lib/fhir/json';
  import type { Resource } from '$lib/fhir/resource';
  import { detailsOf, whoIs } from '$lib/fhir/who';

  const { resource }: { resource: Resource } = $props();
  const who = $derived(whoIs(resource));
</script>

<div data-patient>
  <p class="lead"><strong>{who.name ?? 'A patient without a name'}</strong></p>
  <p>{[...detailsOf(who), textIn(resource.gender) ?? []].flat().join(' · ')}</p>
</div>
