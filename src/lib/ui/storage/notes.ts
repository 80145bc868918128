import type { Restored } from '$lib/services/backup/restore';
import type { Backup } from '$lib/services/backup/service';
import { countOf, isText } from '../words';

const KEY_NOTES: Record<Restored['key'], string> = {
  same: '',
  added: "This browser now uses the backup's key.",
  replaced:
    "The backup's key has replaced this browser's own. Derived ids and the ids in downloads depend on the key, so they will differ from those that this browser made before. Its earlier jobs can no longer be verified.",
};

export function describeBackup(backup: Backup): string[] {
  const { rows, jobs, unknown, unfinished, retryQueues, damaged, lacksInFlight, lacksWanted, withdrawals } =
    backup;
  return [
    `Saved the key and the linkage of ${countOf(rows, 'resource')}.`,
    withdrawals > 0 && `It lists ${countOf(withdrawals, 'withdrawn patient')}, by keyed hashes.`,
    jobs > 0 && `It holds ${countOf(jobs, 'ended job')}.`,
    retryQueues > 0 && `What is kept for a retry of ${countOf(retryQueues, 'job')} stays in this browser.`,
    damaged > 0 && `${countOf(damaged, 'job')} could not be read, and had to be left out.`,
    unknown > 0 &&
      `It lists ${countOf(unknown, 'resource')} as unknown: sent, with no clear answer so far. A browser that restores it holds those back.`,
    unfinished > 0 &&
      `This browser has ${countOf(unfinished, 'unfinished job')}, which a backup does not hold. Finish here and save again, or the other browser will not know what is written from now on.`,
    lacksWanted &&
      'The record of what each recipe selects is damaged, and is not in the backup. After a restore, run each recipe once before any sync, which could otherwise delete what another recipe wants.',
    lacksInFlight &&
      'The record of what a job was sending is damaged, and is not in the backup. The target may have those resources, and a later run would copy them again.',
  ].filter(isText);
}

export function describeRestored({ key, added, present, unknown, jobs, withdrawals }: Restored): string[] {
  return [
    `Restored the linkage of ${countOf(added, 'resource')}.`,
    present > 0 && `For ${countOf(present, 'resource')}, this browser had the same or newer, and kept it.`,
    withdrawals > 0 &&
      `Added ${countOf(withdrawals, 'patient')} to the list of the withdrawn. If you had lifted any of those here, lift them again.`,
    jobs.added > 0 && `Added ${countOf(jobs.added, 'job')}, under Jobs.`,
    jobs.updated > 0 && `Brought ${countOf(jobs.updated, 'job')} up to date.`,
    jobs.present > 0 && `This browser had ${countOf(jobs.present, 'job')} already, the same or later.`,
    jobs.diverged > 0 &&
      `Both browsers have worked on ${countOf(jobs.diverged, 'job')} since they last agreed. This one kept its own record, which lacks the other's retry, undo or move to another URL.`,
    unknown > 0 && `Whether ${countOf(unknown, 'resource')} arrived is unknown. See Unknown outcomes below.`,
    KEY_NOTES[key],
  ].filter(isText);
}
