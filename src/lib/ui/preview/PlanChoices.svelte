<script lang="ts">
  import type { Job } from '../../store/records';
  import type { JobWatch } from '../job/job-watch.svelte';
  import CheckField from '../parts/CheckField.svelte';
  import { countOf } from '../words';
  import DataSetOffer from './DataSetOffer.svelte';
  import GapChoice from './GapChoice.svelte';

  const { watch, job }: { watch: JobWatch; job: Job } = $props();
  const { withGaps = 0, takenIds } = $derived(job.preview ?? { withGaps: 0, takenIds: 0 });
</script>

{#if job.state === 'planned' && job.relatedDataSet}
  <DataSetOffer onjoin={() => watch.act((engine, id) => engine.joinDataSet(id), 'collecting')} />
{/if}
{#if withGaps > 0 || job.options.gapPolicy !== 'hold'}
  <GapChoice
    canTrust={!job.download}
    policy={job.options.gapPolicy}
    onchange={(policy) => watch.act((engine, id) => engine.choose(id, policy), 'collecting')}
  />
{/if}
{#if takenIds}
  <CheckField
    label="Overwrite the {countOf(takenIds, 'resource')} that the target holds under these ids"
    hint="Whatever refers to those on the target will then refer to yours. Otherwise yours are left out, with all that depends on them."
    checked={job.options.overwrites ?? false}
    onchange={(overwrites) =>
      watch.act((engine, id) => engine.allowOverwriting(id, overwrites), 'collecting')}
  />
{/if}
