// The filters as a C++ library. docs/cpp.md is the guide.
#pragma once

#include <cstddef>
#include <memory>

#include "firstorder/settings.h"

namespace firstorder {

template <class Sample>
class Bank;

// One channel of float or double samples. Only the constructor allocates; only it and `configure`
// throw, with std::invalid_argument, and then nothing has changed. A moved-from filter can only be
// assigned to or destroyed.
template <class Sample>
class Filter {
 public:
  Filter(const Settings& settings, double sample_rate);
  Filter(Filter&& other) noexcept;
  Filter& operator=(Filter&& other) noexcept;
  ~Filter();

  // Keeps the state, unless the family changes.
  void configure(const Settings& settings, double sample_rate);
  [[nodiscard]] const Settings& settings() const noexcept;

  // One sample, for use inside a feedback loop. `gain_or_fall` is the gain in dB of a shelf or a
  // tilt, or the fall of a filter that has one. Other filters ignore it.
  Sample process(Sample input, Sample cutoff, Sample gain_or_fall = 0) noexcept;
  // A block at one cutoff. `output` may be the same array as any of the others, here and below.
  void process_fixed(const Sample* input, Sample* output, std::size_t frames, Sample cutoff,
                     Sample gain_or_fall = 0) noexcept;
  // A block with a cutoff for each sample. A null `gain_or_fall` is 0.
  void process(const Sample* input, Sample* output, std::size_t frames, const Sample* cutoff,
               const Sample* gain_or_fall = nullptr) noexcept;

  // As if the input had always been `value`, or 0, or the next input sample.
  void set(Sample value) noexcept;
  void clear() noexcept { set(0); }
  void prime() noexcept;
  // Puts prime() off until the first input that is not 0.
  void await() noexcept;

  [[nodiscard]] Coefficients coefficients(double cutoff, double gain_or_fall = 0) const noexcept;
  [[nodiscard]] Response response(double hz, double cutoff, double gain_or_fall = 0) const noexcept;

 private:
  std::unique_ptr<Bank<Sample>> bank_;
};

extern template class Filter<float>;
extern template class Filter<double>;

}  // namespace firstorder
