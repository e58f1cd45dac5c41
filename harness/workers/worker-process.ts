/** A worker seen from outside, where its time limit is enforced and its death explained. */
import { type ChildProcess, fork } from "node:child_process";
import { packagePath } from "../../problems/package-path.ts";
import type { Outcome } from "../results.ts";
import { hasProcessGroups, killGroup } from "./process-group.ts";
import type { Batch, WorkerMessage } from "./protocol.ts";

export interface WorkerLimits {
  /** Seconds to solve and measure one case. */
  readonly timeout: number;
  /** MiB. */
  readonly memory: number;
}

export const defaultLimits: WorkerLimits = { timeout: 60, memory: 2048 };

/** Seconds to start and to import the method. */
const LOADING_TIME = 20;
/** Seconds beyond the timeout for one repetition of a solve that finished within it. */
const TIMING_GRACE = 5;
const LONGEST_TIMER = 2 ** 31 - 1;

type Event = WorkerMessage | { readonly type: "ended"; readonly outcome: Outcome };

export class WorkerProcess {
  readonly #child: ChildProcess;
  readonly #limits: WorkerLimits;
  readonly #events: Event[] = [];
  #wake: (() => void) | undefined;
  #errorOutput = "";

  constructor(module: string, limits: WorkerLimits) {
    this.#limits = limits;
    this.#child = fork(packagePath("dist/harness/workers/worker-main.js"), [module, String(limits.memory)], {
      execArgv: ["--enable-source-maps", `--max-old-space-size=${limits.memory}`],
      // In a process group of its own, so that whatever a method starts is stopped with it.
      detached: hasProcessGroups,
      serialization: "advanced",
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    });
    this.#child.stderr?.on("data", (chunk) => {
      this.#errorOutput = `${this.#errorOutput}${chunk}`.slice(-8000);
    });
    this.#child.on("message", (message: WorkerMessage) => this.#receive(message));
    this.#child.on("error", (error) =>
      this.#receive({ type: "ended", outcome: { status: "crashed", message: error.message } }),
    );
    // A process that the method started may hold the pipe open, and "close" waits for that.
    this.#child.on("exit", () => this.#child.pid !== undefined && killGroup(this.#child.pid));
    this.#child.on("close", (code, signal) => this.#receive({ type: "ended", outcome: this.#crash(code, signal) }));
  }

  /** The method's description, or why it did not load. */
  async load(): Promise<Extract<WorkerMessage, { type: "loaded" }> | string> {
    const event = await this.#next(LOADING_TIME, `did not finish loading in ${LOADING_TIME} s`);
    if (event.type === "loaded") return event;
    this.stop();
    return (
      (event.type === "ended" ? event.outcome.message : event.type === "unloadable" && event.message) || "did not load"
    );
  }

  /**
   * Reports each outcome with its task's index in the batch. If the worker dies, the task in hand gets the blame,
   * and the indices of the others that are unfinished are returned.
   */
  async perform(batch: Batch, report: (index: number, outcome: Outcome) => void): Promise<number[] | undefined> {
    const { timeout } = this.#limits;
    // A failure to send shows as the worker's end, which says more.
    this.#child.send(batch, () => {});
    const unfinished = new Set(batch.tasks.keys());
    let announced: Extract<WorkerMessage, { type: "solving" | "timing" }> | undefined;
    while (unfinished.size > 0) {
      const event = await (announced?.type === "timing"
        ? this.#next(timeout + TIMING_GRACE, "solved once, then did not finish when repeated")
        : this.#next(timeout, `did not finish in ${timeout} s`));
      if (event.type === "solving" || event.type === "timing") announced = event;
      else if (event.type === "outcome" && unfinished.delete(event.index)) report(event.index, event.outcome);
      else {
        this.stop();
        const [first] = unfinished;
        const blamed = announced && unfinished.has(announced.index) ? announced.index : first;
        unfinished.delete(blamed);
        report(
          blamed,
          event.type === "ended"
            ? event.outcome
            : { status: "crashed", message: "the method interfered with its worker's messages" },
        );
        return [...unfinished];
      }
    }
    return undefined;
  }

  stop(): void {
    if (this.#child.pid !== undefined) killGroup(this.#child.pid);
    this.#child.stderr?.destroy();
  }

  #receive(event: Event): void {
    this.#events.push(event);
    this.#wake?.();
  }

  async #next(seconds: number, lateMessage: string): Promise<Event> {
    if (this.#events.length === 0) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
        // One more turn of the event loop lets in an answer that came while this process was busy.
        timer = setTimeout(() => setImmediate(resolve), Math.min(seconds * 1000, LONGEST_TIMER));
      });
      clearTimeout(timer);
    }
    return this.#events.shift() ?? { type: "ended", outcome: { status: "timeout", message: lateMessage } };
  }

  #crash(code: number | null, signal: string | null): Outcome {
    if (/out of memory|invalid (array|table) size|invalid size error/i.test(this.#errorOutput)) {
      return { status: "crashed", message: `ran out of memory (the limit is ${this.#limits.memory} MiB)` };
    }
    const lastError = /^\w*Error\b.*$/m.exec(this.#errorOutput)?.[0];
    const end = signal ? `its process was killed by ${signal}` : `its process exited with code ${code}`;
    return { status: "crashed", message: lastError ? `${end}: ${lastError}` : end };
  }
}
