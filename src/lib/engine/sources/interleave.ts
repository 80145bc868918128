interface Strand<T> {
  items: AsyncGenerator<T>;
  next?: Promise<[Strand<T>, IteratorResult<T>]>;
}

/** Gives the items of several generators as they come. Only the first `width()` of those that have not ended go on. */
export async function* interleave<T>(
  generators: Iterable<AsyncGenerator<T>>,
  width: () => number,
): AsyncGenerator<T> {
  // Taken only when there is room, since there may be one for each type of each patient.
  const waiting = generators[Symbol.iterator]();
  const open: Array<Strand<T>> = [];
  const fill = (): void => {
    while (open.length < width()) {
      const { done, value } = waiting.next();
      if (done) return;
      open.push({ items: value });
    }
  };
  // In the order in which they were asked, so that one which is always ready starves no other.
  const asked = new Set<NonNullable<Strand<T>['next']>>();
  try {
    for (fill(); open.length > 0; fill()) {
      for (const strand of open.slice(0, width()))
        asked.add((strand.next ??= strand.items.next().then((result) => [strand, result])));
      const [strand, result] = await Promise.race(asked);
      if (strand.next) asked.delete(strand.next);
      strand.next = undefined;
      if (result.done) open.splice(open.indexOf(strand), 1);
      else yield result.value;
    }
  } finally {
    // Nothing may still be reading once the caller goes on.
    await Promise.allSettled(open.map(({ items }) => items.return(undefined)));
  }
}
