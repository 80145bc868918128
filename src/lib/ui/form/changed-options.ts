import type { FormValues } from './values';

/** A few words for each option that is off its default and applies to this source and target. */
export function changedOptions(values: FormValues): string[] {
  const { limit, dataSet, excludedTypes, download, idMode, tag, shift } = values;
  const [hasFiles, isImport] = [values.files.length > 0, !download && values.bulkImport !== 'off'];
  return [
    limit.trim() && `First ${limit}`,
    !hasFiles && !values.fetchMissing && 'No fetching',
    !hasFiles && excludedTypes.trim() && `Without ${excludedTypes}`,
    hasFiles && dataSet.trim() && `Data set ${dataSet}`,
    hasFiles && values.keepsDocumentsWhole && 'Documents whole',
    isImport && 'Through $import',
    choosesIds(values) && idMode !== 'assigned' && `Ids ${idMode}`,
    !download && !values.recordLinkage && 'No linkage',
    !download && !isImport && values.writesProvenance && 'Provenance',
    values.isStrict && 'Strict',
    (tag.system + tag.code).trim() && `Tagged ${tag.code}`,
    shift.amount.trim() && `Dates ${shift.amount} ${shift.unit}`,
  ].filter((words): words is string => Boolean(words));
}

/** POST bundles leave the ids to the server, and `$import` needs derived ones. */
export function choosesIds({ download, bulkImport }: FormValues): boolean {
  return download ? download.layout !== 'post' : bulkImport === 'off';
}
