import type { OptionSchema } from "../harness/solver.ts";

export interface StepsOption extends OptionSchema {
  readonly type: "integer";
  readonly default: number;
}

/** The option N of a method on a uniform mesh. Past `maximum` a solve would take minutes or exhaust memory. */
export function stepsOption(byDefault: number, maximum: number): StepsOption {
  return {
    type: "integer",
    minimum: 1,
    maximum,
    default: byDefault,
    description: "The number of uniform steps over the domain",
  };
}
