// Lines such as `Group/5/$export?_type=Patient`: https://hl7.org/fhir/uv/bulkdata/export.html
import { isBeforeR4, offerOf, type Catalogue } from './catalogue';
import { parameter, parseParameters, withParameters, type Parameter } from './parameters';

export type Level = 'system' | 'Patient' | 'Group';

export interface BulkExport {
  level: Level;
  /** The Group's id. A job refuses a line that lacks it, rather than export more. */
  group: string;
  parameters: Parameter[];
}

export const LEVELS: Level[] = ['system', 'Patient', 'Group'];

export function parseExport(line: string): BulkExport | undefined {
  const match = /^(?:(Patient)\/|Group\/([^/?]*)\/)?\$export(?:\?(.*))?$/.exec(line);
  if (!match) return undefined;
  const [, patient, group, parameters = ''] = match;
  const level = patient ? 'Patient' : group === undefined ? 'system' : 'Group';
  return { level, group: group ?? '', parameters: parseParameters(parameters) };
}

export function printExport({ level, group, parameters }: BulkExport): string {
  const holder = { system: '', Patient: 'Patient/', Group: `Group/${group}/` }[level];
  return withParameters(`${holder}$export`, parameters);
}

/** What is typed or pasted as a Group's id, escaped so that it stays in its place in the line. */
export function groupIdIn(text: string): string {
  return text
    .trim()
    .replace(/^Group\//, '')
    .replace(/[/?\s,;]/g, encodeURIComponent);
}

export function valuesOf({ parameters }: BulkExport, key: string): string[] {
  return parameters.flatMap((one) => (one.key === key ? one.value.split(',') : [])).filter(Boolean);
}

export function withValues(bulkExport: BulkExport, key: string, values: string[]): BulkExport {
  const { parameters } = bulkExport;
  const others = parameters.filter((one) => one.key !== key);
  const place = parameters.findIndex((one) => one.key === key);
  const added = values.length === 0 ? [] : [parameter(key, values.join(','))];
  return { ...bulkExport, parameters: others.toSpliced(place < 0 ? others.length : place, 0, ...added) };
}

/** Servers list the operation under its code or under the id of its definition, on the type or on the system. */
export function isAdvertised(catalogue: Catalogue, level: Level): boolean {
  const onSystem = catalogue.offers.operations;
  if (level === 'system') return onSystem.includes('export');
  const onType = [
    ...(offerOf(catalogue, level)?.operations ?? []),
    ...(isBeforeR4(catalogue) ? onSystem : []),
  ];
  return onType.includes('export') || [...onType, ...onSystem].includes(`${level.toLowerCase()}-export`);
}
