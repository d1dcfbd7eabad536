// SPDX-License-Identifier: GPL-2.0-only
/* Plain and binary PBM files, with any number of images. */
#include <ctype.h>

#include "pbm.h"

struct reader {
	struct source *source;
	struct frames *frames;
	const char *at, *end;
	size_t image;		/* counted from 1 */
};

static bool next_is(const struct reader *reader, const char *string)
{
	size_t length = strlen(string);

	return (size_t)(reader->end - reader->at) >= length && !memcmp(reader->at, string, length);
}

static void skip_comment(struct reader *reader)
{
	if (next_is(reader, "#"))
		while (reader->at < reader->end && *reader->at != '\n' && *reader->at != '\r')
			reader->at++;
}

/* Returns whether anything is left. */
static bool skip_blanks(struct reader *reader)
{
	for (;; reader->at++) {
		skip_comment(reader);
		if (reader->at == reader->end)
			return false;
		/* DOS ends a text file with this character. */
		if (!isspace((unsigned char)*reader->at) &&
		    !(*reader->at == '\x1a' && reader->at + 1 == reader->end))
			return true;
	}
}

static bool at_image(const struct reader *reader)
{
	return next_is(reader, "P1") || next_is(reader, "P4") ||
	       next_is(reader, "p1") || next_is(reader, "p4");
}

static int refuse_magic(struct reader *reader)
{
	const char *cause = "no PBM image: it must start with P1 or P4";

	if (next_is(reader, "P2") || next_is(reader, "P3") || next_is(reader, "P5") ||
	    next_is(reader, "P6") || next_is(reader, "P7"))
		cause = "a grey or colour image; convert it to a one-bit PBM";
	else if (next_is(reader, "\x89PNG"))
		cause = "a PNG image; convert it to a one-bit PBM";
	else if (reader->image > 1)
		return source_refuse(reader->source, reader->at,
				     "image %zu has more data than its size takes",
				     reader->image - 1);
	return source_refuse(reader->source, reader->at, "%s", cause);
}

static int read_size(struct reader *reader, const char *name, u32 *value)
{
	struct sim_word digits;

	skip_blanks(reader);
	digits.at = reader->at;
	while (reader->at < reader->end && isdigit((unsigned char)*reader->at))
		reader->at++;
	digits.length = reader->at - digits.at;
	if (!sim_word_number(digits, value) ||
	    (reader->at < reader->end && !isspace((unsigned char)*reader->at) &&
	     !next_is(reader, "#")))
		return source_refuse(reader->source, digits.at,
				     "image %zu: the %s is missing or not a number",
				     reader->image, name);
	return 0;
}

static int read_plain(struct reader *reader, u8 *bits)
{
	const struct frames *frames = reader->frames;
	unsigned int x, y, pitch = DIV_ROUND_UP(frames->width, 8);

	memset(bits, 0, frame_size(frames));
	for (y = 0; y < frames->height; y++) {
		for (x = 0; x < frames->width; x++, reader->at++) {
			if (!skip_blanks(reader) || at_image(reader))
				return source_refuse(reader->source, reader->at,
						     "image %zu ends after %u of its %u dots",
						     reader->image, y * frames->width + x,
						     frames->height * frames->width);
			if (*reader->at != '0' && *reader->at != '1')
				return source_refuse(reader->source, reader->at,
						     "image %zu: a dot is \"%c\", not 0 or 1",
						     reader->image, *reader->at ? : '?');
			bits[y * pitch + x / 8] |= (*reader->at - '0') << (7 - x % 8);
		}
	}
	return 0;
}

/*
 * One blank ends a binary header, so after a CR an LF could be the first eight
 * dots. It is a line end if the header has another such, or if the image then fits.
 */
static bool ends_with_crlf(const struct reader *reader, const char *header)
{
	struct sim_word rest = { header, reader->at - header }, first_line;
	size_t size = frame_size(reader->frames);
	struct reader after = *reader;

	if (!next_is(reader, "\r\n"))
		return false;
	if (sim_word_split(&rest, "\r\n", &first_line))
		return true;
	if ((size_t)(reader->end - reader->at) < 2 + size)
		return false;
	after.at += 2 + size;
	return !skip_blanks(&after) || at_image(&after);
}

static int read_binary(struct reader *reader, const char *header, u8 *bits)
{
	const struct frames *frames = reader->frames;
	size_t size = frame_size(frames), pitch = DIV_ROUND_UP(frames->width, 8), y;

	skip_comment(reader);
	if (reader->at < reader->end)
		reader->at += ends_with_crlf(reader, header) ? 2 : 1;
	if ((size_t)(reader->end - reader->at) < size)
		return source_refuse(reader->source, header,
				     "image %zu ends after %zu of its %zu bytes", reader->image,
				     (size_t)(reader->end - reader->at), size);
	memcpy(bits, reader->at, size);
	reader->at += size;
	for (y = 1; y <= frames->height; y++)
		bits[y * pitch - 1] &= 0xff << (pitch * 8 - frames->width);
	return 0;
}

static int read_image(struct reader *reader)
{
	struct frames *frames = reader->frames;
	const char *header = reader->at;
	size_t count = frames->count;
	u32 width, height;
	u8 *bits;

	if (!at_image(reader))
		return refuse_magic(reader);
	reader->at += 2;
	if (read_size(reader, "width", &width) || read_size(reader, "height", &height))
		return -EINVAL;
	if (width != frames->width || height != frames->height)
		return source_refuse(reader->source, header,
				     "image %zu is %ux%u, but the panel takes %ux%u",
				     reader->image, width, height, frames->width, frames->height);

	/* The store doubles whenever the count reaches a power of two. */
	if (!(count & (count - 1)))
		frames->bits = resize(frames->bits, (count ? 2 * count : 1) * frame_size(frames));
	bits = frames->bits + count * frame_size(frames);
	if (header[1] == '1' ? read_plain(reader, bits) : read_binary(reader, header, bits))
		return -EINVAL;
	frames->count++;
	return 0;
}

int pbm_read(struct source *source, struct frames *frames)
{
	struct reader reader = { source, frames, NULL, NULL, 1 };

	if (source_decode(source))
		return -EINVAL;
	reader.at = source->data;
	reader.end = source->data + source->size;
	if (!skip_blanks(&reader))
		return source_refuse(source, NULL, "the file holds no image");
	for (; skip_blanks(&reader); reader.image++)
		if (read_image(&reader))
			return -EINVAL;
	return 0;
}

void pbm_write(FILE *file, const struct frames *frames)
{
	size_t i;

	for (i = 0; i < frames->count; i++) {
		fprintf(file, "P4\n%u %u\n", frames->width, frames->height);
		fwrite(frames->bits + i * frame_size(frames), frame_size(frames), 1, file);
	}
}
