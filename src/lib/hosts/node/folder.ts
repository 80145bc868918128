// A folder as target. It holds one job's files, or those of one job for each shard, and Ferry touches nothing else in
// it. A folder is finished when it has its manifest. Until then its files lie in a `Draft` inside it.
import { constants } from 'node:fs';
import { access, mkdir, readdir, readFile, realpath, rename, rm } from 'node:fs/promises';
import { basename, dirname, join, resolve, sep } from 'node:path';
import type { Job } from '../../engine/job/job';
import type { Recipe } from '../../engine/recipe/recipe';
import type { Output } from '../../engine/run/output';
import { labelOf, manifestNameOf, type FolderManifest } from '../../engine/target/archive/manifest';
import { digestOf } from '../../fhir/digest';
import { listFew } from '../../fhir/wording';
import { Draft } from './draft';
import { badInput, causeOf, statOf } from './files';
import { shortId } from './words';

/** What a new volume or a checkout has in a folder that its user would call empty. */
const HARMLESS = /^(lost\+found|\.DS_Store|\.git(keep|ignore)|Thumbs\.db|desktop\.ini)$/;
const NAMES_A_FILE = /\.((nd)?jsonl?|xml|ttl|csv|zip|t?gz|tar)$/i;

/** Refuses, before any work, a path that could not be written or that `sources` reach. Gives it as an absolute one. */
export async function checkFolderPath(given: string, sources: string[]): Promise<string> {
  if (given === '-')
    throw badInput('NDJSON goes to a folder, with files by type, and not to standard output.');
  const [folder, stats] = [resolve(given), await statOf(resolve(given))];
  if (stats && !stats.isDirectory()) throw badInput(`Cannot write to ${given}: it is not a folder.`);
  if (!stats && NAMES_A_FILE.test(given))
    throw badInput(`${given} looks like the name of a file. NDJSON goes to a folder, with files by type.`);
  const existing = stats ? folder : dirname(folder);
  await access(`${existing}/.`, constants.W_OK).catch((error: unknown) => {
    throw badInput(`Cannot write to ${given}: ${causeOf(error)}.`);
  });
  const withSep = (path: string): string => join(path, sep);
  const real = withSep(join(await realpath(existing), stats ? '' : basename(folder)));
  for (const source of sources) {
    const other = withSep(await realpath(source));
    if (real.startsWith(other) || other.startsWith(real))
      throw badInput(
        `${given} overlaps the source ${source}, so Ferry will not write to it. Name another folder.`,
      );
  }
  return folder;
}

export class TargetFolder {
  private readonly manifestName: string;
  /** Ends the name of each draft of this recipe's, so that a run with a new state folder can take a killed one's place. */
  private readonly recipeSuffix: string;

  constructor(
    private readonly path: string,
    private readonly recipe: Recipe,
  ) {
    const { source, selection, transforms } = recipe;
    const digest = digestOf(JSON.stringify([source, selection, transforms])).slice(0, 8);
    this.recipeSuffix = selection.shard ? `${digest}-${labelOf(selection.shard)}` : digest;
    this.manifestName = manifestNameOf(selection.shard);
  }

  /** Throws if the folder holds anything that this job would have to write over or mix with, such as somebody's input. */
  async requireFree(job?: Job): Promise<void> {
    const names = await this.list();
    const finished = await readManifest(join(this.path, this.manifestName));
    if (finished && finished.job !== job?.id)
      throw badInput(
        `${this.path} already holds the finished files of job ${shortId({ id: finished.job })}, and Ferry does not write over them. Name a new or empty folder.`,
      );
    const own = new Set(finished && [this.manifestName, ...finished.files]);
    for (const draft of this.draftsAmong(names))
      for (const name of [basename(draft.path), ...(await this.publishedFrom(draft))]) own.add(name);
    const foreign = names.filter((name) => !own.has(name) && !HARMLESS.test(name) && !this.isOfSibling(name));
    if (foreign.length > 0)
      throw badInput(
        `${this.path} is not empty: it holds ${listFew(foreign)}. As the target, name a new or empty folder. If this one is a source, add the target after it.`,
      );
  }

