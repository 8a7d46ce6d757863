cmake_minimum_required(VERSION 3.22)
project(example CXX)
find_package(plotline REQUIRED)
add_executable(example example.cpp)
target_link_libraries(example plotline::plotline)

add_executable(names names.cpp)
target_link_libraries(names plotline::pipeline)
