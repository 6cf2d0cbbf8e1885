#include "simd/path.h"

#include <cstdlib>
#include <string_view>

namespace firstorder {

const char* name_of(Path path) {
  constexpr std::array<const char*, all_paths.size()> names{"scalar", "neon", "sse2", "avx2",
                                                            "avx512"};
  return names[static_cast<std::size_t>(path)];
}

bool is_available(Path path) {
#if defined(__x86_64__)
  __builtin_cpu_init();
  const bool has_avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
  if (path == Path::avx512) {
    return has_avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
           __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw");
  }
  if (path == Path::avx2) {
    return has_avx2;
  }
  return path != Path::neon;
#elif defined(__aarch64__)
  return path == Path::scalar || path == Path::neon;
#else
  return path == Path::scalar;
#endif
}

PathChoice choose_path(const char* request) {
  const std::string_view wanted = request == nullptr ? "" : request;
  Path widest = Path::scalar;
  std::string available;
  for (const Path path : all_paths) {
    if (is_available(path)) {
      if (wanted == name_of(path)) {
        return {path, {}};
      }
      widest = path;
      available.append(" ").append(name_of(path));
    }
  }
  if (wanted.empty()) {
    return {widest, {}};
  }
  return {widest, "FIRSTORDER_SIMD=" + std::string(wanted) + " is not available, using " +
                      name_of(widest) + "; this processor has:" + available};
}

const PathChoice& chosen_path() {
  static const PathChoice choice = choose_path(std::getenv("FIRSTORDER_SIMD"));
  return choice;
}

}  // namespace firstorder
