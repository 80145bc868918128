<script lang="ts">
  const { answer }: { answer: string } = $props();

  /** A very long answer is stored cut off, and then it is no longer JSON. */
  function indent(json: string): string {
    try {
      return JSON.stringify(JSON.parse(json), null, 2);
    } catch {
      return json;
    }
  }
</script>

<details>
  <summary class="hint">The target's OperationOutcome</summary>
  <pre class="excerpt" style:margin="0.25rem 0 0.5rem">{indent(answer)}</pre>
</details>
