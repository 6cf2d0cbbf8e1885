// Follows `set`, `clear`, `prime` and `await` as [onepole~] does, for a part that has a level of
// its own in each channel. A new channel starts by `prime`, or by `await` if that is among the
// abstraction's arguments.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "parts/abstraction.h"
#include "parts/signal_part.h"

namespace firstorder::parts {

class Starter {
 public:
  // What one channel has still to jump to, in this order.
  struct Jumps {
    std::optional<t_sample> to_level;
    bool to_next_sample = false;
    bool to_next_nonzero = false;
  };

  Starter() {
    const char* word = start_word_of_abstraction();
    const bool awaits = word != nullptr && std::string_view(word) == "await";
    first_ = {{}, !awaits, awaits};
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
      asked_ = Jumps{};
    } else if (word == "prime") {
      asked_ = Jumps{{}, true, false};
    } else if (word == "await") {
      asked_ = Jumps{{}, asked_ && asked_->to_next_sample, true};
    }
  }

  void set_channels(int count) { channels_.resize(count, first_); }

  // Only now is it known how many channels a message was for.
  void begin_block() {
    for (std::size_t index = 0; asked_ && index < channels_.size(); ++index) {
      channels_[index] = *asked_;
      if (!levels_.empty()) {
        channels_[index].to_level = levels_[index % levels_.size()];
      }
    }
    levels_.clear();
    asked_.reset();
  }

  // Calls jump(level) and glide(from, to), in their order, for a block of this input.
  template <class Jump, class Glide>
  void run(int channel, Stream input, int frames, Jump jump, Glide glide) {
    Jumps& jumps = channels_[channel];
    if (const auto level = std::exchange(jumps.to_level, {})) {
      jump(*level);
    }
    if (std::exchange(jumps.to_next_sample, false)) {
      jump(input[0]);
    }
    int frame = 0;
    if (jumps.to_next_nonzero) {
      while (frame < frames && input[frame] == 0) {
        ++frame;
      }
      glide(0, frame);
      if (frame < frames) {
        jump(input[frame]);
        jumps.to_next_nonzero = false;
      }
    }
    glide(frame, frames);
  }

 private:
  std::vector<Jumps> channels_;
  Jumps first_;
  // What messages have asked for since the last block.
  std::optional<Jumps> asked_;
  std::vector<t_sample> levels_;
};

}  // namespace firstorder::parts
