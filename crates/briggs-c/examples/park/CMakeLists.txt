# `cargo xtask c park` builds this and runs it under QEMU.
cmake_minimum_required(VERSION 3.21)
project(park C)

find_package(briggs 0.1 REQUIRED)

set(BOARD "${CMAKE_CURRENT_SOURCE_DIR}/../../qemu")
set(COUNTER "${CMAKE_CURRENT_SOURCE_DIR}/../../tests")
add_executable(park park.c bench.c "${BOARD}/startup.c" "${COUNTER}/count.c")
target_include_directories(park PRIVATE "${COUNTER}")
target_compile_options(park PRIVATE -Os -Wall -Wextra -pedantic)
target_link_libraries(park PRIVATE briggs::briggs m)
target_link_options(park PRIVATE -nostartfiles "-T${BOARD}/memory.ld")
