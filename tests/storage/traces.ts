// Patients whose names can be found in the bytes of a folder, and the search for them.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { bundle, resource, times, to } from '../support/resources';

/**
 * Snappy, which LevelDB and IndexedDB use, replaces only a run of four bytes that has come before, and leaves the rest
 * as it is. So it cannot hide the first occurrence of a random word, but for the letters at its ends.
 */
function randomWord(seed, first, count) {
  const bytes = createHash('sha256').update(seed).digest();
  return String.fromCodePoint(...times(16, (n) => first + (bytes.readUInt16BE(2 * n) % count)));
}

const middleOf = (word) => word.slice(3, -3);

/** One in ten has a given name beyond Latin-1, which makes V8 store all text around it as UTF-16. */
export function namedPatients(count, seed = '') {
  const patients = times(count, (n) => {
    const [family, id] = ['family', 'id'].map((part) => randomWord(`${seed} ${part} ${n}`, 0x61, 26));
    const given = randomWord(`${seed} given ${n}`, ...(n % 10 ? [0xe0, 23] : [0x4e00, 20_000]));
    const subject = to(`Patient/${id}`, { display: `${given} ${family}` });
    const resources = [
      resource(`Patient/${id}`, { name: [{ family, given: [given] }] }),
      resource(`Observation/${id}`, { status: 'final', code: { text: 'x' }, subject }),
    ];
    return { family, given, id, resources };
  });
  return {
    patients,
    resources: patients.flatMap(({ resources }) => resources),
    /** As Synthea names them. */
    files: Object.fromEntries(
      patients.map(({ family, given, resources }) => [`${given}_${family}.json`, bundle(resources)]),
    ),
    names: patients.map(({ family, given }) => [family, given].map(middleOf)),
    ids: patients.map(({ id }) => [middleOf(id)]),
  };
}

/** By file, how many of `sought` it holds, in its name or its bytes. Each of those is a list of texts, or of bytes. */
export function findTraces(folder, sought) {
  // By their first two bytes, so that one pass over a file finds all.
  const spellings = new Array(2 ** 16).fill();
  for (const [index, words] of sought.entries())
    for (const bytes of words.flatMap(spellingsOf))
      (spellings[bytes.readUInt16LE()] ??= []).push({ index, bytes });
  const traces = {};
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile()) continue;
    const path = join(entry.parentPath, entry.name);
    const file = Buffer.concat([Buffer.from(entry.name), readUnlessGone(path)]);
    const found = new Set();
    for (let at = 0; at < file.length - 2; at++) {
      const candidates = spellings[file[at] | (file[at + 1] << 8)];
      if (!candidates) continue;
      for (const { index, bytes } of candidates)
        if (bytes[3] === file[at + 3] && bytes.equals(file.subarray(at, at + bytes.length))) found.add(index);
    }
    if (found.size > 0) traces[relative(folder, path)] = found.size;
  }
  return traces;
}

function spellingsOf(word) {
  if (typeof word !== 'string') return [Buffer.from(word)];
  const encodings = ['utf8', 'utf16le', ...(/^[ -ÿ]+$/.test(word) ? ['latin1'] : [])];
  const spellings = encodings.map((encoding) => Buffer.from(word, encoding));
  // IndexedDB's keys and the names of its blobs are big-endian.
  return [...spellings, Buffer.from(word, 'utf16le').swap16(), Buffer.from(encodeURIComponent(word))];
}

function readUnlessGone(path) {
  try {
    return readFileSync(path);
  } catch (error) {
    if (error.code === 'ENOENT') return Buffer.alloc(0);
    throw error;
  }
}
