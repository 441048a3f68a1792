import { expect, test } from "vitest";
import own from "../../package-lock.json" with { type: "json" };
import hosts from "../hosts/package-lock.json" with { type: "json" };

test("no lockfile names a registry, so each installs from whichever one is configured", () => {
  const entries = [own, hosts].flatMap(({ packages }) => Object.entries(packages));
  expect(entries.filter(([, entry]) => "resolved" in entry).map(([name]) => name)).toEqual([]);
});
