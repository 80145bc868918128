import type { FhirServer } from '../../../client/server';
import type { Finding } from '../../../fhir/wording';
import type { HandOver } from '../../job/facts';
import { versionsBetween } from '../../linkage/check';
import type { LinkageRow } from '../../linkage/row';
import type { PlanEntry } from '../../plan/plan';
import { targetVersionOf, type Copy } from '../../run/copies';
import { addFindings } from '../../store/findings';
import { saveProgress, type Progress } from '../../store/hand-over';
import { loadTransaction } from '../../store/staged';
import { groupsOf, referentsOf, type Referent } from './entries';
import type { Lines } from './lines';
import { addArrival, describeDoubt, describeMiss, noProgress, unknownOutcome, vacancyOf } from './record';
import { readAll, sightEntries, type Sighted } from './sighting';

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
