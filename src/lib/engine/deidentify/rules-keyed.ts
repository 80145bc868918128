// The methods that hide a value under a key: cryptoHash and encrypt.
import { cbc } from '@noble/ciphers/aes.js';
import { concatBytes, hexToBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import { parseRestReference } from '../../fhir/reference';
import { keyedHash } from '../linkage/digests';
import type { Change, Pass, RuleSetting } from './rules-methods';
import { isReferenceText, type ElementNode } from './rules-tree';

const URN = /^(urn:uuid:(?=[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$)|urn:oid:(?=[\d.]+$)|#)(.*)$/i;

/** A key that the rules leave empty is derived from the linkage key, so that a second run gives the same. */
export function secretKeyOf(
  name: 'dateShiftKey' | 'cryptoHashKey' | 'encryptKey',
  { parameters, hash }: RuleSetting,
): Uint8Array {
  return parameters[name] ? utf8ToBytes(parameters[name]) : hexToBytes(hash(`${name} of rules`));
}

/**
 * Keeps a change off ids and references in a job, where the plan replaces both. Inside a stored Bundle and for contained
 * resources the plan does not, so there both are hashed.
 */
export function exceptLinks(change: Change, setting: RuleSetting): Change {
  if (!setting.isInJob) return change;
  const hash = hasher(setting);
  return (node, text, pass) => {
    const isId = node.key === 'id' && node.parent?.kind === 'resource';
    if (!isId && !isReferenceText(node)) return change(node, text, pass);
    // A ciphertext is no id, and would differ between an id and a reference to it.
    if (isId ? node.parent?.parent : node.isInBundle) return hash(node, text, pass);
    return undefined;
  };
}

export function hasher(setting: RuleSetting): Change {
  const hash = keyedHash(secretKeyOf('cryptoHashKey', setting));
  const hashReference = (text: string): string => {
    const [, prefix, rest = ''] = URN.exec(text) ?? [];
    if (prefix) return prefix + (rest && hash(rest));
    const { type, id = '', version } = parseRestReference(text) ?? {};
    if (!setting.definitions.isResourceType(type)) return hash(text);
    const suffix = version === undefined ? '' : `/_history/${version}`;
    return text.slice(0, -(id.length + suffix.length)) + hash(id) + suffix;
  };
  return (node, text) => {
    node.value = isReferenceText(node) ? hashReference(text) : hash(text);
    return 'CRYTOHASH';
  };
}

/** Hexadecimal noise for one value. In a job it is the same in every run, so that a second run changes nothing. */
export function keyedRandomAt(node: ElementNode, text: string, pass: Pass, { hash }: RuleSetting): string {
  let place = '';
  for (let at: ElementNode | undefined = node; at; at = at.parent) place += ` ${at.key} ${at.index}`;
  return hash(`chance ${pass.seed()}${place} ${text}`);
}

/** AES-CBC, as Base64 of the initialization vector and the ciphertext. */
export function encrypter(setting: RuleSetting): Change {
  const key = secretKeyOf('encryptKey', setting);
  return (node, text, pass) => {
    const vector = hexToBytes(keyedRandomAt(node, text, pass, setting).slice(0, 32));
    const bytes = concatBytes(vector, cbc(key, vector).encrypt(utf8ToBytes(text)));
    node.value = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
    return 'MASKED';
  };
}
