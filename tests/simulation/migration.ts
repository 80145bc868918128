// A migration into a target that is in use: matches, rounds of changes with a sync after each, withdrawals, and undo.
import { isDeepStrictEqual } from 'node:util';
import { PROFILES } from '../../tools/sandbox/index';
import { harness } from '../support/harness';
import {
  addressOf,
  closureOf,
  Hospital,
  markOf,
  patientOf,
  referencesIn,
  SELECTIONS,
} from '../support/hospital';
import { resource, to } from '../support/resources';
import { answerOutOfOrder } from '../support/server';
import { World } from './faults';
import { Hands, MAX_PRESSES } from './hands';

/** Targets with neither receipts nor ids of Ferry's leave unknown outcomes to the user, which simulation.test.ts covers. */
const TARGETS = Object.keys(PROFILES).filter(
  (name) =>
    PROFILES[name].clientIds !== 'none' ||
    (PROFILES[name].transactions === 'atomic' && PROFILES[name].basic && !/medplum/.test(name)),
);
const MAX_JOBS = 8;

export class Migration extends Hands {
  flaws = [];
  /** What the run has come across, for the figures. */
  seen = new Set();
  withdrawn = [];
  /** The marks of the copies that the target's users have edited or referred to. */
  #meddled = new Set();
  /** Each job that has reached the target, with what that held before it. */
  #jobs = [];
  #faults = 0;

