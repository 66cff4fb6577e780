# SPDX-License-Identifier: GPL-2.0
# awk -v given='NAME...' -v known='NAME...' -f near-miss.awk: prints the first given
# name that is one slip from a known one, and that one. A slip is a letter added,
# dropped or changed, or two exchanged. Case and underscores do not count.

function plain(name) {
	gsub(/[_-]/, "", name)
	return toupper(name)
}

function one_slip(a, b) {
	while (a != "" && substr(a, 1, 1) == substr(b, 1, 1)) {
		a = substr(a, 2)
		b = substr(b, 2)
	}
	return substr(a, 2) == b || a == substr(b, 2) || substr(a, 2) == substr(b, 2) ||
	       substr(a, 2, 1) substr(a, 1, 1) substr(a, 3) == b
}

BEGIN {
	givens = split(given, name)
	knowns = split(known, own)
	for (i = 1; i <= givens; i++) {
		meant = ""
		for (j = 1; j <= knowns; j++)
			if (plain(name[i]) == plain(own[j]) ||
			    (meant == "" && one_slip(plain(name[i]), plain(own[j]))))
				meant = own[j]
		if (meant != "") {
			print name[i], meant
			exit
		}
	}
}
