#!/usr/bin/env bash
# Builds a Debian package of s360, with its manual and shell completions, in target/debian.
# Needs dpkg-dev. The maintainer is DEBEMAIL with DEBFULLNAME, or else git's user.
set -euo pipefail
cd "$(dirname "$0")/../.."
umask 022

cargo build --release --locked
target=$(realpath "${CARGO_TARGET_DIR:-target}")
binary=$target/release/s360
version=$("$binary" --version | cut -d' ' -f2)
architecture=$(dpkg --print-architecture)
work=$target/debian
root=$work/root
doc=$root/usr/share/doc/s360

rm -rf "$work"
mkdir -p "$root/DEBIAN" "$work/debian" "$doc"
install -D --strip "$binary" "$root/usr/bin/s360"
"$binary" extras "$root/usr/share"
gzip -9n "$root"/usr/share/man/man1/*
cp -R README.md docs examples "$doc"
{
    echo "s360 is under the MIT licence, which follows, or at your option /usr/share/common-licenses/Apache-2.0."
    echo
    cat LICENSE-MIT
} >"$doc/copyright"
chmod -R u=rwX,go=rX "$root"

# dpkg-shlibdeps works only in a folder that looks like a source package.
touch "$work/debian/control"
depends=$(cd "$work" && dpkg-shlibdeps -O root/usr/bin/s360 2>/dev/null | cut -d= -f2-)

cat >"$root/DEBIAN/control" <<CONTROL
Package: s360
Version: $version
Architecture: $architecture
Maintainer: ${DEBFULLNAME:-$(git config user.name)} <${DEBEMAIL:-$(git config user.email)}>
Installed-Size: $(du -sk "$root/usr" | cut -f1)
Depends: $depends
Section: otherosfs
Priority: optional
Description: IBM System/360 of 1966, with a COBOL compiler and an assembler
 Boots preserved tapes and disk packs, runs COBOL and assembler programs under
 its own small operating system, and verifies EBCDIC records and their layouts.
CONTROL
dpkg-deb --root-owner-group --build "$root" "$work/s360_${version}_$architecture.deb"
