// SPDX-License-Identifier: GPL-2.0
/*
 * tvpip-doctor --report: all that a maintainer needs to know of a board, in one file.
 *
 * A step that fails is part of the report, and the next one still runs: a board on
 * which nothing works needs the report most.
 */
#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <sys/klog.h>
#include <sys/wait.h>
#include <unistd.h>

#include "programs/lib/cli.h"
#include "programs/lib/device.h"
#include "gather.h"

/* Commands of klogctl(). */
#define READ_ALL	3
#define BUFFER_SIZE	10

#define RUN(...)	run((const char *const[]){ __VA_ARGS__, NULL })

static const int stop_signals[] = { SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM };
static atomic_int caught_signal;

static void catch_signal(int number)
{
	caught_signal = number;
}

static void heading(const char *title)
{
	printf("\n== %s\n", title);
	fflush(stdout);
	if (isatty(STDERR_FILENO) && !isatty(STDOUT_FILENO))
		fprintf(stderr, "%s...\n", title);
}

/* Passes on a signal that comes meanwhile. Returns the exit status. */
static int wait_for(pid_t child)
{
	int status;

	while (child > 0 && waitpid(child, &status, 0) < 0) {
		if (errno != EINTR)
			return EXIT_FAILED;
		kill(child, caught_signal);
	}
	return child > 0 && WIFEXITED(status) ? WEXITSTATUS(status) : EXIT_FAILED;
}

/* The command, all that it prints and any failure go into the report. */
static bool run(const char *const command[])
{
	pid_t child;
	int status;

	if (caught_signal)
		return false;
	putchar('$');
	for (const char *const *word = command; *word; word++)
		printf(" %s", *word);
	putchar('\n');
	fflush(stdout);

	child = fork();
	if (!child) {
		dup2(STDOUT_FILENO, STDERR_FILENO);
		execvp(command[0], (char *const *)command);
		warn("%s", command[0]);
		_exit(127);
	}
	status = wait_for(child);
	if (status)
		printf("(exit status %d)\n", status);
	return !status;
}

/* A devicetree property: strings if it can be, and otherwise bytes. */
static void print_property(const char *path)
{
	FILE *file = fopen(path, "re");
	unsigned char value[256];
	size_t size = file ? fread(value, 1, sizeof(value), file) : 0;
	bool is_text = size && *value && !value[size - 1];

	if (!file)
		return;
	fclose(file);
	for (size_t i = 0; i < size; i++)
		is_text &= !value[i] || isprint(value[i]);

	printf("%s%s", strrchr(path, '/') + 1, size ? is_text ? " = " : " =" : "");
	for (size_t i = 0; i < size - is_text; i++)
		printf(is_text ? "%c" : " %02x", is_text && !value[i] ? ' ' : value[i]);
	putchar('\n');
}

static void print_board(const char *name)
{
	char pattern[PATH_MAX];
	glob_t found = {};

	print_property("/sys/firmware/devicetree/base/model");
	snprintf(pattern, sizeof(pattern), DEVICE_SYSFS "/%s/../of_node/clock-frequency", name);
	print_property(pattern);
	snprintf(pattern, sizeof(pattern), DEVICE_SYSFS "/%s/of_node/*", name);
	if (glob(pattern, 0, NULL, &found))
		printf("%s has no devicetree node\n", name);
	for (size_t i = 0; i < found.gl_pathc; i++)
		print_property(found.gl_pathv[i]);
	globfree(&found);
}

/* Only the lines about the chip and its bus: the rest is nobody else's business. */
static void print_kernel_log(const char *name, const char *chip)
{
	int size = klogctl(BUFFER_SIZE, NULL, 0);
	char *log = size > 0 ? calloc(2, size) : NULL;

	if (!log || klogctl(READ_ALL, log, 2 * size - 1) < 0)
		printf("cannot read it: %s\n", strerror(errno));
	for (char *rest = log, *line; (line = strsep(&rest, "\n"));)
		if (strstr(line, name) || strstr(line, chip) || strstr(line, "tvpip") ||
		    strstr(line, "i2c"))
			puts(line);
	free(log);
}

