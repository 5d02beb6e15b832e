import { checkLimit, LIMITS } from './limits.ts';

type ArrayType<Values> = new (length: number) => Values;

/** A typed array whose length is not known beforehand. A plain array cannot grow as long. */
export class GrowingArray<Values extends Uint32Array | Float64Array = Float64Array> {
  length = 0;
  private values: Values;
  private readonly type: ArrayType<Values>;
  private readonly file?: string;

  /** With the `file` that fills it, it keeps within the limit of bytes. */
  constructor(type: ArrayType<Values>, file?: string) {
    this.type = type;
    this.file = file;
    this.values = new type(64);
  }

  at(index: number): number {
    return this.values[index];
  }

  push(value: number): void {
    if (this.length === this.values.length) this.grow();
    this.values[this.length++] = value;
  }

  toArray(): Values {
    return this.values.slice(0, this.length) as Values;
  }

  private grow(): void {
    if (this.file) checkLimit(this.file, 'bytes of numbers', this.values.byteLength, LIMITS.bytes);
    const larger = new this.type(2 * this.length);
    larger.set(this.values);
    this.values = larger;
  }
}
