# SPDX-License-Identifier: GPL-2.0

## make upstream KSRC=tree             add the drivers to a kernel source tree
## make kunit [KSRC=]                  run the KUnit suites with the kernel's kunit.py
## make docs                           build the manual in build/docs

.PHONY: upstream kunit docs

upstream:
	$(if $(KSRC),,$(error name the kernel source tree, as in: make upstream KSRC=../linux))
	@tools/packaging/upstream/copy-into "$(KSRC)"

kunit:
	@tools/packaging/upstream/kunit

docs:
	@command -v sphinx-build >/dev/null || tools/lab/packages python3-sphinx
	sphinx-build -q -E -n -W --keep-going -b html Documentation build/docs
