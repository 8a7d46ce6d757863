#include "host/toolpath/route/route.hpp"

#include <random>

#include "common/base/progress.hpp"
#include "host/toolpath/route/cuts.hpp"
#include "host/toolpath/route/joining.hpp"
#include "host/toolpath/route/order.hpp"
#include "host/toolpath/route/seams.hpp"

namespace plotline::route {
namespace {

using Progress = std::function<void(double)>;

/// Reports the whole of a part's progress as the stretch from `first` to `last`.
Progress stretch(const Progress& progress, double first, double last) {
    return [&progress, first, last](double done) { progress(std::lerp(first, last, done)); };
}

Rules rules_for(const Pen& pen, const Box& limit, const Machine& machine, const Options& options) {
    // Most of the time that a command takes to send is hidden behind the motion.
    constexpr double command_bits = 60;
    constexpr double finest = 1e-6;
    // However coarse the tolerance, lines that the pen can tell apart are not the same line.
    const double unseen = std::max(finest, std::min(options.tolerance, pen.width / 4));
    return {.costs = {machine.motion,
                      options.pen_cycle.value_or(machine.pen.up_delay + machine.pen.down_delay),
                      command_bits / machine.serial.baud, machine.pen.short_hop,
                      options.long_hop_extra.value_or(0)},
            .tolerance = options.tolerance,
            .same_line = 0.7 * unseen,
            .same_point = 0.15 * unseen,
            .gap = pen.width / 2,
            .keep_direction = options.keep_direction,
            .limit = limit};
}

/// Links the pieces into as few trails as the options allow.
void link_pieces(Network& network, const Options& options, const Progress& progress) {
    Junctions junctions(network);
    link_at_junctions(network, junctions);
    merge_loops_at_junctions(network, junctions);
    progress(0.3);
    if (!options.keep_overlaps && restore_doubles(network, junctions)) {
        merge_loops_at_junctions(network, junctions);
    }
    progress(0.4);
    close_gaps(network);
    progress(0.9);
    if (options.retrace > 0) {
        cut_at_branches(network);
        if (retrace(network, Junctions(network), options.retrace)) {
            merge_loops_at_junctions(network, Junctions(network));
        }
    }
    if (!options.scatter_seams) splice_loops(network);
}

/// Gives the pass the same ink in fewer, simpler strokes. Returns the doubled length that it saved.
double rejoin(Pass& pass, const Rules& rules, const Options& options, const Progress& progress) {
    Pieces pieces(std::move(pass.strokes), rules.same_point);
    progress(0.05);
    if (!options.keep_overlaps) {
        mark_doubled_lines(pieces, rules);
        mark_doubled_curves(pieces, rules);
    }
    progress(0.25);
    Network network(std::move(pieces), rules);
    link_pieces(network, options, stretch(progress, 0.25, 0.75));
    progress(0.75);
    pass.strokes = strokes_of(network);
    return network.pieces().doubled_length();
}

void scatter_seams(Pass& pass) {
    std::minstd_rand random;
    for (Path& stroke : pass.strokes) {
        const double share = static_cast<double>(random()) / std::minstd_rand::modulus;
        if (is_loop(stroke)) start_at(stroke, seam_at(stroke, share));
    }
}

/// How much of the work is done before each pass, and after the last.
std::vector<double> work_shares(const Plot& plot) {
    std::vector<double> shares{0};
    for (const Pass& pass : plot.passes) {
        shares.push_back(shares.back() + 1);
        for (const Path& stroke : pass.strokes) shares.back() += count_of(stroke.segments);
    }
    for (double& share : shares) share /= std::max(1.0, shares.back());
    return shares;
}

}  // namespace

Routed optimize(Plot plot, const Machine& machine, const Options& options) {
    double reported = 0;
    const Progress progress = [&](double done) {
        reported = std::max(reported, done);
        if (options.progress) options.progress(reported);
        ProgressStage::reach(reported);
    };
    const bool optimizing = options.effort != Effort::off;
    const bool cutting = machine.travel.knife.fitted();
    const bool thorough = options.effort == Effort::best;
    const Box limit = optimizing ? bounds(plot) : Box{};
    const std::vector<double> shares = work_shares(plot);
    const Point origin = machine.travel.origin;
    Routed routed;
    Point here = origin;
    for (std::size_t i = 0; i < plot.passes.size(); ++i) {
        Pass& pass = plot.passes[i];
        Rules rules = rules_for(pass.pen, limit, machine, options);
        if (cutting) rules = for_knife(rules);
        const double joined = std::lerp(shares[i], shares[i + 1], thorough ? 0.1 : 0.6);
        if (optimizing) {
            routed.doubled_length +=
                cutting ? join_cuts(pass.strokes, rules, options.keep_overlaps)
                        : rejoin(pass, rules, options, stretch(progress, shares[i], joined));
        }
        if (options.min_length > 0) {
            routed.short_strokes += std::erase_if(pass.strokes, [&](const Path& stroke) {
                return length(stroke) < options.min_length;
            });
        }
        if (options.scatter_seams) scatter_seams(pass);
        if (!optimizing || pass.strokes.empty()) continue;
        const auto park =
            i + 1 == plot.passes.size() ? machine.park_at_end() : machine.park_for_pen();
        if (stops_before(plot, i)) here = machine.park_for_pen().value_or(here);
        const OrderOptions ordering{here, park.value_or(origin), !options.scatter_seams, thorough};
        pass.strokes = (cutting ? order_cuts : order)(std::move(pass.strokes), rules, ordering,
                                                      stretch(progress, joined, shares[i + 1]));
        here = finish(pass.strokes.back());
    }
    // A pass that is left empty hands its pause and its delay on to the next.
    for (std::size_t i = 1; i < plot.passes.size(); ++i) {
        const Pass& before = plot.passes[i - 1];
        if (!before.strokes.empty()) continue;
        plot.passes[i].pause_before = plot.passes[i].pause_before || before.pause_before;
        plot.passes[i].delay += before.delay;
    }
    std::erase_if(plot.passes, [](const Pass& pass) { return pass.strokes.empty(); });
    progress(1);
    routed.plot = std::move(plot);
    return routed;
}

}  // namespace plotline::route
