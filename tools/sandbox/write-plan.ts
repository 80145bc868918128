import { alterOnArrival } from './alterations';
import { findOnlyMatch, meetsCondition } from './criteria';
import { refuseEmptyValues } from './empty-values';
import { splitUrl, type Context, type Interaction } from './interaction';
import { isResource, isTypeName, type Resource } from './json';
import { Refusal } from './outcome';
import { hasQuirk, unresolvedElements } from './quirks';
import { findReferences } from './references';

/** A write whose request is in order and whose resource has an identity. */
export interface Write {
  interaction: Interaction;
  /** `Type/id`; absent when a conditional delete matches nothing. */
  key?: string;
  /** Absent from a delete, and from a conditional create that found a match. */
  resource?: Resource;
  /** A conditional create that matched an earlier one in its transaction. */
  isTwin?: boolean;
}

/** `promised` holds the key that each condition was given by an earlier create in the same transaction. */
export function planWrite(context: Context, interaction: Interaction, promised: Map<string, string>): Write {
  const { method, path } = interaction;
  const [type, id] = path;
  if (!isTypeName(type)) throw new Refusal(404, `This server has nothing at /${path.join('/')}.`);
  if (type === 'Basic' && !context.behaviour.basic)
    throw new Refusal(400, 'This server does not store Basic.');
  if (method === 'POST' && path.length === 1) return planCreate(context, interaction, type, promised);
  if (method === 'PUT' && path.length <= 2) return planUpdate(context, interaction, type, id);
  if (method === 'DELETE' && path.length <= 2) return planDelete(context, interaction, type, id);
  throw new Refusal(405, `${method} is not supported at /${path.join('/')}.`);
}

function planCreate(
  context: Context,
  interaction: Interaction,
  type: string,
  promised: Map<string, string>,
): Write {
  const resource = checkedBody(context, interaction, type);
  const { ifNoneExist, fullUrl, expression } = interaction;
  if (
    hasQuirk(context, 'fails-on-own-placeholder') &&
    findReferences(resource, unresolvedElements(context)).some(({ reference }) => reference === fullUrl)
  ) {
    throw new Refusal(500, 'The server failed on a resource that refers to its own placeholder.');
  }
  if (ifNoneExist === undefined) return { interaction, resource, key: newKey(context, type) };

  // The specification wants only the query; HAPI also takes `Type?query`.
  const { parameters } = splitUrl(/^[A-Za-z]*\?/.test(ifNoneExist) ? ifNoneExist : `?${ifNoneExist}`);
  const condition = `${type}?${parameters}`;
  const existing = findOnlyMatch(context, type, parameters)?.key;
  if (existing) return { interaction, key: existing };
  if (promised.has(condition)) return { interaction, key: promised.get(condition), isTwin: true };
  if (hasQuirk(context, 'checks-own-condition') && !meetsCondition(context, resource, parameters)) {
    throw new Refusal(expression ? 412 : 400, `The resource does not meet its own condition, ${condition}.`);
  }

  const key = newKey(context, type);
  promised.set(condition, key);
  return { interaction, resource, key };
}

function planUpdate(context: Context, interaction: Interaction, type: string, id: string | undefined): Write {
  const resource = checkedBody(context, interaction, type);
  if (id !== undefined && interaction.expression && hasQuirk(context, 'trusts-entry-urls')) resource.id = id;
  const key = id === undefined ? conditionalKey(context, interaction, resource) : `${type}/${id}`;
  const serverChoosesId = id === undefined && resource.id === undefined;
  if (!serverChoosesId && (typeof resource.id !== 'string' || `${type}/${resource.id}` !== key)) {
    throw new Refusal(400, `The resource's id must be that of ${key}.`);
  }
  checkIfMatch(context, interaction, key);
  if (!serverChoosesId && context.store.history(key).length === 0)
    checkClientId(context, String(resource.id));
  return { interaction, resource, key };
}

function planDelete(context: Context, interaction: Interaction, type: string, id: string | undefined): Write {
  const key = id === undefined ? findOnlyMatch(context, type, interaction.parameters)?.key : `${type}/${id}`;
  checkIfMatch(context, interaction, key ?? `${type}?${interaction.parameters}`);
  return { interaction, key };
}

/** https://hl7.org/fhir/R4/http.html#cond-update */
function conditionalKey(context: Context, { parameters }: Interaction, resource: Resource): string {
  const type = resource.resourceType;
  const match = findOnlyMatch(context, type, parameters);
  if (match) return match.key;
  if (resource.id === undefined) return newKey(context, type);
  const key = `${type}/${String(resource.id)}`;
  if (context.store.current(key)) throw new Refusal(409, `${key} exists and does not match the condition.`);
  return key;
}

function newKey({ store }: Context, type: string): string {
  return `${type}/${store.ids.allocate()}`;
}

function checkedBody(context: Context, { body }: Interaction, type: string): Resource {
  if (!isResource(body) || body.resourceType !== type) {
    throw new Refusal(400, `The resource must be of type ${type}.`);
  }
  const isRequest = type === 'Bundle' && (body.type === 'transaction' || body.type === 'batch');
  if (isRequest && hasQuirk(context, 'refuses-stored-requests')) {
    throw new Refusal(422, `A Bundle of type ${String(body.type)} cannot be stored.`);
  }
  alterOnArrival(context, body);
  refuseEmptyValues(body, type);
  return body;
}

function checkClientId({ behaviour: { clientIds } }: Context, id: string): void {
  if (clientIds === 'none')
    throw new Refusal(404, `The id "${id}" is not known, and clients may not assign ids.`);
  if (!/^[A-Za-z\d.-]{1,64}$/.test(id)) throw new Refusal(400, `"${id}" is not a valid id.`);
  if (clientIds === 'not-all-digits' && /^\d+$/.test(id))
    throw new Refusal(400, `Clients may not assign the id "${id}": it is all digits.`);
}

function checkIfMatch(context: Context, { method, ifMatch }: Interaction, key: string): void {
  const { behaviour, store } = context;
  if (ifMatch === undefined || !behaviour.ifMatch) return;
  const isLoose = hasQuirk(context, 'loose-if-match');
  const actual = (isLoose ? store.history(key).at(-1) : store.current(key))?.versionId;
  if (isLoose && (method === 'DELETE' || actual === undefined)) return;

  const expected = ifMatch.replace(/^(?:W\/)?"(.*)"$/, '$1');
  if (actual === undefined)
    throw new Refusal(behaviour.staleStatus, `${key} does not exist, so it is not at ${ifMatch}.`);
  if (actual !== expected)
    throw new Refusal(behaviour.staleStatus, `${key} is at version ${actual}, not ${expected}.`);
}
