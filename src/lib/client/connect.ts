// From a URL as the user gave it to a server with known capabilities.
import { objectIn, objectsIn, textIn, textsIn, type Json, type JsonObject } from '../fhir/json';
import { normalBase } from '../fhir/reference';
import { isResource, releaseOf, type Release } from '../fhir/resource';
import { FerryError, orFailure, RequestError } from './errors';
import type { Network } from './network';
import { Pacer } from './pacer';
import { REDIRECTED } from './reply';
import { isReachable, readMetadata, type Peer, type Role } from './request';
import { FhirServer, type Capabilities } from './server';
import { adviceOn, HTTPS_ONLY_HINT } from './vendor-advice';
import { vendorOf } from './vendors';

const MEDIA_TYPE = 'application/fhir+json';
const DSTU2_MEDIA_TYPE = 'application/json+fhir';

/** The base URL that the user means by `text`. */
export function parseBase(role: Role, text: string): string {
  const typed = text.trim();
  if (typed === '') throw new FerryError(`Enter the ${role} server's base URL.`, 'bad-input');
  const url = /^https?:\/\//i.test(typed) && URL.canParse(typed) ? new URL(typed) : undefined;
  if (!url) throw badUrl(`The ${role} server is not a valid URL starting with https:// or http://.`);
  const hasSecret = `Take the user name and password out of the ${role} server's URL: Ferry stores the URL.`;
  if (url.username || url.password) throw new FerryError(hasSecret, 'bad-input');
  if (url.search) throw badUrl(`The ${role} server's URL has a query (?…), so it is not a FHIR base.`);
  return normalBase(url.origin + url.pathname.replace(/\/metadata\/*$/, ''));
}

/** As `parseBase`, for text that is still being typed. */
export function baseIn(text: string): string | undefined {
  try {
    return parseBase('source', text);
  } catch {
    return undefined;
  }
}

/** Whether nobody on the network can read what goes to this URL. */
export function isPrivateChannel(url: string): boolean {
  const { protocol, hostname } = new URL(url);
  const isLoopback = /^(localhost|.+\.localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
  return protocol === 'https:' || (protocol === 'http:' && isLoopback);
}

export async function connect(role: Role, base: string, network: Network): Promise<FhirServer> {
  if (network.page?.isSecure && !isPrivateChannel(base)) {
    throw new FerryError(
      `This page came over https, so the browser blocks plain http to the ${role} at ${base}. Use the server's https address, or run Ferry on your own computer.`,
    );
  }
  const peer = { role, base, network };
  const accept = `${MEDIA_TYPE}, ${DSTU2_MEDIA_TYPE};q=0.9, application/json;q=0.8`;
  const ask = (timeoutMs: number): Promise<Json | undefined> => readMetadata(peer, accept, timeoutMs);
  // Someone who has just asked wants to hear that they are offline, not to wait for the network.
  const pacer = new Pacer({ ...network, page: undefined });
  const reply = await orFailure(pacer.retrying(() => pacer.pace('read', 0, ask)));
  const notFhir = (why: string): FerryError => badUrl(`The ${role}, ${base}, is not a FHIR base URL. ${why}`);
  if (!(reply instanceof RequestError)) {
    if (!isResource(reply, 'CapabilityStatement') && !isResource(reply, 'Conformance'))
      throw notFhir('Its /metadata is not a capability statement.');
    return new FhirServer(role, readCapabilities(role, base, reply), network, offersIn(reply));
  }

  const { status } = reply.reply;
  if (status === undefined && network.page) throw await whyNoAnswer(peer);
  throw reply.isTransient || reply.isDenied || status === REDIRECTED ? reply : notFhir(reply.message);
}

/** A page is not told why a request failed, so it asks once more. */
async function whyNoAnswer(peer: Peer): Promise<FerryError> {
  const { role, base, network } = peer;
  const [server, vendor, isSecure] = [`The ${role} at ${base}`, vendorOf(peer), network.page?.isSecure];
  if (await isReachable(peer, `${base}/metadata`)) {
    const advice = vendor ? adviceOn('cors', vendor) : isSecure ? '' : HTTPS_ONLY_HINT;
    const message = `${server} is up, but does not let this page read it (CORS). Check that the URL is a FHIR base, and ask the server's administrator to allow this page's origin, and the header that any credentials go in. ${advice}`;
    return new FerryError(message.trim(), 'beyond-tab');
  }
  // Only loopback comes this far: https://bugs.webkit.org/show_bug.cgi?id=171934
  if (isSecure && base.startsWith('http:')) {
    return new FerryError(
      `${server} did not answer this page, which came over https. Safari blocks plain http from such a page, even to this computer, and other browsers may ask for permission. If the server is up, use the app on http, as \`ferry\` serves it, or Firefox or Chrome, or the server's https address.`,
    );
  }
  return new FerryError(
    `${server} could not be reached. Check the address and your connection, and that the server is up, has a valid certificate and allows CORS.`,
  );
}

function readCapabilities(role: Role, base: string, statement: Json | undefined): Capabilities {
  const { fhirVersion, implementation, software, publisher, format } = objectIn(statement);
  const version = textIn(fhirVersion) ?? '';
  const release = releaseOf(version);
  if (!release) {
    throw new FerryError(
      `The ${role} at ${base} gives its FHIR version as "${version}". Use a server that speaks DSTU2, STU3, R4, R4B or R5.`,
    );
  }
  const rest = restServedIn(statement);
  const ownBase = textIn(objectIn(implementation).url);
  const resources = rest.flatMap(({ resource }) => objectsIn(resource));
  const updateCreate = resources.map((one) => one.updateCreate).filter((flag) => typeof flag === 'boolean');
  const searchesLabels = [...rest, ...resources.filter(({ type }) => type === 'Patient')].some(
    ({ searchParam }) => objectsIn(searchParam).some(({ name }) => name === '_security'),
  );
  const ofTypes = resources.flatMap(interactionsIn);
  return {
    base,
    ownBase: ownBase && /^https?:/.test(ownBase) ? normalBase(ownBase) : undefined,
    software: textIn(objectIn(software).name),
    softwareVersion: textIn(objectIn(software).version),
    publisher: textIn(publisher),
    release,
    mediaType: chooseMediaType(release, format),
    types: resources.flatMap(({ type }) => textIn(type) ?? []),
    interactions: rest.flatMap(interactionsIn),
    takesClientIds: updateCreate.length > 0 ? updateCreate.includes(true) : undefined,
    searchesLabels: searchesLabels || undefined,
    namesSignIn: rest.some(({ security }) => namesSignIn(objectIn(security))) || undefined,
    lacksHistory: (ofTypes.length > 0 && !ofTypes.includes('history-type')) || undefined,
  };
}

/** Whether `rest.security` names a sign-in. SMART's endpoints stand in an extension. */
function namesSignIn({ service, extension }: JsonObject): boolean {
  return service !== undefined || extension !== undefined;
}

function chooseMediaType(release: Release, formats: Json | undefined): string {
  const standard = release === 'DSTU2' ? DSTU2_MEDIA_TYPE : MEDIA_TYPE;
  const listed = textsIn(formats).map((format) => format.replace(/;.*/, ''));
  const known = listed.includes('json') ? [] : [standard, MEDIA_TYPE, DSTU2_MEDIA_TYPE, 'application/json'];
  return known.find((type) => listed.includes(type)) ?? standard;
}

function badUrl(message: string): FerryError {
  const advice = 'Enter the URL that /metadata stands under, such as https://example.org/fhir.';
  return new FerryError(`${message} ${advice}`, 'bad-input');
}

export interface SearchParameter {
  name: string;
  /** Such as `token` or `date`. */
  type: string;
  documentation?: string;
}

/** What a server says that it can do with one resource type. */
export interface TypeOffer extends Omit<Offers, 'types'> {
  type: string;
  /** Such as `read` and `search-type`. */
  interactions: string[];
  includes: string[];
  revIncludes: string[];
}

/**
 * What a CapabilityStatement offers by type: search parameters, includes and operations. Jobs do not store this. An
 * empty list says nothing either way.
 */
export interface Offers {
  types: TypeOffer[];
  /** The parameters that hold for every type. */
  parameters: SearchParameter[];
  /** Without the dollar sign. Before R4, those of the types are listed here too. */
  operations: string[];
}

export function offersIn(statement: Json | undefined): Offers {
  const rest = restServedIn(statement);
  const types = rest.flatMap(({ resource }) => objectsIn(resource)).flatMap(typeOfferIn);
  return { types, parameters: rest.flatMap(parametersIn), operations: rest.flatMap(operationsIn) };
}

/** A statement may also say what its system does as a client of others. */
function restServedIn(statement: Json | undefined): JsonObject[] {
  return objectsIn(objectIn(statement).rest).filter(({ mode }) => mode !== 'client');
}

function typeOfferIn(resource: JsonObject): TypeOffer | [] {
  const type = textIn(resource.type);
  if (type === undefined) return [];
  return {
    type,
    interactions: interactionsIn(resource),
    parameters: parametersIn(resource),
    includes: textsIn(resource.searchInclude),
    revIncludes: textsIn(resource.searchRevInclude),
    operations: operationsIn(resource),
  };
}

function interactionsIn({ interaction }: JsonObject): string[] {
  return objectsIn(interaction).flatMap(({ code }) => textIn(code) ?? []);
}

function parametersIn({ searchParam }: JsonObject): SearchParameter[] {
  return objectsIn(searchParam).flatMap((parameter) => {
    const [name, type = ''] = [textIn(parameter.name), textIn(parameter.type)];
    return name === undefined ? [] : [{ name, type, documentation: textIn(parameter.documentation) }];
  });
}

function operationsIn({ operation }: JsonObject): string[] {
  return objectsIn(operation).flatMap(({ name }) => textIn(name)?.replace(/^\$/, '') ?? []);
}
