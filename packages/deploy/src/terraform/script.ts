import { type Fields, isPlainObject, mapStrings } from '@stepwell/model';
import { mapValues } from '../graph/expression.ts';
import type { TerraformOperation } from '../graph/graph.ts';

/**
 * If the worker is killed, the program's output breaks, and its next word would kill it before it has written its state.
 * So that output passes through relays, which read on to its end whatever happens.
 */
const SCRIPT = `set -e
folder=$1 command=$2
shift 2
for name in "$@"; do program=$(command -v "$name") && break; done
[ -n "$program" ] || { echo "This worker has none of these on its PATH: $*" >&2; exit 127; }
cd "./$folder"
"$program" init -input=false -no-color >/dev/null
[ "$command" = plan ] || approval=-auto-approve
relay() { trap '' TERM PIPE; cat || cat >/dev/null; }
run() { "$program" "$command" $approval -input=false -lock-timeout=30s -json && code=0 || code=$?; echo $code >.stepwell-exit-code; }
{ run 2>&1 >&3 3>&- | relay >&2; } 3>&1 | relay
exit "$(cat .stepwell-exit-code)"
`;

export interface TerraformValues {
  variables: Fields;
  providers: Fields;
}

/** The task as its execution shows it. On the worker, `inputs` become files. */
export function terraformTask(
  { folder = '.', command, program, prelude }: TerraformOperation,
  { env, ...inputs }: TerraformValues & { env: Fields },
) {
  const args = [folder, command, ...(program ? [program] : ['tofu', 'terraform'])];
  const input: Fields = {
    script: prelude === undefined ? SCRIPT : `${prelude}\n${SCRIPT}`,
    args,
    inputs,
    env: { CHECKPOINT_DISABLE: '1', TF_IN_AUTOMATION: '1', ...env },
  };
  return { type: 'SCRIPT', input };
}

/** What is put beside the module's own files. An override takes the place of whatever backend the module names. */
export function generatedFiles(
  folder: string | undefined,
  { variables, providers }: TerraformValues,
  statePath: string,
) {
  const mapped = mapValues(providers, (provider) => (isPlainObject(provider) ? provider : {}));
  const required = mapValues(mapped, ({ source, version }) => ({ source, version: version ?? undefined }));
  // In a configuration, though not among variables, a text is a template.
  const asWritten = (text: string) => text.replace(/([$%])\{/g, '$1$1{');
  const files = {
    'stepwell_override.tf.json': {
      terraform: { backend: { local: { path: statePath } }, required_providers: required },
    },
    // A variable that is null would not get its default.
    'stepwell.auto.tfvars.json': Object.fromEntries(Object.entries(variables).filter(([, value]) => value !== null)),
    'stepwell_providers.tf.json':
      Object.keys(mapped).length === 0
        ? {}
        : { provider: mapValues(mapped, ({ configuration = {} }) => mapStrings(configuration, asWritten)) },
  };
  return Object.fromEntries(
    Object.entries(files).map(([name, content]) => [
      folder && folder !== '.' ? `${folder}/${name}` : name,
      JSON.stringify(content),
    ]),
  );
}
