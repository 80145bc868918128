<script lang="ts">
  import type { Snippet } from 'svelte';
  import { baseIn } from '$lib/client/connect';
  import { FORMAT_NAMES } from '$lib/engine/recipe/recipe';
  import { RELEASES } from '$lib/fhir/resource';
  import { listFew } from '$lib/fhir/wording';
  import CohortFields from '../choose/CohortFields.svelte';
  import SourceFields from '../choose/SourceFields.svelte';
  import CheckField from '../parts/CheckField.svelte';
  import ChoiceField from '../parts/ChoiceField.svelte';
  import { fieldsOf } from '../parts/field';
  import Step from '../parts/Step.svelte';
  import TextField from '../parts/TextField.svelte';
  import Connection from '../sign-in/Connection.svelte';
  import LaunchContext from '../sign-in/LaunchContext.svelte';
  import DeidentifyField from './DeidentifyField.svelte';
  import DemoOffers from './DemoOffers.svelte';
  import type { JobFiles } from './file-set';
  import FilePicker from './FilePicker.svelte';
  import OptionFields from './OptionFields.svelte';
  import type { Origin } from './recipes';
  import ReferrerField from './ReferrerField.svelte';
  import { DEFAULT_ZIP, NO_PATIENTS, type FieldsProps, type FormValues } from './values';

  const LAYOUTS = { post: 'POST bundles', put: 'PUT bundles', ndjson: 'NDJSON' };
  const LAYOUT_HINTS = {
    post: 'A transaction of shared resources, then one for each patient. The server assigns the ids.',
    put: 'A transaction of shared resources, then one for each patient. Posting them again makes no second copy.',
    ndjson: 'A file for each resource type, as in a bulk export.',
  };

  interface Props extends FieldsProps {
    isBusy: boolean;
    /** The job on show is what the form says, so the next step is the job's. */
    isPreviewed: boolean;
    /** A job has the screen, and the form is one line. */
    isFolded: boolean;
    shown?: JobFiles;
    repeated?: Origin;
    onpreview(): void;
    onunfold(): void;
    /** Beside the Preview button. */
    children: Snippet;
  }

  const {
    values,
    isBusy,
    isPreviewed,
    isFolded,
    shown,
    repeated,
    onchange,
    onpreview,
    onunfold,
    children,
  }: Props = $props();
  let isListing = $state(false);
  let cohortFields = $state<CohortFields>();
  const target = $derived(baseIn(values.target));
  const isSource = $derived(
    target !== undefined && target === baseIn(values.source) && values.files.length === 0,
  );

  /** A demo or a launch that sets the search means that alone. */
  function fillIn(changes: Partial<FormValues>): void {
    onchange(changes.query === undefined ? changes : { ...NO_PATIENTS, withdraw: undefined, ...changes });
  }

  let heading: HTMLElement;

  const line = $derived.by(() => {
    const { name, source, files, download } = values;
    const from = files.length > 0 || !source ? 'files' : source;
    return `${name ? `${name}: from` : 'From'} ${from} to ${download ? 'a download' : values.target}`;
  });
</script>

