// The loop of one string: a delay line, the exact one-pole lowpass and a clipper. The controls are
// the pitch and the damping in Hz, and the longest decay in ms.
//
// The first two glide, so that floats do not crackle. Tuning costs as much as many samples, so it
// is done once a stretch, from the controls' means, and the loop follows a smooth curve through the
// results.
#pragma once

#include <array>
#include <vector>

#include "processors/block.h"

namespace firstorder {

template <class Sample>
class StringLoop {
 public:
  static constexpr Sample limit = 2;

  // Only this allocates.
  void set_rate(double rate);
  void clear() noexcept;
  // The next sample takes its controls as they come.
  void end_glide() noexcept { jumps_ = true; }
  // The first output is the sound. The second is the corner in Hz under which the loop boosts the
  // bass: see TunedString.
  void run(const Block<Sample>& block) noexcept;

  struct Tuning {
    Sample line;  // In samples.
    Sample k;     // 1 - the pole
    Sample gain;
  };

 private:
  // Two one-pole stages.
  struct Glide {
    double target = 0;
    double first = 0;
    double second = 0;
    double excess = 0;  // The sum over this stretch of the control less the target.

    void move(int samples, double k) noexcept;
    [[nodiscard]] bool rests_on(double value) const {
      return second == value && first == value && target == value && excess == 0;
    }
  };

  // The last three tunings, oldest first. They guide the curve through one stretch.
  using Knots = std::array<Tuning, 3>;

  void jump(const Block<Sample>& block) noexcept;
  Tuning retune(Sample decay) noexcept;
  [[nodiscard]] bool stands_still(const Block<Sample>& block) const noexcept;
  void glide(const Block<Sample>& part) noexcept;
  template <bool Moves>
  void play(const Tuning* knots, const Sample* input, Sample* output, int frames) noexcept;
  template <class V, bool Moves>
  void play_in(const Tuning* knots, const Sample* input, Sample* output, int first,
               int end) noexcept;

  std::vector<Sample> line_;  // The newest sample is just before `now_`.
  int now_ = 0;
  Sample level_ = 0;
  Knots knots_{};
  int stretch_ = 0;  // In samples.
  int phase_ = 0;    // How many of those have passed.
  Glide pitch_, damping_;
  Sample decay_ = 0;
  bool jumps_ = true;
  double rate_ = 0;
};

}  // namespace firstorder
