import { FerryError } from '../client/errors';
import { compareStamps, stampOf, type Resource, type Stamp } from '../fhir/resource';
import { areStrangers, traitsOf } from '../fhir/traits';

/** Which version of each resource a server source has given so far. */
export class Versions {
  private readonly stamps = new Map<string, Stamp>();
  private readonly traits = new Map<string, string[][]>();

  has(address: string): boolean {
    return this.stamps.has(address);
  }

  isNew(address: string, resource: Resource): boolean {
    const known = this.stamps.get(address);
    return known === undefined || compareStamps(stampOf(resource), known) > 0;
  }

  add(address: string, resource: Resource): void {
    this.stamps.set(address, stampOf(resource));
    const traits = traitsOf(resource);
    if (traits.length === 0) return;
    const earlier = this.traits.get(address) ?? [];
    // Nothing tells which of the two people the references collected so far mean.
    if (earlier.some((other) => areStrangers(other, traits))) {
      throw new FerryError(
        `${address} changed into what looks like another person while Ferry was reading the source. Check it there, then press Preview again.`,
      );
    }
    this.traits.set(address, [...earlier, traits]);
  }
}
