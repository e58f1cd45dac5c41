/** Suite files: a run written down, as schemas/suite.schema.json describes it. */
import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { readJsonFile } from "../../problems/files/index.ts";
import { InputError } from "../../problems/input-error.ts";
import { packagePath } from "../../problems/package-path.ts";
import { didYouMean } from "../../problems/suggestion.ts";
import type { Exhibits } from "./exhibits.ts";
import type { Sweep } from "./plan.ts";

/** What stands at the top holds for each of `sweeps` that does not say otherwise. */
export interface Suite extends Sweep, Exhibits {
  readonly title?: string;
  /** Files or installed packages. */
  readonly plugins?: readonly string[];
  readonly sweeps?: readonly Sweep[];
  /** Seconds to solve and measure one case. */
  readonly timeout?: number;
  readonly timing?: boolean;
}

function suitePath(name: string): string {
  const shipped = readdirSync(packagePath("suites")).map((file) => basename(file, ".json"));
  if (shipped.includes(name)) return packagePath("suites", `${name}.json`);
  if (existsSync(name) || /[./\\]/.test(name)) return name;
  throw new InputError(
    `There is no suite or file "${name}". The shipped suites are ${shipped.join(", ")}.${didYouMean(name, shipped)}`,
  );
}

/** `name` is a file or the name of a shipped suite. Paths in the file are relative to it. */
export function readSuite(name: string): Suite & { readonly origin: string } {
  const origin = suitePath(name);
  const { value: suite } = readJsonFile<Suite>(origin, "suite");
  const located = (entry: string, isPath: boolean): string => {
    const path = isAbsolute(entry) ? entry : join(dirname(origin), entry);
    return isPath ? (/[/\\]/.test(path) ? path : `./${path}`) : entry;
  };
  const withPaths = <S extends Sweep>(sweep: S): S =>
    sweep.problems
      ? { ...sweep, problems: sweep.problems.map((entry) => located(entry, /[/\\]|\.jsonc?$/i.test(entry))) }
      : sweep;
  return {
    ...withPaths(suite),
    origin,
    sweeps: suite.sweeps?.map(withPaths),
    plugins: suite.plugins?.map((entry) =>
      located(entry, /^\.|\.[cm]?[jt]s$/.test(entry) || existsSync(resolve(dirname(origin), entry))),
    ),
  };
}

function overridden(base: Sweep, changes: Sweep): Sweep {
  return {
    problems: changes.problems ?? base.problems,
    methods: changes.methods ?? base.methods,
    set: { ...base.set, ...changes.set },
    param: { ...base.param, ...changes.param },
    digits: changes.digits ?? base.digits,
    at: changes.at ?? base.at,
    paths: changes.paths ?? base.paths,
    seed: changes.seed ?? base.seed,
  };
}

/** The suite's sweeps, with `changes` in force in each. */
export function sweepsOf(suite: Suite, changes: Sweep): Sweep[] {
  return (suite.sweeps ?? [{}]).map((sweep) => overridden(overridden(suite, sweep), changes));
}
