// SPDX-License-Identifier: GPL-2.0
/*
 * tvpip-tether PARENT SECONDS COMMAND...: run COMMAND until it ends, the process
 * PARENT dies, SIGTERM arrives, SECONDS pass (0: never) or a terminal on
 * descriptor 4 hangs up. Then kill all that it started.
 *
 * No process group holds all of User-Mode Linux, which calls setsid() in several
 * places. So this adopts the orphans, and kills children until it has none.
 */

#include <err.h>
#include <glob.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#define OUTPUT_FD	4

static void follow_parent(pid_t parent, int signal_number)
{
	if (prctl(PR_SET_PDEATHSIG, signal_number))
		err(EXIT_FAILURE, "prctl");
	if (getppid() != parent)
		errx(EXIT_FAILURE, "process %d is not the parent, or has ended", parent);
}

static pid_t start(char **command, const sigset_t *mask)
{
	pid_t self = getpid(), child = fork();

	if (child < 0)
		err(EXIT_FAILURE, "fork");
	if (child)
		return child;

	follow_parent(self, SIGKILL);
	/* UML signals its whole process group when it ends. */
	setsid();
	sigprocmask(SIG_SETMASK, mask, NULL);
	execvp(command[0], command);
	err(EXIT_FAILURE, "%s", command[0]);
}

/* A make that leads its session gets the hang-up's signal alone, and keeps it. */
static void await_end(pid_t child, const sigset_t *signals)
{
	struct pollfd watched[] = {
		{ .fd = signalfd(-1, signals, 0), .events = POLLIN },
		{ .fd = isatty(OUTPUT_FD) ? OUTPUT_FD : -1 },
	};
	struct signalfd_siginfo received;

	/* An adopted orphan's end brings SIGCHLD too. */
	while (watched[0].fd >= 0 && !waitpid(child, NULL, WNOHANG)) {
		if (poll(watched, 2, -1) < 0 || watched[1].revents ||
		    read(watched[0].fd, &received, sizeof(received)) < 0 ||
		    received.ssi_signo != SIGCHLD)
			return;
	}
}

static void kill_children(void)
{
	glob_t processes;

	if (glob("/proc/[0-9]*", GLOB_NOSORT, NULL, &processes))
		errx(EXIT_FAILURE, "cannot list the processes in /proc");
	for (size_t i = 0; i < processes.gl_pathc; i++) {
		pid_t pid = atoi(processes.gl_pathv[i] + sizeof("/proc"));

		/* Only a child that is still running gives 0. */
		if (!waitpid(pid, NULL, WNOHANG | __WALL))
			kill(pid, SIGKILL);
	}
	globfree(&processes);
}

int main(int argc, char **argv)
{
	sigset_t awaited, inherited;
	pid_t child;

	if (argc < 4)
		errx(2, "usage: tvpip-tether PARENT SECONDS COMMAND...");

	sigemptyset(&awaited);
	sigaddset(&awaited, SIGCHLD);
	sigaddset(&awaited, SIGTERM);
	sigaddset(&awaited, SIGALRM);
	sigprocmask(SIG_BLOCK, &awaited, &inherited);
	/* Out of reach of a SIGKILL that is sent to the parent's whole group. */
	setsid();
	follow_parent(atoi(argv[1]), SIGTERM);
	if (prctl(PR_SET_CHILD_SUBREAPER, 1))
		err(EXIT_FAILURE, "prctl");

	child = start(argv + 3, &inherited);
	alarm(atoi(argv[2]));
	await_end(child, &awaited);

	do {
		kill_children();
		usleep(1000);
	} while (waitpid(-1, NULL, WNOHANG | __WALL) >= 0);
	return EXIT_SUCCESS;
}
