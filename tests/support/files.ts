import { Uint8ArrayReader, Uint8ArrayWriter, ZipWriter } from '@zip.js/zip.js/lib/zip-core-native.js';
import { stringify } from 'lossless-json';
import { packTar } from 'modern-tar';
import { expect } from 'vitest';
import { requireDefinitions } from '../../src/lib/engine/run/environment';
import { fileSource } from '../../src/lib/engine/sources/files/files';
import { APP_REMEDIES } from '../../src/lib/hosts/browser/remedies';
import { harness } from './harness';
import { resource } from './resources';

export const patient = resource('Patient/p', { name: [{ text: 'Zoë 李' }] });
export const patients = ['ann', 'bob', 'cyd'].map((id) => resource(`Patient/${id}`));

/** Items are values, or the text of a line. */
export function ndjson(items, lineEnd = '\n') {
  return items.map((item) => (typeof item === 'string' ? item : stringify(item)) + lineEnd).join('');
}

/** `files` maps paths to contents, or to a content and the options of its entry. */
export async function zip(files, options = {}) {
  const writer = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false, ...options });
  for (const [path, file] of Object.entries(files)) {
    const [content, entryOptions] = Array.isArray(file) ? file : [file];
    const reader = path.endsWith('/')
      ? undefined
      : new Uint8ArrayReader(new Uint8Array(Buffer.from(content)));
    await writer.add(path, reader, entryOptions);
  }
  return Buffer.from(await writer.close());
}

/** `files` maps paths to contents, or to the header of an entry that has none, such as a link. */
export async function tar(files) {
  const entries = Object.entries(files).map(([name, file]) => {
    if (file.type) return { header: { name, size: 0, ...file } };
    const body = new Uint8Array(Buffer.from(file));
    return { header: { name, size: body.length }, body };
  });
  return Buffer.from(await packTar(entries));
}

/** Transfers files to a fresh target, and gives the preview's lists by kind and the job's last state. */
export async function copy(files) {
  const ferry = harness();
  const job = await ferry.preview({ files });
  expect([job.state, job.error]).toEqual(['planned', undefined]);
  const result = { ferry };
  for (const kind of ['unreadable', 'skipped', 'warning', 'notice'])
    result[kind] = await ferry.list(job, kind);
  return { ...result, state: (await ferry.press('start', job)).state };
}

export async function openFiles(files, options = {}) {
  const inputs = Object.entries(files).map(([name, content]) => ({
    name,
    content: content instanceof Blob ? content : new Blob([content]),
  }));
  const defaults = {
    definitions: await requireDefinitions('R4'),
    keepsDocumentsWhole: false,
    remedies: APP_REMEDIES,
    signal: new AbortController().signal,
  };
  return fileSource(inputs, { ...defaults, ...options }).read(options.cursor ?? [], []);
}

/** What the source yields, for what a target cannot show. */
export async function readAll(files, options) {
  const pages = [];
  for await (const page of await openFiles(files, options)) pages.push(page);
  const all = (key) => pages.flatMap((page) => page[key] ?? []);
  const [entries, findings, losses] = ['entries', 'findings', 'losses'].map(all);
  const unreadable = findings
    .filter(({ kind }) => kind === 'unreadable')
    .map(({ subject, detail }) => `${subject}: ${detail}`);
  return { pages, entries, findings, losses, unreadable, resources: entries.map((entry) => entry.resource) };
}
