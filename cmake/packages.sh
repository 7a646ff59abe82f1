# shellcheck shell=bash disable=SC2034
# The Debian 12 packages that lce needs, and how to get them. For `source`.

build_packages=(
  g++ cmake ninja-build doctest-dev libboost-program-options-dev libcln-dev libflint-arb-dev libflint-dev
  libfmt-dev libginac-dev libgmp-dev libmpfr-dev libnauty2-dev libtbb-dev libtomlplusplus-dev
  nlohmann-json3-dev
)
# Drawings, plots, mpirun, and CMake's default way to build a generated package. All else works without these.
optional_packages=(graphviz gnuplot-nox libopenmpi-dev openmpi-bin make)
test_packages=(dpkg-dev file python3 python3-numpy python3-sympy texlive-latex-base texlive-pictures)

# Prints those of its arguments that are not installed, one a line. Without dpkg that is all of them.
missing_packages() {
  local installed package
  installed=$(dpkg-query -W -f '${db:Status-Status}:${Package} ' "$@" 2>/dev/null) || true
  for package; do
    [[ " $installed" == *" installed:$package "* ]] || echo "$package"
  done
}

# Installs those of its arguments that are missing, and says which. Fails where it may not.
install_packages() {
  local missing as_root=()
  mapfile -t missing < <(missing_packages "$@")
  ((${#missing[@]} > 0)) || return 0
  command -v apt-get >/dev/null || return 1
  if (($(id -u) != 0)); then
    command -v sudo >/dev/null || return 1
    as_root=(sudo)
    [[ -t 2 ]] || as_root+=(--non-interactive)
  fi
  echo "run: installing ${missing[*]}" >&2
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120)
  "${as_root[@]}" true || return 1
  "${apt[@]}" update </dev/null >&2 || true # one broken source need not matter
  "${apt[@]}" install --yes --no-install-recommends "${missing[@]}" </dev/null >/dev/null
}

# Says how to install those of its arguments that are missing, if any are.
name_missing_packages() {
  local missing
  mapfile -t missing < <(missing_packages "$@")
  ((${#missing[@]} == 0)) ||
    printf 'run: these packages are needed. On Debian 12, as root:\n  apt-get install %s\n' "${missing[*]}" >&2
}
