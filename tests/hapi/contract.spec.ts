import { CONTRACT } from '../contract';
import { expect, test } from './fixtures';

for (const [area, cases] of Object.entries(CONTRACT)) {
  test.describe(`contract: ${area}`, () => {
    for (const { name, observe, expected } of cases) {
      test(name, async ({ hapi }) => expect(await observe(hapi.target)).toEqual(expected));
    }
  });
}
