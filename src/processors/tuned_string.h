// [tunedstring~]: a blocker, a pluck, the loop, and another blocker.
//
// The first blocker keeps a constant from filling the line and choking the string. The second
// undoes the loop's mode at 0 Hz, which boosts a frequency f far under the pitch by pitch / 2 pi f.
// It at most doubles a peak, so the output stays under twice the loop's limit.
#pragma once

#include <vector>

#include "processors/fading_bank.h"
#include "processors/pluck.h"
#include "processors/samplewise.h"
#include "processors/string_loop.h"

namespace firstorder {

template <class Sample>
class TunedString {
 public:
  TunedString(const Settings& /*settings*/, Start start)
      : before_(blocker, start), after_(blocker, start) {
    clip_.limit = StringLoop<Sample>::limit;
  }

  void connect(const Block<Sample>& block) {
    static constexpr Sample lowest_cutoff = default_hz(Family::dcblock);
    excitation_.resize(block.size());
    cutoff_.resize(block.size());
    strings_.resize(block.channels);
    for (String& string : strings_) {
      string.loop.set_rate(block.rate);
    }
    clipper_ = loop_ = block;
    clipper_.outputs = {excitation_.data()};
    loop_.input = {excitation_.data(), block.channels};
    loop_.outputs[1] = cutoff_.data();

    Block<Sample> inner = clipper_;
    inner.input = loop_.input;
    inner.controls.fill({&lowest_cutoff, 1, true});
    before_.connect(inner);
    inner.input = {block.outputs[0], block.channels};
    inner.controls[0] = {cutoff_.data(), block.channels};
    inner.outputs = block.outputs;
    after_.connect(inner);
  }

  void change(Change change) {
    if (change.clears) {
      change.settings = blocker;
      before_.change(change);
      after_.change(change);
      for (String& string : strings_) {
        string.pluck = {};
        string.loop.clear();
      }
    }
  }

  void strike(double delay) noexcept {
    for (String& string : strings_) {
      string.pluck = {noise_, loop_.rate, delay};
      string.loop.jumps = true;  // So that a new note starts in tune.
    }
  }

  void run() noexcept {
    clip_.run_each_channel(clipper_);
    before_.run();
    loop_.for_each_channel([this](int channel, const Block<Sample>& part) {
      String& string = strings_[channel];
      string.pluck.add_to(&excitation_[static_cast<std::size_t>(channel) * part.frames],
                          part.frames);
      string.loop.run(part);
    });
    after_.run();
  }

 private:
  static constexpr Settings blocker{Family::dcblock, Type::highpass, Method::exact};

  struct String {
    Pluck pluck;
    Loop<Sample, StringLoop<Sample>> loop;
  };

  FadingBank<Sample, Family::dcblock> before_;
  FadingBank<Sample, Family::dcblock> after_;
  std::vector<String> strings_;
  std::vector<Sample> excitation_;
  std::vector<Sample> cutoff_;  // Of the second blocker.
  Loop<Sample, Clip> clip_;
  Block<Sample> clipper_;
  Block<Sample> loop_;
  Pluck::Noise noise_ = Pluck::new_noise();
};

}  // namespace firstorder
