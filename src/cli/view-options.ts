import { type Command, InvalidArgumentError } from 'commander';
import { addSetting } from './options.ts';

export const USUAL_PORT = 8742;

export function addViewOptions(command: Command): Command {
  return command
    .argument('[input...]', 'a scene file, a PNG that Interlume drew, or data files; with none, an empty viewer')
    .option('--port <number>', `the port on loopback, or 0 for any; by default ${USUAL_PORT} if it is free`, parsePort)
    .option('--no-open', 'print the URL, and start no browser')
    .option('--field <name>', "the geometry's field to colour by, or the time step or channel from 0")
    .option('--set <path=value>', 'override one key of the scene; may be repeated', addSetting);
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError('It must be from 0 to 65535.');
  return Number(text);
}
