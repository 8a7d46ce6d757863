// From a file's bytes to the text of its XML.
#include "host/import/svg/document.hpp"
#include "host/import/svg/limits.hpp"

#include <fmt/core.h>
#include <zlib.h>

#include <array>
#include <memory>

#include "common/base/cancellation.hpp"
#include "common/base/encoding.hpp"
#include "common/base/text.hpp"
#include "host/import/svg/svg.hpp"

namespace plotline::svg {
namespace {

using namespace std::string_view_literals;

struct ForeignFormat {
    std::string_view magic, kind, remedy;
};

constexpr std::string_view trace_it = "a pen needs lines: trace the picture and save that as SVG";
constexpr std::string_view export_it = "open it in a drawing program and save it as SVG";

constexpr std::array<ForeignFormat, 13> foreign_formats{{
    {"\x89PNG", "a PNG picture", trace_it},
    {"\xff\xd8\xff", "a JPEG picture", trace_it},
    {"GIF8", "a GIF picture", trace_it},
    {"BM", "a BMP picture", trace_it},
    {"II*\0"sv, "a TIFF picture", trace_it},
    {"MM\0*"sv, "a TIFF picture", trace_it},
    {"RIFF", "a WebP picture or a CorelDRAW document", export_it},
    {"8BPS", "a Photoshop document", trace_it},
    {"%PDF", "a PDF document", export_it},
    {"%!PS", "a PostScript, EPS or old Illustrator document",
     "open it in a drawing program and save it as PDF or SVG"},
    {"\xc5\xd0\xd3\xc6", "an EPS document", export_it},
    {"AC10", "a DWG drawing", export_it},
    {"PK\x03\x04", "a ZIP archive", "unpack it, or export the drawing as SVG"},
}};

[[noreturn]] void refuse_size(const std::string& name, std::string_view verb) {
    throw InputError(
        fmt::format("{} {} more than the limit of {} MB", name, verb, read::largest_svg >> 20U),
        "simplify the drawing, or split it into several files");
}

std::string gunzip(std::string& packed, const std::string& name) {
    constexpr int gzip_header = 16;
    z_stream stream{};
    if (inflateInit2(&stream, MAX_WBITS + gzip_header) != Z_OK) throw std::bad_alloc();
    const std::unique_ptr<z_stream, decltype(&inflateEnd)> closer(&stream, inflateEnd);
    stream.next_in = reinterpret_cast<Bytef*>(packed.data());
    stream.avail_in = static_cast<uInt>(packed.size());
    std::string text;
    std::array<char, 1U << 16U> block{};
    for (int status = Z_OK; status != Z_STREAM_END;) {
        cancellation_point();
        stream.next_out = reinterpret_cast<Bytef*>(block.data());
        stream.avail_out = block.size();
        status = inflate(&stream, Z_NO_FLUSH);
        if (status != Z_OK && status != Z_STREAM_END) {
            throw InputError(name + " is gzipped, but damaged or cut short",
                             "save or download it again");
        }
        const std::size_t size = block.size() - stream.avail_out;
        if (text.size() + size > read::largest_svg) refuse_size(name, "unpacks to");
        text.append(block.data(), size);
    }
    return text;
}

/// Most files are, and need no copy. UTF-16 has zero bytes.
bool is_plain_ascii(std::string_view text) {
    return text.find('\0') == text.npos &&
           std::all_of(text.begin(), text.end(), [](char c) { return (c & 0x80) == 0; });
}

std::string decoded(std::string_view bytes, Report& report) {
    std::string text = to_utf8(bytes);
    const bool is_utf16 = bytes.substr(0, 4).find('\0') != bytes.npos;
    const std::string declaration = to_lower(bytes.substr(0, bytes.find('>')));
    const bool declared =
        declaration.find("8859-1") != text.npos || declaration.find("1252") != text.npos;
    if (!is_utf16 && !declared && !bytes.ends_with(text)) {
        report.note("some bytes of the file are not UTF-8, and are read as Windows-1252");
    }
    return text;
}

}  // namespace

std::string xml_text(std::string bytes, Report& report) {
    const std::string& name = report.file();
    if (bytes.size() > read::largest_svg) refuse_size(name, "holds");
    if (bytes.starts_with("\x1f\x8b")) bytes = gunzip(bytes, name);
    for (const ForeignFormat& format : foreign_formats) {
        if (bytes.starts_with(format.magic)) {
            throw InputError(fmt::format("{} is {}, not SVG", name, format.kind),
                             std::string(format.remedy));
        }
    }
    if (!is_plain_ascii(bytes)) bytes = decoded(bytes, report);
    if (bytes.find('\r') != bytes.npos) bytes = with_unix_line_ends(std::move(bytes));
    // Old tools end a file with Ctrl-Z, and some pad it with zeros.
    bytes.erase(bytes.find_last_not_of("\x1a\0 \t\n"sv) + 1);
    if (bytes.empty()) throw InputError(name + " is empty", "save the drawing again");
    if (!trim(bytes).starts_with('<')) {
        throw InputError(name + " is not SVG: it does not start with \"<\"",
                         std::string(export_it));
    }
    return bytes;
}

}  // namespace plotline::svg
