import { compareText } from '$lib/engine/plan/collections';
import type { InputFile } from '$lib/engine/sources/source';

/** What was dropped, pasted or picked. Every name is a path from what the user took hold of. */
export interface FileListing {
  files: InputFile[];
  /** Files and folders that the browser refused to open. */
  unopened: string[];
  /** A browser may also show a folder as empty when it is not allowed to look inside. */
  emptyFolders: string[];
}

export type Lister = (isWanted: () => boolean) => FileListing | Promise<FileListing>;

function listingOf(files: InputFile[]): FileListing {
  return { files, unopened: [], emptyFolders: [] };
}

/** How to list what was pasted. Undefined if that is neither FHIR nor files. */
export function listerOfPaste(data: DataTransfer): Lister | undefined {
  const text = pastedTextOf(data);
  if (text) return () => listingOf([text]);
  // A screenshot on the clipboard is a file too.
  const hasFiles = [...data.files].some(({ type }) => !type.startsWith('image/'));
  return hasFiles ? (isWanted) => listTransferred(data, isWanted) : undefined;
}

export function listPicked(files: File[]): FileListing {
  return listingOf(files.map((file) => ({ name: file.webkitRelativePath || file.name, content: file })));
}

/** Must be called during the event that brought `data`. Listing stops once it is no longer wanted. */
export async function listTransferred(data: DataTransfer, isWanted: () => boolean): Promise<FileListing> {
  const listing = listingOf([]);
  const folders: FileSystemDirectoryEntry[] = [];
  for (const item of [...data.items].filter(({ kind }) => kind === 'file')) {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (entry && isFolder(entry)) folders.push(entry);
    else if (file) listing.files.push({ name: file.name, content: file });
    else listing.unopened.push(entry?.name ?? 'a file without a name');
  }
  for (let folder = folders.pop(); folder && isWanted(); folder = folders.pop())
    await listFolder(folder, listing, folders, isWanted);
  listing.files.sort((a, b) => compareText(a.name, b.name));
  return listing;
}

async function listFolder(
  folder: FileSystemDirectoryEntry,
  listing: FileListing,
  subfolders: FileSystemDirectoryEntry[],
  isWanted: () => boolean,
): Promise<void> {
  let isEmpty = true;
  try {
    for await (const entries of batchesIn(folder)) {
      if (!isWanted()) return;
      isEmpty = false;
      subfolders.push(...entries.filter(isFolder));
      await Promise.all(
        entries.map((entry) => isFolder(entry) || listFile(entry as FileSystemFileEntry, listing)),
      );
    }
    if (isEmpty) listing.emptyFolders.push(`${pathOf(folder)}/`);
  } catch {
    listing.unopened.push(`${pathOf(folder)}/`);
  }
}

/** Chromium gives a hundred entries at a time, and none at the end. */
async function* batchesIn(folder: FileSystemDirectoryEntry): AsyncGenerator<FileSystemEntry[]> {
  const reader = folder.createReader();
  const next = (): Promise<FileSystemEntry[]> =>
    new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  for (let entries = await next(); entries.length > 0; entries = await next()) yield entries;
}

async function listFile(entry: FileSystemFileEntry, listing: FileListing): Promise<void> {
  try {
    const content = await new Promise<File>((resolve, reject) => entry.file(resolve, reject));
    listing.files.push({ name: pathOf(entry), content });
  } catch {
    listing.unopened.push(pathOf(entry));
  }
}

function pathOf({ fullPath }: FileSystemEntry): string {
  return fullPath.replace(/^\//, '');
}

function isFolder(entry: FileSystemEntry): entry is FileSystemDirectoryEntry {
  return entry.isDirectory;
}

const INPUTS_WITHOUT_TEXT = ['button', 'checkbox', 'file', 'radio', 'submit'];

export function isTextField(target: EventTarget | null): boolean {
  if (target instanceof HTMLInputElement) return !INPUTS_WITHOUT_TEXT.includes(target.type);
  return target instanceof HTMLTextAreaElement || (target instanceof HTMLElement && target.isContentEditable);
}

/** Undefined unless it looks like FHIR, so that a pasted URL or word does not become the source. */
function pastedTextOf(data: DataTransfer): InputFile | undefined {
  const text = data.getData('text/plain');
  const isJson = /^\s*[{[]/.test(text) && text.includes('resourceType');
  const isXml = /^\s*</.test(text) && /xmlns(:\w+)?=.http:\/\/hl7\.org\/fhir|<id value=/.test(text);
  if (!isJson && !isXml) return undefined;
  // A selection easily takes in a blank line, and none may come before an XML declaration.
  return { name: 'Pasted text', content: new Blob([isXml ? text.trimStart() : text]) };
}
