import { Argument, Command } from 'commander';
import { withExamples } from '../client/client-command.ts';

/** Each hands the line up to the cursor to `stepwell __complete`, and offers files where that offers nothing. */
const SCRIPTS = {
  bash: `_stepwell() {
  local candidate
  COMPREPLY=()
  while IFS= read -r candidate; do
    COMPREPLY+=("$candidate")
  done < <(stepwell __complete -- "\${COMP_LINE:0:COMP_POINT}" "$2" 2>/dev/null)
  if [[ \${COMPREPLY[0]-} == *= ]]; then compopt -o nospace 2>/dev/null; fi
  return 0
}
complete -o default -F _stepwell stepwell`,
  zsh: `#compdef stepwell
_stepwell() {
  local -a candidates
  candidates=(\${(f)"$(stepwell __complete -- "\${(j: :)words[1,CURRENT-1]} $QIPREFIX$PREFIX" 2>/dev/null)"})
  if (( $#candidates == 0 )); then
    _files
  elif [[ $candidates[1] == *= ]]; then
    compadd -S '' -a candidates
  else
    compadd -a candidates
  fi
}
if [[ $funcstack[1] == _stepwell ]]; then _stepwell "$@"; else compdef _stepwell stepwell; fi`,
  fish: `function __stepwell_complete
    set -l candidates (stepwell __complete -- (commandline -cp | string collect) 2>/dev/null)
    if set -q candidates[1]
        printf '%s\\n' $candidates
    else
        __fish_complete_path (commandline -ct)
    end
end
complete -c stepwell -f -a '(__stepwell_complete)'`,
};

export function completionCommand(): Command {
  const examples = [
    'bash > ~/.local/share/bash-completion/completions/stepwell',
    'zsh > "$fpath[1]/_stepwell"',
    'fish > ~/.config/fish/completions/stepwell.fish',
  ];
  return withExamples(new Command('completion'), examples)
    .description("Print a shell's script that completes commands, flags, types, names and fields")
    .addArgument(new Argument('<shell>', 'the shell').choices(Object.keys(SCRIPTS)))
    .action((shell: keyof typeof SCRIPTS) => console.log(SCRIPTS[shell]));
}

/** What those scripts call. */
export function completeCommand(): Command {
  return new Command('__complete')
    .argument('<line>')
    .argument('[replaced]', 'from bash: the end of the last word, which is all that it replaces')
    .action(async (line: string, replaced: string | undefined, _: unknown, command: Command) => {
      const { complete } = await import('../client/complete.ts');
      for (const candidate of await complete(command.parent ?? command, line, replaced)) console.log(candidate);
    });
}
