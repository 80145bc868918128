import { expect, it } from 'vitest';
import { harness } from '../../../tests/support/harness';
import { stored } from '../../../tests/support/keeping';
import { bundle, resource } from '../../../tests/support/resources';

const SECRET = 'open/sesame-0123';

function signedIn() {
  const ferry = harness();
  const grant = { id: '1', headers: { Authorization: `Bearer ${SECRET}` }, secrets: [SECRET] };
  ferry.browser.keyring = { grant: async () => grant };
  return ferry;
}

it('stores no token that a failed entry of a successful reply quotes', async () => {
  const ferry = signedIn();
  const issue = [{ severity: 'error', diagnostics: `${SECRET} may not`, details: { text: SECRET } }];
  const response = { status: `403 ${SECRET}`, outcome: { resourceType: 'OperationOutcome', issue } };
  ferry.target.intercept = (call, forward) => {
    if (!call.hasData) return forward();
    const { type, entry } = JSON.parse(call.body);
    return Response.json({
      resourceType: 'Bundle',
      type: `${type}-response`,
      entry: entry.map(() => ({ response })),
    });
  };
  await ferry.transfer({ files: { a: bundle([resource('Patient/a')]) } });
  const text = JSON.stringify(await stored(ferry));
  expect(text).toContain('… may not');
  expect(text).not.toContain(SECRET);
});

it('copies a resource as it is, though a password is a word in it', async () => {
  const ferry = signedIn();
  ferry.source.seed([resource('Patient/a', { name: [{ text: SECRET }] })]);
  await ferry.transfer({ query: 'Patient' });
  expect([...ferry.target.dump().values()].join()).toContain(SECRET);
});
