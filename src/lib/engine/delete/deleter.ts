// Deletes copies, referrers first, and opens a cycle that the target will not delete whole.
import { orFailure, RequestError } from '../../client/errors';
import { isAway, readBatch, readStamps } from '../../client/read';
import { objectsIn, textIn, type JsonObject } from '../../fhir/json';
import { rewriteLinks } from '../../fhir/links';
import { walk } from '../../fhir/model/definitions';
import { isFerrysProvenance } from '../../fhir/provenance';
import { pathOf } from '../../fhir/reference';
import { stampOf, type Resource, type Stamp } from '../../fhir/resource';
import { at } from '../plan/collections';
import { buildGraph, edgesOf, findComponents, type Graph } from '../plan/order';
import { isAboutSize } from '../run/limits';
import type { Copy } from '../run/outcomes';
import { addressOfLink, inGroups, readGroup } from '../run/read-back';
import type { Run } from '../run/run';
import { readReplyEntries, sendWithRetries, updateEntry } from '../target/rest/bundle';
import { Denials } from './denials';
import type { SweepState } from './sweep-state';

type Failure = RequestError | undefined;

/** A larger cycle would keep a server busy past any time-out. */
const MAX_CYCLE = 1000;
/** How many plain DELETE requests follow one read. They carry no ifMatch, so that read must be fresh. */
const ALONE_IN_A_ROW = 10;

/** Where each level takes requests of its own, so many requests' worth are sorted by level together. */
const SORTED_REQUESTS = 20;

const STILL_THERE = new RequestError('It answered without an error, and still shows it.', { status: 200 });

/**
 * Deletes copies, each straight after a read that shows it unedited. HAPI ignores ifMatch on a delete, so there an edit
 * in the moment between that read and the delete is lost.
 */
export class Deleter {
  /** Whether a cycle stayed that may go once it is opened. */
  hasRefusedCycles = false;
  private readonly denials = new Denials('refused to delete');
  /** Some servers take no delete inside a bundle. */
  private deletesAlone = false;
  /** Whether to read only versions and times before a deletion. Off once the target has given none that way. */
  private readsStamps = true;
  private readonly isOpen = ({ reference }: Copy): boolean => this.state.isOpen(reference);

  constructor(
    private readonly run: Run,
    private readonly state: SweepState,
    private readonly entries: number,
    private readonly opensCycles: boolean,
  ) {}

  /** Goes roughly against the order of writing, so that each stored row is read and changed about once. */
  async deleteOpen(): Promise<void> {
    const { state, entries } = this;
    const graph = buildGraph(state.copies.size, (place) =>
      state.isOpen(place) ? state.linksOf(place).filter((referent) => state.isOpen(referent)) : [],
    );
    const most = this.run.method.isAtomic ? entries : entries * SORTED_REQUESTS;
    let [units, size]: [Unit[], number] = [[], 0];
    for (const { members, level } of unitsOf(graph)) {
      if (!members.some((place) => state.isOpen(place))) continue;
      if (size + members.length > most) {
        await this.deleteAll(units.sort(byLevel));
        [units, size] = [[], 0];
      }
      units.push({ members: await state.load(members), level });
      size += members.length;
    }
    await this.deleteAll(units.sort(byLevel));
  }

  private async deleteAll(units: Unit[]): Promise<void> {
    const { isAtomic, hasBatch } = this.run.method;
    for (const group of inRequests(units, isAtomic || hasBatch ? this.entries : 1, isAtomic)) {
      // Without a transaction, what is referred to waits until a read has shown its referrers gone.
      for (const part of this.deletesAlone ? inRequests(group, ALONE_IN_A_ROW, false) : [group])
        await this.deleteGroup(part);
    }
  }

  /** Takes what is about to go out of Ferry's own Provenances, and deletes those that would be about nothing. */
  async releaseFromProvenances(): Promise<void> {
    const { run, state } = this;
    const { target, method } = run;
    const isOpen = ({ reference }: JsonObject): boolean =>
      state.isOpen(
        addressOfLink(target.capabilities, { kind: 'reference', text: textIn(reference) ?? '' }) ?? '',
      );
    for (const reference of state.provenances) {
      const there = await target.read(reference);
      if (!there) continue;
      const [all, { version }] = [objectsIn(there.target), stampOf(there)];
      const kept = all.filter((one) => !isOpen(one));
      const entry =
        kept.length > 0
          ? updateEntry(target, { ...there, target: kept }, { reference, version })
          : { request: { method: 'DELETE', url: pathOf(reference) } };
      if (kept.length < all.length && isFerrysProvenance(run.release, there))
        await sendWithRetries(target, method.hasBatch ? 'batch' : 'transaction', [entry], {
          expectsFailure: true,
        });
      // Only a read shows that it has worked.
      const now = await target.read(reference);
      if (now) state.noteOther(reference, now, false);
    }
    await state.save();
  }

