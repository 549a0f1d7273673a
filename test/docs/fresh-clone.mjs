import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { checkout } from "../support/consumer.mjs";

/** Makes `dir` a git repository of the working tree as it stands, with nothing installed or built. */
export function freshClone(dir) {
  const git = (cwd, ...args) => execFileSync("git", args, { cwd, encoding: "utf8", stdio: "pipe" });
  for (const file of git(
    checkout,
    "ls-files",
    "-z",
    "--cached",
    "--others",
    "--exclude-standard",
  ).split("\0")) {
    if (file && fs.existsSync(path.join(checkout, file)))
      fs.cpSync(path.join(checkout, file), path.join(dir, file));
  }
  git(dir, "init");
  git(dir, "add", ".");
  git(
    dir,
    "-c",
    "user.name=Test",
    "-c",
    "user.email=test@example.com",
    "-c",
    "commit.gpgsign=false",
    "commit",
    "--message",
    "Snapshot",
  );
  return dir;
}
