// A source that goes on changing, and a target that is in use. It shares no code with the engine.
import { MARK, resource, times, to } from './resources';

export const HOSPITAL_TYPES = [
  'Organization',
  'Practitioner',
  'Patient',
  'Encounter',
  'Condition',
  'Observation',
];

export const addressOf = ({ resourceType, id }) => `${resourceType}/${id}`;

export function referencesIn(one) {
  return [...JSON.stringify(one).matchAll(/"reference":"([^"]+)"/g)].map(([, address]) => address);
}

/** The addresses, and all that they lead to. */
export function closureOf(addresses, resources) {
  const byAddress = new Map(resources.map((one) => [addressOf(one), one]));
  const reached = new Set(addresses);
  for (const address of reached)
    for (const next of referencesIn(byAddress.get(address) ?? {})) reached.add(next);
  return reached;
}

export const patientOf = (one) => (one.resourceType === 'Patient' ? addressOf(one) : one.subject?.reference);

const DIAGNOSIS = 'https://example.org/diagnosis';

/** Each is a recipe's source, and what that chooses. */
export const SELECTIONS = {
  everything: {
    source: (search) => ({ search: HOSPITAL_TYPES.map((type) => search(type)) }),
    chooses: () => true,
  },
  'final results': {
    source: (search) => ({ search: [search('Observation', 'status=final')] }),
    chooses: ({ resourceType, status }) => resourceType === 'Observation' && status === 'final',
  },
  cohort: {
    source: (search) => ({ cohort: [search('Condition', `code=${DIAGNOSIS}|a`)] }),
    chooses: (one, all) =>
      all.some((other) => other.code?.coding?.[0].code === 'a' && patientOf(other) === patientOf(one)),
  },
};

export class Hospital {
  /** By address, which is also the mark. */
  resources = new Map();
  /** Every version that there has been. */
  versions = [];
  #count = 0;

  /** Ids begin with `prefix`. */
  constructor(random, patients, prefix = 'r') {
    Object.assign(this, { random, prefix });
    for (const type of ['Organization', 'Organization', 'Practitioner', 'Practitioner']) this.#add(type);
    times(patients, () => this.#admit());
  }

  get all() {
    return [...this.resources.values()];
  }

  /** The providers of withdrawn patients stay. */
  selected({ chooses }, withdrawn = []) {
    const { all } = this;
    const chosen = all.filter((one) => chooses(one, all));
    const reached = closureOf(chosen.map(addressOf), all);
    return all.filter((one) => reached.has(addressOf(one)) && !withdrawn.includes(patientOf(one)));
  }

  /** Makes so many random changes. Gives what to PUT and then what to DELETE, each in one go, so that no link dangles. */
  revise(changes) {
    const { random } = this;
    const before = new Map(this.resources);
    for (let change = 0; change < changes; change++) {
      const [one, patient] = [random.pick(this.all), this.#any('Patient')];
      const kind = random.pick(['admit', 'add', 'add', 'edit', 'edit', 'edit', 'delete', 'delete']);
      if (kind === 'admit' || !patient) this.#admit();
      else if (kind === 'add')
        this.#add(random.pick(HOSPITAL_TYPES.filter((type) => type !== 'Patient')), patient);
      else if (kind === 'edit')
        this.#put({ ...one, ...this.#elements(one.resourceType, one.subject?.reference) });
      else this.#delete(addressOf(one));
    }
    const put = this.all.filter((one) => before.get(addressOf(one)) !== one);
    return { put, deleted: [...before.keys()].filter((address) => !this.resources.has(address)) };
  }

  /** The target's own versions of some people and organizations, by the source's address, and its own data about them. */
  halfOf(isTaken) {
    const own = this.all
      .filter((one) => !one.subject && isTaken(one))
      .map((one) => {
        const { resourceType, id, identifier, name, birthDate } = one;
        return [addressOf(one), { resourceType, id: `own-${id}`, identifier, name, birthDate, active: true }];
      });
    const about = own.flatMap(([, one]) => {
      const elements = { status: 'final', code: { text: 'Own' }, subject: to(addressOf(one)) };
      return one.resourceType === 'Patient' ? resource(`Observation/of-${one.id}`, elements) : [];
    });
    const stranger = resource(`Patient/${this.prefix}-stranger`, { name: [{ family: 'Stranger' }] });
    return { matches: new Map(own), others: [...about, stranger] };
  }

  #admit() {
    const patient = this.#add('Patient');
    times(1 + this.random.below(5), () =>
      this.#add(this.random.pick(['Encounter', 'Condition', 'Observation', 'Observation']), patient),
    );
  }

  #add(type, patient) {
    const number = ++this.#count;
    const address = `${type}/${this.prefix}${number}`;
    const person = {
      name: [{ family: `Family${number}`, given: [`Given${number}`] }],
      birthDate: `${1930 + (number % 90)}-01-0${1 + (number % 9)}`,
    };
    const subject = HOSPITAL_TYPES.indexOf(type) > 2 ? patient : undefined;
    this.#put(resource(address, { ...(type === 'Patient' && person), ...this.#elements(type, subject) }));
    return address;
  }

  /** What an edit may change. An Encounter and a Condition may refer to each other. */
  #elements(type, patient) {
    const { random } = this;
    const link = (wanted) => {
      const address =
        random.chance(0.7) && this.#any(wanted, HOSPITAL_TYPES.indexOf(wanted) > 2 ? patient : undefined);
      return address ? to(address) : undefined;
    };
    const listed = (reference, wrap = (one) => one) => reference && [wrap(reference)];
    const common = { language: random.pick(['en', 'de', 'fr', 'nl', 'es']), subject: patient && to(patient) };
    const own = {
      Patient: () => ({
        managingOrganization: link('Organization'),
        generalPractitioner: listed(link('Practitioner')),
      }),
      Encounter: () => ({
        status: 'finished',
        diagnosis: listed(link('Condition'), (condition) => ({ condition })),
      }),
      Condition: () => ({
        code: { coding: [{ system: DIAGNOSIS, code: random.pick(['a', 'a', 'b']) }] },
        encounter: link('Encounter'),
      }),
      Observation: () => ({
        status: random.pick(['final', 'final', 'preliminary']),
        code: { text: `Test ${random.below(1000)}` },
        encounter: link('Encounter'),
        performer: listed(link('Practitioner')),
      }),
    };
    return { ...common, ...own[type]?.() };
  }

  /** A patient's record goes with them. Whatever else refers to it loses that element. */
  #delete(address) {
    this.resources.delete(address);
    for (const one of this.all) {
      if (one.subject?.reference === address) this.resources.delete(addressOf(one));
      else if (referencesIn(one).includes(address))
        this.#put(
          Object.fromEntries(
            Object.entries(one).filter(([, value]) => !referencesIn(value).includes(address)),
          ),
        );
    }
  }

  #put(given) {
    const one = JSON.parse(JSON.stringify(given));
    this.resources.set(addressOf(one), one);
    this.versions.push(one);
  }

  #any(type, patient) {
    const fitting = this.all.filter(
      (one) => one.resourceType === type && (!patient || patientOf(one) === patient),
    );
    return fitting.length > 0 ? addressOf(this.random.pick(fitting)) : undefined;
  }
}

export const markOf = ({ identifier }) => identifier?.find(({ system }) => system === MARK)?.value;
