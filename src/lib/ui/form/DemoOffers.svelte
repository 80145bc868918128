<script lang="ts">
  import { loadConfig } from '$lib/auth/connections';
  import { lastLaunch } from '$lib/auth/sign-in';
  import { objectIn, textIn } from '$lib/fhir/json';
  import type { FieldsProps, FormValues } from './values';

  type Props = Pick<FieldsProps, 'onchange'> & { onpreview(): void };

  const { onchange }: Props = $props();
  const isLaunched = lastLaunch.load()?.role === 'source';

  /** What the host offers in its config.json: a transfer, a page to launch Ferry from, and a target that wants a sign-in. */
  async function loadDemo(): Promise<{ form?: Partial<FormValues>; ehr?: string; secureTarget?: string }> {
    const demo = objectIn(objectIn(await loadConfig()).demo);
    const [source, query, target] = [demo.source, demo.query, demo.target].map(textIn);
    const limit = typeof demo.limit === 'number' ? String(demo.limit) : '';
    const links = { ehr: textIn(demo.ehr), secureTarget: textIn(demo.secureTarget) };
    if (!source || !query || !target) return links;
    return { ...links, form: { source, query, target, limit, files: [], download: undefined, sync: false } };
  }
</script>

{#await loadDemo() then { form, ehr, secureTarget }}
  <div class="row">
    {#if isLaunched && secureTarget}
      <button type="button" onclick={() => onchange({ target: secureTarget, download: undefined })}>
        Use the demo target
      </button>
    {:else if ehr}
      <!-- eslint-disable-next-line svelte/no-navigation-without-resolve -- The demo EHR is no route of the app. -->
      <a href={ehr} target="_top" data-sveltekit-reload>Launch from a demo EHR</a>
    {/if}
    {#if form}<button type="button" onclick={() => onchange(form)}>Fill in a demo transfer</button>{/if}
  </div>
{/await}
