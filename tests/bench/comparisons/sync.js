// A first sync between instant servers, and at once the later ones: unchanged, with a few changes, and in full.
import { checkWrites, demandCorrect, expectedOf } from '../check/check.js';
import { generated } from '../data/dataset.js';
import { withChromium } from '../ferry/chromium.js';
import { copyArguments, runCommand, withState } from '../ferry/command.js';
import { runInTab } from '../ferry/job.js';
import { withInstantSource, withInstantTarget } from '../instant/start.js';
import { describeData, describeRun } from '../report.js';
import { ratio } from './ratios.js';

const EDITS = { type: 'Observation', count: 100, elements: { language: 'cy' } };
/** Nothing refers to these. */
const DELETIONS = { type: 'ExplanationOfBenefit', count: 3 };
const MOST_MEGABYTES = { tab: 500 };

/** Each gives `use` a function that runs one sync, and that remembers the earlier ones. */
const WITH_SYNC = {
  tab: ({ site, source, target }, use) =>
    withChromium((browser) =>
      use(({ isFull, profile }) => {
        const ticked = isFull ? ['Sync', 'Read everything'] : ['Sync'];
        return runInTab(browser, site, { source, ticked }, target.base, { profile });
      }),
    ),
  command: ({ source, target }, use) =>
    withState((state) =>
      use(({ isFull, profile }) => {
        const args = [...copyArguments({ source }, target.base, 'sync'), ...(isFull ? ['--full'] : [])];
        return runCommand(args, { state, profile });
      }),
    ),
};

export async function sync({ options, site, report, scaled }) {
  const dataset = generated(scaled(1_000_000));
  for (const host of options.hosts) {
    const runs = { first: [], unchanged: [], changed: [], full: [] };
    report.keep({ [host]: runs });
    for (let round = 1; round <= (options.rounds ?? 3); round++) {
      const keep = (name, run) => {
        runs[name].push(run);
        console.log(`  ${host}, ${name}, round ${round}: ${describeRun(run)}`);
      };
      await withInstantSource(dataset, (source) =>
        withInstantTarget(dataset, (target) =>
          WITH_SYNC[host]({ site, source, target }, (run) =>
            runRound({ dataset, source, target, run, keep, profile: options.profile }),
          ),
        ),
      );
    }
    const againstFirst = (name) => ratio([name, runs[name]], ['first', runs.first]);
    report.measure(`In the ${host}, an unchanged sync of ${describeData(dataset)}, against its first run`, {
      ...againstFirst('unchanged'),
      target: ['at most', 0.1],
    });
    report.measure(
      `In the ${host}, a sync of ${EDITS.count} edits and ${DELETIONS.count} deletions, against that`,
      againstFirst('changed'),
    );
    report.measure(`In the ${host}, a full comparison, against that`, {
      ...againstFirst('full'),
      target: ['at most', 1],
    });
    const peak = (...names) =>
      Math.max(...names.flatMap((name) => runs[name].map(({ megabytes }) => megabytes))) || undefined;
    const memory = { unit: ' MB', target: MOST_MEGABYTES[host] && ['under', MOST_MEGABYTES[host]] };
    report.measure(`In the ${host}, peak memory of the syncs that read changes`, {
      ...memory,
      value: peak('unchanged', 'changed'),
    });
    report.measure(`In the ${host}, peak memory of the full comparison`, { ...memory, value: peak('full') });
  }
}

async function runRound({ dataset, source, target, run, keep, profile }) {
  const step = async (name) =>
    keep(
      name,
      await run({ isFull: name === 'full', profile: profile?.replace(/(\.cpuprofile)?$/, `.${name}$&`) }),
    );
  /** Runs a later sync, which has to write so many resources and delete so many. */
  async function later(name, writes, deletions) {
    const [before, { written }] = [await target.state(), await target.traffic()];
    await step(name);
    const did = [
      (await target.traffic()).written - written,
      before.resources - (await target.state()).resources,
    ];
    if (did[0] !== writes || did[1] !== deletions)
      throw new Error(
        `The ${name} sync wrote ${did[0]} and deleted ${did[1]}, and not ${writes} and ${deletions}.`,
      );
  }

  await step('first');
  await later('unchanged', 0, 0);
  // Only now, so that the servers get no rest between those two.
  demandCorrect('Ferry', checkWrites(expectedOf(dataset), await target.writes()));

  const edits = await source.change(EDITS);
  await later('changed', edits, await source.change(DELETIONS));
  const { entry } = await (await fetch(`${target.base}/${EDITS.type}/_history?_count=${edits}`)).json();
  const isEdited = ({ resource }) =>
    resource.meta.versionId === '2' && resource.language === EDITS.elements.language;
  if (entry.filter(isEdited).length !== edits) throw new Error('The target lacks some of the edits.');
  await later('full', 0, 0);
}
