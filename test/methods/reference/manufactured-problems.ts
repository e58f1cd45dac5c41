/** Initial value problems with known solutions, each hard in its own way. The unknown is y unless stated. */

const scalar = (domain, equation, start, exact, more = {}) => ({
  domain,
  equations: [equation],
  conditions: start === undefined ? [] : [`y(${domain[0]}) = ${start}`],
  exact: { y: exact },
  ...more,
});
const past = (y) => ({ history: { y } });
const system = (domain, equations, conditions, exact, more = {}) => ({
  domain,
  unknowns: Object.keys(exact),
  equations,
  conditions,
  exact,
  ...more,
});
/** The solution of y'(t) = a y(t - tau) with the history 1. */
const steps = (a, tau, count) =>
  `sum(t > (k - 1)*${tau} ? (${a})^k * (t - (k - 1)*${tau})^k / gamma(k + 1) : 0, k, 1, ${count}) + 1`;
const pulse = (centre, width) => `exp(-((t - ${centre})/${width})^2)/${width}`;
const area = (centre, width) => `sqrt(pi)/2*(1 + erf((t - ${centre})/${width}))`;

export const stiff = {
  "Prothero-Robinson at 1e9": scalar([0, 10], "y' = -1e9*(y - sin(t)) + cos(t)", 1, "sin(t) + exp(-1e9*t)"),
  "cubic damping": scalar([0, 10], "y' = -1e6*(y^3 - (2 + cos(t))^3) - sin(t)", 3, "2 + cos(t)"),
  Kaps: system([0, 5], ["u' = -(2 + 1e8)*u + 1e8*v^2", "v' = u - v - v^2"], ["u(0) = 1", "v(0) = 1"], {
    u: "exp(-2*t)",
    v: "exp(-t)",
  }),
  "components 20 orders apart": system(
    [0, 3],
    ["u' = 1e20*v", "v' = -1e5*(v - 1e-10*cos(9*t)) - 9e-10*sin(9*t)"],
    ["u(0) = 0", "v(0) = 1e-10"],
    { u: "1e10*sin(9*t)/9", v: "1e-10*cos(9*t)" },
  ),
  "overdamped second order": scalar([0, 10], "y'' + 1000001*y' + 1e6*y = 1e6", 2, "1 + exp(-t)", {
    conditions: ["y(0) = 2", "y'(0) = -1"],
  }),
  "stiff in a lag shorter than the step": scalar(
    [0, 10],
    "y' = -1e5*(y(t - 1e-6) - sin(t - 1e-6)) + cos(t)",
    0,
    "sin(t)",
    past("sin(t)"),
  ),
  "stiff pantograph": scalar([0, 20], "y' = -1e4*(y - cos(t)) + 5e3*(y(t/2) - cos(t/2)) - sin(t)", 1, "cos(t)"),
  "stiff memory": scalar(
    [0, 2],
    "y' = -1e4*(y - cos(t)) - 1e4*(integral(y(s), s, 0, t) - sin(t)) - sin(t)",
    1,
    "cos(t)",
  ),
  "rest after a long decay": system([0, 1e6], ["u' = v", "v' = -2*v - (u - 1)"], ["u(0) = 2", "v(0) = -1"], {
    u: "1 + exp(-t)",
    v: "-exp(-t)",
  }),
};

export const implicit = {
  "cubic in the slope": scalar([0, 5], "y'^3 + y' + y = cos(t)^3 + cos(t) + sin(t)", 0, "sin(t)"),
  "exponential in the slope": scalar([0, 3], "exp(y') + y(t/2) = exp(2 + t) + t + t^2/8", 0, "2*t + t^2/2"),
  "mass matrix": system([0, 10], ["2*u' + v' = 2*v - u", "u' + (2 + u)*v' = v - (2 + u)*u"], ["u(0) = 0", "v(0) = 1"], {
    u: "sin(t)",
    v: "cos(t)",
  }),
  "index one": system([0, 4], ["u' = v", "v^3 + v = cos(t)^3 + cos(t) + u - sin(t)"], ["u(0) = 0"], {
    u: "sin(t)",
    v: "cos(t)",
  }),
  "difference equation": scalar(
    [0, 4.5],
    "y(t) = y(t - 1)/2 + 1",
    undefined,
    "2 - 2^(floor(-t) + 1) + (t == 0)",
    past("0"),
  ),
  "sixth order": scalar([0, 6], "D(y, 6) = -y(t/2) + sin(t/2) - sin(t)", 0, "sin(t)", {
    conditions: ["y(0) = 0", "y'(0) = 1", "y''(0) = 0", "y'''(0) = -1", "D(y, 4, 0) = 0", "D(y, 5, 0) = 1"],
  }),
};

