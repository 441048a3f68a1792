/** A pattern for any colour codes, or none. */
export const COLOURS: string = String.raw`(?:\x1b\[\d+m)*`;
