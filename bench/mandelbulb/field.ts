// The Mandelbulb of power 8, in 8 bits: how long each point's orbit takes to escape.

/** The voxels fill a cube that extends this far each way. Every orbit from beyond it escapes at once. */
const REACH = 1.2;
const ESCAPE_SQUARED = 4;
/** The counts of iterations that become 0 and 255. */
const [FEWEST, MOST] = [2, 10];

/** The slice at `z`, with x fastest. The bulb is its own mirror image in y and in z. */
export function sliceOf(side: number, z: number): Uint8Array {
  const place = (index: number): number => REACH * ((2 * index + 1) / side - 1);
  const slice = new Uint8Array(side * side);
  for (let y = 0; y < side / 2; y++) {
    const row = slice.subarray(y * side, (y + 1) * side);
    for (let x = 0; x < side; x++) row[x] = valueAt(place(x), place(y), place(z));
    slice.set(row, (side - 1 - y) * side);
  }
  return slice;
}

function valueAt(startX: number, startY: number, startZ: number): number {
  let x = startX;
  let y = startY;
  let z = startZ;
  for (let count = 0; count <= MOST; count++) {
    const acrossSquared = x * x + y * y;
    const squared = acrossSquared + z * z;
    if (squared > ESCAPE_SQUARED) return count <= FEWEST ? 0 : levelOf(count, squared);
    // Three complex squarings multiply the longitude and the latitude by 8, far faster than trigonometry would.
    let across = Math.sqrt(acrossSquared);
    x /= across;
    y /= across;
    for (let squaring = 0; squaring < 3; squaring++) {
      const nextX = x * x - y * y;
      const nextAcross = across * across - z * z;
      y *= 2 * x;
      z *= 2 * across;
      x = nextX;
      across = nextAcross;
    }
    x = across * x + startX;
    y = across * y + startY;
    z += startZ;
  }
  return 255;
}

/** How far the orbit overshot gives a fraction of an iteration, so that the values have no steps. */
function levelOf(count: number, squared: number): number {
  const smooth = count - Math.log2(Math.log(squared) / Math.log(ESCAPE_SQUARED)) / 3;
  return Math.max(0, Math.round((255 * (smooth - FEWEST)) / (MOST - FEWEST)));
}
