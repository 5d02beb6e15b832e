import { type Connection, connect } from '../../browser/adapter.ts';
import { InterlumeError } from '../../data/errors.ts';
import type { Renderer } from '../../render/renderer.ts';

/** A device that is lost this often under one piece of work will never finish it. */
const MOST_TRIES = 3;
/** Work fails a moment before the device says that it is lost. */
const NOTICE_MS = 50;

/** A renderer that is built anew whenever its device is lost. */
export class Device {
  private connection?: Promise<Connection>;
  private closed = false;
  private readonly onLoss: () => void;

  constructor(onLoss: () => void) {
    this.onLoss = onLoss;
  }

  connected(): Promise<Connection> {
    if (this.closed) return Promise.reject(new InterlumeError('device', 'the viewer has been destroyed'));
    if (this.connection) return this.connection;
    const connection = connect();
    this.connection = connection;
    connection.then(
      async ({ lost }) => {
        await lost;
        this.connection = undefined;
        if (!this.closed) this.onLoss();
      },
      () => {
        this.connection = undefined;
      },
    );
    return connection;
  }

  /** Does the work again on a new device, if the old one is lost under it. */
  async use<Result>(work: (renderer: Renderer) => Promise<Result>): Promise<Result> {
    for (let tries = 1; ; tries++) {
      const connection = this.connected();
      const { renderer } = await connection;
      try {
        return await work(renderer);
      } catch (error) {
        if (!isAbort(error)) await new Promise((resume) => setTimeout(resume, NOTICE_MS));
        if (this.connection === connection || tries === MOST_TRIES) throw error;
      }
    }
  }

  destroy(): void {
    this.closed = true;
    this.connection?.then(({ renderer }) => renderer.destroy()).catch(() => undefined);
  }
}

/** The reason with which work gives way to newer work. */
export const SUPERSEDED = new Error('superseded');

export function isAbort(error: unknown): boolean {
  return error === SUPERSEDED;
}
