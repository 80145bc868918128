/** What every field takes. */
export interface Field<Value> {
  label: string;
  value: Value;
  /** In place of binding. */
  onchange?(value: Value): void;
}

/** Ties fields to the properties of an object that is never changed in place: `<TextField {...field('name')} />`. */
export function fieldsOf<Values>(
  values: Values,
  onchange: (changes: Partial<Values>) => void,
): <Name extends keyof Values>(name: Name) => Required<Omit<Field<Values[Name]>, 'label'>> {
  const none: Partial<Values> = {};
  return (name) => ({ value: values[name], onchange: (value) => onchange({ ...none, [name]: value }) });
}
