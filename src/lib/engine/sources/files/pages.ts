import type { EntryTypes } from '../../../fhir/model/check-values';
import type { Finding, FindingKind } from '../../../fhir/wording';
import type { Loss, Origin, SourceEntry, SourcePage } from '../source';
import { MAX_FAULTS_LISTED, PAGE_BYTES, PAGE_ITEMS } from './limits';
import { splitName } from './parts';

/** Gathers what one file gives into pages of bounded size. */
export class Pages {
  private entries: SourceEntry[] = [];
  private findings: Finding[] = [];
  private losses: Loss[] = [];
  private bytes = 0;
  private readonly faults = { unreadable: 0, warning: 0 };

  constructor(private readonly fileName: string) {}

  get isFull(): boolean {
    const items = this.entries.length + this.findings.length + this.losses.length;
    return this.bytes >= PAGE_BYTES || items >= PAGE_ITEMS;
  }

  add(entry: SourceEntry, bytes: number): void {
    this.entries.push(entry);
    this.bytes += bytes;
  }

  note(kind: FindingKind, subject: string, detail: string): void {
    if (kind === 'unreadable') this.noteFault(kind, subject, detail);
    else this.findings.push({ kind, subject, detail });
  }

  /** For what a file may have millions of. */
  noteFault(kind: 'unreadable' | 'warning', subject: string, detail: string): void {
    if (++this.faults[kind] <= MAX_FAULTS_LISTED) this.findings.push({ kind, subject, detail });
  }

  /** For the file as a whole, which no bound may hide. */
  noteFile(kind: FindingKind, detail: string): void {
    this.findings.push({ kind, subject: this.fileName, detail });
  }

  countUnlisted(): void {
    const { unreadable, warning } = this.faults;
    const rest = (count: number): string => (count - MAX_FAULTS_LISTED).toLocaleString('en');
    if (unreadable > MAX_FAULTS_LISTED) {
      this.noteFile('unreadable', `${rest(unreadable)} more of its lines or entries cannot be read.`);
    }
    if (warning > MAX_FAULTS_LISTED) {
      this.noteFile('warning', `${rest(warning)} more messages from a server are not copied.`);
    }
  }

  lose(origin: Origin, ids: Array<string | undefined>): void {
    for (const id of ids) if (id !== undefined) this.losses.push({ origin, ...splitName(id) });
  }

  addLoss(loss: Loss): void {
    this.losses.push(loss);
  }

  /** For a file that gives nothing, though it may have held FHIR. */
  loseFile(cause: string): void {
    this.noteFile('unreadable', cause);
    this.loseRest({ name: this.fileName, digest: '' });
  }

  loseRest(origin: Origin): void {
    this.losses.push({ origin });
  }

  /** The page so far, unless it is empty. */
  take(siblings?: EntryTypes): SourcePage[] {
    const { entries, findings, losses } = this;
    if (entries.length + findings.length + losses.length === 0) return [];
    [this.entries, this.findings, this.losses, this.bytes] = [[], [], [], 0];
    return [{ entries, findings, losses, siblings }];
  }
}

/** Joins pages without entries, since each page is a write to storage, and an archive may hold 200,000 such files. */
export async function* joinEmptyPages(pages: AsyncIterable<SourcePage>): AsyncGenerator<SourcePage> {
  const [findings, losses]: [Finding[], Loss[]] = [[], []];
  const take = (): SourcePage => ({ entries: [], findings: findings.splice(0), losses: losses.splice(0) });
  for await (const page of pages) {
    for (const finding of page.findings) findings.push(finding);
    for (const loss of page.losses ?? []) losses.push(loss);
    if (page.entries.length > 0 || findings.length + losses.length >= PAGE_ITEMS)
      yield { ...page, ...take(), entries: page.entries };
  }
  if (findings.length + losses.length > 0) yield take();
}
