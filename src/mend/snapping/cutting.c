/*
 * cutting.c
 *		Replacing borders with their parts, which go through some sites.
 */
#include "postgres.h"

#include "base/progress.h"
#include "geom/distance.h"
#include "mend/snapping/cutting.h"

/* How the sites that cut a border are ordered. */
typedef struct Course
{
	const Vec2 *sites;
	Span span;
} Course;

/* Add a site to the cuts of a border and of its twins. */
void
add_cut(Snapping *snapping, SortList *list, const Border *lead, uint32 site,
		bool moves_border)
{
	Borders *borders = &snapping->borders;

	for (const Border *twin = lead; twin != NULL;
		 twin = border_next_twin(borders, lead, twin))
	{
		CHECK_FOR_INTERRUPTS();
		sort_list_add(list, &borders->budget, (double) (twin - borders->items),
					  site);
		snapping->request->is_moved[twin->row] |= moves_border;
	}
	snapping->has_changed = true;
}

static int
compare_along(uint32 a, uint32 b, const void *arg)
{
	const Course *course = arg;
	Vec2 p = course->sites[a];
	Vec2 q = course->sites[b];
	int order = distance_compare_along(&course->span, p, q);

	return order != 0 ? order : vec2_compare(p, q);
}

/*
 * Put each border's parts in its place, and empty the list.  In that, each key
 * is a border and each index a site.  The borders are not linked afterwards.
 */
void
cut_borders(Borders *borders, SortList *list)
{
	SortItem *cuts = list->items;
	uint32 left = list->count;
	uint32 count = borders->count;

	store_require_countable((uint64) count + left);
	sort_items(&borders->budget, cuts, left, NULL, NULL);
	borders->count += left;
	borders->items =
		budget_resize(&borders->budget, borders->items, count * sizeof(Border),
					  borders->count * sizeof(Border));

	/* Going backwards, a border moves up by the number of cuts before it. */
	while (left > 0)
	{
		Border border = borders->items[--count];
		Course course = {borders->sites, border_span(borders, &border)};
		bool is_forward = border.site[0] < border.site[1];
		uint32 first = left;

		progress_step("snapping", list->count - left, list->count);
		while (first > 0 && cuts[first - 1].key == count)
			first--;
		sort_items(&borders->budget, &cuts[first], left - first, compare_along,
				   &course);
		for (uint32 i = 0; i < left - first; i++)
		{
			Border *part = &borders->items[count + left - i];

			CHECK_FOR_INTERRUPTS();
			*part = border;
			part->site[0] = border.site[1] =
				cuts[is_forward ? left - 1 - i : first + i].index;
		}
		borders->items[count + first] = border;
		left = first;
	}
	list->count = 0;
}
