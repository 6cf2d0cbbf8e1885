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

t_class* register_class(const Description& description, Creator creator);
void* create(t_class* pd_class, const Description& description, int argc, const t_atom* argv);

// A template, so that each object has a class of its own when all four are linked into one host.
template <const Description& Described>
void set_up() {
  static t_class* pd_class = nullptr;
  pd_class = register_class(Described, [](t_symbol* /*name*/, int argc, t_atom* argv) {
    return create(pd_class, Described, argc, argv);
  });
}

}  // namespace firstorder::pd
