// Registers a filter as a Pd class. No exception gets past here into Pd's C.
#pragma once

#include "pd/host.h"
#include "pd/object.h"

#if defined(FIRSTORDER_STATIC)
#define FIRSTORDER_EXPORT extern "C"
#elif defined(_WIN32)
#define FIRSTORDER_EXPORT extern "C" __declspec(dllexport)
#else
#define FIRSTORDER_EXPORT extern "C" __attribute__((visibility("default")))
#endif

namespace firstorder::pd {

using Creator = void* (*)(t_symbol* name, int argc, t_atom* argv);

// When a class takes its name without "firstorder/". Pd gives a name to whoever took it last.
enum class BareName { always, if_free };

// Null if there was no name left to take.
t_class* register_class(const Description& description, Creator creator, BareName bare_name);
// [firstorder], which does nothing but load the library.
void register_library_class();
void* create(t_class* pd_class, const Description& description, int argc, const t_atom* argv);

// A template, so that each object has a class of its own when all four are linked into one host.
template <const Description& Described>
void set_up(BareName bare_name) {
  static t_class* pd_class = nullptr;
  const Creator creator = [](t_symbol* /*name*/, int argc, t_atom* argv) {
    return create(pd_class, Described, argc, argv);
  };
  if (t_class* registered = register_class(Described, creator, bare_name)) {
    pd_class = registered;
  }
}

}  // namespace firstorder::pd
