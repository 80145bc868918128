import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { isObject, printJson, type Json, type JsonObject } from './json';

const encoder = new TextEncoder();

export function digestOf(text: string): string {
  return bytesToHex(sha256(encoder.encode(text)));
}

/** The same for the same content, in whatever order its keys stand. */
export function digestOfContent(value: Json): string {
  return digestOf(printJson(withSortedKeys(value)));
}

function withSortedKeys(value: Json): Json {
  if (Array.isArray(value)) return value.map(withSortedKeys);
  if (!isObject(value)) return value;
  const sorted: JsonObject = {};
  // The prefix keeps a key named __proto__ an ordinary one.
  for (const key of Object.keys(value).sort()) sorted[`.${key}`] = withSortedKeys(value[key] ?? null);
  return sorted;
}
