/** A thread that runs the command and passes lines to and fro, so that the solver's thread can wait for them in a plain call. */
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { workerData } from "node:worker_threads";
import type { RelayData, RelayMessage } from "./conversation.ts";

const { command, folder, port, arrivals }: RelayData = workerData;

function pass(message: RelayMessage): void {
  port.postMessage(message);
  Atomics.add(arrivals, 0, 1);
  Atomics.notify(arrivals, 0);
}

const child = spawn(command[0], command.slice(1), { cwd: folder });
let lastComplaint = "";

createInterface(child.stdout).on("line", (line) =>
  pass({ type: line.trimStart().startsWith("{") ? "answer" : "printed", line }),
);
createInterface(child.stderr).on("line", (line) => {
  lastComplaint = line.trim() || lastComplaint;
  pass({ type: "printed", line });
});
// A failed write shows as the command's end.
child.stdin.on("error", () => {});
child.on("error", (error) => pass({ type: "ended", line: `could not be started (${error.message})` }));
child.on("close", (code, signal) => {
  pass({ type: "ended", line: `ended with ${signal ?? `exit code ${code}`}${lastComplaint && `: ${lastComplaint}`}` });
});
port.on("message", (line: string) => child.stdin.write(`${line}\n`));
