// A loopback proxy that adds latency to each request, and notes what a contender asks for.
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { agent } from '../http.js';
import { requestsIn, Traffic } from '../requests.js';

export async function startRelay(upstream, latencyMs) {
  const { origin, pathname } = new URL(upstream);
  const traffic = new Traffic();
  let pageSize;
  const travel = () => latencyMs > 0 && sleep(latencyMs / 2);

  async function relay(incoming, outgoing) {
    const { method, url, headers } = incoming;
    const body = await buffer(incoming);
    if (method === 'POST') traffic.note(requestsIn(body));
    pageSize = Number(/_count=(\d+)/.exec(url)?.[1] ?? pageSize);
    await travel();
    // The Host header goes along, so HAPI's links lead back here.
    const [reply] = await once(request(origin + url, { method, headers, agent }).end(body), 'response');
    const replyBody = await buffer(reply);
    await travel();
    outgoing.writeHead(reply.statusCode, reply.headers).end(replyBody);
  }

  const server = createServer({ keepAliveTimeout: 600_000 }, (incoming, outgoing) =>
    relay(incoming, outgoing).catch(() => outgoing.destroy()),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    base: `http://127.0.0.1:${server.address().port}${pathname}`,
    traffic: () => traffic.summary(),
    pageSize: () => pageSize,
    close: () => server.close().closeAllConnections(),
  };
}
