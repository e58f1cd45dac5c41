/** A case ended in error, timeout or a crash; a solve was not ok; a regression. */
export const FAILED = 1;
export const BAD_INPUT = 2;
