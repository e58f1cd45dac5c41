/** The Taylor coefficients of (1/Gamma(1 + x) - 1) / x, highest first. */
const taylor = [
  5.100370287454476e-13, -3.696805618642206e-12, 7.782263439905071e-12, 1.0434267116911005e-10, -1.18127457048702e-9,
  5.002007644469223e-9, 6.116095104481416e-9, -2.056338416977607e-7, 1.133027231981696e-6, -1.2504934821426706e-6,
  -2.013485478078824e-5, 0.0001280502823881162, -0.00021524167411495098, -0.0011651675918590652, 0.0072189432466631,
  -0.009621971527876973, -0.04219773455554433, 0.16653861138229148, -0.04200263503409524, -0.6558780715202539,
  0.5772156649015329,
];

/** B_2k / (2k (2k - 1)), highest first. */
const stirling = [-3617 / 122400, 1 / 156, -691 / 360360, 1 / 1188, -1 / 1680, 1 / 1260, -1 / 360, 1 / 12];
const stirlingFrom = 10;
const rootTwoPi = 2.5066282746310007;

/** 0! to 170!, each rounded once. */
const factorials = [1];
for (let n = 1n, product = 1n; n <= 170n; product *= ++n) factorials.push(Number(product));

function horner(coefficients: readonly number[], x: number): number {
  let sum = 0;
  for (let i = 0; i < coefficients.length; i++) sum = sum * x + coefficients[i];
  return sum;
}

/** 1/Gamma(1 + x) - 1 for |x| <= 1/2. */
function excess(x: number): number {
  return x * horner(taylor, x);
}

/** log Gamma(x) less Stirling's (x - 1/2) log x - x + log sqrt(2 pi). */
function stirlingRemainder(x: number): number {
  return horner(stirling, 1 / (x * x)) / x;
}

/** sin(pi x), reduced exactly, so that it keeps its relative accuracy near whole numbers. */
export function sinPi(x: number): number {
  const whole = Math.round(x);
  const sine = Math.sin(Math.PI * (x - whole));
  return whole % 2 === 0 ? sine : -sine;
}

/** factor * Gamma(x) for x >= 10, with the power taken in halves so that nothing overflows before the result. */
function scaledGamma(factor: number, x: number): number {
  if (x > 200) return factor * Infinity;
  const root = x ** (x / 2 - 0.25);
  return factor * rootTwoPi * Math.exp(stirlingRemainder(x)) * (root * Math.exp(-x)) * root;
}

/** Gamma(x) to a few units in the last place; NaN at its poles. */
export function gamma(x: number): number {
  const whole = Math.round(x);
  if (x === whole) return x <= 0 ? Number.NaN : x > factorials.length ? Infinity : factorials[x - 1];
  if (x >= stirlingFrom) return scaledGamma(1, x);
  if (x <= -stirlingFrom) return 1 / reciprocalGamma(x);
  const fraction = x - whole;
  let product = 1;
  for (let i = 1; i < whole; i++) product *= fraction + i;
  for (let i = whole; i <= 0; i++) product *= fraction + i;
  return whole > 0 ? product / (1 + excess(fraction)) : 1 / (product * (1 + excess(fraction)));
}

/** 1/Gamma(x), which is entire: zero at 0, -1, -2, ... */
export function reciprocalGamma(x: number): number {
  if (x <= 0 && Number.isInteger(x)) return 0;
  if (x <= -stirlingFrom) return scaledGamma((-x * sinPi(x)) / Math.PI, -x);
  return Math.abs(x) < 0.5 ? x * (1 + excess(x)) : 1 / gamma(x);
}

/** log |Gamma(x)|; infinite at the poles. Near its zeros on the negative axis the accuracy is absolute. */
export function logGamma(x: number): number {
  if (x === Infinity) return x;
  if (x >= stirlingFrom) return (x - 0.5) * (Math.log(x) - 1) + (Math.log(rootTwoPi) - 0.5) + stirlingRemainder(x);
  if (x <= -stirlingFrom) return Math.log(Math.PI / Math.abs(x * sinPi(x))) - logGamma(-x);
  if (x < 0.5) return -Math.log(Math.abs(reciprocalGamma(x)));
  const whole = Math.round(x);
  const fraction = x - whole;
  let sum = 0;
  for (let i = 1; i < whole; i++) sum += Math.log1p(fraction + (i - 1));
  return sum - Math.log1p(excess(fraction));
}
