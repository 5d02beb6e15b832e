#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { InterlumeError, messageOf } from '../data/errors.ts';
import { addConvertOptions } from './convert-options.ts';
import { addSceneOptions, addShareOptions, addSlurmOptions } from './options.ts';
import { complain } from './terminal.ts';
import { addViewOptions } from './view-options.ts';

// Each command is imported when it runs, so that `--help` and `info` start no GPU and load no renderer.

const program = new Command('interlume')
  .description('Draws volumes, meshes and tubes in one exactly composited image. It needs no GPU and no display.')
  .version(version)
  .option('--trace', 'show the stack trace of an error')
  .showHelpAfterError('Add --help for usage.')
  .exitOverride();

addShareOptions(addSceneOptions(program.command('render')), "a film's frames or a picture's tiles")
  .summary('draw a scene file or data files to a PNG or a film')
  .description('Draws a scene file, or data files, which get a look and a camera by themselves.')
  .requiredOption('-o, --output <file>', 'a PNG; for a film an MP4, a WebM, or PNGs with %d or %04d for the frame')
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
  interlume render skull.stl --set layers.0.color=ivory --orbit 90 -o turn-%04d.png
  interlume render flow.pvd --set overlay.title='t = {time} s' -o flow.mp4`,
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

addConvertOptions(addShareOptions(program.command('convert'), 'the chunks'))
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

addSlurmOptions(program.command('slurm'))
  .summary('divide a film, a poster or a conversion among the tasks of a Slurm job')
  .description('Writes and submits a job array for the shares, and a job after it that checks and assembles them.')
  .usage('--shards <N> [options] -- <command...>')
  .addHelpText(
    'after',
    `
Examples:
  interlume slurm --shards 20 --sbatch cpus-per-task=16 --sbatch time=1:00:00 -- render scene.json -o film.mp4
  interlume slurm --shards 8 --print -- convert stack.tif stack.ome.zarr > submit.sh`,
  )
  .action(async (words, options, command) => (await import('./slurm.ts')).slurm(words, options, command));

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
