/** What a running program tells the page. */
export type Report = { kind: "started" | "finished" | "failed" } | { kind: "log" | "error"; text: string };

export const MOST_LINES = 1000;
export const MOST_CHARACTERS = 100_000;