<form class="stack" onsubmit={(event) => (event.preventDefault(), onpreview())}>
  <!-- Folded fields stay in the page, and open as one takes the focus: scripts fill them in by their labels. -->
  <div class="stack" class:folded={isFolded} onfocusin={onunfold}>
    <div class="row spread">
      <div>
        <h1 tabindex="-1" bind:this={heading}>Copy FHIR data</h1>
        <p class="hint">Each resource arrives exactly once, with its references intact.</p>
      </div>
      <DemoOffers onchange={fillIn} {onpreview} />
    </div>

    {#if values.withdraw}
      <section class="note warn stack tight" aria-label="Withdrawal">
        <div class="row spread">
          <p>
            <strong>This is a withdrawal, and copies nothing.</strong> It deletes the target's copies of
            {listFew(values.withdraw, (id) => `Patient/${id}`)}, and keeps them out of later runs.
          </p>
          <button type="button" class="small" onclick={() => onchange({ withdraw: undefined })}>
            Put it aside
          </button>
        </div>
        <ReferrerField {...fieldsOf(values, onchange)('referrerSearch')} />
      </section>
    {:else}
      <LaunchContext {values} onchange={fillIn} />
    {/if}

    {#if values.erased}
      <section class="note warn stack tight" aria-label="Erased">
        <p>
          That job no longer has these: <strong>{values.erased.join('; ')}</strong>. A job erases them at its
          end if it de-identifies, and loses them with its key.
        </p>
        <CheckField
          label="I have entered them again"
          hint="Until then, the form is neither previewed nor saved. A recipe that you saved beforehand can be opened instead."
          value={false}
          onchange={() => onchange({ erased: undefined })}
        />
      </section>
    {/if}

    <div class="halves">
      <section class="card stack">
        <Step name="From" />
        <SourceFields {values} {onchange} />
        {#if values.files.length === 0 && !values.withdraw}
          <CohortFields {values} {onchange} bind:this={cohortFields} />
        {/if}
        <p class="hint line or">or from files</p>
        <FilePicker
          {values}
          {shown}
          {repeated}
          {onchange}
          onlisting={(is) => (isListing = is)}
          takesAlone={(file) => cohortFields?.takeDropped(file) ?? false}
        />
      </section>
      <section class="card stack">
        <Step name="To" />
        <ChoiceField
          label="Write to"
          choices={{ server: 'A server', download: 'A download' }}
          value={values.download ? 'download' : 'server'}
          onchange={(kind) => onchange({ download: kind === 'download' ? DEFAULT_ZIP : undefined })}
        />
        {#if values.download}
          {@const { download } = values}
          {@const field = fieldsOf(download, (changes) =>
            onchange({ download: { ...download, ...changes } }),
          )}
          <ChoiceField label="The zip holds" choices={LAYOUTS} hints={LAYOUT_HINTS} {...field('layout')} />
          {#if download.layout !== 'ndjson'}
            <ChoiceField label="Format" choices={FORMAT_NAMES} {...field('format')} />
          {/if}
          {#if values.files.length > 0}
            <ChoiceField
              label="FHIR release of the files"
              choices={['From the files', ...RELEASES]}
              value={download.release ?? 'From the files'}
              onchange={(choice) => field('release').onchange(RELEASES.find((one) => one === choice))}
            />
          {/if}
        {:else}
          <TextField
            label="Target server"
            inputmode="url"
            placeholder="https://target.example.org/fhir"
            value={values.target}
            onchange={(typed) => onchange({ target: typed })}
          />
          <Connection role="target" url={values.target} onurl={(typed) => onchange({ target: typed })} />
          <div aria-live="polite">
            {#if isSource}
              <p class="note warn">
                This is also the source. A transfer would leave it with each resource twice.
              </p>
            {/if}
          </div>
        {/if}
      </section>
    </div>

    {#if !values.withdraw || values.deidentify !== 'none'}<DeidentifyField {values} {onchange} />{/if}
    {#if !values.withdraw}<OptionFields {values} {onchange} />{/if}
  </div>

  <div class="row" class:card={isFolded}>
    {#if isFolded}
      <p class="clipped">{line}</p>
      <button type="button" onclick={() => heading.focus()}>Change</button>
    {/if}
    <button class="submit" class:primary={!isPreviewed && !isFolded} disabled={isBusy || isListing}>
      Preview
    </button>
    {#if !isFolded}
      <span class="hint">
        {values.withdraw || (values.sync && !values.download)
          ? 'Lists each deletion, and changes nothing.'
          : 'Shows what would be written, and writes nothing.'}
      </span>
    {/if}
    {@render children()}
  </div>
</form>

<style>
  .halves {
    gap: var(--space-4);
  }

  .submit {
    padding: 0.6rem 1.75rem;
  }

  form {
    position: relative;
  }

  .folded {
    position: absolute;
    width: 100%;
    height: 0;
    overflow: hidden;
  }

  .row.card {
    gap: var(--space-2);
    padding-block: var(--space-2);
  }

  .row.card > p {
    flex: 1 1 14rem;
  }

  .row.card :global(:is(button, .button)) {
    padding: 0.2rem 0.5rem;
    font-size: var(--size-small);
  }

  .row.card > :global(.last) {
    gap: inherit;
    margin-left: 0;
  }

  .or {
    margin-block: calc(-1 * var(--space-1));
  }

  .or::before,
  .or::after {
    flex: 1;
    border-top: 1px solid var(--line);
    content: '';
  }
</style>
