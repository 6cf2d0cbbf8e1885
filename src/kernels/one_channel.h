// The two kernels that take one channel. The scalar kernel runs any design for any frames, by the
// step of <firstorder/inline.h>. The scan takes whole vectors of frames, with time across the
// lanes.
#pragma once

#include "kernels/at_rest.h"
#include "kernels/chunk.h"
#include "kernels/curve_pass.h"

FIRSTORDER_PATH_BEGIN

template <class V, class Sample, int MostFrames>
class OneChannel {
  using Real = Lane<V>;
  static constexpr bool is_one_frame = MostFrames == 1;

 public:
  using Lanes = std::conditional_t<lanes<V> == 1, AcrossChannels<V>, AcrossTime<V>>;
  static constexpr int most_steps = MostFrames / lanes<V>;

  // With one frame, the channel must be the only one.
  FIRSTORDER_INLINE OneChannel(const Context<Sample>& context, const Signals<Sample>& chunk,
                               int channel)
      : context_(context),
        controls_(chunk.controls),
        column_(is_one_frame ? Column<Real>(context.table, 1, 0)
                             : context.template column<Real>(channel)),
        input_(chunk.input.data),
        output_(chunk.output),
        frames_(is_one_frame ? 1 : chunk.frames) {}

  [[nodiscard]] FIRSTORDER_INLINE int steps() const { return frames_ / lanes<V>; }
  [[nodiscard]] FIRSTORDER_INLINE Column<Real> column() const { return column_; }

  [[nodiscard]] FIRSTORDER_INLINE V read(int step) const {
    return zero_beyond(load<V>(input_ + step * lanes<V>), Real{largest_input<Sample>});
  }
  FIRSTORDER_INLINE void write(int step, V y) const { store(output_ + step * lanes<V>, y); }

  [[nodiscard]] FIRSTORDER_INLINE V control(int index, int step) const {
    return is_one_frame ? load<V>(controls_[index].data)
                        : read_control<V>(controls_[index], step * lanes<V>);
  }
  // Looks at the values, because Pd 0.53 and [sig~] hand over a constant as a whole vector.
  [[nodiscard]] FIRSTORDER_INLINE bool stays(int index, const Real* latest) const {
    const Inlet<Sample>& control = controls_[index];
    return *control.data == *latest &&
           (is_one_frame || control.is_constant || all_equal(control.data, frames_, *control.data));
  }

  template <class Section>
  FIRSTORDER_INLINE void ask_curve(Rows<Real> rows) const {
    if constexpr (is_one_frame) {
      context_.scalar_pass(context_, controls_, 1, rows.first, 1);
    } else if constexpr (lanes<V> > 1) {
      context_.scan_pass(context_, controls_, frames_, rows.first, rows.stride);
    } else {
      const int whole = frames_ & -lanes<Wide<Real>>;
      if (whole > 0) {
        context_.vector_pass(context_, controls_, whole, rows.first, rows.stride);
      }
      for (int frame = whole; frame < frames_; ++frame) {
        context_.scalar_pass(context_,
                             {controls_[0].from(0, 0, frame), controls_[1].from(0, 0, frame)}, 1,
                             rows.first + frame, rows.stride);
      }
    }
  }

  template <class Section>
  [[nodiscard]] FIRSTORDER_INLINE bool skip_at_rest() const {
    Sample output = 0;
    if (input_[0] != input_[frames_ - 1] ||
        !is_at_rest<Section>(column_, context_.stages, input_, frames_, output)) {
      return false;
    }
    fill(output_, frames_, output);
    return true;
  }

 private:
  const Context<Sample>& context_;
  const Controls<Sample>& controls_;
  Column<Real> column_;
  const Sample* input_;
  Sample* output_;
  int frames_;
};

template <class Section, class V, class Sample, int MostFrames = longest_chunk>
void one_channel_kernel(const Context<Sample>& context, const Signals<Sample>& chunk,
                        int channel) noexcept {
  run_chunk<Section, OneChannel<V, Sample, MostFrames>>(context, chunk, channel);
}

FIRSTORDER_PATH_END
