// A program for process_test.cpp to run. Its first argument says what to do.
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <string_view>
#include <thread>

namespace {

bool exists(const char* path) {
    std::FILE* file = std::fopen(path, "rb");
    return file != nullptr && std::fclose(file) == 0;
}

void create(const char* path) {
    if (std::FILE* file = std::fopen(path, "wb")) std::fclose(file);
}

}  // namespace

int main(int argc, char** argv) {
    const std::string_view task = argc > 1 ? argv[1] : "";
    if (task == "arguments") {
        for (int i = 2; i < argc; ++i) std::printf("[%s]", argv[i]);
    } else if (task == "variable") {
        const char* value = std::getenv(argv[2]);
        std::fputs(value != nullptr ? value : "unset", stdout);
    } else if (task == "copy") {
        for (int c = std::getchar(); c != EOF; c = std::getchar()) std::putchar(c);
    } else if (task == "flood") {
        while (std::puts("more and more") >= 0) continue;
    } else if (task == "await") {
        // Makes one file, waits for a second, and then makes a third.
        create(argv[2]);
        for (int i = 0; i < 12'000 && !exists(argv[3]); ++i) {
            std::this_thread::sleep_for(std::chrono::milliseconds(10));
        }
        create(argv[4]);
    } else {
        std::fputs("usage: probe TASK\nno such task\n", stderr);
        return 3;
    }
    return 0;
}
