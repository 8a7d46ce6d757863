// Fills a Document from XML, with Expat. No handler for external entities is set, so none is read.
#define XML_DTD  // Without it, expat.h hides the limits on entities.
#include <expat.h>
#include <fmt/core.h>

#include <algorithm>
#include <exception>
#include <memory>

#include "common/base/progress.hpp"
#include "common/base/text.hpp"
#include "host/import/svg/document.hpp"

namespace plotline::svg {
namespace {

constexpr char namespace_separator = ' ';
constexpr std::string_view svg_namespace = "http://www.w3.org/2000/svg";

Tag tag_named(std::string_view name) {
    // clang-format off
    static const std::unordered_map<std::string_view, Tag> tags{
        {"svg", Tag::svg}, {"g", Tag::g}, {"a", Tag::a}, {"use", Tag::use},
        {"symbol", Tag::symbol}, {"switch", Tag::switch_}, {"style", Tag::style},
        {"path", Tag::path}, {"rect", Tag::rect}, {"circle", Tag::circle},
        {"ellipse", Tag::ellipse}, {"line", Tag::line}, {"polyline", Tag::polyline},
        {"polygon", Tag::polygon}, {"text", Tag::text}, {"tspan", Tag::tspan}, {"tref", Tag::tref},
        {"textPath", Tag::text_path}, {"clipPath", Tag::clip_path}, {"mask", Tag::mask},
        {"marker", Tag::marker}, {"linearGradient", Tag::linear_gradient},
        {"radialGradient", Tag::radial_gradient}, {"stop", Tag::stop}, {"pattern", Tag::pattern},
        {"image", Tag::image}, {"foreignObject", Tag::foreign_object}, {"flowRoot", Tag::flow_root},
        {"flowPara", Tag::flow_para}, {"flowDiv", Tag::flow_para}, {"flowSpan", Tag::flow_span},
        {"flowLine", Tag::flow_line}, {"flowRegion", Tag::flow_region},
        {"flowRegionExclude", Tag::flow_region_exclude},
        {"animate", Tag::animation}, {"animateTransform", Tag::animation},
        {"animateMotion", Tag::animation}, {"set", Tag::animation}, {"script", Tag::script},
        {"animateColor", Tag::animation}, {"hatch", Tag::hatch}, {"hatchpath", Tag::hatch_path},
        {"hatchPath", Tag::hatch_path}, {"inkscape:page", Tag::page}};
    // clang-format on
    const auto found = tags.find(name);
    return found == tags.end() ? Tag::unknown : found->second;
}

std::string_view usual_prefix(std::string_view uri) {
    if (uri.empty() || uri == svg_namespace) return "";
    if (uri == "http://www.w3.org/1999/xlink") return "xlink:";
    if (uri == "http://www.w3.org/XML/1998/namespace") return "xml:";
    if (uri == "http://www.inkscape.org/namespaces/inkscape") return "inkscape:";
    if (uri == "http://www.serif.com/") return "serif:";
    if (uri.ends_with("/sodipodi-0.dtd")) return "sodipodi:";
    return "other:";
}

}  // namespace

class Document::Parser {
public:
    Parser(Document& document, std::string_view xml, Report& report)
        : document_(document), xml_(xml), report_(report) {
        if (!expat_) throw std::bad_alloc();
        XML_Parser expat = expat_.get();
        XML_SetUserData(expat, this);
        XML_SetElementHandler(expat, handler<&Parser::open>, handler<&Parser::close>);
        XML_SetCharacterDataHandler(expat, handler<&Parser::add_characters>);
        XML_SetCommentHandler(expat, handler<&Parser::add_comment>);
        XML_SetProcessingInstructionHandler(expat, handler<&Parser::add_instruction>);
        XML_SetXmlDeclHandler(expat, handler<&Parser::declare_xml>);
        XML_SetEntityDeclHandler(expat, handler<&Parser::declare_entity>);
        XML_SetBillionLaughsAttackProtectionActivationThreshold(
            expat, xml.size() + limits::entity_bytes.most);
        XML_SetBillionLaughsAttackProtectionMaximumAmplification(expat, 1);
    }

