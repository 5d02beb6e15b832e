import { type ErrorKind, InterlumeError, messageOf } from '../data/errors.ts';

// Calls from one thread to another, and events back.

type Call = { readonly id: number; readonly method: string; readonly args: readonly unknown[] };
type Answer =
  | { readonly id: number; readonly result: unknown }
  | { readonly id: number; readonly fault: string; readonly kind?: ErrorKind }
  | { readonly event: unknown };

export type Remote<Service> = {
  [Name in keyof Service]: Service[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

const moved = new WeakMap<object, Transferable[]>();

/** Marks buffers within a result or an event as given away, so that they are not copied. */
export function moving<Value extends object>(value: Value, ...buffers: ArrayBufferLike[]): Value {
  moved.set(value, buffers as ArrayBuffer[]);
  return value;
}

function post(answer: Answer, value?: unknown): void {
  self.postMessage(answer, { transfer: moved.get(value as object) });
}

/** In a worker: tells the thread that started it. */
export function emit(event: object): void {
  post({ event }, event);
}

/** In a worker: answers calls with the service's methods. */
export function expose(service: object): void {
  self.onmessage = async ({ data: { id, method, args } }: MessageEvent<Call>) => {
    try {
      const result = await Reflect.apply(Reflect.get(service, method), service, args);
      post({ id, result }, result);
    } catch (error) {
      post({ id, fault: messageOf(error), kind: error instanceof InterlumeError ? error.kind : undefined });
    }
  };
}

/** A worker that has exposed a service. */
export class Thread<Service, Event> {
  readonly service: Remote<Service>;
  private readonly worker: Worker;
  private readonly waiting = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  private calls = 0;
  private ended?: Error;

  /** `name` is that of its entry, which the build puts beside all other scripts. */
  constructor(name: string, onEvent: (event: Event) => void) {
    this.worker = new Worker(new URL(`${name}.js`, import.meta.url), { type: 'module', name });
    this.worker.onmessage = ({ data }: MessageEvent<Answer>) => {
      if ('event' in data) return onEvent(data.event as Event);
      const waiter = this.waiting.get(data.id);
      this.waiting.delete(data.id);
      if ('result' in data) return waiter?.resolve(data.result);
      waiter?.reject(data.kind ? new InterlumeError(data.kind, data.fault) : new Error(data.fault));
    };
    this.worker.onerror = ({ message }) =>
      this.end(new Error(`the viewer's ${name} stopped: ${message ?? 'its script did not load'}`));
    const methodOf =
      (_: object, method: string) =>
      (...args: unknown[]): Promise<unknown> =>
        this.call(method, args);
    this.service = new Proxy({}, { get: methodOf }) as Remote<Service>;
  }

  get pending(): number {
    return this.waiting.size;
  }

  get hasEnded(): boolean {
    return this.ended !== undefined;
  }

  /** Stops it whatever it is doing. Its calls fail with the reason. */
  end(reason: Error): void {
    this.ended = reason;
    this.worker.terminate();
    for (const { reject } of this.waiting.values()) reject(reason);
    this.waiting.clear();
  }

  private call(method: string, args: readonly unknown[]): Promise<unknown> {
    if (this.ended) return Promise.reject(this.ended);
    const id = this.calls++;
    this.worker.postMessage({ id, method, args } satisfies Call);
    return new Promise((resolve, reject) => this.waiting.set(id, { resolve, reject }));
  }
}
