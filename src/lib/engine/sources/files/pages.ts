import type { EntryTypes } from '../../../fhir/model/check-values';
import type { FindingKind } from '../../../fhir/wording';
import {
  Progress,
  type Cursor,
  type Deletion,
  type Loss,
  type Origin,
  type SourceEntry,
  type SourcePage,
} from '../source';
import { MAX_FAULTS_LISTED, PAGE_BYTES, PAGE_ITEMS } from './content';
import { splitName } from './documents';

export type PageStream = AsyncGenerator<SourcePage>;

const UNLISTED = [
  ['unreadable', 'of its lines or entries cannot be read'],
  ['warning', 'messages from a server are not copied'],
] as const;

/** Gathers what the files give into pages of bounded size. */
export class Pages {
  readonly progress = new Progress();
  /** Whether there was a resource or a whole bundle, even an empty one. No cursor comes before that. */
  hasReadFhir: boolean;
  private page: SourcePage & { losses: Loss[] } = { entries: [], findings: [], losses: [] };
  private bytes = 0;
  private isCursorDue = false;
  private file = { name: '', unreadable: 0, warning: 0 };

  constructor(cursor: Cursor) {
    this.progress.restore(cursor);
    this.hasReadFhir = cursor.length > 0;
  }

  get isFull(): boolean {
    const { entries, findings, losses } = this.page;
    return this.bytes >= PAGE_BYTES || entries.length + findings.length + losses.length >= PAGE_ITEMS;
  }

  beginFile(name: string): void {
    this.file = { name, unreadable: 0, warning: 0 };
  }

  endFile(): SourcePage[] {
    for (const [kind, what] of UNLISTED) {
      const count = this.file[kind] - MAX_FAULTS_LISTED;
      if (count > 0) this.reportFile(kind, `${count.toLocaleString('en')} more ${what}.`);
    }
    return this.take();
  }

  /** Origins with the same content are told apart by a counter. */
  createOrigin(name: string, contentDigest: string): Origin {
    const earlier = this.progress.get<number>(contentDigest) ?? 0;
    this.progress.set(contentDigest, earlier + 1);
    return { name, digest: `${contentDigest}.${earlier}` };
  }

  add(entry: SourceEntry, bytes: number): void {
    this.page.entries.push(entry);
    this.bytes += bytes;
    this.hasReadFhir = true;
  }

  report(kind: FindingKind, subject: string, detail: string): void {
    this.page.findings.push({ kind, subject, detail });
  }

  /** For what a file may have millions of. */
  reportCapped(kind: 'unreadable' | 'warning', subject: string, detail: string): void {
    if (++this.file[kind] <= MAX_FAULTS_LISTED) this.report(kind, subject, detail);
  }

  /** For the file as a whole, which no cap may hide. */
  reportFile(kind: FindingKind, detail: string): void {
    this.report(kind, this.file.name, detail);
  }

  skipFile(what: string): void {
    this.reportFile('skipped', `It is ${what}, not FHIR data.`);
  }

  /** All of the file is unreadable, or the rest of it. */
  loseFile(origin: Origin, cause: string): void {
    this.reportFile('unreadable', cause);
    this.addLoss({ origin });
  }

  /** A line, item or entry is unreadable, and references may have meant it by one of `ids`. */
  lose({ name, origin }: { name: string; origin: Origin }, cause: string, ids: string[]): void {
    this.reportCapped('unreadable', name, cause);
    for (const id of ids) this.addLoss({ origin, ...splitName(id) });
  }

  addLoss(loss: Loss): void {
    this.page.losses.push(loss);
  }

  /** Each deletion comes with a finding, which sees to it that its page is handed on. */
  addDeletion(deletion: Deletion): void {
    (this.page.deletions ??= []).push(deletion);
  }

  /** Findings alone wait for a full page, since each page is a write, and an archive may hold 200,000 empty files. */
  take(siblings?: EntryTypes): SourcePage[] {
    return this.page.entries.length > 0 || this.isFull ? [{ ...this.turn(), siblings }] : [];
  }

  takeWithCursor(position: unknown): SourcePage[] {
    if (!this.isCursorDue || !this.hasReadFhir) return [];
    this.progress.set('position', position);
    return [{ ...this.turn(false), cursor: this.progress.takeCursor() }];
  }

  takeRest(): SourcePage[] {
    return this.page.findings.length + this.page.losses.length > 0 ? [this.turn()] : [];
  }

  private turn(isCursorDue = true): SourcePage {
    const { page } = this;
    [this.page, this.bytes, this.isCursorDue] = [{ entries: [], findings: [], losses: [] }, 0, isCursorDue];
    return page;
  }
}
