import { accessSync, constants, statSync } from "node:fs"
import { basename, delimiter, resolve } from "node:path"
import type { CommandSettings } from "./runProcess.ts"

const succeeds = (check: () => unknown): boolean => {
  try {
    return check() !== false
  } catch {
    return false
  }
}

/** Looks for the program as `spawn` will, and says why it could not start. */
export const programProblem = ({
  command,
  cwd = ".",
  env
}: CommandSettings): { readonly option: "command" | "cwd"; readonly why: string } | undefined => {
  if (!succeeds(() => statSync(cwd).isDirectory())) return { option: "cwd", why: `${cwd} is not a directory` }
  const isPath = basename(command) !== command
  const folders = isPath ? ["."] : ({ ...process.env, ...env }["PATH"] ?? process.env["PATH"] ?? "").split(delimiter)
  const endings = process.platform === "win32" ? ["", ".exe", ".com"] : [""]
  const files = folders
    .flatMap((folder) => endings.map((ending) => resolve(cwd, folder, command + ending)))
    .filter((path) => succeeds(() => statSync(path).isFile()))
  if (files.some((path) => succeeds(() => accessSync(path, constants.X_OK)))) return undefined

  if (files.length > 0) return { option: "command", why: `${files[0]} is not executable` }
  const hint = /\s/.test(command) ? ". No shell splits it: give the program and each argument apart" : ""
  return { option: "command", why: `the program "${command}" was not found${isPath ? "" : " on PATH"}${hint}` }
}
