import type { BundleType } from '../../../client/server';
import { isSameTime, stampOf, type Resource, type Stamp } from '../../../fhir/resource';
import type { LaneRecord } from '../../job/journal';
import type { Run } from '../../run/run';
import { markedBasic, scratchToken, updateEntry } from './receipt';
import { noteScratch, sendUntilJudged } from './scratch';

export interface IdFindings {
  /** The kind of bundle in which a PUT created a resource. Absent if none did. */
  worksIn?: BundleType;
  /** Whether a transaction of such PUTs was seen to roll back. */
  isAtomic?: boolean;
  refusal?: string;
  trustsReplyTimes?: boolean;
}

/** Tries to create a scratch resource under an id of Ferry's choice, in each kind of bundle in turn. */
export async function probeClientIds(
  run: Run,
  lane: LaneRecord,
  bundleTypes: BundleType[],
  keepsBasic: boolean,
): Promise<IdFindings> {
  const { target } = run;
  const basic = markedBasic(scratchToken(lane));
  // No release requires more of an Organization than this.
  const organization = {
    resourceType: 'Organization',
    identifier: basic.identifier ?? [],
    name: 'Ferry check',
  };
  const findings: IdFindings = {};
  for (const resource of keepsBasic ? [basic] : [basic, organization]) {
    for (const type of bundleTypes) {
      const found = await tryPut(run, lane, type, resource);
      if (found.worksIn) return found;
      findings.refusal = found.refusal;
      // A target may forbid these two types to this user, and take ids for the others.
      if (found.isForbidden && !keepsBasic && target.capabilities.takesClientIds) findings.worksIn ??= type;
    }
  }
  return findings;
}

async function tryPut(
  run: Run,
  lane: LaneRecord,
  type: BundleType,
  resource: Resource,
): Promise<IdFindings & { isForbidden?: boolean }> {
  const { target } = run;
  const reference = `${resource.resourceType}/${crypto.randomUUID()}`;
  await noteScratch(run, lane, [reference]);
  const { entries, failure } = await sendUntilJudged(target, type, [
    updateEntry(target, resource, { reference }),
  ]);
  if (failure && !failure.isRefusal) throw failure;
  if (failure)
    return { refusal: failure.message, isForbidden: [403, 422].includes(failure.reply.status ?? 0) };

  const [replied] = entries;
  await noteScratch(run, lane, [replied?.reference]);
  const created = await target.read(reference);
  if (!created) return { refusal: 'It did not keep the id that it was given.' };
  const isAtomic =
    type === 'transaction' && (await rollsBack(run, lane, resource, reference, stampOf(created)));
  return {
    worksIn: type,
    isAtomic,
    trustsReplyTimes: replied?.isNew && isSameTime(replied.stamp, stampOf(created)),
  };
}

/** Sends a create together with an update of `existing` that must fail. */
async function rollsBack(
  run: Run,
  lane: LaneRecord,
  resource: Resource,
  existing: string,
  { version = '' }: Stamp,
): Promise<boolean> {
  const { target } = run;
  const reference = `${resource.resourceType}/${crypto.randomUUID()}`;
  await noteScratch(run, lane, [reference]);
  const entries = [
    updateEntry(target, resource, { reference }),
    updateEntry(target, resource, { reference: existing, version: version === '999' ? '998' : '999' }),
  ];
  const { failure } = await sendUntilJudged(target, 'transaction', entries, { expectsFailure: true });
  return failure !== undefined && !(await target.read(reference));
}
