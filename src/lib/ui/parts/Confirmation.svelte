<script lang="ts">
  import type { Snippet } from 'svelte';
  import { singleClick } from './browser';

  interface Props {
    question: string;
    label: string;
    isBusy: boolean;
    children: Snippet;
    onconfirm(): void;
    onkeep(): void;
  }

  const { question, label, isBusy, children, onconfirm, onkeep }: Props = $props();
</script>

<div class="stack panel bad" role="group" aria-label={question} tabindex="-1" {@attach (box) => box.focus()}>
  <strong>{question}</strong>
  {@render children()}
  <div class="row">
    <button class="danger" disabled={isBusy} onclick={singleClick(onconfirm)}>{label}</button>
    <button disabled={isBusy} onclick={onkeep}>Keep it</button>
  </div>
</div>
