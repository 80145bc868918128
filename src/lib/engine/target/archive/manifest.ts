// The names of a folder's files, and the manifest that lists them: https://hl7.org/fhir/uv/bulkdata/export.html#response---complete-status
import type { ImportFile } from '../../job/facts';
import { doneStateOf, releaseOfJob, type Job } from '../../job/job';
import type { Shard } from '../../recipe/recipe';

/**
 * Written last, so a folder is finished once it has its manifest. Shards that belong together have the same
 * `wholeDigest`.
 */
export interface FolderManifest {
  transactionTime: string;
  requiresAccessToken: false;
  /** In the order in which they are to be imported. Rounds count from 1. */
  output: Array<{ type: string; url: string; count: number; extension: { round: number } }>;
  error: [];
  extension: { job: string; state: string; release?: string; shard?: Shard; wholeDigest?: string };
}

/** Part of the name of each of a shard's files, so that shards can write to one folder. */
export function labelOf({ index, count }: Shard): string {
  return `shard-${index}-of-${count}`;
}

/** Some importers take the type from the name, and allow one further part between dots. */
export function fileNameOf(type: string, round: string, part: string, shard?: Shard): string {
  return `${type}.${round}-${part}${shard ? `-${labelOf(shard)}` : ''}.ndjson`;
}

export function manifestNameOf(shard?: Shard): string {
  return shard ? `${labelOf(shard)}.manifest.json` : 'manifest.json';
}

export function manifestOf(job: Job, files: ImportFile[]): FolderManifest {
  const [{ shard }, { wholeDigest }] = [job.recipe.selection, job];
  return {
    transactionTime: new Date(job.createdAt).toISOString(),
    requiresAccessToken: false,
    output: files.map(({ type, name, count, round }) => ({
      type,
      url: name,
      count,
      extension: { round: round + 1 },
    })),
    error: [],
    extension: { job: job.id, state: doneStateOf(job), release: releaseOfJob(job), shard, wholeDigest },
  };
}
