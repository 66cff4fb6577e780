/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPIP_TESTS_BLOCKS_H
#define TVPIP_TESTS_BLOCKS_H

void test_blocks(void);

#endif