  /** The manifest ends last, and so appears last. */
  async save(job: Job, { pieces }: Output): Promise<void> {
    await this.requireFree(job);
    await this.discard(job);
    for (const draft of this.draftsAmong(await this.list())) await this.takeBack(draft);
    const draft = this.draftOf(job);
    try {
      const names = await draft.fill(pieces);
      // Writing may have taken hours.
      await this.requireFree(job);
      await this.requireAgreement(job);
      await draft.publish(names);
    } catch (error) {
      await this.discard(job).catch(() => undefined);
      throw error;
    }
  }

  /** Removes all that the job has written. A kill at any step leaves what the next call can remove. */
  async discard(job: Job): Promise<void> {
    const [draft, manifest] = [this.draftOf(job), join(this.path, this.manifestName)];
    if ((await readManifest(manifest))?.job === job.id) {
      await draft.writing('', mkdir(draft.path, { recursive: true, mode: 0o700 }));
      await draft.writing('', rename(manifest, draft.pathOf(this.manifestName)));
    }
    await this.takeBack(draft);
  }

  /** Drafts count too, and are read first, so that of two shards which finish together at least one sees the other. */
  private async requireAgreement({ wholeDigest }: Job): Promise<void> {
    const { shard } = this.recipe.selection;
    if (!shard) return;
    const drafts = (await this.list()).flatMap((name) => Draft.ownerIn(name) ?? []);
    for (let index = 1; index <= shard.count; index++) {
      const [name, label] = [manifestNameOf({ ...shard, index }), labelOf({ ...shard, index })];
      const inDrafts = drafts
        .filter((owner) => owner.endsWith(label))
        .map((owner) => new Draft(this.path, owner).pathOf(name));
      for (const path of [...inDrafts, join(this.path, name)]) {
        const other = await readManifest(path);
        if (other && other.wholeDigest !== wholeDigest)
          throw badInput(
            `Shard ${index} in ${this.path} had another key, or other resources, so its files and this one's would not fit together. End this job with \`ferry cancel\`, and give all shards the same key and command. If the source changes meanwhile, copy it without shards.`,
          );
      }
    }
  }

  private async takeBack(draft: Draft): Promise<void> {
    const published = (await this.publishedFrom(draft)).map((name) => join(this.path, name));
    for (const path of [...published, draft.pathOf(this.manifestName)])
      await draft.writing('', rm(path, { force: true }));
    await draft.remove();
  }

  /** The files that had left a draft when its run was cut off. */
  private async publishedFrom(draft: Draft): Promise<string[]> {
    const published: string[] = [];
    for (const name of (await readManifest(draft.pathOf(this.manifestName)))?.files ?? [])
      if (!(await statOf(draft.pathOf(name)))) published.push(name);
    return published;
  }

  private draftOf(job: Job): Draft {
    return new Draft(this.path, `${shortId(job)}-${this.recipeSuffix}`);
  }

  private draftsAmong(names: string[]): Draft[] {
    const owners = names.flatMap((name) => Draft.ownerIn(name) ?? []);
    return owners
      .filter((owner) => owner.slice(9) === this.recipeSuffix)
      .map((owner) => new Draft(this.path, owner));
  }

  private isOfSibling(name: string): boolean {
    const { shard } = this.recipe.selection;
    const [, index, count] = /\bshard-(\d+)-of-(\d+)\./.exec(name) ?? [];
    return Number(count) === shard?.count && Number(index) !== shard.index;
  }

  private list(): Promise<string[]> {
    return readdir(this.path).catch((error: NodeJS.ErrnoException) => {
      if (error.code === 'ENOENT') return [];
      throw badInput(`Cannot write to ${this.path}: ${causeOf(error)}.`);
    });
  }
}

/**
 * Undefined unless the file is a whole manifest of Ferry's. Only the names of NDJSON files beside it are taken from
 * it, since they may be deleted.
 */
async function readManifest(
  path: string,
): Promise<(FolderManifest['extension'] & { files: string[] }) | undefined> {
  try {
    const { extension, output } = JSON.parse(await readFile(path, 'utf8')) as FolderManifest;
    const files = output.map(({ url }) => url).filter((name) => /^\w+\.[\w-]+\.ndjson$/.test(name));
    return typeof extension.job === 'string' ? { ...extension, files } : undefined;
  } catch {
    return undefined;
  }
}
