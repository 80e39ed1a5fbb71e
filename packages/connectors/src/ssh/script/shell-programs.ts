import { cleanScript, interpreterOf, quote, variableText } from '../../fields/script.ts';
import type { SshInput } from '../schemas.ts';

/** Starts the script, unless that has been done. Each launch has files of its own, so two cannot disturb each other. */
export function launchProgram(folder: string, input: SshInput, endMark: string, launchId: string): string {
  const script = cleanScript(input.script ?? '');
  const scriptPath = `${folder}/script-${launchId}`;
  const runnerPath = `${folder}/runner-${launchId}`;
  const runner = `/bin/sh ${quote(runnerPath)}`;
  // Where there is no setsid, job control gives the runner its own process group. `setsid -f` comes first since
  // whatever a shell starts with & ignores SIGINT, and hands that on to its children.
  return `[ -e ${quote(`${folder}/pid`)} ] || {
${writeFile(scriptPath, script.replace(/\n$/, ''))} &&
${writeFile(runnerPath, runnerProgram(folder, scriptPath, interpreterOf(input.commandPrefix, script), input, endMark))} &&
(
  if command -v setsid; then setsid -f ${runner} || { setsid ${runner} & }
  else set -m; ${runner} &
  fi
) >/dev/null 2>&1
}`;
}

/**
 * The process that outlives the connection.
 * - Creating `pid` under `set -C` succeeds once, which is what makes the script run once.
 * - Output passes through pipes, since `> /dev/stderr` would empty a plain file.
 * - A background child can hold those pipes open, so a mark in each says where the script's output ends.
 * - All but the script survive `kill 0`, which scripts use to end their own children.
 */
function runnerProgram(
  folder: string,
  script: string,
  interpreter: readonly string[],
  input: SshInput,
  endMark: string,
) {
  const path = (name: string) => quote(`${folder}/${name}`);
  const inputs = Object.entries(input.inputs ?? {}).map(([name, value]) => [name, variableText(value)]);
  const variables = Object.entries({
    ...Object.fromEntries(inputs),
    ...input.env,
    STEPWELL_OUTPUT: `${folder}/outputs`,
  });
  const copyTo = (name: string) => `(trap '' HUP INT TERM; exec cat >>${path(name)} 3>&-)`;
  return `rm -f "$0"
set -C; echo $$ >${path('pid')} || exit; set +C
: >${path('outputs')}
trap : HUP INT TERM
{
  trap : HUP INT TERM
  {
    trap : HUP INT TERM
    (
      exec 2>&1 >&3 3>&-
      ${input.cwd === undefined ? '' : `cd -- ${quote(input.cwd).replace(/^'~(\/|(?='$))/, `"$HOME"/'`)} || exit`}
      ${variables.map(([name, value]) => `export ${name}=${quote(String(value))}`).join('\n')}
      exec ${[...interpreter, script].map(quote).join(' ')}
    )
    echo $? >${path('exit')}
    printf %s ${quote(endMark)} >&3
    printf %s ${quote(endMark)}
  } | ${copyTo('stderr')}
} 3>&1 | ${copyTo('stdout')}`;
}

/** printf is not built into every shell, and would then show the text in its command line. This adds a newline. */
function writeFile(path: string, text: string): string {
  return `(umask 077; unset stepwell_text; stepwell_text=${quote(text)}; cat >${quote(path)} <<END
$stepwell_text
END
)`;
}

/** Prints `gone`, `starting`, `dead`, or `running PID`. After a reboot, the pid may belong to any other process. */
export function statusProgram(folder: string, id: string): string {
  return `if [ -L ${quote(folder)} ] || [ ! -O ${quote(folder)} ]; then echo gone
elif [ ! -s ${quote(`${folder}/pid`)} ]; then echo starting
elif read -r stepwell_pid <${quote(`${folder}/pid`)} && {
  if [ -r /proc/$$/cmdline ]; then grep -q ${id} "/proc/$stepwell_pid/cmdline"
  else case $(ps -ww -o args= -p "$stepwell_pid") in *${id}*) ;; '') kill -0 "$stepwell_pid";; *) false;; esac
  fi
} 2>/dev/null; then echo "running $stepwell_pid"
else echo dead
fi`;
}
