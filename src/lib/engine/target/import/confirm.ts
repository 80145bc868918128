// Outcomes and linkage for what an import has done. Only reading back counts, whatever the target has said.
import { cancelImport } from '../../../client/bulk-import';
import { orAnyFailure } from '../../../client/errors';
import { mayBeResourceType, type FhirServer } from '../../../client/server';
import { typeIn } from '../../../fhir/reference';
import type { Finding } from '../../../fhir/wording';
import type { HandOver } from '../../job/facts';
import { doneStateOf, type Ending } from '../../job/job';
import type { AwaitedCopy, Outcome } from '../../job/journal';
import { versionsBetween } from '../../linkage/check';
import { KNOCK_ONS } from '../../plan/knock-ons';
import type { PlanEntry } from '../../plan/plan';
import { isCopy, targetVersionOf } from '../../run/outcomes';
import { foreseeUndo } from '../../run/undo-progress';
import { addressesIn, readAll } from '../../run/read-back';
import type { Run } from '../../run/run';
import { addFindings } from '../../store/jobs';
import { closeHandOver, reviseUnknown, saveProgress, type WriteResults } from '../../store/journal';
import { loadTransaction } from '../../store/staging';
import { factsOfWrite } from '../rest/intent';
import { checkLines, stateOf, type Arrival, type CheckedLine, type LineState } from './check';
import { ImportLines, referentsOf } from './files';

/**
 * Whether the target holds a node's copy. `reserved` is lacking too, and needs no further row from `reserveAddress`.
 */
const Presence = { unread: 0, there: 1, lacking: 2, reserved: 3 } as const;

/** Reads back what a round should have brought, from the last checkpoint on, and gives the hand-over as it then stands. */
export async function confirmRound(lines: ImportLines, start: HandOver): Promise<HandOver> {
  const [{ store, job, target }, { presence }] = [lines.run, lines];
  const { round, confirmed } = start;
  let handOver = start;
  // Only a second look tells a reused id from a copy, for what refers to it.
  for await (const { entries, covered } of lines.groupsInRound(round, start.hasReusedIds ? 0 : confirmed)) {
    const read = await checkLines(lines, entries);
    for (const { entry, found } of read)
      presence[entry.node] = found.state === 'arrived' ? Presence.there : Presence.lacking;
    if (covered <= confirmed) continue;
    // What goes in twice gets its outcome the second time.
    const last = read.filter(({ entry }) => lines.lastRoundOf(entry) === round);
    const due = last.filter(({ entry }) => lines.transactionOf(entry.node) >= confirmed);
    await readReferents(lines, due);
    const [progress, warnings]: [WriteResults, Finding[]] = [{ outcomes: [], rows: [] }, []];
    for (const line of due) {
      await addOutcome(lines, progress, line, start.attempt === 'finished');
      warnings.push(...(await warnOfLostEdit(target, line)));
    }
    await addFindings(store, job.id, 'write', warnings);
    const copy = progress.outcomes.find(isCopy);
    const sentinel = handOver.sentinel ?? (copy && targetVersionOf(copy));
    const hasReusedIds = handOver.hasReusedIds || read.some(({ found }) => found.state === 'other');
    handOver = { ...handOver, confirmed: covered, sentinel, hasReusedIds };
    await saveProgress(store, job, { ...progress, changes: { handOver } });
  }
  return handOver;
}

/** Reads the referents that this run has not seen: a cycle's later members, and all from before an interruption. */
async function readReferents(lines: ImportLines, due: CheckedLine[]): Promise<void> {
  const { run, presence } = lines;
  const nodes = new Set(due.flatMap(({ entry }) => referentsOf(entry).map(({ to }) => to)));
  const unread = [...nodes].filter((node) => presence[node] === Presence.unread);
  const items = unread.map((node) => ({ node, reference: lines.addressOf(node) }));
  for (const { item, resource, refusal } of await readAll(run, items)) {
    // A referent that cannot be read may have a true row of linkage, which a reservation would hide.
    presence[item.node] = resource ? Presence.there : refusal ? Presence.reserved : Presence.lacking;
  }
}

