#include "engine/state.h"

#include <algorithm>
#include <limits>
#include <type_traits>

namespace firstorder {
namespace {

constexpr int rows = Memory<float>::rows;

template <class Real>
void put(Real* place, double value) {
  *place = static_cast<Real>(value);
}

template <class Real>
double get(const Real* place) {
  return static_cast<double>(*place);
}

template <class Real>
std::vector<Real> resized(const std::vector<Real>& table, int old_channels, int channels) {
  std::vector<Real> result(static_cast<std::size_t>(rows) * static_cast<std::size_t>(channels));
  const Memory<const Real> from(table.data(), old_channels, 0);
  const Memory<Real> to(result.data(), channels, 0);
  for (int row = 0; row < rows; ++row) {
    std::copy_n(from.row(row), std::min(old_channels, channels), to.row(row));
  }
  return result;
}

}  // namespace

template <class Self, class Action>
auto State::with_memory(Self& self, int channel, Action action) {
  return self.uses_double_ ? action(Memory(self.doubles_.data(), self.channels_, channel))
                           : action(Memory(self.floats_.data(), self.channels_, channel));
}

void State::resize(int channels) {
  if (channels == channels_) {
    return;
  }
  std::vector<float> floats = resized(floats_, channels_, channels);
  doubles_ = resized(doubles_, channels_, channels);
  floats_ = std::move(floats);
  channels_ = channels;
}

void State::use_double(bool wanted) {
  if (wanted == uses_double_) {
    return;
  }
  uses_double_ = wanted;
  if (wanted) {
    std::copy(floats_.begin(), floats_.end(), doubles_.begin());
    return;
  }
  std::transform(doubles_.begin(), doubles_.end(), floats_.begin(),
                 [](double value) { return static_cast<float>(value); });
  // Each level is split anew, so that the float offset takes up what the float anchor drops.
  for (int channel = 0; channel < channels_; ++channel) {
    const Memory<double> from(doubles_.data(), channels_, channel);
    for (int index = 0; index < max_stages; ++index) {
      set_stage(channel, index, {*from.anchor(index) + *from.offset(index), *from.x_before(index)});
    }
  }
}

double State::cutoff(int channel) const {
  return with_memory(*this, channel, [](auto memory) { return get(memory.cutoff()); });
}

State::Stage State::stage(int channel, int index) const {
  return with_memory(*this, channel, [&](auto memory) {
    return Stage{get(memory.anchor(index)) + get(memory.offset(index)),
                 get(memory.x_before(index))};
  });
}

void State::set_stage(int channel, int index, const Stage& stage) {
  with_memory(*this, channel, [&](auto memory) {
    put(memory.anchor(index), stage.level);
    put(memory.offset(index), stage.level - get(memory.anchor(index)));
    put(memory.x_before(index), stage.x_before);
  });
}

void State::swap_bands(int stages) {
  for (int channel = 0; channel < channels_; ++channel) {
    for (int index = 0; index < stages; ++index) {
      const Stage old = stage(channel, index);
      set_stage(channel, index, {old.x_before - old.level, old.x_before});
    }
  }
}

void State::set_pole_sign(int channel, double negative) {
  with_memory(*this, channel, [&](auto memory) { put(memory.negative(), negative); });
}

void State::forget_pole(int channel) {
  with_memory(*this, channel,
              [](auto memory) { put(memory.cutoff(), std::numeric_limits<double>::quiet_NaN()); });
}

}  // namespace firstorder
