import { countOf } from '../../fhir/wording';

/** What follows from forgetting a job's linkage. `soleCopies` counts the copies that no other job's linkage knows. */
export function describeLinkageLoss(soleCopies: number): string {
  if (soleCopies === 0)
    return "No copy is known by this job's linkage alone, so forgetting that makes no later run copy anything again.";
  return `A later run will copy ${countOf(soleCopies, 'resource')} again, which can make duplicates on the target.`;
}
