import { loadConfig } from '$lib/auth/connections';
import { objectIn, textIn, type JsonObject } from '$lib/fhir/json';
import type { FormValues } from './values';

/** What the host offers in its config.json. */
export interface Demo {
  form?: Partial<FormValues>;
  /** A page to launch Ferry from, and a target that wants a sign-in. */
  ehr?: string;
  secureTarget?: string;
}

export async function loadDemo(): Promise<Demo> {
  const demo = objectIn(objectIn(await loadConfig()).demo);
  return { form: formFromDemo(demo), ehr: textIn(demo.ehr), secureTarget: textIn(demo.secureTarget) };
}

function formFromDemo(demo: JsonObject): Partial<FormValues> | undefined {
  const [source, query, target] = [demo.source, demo.query, demo.target].map(textIn);
  if (!source || !query || !target) return undefined;
  return {
    source,
    query,
    target,
    limit: typeof demo.limit === 'number' ? String(demo.limit) : '',
    files: [],
    download: undefined,
  };
}
