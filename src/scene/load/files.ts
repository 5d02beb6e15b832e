import { Continuity } from '../animation/moment.ts';
import { TimedSources } from '../animation/timed-sources.ts';
import type { OpenSource, Sources } from '../sources.ts';
import type { Warn } from '../warnings.ts';

/** The files of one scene. What one load has read of them, the next does not read again. */
export class SceneFiles {
  readonly open: OpenSource;
  readonly continuity: Continuity;
  /** By each path or URL that has been opened, the name under which the host found it. */
  readonly names = new Map<string, string>();

  /** `open` knows series. */
  constructor(open: OpenSource, continuity = new Continuity()) {
    this.continuity = continuity;
    this.open = async (location) => {
      const file = await continuity.keeper.file(location, location, () => open(location));
      this.names.set(location, file.name);
      return file;
    };
  }

  sources(warn: Warn | undefined): Sources {
    return new TimedSources(this.open, warn, this.continuity.keeper);
  }
}
