import type { KnownSource } from '$lib/services/look-up/choices';
import type { List } from '$lib/services/look-up/list/read';
import type { Scope } from '$lib/services/look-up/meanings';
import { describeFiles } from '../words';

export interface ListValue {
  text: string;
  /** It takes the place of the text. */
  file?: File;
  column: string;
}

export const EMPTY_LIST: ListValue = { text: '', column: '' };

/** `pick` is one of `OTHER_SOURCES` or a known source's `pickOf`, and absent until the user has chosen. */
export interface SourceValue {
  pick?: string;
  base: string;
  dataSet: string;
}

export const OTHER_SOURCES = { none: 'Not chosen', server: 'Another server…', files: 'Another data set…' };

export function listOf({ text, file, column }: ListValue): List {
  return { content: file ?? new Blob([text]), column };
}

export function pickOf({ scope }: KnownSource): string {
  return JSON.stringify(scope);
}

/** Among several sources, none is chosen for the user. */
export function pickIn({ pick }: SourceValue, known: KnownSource[]): string {
  const picks = known.map(pickOf);
  if (pick === undefined) return picks.length === 1 ? (picks[0] as string) : 'none';
  return picks.includes(pick) || pick in OTHER_SOURCES ? pick : 'none';
}

export function scopeOf(value: SourceValue, known: KnownSource[]): Scope | undefined {
  const pick = pickIn(value, known);
  if (pick === 'server') return { kind: 'server', base: value.base };
  if (pick === 'files') return { kind: 'files', dataSet: value.dataSet };
  return known.find((source) => pickOf(source) === pick)?.scope;
}

export function describeKnown({ scope, files, createdAt }: KnownSource): string {
  if (scope.kind === 'server') return scope.base;
  return files
    ? `${describeFiles(files)} (${new Date(createdAt).toLocaleString()})`
    : `Data set ${scope.dataSet}`;
}
