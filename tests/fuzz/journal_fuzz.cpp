#include <cstdlib>

#include "common/base/error.hpp"
#include "common/base/fields.hpp"
#include "host/job/journal/format.hpp"

using namespace plotline;

// The input is given a right checksum, or nothing behind that check would ever run.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string sealed = FieldWriter({reinterpret_cast<const char*>(data), size}).sealed();
    static_cast<void>(journal::newest_record(sealed));
    try {
        const UnfinishedPlot stored = journal::decode_job(sealed, "job");
        const std::string again = journal::encode_job(stored.job, stored.port);
        if (journal::decode_job(again, "job").job.plot != stored.job.plot) std::abort();
    } catch (const Error&) {
        return 0;
    }
    return 0;
}
