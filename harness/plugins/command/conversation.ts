/** A command that stays alive and answers each line of JSON with one. */
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { packagePath } from "../../../problems/package-path.ts";
import { ContractBreach } from "../../kinds/kind.ts";

export interface RelayData {
  readonly command: readonly string[];
  readonly folder: string | undefined;
  readonly port: MessagePort;
  /** Counts the messages on the port, for the other thread to wait on. */
  readonly arrivals: Int32Array;
}

export interface RelayMessage {
  readonly type: "answer" | "printed" | "ended";
  readonly line: string;
}

export class Conversation {
  readonly #name: string;
  readonly #port: MessagePort;
  readonly #relay: Worker;
  readonly #arrivals = new Int32Array(new SharedArrayBuffer(4));
  isOver = false;

  constructor(command: readonly string[], folder: string | undefined) {
    const { port1, port2 } = new MessageChannel();
    const workerData: RelayData = { command, folder, port: port2, arrivals: this.#arrivals };
    this.#name = command.join(" ");
    this.#port = port1;
    this.#relay = new Worker(packagePath("dist/harness/plugins/command/relay.js"), {
      workerData,
      transferList: [port2],
    });
    this.#relay.unref();
  }

  ask(request: string): Record<string, unknown> {
    this.#port.postMessage(request);
    for (;;) {
      const { type, line } = this.#receive();
      if (type === "printed") console.log(line);
      if (type === "answer") return this.#parse(line);
      if (type === "ended") {
        this.isOver = true;
        void this.#relay.terminate();
        throw new ContractBreach(`the command "${this.#name}" ${line}`);
      }
    }
  }

  /** Blocks. If the command never answers, the harness stops this whole process from outside. */
  #receive(): RelayMessage {
    for (;;) {
      const seen = Atomics.load(this.#arrivals, 0);
      const received = receiveMessageOnPort(this.#port);
      if (received) return received.message;
      Atomics.wait(this.#arrivals, 0, seen);
    }
  }

  #parse(line: string): Record<string, unknown> {
    try {
      // Python and Julia write NaN and Infinity, which are not JSON.
      return JSON.parse(
        line.replace(/"(?:[^"\\]|\\.)*"|-?\b(?:NaN|Infinity|Inf)\b/g, (token) =>
          token.startsWith('"') ? token : "null",
        ),
      );
    } catch {
      // Its real answer may still come, and would be taken for that of the next request.
      this.isOver = true;
      throw new ContractBreach(
        `the command "${this.#name}" answered with a line that is not JSON: ${line.slice(0, 200)}`,
      );
    }
  }
}
