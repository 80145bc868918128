// What a backup's parts hold: first the key, then chunks of linkage. Each is one JSON object.
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import { isHash, isLinkage, isRecord } from '../../engine/store/checks';
import { damagedBackup, seal, unseal } from './sealed-file';
import { addLinkage, inChunks, type Snapshot } from './snapshot';

export function writeBackup(snapshot: Snapshot, passphrase: string): Promise<Blob> {
  return seal(partsOf(snapshot), passphrase);
}

export async function readBackup(file: Blob, passphrase: string): Promise<Snapshot> {
  let key: Uint8Array | undefined;
  const targets: Snapshot['targets'] = new Map();
  for await (const text of unseal(file, passphrase)) {
    const part = parsePart(text);
    if (key && isLinkage(part)) addLinkage(targets, part.target, part.items, part.unknown);
    else if (!key && isRecord(part) && isHash(part.key)) key = hexToBytes(part.key);
    else throw damagedBackup();
  }
  if (!key) throw damagedBackup();
  return { key, targets };
}

function* partsOf({ key, targets }: Snapshot): Generator<string> {
  yield JSON.stringify({ key: bytesToHex(key) });
  for (const [target, { rows, unknown }] of targets) {
    for (const chunk of inChunks([...rows.values()], [...unknown]))
      yield JSON.stringify({ target, ...chunk });
  }
}

function parsePart(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw damagedBackup();
  }
}
