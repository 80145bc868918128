<script lang="ts">
  import { pathOf } from '$lib/fhir/reference';

  const { target, reference, text }: { target: string; reference: string; text?: string } = $props();
</script>

<a href="{target}/{pathOf(reference)}" target="_blank" rel="external noreferrer">{text ?? reference}</a>
