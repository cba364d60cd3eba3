# The toolchain: GCC for a Cortex-M0, with newlib's small C library and semihosting.
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_SYSTEM_PROCESSOR arm)
set(CMAKE_C_COMPILER arm-none-eabi-gcc)
set(CMAKE_C_FLAGS_INIT "-mcpu=cortex-m0 -mthumb --specs=nano.specs")
set(CMAKE_EXE_LINKER_FLAGS_INIT "--specs=rdimon.specs")
# CMake's trial program could not link without a memory map.
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
