# SPDX-License-Identifier: GPL-2.0

# The DKMS package has no tools/.
-include tools/variables.mk

KDIR ?= $(or $(KERNEL_SRC),$(KERNELDIR),/lib/modules/$(shell uname -r)/build)
# Where that kernel was built. Like the kernel, take O= from the command line alone,
# and a relative path from the kernel's source.
kernel-output := $(or $(if $(findstring command line,$(origin O)),$(O)),$(KBUILD_OUTPUT))
KERNEL_BUILD := $(or $(filter /%,$(kernel-output)),$(KDIR)$(addprefix /,$(kernel-output)))
CHIP ?= m65665

# These reach the shell as typed: make must not expand a $ in them.
unexport CMD CAPTIONS CAPTIONS2
MAKEOVERRIDES := $(filter-out CMD=% CAPTIONS=% CAPTIONS2=% ONLY=%,$(MAKEOVERRIDES))
override ONLY := $(value ONLY)
export ONLY
export LAB_CHIP := $(value CHIP)
export LAB_CMD := $(value CMD)
export LAB_CAPTIONS := $(value CAPTIONS)
export LAB_CAPTIONS2 := $(value CAPTIONS2)

# The lab ends with make, even if make is killed.
LAB = exec setpriv --pdeathsig TERM tools/lab/lab --chip "$$LAB_CHIP" \
	$$(mkdir -p build/lab 2>/dev/null && test -w build/lab && echo --out build/lab) \
	$(LAB_OPTIONS) \
	$${LAB_CAPTIONS:+--captions "$$LAB_CAPTIONS"} \
	$${LAB_CAPTIONS2:+--captions2 "$$LAB_CAPTIONS2"}

.PHONY: modules clean compile_commands.json demo shell run test test-matrix help
# The goals share their output, so they run in order. Each is parallel within itself.
.NOTPARALLEL:

modules:
	$(if $(word 2,$(CURDIR)),$(error the kernel cannot build modules in a path with spaces: $(CURDIR)))
	$(if $(wildcard $(KDIR)/Makefile),,$(error no kernel headers in $(KDIR): install them or set KDIR, or try "make demo", which needs none))
	$(if $(wildcard $(KERNEL_BUILD)/include/config/auto.conf),,$(error $(KERNEL_BUILD) is not a built kernel tree: build it, or set O= to where it was built))
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules

clean:
	rm -rf build compile_commands.json
	find . -name .git -prune -o -type f \( -name '*.o' -o -name '*.ko' -o -name '*.mod' \
		-o -name '*.mod.c' -o -name '.*.cmd' -o -name '.*.o.d' \
		-o -name Module.symvers -o -name modules.order \) -exec rm -f {} +

compile_commands.json:
	@tools/compile-commands

# In virtual time, a busy host cannot make the guest miss a caption.
demo:
	@$(LAB) --demo-captions --virtual-time -- tools/lab/guest/demo

shell:
	@$(LAB) --demo-captions --shell

run:
	$(if $(LAB_CMD),,$(error say what to run, as in: make -s run CMD='tvpip-ctl list'))
	@$(LAB) -- bash -c "$$LAB_CMD"

test:
	@tools/tests/run $(SUITES)

test-matrix:
	@tools/tests/matrix/run $(PARTS)

help:
	@echo 'make [KDIR= ARCH= CROSS_COMPILE=]   build the driver modules'
	@echo 'make demo [CHIP= CAPTIONS=]         show the drivers at work on the emulator'
	@echo 'make shell [CHIP= CAPTIONS=]        open a shell in the lab'
	@echo "make -s run [CHIP=] CMD='...'       run one command in the lab"
	@echo '     these three also take CAPTIONS2=, BACKEND=qemu, KSRC= and LAB_OPTIONS='
	@echo 'make test [SUITES= ONLY=]           run every check, or those whose names match'
	@echo "make test-matrix [PARTS= RELEASES=] build for and boot Debian's kernels"
	@echo '     this also takes BOARDS= and ONLY='
	@echo 'make compile_commands.json          tell an editor how each file is compiled'
	@echo 'make clean                          remove what was built in the checkout'
	@sed -n 's/^## //p' /dev/null $(wildcard tools/*/targets.mk tools/*/*/targets.mk)

# Each adds its own targets, and its lines of help after "## ".
-include $(wildcard tools/*/targets.mk tools/*/*/targets.mk)