  /** As `check`, for the read before a deletion. Only what a version and time do not show unedited is read whole. */
  private async checkStamps(copies: Copy[]): Promise<Map<Copy, Stamp>> {
    const { run, state, isOpen } = this;
    this.leaveDenied(copies);
    const stamps = new Map<Copy, Stamp>();
    for (const group of inGroups(copies.filter((copy) => isOpen(copy) && state.goesByStamp(copy)))) {
      if (!this.readsStamps || group.length < 2) continue;
      const addresses = group.map(({ reference }) => reference);
      const found = await readStamps(run.target, addresses);
      this.readsStamps = addresses.some((address) => found.get(address)?.version);
      for (const copy of group) {
        const stamp = found.get(copy.reference);
        if (stamp && state.isUnedited(copy, stamp)) stamps.set(copy, stamp);
      }
    }
    for (const [copy, resource] of await this.check(copies.filter((one) => !stamps.has(one))))
      stamps.set(copy, stampOf(resource));
    return new Map(copies.flatMap((copy) => (isOpen(copy) ? [[copy, stamps.get(copy) as Stamp]] : [])));
  }

  private leaveDenied(copies: Copy[]): void {
    for (const { reference } of copies.filter(this.isOpen)) {
      const reason = this.denials.reasonToSkip(reference);
      if (reason) this.state.leave(reference, reason);
    }
  }

  /** Reads those that are still open, and gives what the target has of the ones that may go. */
  private async check(copies: Copy[]): Promise<Map<Copy, Resource>> {
    const { run, state, isOpen } = this;
    this.leaveDenied(copies);
    const held = new Map<Copy, Resource>();
    for (const group of inGroups(copies.filter(isOpen))) {
      const readings = await readGroup(run, group, readBatch);
      await state.update(readings);
      for (const { item, resource, refusal } of readings) {
        if (resource) held.set(item, resource);
        else if (!refusal) this.denials.noteSuccess(item.reference);
      }
    }
    await state.saveIfChanged();
    return new Map([...held].filter(([copy]) => isOpen(copy)));
  }

  private async deleteGroup(group: Unit[]): Promise<void> {
    const copies = group.flatMap(({ members }) => members);
    const isAlone =
      this.deletesAlone && copies.length === group.length && group[0]?.level === group.at(-1)?.level;
    const failure = await this.tryToDelete(copies, isAlone, group.length > 1);
    if (!failure) return;
    if (group.length > 1) {
      const units = group.filter(({ members }) => members.some(this.isOpen));
      await this.deleteGroup(units.splice(0, Math.ceil(units.length / 2)));
      return this.deleteGroup(units);
    }
    const { status = 0 } = failure.reply;
    if (status !== 409 && (await isAway(this.run.target, failure))) throw failure;
    if (copies.length > 1) return this.handleRefusedCycle(copies, failure);
    const mayWorkAlone = !isAlone && ![403, 409, 412].includes(status);
    if (mayWorkAlone && !(await this.tryToDelete(copies, true)))
      this.deletesAlone = this.state.isGone(at(copies, 0).reference);
    else this.noteRefused(at(copies, 0), failure);
  }

  /** Gives the failure that leaves some of them open. A delete is safe to repeat, and only a read shows that it has worked. */
  private async tryToDelete(copies: Copy[], isAlone: boolean, canSplit = false): Promise<Failure> {
    const { run } = this;
    const retries = run.target.pacer.retries();
    for (let failure: Failure; ;) {
      if (failure) {
        if ((await this.check(copies)).size === 0) return undefined;
        const { status } = failure.reply;
        // The whole may never fit the target's quota.
        if (status === 429 && canSplit) return failure;
        const mayRetry = status !== 409 && (await retries.allow(failure, { mayPass: status === 200 }));
        if (!mayRetry) return failure.isBusy || status === 401 ? Promise.reject(failure) : failure;
      }
      const held = await this.checkStamps(copies);
      if (held.size === 0) return undefined;
      if (held.size > MAX_CYCLE)
        return new RequestError('Its cycle is too large for one request.', { status: 413 });
      run.signal.throwIfAborted();
      failure = (await (isAlone ? this.sendEach(held) : this.sendBundle(held))) ?? STILL_THERE;
    }
  }

  private async sendBundle(held: Map<Copy, Stamp>): Promise<Failure> {
    const { method, target } = this.run;
    const requests = [...held].map(([{ reference }, { version }]) => {
      const ifMatch = version && { ifMatch: `W/"${version}"` };
      return { request: { method: 'DELETE', url: pathOf(reference), ...ifMatch } };
    });
    const type = !method.isAtomic && method.hasBatch ? 'batch' : 'transaction';
    const reply = await orFailure(target.post(type, requests));
    if (reply instanceof RequestError) return reply;
    const failures = readReplyEntries(reply).flatMap(({ failure }) => failure ?? []);
    return failures.find(({ isBusy }) => isBusy) ?? failures[0];
  }

  private async sendEach(held: Map<Copy, Stamp>): Promise<Failure> {
    for (const { reference } of held.keys()) {
      const failure = await orFailure(this.run.target.delete(reference));
      if (failure) return failure;
    }
    return undefined;
  }

  private noteRefused({ reference }: Copy, failure: RequestError): void {
    this.denials.noteFailure(reference, failure);
    this.state.leave(reference, `The target did not delete it. ${failure.message}`);
  }

