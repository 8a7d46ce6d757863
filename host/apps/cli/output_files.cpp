#include "host/apps/cli/output_files.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "common/base/text.hpp"
#include "host/model/paint.hpp"
#include "plotline/output.hpp"

namespace plotline::cli {
namespace {

constexpr std::size_t longest_name_part = 40;

bool suits_file_name(char c) {
    return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9');
}

std::string with_suffix(const std::filesystem::path& path, const std::string& number,
                        const std::string& name) {
    return (path.parent_path() / fmt::format("{}-{}{}{}{}", path.stem().string(), number,
                                             name.empty() ? "" : "-", name,
                                             path.extension().string()))
        .string();
}

/// Scripts rely on the colour's exact name, where people are shown an everyday one.
std::string pen_in_file_name(const Pen& pen, bool named_by_color) {
    const bool everyday = named_by_color && pen.name.starts_with(everyday_name_of(pen.color));
    std::string name =
        to_lower(everyday ? name_of(pen.color) : pen.name).substr(0, longest_name_part);
    std::erase_if(name, [](char c) { return !suits_file_name(c); });
    return name;
}

/// "Cat.svg, page 2" becomes "cat-page-2".
std::string sheet_in_file_name(const SheetLabel& label) {
    std::string name;
    for (const std::string_view part : split(label.name, ',')) {
        for (const char c :
             to_lower(part.substr(0, part.rfind('.')).substr(0, longest_name_part))) {
            if (suits_file_name(c)) {
                name += c;
            } else if (!name.empty() && name.back() != '-') {
                name += '-';
            }
        }
    }
    if (name.ends_with('-')) name.pop_back();
    return name;
}

bool needs_file_for_each_sheet(const Arguments& arguments, const Job& job, Format format) {
    if (job.further_sheets.empty()) return false;
    if (arguments.split) return true;
    // An SVG without the travel is for plotting again, and the other pictures for looking at.
    return is_picture(format) ? format == Format::svg && !arguments.show_travel
                              : !fits_one_file(job);
}

}  // namespace

void check_is_no_input(const Arguments& arguments, const std::string& output) {
    for (const std::string& input : arguments.inputs) {
        std::error_code ignored;
        if (output == "-" || !std::filesystem::equivalent(input, output, ignored)) continue;
        throw UsageError(printable(output) + " is the input, and would be lost",
                         "give the output another name");
    }
}

void for_each_output(const Arguments& arguments, const Prepared& prepared, Format format,
                     const std::function<void(const std::string& path, const Prepared&)>& write) {
    const Options& options = arguments.options;
    const bool named_by_color = options.ink.pens != ink::Options::Pens::layer &&
                                (!options.use_pen_set || load_config().pens.empty());
    const auto write_checked = [&](const std::string& path, const Prepared& part) {
        check_is_no_input(arguments, path);
        write(path, part);
    };
    const auto write_sheet = [&](const std::string& path, const Prepared& sheet) {
        if (!arguments.split) return write_checked(path, sheet);
        std::size_t number = 0;
        for (const Prepared& part : split_by_pen(sheet)) {
            const std::string pen =
                pen_in_file_name(part.job.plot.passes.front().pen, named_by_color);
            write_checked(with_suffix(path, std::to_string(++number), pen), part);
        }
    };
    if (!needs_file_for_each_sheet(arguments, prepared.job, format)) {
        return write_sheet(arguments.output, prepared);
    }
    const std::string count = std::to_string(prepared.job.distinct_sheets());
    if (arguments.output == "-") {
        throw UsageError(
            fmt::format("{} makes {} sheets, each with its own file", prepared.job.name, count),
            "give -o a file name to number, or choose one with --sheet N");
    }
    const std::size_t digits =
        std::to_string(prepared.job.number_of(prepared.job.distinct_sheets() - 1)).size();
    for (const Prepared& sheet : split_by_sheet(prepared)) {
        write_sheet(
            with_suffix(arguments.output, fmt::format("{:0{}}", sheet.job.number_of(0), digits),
                        sheet_in_file_name(sheet.job.plot.label)),
            sheet);
    }
}

}  // namespace plotline::cli
