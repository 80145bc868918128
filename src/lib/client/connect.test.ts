import { expect, it } from 'vitest';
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
