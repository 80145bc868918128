import type { Finding } from '../../fhir/wording';
import type { Job } from '../job/job';
import type { Matched } from '../plan/decide';
import type { Nodes } from '../plan/nodes';
import type { Unresolved } from '../plan/resolve';

export function missingIn(nodes: Nodes): Unresolved[] {
  const gaps = new Map<string, Unresolved>();
  for (const { targets } of nodes) {
    for (const target of targets)
      if (
        typeof target === 'object' &&
        target.cause === 'missing' &&
        (gaps.get(target.key) ?? { mayBeName: true }).mayBeName
      )
        gaps.set(target.key, target);
  }
  return [...gaps.values()];
}

/** `linked` holds the anchors that linkage gave. */
export function describeAllUnresolved(
  job: Job,
  gaps: Unresolved[],
  { existingTargets, vacant }: Pick<Matched, 'existingTargets' | 'vacant'>,
  linked: Map<string, string>,
): Finding[] {
  return gaps.flatMap((gap): Finding | Finding[] => {
    const { key, rest, bundle, mayBeName } = gap;
    const existingTarget = existingTargets.get(key);
    if (existingTarget !== undefined || !(bundle ?? (mayBeName && vacant.has(key))))
      return describeUnresolved(job, gap, existingTarget, linked.has(key));
    const detail =
      'A uri or canonical names it, and it is not among what is copied. The name is sent as it stands.';
    return rest && !bundle ? { kind: 'notice', subject: rest.address, detail } : [];
  });
}

function describeUnresolved(
  { recipe: { source, selection, options }, target }: Job,
  gap: Unresolved,
  existingTarget: string | undefined,
  isLinked: boolean,
): Finding {
  const isOnSource = !source.files && gap.rest !== undefined;
  const subject = (isOnSource ? gap.rest?.address : undefined) ?? gap.key;
  if (existingTarget !== undefined) {
    const why = isLinked
      ? 'an earlier job copied it there'
      : gap.condition
        ? 'it is the only match'
        : 'you trust its ids';
    return {
      kind: 'attached',
      subject,
      detail: `It is taken to be ${existingTarget} on the target, since ${why}.`,
    };
  }
  let detail = 'It is not in the input.';
  if (gap.condition)
    detail = `Nothing in the input matches it${target === '' ? '' : ', and not exactly one resource on the target'}.`;
  if (isOnSource)
    detail = selection.fetchMissing
      ? 'The source did not give it.'
      : 'It is not among the results, and fetching missing references is off.';
  if (isOnSource && selection.exclude?.includes(gap.rest?.type ?? ''))
    detail = `The type ${gap.rest?.type} is excluded.`;
  if (gap.rest && options.unresolved === 'trust')
    detail += " The target does not have that id, or has Ferry's copy of something else under it.";
  return { kind: 'missing', subject, detail };
}