/* Returns false unless a driver is bound and has made its nodes. */
static bool ask_driver(const char *name, unsigned int seconds, const char *saved)
{
	char listen[16];
	struct device device;

	if (!RUN("tvpip-ctl", "-d", name, "list") || !RUN("tvpip-ctl", "-d", name, "save", saved))
		return false;
	RUN("cat", saved);
	device = device_choose(name, false);
	close(device.fd);

	if (*device.vbi) {
		heading("Captions");
		snprintf(listen, sizeof(listen), "%u", seconds);
		RUN("tvpip-captions", "-d", name, "-s", listen, "-f", "scc", "-c", "CC1");
		RUN("tvpip-captions", "-d", name, "-s", listen, "-f", "scc", "-c", "CC3");
	}
	/* After the captions, so that it has their statistics. */
	heading("Status");
	RUN("v4l2-ctl", "-d", device_node(&device), "--log-status");
	heading("Compliance");
	if (*device.subdev)
		RUN("v4l2-compliance", "-u", device.subdev);
	if (*device.vbi)
		RUN("v4l2-compliance", "-V", device.vbi, "-s", "20");
	return true;
}

static bool tell_driver(const char *driver, const char *action, const char *name)
{
	char path[PATH_MAX + sizeof("/unbind")];
	bool done;
	int fd;

	snprintf(path, sizeof(path), "%s/%s", driver, action);
	fd = open(path, O_WRONLY | O_CLOEXEC);
	done = fd >= 0 && write(fd, name, strlen(name)) > 0;
	if (!done) {
		printf("%s: %s\n", path, strerror(errno));
		warn("%s", path);
	}
	if (fd >= 0)
		close(fd);
	return done;
}

/* In a process of their own, so that the driver is bound again however they end. */
static int run_checks(struct doctor doctor, int (*examine)(struct doctor *doctor))
{
	pid_t child;

	if (access("/sys/class/i2c-dev", F_OK))
		RUN("modprobe", "i2c-dev");
	if (caught_signal)
		return EXIT_FAILED;
	fflush(stdout);
	child = fork();
	if (!child) {
		/* Questions are for the terminal. Without any, errors are for the report. */
		if (!doctor.guided)
			dup2(STDOUT_FILENO, STDERR_FILENO);
		exit(examine(&doctor));
	}
	return wait_for(child);
}

/* Also after a signal, which it leaves for the caller to find. */
static bool restore_settings(const char *name, const char *saved)
{
	int caught = caught_signal;
	bool restored;

	caught_signal = 0;
	restored = RUN("tvpip-ctl", "-d", name, "restore", saved);
	caught_signal = caught ?: caught_signal;
	return restored;
}

/* Returns the exit status of the checks. */
int gather(const char *path, const struct doctor *doctor, int (*examine)(struct doctor *doctor))
{
	char name[DEVICE_NAME_SIZE], link[PATH_MAX], driver[PATH_MAX];
	struct sigaction action = { .sa_handler = catch_signal };
	char saved[] = "/run/tvpip-doctor.XXXXXX";
	bool has_settings, unbound, put_back = true;
	int status;

	if (geteuid())
		errx(EXIT_FAILED, "--report needs root, to unbind the driver for the checks");
	if (strcmp(path, "-") && !freopen(path, "w", stdout))
		err(EXIT_FAILED, "%s", path);
	if (close(mkstemp(saved)))
		errx(EXIT_FAILED, "cannot keep the settings in /run meanwhile");
	for (size_t i = 0; i < ARRAY_SIZE(stop_signals); i++)
		sigaction(stop_signals[i], &action, NULL);
	snprintf(name, sizeof(name), "%u-%04x", doctor->bus.number, BUS_ADDRESS);
	snprintf(link, sizeof(link), DEVICE_SYSFS "/%s/driver", name);

	cli_version("Hardware report by tvpip-doctor");
	heading("System");
	RUN("uname", "-srvm");
	print_board(name);
	heading("Driver");
	has_settings = ask_driver(name, doctor->listen_seconds, saved);
	/* v4l2-compliance leaves the controls anywhere. */
	if (has_settings)
		restore_settings(name, saved);

	heading("Checks");
	/* Unbinding loses the settings. If they could not be saved, the checks refuse instead. */
	unbound = has_settings && realpath(link, driver) && tell_driver(driver, "unbind", name);
	status = run_checks(*doctor, examine);
	if (unbound)
		put_back = tell_driver(driver, "bind", name);
	if (has_settings)
		put_back &= restore_settings(name, saved);
	if (has_settings && !put_back)
		warnx("could not put the settings back; they are in %s", saved);
	else
		unlink(saved);

	heading("Kernel log");
	print_kernel_log(name, doctor->chip->table->name);
	if (fflush(stdout) || ferror(stdout))
		errx(EXIT_FAILED, "cannot write the report");
	if (caught_signal) {
		signal(caught_signal, SIG_DFL);
		raise(caught_signal);
	}
	return put_back ? status : EXIT_FAILED;
}
