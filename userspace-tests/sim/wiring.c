// SPDX-License-Identifier: GPL-2.0-only
/* A faulty cable between the host's pins and the panel's. */
#include "model.h"

static u64 pass_through(const struct sim_wire_fault *fault, u64 levels)
{
	u64 high = levels & fault->pins;

	switch (fault->kind) {
	case SIM_STUCK_HIGH:
		return levels | fault->pins;
	case SIM_SWAPPED:
		return high && high != fault->pins ? levels ^ fault->pins : levels;
	case SIM_SHORTED:
		return high == fault->pins ? levels : levels & ~fault->pins;
	default:
		return levels & ~fault->pins;
	}
}

u64 sim_wiring_to_panel(const struct sim_wiring *wiring, u64 levels)
{
	u64 host = levels;
	unsigned int i;

	for (i = 0; i < wiring->reordered; i++) {
		u64 select = SIM_PIN(CS0) << wiring->select_order[i];

		levels = host & SIM_PIN(CS0) << i ? levels | select : levels & ~select;
	}
	for (i = 0; i < wiring->count; i++)
		levels = pass_through(&wiring->fault[i], levels);
	return levels;
}

/* Only the data pins are read back, so the selects' order does not matter. */
u64 sim_wiring_to_host(const struct sim_wiring *wiring, u64 levels)
{
	unsigned int i;

	for (i = wiring->count; i--;)
		levels = pass_through(&wiring->fault[i], levels);
	return levels;
}
