#include "pd/host.h"

#if defined(_WIN32)
#include <windows.h>
#else
#include <dlfcn.h>
#endif

#include <cstddef>
#include <cstring>

namespace firstorder::pd {
namespace {

// From Pd 0.54's m_pd.h, so that a build with an older header serves the newer hosts too.
constexpr int class_multichannel = 0x10;
constexpr int class_no_promote_sig = 0x20;
struct MultichannelSignal {
  int length;
  t_sample* samples;
  t_float rate;
  int channels;
};

using SetMultiOut = void (*)(t_signal**, int);

// Looked up at run time, because a binary that links it does not load in Pd 0.53.
SetMultiOut find_set_multi_out() {
#if defined(FIRSTORDER_STATIC) && PD_MINOR_VERSION >= 54
  // Linked into the host, which need not export anything.
  return signal_setmultiout;
#elif defined(FIRSTORDER_STATIC) && defined(__EMSCRIPTEN__)
  // There dlsym aborts, and this Pd is too old to have it.
  return nullptr;
#elif defined(_WIN32)
  // Whichever DLL is Pd here: pd.dll, pd64.dll or libpd. Its data is imported without a thunk.
  HMODULE pd = nullptr;
  GetModuleHandleExA(
      GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT,
      reinterpret_cast<LPCSTR>(&pd_objectmaker), &pd);
  return as<SetMultiOut>(GetProcAddress(pd, "signal_setmultiout"));
#else
  return reinterpret_cast<SetMultiOut>(dlsym(RTLD_DEFAULT, "signal_setmultiout"));
#endif
}

SetMultiOut set_multi_out() {
  static const SetMultiOut found = find_set_multi_out();
  return found;
}

}  // namespace

bool has_multichannel() { return set_multi_out() != nullptr; }

int class_flags() {
  return has_multichannel() ? class_multichannel | class_no_promote_sig : CLASS_DEFAULT;
}

int channels_of(const t_signal& signal) {
  int channels = 1;
  if (has_multichannel()) {
    std::memcpy(&channels,
                reinterpret_cast<const char*>(&signal) + offsetof(MultichannelSignal, channels),
                sizeof channels);
  }
  return channels;
}

void make_output(t_signal** output, int channels) {
  if (has_multichannel()) {
    set_multi_out()(output, channels);
  }
}

}  // namespace firstorder::pd
