<script lang="ts">
  import type { Answer } from '$lib/services/look-up/answer';
  import TargetLink from '../parts/TargetLink.svelte';
  import { ANSWER_STATES } from './states';

  const { answers, target, isBack }: { answers: Answer[]; target: string; isBack: boolean } = $props();
</script>

<table>
  <thead>
    <tr>
      {#each ['Line', ...(isBack ? ['Target', 'Source'] : ['Source', 'Target']), 'State'] as title (title)}
        <th scope="col" class:wide={title === 'Source'}>{title}</th>
      {/each}
    </tr>
  </thead>
  <tbody>
    {#each answers as answer (answer)}
      {@const { label, tone } = ANSWER_STATES[answer.state]}
      {@const meant = isBack ? answer.target : answer.source}
      <tr>
        <td class="hint line">{answer.line}</td>
        <td>
          {answer.asked}
          {#if meant && meant !== answer.asked}<div class="hint">{meant}</div>{/if}
        </td>
        <td class="found">
          {#if isBack}
            {answer.source}
          {:else if answer.target}
            <TargetLink {target} reference={answer.target} />
          {/if}
        </td>
        <td>
          <strong class="toned {tone}">{label}</strong>
          {#if answer.note}<div class="hint">{answer.note}</div>{/if}
        </td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    table-layout: fixed;
    overflow-wrap: anywhere;
  }

  th:first-child {
    width: 5rem;
  }

  .wide {
    width: 42%;
  }

  td {
    vertical-align: baseline;
  }

  @media (width < 40rem) {
    thead {
      display: none;
    }

    tr {
      display: block;
      padding: 0.5rem 0;
      border-bottom: 1px solid var(--line);
    }

    td {
      display: block;
      padding: 0;
      border: 0;
    }

    .line::before {
      content: 'Line ';
    }

    .found:not(:empty)::before {
      content: '→ ';
    }
  }
</style>