    void run() {
        // Room that is never filled costs nothing, but growing would hold two copies at once.
        document_.text_.reserve(xml_.size());
        document_.elements_.reserve(std::min(xml_.size() / 16, limits::elements.most));
        document_.attributes_.reserve(std::min(xml_.size() / 6, limits::attributes.most));
        // XML allows nothing before its declaration, but templates often leave blank lines there.
        std::string_view rest = trim(xml_);
        skipped_ = rest.data() - xml_.data();
        constexpr std::size_t block = 4 << 20U;  // Expat copies what it is given.
        while (!rest.empty()) {
            const std::string_view part = rest.substr(0, block);
            rest.remove_prefix(part.size());
            ProgressStage::reach(xml_.size() - rest.size(), 2 * xml_.size());
            if (XML_Parse(expat_.get(), part.data(), static_cast<int>(part.size()),
                          rest.empty() ? 1 : 0) != XML_STATUS_OK) {
                fail();
            }
        }
    }

private:
    struct Name {
        Index index;
        Tag tag;
        bool foreign;
        Index last_value = no_index;
    };

    /// An exception must not pass through Expat, which is C.
    template <auto member, typename... Arguments>
    static void handler(void* self, Arguments... arguments) {
        auto& parser = *static_cast<Parser*>(self);
        if (parser.failure_) return;
        try {
            (parser.*member)(arguments...);
        } catch (...) {
            parser.failure_ = std::current_exception();
            XML_StopParser(parser.expat_.get(), XML_FALSE);
        }
    }

    [[noreturn]] void fail() {
        if (failure_) std::rethrow_exception(failure_);
        const XML_Error error = XML_GetErrorCode(expat_.get());
        if (error == XML_ERROR_AMPLIFICATION_LIMIT_BREACH) {
            report_.refuse(line(), limits::entity_bytes);
        }
        if (error == XML_ERROR_NO_ELEMENTS || error == XML_ERROR_UNCLOSED_TOKEN) {
            report_.refuse(line(), "the file ends in the middle of the drawing",
                           "save or download it again");
        }
        report_.refuse(line(), fmt::format("malformed XML: {}", XML_ErrorString(error)),
                       error == XML_ERROR_UNBOUND_PREFIX
                           ? "declare the prefix on <svg>, as in xmlns:xlink=\"...\""
                           : "mend that line, or save the drawing again");
    }

    [[nodiscard]] std::size_t bytes_parsed() const {
        // The newest Expat prefers a 64-bit form, which Debian 12's lacks. No file needs it.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
        return std::max(XML_GetCurrentByteIndex(expat_.get()), XML_Index{0});
#pragma GCC diagnostic pop
    }

    /// Several times quicker than Expat's own count.
    LineNumber line() {
        const std::string_view before = xml_.substr(0, skipped_ + bytes_parsed());
        for (std::size_t end = 0; (end = before.find('\n', counted_)) != before.npos; ++line_) {
            counted_ = end + 1;
        }
        counted_ = std::max(counted_, before.size());
        return line_;
    }

    Name& intern(std::string_view expanded) {
        if (const auto found = names_.find(expanded); found != names_.end()) return found->second;
        report_.check(names_.size() + 1, limits::names, line());
        const std::size_t local_start = expanded.rfind(namespace_separator) + 1;
        const std::string_view local = expanded.substr(local_start);
        const std::string_view prefix =
            usual_prefix(expanded.substr(0, local_start > 0 ? local_start - 1 : 0));
        const std::string& usual = document_.names_.emplace_back(std::string(prefix).append(local));
        const Name name{static_cast<Index>(names_.size()), tag_named(usual), !prefix.empty()};
        document_.name_views_.emplace_back(usual);
        return names_.emplace(spellings_.emplace_back(expanded), name).first->second;
    }

    void append(Index name, Tag tag) {
        const auto end = static_cast<Index>(document_.elements_.size() + 1);
        report_.check(end, limits::elements, line());
        document_.elements_.push_back(
            {name, open_, end, static_cast<Index>(document_.attributes_.size()), line_, tag});
    }

    Index store(std::string_view value) {
        const auto start = static_cast<Index>(document_.text_.size());
        document_.text_.append(value).push_back('\0');
        return start;
    }

