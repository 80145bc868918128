import { afterEach, describe, expect, it } from 'vitest';
import { listen } from '../../../tools/sandbox/index';
import { networkOf } from '../engine/run/environment';
import { COMMAND_REMEDIES } from '../hosts/node/remedies';
import { connect } from './connect';
import { messageOf } from './errors';
import { MemoryKeyring } from './keyring';
import { harness } from '../../../tests/support/harness';
import { bundle, records } from '../../../tests/support/resources';

it('does not promise receipts for what a target does only as a client of others', async () => {
  const ferry = harness({ target: { profile: 'no-basic' } });
  ferry.target.intercept = async ({ url }, forward) => {
    if (!url.endsWith('/metadata')) return forward();
    const statement = await (await forward()).json();
    statement.rest.push({ mode: 'client', resource: [{ type: 'Basic' }] });
    return Response.json(statement);
  };
  const job = await ferry.preview({ files: { a: bundle(records(1)) } });
  expect(job.guarantee.kind).toBe('derived');
});

describe('outside a web page', () => {
  const listeners = [];
  afterEach(() => Promise.all(listeners.splice(0).map(({ close }) => close())));

  function connectTo(origin, credential = { method: 'none' }) {
    const keyring = new MemoryKeyring({ fetch });
    keyring.set('source', origin, credential);
    const environment = {
      ...harness().environment,
      fetch,
      keyring,
      page: undefined,
      remedies: COMMAND_REMEDIES,
    };
    return connect('source', origin, networkOf(environment, new AbortController().signal)).catch(messageOf);
  }

  it('a failure names its cause, and never CORS', async () => {
    const { origin, close } = await listen(() => new Response());
    await close();
    const client = { method: 'client', tokenUrl: origin, clientId: 'a', scope: '', secret: 'b' };
    for (const message of [await connectTo(origin), await connectTo(origin, client)]) {
      expect(message).toContain('ECONNREFUSED');
      expect(message).not.toMatch(/CORS|page/);
    }
  });

  it('a redirect is named, and takes no credentials along', async () => {
    const keys = [];
    listeners.push(await listen(({ headers }) => (keys.push(headers.get('X-Key')), Response.json({}))));
    listeners.push(await listen(() => Response.redirect(`${listeners[0].origin}/metadata`, 307)));
    const message = await connectTo(listeners[1].origin, {
      method: 'header',
      header: 'X-Key',
      secret: 'hidden',
    });
    expect(message).toContain(`redirects to ${listeners[0].origin}`);
    expect(keys).toEqual([null]);
  });
});
