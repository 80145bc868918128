import { expect } from '@playwright/test';

/** The sign-in fields under one server's URL, or for `job` those of a job that waits. */
export function connection(ferry, role) {
  const name = role === 'job' ? 'Sign in to go on' : `Connection to the ${role}`;
  const group = ferry.page.getByRole('group', { name });
  const press = (button) => group.getByRole('button', { name: button, exact: true }).click();
  return {
    group,
    press,
    async choose(method, fields = {}) {
      await group.getByLabel('Sign-in').selectOption(method);
      for (const [label, value] of Object.entries(fields))
        await group.getByLabel(label, { exact: true }).fill(value);
    },
    /** Gives the pop-up. */
    async begin() {
      const opened = ferry.page.context().waitForEvent('page');
      await group.getByRole('button', { name: /^Sign in/ }).click();
      return opened;
    },
    /** For a server that asks for no consent. */
    async signIn() {
      await this.choose('SMART on FHIR');
      await press('Sign in');
      await expect(group).toContainText('Signed in.');
    },
  };
}

export const tokensOf = ({ smart }) =>
  smart.issued.tokens.flatMap(({ accessToken, refreshToken }) => [accessToken, refreshToken ?? []].flat());

export const grantsOf = ({ smart }) => smart.issued.tokens.map(({ grantType }) => grantType);

export const scopesAskedOf = ({ smart }) => smart.issued.authorizations.map(({ scope }) => scope);

/** All that a server has been sent, as one text. */
export const heardBy = ({ calls }) =>
  JSON.stringify(calls.map(({ url, headers, body }) => [url, [...headers], body]));

/** All that outlasts the tab, and what the page shows. */
export async function keptBy(ferry) {
  const local = await ferry.page.evaluate(() => ({ ...localStorage }));
  return JSON.stringify([await ferry.storage(), local, ferry.page.url(), await ferry.page.content()]);
}

export function expectNoneIn(text, secrets) {
  expect(secrets.length).toBeGreaterThan(0);
  expect(secrets.filter((secret) => text.includes(secret))).toEqual([]);
}
