/** Text that Markdown shows as it is, on one line and inside a table cell too. */
export function markdownText(text: string): string {
  return text.replace(/\s+/g, " ").replace(/[\\`*_[\]|~$#&<>!]/g, "\\$&");
}
