/*
 * Times an exact peer outside the database.
 *
 *     peers cgal|rtree any|count none|ends SECONDS < segments
 *
 * Reads one lseg a line and prints the time taken and the answer. Reading is
 * not timed; building the R-tree is. Past SECONDS, SIGALRM ends the process.
 */
#include <CGAL/Arr_segment_traits_2.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Surface_sweep_2_algorithms.h>
#include <boost/geometry/algorithms/disjoint.hpp>
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>

#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <unistd.h>
#include <vector>

namespace bg = boost::geometry;

using Segment = CGAL::Epick::Segment_2;
using Segments = std::vector<Segment>;

struct Task
{
	bool stop_at_first;
	bool allow_ends;
	unsigned time_limit;
};

static Segments
read_segments()
{
	Segments segments;
	double x1, y1, x2, y2;

	while (std::scanf(" [(%lf,%lf),(%lf,%lf)]", &x1, &y1, &x2, &y2) == 4)
		segments.push_back({{x1, y1}, {x2, y2}});
	return segments;
}

/* Runs work under the time limit, and prints its time and answer. */
template <typename Work>
static void
report_timed(const Task &task, Work work)
{
	using Clock = std::chrono::steady_clock;

	alarm(task.time_limit);
	const auto start = Clock::now();
	const size_t answer = work();
	const std::chrono::duration<double> taken = Clock::now() - start;
	alarm(0);
	std::printf("%.9f %zu\n", taken.count(), answer);
}

/* Neither segment may have zero length. */
static bool
in_conflict(const Segment &a, const Segment &b, bool allow_ends)
{
	for (int i = 0; allow_ends && i < 2; i++)
		for (int j = 0; j < 2; j++)
			if (a[i] == b[j])
				return CGAL::compare_xy(a[i], a[1 - i]) ==
						   CGAL::compare_xy(a[i], b[1 - j]) &&
					   CGAL::collinear(a[i], a[1 - i], b[1 - j]);
	return CGAL::do_intersect(a, b);
}

/* Counts conflicts by probing a bulk-loaded R-tree with every box. */
static size_t
rtree_conflicts(const Segments &segments, const Task &task)
{
	using Point = bg::model::point<double, 2, bg::cs::cartesian>;
	using Box = bg::model::box<Point>;
	using Entry = std::pair<Box, size_t>;

	std::vector<Entry> entries, near;
	size_t conflicts = 0;

	entries.reserve(segments.size());
	for (const Segment &segment : segments)
	{
		const CGAL::Bbox_2 b = segment.bbox();

		entries.emplace_back(Box({b.xmin(), b.ymin()}, {b.xmax(), b.ymax()}),
							 entries.size());
	}

	const bg::index::rtree<Entry, bg::index::rstar<16>> tree(entries);

	for (const auto &[box, i] : entries)
	{
		near.clear();
		tree.query(bg::index::intersects(box), std::back_inserter(near));
		for (const Entry &other : near)
			if (i < other.second &&
				in_conflict(segments[i], segments[other.second],
							task.allow_ends))
			{
				if (task.stop_at_first)
					return 1;
				conflicts++;
			}
	}
	return conflicts;
}

/*
 * CGAL's sweep always permits shared ends, and counts points, not pairs. Its
 * count is comparable only on segments in general position.
 */
static void
report_cgal_sweep(const Segments &segments, const Task &task)
{
	using Traits = CGAL::Arr_segment_traits_2<CGAL::Epeck>;
	using Point = Traits::Point_2;

	std::vector<Traits::Curve_2> curves;
	std::vector<Point> points;

	curves.reserve(segments.size());
	for (const Segment &s : segments)
		curves.emplace_back(Point(s[0].x(), s[0].y()),
							Point(s[1].x(), s[1].y()));

	const auto sweep = [&]() -> size_t
	{
		if (task.stop_at_first)
			return CGAL::do_curves_intersect(curves.begin(), curves.end());
		CGAL::compute_intersection_points(curves.begin(), curves.end(),
										  std::back_inserter(points));
		return points.size();
	};

	report_timed(task, sweep);
}

int
main(int argc, char **argv)
{
	const std::vector<std::string> args(argv, argv + argc);

	if (argc != 5)
	{
		std::fputs("usage: peers cgal|rtree any|count none|ends SECONDS\n",
				   stderr);
		return EXIT_FAILURE;
	}

	const Task task = {args[2] == "any", args[3] == "ends",
					   static_cast<unsigned>(std::stoul(args[4]))};
	const Segments segments = read_segments();

	if (!std::feof(stdin))
	{
		std::fprintf(stderr, "line %zu is not an lseg\n", segments.size() + 1);
		return EXIT_FAILURE;
	}
	if (args[1] == "cgal")
		report_cgal_sweep(segments, task);
	else
		report_timed(task, [&] { return rtree_conflicts(segments, task); });
	return EXIT_SUCCESS;
}
