#include "engine/state.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <new>

namespace firstorder {
namespace {

// No row of a group then lies across two cache lines, nor does a lone channel's first stage.
constexpr std::size_t alignment = 64;
constexpr std::size_t padding = alignment / sizeof(float);

template <class Real>
Real* aligned(Real* memory) {
  return memory + (0 - reinterpret_cast<std::uintptr_t>(memory)) % alignment / sizeof(Real);
}

template <class Real>
Column<Real> column_of(Real* memory, int channels, int channel) {
  return {aligned(memory), channels == 1 ? 1 : group_size, static_cast<unsigned>(channel)};
}

template <class Real>
void put(Real* place, double value) {
  *place = static_cast<Real>(value);
}

template <class Real>
double get(const Real* place) {
  return static_cast<double>(*place);
}

template <class Real>
void copy_columns(Real* from, int old_channels, Real* to, int new_channels) {
  for (int channel = 0; channel < std::min(old_channels, new_channels); ++channel) {
    for (int row = 0; row < table_rows; ++row) {
      *column_of(to, new_channels, channel)[static_cast<Row>(row)] =
          *column_of(from, old_channels, channel)[static_cast<Row>(row)];
    }
  }
}

}  // namespace

template <class Action>
auto State::with_column(int channel, bool in_doubles, Action action) const {
  return in_doubles ? action(column_of(doubles_.get(), channels_, channel))
                    : action(column_of(floats_.get(), channels_, channel));
}

State::State()
    : floats_(std::make_unique<float[]>(table_rows + padding)),
      doubles_(std::make_unique<double[]>(table_rows + padding)) {}

bool State::resize(int channels) noexcept {
  if (channels == channels_) {
    return true;
  }
  if (channels > std::numeric_limits<int>::max() / table_rows / static_cast<int>(sizeof(double))) {
    return false;
  }
  const std::size_t cells = std::size_t{table_rows} * columns_for(channels) + padding;
  std::unique_ptr<double[]> doubles(new (std::nothrow) double[cells]());
  std::unique_ptr<float[]> floats(new (std::nothrow) float[cells]());
  if (doubles == nullptr || floats == nullptr) {
    return false;
  }
  copy_columns(doubles_.get(), channels_, doubles.get(), channels);
  copy_columns(floats_.get(), channels_, floats.get(), channels);
  doubles_ = std::move(doubles);
  floats_ = std::move(floats);
  channels_ = channels;
  return true;
}

void* State::table(bool in_doubles) const {
  return in_doubles ? static_cast<void*>(aligned(doubles_.get())) : aligned(floats_.get());
}

AnyCoefs State::coefs(int channel, bool in_doubles) const {
  return with_column(channel, in_doubles, [](auto column) {
    AnyCoefs coefs{};
    for (int index = 0; index < most_coefs; ++index) {
      coefs[index] = get(column.from(Row::coefs)[index]);
    }
    return coefs;
  });
}

bool State::awaits(int channel, bool in_doubles) const {
  return with_column(channel, in_doubles, [](auto column) { return *column[Row::awaits] != 0; });
}

void State::await(int channel, bool in_doubles) {
  with_column(channel, in_doubles, [](auto column) { *column[Row::awaits] = 1; });
}

ChannelState State::channel(int channel, bool in_doubles) const {
  return with_column(channel, in_doubles, [](auto column) {
    const auto history = column.from(Row::history);
    ChannelState state{{}, {get(history[0]), get(history[1])}, *column[Row::awaits] != 0};
    for (int index = 0; index < max_stages; ++index) {
      const auto stage = column.stage(index);
      state.stages[index] = {get(stage[0]) + get(stage[1]), get(stage[2]), get(stage[3])};
    }
    return state;
  });
}

void State::set_channel(int channel, bool in_doubles, const ChannelState& state) {
  with_column(channel, in_doubles, [&](auto column) {
    put(column.from(Row::history)[0], state.history.value);
    put(column.from(Row::history)[1], state.history.rest);
    put(column[Row::awaits], state.awaits ? 1 : 0);
    for (int index = 0; index < max_stages; ++index) {
      const auto stage = column.stage(index);
      const StageState& given = state.stages[index];
      // The offset takes up what the anchor drops.
      put(stage[0], given.level);
      put(stage[1], given.level - get(stage[0]));
      put(stage[2], given.x_before);
      put(stage[3], given.tail);
    }
  });
  forget_controls(channel, in_doubles);
}

void State::forget_controls(int channel, bool in_doubles) {
  with_column(channel, in_doubles, [](auto column) {
    put(column[Row::cutoff], std::numeric_limits<double>::quiet_NaN());
  });
}

}  // namespace firstorder
