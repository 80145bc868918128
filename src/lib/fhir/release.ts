export const RELEASES = ['DSTU2', 'STU3', 'R4', 'R4B', 'R5'] as const;

export type Release = (typeof RELEASES)[number];

/** Ballot versions count as the release that they led to: https://hl7.org/fhir/directory.html */
const VERSIONS: Array<[RegExp, Release]> = [
  [/^(0\.[45]|1\.0)\b/, 'DSTU2'],
  [/^(1\.[1-9]|3\.0)\b/, 'STU3'],
  [/^(3\.[1-9]|4\.0)\b/, 'R4'],
  [/^4\.[13]\b/, 'R4B'],
  [/^(4\.[2456]|5\.0)\b/, 'R5'],
];

export function releaseOf(fhirVersion: string): Release | undefined {
  return VERSIONS.find(([pattern]) => pattern.test(fhirVersion))?.[1];
}

export function canMix(a: Release, b: Release): boolean {
  return a === b || (a.startsWith('R4') && b.startsWith('R4'));
}
