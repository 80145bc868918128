// No event tells a page that its worker has ended, but the browser then frees the worker's locks.

interface Announcement {
  livenessLock: string;
}

/** In the worker: takes a lock for life, and tells the page its name. */
export function holdLivenessLock(announce: (message: Announcement) => void): void {
  const livenessLock = `ferry worker ${crypto.randomUUID()}`;
  void navigator.locks.request(livenessLock, () => {
    announce({ livenessLock });
    return new Promise(() => {});
  });
}

/** Generous, since the worker's code may come over a slow network. */
const START_MS = 60_000;

/** In the page: calls back when the worker has ended, or has failed to start. */
export function watchLivenessLock(worker: Worker, onEnd: () => void): void {
  const deadline = setTimeout(onEnd, START_MS);
  worker.addEventListener('message', ({ data }: MessageEvent<Partial<Announcement>>) => {
    if (data.livenessLock === undefined) return;
    clearTimeout(deadline);
    void navigator.locks.request(data.livenessLock, onEnd);
  });
}
