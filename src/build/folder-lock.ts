/**
 * Lets one build at a time into an output folder. A build puts a file of its own there, and goes on if it sees no other.
 * No two builds share a name, so a dead one's file can be removed with no risk to a live one's.
 */
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  rmdirSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { hostname } from "node:os";
import { basename, dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isAnotherLiveProcess } from "../project/atomic-write.ts";
import { quietly } from "../project/files.ts";
import { isWithin } from "../project/paths.ts";
import { hashOf } from "./hash.ts";
import type { BuildSettings } from "./types.ts";

const LOCK_NAME = /^\.tsx-case-(\d+)-([\w-]+)\.lock$/;
const HEARTBEAT_MS = 1000;
/** For a holder whose death cannot be seen: it was on another machine, or its process id is in use again. */
const SILENCE_MS = 10_000;
const RETRY_MS = 40;
const MOST_VANISHINGS = 20;
/** Containers may share a host name, but not their process ids. */
const MACHINE = hashOf(`${hostname()} ${quietly(() => readlinkSync("/proc/self/ns/pid"))}`).slice(0, 8);

export function isLockFile(path: string): boolean {
  return LOCK_NAME.test(basename(path));
}

/** A folder that was made only for the lock is removed again, unless `keepsFolder`: a watcher would see that for ever. */
export async function holdingLock<Result>(
  { outputFolder, inputs }: BuildSettings,
  work: () => Result | Promise<Result>,
  { keepsFolder = false } = {},
): Promise<Result> {
  const lock = join(outputFolder, `.tsx-case-${process.pid}-${MACHINE}.lock`);
  // Making the output folder must not bring back a deleted input that held it.
  const mayCreate = inputs.some(({ root }) => existsSync(root));
  const created = await acquire(lock, mayCreate);
  const heartbeat = setInterval(() => quietly(() => utimesSync(lock, new Date(), new Date())), HEARTBEAT_MS).unref();
  try {
    return await work();
  } finally {
    clearInterval(heartbeat);
    quietly(() => rmSync(lock));
    if (created && !keepsFolder) quietly(() => removeEmptyFolders(outputFolder, created));
  }
}

/** Gives the outermost folder that it made. */
async function acquire(lock: string, mayCreate: boolean): Promise<string | undefined> {
  const folder = dirname(lock);
  const rivals = new Rivals(lock);
  let created: string | undefined;
  for (let vanishings = 0; ; ) {
    try {
      if (mayCreate) created = mkdirSync(folder, { recursive: true }) ?? created;
      rmSync(lock, { force: true });
      writeFileSync(lock, "", { flag: "wx" });
      if (!rivals.exist()) return created;
      rmSync(lock, { force: true });
      do await sleep(RETRY_MS * Math.random());
      while (rivals.exist());
    } catch (error) {
      // A folder that takes no lock takes no output either, and the build says so if it has any to write.
      const wasJustRemoved = mayCreate && (error as NodeJS.ErrnoException).code === "ENOENT";
      if (!wasJustRemoved || ++vanishings > MOST_VANISHINGS) return created;
      await sleep(RETRY_MS);
    }
  }
}

class Rivals {
  readonly #own: string;
  readonly #lastSigns = new Map<string, { mtimeMs: number; seenAt: number }>();

  constructor(own: string) {
    this.#own = own;
  }

  /** Removes the locks of the dead on the way. */
  exist(): boolean {
    const folder = dirname(this.#own);
    const locks = readdirSync(folder)
      .filter((name) => LOCK_NAME.test(name) && name !== basename(this.#own))
      .map((name) => join(folder, name));
    const dead = locks.filter((lock) => !this.#isHeld(lock));
    for (const lock of dead) quietly(() => rmSync(lock));
    return dead.length < locks.length;
  }

  #isHeld(lock: string): boolean {
    const [, id, machine] = LOCK_NAME.exec(basename(lock)) ?? [];
    const mtimeMs = statSync(lock, { throwIfNoEntry: false })?.mtimeMs;
    if (mtimeMs === undefined || (machine === MACHINE && !isAnotherLiveProcess(Number(id)))) return false;
    // Silence is timed here, since another machine's clock may differ.
    const last = this.#lastSigns.get(lock);
    if (last?.mtimeMs === mtimeMs) return performance.now() - last.seenAt < SILENCE_MS;
    this.#lastSigns.set(lock, { mtimeMs, seenAt: performance.now() });
    return true;
  }
}

function removeEmptyFolders(innermost: string, outermost: string): void {
  for (let folder = innermost; isWithin(outermost, folder); folder = dirname(folder)) rmdirSync(folder);
}
