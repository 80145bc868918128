// A report's lists may have a million items. Each stands in the report as one mark, and goes into the file a page at a time.
import { CsvFile } from '../linkage/csv';

export type Row = [section: string, group: string, name: string, value: string | number, reason: string];

/** A reference, or a problem. */
type Item = string | { subject: string; reason: string };
type Pages<T> = () => AsyncIterable<T[]>;

export class LongLists {
  /** By its mark, which no text of a user's can have. */
  private readonly lists = new Map<unknown, Pages<Item>>();

  /** Gives what stands for the list, and its length. `itemOf` makes an item that has the mark as its subject. */
  async add<T extends Item>(
    pages: Pages<T>,
    itemOf: (mark: string) => T,
  ): Promise<[marked: T[], length: number]> {
    let length = 0;
    for await (const page of pages()) length += page.length;
    const mark = crypto.randomUUID();
    this.lists.set(mark, pages);
    return [length > 0 ? [itemOf(mark)] : [], length];
  }

  /** As `JSON.stringify` with an indent of 2 would print the whole. */
  async toJson(report: object): Promise<Blob> {
    const markIn = (value: unknown): unknown => (Object(value) as { subject?: unknown }).subject ?? value;
    const text = JSON.stringify(
      report,
      (_, value: unknown) => (this.lists.has(markIn(value)) ? markIn(value) : value),
      2,
    );
    const parts: Array<string | Blob> = [];
    for (const line of text.split('\n')) {
      const [, indent = '', mark] = /^( +)"([\w-]+)"$/.exec(line) ?? [];
      const pages = this.lists.get(mark);
      let separator = '';
      for await (const page of pages?.() ?? []) {
        if (page.length === 0) continue;
        const items = page.map(
          (item) => indent + JSON.stringify(item, null, 2).replaceAll('\n', `\n${indent}`),
        );
        parts.push(new Blob([separator, items.join(',\n')]));
        separator = ',\n';
      }
      parts.push(pages ? '\n' : `${line}\n`);
    }
    return new Blob(parts, { type: 'application/json' });
  }

  async toCsv(rows: Row[]): Promise<Blob> {
    const file = new CsvFile(['section', 'group', 'name', 'value', 'reason']);
    for (const row of rows) {
      const [[section, group, name], pages] = [row, this.lists.get(row[3])];
      if (!pages) file.add(row);
      let index = 0;
      for await (const page of pages?.() ?? [])
        for (const item of page)
          file.add(
            typeof item === 'string'
              ? [section, group, name.replace(/0$/, String(index++)), item, '']
              : [section, group, name, item.subject, item.reason],
          );
    }
    return file.finish();
  }
}
