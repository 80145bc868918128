import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { spreadOf } from './statistics.js';

/** The browser reports no shorter task. */
const LONG_TASK_MS = 50;
const TESTS = {
  'at most': (value, limit) => value <= limit,
  'at least': (value, limit) => value >= limit,
  under: (value, limit) => value < limit,
};

export const number = (value, digits = 3) =>
  value.toLocaleString(
    'en',
    value < 100 ? { maximumSignificantDigits: digits } : { maximumFractionDigits: 0 },
  );
export const describeData = ({ count, bytes }) => `${number(count)} resources, ${number(bytes / 1e6)} MB`;

export function describeRun(run) {
  const { seconds, cpuSeconds, isCapped, previewSeconds, writeSeconds, megabytes, longestTaskMs, traffic } =
    run;
  const parts = [
    `${isCapped ? 'stopped after ' : ''}${number(seconds)} s`,
    previewSeconds && `preview ${number(previewSeconds)} s and writing ${number(writeSeconds)} s`,
    cpuSeconds && `${number(cpuSeconds)} s of CPU`,
    megabytes && `${number(megabytes)} MB at most`,
    run.previewMegabytes && `${number(run.previewMegabytes)} MB by the plan`,
    longestTaskMs === 0 && `no task of ${LONG_TASK_MS} ms`,
    longestTaskMs && `longest task ${number(longestTaskMs)} ms`,
    traffic && `${number(traffic.written)} written in ${number(traffic.transactions)} transactions`,
    traffic?.lanes && `${traffic.lanes} lanes`,
  ];
  return parts.filter(Boolean).join(', ');
}

/** The measure for a task, which has only a bound if the browser reported none. */
export const taskFigure = (milliseconds) =>
  milliseconds > 0
    ? { value: milliseconds, unit: ' ms' }
    : { value: LONG_TASK_MS, unit: ' ms', bound: 'under' };

function verdictOf({ value, bound, target }, isFullSize) {
  if (!target) return undefined;
  if (!isFullSize) return 'the target at full size';
  if (value !== undefined && TESTS[target[0]](value, target[1])) return 'met';
  return value === undefined || (bound === 'over' && target[0] === 'at least') ? 'NOT SHOWN' : 'MISSED';
}

function describeSpread(row) {
  if (row.low === undefined) return '';
  if (row.rounds === 1) return ' (one round, so no spread)';
  return ` (${number(row.low)} to ${number(row.high)}, ±${number(spreadOf(row) * 100, 2)}%)`;
}

/** Whether the ends of the spread fall on different sides of the target. */
function isClose({ low, high, target: [test, limit], verdict }) {
  return ['met', 'MISSED'].includes(verdict) && TESTS[test](low, limit) !== TESTS[test](high, limit);
}

function describeMeasure(row) {
  const { measure, value, unit, bound, target, verdict, basis, rounds } = row;
  const figure = value === undefined ? 'not measured' : `${bound ? `${bound} ` : ''}${number(value)}${unit}`;
  const judgement =
    target &&
    `${verdict}${isClose(row) ? ', within the spread' : ''}: ${target[0]} ${number(target[1])}${unit}`;
  const notes = [basis, rounds && `rounds: ${rounds}`].filter(Boolean).join('; ');
  return `${measure}: ${figure}${describeSpread(row)}${judgement ? ` [${judgement}]` : ''}${notes ? `\n      ${notes}` : ''}`;
}

function describeJudgement({ now, before, verdict }, { processor }) {
  const [is, was] = [now, before].map((row) => `${number(row.value)}×${describeSpread(row)}`);
  const origin = `at ${before.checkout}${before.processor === processor ? '' : `, on ${before.processor}`}`;
  return `${verdict === 'worse' ? 'REGRESSION' : verdict}: ${now.measure}: ${is}, and was ${was} ${origin}`;
}

/** Prints figures as they come, and keeps them in a JSON file. */
export class Report {
  comparisons = {};
  /** From `judgeComparison`. */
  judgements = [];

  constructor(path, setting) {
    this.path = path;
    this.setting = setting;
  }

  get hasFailures() {
    return Object.values(this.comparisons).some(({ failure }) => failure);
  }

  get regressions() {
    return this.judgements.filter(({ verdict }) => verdict === 'worse');
  }

  /** A failure is recorded, and does not stop the comparisons that follow. */
  async comparison(name, isFullSize, compare) {
    console.log(`\n${name}`);
    const start = Date.now();
    this.current = this.comparisons[name] = { isFullSize, sizes: [], measures: [], notes: [], runs: [] };
    try {
      await compare();
    } catch (error) {
      this.current.failure = error.message;
      console.log(`  FAILED: ${error.stack}`);
    }
    this.current.wallSeconds = Math.round((Date.now() - start) / 1000);
    mkdirSync(dirname(this.path), { recursive: true });
    writeFileSync(this.path, JSON.stringify({ ...this.setting, comparisons: this.comparisons }, null, 2));
  }

  /** `target` is such as `['at most', 3]`. `bound` is `over` or `under` if the value is only that. */
  measure(measure, figures) {
    const row = { measure, ...figures, verdict: verdictOf(figures, this.current.isFullSize) };
    this.current.measures.push(row);
    console.log(`  ${describeMeasure(row)}`);
  }

  /** Gives the size back. The baseline holds a ratio only against one of the same sizes. */
  noteSize(size) {
    if (!this.current.sizes.includes(size)) this.current.sizes.push(size);
    return size;
  }

  note(text) {
    this.current.notes.push(text);
    console.log(`  ${text}`);
  }

  keep(runs) {
    this.current.runs.push(runs);
  }

  printSummary() {
    console.log('\nSummary');
    for (const [name, { measures, notes, failure, wallSeconds }] of Object.entries(this.comparisons)) {
      console.log(`${name} (took ${wallSeconds} s)`);
      for (const row of measures) console.log(`  ${describeMeasure(row)}`);
      for (const note of notes) console.log(`  ${note}`);
      if (failure) console.log(`  FAILED: ${failure.split('\n')[0]}`);
    }
    if (this.judgements.length > 0) this.printJudgements();
    console.log(`\nThe run took ${Math.round(process.uptime())} s. All figures are in ${this.path}`);
  }

  printJudgements() {
    console.log(`\nAgainst the baseline (${this.setting.mode})`);
    const lines = this.judgements.map((one) =>
      one.reason
        ? `not compared, in ${one.name}: ${one.reason}`
        : describeJudgement(one, this.setting.machine),
    );
    for (const line of new Set(lines)) console.log(`  ${line}`);
  }
}
