# SPDX-License-Identifier: GPL-2.0

.PHONY: coverage mutants

## make coverage                       measure the drivers' line coverage
coverage:
	@tools/tests/coverage

## make mutants                        show that wrong bits and conditions fail the tests
mutants:
	@tools/tests/run tools/tests/mutants.sh
