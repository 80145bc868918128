import { isDeepStrictEqual } from 'node:util';
import { alterOnSave, requestIdOf } from './alterations';
import { refuseBrokenReferences, refuseWhileReferred } from './integrity';
import type { Context, Interaction, Reply } from './interaction';
import type { Resource } from './json';
import { attempt, blaming, Refusal } from './outcome';
import { hasQuirk } from './quirks';
import { read } from './reads';
import { replaceConditionalReferences, replacePlaceholders } from './resolution';
import { stamp, type LiveVersion } from './store';
import { planWrite, type Write } from './write-plan';

const PROCESSING_ORDER = ['DELETE', 'POST', 'PUT', 'GET', 'HEAD'];

export function isRead({ method }: Interaction): boolean {
  return method === 'GET' || method === 'HEAD';
}

export function inProcessingOrder(interactions: Interaction[]): Interaction[] {
  return interactions.toSorted(
    (a, b) => PROCESSING_ORDER.indexOf(a.method) - PROCESSING_ORDER.indexOf(b.method),
  );
}

/** A lone request is a transaction of one, so both obey the same rules. */
export function perform(context: Context, interaction: Interaction): Reply {
  const [reply] = transact(context, [interaction]);
  if (!reply) throw new Error('An interaction went unanswered.');
  if (reply instanceof Refusal) throw reply;
  return reply;
}

/** All or nothing, with replies in the order asked: https://hl7.org/fhir/R4/http.html#trules */
export function transact(context: Context, interactions: Interaction[]): Array<Reply | Refusal> {
  return context.store.atomically(() => {
    const replies = new Map<Interaction, Reply>();
    const writes = planAndDelete(context, interactions, replies);
    replacePlaceholders(context, writes);
    replaceConditionalReferences(context, writes);

    for (const write of writes.filter(({ interaction }) => interaction.method !== 'DELETE')) {
      const { interaction } = write;
      replies.set(
        interaction,
        blaming(interaction.expression, () => save(context, write)),
      );
    }
    judgeIntegrity(context, writes, replies);
    return interactions.map((interaction) => {
      const run = (): Reply => blaming(interaction.expression, () => read(context, interaction));
      return (
        replies.get(interaction) ?? (hasQuirk(context, 'commits-despite-failed-reads') ? attempt(run) : run())
      );
    });
  });
}

/** On the end state, which lets a cycle be created or deleted whole. */
function judgeIntegrity(context: Context, writes: Write[], replies: Map<Interaction, Reply>): void {
  const touched = writes.filter(({ interaction }) => replies.get(interaction)?.version);
  const excused = new Set(
    hasQuirk(context, 'checks-indexed-references') ? touched.flatMap(({ key }) => key ?? []) : [],
  );
  for (const write of touched) {
    const { interaction, key = '' } = write;
    blaming(interaction.expression, () => {
      if (interaction.method === 'DELETE') refuseWhileReferred(context, key, excused);
      else refuseBrokenReferences(context, write, excused);
    });
  }
}

/** Deletes take effect at once, so that no later condition matches what they remove. */
function planAndDelete(
  context: Context,
  interactions: Interaction[],
  replies: Map<Interaction, Reply>,
): Write[] {
  const promised = new Map<string, string>();
  const claimed = new Set<string>();
  return inProcessingOrder(interactions)
    .filter((interaction) => !isRead(interaction))
    .map((interaction) =>
      blaming(interaction.expression, () => {
        const write = planWrite(context, interaction, promised);
        const isDelete = interaction.method === 'DELETE';
        if (write.key && (write.resource || isDelete)) claim(claimed, write.key);
        if (isDelete) replies.set(interaction, remove(context, write));
        return write;
      }),
    );
}

function claim(claimed: Set<string>, key: string): void {
  if (claimed.has(key)) throw new Refusal(400, `${key} is written twice in one transaction.`);
  claimed.add(key);
}

function remove({ store }: Context, { key }: Write): Reply {
  return { status: 204, version: key && store.current(key) ? store.append(key, 'DELETE') : undefined };
}

export function save(context: Context, { interaction, key = '', resource, isTwin }: Write): Reply {
  const { store, refuse } = context;
  const current = store.current(key);
  const objection = resource && refuse?.(resource);
  if (objection) throw new Refusal(422, objection);

  if (!resource || (current && changesNothing(context, resource, current))) {
    const isDropped = isTwin && hasQuirk(context, 'drops-twin-creates');
    return { status: 200, body: current?.resource, version: current, wasSaved: true, isDropped };
  }
  const altered = alterOnSave(context, resource, current?.resource, `request${store.turn}`);
  const version = store.append(key, interaction.method === 'POST' ? 'POST' : 'PUT', altered);
  return { status: current ? 200 : 201, body: version.resource, version, wasSaved: true };
}

function changesNothing(context: Context, resource: Resource, current: LiveVersion): boolean {
  if (context.behaviour.noOpVersions) return false;
  const altered = alterOnSave(context, resource, current.resource, requestIdOf(current.resource));
  return isDeepStrictEqual(stamp(altered, current), current.resource);
}
