/** Plain text made safe for HTML and SVG. */

const entities: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Control characters, as in a coloured error message, are not allowed in XML and become spaces. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"]|[^\P{Cc}\n]/gu, (character) => entities[character] ?? " ");
}

/** ` name="value"` for each value that is there. */
export function attributes(values: Readonly<Record<string, string | number | false | undefined>>): string {
  let written = "";
  for (const name in values) {
    const value = values[name];
    if (value !== undefined && value !== false && value !== "") written += ` ${name}="${escapeMarkup(String(value))}"`;
  }
  return written;
}
