import { isDeepStrictEqual } from 'node:util';
import { refuseBrokenReferences, refuseWhileReferred } from './integrity';
import type { Context, Interaction, Reply } from './interaction';
import { blaming, Refusal } from './outcome';
import { read } from './reads';
import { replaceConditionalReferences, replacePlaceholders } from './resolution';
import { stamp } from './store';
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
  return reply;
}

/** All or nothing, with replies in the order asked: https://hl7.org/fhir/R4/http.html#trules */
export function transact(context: Context, interactions: Interaction[]): Reply[] {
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
    // Integrity is judged on the end state, which lets a cycle be created or deleted whole.
    for (const write of writes) {
      const { interaction, key, resource } = write;
      blaming(interaction.expression, () => {
        if (resource) refuseBrokenReferences(context, resource);
        else if (key && interaction.method === 'DELETE' && replies.get(interaction)?.version) {
          refuseWhileReferred(context, key);
        }
      });
    }
    return interactions.map(
      (interaction) =>
        replies.get(interaction) ?? blaming(interaction.expression, () => read(context, interaction)),
    );
  });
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

export function save(
  { behaviour, store, refuse }: Context,
  { interaction, key = '', resource }: Write,
): Reply {
  const current = store.current(key);
  const objection = resource && refuse?.(resource);
  if (objection) throw new Refusal(422, objection);

  const comparable = behaviour.noOpVersions ? undefined : current;
  if (!resource || (comparable && isDeepStrictEqual(stamp(resource, comparable), comparable.resource))) {
    return { status: 200, body: current?.resource, version: current, wasSaved: true };
  }
  const version = store.append(key, interaction.method === 'POST' ? 'POST' : 'PUT', resource);
  return { status: current ? 200 : 201, body: version.resource, version, wasSaved: true };
}
