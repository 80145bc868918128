// What de-identification did with the values of each element. The counts hold no value, so a job keeps them.

/** A path such as `Patient.address.postalCode`. A contained resource, or a Bundle's entry, counts under its own type. */
export type ElementCount = [path: string, kept: number, changed: number, dropped: number];

/** Ends the path of what the model does not know, whose name may itself be a secret. */
export const UNKNOWN_ELEMENT = '(unknown)';

export function sumCounts(name: string, counts: ElementCount[]): ElementCount {
  const sum = (column: 1 | 2 | 3): number => counts.reduce((all, count) => all + count[column], 0);
  return [name, sum(1), sum(2), sum(3)];
}
