#include "plotline/formats.hpp"

#include <algorithm>
#include <cctype>

#include "common/base/files.hpp"
#include "common/base/text.hpp"
#include "host/import/readers.hpp"
#include "host/machines/families.hpp"

namespace plotline {
namespace {

bool lists(const auto& list, const auto& item) {
    return std::ranges::find(list, item) != list.end();
}

}  // namespace

std::optional<Format> format_named(std::string_view name) {
    for (const Format picture : {Format::svg, Format::png}) {
        if (to_lower(name) == name_of(picture)) return picture;
    }
    for (const machines::Language* language : machines::languages()) {
        if (lists(language->extensions, to_lower(name))) return language->format;
    }
    return std::nullopt;
}

std::string_view name_of(Format format) {
    if (is_picture(format)) return format == Format::svg ? "svg" : "png";
    return machines::language_of(format)->extensions.front();
}

std::vector<std::string> output_formats() {
    std::vector<std::string> names;
    for (const auto* language : machines::languages()) {
        names.emplace_back(name_of(language->format));
    }
    names.insert(names.end(), {"svg", "png"});
    return names;
}

std::vector<std::string> input_formats(bool with_other_extensions) {
    std::vector<std::string> names;
    const auto add = [&](const std::vector<std::string_view>& extensions) {
        names.insert(names.end(), extensions.begin(),
                     with_other_extensions ? extensions.end() : extensions.begin() + 1);
    };
    for (const read::Reader& reader : read::readers()) add(reader.extensions);
    for (const machines::Language* language : machines::languages()) {
        if (language->read) add(language->extensions);
    }
    return names;
}

std::string title_of(std::string_view name) {
    std::string title(name);
    if (const auto format = format_named(name); format && !is_picture(*format)) {
        const std::string_view known = machines::language_of(*format)->title;
        return known.empty() ? '.' + title : std::string(known);
    }
    for (char& c : title) c = static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
    return title;
}

Format input_format(const std::string& name, std::string_view bytes) {
    for (const machines::Language* language : machines::languages()) {
        if ((!language->signature.empty() && bytes.starts_with(language->signature)) ||
            (language->recognises && language->recognises(bytes))) {
            return language->format;
        }
    }
    if (read::reader_for(extension_of(name), bytes)) return Format::svg;
    if (const auto named = format_named(extension_of(name))) {
        return is_picture(*named) ? Format::svg : *named;
    }
    // G-code, the first, takes almost anything that starts with a comment.
    std::optional<Format> guess;
    for (const machines::Language* language : machines::languages()) {
        if (language->resembles && language->resembles(read::head_of(bytes))) {
            guess = language->format;
        }
    }
    return guess.value_or(Format::svg);
}

bool speaks(const Machine& machine, Format format) {
    return !is_picture(format) && lists(machines::language_of(format)->spoken_by, machine.family);
}

std::string usual_machine(Format format) {
    return std::string(
        machines::language_of(is_picture(format) ? Format::steps : format)->usual_machine);
}

}  // namespace plotline
