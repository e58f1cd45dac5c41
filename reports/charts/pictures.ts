/** From the pictures that cases carry to charts of their solutions. Each type of picture has one builder. */
import type { Case, Picture, ProblemRecord } from "../../harness/results.ts";
import type { Line } from "../study.ts";
import type { Chart } from "./chart.ts";
import { curveCharts } from "./curves.ts";
import { samplePathCharts } from "./sample-paths.ts";
import { spectrumCharts } from "./spectra.ts";
import { surfaceCharts } from "./surfaces.ts";

type PictureOf<Type> = Extract<Picture, { type: Type }>;

/** The one case of a line that kept its picture: the most accurate. */
export interface Pictured<P extends Picture> {
  readonly line: Line;
  readonly shown: Case;
  readonly picture: P;
}

/** `pictured` has at least one entry, and all are of one instance. */
type Builder<Type> = (pictured: readonly Pictured<PictureOf<Type>>[], problem: ProblemRecord) => Chart[];

const builders: { readonly [Type in Picture["type"]]: Builder<Type> } = {
  curves: curveCharts,
  paths: samplePathCharts,
  spectrum: spectrumCharts,
  surfaces: surfaceCharts,
};

export function picturesOf<Type extends Picture["type"]>(
  type: Type,
  lines: readonly Line[],
): Pictured<PictureOf<Type>>[] {
  const isWanted = (picture?: Picture): picture is PictureOf<Type> => picture?.type === type;
  return lines.flatMap((line) =>
    line.cases.flatMap((shown) => (isWanted(shown.picture) ? [{ line, shown, picture: shown.picture }] : [])).slice(-1),
  );
}

function chartsOfType<Type extends Picture["type"]>(
  type: Type,
  lines: readonly Line[],
  problem: ProblemRecord,
): Chart[] {
  const pictured = picturesOf(type, lines);
  return pictured.length > 0 ? builders[type](pictured, problem) : [];
}

export function pictureCharts(lines: readonly Line[], problem: ProblemRecord): Chart[] {
  const types = new Set(lines.flatMap(({ cases }) => cases.flatMap(({ picture }) => picture?.type ?? [])));
  return [...types].flatMap((type) => chartsOfType(type, lines, problem));
}
