#include "pd/stored_float.h"

#include <cmath>
#include <cstddef>

#include "pd/host.h"
#include "pd/string_loop.h"

// Exported by every Pd, but declared in a header that not every installation has.
extern "C" {
EXTERN int obj_nsiginlets(const t_object* object);
}

namespace firstorder::pd {
namespace {

constexpr const char* class_name = "firstorder/parts/storedfloat~";
t_class* pd_class = nullptr;

// What Pd allocates, zeroed.
struct StoredFloat {
  t_object header;
  t_float input;
  const t_object* patch;
  int inlet;
  // These are set with the DSP chain, which Pd rebuilds when an inlet is deleted.
  const t_float* stored;
  const t_sample* in;
  t_sample* out;
  int samples;
};

// [clone] holds its copies itself, so unlike any other abstraction they have no box with a text.
bool is_cloned(const t_object& patch) { return patch.te_binbuf == nullptr; }

// Null unless the patch has that signal inlet. Pd 0.55 would hand over a stand-in.
t_float* find_store(const t_object* patch, t_float inlet) {
  if (patch != nullptr && inlet >= 0 && inlet < static_cast<t_float>(obj_nsiginlets(patch)) &&
      inlet == std::floor(inlet)) {
    return obj_findsignalscalar(patch, static_cast<int>(inlet));
  }
  return nullptr;
}

t_int* perform(t_int* arguments) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): Pd's chain holds pointers as integers
  const auto& self = *reinterpret_cast<const StoredFloat*>(arguments[1]);
  const t_sample stored = *self.stored;
  for (int i = 0; i < self.samples; ++i) {
    self.out[i] = self.in[i] == 0 ? stored : self.in[i];
  }
  return arguments + 2;
}

void add_to_dsp_chain(StoredFloat* self, t_signal** signals) {
  const int channels = channels_of(*signals[0]);
  self->samples = channels * signals[0]->s_n;
  self->in = signals[0]->s_vec;
  make_output(&signals[1], channels);
  self->out = signals[1]->s_vec;
  self->stored = find_store(self->patch, static_cast<t_float>(self->inlet));
  if (self->stored == nullptr) {
    pd_error(self, "%s: signal inlet %d is gone", class_name, self->inlet);
  }
  if (self->stored != nullptr && is_cloned(*self->patch)) {
    dsp_add(perform, 1, self);
  } else {
    dsp_add_copy(signals[0]->s_vec, self->out, self->samples);
  }
}

void* create(t_symbol* /*name*/, int argc, t_atom* argv) {
  if (argc != 2 || argv[0].a_type != A_FLOAT || argv[1].a_type != A_FLOAT) {
    pd_error(nullptr, "%s: takes two numbers, a signal inlet and its initial value", class_name);
    return nullptr;
  }
  const auto* patch = reinterpret_cast<const t_object*>(canvas_getcurrent());
  const t_float inlet = argv[0].a_w.w_float;
  t_float* store = find_store(patch, inlet);
  if (store == nullptr) {
    pd_error(nullptr, "%s: this patch has no signal inlet %g (they count from 0)", class_name,
             static_cast<double>(inlet));
    return nullptr;
  }
  *store = argv[1].a_w.w_float;
  auto* self = reinterpret_cast<StoredFloat*>(pd_new(pd_class));
  self->patch = patch;
  self->inlet = static_cast<int>(inlet);
  outlet_new(&self->header, gensym("signal"));
  return self;
}

void* create_catch(t_symbol* /*name*/, int argc, t_atom* argv) {
  t_atom name;
  SETSYMBOL(&name, argc > 0 && argv[0].a_type == A_SYMBOL ? argv[0].a_w.w_symbol : gensym(""));
  pd_typedmess(&pd_objectmaker, gensym("catch~"), 1, &name);
  return pd_newest();
}

}  // namespace

void register_parts() {
  if (zgetfn(&pd_objectmaker, gensym(class_name)) != nullptr) {
    return;
  }
  pd_class = class_new(gensym(class_name), as<t_newmethod>(create), nullptr, sizeof(StoredFloat),
                       class_flags(), A_GIMME, A_NULL);
  class_domainsignalin(pd_class, offsetof(StoredFloat, input));
  class_addmethod(pd_class, as<t_method>(add_to_dsp_chain), gensym("dsp"), A_CANT, A_NULL);
  class_addcreator(as<t_newmethod>(create_catch), gensym("firstorder/parts/catch~"), A_GIMME,
                   A_NULL);
  register_string_loop_class();
}

}  // namespace firstorder::pd
