// Rules of de-identification, in the format of Microsoft's FHIR anonymizer. See docs/deidentify.md.
import type { Release } from '../../fhir/resource';

export interface Rules {
  $schema?: string;
  /** Deals with all that no rule selects. */
  preset?: 'safe-harbor' | 'pseudonymize';
  fhirVersion?: Release;
  processingErrors?: 'raise' | 'skip';
  /** Microsoft's manual has this spelling too. */
  processingError?: 'raise' | 'skip';
  fhirPathRules?: Rule[];
  parameters?: RuleParameters;
  /** Where they were read from, and the line of each rule. */
  file?: { name: string; lines: number[] };
}

export type Rule = { path: string } & (
  | { method: 'keep' | 'redact' | 'dateShift' | 'cryptoHash' | 'encrypt' }
  | { method: 'substitute'; replaceWith: unknown }
  | { method: 'perturb'; span: number; rangeType?: 'fixed' | 'proportional'; roundTo?: number }
  | {
      method: 'generalize';
      cases: Record<string, string | number | boolean>;
      otherValues?: 'redact' | 'keep';
    }
);

export interface RuleParameters {
  dateShiftKey?: string;
  dateShiftScope?: 'resource' | 'file' | 'folder';
  dateShiftFixedOffsetInDays?: number;
  cryptoHashKey?: string;
  encryptKey?: string;
  enablePartialAgesForRedact?: boolean;
  enablePartialDatesForRedact?: boolean;
  enablePartialZipCodesForRedact?: boolean;
  restrictedZipCodeTabulationAreas?: string[];
  /** For processors that are written in C#, so it does nothing here. */
  customSettings?: unknown;
}