async function addOutcome(
  lines: ImportLines,
  into: WriteResults,
  line: CheckedLine,
  isFinal: boolean,
): Promise<void> {
  const { entry, found, reading, awaited } = line;
  const [{ node, name }, reference] = [entry, lines.referenceOf(entry)];
  const isOpened = found.state !== 'arrived' || found.shape === 'opened';
  const lacking = referentsOf(entry).filter(
    ({ to }) => lines.presence[to] !== Presence.there && !(isOpened && lines.isTooEarly(node, to)),
  );
  if (found.state === 'arrived' && awaited) {
    addArrival(into, { node, awaited, found }, lacking[0]?.text);
    for (const { to } of lacking) {
      if (lines.presence[to] === Presence.reserved) continue;
      lines.presence[to] = Presence.reserved;
      const entries = await loadTransaction(lines.run.store, lines.run.job.id, lines.transactionOf(to));
      const referent = entries.find((other) => other.node === to);
      if (referent) reserveAddress(into, await lines.awaitedOf(referent));
    }
  } else if (isFinal && (found.state === 'absent' || found.state === 'unchanged')) {
    const cause = lines.hasRounds && lacking[0] && KNOCK_ONS.referentNotImported(lacking[0].text);
    const status = cause ? 'held-back' : 'refused';
    into.outcomes.push({ node, name, status, reason: cause || describeMiss(reference, found) });
  } else {
    let reason = `The import had no clear end, so it may yet arrive as ${reference}.`;
    if (reading.refusal) reason = `Ferry could not read ${reference}. ${reading.refusal.message}`;
    if (found.state === 'other')
      reason = `The target holds something else at ${reference} than the files do. It may have altered this resource, or imported other files.`;
    const unknown = { node, name, status: 'unknown', reason } as const;
    into.outcomes.push({ ...unknown, awaited: awaited ?? (await lines.awaitedOf(entry)) });
  }
}

/** Nothing guards the time between Ferry's last read and the target's write. The versions show what fell into it. */
async function warnOfLostEdit(target: FhirServer, { entry, found }: CheckedLine): Promise<Finding[]> {
  if (!entry.existing || found.state !== 'arrived' || found.stamp.version === undefined) return [];
  const { reference, version } = entry.existing;
  if ((await versionsBetween(target, reference, version, found.stamp.version))?.length === 0) return [];
  const detail = `${reference} went from version ${version} to ${found.stamp.version}, so the import may have written over an edit. Look at the versions between in its history.`;
  return [{ kind: 'warning', subject: entry.name, detail, reference }];
}

/**
 * Gives up a hand-over. Its files are out of Ferry's hands and may be imported anyway, so all that has not arrived
 * stays unknown. Gives what the job's ending should say besides.
 */
export async function abandon(run: Run): Promise<string | undefined> {
  const { store, job } = run;
  const { handOver } = job;
  if (!handOver || handOver.stage === 'closed') return undefined;
  const { statusUrl, files, stage } = handOver;
  const isRunning = statusUrl !== undefined && !(await cancelImport(run.target, statusUrl));
  if (files && stage !== 'settling') {
    await run.announce('Noting what the files may yet bring');
    await markRestUnknown(run, handOver);
    // A cancel does not wait for a target that is away.
    await orAnyFailure(recordArrivals(run, false));
  }
  await closeHandOver(store, job, handOver);
  return isRunning ? 'The target did not agree to cancel its import, which may still be running.' : undefined;
}

async function markRestUnknown(run: Run, handOver: HandOver): Promise<void> {
  const { form, round, attempt, confirmed, abandoned } = handOver;
  const lines = await ImportLines.load(run, form);
  const lacksOutcome = (entry: PlanEntry): boolean =>
    lines.lastRoundOf(entry) >= (lines.transactionOf(entry.node) < confirmed ? round + 1 : round);
  for await (const { entries, covered } of lines.groups(lacksOutcome, abandoned)) {
    const outcomes: Outcome[] = [];
    for (const entry of entries) {
      const isUnsent = lines.firstRoundOf(entry.node) >= (attempt ? round + 1 : round);
      const awaited = { ...(await lines.awaitedOf(entry)), isUnsent };
      const reason = `It is in the files, and arrives as ${awaited.reference} if they are imported.`;
      outcomes.push({ node: entry.node, name: entry.name, status: 'unknown', reason, awaited });
    }
    const changes = { handOver: { ...handOver, abandoned: covered } };
    await saveProgress(run.store, run.job, { outcomes, changes });
  }
}

