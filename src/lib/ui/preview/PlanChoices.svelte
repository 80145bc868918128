<script lang="ts">
  import type { Contradiction } from '$lib/engine/plan/plan';
  import { deidentificationOf, type Choices } from '$lib/engine/recipe/recipe';
  import type { JobProps } from '../job/job-watch.svelte';
  import CheckField from '../parts/CheckField.svelte';
  import { countOf } from '../words';
  import DataSetOffer from './DataSetOffer.svelte';

  const BASE_ANSWERS = [
    [true, 'These files come from that server', 'The links will lead to the copies.'],
    [false, 'Keep the links', 'They go on leading to that server.'],
  ] as const;
  const POLICIES = [
    ['hold', 'Hold back', 'Leave out their resources, and whatever depends on those.'],
    ['unlink', 'Unlink', 'Write the resources without them. Any display text stays.'],
    [
      'trust',
      'Trust the ids',
      'Keep them where the target has that id. Only if you know that Patient/12 there is the same patient.',
    ],
  ] as const;

  const { watch, job }: JobProps = $props();
  const plan = $derived({ ...job.preview });
  const { withUnresolved, takenIds, otherPatients, contradictions, likelyBases } = $derived(plan);
  const options = $derived(watch.choices);
  const { unresolved, preferredCopies = [], fileBases = {}, joins = [] } = $derived(options);
  const waiting = $derived(new Map(likelyBases));
  const bases = $derived([...new Set([...waiting.keys(), ...Object.keys(fileBases)])].sort());

  const prefer = (place: string): void =>
    decide({ preferredCopies: [...new Set([place, ...preferredCopies])] });
  /** In an order that a choice does not change. */
  const byName = (copies: Contradiction['copies']): Contradiction['copies'] =>
    copies.toSorted((a, b) => a.name.localeCompare(b.name));
  const files = $derived.by(() => {
    const copies = contradictions?.[1] ? byName(contradictions.flatMap((one) => one.copies)) : [];
    return new Map(copies.map(({ file, name }) => [file, name.replace(/(, (entry|line|item) \d+)+$/, '')]));
  });
  /** A download has no target to check an id on. */
  const isServer = $derived(job.target !== '');
  const isDeidentified = $derived(deidentificationOf(job.recipe) !== undefined);
  const policies = $derived(POLICIES.filter(([value]) => (isServer && !isDeidentified) || value !== 'trust'));

  function decide(choices: Partial<Choices>): void {
    void watch.decide(choices);
  }
</script>

{#each (job.state === 'planned' && job.earlierDrops) || [] as drop (drop.dataSet)}
  {@const isJoined = joins.includes(drop.dataSet)}
  {@const toggled = isJoined ? joins.filter((set) => set !== drop.dataSet) : [...joins, drop.dataSet]}
  <DataSetOffer {drop} {isJoined} ontoggle={() => decide({ joins: toggled })} />
{/each}
{#if otherPatients}
  <CheckField
    label="Also copy the linked data of {countOf(otherPatients.count, 'other patient')}"
    hint="This job does not ask for {otherPatients.names}. Unless you tick this, nothing about them is sent."
    value={options.includeOtherPatients ?? false}
    onchange={(includeOtherPatients) => decide({ includeOtherPatients })}
  />
{/if}
{#if contradictions}
  <fieldset class="panel choices stack tight">
    <legend>Copies that contradict each other</legend>
    <p>Nothing shows which is newer. Choose the one to keep.</p>
    {#each contradictions as { name, copies }, index (index)}
      <div role="radiogroup" aria-label={name}>
        <p>{name}</p>
        {#each byName(copies) as copy (copy.place)}
          {@const choose = (): void => prefer(copy.place)}
          {@render radio(`copy ${index}`, copy.name, copy.values, copy === copies[0], choose)}
        {/each}
      </div>
    {/each}
    {#if files.size > 0}
      <div class="row">
        {#each files as [file, name] (file)}
          <button class="small" onclick={() => prefer(file)}>Keep all from {name}</button>
        {/each}
      </div>
    {/if}
  </fieldset>
{/if}
{#each bases as base (base)}
  {@const links = waiting.get(base)}
  <fieldset class="panel choices stack tight">
    <legend>Links to {base}</legend>
    {#if links}
      <p>
        The files hold resources under the ids in {countOf(links, 'link')} to that server. Until you say whether
        they are the same ones, what has those links is held back.
      </p>
    {/if}
    {#each BASE_ANSWERS as [isOwn, label, hint] (label)}
      {@const choose = (): void => decide({ fileBases: { ...fileBases, [base]: isOwn } })}
      {@render radio(`base ${base}`, label, hint, fileBases[base] === isOwn, choose)}
    {/each}
  </fieldset>
{/each}
{#if withUnresolved || unresolved !== 'hold'}
  <fieldset class="panel choices stack tight">
    <legend>References that do not resolve</legend>
    {#each policies as [value, label, hint] (value)}
      {@render radio('unresolved', label, hint, value === unresolved, () => decide({ unresolved: value }))}
    {/each}
    {#if isServer && isDeidentified}
      <p class="hint">
        De-identified data cannot trust the ids: that would send the source's ids to the target.
      </p>
    {/if}
  </fieldset>
{/if}
{#if takenIds}
  <CheckField
    label="Overwrite the {countOf(takenIds, 'resource')} that the target holds under these ids"
    hint="Whatever refers to those on the target will then refer to yours. Otherwise yours are left out, with all that depends on them."
    value={options.overwrite ?? false}
    onchange={(overwrite) => decide({ overwrite })}
  />
{/if}

{#snippet radio(name: string, label: string, hint: string, checked: boolean, onchange: () => void)}
  <p>
    <label><input type="radio" {name} {checked} {onchange} /> {label}</label>
    <span class="hint">{hint}</span>
  </p>
{/snippet}
