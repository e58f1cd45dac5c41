import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { InputError } from "../input-error.ts";

/** Bytes 0x80 to 0x9f, where Windows-1252 differs from Latin-1. Node's own decoder takes it for Latin-1. */
const windows1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Without a byte-order mark, UTF-16 shows in the zero byte of the first character, which in JSON is ASCII. */
function decode(bytes: Buffer, path: string): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0) return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder("utf-16be").decode(bytes);
  const text = bytes.toString("utf8");
  if (isUtf8(bytes)) return text;
  if ((text.match(/[\x80-\ufffc]/g)?.length ?? 0) >= (text.match(/\ufffd/g)?.length ?? 0)) {
    const place = lineAndColumn(text, text.indexOf("\ufffd"));
    throw new InputError(`${path}:${place}: this character is not UTF-8, as others in the file are. Save it as UTF-8.`);
  }
  return bytes.toString("latin1").replace(/[\x80-\x9f]/g, (character) => windows1252[character.charCodeAt(0) - 0x80]);
}

function readBytes(path: string, maxBytes: number): Buffer {
  const tooLarge = `${path}: the file is larger than the limit of ${maxBytes / 2 ** 20} MB.`;
  try {
    const status = statSync(path);
    if (status.isDirectory()) throw new InputError(`${path}: this is a folder, not a file.`);
    if (!status.isFile() && !status.isFIFO()) throw new InputError(`${path}: this is not a regular file.`);
    const bytes = status.size > maxBytes ? undefined : readFileSync(path);
    if (!bytes || bytes.length > maxBytes) throw new InputError(tooLarge);
    return bytes;
  } catch (error) {
    if (!(error instanceof Error && "code" in error)) throw error;
    const isMissing = error.code === "ENOENT" || error.code === "ENOTDIR";
    throw new InputError(
      `${path}: ${isMissing ? "there is no such file" : `the file cannot be read (${error.code})`}.`,
    );
  }
}

/** The text of a file in UTF-8, UTF-16 or Windows-1252, without its byte-order mark. */
export function readTextFile(path: string, maxBytes: number): string {
  const text = decode(readBytes(path, maxBytes), path).replace(/^\ufeff+/, "");
  if (!/\S/.test(text)) throw new InputError(`${path}: the file is empty.`);
  return text;
}

/** "line:column", both from 1. */
export function lineAndColumn(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return `${lines.length}:${lines[lines.length - 1].length + 1}`;
}
