/** How the cost of a Map grows with its items. An inline one is kept within the limit on history. */
import type { MapExecution, Mode } from "./processes/mapExecution.ts"
import { spawn } from "./remote.ts"

const tenfold = async (mode: Mode, items: number): Promise<Record<string, number>> => {
  await using child = await spawn<MapExecution>("mapExecution")
  await child.call("micros", mode, items, 10)
  // Ten small ones are averaged, so that both sizes meet about as many garbage collections.
  const [small, large] = [await child.call("micros", mode, items, 10), await child.call("micros", mode, items * 10, 1)]
  // The first reading is low by whatever the large execution has left to be freed.
  await child.call("heap", mode, items)
  const [smallHeap, largeHeap] = [await child.call("heap", mode, items), await child.call("heap", mode, items * 10)]
  const what = `${(items * 10).toLocaleString("en")} items over ${items.toLocaleString("en")}, ${mode.toLowerCase()} Map (×)`
  return { [`CPU for ${what}`]: large / small, [`Heap for ${what}`]: largeHeap / smallHeap }
}

export const map = {
  contenders: ["effect"],
  run: async (): Promise<Record<string, number>> => ({
    ...(await tenfold("INLINE", 250)),
    ...(await tenfold("DISTRIBUTED", 1000))
  })
}