  constructor(random, store) {
    super();
    this.random = random;
    this.hospital = new Hospital(random, 1 + random.below(4));
    const selection = random.pick(Object.keys(SELECTIONS));
    this.selection = SELECTIONS[selection];
    this.updatesMatches = random.chance(0.25);
    const behaviour = { alterations: [], ...(random.chance(0.2) && { versionIds: 'across-server' }) };
    const target = { profile: random.chance(0.4) ? 'hapi' : random.pick(TARGETS), behaviour, firstId: 1 };
    const source = {
      profile: random.pick(['hapi', 'hapi', 'strict', 'firely']),
      pageSize: 3,
      behaviour: { alterations: [] },
    };
    const ferry = (this.ferry = harness({ store, entries: random.pick([1, 3, 8, 200]), target, source }));
    if (random.chance(0.2)) answerOutOfOrder(ferry.target, random.shuffled);
    this.name = `${selection} to ${target.profile}`;

    ferry.source.seed(this.hospital.all);
    const { matches, others } = this.hospital.halfOf(() => random.chance(0.4));
    this.matches = matches;
    ferry.target.seed([...matches.values(), ...others]);
    /** By address, what is not Ferry's to change. */
    this.own = new Map(
      [...this.#held()].filter(([, one]) => !(this.updatesMatches && matches.has(markOf(one)))),
    );
    this.atFirst = this.#held();
    const choose = (names, _, call) =>
      this.#faults > 0 && random.chance(call?.method === 'POST' ? 0.12 : call ? 0.01 : 0.004)
        ? (this.#faults--, random.pick(names))
        : undefined;
    this.world = new World(ferry, random, choose, {});
  }

  async run() {
    const { ferry, random, hospital } = this;
    for (let round = 0, rounds = 2 + random.below(3); round < rounds && this.flaws.length === 0; round++) {
      if (round > 0) {
        const { put, deleted } = hospital.revise(random.below(7));
        ferry.source.seed(put);
        deleted.forEach(ferry.source.remove);
        if (random.chance(0.15)) this.#meddle();
        if (random.chance(0.25)) await this.#withdraw();
      }
      await this.#sync();
    }
    if (this.flaws.length === 0 && this.#meddled.size === 0) await this.#undoAll();
    ferry.close();
    await ferry.browser.disk.dispose();
    return this;
  }

  async #sync() {
    const source = this.selection.source((type, query) => (query ? `${type}?${query}` : type));
    const options = { match: true, updateMatches: this.updatesMatches, sync: true, maxDeletePercent: 100 };
    const job = await this.#untilDone({ source, options: { ...options, conflicts: { edited: 'source' } } });
    const selected = this.hospital.selected(this.selection, this.withdrawn);
    const copies = this.#copies();
    for (const one of selected) {
      const mark = addressOf(one);
      const isOwn = this.matches.has(mark) && !this.updatesMatches;
      if (!copies.has(mark)) this.#flaw(`lost ${mark}`);
      else if (!isOwn && !this.#meddled.has(mark) && !isDeepStrictEqual(copies.get(mark).asOnSource, one))
        this.#flaw(`outdated ${mark}`);
    }
    const marks = new Set(selected.map(addressOf));
    await this.#requireGone(
      job,
      [...copies.keys()].filter((mark) => !marks.has(mark)),
    );
    if (job?.reading?.kind === 'changes') this.seen.add('a run that read only changes');
    if (job?.preview?.matched?.length) this.seen.add('a match');
    if (this.#meddled.size === 0 && job?.state !== 'done' && !job?.findings['not-deleted'])
      this.#flaw(`ended ${job?.state}: ${job?.error} ${JSON.stringify(job?.findings)}`);
  }

  async #withdraw() {
    const patients = this.hospital.all.filter(
      (one) => one.resourceType === 'Patient' && this.#copies().has(addressOf(one)),
    );
    if (patients.length === 0) return;
    const patient = this.random.pick(patients);
    this.withdrawn.push(addressOf(patient));
    const before = this.#copies();
    const job = await this.#untilDone({ source: {}, withdraw: [patient.id] });
    const isTheirs = (mark) => patientOf(before.get(mark).asOnSource) === addressOf(patient);
    const after = this.#copies();
    for (const mark of before.keys()) if (!isTheirs(mark) && !after.has(mark)) this.#flaw(`withdrew ${mark}`);
    await this.#requireGone(job, [...after.keys()].filter(isTheirs));
    this.seen.add('a withdrawal');
  }

  /** What is left of these must be the target's own, or be held by that or by an edit, and then be named. */
  async #requireGone(job, marks) {
    const copies = this.#copies();
    const held = closureOf(
      [...this.#meddled, ...this.matches.keys()],
      [...copies.values()].map(({ asOnSource }) => asOnSource),
    );
    const named = (await this.calmly(() => this.ferry.list(job, 'not-deleted'))).map(
      (line) => line.split(':')[0],
    );
    for (const mark of marks.filter((one) => !this.matches.has(one))) {
      const isNamed = named.includes(copies.get(mark).address);
      // A late PUT under a derived id makes a version that passes for an edit.
      if (!isNamed || (!held.has(mark) && job.guarantee?.kind === 'receipts'))
        this.#flaw(`kept ${mark}${isNamed ? '' : ' without a word'}`);
      else this.seen.add('a copy that had to stay');
    }
  }

  #meddle() {
    const { target } = this.ferry;
    const [mark, copy] =
      this.random.pick([...this.#copies()].filter(([one]) => !this.matches.has(one))) ?? [];
    if (!copy) return;
    const extension = [{ url: 'https://example.org/e', valueReference: to(copy.address) }];
    const flag = resource(`Flag/of-${mark.replace('/', '-')}`, { extension });
    const isEdit = this.random.chance(0.5);
    target.seed([isEdit ? { ...this.#held().get(copy.address), implicitRules: 'urn:edited' } : flag]);
    if (!isEdit) this.own.set(addressOf(flag), this.#held().get(addressOf(flag)));
    this.#meddled.add(mark);
  }

  /** Runs the recipe again after each job that faults have cut short. */
  async #untilDone(recipe) {
    const { ferry, world } = this;
    this.#faults = this.random.below(5);
    let job;
    for (let jobs = 0; jobs < MAX_JOBS; jobs++) {
      const [before, copiesBefore, faultsBefore] = [this.#held(), this.#copies(), world.injected.length];
      job = undefined;
      for (
        let presses = 0;
        presses < MAX_PRESSES && (!job || job.task || job.state === 'planned');
        presses++
      ) {
        const [pressed, lock] = [job, ferry.browser.locks.get(`job ${job?.id}`)];
        world.jobId = job?.id;
        job = await this.press(async () => {
          if (lock) return lock.opened;
          return pressed
            ? ferry.press(pressed.state === 'planned' ? 'start' : 'resume', pressed)
            : ferry.plan(recipe);
        });
      }
      await world.deliver();
      this.dismissed.add(job?.id);
      if (job?.step === 'write') this.#jobs.push({ job, before });
      if (job?.removal?.deleted) this.seen.add('a deletion');
      this.#checkHarm(copiesBefore);
      if (job?.state === 'done' || world.injected.length === faultsBefore) break;
    }
    return job;
  }

  /** What must hold after any job, however it ended. */
  #checkHarm(before) {
    const [held, copies] = [this.#held(), this.#copies()];
    for (const [address, one] of this.own)
      if (!isDeepStrictEqual(held.get(address), one)) this.#flaw(`harmed the target's own ${address}`);
    const selected = this.hospital.selected(this.selection, this.withdrawn).map(addressOf);
    const isEdited = (mark) => before.get(mark)?.asOnSource.implicitRules;
    const referred = [...this.own.values()].flatMap(referencesIn);
    for (const [mark, { address }] of before) {
      const mustStay =
        selected.includes(mark) || this.matches.has(mark) || isEdited(mark) || referred.includes(address);
      if (mustStay && copies.get(mark)?.address !== address) this.#flaw(`wrongly deleted ${mark}`);
    }
    for (const [mark, { asOnSource }] of copies) {
      const meant = this.hospital.versions.filter((one) => addressOf(one) === mark).flatMap(referencesIn);
      if (referencesIn(asOnSource).some((link) => !meant.includes(link)))
        this.#flaw(`wrongly linked ${mark}`);
      if (!before.has(mark) && this.withdrawn.includes(patientOf(asOnSource)))
        this.#flaw(`brought back ${mark}`);
    }
  }

  async #undoAll() {
    const { ferry, world } = this;
    for (const { job, before } of this.#jobs.toReversed().filter(({ job }) => !job.recipe.withdraw)) {
      const copies = this.#copies();
      [this.#faults, world.isCalm] = [this.random.below(3), false];
      let undone = await this.undo(job);
      // Faults may make it leave some, which a calm undo then takes up.
      if (undone.undo?.left > 0) undone = await ferry.press('undo', job);
      if (undone.state !== 'undone') return this.#flaw(`an undo ended ${undone.state}: ${undone.error}`);
      if (undone.undo.rolledBack) this.seen.add('a roll-back');
      if (undone.undo.restored) this.seen.add('a restored copy');
      for (const [mark, { asOnSource }] of this.#copies())
        if (!copies.has(mark) && this.withdrawn.includes(patientOf(asOnSource)))
          this.#flaw(`an undo brought back ${mark}`);
      const left = await ferry.list(job, 'undo-left');
      if (left.length > 0 && job.guarantee?.kind !== 'receipts') return;
      if (this.withdrawn.length === 0) this.#requireAs(before, left);
      if (this.flaws.length > 0) return;
    }
    this.#requireAs(this.atFirst, []);
    this.seen.add('all undone');
  }

  #requireAs(before, left) {
    const held = this.#held();
    for (const address of new Set([...before.keys(), ...held.keys()]))
      if (!isDeepStrictEqual(held.get(address), before.get(address)))
        this.#flaw(`after an undo, ${address} is not as it was (${left.join(' ')})`);
  }

  /** By address, without `meta`, and without Ferry's receipts. */
  #held() {
    const all = [...this.ferry.target.dump()].map(([address, text]) => [
      address,
      { ...JSON.parse(text), meta: undefined },
    ]);
    return new Map(all.filter(([, one]) => markOf(one)));
  }

  /** By mark, what the target has of the source's resources, and how each would read there. */
  #copies() {
    const [held, copies] = [this.#held(), new Map()];
    const known = new Set(this.hospital.versions.map(addressOf));
    const unlink = (key, value) =>
      key === 'reference' ? (markOf(held.get(value) ?? {}) ?? `dangling ${value}`) : value;
    for (const [address, one] of held) {
      const mark = markOf(one);
      if (copies.has(mark)) this.#flaw(`doubled ${mark}`);
      const asOnSource = JSON.parse(JSON.stringify({ ...one, id: mark.split('/')[1] }), unlink);
      if (known.has(mark)) copies.set(mark, { address, asOnSource });
    }
    return copies;
  }

  #flaw(text) {
    if (!this.flaws.includes(text)) this.flaws.push(text);
  }
}
