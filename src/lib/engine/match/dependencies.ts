// The packages that a job's packages depend on, and whether the files or the target have them. No registry is asked.
import { RequestError } from '../../client/errors';
import { textIn } from '../../fhir/json';
import type { Resource } from '../../fhir/resource';
import type { Finding } from '../../fhir/wording';
import { groupBy } from '../plan/collections';
import type { Run } from '../run/run';
import { nameOfPackage, type PackageFacts, type PackageId } from '../sources/source';
import { findLinkage } from '../store/linkage';
import { CandidateFinder } from './candidates';
import { confirmRows } from './linkage';
import type { Matching } from './matcher';

/** FHIR's package registry. npm's own lacks most FHIR packages, and anyone may take their names there. */
const REGISTRY = 'https://packages.fhir.org';
/** What a shell takes as it stands, and npm for a name and version in a registry. */
const PLAIN_SPEC = /^@?\w[\w.-]*(\/[\w.-]+)?@\w[\w.+-]*$/;

/** Only warns, since a server stores definitions without what they build on. */
export async function warnOfDependencies(run: Run, matching: Matching): Promise<void> {
  const packages = await withSamples(run, matching);
  const all = packages.flatMap(({ dependencies }) => dependencies);
  const distinct = [...new Map(all.map((one) => [nameOfPackage(one), one])).values()];
  const wanted = distinct.filter((one) => !packages.some((own) => satisfies(own, one)));
  if (wanted.length === 0) return;

  const isServer = run.job.target !== '';
  const guides = isServer ? await new CandidateFinder(run.target, 'ImplementationGuide', []).findAll() : [];
  const onTarget = [
    ...(guides instanceof RequestError ? [] : guides.flatMap((guide) => packagesOf(guide, wanted))),
    ...(isServer ? await findLoaded(run, matching, wanted) : []),
  ];
  let absence = 'Not among the files, and the target has no ImplementationGuide to show that it is there.';
  if (!isServer) absence = 'Not among the files, so not in the download.';
  if (guides instanceof RequestError)
    absence = `Not among the files, and the target could not be searched for its ImplementationGuides (${guides.message})`;

  const causeOf = ({ name }: PackageId): string => {
    const versionsIn = (list: PackageId[]): string =>
      [...new Set(list.filter((one) => one.name === name).map(({ version }) => version))].join(' and ');
    const [there, here] = [versionsIn(onTarget), versionsIn(packages)];
    if (there) return `The target has version ${there} instead.`;
    return here ? `The files have version ${here} instead.` : absence;
  };
  const missing = wanted.filter((one) => !onTarget.some((there) => satisfies(there, one)));
  const findings = [...groupBy(missing, causeOf)].map(([cause, alike]) => describe(alike, cause, packages));
  matching.findings.unshift(...findings);
}

function describe(missing: PackageId[], cause: string, packages: PackageFacts[]): Finding {
  const names = missing.map(nameOfPackage);
  const needing = packages.filter(({ dependencies }) =>
    dependencies.some((one) => names.includes(nameOfPackage(one))),
  );
  const specs = names.filter((name) => PLAIN_SPEC.test(name));
  const how =
    specs.length > 0 ? `with \`npm pack ${specs.join(' ')} --registry ${REGISTRY}\`` : `from ${REGISTRY}`;
  return {
    kind: 'warning',
    subject: names.join(', '),
    detail: `Needed by ${needing.map(nameOfPackage).join(', ')}. ${cause} This holds nothing back, but validation on a server may need it. To load it too, fetch it ${how}, and add it to the files.`,
  };
}

/** A version may end in a wildcard, have one of npm's ranges before it, or be a word such as `latest`. */
function satisfies(held: PackageId, { name, version }: PackageId): boolean {
  if (held.name !== name) return false;
  if (held.version === version || /^(latest|current|dev)\b|^file:/.test(version)) return true;
  const [, range, numbers = ''] = /^([~^]?)(.*)$/s.exec(version) ?? [];
  const [own, parts] = [held.version.split('.'), numbers.split('.')];
  const fixed = parts.slice(0, range === '^' ? 1 : range === '~' ? 2 : undefined);
  const isNewEnough = !range || held.version.localeCompare(numbers, 'en', { numeric: true }) >= 0;
  return isNewEnough && fixed.every((part, place) => /^[x*]$/i.test(part) || part === own[place]);
}

/**
 * Those of the packages that a guide stands for. Before R4 only its URL says so. `hl7.terminology.r4` is
 * `hl7.terminology` made for one release, and may have that one's guide.
 */
function packagesOf(guide: Resource, wanted: PackageId[]): PackageId[] {
  const [id, version] = [
    textIn(guide.packageId) ?? textIn(guide.url)?.split('/').at(-1),
    textIn(guide.version),
  ];
  const own = wanted.filter(({ name }) => id === name || id === name.replace(/\.r\d+b?$/, ''));
  return version === undefined ? [] : own.map(({ name }) => ({ name, version }));
}

/** A package need not have a guide. One that an earlier job loaded is there while its sample is. */
async function findLoaded(run: Run, { otherJobs }: Matching, wanted: PackageId[]): Promise<PackageId[]> {
  const earlier = otherJobs
    .flatMap(({ packages = [], state }) => (state.startsWith('done') ? packages : []))
    .filter((one) => wanted.some((dependency) => satisfies(one, dependency)));
  const found = await findLinkage(
    run.store,
    run.job.target,
    earlier.flatMap(({ sample }) => sample ?? []),
  );
  const rows = earlier.map(({ sample }) => (sample === undefined ? undefined : found.rows.get(sample)));
  const held = new Set(
    await confirmRows(
      run,
      rows.filter((row) => row !== undefined),
    ),
  );
  return earlier.filter((_, place) => rows[place] && held.has(rows[place]));
}

/** Gives the job's packages, each with its sample, and keeps those for later jobs. */
async function withSamples(run: Run, { nodes }: Matching): Promise<PackageFacts[]> {
  if (!run.job.packages) return [];
  const definitions = nodes.filter(({ summary }) => summary.definition !== undefined);
  const byPackage = groupBy(
    definitions,
    ({ summary: { origin } }) => origin?.package && nameOfPackage(origin.package),
  );
  const hash = await run.hash();
  const packages = run.job.packages.map((one) => {
    const identity = byPackage.get(nameOfPackage(one))?.at(-1)?.identity;
    return { ...one, sample: identity && hash(identity) };
  });
  await run.update({ packages });
  return packages;
}
