// Follows `set`, `clear`, `prime` and `await` as [onepole~] does, for a part that has a level of
// its own in each channel. A new channel starts by `prime`, or by `await` if that is among the
// abstraction's arguments.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>

#include "firstorder/design/start.h"
#include "parts/abstraction.h"
#include "parts/signal_part.h"

namespace firstorder::parts {

class Starter {
 public:
  Starter() {
    const char* word = start_word_of_abstraction();
    first_ = word != nullptr && std::string_view(word) == "await" ? Start::await() : Start::prime();
  }

  void receive(const Tokens& message) {
    const std::string_view word = word_at(message, 0);
    if (word == "set" || word == "clear") {
      std::vector<t_sample> levels(std::max<std::size_t>(message.size(), 2) - 1);
      for (std::size_t index = 0; index < levels.size(); ++index) {
        const double level = number_at(message, 1 + index, 0);
        levels[index] = std::abs(level) <= largest_input<t_sample> ? level : 0;
      }
      levels_ = std::move(levels);
      asked_ = Start::set();
    } else if (word == "prime") {
      asked_ = Start::prime();
    } else if (word == "await") {
      asked_ = asked_.then(Start::await());
    }
  }

  void set_channels(int count) { channels_.resize(count, {first_, 0}); }

  // Only now is it known how many channels a message was for.
  void begin_block() {
    for (std::size_t index = 0; asked_.is_pending() && index < channels_.size(); ++index) {
      const bool is_set = asked_.from == Start::From::value;
      channels_[index] = {asked_, is_set ? levels_[index % levels_.size()] : 0};
    }
    asked_ = {};
  }

  // Calls jump(level) and glide(from, to), in their order, for a block of this input.
  template <class Jump, class Glide>
  void run(int channel, Stream input, int frames, Jump jump, Glide glide) {
    auto& [start, level] = channels_[channel];
    if (start.from != Start::From::state) {
      jump(start.from == Start::From::value ? level : input[0]);
      start.from = Start::From::state;
    }
    int frame = 0;
    if (start.awaits) {
      while (frame < frames && input[frame] == 0) {
        ++frame;
      }
      glide(0, frame);
      if (frame < frames) {
        jump(input[frame]);
        start.awaits = false;
      }
    }
    glide(frame, frames);
  }

 private:
  struct Channel {
    Start start;     // What is still to be done.
    t_sample level;  // For a `set`.
  };

  std::vector<Channel> channels_;
  Start first_;
  // What messages have asked for since the last block.
  Start asked_;
  std::vector<t_sample> levels_;
};

}  // namespace firstorder::parts
