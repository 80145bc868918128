<script lang="ts">
  import { patientInContext } from '$lib/auth/keyring.svelte';
  import { lastLaunch, switchLaunchRole } from '$lib/auth/sign-in';
  import { baseIn } from '$lib/client/connect';
  import type { FieldsProps } from '../form/values';
  import PatientInContext from './PatientInContext.svelte';

  const { values, onchange }: FieldsProps = $props();
  let launch = $state.raw(lastLaunch.load());
  const source = $derived(baseIn(values.source));
  const patient = $derived(patientInContext(source));
  const shown = $derived(launch && baseIn(values[launch.role]) === launch.base ? launch : undefined);

  function switchRole(): void {
    if (!launch) return;
    launch = switchLaunchRole(launch);
    const { role, base } = launch;
    onchange(
      role === 'target'
        ? { target: base, download: undefined, source: '', query: '' }
        : { source: base, target: '', files: [] },
    );
  }
</script>

{#if shown || patient}
  <section class="note stack tight" aria-label="Launch context">
    {#if source && patient}<PatientInContext base={source} {patient} {values} {onchange} />{/if}
    {#if shown}
      <div class="row spread">
        <span class="hint">Launched from {shown.base}, which is the {shown.role}.</span>
        <button type="button" class="small" onclick={switchRole}>
          Make the EHR the {shown.role === 'source' ? 'target' : 'source'} instead
        </button>
      </div>
    {/if}
  </section>
{/if}
