/**
 * Finished cases, kept as they finish so that a run can resume. Each line is a fingerprint, a space and JSON.
 * Lines are only appended, and one that was cut short is ignored.
 */
import { appendFileSync, closeSync, createReadStream, existsSync, openSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { writeWhole, writing } from "../output-file.ts";
import type { Machine, Outcome } from "../results.ts";
import { TRUTH_FAILED } from "../solved-truth.ts";

interface JournalEntry {
  readonly outcome: Outcome;
  /** The machine that timed it. */
  readonly machine?: Machine;
}

/** What may come out otherwise next time is tried again. */
function isFinal({ status, message }: Outcome): boolean {
  return status === "unsupported" || status === "diverged" || (status === "ok" && !message?.includes(TRUTH_FAILED));
}

const lineOf = (fingerprint: string, entry: JournalEntry): string => `${fingerprint} ${JSON.stringify(entry)}\n`;

async function readEntries(
  path: string,
  wanted: ReadonlySet<string>,
): Promise<{ entries: Map<string, JournalEntry>; lines: number }> {
  const entries = new Map<string, JournalEntry>();
  let lines = 0;
  for await (const line of existsSync(path) ? createInterface(createReadStream(path)) : []) {
    lines++;
    const fingerprint = line.slice(0, line.indexOf(" "));
    if (!wanted.has(fingerprint)) continue;
    try {
      const entry: JournalEntry = JSON.parse(line.slice(fingerprint.length));
      if (isFinal(entry.outcome)) entries.set(fingerprint, entry);
    } catch {
      // Cut short by a kill or a full disk: that case is run again.
    }
  }
  return { entries, lines };
}

export class Journal {
  readonly entries: ReadonlyMap<string, JournalEntry>;
  readonly #path: string;
  readonly #file: number;

  private constructor(path: string, entries: ReadonlyMap<string, JournalEntry>) {
    this.entries = entries;
    this.#path = path;
    this.#file = writing(path, () => openSync(path, "a"));
    // In case the last line is unfinished.
    this.#append("\n");
  }

  /** Holds the stored entries among `wanted`. Entries that no longer serve are dropped once they outnumber that run several times. */
  static async open(folder: string, wanted: ReadonlySet<string>): Promise<Journal> {
    const path = join(folder, ".journal");
    const { entries, lines } = await readEntries(path, wanted);
    if (lines > 3 * wanted.size + 10_000)
      writeWhole(
        path,
        [...entries].map(([fingerprint, entry]) => lineOf(fingerprint, entry)),
      );
    return new Journal(path, entries);
  }

  add(fingerprint: string, entry: JournalEntry): void {
    if (isFinal(entry.outcome)) this.#append(lineOf(fingerprint, entry));
  }

  close(): void {
    closeSync(this.#file);
  }

  #append(text: string): void {
    writing(this.#path, () => appendFileSync(this.#file, text));
  }
}
