import type { Backup } from '$lib/services/backup/backup';
import type { Restored } from '$lib/services/backup/restore';
import { countOf } from '../words';

const KEY_NOTES: Record<Restored['key'], string> = {
  same: '',
  added: "This browser now uses the backup's key.",
  replaced:
    "The backup's key has replaced this browser's own. Derived ids and the ids in downloads depend on the key, so they will differ from those that this browser made before. Its earlier jobs can no longer be verified.",
};

export function describeBackup({ rows, unknown, unfinished, lacksInFlight }: Backup): string[] {
  return [
    `Saved the key and the linkage of ${countOf(rows, 'resource')}.`,
    unknown > 0 &&
      `It lists ${countOf(unknown, 'resource')} as unknown: sent, with no clear answer so far. A browser that restores it holds those back.`,
    unfinished > 0 &&
      `This browser has ${countOf(unfinished, 'unfinished job')}, and a backup holds no jobs. Finish here and save again, or the other browser will not know what is written from now on.`,
    lacksInFlight &&
      'The record of what a job was sending is damaged, and is not in the backup. The target may have those resources, and a later run would copy them again.',
  ].filter(isNote);
}

export function describeRestored({ key, added, present, unknown }: Restored): string[] {
  return [
    `Restored the linkage of ${countOf(added, 'resource')}.`,
    present > 0 && `For ${countOf(present, 'resource')}, this browser had the same or newer, and kept it.`,
    unknown > 0 && `Whether ${countOf(unknown, 'resource')} arrived is unknown. See Unknown outcomes below.`,
    KEY_NOTES[key],
  ].filter(isNote);
}

function isNote(note: string | false): note is string {
  return Boolean(note);
}
