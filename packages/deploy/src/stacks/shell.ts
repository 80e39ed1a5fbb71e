import { formatIssue } from '@stepwell/model';
import { issueAt } from './findings.ts';
import type { Program } from './requirements.ts';

/** The task's output that holds the lines which were printed as outputs. */
export const PRINTED = 'hub-printed';

export const quoted = (text: string) => `'${text.replaceAll("'", `'\\''`)}'`;

/**
 * `step FOLDER COMMAND...` logs what the command prints, except its outputs, which may be secret and go to a file.
 * The reader stops at a mark and not at the end of the pipe, which a process left in the background would hold open.
 */
const STEP = String.raw`hub_lines=$TMPDIR/hub-lines hub_pipe=$TMPDIR/hub-pipe hub_end=end-$STEPWELL_EXECUTION_ID
hub_return=$(printf '\r')
: >"$hub_lines"
sort_lines() {
  at=log
  while IFS= read -r whole; do
    line=@{whole%"$hub_end"}
    line=@{line%"$hub_return"}
    case $at:$line in
      *:Outputs:) at=heading; echo 'Outputs: (kept out of the log)' ;;
      log:) [ "$whole" = "$hub_end" ] || echo ;;
      log:*) printf '%s\n' "$line" ;;
      heading:) ;;
      outputs:) at=log ;;
      *) at=outputs; printf '%s\n' "$line" >>"$hub_lines" ;;
    esac
    case $whole in *"$hub_end") break ;; esac
  done
}
step() {
  rm -f "$hub_pipe" && mkfifo "$hub_pipe"
  sort_lines <"$hub_pipe" &
  hub_code=0
  { (cd "./$1" && shift && exec "$@") || hub_code=$?; echo "$hub_end"; } >"$hub_pipe"
  wait $!
  return $hub_code
}`.replaceAll('@{', '${');

/** Hands the kept lines to the task as a JSON list, without colours, and with the files that `file://` values name. */
export const REPORT = String.raw`if [ -s "$hub_lines" ]; then
  cd "$HUB_COMPONENT_DIR"
  { echo '['
    LC_ALL=C sed -e "s/$(printf '\033')\[[0-9;]*m//g" -e 's/[\\"]/\\&/g' -e "s/$(printf '\t')/\\\\t/g" \
      -e 's/[[:cntrl:]]//g' -e 's/.*/"&",/' "$hub_lines"
    echo '""]'
  } | ctx output --json --stdin ${PRINTED}.lines
  grep -an '^[^=]*= *"\{0,1\}file://' "$hub_lines" | while IFS= read -r line; do
    file=@{line#*file://}
    file=@{file%\"}
    [ ! -f "$file" ] || ctx output --stdin "${PRINTED}.files.@{line%%:*}" <"$file"
  done
fi`.replaceAll('@{', '${');

/** It starts in the folder that holds the uploaded files. */
export function preamble(stackFolder: string, componentFolder: string): string[] {
  const absolute = (folder: string) => `$(cd ./${quoted(folder)} && pwd)`;
  return [
    'set -e',
    `HUB_BASE_DIR=${absolute(stackFolder)} HUB_COMPONENT_DIR=${absolute(componentFolder)}`,
    'export HUB_BASE_DIR HUB_COMPONENT_DIR',
    STEP,
  ];
}

/** Runs a file as a program, whether or not it has the run bit. */
export function runFile(folder: string, path: string): string {
  return `chmod +x ./${quoted(`${folder}/${path}`)}; step ${quoted(folder)} ./${quoted(path)}`;
}

/** Says which line asked for a program that the worker lacks, and then does `otherwise`. */
export function needsProgram({ names, at }: Program, otherwise: string): string {
  const found = names.map((name) => `command -v ${name} >/dev/null`);
  const message = formatIssue(issueAt(at, `It needs ${names.join(' or ')}, which this worker does not have`));
  return `${found.join(' || ')} || { echo ${quoted(message)} >&2; ${otherwise}; }`;
}

/** With no kubeconfig, or with one that is not there, these programs would try a cluster on the worker itself. */
const CLUSTER = `cd "$HUB_COMPONENT_DIR"
(IFS=:; for file in \${KUBECONFIG:-$HOME/.kube/config}; do [ ! -s "$file" ] || exit 0; done; exit 1) || {
  echo 'There is no kubeconfig. Give its path on the worker in a parameter with "env: KUBECONFIG", or write ~/.kube/config in a hook' >&2
  exit 1
}
hub_context=\${DOMAIN_NAME:-$HUB_DOMAIN_NAME}
kube() { kubectl \${hub_context:+"--context=$hub_context"} \${NAMESPACE:+"--namespace=$NAMESPACE"} "$@"; }
release() { helm "$@" \${hub_context:+"--kube-context=$hub_context"} \${NAMESPACE:+"--namespace=$NAMESPACE"}; }`;

