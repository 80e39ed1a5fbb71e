/** The exit code of a script that failed before Puppet ran, where `tar` or `apt-get` might give one of Puppet's. */
export const NOT_PREPARED = 90;

const PREPARE = String.raw`
PATH=$PATH:/opt/puppetlabs/bin
stop() { printf '%s\n' "$*" >&2; exit ${NOT_PREPARED}; }

install_puppet() {
  # Debian's package starts an agent, which would ask whatever host is named "puppet" what to do.
  systemctl mask puppet.service || stop 'Puppet was not installed: without systemd, its agent cannot be kept from starting'
  if command -v apt-get >/dev/null; then
    [ -z "$SW_VERSION" ] || SW_VERSION="=$SW_VERSION"
    apt-get update -q && DEBIAN_FRONTEND=noninteractive apt-get install -qy --no-install-recommends "puppet-agent$SW_VERSION"
  else
    [ -z "$SW_VERSION" ] || SW_VERSION="-$SW_VERSION"
    dnf install -y "puppet-agent$SW_VERSION"
  fi </dev/null || stop 'Puppet could not be installed'
}
has_puppet() { command -v "$SW_PROGRAM" >/dev/null; }
if ! has_puppet && [ "$SW_INSTALL" = true ]; then install_puppet; fi
has_puppet || stop "The host has no program $SW_PROGRAM. Set install, or program"

# The options hold no space and no wildcard.
set -- --color=false --detailed-exitcodes --summarize $SW_OPTIONS
`;

// Without --no-usecacheonfailure, a catalog that does not compile would pass as a run of the last good one.
const AGENT = `
exec "$SW_PROGRAM" agent --onetime --no-daemonize --no-splay --verbose --no-usecacheonfailure --no-use_cached_catalog \\
  --waitforcert=0 --waitforlock=10 --maxwaitforlock=600 "$@"
`;

const FOLDERS = `
base=$HOME/.stepwell/puppet/$SW_NODE
repo=$base/repo
(umask 077 && mkdir -p "$base") && mkdir -p "$repo" "$base/modules" "$base/environments/$SW_ENVIRONMENT" ||
  stop "$base cannot be made"
export FACTER_stepwell_local_repo="$repo"
`;

/** Base64 holds no `_`, so nothing in it can end the text early. */
const unpack = (base64: string) => `
rm -rf "$base/next" && mkdir "$base/next" || stop "$base/next cannot be made"
base64 -d >"$base/next.tar.gz" <<'END_OF_ARCHIVE'
${base64}
END_OF_ARCHIVE
tar -xzof "$base/next.tar.gz" -C "$base/next" || stop 'The download is not a .tar.gz archive'
rm -rf "$repo" "$base/next.tar.gz" && mv "$base/next" "$repo" || stop "$repo cannot be replaced"
`;

const APPLY = String.raw`
module() { "$SW_PROGRAM" module "$@" --color=false --modulepath="$base/modules" </dev/null; }
printf '%s\n' "$SW_MODULES" | while read -r version name; do
  case $version in
    '') ;;
    any) module install "$name" ;;
    archive) module install --force "$repo/$name" ;;
    *) module install "$name" --version="$version" || module upgrade "$name" --version="$version" ;;
  esac || stop "The module $name could not be installed"
done || exit ${NOT_PREPARED}

if [ -n "$SW_MANIFEST" ]; then
  manifest=$repo/$SW_MANIFEST
  [ -e "$manifest" ] || stop "There is no manifest $SW_MANIFEST in $repo"
else
  # The code may hold a secret, so it stays off the command line and does not outlast the run.
  manifest=$base/execute.pp
  trap 'rm -f "$manifest"' EXIT
  trap 'exit 143' TERM HUP
  printf '%s\n' "$SW_CODE" >"$manifest" || stop "$manifest cannot be written"
fi
unset SW_CODE
"$SW_PROGRAM" apply --environmentpath="$base/environments" --modulepath="$repo/modules:$base/modules:"'$basemodulepath' \
  "$@" "$manifest"
`;

/** The shell script for the host. All that a user gave reaches it in variables. */
export function scriptFor(mode: 'agent' | 'standalone', archiveAsBase64?: string): string {
  if (mode === 'agent') return PREPARE + AGENT;
  return PREPARE + FOLDERS + (archiveAsBase64 === undefined ? '' : unpack(archiveAsBase64)) + APPLY;
}
