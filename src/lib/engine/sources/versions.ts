import { FerryError } from '../../client/errors';
import { IntList, TextList, TextSet } from '../../compact/compact';
import { matchKeysOf, shareNoMatchKey } from '../../fhir/identify';
import { compareStamps, stampOf, type Resource, type Stamp } from '../../fhir/resource';

/** Which version of each resource a server source has given so far. */
export class Versions {
  private readonly addresses = new TextSet();
  private readonly stamps = new TextList();
  /** By the number of the address. */
  private readonly latestStamps = new IntList();
  private readonly matchKeys = new Map<string, string[][]>();

  has(address: string): boolean {
    return this.addresses.has(address);
  }

  isNew(address: string, resource: Resource): boolean {
    const number = this.addresses.find(address);
    if (number === undefined) return true;
    const known = JSON.parse(this.stamps.at(this.latestStamps.at(number))) as Stamp;
    return compareStamps(stampOf(resource), known) > 0;
  }

  add(address: string, resource: Resource): void {
    const [number, stamp] = [
      this.addresses.add(address),
      this.stamps.push(JSON.stringify(stampOf(resource))),
    ];
    if (number < this.latestStamps.length) this.latestStamps.set(number, stamp);
    else this.latestStamps.push(stamp);
    const matchKeys = matchKeysOf(resource);
    if (matchKeys.length === 0) return;
    const earlier = this.matchKeys.get(address) ?? [];
    // Nothing tells which of the two people the references collected so far mean.
    if (earlier.some((other) => shareNoMatchKey(other, matchKeys))) {
      throw new FerryError(
        `${address} changed into what looks like another person while Ferry was reading the source. Check it there, then press Preview again.`,
      );
    }
    this.matchKeys.set(address, [...earlier, matchKeys]);
  }
}
