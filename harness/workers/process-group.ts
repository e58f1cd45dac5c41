export const hasProcessGroups = process.platform !== "win32";

/** Kills a worker and, where the system has process groups, all that it has started. */
export function killGroup(leader: number): void {
  try {
    process.kill(hasProcessGroups ? -leader : leader, "SIGKILL");
  } catch {
    // They have all ended already.
  }
}
