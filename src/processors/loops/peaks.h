#pragma once

#include <algorithm>

#include "processors/loops/vectors.h"
#include "processors/peak_jobs.h"

FIRSTORDER_PATH_BEGIN

template <class Sample>
void run(PeakHold& hold, const Block<Sample>& block) {
  using V = Wide<Sample>;
  const Sample* input = block.input.data;
  Sample* output = block.outputs[0];
  const int frames = block.frames;
  const double oldest = *block.controls[2].data * block.rate / 1000;
  auto size = static_cast<Sample>(hold.size);
  double age = hold.age;
  for (int first = 0; first < frames; first += lanes<V>) {
    const int end = std::min(first + lanes<V>, frames);
    if (end == first + lanes<V> && age + lanes<V> < oldest &&
        !any_of(load<V>(input + first) >= size)) {
      store(output + first, splat<V>(size));
      age += lanes<V>;
      continue;
    }
    for (int frame = first; frame < end; ++frame) {
      const bool is_new = ++age >= oldest || input[frame] >= size;
      age = is_new ? 0 : age;
      output[frame] = size = is_new ? input[frame] : size;
    }
  }
  hold = {size, age};
}

// With the quicker rise, each step is the higher of a rising and a falling one. Two steps are then
// the highest of three lines in the level, which rise twice, once or never. So the second of two
// samples need not wait for the first, as it must in the kernel for any rise and fall.
template <class Sample>
void run(QuickRise& follower, const Block<Sample>& block) {
  const Sample* input = block.input.data;
  Sample* output = block.outputs[0];
  const int frames = block.frames;
  auto [rise_k, fall_k, level] = follower;
  const double rise = 1 - rise_k;
  const double fall = 1 - fall_k;
  int frame = 0;
  for (; frame + 1 < frames; frame += 2) {
    const double up = rise_k * input[frame];
    const double down = fall_k * input[frame];
    const double then_up = rise_k * input[frame + 1];
    const double then_down = fall_k * input[frame + 1];
    output[frame] = static_cast<Sample>(at_least(up + rise * level, down + fall * level));
    const double twice = (then_up + rise * up) + (rise * rise) * level;
    const double once =
        at_least(then_up + rise * down, then_down + fall * up) + (rise * fall) * level;
    const double never = (then_down + fall * down) + (fall * fall) * level;
    // Clang would pair the two outputs in a vector, and so put shuffles into the chain.
    level = opaque(at_least(at_least(twice, once), never));
    output[frame + 1] = static_cast<Sample>(level);
  }
  if (frame < frames) {
    level = at_least(rise_k * input[frame] + rise * level, fall_k * input[frame] + fall * level);
    output[frame] = static_cast<Sample>(level);
  }
  follower.level = level;
}

FIRSTORDER_PATH_END
