<script lang="ts">
  import type { JobProps } from '../job/job-watch.svelte';
  import CheckField from '../parts/CheckField.svelte';
  import JobList from '../problems/JobList.svelte';
  import { countCopies, formatCount } from '../words';
  import ReferrerChoice from './ReferrerChoice.svelte';

  const { watch, job }: JobProps = $props();
  const { count = 0, copies = 0, deletions = 0, doubt } = $derived({ ...job.preview?.departures });
  const { sync = false } = $derived(watch.choices);
  const isPlanned = $derived(job.state === 'planned');
</script>

{#if job.preview && (count > 0 || sync)}
  <div class="panel stack tight" class:bad={deletions > 0} role="group" aria-label="Deletions">
    {#if count > 0}
      <p>
        <strong>
          This recipe made {countCopies(copies)} in earlier runs. For {formatCount(count)} of them, the original
          is deleted or no longer selected.
        </strong>
        {#if deletions > 0}
          This sync deletes {formatCount(deletions)}, unless one is edited or referred to by then.
        {:else}
          Nothing is deleted.
        {/if}
      </p>
    {:else}
      <p><strong>This sync {doubt ? 'deletes nothing' : 'has nothing to delete'}.</strong></p>
    {/if}
    {#if doubt}<p class="note warn">{doubt}</p>{/if}
    {#if isPlanned}
      <JobList {job} kind="deletion" />
      <JobList {job} kind="departed" mostOpen={sync ? Infinity : 0} />
    {/if}
    <CheckField
      label="Delete the copies of what has left"
      hint="Never what was edited on the target, is still referred to, is the target's own, or is wanted by another recipe."
      value={sync}
      onchange={(sync) => watch.decide({ sync })}
    />
    {#if deletions > 0}<ReferrerChoice {watch} {job} />{/if}
  </div>
{/if}
