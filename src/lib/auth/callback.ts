// A sign-in in a pop-up leaves the form and its files as they are. The pop-up hands its answer to the page that waits.

export const WRONG_STATE =
  'The answer to the sign-in has a "state" that this tab is not waiting for, so it is ignored. It may be old, or from a forged link. Sign in or launch Ferry again, in a tab of its own if it ran inside an EHR.';

interface Message {
  answer?: string;
  taken?: string;
}

const CHANNEL = 'ferry sign-in';
const TAKEN_MS = 3000;

export function isAnswer(query: URLSearchParams): boolean {
  return ['code', 'state', 'error'].some((name) => query.has(name));
}

/** Some servers leave the state out of an error. */
export function isAnswerTo(answer: URLSearchParams, state: string | undefined): boolean {
  return answer.has('state') ? answer.get('state') === state : answer.has('error');
}

/**
 * In the page. An authorization server may cut a pop-up off from its opener, and a frame shares no channel
 * with its pop-up, so both ways are heard.
 */
export function awaitAnswer(popup: Window, state: string, signal: AbortSignal): Promise<URLSearchParams> {
  return new Promise((resolve, reject) => {
    const channel = new BroadcastChannel(CHANNEL);
    const hear = ({ data, origin, source }: MessageEvent<Message | null>): void => {
      if (origin !== location.origin || typeof data?.answer !== 'string') return;
      const answer = new URLSearchParams(data.answer);
      if (source !== popup && answer.get('state') !== state) return;
      channel.postMessage({ taken: data.answer } satisfies Message);
      popup.close();
      resolve(answer);
    };
    channel.addEventListener('message', hear, { signal });
    addEventListener('message', hear, { signal });
    signal.addEventListener('abort', () => {
      channel.close();
      reject(signal.reason);
    });
  });
}

/** In the pop-up. Gives whether a page took the answer. One that still holds the pop-up closes it instead. */
export function handOver(query: URLSearchParams): Promise<boolean> {
  const message: Message = { answer: String(query) };
  const channel = new BroadcastChannel(CHANNEL);
  return new Promise<boolean>((resolve) => {
    channel.onmessage = ({ data }: MessageEvent<Message>) => data.taken === message.answer && resolve(true);
    setTimeout(resolve, TAKEN_MS, false);
    channel.postMessage(message);
    (opener as Window | null)?.postMessage(message, location.origin);
  }).finally(() => channel.close());
}
