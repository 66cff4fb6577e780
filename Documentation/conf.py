# SPDX-License-Identifier: GPL-2.0
# Sphinx settings for "make docs". In a kernel tree, the kernel's own apply.

import subprocess

project = "tvpip"
author = "the tvpip developers"
highlight_language = "none"
html_show_copyright = False


def add_register_tables(app, page, source):
    if page == "registers":
        source[0] += subprocess.check_output(f"{app.srcdir}/../tools/lab/registers/print", text=True)


def setup(app):
    app.connect("source-read", add_register_tables)
