// No event tells a page that its worker has ended, but the browser then frees the worker's locks.

interface Announcement {
  lifeline: string;
}

/** In the worker: takes a lock for life, and tells the page its name. */
export function holdLifeline(announce: (message: Announcement) => void): void {
  const lifeline = `ferry worker ${crypto.randomUUID()}`;
  void navigator.locks.request(lifeline, () => {
    announce({ lifeline });
    return new Promise(() => {});
  });
}

/** Generous, since the worker's code may come over a slow network. */
const START_MS = 60_000;

/** In the page: calls back when the worker has ended, or has failed to start. */
export function watchLifeline(worker: Worker, onEnd: () => void): void {
  const deadline = setTimeout(onEnd, START_MS);
  worker.addEventListener('message', ({ data }: MessageEvent<Partial<Announcement>>) => {
    if (data.lifeline === undefined) return;
    clearTimeout(deadline);
    void navigator.locks.request(data.lifeline, onEnd);
  });
}
