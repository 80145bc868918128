// `$import` is in no FHIR release, so each server has a form of its own. docs/bulk-import.md lists them.
import type { JsonObject } from '../fhir/json';

export type ImportForm = 'hapi' | 'azure' | 'pathling';

export interface ImportInput {
  type: string;
  url: string;
}

interface FormRules {
  name: string;
  /** Matches `software.name` in its CapabilityStatement. */
  software: RegExp;
  /** It refuses a reference to what it does not hold yet, and reads the files in an order of its own. */
  needsRounds: boolean;
  schemes: string[];
  takesQuery: boolean;
  /** One file of such a type fails the whole request. */
  refusedTypes: string[];
  /** The parameters, in each spelling that a version of the server wants, the newest first. */
  spellings(inputs: ImportInput[]): JsonObject[][];
}

const NDJSON = 'application/fhir+ndjson';

export const IMPORT_FORMS: Record<ImportForm, FormRules> = {
  hapi: {
    name: 'HAPI',
    software: /\bhapi\b|smile/i,
    needsRounds: true,
    schemes: ['https', 'http'],
    takesQuery: true,
    refusedTypes: [],
    spellings: (inputs) => [
      [
        { name: 'inputFormat', valueCode: NDJSON },
        // It takes any primitive for the URL, and STU3 has no valueUrl.
        ...inputs.map(({ type, url }) => input({ name: 'type', valueCode: type }, { valueUri: url })),
      ],
    ],
  },
  azure: {
    name: 'Azure',
    software: /azure|microsoft/i,
    needsRounds: false,
    schemes: ['https', 'http'],
    takesQuery: false,
    refusedTypes: ['SearchParameter'],
    spellings: (inputs) => [
      [
        { name: 'inputFormat', valueString: NDJSON },
        { name: 'mode', valueString: 'IncrementalLoad' },
        ...inputs.map(({ type, url }) => input({ name: 'type', valueString: type }, { valueUri: url })),
      ],
    ],
  },
  pathling: {
    name: 'Pathling',
    software: /pathling/i,
    needsRounds: false,
    schemes: ['s3', 's3a', 'hdfs', 'file', 'https', 'http'],
    takesQuery: true,
    refusedTypes: [],
    spellings: (inputs) =>
      [(code: string) => ({ valueCode: code }), (code: string) => ({ valueCoding: { code } })].map(
        (coded) => [
          { name: 'inputFormat', ...coded(NDJSON) },
          // Without it, Pathling first deletes all that it holds of each type.
          { name: 'saveMode', ...coded('merge') },
          ...inputs.map(({ type, url }) =>
            input({ name: 'resourceType', ...coded(type) }, { valueUrl: url }),
          ),
        ],
      ),
  },
};

export function importFormOf(software = ''): ImportForm | undefined {
  return (Object.keys(IMPORT_FORMS) as ImportForm[]).find((form) =>
    IMPORT_FORMS[form].software.test(software),
  );
}

function input(type: JsonObject, url: JsonObject): JsonObject {
  return { name: 'input', part: [type, { name: 'url', ...url }] };
}
