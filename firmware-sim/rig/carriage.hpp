// The mechanical side of a simulated plotter: where the pen really is, and what it has drawn.
// It outlasts resets of the controller, which then no longer knows where it is.
#pragma once

#include <functional>
#include <set>
#include <string>
#include <vector>

#include "common/base/time.hpp"
#include "common/machine/machine.hpp"
#include "firmware-sim/rig/blade.hpp"
#include "firmware-sim/rig/chord.hpp"
#include "firmware-sim/rig/linkage.hpp"
#include "firmware-sim/rig/rack.hpp"
#include "firmware-sim/rig/report.hpp"

namespace plotline::sim {

/// One unbroken line on the paper, in bed coordinates. A dot has one point.
struct Trace {
    int pen = 1;  ///< Its slot. Zero if the holder had fetched none.
    std::vector<Point> points;
    int dips = 0;  ///< How many came before it.
};

/// The share of a full lift below which the pen touches the paper: where the profile's
/// `simulator.pen_contact` says, or else at the `usual_share` of its kind of lift.
[[nodiscard]] double contact_share(const Machine& machine, double usual_share);

class Carriage {
public:
    /// It starts at the machine's origin with the pen up.
    explicit Carriage(const Machine& machine, const BuildFaults& faults = {});

    /// Goes in a straight line to `target`, in millimetres along the machine's own axes from its
    /// true origin, and is there at `when`. Leaving the travel exceeds a limit.
    void move_to(Point target, Time when);
    void set_pen_down(bool down, Time when);

    /// From `when` the pen rests at the height at which it draws: `never`, once it is told to rise.
    /// A move while it touches the paper but does not rest there is a drag, which exceeds a limit
    /// if the profile has `pen.clear` or `simulator.pen_contact`. Elsewhere a file may mean it.
    void settle_pen_at(Time when) { pen_settled_ = when; }
    [[nodiscard]] bool reports_drags() const { return reports_drags_; }

    void select_pen(int slot) { pen_ = slot; }

    /// From now on the pen is one that draws and lifts at other heights, with its tip off to one
    /// side. If there is a rack, it lives in this slot.
    void fit_pen(const Machine& with_its_settings, Point offset, int slot);

    /// The lift has gone to a share of the profile's way from down to up.
    void lift_to(double share);

    /// From such a share to that of the fitted pen's own way; and how long its way is.
    [[nodiscard]] double pens_share(double share) const { return (share - draws_at_) / pens_lift_; }
    [[nodiscard]] double pens_lift() const { return pens_lift_; }

    [[nodiscard]] Rack& rack() { return rack_; }

    /// Notes that the host asked for something that would harm a real machine or its plot.
    /// `kind` is a word such as "speed"; only the first of each kind is kept.
    void exceed(const std::string& kind, const std::string& detail, Time when);

    /// Notes that the controller ran out of moves in the middle of a stroke.
    void underrun() { ++report_.underruns; }

    /// Homing is no part of a plot, so the report begins afresh if nothing has been drawn yet.
    void note_homed();

    /// As a user would by hand: to where its motors count zero, or with its pen over a place.
    void put_at_origin() { push_to({}); }
    void put_pen_at(Point on_bed) { push_to(linkage_.motors_for(on_bed)); }
    void turn_blade_to(double degrees);
    [[nodiscard]] int moves_by_hand() const { return moves_by_hand_; }

    /// Along the machine's own axes, as for `move_to`.
    [[nodiscard]] Point position() const { return position_; }
    /// On the bed, as someone who looks at the machine sees it.
    [[nodiscard]] Point pen_position() const { return linkage_.pen(); }
    [[nodiscard]] bool pen_down() const { return lowered_; }
    [[nodiscard]] Time first_activity() const { return first_activity_; }
    [[nodiscard]] Report report() const;

    /// Steps are gathered into chords, within half a step, so that long plots stay small.
    [[nodiscard]] std::vector<Trace> traces() const;

    /// Sees every position and pen change, unthinned, along the machine's own axes.
    std::function<void(Point position, bool pen_down, Time when)> watcher;

    /// Without paper nothing is traced, and memory stays flat.
    bool has_paper = true;

private:
    void touch_paper(bool down, Time when);
    void heed_rack(Time when);
    void push_to(Point position);
    void follow_motors_to(Point motors);
    void move_pen_to(Point on_bed);
    void note_activity(Time when);
    void end_chord();
    void end_traced_chord();

    Linkage linkage_;
    Blade blade_;
    double step_;
    Box reach_;  ///< Along the machine's own axes.
    bool reports_drags_;
    Affine to_bed_;
    PenLift profiles_pen_;
    Rack rack_;
    double draws_at_ = 0;
    double pens_lift_ = 1;
    Point pen_offset_;

    Point position_;
    bool lowered_ = false;
    bool pen_down_ = false;  ///< On the paper, and not in the rack or a well.
    Time pen_settled_{};
    int pen_ = 1;
    int moves_by_hand_ = 0;

    std::vector<Trace> traces_;
    Chord traced_;
    Chord chord_;  ///< Distance is summed in chords: stair steps would overstate it.

    Report report_;
    std::set<std::string> exceeded_kinds_;
    Time first_activity_ = never;
    Time timed_from_ = never;
    Time last_activity_{};
};

}  // namespace plotline::sim
