import type { Database } from '../../hosts/browser/store/database';
import type { TargetRecord } from '../job/job';

export async function loadTarget(db: Database, base: string): Promise<TargetRecord> {
  return (await db.targets.get(base)) ?? { base };
}

export async function updateTarget(
  db: Database,
  base: string,
  changes: Partial<TargetRecord>,
): Promise<void> {
  await db.transaction('rw', db.targets, async () => {
    await db.targets.put({ ...(await db.targets.get(base)), base, ...changes });
  });
}
