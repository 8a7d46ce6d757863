#include "host/import/dxf/document.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "common/base/encoding.hpp"
#include "common/base/text.hpp"

namespace plotline::dxf {
namespace {

void refuse_dwg(std::string_view bytes, const Report& report) {
    if (!bytes.starts_with("AC1") && !bytes.starts_with("AC2")) return;
    throw InputError(report.file() + " is a DWG file, which plotline cannot read",
                     "save it as DXF: with SAVEAS or DXFOUT in AutoCAD and programs like it, or "
                     "with the free ODA File Converter or LibreDWG's dwg2dxf");
}

/// Without the records that are parts of another.
Entities whole_records(std::span<const Record> records) {
    Entities whole;
    for (std::size_t i = 0; i < records.size(); i += 1 + records[i].parts.size()) {
        if (records[i].type() != "SEQEND") whole.push_back(&records[i]);
    }
    return whole;
}

template <typename Map>
const typename Map::mapped_type* found_in(const Map& map, std::string_view key) {
    const auto found = map.find(key);
    return found != map.end() ? &found->second : nullptr;
}

}  // namespace

Document::Document(std::string bytes, const Report& report) : bytes_(std::move(bytes)) {
    refuse_dwg(bytes_, report);
    for (const std::string_view byte_order_mark : {"\xef\xbb\xbf", "\xff\xfe", "\xfe\xff"}) {
        if (bytes_.starts_with(byte_order_mark)) bytes_ = to_utf8(bytes_);
    }
    groups_ = groups_of(bytes_, report);
    find_records();

    bool has_entities = false;
    const auto starts = [](const Record& record) { return record.type() == "SECTION"; };
    const auto ends = [&](const Record& record) {
        return record.type() == "ENDSEC" || record.type().starts_with("EOF") || starts(record);
    };
    for (auto first = std::ranges::find_if(records_, starts); first != records_.end();) {
        const auto last = std::find_if(first + 1, records_.end(), ends);
        if (last == records_.end() && !has_entities) {
            report.refuse(groups_.back().line(),
                          fmt::format("the file is cut short in its {} section", first->name(2)),
                          "copy or save it again");
        }
        has_entities = has_entities || same_name(first->name(2), "ENTITIES");
        read_section({first, last}, report);
        first = std::find_if(last, records_.end(), starts);
    }
    if (!has_entities) {
        throw InputError(report.file() + " has no ENTITIES section, so it holds no DXF drawing",
                         "save the drawing as DXF again");
    }
    encoding_ = {variable("$ACADVER").name(1), variable("$DWGCODEPAGE").name(3)};
}

void Document::find_records() {
    const std::vector<Fields> runs = Fields(groups_).split(0);
    records_.reserve(runs.size());
    Record* owner = nullptr;
    for (const Fields& run : runs) {
        Record& record = records_.emplace_back(Record{run, {}});
        const std::string_view type = record.type();
        if (owner != nullptr && type == (owner->type() == "INSERT" ? "ATTRIB" : "VERTEX")) {
            owner->parts = {owner + 1, &record + 1};
        } else {
            owner = type == "INSERT" || type == "POLYLINE" ? &record : nullptr;
        }
    }
}

void Document::read_section(std::span<const Record> section, const Report& report) {
    const std::string name = to_lower(section.front().name(2));
    const Entities records = whole_records(section.subspan(1));
    if (name == "header") {
        for (const Fields& variable : section.front().split(9)) {
            variables_[variable.name(9)] = variable;
        }
    } else if (name == "tables") {
        for (const Record* record : records) {
            ByName<const Record*>& table = tables_[record->type()];
            table.emplace(record->name(2), record);
            report.check(table.size(), limits::names, record->line());
            note_handle(*record);
        }
    } else if (name == "blocks") {
        read_blocks(records, report);
    } else if (name == "entities") {
        for (const Record* record : records) {
            const bool on_paper = record->integer(67) == 1;
            (on_paper ? paper_ : model_).push_back(record);
            if (on_paper) note_handle(*record);
        }
    } else if (name == "objects") {
        for (const Record* record : records) {
            if (record->type() == "LAYOUT") layouts_.push_back(record);
            note_handle(*record);
        }
    }
}

void Document::read_blocks(const Entities& records, const Report& report) {
    Block* open = nullptr;
    for (const Record* record : records) {
        if (record->type() == "BLOCK") {
            open = &(blocks_[record->name(2)] = {record, {}});
            report.check(blocks_.size(), limits::names, record->line());
        } else if (record->type() == "ENDBLK") {
            open = nullptr;
        } else if (open != nullptr) {
            open->entities.push_back(record);
            if (record->type() == "ATTDEF" || record->integer(67) == 1) note_handle(*record);
        }
    }
}

void Document::note_handle(const Record& record) {
    const std::string_view handle = record.name(record.type() == "DIMSTYLE" ? 105 : 5);
    if (!handle.empty()) handles_.emplace(handle, &record);
}

Fields Document::variable(std::string_view name) const {
    const Fields* found = found_in(variables_, name);
    return found != nullptr ? *found : Fields();
}

const Record* Document::entry(std::string_view table, std::string_view name) const {
    const auto* entries = found_in(tables_, table);
    const auto* found = entries != nullptr ? found_in(*entries, name) : nullptr;
    return found != nullptr ? *found : nullptr;
}

const Record* Document::with_handle(std::string_view handle) const {
    const auto* found = found_in(handles_, handle);
    return found != nullptr ? *found : nullptr;
}

const Block* Document::block(std::string_view name) const {
    return found_in(blocks_, name);
}

const Block* Document::block_with_handle(std::string_view handle) const {
    const Record* record = with_handle(handle);
    return record != nullptr ? block(record->name(2)) : nullptr;
}

const Record* Document::extension(const Record& entity,
                                  std::initializer_list<std::string_view> keys) const {
    const Record* found = with_handle(entity.from(102, "{ACAD_XDICTIONARY").name(360));
    for (const std::string_view key : keys) {
        if (found == nullptr) break;
        const Fields item = found->from(3, key);
        found = with_handle(item.name(item.has(360) ? 360 : 350));
    }
    return found;
}

}  // namespace plotline::dxf
