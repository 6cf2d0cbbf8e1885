// Makes a processor of something that runs one channel. A Channel has:
//
//   set_rate(rate)
//   jump(level)     puts it at rest there
//   run(part)       for up to `longest_part` frames, after which it may round a tiny state to 0
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

#include "firstorder/design/tuning.h"
#include "processors/block.h"

namespace firstorder {

inline constexpr int longest_part = 64;

// A control that stood still, and what a Channel made of it. No control equals NaN.
struct Conversion {
  double from = std::numeric_limits<double>::quiet_NaN();
  double to = 0;
};

template <class Sample, class Channel>
class EachChannel {
 public:
  EachChannel(const Settings& /*settings*/, Start start) : for_new_channels_(start) {}

  void connect(const Block<Sample>& block) {
    slots_.resize(block.channels, {{}, for_new_channels_});
    for (Slot& slot : slots_) {
      slot.channel.set_rate(block.rate);
    }
    block_ = block;
  }
  void read_from(const Inlet<Sample>& input) noexcept { block_.input = input; }

  // How many channels it is for is not known until the next block.
  void change(const Change& change) {
    if (change.start.from == Start::From::value) {
      levels_ = change.levels;
    }
    asked_ = asked_.then(change.start);
  }

  void run() noexcept {
    block_.for_each_channel([this](int index, const Block<Sample>& block) {
      Slot& slot = slots_[index];
      if (asked_.is_pending() || slot.start.is_pending() || block.frames > longest_part) {
        run_with_care(index, block);
      } else {
        slot.channel.run(block);
      }
    });
    asked_ = {};
  }

 private:
  struct Slot {
    Channel channel;
    Start start;  // What is still to be done.
  };

  void run_with_care(int index, const Block<Sample>& block) noexcept {
    auto& [channel, start] = slots_[index];
    start = start.then(asked_);
    const Sample* input = block.input.data;
    if (start.from != Start::From::state) {
      const double level =
          start.from == Start::From::value ? levels_[index % levels_.size()] : double{*input};
      channel.jump(std::abs(level) <= largest_input<Sample> ? level : 0);
    }
    const auto counts = [](Sample x) { return x != 0; };
    const int arrival =
        start.awaits ? std::find_if(input, input + block.frames, counts) - input : block.frames;
    run_frames(channel, block, 0, arrival);
    if (arrival < block.frames) {
      channel.jump(input[arrival]);
      run_frames(channel, block, arrival, block.frames);
    }
    start = {Start::From::state, start.awaits && arrival == block.frames};
  }

  static void run_frames(Channel& channel, const Block<Sample>& block, int first, int end) {
    for (; first < end; first += longest_part) {
      channel.run(block.part(0, first, std::min(end - first, longest_part)));
    }
  }

  Block<Sample> block_;
  std::vector<Slot> slots_;
  Start asked_;  // By messages since the last block.
  Start for_new_channels_;
  std::vector<double> levels_;
};

}  // namespace firstorder
