// Where the poles of a chunk come from. Each source has at(frame), for the vector that starts
// there.
#pragma once

#include "design/design.h"
#include "kernels/job.h"
#include "kernels/level.h"
#include "simd/shuffle.h"
#include "simd/vector.h"

FIRSTORDER_PATH_BEGIN

template <class V, class Sample>
FIRSTORDER_INLINE bool stays_at(const Inlet<Sample>& control, Lane<V> value, int frames) {
  if (load<Lane<V>>(control.data) != value) {
    return false;
  }
  for (int frame = 0; !control.is_constant && frame < frames; frame += lanes<V>) {
    if (any_differs(load<V>(control.data + frame), splat<V>(value))) {
      return false;
    }
  }
  return true;
}

// Looks at the values, because Pd 0.53 and [sig~] hand over a constant as a whole vector.
template <class Section, class V, class Sample>
FIRSTORDER_INLINE bool controls_are_still(const Memory<Lane<V>>& memory,
                                          const Signals<Sample>& chunk) {
  return stays_at<V>(chunk.cutoff, *memory.cutoff(), chunk.frames) &&
         (!Section::has_gain_inlet || stays_at<V>(chunk.gain, *memory.gain(), chunk.frames));
}

template <class V>
class FixedPoles {
 public:
  FIRSTORDER_INLINE explicit FixedPoles(const Memory<Lane<V>>& memory)
      : pole_{splat<V>(*memory.k()), splat<V>(*memory.weight()), V{}} {}
  [[nodiscard]] FIRSTORDER_INLINE Pole<V> at(int /*frame*/) const { return pole_; }

 private:
  Pole<V> pole_;
};

// Must be asked for each vector in turn, before the output overwrites its controls.
template <class Curve, class Section, class V, class Sample>
class MovingPoles {
 public:
  FIRSTORDER_INLINE MovingPoles(const Tuning<Lane<V>>& tuning, const Memory<Lane<V>>& memory,
                                const Signals<Sample>& chunk)
      : latest_{V{}, V{}, splat<V>(*memory.negative())},
        tuning_(tuning),
        cutoff_(chunk.cutoff),
        gain_(chunk.gain) {
    *memory.cutoff() = read<Lane<V>>(cutoff_, chunk.frames - 1);
    if constexpr (Section::has_gain_inlet) {
      *memory.gain() = read<Lane<V>>(gain_, chunk.frames - 1);
    }
  }

  FIRSTORDER_INLINE Pole<V> at(int frame) {
    const V was_negative = latest_.negative;
    latest_ = Curve::at(tuning_, read<V>(cutoff_, frame),
                        Section::has_gain_inlet ? read<V>(gain_, frame) : V{});
    return through_origin<Section>(latest_, delayed(was_negative, latest_.negative));
  }

  FIRSTORDER_INLINE void remember(const Memory<Lane<V>>& memory) const {
    remember_pole<Section>(memory, Pole<Lane<V>>{last_lane(latest_.k), last_lane(latest_.weight),
                                                 last_lane(latest_.negative)});
  }

 private:
  template <class Values>
  static FIRSTORDER_INLINE Values read(const Inlet<Sample>& control, int frame) {
    return control.is_constant ? splat<Values>(*control.data) : load<Values>(control.data + frame);
  }

  Pole<V> latest_;
  Tuning<Lane<V>> tuning_;
  Inlet<Sample> cutoff_;
  Inlet<Sample> gain_;
};

// Worked out once, for every stage to read.
template <class Section, class V>
class StoredPoles {
 public:
  template <class Poles>
  FIRSTORDER_INLINE StoredPoles(Poles& poles, int frames) {
    for (int frame = 0; frame < frames; frame += lanes<V>) {
      const Pole<V> pole = poles.at(frame);
      store(k_ + frame, pole.k);
      if constexpr (Section::has_weight) {
        store(weight_ + frame, pole.weight);
      }
    }
  }
  [[nodiscard]] FIRSTORDER_INLINE Pole<V> at(int frame) const {
    return {load<V>(k_ + frame), Section::has_weight ? load<V>(weight_ + frame) : V{}};
  }

 private:
  alignas(V) Lane<V> k_[longest_chunk];
  alignas(V) Lane<V> weight_[longest_chunk];
};

FIRSTORDER_PATH_END
