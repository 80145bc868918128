// Outcomes and linkage for what an import has done.
import type { AwaitedCopy, Outcome } from '../../job/journal';
import type { LinkageRow } from '../../linkage/row';
import type { Progress } from '../../store/hand-over';
import type { Arrival, Sighting } from './sighting';

type Named = Pick<Outcome, 'node' | 'name'>;

export function noProgress(): Progress {
  return { outcomes: [], rows: [] };
}

/** `dangling` names something that it refers to, and that did not arrive. */
export function addArrival(
  progress: Progress,
  node: number,
  awaited: AwaitedCopy,
  { shape, stamp, dropped }: Arrival,
  dangling?: string,
): void {
  const { reference, wasThere, bytes, fingerprint } = awaited;
  const { verifyDigest, links } = awaited[shape] ?? awaited.whole;
  const reason = [
    shape === 'opened' && 'It lacks the links that the last round was to add.',
    dangling && `It refers to ${dangling}, which did not arrive.`,
    dropped && `The target has dropped ${dropped}.`,
  ]
    .filter(Boolean)
    .join(' ');
  progress.outcomes.push({
    node,
    ...(reason ? { status: 'incomplete', reason } : { status: wasThere ? 'updated' : 'created' }),
    reference,
    ...stamp,
    verifyDigest,
    ...(wasThere && { wasThere }),
    ...(bytes && { bytes }),
  });
  if (fingerprint) progress.rows.push({ ...fingerprint, reference, written: stamp, links });
}

export function unknownOutcome({ node, name }: Named, awaited: AwaitedCopy, reason: string): Outcome {
  return { node, name, status: 'unknown', reason, awaited };
}

export function describeDoubt({ reference }: AwaitedCopy, sighting: Sighting): string {
  if (sighting.state === 'unreadable') return `Ferry could not read ${reference}. ${sighting.words}`;
  return sighting.state === 'other'
    ? `The target holds something else at ${reference} than the files do. It may have altered this resource, or imported other files.`
    : `The import had no clear end, so it may yet arrive as ${reference}.`;
}

export function describeMiss(reference: string, { state }: Sighting): string {
  return state === 'unchanged'
    ? `The import did not update ${reference}.`
    : `The import did not bring it: the target has no ${reference}.`;
}

/** Something on the target refers to this empty address. Like an undone copy's, the row keeps the id from a stranger. */
export function vacancyOf({ reference, fingerprint, replaces }: AwaitedCopy): LinkageRow[] {
  return fingerprint && replaces === undefined
    ? [{ ...fingerprint, reference, written: {}, links: '', isUndone: true }]
    : [];
}
