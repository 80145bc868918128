/** Gives what the streams give as it comes, with at most `width` of them under way. */
export async function* interleave<T>(streams: Iterable<AsyncIterator<T>>, width: number): AsyncGenerator<T> {
  const waiting = streams[Symbol.iterator]();
  const pending = new Map<AsyncIterator<T>, Promise<[AsyncIterator<T>, IteratorResult<T>]>>();
  const pull = (stream: AsyncIterator<T> | undefined): void => {
    if (!stream) return;
    const step = stream.next().then((result): [AsyncIterator<T>, IteratorResult<T>] => [stream, result]);
    // It may fail before the next race looks at it.
    step.catch(() => {});
    pending.set(stream, step);
  };
  try {
    for (let count = 0; count < width; count++) pull(waiting.next().value);
    while (pending.size > 0) {
      const [stream, result] = await Promise.race(pending.values());
      pending.delete(stream);
      pull(result.done ? waiting.next().value : stream);
      if (!result.done) yield result.value;
    }
  } finally {
    // Nothing may touch the job once it has ended.
    await Promise.allSettled(pending.values());
  }
}
