# SPDX-License-Identifier: GPL-2.0
# Sphinx settings for "make docs". In a kernel tree, the kernel's own apply.

project = "tvpip"
author = "the tvpip developers"
highlight_language = "none"
html_show_copyright = False
