#!/usr/bin/env node
import {messageOf} from '@traffic-map/io/map-error';
import {type Command, UsageError} from './command.ts';
import {convert} from './convert.ts';
import {relay} from './relay/relay.ts';
import {say} from './terminal.ts';
import {validate} from './validate.ts';

/** The build fills this in. */
declare const PACKAGE_VERSION: string;

const COMMANDS = new Map<string | undefined, Command>([
  ['convert', convert],
  ['relay', relay],
  ['validate', validate],
]);

const HELP = `Usage: traffic-map COMMAND [OPTIONS]

  convert INPUT    Print a traffic feed, or a list of OpenLR codes, as GeoJSON
  relay URL        Poll a feed, and serve its incidents to browsers by tile
  validate FILE    Check a style JSON or a YAML scene

"traffic-map COMMAND --help" lists a command's options.
Exit codes: 0 done, 1 the input or a service failed, 2 the command line is wrong.
`;

async function main([name, ...args]: string[]): Promise<number> {
  const isHelp = (arg: string) => arg === '--help' || arg === '-h';
  const print = (text: string) => (process.stdout.write(text), 0);
  if (name === '--version') return print(`${PACKAGE_VERSION}\n`);
  if (name === 'help' || isHelp(name)) return print(COMMANDS.get(args[0])?.help ?? HELP);
  const command = COMMANDS.get(name);
  if (command && args.some(isHelp)) return print(command.help);
  try {
    if (!command)
      throw new UsageError(
        name === undefined ? 'name a command: convert, relay or validate' : `there is no command "${name}"`,
      );
    return await command.run(args);
  } catch (error) {
    say(`traffic-map: ${messageOf(error)}`);
    if (!(error instanceof UsageError)) return 1;
    say(`See "traffic-map ${command ? `${name} ` : ''}--help".`);
    return 2;
  }
}

// A reader such as `head` may stop listening, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') say(`traffic-map: cannot write the output (${error.message})`);
  process.exit(error.code === 'EPIPE' ? 0 : 1);
});
process.exitCode = await main(process.argv.slice(2));
