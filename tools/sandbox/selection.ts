import { isTypeName } from './json';
import { Refusal } from './outcome';
import type { LiveVersion } from './store';

/** What `_type` and `_since` ask of an operation. */
export interface Selection {
  /** Empty for every type. */
  types: string[];
  /** In milliseconds. */
  since: number;
}

const INSTANT = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/;

export function parseSelection(parameters: URLSearchParams): Selection {
  const types = parameters.getAll('_type').flatMap((text) => text.split(','));
  const odd = types.find((type): boolean => !isTypeName(type));
  if (odd !== undefined) throw new Refusal(400, `_type takes resource types, not "${odd}".`);
  return { types, since: parseSince(parameters.get('_since')) };
}

function parseSince(text: string | null): number {
  if (text === null) return -Infinity;
  const time = INSTANT.test(text) ? Date.parse(text) : NaN;
  if (Number.isNaN(time))
    throw new Refusal(400, `_since takes an instant, such as 2024-01-31T10:00:00Z, not "${text}".`);
  return time;
}

export function isSelected({ types, since }: Selection, { resource, lastUpdated }: LiveVersion): boolean {
  return (types.length === 0 || types.includes(resource.resourceType)) && Date.parse(lastUpdated) > since;
}
