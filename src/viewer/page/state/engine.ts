import { signal } from '@preact/signals';
import type { Engine, EngineEvent } from '../../engine/engine.ts';
import { type Remote, Thread } from '../../rpc.ts';

type EventOf<Type> = Extract<EngineEvent, { type: Type }>;

/** Known once the engine has a device. */
export const host = signal<Awaited<ReturnType<Engine['start']>>>();

const listeners = new Map<string, (event: never) => void>();
const dropped = new Map<string, Blob>();
let workingFolder: string | undefined;
let thread: Thread<Engine, EngineEvent> | undefined;

export function engine(): Remote<Engine> {
  if (!thread || thread.hasEnded) {
    thread = new Thread('engine', (event) => listeners.get(event.type)?.(event as never));
    learn(dropped);
  }
  return thread.service;
}

export function onEngine<Type extends EngineEvent['type']>(type: Type, listener: (event: EventOf<Type>) => void): void {
  listeners.set(type, listener);
}

/** Tells the engine of dropped files, and any engine that comes after it. */
export function learn(files: ReadonlyMap<string, Blob>, folder = workingFolder): void {
  for (const [place, file] of files) dropped.set(place, file);
  workingFolder = folder;
  engine()
    .learn(files, folder)
    .catch(() => undefined);
}

export function droppedFile(place: string): Blob | undefined {
  return dropped.get(place);
}

/** The one way to stop a computation. The next call starts a new engine, which has loaded nothing. */
export function endEngine(reason: Error): void {
  thread?.end(reason);
}
