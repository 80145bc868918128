// Files from a server such as Medplum name content that they do not hold, and Ferry fetches nothing for a file.
import { SIGNED_URL, withoutQuery } from '../../client/stored-content';
import { objectIn, textIn } from '../../fhir/json';
import type { Place } from '../../fhir/model/definitions';
import type { Resource } from '../../fhir/resource';

const REMEDY = 'To get the content, copy from the server that the file came from.';

/**
 * Warnings for a Binary without content and for signed attachment URLs. `places` are those of the resource as it
 * would be sent.
 */
export function describeAbsentContent(given: Resource, places: Place[]): string[] {
  if (given.resourceType === 'Binary')
    return given.data || given.content ? [] : [`It has no content, so its copy is empty too. ${REMEDY}`];
  return places.flatMap(({ type, value }) => {
    const url = type === 'Attachment' && !objectIn(value).data ? textIn(objectIn(value).url) : undefined;
    if (!url || !SIGNED_URL.test(url)) return [];
    return `Its attachment ${withoutQuery(url)} is a signed URL, which will lapse or has already. Only the link is copied, as it stands. ${REMEDY}`;
  });
}
