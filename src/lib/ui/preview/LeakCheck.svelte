<script lang="ts">
  import type { LeakCheck } from '$lib/engine/job/facts';
  import { describeLeakCheck, LEAK_NAMES, LEAK_OUTCOMES } from '$lib/engine/job/deidentification-words';
  import { LEAK_KINDS, type LeakKind } from '$lib/engine/recipe/recipe';
  import type { JobProps } from '../job/job-watch.svelte';
  import CheckField from '../parts/CheckField.svelte';
  import Scroller from '../parts/Scroller.svelte';
  import { formatCount } from '../words';

  const { watch, check }: Pick<JobProps, 'watch'> & { check: LeakCheck } = $props();
  const { findings } = $derived(check);
  const { allowLeaks = [] } = $derived(watch.choices);
  const open = $derived(
    LEAK_KINDS.filter((kind) => findings.some((one) => one.kind === kind && one.outcome !== 'taken-out')),
  );

  function allow(kind: LeakKind, isAllowed: boolean): void {
    const kinds = LEAK_KINDS.filter((one) => (one === kind ? isAllowed : allowLeaks.includes(one)));
    void watch.decide({ allowLeaks: kinds });
  }
</script>

<div class="stack tight" role="group" aria-label="Leak check">
  <p class={{ 'toned warn': open.length > 0 || check.patients === 0 }}>{describeLeakCheck(check)}</p>
  {#if findings.length > 0}
    <Scroller height="16rem">
      <table class="figures smaller">
        <thead>
          <tr><th scope="col">Found in</th><th scope="col">What</th><th scope="col">Resources</th></tr>
        </thead>
        <tbody>
          {#each findings as { path, kind, outcome, count }, index (index)}
            <tr>
              <th scope="row"><code>{path}</code></th>
              <td>{LEAK_NAMES[kind]}</td>
              <td>{formatCount(count)} {LEAK_OUTCOMES[outcome]}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    </Scroller>
  {/if}
  {#each open as kind (kind)}
    <CheckField
      label="Let {LEAK_NAMES[kind]} through"
      hint="Only if your rules are meant to keep the patients' real {LEAK_NAMES[
        kind
      ]}. Otherwise add a rule for the paths above, and choose the file again."
      value={allowLeaks.includes(kind)}
      onchange={(isAllowed) => allow(kind, isAllowed)}
    />
  {/each}
</div>

<style>
  table {
    max-width: 46rem;
  }

  th,
  td {
    padding: 0.2rem var(--space-2) 0.2rem 0;
    vertical-align: baseline;
  }

  tbody th {
    font-weight: 400;
    overflow-wrap: anywhere;
  }
</style>
