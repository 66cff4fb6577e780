// SPDX-License-Identifier: GPL-2.0
/*
 * Preloaded into User-Mode Linux on hosts where it cannot start by itself.
 *
 * Up to 6.12, UML has room for 2696 bytes of a process's FPU state, and the host
 * takes that state back only at its full size, which AMX makes larger. What lies
 * beyond is the AMX tiles, and no process in UML can enable them: zeros will do.
 */

#include <cpuid.h>
#include <dlfcn.h>
#include <elf.h>
#include <stdarg.h>
#include <string.h>
#include <sys/ptrace.h>
#include <sys/types.h>
#include <sys/uio.h>

#define CPUID_XSTATE	0xd

static long (*next_ptrace)(enum __ptrace_request request, ...);
static unsigned int full_size;
static char padded[64 * 1024];

/* Done at load time: UML calls ptrace() on stacks too small for the linker. */
static void __attribute__((constructor)) prepare(void)
{
	unsigned int eax, ecx, edx;

	next_ptrace = dlsym(RTLD_NEXT, "ptrace");
	__get_cpuid_count(CPUID_XSTATE, 0, &eax, &full_size, &ecx, &edx);
}

long ptrace(enum __ptrace_request request, ...)
{
	struct iovec *state, full = { padded, full_size };
	void *address;
	va_list args;
	pid_t pid;

	va_start(args, request);
	pid = va_arg(args, pid_t);
	address = va_arg(args, void *);
	state = va_arg(args, void *);
	va_end(args);

	if (request == PTRACE_SETREGSET && address == (void *)NT_X86_XSTATE &&
	    state->iov_len < full_size && full_size <= sizeof(padded)) {
		memcpy(padded, state->iov_base, state->iov_len);
		state = &full;
	}

	return next_ptrace(request, pid, address, state);
}
