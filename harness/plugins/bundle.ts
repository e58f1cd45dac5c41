/** Builds a user's plugin, with the files it imports, into one JavaScript module that a worker can load. */
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, extname, isAbsolute, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { BuildFailure, BuildOptions, Loader, Plugin } from "esbuild";
import { InputError } from "../../problems/input-error.ts";
import { packagePath } from "../../problems/package-path.ts";

const entry = pathToFileURL(packagePath("dist/index.js")).href;

let scratch: string | undefined;
let bundles = 0;

function nextBundlePath(): string {
  if (scratch === undefined) {
    const folder = mkdtempSync(join(tmpdir(), "fdebench-"));
    process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
    scratch = folder;
  }
  return join(scratch, `plugin-${bundles++}.mjs`);
}

/**
 * "fdebench" is always the running copy. It is bundled as a list of its exports, so that a misspelt import is found
 * with its line. Other packages are loaded from where they are installed, since some cannot be bundled.
 */
const packagesInPlace: Plugin = {
  name: "packages-in-place",
  setup(build) {
    build.onResolve({ filter: /^fdebench$/ }, ({ path }) => ({ path, namespace: "package" }));
    build.onLoad({ filter: /^fdebench$/, namespace: "package" }, async () => ({
      contents: `export { ${Object.keys(await import(entry)).join(", ")} } from ${JSON.stringify(entry)};`,
    }));
    build.onResolve({ filter: /^file:/ }, ({ path }) => ({ path, external: true }));
    build.onResolve({ filter: /^[^./]/ }, async ({ path, kind, resolveDir, pluginData }) => {
      if (pluginData || kind !== "import-statement" || isAbsolute(path)) return undefined;
      const found = await build.resolve(path, { kind, resolveDir, pluginData: true });
      return found.errors.length > 0 || found.external || !/\.[cm]?js$/.test(found.path)
        ? undefined
        : { path: pathToFileURL(found.path).href, external: true };
    });
  },
};

/** The bundle lies elsewhere, but a plugin must still find the files beside its source. */
const ownLocation: Plugin = {
  name: "own-location",
  setup(build) {
    build.onLoad({ filter: /\.m?[jt]s$/ }, ({ path }) => {
      const location = { url: pathToFileURL(path).href, filename: path, dirname: dirname(path) };
      const source = readFileSync(path, "utf8");
      if (!source.includes("import.meta")) return undefined;
      const loader: Loader = extname(path).endsWith("ts") ? "ts" : "js";
      // On the first line, so that no line number changes.
      const rest = source.replace(/^\uFEFF?#!/, "//").replaceAll("import.meta", "import$meta");
      return { contents: `const import$meta = ${JSON.stringify(location)}; ${rest}`, loader };
    });
  },
};

/** Every file that the plugin imports, through packages too, as far as they can be followed. */
async function sourcesOf(options: BuildOptions): Promise<string[]> {
  const { build } = await import("esbuild");
  const listing = { ...options, write: false, metafile: true, sourcemap: false } as const;
  const { metafile } = await build({ ...listing, plugins: [], external: ["fdebench", "*.node"] }).catch(() =>
    build(listing),
  );
  return Object.keys(metafile.inputs);
}

/** `specifier` is a file, or the name of a package installed in the working folder. `module` is a URL. */
export async function bundlePlugin(specifier: string): Promise<{ module: string; sources: string[] }> {
  const path = resolve(specifier);
  const outfile = nextBundlePath();
  const options: BuildOptions = {
    entryPoints: [existsSync(path) ? path : specifier],
    absWorkingDir: process.cwd(),
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20",
    sourcemap: "inline",
    logLevel: "silent",
    banner: { js: `const require = process.getBuiltinModule("node:module").createRequire(${JSON.stringify(path)});` },
    plugins: [packagesInPlace, ownLocation],
  };
  try {
    await (await import("esbuild")).build(options);
  } catch (error) {
    const [first] = (error as Partial<BuildFailure>).errors ?? [];
    if (!first) throw error;
    if (!first.location) throw new InputError(`${specifier}: no such file or installed package.`);
    const { file, line, column } = first.location;
    const hint = first.notes
      .find(({ text }) => text.startsWith("Did you mean"))
      ?.text.replace("to import ", "")
      .replace(" instead", "");
    throw new InputError(
      `${file}:${line}:${column + 1}: ${first.text.replace('"package:fdebench"', "fdebench")}${hint ? `. ${hint}` : ""}`,
    );
  }
  return { module: pathToFileURL(outfile).href, sources: await sourcesOf(options) };
}

const ENTRY_PLACEHOLDER = '"fdebench:entry"';

/** A bundle's code for another machine, where fdebench may be installed elsewhere. */
export function portableCode(module: string): string {
  return readFileSync(fileURLToPath(module), "utf8").replaceAll(JSON.stringify(entry), ENTRY_PLACEHOLDER);
}

/** The URL of a module with that code. */
export function moduleFromCode(code: string): string {
  const path = nextBundlePath();
  writeFileSync(
    path,
    code.replaceAll(ENTRY_PLACEHOLDER, () => JSON.stringify(entry)),
  );
  return pathToFileURL(path).href;
}
