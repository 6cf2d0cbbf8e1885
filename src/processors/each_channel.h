// Makes a processor of a loop that runs one channel. Its Job has:
//
//   set_rate(rate)
//   jump(level)     puts it at rest there
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "firstorder/design/tuning.h"
#include "processors/loop.h"

namespace firstorder {

template <class Sample, class Job>
class EachChannel {
 public:
  EachChannel(const Settings& /*settings*/, Start start, Path path = chosen_path().path)
      : new_slot_{Channel(path), start} {}

  void connect(const Block<Sample>& block) {
    slots_.resize(block.channels, new_slot_);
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
  using Channel = Loop<Sample, Job>;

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
  Slot new_slot_;
  std::vector<double> levels_;
};

}  // namespace firstorder
