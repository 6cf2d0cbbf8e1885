// Any number of channels of one filter: the engine behind the Pd objects and the C++ Filter.
#pragma once

#include <vector>

#include "engine/design.h"
#include "engine/handover.h"
#include "engine/memory.h"
#include "engine/plan.h"
#include "firstorder/design/catalogue.h"
#include "firstorder/design/start.h"
#include "firstorder/settings.h"
#include "kernels/kernel_set.h"
#include "kernels/one_channel.h"
#include "simd/path.h"

namespace firstorder {

// Only the constructor and set_channels allocate, and only the constructor throws.
template <class Sample>
class Bank {
 public:
  // Here and in configure, the settings and the rate must be valid, and `source` must have the
  // family. The path must be available.
  Bank(const Settings& settings, double rate, Path path, KernelSource<Sample> source);

  void configure(const Settings& settings, double rate) noexcept;
  // Returns false, with nothing changed, if there is not the memory. Connect afterwards.
  bool set_channels(int count) noexcept;
  // Says where run() finds its signals from now on.
  void connect(const Signals<Sample>& to) noexcept;

  // For the next blocks, in place of the input that was connected.
  void read_from(const Inlet<Sample>& input) noexcept { context_.signals.input = input; }

  // Whether the last block has left nothing to do but run the next.
  [[nodiscard]] bool is_steady() const { return direct_ != nullptr; }
  // Makes that false until the next block has run.
  void unsettle() noexcept { allow_shortcuts(false); }

  void run() noexcept {
    if (FIRSTORDER_RARELY(direct_ == nullptr)) {
      return run_by_plan();
    }
    direct_(context_, context_.signals, 0);
  }

  // One frame of one channel, in place of whatever was connected.
  Sample run_once(Sample input, Sample cutoff, Sample gain_or_fall) noexcept {
    once_.input = input;
    once_.cutoff = cutoff;
    once_.gain_or_fall = gain_or_fall;
    if (FIRSTORDER_RARELY(context_.signals.output != &once_.output)) {
      connect({{&once_.input}, &once_.output, {{{&once_.cutoff}, {&once_.gain_or_fall}}}, 1});
    }
    run();
    return once_.output;
  }

  // As run(), for one frame of one channel, given again the signals that it is connected to. The
  // family's default section is compiled into the caller, since a call costs a quarter of the time.
  // Returns false, with nothing done, for any other section or a cutoff that has moved.
  template <Family family>
  FIRSTORDER_INLINE bool try_frame(const Sample* input, const Sample* cutoff,
                                   Sample* output) noexcept {
    constexpr Settings plain{family};
    using Pairing = decltype(scalar::pairing_for<family, plain.type, plain.method, plain.unit>());
    return is_default_frame_ && scalar::try_still_frame<typename Pairing::Section>(
                                    context_, {{input}, output, {{{cutoff}}}});
  }

  // These take effect at the next run(). Values wrap around the channels.
  void set(Sample value) noexcept;
  void set(std::vector<Sample> values) noexcept;
  void prime() noexcept { start(Start::prime()); }
  void await() noexcept { start(Start::await()); }
  void start(Start start) noexcept;
  // For the channels that have not run yet, and those that are added later.
  void start_new_channels(Start start) noexcept { new_channels_ = start; }

  // Becomes what `other` was after its last block, and goes on at the controls that it had then.
  // That must have run, with as many channels as this has.
  void run_on_from(Bank& other, Sample* output) noexcept;

  // For one who has stood in for the first stage of the first channel, which must have run.
  void resume_at(Sample level) noexcept;

  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] double rate() const { return rate_; }
  [[nodiscard]] Path path() const { return path_; }
  [[nodiscard]] KernelSource<Sample> kernel_source() const { return source_; }
  [[nodiscard]] int channel_count() const { return context_.channels; }
  [[nodiscard]] const Signals<Sample>& signals() const { return context_.signals; }
  // Whether every channel has a past, which no set or prime is about to replace.
  [[nodiscard]] bool carries_on() const {
    return running_.channels == context_.channels && start_.from == Start::From::state;
  }
  [[nodiscard]] const Settings& settings_of_last_block() const { return running_.settings; }

  [[nodiscard]] Coefficients coefficients(double cutoff, double gain_or_fall) const noexcept;

 private:
  // What the state belongs to, until the next restart.
  struct Running {
    Settings settings;
    double rate = 0;
    const SectionTraits* section = nullptr;
    int channels = 0;
    bool in_doubles = false;
  };

  void ask_for_restart() noexcept {
    must_restart_ = true;
    allow_shortcuts(false);
  }
  void plan() noexcept;
  // Calls `action` with one channel's Column.
  template <class Action>
  auto with_column(int channel, bool in_doubles, Action action) noexcept;
  void write(int channel, bool in_doubles, const Channel& value) noexcept;
  void allow_shortcuts(bool allowed) noexcept;
  void run_by_plan() noexcept;
  void restart() noexcept;
  void restart_channel(int channel, bool in_doubles) noexcept;
  void run_awaiting() noexcept;
  // The frame of this block at which the channel's wait ends, or else the block's length.
  [[nodiscard]] int arrival(int channel) const noexcept;
  [[nodiscard]] Cascade cascade_at(int channel, int frame) const noexcept;
  [[nodiscard]] double input_at(int channel, int frame) const noexcept;

  Kernel<Sample> direct_ = nullptr;  // While nothing is pending, and one call takes the block.
  Context<Sample> context_;
  bool is_default_frame_ = false;
  struct {
    Sample input, output, cutoff, gain_or_fall;
  } once_{};
  Plan<Sample> plan_;
  bool must_restart_ = true;
  int awaiting_ = 0;  // How many channels do.
  Start start_;
  Start new_channels_;
  ChannelMemory memory_;
  Running running_;
  Settings settings_;
  double rate_ = 0;
  Path path_;
  const Design* design_ = nullptr;
  KernelSource<Sample> source_;
  std::vector<Sample> start_values_{0};
};

}  // namespace firstorder
