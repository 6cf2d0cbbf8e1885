// A bank that filters something made of the input, and not the input itself.
#pragma once

#include <vector>

#include "processors/fading_bank.h"

namespace firstorder {

template <class Sample, Family family>
class PreparedBank : public FadingBank<Sample, family> {
 public:
  using FadingBank<Sample, family>::FadingBank;

  void connect(const Block<Sample>& block) {
    prepared_.resize(block.input_size());
    block_ = block;
    FadingBank<Sample, family>::connect(block);
    this->read_from({prepared_.data(), block.input.channels});
  }

  [[nodiscard]] const Block<Sample>& block() const { return block_; }

  // Fills what the bank will read, by one of the functions of Samplewise, and returns that.
  template <class Function>
  Sample* prepare(Function function) noexcept {
    function(block_.input.data, prepared_.data(), prepared_.size());
    return prepared_.data();
  }

 private:
  Block<Sample> block_;
  std::vector<Sample> prepared_;
};

}  // namespace firstorder
