/** Finds what a worker has started in process groups of its own, as `effect-sfn exec` does. A crash would leave those running. */
import { execFileSync } from "node:child_process"
import { readdirSync, readFileSync } from "node:fs"

type Row = readonly [pid: number, parent: number, group: number]

const orNone = (read: () => Array<Row>): Array<Row> => {
  try {
    return read()
  } catch {
    return []
  }
}

// A small container has /proc and no ps, and macOS has the reverse.
const fromProc = (): Array<Row> =>
  readdirSync("/proc")
    .filter((name) => /^\d+$/.test(name))
    .flatMap((pid) =>
      orNone(() => {
        const stat = readFileSync(`/proc/${pid}/stat`, "utf8")
        const [, parent, group] = stat.slice(stat.lastIndexOf(")") + 2).split(" ")
        return [[Number(pid), Number(parent), Number(group)]]
      })
    )

const fromPs = (): Array<Row> =>
  Array.from(
    execFileSync("ps", ["-A", "-o", "pid=,ppid=,pgid="], { encoding: "utf8" }).matchAll(/(\d+) +(\d+) +(\d+)/g),
    ([, pid, parent, group]) => [Number(pid), Number(parent), Number(group)]
  )

/** The group that `leader` leads, and the groups of everything that descends from its members. */
export const groupsUnder = (leader: number): ReadonlySet<number> => {
  const rows = orNone(process.platform === "linux" ? fromProc : fromPs)
  const family = new Set(rows.filter(([, , group]) => group === leader))
  for (const [pid] of family) for (const row of rows) if (row[1] === pid) family.add(row)
  return new Set([leader, ...Array.from(family, ([, , group]) => group)])
}
