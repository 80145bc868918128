<script lang="ts">
  import { countOf } from '../words';

  interface Props {
    base: string;
    /** How many wait for an answer. */
    links?: number;
    isOwn?: boolean;
    onchange(isOwn: boolean): void;
  }

  const { base, links, isOwn, onchange }: Props = $props();
</script>

<fieldset class="panel choices stack tight">
  <legend>Links to {base}</legend>
  {#if links}
    <p>
      The files hold resources under the ids in {countOf(links, 'link')} to that server. Until you say whether they
      are the same ones, what has those links is held back.
    </p>
  {/if}
  <p>
    <label>
      <input type="radio" name="base {base}" checked={isOwn === true} onchange={() => onchange(true)} />
      These files come from that server
    </label>
    <span class="hint">The links will lead to the copies.</span>
  </p>
  <p>
    <label>
      <input type="radio" name="base {base}" checked={isOwn === false} onchange={() => onchange(false)} />
      Keep the links
    </label>
    <span class="hint">They go on leading to that server.</span>
  </p>
</fieldset>
