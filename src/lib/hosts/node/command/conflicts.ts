// A preview's conflicts: both sides' difference, and the flags that choose.
import { CONFLICT_WORDS, sideOf } from '../../../engine/job/conflict-words';
import type { Conflict, Preview } from '../../../engine/plan/plan';
import { CHOICES_BY_KIND, CONFLICT_KINDS } from '../../../engine/recipe/recipe';
import { quote } from '../questions';
import { countOf, formatCount } from '../words';

export function describeConflicts(
  conflicts: Conflict[],
  { conflictCounts = {} }: Preview,
  most: number,
): string[] {
  return CONFLICT_KINDS.flatMap((kind) => {
    const { open = 0, chosen = 0 } = conflictCounts[kind] ?? {};
    const shown = conflicts.filter((one) => one.kind === kind && !one.choice).slice(0, most);
    const more =
      open > shown.length ? ` ${formatCount(open - shown.length)} more are listed by --dry-run.` : '';
    const flags = CHOICES_BY_KIND[kind].map((choice) => `--conflict ${kind}=${choice}`).join(' or ');
    return [
      ...(chosen > 0 ? [`Settled as you chose: ${countOf(chosen, 'conflict')} of the kind ${kind}.`] : []),
      ...shown.flatMap(describeConflict),
      ...(open > 1 || more ? [`For all ${formatCount(open)} of the kind ${kind}: ${flags}.${more}`] : []),
    ];
  });
}

function describeConflict({ id, kind, name, reason, targets, choices }: Conflict): string[] {
  return [
    `Conflict ${id} (${kind}), ${name}: ${reason}`,
    ...targets.flatMap(({ reference, differences, moreDifferences }) => [
      `  Compared with the target's ${reference}:${differences.length > 0 ? '' : ' no difference'}`,
      ...differences.flatMap(({ path, source = '(none)', target = '(none)' }) => [
        `    ${path}`,
        `      source: ${source}`,
        `      target: ${target}`,
      ]),
      ...(moreDifferences > 0 ? [`    and ${formatCount(moreDifferences)} more`] : []),
    ]),
    ...choices.map(
      (choice) => `  --conflict ${id}=${quote(choice)}: ${CONFLICT_WORDS[kind][sideOf(choice)]}`,
    ),
  ];
}
