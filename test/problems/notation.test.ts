import fc from "fast-check";
import temml from "temml";
import { describe, expect, test } from "vitest";
import type { Expression } from "../../problems/expression.ts";
import { InputError } from "../../problems/input-error.ts";
import { limits } from "../../problems/limits.ts";
import { parseConstant } from "../../problems/notation/parse.ts";
import { typeset } from "../../problems/notation/typeset.ts";
import { parseProblem } from "../../problems/parse-problem.ts";

/** A tree with every operation in brackets. */
function show(node: Expression | null | undefined): string {
  switch (node?.type) {
    case "number":
      return node.text;
    case "constant":
      return `<${node.name}>`;
    case "variable":
      return node.name;
    case "negate":
      return `(-${show(node.operand)})`;
    case "binary":
      return `(${show(node.left)}${node.operator}${show(node.right)})`;
    case "call":
      return `${node.name}(${node.args.map(show)})`;
    case "conditional":
      return `(${show(node.condition)}?${show(node.ifTrue)}:${show(node.ifFalse)})`;
    case "integral":
    case "sum":
    case "product":
      return `${node.type}(${show(node.body)},${node.variable},${show(node.from)},${show(node.to)})`;
    case "unknown":
      return `${node.sense === "caputo" ? "y" : "rl"}[${show(node.order)}](${show(node.argument)})`;
    case "field":
      return `u${node.unknown}(${show(node.position)},${show(node.time)})`;
    case "partial":
      return `d${node.axis}[${show(node.order)}]{${show(node.operand)}}(${show(node.position)},${show(node.time)})`;
    default:
      return String(node);
  }
}

const base = { domain: [0, 1], unknowns: ["y"], parameters: { q: 0.5, alpha: 1 }, equations: ["y' = y"] };
const field = { space: { x: [0, 1] }, unknowns: ["u"], equations: ["Dt(u, 1) = Dx(u, 2)"] };
const problem = (changes) => parseProblem({ ...base, ...changes });
const withRight = (formula, changes = {}) => problem({ equations: [`y' = ${formula}`], ...changes });
const read = (formula, changes = {}) => {
  const [equation] = withRight(formula, changes).statement.equations;
  return show(equation.type === "binary" ? equation.right : null);
};

