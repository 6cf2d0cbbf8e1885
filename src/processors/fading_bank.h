// The processor of the four filters, and the heart of most others: a bank whose changes of sound
// fade.
#pragma once

#include <memory>
#include <new>
#include <utility>
#include <vector>

#include "engine/bank.h"
#include "processors/block.h"
#include "processors/fade.h"

namespace firstorder {

template <class Sample, Family family>
class FadingBank {
 public:
  FadingBank(const Settings& settings, Start start, Path path = chosen_path().path)
      : bank_(settings, Block<Sample>{}.rate, path, kernels_of<Sample, family>) {
    bank_.start_new_channels(start);
  }

  // It takes the first two controls, and the first output.
  void connect(const Block<Sample>& block) {
    bank_.configure(bank_.settings(), block.rate);
    if (!bank_.set_channels(block.channels)) {
      throw std::bad_alloc();
    }
    bank_.connect(
        {block.input, block.outputs[0], {block.controls[0], block.controls[1]}, block.frames});
    if (fade_ != nullptr && !fade_->fits(bank_)) {
      fade_ = std::make_unique<Fade<Sample>>(bank_);
    }
  }
  void read_from(const Inlet<Sample>& input) noexcept { bank_.read_from(input); }

  void change(const Change& change) {
    std::vector<Sample> levels(change.levels.begin(), change.levels.end());
    if (fade_ == nullptr && must_fade_to(change.settings, change.has_new_gain)) {
      fade_ = std::make_unique<Fade<Sample>>(bank_);
    }
    has_new_gain_ = has_new_gain_ || change.has_new_gain;
    bank_.configure(change.settings, bank_.rate());
    if (change.start.from == Start::From::value) {
      bank_.set(std::move(levels));
    }
    bank_.start(change.start);
  }

  void resume_at(Sample level) noexcept { bank_.resume_at(level); }

  FIRSTORDER_INLINE void run() noexcept {
    run([](Sample* /*output*/) {});
  }
  // See Fade::run.
  template <class Finish>
  FIRSTORDER_INLINE void run(Finish finish) noexcept {
    // A change or a fade leaves the bank unsettled, so a steady one need not ask about either.
    if (FIRSTORDER_RARELY(!bank_.is_steady())) {
      return run_with_care(finish);
    }
    run_without_fade(finish);
  }

  // As run(), for one frame of one channel under constant controls: see Bank::try_frame.
  FIRSTORDER_INLINE void run_frame(const Sample* input, const Sample* cutoff,
                                   Sample* output) noexcept {
    if (FIRSTORDER_RARELY(!bank_.template try_frame<family>(input, cutoff, output))) {
      run();
    }
  }

  [[nodiscard]] const Settings& settings() const { return bank_.settings(); }
  [[nodiscard]] Coefficients coefficients(double cutoff) const {
    return bank_.coefficients(cutoff, 0);
  }

 private:
  // A fade between two passive designs could give out more energy than came in.
  [[nodiscard]] bool must_fade_to(const Settings& to, bool has_new_gain) const {
    const Settings& from = bank_.settings_of_last_block();
    const bool sounds_different = from.type != to.type || from.stages != to.stages ||
                                  ((has_new_gain || has_new_gain_) && has_gain(to.type));
    return sounds_different && bank_.carries_on() && !(is_passive(from) && is_passive(to));
  }

  template <class Finish>
  FIRSTORDER_INLINE void run_without_fade(Finish finish) noexcept {
    bank_.run();
    finish(bank_.signals().output);
  }

  template <class Finish>
  FIRSTORDER_NOINLINE void run_with_care(Finish finish) noexcept {
    if (fade_ != nullptr && !bank_.carries_on()) {
      fade_->cancel();
    } else if (fade_ != nullptr && must_fade_to(bank_.settings(), false)) {
      fade_->leave(bank_);
    }
    has_new_gain_ = false;
    if (fade_ == nullptr || !fade_->is_running()) {
      return run_without_fade(finish);
    }
    fade_->run(bank_, finish);
    bank_.unsettle();
  }

  Bank<Sample> bank_;
  std::unique_ptr<Fade<Sample>> fade_;  // Made by the first change that needs it.
  bool has_new_gain_ = false;           // Since the last block.
};

}  // namespace firstorder
