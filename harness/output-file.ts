import { closeSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { InputError } from "../problems/input-error.ts";

const causes: Readonly<Record<string, string>> = {
  EACCES: "permission denied",
  EEXIST: "a file is in the way of its folder",
  EISDIR: "it is a folder",
  ENOENT: "its folder cannot be made",
  ENOSPC: "the disk is full",
  ENOTDIR: "a file is in the way of its folder",
  EROFS: "the disk is read-only",
};

/** Runs file operations, and words a refusal of the system as a fault with that path. */
export function writing<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof Error && "syscall" in error && "code" in error)) throw error;
    throw new InputError(`Cannot write ${path}: ${causes[String(error.code)] ?? error.message}.`);
  }
}

export function makeFolder(path: string): void {
  writing(path, () => mkdirSync(path, { recursive: true }));
}

/** Writes beside the file and renames, so that it is never seen half written and a failure leaves the old one. */
export function writeWhole(path: string, content: string | Iterable<string>): void {
  const draft = `${path}.${process.pid}.tmp`;
  writing(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    const file = openSync(draft, "w");
    try {
      try {
        for (const chunk of typeof content === "string" ? [content] : content) writeFileSync(file, chunk);
        fsyncSync(file);
      } finally {
        closeSync(file);
      }
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}
