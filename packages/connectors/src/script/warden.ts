import { type ChildProcessByStdio, spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Readable, Writable } from 'node:stream';
import { text } from 'node:stream/consumers';

/** Every process of a script inherits this variable, by which Linux shows even those that have made themselves daemons. */
export const MARK_VARIABLE = 'STEPWELL_SCRIPT_FOLDER';

/**
 * Reads the script's pid, and waits for its input to close, which it does however the worker ends. Then it ends the
 * script's session with all descendants, unless it was told to keep them, removes the folder, and prints the pids that
 * it found and those that remain.
 */
const PROGRAM = `
trap '' HUP INT TERM PIPE
folder=$1
read -r leader
read -r order

processes() {
  [ -r /proc/self/stat ] || { ps -A -o pid= -o stat= -o ppid= -o pgid=; return; }
  for file in /proc/[0-9]*/stat; do
    read -r line <"$file" || continue
    set -- \${line##*) }
    echo "\${line%% *} $1 $2 $4"
  done
}

living() {
  family=" $* $leader "
  for file in $(grep -lsF "${MARK_VARIABLE}=$folder" /proc/[0-9]*/environ); do
    file=\${file#/proc/}
    family="$family\${file%/environ} "
  done
  processes | while read -r pid state parent session; do
    case $state:$session in Z* | *:) continue ;; esac
    case $family in *" $pid "* | *" $parent "* | *" $session "*) family="$family$pid "; printf '%s ' "$pid" ;; esac
  done
}

found=
[ "$order" = keep ] || found=$(living)
left=$found
[ -z "$left" ] || kill -s TERM $left
round=0
while [ -n "$left" ] && [ $round -lt 40 ]; do
  [ $round -lt 30 ] || kill -s KILL $left
  sleep 0.1
  left=$(living $left)
  round=$((round + 1))
done
rm -rf "$folder" || { chmod -R u+rwx "$folder"; rm -rf "$folder"; }
echo "$found:$left"
`;

/** Goes before a script's command, with `Warden.pipe` as descriptor 3. The warden has the pid before the script runs. */
export const REPORT_TO_WARDEN = ['-c', 'echo $$ >&3; exec "$@" 3>&-', 'stepwell'];

export interface Sweep {
  /** The processes that were still running. */
  found: number[];
  /** Those that could not be ended. Undefined if the warden itself was killed. */
  left?: number[];
}

/** A process apart from both the worker and the script, which sees to it that the script does not outlive its task. */
export class Warden {
  readonly #process: ChildProcessByStdio<Writable, Readable, null>;
  readonly #report: Promise<string>;

  private constructor(folder: string) {
    this.#process = spawn('/bin/sh', ['-c', PROGRAM, 'stepwell-warden', folder], {
      cwd: '/',
      env: { PATH: `/usr/bin:/bin:${process.env.PATH ?? '/bin'}` },
      stdio: ['pipe', 'pipe', 'ignore'],
      detached: true,
    });
    this.#report = text(this.#process.stdout).catch(() => '');
  }

  static async start(folder: string): Promise<Warden> {
    const warden = new Warden(folder);
    await once(warden.#process, 'spawn');
    return warden;
  }

  get pipe(): Writable {
    return this.#process.stdin;
  }

  /** Makes the sweep leave all processes alone. */
  keep(): Promise<void> {
    return new Promise((resolve) => this.pipe.on('error', () => resolve()).write('keep\n', () => resolve()));
  }

  /** SIGTERM, and SIGKILL after 3 s. It may be called again. */
  async sweep(): Promise<Sweep> {
    this.#process.stdin.destroy();
    const [found = [], left] = (await this.#report).split(':').map((pids) => pids.match(/\d+/g)?.map(Number) ?? []);
    return { found, left };
  }
}
