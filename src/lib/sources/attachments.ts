import type { Definitions } from '../fhir/model/definitions';
import type { Place } from '../fhir/model/walk';
import { isRootedBinary, parseRestReference } from '../fhir/reference';

/**
 * Names the attachments that lie on the source's host and are no resource there. Ferry does not fetch them, since
 * such a URL could as well be a search for other people's records.
 */
export function describeStrandedAttachments(
  definitions: Definitions,
  places: Place[],
  base: string,
  aliases: string[] = [],
): string[] {
  const bases = [base, ...aliases];
  return attachmentPathsIn(places).flatMap((path) => {
    if (path === '' || isRootedBinary(path) || !URL.canParse(path, `${base}/`)) return [];
    const { origin } = new URL(path, `${base}/`);
    if (!bases.some((own) => `${own}/`.startsWith(`${origin}/`))) return [];
    const reference = parseRestReference(path.replace(/^(\.\.?\/)+/, ''));
    if (definitions.isResourceType(reference?.type) && bases.includes(reference.base ?? base)) return [];
    return `Its attachment ${path} is on the source but is no Binary there, so that content is not copied.`;
  });
}

/** The attachments' URLs without their queries, which may hold a signature. */
export function attachmentPathsIn(places: Place[]): string[] {
  const urls = places.filter(({ key, parent }) => key === 'url' && parent?.type === 'Attachment');
  return urls.flatMap(({ value }) => (typeof value === 'string' ? value.trim().replace(/[?#].*/s, '') : []));
}
