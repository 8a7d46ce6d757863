#include "host/model/plot.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace plotline {

Box bounds(const Plot& plot) {
    Box box;
    for (const Pass& pass : plot.passes) box.add(bounds(pass.strokes));
    return box;
}

std::size_t stroke_count(const Plot& plot) {
    std::size_t count = 0;
    for (const Pass& pass : plot.passes) count += pass.strokes.size();
    return count;
}

double draw_length(const Plot& plot) {
    double sum = 0;
    for (const Pass& pass : plot.passes) sum += length(pass.strokes);
    return sum;
}

double travel_length(const Plot& plot, Point home) {
    double sum = 0;
    Point here = home;
    for (const Pass& pass : plot.passes) {
        for (const Path& stroke : pass.strokes) {
            sum += distance(here, start(stroke));
            here = finish(stroke);
        }
    }
    return sum + distance(here, home);
}

std::vector<Pen> pens_of(const Plot& plot) {
    std::vector<Pen> pens;
    for (const Pass& pass : plot.passes) {
        if (std::find(pens.begin(), pens.end(), pass.pen) == pens.end()) pens.push_back(pass.pen);
    }
    return pens;
}

std::vector<Slot> slots_of(const Plot& plot, int slot_count) {
    const std::vector<Pen> pens = pens_of(plot);
    const auto has_slot = [&](const Pen& pen) { return pen.slot > 0 && pen.slot <= slot_count; };
    std::vector<int> shared(slot_count);
    std::iota(shared.begin(), shared.end(), 1);
    for (const Pen& pen : pens) {
        if (shared.size() > 1) std::erase(shared, pen.slot);
    }
    std::vector<int> numbers;
    numbers.reserve(pens.size());
    std::size_t turn = 0;
    for (const Pen& pen : pens) {
        numbers.push_back(has_slot(pen) ? pen.slot : shared[turn++ % shared.size()]);
    }
    std::vector<const Pen*> loaded(slot_count);
    std::vector<Slot> slots;
    for (const Pass& pass : plot.passes) {
        const int number = numbers[std::ranges::find(pens, pass.pen) - pens.begin()];
        const Pen* before = std::exchange(loaded[number - 1], &pass.pen);
        // A pen whose place is past the last slot finds the slot's own pen there.
        const bool borrows = slot_count > 1 && pass.pen.slot > slot_count;
        slots.push_back({number, before != nullptr ? *before != pass.pen : borrows});
    }
    return slots;
}

bool stops_before(const Plot& plot, std::size_t pass) {
    return plot.passes[pass].asks_to_wait() ||
           (pass > 0 && plot.passes[pass].pen != plot.passes[pass - 1].pen);
}

StrokeIndex::StrokeIndex(const Plot& plot) : plot_(&plot), starts_{0} {
    for (const Pass& pass : plot.passes) starts_.push_back(starts_.back() + pass.strokes.size());
}

const Path& StrokeIndex::operator[](std::size_t stroke) const {
    const std::size_t pass = pass_of(stroke);
    return plot_->passes[pass].strokes[stroke - starts_[pass]];
}

std::size_t StrokeIndex::pass_of(std::size_t stroke) const {
    return std::upper_bound(starts_.begin(), starts_.end() - 1, stroke) - starts_.begin() - 1;
}

}  // namespace plotline
