import { checkLimit, LIMITS } from '../../data/limits.ts';

/** Numbers whose count is not known beforehand. A plain array cannot grow as long. */
export class NumberList {
  length = 0;
  private values = new Float64Array(64);
  private readonly file: string;

  constructor(file: string) {
    this.file = file;
  }

  push(value: number): void {
    if (this.length === this.values.length) this.grow();
    this.values[this.length++] = value;
  }

  toArray(): Float64Array {
    return this.values.slice(0, this.length);
  }

  private grow(): void {
    checkLimit(this.file, 'bytes of numbers', this.values.byteLength, LIMITS.bytes);
    const larger = new Float64Array(2 * this.length);
    larger.set(this.values);
    this.values = larger;
  }
}
