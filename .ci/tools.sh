# Tools for other processors and systems. Checks source this, and it installs only under target/.
tools=$PWD/target/cross-tools

# Installing these Debian packages would replace others, so they are only unpacked, with what they lack.
unpack() {
  local folder=$tools/$1 packages machine
  if [[ ! -f $folder/unpacked ]]; then
    mkdir -p "$folder"
    mapfile -t packages < <(apt-get -s install --no-install-recommends "$@" | awk '/^Inst/ { print $2 }')
    (cd "$folder" && apt-get download -qq "$@" "${packages[@]}" && for deb in *.deb; do dpkg -x "$deb" .; done)
    rm "$folder"/*.deb
    touch "$folder/unpacked"
  fi
  export PATH=$folder/usr/bin:$PATH
  machine=$(gcc -dumpmachine)
  export LD_LIBRARY_PATH=$folder/usr/lib/$machine:$folder/lib/$machine:$folder/usr/lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
}

# Sets `flags` to what cargo needs for these targets. Unless rustup has added them all,
# conda-forge's build of the same Rust compiles their standard library from its source.
rust_for() {
  local target missing=() version folder
  flags=(--locked)
  for target in "$@"; do
    flags+=(--target "$target")
    [[ -d $(rustc --print target-libdir --target "$target") ]] || missing+=("$target")
  done
  ((${#missing[@]})) || return 0
  if ! command -v micromamba >/dev/null; then
    echo "install micromamba, or run: rustup target add ${missing[*]}" >&2
    return 1
  fi
  version=$(rustc --version | cut -d ' ' -f 2)
  folder=$tools/rust-$version
  if [[ ! -f $folder/unpacked ]]; then
    rm -rf "$folder"
    micromamba create --quiet --yes --prefix "$folder" --channel conda-forge --no-deps \
      {rust,rust-src,"rust-std-$(rustc --print host-tuple)"}="$version"
    touch "$folder/unpacked"
  fi
  export PATH=$folder/bin:$PATH RUSTC_BOOTSTRAP=1
  flags+=(-Zbuild-std)
}
