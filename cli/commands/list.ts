import { Argument, type Command } from "commander";
import { jsonOption, pluginOption, withExamples } from "../options.ts";

interface Flags {
  readonly plugin?: string[];
  readonly json?: boolean;
}

/** What --json prints, and the same as a table with its heading. */
type Listing = Promise<{ entries: unknown; rows: string[][] }>;

const listings = {
  async methods({ plugin }: Flags): Listing {
    const entries = await (await import("../../harness/list.ts")).listMethods(plugin);
    const rows = entries.map(({ id, title, family = "plugin", options }) => [
      id,
      family,
      Object.keys(options).join(", "),
      title,
    ]);
    return { entries, rows: [["id", "family", "options", "title"], ...rows] };
  },
  async problems(): Listing {
    const { problemTraits } = await import("../text.ts");
    const entries = (await import("../../harness/list.ts")).listProblems();
    const rows = entries.map((entry) => {
      const { title = "", sources = [] } = entry.definition;
      const aliases = sources.map(({ id }) => id).filter((id) => id !== entry.id);
      return [
        entry.id,
        `${title} [${problemTraits(entry)}]${aliases.length > 0 ? `; also ${aliases.join(", ")}` : ""}`,
      ];
    });
    return { entries, rows: [["id", "title"], ...rows] };
  },
  async papers(): Listing {
    const entries = (await import("../../harness/list.ts")).listPapers();
    const rows = entries.map(({ key, citation, tables = [], noSolver }) => [
      key,
      noSolver ? "no solver" : String(tables.length),
      citation.title,
    ]);
    return { entries, rows: [["key", "tables", "title"], ...rows] };
  },
};

async function list(what: keyof typeof listings, flags: Flags): Promise<void> {
  const { alignedColumns, printJson } = await import("../text.ts");
  const { entries, rows } = await listings[what](flags);
  if (flags.json) printJson(entries);
  else console.log(alignedColumns(rows));
}

export function addList(program: Command): void {
  const command = program
    .command("list")
    .description("list what fdebench knows")
    .addArgument(new Argument("<what>", "what to list").choices(Object.keys(listings)))
    .addOption(pluginOption())
    .addOption(jsonOption())
    .action(list);
  withExamples(command, "list methods");
}