describe("formulas", () => {
  test.each([
    ["y'(t)^2", "(y[1](t)^2)"],
    ["y''(t/2)", "y[2]((t/2))"],
    ["2y(t)", "(2*y[0](t))"],
    ["y y′ + y″", "((y[0](t)*y[1](t))+y[2](t))"],
    ["exp(−3t)", "exp(((-3)*t))"],
    ["t(1-t)^2", "(t*((1-t)^2))"],
    ["t/2*y(t)", "((t/2)*y[0](t))"],
    ["-t^2", "(-(t^2))"],
    ["e^-t", "(<e>^(-t))"],
    ["+e^+t", "(<e>^t)"],
    ["e^{-2t}", "(<e>^((-2)*t))"],
    ["e⁻²ᵗ", "(<e>^((-2)*t))"],
    ["1e-3 + 2e - t", "((1e-3+(2*<e>))-t)"],
    ["0.12345678901234567890123 + .5", "(0.12345678901234567890123+0.5)"],
    ["t**2 · ln(t) × q", "(((t^2)*log(t))*q)"],
    ["t.^2 .* y ./ 2", "(((t^2)*y[0](t))/2)"],
    ["3t²y(t)", "((3*(t^2))*y[0](t))"],
    ["t^2(1 - t)", "((t^2)*(1-t))"],
    ["2παt", "(((2*<pi>)*alpha)*t)"],
    ["𝑞𝛼", "(q*alpha)"],
    ["√3/2 + √(t)t", "((sqrt(3)/2)+(sqrt(t)*t))"],
    ["sin 2t cos t", "(sin((2*t))*cos(t))"],
    ["sin^2(t) + sin(t)^2", "((sin(t)^2)+(sin(t)^2))"],
    ["y^2(t/2)", "(y[0]((t/2))^2)"],
    ["[1 + t]|t - |q||", "((1+t)*abs((t-abs(q))))"],
    ["0 < t ≤ 1 ? 1 : ½", "(((0<t)*(t<=1))?1:(1/2))"],
    ["max(1, t, q)", "max(max(1,t),q)"],
    ["D(y, α) + DRL(y, 1/2, q t)", "(y[alpha](t)+rl[(1/2)]((q*t)))"],
    ["y(t - y(t))", "y[0]((t-y[0](t)))"],
    ["integral(y(s), s, 0, t)", "integral(y[0](s#1),s#1,0,t)"],
  ])("reads %s", (formula, tree) => expect(read(formula)).toBe(tree));

  test.each([
    ["e^-2t", "e^(-2*t) or (e^-2)*t"],
    ["e^2t", "e^(2*t) or (e^2)*t"],
    ["t^2α", "t^(2*α) or (t^2)*α"],
    ["1/2t", "(1/2)*t or 1/(2*t)"],
    ["t/2 y(t)", "(t/2)*y(t) or t/(2*y(t))"],
    ["1/t^2 y", "(1/t^2)*y or 1/(t^2*y)"],
    ["2e-t", "e^(-t) or e - t"],
    ["2e−3t", "2e−3*t or 2*exp(−3*t)"],
    ["tα", "t*α or t^α"],
    ["(1 - t)2", "(1 - t)*2 or (1 - t)^2"],
    ["2^3^4", "2^(3^4) or (2^3)^4"],
    ["sin t/2", "sin(t)/2 or sin(t/2)"],
    ["sin t q", "sin(t)*q or sin(t*q)"],
    ["√2t", "√(2)*t or √(2*t)"],
    ["sin^-1(t)", "sin(t)^-1 or the inverse"],
    ["y^(4)(t)", "D(y, 4, t) or y(t)^4"],
    ["y(1 - y)", "y*(1 - y), or y(t) inside"],
    ["q(t)", "q*(t) or just q"],
    ["1.5·10−3", "1.5e-3 or 1.5*10 -3"],
  ])("refuses %s with both readings", (formula, readings) => {
    expect(() => read(formula)).toThrow(`reads two ways: write ${readings}`);
  });

  test.each([
    ["2*h", 'column 8: "h" is not defined'],
    ["ty(t)", 'Did you mean "t*y"?'],
    ["alpah", 'Did you mean "alpha"?'],
    ["constructor(t)", '"constructor" is not defined'],
    ["y(t", 'column 7: this "(" is never closed'],
    ["1 + * 2", "column 10: a number, name or bracket is missing"],
    ["0,5", "Decimals take a point"],
    ["y = 2", 'second "="'],
    ["q'", "only an unknown takes a prime"],
    ["mittagLeffler(1, t)", "mittagLeffler(a, b, z)"],
    ["γ(t)", '"γ" is not defined'],
    ["integral(y, s, 0, t)", "write it at s or at t"],
    ["D(y, t, t)", "order of a derivative cannot depend on the variable t"],
    ["sum(D(y, k, t), k, 0, 2)", "must be a constant"],
    ["sum(sum(1, j, 1, 1000), k, 1, 1000)", "more terms than the limit"],
  ])("refuses %s", (formula, cause) => expect(() => read(formula)).toThrow(cause));

  test("takes names that mathjs or JavaScript have a use for", () => {
    const parameters = { in: 1, end: 1, E1: 1, constructor: 1, true: 1 };
    expect(read("in end + E1 constructor - true", { parameters })).toBe("(((in*end)+(E1*constructor))-true)");
    expect(() => read("2E1(t)", { parameters })).toThrow("reads two ways");
  });

  test("tells parameters named gamma, e and D from the built-in ones", () => {
    const parameters = { γ: 1, e: 1, D: 1 };
    expect(read("γ(1 - t) + Γ(gamma)", { parameters })).toBe("((gamma*(1-t))+gamma(gamma))");
    expect(read("e D D(y, 2, t)", { parameters })).toBe("((e*D)*y[2](t))");
    expect(() => read("gamma(1 - t)", { parameters })).toThrow("reads two ways");
    expect(() => read("e^t", { parameters })).toThrow("reads two ways");
  });

  test("reads constants", () => {
    expect(show(parseConstant(-1e-7, "q"))).toBe("(-1e-7)");
    expect(show(parseConstant("π/q", "--at", ["q"]))).toBe("(<pi>/q)");
    expect(() => parseConstant("1/t", "--param q")).toThrow('--param q: in "1/t", column 3: "t" is not defined');
    expect(() => parseConstant(Number.NaN, "q")).toThrow(InputError);
  });
});

describe("defines", () => {
  test("come in any order and may use unknowns", () => {
    expect(read("f(t)", { define: { f: "2 g", g: "y(q t)" } })).toBe("(2*y[0]((q*t)))");
    expect(() => read("f(t/2)", { define: { f: "t" } })).toThrow("reads two ways");
  });

  test("are not captured by a bound variable", () => {
    expect(read("integral(f*q, q, 0, t)", { define: { f: "q*t" } })).toBe("integral(((q*t)*q#1),q#1,0,t)");
  });

  test("follow an integral over an independent variable, except inside a partial derivative", () => {
    const minimize = "integral(integral(f + Dx(f*u, 1, x, t), x, 0, 1), t, 0, 1)";
    const { statement } = problem({ ...field, controls: ["c"], define: { f: "x*t" }, minimize });
    expect(show(statement.minimize)).toContain("((x#2*t#1)+dspace[1]{((x*t)*u0(x,t))}(x#2,t#1))");
  });
});

