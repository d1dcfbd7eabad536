/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SIM_PBM_H
#define SIM_PBM_H

#include "source.h"

/* Pictures of one size, laid out as in a binary PBM, with the spare bits of each row clear. */
struct frames {
	unsigned int width, height;
	size_t count;
	u8 *bits;		/* from malloc() */
};

static inline size_t frame_size(const struct frames *frames)
{
	return (size_t)DIV_ROUND_UP(frames->width, 8) * frames->height;
}

/* Appends every image of the file. Each must have the size that @frames already names. */
int pbm_read(struct source *source, struct frames *frames);
void pbm_write(FILE *file, const struct frames *frames);

#endif
