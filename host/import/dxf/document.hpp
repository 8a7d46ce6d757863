// A file's sections, with its tables and blocks found by name.
#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "host/import/dxf/groups.hpp"
#include "host/import/dxf/strings.hpp"

namespace plotline::dxf {

/// An entity, an object or an entry of a table: the groups from one code 0 to the next.
struct Record : Fields {
    /// The vertices of a POLYLINE, or the attributes of an INSERT.
    std::span<const Record> parts;

    [[nodiscard]] std::string_view type() const { return begin()->text(); }
    [[nodiscard]] LineNumber line() const { return begin()->line(); }
};

using Entities = std::vector<const Record*>;

struct Block {
    const Record* head = nullptr;
    Entities entities;
};

template <typename Value>
using ByName = std::map<std::string_view, Value, NameOrder>;

class Document {
public:
    /// Refuses what is not DXF, or is cut short.
    Document(std::string bytes, const Report& report);
    Document(const Document&) = delete;
    Document& operator=(const Document&) = delete;

    /// The groups of a variable such as "$INSUNITS". None if the file lacks it.
    [[nodiscard]] Fields variable(std::string_view name) const;

    /// Each of these is null if the file has no such thing. `table` is such as "LAYER".
    [[nodiscard]] const Record* entry(std::string_view table, std::string_view name) const;
    [[nodiscard]] const Record* with_handle(std::string_view handle) const;
    [[nodiscard]] const Block* block(std::string_view name) const;
    [[nodiscard]] const Block* block_with_handle(std::string_view handle) const;

    /// What an entity keeps under these keys, in its extension dictionary and those within it.
    [[nodiscard]] const Record* extension(const Record& entity,
                                          std::initializer_list<std::string_view> keys) const;

    [[nodiscard]] const Entities& model() const { return model_; }

    /// Those of the layout that was last open. Other layouts have theirs in blocks.
    [[nodiscard]] const Entities& paper() const { return paper_; }
    [[nodiscard]] const Entities& layouts() const { return layouts_; }

    [[nodiscard]] std::string decode(std::string_view bytes) const {
        return encoding_.decode(bytes);
    }

private:
    void find_records();
    void read_section(std::span<const Record> section, const Report& report);
    void read_blocks(const Entities& records, const Report& report);
    void note_handle(const Record& record);

    std::string bytes_;
    std::vector<Group> groups_;
    std::vector<Record> records_;
    Encoding encoding_;
    ByName<Fields> variables_;
    ByName<ByName<const Record*>> tables_;
    ByName<Block> blocks_;
    std::unordered_map<std::string_view, const Record*> handles_;
    Entities model_, paper_, layouts_;
};

}  // namespace plotline::dxf
