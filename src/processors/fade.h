// Fades from what a bank was to what it has become, so that a change of its sound makes no click.
//
// What it was goes on as a copy, at its last controls. If the bank changes again during the fade,
// a second copy takes its place until that fade has ended, and the next fade starts from there. So
// the output has no step however quickly changes come, and the last is heard within two fades.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "engine/bank.h"

namespace firstorder {

inline constexpr double fade_seconds = 0.01;

// Only the constructor allocates.
template <class Sample>
class Fade {
 public:
  // For blocks like those that the bank is connected to.
  explicit Fade(const Bank<Sample>& bank);
  [[nodiscard]] bool fits(const Bank<Sample>& bank) const;

  // Call before the first block of the changed bank.
  void leave(Bank<Sample>& bank) noexcept;
  void cancel() noexcept { copies_in_use_ = 0; }

  [[nodiscard]] bool is_running() const { return copies_in_use_ > 0; }
  // In place of the bank's own run, while that is so. finish(output) turns a bank's output into
  // that of its object, in place.
  template <class Finish>
  void run(Bank<Sample>& bank, Finish finish) noexcept {
    for (int index = 0; index < copies_in_use_; ++index) {
      Copy& copy = *copies_[index];
      copy.bank.read_from(bank.signals().input);
      copy.bank.run();
      finish(copy.output.data());
    }
    bank.run();  // Last, since its output may overwrite the input.
    finish(bank.signals().output);
    mix_into(bank);
  }

 private:
  struct Copy {
    explicit Copy(const Bank<Sample>& original);
    Bank<Sample> bank;
    std::vector<Sample> output;
  };

  void mix_into(const Bank<Sample>& bank) noexcept;

  std::array<std::unique_ptr<Copy>, 2> copies_;  // The older comes first.
  int copies_in_use_ = 0;
  double samples_done_ = 0;
};

}  // namespace firstorder
