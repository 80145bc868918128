<script lang="ts">
  /** `subject` tells a screen reader which row the button is in. */
  type Props = { verb?: string; subject: string; isOn?: boolean; onclick(): void };

  const { verb = 'Remove', subject, isOn, onclick }: Props = $props();
</script>

<button type="button" class="small" class:primary={isOn} aria-label="{verb} {subject}" {onclick}>
  {verb}
</button>
