// [fo_part float~ <inlet>] lets floats and arguments reach a signal inlet under [clone]. It follows
// that [inlet~], and <inlet> counts the abstraction's signal inlets from 0. Outside [clone] it
// passes its input.
//
// Pd stores a float in the abstraction's inlet, but [clone] feeds 0 over it if there is no cord,
// and does not say whether there is one. So this gives the stored float until a sample that is not
// 0 shows that there is. Any edit may have removed the cord, so then it looks afresh.
//
// With `nonzero` after <inlet>, 0 is of no use there, and always stands for the stored float.
#include <algorithm>

#include "parts/abstraction.h"
#include "parts/signal_part.h"

namespace firstorder::parts {
namespace {

class StoredFloat : public SignalJob<1> {
 public:
  StoredFloat(t_object& box, const Tokens& arguments)
      : abstraction_(box),
        inlet_(static_cast<int>(clamped(number_at(arguments, 0, 0), -1, 1000))),
        replaces_every_0_(word_at(arguments, 1) == "nonzero") {}

  // Pd sorts its chain again when an inlet is deleted, so the pointer stays good.
  void prepare(int channels, double /*rate*/) {
    stored_ =
        abstraction_.is_cloned() && channels == 1 ? abstraction_.stored_float(inlet_) : nullptr;
  }

  void run(int /*channel*/, const Inputs& inputs, t_sample* output, int frames) {
    const t_sample* input = inputs[0].samples;
    if (stored_ == nullptr) {
      copy(input, output, frames);
    } else if (are_within(input, frames, 0, 0)) {
      std::fill_n(output, frames, t_sample{*stored_});
    } else if (replaces_every_0_) {
      std::replace_copy(input, input + frames, output, t_sample{0}, t_sample{*stored_});
    } else {
      stored_ = nullptr;
      copy(input, output, frames);
    }
  }

 private:
  const t_float* stored_ = nullptr;  // Null where the signal counts.
  Abstraction abstraction_;
  int inlet_;
  bool replaces_every_0_;
};

}  // namespace

Creator set_up_stored_float() {
  return SignalPart<StoredFloat>::set_up("firstorder/fo_part float~");
}

}  // namespace firstorder::parts
