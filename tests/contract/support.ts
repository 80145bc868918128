import { randomUUID } from 'node:crypto';
import { clientOf, statusesOf } from '../../tools/sandbox/test-client';

export {
  ask,
  identified,
  linkTo,
  observation,
  patient,
  post,
  put,
  statusesOf,
} from '../../tools/sandbox/test-client';

/** A runner passes it when `observe` gives what is expected. It needs no empty server, and can be repeated. */
export interface Case {
  name: string;
  observe(base: string): Promise<unknown>;
  expected: unknown;
}

export function rule(name: string, expected: unknown, observe: (server: Server) => Promise<unknown>): Case {
  return { name, expected, observe: (base) => observe(serverAt(base)) };
}

type Server = ReturnType<typeof serverAt>;

function serverAt(base: string) {
  const client = clientOf(base, fetch);
  const read = async (url) =>
    (await client.get(url, { Accept: 'application/fhir+json', 'Cache-Control': 'no-cache' })).body;
  const transact = (...entries) => client.bundle('transaction', entries);

  /** Gives `Type/id`. */
  async function create(resource) {
    const { status, body, text } = await client.send('POST', resource.resourceType, resource, {
      'Content-Type': 'application/fhir+json',
    });
    if (status !== 201) throw new Error(`Could not set up: ${text}`);
    return `${body.resourceType}/${body.id}`;
  }

  return {
    ...client,
    read,
    transact,
    create,
    stored: async (resource) => read(await create(resource)),
    count: async (identifier) => (await read(`Patient?identifier=urn:s|${identifier}&_count=0`)).total,
    /** A Patient whose version 2 is its deletion. */
    async deleted() {
      const key = await create({ resourceType: 'Patient' });
      await client.send('DELETE', key);
      return key;
    },
    /** The status of a refused transaction, or those of its entries. */
    async attempt(...entries) {
      const answer = await transact(...entries);
      return answer.status === 200 ? statusesOf(answer) : answer.status;
    },
  };
}

export const unique = () => randomUUID();
export const placeholder = () => `urn:uuid:${randomUUID()}`;
export const idOf = (key) => key.split('/')[1];
export const keysOf = ({ body }) =>
  body.entry.map(({ response }) => response.location.replace(/\/_history.*/, ''));
export const inExtension = (reference) => ({ extension: [{ url: 'urn:x', valueReference: { reference } }] });
export const atVersion = (version) => ({ ifMatch: `W/"${version}"` });

/** Puts names in place of the ids that a server chose. */
export function named(value, names: Record<string, string>) {
  const nameOf = (text) => Object.keys(names).find((name) => names[name] === text) ?? text;
  return JSON.parse(JSON.stringify(value), (_, item) => nameOf(item));
}
