// For the packages only. Zig links its C++ runtime into each binary, and a third of a small
// one would be the demangler, which serves only to name an exception that nobody caught. Given this
// refusal, the runtime prints the name as it is.
#include <cxxabi.h>

#include <cstddef>

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
extern "C" char* __cxxabiv1::__cxa_demangle(const char* /*name*/, char* /*buffer*/,
                                            std::size_t* /*length*/, int* status) {
  *status = -1;
  return nullptr;
}
