// Lines such as `Patient/12/$everything`.
import type { Capabilities } from '$lib/client/server';
import { parseRestReference } from '$lib/fhir/reference';
import { appendLines, findLines, removeLines, type Found } from './lines';
import { parameter, withParameters } from './parameters';

export type FindBy = 'name' | 'identifier' | 'group';

/** Whether it can stand in a line as an id. */
export function isId(text: string): boolean {
  return /^(?!\.)[\w.-]+$/.test(text);
}

/** Each means the address of a Patient or a Group. */
export function findRecords(query: string): Array<Found<string>> {
  return findLines(query, (line) => /^((?:Patient|Group)\/[\w.-]+)\/\$everything(?:\?.*)?$/.exec(line)?.[1]);
}

export function addRecords(query: string, addresses: string[]): string {
  const listed = new Set(findRecords(query).map(({ meaning }) => meaning));
  const added = [...new Set(addresses)].filter((address) => !listed.has(address));
  return appendLines(
    query,
    added.map((address) => `${address}/$everything`),
  );
}

export function removeRecord(query: string, address: string): string {
  return removeLines(
    query,
    findRecords(query).filter(({ meaning }) => meaning === address),
  );
}

/** A bare id is a patient's. A URL on another server is refused, since its id means someone else here. */
export function parseIds(
  text: string,
  { base, ownBase }: Pick<Capabilities, 'base' | 'ownBase'>,
): { addresses: string[]; refused: string[] } {
  const addresses: string[] = [];
  const refused: string[] = [];
  for (const term of text.split(/[\s,;]+/).filter(Boolean)) {
    const reference = parseRestReference(
      isId(term) ? `Patient/${term}` : term.replace(/\/\$everything$/, ''),
    );
    const isHere = [undefined, base, ownBase].includes(reference?.base);
    if (reference && isHere && ['Patient', 'Group'].includes(reference.type) && isId(reference.id))
      addresses.push(reference.address);
    else refused.push(term);
  }
  return { addresses, refused };
}

/** Undefined while there is nothing to look for. Groups are few, and have no name to search by before R5. */
export function searchFor(by: FindBy, text: string): string | undefined {
  const terms = (by === 'name' ? text.split(/[\s,]+/) : [text.trim()]).filter(Boolean);
  if (terms.length === 0) return by === 'group' ? 'Group' : undefined;
  // https://hl7.org/fhir/R4/search.html#escaping. The bar is left to part an identifier's system from its value.
  const values = terms.map((term) => term.replace(by === 'name' ? /[\\$|]/g : /[\\$,]/g, '\\$&'));
  return withParameters(
    by === 'group' ? 'Group' : 'Patient',
    values.map((value) => parameter(by === 'name' ? 'name' : 'identifier', value)),
  );
}
