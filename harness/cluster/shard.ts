/** One part of a run, for a CI matrix or a job array. */
import { InputError } from "../../problems/input-error.ts";
import { taskFingerprint } from "../fingerprint.ts";
import { hashOf } from "../hash.ts";
import type { Shard } from "../results.ts";
import type { Task } from "../task.ts";

/** Reads "I/N". Whole problems are dealt out where there are enough, so that one machine times all that a chart compares. */
export function shardOf(tasks: readonly Task[], text: string): Shard {
  const [index, count] = /^\s*(\d+)\s*\/\s*(\d+)\s*$/.exec(text)?.slice(1).map(Number) ?? [];
  if (!(index >= 1 && index <= count && count <= 10_000)) {
    throw new InputError(`shard: "${text}" is not I/N with I from 1 to N, as in 2/4.`);
  }
  const settings = new Map([...new Set(tasks.map(({ setting }) => setting.key))].map((key, i) => [key, i]));
  const unitOf = (position: number): number =>
    settings.size >= count ? Number(settings.get(tasks[position].setting.key)) : position;
  return {
    index,
    count,
    plan: hashOf(tasks.map((task) => taskFingerprint(task, false))),
    positions: [...tasks.keys()].filter((position) => unitOf(position) % count === index - 1),
  };
}

/** All tasks of the problems whose first task is in the shard. So just one shard compares each problem with the literature. */
export function tasksOfLedProblems(tasks: readonly Task[], { positions }: Shard): Task[] {
  const problemOf = ({ setting }: Task): string => setting.problem.definition.id;
  const firstTask = new Map(tasks.toReversed().map((task) => [problemOf(task), task]));
  const own = new Set(positions.map((position) => tasks[position]));
  return tasks.filter((task) => own.has(firstTask.get(problemOf(task)) ?? task));
}
