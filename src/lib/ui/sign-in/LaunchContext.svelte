<script lang="ts" module>
  import { TabMemory } from '$lib/auth/tab-memory.svelte';
  import type { Role } from '$lib/client/request';
  import { BLANK_FORM, NO_PATIENTS, type FieldsProps, type FormValues } from '../form/values';

  /** The two ends of the transfer, as they were when the EHR last had that role. */
  const putAside = new TabMemory<Partial<Record<Role, Partial<FormValues>>>>({});
</script>

<script lang="ts">
  import { patientInContext } from '$lib/auth/keyring.svelte';
  import { lastLaunch, switchLaunchRole } from '$lib/auth/sign-in';
  import { baseIn } from '$lib/client/connect';
  import { messageOf } from '$lib/client/errors';
  import { recordLine } from '$lib/fhir/search';
  import { callEngine } from '../bridge';
  import WaitingJobs from './WaitingJobs.svelte';

  const { values, onchange }: FieldsProps = $props();
  let launch = $state.raw(lastLaunch.load());
  const source = $derived(baseIn(values.source));
  const patient = $derived(patientInContext(source));
  const shown = $derived(launch && baseIn(values[launch.role]) === launch.base ? launch : undefined);

  function switchRole(): void {
    if (!launch) return;
    putAside.value = { ...putAside.value, [launch.role]: endsOf(values) };
    launch = switchLaunchRole(launch);
    const { role, base } = launch;
    const inContext = role === 'source' ? patientInContext(base) : undefined;
    const afresh = { ...endsOf(BLANK_FORM), [role]: base, query: inContext ? recordLine(inContext) : '' };
    onchange(putAside.value[role] ?? afresh);
  }

  function endsOf(form: FormValues): Partial<FormValues> {
    const fields = ['source', 'query', ...Object.keys(NO_PATIENTS), 'files', 'target', 'download'];
    return Object.fromEntries(fields.map((field) => [field, form[field as keyof FormValues]]));
  }
</script>

{#if shown || patient}
  <section class="note stack tight" aria-label="Launch context">
    {#if source && patient}
      {@const address = `Patient/${patient}`}
      {@const line = recordLine(patient)}
      {@const lacksTarget = values.target.trim() === '' && !values.download}
      <div class="row spread">
        <p>
          Patient in context:
          {#await callEngine((engine) => engine.summariseResource(source, address))}
            {address}
          {:then summary}
            {#if summary}<strong>{summary.title}</strong>{/if}
            <span class="hint">
              {summary
                ? [...summary.details, address].join(' · ')
                : `${address}, which the source does not have`}
            </span>
          {:catch error}
            {address} <span class="hint">could not be read. {messageOf(error)}</span>
          {/await}
        </p>
        {#if values.query.trim() === line && values.files.length === 0}
          <span>
            The form is set to copy this patient's record.{lacksTarget ? ' It needs only a target.' : ''}
          </span>
        {:else}
          <button type="button" class="small" onclick={() => onchange({ query: line, files: [] })}>
            Copy this patient's record
          </button>
        {/if}
      </div>
    {/if}
    {#if shown}
      <WaitingJobs launch={shown} {patient} />
      <div class="row spread">
        <span class="hint">Launched from {shown.base}, which is the {shown.role}.</span>
        <button type="button" class="small" onclick={switchRole}>
          Make the EHR the {shown.role === 'source' ? 'target' : 'source'} instead
        </button>
      </div>
    {/if}
  </section>
{/if}
