<script lang="ts">
  import { goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import { hasEnded } from '$lib/engine/job/job';
  import type { JobProps } from '../job/job-watch.svelte';
  import { hasStarted, progressOfWriting } from '../job/progress';
  import { singleClick } from '../parts/browser';
  import PlainError from '../sign-in/PlainError.svelte';
  import { countOf, formatCount } from '../words';
  import { DestinationSignIn, type NamedServer } from './destination-sign-in.svelte';
  import Questions from './Questions.svelte';
  import SendRecord from './SendRecord.svelte';

  type Props = JobProps & { destination: NamedServer; isPatientShown: boolean; pressed: string | undefined };

  let { watch, job, destination, isPatientShown, pressed = $bindable() }: Props = $props();
  const { name } = $derived(destination);
  const { done, total } = $derived(progressOfWriting(job));
  const cause = $derived(watch.error ?? job.error);
  const soFar = $derived(
    hasStarted(job) ? `${name} may have only a part of the record.` : 'Nothing has been sent.',
  );
  const signIn = new DestinationSignIn();

  function resume(): void {
    pressed = job.id;
    void watch.act((engine, id) => engine.resume(id), job.step === 'write' ? 'running' : 'collecting');
  }

  /** A job that has begun to write stays on show, as the record of what it wrote. */
  async function stop(): Promise<void> {
    pressed = undefined;
    if (hasStarted(job)) return watch.act((engine, id) => engine.cancel(id));
    await watch.act(async (engine, id) => {
      await (job.state === 'planned' ? engine.discard(id) : engine.cancel(id));
      await engine.whenIdle(id);
    });
    // The user may have left the page meanwhile.
    if (page.route.id === '/send') await goto(resolve('/send/'), { replaceState: true, keepFocus: true });
  }
</script>

{#if job.state === 'planned'}
  {#if watch.error}<PlainError text="That did not work. {soFar}" cause={watch.error} />{/if}
  {#if isPatientShown}
    {#key JSON.stringify(job.preview)}<Questions {watch} {job} {name} bind:pressed onstop={stop} />{/key}
  {/if}
{:else if hasEnded(job) && job.step === 'write'}
  <SendRecord {watch} {job} {destination} />
{:else if hasEnded(job)}
  {@const which = cause?.includes(job.target) ? `send to ${name}` : 'prepare the record'}
  {#if job.state === 'failed'}
    <PlainError
      text="Ferry could not {which}. {soFar} Try again, and ask your IT support if this goes on."
      {cause}
    />
  {:else}
    <p>{soFar}</p>
  {/if}
  <p><a href={resolve('/send/')}>Back to the choices</a></p>
{:else}
  {#if job.state !== 'paused'}
    <div class="stack tight">
      <p role="status">
        <strong>{hasStarted(job) ? `Sending to ${name}` : 'Reading and checking the record'}…</strong>
      </p>
      {#if hasStarted(job) && total > 0}
        <progress aria-label="Progress" max={total} value={done}></progress>
        <p class="hint">{formatCount(done)} of {countOf(total, 'item')}. Keep this page open.</p>
      {:else}
        <progress aria-label="Progress"></progress>
      {/if}
      {#if job.waitsUntil}<p class="note warn">
          A server is busy or does not answer. Ferry keeps trying.
        </p>{/if}
    </div>
  {:else if job.signIn === 'target'}
    <p class="note warn" role="alert">{name} needs you to sign in. {soFar}</p>
  {:else if job.signIn}
    <PlainError
      text="Your sign-in to the EHR has ended. {soFar} Launch Ferry again from this patient's chart, and it offers to go on."
      {cause}
    />
  {:else}
    <PlainError
      text="Sending was interrupted. {soFar} Press Resume to go on: nothing is sent twice."
      {cause}
    />
  {/if}
  <div class="row">
    {#if job.signIn === 'target'}
      <button class="primary" onclick={async () => (await signIn.run(destination)) && resume()}>
        Sign in to {name}
      </button>
    {:else if job.state === 'paused'}
      <button class="primary" disabled={watch.isActing} onclick={singleClick(resume)}>Resume</button>
    {/if}
    <button disabled={watch.isActing} onclick={singleClick(stop)}>Stop</button>
    <span class="hint" role="status">{signIn.status}</span>
  </div>
  {#if signIn.failure}<PlainError {...signIn.failure} />{/if}
{/if}
