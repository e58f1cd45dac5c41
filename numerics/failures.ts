/** The computation broke down: a singular matrix, a Newton iteration that failed, a blow-up. The case is `diverged`. */
export class Diverged extends Error {
  override readonly name = "Diverged";
}

/** In the message of a `Diverged` that says nothing against the problem: another method may well solve it. */
export const OUT_OF_WORK = "the work limit is reached";

/** The method does not apply, for a reason that only shows while solving. The case is `unsupported`. */
export class Unsupported extends Error {
  override readonly name = "Unsupported";
}

/** For `supports`, from a function that gives a problem's form or the reason why it has none. */
export function takesForm(form: object | string): true | string {
  return typeof form === "string" ? form : true;
}

/** The same for `solve`. */
export function requireForm<Form extends object>(form: Form | string): Form {
  if (typeof form === "string") throw new Unsupported(form);
  return form;
}
