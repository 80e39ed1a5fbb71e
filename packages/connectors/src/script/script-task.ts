import { defineTask, PermissionDeniedError } from '@stepwell/model';
import { scriptInput, scriptOutput } from './schemas.ts';

export function createScriptTask({ allowScripts = false }: { allowScripts?: boolean }) {
  async function loadRunner() {
    if (!allowScripts) throw new PermissionDeniedError('This worker runs no scripts. Start it with --allow-scripts');
    if (process.platform === 'win32') throw new PermissionDeniedError('A worker on Windows runs no scripts');
    return (await import('./run-script.ts')).runScript;
  }

  return defineTask({
    type: 'SCRIPT',
    description: "Runs a script on the worker itself, with all the rights of the worker's account",
    input: scriptInput,
    output: scriptOutput,
    secretFields: [],
    restricted: true,
    defaultTimeout: '1h',
    examples: [
      {
        title: 'Read an input and set an output',
        input: {
          script: 'ctx output free "$(df -Pk "$folder" | awk \'NR == 2 { print $4 }\')"',
          inputs: { folder: '/' },
        },
      },
      {
        title: 'Run Python with arguments',
        input: { commandPrefix: 'python3', script: 'import sys\nprint(sys.argv[1].upper())', args: ['hello'] },
      },
    ],
    endpoints: () => [],
    isRepeatable: () => false,
    run: async (input, context) => (await loadRunner())(input, context),

    async check(_, context) {
      const { stdout } = await (await loadRunner())(
        { script: 'ctx help >/dev/null && id -u', expectExitCode: 0 },
        context,
      );
      return `Scripts run on this worker, with the user id ${stdout.trim()}`;
    },
  });
}
