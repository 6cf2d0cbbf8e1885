// One channel's column of the tables, as a value in doubles, for whatever works between blocks.
#pragma once

#include <array>
#include <limits>

#include "engine/design.h"
#include "kernels/column.h"

namespace firstorder {

struct Channel {
  std::array<StageState, max_stages> stages;
  History history;  // Of the section's rule.
};

// Those that its latest controls asked for.
template <class Real>
AnyCoefs read_coefs(Column<Real> column) {
  AnyCoefs coefs{};
  for (int index = 0; index < most_coefs; ++index) {
    coefs[index] = *column.from(Row::coefs)[index];
  }
  return coefs;
}

template <class Real>
Channel read_channel(Column<Real> column) {
  const Rows<Real> history = column.from(Row::history);
  Channel channel{{}, {*history[0], *history[1]}};
  for (int index = 0; index < max_stages; ++index) {
    const Rows<Real> stage = column.stage(index);
    channel.stages[index] = {*stage[0], *stage[1], *stage[2], *stage[3]};
  }
  return channel;
}

// No control equals NaN, so the next sample computes its coefficients afresh.
template <class Real>
void forget_controls(Column<Real> column) {
  *column[Row::cutoff] = std::numeric_limits<Real>::quiet_NaN();
}

template <class Real>
void write_channel(Column<Real> column, const Channel& channel) {
  const Rows<Real> history = column.from(Row::history);
  *history[0] = static_cast<Real>(channel.history.value);
  *history[1] = static_cast<Real>(channel.history.remainder);
  for (int index = 0; index < max_stages; ++index) {
    const Rows<Real> stage = column.stage(index);
    const StageState& given = channel.stages[index];
    *stage[0] = static_cast<Real>(given.anchor);
    // The delta takes up what the anchor drops.
    *stage[1] = static_cast<Real>((given.anchor - *stage[0]) + given.delta);
    *stage[2] = static_cast<Real>(given.x_before);
    *stage[3] = static_cast<Real>(given.tail);
  }
  forget_controls(column);
}

}  // namespace firstorder
