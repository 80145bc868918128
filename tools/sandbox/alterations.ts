import { LosslessNumber } from 'lossless-json';
import { isKnownElement } from './elements';
import { dropEmptyValues } from './empty-values';
import type { Context } from './interaction';
import { isObject, objectsIn, replaceLeaves, type JsonObject, type Resource } from './json';

/** What a server changes in a resource that it stores. */
export type Alteration =
  | 'drop-empty-values'
  | 'drop-unknown-elements'
  | 'expand-exponents'
  | 'strip-reference-versions'
  /** Marks `source` with the request, sorts the lists, and keeps the labels that an update leaves out. */
  | 'manage-meta'
  /** Gives a Patient a narrative, if it has neither that nor a profile. */
  | 'add-narrative';

const NARRATIVE = { status: 'generated', div: '<div xmlns="http://www.w3.org/1999/xhtml">Patient</div>' };

/** The changes that parsing makes, in place and before any rule is checked. */
export function alterOnArrival({ behaviour: { alterations }, release }: Context, resource: Resource): void {
  if (alterations.includes('drop-unknown-elements') && release === 'R4') {
    for (const name of Object.keys(resource))
      if (!isKnownElement(resource.resourceType, name)) delete resource[name];
  }
  if (alterations.includes('drop-empty-values')) dropEmptyValues(resource);
  if (alterations.includes('expand-exponents')) {
    replaceLeaves(resource, (leaf) =>
      leaf instanceof LosslessNumber ? new LosslessNumber(plainly(leaf.value)) : leaf,
    );
  }
  // An audit trail is about versions, so it keeps them.
  if (alterations.includes('strip-reference-versions') && resource.resourceType !== 'AuditEvent') {
    replaceLeaves(resource, (leaf, name) =>
      name === 'reference' && typeof leaf === 'string' ? leaf.replace(/\/_history\/[^/]+$/, '') : leaf,
    );
  }
}

/** The changes that storing makes. `requestId` is what `meta.source` is marked with. */
export function alterOnSave(
  { behaviour: { alterations } }: Context,
  resource: Resource,
  previous: Resource | undefined,
  requestId: string,
): Resource {
  const altered = { ...resource };
  const meta = metaOf(resource);
  if (alterations.includes('add-narrative') && resource.resourceType === 'Patient' && !meta.profile) {
    altered.text ??= NARRATIVE;
  }
  if (alterations.includes('manage-meta')) altered.meta = manageMeta(meta, metaOf(previous), requestId);
  return altered;
}

export function requestIdOf(resource: Resource): string {
  return String(metaOf(resource).source ?? '').split('#')[1] ?? '';
}

function metaOf(resource: Resource | undefined): JsonObject {
  return isObject(resource?.meta) ? resource.meta : {};
}

function manageMeta(meta: JsonObject, previous: JsonObject, requestId: string): JsonObject {
  const managed: JsonObject = { ...meta, source: `${String(meta.source ?? '').split('#')[0]}#${requestId}` };
  if (Array.isArray(meta.profile)) managed.profile = meta.profile.toSorted();
  for (const name of ['security', 'tag']) {
    const codings = [...objectsIn(previous[name]), ...objectsIn(meta[name])];
    const byCode = new Map(
      codings.map((coding) => [`${String(coding.system)} ${String(coding.code)}`, coding]),
    );
    if (byCode.size > 0) managed[name] = [...byCode.keys()].sort().map((code) => byCode.get(code));
  }
  return managed;
}

/** The same decimal with no exponent, and no sign on a zero. */
function plainly(number: string): string {
  const [, sign = '', whole = '', fraction = '', exponent = '0'] =
    /^(-?)(\d+)(?:\.(\d+))?(?:e(.+))?$/i.exec(number) ?? [];
  const point = whole.length + Number(exponent);
  const digits = '0'.repeat(Math.max(1 - point, 0)) + (whole + fraction).padEnd(point, '0');
  const cut = Math.max(point, 1);
  const text = `${digits.slice(0, cut)}.${digits.slice(cut)}`.replace(/^0+(?=\d)|\.$/g, '');
  return /[1-9]/.test(text) ? sign + text : text;
}
