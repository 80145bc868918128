// Judges a report without Ferry's own meter.

/** Counts what a test server sees, around the faults that it has now. Gives the figures, which go on growing. */
export function witness(server) {
  const seen = { count: 0, statuses: {}, bytesSent: 0, bytesReceived: 0 };
  const { intercept } = server;
  server.intercept = async (call, forward) => {
    seen.count++;
    seen.bytesSent += Buffer.byteLength(call.body ?? '');
    const reply = await intercept(call, forward);
    const { byteLength } = await reply.clone().arrayBuffer();
    seen.statuses[reply.status] = (seen.statuses[reply.status] ?? 0) + 1;
    seen.bytesReceived += byteLength;
    return reply;
  };
  return seen;
}

/** The rows of RFC 4180 text. */
export function parseCsv(text) {
  const rows = [[]];
  for (const [, quoted, plain, end] of text.matchAll(/(?:"((?:[^"]|"")*)"|([^",\r\n]*))(,|\r\n)/gy)) {
    rows.at(-1).push(plain ?? quoted.replaceAll('""', '"'));
    if (end !== ',') rows.push([]);
  }
  return rows.slice(0, -1);
}
