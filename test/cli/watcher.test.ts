import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { Watcher } from "../../src/project/watcher.ts";
import { tempFolder } from "../support/temp-folder.ts";

describe.each([false, true])("with poll: %s", (poll) => {
  function watcherOver(files) {
    const folder = tempFolder(files);
    const met = new Set();
    const watcher = new Watcher({ poll, signal: new AbortController().signal }, (path) => Boolean(met.add(path)));
    onTestFinished(() => watcher.close());
    const changes = watcher.changes();
    return {
      folder,
      watcher,
      met,
      at: (name) => join(folder.path, name),
      next: async () => (await changes.next()).value,
    };
  }

  test("what changes while a watch starts is not missed", async () => {
    const { folder, watcher, at, next } = watcherOver({ edited: "1", gone: "1", same: "1" });
    watcher.folder(folder.path);
    folder.write({ edited: "22", new: "1" });
    folder.remove("gone");
    await watcher.started();
    expect(await next()).toEqual(["edited", "gone", "new"].map(at));
  });

  test("a folder that comes back as soon as it is reported gone is reported again", async () => {
    const { folder, watcher, met, at, next } = watcherOver({ other: "" });
    watcher.folder(folder.path);
    await watcher.started();
    folder.write({ "in/a": "" });
    await expect.poll(() => met).toContain(at("in"));
    folder.remove("in");
    expect(await next()).toEqual([at("in")]);
    folder.write({ "in/a": "" });
    expect(await next()).toEqual([at("in")]);
  });

  test("a single file is seen to come, change and go, without its neighbours", async () => {
    const { folder, watcher, at, next } = watcherOver({ "types/other.d.ts": "" });
    for (const change of [
      () => folder.write({ "types/other.d.ts": "1", "types/a.d.ts": "1" }),
      () => folder.write({ "types/other.d.ts": "22", "types/a.d.ts": "22" }),
      () => folder.remove("types"),
    ]) {
      watcher.file(at("types/a.d.ts"));
      await watcher.started();
      change();
      expect(await next()).toEqual([at("types/a.d.ts")]);
    }
  });
});
