// HL7's publishers write some things that are not Turtle. None of them holds data, so they can be mended.

/** Each starts a line, where no literal can be unless it has three quotes. Lines keep their numbers. */
const FAULTS: Array<[RegExp, string]> = [
  // A link that is no IRI: <http://hl7.org/fhir/ValueSet/address-use|5.0.0>, or fhir:mailto:a@example.org
  [/(\n[ \t]*fhir:(?:link|l) )(?:<[^<>\n]*>|fhir:[^\s;"]+)(?= ?;?\r?\n)/g, '$1<>'],
  // A concept made from a code with spaces: sct:look up value
  [/(\n[ \t]*a )(?:sct|loinc):[^\n",;[\]]*(?=;\r?\n)/g, '$1<>'],
  // A root or a header with no subject
  [/(\n# - (?:resource|ontology header) -+\s+)(?=a (?:fhir|owl):\w+ ?;)/g, '$1[] '],
];

export function mendPublished(text: string): string {
  if (text.includes('"""') || text.includes("'''")) return text;
  return FAULTS.reduce((mended, [fault, repair]) => mended.replace(fault, repair), text);
}
