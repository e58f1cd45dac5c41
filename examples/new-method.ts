// A method for fdebench: Chebyshev collocation. Change the basis or the nodes, or write a solve of your own.
import { chebyshevBasis, collocate, collocationFeatures, defineSolver, handles, jacobiZeros, mapNodes } from "fdebench";

export default defineSolver({
  id: "new-method",
  title: "My method",

  // Each option is a JSON Schema. The resolution is always called N.
  options: { N: { type: "integer", minimum: 1, maximum: 200, default: 8 } },
  // The values that a run tries, unless --set gives others.
  sweep: { N: [4, 6, 8, 10, 12, 16] },
  // What `fdebench check` holds the method to: an order such as 2, or "geometric".
  convergence: "geometric",

  // True, or the reason why not. `handles` declines a problem with any feature that is not in the list.
  supports: (problem) => handles(problem, collocationFeatures),

  // Returns { at: (t) => [one value for each unknown] }, which `collocate` builds here.
  solve(problem, { N }) {
    const { arithmetic, domain } = problem;
    return collocate(problem, {
      basis: chebyshevBasis(arithmetic, N, 1, domain),
      // The equation holds at `count` nodes, and the conditions take the other rows.
      nodes: (count) => mapNodes(arithmetic, jacobiZeros(arithmetic, count, -0.5, -0.5), domain),
    });
  },
});
