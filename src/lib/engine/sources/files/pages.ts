import type { EntryTypes } from '../../../fhir/model/check-values';
import type { FindingKind } from '../../../fhir/wording';
import { Progress, type Origin, type Loss, type SourceEntry, type SourcePage } from '../source';
import { MAX_FAULTS_LISTED, PAGE_BYTES, PAGE_ITEMS } from './content';
import { splitName } from './documents';

/** Gathers what the files give into pages of bounded size. */
export class Pages {
  readonly progress = new Progress();
  /** Whether there was a resource or a whole bundle, even an empty one. */
  hasReadFhir = false;
  private page: Required<Pick<SourcePage, 'entries' | 'findings' | 'losses'>> = {
    entries: [],
    findings: [],
    losses: [],
  };
  private bytes = 0;
  private isCursorDue = false;
  private file = { name: '', unreadable: 0, warning: 0 };

  get isFull(): boolean {
    const { entries, findings, losses } = this.page;
    return this.bytes >= PAGE_BYTES || entries.length + findings.length + losses.length >= PAGE_ITEMS;
  }

  beginFile(name: string): void {
    this.file = { name, unreadable: 0, warning: 0 };
  }

  endFile(): SourcePage[] {
    const unlisted = {
      unreadable: 'of its lines or entries cannot be read',
      warning: 'messages from a server are not copied',
    };
    for (const kind of ['unreadable', 'warning'] as const) {
      const count = this.file[kind] - MAX_FAULTS_LISTED;
      if (count > 0) this.reportFile(kind, `${count.toLocaleString('en')} more ${unlisted[kind]}.`);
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
    if (kind === 'unreadable') this.reportCapped(kind, subject, detail);
    else this.page.findings.push({ kind, subject, detail });
  }

  /** For what a file may have millions of. */
  reportCapped(kind: 'unreadable' | 'warning', subject: string, detail: string): void {
    if (++this.file[kind] <= MAX_FAULTS_LISTED) this.page.findings.push({ kind, subject, detail });
  }

  /** For the file as a whole, which no cap may hide. */
  reportFile(kind: FindingKind, detail: string): void {
    this.page.findings.push({ kind, subject: this.file.name, detail });
  }

  addLoss(loss: Loss): void {
    this.page.losses.push(loss);
  }

  loseIds(origin: Origin, ids: Array<string | undefined>): void {
    for (const id of ids) if (id !== undefined) this.addLoss({ origin, ...splitName(id) });
  }

  /** Findings alone wait for a full page, since each page is a write, and an archive may hold 200,000 empty files. */
  take(siblings?: EntryTypes): SourcePage[] {
    return this.page.entries.length > 0 || this.isFull ? [{ ...this.turn(), siblings }] : [];
  }

  takeWithCursor(position: unknown): SourcePage[] {
    if (!this.isCursorDue || !this.hasReadFhir) return [];
    this.progress.set('position', position);
    const page = { ...this.turn(), cursor: this.progress.takeCursor() };
    this.isCursorDue = false;
    return [page];
  }

  takeRest(): SourcePage[] {
    return this.page.findings.length + this.page.losses.length > 0 ? [this.turn()] : [];
  }

  private turn(): SourcePage {
    const { page } = this;
    [this.page, this.bytes, this.isCursorDue] = [{ entries: [], findings: [], losses: [] }, 0, true];
    return page;
  }
}
