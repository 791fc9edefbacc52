/** A regular expression that gives up, since some patterns take longer than a lifetime on a short text. */
import { type Context, createContext, Script } from "node:vm"

export const maxExpressionMillis = 2000

// Only `vm` can stop a match that is under way. The script is this fixed text: nothing from a definition is run.
let watched: { readonly script: Script; readonly context: Context } | undefined

export class BoundedRegExp extends RegExp {
  override exec(text: string): RegExpExecArray | null {
    const { context, script } = (watched ??= { script: new Script("match()"), context: createContext() })
    context["match"] = () => super.exec(text)
    try {
      return script.runInContext(context, { timeout: maxExpressionMillis })
    } catch (cause) {
      throw new Error(`the regular expression /${this.source}/ ran for over ${maxExpressionMillis} ms`, { cause })
    } finally {
      context["match"] = undefined
    }
  }
}
