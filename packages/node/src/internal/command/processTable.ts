/** Tells the living from zombies, which a signal cannot: a zombie takes one like any process. Only Linux says. */
import { readdirSync, readFileSync } from "node:fs"

export interface ProcessEntry {
  readonly pid: number
  readonly parent: number
  readonly group: number
  readonly isZombie: boolean
}

export const readProcess = (pid: number): ProcessEntry | undefined => {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, "latin1")
    // The fields follow the program's name, which may hold anything.
    const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ")
    const [state, parent, group] = fields
    // A process also shows as a zombie when only its first thread has ended.
    const threads = Number(fields[17])
    return { pid, parent: Number(parent), group: Number(group), isZombie: state === "Z" && threads <= 1 }
  } catch {
    return undefined
  }
}

/** Empty where the system does not say. */
export const membersOf = (group: number): ReadonlyArray<ProcessEntry> => {
  try {
    return readdirSync("/proc")
      .filter((name) => /^\d+$/.test(name))
      .flatMap((name) => readProcess(Number(name)) ?? [])
      .filter((entry) => entry.group === group)
  } catch {
    return []
  }
}
