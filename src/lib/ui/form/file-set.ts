// The files in the form, and what becomes of them when more are chosen.
import { isChangeOnDisk } from '$lib/client/errors';
import { hasEnded, type Job } from '$lib/engine/job/job';
import { append, groupBy, inParts } from '$lib/engine/plan/collections';
import { isManifest, type InputFile } from '$lib/engine/sources/source';
import { hasStarted } from '../job/progress';
import { endingsOf, takeFolderName, rootNameOf } from './file-names';

export interface ChosenFile extends InputFile {
  /** The name that it came with, where it was numbered to tell it from another of that name. */
  path?: string;
}

/** The job on show, and the files that it was given. After a reload there are none. */
export type JobFiles = { job: Job; files: ChosenFile[] };

/** What an earlier file is to the new one that takes its place. */
type Relation = 'same' | 'changed' | 'namesake';

export interface Addition {
  /** The earlier files and the new ones together. */
  files: ChosenFile[];
  /** How many of the earlier files no new one stands for. */
  kept: number;
  /** The earlier files that a new one stands for. */
  replaced: Record<Relation, ChosenFile[]>;
}

/** A new file under the name that it gets, and the earlier ones that it may stand for. */
type Placed = { file: ChosenFile; candidates: ChosenFile[] };

export async function addFiles(earlier: ChosenFile[], added: ChosenFile[]): Promise<Addition> {
  const placed = await placeAmong(earlier, added);
  const matches = await mapInGroups(placed, ({ file, candidates }) => findReplaced(file, candidates));
  const replaced: Addition['replaced'] = { same: [], changed: [], namesake: [] };
  const successors = new Map<ChosenFile, ChosenFile>();
  const others: ChosenFile[] = [];
  placed.forEach(({ file }, place) => {
    const [old, relation] = matches[place] ?? [];
    if (!old || !relation || successors.has(old)) return void others.push(file);
    replaced[relation].push(old);
    // A file that is chosen again by itself keeps its folder, and its number.
    successors.set(old, pathOf(file).length > pathOf(old).length ? file : { ...old, content: file.content });
  });
  const files = withDistinctNames([...earlier.map((file) => successors.get(file) ?? file), ...others]);
  return { files, kept: earlier.length - successors.size, replaced };
}

/**
 * Every unpacked package is called `package`, and many have a `Patient-example.json`. So what comes with a manifest
 * stands only for what came with the same manifest, and never moves into another's folder.
 */
async function placeAmong(earlier: ChosenFile[], added: ChosenFile[]): Promise<Placed[]> {
  const candidatesFor = candidatesAmong(earlier);
  const roots = new Set(earlier.map(({ name }) => rootNameOf(name)));
  // A manifest that is chosen without its folder speaks for all that is chosen with it.
  const isLoose = added.some(({ name }) => name === 'package.json');
  const groups: Placed[][] = [];
  for (const [root, files] of groupBy(added, ({ name }) => (isLoose ? '' : rootNameOf(name)))) {
    const manifests = files.length > 1 ? files.filter(({ name }) => isManifest(name)) : [];
    const [manifest] = manifests.sort((a, b) => a.name.length - b.name.length);
    const rivals = manifest ? candidatesFor(manifest) : [];
    const [old, relation] = manifest ? await findReplaced(manifest, rivals) : [];
    if (rivals.length === 0) groups.push(files.map((file) => ({ file, candidates: candidatesFor(file) })));
    else if (old && relation !== 'namesake') {
      const home = rootNameOf(old.name);
      const others = new Set(rivals.map(({ name }) => rootNameOf(name)).filter((one) => one !== home));
      const isOwn = ({ name }: ChosenFile): boolean => !others.has(rootNameOf(name));
      const moved = old.path === undefined ? files : moveTo(home, root, files);
      groups.push(moved.map((file) => ({ file, candidates: candidatesFor(file).filter(isOwn) })));
    } else {
      const moved = moveTo(takeFolderName(root || 'package', roots), root, files);
      groups.push(moved.map((file) => ({ file, candidates: [] })));
    }
  }
  return groups.flat();
}

/** `root` is the folder that the files came in, if any. */
function moveTo(folder: string, root: string, files: ChosenFile[]): ChosenFile[] {
  if (folder === root) return files;
  const start = root ? root.length + 1 : 0;
  return files.map(({ name, content }) => ({ name: `${folder}/${name.slice(start)}`, path: name, content }));
}

