import { orFailure, RequestError } from '../../client/errors';
import { isAway, readBatch } from '../../client/read';
import { pathOf, typeIn } from '../../fhir/reference';
import { stampOf, type Resource } from '../../fhir/resource';
import { at } from '../plan/collections';
import { inGroups, type Copy } from '../run/outcomes';
import type { Run } from '../run/run';
import { readReplyEntries } from '../target/rest/reply';
import { inRequests, type Unit } from './order';
import type { UndoLedger } from './standing';
import type { Survey } from './survey';

/** What to do about a cycle that the target will not delete whole. */
export type CycleHandler = (members: Copy[], failure: RequestError) => Promise<void>;

/** A larger cycle would keep a server busy past any time-out. */
const MAX_CYCLE = 1000;
/** After so many in a row, the rest of a type is not asked for one by one. */
const DENIALS = 3;
/** These carry no ifMatch, so the read before them must be fresh. */
const ALONE_IN_A_ROW = 10;

const STILL_THERE = new RequestError('It answered without an error, and still shows it.', { status: 200 });

/** Deletes copies, each straight after a read that shows it unedited, since HAPI ignores ifMatch on a delete. */
export class Deleter {
  private readonly denials = new Map<string, { count: number; reason: string }>();
  /** Some servers take no delete inside a bundle. */
  private deletesAlone = false;

  constructor(
    private readonly run: Run,
    private readonly ledger: UndoLedger,
    private readonly survey: Survey,
    private readonly entries: number,
  ) {}

  async deleteAll(units: Unit[], onRefusedCycle: CycleHandler): Promise<void> {
    const { isAtomic, hasBatch } = this.run.method;
    for (const group of inRequests(units, isAtomic || hasBatch ? this.entries : 1, isAtomic)) {
      // Without a transaction, what is referred to waits until a read has shown its referrers gone.
      for (const part of this.deletesAlone ? inRequests(group, ALONE_IN_A_ROW, false) : [group])
        await this.deleteGroup(part, onRefusedCycle);
    }
  }

  /** Reads those that are still open, and gives what the target has of the ones that may go. */
  async check(copies: Copy[]): Promise<Map<Copy, Resource>> {
    const { run, ledger, survey } = this;
    const isOpen = ({ reference }: Copy): boolean => ledger.open.has(reference);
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
      for (const { item, resource, refusal } of readings) {
        if (resource) held.set(item, resource);
        else if (!refusal) this.denials.delete(typeIn(item.reference));
      }
    }
    await ledger.save();
    return new Map([...held].filter(([copy]) => isOpen(copy)));
  }

  private async deleteGroup(group: Unit[], onRefusedCycle: CycleHandler): Promise<void> {
    const copies = group.flatMap(({ members }) => members);
    const isAlone =
      this.deletesAlone && copies.length === group.length && group[0]?.level === group.at(-1)?.level;
    const failure = await this.tryToDelete(copies, isAlone);
    if (!failure) return;
    const units = group.filter(({ members }) =>
      members.some(({ reference }) => this.ledger.open.has(reference)),
    );
    if (group.length > 1) {
      const half = Math.ceil(units.length / 2);
      for (const part of [units.slice(0, half), units.slice(half)])
        await this.deleteGroup(part, onRefusedCycle);
      return;
    }
    const { status = 0 } = failure.reply;
    if (status !== 409 && (await isAway(this.run.target, failure))) throw failure;
    if (copies.length > 1) return onRefusedCycle(copies, failure);
    const mayWorkAlone = !isAlone && ![403, 409, 412].includes(status);
    if (mayWorkAlone && !(await this.tryToDelete(copies, true)))
      this.deletesAlone = this.ledger.gone.has(at(copies, 0).reference);
    else this.noteRefused(at(copies, 0), failure);
  }

  /** Gives the failure that leaves some of them open. A delete is safe to repeat, and only a read shows that it has worked. */
  private async tryToDelete(copies: Copy[], isAlone: boolean): Promise<RequestError | undefined> {
    const { run } = this;
    const retries = run.target.pacer.retries();
    for (let failure: RequestError | undefined; ;) {
      let held = await this.check(copies);
      if (held.size === 0) return undefined;
      if (failure) {
        const { status } = failure.reply;
        if (status === 409 || !(await retries.allow(failure, { mayPass: status === 200 }))) {
          if (failure.isBusy || status === 401) throw failure;
          return failure;
        }
        held = await this.check(copies);
        if (held.size === 0) return undefined;
      }
      if (held.size > MAX_CYCLE)
        return new RequestError('Its cycle is too large for one request.', { status: 413 });
      run.signal.throwIfAborted();
      failure = (await (isAlone ? this.sendEach(held) : this.sendBundle(held))) ?? STILL_THERE;
    }
  }

  private async sendBundle(held: Map<Copy, Resource>): Promise<RequestError | undefined> {
    const { method, target } = this.run;
    const requests = [...held].map(([{ reference }, resource]) => {
      const { version } = stampOf(resource);
      return {
        request: { method: 'DELETE', url: pathOf(reference), ...(version && { ifMatch: `W/"${version}"` }) },
      };
    });
    const reply = await orFailure(
      target.post(!method.isAtomic && method.hasBatch ? 'batch' : 'transaction', requests),
    );
    if (reply instanceof RequestError) return reply;
    const failures = readReplyEntries(reply).flatMap(({ failure }) => failure ?? []);
    return failures.find(({ isBusy }) => isBusy) ?? failures[0];
  }

  private async sendEach(held: Map<Copy, Resource>): Promise<RequestError | undefined> {
    for (const { reference } of held.keys()) {
      const failure = await orFailure(this.run.target.delete(reference));
      if (failure) return failure;
    }
    return undefined;
  }

  noteRefused({ reference }: Copy, { message, isDenied, reply }: RequestError): void {
    const type = typeIn(reference);
    const count = (this.denials.get(type)?.count ?? 0) + 1;
    const reason = `The target refused to delete the last ${DENIALS} of its type, so Ferry did not ask. ${message}`;
    if (isDenied || reply.status === 405) this.denials.set(type, { count, reason });
    this.survey.leave(reference, `The target did not delete it. ${message}`);
  }
}
