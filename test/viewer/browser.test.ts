// The viewer in Chromium. Its parts are in files of their own, and share one build and one browser.
import { describe, test } from 'vitest';
import { findChromium } from '../../scripts/chromium.mjs';
import { editing } from './in-browser/editing.ts';
import { faults } from './in-browser/faults.ts';
import { keeping } from './in-browser/keeping.ts';
import { looking } from './in-browser/looking.ts';
import { opening } from './in-browser/opening.ts';
import { useBrowser } from './in-browser/pages.ts';

if (findChromium()) {
  useBrowser();
  for (const part of [opening, looking, editing, keeping, faults]) describe(part.name, part);
} else {
  process.stderr.write("Left out: the viewer's tests in a browser. Install chromium, or name it in CHROMIUM.\n");
  test.skip('the viewer in Chromium');
}
