/** A typed array whose length is not known beforehand. */
export class GrowingArray<Values extends Uint32Array | Float64Array> {
  length = 0;
  private values: Values;
  private readonly type: new (
    length: number,
  ) => Values;

  constructor(type: new (length: number) => Values) {
    this.type = type;
    this.values = new type(64);
  }

  at(index: number): number {
    return this.values[index];
  }

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new this.type(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }

  toArray(): Values {
    return this.values.slice(0, this.length) as Values;
  }
}
