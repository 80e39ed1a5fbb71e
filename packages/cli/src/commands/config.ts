import { Argument, type Command } from 'commander';
import { type ClientFlags, clientCommand } from '../client/client-command.ts';
import { configFile, OUTPUT_FORMATS, readConfig, writeConfig } from '../client/config-file.ts';
import { connectionSettings } from '../client/connection.ts';
import { serverUrl } from '../client/server-url.ts';
import { current, currentSetting } from '../deploy/current.ts';
import { formatOf, print, table } from '../output.ts';

type Key = 'url' | 'format' | 'token' | 'project' | 'environment';

export function configCommand(): Command {
  const examples = ['', 'set format yaml', 'set url https://stepwell.example.com', 'get token'];
  return clientCommand(
    'config',
    'Show the settings in force and where each comes from, or change the config file',
    examples,
  )
    .addArgument(new Argument('[verb]', 'left out, all settings are shown').choices(['get', 'set', 'unset']))
    .addArgument(new Argument('[key]', 'a setting').choices(['url', 'format', 'token', 'project', 'environment']))
    .argument('[value]', 'what to set it to')
    .action(
      (
        verb: string | undefined,
        key: Key | undefined,
        value: string | undefined,
        flags: ClientFlags,
        command: Command,
      ) => {
        if (verb === undefined) return show(flags, command);
        if (key === undefined || (verb === 'set') !== (value !== undefined))
          throw new Error(`It is: stepwell config ${verb} KEY${verb === 'set' ? ' VALUE' : ''}`);
        if (verb !== 'get') return change(key, value);
        if (key === 'project' || key === 'environment') return print(flags, current(key));
        const found = key === 'format' ? formatOf(flags) : connectionSettings(flags)[key].value;
        if (found === undefined) throw new Error('There is no token for this server. Run: stepwell login');
        print(flags, found);
      },
    );
}

function show(flags: ClientFlags, command: Command): void {
  const { url, token } = connectionSettings(flags);
  const format = {
    value: formatOf(flags),
    origin: flags.format ? 'given' : readConfig().format ? 'config file' : 'default',
  };
  const settings = Object.entries({ url, token, format }).map(([key, { value, origin }]) => {
    const given = command.getOptionValueSource(key) === 'env' ? `STEPWELL_${key.toUpperCase()}` : `--${key}`;
    return {
      key,
      value: key === 'token' && value ? '(hidden)' : (value ?? null),
      from: origin === 'given' ? given : origin,
    };
  });
  for (const key of ['project', 'environment'] as const) {
    const found = currentSetting(key);
    if (found) settings.push({ key, ...found });
  }
  const file = configFile();
  print(flags, { file, settings }, () => `${table(settings, undefined, ['value'])}\n\nConfig file: ${file}`);
}

function change(key: Key, value: string | undefined): void {
  if (key === 'token') throw new Error('A token is stored by stepwell login, and removed by stepwell logout');
  if (key === 'project' || key === 'environment') {
    writeConfig({ ...readConfig(), [key]: value });
    return;
  }
  const format = OUTPUT_FORMATS.find((known) => known === value?.toLowerCase());
  if (key === 'format' && value !== undefined && !format)
    throw new Error(`format must be one of: ${OUTPUT_FORMATS.join(', ')}`);
  const url = key === 'url' && value !== undefined ? serverUrl(value) : undefined;
  writeConfig({ ...readConfig(), ...(key === 'url' ? { url } : { format }) });
}
