import type { Signal } from '@preact/signals';
import {
  Box,
  CircleHelp,
  Columns3,
  Crosshair,
  Download,
  FileJson,
  Files,
  Folder,
  FolderOpen,
  House,
  Image,
  Link,
  Moon,
  Palette,
  PanelLeft,
  Redo2,
  Scan,
  Sun,
  Undo2,
} from 'lucide-preact';
import type { JSX } from 'preact';
import { fitted, otherProjection } from '../../moving/moves.ts';
import { Button } from '../controls/basics.tsx';
import { Menu } from '../controls/menu.tsx';
import { drawnBounds } from '../state/bounds.ts';
import { pick } from '../state/dropping.ts';
import { origin } from '../state/opening.ts';
import { canLink, copyLink } from '../state/saving.ts';
import { description, edit, history, isBlank, set, stated, travel } from '../state/scene.ts';
import { unsupported } from '../state/status.ts';
import { isDark, probing, showDialog, showsPanels, showsSlices, theme } from '../state/ui.ts';
import { camera, move, size, summary } from '../state/view.ts';

export function TopBar(): JSX.Element {
  const switchTheme = (): void => {
    theme.value = isDark() ? 'light' : 'dark';
  };
  const { past, future } = history.value;
  const local =
    !canLink(description.value) && 'A link can name only data at URLs, and not files that were dropped or picked';
  return (
    <header class="top-bar">
      <h1>
        <img src="icon.svg" alt="" width={22} height={22} />
        <span>Interlume</span>
      </h1>
      <Menu
        label="Open"
        icon={FolderOpen}
        disabled={Boolean(unsupported.value)}
        items={[
          { label: 'Files…', icon: Files, onClick: () => pick('files') },
          { label: 'A folder…', icon: Folder, onClick: () => pick('folder') },
          { label: 'A URL…', icon: Link, onClick: () => showDialog('url') },
        ]}
      />
      <Menu
        label="Save"
        icon={Download}
        disabled={isBlank.value}
        items={[
          { label: 'Scene file…', icon: FileJson, onClick: () => showDialog('scene') },
          { label: 'Picture…', icon: Image, onClick: () => showDialog('picture') },
          { label: 'Copy a link', icon: Link, onClick: copyLink, barred: local },
        ]}
      />
      <span class="divider" />
      <Button kind="icon" icon={Undo2} label="Undo" disabled={!past.length} onClick={() => travel('past')} />
      <Button kind="icon" icon={Redo2} label="Redo" disabled={!future.length} onClick={() => travel('future')} />
      <span class="spacer" />
      {!isBlank.value && <ViewTools />}
      <Button
        kind="icon"
        icon={isDark() ? Sun : Moon}
        label={isDark() ? 'Light theme' : 'Dark theme'}
        onClick={switchTheme}
      />
      <Button kind="icon" icon={CircleHelp} label="Mouse and keys" onClick={() => showDialog('help')} />
    </header>
  );
}

function ViewTools(): JSX.Element {
  const toggle = (flag: Signal<boolean>): { pressed: boolean; onClick(): void } => ({
    pressed: flag.value,
    onClick() {
      flag.value = !flag.value;
    },
  });
  const hasLegend = Boolean(stated(['overlay', 'colorBars']) || stated(['overlay', 'legend']));
  return (
    <>
      <Button kind="icon" icon={House} label="First view" onClick={() => set(['camera'], { ...origin.value.camera })} />
      <Button
        kind="icon"
        icon={Scan}
        label="Fit"
        tip="Fit all in view (F)"
        onClick={() => move((own) => fitted(own, drawnBounds.value, size.value[0] / size.value[1]))}
      />
      <Button
        kind="icon"
        icon={Box}
        label="Orthographic"
        tip="Orthographic or perspective (O)"
        pressed={camera.value?.height !== undefined}
        onClick={() => move((own) => otherProjection(own, drawnBounds.value))}
      />
      <span class="divider" />
      <Button kind="plain" icon={Columns3} label="Slices" {...toggle(showsSlices)} />
      <Button kind="plain" icon={Crosshair} label="Probe" {...toggle(probing)} />
      <Button kind="plain" icon={Palette} label="Legend" pressed={hasLegend} onClick={() => showLegend(!hasLegend)} />
      <span class="divider" />
      <Button kind="icon" icon={PanelLeft} label="Panels" {...toggle(showsPanels)} />
    </>
  );
}

/** Bars for what is coloured by values, and a list for what has one colour. */
function showLegend(isOn: boolean): void {
  const layers = summary.value?.layers ?? [];
  const hasBars = layers.some(({ curves }) => curves);
  const hasList = !hasBars || layers.some(({ hasObjects, actual }) => hasObjects || Array.isArray(actual.color));
  edit(
    [['overlay', 'colorBars'], (isOn && hasBars) || undefined],
    [['overlay', 'legend'], (isOn && hasList) || undefined],
  );
}