/**
 * They stay when the component goes, since others' objects would go with them. A client-side apply would copy each into
 * an annotation, for which many are too large.
 */
const CRDS = '[ ! -d crds ] || kube apply --server-side --force-conflicts --filename=crds';

/**
 * A Helm that died leaves its revision pending, which bars every upgrade. A roll-back to that very revision lifts the
 * bar and removes nothing. On a first attempt, a pending revision is someone else's work.
 */
const AFTER_CRASH = `if [ "$STEPWELL_ATTEMPT" -gt 1 ]; then
  release list --pending --no-headers | while read -r name _ revision _; do
    [ "$name" != "$COMPONENT_NAME" ] || release rollback "$name" "$revision" --no-hooks
  done
fi`;

/** No object can be left of a kind that the cluster does not have, but kubectl fails for it after deleting the rest. */
const DELETE_KUSTOMIZED = `errors=$TMPDIR/hub-errors code=0
kube delete --kustomize=. --ignore-not-found 2>"$errors" || code=$?
cat "$errors" >&2
if grep -q 'no matches for kind' "$errors"; then
  grep -qvE 'no matches for kind|^ensure CRDs are installed|^(# )?Warning:' "$errors" || code=0
fi
exit $code`;

const inCluster = (...lines: string[]) => ['(', CLUSTER, ...lines, ')'].join('\n');

export const HELM = {
  deploy: inCluster(
    CRDS,
    AFTER_CRASH,
    `chart=$HELM_CHART version=\${HELM_CHART_VERSION:-$CHART_VERSION}
set --
if [ -e "./$chart" ]; then chart=./$chart
elif [ -e "charts/$chart" ]; then chart=./charts/$chart
else set -- \${HELM_REPO:+"--repo=$HELM_REPO"} \${version:+"--version=$version"}
fi
for file in $CHART_VALUES_FILE; do [ ! -f "$chart/$file" ] || set -- "$@" "--values=$chart/$file"; done
for file in values.yaml values-*.yaml values.yml values-*.yml $EXTRA_VALUES_FILE; do
  [ ! -f "$file" ] || set -- "$@" "--values=$file"
done
release upgrade "$COMPONENT_NAME" "$chart" --install --create-namespace --wait "$@" $HELM_OPTS`,
  ),
  undeploy: inCluster('release uninstall "$COMPONENT_NAME" --ignore-not-found --wait'),
};

export const KUSTOMIZE = {
  deploy: inCluster(
    CRDS,
    '[ -z "$NAMESPACE" ] || kube get namespace "$NAMESPACE" >/dev/null 2>&1 || kube create namespace "$NAMESPACE"',
    'kube apply --kustomize=.',
  ),
  undeploy: inCluster(DELETE_KUSTOMIZED),
};

/** Terraform itself reads only terraform.tfvars and *.auto.tfvars, and hubctl gives it all. */
export const ALL_TFVARS = `for file in "$HUB_COMPONENT_DIR"/*.tfvars; do
  case $file in *.auto.tfvars | */terraform.tfvars | */'*.tfvars') ;; *) cp "$file" "$file.auto.tfvars" ;; esac
done`;

/** As in hubctl, any answer below 500 will do, and the certificate is not checked: it may not have been issued yet. */
export const WAIT_UNTIL_READY = `sleep "$PAUSE_SECONDS"
resolves() { getent hosts "\${READY_DNS%%:*}" || nslookup "\${READY_DNS%%:*}"; }
answers() {
  case $(curl -gks --proto =http,https --max-time 10 -o /dev/null -w '%{http_code}' --url "$READY_URL") in
    [1-4]??) ;;
    *) return 1 ;;
  esac
}
wait_until() {
  echo "Waiting until $2 $1"
  deadline=$(($(date +%s) + WAIT_SECONDS))
  until "$1" >/dev/null 2>&1; do
    [ "$(date +%s)" -lt "$deadline" ] || { echo "$2 is not ready after $WAIT_SECONDS seconds" >&2; exit 1; }
    sleep 1
  done
}
[ -z "$READY_DNS" ] || wait_until resolves "$READY_DNS"
[ -z "$READY_URL" ] || wait_until answers "$READY_URL"`;
