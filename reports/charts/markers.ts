/** The outline of each marker, for every renderer: corners about the origin, y upwards, of about equal weight at radius 1. */

export type Outline = readonly (readonly [number, number])[];

/** Corners at equal angles from the top, turned by some degrees, their distances taken from `radii` in turn. */
function polygon(corners: number, radii: readonly number[], turn = 0): Outline {
  return Array.from({ length: corners }, (_, i) => {
    const angle = 2 * Math.PI * (i / corners + turn / 360);
    return [radii[i % radii.length] * Math.sin(angle), radii[i % radii.length] * Math.cos(angle)];
  });
}

function fourArms(turn: number): Outline {
  const [left, right, inner] = [
    polygon(4, [1.35], turn - 17),
    polygon(4, [1.35], turn + 17),
    polygon(4, [0.56], turn + 45),
  ];
  return left.flatMap((corner, i) => [corner, right[i], inner[i]]);
}

export const outlines = {
  circle: polygon(12, [1.02]),
  square: polygon(4, [1.27], 45),
  diamond: polygon(4, [1.4, 1.1]),
  up: polygon(3, [1.42]),
  right: polygon(3, [1.42], 90),
  down: polygon(3, [1.42], 180),
  left: polygon(3, [1.42], 270),
  plus: fourArms(0),
  cross: fourArms(45),
  star: polygon(10, [1.65, 0.7]),
} satisfies Record<string, Outline>;

export type Marker = keyof typeof outlines;

/** Hangs below a marker whose figure is an upper bound. */
export const boundArrow: Outline = [
  [-0.14, -1],
  [0.14, -1],
  [0.14, -2.3],
  [0.7, -2.3],
  [0, -3.4],
  [-0.7, -2.3],
  [-0.14, -2.3],
];
