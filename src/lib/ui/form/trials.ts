// Sets the stage for showing a feature, on demo servers that are made for this one showing.
import { objectIn, textIn, type Json } from '$lib/fhir/json';
import { callEngine } from '../bridge';
import { trialsUrl } from './demo.svelte';
import { BLANK_FORM, recipeOfForm, type FormValues } from './values';

const NO_ANSWER = 'The demo servers did not answer. They run only while the ferry command does.';

/** Each gives the form whose preview shows the feature. */
export const TRIALS = {
  async deidentify(): Promise<FormValues> {
    const form = formOf(await createTrial());
    return { ...form, name: 'Demo: de-identify invented patients', deidentify: 'pseudonymize' };
  },

  async sync(): Promise<FormValues> {
    const trial = await createTrial();
    const form = formOf(trial);
    await copy({ ...form, name: 'Demo: first copy of invented patients' });
    await post(`${trial}/change`);
    return { ...form, name: 'Demo: sync invented patients, whose records have changed', sync: true };
  },
};

async function createTrial(): Promise<string> {
  const id = textIn(objectIn(await post(trialsUrl())).id) ?? '';
  if (!/^[\da-f]+$/.test(id)) throw new Error(NO_ANSWER);
  return `${trialsUrl()}/${id}`;
}

function formOf(trial: string): FormValues {
  const ends = { source: `${trial}/source/fhir`, target: `${trial}/target/fhir` };
  return { ...BLANK_FORM, ...ends, query: 'Group/demo-group/$everything' };
}

async function copy(form: FormValues): Promise<void> {
  const job = await callEngine(async (engine) => {
    const id = await engine.preview(recipeOfForm(form));
    await engine.whenIdle(id);
    await engine.start(id);
    await engine.whenIdle(id);
    return engine.job(id);
  });
  if (job?.state !== 'done')
    throw new Error(`The demo's first copy did not finish. ${job?.error ?? 'Jobs shows where it stopped.'}`);
}

async function post(url: string): Promise<Json> {
  try {
    const reply = await fetch(url, { method: 'POST', redirect: 'error' });
    if (reply.ok) return (await reply.json()) as Json;
  } catch (cause) {
    throw new Error(NO_ANSWER, { cause });
  }
  throw new Error(NO_ANSWER);
}
