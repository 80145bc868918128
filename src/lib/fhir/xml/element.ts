import type { SaxesTagNS } from 'saxes';
import { detach } from '../detach';
import { idInUrl } from '../reference';
import { shorten } from '../wording';
import type { Position } from './error';
import { isFhirNamespace, XMLNS_NAMESPACE, XSI_NAMESPACE } from './syntax';

/** An element as it was read, before the model is asked what it means. */
export interface XmlElement extends Position {
  name: string;
  value?: string;
  /** Those beside `value`. */
  attributes?: Array<[name: string, value: string]>;
  /** Those that have closed. */
  children: XmlElement[];
  /** It is a narrative's div, and this is its markup. */
  xhtml?: string;
  /** Why JSON cannot hold it, whatever the model says. */
  fault?: string;
}

export function elementOf(tag: SaxesTagNS, { line, column }: Position): XmlElement {
  const element: XmlElement = { name: tag.local, line, column, value: undefined, children: [] };
  if (!isFhirNamespace(tag.uri)) element.fault = `is in the namespace "${shorten(tag.uri)}", not in FHIR's`;
  for (const name in tag.attributes) {
    const attribute = tag.attributes[name];
    if (!attribute || attribute.uri === XMLNS_NAMESPACE || attribute.uri === XSI_NAMESPACE) continue;
    if (name === 'value') element.value = detach(attribute.value);
    else (element.attributes ??= []).push([name, detach(attribute.value)]);
  }
  return element;
}

/** The ids by which something may refer to an entry. */
export function idsIn({ name, value, children }: XmlElement): string[] {
  const own = name === 'id' ? value : name === 'fullUrl' && value ? idInUrl(value) : undefined;
  return [...(own === undefined ? [] : [own]), ...children.flatMap(idsIn)];
}
