// What the site's config.json offers as a demo, and how the form tells the demo's values from the user's own.
import { loadConfig } from '$lib/auth/connections';
import { objectIn, textIn } from '$lib/fhir/json';
import type { FieldsProps, FormValues } from './values';

type DemoTransfer = Pick<FormValues, 'source' | 'query' | 'limit' | 'target'>;

interface Demo {
  transfer?: DemoTransfer;
  /** A page to launch Ferry from, and a target that wants a sign-in. */
  ehr?: string;
  secureTarget?: string;
  /** Whether the site makes trials: a source and a target for one showing of a feature. */
  hasTrials: boolean;
}

let offered = $state.raw<DemoTransfer>();
let wasFilledIn = $state(false);

export async function loadDemo(): Promise<Demo> {
  const demo = objectIn(objectIn(await loadConfig()).demo);
  const [source, query, target] = [demo.source, demo.query, demo.target].map(textIn);
  const limit = typeof demo.limit === 'number' ? String(demo.limit) : '';
  const transfer = source && query && target ? { source, query, target, limit } : undefined;
  offered = transfer;
  return {
    transfer,
    ehr: textIn(demo.ehr),
    secureTarget: textIn(demo.secureTarget),
    hasTrials: demo.trials === true,
  };
}

export function noteDemoFilledIn(): void {
  wasFilledIn = true;
}

/**
 * The form for a way of choosing that takes the place of the demo's search. While that search is untouched, `replaced`
 * is hidden from it, and goes with its first change.
 */
export function replacingDemo(
  { values, onchange }: FieldsProps,
  replaced: ReadonlyArray<'query' | 'limit'>,
): FieldsProps {
  const isUntouched = values.query === offered?.query && values.limit === offered.limit;
  if (!isUntouched || !(wasFilledIn || values.source === offered?.source)) return { values, onchange };
  const blanks = Object.fromEntries(replaced.map((field) => [field, '']));
  return { values: { ...values, ...blanks }, onchange: (changes) => onchange({ ...blanks, ...changes }) };
}

/** A trial writes without a preview, so its place is fixed here, on the page's own origin, and no configuration has a say. */
export function trialsUrl(): string {
  return `${location.origin}/sandbox/trials`;
}

/** Whether the form reads a trial's invented patients. */
export function isTrial({ source, files }: Pick<FormValues, 'source' | 'files'>): boolean {
  return files.length === 0 && source.startsWith(`${trialsUrl()}/`);
}
