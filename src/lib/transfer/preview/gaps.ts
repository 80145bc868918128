import type { Finding } from '../../fhir/finding';
import type { Knowledge } from '../../plan/decide';
import type { Nodes } from '../../plan/nodes';
import type { Gap } from '../../plan/resolve';
import type { Job } from '../../store/records';

export function missingIn(nodes: Nodes): Gap[] {
  const gaps = new Map<string, Gap>();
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
export function describeGaps(
  job: Job,
  gaps: Gap[],
  { anchors, vacant }: Pick<Knowledge, 'anchors' | 'vacant'>,
  linked: Map<string, string>,
): Finding[] {
  return gaps.flatMap((gap): Finding | Finding[] => {
    const { key, rest, bundle, mayBeName } = gap;
    const anchor = anchors.get(key);
    if (anchor !== undefined || !(bundle ?? (mayBeName && vacant.has(key))))
      return describeGap(job, gap, anchor, linked.has(key));
    const detail =
      'A uri or canonical names it, and it is not among what is copied. The name is sent as it stands.';
    return rest && !bundle ? { kind: 'notice', subject: rest.address, detail } : [];
  });
}

function describeGap(
  { source, options, download }: Job,
  gap: Gap,
  anchor: string | undefined,
  isLinked: boolean,
): Finding {
  const isOnSource = source.kind === 'server' && gap.rest !== undefined;
  const subject = (isOnSource ? gap.rest?.address : undefined) ?? gap.key;
  if (anchor !== undefined) {
    const why = isLinked
      ? 'an earlier job copied it there'
      : gap.condition
        ? 'it is the only match'
        : 'you trust its ids';
    return { kind: 'attached', subject, detail: `It is taken to be ${anchor} on the target, since ${why}.` };
  }
  let detail = 'It is not in the input.';
  if (gap.condition)
    detail = `Nothing in the input matches it${download ? '' : ', and not exactly one resource on the target'}.`;
  if (isOnSource)
    detail = options.fetchMissing
      ? 'The source did not give it.'
      : 'It is not among the results, and fetching missing references is off.';
  if (isOnSource && options.excludedTypes?.includes(gap.rest?.type ?? ''))
    detail = `The type ${gap.rest?.type} is excluded.`;
  if (gap.rest && options.gapPolicy === 'trust')
    detail += " The target does not have that id, or has Ferry's copy of something else under it.";
  return { kind: 'missing', subject, detail };
}
