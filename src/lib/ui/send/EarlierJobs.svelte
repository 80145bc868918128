<script lang="ts">
  import { resolve } from '$app/paths';
  import type { Destination } from '$lib/auth/destinations';
  import { hasEnded, hasWritten, type Job } from '$lib/engine/job/job';
  import { Latest } from '../parts/calls.svelte';
  import { patientOf } from './boxes';

  const MOST_ENDED = 3;

  const { source, patient, destinations }: { source: string; patient: string; destinations: Destination[] } =
    $props();
  const all = new Latest((engine) => engine.jobs());
  const nameOf = (job: Job): string | undefined => destinations.find(({ base }) => base === job.target)?.name;
  const timeOf = ({ createdAt }: Job): string =>
    new Date(createdAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  const jobs = $derived(
    (all.value ?? []).filter((job) => job.recipe.source.url === source && nameOf(job) && patientOf(job)),
  );
  const own = $derived(jobs.filter((job) => patientOf(job) === patient));
  const ended = $derived(
    own.filter((job) => hasEnded(job) && hasWritten(job) && !job.undo).slice(0, MOST_ENDED),
  );
  const others = $derived(
    jobs.filter((job) => !own.includes(job) && job.state === 'paused' && job.step === 'write'),
  );
</script>

{#each own.filter((job) => !hasEnded(job)) as job (job.id)}
  <p class="note warn">
    Sending to {nameOf(job)} was begun on {timeOf(job)}, and has not finished.
    <a href={resolve(`/send/?job=${job.id}`)}>Go on with it</a>
  </p>
{/each}
{#each others as job (job.id)}
  <p class="note warn">
    Another patient's record, begun on {timeOf(job)}, has not all reached {nameOf(job)}. Launch Ferry from
    that patient's chart to finish it.
  </p>
{/each}
{#if ended.length > 0}
  <div class="note">
    {#each ended as job (job.id)}
      <p>
        Sent{job.state === 'done' ? '' : ' in part'} to {nameOf(job)} on {timeOf(job)}.
        <a href={resolve(`/send/?job=${job.id}`)}>See what arrived</a>
      </p>
    {/each}
  </div>
{/if}
