<!-- A message, in which backticks stand around what the user may type. -->
<script lang="ts">
  const { text }: { text: string } = $props();
</script>

{#each text.split(/`([^`]+)`/) as part, place (place)}{#if place % 2}<code>
      {part}
    </code>{:else}{part}{/if}{/each}