/** Messages name a file, so a second `a.json` becomes `a (2).json`. */
export function withDistinctNames(files: ChosenFile[]): ChosenFile[] {
  const taken = new Set<string>();
  return files.map((file) => {
    let { name } = file;
    for (let count = 2; taken.has(name); count++)
      name = pathOf(file).replace(/(\.[^./]*)?$/, ` (${count})$1`);
    taken.add(name);
    return name === file.name ? file : { name, path: pathOf(file), content: file.content };
  });
}

/** Whether the screen advises to add to a job's files or to mend them. Otherwise the next files are another job's. */
export function awaitsMoreFiles(job: Job): boolean {
  if (job.state === 'done') return (job.findings.unlinked ?? 0) > 0;
  return job.state === 'done-with-errors' || (!hasEnded(job) && !hasStarted(job));
}

/** The files for another run of a job: those in the form if they are the job's, mended or added to. */
export function filesForRerun(job: Job, ofJob: ChosenFile[], inForm: ChosenFile[]): ChosenFile[] {
  // After a reload there is nothing to compare them with here, and the form says how they differ.
  if (job.recipe.source.files && ofJob.length === 0 && inForm.length > 0) return inForm;
  const candidatesFor = candidatesAmong(ofJob);
  return inForm.some((file) => candidatesFor(file).length > 0) ? inForm : ofJob;
}

async function findReplaced(file: ChosenFile, earlier: ChosenFile[]): Promise<[ChosenFile, Relation] | []> {
  const changed: ChosenFile[] = [];
  for (const candidate of earlier) {
    if (await hasChanged(candidate.content)) changed.push(candidate);
    else if (await isSameContent(candidate.content, file.content)) return [candidate, 'same'];
  }
  const [only, another] = changed.length > 0 ? changed : earlier;
  if (!only || another) return [];
  if (changed.length > 0) return [only, 'changed'];
  // Pasted texts share a name that says nothing about them.
  return file.content instanceof File && pathOf(only) === pathOf(file) ? [only, 'namesake'] : [];
}

/** A browser tells only the path from the chosen file or folder, so `a.json` may be `export/a.json`. */
function candidatesAmong(files: ChosenFile[]): (file: ChosenFile) => ChosenFile[] {
  const byPath = groupBy(files, pathOf);
  const byEnding = new Map<string, ChosenFile[]>();
  for (const file of files) for (const ending of shorterPathsOf(file)) append(byEnding, ending, file);
  return (file) => {
    const shorter = shorterPathsOf(file).flatMap((ending) => byPath.get(ending) ?? []);
    return [...(byPath.get(pathOf(file)) ?? shorter), ...(byEnding.get(pathOf(file)) ?? [])];
  };
}

function pathOf({ name, path = name }: ChosenFile): string {
  return path;
}

function shorterPathsOf(file: ChosenFile): string[] {
  return endingsOf(pathOf(file)).slice(1);
}

const CHUNK_BYTES = 1 << 20;
/** Files that are read at the same time. */
const GROUP_SIZE = 32;

/** A browser refuses to read a file that was edited, moved or deleted after it was chosen. */
function hasChanged(content: Blob): Promise<boolean> {
  // A slice of an empty file is not looked for on the disk.
  return (content.size > 0 ? content.slice(0, 1) : content).arrayBuffer().then(() => false, isChangeOnDisk);
}

export async function findChanged(files: InputFile[]): Promise<InputFile[]> {
  const verdicts = await mapInGroups(files, ({ content }) => hasChanged(content));
  return files.filter((_, place) => verdicts[place]);
}

/** By their bytes, since two sites' exports may agree in name, size and time. What cannot be read is unlike anything. */
async function isSameContent(a: Blob, b: Blob): Promise<boolean> {
  if (a.size !== b.size) return false;
  for (let start = 0; start < a.size; start += CHUNK_BYTES) {
    const read = async (blob: Blob): Promise<Uint8Array> =>
      new Uint8Array(await blob.slice(start, start + CHUNK_BYTES).arrayBuffer());
    const [first, second] = await Promise.all([read(a), read(b)]).catch(() => []);
    if (!first || !second) return false;
    for (let at = 0; at < first.length; at++) if (first[at] !== second[at]) return false;
  }
  return true;
}

async function mapInGroups<T, R>(items: T[], map: (item: T) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  for (const group of inParts(items, GROUP_SIZE)) results.push(...(await Promise.all(group.map(map))));
  return results;
}
