type Item<T> = T extends object ? Members<T> : T;

type Field<T> = T extends undefined
  ? null | undefined
  : T extends ReadonlyArray<infer I>
    ? NonNullable<Item<I>> | ReadonlyArray<Item<I> | undefined>
    : Item<T>;

type Members<T> = { [K in keyof T]: Field<T[K]> };

/** A type as `create` takes it: one value will do for a list, and a resource's own resourceType goes without saying. */
export type Fields<T> = T extends { resourceType: infer R }
  ? 'implicitRules' extends keyof T
    ? Members<Omit<T, 'resourceType'>> & { resourceType?: R }
    : Members<T>
  : Members<T>;
