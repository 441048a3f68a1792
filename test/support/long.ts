/** `npm run test:long` runs everything. CI has ten minutes, so `npm test` leaves out what is slow and has a quick sibling. */
export const IS_LONG_RUN = process.env.MODE === "long";

/** All the cases in the long run, and otherwise those that `isQuick` picks. */
export function sampled<T>(cases: T[], isQuick: (each: T, index: number) => boolean): T[] {
  return IS_LONG_RUN ? cases : cases.filter(isQuick);
}
