import { cancelImport } from '../../../client/bulk-import';
import { orAnyFailure } from '../../../client/errors';
import { mayBeResourceType, type FhirServer } from '../../../client/server';
import { typeIn } from '../../../fhir/reference';
import type { Finding } from '../../../fhir/wording';
import type { HandOver } from '../../job/facts';
import { hasProblems, type Ending } from '../../job/job';
import type { AwaitedCopy, Outcome } from '../../job/journal';
import { versionsBetween } from '../../linkage/check';
import type { LinkageRow } from '../../linkage/row';
import type { PlanEntry } from '../../plan/plan';
import { addressesIn, foreseeUndo, targetVersionOf, type Copy } from '../../run/outcomes';
import type { Run } from '../../run/run';
import { closeHandOver, reviseUnknown, saveProgress, type Progress } from '../../store/hand-over';
import { addFindings } from '../../store/jobs';
import { loadTransaction } from '../../store/staging';
import { readAll, sight, sightEntries, type Arrival, type Sighted, type Sighting } from './check';
import { groupsOf, referentsOf, type Lines, type Referent } from './files';
import { handOverOf, reopenLines } from './index';

const Presence = { unread: 0, there: 1, lacking: 2, lackingAndGuarded: 3 } as const;

/** Reads back what a round should have brought, and records what it finds, whatever the target has said. */
export class Confirmer {
  private readonly presence: Uint8Array;

  constructor(private readonly lines: Lines) {
    this.presence = new Uint8Array(lines.layout.size);
  }

  async hasAnyArrived(round: number): Promise<boolean> {
    const { run, layout } = this.lines;
    for await (const { entries } of groupsOf(run, (entry) => layout.isInRound(entry, round))) {
      const sighted = await sightEntries(this.lines, entries);
      if (sighted.some(({ sighting }) => sighting.state === 'arrived')) return true;
    }
    return false;
  }

  /** Goes on from the last checkpoint, and gives the hand-over as it then stands. */
  async confirm(start: HandOver): Promise<HandOver> {
    const { run, layout } = this.lines;
    const { round, confirmed } = start;
    let handOver = start;
    // Only a second look tells a stranger from a copy, for what refers to it.
    const first = start.hasReusedIds ? 0 : confirmed;
    for await (const { entries, covered } of groupsOf(
      run,
      (entry) => layout.isInRound(entry, round),
      first,
    )) {
      const sighted = await sightEntries(this.lines, entries);
      for (const { entry, sighting } of sighted)
        this.presence[entry.node] = sighting.state === 'arrived' ? Presence.there : Presence.lacking;
      if (covered <= confirmed) continue;
      // What goes in twice gets its outcome the second time.
      const due = sighted.filter(
        ({ entry }) => layout.lastRoundOf(entry) === round && layout.transactionOf(entry.node) >= confirmed,
      );
      await this.readReferents(due);
      const progress = noProgress();
      for (const one of due) await this.judge(progress, one, start.attempt === 'finished');
      const warnings: Finding[] = [];
      for (const one of due) warnings.push(...(await warnOfLostEdit(run.target, one)));
      await addFindings(run.store, run.job.id, 'write', warnings);
      const copy = progress.outcomes.find((outcome): outcome is Copy => outcome.reference !== undefined);
      handOver = {
        ...handOver,
        confirmed: covered,
        sentinel: handOver.sentinel ?? (copy && targetVersionOf(copy)),
        hasReusedIds: handOver.hasReusedIds || sighted.some(({ sighting }) => sighting.state === 'other'),
      };
      await saveProgress(run.store, run.job, progress, handOver);
    }
    return handOver;
  }

  /** Those that this run has not seen: later ones of a cycle, and all from before an interruption. */
  private async readReferents(sighted: Sighted[]): Promise<void> {
    const { run, layout } = this.lines;
    const nodes = new Set(sighted.flatMap(({ entry }) => referentsOf(entry).map(({ node }) => node)));
    const unread = [...nodes].filter((node) => this.presence[node] === Presence.unread);
    const items = unread.map((node) => ({ node, reference: layout.addressOf(node) }));
    for (const { item, resource, refusal } of await readAll(run, items)) {
      // One that cannot be read may have a true row, which a guard would hide.
      const lack = refusal ? Presence.lackingAndGuarded : Presence.lacking;
      this.presence[item.node] = resource ? Presence.there : lack;
    }
  }

  private async judge(
    progress: Progress,
    { entry, sighting, awaited }: Sighted,
    isFinal: boolean,
  ): Promise<void> {
    const { lines } = this;
    const { node, name } = entry;
    if (sighting.state === 'arrived' && awaited) {
      const lacking = this.lackingReferents(entry, sighting.shape === 'opened');
      addArrival(progress, node, awaited, sighting, lacking[0]?.text);
      for (const referent of lacking) progress.rows.push(...(await this.guard(referent.node)));
    } else if (isFinal && (sighting.state === 'absent' || sighting.state === 'unchanged')) {
      const [cause] = lines.layout.hasRounds ? this.lackingReferents(entry, true) : [];
      progress.outcomes.push(
        cause
          ? { node, name, status: 'held-back', reason: `It refers to ${cause.text}, which did not arrive.` }
          : {
              node,
              name,
              status: 'refused',
              reason: describeMiss(lines.layout.referenceOf(entry), sighting),
            },
      );
    } else {
      const doubtful = awaited ?? (await lines.awaitedOf(entry));
      progress.outcomes.push(unknownOutcome(entry, doubtful, describeDoubt(doubtful, sighting)));
    }
  }

