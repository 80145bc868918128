// Files on their way into a folder. They lie in a folder inside it until all are whole.
import { constants } from 'node:fs';
import { mkdir, open, rename, rm, rmdir } from 'node:fs/promises';
import { join } from 'node:path';
import { FerryError } from '../../client/errors';
import type { Output } from '../../engine/run/output';
import { causeOf, DRAFT, PARTIAL } from './files';

export class Draft {
  readonly path: string;

  /** `advice` follows each failure to write. */
  constructor(
    readonly folder: string,
    owner: string,
    private readonly advice = 'Mend that, and run the same command again.',
  ) {
    // Not hidden, so that whoever looks into the folder sees that it is unfinished.
    this.path = join(folder, `INCOMPLETE-${owner}${PARTIAL}`);
  }

  /** The owner in a draft's name. Undefined for any other name. */
  static ownerIn(name: string): string | undefined {
    return DRAFT.exec(name)?.[1];
  }

  /** Where a file lies in the draft, under a name that no search for `*.ndjson` finds. */
  pathOf(name: string): string {
    return join(this.path, name + PARTIAL);
  }

  /** Gives the names of the files in the order in which they ended, each of them whole on the disk. */
  async fill(pieces: Output['pieces']): Promise<string[]> {
    await this.writing('', mkdir(this.path, { recursive: true, mode: 0o700 }));
    const [begun, ended] = [new Set<string>(), [] as string[]];
    for await (const { name, text, isLast } of pieces) {
      // Opened for each piece, since a job may fill more files than a process can hold open. One that has gone is not made anew.
      const flags = begun.has(name) ? constants.O_WRONLY | constants.O_APPEND : 'wx';
      begun.add(name);
      await this.writing(name, append(this.pathOf(name), flags, text, isLast));
      if (isLast) ended.push(name);
    }
    return ended;
  }

  /** Gives the files their names, in this order. */
  async publish(names: string[]): Promise<void> {
    for (const name of names) await this.writing(name, rename(this.pathOf(name), join(this.folder, name)));
    await this.writing('', rmdir(this.path));
  }

  remove(): Promise<void> {
    return this.writing('', rm(this.path, { recursive: true, force: true }));
  }

  /** Words a failure of `work` as one to write this file. */
  writing<T>(name: string, work: Promise<T>): Promise<T> {
    return work.catch((error: unknown) => {
      throw new FerryError(`Cannot write ${join(this.folder, name)}: ${causeOf(error)}. ${this.advice}`);
    });
  }
}

async function append(path: string, flags: string | number, text: string, isLast: boolean): Promise<void> {
  const file = await open(path, flags, 0o600);
  try {
    await file.writeFile(text);
    if (isLast) await file.sync();
  } finally {
    await file.close();
  }
}
