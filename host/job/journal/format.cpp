#include "host/job/journal/format.hpp"

#include <algorithm>
#include <climits>
#include <type_traits>

#include "common/base/error.hpp"
#include "common/base/fields.hpp"
#include "common/base/text.hpp"
#include "common/machine/profile.hpp"

namespace plotline::journal {
namespace {

constexpr std::string_view job_magic = "plotline job\n";

/// These numbers are stored: they never change.
enum SegmentCode : std::uint8_t { line_code = 0, arc_code = 1, quadratic_code = 2, cubic_code = 3 };

void put(FieldWriter& out, Point point) {
    out.number(point.x);
    out.number(point.y);
}

Point take_point(FieldReader& in) {
    return {in.number(), in.number()};
}

void put(FieldWriter& out, const Path& path) {
    const auto put_points = [&](SegmentCode code, std::initializer_list<Point> points) {
        out.byte(code);
        for (const Point point : points) put(out, point);
    };
    put(out, start(path));
    out.count(path.segments.size());
    for (const Segment& segment : path.segments) {
        std::visit(Overloaded{
                       [&](const Line& line) { put_points(line_code, {line.to}); },
                       [&](const Arc& arc) {
                           put_points(arc_code, {arc.to, arc.centre, arc.quarter});
                           out.number(arc.sweep);
                       },
                       [&](const Quadratic& q) {
                           put_points(quadratic_code, {q.control, q.to});
                       },
                       [&](const Cubic& c) {
                           put_points(cubic_code, {c.control1, c.control2, c.to});
                       },
                   },
                   segment);
    }
}

Segment take_segment(FieldReader& in, Point from) {
    switch (in.byte()) {
        case line_code: return Line{from, take_point(in)};
        case arc_code:
            return Arc{from, take_point(in), take_point(in), take_point(in), in.number()};
        case quadratic_code: return Quadratic{from, take_point(in), take_point(in)};
        case cubic_code: return Cubic{from, take_point(in), take_point(in), take_point(in)};
        default: throw BadField{};
    }
}

/// A count, which is never zero, and that many things.
template <typename Take>
auto take_some(FieldReader& in, Take take) {
    std::vector<std::invoke_result_t<Take>> things;
    for (std::uint64_t left = in.count(); left > 0; --left) things.push_back(take());
    if (things.empty()) throw BadField{};
    return things;
}

Path take_path(FieldReader& in) {
    Point here = take_point(in);
    return {take_some(in, [&] {
        const Segment segment = take_segment(in, here);
        here = finish(segment);
        return segment;
    })};
}

void put(FieldWriter& out, const Pass& pass) {
    out.text(pass.pen.name);
    out.color(pass.pen.color);
    out.number(pass.pen.width);
    out.byte(pass.pause_before ? 1 : 0);
    out.byte(pass.refill_before ? 1 : 0);
    out.texts(pass.layers);
    out.count(pass.strokes.size());
    for (const Path& stroke : pass.strokes) put(out, stroke);
    out.texts(pass.pen.settings);
    put(out, pass.pen.offset);
    out.count(static_cast<std::uint64_t>(pass.pen.slot));
    out.texts(pass.settings);
    out.number(pass.delay);
}

Pass take_pass(FieldReader& in, std::uint64_t version) {
    Pass pass{{in.text(), in.color(), in.number()}};
    pass.pause_before = in.byte() != 0;
    pass.refill_before = in.byte() != 0;
    pass.layers = in.texts();
    pass.strokes = take_some(in, [&] { return take_path(in); });
    if (version < 3) return pass;
    pass.pen.settings = in.texts();
    pass.pen.offset = take_point(in);
    pass.pen.slot = static_cast<int>(in.count_to(INT_MAX));
    pass.settings = in.texts();
    pass.delay = in.number();
    return pass;
}

void put(FieldWriter& out, const Plot& plot) {
    put(out, plot.sheet.min);
    put(out, plot.sheet.max);
    out.color(plot.paper);
    out.count(plot.passes.size());
    for (const Pass& pass : plot.passes) put(out, pass);
    const auto& [name, tile, map] = plot.label;
    out.text(name);
    out.byte(tile.empty() ? 0 : 1);
    if (tile.empty()) return;
    put(out, tile.min);
    put(out, tile.max);
    for (const double part : {map.a, map.b, map.c, map.d, map.e, map.f}) out.number(part);
}

Plot take_plot(FieldReader& in, std::uint64_t version) {
    Plot plot{{take_point(in), take_point(in)}, in.color()};
    plot.passes = take_some(in, [&] { return take_pass(in, version); });
    if (version < 3) return plot;
    plot.label.name = in.text();
    if (in.byte() == 0) return plot;
    plot.label.tile = {take_point(in), take_point(in)};
    plot.label.to_poster = {in.number(), in.number(), in.number(),
                            in.number(), in.number(), in.number()};
    return plot;
}

/// Bits of a byte about the series. They are stored.
enum SeriesBits : std::uint8_t { is_refilled = 1, has_numbers = 2 };

void put_series(FieldWriter& out, const Job& job) {
    out.count(job.further_sheets.size());
    for (const Plot& plot : job.further_sheets) put(out, plot);
    out.count(job.series.copies);
    out.byte(job.series.delay ? 1 : 0);
    if (job.series.delay) out.number(*job.series.delay);
    const bool numbered = !job.series.numbers.empty();
    out.byte((job.series.refills ? is_refilled : 0) | (numbered ? has_numbers : 0));
    for (std::size_t sheet = 0; numbered && sheet < job.distinct_sheets(); ++sheet) {
        out.count(job.number_of(sheet));
    }
}

void take_series(FieldReader& in, std::uint64_t version, Job& job) {
    for (std::size_t left = in.count_to(job.program ? 0 : most_sheets); left > 0; --left) {
        job.further_sheets.push_back(take_plot(in, version));
    }
    job.series.copies = in.count_to(most_sheets / job.distinct_sheets());
    if (in.byte() != 0) job.series.delay = in.number();
    const std::uint8_t bits = in.byte();
    job.series.refills = (bits & is_refilled) != 0;
    while ((bits & has_numbers) != 0 && job.series.numbers.size() < job.distinct_sheets()) {
        job.series.numbers.push_back(in.count_to(most_sheets));
    }
    if (job.series.copies == 0) throw BadField{};
}

constexpr std::size_t version_1_record_size = 37;
constexpr std::size_t version_2_record_size = 62;

/// Bits of a record's byte about the queue. They are stored too.
enum QueueBits : std::uint8_t { has_queue = 1, will_run = 2, has_odometer = 4 };

std::size_t take_index(FieldReader& in) {
    return static_cast<std::size_t>(std::min<std::uint64_t>(in.count(), SIZE_MAX));
}

std::optional<QueuedMoves> take_queue(FieldReader& in) {
    const std::uint8_t bits = in.byte();
    QueuedMoves queued{{take_index(in), in.number()}, (bits & will_run) != 0};
    const auto odometer = static_cast<std::uint32_t>(in.count());
    if ((bits & has_odometer) != 0) queued.odometer = odometer;
    return (bits & has_queue) != 0 ? std::optional(queued) : std::nullopt;
}

/// Nothing after a torn write, or if the record has another size.
std::optional<Record> decode_record(std::string_view bytes) try {
    FieldReader in(bytes);
    Record record{in.count(), {{take_index(in), in.number()}, take_index(in), in.byte() != 0}};
    Checkpoint& checkpoint = record.checkpoint;
    if (bytes.size() > version_1_record_size) checkpoint.queued = take_queue(in);
    if (bytes.size() <= version_2_record_size) return record;
    checkpoint.sheet = take_index(in);
    checkpoint.paper = std::min(Checkpoint::Paper{in.byte()}, Checkpoint::Paper::asked);
    checkpoint.slot_held = static_cast<int>(in.count_to(INT_MAX));
    checkpoint.changing_pen = in.byte() != 0;
    return record;
} catch (const BadField&) {
    return std::nullopt;
}

}  // namespace

std::string encode_job(const Job& job, const std::string& port) {
    FieldWriter out(job_magic);
    out.count(format_version);
    out.text(job.name);
    out.text(port);
    out.text(job.machine.toml);
    out.byte(job.program ? 1 : 0);
    if (job.program) out.text(job.program->bytes);
    put(out, job.plot);
    put_series(out, job);
    return std::move(out).sealed();
}

UnfinishedPlot decode_job(std::string_view bytes, const std::string& source) try {
    if (!bytes.starts_with(job_magic)) throw BadField{};
    FieldReader in(bytes);
    in.skip(job_magic.size());
    const std::uint64_t version = in.count();
    if (version > format_version) {
        throw InputError(printable(source) + " was written by a newer plotline", "update plotline");
    }
    UnfinishedPlot stored;
    Job& job = stored.job;
    job.name = printable(in.text());
    stored.port = in.text();
    job.machine = parse_machine(in.text(), source);
    if (in.byte() != 0) job.program = Program{in.text()};
    job.plot = take_plot(in, version);
    if (version >= 3) take_series(in, version, job);
    return stored;
} catch (const BadField&) {
    throw InputError(printable(source) + " is damaged",
                     "plot the drawing again; `plotline resume --discard` forgets this job");
}

std::string encode_record(const Record& record) {
    FieldWriter out;
    out.count(record.sequence);
    out.count(record.checkpoint.ink_end.stroke);
    out.number(record.checkpoint.ink_end.along);
    out.count(record.checkpoint.passes_announced);
    out.byte(record.checkpoint.parked ? 1 : 0);
    const QueuedMoves queued = record.checkpoint.queued.value_or(QueuedMoves{{}, false});
    out.byte(static_cast<std::uint8_t>((record.checkpoint.queued ? has_queue : 0) |
                                       (queued.will_run ? will_run : 0) |
                                       (queued.odometer ? has_odometer : 0)));
    out.count(queued.end.stroke);
    out.number(queued.end.along);
    out.count(queued.odometer.value_or(0));
    out.count(record.checkpoint.sheet);
    out.byte(static_cast<std::uint8_t>(record.checkpoint.paper));
    out.count(static_cast<std::uint64_t>(record.checkpoint.slot_held));
    out.byte(record.checkpoint.changing_pen ? 1 : 0);
    return std::move(out).sealed();
}

std::optional<Record> newest_record(std::string_view progress_file) {
    const std::size_t record_size = encode_record({}).size();
    std::optional<Record> newest;
    for (std::size_t at = 0; at < progress_file.size(); at += slot_size) {
        // A job that was begun by an older plotline may hold records of several versions.
        for (const std::size_t size : {record_size, version_2_record_size, version_1_record_size}) {
            const std::optional<Record> record = decode_record(progress_file.substr(at, size));
            if (record && (!newest || record->sequence > newest->sequence)) newest = record;
        }
    }
    return newest;
}

}  // namespace plotline::journal
