import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { GeneratorError } from './error';

export interface Package {
  from: 'npm' | 'maven';
  name: string;
  version: string;
  /** `sha512-` and the archive's digest in base64. */
  integrity: string;
}

/** `force` downloads whatever the cache holds, and `cache-only` never does. */
export type FetchMode = 'as-needed' | 'force' | 'cache-only';

const MAVEN_COPY = 'org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy';

/** Archives of packages in a folder, each checked against its pinned digest whenever it is handed out. */
export class PackageCache {
  private readonly downloaded = new Set<string>();

  constructor(
    private readonly folder: string,
    private readonly mode: FetchMode = 'as-needed',
  ) {}

  /** Gives the archive's path. */
  async get(wanted: Package): Promise<string> {
    const { from, name, version } = wanted;
    const path = resolve(
      this.folder,
      `${name.replace(':', '.')}-${version}.${from === 'npm' ? 'tgz' : 'jar'}`,
    );
    const isCached = existsSync(path) && integrityOf(path) === wanted.integrity;
    if (isCached && (this.mode !== 'force' || this.downloaded.has(path))) return path;
    if (this.mode === 'cache-only') {
      const state = existsSync(path) ? 'is damaged' : 'is not';
      throw new GeneratorError(
        `${name} ${version} ${state} in the cache, ${this.folder}. Run without --offline.`,
      );
    }
    await this.download(wanted, path);
    this.downloaded.add(path);
    return path;
  }

  private async download(wanted: Package, path: string): Promise<void> {
    console.error(`Downloading ${wanted.name} ${wanted.version}...`);
    mkdirSync(this.folder, { recursive: true });
    const scratch = mkdtempSync(`${path}.download-`);
    try {
      await runClient(wanted, scratch, this.mode === 'force');
      const archive = join(scratch, readdirSync(scratch).find((name) => /\.(tgz|jar)$/.test(name)) ?? 'none');
      const integrity = integrityOf(archive);
      if (integrity !== wanted.integrity) {
        throw new GeneratorError(
          `${wanted.name} ${wanted.version} is not the pinned archive, so it is not used. Its digest is ${integrity}.`,
        );
      }
      renameSync(archive, path);
    } finally {
      rmSync(scratch, { recursive: true, force: true });
    }
  }
}

/** The ordinary clients know the user's registries and proxies. Neither runs anything of the package here. */
async function runClient({ from, name, version }: Package, folder: string, isForced: boolean): Promise<void> {
  const [program, ...args] =
    from === 'npm'
      ? [
          'npm',
          'pack',
          `${name}@${version}`,
          '--ignore-scripts',
          '--loglevel=error',
          '--no-update-notifier',
          '--cache=own-cache',
          '--pack-destination=.',
        ]
      : [
          'mvn',
          '--batch-mode',
          '--quiet',
          MAVEN_COPY,
          `-Dartifact=${name}:${version}`,
          '-DoutputDirectory=.',
          ...(isForced ? ['-Dmaven.repo.local=own-cache'] : []),
        ];
  try {
    // On Windows both are batch files, which only a shell can start.
    await promisify(execFile)(program, args, { cwd: folder, shell: process.platform === 'win32' });
  } catch (error) {
    const { code, stdout = '', stderr = '' } = error as { code?: string; stdout?: string; stderr?: string };
    const cause = code === 'ENOENT' ? `"${program}" is not on the PATH.` : `${stderr}${stdout}`.trim();
    throw new GeneratorError(`${name} ${version} could not be downloaded. ${cause}`);
  }
}

function integrityOf(path: string): string {
  return `sha512-${createHash('sha512').update(readFileSync(path)).digest('base64')}`;
}
