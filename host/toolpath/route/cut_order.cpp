#include "host/toolpath/route/cuts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <span>
#include <tuple>
#include <utility>

#include "common/base/cancellation.hpp"
#include "host/toolpath/ink/box_tree.hpp"
#include "host/toolpath/route/disjoint_sets.hpp"

namespace plotline::route {
namespace {

constexpr double cuts_meet = 0.05;  // mm

/// A closed cut, or open ones that touch each other and so may free a piece between them.
/// It is taken to go round whatever lies within its bounds. That errs on the safe side, and holds
/// for an outline with gaps too.
struct Figure {
    std::vector<Path> cuts;
    Box box;
    double area = 0;             ///< Of a single cut, closed by a line if it is open.
    std::size_t last_inner = 0;  ///< In the order of the cuts that go round nothing.

    [[nodiscard]] bool can_surround() const { return cuts.size() > 1 || area > cuts_meet; }

    /// The area tells a circle from the square that it just fits.
    [[nodiscard]] std::pair<double, double> size() const {
        return {std::round((box.width() + box.height()) / cuts_meet), area};
    }
};

double area_within(const Path& cut) {
    const std::vector<Point> points = flatten(cut, cuts_meet);
    double twice = 0;
    for (std::size_t i = 2; i < points.size(); ++i) {
        twice += cross(points[i - 1] - points[0], points[i] - points[0]);
    }
    return std::abs(twice) / 2;
}

bool chords_meet(const Line& a, const Line& b) {
    const auto straddles = [](const Line& line, const Line& other) {
        const Point way = other.to - other.from;
        return cross(way, line.from - other.from) * cross(way, line.to - other.from) < 0;
    };
    return (straddles(a, b) && straddles(b, a)) ||
           std::min({distance(a.from, b), distance(a.to, b), distance(b.from, a),
                     distance(b.to, a)}) <= cuts_meet;
}

DisjointSets touching_open_cuts(const std::vector<Path>& cuts) {
    std::vector<std::pair<Line, Index>> chords;
    std::vector<ink::BoxTree::Item> items;
    for (Index cut = 0; cut < cuts.size(); ++cut) {
        if (is_loop(cuts[cut])) continue;
        const std::vector<Point> points = flatten(cuts[cut], cuts_meet / 2);
        for (std::size_t i = 1; i < points.size(); ++i) {
            const Line chord{points[i - 1], points[i]};
            items.push_back({bounds(chord), count_of(chords)});
            chords.emplace_back(chord, cut);
        }
    }
    DisjointSets sets(count_of(cuts));
    if (chords.empty()) return sets;
    const ink::BoxTree tree(std::move(items));
    for (const auto& one : chords) {
        cancellation_point();
        const Box near = bounds(one.first).grown(cuts_meet);
        tree.search([&](const Box& box) { return box.touches(near); },
                    [&](Index found) {
                        const auto& [chord, cut] = chords[found];
                        if (cut < one.second && sets.root(cut) != sets.root(one.second) &&
                            chords_meet(chord, one.first)) {
                            sets.unite(cut, one.second);
                        }
                    });
    }
    return sets;
}

std::vector<Figure> figures_of(std::vector<Path> cuts) {
    DisjointSets sets = touching_open_cuts(cuts);
    std::vector<Figure> figures(cuts.size());
    for (Index i = 0; i < cuts.size(); ++i) {
        figures[sets.root(i)].cuts.push_back(std::move(cuts[i]));
    }
    std::erase_if(figures, [](const Figure& figure) { return figure.cuts.empty(); });
    for (Figure& figure : figures) {
        figure.box = bounds(figure.cuts);
        if (figure.cuts.size() == 1) figure.area = area_within(figure.cuts.front());
    }
    return figures;
}

/// Finds the boxes that lie within another.
class Contents {
public:
    template <typename Items, typename BoxOf>
    Contents(const Items& items, BoxOf box_of) : tree_(listed(items, box_of)) {}

