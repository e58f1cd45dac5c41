import type { MethodRecord, Outcome } from "../results.ts";
import type { Task } from "../task.ts";

/** A worker is started with a method's module, answers `loaded` or `unloadable`, and then takes batches. */
export interface Batch {
  readonly tasks: readonly Task[];
  readonly timing: boolean;
}

export type WorkerMessage =
  | { readonly type: "loaded"; readonly record: MethodRecord; readonly dependsOn: readonly string[] }
  | { readonly type: "unloadable"; readonly message: string }
  /** The current case is solved and measured, and is now being timed. */
  | { readonly type: "timing" }
  /** One a task, in order. */
  | { readonly type: "outcome"; readonly outcome: Outcome };
