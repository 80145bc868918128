// Entries that their ifNoneExist makes one resource.
import { describe, expect, it } from 'vitest';
import { harness } from '../../../../tests/support/harness';
import { bundle, to, uuid } from '../../../../tests/support/resources';
import {
  IDS,
  id,
  patient,
  result,
  held,
  statuses,
  subjects,
  copy,
} from '../../../../tests/support/repeated-entries';

const unless = (item, ifNoneExist, number) => ({
  fullUrl: `urn:uuid:${uuid(number)}`,
  resource: item,
  request: { method: 'POST', url: item.resourceType, ifNoneExist },
});

describe('entries with equivalent conditions', () => {
  const person = patient(undefined, {
    name: [{ family: 'Reed' }],
    birthDate: '1970-01-02',
    identifier: [id('1'), id('A', 'urn:x')],
  });
  const visit = (number, condition, item = person) =>
    bundle(
      [
        unless(item, condition, number),
        result(undefined, 'final', { subject: to(`urn:uuid:${uuid(number)}`) }),
      ],
      'transaction',
    );

  it.each([
    [`identifier=${IDS}|1,urn:x|A`, `identifier=${IDS}|1,urn:x|A`],
    [`identifier=${IDS}|1,urn:x|A`, `identifier=urn%3Ax%7CA,${IDS}|1`],
    [`identifier=${IDS}|1&identifier=urn:x|A`, `identifier=urn:x|A&identifier=${IDS}|1`],
    [`identifier=${IDS}|1`, 'identifier=urn:x|A'],
    [`identifier=${IDS}|1`, 'family=Reed'],
    [`identifier=${IDS}|1&birthdate=1970-01-02`, `birthdate=1970-01-02&identifier=${IDS}|1`],
    [`identifier=${IDS}|1&birthdate=eq1970-01-02`, `identifier=${IDS}|1&family=Reed`],
    ['family=reed&birthdate=eq1970-01-02', 'Patient?birthdate=1970-01-02&family=Reed'],
  ])('are one resource: %s and %s', async (first, second) => {
    const ferry = await copy(visit(1, first), visit(2, second, { ...person, gender: 'other' }));
    expect([
      held(ferry, 'Patient').length,
      subjects(ferry).size,
      ferry.warnings.filter((w) => !w.includes('checked')),
    ]).toEqual([1, 1, []]);
  });

  it.each([
    ['family=Reed&birthdate=1970-01-02', 'name=Reed&birthdate=1970-01-02&gender=male'],
    ['family=Reed', 'family:exact=Reed'],
  ])('are one resource if they are identical, and have no identifier: %s and %s', async (...conditions) => {
    const item = { ...person, identifier: undefined, gender: 'male' };
    const ferry = await copy(...conditions.map((condition, n) => visit(n, condition, item)));
    expect([held(ferry, 'Patient').length, subjects(ferry).size]).toEqual([1, 1]);
  });

  it('find no entry that a server would have skipped', async () => {
    const ferry = await copy(
      ...[1, 2, 3].map((n) =>
        visit(
          n,
          `identifier=${IDS}|${n},${IDS}|${n + 1}`,
          patient(undefined, { identifier: [id(`${n}`), id(`${n + 1}`)] }),
        ),
      ),
    );
    expect([held(ferry, 'Patient').length, subjects(ferry).size]).toEqual([2, 2]);
  });

  it('stay apart where one parameter differs', async () => {
    const item = (part) => patient(undefined, { identifier: [id('family'), id(part, 'urn:x')] });
    const ferry = await copy(
      ...['A', 'B'].map((part, n) =>
        visit(n, `identifier=${IDS}|family&identifier=urn:x|${part}`, item(part)),
      ),
    );
    expect(subjects(ferry).size).toBe(2);
  });

  it('stay apart where an entry only carries the identifier that an earlier one asks for', async () => {
    const order = id('order');
    const part = (n, own) =>
      unless(result(undefined, 'final', { identifier: [order, id(own)] }), `identifier=${IDS}|${own}`, n);
    const panel = unless(result(undefined, 'final', { identifier: [order] }), `identifier=${IDS}|order`, 1);
    const [na, k] = [part(2, 'Na'), part(3, 'K')];
    for (const files of [[[panel, na, k]], [[na, panel]], [[panel], [na], [k]]])
      expect(statuses(await copy(...files.map((items) => bundle(items, 'transaction'))))).toHaveLength(
        files.flat().length,
      );
  });

  it('stay apart where they are plainly two people with one number', async () => {
    const sister = { ...person, name: [{ given: ['Bea'] }], birthDate: '2001-01-01' };
    expect(
      subjects(await copy(visit(1, `identifier=${IDS}|1`), visit(2, `identifier=${IDS}|1`, sister))).size,
    ).toBe(2);
  });

  it('may name their patient by different placeholders', async () => {
    const file = (n) =>
      bundle(
        [
          unless(person, `identifier=${IDS}|1`, n),
          unless(
            result(undefined, 'final', { subject: to(`urn:uuid:${uuid(n)}`) }),
            `subject=urn:uuid:${uuid(n)}&status=final`,
            n + 10,
          ),
        ],
        'transaction',
      );
    expect(statuses(await copy(file(1), file(2)))).toEqual(['final']);
  });

  it("find the target's match by any of their identifiers", async () => {
    const ferry = harness();
    ferry.target.seed([patient('there', { identifier: [id('A', 'urn:x')] })]);
    await ferry.transfer({
      files: { a: visit(1, `identifier=${IDS}|1`), b: visit(2, 'identifier=urn:x|A') },
    });
    expect([held(ferry, 'Patient').length, [...subjects(ferry)]]).toEqual([1, ['Patient/there']]);
  });

  it.each(['North Wing', 'North+Wing'])(
    'read a + as their own identifier %s shows, and so do references',
    async (value) => {
      const ferry = harness();
      const wing = { resourceType: 'Organization', identifier: [id(value)] };
      const query = `identifier=${IDS}|North+Wing`;
      ferry.target.seed([{ ...wing, id: 'there' }]);
      const member = (own) => patient(own, { managingOrganization: to(`Organization?${query}`) });
      await ferry.transfer({ files: { a: bundle([unless(wing, query, 1), member('a')], 'transaction') } });
      await ferry.transfer({ files: { b: bundle([{ ...member('b'), gender: 'other' }]) } });
      expect(held(ferry, 'Organization')).toHaveLength(1);
      expect(held(ferry, 'Patient').map((one) => one.managingOrganization)).toEqual([
        to('Organization/there'),
        to('Organization/there'),
      ]);
    },
  );
});
