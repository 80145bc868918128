<script lang="ts">
  import { keyring } from '$lib/auth/keyring.svelte';
  import { tokenOf } from '$lib/client/credentials';
  import { hasEnded, hasOtherFiles } from '$lib/engine/job/job';
  import { sourceShortfalls, targetShortfalls } from '$lib/engine/job/shortfalls';
  import { forgetTickedNames } from '../leave-out/ticks.svelte';
  import Prose from '../parts/Prose.svelte';
  import Step from '../parts/Step.svelte';
  import PreviewStep from '../preview/PreviewStep.svelte';
  import WithdrawalPreview from '../preview/WithdrawalPreview.svelte';
  import SignInPrompt from '../sign-in/SignInPrompt.svelte';
  import { describeFiles, formatSize } from '../words';
  import { describeState } from './state';
  import type { JobProps } from './job-watch.svelte';
  import JobFacts from './JobFacts.svelte';
  import { hasStarted } from './progress';
  import RunStep from './RunStep.svelte';
  import ToCommand from './ToCommand.svelte';
  import WithdrawalStep from './WithdrawalStep.svelte';

  type Props = JobProps & { reopenedFolders: string[] };

  /** In pixels, below the summary, so that the user sees that more follows. */
  const SPARE_ROOM = 48;
  const SCROLL_MARGIN = 8;

  const { watch, job, isOutdated, onagain, onfull, reopenedFolders }: Props = $props();
  const { state, shortage } = $derived(job);
  const { source, withdraw } = $derived(job.recipe);
  const error = $derived(watch.error ?? job.error);
  const step = $derived(hasStarted(job) ? (watch.isOpen ? 'Run' : 'Result') : 'Preview');
  const Body = $derived.by(() => {
    if (step === 'Preview') return withdraw ? WithdrawalPreview : PreviewStep;
    return withdraw ? WithdrawalStep : RunStep;
  });
  /** The end of a run is no reason to move the page under someone who is reading it. */
  const scrollCue = $derived(`${job.id} ${hasStarted(job)} ${state === 'planned'}`);

  $effect(() => {
    if (hasEnded(job)) forgetTickedNames();
  });

  let section: HTMLElement;
  $effect(() => {
    void scrollCue;
    const focused = document.activeElement;
    if (!(section.contains(focused) && focused?.matches('input'))) bringIntoView();
  });
  $effect(() => {
    void state;
    const focused = document.activeElement;
    // The button that was pressed has been disabled or replaced, or the field has been folded away.
    if (focused === document.body || focused?.matches(':disabled, .folded *'))
      section.focus({ preventScroll: true });
  });

  /** Shows the next step, with as much of what is above it as fits. */
  function bringIntoView(): void {
    const summary = section.querySelector('[aria-label=Summary]');
    const end = (summary ?? section).getBoundingClientRect().bottom + scrollY + SPARE_ROOM;
    const start = section.getBoundingClientRect().top + scrollY - SCROLL_MARGIN;
    if (end <= innerHeight || (!summary && start < innerHeight / 4)) scrollTo({ top: 0 });
    else scrollTo({ top: summary ? Math.max(start, end - innerHeight) : start });
  }

  // What the granted scopes do not cover.
  const ofSource = $derived(state === 'collecting' ? [] : sourceShortfalls(job));
  const targetScopes = $derived(tokenOf(keyring.get('target', job.target))?.scopes);
  const ofTarget = $derived(state === 'planned' && targetScopes ? targetShortfalls(job, targetScopes) : []);
  const shortfalls = $derived(new Set([...ofSource, ...ofTarget]));
  const lacksSignIn = $derived(watch.missingSignIn !== undefined || shortfalls.size > 0);
  const badge = $derived(describeState(job, { isOutdated, lacksSignIn }));
</script>

<section
  class="card stack"
  data-job-state={state}
  data-verify={job.verification?.result}
  tabindex="-1"
  bind:this={section}
>
  <div class="row spread">
    <div class="line steps">
      {#each ['Preview', 'Run', 'Result'] as name, place (name)}
        {#if place > 0}<span></span>{/if}
        <Step {name} isCurrent={name === step} />
      {/each}
    </div>
    <div role="status"><span class="chip nowrap {badge.tone}">{badge.label}</span></div>
  </div>
  <JobFacts {job} />
  {#if error}<p class="alert" role="alert"><Prose text={error} /></p>
    <ToCommand {error} />{/if}
  {#if state === 'paused' && job.signIn}
    <SignInPrompt {job} role={job.signIn} onsignedin={() => watch.act((engine, id) => engine.resume(id))} />
  {/if}
  {#if state === 'paused' && shortage && !shortage.isAccepted}
    <div class="alert" role="alert">
      <p>
        <strong>This job will probably not fit in the browser's storage.</strong>
        It needs about {formatSize(shortage.needed)}, and the browser offers {formatSize(shortage.free)}.
        {#if shortage.free > 0 && shortage.free % 2 ** 30 === 0}Some browsers state that round figure whatever
          they have, so there may be more room.{/if}
      </p>
      <p>
        Free some disk space, cancel unfinished jobs or leave a private window. Or copy it in parts: {source.files
          ? 'a few files at a time, under one data set name'
          : 'by type, date or patient'}. It is an estimate, and Resume goes on regardless. If storage then
        runs out while collecting, the job stops and nothing has been written.
      </p>
    </div>
  {/if}
  {#if shortfalls.size > 0}
    <div class="alert" role="alert">
      <p><strong>The granted scopes will not do for all of this job.</strong></p>
      {#each shortfalls as line (line)}<p>{line}</p>{/each}
      <p class="hint">
        Press Change, sign in again and grant more{ofSource.length > 0 ? ', then press Preview again' : ''}.
        The server's administrator may have to allow it. To ask for other types, sign out and name them under
        Scopes.
      </p>
    </div>
  {/if}
  {#key job.id}
    {#if state === 'planned' && hasOtherFiles(job)}
      {#await import('../preview/OtherFiles.svelte') then { default: OtherFiles }}<OtherFiles {job} />{/await}
    {/if}
    {#if state === 'planned' && reopenedFolders.length > 0}
      <p class="note" role="status">
        The browser has opened {describeFiles(reopenedFolders)} again, and then hides files with some names, such
        as 10:30.json. If you have added such a file, drop the folder anew and press Preview.
      </p>
    {/if}
    <Body {watch} {job} {isOutdated} {onagain} {onfull} />
  {/key}
</section>

<style>
  .steps {
    gap: min(var(--space-3), 1.5vw);
  }

  .steps > span {
    width: min(2rem, 2vw);
    border-top: 1px solid var(--edge);
  }
</style>
