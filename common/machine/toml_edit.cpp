#include "common/machine/toml_edit.hpp"

#include <fmt/core.h>
#include <toml++/toml.h>

#include <algorithm>
#include <functional>
#include <set>
#include <sstream>

#include "common/base/encoding.hpp"
#include "common/base/text.hpp"

namespace plotline {
namespace {

struct ValueWriter {
    std::string operator()(bool flag) const { return flag ? "true" : "false"; }
    std::string operator()(double number) const { return decimal(number, 5); }
    std::string operator()(Point pair) const {
        return fmt::format("[{}, {}]", (*this)(pair.x), (*this)(pair.y));
    }
    std::string operator()(const std::string& words) const {
        std::ostringstream text;
        text << toml::toml_formatter{toml::value<std::string>(words),
                                     toml::format_flags::allow_unicode_strings};
        return text.str();
    }
};

std::string line_of(const std::string& name, const std::string& value, const std::string& comment) {
    return fmt::format("{} = {}{}\n", name, value,
                       comment.empty() ? "" : "  # " + printable(comment));
}

/// One edit of a text, at the places that the parser gives.
class TomlEditor {
public:
    TomlEditor(std::string_view toml, const std::string& key)
        : text_(to_utf8(toml)), has_windows_line_ends_(text_.find("\r\n") != std::string::npos) {
        text_ = with_unix_line_ends(text_);
        if (!text_.empty() && !text_.ends_with('\n')) text_ += '\n';
        root_ = toml::parse(text_);
        const std::size_t dot = key.find('.');
        if (dot != std::string::npos) table_name_ = key.substr(0, dot);
        name_ = key.substr(dot + 1);
        table_ = table_name_.empty() ? &root_ : root_.get_as<toml::table>(table_name_);
    }

    void set(const std::string& value, const std::string& comment) {
        if (const toml::node* old = find()) {
            const std::size_t begin = offset(old->source().begin);
            text_.replace(begin, offset(old->source().end) - begin, value);
        } else if (table_ != nullptr && table_->is_inline()) {
            text_.insert(text_.find('{', offset(table_->source().begin)) + 1,
                         fmt::format(" {} = {}{}", name_, value, table_->empty() ? "" : ","));
        } else {
            add_line(line_of(name_, value, comment));
        }
    }

    void erase() {
        const toml::node* old = find();
        if (old == nullptr) return;
        std::size_t begin = line_start(old->source().begin.line);
        std::size_t end = line_start(old->source().end.line + 1);
        if (table_->is_inline()) {
            begin = offset(table_->find(name_)->first.source().begin);
            end = text_.find_first_of(",}", offset(old->source().end));
            if (text_[end] == ',') {
                ++end;
            } else if (table_->size() > 1) {
                begin = text_.rfind(',', begin);
            }
        }
        text_.erase(begin, end - begin);
    }

    void append_table(const std::vector<Assignment>& keys) {
        const bool is_bare = std::ranges::all_of(name_, is_letter);
        text_ += fmt::format("\n[{}.{}]\n", table_name_, is_bare ? name_ : ValueWriter{}(name_));
        for (const Assignment& key : keys) {
            text_ += line_of(key.key, std::visit(ValueWriter{}, key.value), key.comment);
        }
    }

    void erase_table() {
        const toml::node* old = find();
        if (old == nullptr || !old->is_table() || table_->is_inline()) return;
        std::set<std::size_t, std::greater<>> lines{old->source().begin.line};
        for (const auto& [key, node] : *old->as_table()) {
            const toml::source_region& place = node.source();
            for (auto line = place.begin.line; line <= place.end.line; ++line) lines.insert(line);
        }
        if (const std::size_t above = *lines.rbegin() - 1; above > 0 && line_at(above).empty()) {
            lines.insert(above);
        }
        for (const std::size_t line : lines) {
            text_.erase(line_start(line), line_start(line + 1) - line_start(line));
        }
    }

    [[nodiscard]] std::string result() const {
        std::string text;
        for (const char c : text_) {
            if (c == '\n' && has_windows_line_ends_) text += '\r';
            text += c;
        }
        return text;
    }

private:
    [[nodiscard]] const toml::node* find() const {
        return table_ != nullptr ? table_->get(name_) : nullptr;
    }

    void add_line(const std::string& line) {
        std::size_t last = 0;
        bool is_dotted = false;
        if (table_ != nullptr) {
            const std::string_view opening = line_at(table_->source().begin.line);
            // "[pen.a]" makes a table too, but is not its heading.
            if (table_ != &root_ && opening.starts_with('[') &&
                opening.find(']') < opening.find('.')) {
                last = table_->source().begin.line;
            }
            for (const auto& [key, node] : *table_) {
                if (node.is_table()) continue;
                last = std::max<std::size_t>(last, node.source().end.line);
                is_dotted = table_ != &root_ && !opening.starts_with('[');
            }
        }
        if (last > 0 || table_ == &root_) {
            text_.insert(line_start(last + 1), is_dotted ? table_name_ + '.' + line : line);
        } else {
            text_ += fmt::format("\n[{}]\n{}", table_name_, line);
        }
    }

    /// Lines and columns count from 1.
    [[nodiscard]] std::size_t line_start(std::size_t line) const {
        std::size_t at = 0;
        for (; line > 1 && at < text_.size(); --line) at = text_.find('\n', at) + 1;
        return at;
    }

    [[nodiscard]] std::string_view line_at(std::size_t line) const {
        const std::size_t at = line_start(line);
        return trim(std::string_view(text_).substr(at, line_start(line + 1) - at));
    }

    /// A column is a character, of however many bytes.
    [[nodiscard]] std::size_t offset(toml::source_position place) const {
        std::size_t at = line_start(place.line);
        for (std::size_t column = 1; column < place.column && at < text_.size(); ++column) {
            for (++at; (static_cast<unsigned char>(text_[at]) & 0xc0U) == 0x80;) ++at;
        }
        return at;
    }

    std::string text_;
    bool has_windows_line_ends_;
    toml::table root_;
    std::string table_name_;
    std::string name_;
    const toml::table* table_ = nullptr;
};

}  // namespace

std::string Assignment::text() const {
    return key + '=' + std::visit(ValueWriter{}, value);
}

std::string with_key(std::string_view toml, const Assignment& assignment) {
    TomlEditor editor(toml, assignment.key);
    editor.set(std::visit(ValueWriter{}, assignment.value), assignment.comment);
    return editor.result();
}

std::string without_key(std::string_view toml, const std::string& key) {
    TomlEditor editor(toml, key);
    editor.erase();
    return editor.result();
}

std::string with_table(std::string_view toml, const std::string& parent, const std::string& name,
                       const std::vector<Assignment>& keys) {
    TomlEditor editor(toml, parent + '.' + name);
    editor.append_table(keys);
    return editor.result();
}

std::string without_table(std::string_view toml, const std::string& parent,
                          const std::string& name) {
    TomlEditor editor(toml, parent + '.' + name);
    editor.erase_table();
    return editor.result();
}

}  // namespace plotline
