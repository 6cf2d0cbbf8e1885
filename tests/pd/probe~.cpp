// [probe~ in FILE CHANNELS] plays, and [probe~ out FILE] records, interleaved doubles. Pd's own
// [tabwrite~] would hide NaN and denormals. Loading this also turns flush-to-zero off, as in a Pd
// built from source.
//
// [probe~ stored FILE INLET] records the float that Pd keeps for a signal inlet of the next box
// that is no probe.
#include <cfenv>
#include <cstddef>
#include <cstdio>
#include <cstring>

#include "pd/host.h"

namespace {

t_class* probe_class = nullptr;

struct Probe {
  t_object header;
  t_float scalar;
  std::FILE* file;
  bool plays;
  int channels;
  int frames;
  t_sample* samples;
  int watched_inlet;  // Or 0.
};

t_int* perform(t_int* chain) {
  auto* probe = reinterpret_cast<Probe*>(chain[1]);
  for (int frame = 0; frame < probe->frames; ++frame) {
    for (int channel = 0; channel < probe->channels; ++channel) {
      t_sample& sample = probe->samples[channel * probe->frames + frame];
      double value = sample;
      if (probe->plays) {
        sample = std::fread(&value, sizeof value, 1, probe->file) == 1 ? t_sample(value) : 0;
      } else if (std::fwrite(&value, sizeof value, 1, probe->file) != 1) {
        pd_error(probe, "probe~: cannot write");
      }
    }
  }
  return chain + 2;
}

void add_to_dsp_chain(Probe* probe, t_signal** signals) {
  if (probe->plays) {
    firstorder::pd::make_output(&signals[1], probe->channels);
  } else {
    probe->channels = firstorder::pd::channels_of(*signals[0]);
  }
  const t_signal* signal = signals[probe->plays ? 1 : 0];
  probe->samples = signal->s_vec;
  probe->frames = signal->s_n;
  if (probe->watched_inlet > 0) {
    t_gobj* box = &probe->header.te_g;
    while (box->g_pd == probe_class) {
      box = box->g_next;
    }
    probe->samples = obj_findsignalscalar(pd_checkobject(&box->g_pd), probe->watched_inlet);
    probe->frames = 1;
  }
  dsp_add(perform, 1, probe);
}

void set_channels(Probe* probe, t_floatarg channels) {
  probe->channels = static_cast<int>(channels);
  canvas_update_dsp();
}

void* create(t_symbol* direction, t_symbol* path, t_floatarg channels) {
  auto* probe = reinterpret_cast<Probe*>(pd_new(probe_class));
  probe->plays = std::strcmp(direction->s_name, "in") == 0;
  probe->channels = static_cast<int>(channels);
  probe->watched_inlet = std::strcmp(direction->s_name, "stored") == 0 ? probe->channels : 0;
  probe->file = std::fopen(path->s_name, probe->plays ? "rb" : "wb");
  if (probe->plays) {
    outlet_new(&probe->header, gensym("signal"));
  }
  return probe;
}

}  // namespace

extern "C" __attribute__((visibility("default"))) void probe_tilde_setup() {
  using firstorder::pd::as;
  std::fesetenv(FE_DFL_ENV);
#if defined(_WIN32)
  _setmaxstdio(2048);  // Each probe has a file open, and Windows allows 512.
#endif
  probe_class = class_new(gensym("probe~"), as<t_newmethod>(create), nullptr, sizeof(Probe),
                          firstorder::pd::class_flags(), A_SYMBOL, A_SYMBOL, A_DEFFLOAT, A_NULL);
  class_domainsignalin(probe_class, offsetof(Probe, scalar));
  class_addmethod(probe_class, as<t_method>(add_to_dsp_chain), gensym("dsp"), A_CANT, A_NULL);
  class_addmethod(probe_class, as<t_method>(set_channels), gensym("channels"), A_FLOAT, A_NULL);
}
