/** Flags that several commands share. */
import { type Command, InvalidArgumentError, Option } from "commander";

export function repeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function commaSeparated(value: string, earlier: readonly string[] = []): string[] {
  const items = value
    .split(",")
    .map((item) => item.trim())
    .filter(Boolean);
  if (items.length === 0) throw new InvalidArgumentError("It names nothing.");
  return [...earlier, ...items];
}

/** A name given twice takes the values of both. */
export function assignment(text: string, earlier: Readonly<Record<string, string>> = {}): Record<string, string> {
  const [, name, values] = /^\s*([^=\s]+)\s*=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError("Write NAME=VALUES, as in N=4,8,16.");
  return { ...earlier, [name]: Object.hasOwn(earlier, name) ? `${earlier[name]},${values}` : values };
}

export function positiveNumber(text: string): number {
  if (!(Number(text) > 0 && Number.isFinite(Number(text))))
    throw new InvalidArgumentError("It must be a positive number.");
  return Number(text);
}

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    if (text.trim() !== "" && Number.isInteger(Number(text)) && Number(text) >= least && Number(text) <= most)
      return Number(text);
    throw new InvalidArgumentError(
      `It must be a whole number ${most < Number.MAX_SAFE_INTEGER ? `from ${least} to ${most}` : `of at least ${least}`}.`,
    );
  };
}

export const pluginOption = (): Option =>
  new Option("--plugin <path>", "a method of your own: a .ts or .js file, or a package (repeatable)").argParser(
    repeated,
  );
export const jsonOption = (): Option => new Option("--json", "print JSON");
export const jobsOption = (): Option =>
  new Option("--jobs <count>", "workers at once (default: 1 when timing, else one a core)").argParser(
    wholeNumber(1, 1024),
  );

/** What `addCaseOptions` parses. */
export interface CaseFlags {
  readonly plugin?: string[];
  readonly set?: Record<string, string>;
  readonly param?: Record<string, string>;
  readonly digits?: string;
  readonly at?: string;
  readonly paths?: number;
  readonly seed?: number;
  readonly timeout?: number;
  readonly memory?: number;
  readonly timing: boolean;
  readonly json?: boolean;
}

export function addCaseOptions(command: Command): Command {
  return command
    .addOption(pluginOption())
    .option("--set <name=values>", "an option of the methods, such as N=4:24:2 (repeatable)", assignment)
    .option("--param <name=values>", "a parameter of the problems, such as q=0.2,0.5 (repeatable)", assignment)
    .option("--digits <values>", "significant digits, up to 200, or float64 (the default)")
    .option("--at <points>", "where to record values: 0.2,0.4 or JSON (default: tenths of the domain)")
    .option("--paths <count>", "sample paths for a stochastic problem (default: 1000)", wholeNumber(1))
    .option("--seed <number>", "chooses those paths (default: 1)", wholeNumber(0))
    .option("--timeout <seconds>", "the time allowed for one case (default: 60)", positiveNumber)
    .option("--memory <MiB>", "the memory allowed for one worker (default: 2048)", wholeNumber(128))
    .option("--no-timing", "measure error and residual only")
    .addOption(jsonOption());
}

export function withExamples(command: Command, ...examples: string[]): Command {
  return command.addHelpText(
    "after",
    `\nExample${examples.length > 1 ? "s" : ""}:\n${examples.map((example) => `  fdebench ${example}`).join("\n")}`,
  );
}

/** Which of a run's cases a table or chart shows. */
export function addSelectionOptions(command: Command): Command {
  return command
    .option("--problem <id>", "an id or a glob (default: all)")
    .option("--methods <list>", "ids or globs, separated by commas, in the order to show them", commaSeparated)
    .option("--set <name=values>", "only the cases with these values of an option (repeatable)", assignment)
    .option("--param <name=values>", "only those with these values of a parameter (repeatable)", assignment)
    .option("--digits <values>", "only those computed in these precisions");
}
