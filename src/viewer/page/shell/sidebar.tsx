import type { JSX } from 'preact';
import { AnalysisPanel } from '../panels/analysis.tsx';
import { ClippingPanel } from '../panels/clipping.tsx';
import { LayersPanel } from '../panels/layers.tsx';
import { ScenePanel } from '../panels/scene.tsx';
import { TABS, tab } from '../state/ui.ts';

const PANELS = { Layers: LayersPanel, Clipping: ClippingPanel, Analysis: AnalysisPanel, Scene: ScenePanel };

export function Sidebar(): JSX.Element {
  const Panel = PANELS[tab.value];
  const choose = (at: number): void => {
    tab.value = TABS[(at + TABS.length) % TABS.length];
    document.getElementById(`tab-${tab.value}`)?.focus();
  };
  const walk = ({ key }: KeyboardEvent): void => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (step) choose(TABS.indexOf(tab.value) + step);
  };
  return (
    <aside class="sidebar" aria-label="Panels">
      <div role="tablist" onKeyDown={walk}>
        {TABS.map((name, at) => (
          <button
            key={name}
            id={`tab-${name}`}
            type="button"
            role="tab"
            aria-selected={name === tab.value}
            tabIndex={name === tab.value ? 0 : -1}
            onClick={() => choose(at)}
          >
            {name}
          </button>
        ))}
      </div>
      <div key={tab.value} role="tabpanel" aria-labelledby={`tab-${tab.value}`}>
        <Panel />
      </div>
    </aside>
  );
}
