import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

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

function verdictOf({ value, bound, target }) {
  if (!target) return undefined;
  if (value !== undefined && TESTS[target[0]](value, target[1])) return 'met';
  return value === undefined || (bound === 'over' && target[0] === 'at least') ? 'NOT SHOWN' : 'MISSED';
}

function describeMeasure({ measure, value, unit, bound, target, verdict, basis, rounds }) {
  const figure = value === undefined ? 'not measured' : `${bound ? `${bound} ` : ''}${number(value)}${unit}`;
  const judgement = target && `${verdict}: ${target[0]} ${number(target[1])}${unit}`;
  const notes = [basis, rounds && `rounds: ${rounds}`].filter(Boolean).join('; ');
  return `${measure}: ${figure}${judgement ? ` [${judgement}]` : ''}${notes ? `\n      ${notes}` : ''}`;
}

/** Prints figures as they come, and keeps them in a JSON file. */
export class Report {
  comparisons = {};

  constructor(path, setting) {
    this.path = path;
    this.setting = setting;
  }

  get hasFailures() {
    return Object.values(this.comparisons).some(({ failure }) => failure);
  }

  /** A failure is recorded, and does not stop the comparisons that follow. */
  async comparison(name, compare) {
    console.log(`\n${name}`);
    const start = Date.now();
    this.current = this.comparisons[name] = { measures: [], notes: [], runs: [] };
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
    const row = { measure, ...figures, verdict: verdictOf(figures) };
    this.current.measures.push(row);
    console.log(`  ${describeMeasure(row)}`);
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
    console.log(`\nAll figures are in ${this.path}`);
  }
}
