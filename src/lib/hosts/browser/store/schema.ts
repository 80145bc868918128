/** What each version adds, from version 1 on. A released version never changes; see docs/storage.md. */
export const SCHEMAS: Array<Record<string, string>> = [
  {
    jobs: 'id, createdAt',
    files: 'jobId',
    heads: '[jobId+index], jobId',
    bodies: '[jobId+index], jobId',
    plans: 'jobId',
    transactions: '[jobId+index], jobId',
    findings: '++id, jobId, [jobId+stage], [jobId+kind]',
    outcomes: '++id, jobId',
    lanes: 'token, jobId, target',
    linkage: '++id, jobId, target',
    targets: 'base',
    keys: 'name',
  },
  { undoSteps: '++id, jobId' },
  // Rows may be packed, which an earlier version could not read.
  {},
  { rosters: '[jobId+type+index], jobId' },
  // Fields have other names; see upgrade.ts.
  {},
];

/** IndexedDB's own number for the latest version. Dexie counts in tens. */
export const NATIVE_VERSION = SCHEMAS.length * 10;

export function tablesAt(nativeVersion: number): Record<string, string> {
  const additions = SCHEMAS.slice(0, Math.max(1, Math.floor(nativeVersion / 10)));
  return Object.fromEntries(additions.flatMap((tables) => Object.entries(tables)));
}
