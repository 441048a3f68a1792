/** What the CLI and the loader both need of their process. */

export const ExitStatus = { sourceErrors: 1, usageOrIo: 2 } as const;

/** The gravest status of a run is the one that it ends with. */
export function raiseExitStatus(status: (typeof ExitStatus)[keyof typeof ExitStatus]): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), status);
}

export function wantsColour(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== "dumb";
}
