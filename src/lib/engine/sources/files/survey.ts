import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import type { Content } from './content';
import { surveyEncoding, type Encoding } from './encoding';

/** A first reading, so that a bad checksum or a late odd byte is known before anything is passed on. */
export async function survey(content: Content): Promise<{ digest: string; encoding: Encoding }> {
  const hash = sha256.create();
  const encodings = surveyEncoding(content.head);
  for await (const chunk of content.read()) {
    hash.update(chunk);
    encodings.add(chunk);
  }
  return { digest: bytesToHex(hash.digest()), encoding: encodings.conclude() };
}