  private lackingReferents(entry: PlanEntry, isOpened: boolean): Referent[] {
    return referentsOf(entry).filter(
      ({ node }) =>
        this.presence[node] !== Presence.there &&
        !(isOpened && this.lines.layout.isTooEarly(entry.node, node)),
    );
  }

  private async guard(node: number): Promise<LinkageRow[]> {
    const { run, layout } = this.lines;
    if (this.presence[node] === Presence.lackingAndGuarded) return [];
    this.presence[node] = Presence.lackingAndGuarded;
    const entries = await loadTransaction(run.store, run.job.id, layout.transactionOf(node));
    const entry = entries.find((other) => other.node === node);
    return entry ? vacancyOf(await this.lines.awaitedOf(entry)) : [];
  }
}

/** Nothing guards the time between Ferry's last read and the target's write. The versions show what fell into it. */
async function warnOfLostEdit(
  target: FhirServer,
  { entry: { name, existing }, sighting }: Sighted,
): Promise<Finding[]> {
  if (!existing || sighting.state !== 'arrived' || sighting.stamp.version === undefined) return [];
  const { reference, version } = existing;
  if ((await versionsBetween(target, reference, version, sighting.stamp.version))?.length === 0) return [];
  const detail = `${reference} went from version ${version} to ${sighting.stamp.version}, so the import may have written over an edit. Look at the versions between in its history.`;
  return [{ kind: 'warning', subject: name, detail, reference }];
}

const STILL_RUNNING = 'The target did not agree to cancel its import, which may still be running.';

/**
 * Gives up a hand-over. Its files are out of Ferry's hands and may be imported anyway, so all that has not arrived
 * stays unknown. Gives what the job's ending should say besides.
 */
export async function withdraw(run: Run): Promise<string | undefined> {
  const { store, job } = run;
  const { handOver } = job;
  if (!handOver || handOver.stage === 'closed') return undefined;
  const { statusUrl, files, stage } = handOver;
  const isRunning = statusUrl !== undefined && !(await cancelImport(run.target, statusUrl));
  if (files && stage !== 'settling') {
    await run.announce('Noting what the files may yet bring');
    await abandonRest(run);
    // A cancel does not wait for a target that is away.
    await orAnyFailure(adoptArrivals(run, false));
  }
  await closeHandOver(store, job, handOverOf(run));
  return isRunning ? STILL_RUNNING : undefined;
}

async function abandonRest(run: Run): Promise<void> {
  const handOver = handOverOf(run);
  const { form, round, attempt, confirmed, abandoned } = handOver;
  const lines = await reopenLines(run, form);
  const { layout } = lines;
  const lacksOutcome = (entry: PlanEntry, transaction: number): boolean =>
    layout.isInFiles(entry) && layout.lastRoundOf(entry) >= (transaction < confirmed ? round + 1 : round);
  for await (const { entries, covered } of groupsOf(run, lacksOutcome, abandoned)) {
    const progress = noProgress();
    for (const entry of entries) {
      const isUnsent = layout.firstRoundOf(entry.node) >= (attempt ? round + 1 : round);
      const awaited = { ...(await lines.awaitedOf(entry)), isUnsent };
      const reason = `It is in the files, and arrives as ${awaited.reference} if they are imported.`;
      progress.outcomes.push(unknownOutcome(entry, awaited, reason));
    }
    await saveProgress(run.store, run.job, progress, { ...handOver, abandoned: covered });
  }
}

// Finds out what has become of the resources that a hand-over left unknown. It needs none of their content.

interface Look {
  outcome: Outcome;
  awaited: AwaitedCopy;
  sighting: Sighting;
  /** What the copy refers to. */
  referents: string[];
}

/** For when the user has said that the files are gone, and no import is running. It ends the job again. */
export async function settleHandOver(run: Run): Promise<Ending> {
  const { store, job } = run;
  const endedAs = job.task?.otherwise?.state ?? 'cancelled';
  await run.announce('Checking what the target holds');
  await refuseAbsent(run, await adoptArrivals(run, true));
  if (job.undo) await run.update({ undo: { ...job.undo, total: (await foreseeUndo(store, job.id)).total } });
  const isMended = endedAs === 'done-with-errors' && !hasProblems(job);
  return { state: isMended ? 'done' : endedAs };
}

/**
 * Records the copies that are there. One whose referents are not waits for them, unless this `isFinal`.
 * Gives the addresses that recorded copies refer to in vain.
 */
