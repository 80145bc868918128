<script lang="ts">
  import LookUp from '$lib/ui/look-up/LookUp.svelte';
  import TraceBack from '$lib/ui/look-up/TraceBack.svelte';
  import PageTitle from '$lib/ui/shell/PageTitle.svelte';
</script>

<PageTitle name="Trace back" />
<TraceBack />
<LookUp />
