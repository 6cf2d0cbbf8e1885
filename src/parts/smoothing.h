// The Job of a smoother that has a level to start from. It takes `set`, `clear`, `prime` and
// `await` as [onepole~] does. Each channel starts by `prime`, or by `await` if that is among the
// abstraction's arguments, and does so again after `clear`.
//
// A Rule has `inlets`, a State for each channel, and these:
//   Rule(box)
//   configure(message)                        for any other message
//   settle(state, level)                      as if the input had always been `level`
//   run(state, inputs, output, from, to)      for these frames, whose input must be finite
//   set_rate(rate)
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>

#include "parts/abstraction.h"
#include "parts/signal_part.h"

namespace firstorder::parts {

template <class Rule>
class Smoothing : public SignalJob<Rule::inlets> {
 public:
  using Inputs = typename SignalJob<Rule::inlets>::Inputs;

  Smoothing(t_object& box, const Tokens& /*arguments*/) : rule_(box) {
    const char* word = start_word_of_abstraction();
    const bool awaits = word != nullptr && std::string_view(word) == "await";
    start_ = {!awaits, awaits};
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
      wait_ = word == "set" ? Wait{} : start_;
    } else if (word == "prime") {
      wait_ = {true, false};
    } else if (word == "await") {
      wait_.for_nonzero = true;
    } else {
      return rule_.configure(message);
    }
    has_news_ = true;
  }

  void prepare(int channels, double rate) {
    rule_.set_rate(rate);
    channels_.resize(channels, {{}, start_});
  }

  // Only now is it known how many channels a message was for.
  void begin_block() {
    if (!std::exchange(has_news_, false)) {
      return;
    }
    for (std::size_t index = 0; index < channels_.size(); ++index) {
      if (!levels_.empty()) {
        rule_.settle(channels_[index].state, levels_[index % levels_.size()]);
      }
      channels_[index].wait = wait_;
    }
    levels_.clear();
    wait_ = {};
  }

  void run(int index, const Inputs& inputs, t_sample* output, int frames) {
    auto& [state, wait] = channels_[index];
    const Stream input = inputs[0];
    int frame = 0;
    if (std::exchange(wait.for_any, false)) {
      rule_.settle(state, input[0]);
    }
    if (wait.for_nonzero) {
      while (frame < frames && input[frame] == 0) {
        ++frame;
      }
      rule_.run(state, inputs, output, 0, frame);
      if (frame < frames) {
        rule_.settle(state, input[frame]);
        wait.for_nonzero = false;
      }
    }
    rule_.run(state, inputs, output, frame, frames);
  }

 private:
  // For a sample to jump to.
  struct Wait {
    bool for_any = false;
    bool for_nonzero = false;
  };
  struct Channel {
    typename Rule::State state;
    Wait wait;
  };

  Rule rule_;
  std::vector<Channel> channels_;
  Wait start_;
  // What messages have asked for since the last block.
  bool has_news_ = false;
  Wait wait_;
  std::vector<t_sample> levels_;
};

}  // namespace firstorder::parts