    void open(const char* expanded, const char** attributes) {
        if (++depth_ > limits::depth.most) report_.refuse(line(), limits::depth);
        const Name& name = intern(expanded);
        if (depth_ == 1 && (name.foreign || name.tag != Tag::svg)) refuse_root(expanded);
        if (foreign_depth_ > 0 || name.foreign) ++foreign_depth_;
        if (foreign_depth_ > 0 && name.tag != Tag::page) return;
        append(name.index, name.tag);
        if (foreign_depth_ == 0) open_ = static_cast<Index>(document_.elements_.size() - 1);
        for (; *attributes != nullptr; attributes += 2) {
            // Generated files repeat one style for every element: it is stored once.
            Name& key = intern(attributes[0]);
            const std::string_view value = attributes[1];
            if (key.last_value == no_index || value != document_.text_.data() + key.last_value) {
                key.last_value = store(value);
            }
            document_.attributes_.push_back({key.index, key.last_value});
        }
        report_.check(document_.attributes_.size(), limits::attributes, line_);
        // Defaults from a DTD can make far more text than the file holds.
        if (document_.text_.size() > xml_.size() + limits::entity_bytes.most) {
            report_.refuse(line_, limits::entity_bytes);
        }
    }

    [[noreturn]] void refuse_root(std::string_view expanded) {
        const std::string_view local = expanded.substr(expanded.rfind(namespace_separator) + 1);
        if (to_lower(local) == "html") {
            throw InputError(report_.file() + " is a web page, not SVG",
                             "download the drawing itself, not the page that shows it");
        }
        report_.refuse(line(), fmt::format("this is XML, but not SVG: its root is <{}>", expanded),
                       fmt::format("an SVG file starts <svg xmlns=\"{}\"", svg_namespace));
    }

    void close(const char* /*name*/) {
        --depth_;
        if (foreign_depth_ > 0) {
            --foreign_depth_;
            return;
        }
        Element& element = document_.elements_[open_];
        element.end = static_cast<Index>(document_.elements_.size());
        open_ = element.parent;
    }

    void add_characters(const char* characters, int size) {
        const Element& parent = document_.elements_[open_];
        if (foreign_depth_ > 0 && parent.tag != Tag::foreign_object) return;
        const bool in_text = (parent.tag >= Tag::text && parent.tag <= Tag::text_path) ||
                             parent.tag == Tag::foreign_object;
        const bool is_code = parent.tag == Tag::style || parent.tag == Tag::script;
        if (!in_text && !is_code && parent.tag != Tag::a) return;
        const Element& last = document_.elements_.back();
        if (last.tag == Tag::characters && last.parent == open_) {
            document_.text_.pop_back();
            store({characters, static_cast<std::size_t>(size)});
            return;
        }
        const Index name = intern("#text").index;
        append(name, Tag::characters);
        document_.attributes_.push_back(
            {name, store({characters, static_cast<std::size_t>(size)})});
    }

    void add_comment(const char* comment) {
        if (document_.elements_.size() <= 1 ||
            (depth_ == 1 && trim(comment).starts_with("Generator:"))) {
            document_.signatures_ += comment;
        }
    }

    void declare_xml(const char* /*version*/, const char* /*encoding*/, int standalone) {
        document_.declares_standalone_ = standalone >= 0;
    }

    void add_instruction(const char* target, const char* /*data*/) {
        if (std::string_view(target) != "xml-stylesheet") return;
        report_.omit("did not open", "external style sheet", line());
    }

    void declare_entity(const char* /*name*/, int /*is_parameter*/, const char* value, int /*size*/,
                        const char* /*base*/, const char* /*system_id*/, const char* /*public_id*/,
                        const char* /*notation*/) {
        // Older versions of Expat recurse along a chain of entities.
        report_.check(++entities_, limits::entities, line());
        if (value != nullptr) return;
        report_.omit("did not open", "external entity reference", line());
    }

    Document& document_;
    std::string_view xml_;
    Report& report_;
    std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> expat_{
        XML_ParserCreateNS("UTF-8", namespace_separator), XML_ParserFree};
    std::exception_ptr failure_;
    std::deque<std::string> spellings_;
    std::unordered_map<std::string_view, Name> names_;
    Index open_ = no_index;
    std::size_t depth_ = 0;
    std::size_t foreign_depth_ = 0;
    std::size_t entities_ = 0;
    std::size_t skipped_ = 0;
    std::size_t counted_ = 0;
    LineNumber line_ = 1;
};

Document::Document(std::string_view xml, Report& report) {
    Parser(*this, xml, report).run();
}

}  // namespace plotline::svg
