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

#if defined(FIRSTORDER_STATIC)
extern "C" void fo_part_setup();
#endif

namespace firstorder::pd {

using Creator = void* (*)(t_symbol* name, int argc, t_atom* argv);

// A class that no box can name yet.
t_class* new_filter_class(const Description& description);
// Pd would give a name to whoever took it last, and so change what another library's patch makes.
void take_if_free(const char* prefix, const char* name, Creator creator);
// Whatever path led Pd to the binary `name` that it is loading, such as ../firstorder/onepole~.
void take_path_of_box(const char* name, Creator creator);
// [firstorder], which does nothing but load the library.
void register_library_class();
// Advice would speak of a box that the user of an abstraction never typed.
enum class Maker { user, abstraction };
void* create(t_class* pd_class, const Description& description, int argc, const t_atom* argv,
             Maker maker);

// A template, so that each object has a class of its own when all four are linked into one host.
template <const Description& Described, Maker maker = Maker::user>
Creator creator_of() {
  static t_class* const pd_class = new_filter_class(Described);
  return [](t_symbol* /*name*/, int argc, t_atom* argv) {
    return create(pd_class, Described, argc, argv, maker);
  };
}

template <const Description& Described>
void set_up() {
  take_if_free("firstorder/", Described.name, creator_of<Described>());
  take_if_free("", Described.name, creator_of<Described>());
#if defined(FIRSTORDER_STATIC)
  fo_part_setup();  // Such a host could not load the abstractions' parts when they are wanted.
#endif
}

// For an object's own binary. Pd calls it again for each new path that leads there.
template <const Description& Described>
void set_up_alone() {
  take_path_of_box(Described.name, creator_of<Described>());
  set_up<Described>();
}

}  // namespace firstorder::pd
