/** Makes a thread's heap limit hold, though V8 prefers the process's `--max-old-space-size` to it. */
import { setFlagsFromString } from "node:v8"

const flag = "--max-old-space-size"

let starting = 0

/** The last one wins, and the command line comes after `NODE_OPTIONS`. */
const flaggedMb = (): string | undefined =>
  [...(process.env["NODE_OPTIONS"] ?? "").split(" "), ...process.execArgv]
    .map((option) => /^"?--max[-_]old[-_]space[-_]size=(\d+)/.exec(option)?.[1])
    .findLast((megabytes) => megabytes !== undefined)

/**
 * V8 reads the flag once for each heap, as it makes it. Lifted while a thread starts, it changes no heap that exists.
 * Gives the function that puts it back, which may be called more than once.
 */
export const liftHeapFlag = (): (() => void) => {
  const megabytes = flaggedMb()
  let isLifted = megabytes !== undefined
  if (isLifted && starting++ === 0) setFlagsFromString(`${flag}=0`)
  return () => {
    if (isLifted && --starting === 0) setFlagsFromString(`${flag}=${megabytes}`)
    isLifted = false
  }
}

/** The heap's limit includes the young generation, which takes up to 192 MB by default. */
export const exceeds = (heapLimit: number, maxHeapMb: number): boolean => heapLimit > (maxHeapMb + 256) * 1_048_576
