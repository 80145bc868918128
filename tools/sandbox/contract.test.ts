import { afterAll, describe, expect, it } from 'vitest';
import { CONTRACT } from '../../tests/contract';
import { createSandbox, listen } from './index';

// One server for all cases, as with HAPI.
const { handle, behaviour } = createSandbox({ profile: 'hapi' });
const { origin, close } = await listen(handle, { allowedHeaders: behaviour.allowedHeaders });
afterAll(close);

describe.each(Object.entries(CONTRACT))('the hapi profile: %s', (_, cases) => {
  for (const { name, observe, expected } of cases) {
    it(name, async () => expect(await observe(`${origin}/fhir`)).toEqual(expected));
  }
});
