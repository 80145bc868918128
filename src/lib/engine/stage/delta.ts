// The part of a run's changes that no line brings: members that have changed, and all that the changes refer to.
import { addressOf } from '../../fhir/resource';
import { dependsOnOtherResources } from '../sources/server/narrowing';
import type { ServerSource } from '../sources/server/server';
import type { SourceEntry, SourcePage } from '../sources/source';
import type { Inclusion } from '../store/selections';
import type { Delta } from './changes';
import type { Stager } from './stage';

/**
 * Stages each such member as chosen or pulled in, as it was in the last run, so that planning decides as a full
 * comparison would. Gives the addresses that are referred to and not fetched.
 */
export async function stageChanges(
  source: ServerSource,
  stager: Stager,
  delta: Delta,
  fetchesMissing: boolean,
): Promise<string[]> {
  const { baseline, changes, keyOf } = delta;
  const bringsAlong = dependsOnOtherResources(source.options.query);
  /** Whether a search line chose the resource in the last run, and none has in this one. */
  const hasLeft = (address: string): boolean =>
    !bringsAlong && changes.has(address) && baseline.linesOf(keyOf(address)).length > 0;
  const inclusionOf = (address: string): Inclusion | undefined =>
    hasLeft(address) ? undefined : baseline.find(keyOf(address))?.inclusion;
  const isChosen = ({ resource }: SourceEntry): boolean =>
    inclusionOf(addressOf(resource) ?? '') === 'chosen';

  async function stage(pages: AsyncIterable<SourcePage>): Promise<void> {
    for await (const page of pages) {
      const addresses = page.entries.map(({ resource }) => addressOf(resource) ?? '');
      for (const address of addresses) delta.fetched.push(keyOf(address));
      const asked = addresses.filter(
        (one) => source.namesPatients && !hasLeft(one) && baseline.linesOf(keyOf(one)).length > 0,
      );
      const [chosen, others] = [page.entries.filter(isChosen), page.entries.filter((one) => !isChosen(one))];
      source.missing.note(await stager.add({ entries: chosen, findings: [], asked }, 'chosen'));
      source.missing.note(await stager.add({ ...page, entries: others }, 'fetched'));
    }
  }

  const referred = fetchesMissing ? baseline.findReferred() : [];
  const due = [...changes.keys()].filter((address) => {
    const place = source.versions.has(address) ? undefined : baseline.keys.find(keyOf(address));
    return place !== undefined && (!hasLeft(address) || referred[place] === 1);
  });
  const unfollowed: string[] = [];
  const accepts = (address: string): boolean => {
    const isWanted = fetchesMissing || (inclusionOf(address) ?? 'attached') !== 'attached';
    if (!isWanted) unfollowed.push(address);
    return isWanted;
  };
  await stage(source.readEach(due));
  await stage(source.follow(accepts));
  return unfollowed;
}
