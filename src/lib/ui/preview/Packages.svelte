<script lang="ts">
  import { describePackage, hasExamplesLeftOut } from '$lib/engine/job/preview-words';
  import { nameOfPackage, type PackageFacts } from '$lib/engine/sources/source';
  import { findRevising } from '../form/revising';

  const { packages }: { packages: PackageFacts[] } = $props();
  const revise = findRevising();
</script>

<section class="note stack tight" aria-label="Packages">
  {#each packages as one (nameOfPackage(one))}<p>{describePackage(one)}</p>{/each}
  {#if revise && hasExamplesLeftOut(packages)}
    <div>
      <button type="button" class="small" onclick={() => revise(() => ({ withExamples: true }))}>
        Include the examples
      </button>
    </div>
  {/if}
</section>
