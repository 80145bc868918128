// Of a job in a backup and its rows, what listing, planning, verifying, undoing and reporting rely on.
// Further fields are let be.
import * as z from 'zod';
import { hasEnded, type Job } from '../../engine/job/job';
import { isRowOf } from '../../engine/store/checks';
import { FORGOTTEN, RESTORED } from '../../engine/store/linkage';
import { RELEASES } from '../../fhir/resource';

const [shape, list, text, count] = [z.looseObject, z.array, z.string(), z.int().min(0)];
const [optionalText, texts, counts] = [text.optional(), list(text), z.record(text, z.number())];
/** Within what a Date can print. */
const time = z.number().min(-8.64e15).max(8.64e15);
const reference = text.regex(/^[A-Z]\w*\/./).optional();
const verifyDigest = shape({ content: text }).optional();
const server = shape({ base: text, release: z.enum(RELEASES), mediaType: text, types: texts }).optional();
const stats = shape({ count, latency: shape({ counts }) }).optional();
const sweep = shape({ total: count, deleted: count }).optional();
const source = z.union([
  shape({ files: texts }),
  shape({
    url: text,
    search: texts,
    cohort: texts.optional(),
    recordNumbers: texts.optional(),
    files: z.never().optional(),
  }),
]);

const JOB = shape({
  id: text.regex(/^[\w-]+$/).refine((id) => id !== RESTORED && id !== FORGOTTEN),
  createdAt: time,
  state: z.enum(['done', 'done-with-errors', 'failed', 'cancelled', 'undone']),
  error: optionalText,
  target: text.regex(/^(https?:\/\/.+)?$/),
  recipe: shape({
    title: optionalText,
    name: optionalText,
    source,
    selection: shape({}),
    transforms: list(shape({})),
    target: shape({}),
    withdraw: texts.optional(),
  }),
  dataSet: optionalText,
  fileNameHashes: texts.optional(),
  sourceScopes: list(texts).optional(),
  earlierDrops: list(shape({})).optional(),
  findings: counts,
  servers: shape({ source: server, target: server }).optional(),
  preview: shape({ types: list(shape({ type: text })), totals: counts }).optional(),
  measures: shape({ durations: counts, requests: shape({ source: stats, target: stats }) }).optional(),
  generation: count.optional(),
  firstWrite: time.optional(),
  verification: shape({ startedAt: time, counts }).optional(),
  undo: sweep,
  removal: sweep,
  recipeKey: optionalText,
});

export const WANTED = z.object({ target: text, recipeKey: text, keys: list(text.regex(/^[\da-f]+$/)) });

const OUTCOME = shape({
  node: z.int(),
  status: z.enum(['created', 'updated', 'incomplete', 'refused', 'held-back', 'unknown']),
  reference,
  version: optionalText,
  updated: optionalText,
  name: optionalText,
  reason: optionalText,
  verifyDigest,
});
const ROSTER_ENTRY = shape({
  node: count.optional(),
  nodes: z.record(text, list(count)),
  unwritten: z.record(text, z.record(text, list(count))).optional(),
  reference: optionalText,
  written: shape({ version: optionalText, updated: optionalText }).optional(),
  lead: shape({ hash: text, digest: text, source: shape({}), traits: texts }).optional(),
  pseudonyms: texts.optional(),
});
const removal = shape({ reference: reference.unwrap(), written: shape({}) }).optional();
const UNDO_STEP = shape({ node: z.int(), status: text, verifyDigest, removal });
const FINDING = shape({ kind: text, subject: text, detail: text, reference: optionalText });
const stage = z.enum(['collect', 'plan', 'write', 'delete', 'verify', 'undo']);

/** A row's number belongs to one store, and is dropped. */
export const JOB_ROW = z.discriminatedUnion('table', [
  z.object({
    table: z.literal('outcomes'),
    jobId: text,
    items: z.array(OUTCOME),
    roster: list(ROSTER_ENTRY).optional(),
    dismissed: list(OUTCOME).optional(),
  }),
  z.object({ table: z.literal('undoSteps'), jobId: text, items: z.array(UNDO_STEP) }),
  z.object({ table: z.literal('findings'), jobId: text, stage, kind: text, items: z.array(FINDING) }),
]);

export function isEndedJob(job: unknown): job is Job {
  if (!isRowOf('jobs', job) || !hasEnded(job) || !JOB.safeParse(job).success) return false;
  // Requests go to the server that the job has connected to, and the user is shown its `target`.
  const { recipe, servers, target } = job;
  return (recipe.target.url ?? '') === target && (servers?.target?.base ?? target) === target;
}
