// Any number of channels of one filter: the engine behind the Pd objects and the C++ interface.
#pragma once

#include <optional>
#include <vector>

#include "design/design.h"
#include "engine/plan.h"
#include "engine/state.h"
#include "firstorder/settings.h"
#include "kernels/kernel_set.h"
#include "simd/path.h"

namespace firstorder {

// Only the constructor and set_channels allocate, and only the constructor throws.
template <class Sample>
class Bank {
 public:
  // Here and in configure, the settings and the rate must be valid, and `source` must have the
  // family. The path must be available.
  Bank(const Settings& settings, double rate, Path path, KernelSource<Sample> source);
  Bank(const Bank&) = delete;
  Bank& operator=(const Bank&) = delete;

  void configure(const Settings& settings, double rate) noexcept;
  // Returns false, with nothing changed, if there is not the memory. Connect afterwards.
  bool set_channels(int count) noexcept;
  // Says where run() finds its signals from now on.
  void connect(const Signals<Sample>& to) noexcept;

  void run() noexcept {
    if (must_restart_) {
      return restart_and_run();
    }
    plan_.run(context_);
  }
  // For most short blocks, a quicker way to run(). Good until the next set_channels or connect.
  [[nodiscard]] std::optional<Link<Sample>> link() const noexcept;

  // These three take effect at the next run(). Values wrap around the channels.
  void set(Sample value) noexcept;
  void set(std::vector<Sample> values) noexcept;
  void prime() noexcept;
  // Primes now, and primes each channel that is added later.
  void always_prime() noexcept;

  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] double rate() const { return rate_; }
  [[nodiscard]] Path path() const { return path_; }
  [[nodiscard]] int channel_count() const { return context_.channels; }
  // Channel 1's, once there has been a run.
  [[nodiscard]] std::optional<double> latest_cutoff() const {
    return running_.channels > 0 ? std::optional(state_.cutoff(0)) : std::nullopt;
  }

  [[nodiscard]] Range<double> cutoff_range() const {
    return design_->range(context_.double_tuning);
  }
  [[nodiscard]] Coefficients coefficients(double cutoff, double second) const noexcept;

 private:
  enum class Start { carry_on, from_values, from_input };

  // What the state belongs to, until the next restart.
  struct Running {
    Settings settings;
    double rate = 0;
    const SectionTraits* section = nullptr;
    int channels = 0;
  };

  static const Link<Sample>* run_from_link(const Link<Sample>* link) noexcept;
  void make_plan() noexcept;
  void ask_for_restart() noexcept;
  void route_links() noexcept;
  void restart_and_run() noexcept;
  void restart_channel(int channel) noexcept;

  Plan<Sample> plan_;
  bool must_restart_ = true;
  bool primes_new_channels_ = false;
  Start start_ = Start::carry_on;
  Context<Sample> context_;
  State state_;
  Running running_;
  Settings settings_;
  double rate_ = 0;
  Path path_;
  const Design* design_ = nullptr;
  KernelSource<Sample> source_;
  KernelSet<Sample> kernels_{};
  std::vector<Sample> start_values_{0};
};

}  // namespace firstorder
