// SPDX-License-Identifier: GPL-2.0-only
#include <glob.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <sys/signalfd.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "system.h"

/* Below this, going to sleep takes longer than the wait. */
#define SHORTEST_SLEEP_NS	(8 * NS_PER_US)

static int signal_fd = -1;

const char *system_gpio_device(unsigned int index)
{
	static glob_t devices;
	struct stat status;

	if (!devices.gl_pathc)
		glob("/dev/gpiochip*", 0, NULL, &devices);
	for (size_t i = 0; i < devices.gl_pathc; i++) {
		/* On a Raspberry Pi 5, gpiochip4 is a link to gpiochip0. */
		if (!lstat(devices.gl_pathv[i], &status) && S_ISCHR(status.st_mode) && !index--)
			return devices.gl_pathv[i];
	}
	return NULL;
}

static __u64 now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * NS_PER_S + now.tv_nsec;
}

static struct timespec to_timespec(__u64 ns)
{
	return (struct timespec){ .tv_sec = ns / NS_PER_S, .tv_nsec = ns % NS_PER_S };
}

void system_delay(__u64 ns)
{
	__u64 end = now_ns() + ns;
	struct timespec until = to_timespec(end);

	while (now_ns() < end) {
		if (ns >= SHORTEST_SLEEP_NS)
			clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
	}
}

void system_defer_signals(void)
{
	sigset_t signals;

	sigemptyset(&signals);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGTERM);
	sigaddset(&signals, SIGHUP);
	sigaddset(&signals, SIGPIPE);
	signal_fd = signalfd(-1, &signals, SFD_CLOEXEC);
	if (signal_fd >= 0)
		sigprocmask(SIG_BLOCK, &signals, NULL);
}

bool system_wait_for_user(__u64 ns)
{
	struct pollfd events[] = {
		{ .fd = isatty(STDIN_FILENO) ? STDIN_FILENO : -1, .events = POLLIN },
		{ .fd = signal_fd, .events = POLLIN },
	};
	struct timespec timeout = to_timespec(ns);
	char typed[256];

	fflush(stdout);
	if (ppoll(events, ARRAY_SIZE(events), ns == WAIT_FOR_EVER ? NULL : &timeout, NULL) <= 0)
		return false;
	/* Take the line, or the shell would run it. */
	if (events[0].revents & POLLIN && read(STDIN_FILENO, typed, sizeof(typed)) < 0)
		warn("standard input");
	return true;
}
