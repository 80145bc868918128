import { isPrivateKey, LARGEST_KEY_BYTES } from '$lib/client/credentials';
import { compareText } from '$lib/engine/plan/collections';
import type { InputFile } from '$lib/engine/sources/source';
import { startsAsTurtle } from '$lib/fhir/turtle-start';
import { takeFolderName } from './file-names';
import { filesUnder, MOST_ROOTS } from './file-roots';

/** What was dropped, pasted or picked. Every name is a path that begins with the chosen file or folder. */
export interface FileListing {
  files: InputFile[];
  /** Files and folders that the browser refused to open. */
  unopened: string[];
  /** A browser may also show a folder as empty when it is not allowed to look inside. */
  emptyFolders: string[];
  /** Files that were left out since they hold a private key. */
  keys?: string[];
  /** Handles to the chosen files and folders, where the browser gives them. */
  handles?: Promise<FileSystemHandle[]>;
}

export type Lister = (isWanted: () => boolean) => FileListing | Promise<FileListing>;

/** How to list what was pasted. Undefined if that is neither FHIR nor files. */
export function listerOfPaste(data: DataTransfer): Lister | undefined {
  const text = pastedTextOf(data);
  if (text) return () => ({ files: [text], unopened: [], emptyFolders: [] });
  // A screenshot on the clipboard is a file too.
  const hasFiles = [...data.files].some(({ type }) => !type.startsWith('image/'));
  return hasFiles ? (isWanted) => listTransferred(data, isWanted) : undefined;
}

export function listPicked(picked: File[]): FileListing {
  const files = picked.map((file) => ({ name: file.webkitRelativePath || file.name, content: file }));
  return { files, unopened: [], emptyFolders: [] };
}

/** Lists the files as they are on disk now. */
export async function listHandles(handles: FileSystemHandle[]): Promise<FileListing> {
  const { files, unopened }: FileListing = listPicked([]);
  for (const handle of handles)
    try {
      for await (const [name, file] of filesUnder(handle))
        await file.getFile().then(
          (content) => files.push({ name, content }),
          () => unopened.push(name),
        );
    } catch {
      unopened.push(`${handle.name}/`);
    }
  files.sort((a, b) => compareText(a.name, b.name));
  return { files, unopened, emptyFolders: [], handles: Promise.resolve(handles) };
}

/** Must be called during the event that brought `data`. Listing stops once it is no longer wanted. */
export async function listTransferred(data: DataTransfer, isWanted: () => boolean): Promise<FileListing> {
  const { files, unopened, emptyFolders }: FileListing = { files: [], unopened: [], emptyFolders: [] };
  const folders: Array<[folder: FileSystemDirectoryEntry, path: string]> = [];
  const roots = new Set<string>();

  async function listEntry(entry: FileSystemEntry, name: string): Promise<void> {
    if (isFolder(entry)) return void folders.push([entry, name]);
    await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)).then(
      (content) => files.push({ name, content }),
      () => unopened.push(name),
    );
  }

  async function listFolder(folder: FileSystemDirectoryEntry, path: string): Promise<void> {
    const reader = folder.createReader();
    // Chromium gives a hundred entries at a time, and none at the end.
    const next = (): Promise<FileSystemEntry[]> => new Promise(reader.readEntries.bind(reader));
    let entries = await next();
    if (entries.length === 0) emptyFolders.push(`${path}/`);
    for (; entries.length > 0 && isWanted(); entries = await next())
      await Promise.all(entries.map((entry) => listEntry(entry, `${path}/${entry.name}`)));
  }

  const items = [...data.items].filter(({ kind }) => kind === 'file');
  const handles = handlesOfItems(items.length > MOST_ROOTS ? [] : items);
  for (const item of items) {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    // Two folders of one name must not become one.
    if (entry && isFolder(entry)) folders.push([entry, takeFolderName(entry.name, roots)]);
    else if (file) files.push({ name: file.name, content: file });
    else unopened.push(entry?.name ?? 'a file without a name');
  }
  for (let next = folders.pop(); next && isWanted(); next = folders.pop()) {
    const [folder, path] = next;
    await listFolder(folder, path).catch(() => unopened.push(`${path}/`));
  }
  return { files: files.sort((a, b) => compareText(a.name, b.name)), unopened, emptyFolders, handles };
}

/** Only Chromium has the method. */
async function handlesOfItems(
  items: Array<DataTransferItem & { getAsFileSystemHandle?(): Promise<FileSystemHandle | null> }>,
): Promise<FileSystemHandle[]> {
  const handles = await Promise.all(items.map((item) => item.getAsFileSystemHandle?.().catch(() => null)));
  return handles.flatMap((handle) => handle ?? []);
}

/** A job stores its files, and must not store a private key. Only files that are named like one are opened. */
export async function withoutKeyFiles(listing: FileListing): Promise<FileListing> {
  const keys: string[] = [];
  for (const { name, content } of listing.files) {
    if (content.size > LARGEST_KEY_BYTES || !/(key|jwk|private|\.pem$)[^/]*$/i.test(name)) continue;
    const text = await content.text().catch(() => '');
    if (isPrivateKey(text) && !/resourceType|hl7\.org/.test(text)) keys.push(name);
  }
  return { ...listing, files: listing.files.filter(({ name }) => !keys.includes(name)), keys };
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
  const isTurtle = startsAsTurtle(text) && text.includes('<http://hl7.org/fhir/');
  if (!isJson && !isXml && !isTurtle) return undefined;
  // A selection easily takes in a blank line, and none may come before an XML declaration.
  return { name: 'Pasted text', content: new Blob([isXml ? text.trimStart() : text]) };
}
