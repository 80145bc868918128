// Many servers let anything be deleted, and HAPI sees no reference in an extension. So Ferry looks for itself.
import { typeIn } from '../../fhir/reference';
import { compareStamps, isSameTime, stampOf, type Resource } from '../../fhir/resource';
import { readBack, type Copy } from '../run/outcomes';
import type { Run } from '../run/run';
import { Scan } from './scan';
import type { UndoLedger } from './standing';
import type { Survey } from './survey';

/** For servers that round their times, or stamp a write with the start of its transaction. */
const MARGIN_MS = 2000;
/** For a search that lags behind the writes. */
const WAITS_MS = [2000, 8000];

/** Leaves what anything written since the job's first write refers to. Nothing older can have meant the job's resources. */
export async function holdWhatOthersNeed(
  run: Run,
  ledger: UndoLedger,
  survey: Survey,
  heedsAudits: boolean,
): Promise<void> {
  await run.announce('Looking for what refers to them');
  const since = (run.job.firstWrite ?? MARGIN_MS) - MARGIN_MS;
  const later = [...ledger.rows].filter(
    ([address, rows]) =>
      !ledger.open.has(address) &&
      rows.some(({ written, isUndone }) => !isUndone && !(Date.parse(written.updated ?? '') < since)),
  );
  const unseen = new Set([...ledger.open.keys(), ...later.map(([address]) => address)]);
  const scan = new Scan(run, [...ledger.open.keys()], heedsAudits, (address, resource) => {
    unseen.delete(address);
    if (!ledger.open.has(address) && !isShadowOf(ledger.gone.get(address), resource))
      survey.noteOther(address, resource);
  });
  await scan.searchAll(since);

  // A search that misses the job's own resources would miss others too.
  const missed = (): string[] =>
    [...unseen].filter((address) => ledger.open.has(address) && scan.hasSearched(typeIn(address)));
  for (const [attempt, wait] of WAITS_MS.entries()) {
    if (missed().length === 0) break;
    await run.network.sleep(wait);
    await scan.searchAll(attempt === 0 ? since : 0);
  }
  const [lost] = missed();
  if (lost !== undefined) scan.giveUp(typeIn(lost), `Its search does not find ${lost}, which it holds.`);

  // What later jobs wrote is known by id, however far a search lags.
  const known = [...unseen].filter((address) => !ledger.open.has(address));
  await readBack(
    run,
    known.map((reference) => ({ reference })),
    async (readings) => {
      for (const { item, resource } of readings) if (resource) survey.noteOther(item.reference, resource);
    },
  );
}

/** A search may still show a copy that has been deleted. Its address may also have been used again since. */
function isShadowOf(copy: Copy | undefined, resource: Resource): boolean {
  const stamp = stampOf(resource);
  return (
    copy !== undefined && compareStamps({ version: stamp.version }, copy) === 0 && isSameTime(stamp, copy)
  );
}
