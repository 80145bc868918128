// What the input lacks through damage or deletion, and which a namesake elsewhere must not stand in for.
import { parseRestReference, uuidIn, type RestReference } from '../../fhir/reference';
import { compareStamps } from '../../fhir/resource';
import type { Finding } from '../../fhir/wording';
import type { Loss, Origin } from '../sources/source';
import { groupBy } from './collections';
import { nameOf, type ResourceSummary } from './head';
import type { Summaries } from './head-table';

export class Losses {
  private readonly names = new Set<string>();
  /** The files that have lost an unknown part, by digest, and the folders around them. */
  private readonly files = new Set<string>();
  private readonly folders = new Set<string>();
  /** By a file's digest, the names that its broken parts show. A file that is cut off is among them. */
  private readonly brokenIn = new Map<string, Set<string>>();

  constructor(losses: Loss[], isResourceType: (type: string) => boolean) {
    for (const { origin, type = '', id, deletion } of losses) {
      const prefix = `${isResourceType(type) ? type : ''}/`;
      if (id !== undefined) this.names.add(prefix + id);
      else {
        this.files.add(origin.digest);
        for (const folder of foldersOf(origin)) this.folders.add(folder);
      }
      if (deletion) continue;
      const broken = this.brokenIn.get(origin.digest) ?? new Set();
      this.brokenIn.set(origin.digest, id === undefined ? broken : broken.add(prefix + (uuidIn(id) ?? id)));
    }
  }

  isDamaged({ digest }: Origin): boolean {
    return this.brokenIn.has(digest);
  }

  isCutOff({ digest }: Origin): boolean {
    return this.files.has(digest);
  }

  /** Whether a broken part of this very file shows the id. */
  hasBroken({ digest }: Origin, type: string, id: string): boolean {
    const broken = this.brokenIn.get(digest);
    return broken !== undefined && [type, ''].some((shown) => broken.has(`${shown}/${uuidIn(id) ?? id}`));
  }

  /** Whether a plain id in one file may mean something lost, and not what was found in others. */
  mayHide({ address, id }: RestReference, from: Origin, found: () => Array<Origin | undefined>): boolean {
    if (this.names.has(address) || this.names.has(`/${id}`) || this.isCutOff(from)) return true;
    if (this.folders.size === 0) return false;
    // Within one folder, as in a bulk export, an id means one thing, and a broken file must not hold back all the rest.
    const nearest = foldersOf(from).findLast((folder) => this.folders.has(folder));
    return nearest !== undefined && !found().some((origin) => origin?.name.startsWith(nearest));
  }
}

/** Outermost first, each with its slash. */
function foldersOf({ name }: Origin): string[] {
  return [...name.matchAll(/\//g)].map(({ index }) => name.slice(0, index + 1));
}

/** A history that is saved in pages has a deletion on one, and the versions before it on others. */
export function withoutDeleted(
  summaries: Summaries,
  losses: Loss[],
): { summaries: Summaries; findings: Finding[] } {
  const deletions = groupBy(
    losses.filter(({ deletion }) => deletion),
    ({ type, id }) => `${type}/${id}`,
  );
  const findings: Finding[] = [];
  if (deletions.size === 0) return { summaries, findings };
  const kept = summaries.where((summary) => {
    if (!summary.origin?.isHistory) return true;
    const loss = deletions.get(`${summary.type}/${summary.id}`)?.find((loss) => deletes(loss, summary));
    const detail = `It is not copied, since ${loss?.origin.name} has its deletion.`;
    if (loss) findings.push({ kind: 'warning', subject: nameOf(summary), detail });
    return !loss;
  });
  return { summaries: summaries.select(kept), findings };
}

function deletes({ deletion }: Loss, { fullUrl, stamp }: ResourceSummary): boolean {
  const [own, other] = [parseRestReference(fullUrl)?.base, deletion?.base];
  return (own ?? other) === (other ?? own) && compareStamps(stamp, deletion?.stamp ?? {}) <= 0;
}