export const delayed = {
  "thirty lags long": scalar([0, 3], "y' = -y(t - 0.1)", 1, steps(-1, 0.1, 31), past("1")),
  "lag of 1e-9": scalar([0, 10], "y' = -y(t - 1e-9) + sin(t - 1e-9) + cos(t)", 0, "sin(t)", past("sin(t)")),
  "zero lag": scalar([0, 2], "y' = -y(t - tau)", 1, "exp(-t)", { parameters: { tau: 0 }, ...past("7") }),
  "vanishing lag": scalar([0, 10], "y' = -y(t - sin(t)^2) + cos(t - sin(t)^2) - sin(t)", 1, "cos(t)", past("cos(t)")),
  "state-dependent lag that is zero": scalar([0, 2], "y' = -y(t - abs(y(t) - exp(-t)))", 1, "exp(-t)", past("1")),
  "argument that is the state": scalar(
    [2, 5.5],
    "y' = y(y(t))",
    1,
    "t <= 4 ? t/2 : (t <= 4 + 2*log(2) ? 2*exp(t/2 - 2) : 4 - 2*log(5 + 2*log(2) - t))",
    past("0.5"),
  ),
  "nested arguments": scalar([0, 1], "y' = y(y(t/2)) - sin(sin(t/2)) + cos(t)", 0, "sin(t)"),
  "eight incommensurate lags": scalar(
    [0, 12],
    "y' = cos(t) - sum(y(t - sqrt(k + 0.3)/3) - sin(t - sqrt(k + 0.3)/3), k, 1, 8)/8",
    0,
    "sin(t)",
    past("sin(t)"),
  ),
  "piecewise constant argument": scalar([0, 6.5], "y' = -y(floor(t))/2", 1, "2^(-floor(t))*(1 - (t - floor(t))/2)"),
  "argument that runs backwards": scalar(
    [0, 3],
    "y' = y(-t)",
    0,
    "min(t, 1) + 3*max(t - 1, 0)",
    past("t > -1 ? 1 : 3"),
  ),
  "history that jumps at its end": scalar(
    [0, 3],
    "y' = y(t - 1)",
    1,
    "1 + max(t - 1, 0) + max(t - 2, 0)^2/2",
    past("0"),
  ),
  "history that jumps inside": scalar(
    [0, 2],
    "y' = y(t - 1)",
    0,
    "max(t - 0.7, 0) - max(t - 1, 0) + max(t - 1.7, 0)^2/2",
    past("t < -0.3 ? 0 : 1"),
  ),
  "narrow window in the history": scalar(
    [0, 9],
    "y' = y(t - 10)",
    0,
    "1e4*(max(t - 5.6999, 0) - max(t - 5.7001, 0))",
    past("(t + 4.3)^2 < 1e-8 ? 1e4 : 0"),
  ),
  "pulse in the history": scalar([0, 9], "y' = y(t - 10)", 0, area(5.7, 1e-3), past(pulse(-4.3, 1e-3))),
  "history with a root at its end": scalar([0, 1], "y' = y(t - 1)", 0, "2/3*(1 - (1 - t)^1.5)", past("sqrt(-t)")),
  "neutral, with jumps that last": scalar([0, 20], "y' = -y'(t - 1)", 0, "-abs(t - 2*floor((t + 1)/2))", past("t")),
  "neutral of second order": scalar([0, 10], "y'' = y''(t - 1)/2 - y + sin(t - 1)/2", 0, "sin(t)", {
    conditions: ["y(0) = 0", "y'(0) = 1"],
    ...past("sin(t)"),
  }),
  "neutral, with a vanishing lag and a history": scalar(
    [0, 6],
    "y' = 0.3*(y'(t - cos(t)^2) - cos(t - cos(t)^2)) + cos(t)",
    0,
    "sin(t)",
    past("sin(t)"),
  ),
  "neutral and state-dependent": scalar(
    [0, 6],
    "y' = cos(t) + 0.4*(y'(t - 1 - y(t)^2) - cos(t - 1 - sin(t)^2))",
    0,
    "sin(t)",
    past("sin(t)"),
  ),
  "impulses that echo": scalar([0, 2.4], "y' = y(t - 1)", 0, "(t > 0.5) + max(t - 1.5, 0) + 2*(t > 1.5)", {
    ...past("0"),
    impulses: [{ at: [0.5, 1.5], jump: { y: "1 + y(t)" } }],
  }),
};

