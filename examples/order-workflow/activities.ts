/** The worker's side: three activities, and a service that one of them needs. */
import { Context, Effect, Layer, Schema } from "effect"
import { Activity } from "effect-sfn"

const arn = (name: string): string => `arn:aws:states:eu-west-1:123456789012:activity:${name}`

const Order = Schema.Struct({ orderId: Schema.String, card: Schema.String })

// An error's tag is the name that Retry and Catch match.
class GatewayBusy extends Schema.TaggedError<GatewayBusy>()("GatewayBusy", {}) {}
class CardDeclined extends Schema.TaggedError<CardDeclined>()("CardDeclined", { reason: Schema.String }) {}

export class Payments extends Context.Service<
  Payments,
  { readonly charge: (order: typeof Order.Type) => Effect.Effect<string, GatewayBusy | CardDeclined> }
>()("Payments") {
  /** A pretend gateway, in which the card's name decides what happens. */
  static readonly layer: Layer.Layer<Payments> = Layer.sync(Payments, () => {
    let isBusy = true
    return {
      charge: Effect.fnUntraced(function* ({ card, orderId }) {
        yield* Effect.sleep(card === "slow" ? "1 second" : "100 millis")
        if (card === "expired") return yield* new CardDeclined({ reason: "expired" })
        if (card === "unlucky" && isBusy) {
          isBusy = false
          return yield* new GatewayBusy()
        }
        return `receipt-${orderId}`
      })
    }
  })
}

export const Reserve: Activity.Activity = Activity.make({
  arn: arn("reserve"),
  input: Order,
  handler: ({ input }) => Effect.succeed({ shelf: `shelf-${input.orderId}` })
})

export const Charge: Activity.Activity<Payments> = Activity.make({
  arn: arn("charge"),
  input: Order,
  output: Schema.Struct({ receipt: Schema.String }),
  error: CardDeclined,
  workers: 5,
  handler: Effect.fn(function* ({ input }) {
    const payments = yield* Payments
    return { receipt: yield* payments.charge(input) }
  })
})

export const Release: Activity.Activity = Activity.make({
  arn: arn("release"),
  input: Schema.Struct({ reservation: Schema.Struct({ shelf: Schema.String }) }),
  handler: ({ input }) => Effect.succeed({ released: input.reservation.shelf })
})
