/**
 * Polynomials of degree M in x that vanish at both ends, and of degree N in t. One is held as a list with an entry
 * for each inner Gauss-Lobatto-Legendre node in x and, varying fastest, each Legendre polynomial in t.
 */
import type { FieldSolution } from "../../harness/solver.ts";
import { float64 } from "../../numerics/float64.ts";
import type { Interval } from "../../numerics/interval.ts";
import { factorize } from "../../numerics/linear-system.ts";
import type { Basis } from "../../numerics/polynomials/basis.ts";
import { jacobiBasis } from "../../numerics/polynomials/families.ts";
import { lagrangeBasis } from "../../numerics/polynomials/lagrange.ts";
import { gaussJacobi, gaussLobatto, onInterval, type Rule } from "../../numerics/quadrature/gauss.ts";
import type { FieldProblem } from "../../problems/field/field-problem.ts";
import type { TrackingProblem } from "./tracking-problem.ts";

const { zeros, dot, addScaled, gamma } = float64;

interface Resolution {
  readonly N: number;
  readonly M: number;
  /** Under `paper`, products in t are summed by the Lobatto rule, as those in x always are. */
  readonly timeRule: "exact" | "paper";
}

export class GalerkinSpace {
  readonly inSpace: Rule<number>;
  readonly inTime: Rule<number>;
  /** The nodes in x, less the ends. */
  readonly inner: readonly number[];
  readonly legendre: Basis<number>;
  /** (P_n, P_n). */
  readonly timeMass: readonly number[];
  /** fractional[m][n] = (R P_n, P_m) up to degree N + 1, R being the Riemann-Liouville derivative. */
  readonly fractional: readonly number[][];
  readonly #cardinal: Basis<number>;
  readonly #mass: readonly number[];
  readonly #domain: Interval<number>;
  readonly #order: number;

  constructor({ space, domain }: FieldProblem, order: number, { N, M, timeRule }: Resolution) {
    const length = domain[1] - domain[0];
    this.inSpace = onInterval(float64, gaussLobatto(float64, M + 1), space);
    this.inTime = onInterval(float64, gaussLobatto(float64, N + 1), domain);
    this.inner = this.inSpace.nodes.slice(1, -1);
    this.legendre = jacobiBasis(float64, N, 0, 0, domain);
    this.timeMass = this.inTime.nodes.map((_, n) => length / (n === N && timeRule === "paper" ? N : 2 * n + 1));
    this.#cardinal = lagrangeBasis(float64, this.inSpace.nodes);
    this.#mass = this.inSpace.weights.slice(1, -1).flatMap((weight) => this.timeMass.map((mass) => weight * mass));
    this.#domain = domain;
    this.#order = order;

    const { nodes, weights } = onInterval(float64, gaussJacobi(float64, N + 2, 0, -order), domain);
    const [tests, regular] = [jacobiBasis(float64, N + 1, 0, 0, domain), this.#regularPart(N + 1)];
    this.fractional = nodes.map(() => zeros(N + 2));
    for (const [k, t] of nodes.entries()) {
      const derivatives = regular(t);
      for (const [m, test] of tests.at(t, 0).entries())
        addScaled(this.fractional[m], weights[k] * (length / 2) ** -order * test, derivatives);
    }
  }

  /** (t - t0)^alpha R P_n(t) = n! / Gamma(n + 1 - alpha) P_n^(alpha, -alpha)(t), for n up to the degree. */
  #regularPart(degree: number): (t: number) => number[] {
    const order = this.#order;
    const jacobi = jacobiBasis(float64, degree, order, -order, this.#domain);
    const factors = [1 / gamma(1 - order)];
    for (let n = 1; n <= degree; n++) factors.push((factors[n - 1] * n) / (n - order));
    return (t) => jacobi.at(t, 0).map((value, n) => value * factors[n]);
  }

  /** The discrete L2 product. */
  product(u: readonly number[], v: readonly number[]): number {
    return this.#mass.reduce((sum, mass, k) => sum + mass * u[k] * v[k], 0);
  }

  /** The member whose products with the P_n along each inner node are these. */
  withMoments(moments: (x: number) => readonly number[]): number[] {
    return this.inner.flatMap((x) => moments(x).map((moment, n) => moment / this.timeMass[n]));
  }

  /** The same function with time running backwards. */
  reversed(u: readonly number[]): number[] {
    return u.map((value, k) => ((k % this.legendre.size) % 2 === 0 ? value : -value));
  }

  /** Takes f to the u with (R u, v) + diffusion (u_x, v_x) + reaction (u, v) = (f, v) for every v. */
  stateSolver({ diffusion, reaction }: TrackingProblem): (f: readonly number[]) => number[] {
    const { size } = this.legendre;
    const rows = this.inner.flatMap((x, i) => {
      // The Lobatto rule is exact for (u_x, v_x) = -(u_xx, v), so this term is that of collocation.
      const curvatures = this.#cardinal.at(x, 2).slice(1, -1);
      return this.timeMass.map((mass, m) => {
        const row = zeros(this.#mass.length);
        for (const [j, curvature] of curvatures.entries()) row[j * size + m] = -diffusion * curvature;
        addScaled(row, 1 / mass, this.fractional[m].slice(0, size), 0, i * size);
        row[i * size + m] += reaction;
        return row;
      });
    });
    return factorize(float64, rows).solve;
  }

  /** The members as the unknowns of one solution. */
  solution(members: readonly (readonly number[])[]): FieldSolution {
    const { size } = this.legendre;
    const columns = members.map((u) => this.inner.map((_, i) => u.slice(i * size, (i + 1) * size)));
    const combined = (x: number, spaceOrder: number, inTime: readonly number[]): number[] => {
      const weights = this.#cardinal.at(x, spaceOrder);
      return columns.map((column) => column.reduce((sum, series, i) => sum + weights[i + 1] * dot(series, inTime), 0));
    };
    const regular = this.#regularPart(size - 1);
    const [start] = this.#domain;
    const caputo = (t: number): number[] =>
      regular(t).map((value, n) => (value - (-1) ** n / gamma(1 - this.#order)) * (t - start) ** -this.#order);
    return {
      at: (x, t) => combined(x, 0, this.legendre.at(t, 0)),
      derivative: (x, t, { axis, order, repeats }) => {
        if (repeats > 1) return undefined;
        if (axis === "space") return Number.isInteger(order) ? combined(x, order, this.legendre.at(t, 0)) : undefined;
        return order === this.#order && t > start ? combined(x, 0, caputo(t)) : undefined;
      },
      nodes: { x: this.inSpace.nodes, t: this.inTime.nodes },
    };
  }
}