export const switched = {
  "square wave": scalar([0, 10], "y' = sign(sin(100*t))", 0, "abs(t - pi/50*floor(50*t/pi + 0.5))"),
  "train of short windows": scalar(
    [0, 10],
    "y' = t - floor(t) < 1e-3 ? 1e3 : 0",
    0,
    "floor(t) + min(1e3*(t - floor(t)), 1)",
  ),
  "grazing threshold": scalar(
    [0, 3],
    "y' = sin(t) > 0.9999 ? 1 : 0",
    0,
    "min(max(t - asin(0.9999), 0), 2*acos(0.9999))",
  ),
  "grazing threshold of the state": system(
    [0, 3],
    ["u' = cos(t)", "v' = u > 0.999 ? 1 : 0"],
    ["u(0) = 0", "v(0) = 0"],
    { u: "sin(t)", v: "min(max(t - asin(0.999), 0), 2*acos(0.999))" },
  ),
  "relay oscillator": scalar(
    [0, 30],
    "y'' = -sign(y)",
    0,
    "(-1)^floor(t/2)*(t - 2*floor(t/2))*(1 - (t - 2*floor(t/2))/2)",
    {
      conditions: ["y(0) = 0", "y'(0) = 1"],
    },
  ),
  "delayed relay": scalar([0, 30], "y' = -sign(y(t - 1))", 1, "abs(t - 4*floor(t/4) - 2) - 1", past("1")),
  "saturation at a bound": scalar([0, 3], "y' = y < 1 ? 1 : 0", 0, "min(t, 1)"),
  "rest at a switch": scalar([0, 3], "y' = -sign(y)", 1, "max(1 - t, 0)"),
  "kink in the state": scalar([0, 3], "y' = -abs(y) - 1", 1, "t < log(2) ? 2*exp(-t) - 1 : 1 - exp(t)/2"),
  "stairs in the state": scalar([0, 1.8], "y' = floor(y)", 1, "max(1 + t, max(2*t, 3*t - 1.5))"),
  "root that ends at a switch": scalar(
    [0, 2],
    "y' = t^2 < 1 ? sqrt(1 - t^2) : 0",
    0,
    "t < 1 ? (t*sqrt(1 - t^2) + asin(t))/2 : pi/4",
  ),
  "draining tank": scalar([0, 3], "y' = -2*sqrt(max(y, 0))", 1, "max(1 - t, 0)^2"),
  "sum up to t": scalar([0, 3.5], "y' = sum(1, k, 1, t)", 0, "max(t - 1, 0) + max(t - 2, 0) + max(t - 3, 0)"),
};

export const sharp = {
  "pulse of width 1e-4": scalar([0, 100], `y' = ${pulse(61.3, 1e-4)}`, 1, `1 + ${area(61.3, 1e-4)}`),
  "pulse from rest": scalar([0, 10], `y' = ${pulse(6.1, 0.01)}`, 0, area(6.1, 0.01)),
  "sum of pulses": scalar(
    [0, 10],
    `y' = sum(${pulse("2.3*k", 1e-3)}, k, 1, 4)`,
    1,
    `1 + sum(${area("2.3*k", 1e-3)}, k, 1, 4)`,
  ),
  "Lorentzian pulse": scalar([0, 10], "y' = 1e-6/(1e-12 + (t - 3.3)^2)", 0, "atan((t - 3.3)/1e-6) + atan(3.3e6)"),
  "two close fronts": scalar(
    [0, 10],
    "y' = tanh(1e4*(t - 4)) - tanh(1e4*(t - 4.01))",
    1,
    "1 + 0.01 + abs(t - 4) - abs(t - 4.01) + (log(1 + exp(-2e4*abs(t - 4))) - log(1 + exp(-2e4*abs(t - 4.01))))/1e4",
  ),
  "periodic pulses": scalar([0, 20], "y' = 1e3*cos(t)*exp(-1e6*sin(t)^2)", 1, "1 + sqrt(pi)/2*erf(1e3*sin(t))"),
  "pulse in the state": system([0, 10], ["u' = 1", "v' = 1e3*exp(-(1e3*(u - 7.7))^2)"], ["u(0) = 0", "v(0) = 1"], {
    u: "t",
    v: `1 + ${area(7.7, 1e-3)}`,
  }),
  "echo of a spike": system(
    [0, 10],
    [`u' = -2e4*(t - 1)*exp(-1e4*(t - 1)^2)`, "v' = 100*(u(t - 5.3) - 1)"],
    ["u(0) = 1", "v(0) = 1"],
    { u: "1 + exp(-1e4*(t - 1)^2)", v: `1 + ${area(6.3, 0.01)}` },
    { history: { u: "1" } },
  ),
  "start like sqrt(t)": scalar([0, 1], "y' = 1/(2*sqrt(t)) - y + sqrt(t)", 0, "sqrt(t)"),
  "start like t^0.1": scalar([0, 1], "y' = 0.1*t^(-0.9)", 1, "1 + t^0.1"),
  "start like t^1.5, with a delay": scalar(
    [0, 3],
    "y' = 1.5*sqrt(t) - y(t - 1) + max(t - 1, 0)^1.5",
    0,
    "t^1.5",
    past("0"),
  ),
  "start like t^20": scalar([0, 1], "y' = 20*t^19", 0, "t^20"),
  "flat start": scalar([0, 1], "y' = exp(-1/t)/t^2", 0, "exp(-1/t)"),
  "Lane-Emden": scalar([0, 10], "y'' + 2/t*y' + y^5 = 0", 1, "1/sqrt(1 + t^2/3)", {
    conditions: ["y(0) = 1", "y'(0) = 0"],
  }),
  "decay to 1e-44 and return": scalar([0, 2], "y' = 200*(t - 1)*y", 1, "exp(100*t*(t - 2))"),
  "growth to 1e130": scalar([0, 300], "y' = y", 1, "exp(t)"),
  "close to a pole": scalar([0, 1.57], "y' = 1 + y^2", 0, "tan(t)"),
  "component that is all rounding": system(
    [0, 5],
    ["u' = -u", "v' = sin(t)^2 + cos(t)^2 - 1"],
    ["u(0) = 1", "v(0) = 0"],
    { u: "exp(-t)", v: "0" },
  ),
  "nothing happens": scalar([0, 5], "y' = -y(t/2)", 0, "0"),
  "far from the origin": scalar(
    [1e4, 10010],
    "y' = -y(t - 1) + sin(t - 1) + cos(t)",
    "sin(1e4)",
    "sin(t)",
    past("sin(t)"),
  ),
  nanoseconds: scalar([0, 3e-9], "y' = -1e9*y(t - 1e-9)", 1, steps("-1e9", 1e-9, 4), past("1")),
  "500 periods": scalar([0, 3142], "y'' = -y", 0, "sin(t)", { conditions: ["y(0) = 0", "y'(0) = 1"] }),
};