describe("problems", () => {
  const doubling = Object.fromEntries(Array.from({ length: 60 }, (_, i) => [`a${i}`, i ? `a${i - 1}+a${i - 1}` : "t"]));

  test.each([
    [{ exact: { y: "y(t)" } }, "an exact solution cannot depend on the unknown y"],
    [{ define: { f: "y" }, history: { y: "f" } }, 'a history cannot depend on the unknown y, as it does through "f"'],
    [{ domain: [0, "t"] }, "a domain cannot depend on the variable t"],
    [{ domain: [1, 0] }, "left end must be below"],
    [{ conditions: ["y(t) = 1"] }, "a condition cannot depend on the variable t"],
    [{ conditions: ["y = 1"] }, "must say at which point"],
    [{ equations: ["t = 1"] }, "an equation must involve an unknown"],
    [{ unknowns: ["y", "z"] }, "1 equation for 2 unknowns"],
    [{ unknowns: ["y", "z"], equations: ["y' = 1", "y = t"] }, '"z" is in no equation'],
    [{ define: { a: "b", b: "1 + a" } }, "defined in terms of itself"],
    [{ define: doubling }, `limit of ${limits.maxNodes}`],
    [{ conditions: Array(30_000).fill("y(0) = 1") }, `limit of ${limits.maxProblemLength} characters`],
    [{ parameters: { ["a".repeat(65)]: 1 } }, "the limit is 64 characters"],
    [{ define: { α: "1" } }, "already names a parameter"],
    [{ parameters: { α: 1, alpha: 2 } }, "two spellings"],
    [{ parameters: { sin: 1 } }, "the notation uses it"],
    [{ parameters: { a: 1, b: "2a" } }, "cannot depend on a parameter"],
    [{ exact: { Y: "t" } }, 'no unknown "Y". Did you mean "y"?'],
    [{ exact: { y: "t" }, exactWhen: { nu: 1 } }, 'no parameter "nu"'],
    [{ reference: [{ at: [0, 1], values: { y: ["1"] } }] }, "1 value for 2 points"],
    [{ reference: [{ at: [[0, 1]], values: { y: ["1"] } }] }, "is one number"],
    [{ sequential: 0.5 }, '"sequential" does not belong to a problem in one variable'],
    [{ ...field, noise: { u: "1" } }, '"noise" does not belong to a problem in space and time'],
    [{ parameters: { k: 1 }, impulses: [{ at: [1], jump: { y: "k" } }] }, "counts the impulses"],
  ])("refuses fault %#", (changes, cause) => expect(() => problem(changes)).toThrow(cause));

  test("spells Greek keys in ASCII", () => {
    const { definition, parameters } = problem({
      unknowns: ["θ"],
      parameters: { "μ₁": "1/3" },
      equations: ["θ' = mu1"],
    });
    expect(definition.unknowns).toEqual(["theta"]);
    expect(show(parameters.mu1)).toBe("(1/3)");
  });

  test("writes each impulse's count into its jump", () => {
    const { impulses } = problem({ impulses: [{ at: [0.2, "1/2"], jump: { y: "k y" } }] }).statement;
    expect(impulses.map(({ at, jump }) => `${show(at)} ${show(jump[0])}`)).toEqual([
      "0.2 (1*y[0](t))",
      "(1/2) (2*y[0](t))",
    ]);
  });

  test("accepts formulas up to the limits and refuses those beyond", () => {
    const chain = (terms) => Array(terms).fill("t").join("+");
    const nested = (depth) => `${"sin(".repeat(depth)}t${")".repeat(depth)}`;
    for (const formula of [chain(limits.maxDepth - 1), nested(limits.maxNesting), `${"-".repeat(9000)}t`]) {
      expect(typeset(withRight(formula).definition).equations).toHaveLength(1);
    }
    const comparisons = chain(5000).replaceAll("+", "<");
    for (const formula of [chain(5000), chain(50_000), comparisons, nested(2000), `${"t?1:".repeat(4000)}1`]) {
      expect(() => withRight(formula)).toThrow(/limit of \d+/);
    }
  });
});

