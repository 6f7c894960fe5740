import type { Command } from 'commander';
import { DEFINITIONS, type Definition } from './definitions.js';
import type { CommandName } from './schema.js';

/** Gives a command the flags of the settings that it takes. */
export function addFlags(command: Command, name: CommandName): Command {
  for (const definition of DEFINITIONS) {
    const { flag, format, commands, hiddenIn = [] } = definition;
    if (!commands.includes(name) && !hiddenIn.includes(name)) continue;
    const option = command.createOption(format.label ? `${flag} <${format.label}>` : flag, helpOf(definition));
    if (format.collection) option.argParser((text, earlier: string[] = []) => [...earlier, text]);
    command.addOption(option.hideHelp(hiddenIn.includes(name)));
  }
  return command.option('--config <file>', 'the configuration file (default: ./catchword.json)');
}

function helpOf({ description, format, default: byDefault }: Definition): string {
  const help = format.collection ? `${description}; may be repeated` : description;
  return format.label && byDefault ? `${help} (default: ${byDefault})` : help;
}
