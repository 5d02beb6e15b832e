#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { InterlumeError, messageOf } from '../data/errors.ts';
import { addConvertOptions } from './convert-options.ts';
import { addSceneOptions } from './options.ts';
import { complain } from './terminal.ts';
import { addViewOptions } from './view-options.ts';

// Each command is imported when it runs, so that `--help` and `info` start no GPU and load no renderer.

const program = new Command('interlume')
  .description('Draws volumes, meshes and tubes in one exactly composited image. It needs no GPU and no display.')
  .version(version)
  .option('--trace', 'show the stack trace of an error')
  .showHelpAfterError('Add --help for usage.')
  .exitOverride();

addSceneOptions(program.command('render'))
  .summary('draw a scene file or data files to a PNG')
  .description('Draws a scene file, or data files, which get a look and a camera by themselves.')
  .requiredOption('-o, --output <file>', 'the PNG to write; with --orbit, %d or %04d in it is the frame, from 0')
  .option('--overlay <file>', 'write the text and marks to this SVG, and leave them out of the PNG')
  .option('--no-embed', 'leave the scene out of the PNG, which then cannot be drawn again')
  .option('--stats <file>', "write each frame's time, exactness and depth complexity as JSON")
  .addHelpText(
    'after',
    `
Examples:
  interlume render head.nii.gz cortex.gii fibres.trk -o brain.png
  interlume render scene.json --size 3000x2000 --set render.antialias=3 -o figure.png
  interlume render paths.nc --set overlay.title='Warm conveyor belt' -o map.png
  interlume render skull.stl --set layers.0.color=ivory --orbit 90 -o turn-%04d.png`,
  )
  .action(async (inputs, options, command) => (await import('./render.ts')).render(inputs, options, command));

addViewOptions(program.command('view'))
  .summary('explore a scene file or data files in a browser')
  .description('Serves the viewer on loopback, prints its URL and opens a browser on it.')
  .addHelpText(
    'after',
    `
Examples:
  interlume view head.nii.gz cortex.gii fibres.trk
  interlume view scene.json --port 8000 --no-open`,
  )
  .action(async (inputs, options) => (await import('./view.ts')).view(inputs, options));

addSceneOptions(program.command('analyze'))
  .summary("measure a scene's depth complexity, memory and time")
  .description("Draws like render, and tells the depth complexity, each store's memory and each stage's time.")
  .option('-o, --output <folder>', 'write the depth complexity image, the plots and the JSON there')
  .option('--json', 'print JSON, with the histogram, in place of the summary')
  .addHelpText(
    'after',
    `
Examples:
  interlume analyze scene.json --set render.store=dfb
  interlume analyze head.nii.gz fibres.trk --orbit 36 -o report`,
  )
  .action(async (inputs, options) => (await import('./analyze.ts')).analyze(inputs, options));

program
  .command('info')
  .summary('tell what a data file holds')
  .description(
    "Tells a data file's kind, size, range of values and bounds in world space, and a segmentation's objects.",
  )
  .argument('<file>', 'a path or a URL')
  .option('--json', 'print JSON')
  .option('--field <name>', "the geometry's field, or the time step or channel from 0, whose range is wanted")
  .option('--names <table>', "a colour table or a list of ids and names, for a segmentation's objects")
  .option('--scan', 'read streamed data whole for its exact range and its objects; other files always are')
  .action(async (file, options) => (await import('./info.ts')).info(file, options));

addConvertOptions(program.command('convert'))
  .summary('turn a volume into an OME-Zarr pyramid')
  .description(
    'Turns a volume of any size into an OME-Zarr pyramid. If it is interrupted, the same command finishes it.',
  )
  .addHelpText(
    'after',
    `
Examples:
  interlume convert head.nii.gz head.ome.zarr
  interlume convert stack.raw stack.ome.zarr --shape 2048x2048x900 --type uint16 --spacing 0.4x0.4x2`,
  )
  .action(async (input, output, options, command) =>
    (await import('./convert.ts')).convert(input, output, options, command),
  );

program
  .command('doctor')
  .summary('tell which adapter draws, or how to get one')
  .description('Tells which graphics adapter draws and what its limits are, and draws a test picture on it.')
  .option('--verbose', 'also show what the drivers printed as they started')
  .action(async (options) => (await import('./doctor.ts')).doctor(options));

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => undefined);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else {
    const known = error instanceof InterlumeError;
    if (program.opts().trace) console.error(error);
    complain(known ? error.message : `unexpected fault: ${messageOf(error)} (--trace shows where)`);
    process.exitCode = 1;
  }
}
