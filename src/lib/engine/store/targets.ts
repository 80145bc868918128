import type { TargetRecord } from '../job/journal';
import type { Store } from './store';

export async function loadTarget(store: Store, base: string): Promise<TargetRecord> {
  return (await store.targets.get(base)) ?? { base };
}

export async function updateTarget(
  store: Store,
  base: string,
  changes: Partial<TargetRecord>,
): Promise<void> {
  await store.transaction('rw', store.targets, async () => {
    await store.targets.put({ ...(await store.targets.get(base)), base, ...changes });
  });
}
