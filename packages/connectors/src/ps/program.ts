import type { Json } from '@stepwell/model';
import type { PsInput } from './schemas.ts';

/**
 * The command line is fixed, and the program follows on standard input: a command line holds only 8,191 characters,
 * and other users can read it. With -EncodedCommand, errors would come back as XML.
 */
export function commandLine({ edition }: PsInput): string {
  const runInput = '& ([ScriptBlock]::Create([Console]::In.ReadToEnd()))';
  return `${edition}.exe -NoLogo -NoProfile -NonInteractive -ExecutionPolicy Bypass -Command "${runInput}"`;
}

/** The program that runs a script. It is all ASCII, and every text of the user's is in it as Base64. */
export function programFor({ script, parameters, env, cwd }: PsInput): Buffer {
  const lines = [
    "$ErrorActionPreference = 'Stop'",
    "$ProgressPreference = 'SilentlyContinue'",
    'try {',
    ...Object.entries(env).map(
      ([name, value]) => `[Environment]::SetEnvironmentVariable(${text(name)}, ${text(String(value))})`,
    ),
    ...(cwd ? [`Set-Location -LiteralPath ${text(cwd)}`] : []),
    `$stepwellParameters = ${literal(parameters)}`,
    `$stepwellScript = [ScriptBlock]::Create(${text(script.replace(/^\uFEFF/, ''))})`,
    // Without Out-Default, a table that is still being laid out would be lost at the exit.
    '& $stepwellScript @stepwellParameters | Out-Default',
    '} catch {',
    "[Console]::Error.WriteLine('{0} (line {1})', $_.ToString(), $_.InvocationInfo.ScriptLineNumber)",
    'exit 1',
    '}',
    'exit [int]$LASTEXITCODE',
  ];
  return Buffer.from(lines.join('\n'));
}

function literal(value: Json): string {
  if (typeof value === 'string') return text(value);
  if (typeof value === 'number') return String(value);
  if (value === null || typeof value === 'boolean') return `$${value}`;
  // A lone item needs the comma, or a list inside a list would be unrolled.
  if (Array.isArray(value)) return `@(${value.length === 1 ? ',' : ''}${value.map(literal).join(', ')})`;
  const entries = Object.entries(value).map(([name, item]) => `${text(name)} = ${literal(item)}`);
  return `@{${entries.join('; ')}}`;
}

function text(value: string): string {
  return `([Text.Encoding]::UTF8.GetString([Convert]::FromBase64String('${Buffer.from(value).toString('base64')}')))`;
}
