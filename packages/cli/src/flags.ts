import { parseDuration } from '@stepwell/model';
import { InvalidArgumentError, Option } from 'commander';

/** A flag with its variable: `--drain-time` is also STEPWELL_DRAIN_TIME. */
export function flag(flags: string, description: string): Option {
  const option = new Option(flags, description);
  return option.env(`STEPWELL_${option.name().replaceAll('-', '_').toUpperCase()}`);
}

/** A flag that is on or off. Commander alone would read STEPWELL_X=false as on. */
export function toggle(name: string, description: string): Option {
  return flag(`${name} [boolean]`, description).argParser((text) => {
    if (!/^(1|true|yes|on|0|false|no|off)$/i.test(text)) throw new InvalidArgumentError('It must be true or false.');
    return /^(1|true|yes|on)$/i.test(text);
  });
}

export function duration(text: string): number {
  try {
    return parseDuration(text, 'It');
  } catch (error) {
    throw new InvalidArgumentError(`${(error as Error).message}.`);
  }
}

export function baseUrl(text: string): string {
  if (!/^https?:\/\/[^\s?#]+$/i.test(text.trim()) || !URL.canParse(text))
    throw new InvalidArgumentError('It must look like https://stepwell.example.com.');
  return text.trim().replace(/\/+$/, '');
}

export function list(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(',').map((item) => item.trim())].filter(Boolean);
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = /^\s*\d+\s*$/.test(text) ? Number(text) : Number.NaN;
    if (!(value >= least && value <= most))
      throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
    return value;
  };
}

/** An empty value, as from a shell's unset variable, would mean the current folder or every address. */
export function filled(text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('It must not be empty.');
  return text;
}
