import type { Field, Mesh } from '../../data/geometry.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';

// Small operations on meshes.

export function pointField(name: string, values: Field['values'], unit?: string): Field {
  return { name, on: 'points', components: 1, values, unit };
}

/** The tuples of `components` numbers that `items` name. */
export function gathered(values: ArrayLike<number>, items: ArrayLike<number>, components: number): Float64Array {
  const all = new Float64Array(items.length * components);
  for (let item = 0, at = 0; item < items.length; item++) {
    for (let component = 0; component < components; component++)
      all[at++] = values[items[item] * components + component];
  }
  return all;
}

export function turnOver(triangles: Uint32Array): void {
  for (let at = 0; at < triangles.length; at += 3)
    [triangles[at], triangles[at + 1]] = [triangles[at + 1], triangles[at]];
}

/** The mesh has no fields or colours on its triangles. */
export function withTriangles(mesh: Mesh, keeps: (triangle: number) => boolean): Mesh {
  const kept = new Uint32Array(mesh.triangles.length / 3).map((_, triangle) => triangle).filter(keeps);
  const cells = mesh.cells && new Uint32Array(gathered(mesh.cells, kept, 1));
  return { ...mesh, triangles: new Uint32Array(gathered(mesh.triangles, kept, 3)), cells };
}

/** The mesh has no fields or colours on its points. */
export function withoutUnusedPoints(mesh: Mesh): Mesh {
  const { positions, normals, triangles } = mesh;
  const numbers = new Uint32Array(positions.length / 3);
  for (let corner = 0; corner < triangles.length; corner++) numbers[triangles[corner]] = 1;
  const kept = numbers.map((_, point) => point).filter((point) => numbers[point]);
  if (kept.length === numbers.length) return mesh;
  for (let at = 0; at < kept.length; at++) numbers[kept[at]] = at;
  return {
    ...mesh,
    positions: gathered(positions, kept, 3),
    normals: normals && new Float32Array(gathered(normals, kept, 3)),
    triangles: triangles.map((point) => numbers[point]),
  };
}

/** Each triangle counts by its area. */
export function averageNormals({ positions, triangles }: Mesh): Float32Array {
  const sums = new Float64Array(positions.length);
  for (let first = 0; first < triangles.length; first += 3) {
    const [a, b, c] = [3 * triangles[first], 3 * triangles[first + 1], 3 * triangles[first + 2]];
    for (let axis = 0; axis < 3; axis++) {
      const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
      const area =
        (positions[b + u] - positions[a + u]) * (positions[c + v] - positions[a + v]) -
        (positions[b + v] - positions[a + v]) * (positions[c + u] - positions[a + u]);
      sums[a + axis] += area;
      sums[b + axis] += area;
      sums[c + axis] += area;
    }
  }
  return unitVectors(sums);
}

/** A vector of no length stays so. */
export function unitVectors(vectors: Float64Array): Float32Array {
  const units = new Float32Array(vectors.length);
  for (let at = 0; at < vectors.length; at += 3) {
    const size = Math.sqrt(vectors[at] ** 2 + vectors[at + 1] ** 2 + vectors[at + 2] ** 2) || 1;
    for (let axis = at; axis < at + 3; axis++) units[axis] = vectors[axis] / size;
  }
  return units;
}

/** Gives each triangle points of its own, and so its own normal. */
export function faceted({ positions, triangles, fields }: Mesh): Mesh {
  const mesh: Mesh = {
    kind: 'mesh',
    positions: gathered(positions, triangles, 3),
    triangles: triangles.map((_, corner) => corner),
    fields: fields.map((field) =>
      field.on === 'points' ? { ...field, values: gathered(field.values, triangles, field.components) } : field,
    ),
  };
  return { ...mesh, normals: averageNormals(mesh) };
}

/** The meshes all have normals, and the same fields. */
export function joined(key: string, meshes: readonly Mesh[]): Mesh {
  const total = (part: (mesh: Mesh) => ArrayLike<number>): number =>
    meshes.reduce((sum, mesh) => sum + part(mesh).length, 0);
  const all = <Values extends Field['values']>(
    Type: new (length: number) => Values,
    part: (mesh: Mesh) => ArrayLike<number>,
  ): Values => {
    const values = new Type(total(part));
    let at = 0;
    for (const own of meshes.map(part)) {
      values.set(own, at);
      at += own.length;
    }
    return values;
  };
  checkLimit(key, 'triangles', total((mesh) => mesh.triangles) / 3, LIMITS.triangles);
  const triangles = all(Uint32Array, (mesh) => mesh.triangles);
  let [at, points] = [0, 0];
  for (const mesh of meshes) {
    for (const end = at + mesh.triangles.length; at < end; at++) triangles[at] += points;
    points += mesh.positions.length / 3;
  }
  return {
    kind: 'mesh',
    positions: all(Float64Array, (mesh) => mesh.positions),
    normals: all(Float32Array, (mesh) => mesh.normals as Float32Array),
    triangles,
    fields: (meshes[0]?.fields ?? []).map((field, index) => ({
      ...field,
      values: all(Float64Array, (mesh) => mesh.fields[index].values),
    })),
  };
}
