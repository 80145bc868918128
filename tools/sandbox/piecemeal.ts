import { refuseBrokenReferences } from './integrity';
import type { Context, Interaction, Reply } from './interaction';
import { attempt, blaming, Refusal } from './outcome';
import { replaceConditionalReferences, replacePlaceholders } from './resolution';
import { inProcessingOrder, isRead, perform, save } from './transaction';
import { planWrite, type Write } from './write-plan';

/** One entry of a transaction that is not atomic. What `run` writes stays, whatever the later steps do. */
export interface Step {
  interaction: Interaction;
  run(): Reply;
}

/** Ids are given out first, so a placeholder is replaced even if its own entry then fails. */
export function planSteps(context: Context, interactions: Interaction[]): Step[] {
  const ordered = inProcessingOrder(interactions);
  const promised = new Map<string, string>();
  const plans = ordered.map((interaction) =>
    isRead(interaction) || interaction.method === 'DELETE'
      ? undefined
      : attempt(() => planWrite(context, interaction, promised)),
  );
  const writes = plans.flatMap((plan) => (plan === undefined || plan instanceof Refusal ? [] : plan));
  replacePlaceholders(context, writes);
  const planned = new Set(writes.flatMap(({ key }) => key ?? []));

  return ordered.map((interaction, index) => ({
    interaction,
    run: () =>
      blaming(interaction.expression, () => {
        const plan = plans[index];
        if (plan instanceof Refusal) throw plan;
        return plan ? saveAlone(context, plan, planned) : perform(context, interaction);
      }),
  }));
}

function saveAlone(context: Context, write: Write, planned: ReadonlySet<string>): Reply {
  replaceConditionalReferences(context, [write]);
  refuseBrokenReferences(context, write, planned);
  return save(context, write);
}
