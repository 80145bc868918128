import { FerryError, isStorageFull } from '../../client/errors';
import type { Environment } from '../run/environment';
import type { InputFile } from '../sources/source';
import { freeStorage } from './room';

/** A job keeps its files in storage until it has read them, and there may be no room even for that. */
export async function explainNoRoom(
  environment: Environment,
  files: InputFile[],
  error: unknown,
): Promise<unknown> {
  const isFull = files.length > 0 && isStorageFull(error);
  const free = isFull ? await freeStorage(environment) : undefined;
  if (free === undefined) return error;
  const size = files.reduce((sum, { content }) => sum + content.size, 0);
  // Chromium states a round figure, whatever it has.
  const offer =
    free < size
      ? `offers ${inMegabytes(free)}`
      : `has no room for them, though it states ${inMegabytes(free)}`;
  return new FerryError(
    `The files take ${inMegabytes(size)}, and the browser ${offer}. Free some disk space, cancel unfinished jobs or leave a private window. Or copy a few files at a time, under one data set name.`,
  );
}

function inMegabytes(bytes: number): string {
  return `${(bytes / 1e6).toLocaleString('en', { maximumFractionDigits: 1 })} MB`;
}
