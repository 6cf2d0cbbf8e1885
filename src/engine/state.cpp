#include "engine/state.h"

#include <algorithm>
#include <cstring>
#include <limits>
#include <new>

namespace firstorder {
namespace {

// By memcpy, because one buffer holds floats and doubles in turn.
template <class Real>
void put(Real* place, double value) {
  const auto rounded = static_cast<Real>(value);
  std::memcpy(place, &rounded, sizeof rounded);
}

template <class Real>
double get(const Real* place) {
  Real value;
  std::memcpy(&value, place, sizeof value);
  return static_cast<double>(value);
}

// Splits a level so that the offset takes up what an anchor of the type Kept drops.
template <class Kept, class Real>
void put_level(const Column<Real>& column, int stage, double level) {
  const auto anchor = static_cast<double>(static_cast<Kept>(level));
  put(column.anchor(stage), anchor);
  put(column.offset(stage), level - anchor);
}

template <class Real>
double get_level(const Column<Real>& column, int stage) {
  return get(column.anchor(stage)) + get(column.offset(stage));
}

}  // namespace

template <class Action>
auto State::with_column(int channel, Action action) const {
  return uses_double_ ? action(Column<double>(table(), columns(), channel))
                      : action(Column<float>(table(), columns(), channel));
}

State::State() : table_(std::make_unique<std::byte[]>(cells_for(1) * sizeof(double))) {}

bool State::resize(int channels) noexcept {
  if (channels == channels_) {
    return true;
  }
  if (channels > std::numeric_limits<int>::max() / table_rows / static_cast<int>(sizeof(double))) {
    return false;
  }
  std::unique_ptr<std::byte[]> table(new (std::nothrow)
                                         std::byte[cells_for(channels) * sizeof(double)]());
  if (table == nullptr) {
    return false;
  }
  for (int channel = 0; channel < std::min(channels, channels_); ++channel) {
    with_column(channel, [&](auto from) {
      const decltype(from) to(table.get(), columns_for(channels), channel);
      for (int row = 0; row < table_rows; ++row) {
        put(to[static_cast<Row>(row)], get(from[static_cast<Row>(row)]));
      }
    });
  }
  table_ = std::move(table);
  channels_ = channels;
  return true;
}

void State::use_double(bool wanted) noexcept {
  if (wanted == uses_double_) {
    return;
  }
  auto* floats = static_cast<float*>(table());
  auto* doubles = static_cast<double*>(table());
  const std::size_t cells = cells_for(channels_);
  uses_double_ = wanted;
  if (wanted) {
    for (std::size_t cell = cells; cell-- > 0;) {
      put(doubles + cell, get(floats + cell));
    }
    return;
  }
  for (int channel = 0; channel < padded(channels_); ++channel) {
    const Column<double> column(doubles, columns(), channel);
    for (int stage = 0; stage < max_stages; ++stage) {
      put_level<float>(column, stage, get_level(column, stage));
    }
  }
  for (std::size_t cell = 0; cell < cells; ++cell) {
    put(floats + cell, get(doubles + cell));
  }
}

double State::cutoff(int channel) const {
  return with_column(channel, [](auto column) { return get(column[Row::cutoff]); });
}

Pole<double> State::pole(int channel) const {
  return with_column(channel, [](auto column) {
    return Pole<double>{get(column[Row::k]), get(column[Row::weight])};
  });
}

ChannelState State::channel(int channel) const {
  return with_column(channel, [](auto column) {
    ChannelState state{};
    for (int stage = 0; stage < max_stages; ++stage) {
      state.stages[stage] = {get_level(column, stage), get(column.x_before(stage)),
                             get(column.tail(stage))};
    }
    return state;
  });
}

void State::set_channel(int channel, const ChannelState& state) {
  with_column(channel, [&](auto column) {
    using Real = std::remove_pointer_t<decltype(column.anchor(0))>;
    if (state.history) {
      put(column[Row::history], *state.history);
      put(column[Row::history_rest], 0);
    }
    for (int stage = 0; stage < max_stages; ++stage) {
      put_level<Real>(column, stage, state.stages[stage].level);
      put(column.x_before(stage), state.stages[stage].x_before);
      put(column.tail(stage), state.stages[stage].tail);
    }
  });
}

void State::forget_controls() {
  for (int channel = 0; channel < padded(channels_); ++channel) {
    with_column(channel, [](auto column) {
      put(column[Row::cutoff], std::numeric_limits<double>::quiet_NaN());
      put(column[Row::second], std::numeric_limits<double>::quiet_NaN());
    });
  }
}

}  // namespace firstorder
