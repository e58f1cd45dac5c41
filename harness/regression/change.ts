import type { CaseIdentity } from "../results.ts";

/** One difference between two runs. */
export interface Change {
  /** A case; or, for an order or a time, perhaps a whole series. Absent if it concerns all cases. */
  readonly subject?: CaseIdentity;
  readonly what:
    | "status"
    | "error"
    | "L2 error"
    | "mesh error"
    | "residual"
    | "residual of the conditions"
    | "order"
    | "time";
  /** A status, `missing`, or a figure; absent if there is no such figure. */
  readonly before?: number | string;
  readonly after?: number | string;
  /** Of a time: after over before, allowing for the speed of the machine. */
  readonly factor?: number;
  readonly message?: string;
}
