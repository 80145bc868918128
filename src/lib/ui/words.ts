// Counts, sizes and lists as text.
import { countOf, formatCount } from '$lib/fhir/wording';

export { countOf, formatCount };

export type Tone = 'plain' | 'good' | 'warn' | 'bad';

export type Count = { label: string; count: number; isAlwaysShown?: boolean; isProblem?: boolean };

/** Picks the texts out of a list such as `[count > 0 && 'text']`. */
export function isText(words: unknown): words is string {
  return typeof words === 'string' && words !== '';
}

export function countCopies(count: number): string {
  return `${formatCount(count)} ${count === 1 ? 'copy' : 'copies'}`;
}

export function sumByType(counts: Array<[type: string, count: number]> = []): number {
  return counts.reduce((sum, [, count]) => sum + count, 0);
}

/** Such as `2 Patient, 1 Organization`. */
export function describeByType(counts: Array<[type: string, count: number]>): string {
  return counts.map(([type, count]) => `${formatCount(count)} ${type}`).join(', ');
}

export function describeFiles(names: string[], most = 3): string {
  const rest = names.length - most;
  return names.slice(0, most).join(', ') + (rest > 0 ? ` and ${countOf(rest, 'more file')}` : '');
}

export function formatSize(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} KB` : `${formatCount(Math.round(bytes / 1e5) / 10)} MB`;
}

export function formatRate(perSecond: number): string {
  return formatCount(perSecond < 10 ? Number(perSecond.toPrecision(2)) : Math.round(perSecond));
}
