// What the app and the command say of the FHIR packages among a job's files.
import { listChoices, listFew } from '../../fhir/wording';
import { nameOfPackage, type PackageFacts } from '../sources/source';

export function describePackage(facts: PackageFacts): string {
  const { releases, examplesLeftOut: count, unread } = facts;
  return [
    `FHIR package ${nameOfPackage(facts)}${releases.length > 0 ? `, for ${listChoices(releases)}` : ''}.`,
    count > 0 && `${count.toLocaleString('en')} ${count === 1 ? 'example is' : 'examples are'} left out.`,
    unread.length > 0 && `Not read: ${listFew(unread)}. To copy such a folder, choose it by itself.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function hasExamplesLeftOut(packages: PackageFacts[] = []): boolean {
  return packages.some(({ examplesLeftOut }) => examplesLeftOut > 0);
}
