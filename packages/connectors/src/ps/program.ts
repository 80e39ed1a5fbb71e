import type { Json } from '@stepwell/model';
import type { PsInput } from './schemas.ts';

/**
 * The command line is fixed, and the program follows on standard input: a command line holds only 8,191 characters,
 * and other users can read it. With -EncodedCommand, errors would come back as XML.
 */
export function commandLine({ edition }: PsInput): string {
  const runInput = '. ([ScriptBlock]::Create([Console]::In.ReadToEnd()))';
  return `${edition}.exe -NoLogo -NoProfile -NonInteractive -ExecutionPolicy Bypass -Command "${runInput}"`;
}

/** PowerShell 7 would write colour codes. Under the script's strict mode, an exit code that is unset could not be read. */
const SETTINGS = `$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
if ($PSStyle) { $PSStyle.OutputRendering = 'PlainText' }
$global:LASTEXITCODE = 0`;

const REPORT_BAD_START = `$stepwellCause = $_.Exception.GetBaseException()
if ($stepwellCause -is [Management.Automation.ParseException]) {
  $stepwellCause.Errors | ForEach-Object { [Console]::Error.WriteLine('{0} (line {1})', $_.Message, $_.Extent.StartLineNumber) }
} else { [Console]::Error.WriteLine($_.ToString()) }
exit 1`;

/**
 * The script is dot-sourced, so that `$script:` means its own variables, as in a file. Out-Default is ended by hand,
 * since an exit or an error would lose a table that is still being laid out. A line of this program is never named.
 */
const RUN = `$stepwellOutput = { Out-Default }.GetSteppablePipeline()
$stepwellOutput.Begin($true)
try {
  . $stepwellScript @stepwellParameters | & { process { $stepwellOutput.Process($_) } }
} catch {
  Set-StrictMode -Off
  $stepwellPlace = $_.InvocationInfo
  $stepwellFormat = if (!$stepwellPlace -or $stepwellPlace.Line -like '*@stepwellParameters*') { '{0}' }
    elseif ($stepwellPlace.ScriptName) { '{0} (line {1} of {2})' } else { '{0} (line {1})' }
  [Console]::Error.WriteLine(($stepwellFormat -f $_.ToString(), $stepwellPlace.ScriptLineNumber, $stepwellPlace.ScriptName))
  exit 1
} finally { $stepwellOutput.End() }
exit [int]$LASTEXITCODE`;

/** .NET keeps a folder of its own, against which its methods resolve a path. */
const SHARE_LOCATION = '[Environment]::CurrentDirectory = (Get-Location -PSProvider FileSystem).ProviderPath';

/**
 * The program that runs a script. It is all ASCII, and every text of the user's is in it as Base64. It must work in
 * Windows PowerShell 5.1.
 */
export function programFor({ script, parameters, env, cwd }: PsInput): Buffer {
  const lines = [
    SETTINGS,
    'try {',
    ...Object.entries(env).map(
      ([name, value]) => `[Environment]::SetEnvironmentVariable(${text(name)}, ${text(String(value))})`,
    ),
    ...(cwd ? [`Set-Location -LiteralPath ${text(cwd)}`, SHARE_LOCATION] : []),
    `$stepwellParameters = ${literal(parameters)}`,
    `$stepwellScript = [ScriptBlock]::Create(${text(script.replace(/^\uFEFF/, ''))})`,
    `} catch {\n${REPORT_BAD_START}\n}`,
    RUN,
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
