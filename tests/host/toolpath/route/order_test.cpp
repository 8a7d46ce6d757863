#include <array>
#include <numeric>

#include "host/toolpath/route/point_tree.hpp"
#include "tests/host/toolpath/route/routing.hpp"

using namespace plotline;
using namespace plotline::test;
using doctest::Approx;

namespace {

Strokes scattered_lines(int count, Random& random) {
    Strokes lines;
    for (int i = 0; i < count; ++i) {
        const Point at = random.point({{10, 10}, {280, 280}});
        lines.push_back(polyline({at, at + random.point({{-5, -5}, {5, 5}})}));
    }
    return lines;
}

double quickest_by_trying_all(const Strokes& strokes) {
    std::vector<std::size_t> order(strokes.size());
    std::iota(order.begin(), order.end(), 0);
    double least = std::numeric_limits<double>::infinity();
    do {
        for (unsigned flips = 0; flips < 1U << strokes.size(); ++flips) {
            Strokes tried;
            for (const std::size_t i : order) {
                tried.push_back((flips >> i & 1U) != 0 ? backwards(strokes[i]) : strokes[i]);
            }
            least = std::min(least, hop_seconds(tried));
        }
    } while (std::next_permutation(order.begin(), order.end()));
    return least;
}

}  // namespace

TEST_CASE("the tree finds the nearest of the points that are left") {
    Random random(10);
    std::vector<Point> points(500, Point{50, 50});
    for (int i = 0; i < 400; ++i) points[i] = random.point({{0, 0}, {100, 100}});
    route::PointTree tree(points);
    std::array<route::Index, 1> found;
    for (std::size_t left = points.size(); left > 0; --left) {
        const Point place = random.point({{0, 0}, {100, 100}});
        double least = std::numeric_limits<double>::infinity();
        for (const Point point : points) least = std::min(least, distance(place, point));
        REQUIRE(tree.nearest(place, found).size() == 1);
        CHECK(distance(place, points[found[0]]) == Approx(least).epsilon(1e-4));
        tree.remove(found[0]);
        points[found[0]] = {1e9, 1e9};
    }
    CHECK(tree.nearest({}, found).empty());
}

TEST_CASE("a few strokes get the quickest order and directions that there are") {
    Random random(11);
    for (int round = 0; round < 20; ++round) {
        const Strokes given = scattered_lines(1 + round % 5, random);
        CHECK(hop_seconds(routed(given, {.effort = route::Effort::best})) ==
              Approx(quickest_by_trying_all(given)).epsilon(1e-3));
    }
}

TEST_CASE("shuffled hatching is drawn to and fro") {
    Random random(12);
    Strokes hatch;
    for (double y = 0; y < 100; ++y) hatch.push_back(polyline({{0, y}, {200, y}}));
    shuffle(hatch, random);
    CHECK(travel_length(route_pass(hatch).plot, {}) <= 2 * 99 + 1e-9);
}

TEST_CASE("more effort finds a quicker order") {
    Random random(13);
    const Strokes given = scattered_lines(1000, random);
    const double fast = hop_seconds(routed(given));
    CHECK(fast < hop_seconds(given) / 7);
    CHECK(hop_seconds(routed(given, {.effort = route::Effort::best})) < fast);
}

TEST_CASE("loops are entered where the pen passes, and a circle stays one arc") {
    Strokes rings;
    for (int i = 1; i <= 20; ++i) rings.push_back(circle({100, 100}, 40 + i, 2.4 * i));
    const Plot plot = route_pass(rings).plot;
    CHECK(travel_length(plot, {}) < 1.1 * 2 * (norm({100, 100}) - 41));
    for (const Path& ring : all_strokes(plot)) CHECK(ring.segments.size() == 1);
}

TEST_CASE("scattered seams point every way") {
    Strokes rings;
    for (int i = 1; i <= 100; ++i) rings.push_back(circle({150, 150}, i));
    for (const auto effort : {route::Effort::off, route::Effort::fast}) {
        Point sum;
        for (const Path& ring : routed(rings, {.effort = effort, .scatter_seams = true})) {
            sum = sum + unit(start(ring) - Point{150, 150});
        }
        CHECK(norm(sum) < 25);
    }
}

TEST_CASE("where a long hop needs a higher lift, the order has fewer of them") {
    Random random(14);
    const Strokes given = scattered_lines(300, random);
    const auto long_hops = [](const Strokes& strokes) {
        int count = 0;
        for (std::size_t i = 1; i < strokes.size(); ++i) {
            const double hop = distance(finish(strokes[i - 1]), start(strokes[i]));
            count += hop > plain_machine().pen.short_hop ? 1 : 0;
        }
        return count;
    };
    CHECK(long_hops(routed(given, {.long_hop_extra = 0.1})) < 0.95 * long_hops(routed(given)));
}
