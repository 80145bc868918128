// Resources for a target that has data of its own. They carry no mark, which would be an identifier in common.
export const [MRN, SSN] = ['urn:mrn', 'urn:ssn'];

export const ids = (values) => Object.entries(values).map(([system, value]) => ({ system, value }));

export function patient(id, mrn, words = 'Ann Lee 1980-02-03', more = {}) {
  const [given, family, birthDate] = words.split(' ');
  const name = [{ family, given: [given] }];
  return { resourceType: 'Patient', id, identifier: ids({ [MRN]: mrn }), name, birthDate, ...more };
}

export function observation(id, subject, text = id, more = {}) {
  const about = { reference: `Patient/${subject}` };
  return { resourceType: 'Observation', id, status: 'final', code: { text }, subject: about, ...more };
}

export const held = (server, type) =>
  [...server.dump().values()].map((text) => JSON.parse(text)).filter((one) => one.resourceType === type);

/** By each Observation's text, whom it is about. */
export const subjects = (server) =>
  held(server, 'Observation')
    .map(({ code, subject }) => `${code.text} ${subject.reference}`)
    .sort();

export const recipe = (options = {}, more = {}) => ({
  source: { search: ['Patient', 'Observation'] },
  options,
  ...more,
});
