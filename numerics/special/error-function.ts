const rootPi = 1.772453850905516;

/** erf(x) = 2/sqrt(pi) sum_k (-1)^k x^(2k+1) / (k! (2k + 1)), for |x| <= 1. */
function series(x: number): number {
  const square = x * x;
  let sum = 0;
  for (let k = 19; k > 0; k--) sum = (-square / k) * (1 / (2 * k + 1) + sum);
  return (2 / rootPi) * (x + x * sum);
}

/** exp(-x^2), with x split so that the rounding of the square is not magnified. */
function gaussian(x: number): number {
  const head = Math.fround(x);
  return Math.exp(-head * head) * Math.exp((head - x) * (head + x));
}

/** erfc(x) for x >= 1 by the even part of Laplace's continued fraction, summed from its far end. */
function tail(x: number): number {
  if (x > 28) return 0;
  const square = x * x;
  let fraction = 0;
  for (let k = Math.ceil(8 + 110 / square); k > 0; k--) fraction = (k * (k - 0.5)) / (square + 2 * k + 0.5 - fraction);
  return (x / rootPi / (square + 0.5 - fraction)) * gaussian(x);
}

export function erf(x: number): number {
  return Math.abs(x) <= 1 ? series(x) : Math.sign(x) * (1 - tail(Math.abs(x)));
}

/** 1 - erf(x), with relative accuracy down to underflow. */
export function erfc(x: number): number {
  return x >= 1 ? tail(x) : 1 - erf(x);
}
