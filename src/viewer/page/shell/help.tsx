import type { JSX } from 'preact';
import { version } from '../../../../package.json';
import { Dialog } from './dialog.tsx';

const TABLES = {
  'The view': [
    ['Turn', 'Drag, or one finger', 'Arrows'],
    ['Pan', 'Right-drag, Shift-drag, or two fingers', 'Shift + arrows'],
    ['Zoom', 'Wheel, or pinch', '+  −'],
    ['Roll', 'Alt-drag', ''],
    ['Turn about a point', 'Double-click it', ''],
    ['Look along an axis', 'Click it in the marker', 'X  Y  Z'],
    ['Fit; orthographic', '', 'F  O'],
    ['Probe the middle', '', 'Enter'],
  ],
  Slices: [
    ['Move the crosshair', 'Drag', 'Arrows'],
    ['Next slice', 'Wheel', 'Page Up  Page Down'],
    ['Zoom; pan', 'Ctrl + wheel; Shift-drag', '+  −'],
    ['Contrast; reset', 'Right-drag; double-click', ''],
  ],
  Anywhere: [
    ['Undo; redo', '', 'Ctrl + Z  Ctrl + Y'],
    ['Open; save', '', 'Ctrl + O  Ctrl + S'],
  ],
};

export function HelpDialog(): JSX.Element {
  return (
    <Dialog wide title="Mouse and keys">
      <table class="help">
        {Object.entries(TABLES).map(([title, rows]) => (
          <tbody key={title}>
            <tr>
              <th colSpan={3}>{title}</th>
            </tr>
            {rows.map(([what, pointer, keys]) => (
              <tr key={what}>
                <td>{what}</td>
                <td>{pointer}</td>
                <td>{keys.split('  ').map((key) => key && <kbd key={key}>{key}</kbd>)}</td>
              </tr>
            ))}
          </tbody>
        ))}
      </table>
      <p class="hint">
        Interlume {version} ·{' '}
        <a href="THIRD-PARTY-LICENSES.txt" target="_blank" rel="noreferrer">
          Licences of the parts it uses
        </a>
      </p>
    </Dialog>
  );
}
