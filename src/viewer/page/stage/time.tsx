import { Pause, Play, RotateCcw } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { stamped } from '../../../scene/animation/stamps.ts';
import { stepAt, type Times } from '../../../scene/animation/times.ts';
import { Button } from '../controls/basics.tsx';
import { numberText, percent, rounded } from '../numbers.ts';
import { set, stated } from '../state/scene.ts';
import { hold, nextFrame } from '../state/view.ts';

/** Into which a time that runs steadily is cut. */
const NOTCHES = 120;
/** The least time for which a step, or a notch, is shown. */
const [STEP_MS, NOTCH_MS] = [200, 50];

export function TimeSlider({ times }: { readonly times: Times }): JSX.Element {
  const { start, end, steps, continuous, unit, date } = times;
  const [isPlaying, setPlaying] = useState(false);
  const stops = continuous ? notchesOf(times) : steps;
  const timeNow = (): number => Number(stated(['time']) ?? (continuous ? end : start));
  const at = stepAt(stops, timeNow());

  useEffect(() => {
    let isOn = isPlaying;
    (async () => {
      // Every step is seen, however long it takes to read and to draw.
      while (isOn) {
        const pause = new Promise((resume) => setTimeout(resume, continuous ? NOTCH_MS : STEP_MS));
        hold(true);
        const isSound = await set(['time'], stops[(stepAt(stops, timeNow()) + 1) % stops.length]);
        hold(false);
        if (!isSound || !(await nextFrame())) return setPlaying(false);
        await pause;
      }
    })();
    return () => {
      isOn = false;
    };
  }, [isPlaying, start, end, stops.length]);

  const text = date ? stamped('time', '{date}', timeNow(), times) : `${numberText(timeNow())}${unit ? ` ${unit}` : ''}`;
  return (
    <div class="time">
      <Button
        kind="icon"
        icon={isPlaying ? Pause : Play}
        label={isPlaying ? 'Pause' : 'Play'}
        onClick={() => setPlaying(!isPlaying)}
      />
      <input
        type="range"
        aria-label="Time"
        aria-valuetext={text}
        max={stops.length - 1}
        value={at}
        style={{ '--filled': percent(at / (stops.length - 1)) }}
        onInput={({ currentTarget }) => set(['time'], stops[currentTarget.valueAsNumber])}
      />
      <span>{text}</span>
      {continuous && (
        <Button
          kind="icon"
          icon={RotateCcw}
          label="Show whole trajectories"
          disabled={stated(['time']) === undefined}
          onClick={() => [setPlaying(false), set(['time'], undefined)]}
        />
      )}
    </div>
  );
}

/** Round times, between the exact first and last. */
function notchesOf({ start, end }: Times): number[] {
  const span = end - start;
  const between = Array.from({ length: NOTCHES - 1 }, (_, at) =>
    rounded(start + ((at + 1) / NOTCHES) * span, span / 10),
  );
  return [start, ...between, end];
}
