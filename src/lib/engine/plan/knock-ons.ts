// The words for a problem that only follows from another in the same job. Jobs and reports hold a reason as text, so
// the one table below both words these reasons and recognises them.

/** Each takes the name of the resource, or the number of requests, that the problem follows from. */
export const KNOCK_ONS = {
  referentHeldBack: (name: string) => `It refers to ${name}, which is held back.`,
  referentInConflict: (name: string) => `It refers to ${name}, which is in conflict.`,
  referentRefused: (name: string) => `It refers to ${name}, which was refused.`,
  referentUnknown: (name: string) => `It refers to ${name}, which may or may not have been written.`,
  referentNotInFiles: (name: string) => `It refers to ${name}, which is not in the files.`,
  referentNotImported: (name: string) => `It refers to ${name}, which did not arrive.`,
  referentGone: (name: string) => `It would refer to ${name}, which is gone.`,
  referrerStays: (name: string) => `${name}, which stays, refers to it.`,
  cycleRefused: (name: string) => `It is in a cycle with ${name}, which was refused.`,
  cycleNotRestored: (name: string) => `It is in a cycle with ${name}, which is not back.`,
  typeDenied: (count: string) => `the last ${count} of its type, so Ferry did not ask.`,
} satisfies Record<string, (cause: string) => string>;

export type KnockOn = keyof typeof KNOCK_ONS;

const BLANK = '\0';
const WORDINGS = Object.entries(KNOCK_ONS).map(([kind, word]) => {
  const [before = '', after = ''] = word(BLANK).split(BLANK);
  return { kind: kind as KnockOn, before, after };
});

/** Undefined for a problem with a cause of its own. The reason may have other sentences around the knock-on's. */
export function knockOnIn(reason = ''): KnockOn | undefined {
  return WORDINGS.find(({ before, after }) => {
    const start = reason.indexOf(before);
    return start >= 0 && reason.includes(after, start + before.length);
  })?.kind;
}
