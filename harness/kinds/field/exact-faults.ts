import type { Point } from "../../../problems/definition.ts";
import type { FieldSystem } from "../../../problems/field/field-terms.ts";
import type { Instance } from "../../../problems/instance.ts";
import { closedFormFault, closedFormSlack } from "../defects.ts";
import { FieldReader } from "./reader.ts";
import { pointsOf, Rectangle } from "./rectangle.ts";
import { conditionPoints } from "./residual.ts";
import { closedFormSolution } from "./truth.ts";
import { wellStatedProblem } from "./well-stated.ts";

/** Puts the closed form into the equations and conditions. It does not test that a control is optimal. */
export function exactFaults(instance: Instance): string[] {
  const problem = wellStatedProblem(instance);
  if (!instance.exact) return [];
  const exact = closedFormSolution(problem, instance.exact);
  if (!exact) return ['"exact" must give every unknown and control, or it cannot be checked'];

  const rectangle = new Rectangle(problem);
  const { space, time } = problem.variables;
  const grid = rectangle.residualGrid;
  const slack = closedFormSlack(new FieldReader(problem, exact).scale(rectangle));
  const reader = new FieldReader(problem, exact, (_, value) => slack(value));
  const faults = (system: FieldSystem, points: readonly Point[], name: (i: number) => string): string[] => {
    const rows = points.map((point) => {
      const [x, t] = rectangle.place(point);
      return {
        where: `${space} = ${x.toPrecision(3)}, ${time} = ${t.toPrecision(3)}`,
        defects: reader.evaluate(system, x, t),
      };
    });
    return system.formulas.flatMap((_, i) =>
      closedFormFault(
        name(i),
        rows.map(({ where, defects }) => ({ where: points === inside ? where : undefined, defect: defects[i] })),
      ),
    );
  };
  // A coefficient may be singular on an edge.
  const inside = pointsOf({
    x: grid.x.filter((x) => !problem.space.includes(x)),
    t: grid.t.filter((t) => !problem.domain.includes(t)),
  });
  return [
    ...faults(problem.equations, inside, (i) => `equation ${i + 1}`),
    ...problem.conditions.flatMap((condition, i) =>
      faults(condition, conditionPoints(condition, rectangle), () => `condition ${i + 1}`),
    ),
  ];
}
