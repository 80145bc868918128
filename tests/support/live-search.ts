import { outcome } from './server';

/**
 * Puts a search for Patients in front of a test server's own, with no snapshot: each page is cut from `order` as it
 * then stands. `beforePage(pass, page)` may change the source; both count from 1.
 */
export function liveSearch(source, options = {}) {
  const { size = 4, style = 'offset', hasTotal = true, surplus = 0, cap = Infinity } = options;
  const { refusesBeyondCap = false, hidden = [], takesElements = true } = options;
  let [pass, page] = [0, 0];
  let snapshot = [];
  const live = {
    order: [...source.dump().keys()].filter((address) => address.startsWith('Patient/')),
    beforePage: () => {},
    passes: () => pass,
    remove(address) {
      source.remove(address);
      live.order = live.order.filter((other) => other !== address);
    },
    insert(resource, place = live.order.length) {
      source.seed([resource]);
      live.order.splice(place, 0, `Patient/${resource.id}`);
    },
    /** As under a sort by the time of the last update. */
    async update(address, changes, place = live.order.length) {
      await source.edit(address, changes);
      live.order = live.order.filter((other) => other !== address);
      live.order.splice(place, 0, address);
    },
  };

  function nextAfter(end, rows) {
    if (style === 'cursor') return { cursor: rows[end - 1] };
    return style === 'snapshot' ? { _getpages: 'x', _getpagesoffset: end } : { _offset: end };
  }

  source.intercept = async ({ url }, forward) => {
    const { pathname, searchParams } = new URL(url);
    if (!pathname.endsWith('/Patient') || searchParams.has('_id')) return forward();
    const asked = Object.fromEntries(searchParams);
    if (asked._summary === 'count') return Response.json({ resourceType: 'Bundle', type: 'searchset' });
    if (asked._elements && !takesElements) return outcome(400, 'no _elements');
    const offset = asked._offset ?? asked._getpagesoffset;
    const isFirst = (offset ?? asked.cursor) === undefined;
    [pass, page] = isFirst ? [pass + 1, 1] : [pass, page + 1];
    const fault = await live.beforePage(pass, page);
    if (fault instanceof Response) return fault;

    if (isFirst) snapshot = [...live.order];
    const rows = style === 'snapshot' ? snapshot : live.order;
    const start = asked.cursor ? rows.indexOf(asked.cursor) + 1 : Number(offset ?? 0);
    if (start >= cap) return outcome(400, 'Search offset exceeds maximum');
    const end = start + size;
    const stored = source.dump();
    const entry = rows
      .slice(start, end)
      .filter((address) => stored.has(address) && !hidden.includes(address))
      .map((address) => JSON.parse(stored.get(address)))
      .map(({ resourceType, id, meta, ...content }) => ({
        resource: { resourceType, id, meta, ...(asked._elements ? {} : content) },
      }));
    if (asked._revinclude) {
      const subjects = entry.map(({ resource }) => `Patient/${resource.id}`);
      for (const resource of [...stored.values()].map((text) => JSON.parse(text)))
        if (subjects.includes(resource.subject?.reference)) entry.push({ resource });
    }
    const linkTo = (relation, more) => ({
      relation,
      url: `${source.base}/Patient?${new URLSearchParams({ ...asked, _count: size, ...more })}`,
    });
    const link = [linkTo('self')];
    if (end < rows.length && (end < cap || refusesBeyondCap)) link.push(linkTo('next', nextAfter(end, rows)));
    const total = rows.length + (asked._total === 'accurate' ? 0 : surplus);
    return Response.json({ resourceType: 'Bundle', total: hasTotal ? total : undefined, link, entry });
  };
  return live;
}
