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
  /** When timing, cases finish out of order, so the worker says which it turns to. */
  | { readonly type: "solving" | "timing"; readonly index: number }
  /** One a task. */
  | { readonly type: "outcome"; readonly index: number; readonly outcome: Outcome };