export const memory = {
  "whole past": scalar([0, 20], "y' = -integral(y(s), s, 0, t)", 1, "cos(t)"),
  "nonlinear, second kind": scalar(
    [0, 2],
    "y = exp(-t) - t*exp(-2*t) + integral(exp(2*(s - t))*y(s)^2, s, 0, t)",
    undefined,
    "exp(-t)",
  ),
  "window reaching into the history": scalar(
    [0, 8],
    "y' = -integral(y(s), s, t - 1, t) + cos(t - 1)",
    0,
    "sin(t)",
    past("sin(t)"),
  ),
  "window over the lag": scalar(
    [0, 8],
    "y' = -integral(y(t - s), s, 1, 2) + cos(t - 2) - cos(t - 1) + cos(t)",
    0,
    "sin(t)",
    past("sin(t)"),
  ),
  "window over a jump": scalar(
    [0, 1],
    "y' = integral(y(s), s, t - 2, t - 1)",
    0,
    "max(t - 0.5, 0)^2/2",
    past("t < -0.5 ? 0 : 1"),
  ),
  "state-dependent window": scalar(
    [0, 5],
    "y' = cos(t) - integral(y(s), s, t - 1 - y(t)^2, t) + cos(t - 1 - sin(t)^2) - cos(t)",
    0,
    "sin(t)",
    past("sin(t)"),
  ),
  "sharp kernel": scalar(
    [0, 2],
    "y' = -1e4*integral(exp(-1e4*(t - s))*y(s), s, 0, t) + (exp(-t) - 1e4*exp(-1e4*t))/9999",
    1,
    "exp(-t)",
  ),
  "kernel with a narrow peak": scalar(
    [0, 3],
    "y' = cos(t) + sin(t - 1.3)*exp(-2.5e-7) - integral(1e3/sqrt(pi)*exp(-1e6*(s - 1.3)^2)*y(t - s), s, 0, 3)",
    0,
    "sin(t)",
    past("sin(t)"),
  ),
  "kernel with a jump": scalar(
    [0, 4],
    "y' = -integral(t - s < 1 ? y(s) : 0, s, 0, t) + cos(max(t - 1, 0))",
    0,
    "sin(t)",
  ),
  "integral of the slope": scalar([0, 3], "y' = 1 + integral(y'(s), s, 0, t)", 0, "exp(t) - 1"),
  "double integral": scalar([0, 2], "y' = 1 + integral(integral(y(r), r, 0, s), s, 0, t) - t^3/6", 0, "t"),
};
