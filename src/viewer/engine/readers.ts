import type { Reader, ReaderEvent } from '../reading/reader.ts';
import { type Remote, Thread } from '../rpc.ts';

type ReaderThread = Thread<Reader, ReaderEvent>;

const MOST_CHUNK_THREADS = Math.max(1, Math.min(4, navigator.hardwareConcurrency - 1));

/** The threads that read. One parses, and is ended to cancel that. Others decode chunks for the scene on screen. */
export class Readers {
  readonly dropped = new Map<string, Blob>();
  private served = false;
  private parsing?: ReaderThread;
  private decoding: ReaderThread[] = [];
  private readonly onEvent: (event: ReaderEvent) => void;

  constructor(onEvent: (event: ReaderEvent) => void) {
    this.onEvent = onEvent;
  }

  learn(files: ReadonlyMap<string, Blob>, served: boolean): void {
    for (const [place, file] of files) this.dropped.set(place, file);
    this.served = served;
    for (const thread of [this.parsing, ...this.decoding]) thread?.service.learn(files, served).catch(() => undefined);
  }

  get parser(): Remote<Reader> {
    if (!this.parsing || this.parsing.hasEnded) this.parsing = this.start(this.onEvent);
    return this.parsing.service;
  }

  /** The least busy. They start as they are needed. */
  get decoder(): Remote<Reader> {
    this.decoding = this.decoding.filter(({ hasEnded }) => !hasEnded).sort((a, b) => a.pending - b.pending);
    const [best] = this.decoding;
    if (!best || (best.pending > 1 && this.decoding.length < MOST_CHUNK_THREADS))
      this.decoding.unshift(this.start(() => undefined));
    return this.decoding[0].service;
  }

  /** Also frees all that the parser holds. */
  endParser(reason: Error): void {
    this.parsing?.end(reason);
  }

  /** For when stores have changed. Those that are at work go on with what they know. */
  renewDecoders(): void {
    for (const thread of this.decoding) if (!thread.pending) thread.end(new Error('replaced'));
  }

  private start(onEvent: (event: ReaderEvent) => void): ReaderThread {
    const thread: ReaderThread = new Thread('reader', onEvent);
    thread.service.learn(this.dropped, this.served).catch(() => undefined);
    return thread;
  }
}
