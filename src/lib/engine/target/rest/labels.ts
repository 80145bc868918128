// Takes off the tags, security labels and profiles that a reset's updates have left on its copies.
import { deleteLabels, findAddedLabels } from '../../../client/labels';
import { printJson } from '../../../fhir/json';
import type { Finding } from '../../../fhir/wording';
import { addFindings } from '../../store/jobs';
import { loadPlan } from '../../store/staging';
import type { Writer } from './writer';

/** May be repeated after an interruption. A label that stays may be the server's own, so that is only a warning. */
export async function takeOffAddedLabels({ run, outcomes }: Writer): Promise<void> {
  const { store, job, target } = run;
  const findings: Finding[] = [];
  for (const [node, meta] of (await loadPlan(store, job.id)).addedLabels ?? []) {
    const reference = outcomes.referenceOf(node);
    if (reference === undefined) continue;
    const isStillThere = async (): Promise<boolean> => {
      const held = await target.read(reference);
      const added = held && { resourceType: held.resourceType, meta };
      return !!added && printJson(findAddedLabels(held, added) ?? {}) !== printJson(meta);
    };
    run.signal.throwIfAborted();
    if (!(await isStillThere())) continue;
    const refusal = await deleteLabels(target, reference, meta);
    const detail = `It keeps a tag, security label or profile that the source lacks, since neither an update nor $meta-delete took that off. Unless the target adds it by itself, delete the resource there, and reset again. ${refusal?.message ?? ''}`;
    if (await isStillThere()) findings.push({ kind: 'warning', subject: reference, detail: detail.trim() });
  }
  await addFindings(store, job.id, 'write', findings);
}
