// What lies beside the data in real export folders. A name counts only where the content is not FHIR.
import { isObject, type Json } from '../../../fhir/json';

/** Data is often saved as .txt, so that name excuses less than the others. */
export const TEXT = 'text';

const BY_NAME: Array<[name: RegExp, what: string]> = [
  [/(^|\/)(\.DS_Store$|__MACOSX\/|\._[^/]*$)/, 'a file that macOS adds'],
  [/(^|\/)(Thumbs\.db|desktop\.ini)$|:Zone\.Identifier$/i, 'a file that Windows adds'],
  [/(^|\/)_SUCCESS$|\.crc$/, 'a file that Spark adds'],
  [/(^|\/)\.git(\/|\w+$)/, 'a file of Git'],
  [/(^|\/)(read_?me|changelog)\b[^/]*$/i, 'documentation'],
  [/(^|\/)(licen[cs]e|copying|notice)\b[^/]*$/i, 'a licence'],
  [/(^|\/)([^/]*[._-])?log\.(nd)?json$|\.log$/i, 'a log'],
  [/(^|\/)(([^/]*[._-])?manifest|package|\.index)\.json$/i, 'a manifest'],
  [/\.(csv|tsv)$/i, 'a table'],
  [/\.(md|rst|html?)$/i, 'documentation'],
  [/\.txt$/i, TEXT],
  [/\.(png|jpe?g|gif|svg|ico)$/i, 'an image'],
  [/\.(md5|sha\d*)$|(^|\/)(md5|sha\d+)sums$/i, 'a list of checksums'],
  [/\.(sh|bat|ps1|py|ya?ml|properties|ini|toml)$/i, 'a script or settings'],
];

const BY_KEYS: Array<[keys: string[], what: string]> = [
  [['transactionTime', 'output'], "a bulk export's manifest"],
  [['exportId', 'eventId'], "a bulk export's log"],
  [['index-version', 'files'], "a package's index"],
  [['runID', 'seed'], "Synthea's record of its run"],
];

export function byProductNamed(name: string): string | undefined {
  const unpacked = name.replace(/\.gz$/i, '');
  return BY_NAME.find(([pattern]) => pattern.test(unpacked))?.[1];
}

export function byProductHolding(value: Json | undefined): string | undefined {
  if (!isObject(value) || 'resourceType' in value) return undefined;
  return BY_KEYS.find(([keys]) => keys.every((key) => key in value))?.[1];
}

export function describeSkipped(what: string): string {
  return `It is ${what}, not FHIR data.`;
}
