// [peakfollow~]: the size of the input, with each peak held for a time, through a one-pole lowpass
// that has a fall. The controls are the attack, the release and that time in ms.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "processors/fading_bank.h"
#include "processors/peak_jobs.h"
#include "processors/samplewise.h"

namespace firstorder {

template <class Sample>
class PeakFollower {
 public:
  PeakFollower(const Settings& settings, Start start) : follower_(settings, start) {}

  void connect(const Block<Sample>& block) {
    sizes_.resize(block.input_size());
    leave_quick_rise();
    knows_ks_ = false;
    rectifying_ = block.from_input_to(sizes_.data());
    following_ = block;
    following_.input.data = sizes_.data();
    follower_.connect(following_);
    holding_ = following_;
    holding_.outputs = {sizes_.data()};
    holding_.channels = block.input.channels;
    holds_.resize(block.input.channels);
  }

  void change(Change change) {
    for (double& level : change.levels) {
      level = std::abs(level);
    }
    leave_quick_rise();
    knows_ks_ = false;
    follower_.change(change);
    // With no hold they stand idle, and the message may be about to give them one.
    if (change.start.is_pending() || (!holds_.empty() && !is_holding())) {
      std::fill(holds_.begin(), holds_.end(), Loop<Sample, PeakHold>());
    }
  }

  void run() noexcept {
    rectify_.run(rectifying_);
    if (is_holding()) {
      holding_.for_each_channel(
          [this](int channel, const Block<Sample>& part) { holds_[channel].run(part); });
    }
    if (suits_quick_rise()) {
      is_quick_ = true;
      return quick_rise_.run(following_);
    }
    leave_quick_rise();
    const std::array<Sample, 2> times{*following_.controls[0].data, *following_.controls[1].data};
    follower_.run();
    quick_rise_.level = following_.outputs[0][following_.frames - 1];
    if (times == times_ && !knows_ks_) {
      quick_rise_.rise_k = follower_.coefficients(times[0]).b0;
      quick_rise_.fall_k = follower_.coefficients(times[1]).b0;
    }
    knows_ks_ = times == times_;
    times_ = times;
  }

 private:
  [[nodiscard]] bool is_holding() const { return *holding_.controls[2].data > 0; }

  // The bank is quicker for many channels, and it is what lands on a constant.
  [[nodiscard]] bool suits_quick_rise() const {
    const auto stays = [this](int index) {
      const Inlet<Sample>& control = following_.controls[index];
      const int count = control.is_constant ? 1 : following_.frames;
      return std::count(control.data, control.data + count, times_[index]) == count;
    };
    return knows_ks_ && following_.channels == 1 && quick_rise_.rise_k >= quick_rise_.fall_k &&
           sizes_.front() != sizes_.back() && stays(0) && stays(1);
  }

  void leave_quick_rise() noexcept {
    if (is_quick_) {
      follower_.resume_at(static_cast<Sample>(quick_rise_.level));
    }
    is_quick_ = false;
  }

  Loop<Sample, Rectify> rectify_;
  Block<Sample> rectifying_;
  Block<Sample> holding_;
  Block<Sample> following_;
  std::vector<Sample> sizes_;
  std::vector<Loop<Sample, PeakHold>> holds_;  // For each channel of the input.
  Loop<Sample, QuickRise> quick_rise_;
  bool is_quick_ = false;          // Then it has the level, and the bank has not.
  bool knows_ks_ = false;          // Its coefficients are those of these times.
  std::array<Sample, 2> times_{};  // At the start of the bank's last block.
  FadingBank<Sample, Family::onepole> follower_;
};

}  // namespace firstorder
