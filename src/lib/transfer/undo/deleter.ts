import { orFailure, RequestError } from '../../client/errors';
import { readBatch } from '../../client/read-batch';
import { isAway } from '../../client/read-many';
import { stampOf, type Resource } from '../../fhir/resource';
import { pathOf, typeIn } from '../../fhir/reference';
import { at } from '../../plan/collections';
import { inGroups, type Copy } from '../copies';
import { readReplyEntries, unreadableReply } from '../lanes/reply';
import type { Run } from '../run';
import type { Standing } from './standing';
import { inRequests, type Unit } from './order';
import type { Survey } from './survey';

/** What to do about a cycle that the target will not delete whole. */
export type CycleHandler = (members: Copy[], failure: RequestError) => Promise<void>;

/** A larger cycle would keep a server busy past any time-out. */
const MAX_CYCLE = 1000;
/** After so many in a row, the rest of a type is not asked for one by one. */
const DENIALS = 3;

/** Deletes copies, each straight after a read that shows it unedited, since HAPI ignores ifMatch on a delete. */
export class Deleter {
  private readonly denials = new Map<string, { count: number; reason: string }>();

  constructor(
    private readonly run: Run,
    private readonly standing: Standing,
    private readonly survey: Survey,
    private readonly entries: number,
  ) {}

  async deleteAll(units: Unit[], onRefusedCycle: CycleHandler): Promise<void> {
    const { isAtomic, hasBatch } = this.run.method;
    for (const group of inRequests(units, isAtomic || hasBatch ? this.entries : 1, isAtomic))
      await this.deleteGroup(group, onRefusedCycle);
  }

  /** Reads those that are still open, and gives what the target has of the ones that may go. */
  async check(copies: Copy[]): Promise<Map<Copy, Resource>> {
    const { run, standing, survey } = this;
    const isOpen = ({ reference }: Copy): boolean => standing.open.has(reference);
    for (const { reference } of copies.filter(isOpen)) {
      const { count = 0, reason = '' } = this.denials.get(typeIn(reference)) ?? {};
      if (count >= DENIALS) survey.leave(reference, reason);
    }
    const held = new Map<Copy, Resource>();
    for (const group of inGroups(copies.filter(isOpen))) {
      const { found, refused } = await readBatch(
        run.target,
        group.map(({ reference }) => reference),
      );
      const readings = group.map((item) => ({
        item,
        resource: found.get(item.reference),
        refusal: refused.get(item.reference),
      }));
      await survey.update(readings);
      for (const { item, resource } of readings) if (resource) held.set(item, resource);
    }
    await standing.save();
    return new Map([...held].filter(([copy]) => isOpen(copy)));
  }

  private async deleteGroup(group: Unit[], onRefusedCycle: CycleHandler): Promise<void> {
    const failure = await this.tryToDelete(group.flatMap(({ members }) => members));
    if (!failure) return;
    const units = group.filter(({ members }) =>
      members.some(({ reference }) => this.standing.open.has(reference)),
    );
    if (group.length > 1) {
      const half = Math.ceil(units.length / 2);
      for (const part of [units.slice(0, half), units.slice(half)])
        await this.deleteGroup(part, onRefusedCycle);
      return;
    }
    if (failure.reply.status !== 409 && (await isAway(this.run.target, failure))) throw failure;
    const { members } = at(group, 0);
    if (members.length > 1) return onRefusedCycle(members, failure);
    await this.deleteAlone(at(members, 0), failure);
  }

  /** Gives the failure that leaves some of them open. A delete is safe to repeat, and the next read shows its effect. */
  private async tryToDelete(copies: Copy[]): Promise<RequestError | undefined> {
    const { run } = this;
    const retries = run.target.pacer.retries();
    for (let failure: RequestError | undefined, mayRepeat = true; ;) {
      run.signal.throwIfAborted();
      const held = await this.check(copies);
      if (held.size === 0) return undefined;
      if (!mayRepeat) return failure;
      if (held.size > MAX_CYCLE)
        return new RequestError('Its cycle is too large for one request.', { status: 413 });
      failure = await this.send(held);
      if (!failure) return undefined;
      const { status } = failure.reply;
      mayRepeat = status !== 409 && (await retries.allow(failure, { mayPass: status === 200 }));
      if (!mayRepeat && (failure.isBusy || status === 401)) throw failure;
    }
  }

  private async send(held: Map<Copy, Resource>): Promise<RequestError | undefined> {
    const { run, standing } = this;
    const requests = [...held].map(([{ reference }, resource]) => {
      const { version } = stampOf(resource);
      return {
        request: { method: 'DELETE', url: pathOf(reference), ...(version && { ifMatch: `W/"${version}"` }) },
      };
    });
    const type = !run.method.isAtomic && run.method.hasBatch ? 'batch' : 'transaction';
    const reply = await orFailure(run.target.post(type, requests));
    if (reply instanceof RequestError) return reply;
    const entries = readReplyEntries(reply);
    if (entries.length !== held.size) return unreadableReply(reply);
    const failures = entries.flatMap(({ failure }) => failure ?? []);
    // After a failed entry, only a read tells what a transaction has kept.
    if (failures.length > 0) return failures.find(({ isBusy }) => isBusy) ?? failures[0];
    for (const copy of held.keys()) this.noteDeleted(copy);
    return void (await standing.save());
  }

  /** Some servers take no delete inside a bundle. */
  private async deleteAlone(copy: Copy, inBundle: RequestError): Promise<void> {
    const mayWorkAlone = [400, 405, 501].includes(inBundle.reply.status ?? 0);
    const failure = mayWorkAlone ? await orFailure(this.run.target.delete(copy.reference)) : inBundle;
    if (failure) this.noteRefused(copy, failure);
    else this.noteDeleted(copy);
    await this.standing.save();
  }

  private noteDeleted(copy: Copy): void {
    this.standing.noteGone(copy);
    this.denials.delete(typeIn(copy.reference));
  }

  noteRefused({ reference }: Copy, { message, isDenied, reply }: RequestError): void {
    const type = typeIn(reference);
    const count = (this.denials.get(type)?.count ?? 0) + 1;
    const reason = `The target refused to delete the last ${DENIALS} of its type, so Ferry did not ask. ${message}`;
    if (isDenied || reply.status === 405) this.denials.set(type, { count, reason });
    this.survey.leave(reference, `The target did not delete it. ${message}`);
  }
}
