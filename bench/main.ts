// `npm run bench`
import { basename } from 'node:path';
import { Argument, Command } from 'commander';
import { InterlumeError, loadScene } from 'interlume';
import { describeMachine } from './machine.ts';
import { tableText, targetsText } from './report.ts';
import { inputNamed, SCENES } from './scenes/index.ts';
import { STUDIES } from './studies/index.ts';
import { type Context, type Effort, FULL, SMOKE, type Subject } from './study.ts';
import { shrunk } from './variants.ts';

const TOO_SLOW = 3;

interface Flags {
  readonly scene?: readonly string[];
  readonly smoke?: boolean;
}

function contextFor(chosen: Flags['scene'], effort: Effort): Context {
  return {
    effort,
    chosen,
    async *subjects(usual: readonly string[]): AsyncIterable<Subject> {
      for (const name of chosen ?? usual) {
        if (process.stderr.isTTY) console.error(`Measuring ${name}...`);
        yield { name: basename(name), input: name, scene: shrunk(await loadScene(inputNamed(name)), effort.shrink) };
      }
    },
  };
}

async function bench(names: readonly string[], { scene, smoke }: Flags): Promise<void> {
  const context = contextFor(scene, smoke ? SMOKE : FULL);
  const method = smoke
    ? 'This is a smoke test: its times mean nothing.'
    : `Unless a caption says otherwise, times are medians of ${FULL.runs} interleaved runs after a warm-up.`;
  console.log(`${describeMachine()}\n${method}\n`);
  for (const name of names.length ? names : Object.keys(STUDIES)) {
    const { tables, targets } = await STUDIES[name].run(context);
    const judged = targets.filter(({ timed }) => !(smoke && timed));
    console.log(
      [`### ${STUDIES[name].title}\n`, ...tables.map(tableText), targetsText(judged)].filter(Boolean).join('\n'),
    );
    const missed = judged.filter(({ met }) => !met);
    if (missed.some(({ timed }) => !timed)) process.exitCode = 1;
    else if (missed.length) process.exitCode ??= TOO_SLOW;
  }
}

const program = new Command('npm run bench --')
  .description('Prints its findings as Markdown, and exits with 3 if only targets of speed are missed.')
  .addArgument(new Argument('[study...]', 'by default, all').choices(Object.keys(STUDIES)))
  .option('--scene <scene...>', `scene files, data files, or some of ${Object.keys(SCENES).join(', ')}`)
  .option('--smoke', 'shrink everything, and judge no times')
  .action(bench);

await program.parseAsync().catch((error: unknown) => {
  if (!(error instanceof InterlumeError)) throw error;
  program.error(error.message);
});
