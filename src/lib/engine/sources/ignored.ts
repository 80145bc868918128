import type { Offers } from '../../client/offers';
import type { Finding } from '../../fhir/wording';

const ADVICE = 'Check the counts before you start.';
/** These do not choose the matches, and capability statements seldom list them. */
const RESULT_PARAMETERS = /^_(count|format|total|sort|summary|pretty|contained|containedType)$/;
/** https://hl7.org/fhir/R4/search.html#all */
const COMMON_PARAMETERS =
  /^_(id|lastUpdated|tag|profile|security|source|text|content|list|has|type|query|filter|include|revinclude|offset)(:|$)/;

export function warnOfIgnored(subject: string, ignored: string[]): Finding[] {
  if (ignored.length === 0) return [];
  const detail = `The source seems to have ignored ${ignored.join(', ')}, so it may have sent more than you asked for. ${ADVICE}`;
  return [{ kind: 'warning', subject, detail }];
}

/** A `self` link may repeat what was not applied: HAPI's does for any operation, and for an unknown `_name`. */
export function warnOfUnproven(
  subject: string,
  search: string,
  offers: Offers,
  applied: string[] = [],
): Finding[] {
  const [path = '', parameters] = search.split(/\?(.*)/s);
  const isOperation = path.includes('$');
  const offer = offers.types.find(({ type }) => type === path);
  const listed = new Set([...offers.parameters, ...(offer?.parameters ?? [])].map(({ name }) => name));
  const isUnproven = (name: string): boolean =>
    isOperation ||
    (name.startsWith('_') && !COMMON_PARAMETERS.test(name) && !listed.has(name.replace(/:.*/s, '')));
  const names = [...new Set(new URLSearchParams(parameters).keys())].filter(
    (name) => !RESULT_PARAMETERS.test(name) && !applied.includes(name) && isUnproven(name),
  );
  if (names.length === 0) return [];
  const why = isOperation
    ? "an operation's result does not show what was applied"
    : 'neither FHIR nor its capabilities list that';
  const detail = `The source may have ignored ${names.join(', ')}, so it may have sent more than you asked for: ${why}. ${ADVICE}`;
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
