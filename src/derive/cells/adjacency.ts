// A half-face is one side of a triangle: number 4t + c is the face of tetrahedron t opposite its corner c.

/** In the place of a twin, where nothing lies behind a face. */
export const NONE = 0xffffffff;

const known = new WeakMap<Uint32Array, Uint32Array>();

/**
 * For each half-face, the other side of it. It follows from the indices alone, so meshes that share their array of
 * tetrahedra share it. A tetrahedron that names a point twice has no twins. Of more than two on a face, pairs are made.
 */
export function twinsOf(tetrahedra: Uint32Array): Uint32Array {
  const twins = known.get(tetrahedra) ?? pairUp(tetrahedra);
  known.set(tetrahedra, twins);
  return twins;
}

/** Writes the points of a half-face into `face`, in rising order. */
export function readFace(tetrahedra: Uint32Array, halfFace: number, face: Uint32Array): void {
  const first = halfFace - (halfFace & 3);
  const a = tetrahedra[first + ((halfFace + 1) & 3)];
  const b = tetrahedra[first + ((halfFace + 2) & 3)];
  const c = tetrahedra[first + ((halfFace + 3) & 3)];
  face[0] = Math.min(a, b, c);
  face[2] = Math.max(a, b, c);
  face[1] = a + b + c - face[0] - face[2];
}

export function repeatsPoint(tetrahedra: Uint32Array, first: number): boolean {
  const a = tetrahedra[first];
  const b = tetrahedra[first + 1];
  const c = tetrahedra[first + 2];
  const d = tetrahedra[first + 3];
  return a === b || a === c || a === d || b === c || b === d || c === d;
}

/** Twins share their lowest point, so each point's faces meet in a hash table that is small enough to stay in cache. */
function pairUp(tetrahedra: Uint32Array): Uint32Array {
  const { ends, halfFaces, most } = byLowestPoint(tetrahedra);
  const twins = new Uint32Array(tetrahedra.length).fill(NONE);
  const bitsFor = (faces: number): number => 33 - Math.clz32(faces);
  // A slot has a face's two other points, and then the half-face that waits for its twin.
  const slots = new Uint32Array(3 * 2 ** bitsFor(most));
  const face = new Uint32Array(3);
  for (let point = 0, at = 0; point < ends.length; point++) {
    const bits = bitsFor(ends[point] - at);
    slots.fill(NONE, 0, 3 * 2 ** bits);
    for (; at < ends[point]; at++) {
      const halfFace = halfFaces[at];
      readFace(tetrahedra, halfFace, face);
      let slot = (Math.imul(face[1], 0x9e3779b1) + Math.imul(face[2], 0x85ebca6b)) >>> (32 - bits);
      while (slots[3 * slot] !== NONE && (slots[3 * slot] !== face[1] || slots[3 * slot + 1] !== face[2])) {
        slot = (slot + 1) & ((1 << bits) - 1);
      }
      const waiting = slots[3 * slot + 2];
      slots[3 * slot] = face[1];
      slots[3 * slot + 1] = face[2];
      slots[3 * slot + 2] = waiting === NONE ? halfFace : NONE;
      if (waiting === NONE) continue;
      twins[halfFace] = waiting;
      twins[waiting] = halfFace;
    }
  }
  return twins;
}

/** A counting sort. `most` is the largest number of half-faces that one point has. */
function byLowestPoint(tetrahedra: Uint32Array): { ends: Uint32Array; halfFaces: Uint32Array; most: number } {
  let points = 0;
  for (let at = 0; at < tetrahedra.length; at++) points = Math.max(points, tetrahedra[at] + 1);
  const ends = new Uint32Array(points);
  const halfFaces = new Uint32Array(tetrahedra.length);
  const deal = (placing: boolean): void => {
    for (let first = 0; first < tetrahedra.length; first += 4) {
      if (repeatsPoint(tetrahedra, first)) continue;
      for (let corner = 0; corner < 4; corner++) {
        const others = Math.min(tetrahedra[first + ((corner + 1) & 3)], tetrahedra[first + ((corner + 2) & 3)]);
        const place = ends[Math.min(others, tetrahedra[first + ((corner + 3) & 3)])]++;
        if (placing) halfFaces[place] = first + corner;
      }
    }
  };
  deal(false);
  let most = 0;
  for (let point = 0, start = 0; point < points; point++) {
    const count = ends[point];
    ends[point] = start;
    start += count;
    most = Math.max(most, count);
  }
  deal(true);
  return { ends, halfFaces, most };
}
