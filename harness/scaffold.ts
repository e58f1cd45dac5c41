/** Starting points for a user's own method and problem. */
import { existsSync, readFileSync } from "node:fs";
import { dirname, parse, relative, sep } from "node:path";
import { InputError } from "../problems/input-error.ts";
import { packagePath } from "../problems/package-path.ts";
import { writeWhole } from "./output-file.ts";
import { builtInMethods } from "./plugins/built-in.ts";

const template = (name: string): string => readFileSync(packagePath("examples", name), "utf8");

/** Adds the first extension if the name has none. Returns the path written. */
function create(file: string, extensions: readonly string[], content: string): string {
  const { ext } = parse(file);
  if (ext !== "" && !extensions.includes(ext))
    throw new InputError(`${file}: the name must end in ${extensions.join(" or ")}.`);
  const path = ext === "" ? `${file}${extensions[0]}` : file;
  if (existsSync(path)) throw new InputError(`${path} exists already, and was left as it is.`);
  writeWhole(path, content);
  return path;
}

/** The method's id is the file's name. The template needs no type annotations, so it is JavaScript too. */
export async function newMethod(file: string): Promise<string> {
  const name =
    parse(file)
      .name.toLowerCase()
      .replace(/[^a-z0-9]+/g, "-")
      .replace(/^-|-$/g, "") || "my-method";
  const isTaken = (await builtInMethods()).some(({ id }) => id === name);
  return create(
    file,
    [".ts", ".js", ".mts", ".mjs"],
    template("new-method.ts").replace("new-method", isTaken ? `my-${name}` : name),
  );
}

/** The file points at the schema, so that an editor completes its keys. */
export function newProblem(file: string): string {
  const schema = relative(dirname(file), packagePath("schemas/problem.schema.json")).split(sep).join("/");
  return create(
    file,
    [".json", ".jsonc"],
    template("new-problem.json").replace('"../schemas/problem.schema.json"', () => JSON.stringify(schema)),
  );
}
