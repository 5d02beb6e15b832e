import { execFileSync } from 'node:child_process';
import { availableParallelism, cpus } from 'node:os';
import { fileURLToPath } from 'node:url';

/** The adapter as `interlume doctor` names it, and the processor, which does a software adapter's work. */
export function describeMachine(): string {
  const cli = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
  const advice = execFileSync(process.execPath, [cli, 'doctor'], { encoding: 'utf8' });
  const [adapter, driver] = ['adapter', 'driver'].map((row) => new RegExp(`^${row} +(.*)`, 'm').exec(advice)?.[1]);
  const processor = `${availableParallelism()} threads of ${cpus()[0]?.model ?? 'an unnamed processor'}`;
  return `Adapter: ${adapter} (${driver}), with ${processor} and Node ${process.versions.node}.`;
}
