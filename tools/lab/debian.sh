# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Fetches packages of any Debian release and architecture, leaving the host's own
# packages alone. Source common.sh first.

KEYRING=/usr/share/keyrings/debian-archive-keyring.gpg

host_release() {
	sed -n 's/^VERSION_CODENAME=//p' /etc/os-release
}

# The mirror that the host's apt uses, unless DEBIAN_MIRROR names one.
# shellcheck disable=SC2016
debian_mirror() {
	local mirror=${DEBIAN_MIRROR-} query=(apt-get indextargets --format '$(REPO_URI)')

	if [[ -z $mirror ]] && command -v apt-get >/dev/null; then
		mirror=$("${query[@]}" 'Label: Debian')
		[[ $mirror ]] || ! grep -qx ID=debian /etc/os-release ||
			mirror=$("${query[@]}" --no-release-info "Release: $(host_release)" 'Component: main')
	fi
	[[ $mirror ]] || die "this needs apt and a Debian mirror; apt has none, so set DEBIAN_MIRROR"
	echo "${mirror%%$'\n'*}"
}

# use_archive SUITE ARCH: choose what archive_apt sees. Holds a lock until this
# (sub)shell ends.
use_archive() {
	local dir=$CACHE/apt/$1-$2 mirror

	mirror=$(debian_mirror) || exit
	"$LAB/packages" debian-archive-keyring || exit
	lock "$dir"
	mkdir -p "$dir"/{lists,archives}/partial "$dir/empty"
	touch "$dir/status"
	echo "deb [arch=$2 signed-by=$KEYRING] $mirror $1 main" >"$dir/sources.list"
	archive_options=(
		-o "APT::Architecture=$2" -o "APT::Architectures=$2"
		-o "Dir::Etc::SourceList=$dir/sources.list" -o "Dir::Etc::SourceParts=$dir/empty"
		-o "Dir::Etc::Preferences=$dir/status" -o "Dir::Etc::PreferencesParts=$dir/empty"
		-o "Dir::State=$dir" -o "Dir::State::Status=$dir/status"
		-o "Dir::Cache=$dir" -o Dir::Cache::PkgCache=pkgcache.bin
		-o "APT::Sandbox::User=$(id -un)" -o Acquire::Languages=none
		-o Acquire::GzipIndexes=false -o Acquire::Retries=3
	)
	quietly "$dir/log" archive_apt get update --error-on=any ||
		die "could not read Debian $1 for $2 from $mirror"
}

# archive_apt get|cache ARGUMENT...
archive_apt() {
	"apt-$1" -q "${archive_options[@]}" "${@:2}"
}

# download DIR PACKAGE...
download() (
	mkdir -p "$1" && cd "$1" || exit
	quietly log archive_apt get download "${@:2}" || die "could not download ${*:2}"
)

# unpack DIR PACKAGE [FILE...]: the package, or those of its files; only once.
unpack() {
	[[ ! -e $1/$2.done ]] || return 0
	download "$1/download" "$2" || exit
	dpkg-deb --fsys-tarfile "$1/download/$2"_*.deb |
		tar -C "$1" -x --keep-directory-symlink "${@:3}" || exit
	rm -r "$1/download"
	touch "$1/$2.done"
}

# package_dir SUITE ARCH PACKAGE [FILE...]: print where it lies unpacked in the cache.
package_dir() (
	local dir=$CACHE/stock/$1/$3-$2

	lock "$dir"
	[[ -e $dir/$3.done ]] || use_archive "$1" "$2"
	unpack "$dir" "${@:3}"
	echo "$dir"
)

# unpacked_system ARCH PACKAGE...: print a directory that holds these packages of
# Debian 13 and all that they need. None of their scripts is run, so this takes neither
# root nor emulation.
unpacked_system() (
	local unpacked deb

	unpacked=$CACHE/debian13-$1-$(digest <<<"${*:2}")
	echo "$unpacked"
	lock "$unpacked"
	[[ ! -d $unpacked ]] || exit 0
	say "unpacking ${*:2} of Debian 13 for $1"
	use_archive trixie "$1"
	rm -rf "$unpacked.part"
	mkdir -p "$unpacked.part"/{debs/partial,dev,mnt,proc,run,sys,tmp}
	quietly "$unpacked.log" archive_apt get -y -o "Dir::Cache::Archives=$unpacked.part/debs" \
		--download-only --no-install-recommends install "${@:2}" ||
		die "could not download ${*:2}"
	for deb in "$unpacked.part"/debs/*.deb; do
		dpkg-deb --fsys-tarfile "$deb" | tar -C "$unpacked.part" -x --keep-directory-symlink \
			--exclude=./usr/share/{doc,info,locale,man} || exit
	done
	rm -r "$unpacked.part/debs"
	mv "$unpacked.part" "$unpacked"
)
