<script lang="ts">
  import type { UnresolvedPolicy } from '$lib/engine/recipe/recipe';

  const CHOICES: Array<{ value: UnresolvedPolicy; label: string; hint: string }> = [
    { value: 'hold', label: 'Hold back', hint: 'Leave out their resources, and whatever depends on those.' },
    { value: 'unlink', label: 'Unlink', hint: 'Write the resources without them. The display text stays.' },
    {
      value: 'trust',
      label: 'Trust the ids',
      hint: 'Keep them where the target has that id. Only if you know that Patient/12 there is the same patient.',
    },
  ];

  interface Props {
    policy: UnresolvedPolicy;
    /** A download has no target to check an id on. */
    canTrust: boolean;
    onchange(policy: UnresolvedPolicy): void;
  }

  const { policy, canTrust, onchange }: Props = $props();
  const choices = $derived(CHOICES.filter(({ value }) => canTrust || value !== 'trust'));
</script>

<fieldset class="panel choices stack tight">
  <legend>References that do not resolve</legend>
  {#each choices as { value, label, hint } (value)}
    <p>
      <label>
        <input type="radio" name="gap-policy" checked={value === policy} onchange={() => onchange(value)} />
        {label}
      </label>
      <span class="hint">{hint}</span>
    </p>
  {/each}
</fieldset>
