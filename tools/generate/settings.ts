import type { Package } from './packages';

export interface ReleaseSettings {
  version: string;
  definitions: Package;
  expansions?: Package;
  /** Only the tests read these. */
  examples?: Package;
  /** Patterns to use in place of the definitions' own, by primitive type. */
  patterns?: Record<string, string>;
  /** Constraints that make a type all the same. */
  typedConstraints?: string[];
}

export interface NameSettings {
  /** Goes before primitives, and before any name that TypeScript reserves. */
  prefix: string;
  valueSetSuffix: string;
  /** Names for backbone elements by path, and for value sets by id, where the usual one is taken. */
  mappings: Record<string, string>;
}

export interface Settings {
  output: string;
  cache: string;
  names: NameSettings;
  /** Types to use in place of the definitions' own, by path. */
  elementTypes: Record<string, string>;
  releases: Record<string, ReleaseSettings>;
}

const npm = (name: string, version: string, integrity: string): Package => ({
  from: 'npm',
  name,
  version,
  integrity,
});

const STU3_EXAMPLES = npm(
  'hl7.fhir.r3.examples',
  '3.0.2',
  'sha512-HhSNNmBZKvqzfEpSdPaAmbZB4mphC7rDZNOS7OjwQaupS0PoV/SZNdoppLKFr4Q0TKxVV0UY8Hl0e0o7qSXWRw==',
);
const R4_EXAMPLES = npm(
  'hl7.fhir.r4.examples',
  '4.0.1',
  'sha512-DXBdIZOeQaSKIgCU7w6HOC7sw/6BzylmipLkBW4f//pT+Bc94x+8LImwTdvaNThPJoOzpBzvxAzNqjeu3X/zLw==',
);

const TIME_WITH_ZONE = String.raw`T([01][0-9]|2[0-3]):[0-5][0-9]:([0-5][0-9]|60)(\.[0-9]+)?(Z|[+-]((0[0-9]|1[0-3]):[0-5][0-9]|14:00))`;
/** Before R4 the rule that a URI holds no whitespace is left to XML Schema. */
const URI = String.raw`\S*`;

export const SETTINGS: Settings = {
  output: 'src/lib/fhir/generated',
  cache: '.cache/fhir',
  names: {
    prefix: 'Fhir',
    valueSetSuffix: 'Code',
    mappings: {},
  },
  // The definitions disagree with the specification's pages on these, each release in its own way.
  elementTypes: { 'Resource.id': 'id', 'Element.id': 'string' },
  releases: {
    DSTU2: {
      version: '1.0.2',
      // There is no official package. HAPI's holds the specification's own XML files.
      definitions: {
        from: 'maven',
        name: 'ca.uhn.hapi.fhir:hapi-fhir-validation-resources-dstu2',
        version: '8.8.0',
        integrity:
          'sha512-0czJXcknRDCFgT6BepLDJEKJ4OSAadAr5a8RttHi8jw0H501Jw81JQUPt1JYmTWIJpBc8h12mwh8VKs7yuHowg==',
      },
      patterns: { uri: URI, instant: `[0-9]{4}-(0[1-9]|1[0-2])-[0-9]{2}${TIME_WITH_ZONE}` },
      typedConstraints: ['Age', 'Count', 'Distance', 'Duration', 'Money'],
    },
    STU3: {
      version: '3.0.2',
      // For STU3 and R4, npm has the definitions only among the examples.
      definitions: STU3_EXAMPLES,
      expansions: npm(
        'hl7.fhir.r3.expansions',
        '3.0.2',
        'sha512-H7RujZnzt5mnHYKe8Pe/ivz1X7tm6rV80DqzoZaioJzp2IhmjlNWQYoC7zIeeX1wB4j0ODUGVnb+5SNzHcAJPw==',
      ),
      examples: STU3_EXAMPLES,
      // The official pattern for code accepts the same, but takes exponential time to refuse.
      patterns: { uri: URI, code: String.raw`[^\s]+(\s[^\s]+)*` },
    },
    R4: {
      version: '4.0.1',
      definitions: R4_EXAMPLES,
      expansions: npm(
        'hl7.fhir.r4.expansions',
        '4.0.1',
        'sha512-E0LjAGKIEla9XdM98cOzE8fv+syczVSzzqjE/29rhK1jK52kSByzSM+dQuQM0j4BiBIpMwZydQnKHV11rV5IlQ==',
      ),
      examples: R4_EXAMPLES,
    },
    R4B: {
      version: '4.3.0',
      definitions: npm(
        'hl7.fhir.r4b.core',
        '4.3.0',
        'sha512-2Xa3QB5PQxNchsA8chSq3OLMHJf55iEc44bZCFaRarX6Leo8qjeTXSq4RNSMpvKtfG4u7CkWpEmlQtb0rwLWFw==',
      ),
      expansions: npm(
        'hl7.fhir.r4b.expansions',
        '4.3.0',
        'sha512-MXifSAOOXanQ4mn3B7wG8xhmoDYAwfnb6SnaM6aAvx4Bk9YoGF4AIFrf1xyT7JVCBAsr6JE5yj14RVw+oVyV7w==',
      ),
      examples: npm(
        'hl7.fhir.r4b.examples',
        '4.3.0',
        'sha512-Z+b6V928bHAMf8zMd7rfXWbKVE2pqsQFLx0DlHDIlb2uWzPbU6Xj0wDm1XmrIKTwyJql5WEFLkAQl2VRnhFCbg==',
      ),
    },
    R5: {
      version: '5.0.0',
      definitions: npm(
        'hl7.fhir.r5.core',
        '5.0.0',
        'sha512-0TvJB1KKtokn/P2mRwcqEY8v8RN8IE/pQjvtlsPaJdYaDfYx4UBhuY4afAGeQjW01p9SNYPphxAFFkEsS6P05A==',
      ),
      expansions: npm(
        'hl7.fhir.r5.expansions',
        '5.0.0',
        'sha512-rVuhkbzJewlfGNukCTEeRnpLpnng/z8/Vqh2MqFR7OnT4jq5gxb2Zdz4LWoKGuiLI0/D0+FxNpzux2iyKE/yTg==',
      ),
      examples: npm(
        'hl7.fhir.r5.examples',
        '5.0.0',
        'sha512-+fOu1d5DqAQMorvTVx0bYrnTPl+Z2YovBkLMcJf6E+jMh61+SbeAEWqzxyO/wE7LBots7hBXwy8tN7n6iBRjOw==',
      ),
      // The official pattern has a stray brace, which refuses every exponent.
      patterns: { decimal: String.raw`-?(0|[1-9][0-9]{0,17})(\.[0-9]{1,17})?([eE][+-]?[0-9]{1,9})?` },
    },
  },
};
