// Rules of de-identification, as a recipe holds them.
import * as z from 'zod';

/** In the format of Microsoft's FHIR anonymizer. */
export interface Rules {
  /** Deals with all that no rule selects. */
  preset?: 'safe-harbor' | 'pseudonymize';
  fhirVersion?: string | null;
  fhirPathRules?: Array<{ path: string; method: string; [setting: string]: unknown }>;
  parameters?: Record<string, unknown>;
}

export const RULES_SCHEMA = z.custom<Rules>();
