const BAR_WIDTH = 30;
/** Milliseconds between updates: a terminal redraws one line, while a log gets a new one. */
const INTERVAL = process.stderr.isTTY ? 100 : 5000;

/** A progress bar on standard error. */
export class Progress {
  readonly #start = performance.now();
  #shown = process.stderr.isTTY ? 0 : performance.now();
  #done = 0;

  advance(total: number, current: string): void {
    this.#done++;
    const now = performance.now();
    const isLast = this.#done === total;
    if (now - this.#shown < INTERVAL && !isLast) return;
    this.#shown = now;
    const filled = Math.floor((BAR_WIDTH * this.#done) / total);
    const bar = `${"#".repeat(filled)}${"-".repeat(BAR_WIDTH - filled)}`;
    const line =
      `[${bar}] ${this.#done}/${total}  ${Math.round((now - this.#start) / 1000)} s  ${isLast ? "" : current}`.trimEnd();
    if (!process.stderr.isTTY) process.stderr.write(`${line}\n`);
    else process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K${isLast ? "\n" : ""}`);
  }
}
