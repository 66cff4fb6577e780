/* SPDX-License-Identifier: GPL-2.0 */
#include "programs/tables/kernel.h"
