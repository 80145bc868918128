// Lets a request through to the FHIR server as it came, or refuses it.
import { splitUrl, type Interaction } from '../interaction';
import { isResource, objectsIn, parseJson } from '../json';
import type { Handler } from '../listen';
import { attempt, blaming, Refusal } from '../outcome';
import { withoutBase } from '../references';
import { replaceEntries } from './entry-text';
import { checkOwner, checkRequest, checkResult, isExport, writePermission, type Caller } from './rules';

export interface Gate extends Caller {
  unguarded: Handler;
}

/** Holds a refused entry's place in a batch, so that the replies stay in order. */
const STAND_IN = { request: { method: 'GET', url: 'metadata' } };

export async function guard(gate: Gate, request: Request, relativeUrl: string): Promise<Response> {
  const text = await request.clone().text();
  const interaction = toInteraction(request.method, relativeUrl, leniently(text));
  const { method, path, parameters, body } = interaction;
  if (method === 'POST' && path.length === 0) {
    const isBatch = isResource(body) && body.type === 'batch';
    const entries = entriesOf(gate, body);
    return isBatch ? guardBatch(gate, request, entries, text) : guardTransaction(gate, request, entries);
  }
  if (path.at(-1) === '_search') for (const pair of new URLSearchParams(text)) parameters.append(...pair);

  await admit(gate, interaction);
  const response = await gate.unguarded(request);
  if (mayShowTooMuch(gate, interaction)) checkResult(gate, interaction, await bodyOf(response));
  return response;
}

async function guardTransaction(
  gate: Gate,
  request: Request,
  entries: Map<number, Interaction>,
): Promise<Response> {
  for (const entry of entries.values()) {
    await admit(gate, entry);
    if (!mayShowTooMuch(gate, entry)) continue;
    // Once the transaction has answered, it is too late to refuse its writes.
    const result = await lookUp(gate, `${entry.path.join('/')}?${entry.parameters}`);
    blaming(entry.expression, () => checkResult(gate, entry, result));
  }
  return gate.unguarded(request);
}

async function guardBatch(
  gate: Gate,
  request: Request,
  entries: Map<number, Interaction>,
  text: string,
): Promise<Response> {
  const refusals = new Map<number, Refusal>();
  for (const [index, entry] of entries) {
    await admit(gate, entry).catch((error: unknown) => {
      if (!(error instanceof Refusal) || error.status !== 403) throw error;
      refusals.set(index, error);
    });
  }
  const body = replaceEntries(text, refusals, () => STAND_IN);
  const response = await gate.unguarded(new Request(request, { body }));
  if (!response.ok) return response;

  const replyText = await response.text();
  const reply = leniently(replyText);
  const results = isResource(reply) ? objectsIn(reply.entry) : [];
  for (const [index, entry] of entries) {
    if (refusals.has(index) || !mayShowTooMuch(gate, entry)) continue;
    const refusal = attempt(() => checkResult(gate, entry, results[index]?.resource));
    if (refusal) refusals.set(index, refusal);
  }
  return new Response(replaceEntries(replyText, refusals, refusedEntry), response);
}

function refusedEntry(refusal: Refusal): object {
  return { response: { status: '403 Forbidden', outcome: refusal.toOutcome() } };
}

async function admit(gate: Gate, interaction: Interaction): Promise<void> {
  const { expression, path } = interaction;
  blaming(expression, () => checkRequest(gate, interaction));
  const [type, id] = path;
  const permission = writePermission(interaction);
  if (!permission || !id || gate.access.require(type, permission) === 'all') return;
  const replaced = await lookUp(gate, `${type}/${id}`);
  blaming(expression, () => checkOwner(gate, replaced));
}

function mayShowTooMuch({ access }: Gate, interaction: Interaction): boolean {
  const isExempt = interaction.path[0] === 'metadata' || isExport(interaction);
  return !access.readsEverything && !isExempt && !writePermission(interaction);
}

async function lookUp({ unguarded, base }: Gate, relativeUrl: string): Promise<unknown> {
  const response = await unguarded(
    new Request(`${base}/${relativeUrl}`, { headers: { 'Cache-Control': 'no-cache' } }),
  );
  if (response.status === 429 || response.status >= 500) {
    throw new Refusal(response.status === 429 ? 429 : 500, `Access to ${relativeUrl} could not be checked.`);
  }
  return bodyOf(response);
}

/** By position. An entry that asks for nothing is left for the server to refuse. */
function entriesOf({ base }: Gate, bundle: unknown): Map<number, Interaction> {
  const entries: unknown[] = isResource(bundle) && Array.isArray(bundle.entry) ? bundle.entry : [];
  const interactions = new Map<number, Interaction>();
  for (const [index, entry] of entries.entries()) {
    const { request, resource } = objectsIn(entry)[0] ?? {};
    const { method, url } = objectsIn(request)[0] ?? {};
    if (typeof method !== 'string' || typeof url !== 'string') continue;
    const interaction = toInteraction(method, withoutBase(url, base), resource);
    interactions.set(index, { ...interaction, expression: `Bundle.entry[${index}]` });
  }
  return interactions;
}

function toInteraction(method: string, relativeUrl: string, body: unknown): Interaction {
  return { method, body, ...splitUrl(relativeUrl) };
}

async function bodyOf(response: Response): Promise<unknown> {
  return response.ok ? leniently(await response.clone().text()) : undefined;
}

/** What is not JSON holds no resource, and is the server's to refuse. */
function leniently(text: string): unknown {
  const value = attempt(() => parseJson(text));
  return value instanceof Refusal ? undefined : value;
}
