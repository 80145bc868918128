import { describeProblem, PROBLEM_KINDS, type PlacedProblem, type ProblemKind } from './problem';

const LISTED_OF_A_KIND = 5;

/** A resource's problems, short enough to keep for each of a million. */
export interface ProblemSummary {
  /** Absent if it has only warnings. */
  firstError?: string;
  byKind: Array<[ProblemKind, lines: string]>;
}

export function summariseProblems(problems: PlacedProblem[]): ProblemSummary | undefined {
  if (problems.length === 0) return undefined;
  const error = problems.find(({ severity }) => severity === 'error');
  const byKind = PROBLEM_KINDS.flatMap((kind): ProblemSummary['byKind'] => {
    const alike = problems.filter((problem) => problem.kind === kind);
    const lines = alike.slice(0, LISTED_OF_A_KIND).map(describeProblem);
    if (alike.length > lines.length) lines.push(`And ${alike.length - lines.length} more.`);
    return lines.length > 0 ? [[kind, lines.join('\n')]] : [];
  });
  return { firstError: error && describeProblem(error), byKind };
}
