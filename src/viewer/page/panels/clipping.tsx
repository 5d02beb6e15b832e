import { FlipHorizontal2, Plus, Trash2 } from 'lucide-preact';
import type { JSX } from 'preact';
import { centre, corners, diagonal } from '../../../math/box.ts';
import { add, dot, normalize, scale, subtract, type Vec3, vec3 } from '../../../math/vec3.ts';
import { basisOf } from '../../../scene/camera.ts';
import { Button, Row, Section, Switch } from '../controls/basics.tsx';
import { NumberInput, Slider } from '../controls/numbers.tsx';
import { extentOf, rounded } from '../numbers.ts';
import { dataBounds } from '../state/bounds.ts';
import { layerName } from '../state/layers.ts';
import { planes, putPlane, type SharedPlane } from '../state/planes.ts';
import { description } from '../state/scene.ts';
import { selectedPlane } from '../state/ui.ts';
import { camera } from '../state/view.ts';

export function ClippingPanel(): JSX.Element {
  return (
    <>
      <Section title="Add a plane">
        <div class="actions">
          {['X', 'Y', 'Z', 'Facing me'].map((name, axis) => (
            <Button
              key={name}
              icon={Plus}
              label={name}
              tip={axis < 3 ? `Across the ${name} axis` : 'Across the view'}
              onClick={() => addPlane(axis)}
            />
          ))}
        </div>
        <p class="hint">
          A plane cuts away the side that faces you. In the picture, drag its disc to slide it, and its arrow to tilt
          it.
        </p>
      </Section>
      {planes.value.map((plane, at) => (
        <PlaneSection key={at} plane={plane} at={at} />
      ))}
    </>
  );
}

/** Past the three axes, it is across the view. */
function addPlane(axis: number): void {
  if (!camera.value) return;
  const { forward } = basisOf(camera.value);
  const normal = vec3((own) =>
    axis > 2 ? rounded(forward[own], 0.1) : own === axis ? Math.sign(forward[own]) || 1 : 0,
  );
  // A second plane in the same place would be taken for the first.
  const alike = planes.value.filter((other) => String(other.normal) === String(normal)).length;
  const size = diagonal(dataBounds.value);
  const point = add(centre(dataBounds.value), scale(normal, (alike * size) / 10));
  putPlane(undefined, { point: vec3((own) => rounded(point[own], size / 100)), normal }, [
    ...description.value.layers.keys(),
  ]);
  selectedPlane.value = planes.value.findLastIndex((other) => String(other.normal) === String(normal));
}

function PlaneSection({ plane, at }: { readonly plane: SharedPlane; readonly at: number }): JSX.Element {
  const { point, normal, layers } = plane;
  const bounds = dataBounds.value;
  const direction = normalize(normal);
  const offsetOf = (own: Vec3): number => dot(subtract(own, centre(bounds)), direction);
  const put = (changes: Partial<SharedPlane>): void => {
    selectedPlane.value = at;
    putPlane(plane, { ...plane, ...changes }, changes.layers ?? layers);
  };
  const vector = (key: 'point' | 'normal', label: string): JSX.Element => (
    <Row label={label}>
      {plane[key].map((value, axis) => (
        <NumberInput
          key={axis}
          label={`${label} ${'xyz'[axis]}`}
          value={value}
          digits={4}
          onChange={(next) => put({ [key]: plane[key].with(axis, next) })}
        />
      ))}
    </Row>
  );
  const tools = (
    <>
      <Button
        kind="icon"
        icon={FlipHorizontal2}
        label="Keep the other side"
        onClick={() => put({ normal: vec3((axis) => 0 - normal[axis]) })}
      />
      <Button kind="icon" icon={Trash2} label="Remove the plane" onClick={() => put({ layers: [] })} />
    </>
  );
  return (
    <Section title={`Plane ${at + 1}`} after={tools}>
      <Row label="Position" tip="Along its normal, from the middle of the data">
        <Slider
          label="Position"
          range={extentOf(corners(bounds).map(offsetOf))}
          value={rounded(offsetOf(point), diagonal(bounds) / 10)}
          onChange={(offset) => put({ point: add(point, scale(direction, offset - offsetOf(point))) })}
        />
      </Row>
      {vector('point', 'Point')}
      {vector('normal', 'Normal')}
      {description.value.layers.length > 1 && <h3>Cuts</h3>}
      {description.value.layers.length > 1 &&
        description.value.layers.map((_, layer) => (
          <div key={layer} class="check">
            <Switch
              label={`Cuts ${layerName(layer)}`}
              value={layers.includes(layer)}
              disabled={String(layers) === String(layer)}
              onChange={(cuts) =>
                put({ layers: cuts ? [...layers, layer] : layers.filter((other) => other !== layer) })
              }
            />
            <span>{layerName(layer)}</span>
          </div>
        ))}
    </Section>
  );
}
