import { pathToFileURL } from "node:url";
import { test } from "vitest";
import { copyWorkingTree, expectApiUsable, expectMainJobDone, HANG_LIMIT, install, succeed } from "../install/steps.ts";

test("installed from a git URL, it does the main job", { timeout: HANG_LIMIT }, async () => {
  const repository = copyWorkingTree();
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  await succeed(repository, "git", "init");
  await succeed(repository, "git", "add", ".");
  await succeed(repository, "git", ...identity, "commit", "--message", "The working tree");
  const project = await install(`git+${pathToFileURL(repository.path)}`);

  await expectMainJobDone(project);
  await expectApiUsable(project, "typescript");
});
