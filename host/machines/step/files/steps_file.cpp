#include "host/machines/step/files/steps_file.hpp"

#include <fmt/core.h>

#include <climits>
#include <ostream>

#include "common/base/error.hpp"
#include "common/base/fields.hpp"
#include "common/base/text.hpp"
#include "common/machine/profile.hpp"
#include "common/protocol/message.hpp"

namespace plotline::machines::step {
namespace {

constexpr std::string_view magic = "plotline steps\n";

enum Record : std::uint8_t { heading_record = 'H', ops_record = 'O', end_record = 'E' };
enum PassFlag : std::uint8_t { pauses = 1, refills = 2 };

struct RecordSize {
    std::uint32_t bytes;

    template <typename Visit>
    void fields(Visit& visit) {
        visit(bytes);
    }
};

void write_record(std::ostream& out, FieldWriter fields) {
    const std::string record = std::move(fields).sealed();
    std::uint8_t size[sizeof(RecordSize)];
    protocol::pack(RecordSize{static_cast<std::uint32_t>(record.size())}, size);
    out.write(reinterpret_cast<const char*>(size), sizeof size) << record;
}

FieldReader take_record(std::string_view& bytes) {
    RecordSize size{};
    if (bytes.size() < sizeof size) throw BadField{};
    protocol::unpack(reinterpret_cast<const std::uint8_t*>(bytes.data()), sizeof size, size);
    if (size.bytes > bytes.size() - sizeof size) throw BadField{};
    const FieldReader fields(bytes.substr(sizeof size, size.bytes));
    bytes.remove_prefix(sizeof size + size.bytes);
    return fields;
}

FileContents read_heading(FieldReader fields, std::uint8_t version, const std::string& source) {
    if (fields.byte() != heading_record) throw BadField{};
    FileContents file{parse_machine(fields.text(), source)};
    file.plot.sheet = {{fields.number(), fields.number()}, {fields.number(), fields.number()}};
    file.plot.paper = fields.color();
    for (std::uint64_t passes = fields.count(); passes > 0; --passes) {
        Pass& pass = file.plot.passes.emplace_back();
        pass.pen = {printable(fields.text()), fields.color(), fields.number()};
        for (std::uint64_t layers = fields.count(); layers > 0; --layers) {
            pass.layers.push_back(printable(fields.text()));
        }
        const std::uint8_t flags = fields.byte();
        pass.pause_before = (flags & pauses) != 0;
        pass.refill_before = (flags & refills) != 0;
        file.stroke_counts.push_back(fields.count());
        if (!(pass.pen.width > 0) || file.stroke_counts.back() == 0) throw BadField{};
        if (version < 2) continue;
        pass.pen.settings = fields.texts();
        pass.pen.offset = {fields.number(), fields.number()};
        pass.pen.slot = static_cast<int>(fields.count_to(INT_MAX));
        pass.settings = fields.texts();
        pass.delay = fields.number();
    }
    if (file.machine.family != Family::step || file.plot.sheet.empty()) throw BadField{};
    return file;
}

}  // namespace

FileWriter::FileWriter(std::ostream& out, const Machine& machine, const Plot& plot) : out_(out) {
    FieldWriter fields;
    fields.byte(heading_record);
    fields.text(machine.toml);
    const Box sheet = plot.sheet.empty() ? machine.travel.bed() : plot.sheet;
    for (const double edge : {sheet.min.x, sheet.min.y, sheet.max.x, sheet.max.y}) {
        fields.number(edge);
    }
    fields.color(plot.paper);
    fields.count(plot.passes.size());
    for (const Pass& pass : plot.passes) {
        fields.text(pass.pen.name);
        fields.color(pass.pen.color);
        fields.number(pass.pen.width);
        fields.texts(pass.layers);
        fields.byte((pass.pause_before ? pauses : 0) | (pass.refill_before ? refills : 0));
        fields.count(pass.strokes.size());
        fields.texts(pass.pen.settings);
        fields.number(pass.pen.offset.x);
        fields.number(pass.pen.offset.y);
        fields.count(static_cast<std::uint64_t>(pass.pen.slot));
        fields.texts(pass.settings);
        fields.number(pass.delay);
    }
    out_ << magic << static_cast<char>(file_version);
    write_record(out_, std::move(fields));
}

void FileWriter::add_ops(std::string_view ops) {
    FieldWriter fields;
    fields.byte(ops_record);
    fields.text(ops);
    write_record(out_, std::move(fields));
    ops_size_ += ops.size();
}

void FileWriter::finish() {
    FieldWriter fields;
    fields.byte(end_record);
    fields.count(ops_size_);
    write_record(out_, std::move(fields));
}

FileContents unpack_file(std::string_view bytes, const std::string& source) {
    if (!bytes.starts_with(magic) || bytes.size() == magic.size()) {
        throw InputError(fmt::format("{} is not a .steps file", source),
                         "make one with: plotline convert DRAWING -o FILE.steps");
    }
    const auto version = static_cast<std::uint8_t>(bytes[magic.size()]);
    if (version > file_version) {
        throw InputError(fmt::format("{} was written by a newer plotline", source),
                         "update plotline, or convert the drawing again");
    }
    std::string_view rest = bytes.substr(magic.size() + 1);
    std::size_t record_start = bytes.size() - rest.size();
    try {
        if (version == 0) throw BadField{};
        FileContents file = read_heading(take_record(rest), version, source);
        for (;;) {
            record_start = bytes.size() - rest.size();
            FieldReader fields = take_record(rest);
            const std::uint8_t kind = fields.byte();
            if (kind == end_record && fields.count() == file.ops.size() && rest.empty()) {
                return file;
            }
            if (kind != ops_record) throw BadField{};
            file.ops += fields.text();
        }
    } catch (const BadField&) {
        throw InputError(
            fmt::format("{} is damaged or cut short after byte {}", source, record_start),
            "copy it again, or convert the drawing again");
    }
}

}  // namespace plotline::machines::step
