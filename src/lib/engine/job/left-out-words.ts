// What the app and the command say of what a job leaves out.
import type { LeftOutCause, LeftOutCount } from '../plan/plan';

const CAUSES: Record<LeftOutCause, string> = {
  type: 'Excluded type',
  category: 'Excluded category',
  resource: 'Excluded by name',
  label: 'Excluded label',
  transform: 'Dropped by de-identification',
  record: 'Goes with a patient who is left out',
  dependent: 'Goes with a resource that is left out',
};

export const LEFT_OUT_HEADINGS = ['Type', 'Why', 'Resources', 'Links taken out'];

export function leftOutRows(counts: LeftOutCount[]): Array<Array<string | number>> {
  return counts.map(({ type, cause, resources, links }) => [
    type,
    CAUSES[cause],
    resources || 'not read',
    links,
  ]);
}

export function describeLeftOut(counts: LeftOutCount[]): string {
  const sums = (['resource', 'link'] as const).flatMap((noun) => {
    const sum = counts.reduce((all, row) => all + row[`${noun}s`], 0);
    return sum > 0 ? `${sum.toLocaleString('en')} ${noun}${sum === 1 ? '' : 's'}` : [];
  });
  return `Left out: ${sums.join(' and ')}.`;
}
