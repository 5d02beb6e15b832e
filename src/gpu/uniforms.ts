/** The words of a uniform struct. Shaders build such structs from 16-byte rows, so no padding rule applies. */
export class Uniforms {
  readonly words: number[] = [];

  /** Adds the values as `vec4f` rows, with zeros to fill the last. */
  floats(...values: readonly number[]): this {
    return this.integers(...new Uint32Array(Float32Array.from(values).buffer));
  }

  /** Adds the values as `vec4u` or `vec4i` rows, with zeros to fill the last. */
  integers(...values: readonly number[]): this {
    this.words.push(...values);
    while (this.words.length % 4) this.words.push(0);
    return this;
  }

  append(other: Uniforms): this {
    this.words.push(...other.words);
    return this;
  }
}
