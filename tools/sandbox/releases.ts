export const RELEASES = {
  DSTU2: { fhirVersion: '1.0.2', mediaType: 'application/json+fhir' },
  STU3: { fhirVersion: '3.0.2', mediaType: 'application/fhir+json' },
  R4: { fhirVersion: '4.0.1', mediaType: 'application/fhir+json' },
  R4B: { fhirVersion: '4.3.0', mediaType: 'application/fhir+json' },
  R5: { fhirVersion: '5.0.0', mediaType: 'application/fhir+json' },
} as const;

export type Release = keyof typeof RELEASES;