export async function adoptArrivals(run: Run, isFinal: boolean): Promise<Set<string>> {
  const vacant = new Set<string>();
  await reviseUnknown(run.store, run.job, async (unknown) => {
    const looks = await lookFor(run, unknown);
    const absent = await findAbsent(run, looks);
    const progress = noProgress();
    for (const { outcome, awaited, sighting, referents } of looks) {
      const dangling = referents.filter((address) => absent.has(address));
      if (sighting.state !== 'arrived' || (dangling.length > 0 && !isFinal)) continue;
      addArrival(progress, outcome.node, awaited, sighting, dangling[0]);
      for (const address of dangling) vacant.add(address);
    }
    return progress;
  });
  return vacant;
}

function refuseAbsent(run: Run, vacant: Set<string>): Promise<void> {
  return reviseUnknown(run.store, run.job, async (unknown) => {
    const progress = noProgress();
    for (const { outcome, awaited, sighting } of await lookFor(run, unknown)) {
      if (sighting.state !== 'absent' && sighting.state !== 'unchanged') continue;
      const { node, name } = outcome;
      if (awaited.isUnsent)
        (progress.unsent ??= []).push({ ...outcome, reason: 'No import of its file was sent.' });
      else
        progress.outcomes.push({
          node,
          name,
          status: 'refused',
          reason: describeMiss(awaited.reference, sighting),
        });
      if (vacant.has(awaited.reference)) progress.rows.push(...vacancyOf(awaited));
    }
    return progress;
  });
}

async function lookFor(run: Run, unknown: Outcome[]): Promise<Look[]> {
  const [hash, definitions] = [await run.hash(), await run.definitions()];
  const items = unknown.flatMap(({ awaited, ...outcome }) =>
    awaited ? { outcome, awaited, reference: awaited.reference, bytes: awaited.bytes } : [],
  );
  return (await readAll(run, items)).map((reading) => {
    const { item, resource } = reading;
    const sighting = sight(run, hash, reading, item.awaited);
    const isCopy = resource !== undefined && sighting.state === 'arrived';
    return {
      ...item,
      sighting,
      referents: isCopy ? addressesIn(definitions, run.target.capabilities, resource) : [],
    };
  });
}

async function findAbsent(run: Run, looks: Look[]): Promise<Set<string>> {
  const seen = new Map(
    looks.map(({ awaited, sighting }) => [awaited.reference, sighting.state === 'arrived']),
  );
  // A URL such as Images/logo.png only looks like an address.
  const others = [...new Set(looks.flatMap(({ referents }) => referents))].filter(
    (address) => !seen.has(address) && mayBeResourceType(typeIn(address), [run.target.capabilities]),
  );
  for (const { item, resource } of await readAll(
    run,
    others.map((reference) => ({ reference })),
  ))
    seen.set(item.reference, resource !== undefined);
  return new Set([...seen].flatMap(([address, isThere]) => (isThere ? [] : address)));
}

// Outcomes and linkage for what an import has done.

type Named = Pick<Outcome, 'node' | 'name'>;

export function noProgress(): Progress {
  return { outcomes: [], rows: [] };
}

/** `dangling` names something that it refers to, and that did not arrive. */
export function addArrival(
  progress: Progress,
  node: number,
  awaited: AwaitedCopy,
  { shape, stamp, dropped }: Arrival,
  dangling?: string,
): void {
  const { reference, wasThere, bytes, fingerprint } = awaited;
  const { verifyDigest, links } = awaited[shape] ?? awaited.whole;
  const reason = [
    shape === 'opened' && 'It lacks the links that the last round was to add.',
    dangling && `It refers to ${dangling}, which did not arrive.`,
    dropped && `The target has dropped ${dropped}.`,
  ]
    .filter(Boolean)
    .join(' ');
  progress.outcomes.push({
    node,
    ...(reason ? { status: 'incomplete', reason } : { status: wasThere ? 'updated' : 'created' }),
    reference,
    ...stamp,
    verifyDigest,
    ...(wasThere && { wasThere }),
    ...(bytes && { bytes }),
  });
  if (fingerprint) progress.rows.push({ ...fingerprint, reference, written: stamp, links });
}

export function unknownOutcome({ node, name }: Named, awaited: AwaitedCopy, reason: string): Outcome {
  return { node, name, status: 'unknown', reason, awaited };
}

export function describeDoubt({ reference }: AwaitedCopy, sighting: Sighting): string {
  if (sighting.state === 'unreadable') return `Ferry could not read ${reference}. ${sighting.words}`;
  return sighting.state === 'other'
    ? `The target holds something else at ${reference} than the files do. It may have altered this resource, or imported other files.`
    : `The import had no clear end, so it may yet arrive as ${reference}.`;
}

export function describeMiss(reference: string, { state }: Sighting): string {
  return state === 'unchanged'
    ? `The import did not update ${reference}.`
    : `The import did not bring it: the target has no ${reference}.`;
}

/** Something on the target refers to this empty address. Like an undone copy's, the row keeps the id from a stranger. */
export function vacancyOf({ reference, fingerprint, replaces }: AwaitedCopy): LinkageRow[] {
  return fingerprint && replaces === undefined
    ? [{ ...fingerprint, reference, written: {}, links: '', isUndone: true }]
    : [];
}
