#include "pd/names.h"

#include <string_view>

#include "pd/boundary.h"

#if defined(FIRSTORDER_STATIC)
// Pd's interface for loaders. It is declared in a header that not every installation has.
extern "C" {
EXTERN void sys_register_loader(int (*loader)(t_canvas* canvas, const char* name,
                                              const char* path));
}
#endif

namespace firstorder::pd {
namespace {

const std::string_view library = "firstorder";

bool is_free(const std::string& name) {
  return zgetfn(&pd_objectmaker, gensym(name.c_str())) == nullptr;
}

// class_new alone knows the name that Pd was asked for, and registers it if it is longer than the
// class's name and ends in it. That class is never used.
t_class* take_name_ending_in(const std::string& tail, Creator creator) {
  return class_new(gensym(tail.c_str()), as<t_newmethod>(creator), nullptr, 0, CLASS_PD, A_GIMME,
                   A_NULL);
}

bool ends_with(std::string_view text, std::string_view tail) {
  return text.size() >= tail.size() && text.substr(text.size() - tail.size()) == tail;
}

}  // namespace

void take_if_free(const std::string& name, Creator creator) {
  if (is_free(name)) {
    // What class_addcreator does. As Emscripten compiles Pd 0.53's, it reads past its arguments.
    class_addmethod(pd_objectmaker, as<t_method>(creator), gensym(name.c_str()), A_GIMME, A_NULL);
  }
}

void take_usual_names(const char* name, bool is_filter, Creator creator) {
  take_if_free(std::string(library) + "/" + name, creator);
  if (is_filter) {
    take_if_free(name, creator);
  }
}

void take_name_asked_for(const char* name, bool is_filter, Creator creator) {
  const std::string beside = std::string("./") + name;
  const bool was_free = is_free(beside);
  // A tail with no slash lets the bare name through too, if that is what was asked for.
  take_name_ending_in(is_filter ? beside.substr(1) : name + 1, creator);
  // Our abstractions ask so, and must not take a name that a patch may mean for another library.
  const bool is_for_abstraction = is_filter && was_free && !is_free(beside);
  if (!is_for_abstraction) {
    take_usual_names(name, is_filter, creator);
  }
}

// For a name that is loaded but makes no box, Pd would load the library a thousand times over. It
// does not say by which name a [declare] has loaded it, so each end of the path is taken.
void register_library_class() {
  static LastingSymbol name{std::string(library)};
  static t_class* const pd_class =
      class_new(name.get(), nullptr, nullptr, sizeof(t_object), CLASS_NOINLET, A_NULL);
  const Creator creator = [](t_symbol* /*name*/, int /*argc*/, t_atom* /*argv*/) -> void* {
    return pd_new(pd_class);
  };
  const std::string tail = "/" + std::string(library);
  const std::string folder = class_gethelpdir(take_name_ending_in(tail, creator));
  for (const std::string& path :
       {tail + tail, folder + tail, ends_with(folder, tail) ? folder : ""}) {
    for (std::size_t first = 0; first < path.size(); ++first) {
      if (first == 0 || path[first - 1] == '/') {
        take_if_free(path.substr(first), creator);
      }
    }
  }
}

#if defined(FIRSTORDER_STATIC)
void take_names_on_demand(Creator (*find)(const char* name)) {
  static const auto find_creator = find;
  sys_register_loader([](t_canvas* /*canvas*/, const char* name, const char* path) {
    const std::size_t length = std::string_view(name).rfind('/') + 1;
    const std::string_view folder(name, length);
    const bool may_be_ours =
        folder.empty() || ends_with(folder, "./") || ends_with(folder, "firstorder/");
    // Pd tries every folder of its path first, and then none.
    const Creator creator = path == nullptr && may_be_ours ? find_creator(name + length) : nullptr;
    return static_cast<int>(creator != nullptr && succeeds(nullptr, name, [&] {
                              take_if_free(name, creator);
                              return Verdict{};
                            }));
  });
}
#endif

}  // namespace firstorder::pd
