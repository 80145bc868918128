// What each interaction needs of a token.
import type { Interaction } from '../interaction';
import { isResource, isTypeName, objectsIn } from '../json';
import { Refusal } from '../outcome';
import type { Access } from './access';
import { belongsToAnother, isPatientData, namesPatient } from './ownership';
import type { Permission } from './scopes';

export interface Caller {
  access: Access;
  base: string;
}

const WRITES = new Map<string, Permission>([
  ['POST', 'c'],
  ['PUT', 'u'],
  ['PATCH', 'u'],
  ['DELETE', 'd'],
]);

export function isExport({ path }: Interaction): boolean {
  return path.some((segment) => /^\$export(-status|-file)?$/.test(segment));
}

/** Undefined for reads, searches and operations, and for cancelling an export. */
export function writePermission({ method, path }: Interaction): Permission | undefined {
  const isPostedRead = method === 'POST' && /^(\$|_search$)/.test(path.at(-1) ?? '');
  return isPostedRead || path[0] === '$export-status' ? undefined : WRITES.get(method);
}

/** Refuses what can be judged from the request alone. */
export function checkRequest(caller: Caller, interaction: Interaction): void {
  const permission = writePermission(interaction);
  if (permission) checkWrite(caller, interaction, permission);
  else if (isExport(interaction)) checkExport(caller, interaction);
  else checkRead(caller, interaction);
}

/** Refuses a reply with anything that the token does not reach, such as an included resource. */
export function checkResult(caller: Caller, { path }: Interaction, body: unknown): void {
  if (!isResource(body)) return;
  const isStoredBundle = path[0] === 'Bundle' && body.id !== undefined && body.id === path[1];
  const isList = body.resourceType === 'Bundle' && !isStoredBundle;
  for (const resource of isList ? objectsIn(body.entry).map((entry) => entry.resource) : [body]) {
    if (!isResource(resource) || resource.resourceType === 'OperationOutcome') continue;
    if (caller.access.require(resource.resourceType, 'r', 's') === 'patient') checkOwner(caller, resource);
  }
}

export function checkOwner({ access, base }: Caller, resource: unknown): void {
  if (isResource(resource) && belongsToAnother(resource, access.patient, base)) throw outOfReach(access);
}

/** An export's files are not looked into, so patient scopes are not enough. */
function checkExport({ access }: Caller, { parameters }: Interaction): void {
  const types = parameters.getAll('_type').flatMap((list) => list.split(','));
  for (const type of [undefined, ...types.filter(isTypeName)]) {
    if (access.require(type, 'r', 's') === 'patient') throw outOfReach(access);
  }
}

function checkWrite(caller: Caller, interaction: Interaction, permission: Permission): void {
  const { access } = caller;
  const [type = '*', id] = interaction.path;
  if (access.require(type, permission) === 'all') return;
  if (type === 'Patient' && (permission === 'c' || id !== access.patient)) throw outOfReach(access);
  if (permission !== 'c' && id === undefined) checkNamesPatient(caller, interaction);
  checkOwner(caller, interaction.body);
}

function checkRead(caller: Caller, interaction: Interaction): void {
  const { access } = caller;
  const { path, parameters } = interaction;
  const [type = '*', id, inner] = path;
  if (type === 'metadata') return;
  if (path.length === 0 && parameters.has('_getpages')) return void access.require(undefined, 's', 'r');

  const isSearch = id === undefined || /^[_$]/.test(id);
  const isCompartmentSearch = inner === '*' || isTypeName(inner);
  const reach = isCompartmentSearch
    ? access.require(inner, 's')
    : access.require(isTypeName(type) ? type : '*', isSearch ? 's' : 'r');
  if (reach === 'all') return;
  if (!isSearch) {
    if (type === 'Patient' && id !== access.patient) throw outOfReach(access);
  } else if (type === 'Patient' || !parameters.get('_id')) {
    checkNamesPatient(caller, interaction);
  }
}

function checkNamesPatient({ access, base }: Caller, interaction: Interaction): void {
  const { patient = '' } = access;
  if (isPatientData(interaction.path[0] ?? '*') && !namesPatient(interaction, patient, base)) {
    throw new Refusal(403, `With this token, a search must name Patient/${patient} and no other.`);
  }
}

function outOfReach({ patient }: Access): Refusal {
  return new Refusal(403, `The token reaches only the data of Patient/${patient}.`);
}
