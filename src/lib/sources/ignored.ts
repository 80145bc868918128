import type { Offers } from '../client/offers';
import type { Finding } from '../fhir/finding';

const ADVICE = 'Check the counts before you start.';
/** These do not choose the matches, and capability statements seldom list them. */
const RESULT_PARAMETERS = /^_(count|format|total|sort|summary|pretty|contained|containedType)$/;

export function warnOfIgnored(subject: string, ignored: string[]): Finding[] {
  if (ignored.length === 0) return [];
  const detail = `The source seems to have ignored ${ignored.join(', ')}, so it may have sent more than you asked for. ${ADVICE}`;
  return [{ kind: 'warning', subject, detail }];
}

/** For a result with no `self` link, where the capabilities are all there is to go by. */
export function warnOfUnlisted(search: string, offers: Offers): Finding[] {
  const [, type, parameters] = /^(\w*)\?(.*)/.exec(search) ?? [];
  const offer = offers.types.find((one) => one.type === type);
  const listed = new Set([...offers.parameters, ...(offer?.parameters ?? [])].map(({ name }) => name));
  const isListed = ([fullName, value]: [string, string]): boolean => {
    const name = fullName.replace(/[:.].*/, '');
    if (name !== '_include' && name !== '_revinclude')
      return listed.has(name) || RESULT_PARAMETERS.test(name);
    const paths = (name === '_include' ? offer?.includes : offer?.revIncludes) ?? [];
    return paths.some((path) => path === '*' || `${value}:`.startsWith(`${path.replace('.', ':')}:`));
  };
  const unlisted = [...new URLSearchParams(parameters)]
    .filter((pair) => !isListed(pair))
    .map(([name]) => name);
  if (unlisted.length === 0) return [];
  const detail = `The source may have ignored ${[...new Set(unlisted)].join(', ')}: its capabilities do not list that, and its result does not say what it applied. ${ADVICE}`;
  return [{ kind: 'warning', subject: search, detail }];
}
