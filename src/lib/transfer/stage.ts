import { cleanResource } from '../fhir/clean';
import { dateSpanOf } from '../fhir/dates';
import { digestOfContent } from '../fhir/digest';
import type { Finding } from '../fhir/finding';
import { printJson } from '../fhir/json';
import { findLinks, type Link } from '../fhir/links';
import { entryTypesOf, type EntryTypes } from '../fhir/model/check-reference';
import type { Definitions } from '../fhir/model/definitions';
import { summariseProblems } from '../fhir/model/summary';
import { findProblems } from '../fhir/model/validate';
import { walk } from '../fhir/model/walk';
import { parseRestReference } from '../fhir/reference';
import { identifiersOf, isSubsetted, stampOf } from '../fhir/resource';
import { traitsOf } from '../fhir/traits';
import { nameOf, type Head, type HeadLink, type Purpose } from '../plan/head';
import type { SourceEntry, SourcePage } from '../sources/source';
import { addFindings } from '../store/findings';
import { saveChunk } from '../store/staged';
import type { Run } from './run';

const CHUNK_ENTRIES = 200;
const CHUNK_BYTES = 1_000_000;

interface Surroundings {
  definitions: Definitions;
  siblings: EntryTypes;
}

/** Cleans and validates what a source yields and stores it in chunks: heads for planning, bodies for writing. */
export class Stager {
  private chunk = 0;
  private heads: Head[] = [];
  private bodies: string[] = [];
  private bytes = 0;

  constructor(private readonly run: Run) {}

  async add({ entries, findings }: SourcePage, purpose: Purpose): Promise<Head[]> {
    const added: Head[] = [];
    const notices: Finding[] = [];
    const surroundings = { definitions: await this.run.definitions(), siblings: entryTypesOf(entries) };
    for (const entry of entries) {
      this.run.signal.throwIfAborted();
      added.push(this.stage(entry, purpose, surroundings, notices));
      if (this.heads.length >= CHUNK_ENTRIES || this.bytes >= CHUNK_BYTES) await this.flush();
    }
    await addFindings(this.run.db, this.run.job.id, 'collect', [...findings, ...notices]);
    return added;
  }

  async flush(): Promise<void> {
    if (this.heads.length === 0) return;
    await saveChunk(this.run.db, this.run.job.id, this.chunk++, this.heads, this.bodies);
    this.heads = [];
    this.bodies = [];
    this.bytes = 0;
  }

  private stage(
    entry: SourceEntry,
    purpose: Purpose,
    { definitions, siblings }: Surroundings,
    notices: Finding[],
  ): Head {
    const { resource, id, fullUrl, origin, position } = entry;
    const stamp = stampOf(resource);
    const emptied = cleanResource(resource);
    const body = printJson(resource);
    const places = walk(definitions, resource);
    const head: Head = {
      type: resource.resourceType,
      id,
      fullUrl,
      origin,
      position,
      purpose,
      stamp,
      digest: digestOfContent(resource),
      bytes: body.length,
      identifiers: identifiersOf(resource),
      traits: traitsOf(resource),
      links: findLinks(places).map((link) => withoutAlias(link, entry)),
      dates: dateSpanOf(places),
      problems: summariseProblems(findProblems(definitions, places, siblings)),
      body: { chunk: this.chunk, slot: this.heads.length },
    };
    if (emptied.length > 0) {
      const detail = `Empty values, which FHIR forbids, are removed: ${emptied.join(', ')}.`;
      notices.push({ kind: 'notice', subject: nameOf(head), detail });
    }
    if (isSubsetted(resource)) {
      notices.push({
        kind: 'warning',
        subject: nameOf(head),
        detail: 'It is tagged SUBSETTED: its server sent only a part of it.',
      });
    }
    this.heads.push(head);
    this.bodies.push(purpose === 'witness' ? '' : body);
    this.bytes += body.length;
    return head;
  }
}

function withoutAlias(link: Link, { aliases = [] }: SourceEntry): HeadLink {
  const reference = aliases.length > 0 ? parseRestReference(link.text) : undefined;
  return reference?.base && aliases.includes(reference.base)
    ? { ...link, resolveAs: reference.address }
    : link;
}
