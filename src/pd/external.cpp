#include "pd/external.h"

#include <array>
#include <cstddef>
#include <cstdio>

#include "pd/boundary.h"

namespace firstorder::pd {
namespace {

// What Pd allocates, zeroed. The audio routine is given the Object itself, and never reads this.
struct Box {
  t_object header;
  t_float input;
  const char* name;
  Object* object;  // Null until constructed.
};

void receive(Box* box, t_symbol* selector, int argc, t_atom* argv) {
  succeeds(
      box, box->name, [&] { return box->object->receive(message_of(selector, argc, argv)); }, argc);
}

void add_to_dsp_chain(Box* box, t_signal** signals) {
  succeeds(box, box->name, [&] { return box->object->add_to_dsp_chain(signals); });
}

void destroy(Box* box) { delete box->object; }

bool is_free(t_symbol* name) { return zgetfn(&pd_objectmaker, name) == nullptr; }

t_symbol* joined(const char* prefix, const char* name) {
  std::array<char, MAXPDSTRING> text{};
  std::snprintf(text.data(), text.size(), "%s%s", prefix, name);
  return gensym(text.data());
}

}  // namespace

t_class* new_filter_class(const Description& description) {
  // With no creator, a class takes no name. This one is only what Pd's own errors call it.
  t_class* pd_class = class_new(joined("firstorder/", description.name), nullptr,
                                as<t_method>(destroy), sizeof(Box), class_flags(), A_NULL);
#if !defined(FIRSTORDER_STATIC)
  // The help lies beside the binary. A class that is linked in has no folder, and needs the prefix.
  class_sethelpsymbol(pd_class, gensym(description.name));
#endif
  class_domainsignalin(pd_class, offsetof(Box, input));
  class_addmethod(pd_class, as<t_method>(add_to_dsp_chain), gensym("dsp"), A_CANT, A_NULL);
  class_addanything(pd_class, as<t_method>(receive));
  succeeds(nullptr, description.name, [&] {
    if (!chosen_path().complaint.empty()) {
      post("%s: %s", description.name, chosen_path().complaint.c_str());
    }
    return Verdict{};
  });
  return pd_class;
}

void take_if_free(const char* prefix, const char* name, Creator creator) {
  if (t_symbol* whole = joined(prefix, name); is_free(whole)) {
    // What class_addcreator does. As Emscripten compiles Pd 0.53's, it reads past its arguments.
    class_addmethod(pd_objectmaker, as<t_method>(creator), whole, A_GIMME, A_NULL);
  }
}

// class_new alone knows the path that Pd was asked for, and registers it if it ends in the class's
// name. The class itself is never used.
void take_path_of_box(const char* name, Creator creator) {
  class_new(joined("/", name), as<t_newmethod>(creator), nullptr, 0, CLASS_PD, A_GIMME, A_NULL);
}

// Without it, Pd would answer that box by loading the library a thousand times over.
void register_library_class() {
  static t_class* pd_class = nullptr;
  void* (*creator)() = []() -> void* { return pd_new(pd_class); };
  if (is_free(gensym("firstorder"))) {
    pd_class = class_new(gensym("firstorder"), as<t_newmethod>(creator), nullptr, sizeof(t_object),
                         CLASS_NOINLET, A_NULL);
  }
}

void* create(t_class* pd_class, const Description& description, int argc, const t_atom* argv,
             Maker maker) {
  Box* box = nullptr;
  const bool created = succeeds(
      nullptr, description.name,
      [&]() -> Verdict {
        Parsed arguments = parse_arguments(description.family, tokens_of(argc, argv));
        if (const auto* refusal = std::get_if<Refusal>(&arguments)) {
          return *refusal;
        }
        std::get<Request>(arguments).wants_advice = maker == Maker::user;
        box = reinterpret_cast<Box*>(pd_new(pd_class));
        box->name = description.name;
        box->object = new Object(box->header, description, std::get<Request>(arguments));
        return {};
      },
      argc);
  if (!created && box != nullptr) {
    pd_free(&box->header.ob_pd);
  }
  return created ? box : nullptr;
}

}  // namespace firstorder::pd
