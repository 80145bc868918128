import { FerryError, messageOf } from '../../client/errors';

/** Why Ferry does not use what the browser has stored. */
export class StorageFault extends FerryError {
  constructor(
    readonly kind: 'newer' | 'damaged' | 'unavailable',
    message: string,
  ) {
    super(message);
  }
}

export function newerStorage(): StorageFault {
  return new StorageFault(
    'newer',
    "A newer version of Ferry has stored this browser's jobs and linkage. This version cannot read them, and has left them untouched. Reload the page, or open the newer version.",
  );
}

export function damagedStorage(cause: string): StorageFault {
  return new StorageFault(
    'damaged',
    `Ferry's storage in this browser is damaged: ${cause}. Ferry has left it untouched, and runs no job on it. To start afresh, go to Linkage: save a backup if that still works, forget everything, and restore your latest backup.`,
  );
}

/** The upgrade waits, and goes on by itself once the other tab has let go. */
export class BlockedStorage extends StorageFault {
  constructor() {
    super(
      'unavailable',
      'Another tab with an earlier version of Ferry keeps this one from upgrading its storage. Close the other tabs of Ferry, and reload the page.',
    );
  }
}

export function unavailableStorage(cause: unknown): StorageFault {
  return new StorageFault(
    'unavailable',
    `The browser does not let Ferry open its storage. Check that this site may store data and that the disk has room, then reload the page. ${messageOf(cause)}`,
  );
}