  private async handleRefusedCycle(members: Copy[], failure: RequestError): Promise<void> {
    const { method } = this.run;
    // The cycle's size or its own links may be why it was refused, and not something outside it.
    const mayBeOwnFault =
      isAboutSize(failure) || !method.isAtomic || this.state.task.sweep.search === 'whole';
    const mayYield = mayBeOwnFault && !failure.isDenied && failure.reply.status !== 405;
    if (mayYield && this.opensCycles) return this.openAndDelete(members);
    this.hasRefusedCycles ||= mayYield;
    this.noteRefused(members.find(this.isOpen) ?? at(members, 0), failure);
  }

  /** Deletes a cycle one member after another, once the links that close it are out. */
  private async openAndDelete(members: Copy[]): Promise<void> {
    const [held, definitions] = [await this.check(members), await this.run.definitions()];
    const places = new Map<unknown, number>(members.map(({ reference }, place) => [reference, place]));
    for (const [place, copy] of members.entries()) {
      const before = held.get(copy);
      if (!before) continue;
      const after = structuredClone(before);
      let isChanged = false;
      rewriteLinks(walk(definitions, after), (link) => {
        const closes = (places.get(addressOfLink(this.run.target.capabilities, link)) ?? Infinity) < place;
        isChanged ||= closes;
        return closes ? null : undefined;
      });
      const failure = isChanged && (await this.replace(copy, before, after, stampOf(before).version ?? ''));
      if (!failure) continue;
      // A repeat of a request that has taken effect fails its version check.
      const there = (await this.check([copy])).get(copy);
      if (there && !(await this.run.isStoredAsSent(after, there))) this.noteRefused(copy, failure);
      if (!this.isOpen(copy)) break;
    }
    await this.deleteAll(members.map((copy, level) => ({ members: [copy], level })));
  }

  /** Gives the opened copies that stay their links back, from the target's history, unless those would now lead nowhere. */
  async closeAgain(): Promise<void> {
    const { run, state } = this;
    for (const [place, version] of state.opened) {
      const copy = at(await state.load([place]), 0);
      const there = await orFailure(run.target.read(copy.reference));
      const whole = version ? await orFailure(run.target.read(copy.reference, version)) : undefined;
      if (!there || !whole || there instanceof RequestError || whole instanceof RequestError) continue;
      if (state.referentsOf(whole).some((address) => state.isGone(address))) continue;
      const isUnedited = await state.isAsWritten(copy, there);
      if (isUnedited && !(await run.isStoredAsSent(whole, there))) await this.replace(copy, there, whole);
    }
  }

  /** Updates a copy. The change is stored first, or after an interruption it would pass for someone's edit. */
  private async replace(copy: Copy, old: Resource, next: Resource, whole?: string): Promise<Failure> {
    const { target, method } = this.run;
    this.state.noteChange(copy, await this.run.verifyDigestOf(next), whole);
    await this.state.save();
    const entry = updateEntry(target, next, { reference: copy.reference, version: stampOf(old).version });
    const type = method.hasBatch ? 'batch' : 'transaction';
    return (await sendWithRetries(target, type, [entry], { expectsFailure: true })).failure;
  }
}

/** One resource, or one cycle. Within a cycle, only the links that close it point to an earlier member. */
interface Unit<Member = Copy> {
  members: Member[];
  /** Units of one level do not refer to each other. */
  level: number;
}

/** Each unit comes after all that refer to it. */
function* unitsOf(graph: Graph): Generator<Unit<number>> {
  const [components, levels] = [findComponents(graph), new Uint32Array(graph.size)];
  for (let index = components.length - 1; index >= 0; index--) {
    const members = components.at(index);
    const level = members.reduce((most, place) => Math.max(most, at(levels, place)), 0);
    for (const place of members)
      for (const referent of edgesOf(graph, place))
        levels[referent] = Math.max(at(levels, referent), level + 1);
    yield { members: members.reverse(), level };
  }
}

/** The units of these copies, a level at a time, with referrers first. */
export function dependentsFirst(copies: Copy[], links: Map<string, string[]>): Unit[] {
  const places = new Map(copies.map(({ reference }, place) => [reference, place]));
  const graph = buildGraph(copies.length, (place) =>
    (links.get(at(copies, place).reference) ?? []).flatMap((address) => places.get(address) ?? []),
  );
  return Array.from(unitsOf(graph), ({ members, level }) => ({
    members: members.map((place) => at(copies, place)),
    level,
  })).sort(byLevel);
}

function byLevel(a: Unit, b: Unit): number {
  return a.level - b.level;
}

/** Groups of up to `most` resources. A cycle stays whole, and so may be larger. */
function inRequests(units: Unit[], most: number, maySpanLevels: boolean): Unit[][] {
  const groups: Unit[][] = [];
  let size = 0;
  for (const unit of units) {
    const last = groups.at(-1);
    const fits =
      last && size + unit.members.length <= most && (maySpanLevels || unit.level === last[0]?.level);
    if (fits) last.push(unit);
    else groups.push([unit]);
    size = (fits ? size : 0) + unit.members.length;
  }
  return groups;
}
