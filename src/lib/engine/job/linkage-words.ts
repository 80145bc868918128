/** What follows from forgetting a job's linkage. `soleCopies` counts the copies that no other job's linkage knows. */
export function describeLinkageLoss(soleCopies: number): string {
  if (soleCopies === 0)
    return "No copy is known by this job's linkage alone, so forgetting that makes no later run copy anything again.";
  const count = `${soleCopies.toLocaleString('en')} resource${soleCopies === 1 ? '' : 's'}`;
  return `A later run will copy ${count} again, which can make duplicates on the target.`;
}
