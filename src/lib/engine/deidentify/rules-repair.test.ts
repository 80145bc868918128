// What becomes of a resource after the rules: the repair in a job, and the preset for the rest.
import { describe, expect, it } from 'vitest';
import { type Given, apply, resultOf, patient, observation, hmac } from '../../../../tests/support/rules';

describe('in a job', () => {
  const options = {
    isInJob: true,
    context: { id: 'o1' },
    parameters: { cryptoHashKey: 'key', enablePartialDatesForRedact: true },
  };

  it.each(['cryptoHash', 'encrypt'])(
    '%s leaves links for the plan, and contained ones follow',
    async (method) => {
      const links = (id: string): object => ({
        contained: [patient({ id })],
        subject: { reference: `#${id}` },
        focus: [{ reference: 'Group/1' }],
      });
      const rules: Given[] = [["Resource.id | nodesByType('Reference').reference", method]];
      expect(await resultOf(observation(links('mrn7')), rules, options)).toEqual(
        observation(links(hmac('mrn7'))),
      );
    },
  );

  it('rules see the id, and leave nothing that a server would refuse', async () => {
    const extension = [
      { url: 'urn:a', valueDate: '2001-02-03' },
      { url: 'urn:b', valueReference: { reference: '#c' } },
    ];
    const given = observation({
      contained: [patient({ id: 'c' })],
      extension,
      issued: '2001-02-03T00:00:00Z',
      status: 'final',
    });
    const rules: Given[] = [["Observation.where(id = 'o1').select(extension | issued)", 'redact']];
    expect(await resultOf(given, rules, options)).toEqual(observation({ status: 'final' }));
  });

  it('what must be there gets a data-absent-reason, and a narrative goes with its text', async () => {
    const masked = { extension: [expect.objectContaining({ valueCode: 'masked' })] };
    const given = {
      resourceType: 'Claim',
      text: { status: 'generated', div: '<div>Ada</div>' },
      contained: [{ resourceType: 'Organization', name: 'A', active: true }],
      priority: { text: 'normal' },
      careTeam: [{ sequence: 1 }],
      insurance: [{ sequence: 1, preAuthRef: ['x'] }, { sequence: 2 }],
    };
    const path =
      'Claim.text.div | Claim.priority.text | Claim.careTeam | Claim.insurance | Organization.name';
    expect(await resultOf(given, [[path, 'redact']], options)).toEqual({
      resourceType: 'Claim',
      contained: [{ resourceType: 'Organization', _name: masked, active: true }],
      priority: masked,
      insurance: [{ _sequence: masked }],
    });
  });

  it('a concept that needs a code is marked as absent without one', async () => {
    const concept = { coding: [{ system: 'urn:s', code: 'refuted' }] };
    const given = { resourceType: 'Condition', verificationStatus: concept, code: concept };
    expect(await resultOf(given, [["nodesByType('Coding').code", 'redact']], options)).toEqual({
      resourceType: 'Condition',
      verificationStatus: { extension: [expect.objectContaining({ valueCode: 'masked' })] },
      code: { coding: [{ system: 'urn:s' }] },
    });
  });

  it('no rule can point a reference elsewhere', async () => {
    const rules: Given[] = [
      ['Observation.subject', 'substitute', { replaceWith: { reference: 'Patient/2' } }],
    ];
    await expect(apply(observation({ subject: { reference: 'Patient/1' } }), rules, options)).rejects.toThrow(
      /wrong resource/,
    );
  });
});

describe('rules that begin from a preset', () => {
  it('take what they select, and leave it the rest', async () => {
    const given = patient({
      extension: [
        { url: 'urn:secret', valueString: 'Ada' },
        { url: 'urn:arm', valueString: 'B' },
      ],
      name: [{ family: 'Lovelace' }],
      gender: 'female',
      birthDate: '1980-05-06',
      address: [{ city: 'Nowhere' }, { line: ['1 Main St'], city: 'Boston', state: 'MA', use: 'home' }],
    });
    const rules: Given[] = [
      ["Patient.extension('urn:arm').value | Patient.address.where(use = 'home').city", 'keep'],
      ['Patient.gender', 'redact'],
    ];
    const [result, labels] = await apply(given, rules, { preset: 'safe-harbor' });
    expect(result).toEqual(
      patient({
        extension: [{ url: 'urn:arm', valueString: 'B' }],
        birthDate: '1980',
        address: [{ city: 'Boston', state: 'MA', use: 'home' }],
      }),
    );
    expect(labels).toEqual(['REDACTED', 'ANONYED']);
  });

  it('mark a required element, and tell which dates are theirs', async () => {
    const ruled: string[] = [];
    const context = { onRuledDate: (path: string) => ruled.push(path) };
    const given = observation({
      status: 'final',
      code: { text: 'x' },
      effectivePeriod: { start: '2020-01-01', end: '2020-01-02' },
    });
    const rules: Given[] = [
      ['Observation.effective.start', 'keep'],
      ['Observation.status', 'redact'],
    ];
    const result = await resultOf(given, rules, { preset: 'pseudonymize', isInJob: true, context });
    expect(result.effectivePeriod).toEqual({ start: '2020-01-01', end: '2020-01-12' });
    expect([result.status, result._status]).toEqual([
      undefined,
      { extension: [expect.objectContaining({ valueCode: 'masked' })] },
    ]);
    expect(ruled).toEqual(['Observation.effectivePeriod.start']);
  });
});