    /// Stops once `visit` returns false.
    template <typename Visit>
    void within(const Box& outer, Visit visit) const {
        cancellation_point();
        const Box room = outer.grown(cuts_meet / 2);
        bool wanted = true;
        tree_.search([&](const Box& box) { return wanted && box.touches(room); },
                     [&](Index item) {
                         if (room.contains(boxes_[item])) wanted = visit(item);
                     });
    }

private:
    template <typename Items, typename BoxOf>
    std::vector<ink::BoxTree::Item> listed(const Items& items, BoxOf box_of) {
        std::vector<ink::BoxTree::Item> list;
        list.reserve(items.size());
        for (const auto& item : items) {
            list.push_back({boxes_.emplace_back(box_of(item)), count_of(list)});
        }
        return list;
    }

    std::vector<Box> boxes_;
    ink::BoxTree tree_;
};

/// Returns the figures that go round another, and leaves the cuts of the rest.
std::vector<Figure> take_outer_figures(std::vector<Path>& cuts) {
    std::vector<Figure> figures = figures_of(std::exchange(cuts, {}));
    const Contents contents(figures, [](const Figure& figure) { return figure.box; });
    std::vector<Figure> outer;
    for (Figure& figure : figures) {
        bool surrounds = false;
        if (figure.can_surround()) {
            contents.within(figure.box, [&](Index other) {
                surrounds = figures[other].size() < figure.size();
                return !surrounds;
            });
        }
        if (surrounds) {
            outer.push_back({std::move(figure.cuts), figure.box, figure.area});
        } else {
            std::ranges::move(figure.cuts, std::back_inserter(cuts));
        }
    }
    return outer;
}

/// Well inside, and not on the line.
bool encircles(const std::vector<Point>& loop, Point point) {
    bool inside = false;
    for (std::size_t i = 1; i < loop.size(); ++i) {
        const Point from = loop[i - 1];
        const Point to = loop[i];
        if (distance(point, Line{from, to}) <= 2 * cuts_meet) return false;
        if ((from.y > point.y) == (to.y > point.y)) continue;
        if ((cross(to - from, point - from) > 0) == (to.y > from.y)) inside = !inside;
    }
    return inside;
}

}  // namespace

std::optional<Warning> cut_out_too_soon(const Plot& plot) {
    for (auto later = plot.passes.begin(); later != plot.passes.end(); ++later) {
        const Contents contents(later->strokes, [](const Path& cut) { return bounds(cut); });
        for (const Pass& earlier : std::span(plot.passes.begin(), later)) {
            for (const Path& cut : earlier.strokes) {
                if (!is_loop(cut)) continue;
                std::vector<Point> loop;
                bool found = false;
                contents.within(bounds(cut), [&](Index inner) {
                    if (loop.empty()) loop = flatten(cut, cuts_meet);
                    found = encircles(loop, start(later->strokes[inner]));
                    return !found;
                });
                if (!found) continue;
                return Warning{fmt::format("a shape in {} is cut out before the lines in {} that "
                                           "lie inside it",
                                           earlier.pen.name, later->pen.name),
                               Warning::Kind::note,
                               {{"cut all colours together", {{"pens", "one"}}}}};
            }
        }
    }
    return std::nullopt;
}

// The innermost cuts take their quickest order, and each other follows the last that it goes round.
// So the work moves on piece by piece, and a roll is not wound to and fro.
std::vector<Path> order_cuts(std::vector<Path> cuts, const Rules& rules,
                             const OrderOptions& options,
                             const std::function<void(double)>& progress) {
    std::vector<Figure> outer = take_outer_figures(cuts);
    std::vector<Path> inner = order(std::move(cuts), rules, options, progress);
    const Contents contents(inner, [](const Path& cut) { return bounds(cut); });
    for (Figure& figure : outer) {
        contents.within(figure.box, [&](Index cut) {
            figure.last_inner = std::max<std::size_t>(figure.last_inner, cut);
            return true;
        });
    }
    std::ranges::stable_sort(outer, {}, [](const Figure& figure) {
        return std::tuple(figure.last_inner, figure.size());
    });

    std::vector<Path> ordered;
    auto figure = outer.begin();
    for (std::size_t i = 0; i < inner.size(); ++i) {
        ordered.push_back(std::move(inner[i]));
        for (; figure != outer.end() && figure->last_inner == i; ++figure) {
            const OrderOptions between{finish(ordered.back()),
                                       i + 1 < inner.size() ? start(inner[i + 1]) : options.to,
                                       options.move_seams};
            std::ranges::move(order(std::move(figure->cuts), rules, between, [](double) {}),
                              std::back_inserter(ordered));
        }
    }
    return ordered;
}

}  // namespace plotline::route
