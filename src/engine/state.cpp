#include "engine/state.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <new>
#include <type_traits>

namespace firstorder {
namespace {

// No row of a group then lies across two cache lines, nor does a lone channel's first stage.
constexpr std::size_t alignment = 64;

std::uintptr_t aligned(std::uintptr_t bytes) { return (bytes + alignment - 1) & ~(alignment - 1); }

template <class Real>
std::size_t bytes_of_table(int channels) {
  return sizeof(Real) * table_rows * State::columns_for(channels);
}

// The floats come first.
std::size_t bytes_for(int channels) {
  return alignment + aligned(bytes_of_table<float>(channels)) + bytes_of_table<double>(channels);
}

std::byte* table_in(std::byte* memory, int channels, bool in_doubles) {
  const auto address = reinterpret_cast<std::uintptr_t>(memory);
  return memory + (aligned(address) - address) +
         (in_doubles ? aligned(bytes_of_table<float>(channels)) : 0);
}

template <class Real>
Column<Real> column_of(std::byte* memory, int channels, int channel) {
  return {table_in(memory, channels, std::is_same_v<Real, double>), channels == 1 ? 1 : group_size,
          static_cast<unsigned>(channel)};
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
void copy_columns(std::byte* from, int old_channels, std::byte* to, int new_channels) {
  for (int channel = 0; channel < std::min(old_channels, new_channels); ++channel) {
    for (int row = 0; row < table_rows; ++row) {
      *column_of<Real>(to, new_channels, channel)[static_cast<Row>(row)] =
          *column_of<Real>(from, old_channels, channel)[static_cast<Row>(row)];
    }
  }
}

}  // namespace

template <class Action>
auto State::with_column(int channel, bool in_doubles, Action action) const {
  return in_doubles ? action(column_of<double>(memory_.get(), channels_, channel))
                    : action(column_of<float>(memory_.get(), channels_, channel));
}

State::State() : memory_(std::make_unique<std::byte[]>(bytes_for(1))) {}

bool State::resize(int channels) noexcept {
  if (channels == channels_) {
    return true;
  }
  if (channels >
      std::numeric_limits<int>::max() / table_rows / static_cast<int>(2 * sizeof(double))) {
    return false;
  }
  std::unique_ptr<std::byte[]> memory(new (std::nothrow) std::byte[bytes_for(channels)]());
  if (memory == nullptr) {
    return false;
  }
  copy_columns<double>(memory_.get(), channels_, memory.get(), channels);
  copy_columns<float>(memory_.get(), channels_, memory.get(), channels);
  memory_ = std::move(memory);
  channels_ = channels;
  return true;
}

void* State::table(bool in_doubles) const { return table_in(memory_.get(), channels_, in_doubles); }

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
      state.stages[index] = {get(stage[0]), get(stage[1]), get(stage[2]), get(stage[3])};
    }
    return state;
  });
}

void State::set_channel(int channel, bool in_doubles, const ChannelState& state) {
  with_column(channel, in_doubles, [&](auto column) {
    put(column.from(Row::history)[0], state.history.value);
    put(column.from(Row::history)[1], state.history.remainder);
    put(column[Row::awaits], state.awaits ? 1 : 0);
    for (int index = 0; index < max_stages; ++index) {
      const auto stage = column.stage(index);
      const StageState& given = state.stages[index];
      // The delta takes up what the anchor drops.
      put(stage[0], given.anchor);
      put(stage[1], (given.anchor - get(stage[0])) + given.delta);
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
