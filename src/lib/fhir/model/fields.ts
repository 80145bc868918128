type Item<T> = T extends object ? Fields<T> : T;

type Field<T> = T extends ReadonlyArray<infer I> ? NonNullable<Item<I>> | ReadonlyArray<Item<I>> : Item<T>;

/** A type as `create` takes it: wherever a list is due, one value will do. */
export type Fields<T> = { [K in keyof T]: Field<T[K]> };

/** The same at the root, where the resourceType goes without saying. */
export type RootFields<T> = T extends { resourceType: infer R }
  ? 'implicitRules' extends keyof T
    ? Fields<Omit<T, 'resourceType'>> & { resourceType?: R }
    : Fields<T>
  : Fields<T>;
