/** Plain text made safe for LaTeX. The result is ASCII, and needs no package. */

const GREEK =
  "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon varphi chi psi omega";
const CAPITALS =
  "A B \\Gamma \\Delta E Z H \\Theta I K \\Lambda M N \\Xi O \\Pi P \\Sigma \\Sigma T \\Upsilon \\Phi X \\Psi \\Omega";

const inMaths: Readonly<Record<string, string>> = {
  ...Object.fromEntries(
    GREEK.split(" ").map((name, i) => [String.fromCharCode(0x3b1 + i), name === "o" ? name : `\\${name}`]),
  ),
  ...Object.fromEntries(CAPITALS.split(" ").map((name, i) => [String.fromCharCode(0x391 + i), name])),
  ...Object.fromEntries([..."⁰¹²³⁴⁵⁶⁷⁸⁹"].map((digit, i) => [digit, `^${i}`])),
  ...Object.fromEntries([..."₀₁₂₃₄₅₆₇₈₉"].map((digit, i) => [digit, `_${i}`])),
  ...Object.fromEntries(
    "< <,> >,| |,µ \\mu,− -,⁻ ^-,× \\times,· \\cdot,± \\pm,≤ \\le,≥ \\ge,≠ \\ne,≈ \\approx,∞ \\infty,→ \\to,° ^\\circ,′ ',√ \\surd,∫ \\int,∂ \\partial,∈ \\in"
      .split(",")
      .map((pair) => pair.split(" ")),
  ),
};

const inText: Readonly<Record<string, string>> = {
  ...Object.fromEntries([..."_%&#{}$"].map((character) => [character, `\\${character}`])),
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  // After \\ or \midrule, these would be read as part of the command.
  "[": "{[}",
  "]": "{]}",
  "*": "{*}",
  '"': "''",
  "`": "{`}",
  "–": "--",
  "—": "---",
  "‘": "{`}",
  "’": "'",
  "“": "``",
  "”": "''",
  "…": "\\dots{}",
  "†": "\\dag{}",
  "§": "\\S{}",
  ß: "\\ss{}",
  ı: "\\i{}",
  ø: "\\o{}",
  Ø: "\\O{}",
  ł: "\\l{}",
  Ł: "\\L{}",
  æ: "\\ae{}",
  Æ: "\\AE{}",
  œ: "\\oe{}",
};

/** By combining character. */
const accents: Readonly<Record<number, string>> = {
  768: "`",
  769: "'",
  770: "^",
  771: "~",
  772: "=",
  774: "u",
  775: ".",
  776: '"',
  778: "r",
  779: "H",
  780: "v",
  803: "d",
  807: "c",
};

function escapeCharacter(character: string): string {
  if (character in inText) return inText[character];
  if (character in inMaths) return `$${inMaths[character]}$`;
  if (/[\s\p{Cc}]/u.test(character)) return " ";
  const [base, ...marks] = character.normalize("NFD");
  const commands = marks.map((mark) => accents[mark.charCodeAt(0)]);
  if (/[a-z]/i.test(base) && commands.every(Boolean))
    return commands.reduce((letter, command) => `\\${command}{${letter}}`, base);
  return `{[}U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}{]}`;
}

/** A character that LaTeX has no command for is named by its code point. */
export function escapeLatex(text: string): string {
  return text
    .normalize("NFC")
    .replace(/-(?=-)/g, "-\0")
    .replace(/[^ -~]|[_%&#{}$\\~^[\]*"`<>|]/gu, (character) =>
      character === "\0" ? "{}" : escapeCharacter(character),
    );
}

/** A label or a citation key, in which nothing can be escaped. */
export const latexKey = (key: string): string => key.replace(/[^\w:./-]+/g, "-");
