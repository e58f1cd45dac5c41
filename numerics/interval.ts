export type Interval<T> = readonly [T, T];
