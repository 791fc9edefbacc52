/** The life of a worker process: one pool of workers per activity, started and stopped together. */
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Schema from "effect/Schema"
import type * as Scope from "effect/Scope"
import type * as Stream from "effect/Stream"
import type * as Activity from "./Activity.ts"
import { ActivityClient } from "./ActivityClient.ts"
import type { ActivityEvent } from "./ActivityEvent.ts"
import type { Pool } from "./ActivityPoolManager.ts"
import { consumerFields, consumerSettings } from "./ConsumerSettings.ts"
import type { DurationInput } from "./DurationInput.ts"
import type { ConsumerFailedError, InvalidOptionsError, UnknownActivityError } from "./Errors.ts"
import { makeConsumer } from "./internal/consumer.ts"
import { announce } from "./internal/lifecycle.ts"
import * as Options from "./Options.ts"
import type { ConsumerStatus } from "./Status.ts"

/** How a consumer stops. */
export interface ShutdownOptions {
  /**
   * `"interrupt"`, the default, aborts open polls, to which the service may still give a task that nobody runs.
   * `"drain"` lets them end, which loses nothing but can take a minute.
   */
  readonly polls?: "interrupt" | "drain" | undefined
  /** When running tasks fail with `WorkerShutdownError`. Default 25 seconds, or 110 with `"drain"`. */
  readonly timeout?: DurationInput | undefined
}

/** The options of a consumer of the activities `A`. */
export interface ConsumerOptions<A = Activity.Activity> {
  readonly activities: ReadonlyArray<A>
  /** The start of each worker's name, which the execution's history shows. Default: the host and the process id. */
  readonly workerName?: string | undefined
  readonly shutdown?: ShutdownOptions | undefined
}

/** A consumer. `start` and `stop` are idempotent and safe to race, and a stopped consumer can start again. */
export interface Consumer {
  /** Done once every worker runs. */
  readonly start: Effect.Effect<void>
  /** Done once running tasks have finished and their answers are delivered. Interrupting it only ends the wait. */
  readonly stop: Effect.Effect<void>
  /** Waits until the consumer has stopped, and fails if it stopped by itself. */
  readonly await: Effect.Effect<void, ConsumerFailedError>
  readonly status: Effect.Effect<ConsumerStatus>
  /** The events from the moment that the stream is run. It ends when the consumer's scope closes. */
  readonly events: Stream.Stream<ActivityEvent>
  /** Like `events`, but subscribes now: do this before `start` to miss nothing. */
  readonly subscribe: Effect.Effect<Stream.Stream<ActivityEvent>, never, Scope.Scope>
  readonly pool: (arnOrName: string) => Effect.Effect<Pool, UnknownActivityError>
}

const LayerOptions = Schema.Struct({ ...consumerFields, autoStart: Schema.optional(Options.flag) })

/** The consumer as a service, and the three ways to get one. */
export class ActivityConsumer extends Context.Service<ActivityConsumer, Consumer>()("effect-sfn/ActivityConsumer") {
  /** Builds the pools without starting them. Closing the scope stops the consumer gracefully. */
  static make<A extends Activity.Activity<unknown>>(
    options: ConsumerOptions<A>
  ): Effect.Effect<Consumer, InvalidOptionsError, ActivityClient | Activity.Services<A> | Scope.Scope> {
    return Effect.gen(function* () {
      const settings = yield* Options.checked(() => consumerSettings(options))
      const {
        bus: _bus,
        isLive: _isLive,
        stopNow: _stopNow,
        ...consumer
      } = yield* makeConsumer(settings, Effect.as(announce(settings), yield* ActivityClient))
      return consumer
    })
  }

  /** Starts on acquire, unless `autoStart` is false, and stops on release. A later failure shows in `await`. */
  static layer<A extends Activity.Activity<unknown>>(
    options: ConsumerOptions<A> & { readonly autoStart?: boolean | undefined }
  ): Layer.Layer<ActivityConsumer, InvalidOptionsError, ActivityClient | Activity.Services<A>> {
    const acquire = Effect.gen(function* () {
      const { autoStart, ...consumerOptions } = yield* Options.checked(() =>
        Options.read(LayerOptions, options, "the consumer")
      )
      const consumer = yield* ActivityConsumer.make(consumerOptions as ConsumerOptions<A>)
      if (autoStart !== false) yield* consumer.start
      return consumer
    })
    return Layer.effect(ActivityConsumer, acquire)
  }

  /** Runs until it is interrupted, then stops gracefully. Fails if the consumer does. */
  static run<A extends Activity.Activity<unknown>>(
    options: ConsumerOptions<A>
  ): Effect.Effect<void, InvalidOptionsError | ConsumerFailedError, ActivityClient | Activity.Services<A>> {
    return Effect.scoped(
      Effect.flatMap(ActivityConsumer.make(options), (consumer) => Effect.andThen(consumer.start, consumer.await))
    ) as Effect.Effect<void, InvalidOptionsError | ConsumerFailedError, ActivityClient | Activity.Services<A>>
  }
}