describe("typesetting", () => {
  const tight = (tex) => tex.replace(/\\,|\s/g, "");

  test.each([
    ["q/2*y(q*t) - exp(-t/2)", "\\frac{q}{2}y(qt)-e^{-t/2}"],
    ["((t)) - (1 - t) - (-q)", "t-(1-t)-(-q)"],
    ["t^+2", "t^{2}"],
    ["-(t + 1)/2", "-\\frac{t+1}{2}"],
    ["(-t)^2 + 2*3 + 2*(1/2)", "(-t)^{2}+2\\cdot3+2\\cdot\\frac{1}{2}"],
    ["y*(1 - y)", "y\\cdot(1-y)"],
    ["y(t/(2*q))", "y\\left(\\frac{t}{2q}\\right)"],
    ["D(y, alpha, t) + D(y, 4, t)", "{}^{\\mathrm{C}}\\!D^{\\alpha}y(t)+y^{(4)}(t)"],
    ["mittagLeffler(alpha, 1, t)*sin(t)^2", "E_{\\alpha,1}(t)\\sin^{2}(t)"],
    ["integral(s + y(s), s, 0, t)", "\\int_{0}^{t}(s+y(s))\\mathrm{d}s"],
    ["sum(k, k, 1, 2)*t", "\\left(\\sum_{k=1}^{2}k\\right)t"],
    ["t <= 1 ? 1e-3 : 0", "\\begin{cases}10^{-3},&t\\le1\\\\0,&\\text{otherwise}\\end{cases}"],
  ])("sets %s", (formula, tex) => expect(tight(typeset(withRight(formula).definition).equations[0])).toBe(`y'=${tex}`));

  test("sets noise as an Ito equation", () => {
    const { definition } = withRight("1 - y(t)", { noise: { y: "q*y(t)" } });
    expect(typeset(definition).equations.map(tight)).toEqual([
      "\\mathrm{d}y(t)=(1-y(t))\\mathrm{d}t+qy(t)\\mathrm{d}W(t)",
    ]);
  });
});

describe("fuzzing", () => {
  const settings = { seed: 20_070_101, numRuns: 4000 };
  const pieces = [
    ..."y t q f e s 1 2 .5 1e-3 + - * / ^ ( ) ( ) [ ] | , ' ″ ² ⁻ ½ √ π α γ Γ < <= == = ? : . _".split(" "),
    ..."sin exp( y( (t) D( Dt( max( integral( sum( ,s,0,t) ^2 ^( gamma __proto__".split(" "),
    " ",
  ];

  function expectResultOrRefusal(formula) {
    try {
      const { definition } = withRight(formula, { define: { f: "t" } });
      temml.renderToString(typeset(definition).equations[0], { throwOnError: true });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }

  test("a jumble of notation is typeset or refused", () => {
    const jumble = fc.array(fc.constantFrom(...pieces), { maxLength: 9 }).map((parts) => parts.join(""));
    fc.assert(fc.property(jumble, expectResultOrRefusal), settings);
  });

  test("any text is typeset or refused", () => {
    fc.assert(fc.property(fc.string({ unit: "binary" }), expectResultOrRefusal), { ...settings, numRuns: 500 });
  });

  test("any JSON under any key is read or refused", () => {
    const keys = "variable domain unknowns parameters define conditions exact reference noise impulses fuzzy space";
    const property = fc.property(fc.constantFrom(...keys.split(" ")), fc.jsonValue({ maxDepth: 3 }), (key, value) => {
      try {
        problem({ [key]: value });
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    });
    fc.assert(property, { ...settings, numRuns: 1000 });
  });

  test("a tree written with the fewest brackets comes back as it was", () => {
    const levels = { "+": 1, "-": 1, "*": 2, "/": 2, "^": 4 };
    const within = (part, level) => (part.level < level ? `(${part.text})` : part.text);
    const { formula } = fc.letrec((tie) => ({
      formula: fc.oneof(
        { maxDepth: 5 },
        fc.constantFrom("t", "q", "2", "0.5").map((text) => ({ text, tree: text, level: 5 })),
        tie("formula").map((a) => ({ text: `y'(${a.text})`, tree: `y[1](${a.tree})`, level: 5 })),
        tie("formula").map((a) => ({ text: `−${within(a, 4)}`, tree: `(-${a.tree})`, level: 3 })),
        fc.tuple(tie("formula"), fc.constantFrom(...Object.keys(levels)), tie("formula")).map(([a, sign, b]) => ({
          text: `${within(a, sign === "^" ? 5 : levels[sign])}${sign}${within(b, levels[sign] + 1)}`,
          tree: `(${a.tree}${sign}${b.tree})`,
          level: levels[sign],
        })),
      ),
    }));
    const property = fc.property(formula, ({ text, tree }) => read(text) === tree);
    fc.assert(property, { ...settings, numRuns: 1000 });
  });
});
