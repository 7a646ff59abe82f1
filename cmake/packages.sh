# shellcheck shell=bash disable=SC2034
# The packages that lce needs on Debian and Ubuntu, and how to get them. For `source`.

# Two of these differ from one release to the next: see `local_names`.
build_packages=(
  g++ cmake ninja-build doctest-dev libboost-program-options-dev libcln-dev libflint-arb-dev libflint-dev
  libfmt-dev libginac-dev libgmp-dev libmpfr-dev libnauty-dev libtbb-dev libtomlplusplus-dev
  nlohmann-json3-dev
)
# Drawings, plots, mpirun, and CMake's default way to build a generated package. All else works without these.
optional_packages=(graphviz gnuplot-nox libopenmpi-dev openmpi-bin make)
test_packages=(
  dpkg-dev file pybind11-dev python3 python3-dev python3-numpy python3-sympy texlive-latex-base
  texlive-pictures
)

# Prints NAME=VERSION for each argument that is installed, or else that apt could install, one a line.
known_versions() {
  local key value package=
  while read -r key value; do
    if [[ $key == *: && -z $value ]]; then
      package=${key%:}
    elif [[ $key =~ ^(Installed|Candidate):$ && $value != "(none)" && -n $package ]]; then
      echo "$package=$value"
      package=
    fi
  done < <(LC_ALL=C apt-cache policy "$@" 2>/dev/null)
}

# Prints its arguments as this system names them, one a line. Up to Debian 12, nauty is libnauty2-dev and Arb
# is a package of its own. Later releases have libnauty-dev, and FLINT 3, which contains Arb.
local_names() {
  local known package has_arb=false nauty=libnauty-dev
  known=$'\n'$(known_versions libflint-dev libnauty-dev libnauty2-dev base-files)
  # Before its first update apt knows only what is installed. base-files then tells the release.
  local flint_2=$'\n''libflint-dev=([0-9]+:)?2\.' debian_12=$'\n''base-files=12'
  if [[ $known =~ $flint_2 || ($known != *libflint-dev=* && $known =~ $debian_12) ]]; then has_arb=true; fi
  if [[ $known != *libnauty-dev=* && ($known == *libnauty2-dev=* || $known =~ $debian_12) ]]; then
    nauty=libnauty2-dev
  fi
  for package; do
    case $package in
      libflint-arb-dev) ! $has_arb || echo "$package" ;;
      libnauty-dev) echo "$nauty" ;;
      *) echo "$package" ;;
    esac
  done
}

# Prints the local names of those of its arguments that are not installed, one a line. Without dpkg that is all.
missing_packages() {
  local names installed package
  mapfile -t names < <(local_names "$@")
  installed=$(dpkg-query -W -f '${db:Status-Status}:${Package} ' "${names[@]}" 2>/dev/null) || true
  for package in "${names[@]}"; do
    [[ " $installed" == *" installed:$package "* ]] || echo "$package"
  done
}

# Installs those of its arguments that are missing, and says which. Fails unless all are there afterwards.
install_packages() {
  local missing offered=() unknown=() known package as_root=()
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

  # The new lists may change the names, and apt-get installs nothing if it is given one that it does not know.
  mapfile -t missing < <(missing_packages "$@")
  known=$'\n'$(known_versions "${missing[@]}")
  for package in "${missing[@]}"; do
    if [[ $known == *$'\n'"$package="* ]]; then offered+=("$package"); else unknown+=("$package"); fi
  done
  ((${#unknown[@]} == 0)) || echo "run: apt has no ${unknown[*]} for this system: see docs/install.md" >&2
  ((${#offered[@]} == 0)) ||
    "${apt[@]}" install --yes --no-install-recommends "${offered[@]}" </dev/null >/dev/null || return 1
  ((${#unknown[@]} == 0))
}

# Says how to install those of its arguments that are missing, if any are and this system has Debian's packages.
name_missing_packages() {
  local missing
  command -v dpkg-query >/dev/null || return 0
  mapfile -t missing < <(missing_packages "$@")
  ((${#missing[@]} == 0)) ||
    printf 'run: these packages are needed. As root:\n  apt-get update && apt-get install %s\n' "${missing[*]}" >&2
}