/** Settles what was left unknown, once the user has said that the files are gone and no import is running. */
export async function settleHandOver(run: Run): Promise<Ending> {
  const { store, job } = run;
  const endedAs = job.task?.otherwise?.state ?? 'cancelled';
  await run.announce('Checking what the target holds');
  const vacant = await recordArrivals(run, true);
  await reviseUnknown(store, job, async (unknown) => {
    const progress: Required<WriteResults> = { outcomes: [], rows: [], unsent: [] };
    for (const { node, name, awaited, found } of await readUnknown(run, unknown)) {
      if (found.state !== 'absent' && found.state !== 'unchanged') continue;
      const refused = { node, name, status: 'refused' } as const;
      if (awaited.isUnsent) progress.unsent.push({ ...refused, reason: 'No import of its file was sent.' });
      else progress.outcomes.push({ ...refused, reason: describeMiss(awaited.reference, found) });
      if (vacant.has(awaited.reference)) reserveAddress(progress, awaited);
    }
    return progress;
  });
  if (job.undo) await run.update({ undo: { ...job.undo, total: (await foreseeUndo(store, job.id)).total } });
  return { state: endedAs === 'done-with-errors' ? doneStateOf(job) : endedAs };
}

/**
 * Records the resources of unknown outcome that the target turns out to hold. One whose referents are missing waits
 * for them, unless this `isFinal`. Gives the empty addresses that recorded copies refer to.
 */
async function recordArrivals(run: Run, isFinal: boolean): Promise<Set<string>> {
  const { capabilities } = run.target;
  const vacant = new Set<string>();
  await reviseUnknown(run.store, run.job, async (unknown) => {
    const read = await readUnknown(run, unknown);
    const isThere = new Map(read.map(({ awaited, found }) => [awaited.reference, found.state === 'arrived']));
    // A URL such as Images/logo.png only looks like an address.
    const others = [...new Set(read.flatMap(({ referents }) => referents))].flatMap((reference) =>
      !isThere.has(reference) && mayBeResourceType(typeIn(reference), [capabilities]) ? { reference } : [],
    );
    for (const { item, resource } of await readAll(run, others)) isThere.set(item.reference, !!resource);

    const progress: WriteResults = { outcomes: [], rows: [] };
    for (const { node, awaited, found, referents } of read) {
      const dangling = referents.filter((address) => isThere.get(address) === false);
      if (found.state !== 'arrived' || (dangling.length > 0 && !isFinal)) continue;
      addArrival(progress, { node, awaited, found }, dangling[0]);
      for (const address of dangling) vacant.add(address);
    }
    return progress;
  });
  return vacant;
}

type ExpectedCopy<State = LineState> = { node: number; name?: string; awaited: AwaitedCopy; found: State };

/** Reads the addresses of unknown outcomes, without the staged content. `referents` are what a copy refers to. */
async function readUnknown(
  run: Run,
  unknown: Outcome[],
): Promise<Array<ExpectedCopy & { referents: string[] }>> {
  const items = unknown.flatMap(({ node, name, awaited }) =>
    awaited ? { node, name, awaited, reference: awaited.reference, bytes: awaited.bytes } : [],
  );
  const [hash, definitions] = [await run.hash(), await run.definitions()];
  return (await readAll(run, items)).map((reading) => {
    const found = stateOf(run, hash, reading, reading.item.awaited);
    const copy = found.state === 'arrived' && reading.resource;
    const referents = copy ? addressesIn(definitions, run.target.capabilities, copy) : [];
    return { ...reading.item, found, referents };
  });
}

/** `dangling` names something that the copy refers to, and that did not arrive. */
function addArrival(progress: WriteResults, copy: ExpectedCopy<Arrival>, dangling?: string): void {
  const { node, awaited, found } = copy;
  const { reference, wasThere, bytes, fingerprint } = awaited;
  const { verifyDigest, links } = awaited[found.shape] ?? awaited.whole;
  const lacks = [
    found.shape === 'opened' && 'It lacks the links that the last round was to add.',
    dangling && KNOCK_ONS.referentNotImported(dangling),
    found.dropped && `The target has dropped ${found.dropped}.`,
  ];
  const reason = lacks.filter(Boolean).join(' ');
  const status = reason ? 'incomplete' : wasThere ? 'updated' : 'created';
  const facts = { ...(reason && { reason }), verifyDigest, ...factsOfWrite(wasThere, bytes) };
  progress.outcomes.push({ node, status, ...facts, reference, ...found.stamp });
  if (fingerprint) progress.rows.push({ ...fingerprint, links, reference, written: found.stamp });
}

/** Something on the target refers to this empty address. Like an undone copy's, the row keeps the id from another resource. */
function reserveAddress({ rows }: WriteResults, { reference, fingerprint, replaces }: AwaitedCopy): void {
  if (fingerprint && replaces === undefined)
    rows.push({ ...fingerprint, reference, written: {}, links: '', isUndone: true });
}

function describeMiss(reference: string, { state }: LineState): string {
  if (state === 'unchanged') return `The import did not update ${reference}.`;
  return `The import did not bring it: the target has no ${reference}.`;
}
