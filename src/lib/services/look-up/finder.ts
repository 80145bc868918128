import { FerryError } from '../../client/errors';
import { exportLinkage, type LinkageExport } from '../../engine/linkage/csv';
import type { Environment } from '../../engine/run/environment';
import { linkageNewestFirst } from '../../engine/store/linkage';
import { answersAsCsv, type Answer } from './answer';
import { listTargets, type LinkedTarget } from './choices';
import { lookUp, type Findings, type Question } from './look-up';

/** Answers from linkage, outside any job. It only reads, and stores nothing. */
export interface Finder {
  linkedTargets(): Promise<LinkedTarget[]>;
  lookUp(id: string, question: Question, tell: (activity: string) => unknown): Promise<Findings>;
  /** The look-up then gives what it has found so far. */
  stopLookUp(id: string): Promise<void>;
  answersAsCsv(answers: Answer[]): Promise<Blob>;
  exportLinkage(target: string): Promise<LinkageExport>;
}

export function finder(environment: Environment): Finder {
  const underWay = new Map<string, AbortController>();
  return {
    linkedTargets: () => listTargets(environment.store),
    lookUp(id, question, tell) {
      const controller = new AbortController();
      underWay.set(id, controller);
      return lookUp(environment, question, controller.signal, tell).finally(() => underWay.delete(id));
    },
    stopLookUp: async (id) =>
      underWay.get(id)?.abort(new FerryError('You stopped the look-up before it had answers.')),
    answersAsCsv: async (answers) => answersAsCsv(answers),
    exportLinkage: (target) => exportLinkage(linkageNewestFirst(environment.store, target)),
  };
}
