import type { JSX } from 'preact';
import { type Box, centre, corners, diagonal } from '../../../math/box.ts';
import { add, dot, normalize, scale, subtract, type Vec3, vec3 } from '../../../math/vec3.ts';
import { Lens } from '../../../scene/overlay/lens.ts';
import type { ClipPlane } from '../../../scene/schema.ts';
import { drag } from '../controls/dragging.ts';
import { clamped, extentOf, percent, rounded } from '../numbers.ts';
import { dataBounds } from '../state/bounds.ts';
import { planes, putPlane } from '../state/planes.ts';
import { selectedPlane } from '../state/ui.ts';
import { shownCamera, size } from '../state/view.ts';

/** The arrow's length, as a share of the picture's height. */
const ARROW = 0.16;
/** A normal that is foreshortened more than this gives no direction on screen. */
const LEAST_SLANT = 0.2;

export function ClipHandles(): JSX.Element | null {
  if (!shownCamera.value) return null;
  // In units of the picture's height.
  const aspect = size.value[0] / size.value[1];
  const lens = new Lens(shownCamera.value, [aspect, 1]);
  return (
    <>
      {planes.value.map((_, at) => (
        <Handles key={at} at={at} lens={lens} aspect={aspect} />
      ))}
    </>
  );
}

function Handles({
  at,
  lens,
  aspect,
}: {
  readonly at: number;
  readonly lens: Lens;
  readonly aspect: number;
}): JSX.Element | null {
  const [plane, box] = [planes.value[at], dataBounds.value];
  const normal = normalize(plane.normal);
  const offsetOf = (point: Vec3): number => dot(subtract(point, plane.point), normal);
  const middle = subtract(centre(box), scale(normal, offsetOf(centre(box))));
  const reach = ARROW / lens.scale;
  // The arrow points to the side that is cut away, which is the one in view.
  const [foot, tip] = [middle, subtract(middle, scale(normal, reach))].map((point) => lens.spotOf(point));
  if (!foot || !tip) return null;
  const outline = sectionOf(box, plane).map((point) => lens.spotOf(point));

  function follow(start: PointerEvent, moved: (right: number, down: number) => ClipPlane): void {
    const { clientHeight } = (start.currentTarget as HTMLElement).parentElement as HTMLElement;
    let present: ClipPlane = plane;
    selectedPlane.value = at;
    drag(start, ({ clientX, clientY }) => {
      const { point, normal: own } = moved(
        (clientX - start.clientX) / clientHeight,
        (clientY - start.clientY) / clientHeight,
      );
      const next = {
        point: vec3((axis) => rounded(point[axis], diagonal(box) / 100)),
        normal: vec3((axis) => rounded(own[axis], 0.1)),
      };
      putPlane(present, next, plane.layers);
      present = next;
    });
  }
  const slide = (right: number, down: number): ClipPlane => {
    const [x, y] = [foot[0] - tip[0], foot[1] - tip[1]];
    const arrows = Math.hypot(x, y) > LEAST_SLANT * ARROW ? (right * x + down * y) / (x * x + y * y) : -down / ARROW;
    return {
      normal: plane.normal,
      point: add(middle, scale(normal, clamped(arrows * reach, extentOf(corners(box).map(offsetOf))))),
    };
  };
  const tilt = (right: number, down: number): ClipPlane => {
    const pull = add(scale(lens.basis.right, right / ARROW), scale(lens.basis.up, -down / ARROW));
    return { point: middle, normal: normalize(subtract(normal, pull)) };
  };
  const place = ([x, y]: readonly number[]): JSX.CSSProperties => ({ left: percent(x / aspect), top: percent(y) });
  return (
    <div class={`handles ${at === selectedPlane.value ? 'selected' : ''}`}>
      <svg viewBox={`0 0 ${aspect} 1`} aria-hidden>
        {outline.every(Boolean) && <polygon points={outline.join(' ')} />}
        <line x1={foot[0]} y1={foot[1]} x2={tip[0]} y2={tip[1]} />
      </svg>
      <div
        class="disc"
        title="Drag to slide the plane"
        style={place(foot)}
        onPointerDown={(event) => follow(event, slide)}
      />
      <div
        class="tip"
        title="Drag to tilt the plane"
        style={place(tip)}
        onPointerDown={(event) => follow(event, tilt)}
      />
    </div>
  );
}

/** The corners, in order, of the polygon in which a plane cuts a box. */
function sectionOf(box: Box, { point, normal }: ClipPlane): Vec3[] {
  const all = corners(box);
  const offsets = all.map((corner) => dot(subtract(corner, point), normal));
  const crossings = all.flatMap((from, corner) =>
    [1, 2, 4].flatMap((bit) => {
      const [near, far] = [offsets[corner], offsets[corner | bit]];
      return near < 0 === far < 0 ? [] : [add(from, scale(subtract(all[corner | bit], from), near / (near - far)))];
    }),
  );
  const across = normal.map(Math.abs).indexOf(Math.max(...normal.map(Math.abs)));
  const mean = vec3((axis) => crossings.reduce((sum, own) => sum + own[axis], 0) / crossings.length);
  const angleOf = (own: Vec3): number =>
    Math.atan2(subtract(own, mean)[(across + 1) % 3], subtract(own, mean)[(across + 2) % 3]);
  return crossings.sort((a, b) => angleOf(a) - angleOf(b));
}
