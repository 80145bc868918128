import { printJson } from '../../../fhir/json';
import { provenanceOf } from '../../../fhir/resource';
import type { PlanRecord } from '../../job/journal';
import { checkLinkage } from '../../linkage/check';
import type { PlanEntry } from '../../plan/plan';
import { isCopy, targetVersionOf } from '../../run/copies';
import type { Outcomes } from '../../run/outcomes';
import type { Run } from '../../run/run';
import { loadOutcomes } from '../../store/checkpoints';
import { loadPlan, updatePlan } from '../../store/staged';
import type { Drafting } from './draft';

/** A server checks and indexes each, within one request. */
const TARGETS_EACH = 1000;

/** The Provenances that the job has yet to write, as entries for a lane, so that they too arrive exactly once. */
export async function* dueProvenances(
  run: Run,
  outcomes: Outcomes,
): AsyncGenerator<{ entry: PlanEntry; bodies: Drafting['bodies'] }> {
  const { job } = run;
  // File names may hold a patient's name or id.
  const source = job.recipe.source.url ?? 'Files';
  for (const [index, { recorded, nodes }] of (await planProvenances(run, outcomes)).entries()) {
    const node = -1 - index;
    if (outcomes.has(node)) continue;
    await run.announce('Writing the Provenance');
    const references = await referencesOf(run, nodes, outcomes);
    if (references.length === 0) continue;
    const body = printJson(provenanceOf(run.release, { references, recorded, source }));
    const entry: PlanEntry = {
      node,
      component: node,
      name: 'Provenance (of this job)',
      type: 'Provenance',
      body: { chunk: 0, slot: 0 },
      bytes: body.length,
      identity: `provenance ${job.id} ${recorded} ${index}`,
      digest: '',
      stamp: {},
      matchKeys: [],
      links: references.map((text) => ({ kind: 'reference', text, to: text })),
    };
    yield { entry, bodies: { load: async () => body } };
  }
}

/** What a retry adds gets a Provenance of its own. */
async function planProvenances(
  { store, job }: Run,
  outcomes: Outcomes,
): Promise<NonNullable<PlanRecord['provenances']>> {
  const { provenances = [] } = await loadPlan(store, job.id);
  const covered = new Set(provenances.flatMap(({ nodes }) => nodes));
  const nodes = [...outcomes.nodes()].filter(
    (node) => node >= 0 && !covered.has(node) && outcomes.referenceOf(node),
  );
  const recorded = new Date().toISOString();
  for (let start = 0; start < nodes.length; start += TARGETS_EACH)
    provenances.push({ recorded, nodes: nodes.slice(start, start + TARGETS_EACH) });
  await updatePlan(store, job.id, { provenances });
  return provenances;
}

/** Before a retry, nothing has watched the target for a wipe. */
async function referencesOf(
  { store, job, target }: Run,
  nodes: number[],
  outcomes: Outcomes,
): Promise<string[]> {
  if (!job.retryQueue) return nodes.flatMap((node) => outcomes.referenceOf(node) ?? []);
  const wanted = new Set(nodes);
  const copies = [...(await loadOutcomes(store, job.id, ({ node }) => wanted.has(node))).values()].filter(
    isCopy,
  );
  const verdicts = await checkLinkage(target, copies.map(targetVersionOf));
  return [...verdicts].flatMap(([{ reference }, { state }]) => (state === 'unconfirmed' ? [] : reference));
}
