import { describeProblem, PROBLEM_KINDS, type PlacedProblem, type ProblemKind } from './problem';

const LISTED_OF_A_KIND = 5;

/** A resource's problems, short enough to keep for each of a million. */
export interface ProblemSummary {
  first: string;
  byKind: Array<[ProblemKind, lines: string]>;
}

/** Warnings count as well: what is sent to a target will not be put inside another resource later. */
export function summariseProblems(problems: PlacedProblem[]): ProblemSummary | undefined {
  const [first] = problems;
  if (!first) return undefined;
  const byKind = PROBLEM_KINDS.flatMap((kind): ProblemSummary['byKind'] => {
    const alike = problems.filter((problem) => problem.kind === kind);
    const lines = alike.slice(0, LISTED_OF_A_KIND).map(describeProblem);
    if (alike.length > lines.length) lines.push(`And ${alike.length - lines.length} more.`);
    return lines.length > 0 ? [[kind, lines.join('\n')]] : [];
  });
  return { first: describeProblem(first), byKind };
}
