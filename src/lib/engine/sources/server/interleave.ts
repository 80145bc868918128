// Runs several readers at once.

type Reader<T> = AsyncGenerator<T>;

/** Gives the items of several generators as they come. Only the first `width()` of those that have not ended go on. */
export async function* interleave<T>(readers: Iterable<Reader<T>>, width = (): number => 4): Reader<T> {
  // Taken only when there is room, since there may be one for each type of each patient.
  const waiting = readers[Symbol.iterator]();
  const open: Array<Reader<T>> = [];
  // In the order in which they were asked, so that one which is always ready starves no other.
  const asked = new Map<Reader<T>, Promise<[Reader<T>, IteratorResult<T>]>>();
  try {
    for (;;) {
      for (let next; open.length < width() && !(next = waiting.next()).done;) open.push(next.value);
      if (open.length === 0) return;
      for (const items of open.slice(0, width()))
        if (!asked.has(items)) asked.set(items, Promise.all([items, items.next()]));
      const [items, result] = await Promise.race(asked.values());
      asked.delete(items);
      if (result.done) open.splice(open.indexOf(items), 1);
      else yield result.value;
    }
  } finally {
    // Nothing may still be reading once the caller goes on.
    await Promise.allSettled(open.map((items) => items.return(undefined)));
  }
}
