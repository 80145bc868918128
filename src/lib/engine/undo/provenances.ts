// A sync takes what it deletes out of the Provenances of Ferry's jobs, and deletes one that is left about nothing.
import { readBatch } from '../../client/read';
import { objectsIn, textIn, type JsonObject } from '../../fhir/json';
import { isFerrysProvenance } from '../../fhir/provenance';
import { stampOf, type Resource } from '../../fhir/resource';
import { listOtherJobs } from '../match/matcher';
import { isCopy, type Copy } from '../run/outcomes';
import { addressOfLink } from '../run/read-back';
import { isSameWrite } from '../run/audit-trail';
import { loadOutcomes } from '../store/journal';
import { readVersion } from './history';
import type { Rewriter } from './rewriter';

/** Lists the copies that are back in those Provenances again. */
export async function restoreProvenances(rewriter: Rewriter, restored: Set<unknown>): Promise<void> {
  const { store } = rewriter.run;
  for (const job of restored.size > 0 ? await listOtherJobs(rewriter.run) : []) {
    if (!job.recipe.options.provenance || job.undo) continue;
    const outcomes = await loadOutcomes(store, job.id, ({ node }) => node < 0);
    for (const copy of [...outcomes.values()].filter(isCopy)) await restore(rewriter, copy, restored);
  }
}

async function restore(rewriter: Rewriter, copy: Copy, restored: Set<unknown>): Promise<void> {
  const [{ target, release }, { reference }] = [rewriter.run, copy];
  const first = await readVersion(target, reference, copy.version ?? '');
  if (!first || !isSameWrite(stampOf(first), copy)) return;
  const addressIn = ({ reference: text }: JsonObject): string =>
    addressOfLink(target.capabilities, { kind: 'reference', text: textIn(text) ?? '' }) ?? '';
  const targetsOf = (provenance?: Resource): string[] => objectsIn(provenance?.target).map(addressIn);
  if (!targetsOf(first).some((address) => restored.has(address))) return;

  const held = await target.read(reference);
  const listed = new Set(targetsOf(held));
  const targets = objectsIn(first.target).filter(
    (one) => listed.has(addressIn(one)) || restored.has(addressIn(one)),
  );
  const others = targetsOf(first).filter((address) => !restored.has(address));
  // One that was still about something was deleted by someone else.
  const isOwn = held ? isFerrysProvenance(release, held) : (await readBatch(target, others)).found.size === 0;
  if (!isOwn || targets.length === listed.size) return;
  const over = held && stampOf(held).version;
  const { failed } = await rewriter.write([
    [{ reference, earlier: { ...first, target: targets }, over, guard: over }],
  ]);
  for (const reason of failed.values())
    rewriter.leave(reference, `It does not list the copies that are back. ${reason}`);
}
