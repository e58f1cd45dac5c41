/** A method written in another language, behind the protocol of docs/other-languages.md. */
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Diverged, Unsupported } from "../../../numerics/failures.ts";
import { ContractBreach } from "../../kinds/kind.ts";
import type { Float64Solver, OptionSchemas, Solution } from "../../solver.ts";
import { Conversation } from "./conversation.ts";
import { portableProblem } from "./portable-problem.ts";

interface CommandMethod<Schemas>
  extends Omit<Float64Solver<"ordinary", Schemas>, "solve" | "kind" | "startsFromExact"> {
  /** The program and its arguments. No shell reads them. */
  readonly command: readonly string[];
  /** `import.meta.url`, to run the command in the plugin's own folder. */
  readonly beside?: string;
}

function accepted(answer: Record<string, unknown>): Record<string, unknown> {
  const { status = "ok", message = "no reason given" } = answer;
  if (status === "ok") return answer;
  const Failure = status === "unsupported" ? Unsupported : status === "diverged" ? Diverged : ContractBreach;
  throw new Failure(String(message));
}

/** The solution that the command now holds. The harness checks each row's shape. */
function remoteSolution(conversation: Conversation, { breakpoints, mesh }: Record<string, unknown>): Solution {
  const evaluate = (points: readonly number[], order: number): number[][] | undefined => {
    const { values } = accepted(conversation.ask(JSON.stringify({ request: "evaluate", at: points, order })));
    if (values === null && order > 0) return undefined;
    if (!Array.isArray(values) || values.length !== points.length) {
      throw new ContractBreach(`"values" must have one entry for each of the ${points.length} points asked for`);
    }
    // Octave writes a list of one number as that number.
    return values.map((row) => [row].flat().map((value) => value ?? Number.NaN));
  };
  const atEach = (points: readonly number[]): number[][] => evaluate(points, 0) ?? [];
  const listed = (points: unknown): number[] | undefined =>
    Array.isArray(points) ? points : typeof points === "number" ? [points] : undefined;
  return {
    at: (t) => atEach([t])[0],
    atEach,
    derivative: (t, order) => evaluate([t], order)?.[0],
    breakpoints: listed(breakpoints),
    mesh: listed(mesh),
  };
}

/** The command starts at the first solve and then stays, so its start-up is no part of any timing. */
export function commandSolver<const Schemas extends OptionSchemas>({
  command,
  beside,
  ...description
}: CommandMethod<Schemas>): Float64Solver<"ordinary", Schemas> {
  if (!Array.isArray(command) || command.length === 0)
    throw new TypeError('command must be a list, such as ["python3", "method.py"]');
  const folder = beside === undefined ? undefined : dirname(fileURLToPath(beside));
  const scripts = command.map((word) => resolve(folder ?? ".", word)).filter((path) => existsSync(path));
  let conversation: Conversation | undefined;
  return {
    ...description,
    dependsOn: [...scripts, ...(description.dependsOn ?? []).map((path) => resolve(folder ?? ".", path))],
    solve(problem, options) {
      const request = `{"request":"solve","problem":${portableProblem(problem)},"options":${JSON.stringify(options)}}`;
      if (!conversation || conversation.isOver) conversation = new Conversation(command, folder);
      return remoteSolution(conversation, accepted(conversation.ask(request)));
    },
  };
}
