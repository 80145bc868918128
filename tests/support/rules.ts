// Applies rules of de-identification to one resource.
import { createHmac } from 'node:crypto';
import { expect } from 'vitest';
import type { JsonObject } from '../../src/lib/fhir/json';
import { loadDefinitions } from '../../src/lib/fhir/model/definitions';
import type { Release, Resource } from '../../src/lib/fhir/resource';
import { keyedHash } from '../../src/lib/engine/linkage/digests';
import type { Rules } from '../../src/lib/engine/recipe/rules-format';
import { loadDeidentifier, type Context } from '../../src/lib/engine/deidentify/deidentifier';

export type Options = {
  release?: Release;
  isInJob?: boolean;
  context?: Partial<Context>;
  [key: string]: unknown;
};
export type Given = [path: string, method: string, settings?: object];

/** The result, and apart from it the codes of its labels. */
export async function apply(
  resource: object,
  rules: Given[],
  options: Options = {},
): Promise<[JsonObject, unknown[]]> {
  const { release = 'R4', isInJob = false, context, ...rest } = options;
  const fhirPathRules = rules.map(([path, method, settings]) => ({ path, method, ...settings }));
  const setting = { hash: keyedHash(new Uint8Array(32)), now: Date.parse('2030-06-15'), isInJob };
  const definitions = await loadDefinitions(release);
  const deidentifier = await loadDeidentifier({ fhirPathRules, ...rest } as Rules, {
    ...setting,
    definitions,
  });
  const before = JSON.stringify(resource);
  const { meta, ...result } = deidentifier(resource as Resource, {
    daysOf: () => 10,
    ...context,
  }) as Resource;
  expect(JSON.stringify(resource)).toBe(before);
  const labels = (meta as { security: JsonObject[] } | undefined)?.security ?? [];
  return [result, labels.map(({ code }) => code)];
}

export const resultOf = async (...args: Parameters<typeof apply>): Promise<JsonObject> =>
  (await apply(...args))[0];
export const patient = (elements: object): object => ({ resourceType: 'Patient', ...elements });
export const observation = (elements: object): object => ({ resourceType: 'Observation', ...elements });
export const hmac = (text: string): string => createHmac('sha256', 'key').update(text).digest('hex');
