/** The computation broke down: a singular matrix, a Newton iteration that failed, a blow-up. The case is `diverged`. */
export class Diverged extends Error {
  override readonly name = "Diverged";
}

/** The method does not apply, for a reason that only shows while solving. The case is `unsupported`. */
export class Unsupported extends Error {
  override readonly name = "Unsupported";
}
